"""How long an output should be, by the references, the source and the other systems.

Lengths are in letters, where a Chinese character counts as about three: see `lengths_in_letters`.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from reportgen.checks.block import Block, run_fact
from reportgen.checks.segments import FEWEST_OTHERS, source_language, sources_matching
from reportgen.compute.arrays import Array
from reportgen.compute.axes import PerOutput
from reportgen.stages import Stages
from reportgen.text.distinct import Texts
from reportgen.text.placeholders import general_wording
from reportgen.text.sentences import lengths_in_letters

# With fewer segments, the ratio of target to source cannot be learnt from the run.
_FEWEST_SEGMENTS_FOR_A_RATIO = 20
# Labels of a word or two follow no ratio.
_SHORTEST_TELLING_SOURCE = 20
# For a smaller run: the languages whose texts are about 15% longer than English ones. Others are about as long.
_WORDY_LANGUAGES = frozenset({"ca", "de", "el", "es", "fr", "gl", "it", "nl", "pt", "ro"})
_WORDY_LENGTH = 1.15
# `Proportion.spread` between European languages, and that of a run which is too small to tell.
_LEAST_SPREAD, _UNKNOWN_SPREAD_ACROSS_SCRIPTS = 1.0, 1.5
_DEVIATIONS_PER_MEDIAN_DEVIATION = 1.48


class Proportion(NamedTuple):
    """Gale and Church's model of a translation's length."""

    ratio: float  # to the source's length
    spread: float  # the standard deviation, divided by the root of the expected length


class Lengths(NamedTuple):
    own: PerOutput
    shortest_reference: PerOutput
    longest_reference: PerOutput
    # NaN where the run cannot tell.
    by_source: PerOutput  # the source's length, times the usual ratio of the references to their sources
    by_others: PerOutput  # the median of the other systems

    @property
    def by_witness(self) -> PerOutput:
        """By the source, or else by the other systems. They may share a fault, so they do not outvote it."""
        return np.where(np.isnan(self.by_source), self.by_others, self.by_source)

    @property
    def least_expected(self) -> PerOutput:
        """A reference may be wordy or abridged, so the witness may lower the bar."""
        return np.fmin(self.shortest_reference, self.by_witness)

    @property
    def most_expected(self) -> PerOutput:
        return np.fmax(self.longest_reference, self.by_witness)


def expected_lengths(block: Block) -> Lengths:
    """Without a reference, the source and the other systems say what to expect."""
    texts, candidates = block.texts, block.texts.candidates
    own, sources = _lengths(texts.outputs), _lengths(block.source or [""] * texts.segment_count)
    by_source = np.where(sources > 0, sources * block.fact(proportion).ratio, np.nan)[texts.output_segment]
    by_others = median_of_others(own, texts)
    if not texts.has_reference:
        shortest, longest = np.fmin(by_source, by_others), np.fmax(by_source, by_others)
        return Lengths(own, np.nan_to_num(shortest), np.nan_to_num(longest), by_source, by_others)
    each, firsts = _lengths(texts.references)[candidates.values], candidates.offsets[:-1]
    return Lengths(own, np.minimum.reduceat(each, firsts), np.maximum.reduceat(each, firsts), by_source, by_others)


def _lengths(texts: Sequence[str]) -> Array:
    return lengths_in_letters(list(map(general_wording, texts)))


def has_branches(block: Block) -> PerOutput:
    """A message with plural forms says its text as often as its language needs."""
    in_source = sources_matching(block, lambda source: general_wording(source) != source)
    return in_source | [general_wording(text) != text for text in block.texts.outputs]


@run_fact
def proportion(stages: Stages) -> Proportion:
    """Learnt from the references, or from the outputs where there are none."""
    texts = stages.texts
    if not stages.run.source:
        return Proportion(1.0, _LEAST_SPREAD)
    sources = _lengths(stages.run.source)
    targets = _lengths([texts.references[row] for row in texts.references_of.offsets[:-1].tolist()])
    is_telling = (sources >= _SHORTEST_TELLING_SOURCE) & (targets > 0)
    if is_telling.sum() < _FEWEST_SEGMENTS_FOR_A_RATIO:
        return _usual_proportion(stages)
    sources, targets = sources[is_telling], targets[is_telling]
    ratio = float(np.median(targets / sources))
    deviation = float(np.median(np.abs(targets - ratio * sources) / np.sqrt(ratio * sources)))
    return Proportion(ratio, max(_LEAST_SPREAD, _DEVIATIONS_PER_MEDIAN_DEVIATION * deviation))


def _usual_proportion(stages: Stages) -> Proportion:
    source, target = stages.once(source_language), stages.language
    ratio = _WORDY_LENGTH ** ((target.code in _WORDY_LANGUAGES) - (source.code in _WORDY_LANGUAGES))
    return Proportion(ratio, _LEAST_SPREAD if source.script == target.script else _UNKNOWN_SPREAD_ACROSS_SCRIPTS)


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
