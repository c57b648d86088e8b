"""Compares the numbers of an output with those of its source and references."""

import re
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from functools import cached_property
from typing import NamedTuple

from reportgen.checks.findings import Side
from reportgen.text.links import blanked
from reportgen.text.numbers.quantity import Form, Quantity
from reportgen.text.numbers.reader import NumberReader
from reportgen.text.numbers.units import CLOCK, CURRENCY, dimension_of
from reportgen.text.placeholders import prose_of

# "One" is also an article, and a pronoun.
_SMALLEST_TELLING_WORD = 2
# Up to here a number may hide in a word, as in "both", "twice" or "a decade", so its absence proves nothing.
_LARGEST_PARAPHRASED = 12
# The same for round numbers: "half", "a century", "fully".
_ROUND_PARAPHRASED = (24, 50, 100, 1000)
# Word order may move a number within its sentence. One that is farther off replaces nothing.
_FARTHEST_MOVE_BYTES = 150
# It also reads as a weight in stones, but is as often paraphrased as any small number.
_FIRST = "1st"
_TIME = re.compile(r"(?<!\d)0?(\d{1,2}):(\d\d)(?!\d)")
# Only a year of three digits: any other is read as a date, whose day and month can be told apart.
_DATE = re.compile(r"(?<!\d)\d{1,2}[./]\d{1,2}[./]\d{3}(?!\d)")


@dataclass(frozen=True)
class Statement:
    """The numbers of one text."""

    side: Side
    text: str
    prose: str
    reader: NumberReader
    quantities: list[Quantity]

    @staticmethod
    def of(side: Side, text: str, reader: NumberReader) -> "Statement":
        prose = prose_of(text)
        return Statement(side, text, prose, reader, reader.quantities(prose))

    def has(self, quantity: Quantity) -> bool:
        if any(own.may_stand_for(quantity) for own in self.quantities):
            return True
        # 10.00 is ten o'clock, but 0.5 is no five.
        if quantity.parts and quantity.parts[0] and all(self._has_value(part) for part in quantity.parts if part):
            return True
        # Ten and thirty, where this text has 10:30 and the other "thirty minutes past ten".
        if any(quantity.values & set(own.parts) and own.equivalents for own in self.quantities):
            return True
        return any(self.reader.may_spell(value, self._unread) for value in quantity.values)

    def has_in_link(self, digits: str) -> bool:
        return len(digits) > 1 and digits in self.text and digits not in self.prose

    def with_value_of(self, quantity: Quantity) -> list[Quantity]:
        return [own for own in self.quantities if own.has_value_of(quantity)]

    @property
    def name(self) -> str:
        return "the source" if self.side == "src" else "the reference"

    def shown(self, quantity: Quantity) -> str:
        return self.text[quantity.start : quantity.end]

    def weekdays(self) -> dict[int, tuple[int, int]]:
        return self.reader.weekdays(self.prose)

    def months(self) -> dict[int, tuple[int, int]]:
        return {int(max(own.values)): (own.start, own.end) for own in self.quantities if own.form is Form.MONTH}

    def place_of(self, quantity: Quantity) -> float:
        return quantity.start / len(self.text)

    def _has_value(self, value: Decimal) -> bool:
        return any(value in own.values or value in own.equivalents for own in self.quantities)

    @cached_property
    def _unread(self) -> str:
        return blanked(self.prose, [(own.start, own.end) for own in self.quantities])


class Fault(NamedTuple):
    detail: str
    side: Side
    start: int
    end: int
    # The same for other systems' outputs that do the same.
    kind: tuple[object, ...]


