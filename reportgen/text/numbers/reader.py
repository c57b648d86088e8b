"""The quantities of a text: each number with its scale, sign, unit and clock."""

import re
import unicodedata
from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import replace
from decimal import Decimal
from functools import lru_cache
from itertools import accumulate, chain, pairwise

import regex

from reportgen.text.numbers.locales import (
    Marks,
    day_periods,
    hour_words,
    marks_of,
    month_names,
    scale_words,
    weekday_names,
)
from reportgen.text.numbers.quantity import Form, Quantity
from reportgen.text.numbers.spelling import numerals_of, spellings_of, squeezed
from reportgen.text.numbers.terms import Term, combined, digit_terms, word_terms
from reportgen.text.numbers.units import CLOCK, HOUR, dimension_of, unit_names
from reportgen.text.scripts import UNSPACED_LETTERS, UNSPACED_SCRIPTS, script_of
from reportgen.wording import caseless

_LETTER = rf"[\p{{L}}--[{UNSPACED_LETTERS}\p{{Hangul}}\p{{Hebrew}}\p{{Arabic}}]]"
# A380, COVID-19 and 5G. Hebrew and Arabic join their prepositions to a number, and Chinese everything.
_NAME_BEFORE = regex.compile(rf"(?V1r)(?:{_LETTER}|\p{{Lu}}{_LETTER}*-|_)\Z")
_NAME_AFTER = regex.compile(r"\p{Lu}(?<=[A-Z])|[a-z]+\d")
_MINUS_BEFORE = regex.compile(rf"(?r)(?:^|[\s(\[:：=,，{UNSPACED_LETTERS}])([-−–])\p{{Sc}}?\Z")
_RANGE_GAP = regex.compile(r"\s*(?:[-–—~～/]|\p{L}{1,4})\s*\p{Sc}?")
_ROMAN = re.compile(r"\b(?=[IVX])(X{0,3})(IX|IV|V?I{0,3})(?=e?\b)")
_ROMAN_UNITS = ("", "I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX")
_ENDS_A_WORD = regex.compile(rf"(?V1)(?<!{_LETTER})|(?![{_LETTER}\p{{M}}])")
# "5 in the morning", "1st" and "1970s" are no measures, though "6in", "12 st" and "30s" are.
_LOOKS_LIKE_A_UNIT = re.compile(r"(?i)\Win|(?<=1)st|(?<=[12]\d\d0)s")
_MARKS_OF_A_UNIT = " -\u00a0\u202f"

_REMEMBERED_TEXTS = 16  # a segment's source and references are asked about for every output
_CONTEXT = 12
_YEARS = range(1000, 2100)
_HOURS_ON_A_CLOCK, _HOURS_IN_A_DAY, _MINUTES_IN_AN_HOUR = 12, 24, 60
# A shorter month name, such as "may" or "mar", is a month only beside a number.
_SHORTEST_SURE_MONTH = 4
# Inflection changes a word's last letters, but a shorter stem would be found by chance.
_ENDING, _SHORTEST_STEM = 2, 4
_SCRIPTS_WITH_PREFIXES = ("HEBREW", "ARABIC", "HANGUL")


