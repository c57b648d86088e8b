"""The numbers of one text, and whether they account for a number of another."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping
from decimal import Decimal
from functools import cached_property
from itertools import pairwise

from reportgen.text.links import blanked, links_in
from reportgen.text.numbers.quantity import Form, Quantity
from reportgen.text.numbers.reader import NumberReader
from reportgen.text.numbers.units import PERCENT
from reportgen.text.placeholders import prose_of

_WIDEST_SHARE = len(" out of every ")  # between its two numbers


class Statement:
    def __init__(self, text: str, reader: NumberReader) -> None:
        self.text, self.reader = text, reader
        self.prose = prose_of(text)
        self.quantities = reader.quantities(self.prose)

    def shown(self, quantity: Quantity) -> str:
        return self.text[quantity.start : quantity.end]

    def place_of(self, quantity: Quantity) -> float:
        return quantity.start / len(self.text)

    def weekdays(self) -> dict[int, tuple[int, int]]:
        return self.reader.weekdays(self.prose)

    def months(self) -> dict[int, tuple[int, int]]:
        return {int(max(own.values)): (own.start, own.end) for own in self.quantities if own.form is Form.MONTH}

    def with_value_of(self, quantity: Quantity) -> list[Quantity]:
        """Of several that say just the same, the first."""
        return _looked_up(quantity.values, self._by_value)

    def with_value_like(self, quantity: Quantity) -> list[Quantity]:
        """Also those that give it in another way, as 6 pm does 18:00."""
        same = _looked_up(quantity.values | quantity.equivalents, self._by_value)
        return same + _looked_up(quantity.values, self._by_equivalent)

    def times_stated(self, quantity: Quantity) -> int:
        return max(self._counts[value] for value in quantity.values)

    def accounts_for(self, quantity: Quantity, other: "Statement") -> bool:
        """Whether this text gives a number of the other in some way. Unless by its value, that takes a search."""
        return (
            bool(self.with_value_of(quantity))
            or any(other._is_given_by(own, quantity) and self._is_spare(own, quantity, other) for own in self.distinct)
            or self._has_parts_of(quantity)
            or self._has_in_broken_link(quantity, other)
            or (PERCENT in quantity.units and not self._percentages.isdisjoint(quantity.values))
            or any(self.reader.may_spell(value, self._unread) for value in quantity.values | quantity.equivalents)
        )

    def _is_given_by(self, their: Quantity, own: Quantity) -> bool:
        """A time may be said as its parts, "thirty past ten". So may the date 25.12, if this text has both."""
        if not own.values.isdisjoint(their.parts) and (their.equivalents or self._has_parts_of(their)):
            return True
        return their.may_stand_for(own)

    def _is_spare(self, own: Quantity, quantity: Quantity, other: "Statement") -> bool:
        """An excuse uses up what it explains: the 2:50 that both texts have is not also a 250.

        But a measure may be given twice, as in "150 feet (45 m)".
        """
        on_other_clock = own.equivalents - quantity.values if own.parts else ()
        uses = other.times_stated(own) + sum(other._counts[value] for value in on_other_clock)
        return self.times_stated(own) > uses or own.measures_the_same_as(quantity)

    def _has_parts_of(self, quantity: Quantity) -> bool:
        """10.00 is ten o'clock, but 0.5 is no five."""
        parts = quantity.parts
        return bool(parts and parts[0]) and all(
            part in self._by_value or part in self._by_equivalent for part in parts if part
        )

    def _has_in_broken_link(self, quantity: Quantity, other: "Statement") -> bool:
        """A link that the other text broke up has left its digits lying about."""
        digits = re.compile(rf"(?<!\d){re.escape(other.shown(quantity))}(?!\d)")
        return any(digits.search(link) and link not in other.text for link in self._links)

    @cached_property
    def distinct(self) -> list[Quantity]:
        return list({each.meaning: each for each in reversed(self.quantities)}.values())[::-1]

    @cached_property
    def _by_value(self) -> dict[Decimal, list[Quantity]]:
        return _indexed((value, own) for own in self.distinct for value in own.values)

    @cached_property
    def _by_equivalent(self) -> dict[Decimal, list[Quantity]]:
        return _indexed((value, own) for own in self.distinct for value in own.equivalents)

    @cached_property
    def _counts(self) -> Counter[Decimal]:
        return Counter(value for own in self.quantities for value in own.values)

    @cached_property
    def _percentages(self) -> set[Decimal]:
        """What its shares come to: 40 for "four in ten"."""
        pairs = ((one, other) for one, other in pairwise(self.quantities) if other.start - one.end <= _WIDEST_SHARE)
        shares = (sorted([max(one.values), max(other.values)]) for one, other in pairs)
        return {Decimal(round(100 * part / whole)) for part, whole in shares if part < whole}

    @cached_property
    def _links(self) -> set[str]:
        return {link.text for link in links_in(self.text)}

    @cached_property
    def _unread(self) -> str:
        return blanked(self.prose, [(own.start, own.end) for own in self.quantities])


def _indexed(pairs: Iterable[tuple[Decimal, Quantity]]) -> dict[Decimal, list[Quantity]]:
    index = defaultdict(list)
    for value, quantity in pairs:
        index[value].append(quantity)
    return dict(index)


def _looked_up(values: Iterable[Decimal], index: Mapping[Decimal, list[Quantity]]) -> list[Quantity]:
    return [own for value in sorted(values) for own in index.get(value, ())]
