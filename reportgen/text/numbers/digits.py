"""The value of a run of digits and separators."""

import re
import unicodedata
from collections import Counter
from collections.abc import Iterable
from decimal import Decimal
from typing import NamedTuple

from reportgen.text.numbers.locales import Marks

_SPACES = " \u00a0\u202f\u2009"
# The Chinese and Arabic commas also part a list, "100，200". They group their own scripts' digits, and zeros.
_GROUP_MARK = rf"[{_SPACES}]|[，،](?![1-9])"
DIGIT_RUN = rf"\d{{1,3}}(?:(?:{_GROUP_MARK})\d{{3}})+(?!\d)(?:[.,．٫]\d+)?|\d+(?:[.,٫٬'’．]\d+)*"

_SAME_MARKS = str.maketrans({"٫": ".", "．": ".", "٬": "'", "’": "'", **dict.fromkeys(f"{_SPACES}，،", " ")})
# In thousands, or by commas in India's lakhs and crores; then perhaps decimals, after another mark.
_GROUPED = re.compile(r"([1-9]\d{0,2}([.,' ])(?:(?:\d{3}\2)*|(?:(?<=,)\d{2},)*)\d{3})(?:(?!\2)[.,](\d+))?")
_TWO_PARTS = re.compile(r"(\d+)[.,](\d+)")
# Longer runs are codes, which are compared as they are written.
_MOST_DIGITS = 25
_LONGEST_PART_OF_A_DATE = 2


class Reading(NamedTuple):
    start: int  # within the run
    end: int
    values: frozenset[Decimal]
    parts: tuple[Decimal, ...] = ()


def read_digits(run: str, marks: Marks) -> list[Reading]:
    """One number, or several for a date, a version or a list, as in 25.12.2021."""
    plain = (
        run if run.isascii() else "".join(str(unicodedata.decimal(each, each)) for each in run).translate(_SAME_MARKS)
    )
    groups = list(re.finditer(r"\d+", plain))
    parts = tuple(Decimal(group[0][:_MOST_DIGITS]) for group in groups)
    grouped, two_parts = _GROUPED.fullmatch(plain), _TWO_PARTS.fullmatch(plain)
    if len(groups) == 1 or len(plain) > _MOST_DIGITS or not (grouped or two_parts):
        return [Reading(*group.span(), frozenset({part})) for group, part in zip(groups, parts, strict=True)]

    values = set()
    if grouped:
        values.add(Decimal(f"{grouped[1].replace(grouped[2], '')}.{grouped[3] or 0}"))
    if two_parts:
        values.add(Decimal(f"{two_parts[1]}.{two_parts[2]}"))
    if grouped and two_parts:  # 1.250: only the locale tells
        mark = grouped[2]
        if mark in marks.decimal and mark not in marks.group:
            values = {min(values)}
        elif mark in marks.group and mark not in marks.decimal:
            values = {max(values)}
    # "chapter 5 100 times" and the date 25.12. look like one number each.
    may_be_two = " " in plain or all(len(group[0]) <= _LONGEST_PART_OF_A_DATE for group in groups)
    return [Reading(0, len(run), frozenset(values), parts if may_be_two else ())]


def marks_in_use(texts: Iterable[str], usual: Marks) -> Marks:
    """The usual decimal and group marks, plus the opposite ones if the texts mostly use those, as in Mexico."""
    counts = Counter(re.findall(r"(?<![\d.,])\d+([.,])\d(?![\d.,]?\d)", "\n".join(texts)))
    for mark, other in (".,", ",."):
        if counts[mark] > counts[other] and mark not in usual.decimal:
            return Marks(usual.decimal | {mark}, usual.group | {other})
    return usual