class NumberReader:
    def __init__(self, language: str, marks: Marks | None = None) -> None:
        self.language = language
        self._marks = marks or marks_of(language)
        self._months = _Finder(month_names(language))
        self._weekdays = _Finder(weekday_names(language))
        names = chain(scale_words(language), unit_names(language), day_periods(language), hour_words(language))
        self._name_beginnings = {name[:length] for name in names for length in range(1, len(name) + 1)}

    def quantities(self, text: str) -> list[Quantity]:
        """Every number of the text with its unit, in order."""
        prose = self._weekdays.masked(text)  # 星期二 has no two in it
        terms = sorted(
            [*digit_terms(prose, self._marks), *word_terms(prose, self.language)], key=lambda term: term.start
        )
        found = [self._described(text, term, is_vague) for term, is_vague in combined(terms, text, self.language)]
        found = self._with_shared_scales(text, self._with_times(text, found))
        return sorted([*found, *self._month_quantities(text), *_roman_numerals(text)], key=lambda each: each.start)

    def weekdays(self, text: str) -> dict[int, tuple[int, int]]:
        """Day of the week -> where the text names it."""
        names = weekday_names(self.language)
        return {
            names[caseless(day[0])]: day.span() for day in self._weekdays.matches(text) if caseless(day[0]) in names
        }

    def may_spell(self, value: Decimal, text: str) -> bool:
        """Whether some word could be the number in a form that `quantities` does not read, as in 'dreimal'."""
        if value != value.to_integral_value():
            return False
        months = [name for name, number in month_names(self.language).items() if number == value and len(name) > 3]
        spellings = spellings_of(int(value), self.language).union(map(squeezed, months))
        joined, starts = _run_together(text)
        for spelling in spellings:
            stem = spelling[: max(_SHORTEST_STEM, len(spelling) - _ENDING)]
            anywhere = script_of(stem[0]) in (*UNSPACED_SCRIPTS, *_SCRIPTS_WITH_PREFIXES)
            if stem in joined and any(anywhere or found.start() in starts for found in re.finditer(stem, joined)):
                return True
        return False

    def may_say_minus(self, text: str) -> bool:
        """True if the text may give a negative sign in words, as in 'minus five' or 'five below zero'."""
        words = squeezed(text)
        return any(word in words for word in numerals_of(self.language).minus) or self.may_spell(Decimal(0), text)

    def _described(self, text: str, term: Term, is_vague: bool) -> Quantity:
        start, end, values = term.start, term.end, term.values
        scale, scale_end = self._name_after(text, end, scale_words(self.language))
        unit, unit_end = self._name_after(text, end, unit_names(self.language))
        if scale and not term.is_word:
            scaled = frozenset(value * scale_words(self.language)[scale] for value in values)
            # 5m is metres or millions, and 4K may be a screen.
            values, end = scaled | values if unit or len(scale) == 1 else scaled, scale_end
            if not unit:
                unit, unit_end = self._name_after(text, end, unit_names(self.language))
        is_unit = not _LOOKS_LIKE_A_UNIT.fullmatch(text, end, unit_end)
        units = unit_names(self.language).get(unit, frozenset()) if is_unit else frozenset()
        if sign := self._sign_before(text, start):
            units, start = unit_names(self.language)[sign], start - len(sign)
        elif units:
            end = unit_end

        form = Form.WORDS if term.is_word else Form.DIGITS
        before = text[max(0, start - _CONTEXT) : start]
        if form is Form.DIGITS and (_NAME_BEFORE.search(before) or (end == term.end and _NAME_AFTER.match(text, end))):
            form = Form.INCIDENTAL
        minus = _MINUS_BEFORE.search(before) if form is Form.DIGITS else None
        # "5 -7" is a range that was spaced unevenly.
        is_negative = minus is not None and not before[: minus.start(1)].rstrip()[-1:].isdigit()
        return Quantity(
            start=start - (len(before) - minus.start(1)) if minus and is_negative else start,
            end=end,
            form=form,
            values=values,
            equivalents=frozenset() if units else _short_years(values),
            parts=term.parts if HOUR in units or not units else (),  # 20.1% is no date
            units=units,
            is_negative=is_negative,
            is_vague=is_vague,
        )

    def _name_after(self, text: str, place: int, names: Collection[str]) -> tuple[str, int]:
        """The longest of the names that follows as a whole word, and where it ends."""
        start = place + 1 if text[place : place + 1] in tuple(_MARKS_OF_A_UNIT) else place
        longest = "", place
        for end in range(start + 1, len(text) + 1):
            name = caseless(text[start:end])
            if name not in self._name_beginnings:
                break
            if name in names and _ENDS_A_WORD.match(text, end):
                longest = name, end
        return longest

    def _sign_before(self, text: str, place: int) -> str:
        sign = text[place - 1 : place]
        return sign if sign and unicodedata.category(sign) == "Sc" and sign in unit_names(self.language) else ""

    def _with_times(self, text: str, found: Sequence[Quantity]) -> list[Quantity]:
        """Joins hours to their minutes, and gives each time its reading on the other clock."""
        joined: list[Quantity] = []
        for quantity in found:
            if joined and self._are_hour_and_minutes(text, joined[-1], quantity):
                hour, minutes = max(joined[-1].values), max(quantity.values)
                time = Quantity(joined[-1].start, quantity.end, Form.DIGITS, frozenset({hour + minutes / 100}))
                joined[-1] = self._on_the_clock(text, replace(time, parts=(hour, minutes)), is_time=True)
            else:
                joined.append(self._on_the_clock(text, quantity, is_time=False))
        return joined

    def _are_hour_and_minutes(self, text: str, hour: Quantity, minutes: Quantity) -> bool:
        shape = re.match(r"\d{1,2}\s?(\D{1,4}?)\s?\d\d(?![\d.,]?\d)", text[hour.start : minutes.end + 2])
        if not shape or minutes.start >= hour.start + shape.end():
            return False
        if max(hour.values) > _HOURS_IN_A_DAY or max(minutes.values) >= _MINUTES_IN_AN_HOUR:
            return False
        return shape[1] in ":：" or caseless(shape[1]) in hour_words(self.language)

    def _on_the_clock(self, text: str, quantity: Quantity, is_time: bool) -> Quantity:
        value = max(quantity.values)
        if value >= _HOURS_IN_A_DAY + 1:
            return quantity
        period, period_end = self._name_after(text, quantity.end, day_periods(self.language))
        hour_word, _ = self._name_after(text, quantity.end, hour_words(self.language))
        if not (is_time or period or hour_word or HOUR in quantity.units):
            return quantity
        is_late = value >= _HOURS_ON_A_CLOCK + 1
        other_clock = {value - _HOURS_ON_A_CLOCK if value >= _HOURS_ON_A_CLOCK else value, value + _HOURS_ON_A_CLOCK}
        if value == _HOURS_IN_A_DAY:
            other_clock.add(Decimal(0))
        if is_time:  # soldiers and timetables write 05:00 as 0500
            other_clock.add(value * 100)
        half = day_periods(self.language).get(period) or ("pm" if is_late and (is_time or hour_word) else "")
        return replace(
            quantity,
            end=period_end,
            form=Form.DIGITS if quantity.form is Form.INCIDENTAL and (period or hour_word) else quantity.form,
            equivalents=frozenset(other_clock),
            units=frozenset({f"{CLOCK}-{half}"}) if half else quantity.units,
        )

    def _with_shared_scales(self, text: str, found: list[Quantity]) -> list[Quantity]:
        """Gives a range's first number the scale or unit of its second, as in '3 to 5 million'."""
        for place, (first, second) in enumerate(pairwise(found)):
            if first.units - second.units or not _RANGE_GAP.fullmatch(text, first.end, second.start):
                continue
            ratios = {Decimal(size) for size in scale_words(self.language).values() if size <= max(second.values)}
            equivalents = (
                {value * max(ratios) for value in first.values} if ratios and max(first.values) < max(ratios) else set()
            )
            if second.equivalents and max(second.values) <= _HOURS_IN_A_DAY:
                equivalents |= {
                    value + step for value in first.values for step in (-_HOURS_ON_A_CLOCK, _HOURS_ON_A_CLOCK)
                }
            shared_units = frozenset(unit for unit in second.units if dimension_of(unit) != CLOCK)
            found[place] = replace(
                first, equivalents=first.equivalents | equivalents, units=first.units or shared_units
            )
        return found

    def _month_quantities(self, text: str) -> Iterator[Quantity]:
        for month in self._months.matches(text):
            number = month_names(self.language).get(caseless(month[0]))
            nearby = text[max(0, month.start() - _CONTEXT // 2) : month.end() + _CONTEXT // 2]
            is_lower_case_english = self.language == "en" and month[0].islower()  # "may", "march"
            is_sure = (
                len(month[0]) >= _SHORTEST_SURE_MONTH or any(map(str.isdigit, nearby))
            ) and not is_lower_case_english
            if number:
                yield Quantity(
                    month.start(), month.end(), Form.MONTH if is_sure else Form.INCIDENTAL, frozenset({Decimal(number)})
                )


class _Finder:
    """Finds whole words, in any case."""

    def __init__(self, names: Collection[str]) -> None:
        choices = "|".join(map(regex.escape, sorted(names, key=lambda name: (-len(name), name)))) or "(?!)"
        self._pattern = regex.compile(rf"(?V1i)(?<!{_LETTER})(?:{choices})(?!{_LETTER})")
        self._names = {caseless(name) for name in names}

    def matches(self, text: str) -> list["regex.Match[str]"]:
        # The pattern is slow, and most texts have none of the names.
        has_any = any(map(caseless(text).__contains__, self._names))
        return list(self._pattern.finditer(text)) if has_any else []

    def masked(self, text: str) -> str:
        return self._pattern.sub(lambda found: "\0" * len(found[0]), text) if self.matches(text) else text


@lru_cache(maxsize=_REMEMBERED_TEXTS)
def _run_together(text: str) -> tuple[str, set[int]]:
    """The words as one string, since a spelling may run over several, and where each starts."""
    words = [squeezed(word) for word in re.split(r"[\s'’-]+", text)]
    return "".join(words), set(accumulate(map(len, words), initial=0))


def _short_years(values: Iterable[Decimal]) -> frozenset[Decimal]:
    """The short forms of a year: 90 for the 1990s, and 19 for the century of the 1800s."""
    years = [int(value) for value in values if value == value.to_integral_value() and int(value) in _YEARS]
    return frozenset(Decimal(short) for year in years for short in (year % 100, year // 100 + 1))


def _roman_numerals(text: str) -> Iterator[Quantity]:
    for numeral in _ROMAN.finditer(text):
        if len(numeral[0]) > 1:
            value = 10 * len(numeral[1]) + _ROMAN_UNITS.index(numeral[2])
            yield Quantity(numeral.start(), numeral.end(), Form.INCIDENTAL, frozenset({Decimal(value)}))
