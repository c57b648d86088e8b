"""How a locale quotes, spaces and writes numbers."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from babel import Locale, UnknownLocaleError

# The pairs of quotation marks in use, the usual one first -> the languages.
_QUOTATION_MARKS = {
    "“”": "en ko hi id th vi ms",
    "“” «»": "pt tr ar",
    "“” „” »«": "nl",
    "“” 「」": "zh",
    "「」 “”": "ja",
    "„“ »«": "de cs sk sl da",
    "„“ «»": "bg et lt is",
    "„” «»": "pl hu ro",
    "„“ „” »«": "hr sr",
    "«» „“ “”": "ru uk be kk lv",
    "«» “”": "fr es it ca el fa",
    "«» “” „“": "no nb nn",
    "”” »»": "fi sv",
}
_SWISS_QUOTATION_MARKS = "«» „“"
# Print prefers curly marks there too, but straight ones are no slip unless the references avoid them.
_MAY_QUOTE_STRAIGHT = frozenset("en ko hi id th vi ms ar nl pt tr it".split())
_TAKES_EITHER_DECIMAL_MARK = frozenset({"es"})
_SAMPLED_CHARACTERS = 1000


class Conventions(NamedTuple):
    language: str
    quotation_marks: list[str]  # as pairs, the usual one first; empty for an unknown language
    may_quote_straight: bool
    decimal_mark: str  # blank where it is unknown, or either will do
    is_tokenised: bool
    spaces_marks: bool  # as in the French "Quoi ?"


def conventions_of(language: str, locale_name: str | None, references: Sequence[str]) -> Conventions:
    """The locale's conventions, unless the references show that this test set has others."""
    locale = _locale(locale_name or language) or _locale(language)
    region = locale and locale.territory

    def count(pattern: str) -> int:
        return sum(bool(re.search(pattern, text[:_SAMPLED_CHARACTERS])) for text in references)

    pairs = next((pairs for pairs, languages in _QUOTATION_MARKS.items() if language in languages.split()), "")
    if language == "de" and region in ("CH", "LI"):
        pairs = _SWISS_QUOTATION_MARKS
    uses = {pair: count(f"{pair[0]}[^{pair}]*{pair[1]}") for pair in pairs.split()}
    straight, curly = count('"'), sum(uses.values())
    has_decimal_mark = language not in _TAKES_EITHER_DECIMAL_MARK
    return Conventions(
        language=language,
        quotation_marks=sorted(uses, key=lambda pair: -uses[pair]),
        may_quote_straight=straight >= curly if straight or curly else language in _MAY_QUOTE_STRAIGHT,
        decimal_mark=locale.number_symbols["latn"]["decimal"] if locale and has_decimal_mark else "",
        is_tokenised=2 * count(" ,") > count(","),
        spaces_marks=language == "fr" and region not in ("CA", "CH") and count(r"\s[?!;]") >= count(r"\w[?!;]"),
    )


def _locale(name: str) -> Locale | None:
    try:
        return Locale.parse(name.replace("-", "_")) if name != "und" else None
    except (UnknownLocaleError, ValueError):
        return None
