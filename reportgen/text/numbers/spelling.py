"""Numbers in words, from the rules by which CLDR spells them."""

from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass
from functools import cache, lru_cache

import regex
from unicode_rbnf import FormatPurpose, RbnfEngine
from unicode_rbnf.engine import RbnfError

from reportgen.text.numbers.locales import scale_words
from reportgen.text.scripts import script_of
from reportgen.wording import caseless

_RELATIVES = {"tl": "fil", "nb": "no"}  # under which CLDR keeps their rules
_VARIANTS = {"zh": ("zh_Hant",), "sr": ("sr_Latn",), "pt": ("pt_PT",)}
# Larger numbers are put together from these.
_LISTED = (*range(101), *range(200, 1001, 100), 2000)
_LARGEST_LISTED_ORDINAL = 31
_LARGEST_SPELLED = 10**15
_NOT_LETTERS = regex.compile(r"[^\p{L}\p{M}〇]+")


def squeezed(text: str) -> str:
    """A spelling without case, spaces and hyphens, so that 'Twenty-five' equals 'twenty five'."""
    return _NOT_LETTERS.sub("", caseless(text))


@cache
def _engines(language: str) -> list[RbnfEngine]:
    engines = []
    for name in (_RELATIVES.get(language, language), *_VARIANTS.get(language, ())):
        with suppress(ValueError):
            engines.append(RbnfEngine.for_language(name))
    return engines


def _spelled(number: int, language: str, purposes: Iterable[FormatPurpose]) -> set[str]:
    """The number in words, in every gender and case. Rules that write digits are left out."""
    forms: set[str] = set()
    for engine in _engines(language):
        for purpose in purposes:
            with suppress(ValueError, RbnfError):
                forms.update(engine.format_number(number, purpose).text_by_ruleset.values())
    return {form for form in forms if not any(map(str.isdecimal, form))}


@lru_cache(maxsize=10_000)
def spellings_of(number: int, language: str) -> frozenset[str]:
    """The ways to spell the number in words: as a count, an ordinal or a year."""
    if number >= _LARGEST_SPELLED:
        return frozenset()
    purposes = (FormatPurpose.CARDINAL, FormatPurpose.ORDINAL, FormatPurpose.YEAR)
    return frozenset(filter(None, map(squeezed, _spelled(number, language, purposes))))


@dataclass(frozen=True)
class Numerals:
    values: dict[str, int]  # by squeezed spelling
    beginnings: frozenset[str]  # of those spellings, so that a search can stop early
    joiners: frozenset[str]  # such as the "and" of "a hundred and one"
    minus: frozenset[str]


@cache
def numerals_of(language: str) -> Numerals:
    values = {squeezed(word): size for word, size in scale_words(language).items() if is_full_word(word)}
    for number in reversed(_LISTED):
        purposes = [FormatPurpose.CARDINAL]
        if number <= _LARGEST_LISTED_ORDINAL:
            purposes.append(FormatPurpose.ORDINAL)
        values |= dict.fromkeys(map(squeezed, _spelled(number, language, purposes)), number)
    # "hundred" and 百 are spelled only after a "one".
    ones = sorted(word for word, number in values.items() if number == 1)
    for word, number in list(values.items()):
        for one in ones if number in (100, 1000) else ():
            if word.startswith(one):
                values.setdefault(word.removeprefix(one), number)
    values.pop("", None)

    def other_words(number: int) -> set[str]:
        forms = _spelled(number, language, [FormatPurpose.CARDINAL])
        return {squeezed(word) for form in forms for word in form.split()} - values.keys()

    minus = {
        squeezed(form).removesuffix(one)
        for form in _spelled(-1, language, [FormatPurpose.CARDINAL])
        for one in ones
        if squeezed(form).endswith(one)
    }
    joiners = other_words(31) | other_words(101) | ({"and"} if language == "en" else set())
    beginnings = frozenset(word[:length] for word in values for length in range(1, len(word) + 1))
    return Numerals(values, beginnings, frozenset(joiners), frozenset(minus - {""}))


def is_full_word(scale: str) -> bool:
    """True for a scale word that stands alone, as 'million' and 万 do. 'M' and 'mil' need digits."""
    return len(scale) > 3 or script_of(scale[0]) not in ("LATIN", "CYRILLIC", "GREEK")
