"""A number as a text states it, and when two say the same."""

import math
from dataclasses import dataclass
from decimal import Decimal
from enum import Enum, auto

from reportgen.text.numbers.units import converted, dimension_of, usual_conversions

# A converted measure is rounded: 150 feet are 45 metres, though not 50.
_CONVERSION_TOLERANCE = 0.06
# "Several million" stands for anything from a fraction of one up to the next scale.
_VAGUE_RANGE = (Decimal("0.25"), 1000)


class Form(Enum):
    DIGITS = auto()
    WORDS = auto()
    MONTH = auto()
    # Digits in a name, such as A380, and Roman numerals. They can explain another text's number, but are none.
    INCIDENTAL = auto()


@dataclass(frozen=True)
class Quantity:
    start: int
    end: int
    form: Form
    # Without the sign. Several where the writing is ambiguous. The time 10:30 is 10.30.
    values: frozenset[Decimal]
    # What another text may write for it, as '90 for 1990, or 6 for 18:00.
    equivalents: frozenset[Decimal] = frozenset()
    # The numbers that it would be if it were not one, as 10 and 30 for 10:30.
    parts: tuple[Decimal, ...] = ()
    units: frozenset[str] = frozenset()
    is_negative: bool = False
    # A scale word with no number that could be read before it.
    is_vague: bool = False

    @property
    def meaning(self) -> tuple[object, ...]:
        """All but its place."""
        return self.form, self.values, self.equivalents, self.parts, self.units, self.is_negative, self.is_vague

    def has_value_of(self, other: "Quantity") -> bool:
        return not self.values.isdisjoint(other.values)

    def may_stand_for(self, other: "Quantity") -> bool:
        return self.has_value_of(other) or self._covers(other) or other._covers(self)

    def measures_the_same_as(self, other: "Quantity") -> bool:
        """True if both have a unit of one kind, such as length or currency."""
        return not set(map(dimension_of, self.units)).isdisjoint(map(dimension_of, other.units))

    def contradicts_unit_of(self, other: "Quantity") -> bool:
        return self.measures_the_same_as(other) and self.units.isdisjoint(other.units)

    def _covers(self, other: "Quantity") -> bool:
        if not self.equivalents.isdisjoint(other.values):
            return True
        if self.is_vague:
            low, high = (min(self.values) * factor for factor in _VAGUE_RANGE)
            return any(low <= value < high for value in other.values)
        return bool(self.units) and self.converts_to(other)

    def converts_to(self, other: "Quantity", tolerance: float = _CONVERSION_TOLERANCE) -> bool:
        """True if a conversion gives the other's value. If its unit is unknown, any usual one is tried."""
        own, theirs = self._signed(), other._signed()
        for unit in self.units - other.units:
            for into in other.units or usual_conversions(unit):
                exact = [converted(value, unit, into) for value in own]
                for value in (each for each in exact if each is not None):
                    if any(math.isclose(value, each, rel_tol=tolerance) for each in theirs):
                        return True
        return False

    def _signed(self) -> list[float]:
        return [-float(value) if self.is_negative else float(value) for value in self.values]
