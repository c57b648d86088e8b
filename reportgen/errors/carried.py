"""What must carry over from the source unchanged: numbers, placeholders and tags, and a glossary's terms.

Each function returns what went wrong in one output, in a few words, or the empty string.
"""

import math
import re
import unicodedata
from collections import Counter
from collections.abc import Callable, Sequence
from typing import NamedTuple

import regex

_URL = re.compile(r"https?://\S+")
_NUMBER = re.compile(r"\d{1,3}(?:[ ,.'’\u00a0\u202f\u2009٬]\d{3}(?!\d))+(?:[.,٫]\d+)?|\d+(?:[.,٫]\d+)?")
_THOUSANDS_MARK = re.compile(r"\D(?=\d{3}(?!\d))")
_DIGIT = re.compile(r"\d")
_DIGITS = re.compile(r"\d+")
# Smaller numbers are often written as words, and hours change with the clock.
_LARGEST_SPELLED = 24
_ROUND_SPELLED = ("100", "1000")
_IMPERIAL_UNIT = re.compile(
    r"(?i)\d[\s-]*(?:f[eo]+t|ft|inch|in\.|mile|mph|pound|lb|yard|gallon|ounce|oz|acre|°\s?F|degrees)"
)
# To centimetres, metres, kilometres, kilograms, litres, grams and hectares.
_METRIC_FACTORS = (2.54, 0.3048, 0.000_304_8, 1.609, 0.4536, 0.9144, 3.785, 28.35, 0.4047)
_MAY_HAVE_PLACEHOLDER = re.compile(r"[%{<]")
_PLACEHOLDER = re.compile(
    r"""\{\{[^{}]{1,80}\}\} | [%$]?\{[\w.$]{0,80}(?:[:!][^{}]{0,20})?\}   # {{ name }}, %{name}, {0:.2f}
      | %\(\w+\)[-+#0-9.]*[a-zA-Z] | %[A-Za-z_]\w{1,60}%                  # %(name)s, %name%
      | (?<!\d)%(?:\d+\$)?[-+#0]?\d*(?:\.\d+)?l{0,2}[sdifux@](?![a-z])    # printf
      | (?<!\d)%\d(?!\d)                                                  # %1
      | </?[A-Za-z][\w:.-]{0,40}(?:\s+[\w:.-]+=[^<>]{0,300})?\s*/?>       # tags
    """,
    re.VERBOSE,
)
_TRANSLATED_ATTRIBUTE = re.compile(r"""\s(?:alt|title|placeholder|aria-label)=(?:"[^"]*"|'[^']*')""")
# Spacing and quotes that do not change what a placeholder or tag means.
_FREE_FORM = r"""\s+(?=[}/>])|(?<=\{)\s+|["']"""
_UNSPACED_LETTER = regex.compile(r"[\p{Han}\p{Hiragana}\p{Katakana}\p{Thai}\p{Hangul}]")


def numbers_in(text: str) -> set[str]:
    """In one spelling for every locale: '1.234,50' and '1,234.5' are both '1234.5'."""
    if not _DIGIT.search(text):
        return set()
    return {_canonical(number) for number in _NUMBER.findall(_URL.sub("", text))}


def _canonical(number: str) -> str:
    if not number.isascii():
        number = "".join(str(unicodedata.digit(character, character)) for character in number)
    joined = number if number.startswith("0") else _THOUSANDS_MARK.sub("", number)
    whole, _, fraction = re.sub(r"\D", ".", joined).partition(".")
    return f"{whole.lstrip('0') or 0}.{fraction.rstrip('0')}".rstrip(".")


class NumberRule(NamedTuple):
    """Only a number that the source and every reference write in digits is demanded, so conversions are allowed."""

    required: set[str]
    allowed: set[str]
    may_convert: bool

    @staticmethod
    def of(source: str | None, references: Sequence[str]) -> "NumberRule":
        found = [numbers_in(text) for text in (*filter(None, [source]), *references)]
        return NumberRule(set.intersection(*found), set.union(*found), bool(source and _IMPERIAL_UNIT.search(source)))

    def fault(self, output: str) -> str:
        written = numbers_in(output)
        # Dates, times and scores regroup their digits: 3.10 and 3:10.
        groups = {group.lstrip("0") for group in _DIGITS.findall(output)} | written
        lost = sorted(
            number
            for number in self.required - written
            if not all(part.lstrip("0") in groups or f"{part}0" in groups for part in number.split("."))
        )
        afternoon = {str(int(number) + 12) for number in self.allowed if len(number) <= 2 and number.isdecimal()}
        invented = sorted(written - self.allowed - afternoon)
        if self.may_convert:
            lost = [number for number in lost if not any(_converts(float(number), float(other)) for other in invented)]
        if not invented:
            lost = [
                number
                for number in lost
                if "." in number or (float(number) > _LARGEST_SPELLED and number not in _ROUND_SPELLED)
            ]
        return _lost_and_added(lost, invented) if lost else ""


def _converts(imperial: float, metric: float) -> bool:
    exact = [imperial * factor for factor in _METRIC_FACTORS] + [(imperial - 32) / 1.8]
    return any(math.isclose(value, metric, rel_tol=0.05) for value in exact)


def placeholders_in(text: str) -> Counter[str]:
    if not _MAY_HAVE_PLACEHOLDER.search(text):
        return Counter()
    found = _PLACEHOLDER.findall(text)
    return Counter(re.sub(_FREE_FORM, "", _TRANSLATED_ATTRIBUTE.sub("", each)) for each in found)


def placeholder_fault(output: str, source: Counter[str], references: Sequence[Counter[str]]) -> str:
    """A source without any may be a message key, and then the reference says what is expected."""
    written = placeholders_in(output)
    if written in references or (source and written == source):
        return ""
    expected = source or references[0]
    return _lost_and_added(list(expected - written), list(written - expected))


def _lost_and_added(lost: Sequence[str], added: Sequence[str]) -> str:
    return "; ".join(f"{verb} {', '.join(items[:5])}" for verb, items in (("lost", lost), ("added", added)) if items)


class Glossary:
    """Terms match in any case and any inflected form."""

    def __init__(self, entries: Sequence[tuple[str, list[str]]], lemmas_of: Callable[[str], list[str]]) -> None:
        self._lemmas_of = lemmas_of
        self._targets = {source.casefold(): targets for source, targets in entries}
        # Longest first, so that 'hard drive' is not also taken for 'drive'.
        terms = sorted(self._targets, key=len, reverse=True)
        spaced = [term for term in terms if not _UNSPACED_LETTER.search(term)]
        unspaced = [term for term in terms if _UNSPACED_LETTER.search(term)]
        self._pattern = regex.compile(
            r"(?<!\w)(\L<spaced>)(?:e?s)?(?!\w)|(\L<unspaced>)", spaced=spaced or ["\0"], unspaced=unspaced or ["\0"]
        )

    def terms_in(self, source: str) -> list[str]:
        return list(dict.fromkeys(spaced or unspaced for spaced, unspaced in self._pattern.findall(source.casefold())))

    def fault(self, output: str, terms: Sequence[str]) -> str:
        missed = [term for term in terms if not any(self._has(output, target) for target in self._targets[term])]
        return "; ".join(f"{term} → {self._targets[term][0]}" for term in missed)

    def _has(self, output: str, target: str) -> bool:
        # A long term may stand inside a compound; a short one would be found there by accident.
        inside = len(target) > 4 or _UNSPACED_LETTER.search(target)
        if inside and target.casefold() in output.casefold():
            return True
        return f" {' '.join(self._lemmas_of(target))} " in f" {' '.join(self._lemmas_of(output))} "
