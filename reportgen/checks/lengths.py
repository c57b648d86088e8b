"""Outputs that are blank, or far shorter or longer than the references, the source and the other systems suggest.

Lengths are in UTF-8 bytes, which vary less between scripts than characters do.
"""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from reportgen.checks.block import Block, run_fact
from reportgen.checks.check import Check, RiskGroup
from reportgen.checks.findings import Gravity, Problem
from reportgen.checks.segments import FEWEST_OTHERS
from reportgen.compute.arrays import Array
from reportgen.compute.axes import PerOutput
from reportgen.stages import Stages
from reportgen.text.distinct import Texts
from reportgen.text.placeholders import general_wording

# With fewer segments, the ratio of target to source cannot be learnt from the run.
_FEWEST_SEGMENTS_FOR_A_RATIO = 20


class Lengths(NamedTuple):
    own: PerOutput
    shortest_reference: PerOutput
    longest_reference: PerOutput
    # NaN where the run cannot tell.
    by_source: PerOutput  # the source's length, times the usual ratio of the references to their sources
    by_others: PerOutput  # the median of the other systems

    @property
    def least_expected(self) -> PerOutput:
        """A reference may be wordy or abridged, so the other systems or the source may lower the bar."""
        return np.fmin(self.shortest_reference, np.where(np.isnan(self.by_others), self.by_source, self.by_others))

    @property
    def most_expected(self) -> PerOutput:
        return np.fmax(self.longest_reference, np.where(np.isnan(self.by_others), self.by_source, self.by_others))


def byte_lengths(block: Block) -> Lengths:
    """Actual and expected lengths. Without a reference, the source and the other systems say what to expect."""
    texts, candidates = block.texts, block.texts.candidates
    own, references = _lengths(texts.outputs), _lengths(texts.references)
    sources = _lengths(block.source or [""] * texts.segment_count)
    by_source = np.where(sources > 0, sources * block.fact(_length_ratio), np.nan)[texts.output_segment]
    by_others = median_of_others(own, texts)
    if not block.texts.has_reference:
        shortest, longest = np.fmin(by_source, by_others), np.fmax(by_source, by_others)
        return Lengths(own, np.nan_to_num(shortest), np.nan_to_num(longest), by_source, by_others)
    each, firsts = references[candidates.values], candidates.offsets[:-1]
    return Lengths(own, np.minimum.reduceat(each, firsts), np.maximum.reduceat(each, firsts), by_source, by_others)


def _lengths(lines: Sequence[str]) -> Array:
    return np.array([len(general_wording(line).strip().encode()) for line in lines], np.float64)


@run_fact
def _length_ratio(stages: Stages) -> float:
    """The usual length of a reference, as a multiple of its source's."""
    texts = stages.texts
    sources = _lengths(stages.run.source or [""] * texts.segment_count)
    references = _lengths(texts.references)[texts.references_of.offsets[:-1]]
    usable = (sources > 0) & (references > 0)
    if usable.sum() < _FEWEST_SEGMENTS_FOR_A_RATIO:
        return 1.0  # texts in one script are about equally long
    return float(np.median(references[usable] / sources[usable]))


def median_of_others(own: PerOutput, texts: Texts) -> PerOutput:
    medians = np.full(len(own), np.nan)
    if len(texts.systems) > FEWEST_OTHERS:
        by_system = own[texts.output_of]
        for system, outputs in enumerate(texts.output_of):
            medians[outputs] = np.median(np.delete(by_system, system, axis=0), axis=0)
    return medians


def limit_with_reference_alone(stages: Stages) -> list[str]:
    if stages.run.source or len(stages.texts.systems) > FEWEST_OTHERS:
        return []
    return ["Without the source or other systems, a wordy or abridged reference cannot be told from a faulty output."]


def _empty(block: Block) -> list[Problem]:
    lengths = block.once(byte_lengths)
    is_empty = (lengths.own == 0) & (lengths.longest_reference > 0)
    return [Problem(output, "nothing was written") for output in np.flatnonzero(is_empty).tolist()]


_SHARE_OF_THE_REFERENCE = 0.5
# A reference may explain or embellish, so the source or the other systems must agree.
_SHARE_OF_THE_EXPECTED = 0.65
_SHORT_SLACK_BYTES = 15


def _too_short(block: Block) -> Iterator[Problem]:
    lengths = block.once(byte_lengths)
    least = np.minimum(
        _SHARE_OF_THE_REFERENCE * lengths.shortest_reference, _SHARE_OF_THE_EXPECTED * lengths.least_expected
    )
    for output in np.flatnonzero((lengths.own > 0) & (lengths.own < least - _SHORT_SLACK_BYTES)).tolist():
        standard = "the reference's" if block.texts.has_reference else "the expected"
        yield Problem(output, f"{lengths.own[output] / lengths.shortest_reference[output]:.0%} of {standard} length")


_TIMES_THE_REFERENCE = 2
# An abridged reference is the usual cause of a false alarm, so the source or the other systems must agree.
_TIMES_THE_EXPECTED = 1.75
# A few words, by which a very short segment may fairly double.
_LONG_SLACK_BYTES = 30


def _too_long(block: Block) -> Iterator[Problem]:
    lengths = block.once(byte_lengths)
    most = np.maximum(_TIMES_THE_REFERENCE * lengths.longest_reference, _TIMES_THE_EXPECTED * lengths.most_expected)
    for output in np.flatnonzero(lengths.own > most + _LONG_SLACK_BYTES).tolist():
        expected = lengths.longest_reference[output]
        standard, blank = (
            ("the reference", "the reference") if block.texts.has_reference else ("expected", "the source")
        )
        detail = (
            f"{lengths.own[output] / expected:.1f} times as long as {standard}" if expected else f"{blank} is blank"
        )
        yield Problem(output, detail)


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
