"""Finds the terms that numbers are made of, in digits or in words, and adds and multiplies them."""

import re
from collections.abc import Iterator, Sequence
from decimal import Decimal
from functools import cache, lru_cache
from os.path import commonprefix
from typing import NamedTuple

import regex

from reportgen.text.numbers.digits import DIGIT_RUN, read_digits
from reportgen.text.numbers.locales import Marks, scale_words
from reportgen.text.numbers.spelling import numerals_of
from reportgen.text.scripts import UNSPACED_LETTERS
from reportgen.wording import caseless

_DIGITS = re.compile(DIGIT_RUN)
# A word, or one letter with its marks where words have no spaces between them.
_WORD = regex.compile(
    rf"(?V1)[{UNSPACED_LETTERS}\p{{Hangul}}〇]\p{{M}}*|[[\p{{L}}\p{{M}}]--[{UNSPACED_LETTERS}\p{{Hangul}}]]+"
)
_REMEMBERED_WORDS = 100_000
_SMALLEST_MULTIPLIER = 100
_MOST_TERMS = 40  # of one number. Only a loop has more
# Two, as in 五六, mean "five or six".
_FEWEST_SPELLED_DIGITS = 3
# What may stand between the terms of one number. 多 and 余 mean "odd", as in 10多万.
_GAP = re.compile(r"[\s\u200b-]*[多余餘零〇]?")
# An inflected scale word differs from a listed form in its last few letters.
_LONGEST_ENDING, _SHORTEST_STEM = 3, 5


class Term(NamedTuple):
    start: int
    end: int
    values: frozenset[Decimal]
    is_word: bool
    parts: tuple[Decimal, ...] = ()

    @property
    def multiplies(self) -> bool:
        return (
            self.is_word
            and max(self.values) >= _SMALLEST_MULTIPLIER
            and max(self.values).normalize().as_tuple().digits == (1,)
        )


def digit_terms(text: str, marks: Marks) -> list[Term]:
    return [
        Term(run.start() + reading.start, run.start() + reading.end, reading.values, False, reading.parts)
        for run in _DIGITS.finditer(text)
        for reading in read_digits(run[0], marks)
    ]


def word_terms(text: str, language: str) -> list[Term]:
    """The number words of a text. The longest spelling wins: 'quatre-vingts' is not 4 and 20."""
    if not any(_chunk_may_have_number(chunk, language) for chunk in text.split()):
        return []
    known, words = numerals_of(language), list(_WORD.finditer(text))
    terms: list[Term] = []
    place = 0
    while place < len(words):
        first = words[place]
        if not _may_begin_a_number(first[0], language):
            place += 1
            continue
        spelled, longest = "", None
        for last in range(place, len(words)):
            spelled += caseless(words[last][0])
            is_joined = last == place or _GAP.fullmatch(text, words[last - 1].end(), words[last].start())
            if spelled not in known.beginnings or not is_joined:
                break
            if spelled in known.values:
                longest = last, known.values[spelled]
        values = (longest[1],) if longest else _within_word(caseless(first[0]), language)
        place = longest[0] if longest else place
        terms += [Term(first.start(), words[place].end(), frozenset({Decimal(value)}), True) for value in values]
        place += 1
    return _digit_by_digit(terms)


@lru_cache(maxsize=_REMEMBERED_WORDS)
def _chunk_may_have_number(chunk: str, language: str) -> bool:
    return any(_may_begin_a_number(word, language) for word in _WORD.findall(chunk))


@lru_cache(maxsize=_REMEMBERED_WORDS)
def _may_begin_a_number(word: str, language: str) -> bool:
    folded, beginnings = caseless(word), numerals_of(language).beginnings
    return folded[:2] in beginnings and (folded in beginnings or bool(_within_word(folded, language)))


