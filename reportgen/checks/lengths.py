"""Outputs that are blank, or far shorter or longer than the references, the source and the other systems suggest."""

from collections.abc import Iterator

import numpy as np

from reportgen.checks.block import Block
from reportgen.checks.check import Check, RiskGroup
from reportgen.checks.expected_lengths import expected_lengths, limit_with_reference_alone
from reportgen.checks.findings import Gravity, Problem
from reportgen.compute.axes import PerOutput


def _empty(block: Block) -> list[Problem]:
    lengths = block.once(expected_lengths)
    is_empty = (lengths.own == 0) & (lengths.longest_reference > 0)
    return [Problem(output, "nothing was written") for output in np.flatnonzero(is_empty).tolist()]


_SHARE_OF_THE_REFERENCE = 0.5
# A reference may explain or embellish, so the source or the other systems must agree.
_SHARE_OF_THE_EXPECTED = 0.65
_SHORT_SLACK = 15


def is_far_too_short(block: Block) -> PerOutput:
    lengths = block.once(expected_lengths)
    least = np.minimum(
        _SHARE_OF_THE_REFERENCE * lengths.shortest_reference, _SHARE_OF_THE_EXPECTED * lengths.least_expected
    )
    return (lengths.own > 0) & (lengths.own < least - _SHORT_SLACK)


def _too_short(block: Block) -> Iterator[Problem]:
    lengths = block.once(expected_lengths)
    for output in np.flatnonzero(block.once(is_far_too_short)).tolist():
        standard = "the reference's" if block.texts.has_reference else "the expected"
        yield Problem(output, f"{lengths.own[output] / lengths.shortest_reference[output]:.0%} of {standard} length")


_TIMES_THE_REFERENCE = 2
# An abridged reference is the usual cause of a false alarm, so the source or the other systems must agree.
_TIMES_THE_EXPECTED = 1.75
# A few words, by which a very short segment may fairly double.
_LONG_SLACK = 30
# A translator may spell a label out, as "Last day to count" for "To". Only a reference or other systems can tell.
_LONGEST_LABEL, _LONGEST_LABEL_SPELT_OUT = 25, 100


def _too_long(block: Block) -> Iterator[Problem]:
    lengths = block.once(expected_lengths)
    most = np.maximum(_TIMES_THE_REFERENCE * lengths.longest_reference, _TIMES_THE_EXPECTED * lengths.most_expected)
    for output in np.flatnonzero(lengths.own > most + _LONG_SLACK).tolist():
        expected = lengths.longest_reference[output]
        standard, blank = (
            ("the reference", "the reference") if block.texts.has_reference else ("expected", "the source")
        )
        detail = (
            f"{lengths.own[output] / expected:.1f} times as long as {standard}" if expected else f"{blank} is blank"
        )
        is_alone = not block.texts.has_reference and np.isnan(lengths.by_others[output])
        is_label = 0 < expected <= _LONGEST_LABEL and lengths.own[output] <= _LONGEST_LABEL_SPELT_OUT
        yield Problem(output, detail, is_hint=bool(is_alone and is_label))


CHECKS = [
    Check(
        name="empty",
        label="Empty output",
        explanation="it is blank and the reference is not",
        rule=_empty,
        risk_group=RiskGroup.WHOLE,
        gravity=Gravity.GRAVE,
        is_one_fault=True,
    ),
    Check(
        name="too_short",
        label="Far too short",
        explanation="it is under half as long as every reference, and far shorter than the source or the other systems "
        "suggest",
        rule=_too_short,
        risk_group=RiskGroup.WHOLE,
        limits=limit_with_reference_alone,
    ),
    Check(
        name="too_long",
        label="Far too long",
        explanation="it is over twice as long as every reference, and far longer than the source or the other systems "
        "suggest",
        rule=_too_long,
        risk_group=RiskGroup.WHOLE,
        limits=limit_with_reference_alone,
    ),
]
