"""Recurring errors that a check or a hint found: a translated handle, the wrong form of address, a glossary's term."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from reportgen.checks.findings import Findings, Kind, Problem, systems_with
from reportgen.checks.running import CheckResults, all_checks
from reportgen.needs import REFERENCE_OR_MAJORITY
from reportgen.ngrams.recurring.concordance import Concordance
from reportgen.ngrams.recurring.entries import (
    FEWEST_SEGMENTS,
    Evidence,
    Occurrence,
    RecurringError,
    Span,
    usual_forms,
)
from reportgen.ngrams.recurring.texts import SystemTexts
from reportgen.ngrams.recurring.weighing import hint_weight
from reportgen.text.distinct import Texts
from reportgen.wording import caseless

_GLOSSARY = "glossary"
# A system that errs both ways mostly just guesses otherwise than the reference. Only the commoner way is its habit.
_OPPOSITES = (("formal",), ("informal",))
# Sie, Ihnen and Ihre are one habit.
_ONE_HABIT_EACH = ("formal", "informal", "gender")
# In characters. A longer stretch is a passage, and no word or phrase.
_LONGEST_PHRASE = 60
# Two letters in a row. Scripts from Thai on may have no spaces, and so do not count.
_WITHIN_A_WORD = re.compile(r"[^\W\u0e00-\U000effff]{2}")


class Find(NamedTuple):
    segment: int
    span: Span  # in the output; for a glossary's term, in the source
    expected: str


class Habit(NamedTuple):
    """The repeats of one fault in one system."""

    key: tuple[str, ...]
    evidence: Evidence
    label: str
    finds: list[Find]


def gather_habits(checks: CheckResults, texts: Texts, source: Sequence[str] | None) -> list[list[Habit]]:
    """Each system's habits."""
    habits: list[dict[tuple[str, ...], Habit]] = [{} for _ in texts.systems]
    for found in checks.of_kind(Kind.CHECK, Kind.HINT):
        for problem in filter(lambda each: _names_words(found, each, texts), found.problems):
            segment, span = int(texts.output_segment[problem.output]), (problem.start or 0, problem.end or 0)
            is_hidden = _quotes_a_stand_in(found, texts) and problem.expected not in (source[segment] if source else "")
            find = Find(segment, span, "" if is_hidden else problem.expected)
            key = _key(found, problem, find.expected or texts.outputs[problem.output][slice(*span)])
            label = problem.fault if found.name == "typography" else found.label
            for system in systems_with(problem, texts):
                habits[system].setdefault(key, Habit(key, _evidence(found), label, [])).finds.append(find)
    for own in habits:
        if all(key in own for key in _OPPOSITES):
            del own[min(_OPPOSITES, key=lambda key: len(own[key].finds))]
    return [[each for each in own.values() if _recurs(each.finds)] for own in habits]


def _names_words(found: Findings, problem: Problem, texts: Texts) -> bool:
    if problem.start is None or not 0 < (problem.end or 0) - problem.start <= _LONGEST_PHRASE:
        return False
    if problem.side != "hyp":
        return found.name == _GLOSSARY
    written = texts.outputs[problem.output][problem.start : problem.end]
    # A "not" that the reference lacks is no habit, and a style of punctuation is counted among the hints.
    if found.kind is Kind.HINT and not (problem.expected and any(map(str.isalpha, written))):
        return False
    # A table cannot show a slip of spacing.
    return written.split() not in ([], problem.expected.split())


def _quotes_a_stand_in(found: Findings, texts: Texts) -> bool:
    check = all_checks().get(found.check)
    return not texts.has_reference and check is not None and REFERENCE_OR_MAJORITY in check.needs


def _key(found: Findings, problem: Problem, words: str) -> tuple[str, ...]:
    return (found.name,) if found.name in _ONE_HABIT_EACH else (found.name, problem.fault or caseless(words))


def _evidence(found: Findings) -> Evidence:
    if found.name == _GLOSSARY:
        return Evidence.GLOSSARY
    return Evidence.HINT if found.kind is Kind.HINT else Evidence.CHECK


def _recurs(finds: Sequence[Find]) -> bool:
    return len({each.segment for each in finds}) >= FEWEST_SEGMENTS


