"""Compares the numbers of an output with those of its source and references."""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import islice
from typing import NamedTuple

from reportgen.checks.findings import Side
from reportgen.text.numbers.quantity import Form, Quantity
from reportgen.text.numbers.statement import Statement
from reportgen.text.numbers.units import CLOCK, CURRENCY, dimension_of
from reportgen.text.placeholders import syntax_of

# "One" is also an article, and a pronoun.
_SMALLEST_TELLING_WORD = 2
# Up to here a number may hide in a word, as in "both", "twice" or "a decade", so its absence proves nothing.
_LARGEST_PARAPHRASED = 12
# The same for round numbers: "half", "a century", "fully".
_ROUND_PARAPHRASED = (24, 50, 100, 1000)
# Word order may move a number within its sentence. One that is farther off replaces nothing.
_FARTHEST_MOVE_BYTES = 150
# "350 yards" may be "a good 300 metres" in a story, but not in a manual.
_LOOSE_CONVERSION = 0.15
# Each number that differs takes a search of the other text, so only a segment's first are looked into.
_MOST_DIFFERENCES = 100
_DASH_BEFORE = re.compile(r"[-−–]\s?\W?$")


class Fault(NamedTuple):
    detail: str
    side: Side
    start: int
    end: int
    kind: tuple[object, ...]  # the same for other systems' outputs that do the same
    contradicts_source: bool = False
    expected: str = ""
    is_hint: bool = False
    may_be_paraphrased: bool = False  # a hint too, unless nearly all other systems keep the number


