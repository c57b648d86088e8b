"""Units and currencies: their names in a language, and how one converts to another."""

import re
from collections import defaultdict
from collections.abc import Sequence
from functools import cache
from itertools import chain
from typing import Any

from babel.numbers import get_currency_name, get_currency_symbol
from babel.units import format_unit

from reportgen.text.numbers.locales import cleaned, locales_of

CURRENCY, CLOCK, HOUR, PERCENT = "currency", "clock", "duration-hour", "concentr-percent"

# CLDR's name for a unit, which begins with its dimension -> its size in that dimension's base unit.
_SIZES = {
    "length-millimeter": 0.001, "length-centimeter": 0.01, "length-meter": 1, "length-kilometer": 1000,
    "length-inch": 0.0254, "length-foot": 0.3048, "length-yard": 0.9144, "length-mile": 1609.344,
    "mass-microgram": 1e-6, "mass-milligram": 0.001, "mass-gram": 1, "mass-kilogram": 1000, "mass-tonne": 1e6,
    "mass-ounce": 28.35, "mass-pound": 453.6, "mass-stone": 6350,
    "volume-milliliter": 0.001, "volume-liter": 1, "volume-gallon": 3.785, "volume-pint": 0.52, "volume-cup": 0.24,
    "volume-fluid-ounce": 0.0296,
    "area-square-meter": 1, "area-square-kilometer": 1e6, "area-hectare": 1e4,
    "area-square-foot": 0.0929, "area-square-mile": 2.59e6, "area-acre": 4047,
    "speed-kilometer-per-hour": 1, "speed-mile-per-hour": 1.609,
    "duration-second": 1, "duration-minute": 60, HOUR: 3600, "duration-day": 86_400, "duration-week": 604_800,
    "duration-month": 2.63e6, "duration-year": 3.156e7, "duration-decade": 3.156e8, "duration-century": 3.156e9,
    "digital-kilobyte": 1, "digital-megabyte": 1e3, "digital-gigabyte": 1e6, "digital-terabyte": 1e9,
    PERCENT: 0.01, "concentr-permille": 0.001,
    "temperature-celsius": 1, "temperature-fahrenheit": 5 / 9,
}  # fmt: skip
_FAHRENHEIT_AT_FREEZING = 32
IMPERIAL = frozenset(
    name for name in _SIZES if re.search("inch|foot|yard|mile|ounce|pound|stone|gallon|pint|cup|acre|fahrenheit", name)
)
# A translation that says "dollar" for "US dollar" is right, so currencies are told apart by family only.
_CURRENCY_FAMILIES = {
    "dollar": ("USD", "CAD", "AUD"), "euro": ("EUR",), "pound": ("GBP",), "yuan": ("CNY",), "yen": ("JPY",),
    "rupee": ("INR",), "rouble": ("RUB",), "franc": ("CHF",), "won": ("KRW",), "crown": ("CZK", "SEK", "NOK", "DKK"),
    "zloty": ("PLN",), "hryvnia": ("UAH",), "shekel": ("ILS",), "lira": ("TRY",), "real": ("BRL",), "peso": ("MXN",),
}  # fmt: skip
# Signs mean the same in any language's text, whatever its own standard prefers.
_SIGNS = {"$": ("dollar", "peso"), "€": ("euro",), "£": ("pound",), "¥": ("yen", "yuan"), "￥": ("yen", "yuan")}
# What people call money, where CLDR has only its formal name.
_EVERYDAY_NAMES = {
    "en": {"bucks": "dollar", "quid": "pound"},
    "zh": {"元": "yuan", "块": "yuan", "塊": "yuan"},
}
# Between them these take every plural form of the languages with the most.
_SAMPLE_COUNTS = (1, 2, 5, 1.5)
_SAMPLE_NUMBER = re.compile(r"\d+(?:[.,٫]\d+)?")
# Shorter words of a currency's name, such as "US" and "des", say nothing on their own.
_SHORTEST_CURRENCY_WORD = 4


@cache
def unit_names(language: str) -> dict[str, frozenset[str]]:
    """A name or sign -> the units that it may mean: 'pounds' is a mass or a currency."""
    names: dict[str, set[str]] = defaultdict(set)
    for locale in locales_of(language):
        for unit in _SIZES:
            for name in _unit_forms(unit, locale, ("long", "short")):
                names[name].add(unit)
        for family, codes in _CURRENCY_FAMILIES.items():
            for name in chain.from_iterable(_currency_forms(code, locale) for code in codes):
                names[name].add(f"{CURRENCY}-{family}")
    # Symbols are international: Russian has кг, and writes kg too.
    for unit in _SIZES.keys() - IMPERIAL if language != "en" else ():
        for name in _unit_forms(unit, locales_of("en")[0], ("short",)):
            if name not in names and not unit.startswith("duration"):
                names[name].add(unit)
    for units in names.values():
        if "mass-ounce" in units:  # of paint or milk, too
            units.add("volume-fluid-ounce")
    for sign, families in _SIGNS.items():
        names[sign] |= {f"{CURRENCY}-{family}" for family in families}
    for name, family in _EVERYDAY_NAMES.get(language, {}).items():
        names[name].add(f"{CURRENCY}-{family}")
    for word in ("", "'", '"'):  # more often quotation marks than feet and inches
        names.pop(word, None)
    return {name: frozenset(units) for name, units in names.items()}


def _unit_forms(unit: str, locale: Any, lengths: Sequence[Any]) -> set[str]:
    forms = {format_unit(count, unit, length, locale=locale) for length in lengths for count in _SAMPLE_COUNTS}
    # Without data for a unit, Babel writes its internal name.
    return {cleaned(_SAMPLE_NUMBER.split(form)[-1]) for form in forms if unit not in form}


def _currency_forms(code: str, locale: Any) -> set[str]:
    forms = {code.lower(), cleaned(get_currency_symbol(code, locale))}
    for count in _SAMPLE_COUNTS:
        name = cleaned(get_currency_name(code, count, locale))
        forms |= {name, *(word for word in re.split("[ -]", name) if len(word) >= _SHORTEST_CURRENCY_WORD)}
    return forms


def dimension_of(unit: str) -> str:
    return unit.partition("-")[0]


def converted(value: float, unit: str, into: str) -> float | None:
    """The value in another unit. None if the two measure different things or have no fixed rate."""
    if unit not in _SIZES or into not in _SIZES or dimension_of(unit) != dimension_of(into):
        return None
    zeros = [_FAHRENHEIT_AT_FREEZING if each == "temperature-fahrenheit" else 0 for each in (unit, into)]
    return (value - zeros[0]) * _SIZES[unit] / _SIZES[into] + zeros[1]


def usual_conversions(unit: str) -> list[str]:
    """The values that a translator may get by converting an imperial unit."""
    if unit not in IMPERIAL:
        return []
    return [other for other in _SIZES if dimension_of(other) == dimension_of(unit) and other not in IMPERIAL]