def habit_entries(
    habit: Habit, own: SystemTexts, source: Concordance | None, has_reference: bool
) -> Iterator[RecurringError]:
    finds = sorted(set(habit.finds))
    if habit.evidence is Evidence.GLOSSARY and source:
        groups = list(_written_for_term(finds, own.hyp, source))
    else:
        in_source = [span_of(each.expected, source.texts[each.segment]) if source else None for each in finds]
        if habit.evidence is not Evidence.CHECK:  # a check expects words of the source; a hint, of the target language
            in_source = [None] * len(finds)
        places = zip(finds, in_source, strict=True)
        groups = [[(Occurrence(each.segment, each.span, src=src), each.expected) for each, src in places]]
    for group in groups:
        yield _entry(habit, group, own, has_reference)


def _written_for_term(
    finds: Sequence[Find], hyp: Concordance, source: Concordance
) -> Iterator[list[tuple[Occurrence, str]]]:
    """A missed term is named in the source. Yields the occurrences of each word that recurs in its place."""
    left = list({each.segment: each for each in reversed(finds)}.values())[::-1]
    while len(left) >= FEWEST_SEGMENTS:
        segments = np.array([each.segment for each in left])
        association = hyp.association(segments, FEWEST_SEGMENTS) * hyp.is_content_stem
        places = source.places_of(segments.tolist(), [each.span for each in left])
        spans = hyp.phrases(hyp.companion(association, segments, places))
        if not any(spans):
            return
        pairs = list(zip(left, spans, strict=True))
        yield [(Occurrence(each.segment, span, src=each.span), each.expected) for each, span in pairs if span]
        left = [each for each, span in pairs if not span]


def _entry(
    habit: Habit, group: Sequence[tuple[Occurrence, str]], own: SystemTexts, has_reference: bool
) -> RecurringError:
    occurrences = [each for each, _ in group]
    segments = [each.segment for each in occurrences]
    quotes = own.hyp.quotes(segments, [each.hyp for each in occurrences])
    forms = usual_forms(quotes)
    # What was expected for the form that is shown: "du" for "Sie", and not "dein".
    beside = Counter(
        expected
        for (_, expected), (text, span) in zip(group, quotes, strict=True)
        if text[slice(*span)].lower().split() == forms[0].lower().split()
    )
    expected = beside.most_common(1)[0][0]
    ref_spans: list[Span | None] = [None] * len(group)
    if has_reference and expected:
        ref_spans = [span_of(words, own.ref.texts[each.segment]) for each, words in group]
        alike = [quote for quote in own.ref.quotes(segments, ref_spans) if _reads(quote, expected)]
        expected = usual_forms(alike)[0] if alike else expected
    elif has_reference:
        ref_spans = lacking_words(occurrences, own)
        expected = next(iter(usual_forms(own.ref.quotes(segments, ref_spans))), "")
    return RecurringError(
        key=habit.key if habit.evidence is not Evidence.GLOSSARY else (*habit.key, caseless(forms[0])),
        forms=forms,
        expected=expected,
        occurrences=[each._replace(ref=span) for each, span in zip(occurrences, ref_spans, strict=True)],
        evidence=habit.evidence,
        found_by=habit.label,
        weight=hint_weight(len(set(segments))) if habit.evidence is Evidence.HINT else 1.0,
    )


def _reads(quote: tuple[str, Span], words: str) -> bool:
    text, span = quote
    return text[slice(*span)].lower() == words.lower()


def lacking_words(occurrences: Sequence[Occurrence], own: SystemTexts) -> list[Span | None]:
    """For each occurrence, the words that the references of most of them have and the outputs lack."""
    segments = np.array([each.segment for each in occurrences])
    distinct = np.unique(segments)
    association = own.ref.association(distinct, max(len(distinct) / 2, FEWEST_SEGMENTS))
    if any(map(str.isalpha, own.hyp.texts[segments[0]][slice(*occurrences[0].hyp)])):  # and not a number
        association *= own.ref.is_content_stem
    places = own.hyp.places_of(segments.tolist(), [each.hyp for each in occurrences])
    return own.ref.phrases(own.ref.companion(association, segments, places))


def span_of(words: str, text: str) -> Span | None:
    """Where the text first has the words, other than within a longer word of an alphabet."""
    start = text.find(words) if words else -1
    while start >= 0:
        end = start + len(words)
        if not any(edge and _WITHIN_A_WORD.match(text, edge - 1) for edge in (start, end)):
            return start, end
        start = text.find(words, start + 1)
    return None
