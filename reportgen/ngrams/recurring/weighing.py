"""Sorts repeated words into errors and harmless wording. Most show no sign of either, and are left out."""

import numpy as np

from reportgen.compute.arrays import Array
from reportgen.ngrams.recurring.concordance import Concordance
from reportgen.ngrams.recurring.entries import FEWEST_SEGMENTS, RecurringError
from reportgen.ngrams.recurring.texts import RunTexts, SystemTexts
from reportgen.ngrams.recurring.words import Repeats
from reportgen.run.model import Standard
from reportgen.text.distinct import Texts

# The numbers were chosen with benchmarks/recurring.py --tuning.
LEAST_WEIGHT = 0.3
# An entry that can name neither the source's word nor the expected one needs this much.
LEAST_BARE_WEIGHT = 0.4

_MOSTLY, _NEARLY_ALL = 0.5, 0.8
_HINT_WEIGHT, _OPPOSED_WEIGHT = 0.4, 0.65
# A substitution persists from so many segments, or from this share of those that differ from the reference.
_PERSISTENT_SEGMENTS, _PERSISTENT_SHARE = 8, 0.05
_OPPOSITION_WITHOUT_RIVALS = 0.7
_LOW_SUSPICION = 0.2
_CONSISTENT_SHARE = 0.25
# The references vouch for a word from this share of an entry's segments, and this many times what chance would give.
_VOUCHING_SHARE, _VOUCHING_LIFT = 0.15, 4
# A shorter word is found within others by chance, unless its capitals match too.
_SHORTEST_PART = 4


def error_weights(repeats: Repeats, texts: Texts, differing_segments: int) -> Array:
    """For each word, from 0 to 1: how surely it is an error."""
    count = repeats.segment_count
    suspected = repeats.suspicion * count / (count + 1) * (1 - repeats.confirmed_share)
    # Suspicion is low for one wrong term in a good sentence. Such a term persists, and the rivals side against it.
    enough = min(max(_PERSISTENT_SHARE * differing_segments, FEWEST_SEGMENTS), _PERSISTENT_SEGMENTS)
    if texts.standard is Standard.POST_EDITS:  # the editor saw this very output, and chose to change the word
        opposition, enough = repeats.has_counterpart, FEWEST_SEGMENTS
    elif len(texts.systems) > 1:
        opposition = np.minimum(repeats.rivals_with_expected / _NEARLY_ALL, 1) * (1 - repeats.rivals_with_written)
    else:
        opposition = _OPPOSITION_WITHOUT_RIVALS * repeats.has_counterpart * (1 - repeats.confirmed_share)
    opposed = opposition * np.interp(count, (enough / 2, enough), (0, 1)) * (1 - repeats.confirmed_share**2)
    return np.maximum(suspected, _OPPOSED_WEIGHT * opposed) * (repeats.is_synonym < _MOSTLY)


def hint_weight(segment_count: int) -> float:
    return round(_HINT_WEIGHT * segment_count / (segment_count + 1), 6)


def is_wording(repeats: Repeats) -> Array:
    """For each word: whether it is a consistent substitution that a synonym, the references or the rivals back."""
    is_backed = np.maximum(repeats.rivals_with_written, repeats.confirmed_share) >= _MOSTLY
    is_harmless = (repeats.is_synonym >= _MOSTLY) | (is_backed & (repeats.suspicion < _LOW_SUSPICION))
    return repeats.has_counterpart & (repeats.replaced_share >= _CONSISTENT_SHARE) & is_harmless


def is_fragment(entry: RecurringError, own: SystemTexts) -> bool:
    """A lone letter, or a word that the references mostly have within a longer one: a compound, or with an affix."""
    # One Chinese character, of three bytes, may well stand for another.
    if len(entry.wrote) == 1 and (len(entry.wrote.encode()) < 3 or len(entry.expected) != 1):
        return True
    fold = str.lower if len(entry.wrote) >= _SHORTEST_PART else str
    is_within = [fold(entry.wrote) in fold(own.ref.texts[segment]) for segment in entry.segments]
    return sum(is_within) >= _MOSTLY * len(is_within)


def is_vouched_for(entry: RecurringError, run: RunTexts, own: SystemTexts, source: Concordance | None) -> bool:
    """Whether references elsewhere use the written word for the same thing, which makes it a synonym in any language.

    The same thing is the entry's word in the source, or what some system renders with the expected word.
    """
    using = own.ref.segments_with(own.hyp.stems_at(*entry.occurrences[0][:2]))

    def vouch(alike: Array) -> bool:
        by_chance = len(alike) * len(using) / len(own.ref.texts)
        least = max(_VOUCHING_SHARE * len(entry.segments), _VOUCHING_LIFT * by_chance)
        return len(np.intersect1d(alike, using)) >= least

    in_source = next(((each.segment, each.src) for each in entry.occurrences if each.src), None)
    if source and in_source and vouch(source.segments_with(source.stems_at(*in_source))):
        return True
    expected = next(((each.segment, each.ref) for each in entry.occurrences if each.ref), None)
    if expected is None:
        return False
    stems = own.ref.stems_at(*expected)
    return vouch(np.setdiff1d(run.segments_with_output(stems), own.ref.segments_with(stems)))
