"""Which output words people and the outside judges marked."""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

import numpy as np

from reportgen.checks.findings import Kind, Problem
from reportgen.checks.running import CheckResults
from reportgen.compute.axes import PerToken
from reportgen.labels.human_marks import rated_segments
from reportgen.ngrams.recurring.concordance import Concordance
from reportgen.ngrams.recurring.entries import Evidence, Span
from reportgen.ngrams.recurring.texts import SystemTexts
from reportgen.run.model import Run
from reportgen.text.distinct import Texts

# A mark on a whole clause does not say which of its words is wrong.
_MOST_MARKED_TOKENS = 6


class Marks(NamedTuple):
    evidence: Evidence
    label: str
    is_marked: PerToken
    is_read: PerToken  # its output was rated, or the judge answered for it


def marks_on(own: SystemTexts, run: Run, texts: Texts, checks: CheckResults) -> Iterator[Marks]:
    name = texts.systems[own.system]
    spans = [each for each in run.spans if each.system == name and each.side == "hyp" and each.start < each.end]
    if spans:
        is_marked = _touched(own.hyp, [each.segment for each in spans], [(each.start, each.end) for each in spans])
        yield Marks(Evidence.PEOPLE, "People", is_marked, rated_segments(run, name)[own.hyp.segment_of] | is_marked)
    for found in checks.of_kind(Kind.JUDGE):
        is_marked = named_by(found.problems, own, texts)
        yield Marks(Evidence.JUDGE, found.label, is_marked, found.looked[own.system][own.hyp.segment_of])


def named_by(problems: Iterable[Problem], own: SystemTexts, texts: Texts) -> PerToken:
    """The system's words that some of a run's problems point at."""
    outputs = set(texts.output_of[own.system].tolist())
    in_outputs = (each for each in problems if each.side == "hyp" and each.end and each.output in outputs)
    placed = [each for each in in_outputs if each.system in (None, own.system)]
    segments = [int(texts.output_segment[each.output]) for each in placed]
    return _touched(own.hyp, segments, [(each.start or 0, each.end or 0) for each in placed])


def _touched(hyp: Concordance, segments: Sequence[int], spans: Sequence[Span]) -> PerToken:
    is_marked = np.zeros(len(hyp.stems), bool)
    for tokens in hyp.touching(segments, spans):
        if len(tokens) <= _MOST_MARKED_TOKENS:
            is_marked[tokens.start : tokens.stop] = True
    return is_marked