@dataclass(frozen=True)
class Comparison:
    output: Statement
    closest: Statement  # the closest reference, or else the source
    references: Sequence[Statement]
    source: Statement | None

    @property
    def given(self) -> list[Statement]:
        return [self.source, *self.references] if self.source else list(self.references)

    def faults(self) -> list[Fault]:
        faults = [*self._value_faults(), *self._unit_faults(), *self._sign_faults()]
        starts = {fault.start for fault in faults}
        in_names = [*self._calendar_faults(Statement.weekdays), *self._calendar_faults(Statement.months)]
        return faults + [fault for fault in in_names if fault.start not in starts]

    def _value_faults(self) -> Iterator[Fault]:
        output, closest = self.output, self.closest
        added = _unexplained(output, self.given)
        lost = _unexplained(closest, [output])
        # A number may fairly be said once for twice, so these count only where another stands in their place.
        fewer = (each for each in closest.quantities if 0 < output.times_stated(each) < closest.times_stated(each))
        lost_repeats = _first(each for each in fewer if each.form is Form.DIGITS) if added else []
        for quantity in added:
            if replaced := self._replaced_by(quantity, [*lost, *lost_repeats]):
                lost = [each for each in lost if each is not replaced]
                yield self._changed(quantity, replaced)
            elif self._is_made_up(quantity):
                detail = f"{output.shown(quantity)} is in neither the source nor a reference"
                yield Fault(detail, "hyp", quantity.start, quantity.end, ("added", quantity.values))
        owner = self.source or closest
        for quantity in lost:
            if not _may_be_an_article(quantity) and all(_in_digits(text, quantity) for text in self.given):
                stated = _in_digits(owner, quantity)[0]
                # The source's "100k" may have stayed as it was.
                if not output.accounts_for(stated, owner) and not self._is_kept_in_another_unit(stated, owner):
                    place, kind = (stated.start, stated.end), ("lost", quantity.values)
                    side: Side = "src" if self.source else "ref"
                    fault = Fault(f"lacks {owner.shown(stated)}", side, *place, kind, bool(self.source))
                    is_doubtful = not _is_never_paraphrased(quantity)
                    is_idiom = is_doubtful and max(quantity.values) in _ROUND_PARAPHRASED
                    yield fault._replace(
                        expected=closest.shown(quantity), is_hint=is_idiom, may_be_paraphrased=is_doubtful
                    )

    def _is_made_up(self, added: Quantity) -> bool:
        """A small number may spell out a word. Not so in a message's branch, as in "=1 {4 files}"."""
        if self.source is None or _may_be_an_article(added):
            return False
        return _is_never_paraphrased(added) or (added.form is Form.DIGITS and bool(syntax_of(self.source.text)))

    def _is_kept_in_another_unit(self, lost: Quantity, owner: Statement) -> bool:
        """Of "50 kilometres (30 miles)" or "€10 ($11)", one is enough."""
        twins = (each for each in owner.distinct if lost.contradicts_unit_of(each) and self.output.with_value_of(each))
        return any(
            lost.converts_to(each, _LOOSE_CONVERSION) or (_is_money(lost) and owner.text[each.end : lost.start] == " (")
            for each in twins
        )

    def _replaced_by(self, added: Quantity, lost: Sequence[Quantity]) -> Quantity | None:
        """The nearest lost number. Number words have other meanings, so there the source must back the reference."""
        farthest = _FARTHEST_MOVE_BYTES / len(self.output.text.encode())

        def distance(quantity: Quantity) -> float:
            return abs(self.closest.place_of(quantity) - self.output.place_of(added))

        def fits(quantity: Quantity) -> bool:
            if distance(quantity) > farthest or {added.form, quantity.form} == {Form.MONTH, Form.WORDS}:
                return False
            return added.form is Form.DIGITS or self.source is None or bool(self.source.with_value_of(quantity))

        return min(filter(fits, lost), key=distance, default=None)

    def _changed(self, added: Quantity, lost: Quantity) -> Fault:
        in_source = self.source.with_value_of(lost) if self.source else []
        owner, stated = (self.source, in_source[0]) if self.source and in_source else (self.closest, lost)
        fault = self._instead(added, owner, stated, ("added", added.values))
        if (shown := self.output.shown(added)) == owner.shown(stated):
            detail = f"{shown} keeps the source's separator, and so reads as {max(added.values).normalize():f}"
            return fault._replace(detail=detail, expected=self.closest.shown(lost) if self.references else "")
        return fault._replace(is_hint=_may_be_converted_freely(stated, added))

    def _instead(self, own: Quantity, owner: Statement, stated: Quantity, kind: tuple[object, ...]) -> Fault:
        detail = f"{self.output.shown(own)}, where {self._name_of(owner)} has {owner.shown(stated)}"
        in_closest = self.closest.with_value_of(stated)
        expected = self.closest.shown(in_closest[0]) if in_closest else owner.shown(stated)
        return Fault(detail, "hyp", own.start, own.end, kind, owner is self.source, expected)

    def _name_of(self, text: Statement) -> str:
        return "the source" if text is self.source else "the reference"

    def _peers_of(self, own: Quantity) -> list[tuple[Statement, Quantity]]:
        """The same number in the given texts. Number words have other meanings, unless money follows."""
        alike = [(text, each) for text in self.given for each in text.with_value_like(own) if own.form is Form.DIGITS]
        return [(text, each) for text, each in alike if each.form is Form.DIGITS or _is_money(each)]

    def _unit_faults(self) -> Iterator[Fault]:
        def rivals_of(own: Quantity) -> list[tuple[Statement, Quantity]]:
            with_units = [(text, each) for text, each in self._peers_of(own) if each.units]
            return with_units if all(own.contradicts_unit_of(each) for _, each in with_units) else []

        for own in _first(each for each in self.output.quantities if each.units and rivals_of(each)):
            if not self._converts_another(own):
                owner, stated = rivals_of(own)[0]
                # Where the source names no currency that we can read, the reference may have chosen its own.
                is_localised = self.source is not None and owner is not self.source and _is_money(own)
                yield self._instead(own, owner, stated, ("unit", own.values, own.units))._replace(is_hint=is_localised)

    def _converts_another(self, own: Quantity) -> bool:
        """Of "120 feet" and "36 feet", the first may become 36 metres."""
        others = (each for text in self.given for each in text.distinct if not each.equivalents)
        return any(each.may_stand_for(own) and not each.has_value_of(own) for each in others)

    def _sign_faults(self) -> Iterator[Fault]:
        def has_other_sign(own: Quantity) -> bool:
            peers = self._peers_of(own)
            is_everywhere = len({text is self.source for text, _ in peers}) == bool(self.source) + bool(self.references)
            return is_everywhere and all(each.is_negative != own.is_negative for _, each in peers)

        for own in _first(filter(has_other_sign, self.output.quantities)):
            if not self._may_give_sign_otherwise(own):
                yield self._instead(own, *self._peers_of(own)[0], ("sign", own.values))

    def _may_give_sign_otherwise(self, own: Quantity) -> bool:
        if own.is_negative:  # "fell by 5%" may become "-5%", and a dash may open a line
            is_measure = any(dimension_of(unit) in ("temperature", CURRENCY) for unit in own.units)
            return not is_measure or any(text.reader.may_say_minus(text.prose) for text in self.given)
        has_dash = _DASH_BEFORE.search(self.output.text[: own.start][-3:])
        return bool(has_dash) or self.output.reader.may_say_minus(self.output.prose)

    def _calendar_faults(self, names_in: Callable[[Statement], dict[int, tuple[int, int]]]) -> Iterator[Fault]:
        """One weekday or month for another. By value alone, the 3 of '3 May' would account for March."""
        written, expected = names_in(self.output), names_in(self.closest)
        if written.keys() == expected.keys():
            return
        stated = [names_in(text).keys() for text in self.given]
        lost = [name for name in expected if name not in written and all(name in names for names in stated)]
        added = [name for name in written if not any(name in names for names in stated)]
        for own, name in zip(added, lost, strict=False):
            shown = self.closest.text[slice(*expected[name])]
            detail = f"{self.output.text[slice(*written[own])]}, where {self._name_of(self.closest)} has {shown}"
            right = shown if self.references else ""
            yield Fault(detail, "hyp", *written[own], ("calendar", own), bool(self.source), right)


