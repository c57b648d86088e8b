"""How a language writes numbers, dates and times, from Babel's copy of CLDR."""

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import cache
from typing import NamedTuple

import regex
from babel import Locale, UnknownLocaleError

from reportgen.wording import caseless

# Variants whose words turn up in any text of the language: "bn" is British, and "lakh" Indian.
_VARIANTS = {"en": ("en_GB", "en_IN"), "zh": ("zh_Hant",), "pt": ("pt_PT",), "sr": ("sr_Latn",), "es": ("es_MX",)}
_DIRECTION_MARKS = re.compile("[\u200e\u200f\u061c]")
_QUOTED_OR_HAN = regex.compile(r"'([^']+)'|([\p{Han}\p{Hangul}]+)")
# "o'clock" is in no time pattern, and Chinese speech has 点 for the 时 of its patterns.
_FURTHER_HOUR_WORDS = ("o'clock", "o’clock", "点", "點", "h")


@cache
def locales_of(language: str) -> list[Locale]:
    """CLDR's locales for the language, its main one first. Empty if CLDR lacks it."""
    found = []
    for name in (language, *_VARIANTS.get(language, ())):
        with suppress(UnknownLocaleError, ValueError):
            found.append(Locale.parse(name))
    return [] if language == "und" else found


def cleaned(name: str) -> str:
    """One of CLDR's names, in the form in which it is looked up in a text."""
    return caseless(" ".join(_DIRECTION_MARKS.sub("", name).replace("'.'", "").split())).rstrip(".")


class Marks(NamedTuple):
    """Which of point and comma may be a decimal mark, and which may group thousands."""

    decimal: frozenset[str]
    group: frozenset[str]


def marks_of(language: str) -> Marks:
    if not locales_of(language):
        return Marks(frozenset(), frozenset())
    symbols = locales_of(language)[0].number_symbols["latn"]
    return Marks(frozenset({symbols["decimal"]}), frozenset({symbols["group"]}))


@cache
def scale_words(language: str) -> dict[str, int]:
    """'million' -> 1,000,000, in every plural form and abbreviation."""
    scales: dict[str, int] = {}
    for locale in locales_of(language):
        for length in ("long", "short"):
            for by_size in locale.compact_decimal_formats.get(length, {}).values():
                for size, form in by_size.items():
                    word = cleaned(form.pattern.partition(";")[0].replace("0", ""))
                    if word:  # '000 thousand' is the form for 100,000
                        scales.setdefault(
                            word, int(size) // 10 ** max(form.pattern.partition(";")[0].count("0") - 1, 0)
                        )
    return scales


@cache
def month_names(language: str) -> dict[str, int]:
    """A month's name -> its number, from 1. Names with digits, such as 12月, are left out."""
    return {name: number for name, number in _names(language, "months") if not any(map(str.isdigit, name))}


@cache
def weekday_names(language: str) -> dict[str, int]:
    """A weekday's name -> its number. Abbreviations that are words too, such as 'sun', are left out."""
    widths = ("wide", "abbreviated") if language == "zh" else ("wide",)
    return dict(_names(language, "days", widths))


def _names(language: str, kind: str, widths: Sequence[str] = ("wide", "abbreviated")) -> Iterator[tuple[str, int]]:
    for locale in locales_of(language):
        for context in ("format", "stand-alone"):
            for width in widths:
                for number, name in getattr(locale, kind)[context][width].items():
                    yield cleaned(name).removeprefix("de "), number


@cache
def day_periods(language: str) -> dict[str, str]:
    """A word beside a time -> 'am' or 'pm'. English's are understood everywhere."""
    periods = {"am": "am", "a.m": "am", "pm": "pm", "p.m": "pm"}
    for locale in locales_of(language):
        names = locale.day_periods["format"]["abbreviated"]
        periods |= {cleaned(names[period]): period for period in ("am", "pm") if period in names}
    if language == "de":  # "um 7 am Montag"
        del periods["am"]
    return periods


@cache
def hour_words(language: str) -> frozenset[str]:
    """The words that follow the hour of the day, such as 'Uhr'."""
    words = set(_FURTHER_HOUR_WORDS)
    for locale in locales_of(language):
        pattern = locale.datetime_skeletons["H"].pattern
        words |= {cleaned(quoted or han) for quoted, han in _QUOTED_OR_HAN.findall(pattern)}
    return frozenset(words)