def _within_word(word: str, language: str) -> tuple[int, ...]:
    """The terms of a word such as 'zweihundertfünfzig', or the scale that it is a form of."""
    known = numerals_of(language)
    if word[:2] not in known.beginnings:
        return ()
    values, rest = [], word
    while rest:
        length = next((length for length in range(len(rest), 1, -1) if rest[:length] in known.values), 0)
        if not length:
            return _inflected_scale(word, language)
        values.append(known.values[rest[:length]])
        rest = rest[length:]
    return tuple(values) if max(values) >= _SMALLEST_MULTIPLIER else ()


@cache
def _scale_stems(language: str) -> set[str]:
    return {scale[:_SHORTEST_STEM] for scale in scale_words(language)}


def _inflected_scale(word: str, language: str) -> tuple[int, ...]:
    if word[:_SHORTEST_STEM] not in _scale_stems(language):
        return ()
    shared = dict.fromkeys(scale_words(language).values(), 0)
    for scale, size in scale_words(language).items():
        stem = len(commonprefix([word, scale]))  # noqa: RUF071 (these are words, not paths)
        if stem >= _SHORTEST_STEM and len(scale) - stem < _LONGEST_ENDING and len(word) - stem <= _LONGEST_ENDING:
            shared[size] = max(shared[size], stem)
    best = max(shared, key=shared.__getitem__, default=0)
    return (best,) if best and shared[best] else ()


def _digit_by_digit(terms: list[Term]) -> list[Term]:
    """Joins single digits that are spelled in a row, as Chinese spells the year 1943: 一九四三."""
    runs: list[list[Term]] = []
    for term in terms:
        if runs and runs[-1][-1].end == term.start and _is_digit(term) and _is_digit(runs[-1][-1]):
            runs[-1].append(term)
        else:
            runs.append([term])
    joined = []
    for run in runs:
        if len(run) >= _FEWEST_SPELLED_DIGITS:
            value = Decimal("".join(str(max(term.values)) for term in run))
            run = [Term(run[0].start, run[-1].end, frozenset({value}), True)]
        joined += run
    return joined


def _is_digit(term: Term) -> bool:
    return term.end - term.start == 1 and max(term.values) < 10


def combined(terms: Sequence[Term], text: str, language: str) -> Iterator[tuple[Term, bool]]:
    """Each whole number, and whether it is a bare scale word. '3 million 500 thousand' and 三百二十 are one each."""
    joiners = numerals_of(language).joiners
    group: list[Term] = []
    addends: list[frozenset[Decimal]] = []
    for term in terms:
        gap = text[group[-1].end : term.start] if group else ""
        may_go_on = 0 < len(group) < _MOST_TERMS
        is_adjacent = may_go_on and (bool(_GAP.fullmatch(gap)) or caseless(gap.strip(" -")) in joiners)
        if is_adjacent and term.multiplies and max(addends[-1]) < max(term.values):
            smaller = [values for values in addends if max(values) < max(term.values)]
            addends = addends[: len(addends) - len(smaller)]
            addends.append(frozenset(value * max(term.values) for value in _sums(smaller)))
        elif is_adjacent and group[-1].is_word and _fits_into(term, addends[-1], gap):
            addends.append(term.values)
        else:
            if group:
                yield _whole(group, addends)
            group, addends = [], [term.values]
        group.append(term)
    if group:
        yield _whole(group, addends)


def _fits_into(term: Term, addend: frozenset[Decimal], gap: str) -> bool:
    """True if the term continues the number before it, as five does twenty. Not so in 'a million 20 years ago'."""
    zeros = max(addend).normalize().as_tuple().exponent
    return isinstance(zeros, int) and zeros > 0 and max(term.values) < 10**zeros and (term.is_word or not gap)


def _sums(addends: Sequence[frozenset[Decimal]]) -> frozenset[Decimal]:
    """One total for each reading of the first addend. The others have only one reading."""
    rest = sum(max(values) for values in addends[1:])
    return frozenset(value + rest for value in addends[0])


def _whole(group: Sequence[Term], addends: Sequence[frozenset[Decimal]]) -> tuple[Term, bool]:
    if len(group) == 1:
        return group[0], group[0].multiplies
    return Term(group[0].start, group[-1].end, _sums(addends), all(term.is_word for term in group)), False
