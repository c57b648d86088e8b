"""Each system's list of recurring errors: marked words, the checks' habits and suspected words."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import cached_property
from itertools import chain, islice

import numpy as np

from reportgen.checks.check import NO_TRANSLATION
from reportgen.checks.running import CheckResults
from reportgen.checks.segments import source_language
from reportgen.compute.arrays import Array, ratio
from reportgen.compute.axes import PerOutputToken, PerToken
from reportgen.ngrams.listing import commonest_classes
from reportgen.ngrams.recurring.concordance import Concordance
from reportgen.ngrams.recurring.entries import (
    FEWEST_SEGMENTS,
    Evidence,
    Occurrence,
    Recurring,
    RecurringError,
    usual_forms,
)
from reportgen.ngrams.recurring.habits import Habit, gather_habits, habit_entries, lacking_words
from reportgen.ngrams.recurring.judged import marks_on, named_by
from reportgen.ngrams.recurring.source_words import with_source_words
from reportgen.ngrams.recurring.texts import RunTexts, SystemTexts, source_concordance
from reportgen.ngrams.recurring.weighing import (
    LEAST_BARE_WEIGHT,
    LEAST_WEIGHT,
    error_weights,
    is_fragment,
    is_vouched_for,
    is_wording,
)
from reportgen.ngrams.recurring.words import Repeats, find_repeats
from reportgen.stages import Stages

_MOST_ERRORS = 10
_MOST_WORDINGS = 8
_MOST_BARE = 2  # for each kind of evidence
# What people, checks and judges found is shown elsewhere too. So many of each lead, and the rest go by this weight.
_MOST_LEADING, _LATER_WEIGHT = 3, 0.42
# Some turn out to be fragments, synonyms or parts of another entry.
_CANDIDATES_PER_PLACE = 3
# The words of such an output are no choices of the system's for words of the source.
_SPOILING_CHECKS = (*NO_TRANSLATION, "commentary", "repetition")
# People or a judge name a word if they marked this share of its uses, beyond what chance would give.
_MARKED_SHARE = 0.4


def find_recurring(stages: Stages, suspicion: PerOutputToken, checks: CheckResults) -> list[Recurring]:
    finder = RecurringFinder(stages, suspicion, checks)
    habits = gather_habits(checks, stages.texts, stages.run.source)
    return [finder.of(system, own) for system, own in enumerate(habits)]


class RecurringFinder:
    def __init__(self, stages: Stages, suspicion: PerOutputToken, checks: CheckResults) -> None:
        self._stages, self._suspicion, self._checks = stages, suspicion, checks
        self._texts, self.run = stages.texts, RunTexts(stages.words)

    @cached_property
    def _source(self) -> Concordance | None:
        source = self._stages.run.source
        return source_concordance(source, self._stages.once(source_language)) if source else None

    def of(self, system: int, habits: Iterable[Habit]) -> Recurring:
        own, has_reference = self.run.of(system), self._texts.has_reference
        named = [each for habit in habits for each in habit_entries(habit, own, self._source, has_reference)]
        found = [self._with_source(each, own) for each in named] + list(self._marked_words(own))
        suspected, harmless = self._suspected_and_harmless_words(own) if has_reference else ([], [])
        is_listed = np.zeros(len(own.hyp.stems), bool)
        errors = islice(_without_overlaps(_in_order(found + suspected), own.hyp, is_listed), _MOST_ERRORS)
        described = [self._with_classes(each, own) for each in errors]
        harmless.sort(key=lambda each: -len(each.segments))
        return Recurring(described, list(islice(_without_overlaps(harmless, own.hyp, is_listed), _MOST_WORDINGS)))

    def _repeats(self, own: SystemTexts, is_wanted: PerToken | bool = True) -> Repeats:
        """Among the wanted content words of real translations."""
        is_spoiled = np.zeros(self._texts.segment_count, bool)
        for check in self._checks.failed.keys() & _SPOILING_CHECKS:
            is_spoiled |= self._checks.failed[check][own.system]
        is_candidate = own.hyp.is_eligible & own.hyp.is_content & ~is_spoiled[own.hyp.segment_of] & is_wanted
        # What a reviewer dismissed must not come back as a suspected word.
        if dismissed := [each for found in self._checks.findings.values() for each in found.dismissed]:
            is_candidate &= ~named_by(dismissed, own, self._texts)
        return find_repeats(self.run, own, is_candidate, self._suspicion, self._stages.terp_setup.lexicon)

    def _marked_words(self, own: SystemTexts) -> Iterator[RecurringError]:
        for evidence, label, is_marked, is_read in marks_on(own, self._stages.run, self._texts, self._checks):
            marked, read = (np.bincount(own.hyp.stems, each & own.hyp.is_eligible) for each in (is_marked, is_read))
            by_chance = marked.sum() / max(read.sum(), 1)
            is_named = ratio(marked, read) >= by_chance + _MARKED_SHARE * (1 - by_chance)
            repeats = self._repeats(own, is_marked & is_named[own.hyp.stems])
            commonest = _first(repeats.segment_count > 0, repeats.segment_count, _MOST_ERRORS)
            found = self._entries(own, repeats, commonest, np.ones(len(repeats.hyp)))
            entries = [self._with_source(replace(each, evidence=evidence, found_by=label), own) for each in found]
            yield from (each for each in entries if not _is_bare(each))
            yield from [each for each in entries if _is_bare(each)][:_MOST_BARE]

    def _suspected_and_harmless_words(self, own: SystemTexts) -> tuple[list[RecurringError], list[RecurringError]]:
        repeats = self._repeats(own)
        differing_segments = len(np.unique(own.hyp.segment_of[own.hyp.is_eligible & own.hyp.is_content]))
        # Rounded, so that the last bits of a suspicion, which may depend on the workers, break no tie.
        weights = error_weights(repeats, self._texts, differing_segments).round(4)
        is_suspected = weights >= LEAST_WEIGHT
        surest = _first(is_suspected, weights, _CANDIDATES_PER_PLACE * _MOST_ERRORS)
        commonest = _first(is_wording(repeats) & ~is_suspected, repeats.segment_count, _MOST_WORDINGS)
        suspected, bare, harmless = [], [], list(self._entries(own, repeats, commonest, weights))
        for found in self._entries(own, repeats, surest, weights):
            if is_fragment(found, own):
                continue
            entry = self._with_source(found, own)
            if is_vouched_for(entry, self.run, own, self._source):
                harmless += [entry] if entry.expected else []
            elif not _is_bare(entry):
                suspected.append(entry)
            elif entry.weight >= LEAST_BARE_WEIGHT:
                bare.append(entry)
        return suspected + bare[:_MOST_BARE], harmless

    def _entries(self, own: SystemTexts, repeats: Repeats, rows: Array, weights: Array) -> Iterator[RecurringError]:
        """The chosen words, each grown to the phrase that recurs."""
        for row in rows.tolist():
            hyp, ref = repeats.hyp[row], repeats.ref[row]
            places = zip(own.hyp.segment_of[hyp].tolist(), own.hyp.phrases(hyp), own.ref.phrases(ref), strict=True)
            found = [Occurrence(segment, span, counterpart) for segment, span, counterpart in places if span]
            # A word that is written twice in a row would otherwise give overlapping phrases.
            found = list({(each.segment, each.hyp): each for each in found}.values())
            if ref[0] < 0:  # the links may have gone astray
                found = [each._replace(ref=span) for each, span in zip(found, lacking_words(found, own), strict=True)]
            segments = [each.segment for each in found]
            forms = usual_forms(own.hyp.quotes(segments, [each.hyp for each in found]))
            alike = [
                each for each in found if own.hyp.texts[each.segment][slice(*each.hyp)].lower() == forms[0].lower()
            ]
            # The expected form is one that stands for the form that is shown.
            shown = [each for each in alike if each.ref] or found
            expected = usual_forms(own.ref.quotes([each.segment for each in shown], [each.ref for each in shown]))
            stems = [own.hyp.stems[hyp[0]], *([own.ref.stems[ref[0]]] if ref[0] >= 0 else [])]
            if len(set(segments)) >= FEWEST_SEGMENTS:
                yield RecurringError(
                    key=tuple(self.run.stem_names[stem] for stem in stems),
                    forms=forms,
                    expected=expected[0] if expected else "",
                    occurrences=found,
                    evidence=Evidence.SUSPICION,
                    weight=float(weights[row]),
                )

    def _with_source(self, entry: RecurringError, own: SystemTexts) -> RecurringError:
        return with_source_words(entry, own, self._source) if self._source else entry

    def _with_classes(self, entry: RecurringError, own: SystemTexts) -> RecurringError:
        if not self._texts.has_reference:
            return entry
        tokens = own.hyp_tokens[list(chain.from_iterable(_tokens_of(entry, own.hyp)))]
        return replace(entry, classes=commonest_classes(self._stages.words.hjerson.hyp.labels.values[tokens]))


def _is_bare(entry: RecurringError) -> bool:
    """Whether nothing says what is wrong with the words: no check, no word of the source, and no expected word."""
    return not (entry.evidence is Evidence.CHECK or entry.source or entry.expected)


def _in_order(entries: list[RecurringError]) -> list[RecurringError]:
    entries = sorted(entries, key=lambda each: (each.evidence, _is_bare(each), -len(each.segments), each.wrote))
    first_with = {each.evidence: place for place, each in reversed(list(enumerate(entries)))}

    def order(place: int) -> tuple[Evidence, float]:
        entry = entries[place]
        is_leading = not _is_bare(entry) and place < first_with[entry.evidence] + _MOST_LEADING
        if entry.evidence < Evidence.GLOSSARY and not is_leading:
            return Evidence.HINT, -_LATER_WEIGHT
        return min(entry.evidence, Evidence.HINT), -entry.weight

    return [entries[place] for place in sorted(range(len(entries)), key=order)]


def _first(is_wanted: Array, values: Array, count: int) -> Array:
    """The wanted rows with the highest values."""
    rows = np.argsort(-values, kind="stable")
    return rows[is_wanted[rows]][:count]


def _tokens_of(entry: RecurringError, hyp: Concordance) -> list[range]:
    return hyp.touching([each.segment for each in entry.occurrences], [each.hyp for each in entry.occurrences])


def _without_overlaps(
    entries: Iterable[RecurringError], hyp: Concordance, is_listed: PerToken
) -> Iterator[RecurringError]:
    """Leaves out an entry if half its occurrences touch words that are listed, and adds the others' to those."""
    for entry in entries:
        covered = _tokens_of(entry, hyp)
        if 2 * sum(is_listed[tokens.start : tokens.stop].any() for tokens in covered) < len(covered):
            is_listed[list(chain.from_iterable(covered))] = True
            yield entry
