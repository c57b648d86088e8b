"""Sorts repeated substitutions into faults and harmless wording. Most show no sign of either, and are left out."""

from collections.abc import Sequence
from typing import NamedTuple

from reportgen.align.pairs import Pairs
from reportgen.compute.axes import PerOutputToken
from reportgen.labels.words import WordLabels
from reportgen.ngrams.lists import SystemNgrams
from reportgen.ngrams.numbered import Series, faulty_series, stem_of
from reportgen.run.model import Run
from reportgen.stats.faults import FEWEST_REPEATS, ProblemsBySegment
from reportgen.stats.substitutions import Substitution, SubstitutionFinder

_MOST_FAULTS = 5
_MOST_WORDINGS = 8
_MOSTLY = 0.5

_HIGH_SUSPICION = 0.4
# A lower bar, for a source word that the reference and the other systems keep, and for a persistent habit.
_RAISED_SUSPICION = 0.25
_PERSISTENT_SEGMENTS = 10
_NEARLY_ALL_RIVALS = 0.75
# A word that the references confirm more often than this is a fair translation, if not in every place.
_MOST_CONFIRMED = 0.15
# With fewer other systems, that they too lack the expected word says little about the reference.
_FEWEST_RIVALS_TO_DOUBT_REFERENCE = 3

_LOW_SUSPICION = 0.2
_CONSISTENT_SHARE = 0.25


class RecurringFault(NamedTuple):
    substitution: Substitution
    series: Series | None  # set for a word that recurs with different numbers, such as @user4

    @property
    def segment_count(self) -> int:
        return (self.series or self.substitution).segment_count

    @property
    def is_named_by_check(self) -> bool:
        return self.substitution.named_by_check > _MOSTLY


class Habits(NamedTuple):
    """A system's repeated substitutions, the commonest first."""

    faults: list[RecurringFault]
    wording: list[Substitution]


def find_habits(
    run: Run,
    words: WordLabels,
    suspicion: PerOutputToken,
    problems: Sequence[ProblemsBySegment],
    ngrams: Sequence[SystemNgrams],
) -> list[Habits]:
    """Each system's habits. They are empty in a run without a reference, which has no n-gram lists."""
    if not ngrams:
        return [Habits([], []) for _ in run.systems]
    finder, habits = SubstitutionFinder(run, words, suspicion), []
    for system, lists in enumerate(ngrams):
        found = sorted(finder.of(system, problems[system]), key=lambda each: (-each.segment_count, -each.suspicion))
        faults = [each for each in found if is_fault(each, len(run.systems) - 1)]
        flagged = {each.wrote for each in faults} | _suspected_words(lists)
        wording = [each for each in found if is_wording(each) and each.wrote not in flagged]
        habits.append(Habits(_join_series(faults, words.pairs, system)[:_MOST_FAULTS], wording[:_MOST_WORDINGS]))
    return habits


def is_fault(found: Substitution, rival_count: int) -> bool:
    """Whether a substitution is an error. People's marks decide, else a check, else unopposed high suspicion."""
    if found.rated_count >= FEWEST_REPEATS:
        return found.marked_count > _MOSTLY * found.rated_count
    if found.named_by_check > _MOSTLY:
        return True
    if max(found.is_synonym, found.rivals_with_written) >= _MOSTLY or found.confirmed_share > _MOST_CONFIRMED:
        return False
    if found.expected_in_source > _MOSTLY and found.rivals_with_expected >= _NEARLY_ALL_RIVALS:
        return found.suspicion >= _RAISED_SUSPICION
    if (
        rival_count >= _FEWEST_RIVALS_TO_DOUBT_REFERENCE and found.rivals_with_expected < _MOSTLY
    ):  # the reference is free
        return False
    is_persistent = found.segment_count >= _PERSISTENT_SEGMENTS and found.replaced_share > _MOSTLY
    return found.suspicion >= (_RAISED_SUSPICION if is_persistent else _HIGH_SUSPICION)


def is_wording(found: Substitution) -> bool:
    """Whether a substitution is harmless: consistent, unflagged, and backed by a synonym, reference or rival."""
    if found.marked_count or found.named_by_check or found.replaced_share < _CONSISTENT_SHARE:
        return False
    if max(found.is_synonym, found.in_a_reference) > _MOSTLY:
        return True
    if found.expected_in_source > _MOSTLY:  # a name or a hashtag, which perhaps no system should have translated
        return False
    return found.suspicion < _LOW_SUSPICION and max(found.rivals_with_written, found.confirmed_share) >= _MOSTLY


def _suspected_words(ngrams: SystemNgrams) -> set[str]:
    """The words that are the only wrong word of some entry in the list of most suspicious n-grams."""
    blamed = (entry.faulty_words for entry in ngrams.lists["suspicion", "over"])
    return {words[0] for words in blamed if len(words) == 1}


def _join_series(faults: Sequence[Substitution], pairs: Pairs, system: int) -> list[RecurringFault]:
    """Merges faults that differ only in a number, such as @user4 and @user7, into the first of them."""
    kept: dict[tuple[str, str], RecurringFault] = {}
    for fault in faults:
        stems = stem_of([fault.wrote]), stem_of([fault.expected])
        if not all(stems):
            kept[fault.wrote, fault.expected] = RecurringFault(fault, None)
        elif stems not in kept:
            kept[stems] = RecurringFault(fault, faulty_series(stems[0], pairs, system))
    return sorted(kept.values(), key=lambda fault: -fault.segment_count)