def number_faults(
    output: Statement, closest: Statement, references: Sequence[Statement], source: Statement | None
) -> list[Fault]:
    given = [source, *references] if source else list(references)
    written = _taken_apart(output.quantities, given)
    added = [each for each in written if _is_telling(each) and not any(text.has(each) for text in given)]
    added = [each for each in added if not any(_is_respelled(output.shown(each), text) for text in given)]
    # A link that the output broke up has left its digits lying about.
    added = [each for each in added if not any(text.has_in_link(output.shown(each)) for text in given)]
    expected = _taken_apart(closest.quantities, [output])
    output_by_parts = replace(output, quantities=[*output.quantities, *written])
    lost = [each for each in expected if _is_telling(each) and not output_by_parts.has(each)]
    lost_repeats = _repeated_less(expected, written)

    faults = []
    for quantity in added:
        replaced = _replaced_by(quantity, output, [*lost, *lost_repeats], closest, source)
        if replaced:
            lost = [each for each in lost if each is not replaced]
            faults.append(_changed(quantity, output, replaced, closest, source))
        elif source and quantity.form is Form.DIGITS and _is_never_paraphrased(quantity):
            detail = f"{output.shown(quantity)} is in neither the source nor a reference"
            faults.append(Fault(detail, "hyp", quantity.start, quantity.end, ("added", quantity.values)))
    for quantity in lost:
        if all(_in_digits(text, quantity) for text in given) and _is_never_paraphrased(quantity):
            owner = source or closest
            stated = _in_digits(owner, quantity)[0]
            if owner.shown(stated) == _FIRST:
                continue
            # The source's "100k" may have stayed as it was.
            if not output_by_parts.has(stated) and not _is_respelled(owner.shown(stated), output):
                detail = f"lacks {owner.shown(stated)}"
                faults.append(Fault(detail, owner.side, stated.start, stated.end, ("lost", quantity.values)))
    faults += _unit_and_sign_faults(output, given)
    for names_in in (Statement.weekdays, Statement.months):
        faults += [
            each
            for each in _calendar_faults(names_in, output, closest, given)
            if each.start not in {fault.start for fault in faults}
        ]
    return faults


def _is_respelled(number: str, other: Statement) -> bool:
    """Soldiers and transcripts write 05:00 as 0500, and a story may have a date that is in no calendar."""
    if time := _TIME.match(number):
        return bool(re.search(rf"(?<![\d.,])0?{time[1]}{time[2]}(?!\d)", other.prose))
    in_dates = [_digit_groups(date) for date in _DATE.findall(other.prose)]
    if date := _DATE.match(number):
        return any(_digit_groups(date[0]) == groups for groups in in_dates)
    in_times = {"".join(time) for time in _TIME.findall(other.prose)}
    return number.lstrip("0") in in_times.union(*in_dates)


def _digit_groups(text: str) -> list[str]:
    return sorted(group.lstrip("0") for group in re.findall(r"\d+", text))


def _is_telling(quantity: Quantity) -> bool:
    if quantity.form is Form.WORDS:
        return max(quantity.values) >= _SMALLEST_TELLING_WORD
    return quantity.form is not Form.INCIDENTAL


def _is_never_paraphrased(quantity: Quantity) -> bool:
    value = max(quantity.values)
    has_measure = any(dimension_of(unit) not in ("duration", "concentr", CLOCK) for unit in quantity.units)
    return (
        has_measure
        or (value > _LARGEST_PARAPHRASED and value not in _ROUND_PARAPHRASED)
        or (value % 1 > 0 and not quantity.equivalents)
    )


def _in_digits(text: Statement, quantity: Quantity) -> list[Quantity]:
    return [own for own in text.with_value_of(quantity) if own.form is Form.DIGITS]


def _taken_apart(quantities: Sequence[Quantity], others: Sequence[Statement]) -> list[Quantity]:
    """'25.12' is a day and a month where another text has both of those, and not the decimal."""
    found = []
    for quantity in quantities:
        pieces = [replace(quantity, values=frozenset({part}), parts=(), units=frozenset()) for part in quantity.parts]
        is_known = any(text.with_value_of(quantity) for text in others)
        is_several = pieces and not is_known and any(all(map(text.with_value_of, pieces)) for text in others)
        found += pieces if is_several else [quantity]
    return found


def _repeated_less(expected: Sequence[Quantity], written: Sequence[Quantity]) -> list[Quantity]:
    """A number may fairly be said once for twice, so these count only where another stands in their place."""
    counts = Counter(each.values for each in written)
    stated = Counter(each.values for each in expected if each.form is Form.DIGITS)
    return [each for each in expected if 0 < counts[each.values] < stated[each.values]]


