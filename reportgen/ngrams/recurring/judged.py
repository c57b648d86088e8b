"""Which output words the outside judges marked."""

from typing import NamedTuple

import numpy as np

from reportgen.checks.findings import Findings
from reportgen.compute.axes import PerToken
from reportgen.ngrams.recurring.texts import SystemTexts
from reportgen.text.distinct import Texts

# A judge who marks a whole clause does not say which of its words is wrong.
_MOST_MARKED_TOKENS = 6


class JudgeMarks(NamedTuple):
    label: str
    is_marked: PerToken
    is_read: PerToken  # the judge answered for its output


def marks_of_judge(found: Findings, own: SystemTexts, texts: Texts) -> JudgeMarks:
    placed = [
        each for each in found.problems if each.system == own.system and each.side == "hyp" and each.start is not None
    ]
    segments = [int(texts.output_segment[each.output]) for each in placed]
    is_marked = np.zeros(len(own.hyp.stems), bool)
    for tokens in own.hyp.touching(segments, [(each.start or 0, each.end or 0) for each in placed]):
        if len(tokens) <= _MOST_MARKED_TOKENS:
            is_marked[tokens.start : tokens.stop] = True
    return JudgeMarks(found.label, is_marked, found.looked[own.system][own.hyp.segment_of])