def _first(quantities: Iterable[Quantity]) -> list[Quantity]:
    return list(islice(quantities, _MOST_DIFFERENCES))


def _unexplained(text: Statement, others: Sequence[Statement]) -> list[Quantity]:
    """The text's numbers that none of the others gives in any way."""
    telling = filter(_is_telling, text.quantities)
    differing = _first(each for each in telling if not any(other.with_value_of(each) for other in others))
    return [each for each in differing if not any(other.accounts_for(each, text) for other in others)]


def _is_telling(quantity: Quantity) -> bool:
    if quantity.form is Form.WORDS:
        return max(quantity.values) >= _SMALLEST_TELLING_WORD
    return quantity.form is not Form.INCIDENTAL


def _is_never_paraphrased(quantity: Quantity) -> bool:
    value = max(quantity.values)
    has_measure = any(dimension_of(unit) not in ("duration", "concentr", CLOCK) for unit in quantity.units)
    return quantity.form is Form.DIGITS and (
        has_measure
        or (value > _LARGEST_PARAPHRASED and value not in _ROUND_PARAPHRASED)
        or (value % 1 > 0 and not quantity.equivalents)
    )


def _may_be_an_article(quantity: Quantity) -> bool:
    """Digits may stand for "a" or "once", as in "1 Dollar" and "1 度"."""
    return quantity.values == {1}


def _may_be_converted_freely(stated: Quantity, written: Quantity) -> bool:
    """Into another currency, at a rate that we do not know, or into a round figure of another unit."""
    if not written.contradicts_unit_of(stated):
        return False
    return _is_money(written) or stated.converts_to(written, _LOOSE_CONVERSION)


def _is_money(quantity: Quantity) -> bool:
    return any(dimension_of(unit) == CURRENCY for unit in quantity.units)


def _in_digits(text: Statement, quantity: Quantity) -> list[Quantity]:
    return [own for own in text.with_value_of(quantity) if own.form is Form.DIGITS]
