"""A file that lost or gained a line, so that its outputs belong to the neighbouring segments."""

from collections.abc import Collection, Iterator, Sequence
from itertools import groupby

import numpy as np

from reportgen.align.bags import lacking
from reportgen.checks.check import Check, RiskGroup
from reportgen.checks.expected_lengths import proportion
from reportgen.checks.findings import Gravity, Problem
from reportgen.checks.shifted_by_source import Shapes, shifted_lines
from reportgen.compute.arrays import ratio
from reportgen.compute.axes import PerSystemAndSegment
from reportgen.needs import REFERENCE_OR_MAJORITY
from reportgen.run.model import Standard
from reportgen.stages import Stages

# Overlap is the share of lemmas in common. Neighbouring sentences share some by chance, hence both margins.
_TIMES_THE_OWN_OVERLAP = 1.5
_LEAST_LEAD = 0.1
_SHORTEST_RUN = 3
_NEIGHBOURS = {-1: "previous", 1: "next"}


def _rule(stages: Stages) -> Iterator[Problem]:
    by_words = list(_by_words(stages)) if REFERENCE_OR_MAJORITY.is_met(stages.job) else []
    yield from by_words
    if stages.run.source and not stages.texts.has_reference:
        yield from _by_shapes(stages, stages.run.source, found_already={problem.system for problem in by_words})


def _by_shapes(stages: Stages, sources: Sequence[str], found_already: Collection[int | None]) -> Iterator[Problem]:
    texts, usual = stages.texts, stages.once(proportion)
    source, outputs = Shapes.of(sources, usual.ratio), Shapes.of(texts.outputs)
    for system, rows in enumerate(texts.output_of):
        for step, neighbour in _NEIGHBOURS.items() if system not in found_already else ():
            for line in shifted_lines(Shapes(*(values[rows] for values in outputs)), source, step, usual.spread):
                detail = f"fits the {neighbour} segment's source, by its length and punctuation"
                yield Problem(int(rows[line]), detail, system=system)


def _by_words(stages: Stages) -> Iterator[Problem]:
    own = _overlap(stages, step=0)
    for step, neighbour in _NEIGHBOURS.items():
        fits_neighbour = _overlap(stages, step) > _TIMES_THE_OWN_OVERLAP * own + _LEAST_LEAD
        for system, fits in enumerate(fits_neighbour):
            for segment in _in_long_runs(np.flatnonzero(fits).tolist()):
                yield Problem(
                    int(stages.texts.output_of[system, segment]),
                    f"fits the {neighbour} segment's reference",
                    system=system,
                )


def _overlap(stages: Stages, step: int) -> PerSystemAndSegment:
    """Of each output with the first reference of the segment `step` further on."""
    corpus, texts, lemma = stages.corpus, stages.texts, stages.corpus.vocabulary.lemma
    neighbour = np.clip(texts.output_segment + step, 0, texts.segment_count - 1)
    if texts.standard is Standard.REFERENCES:
        rows = texts.references_of.offsets[neighbour]
    else:  # the post-edit or stand-in that a system with this output has there
        a_system = np.empty(len(texts.outputs), np.int64)
        a_system[texts.output_of] = np.arange(len(texts.systems))[:, None]
        rows = texts.output_of[a_system, neighbour]
    hyp, refs = corpus.outputs.get(lemma), corpus.references.get(lemma).take(rows)
    return ratio(2 * hyp.sums(~lacking(hyp, refs)), hyp.lengths + refs.lengths)[texts.output_of]


def _in_long_runs(segments: Sequence[int]) -> Iterator[int]:
    # Consecutive segments are all the same distance from their place in the list.
    for _, group in groupby(enumerate(segments), key=lambda pair: pair[1] - pair[0]):
        run = [segment for _, segment in group]
        if len(run) >= _SHORTEST_RUN:
            yield from run


def _warnings(stages: Stages, failed: PerSystemAndSegment) -> list[str]:
    return [
        f"System '{system}' looks shifted by a line from segment {flags.argmax() + 1:,}: its outputs fit the "
        "neighbouring segments better. Check its file for a lost or extra line."
        for system, flags in zip(stages.texts.systems, failed, strict=True)
        if flags.any()
    ]


def _limits(stages: Stages) -> list[str]:
    if REFERENCE_OR_MAJORITY.is_met(stages.job):
        return []
    return ["With only the source, a shift is known by lengths and punctuation, which takes some five lines."]


def _blind_spot(stages: Stages) -> str | None:
    is_too_short = stages.run.segment_count <= _SHORTEST_RUN
    return f"It takes {_SHORTEST_RUN + 1} segments to tell a shift." if is_too_short else None


CHECKS = [
    Check(
        name="shifted",
        blind_spot=_blind_spot,
        label="Shifted by a line",
        explanation="it is one of three or more in a row that fit the previous or next segment far better",
        whole_run_rule=_rule,
        risk_group=RiskGroup.WHOLE,
        limits=_limits,
        gravity=Gravity.GRAVE,
        is_one_fault=True,
        warnings=_warnings,
    ),
]