def _replaced_by(
    added: Quantity, output: Statement, lost: Sequence[Quantity], reference: Statement, source: Statement | None
) -> Quantity | None:
    """The nearest lost number. Number words have other meanings, so there the source must back the reference."""

    def distance(quantity: Quantity) -> float:
        return abs(reference.place_of(quantity) - output.place_of(added))

    def fits(quantity: Quantity) -> bool:
        if distance(quantity) * len(output.text.encode()) > _FARTHEST_MOVE_BYTES:
            return False
        if Form.MONTH in (added.form, quantity.form) and Form.WORDS in (added.form, quantity.form):
            return False
        return added.form is Form.DIGITS or source is None or bool(source.with_value_of(quantity))

    return min(filter(fits, lost), key=distance, default=None)


def _changed(
    added: Quantity, output: Statement, lost: Quantity, reference: Statement, source: Statement | None
) -> Fault:
    in_source = source.with_value_of(lost) if source else []
    owner, stated = (source, in_source[0]) if source and in_source else (reference, lost)
    detail = _instead(output, added, owner, stated)
    if output.shown(added) == owner.shown(stated):
        detail = (
            f"{output.shown(added)} keeps the source's separator, and so reads as {max(added.values).normalize():f}"
        )
    return Fault(detail, "hyp", added.start, added.end, ("added", added.values))


def _instead(output: Statement, own: Quantity, owner: Statement, stated: Quantity) -> str:
    return f"{output.shown(own)}, where {owner.name} has {owner.shown(stated)}"


def _unit_and_sign_faults(output: Statement, given: Sequence[Statement]) -> Iterator[Fault]:
    for own in (each for each in output.quantities if each.form is Form.DIGITS):
        peers = [
            (text, each)
            for text in given
            for each in text.quantities
            if each.form is Form.DIGITS
            and (each.has_value_of(own) or each.equivalents & own.values or own.equivalents & each.values)
        ]
        with_units = [(text, each) for text, each in peers if each.units]
        is_converted = any(
            each.may_stand_for(own) and not each.has_value_of(own) and not each.equivalents
            for text in given
            for each in text.quantities
        )
        if with_units and not is_converted and all(own.contradicts_unit_of(each) for _, each in with_units):
            yield Fault(
                _instead(output, own, *with_units[0]), "hyp", own.start, own.end, ("unit", own.values, own.units)
            )
        elif len({text.side for text, _ in peers}) == len({text.side for text in given}) and _has_wrong_sign(
            output, own, peers
        ):
            yield Fault(_instead(output, own, *peers[0]), "hyp", own.start, own.end, ("sign", own.values))


def _has_wrong_sign(output: Statement, own: Quantity, peers: Sequence[tuple[Statement, Quantity]]) -> bool:
    if any(each.is_negative == own.is_negative for _, each in peers):
        return False
    if own.is_negative:  # "fell by 5%" may become "-5%", and a dash may open a line
        is_measure = any(dimension_of(unit) in ("temperature", CURRENCY) for unit in own.units)
        return is_measure and not any(text.reader.may_say_minus(text.prose) for text, _ in peers)
    has_dash = bool(re.search(r"[-−–]\s?\W?$", output.text[: own.start]))
    return not has_dash and not output.reader.may_say_minus(output.prose)


def _calendar_faults(
    names_in: Callable[[Statement], dict[int, tuple[int, int]]],
    output: Statement,
    closest: Statement,
    given: Sequence[Statement],
) -> Iterator[Fault]:
    """One weekday or month for another. By value alone, the 3 of '3 May' would account for March."""
    written, expected = names_in(output), names_in(closest)
    if written.keys() == expected.keys():
        return
    stated = [names_in(text).keys() for text in given]
    lost = [name for name in expected if name not in written and all(name in names for names in stated)]
    added = [name for name in written if not any(name in names for names in stated)]
    for own, name in zip(added, lost, strict=False):
        detail = f"{output.text[slice(*written[own])]}, where {closest.name} has {closest.text[slice(*expected[name])]}"
        yield Fault(detail, "hyp", *written[own], ("calendar", own))
