"""Checks what a `Run` is given, and turns tuples, arrays and pandas objects into lists."""

import math
from collections.abc import Callable, Iterable, Mapping, Set
from typing import Any, TypeVar

from reportgen.exceptions import InputError
from reportgen.limits import MAX_SEGMENT_CHARACTERS

Column = TypeVar("Column")


def as_list(name: str, values: Any) -> list[Any]:
    if isinstance(values, str | bytes):
        raise InputError(f"{name} is one string, not a list. Wrap it in a list, or read a file with reportgen.load.")
    if not isinstance(values, Iterable) or isinstance(values, Mapping | Set) or hasattr(values, "columns"):
        raise InputError(f"{name} is of type {type(values).__name__}. Give a list, in the order of the segments.")
    return list(values)


def as_lines(name: str, values: Any) -> list[str]:
    lines = as_list(name, values)
    if not _are_valid_lines(lines):
        for number, line in enumerate(lines, 1):
            _check_line(f"{name}, segment {number}", line)
    return lines


def as_labels(name: str, values: Any) -> list[str]:
    labels = as_list(name, values)
    return (
        labels
        if _are_valid_lines(labels)
        else as_lines(name, ["" if _is_missing(item) else str(item) for item in labels])
    )


def as_scores(name: str, values: Any) -> list[float]:
    scores = []
    for number, value in enumerate(as_list(name, values), 1):
        try:
            score = math.nan if _is_missing(value) else float(value)
        except (TypeError, ValueError, OverflowError):
            score = math.inf
        if math.isinf(score):
            raise InputError(f"{name}, segment {number}: expected a number, got {value!r}. Use None if it is unrated.")
        scores.append(score)
    return scores


def by_name(field: str, given: Any, kind: str, convert: Callable[[str, Any], Column]) -> dict[str, Column]:
    """Converts each value of a mapping, or each column of a DataFrame, and checks the names."""
    if given is None:
        return {}
    if not isinstance(given, Mapping) and not hasattr(given, "columns"):
        raise InputError(f"{field} is of type {type(given).__name__}. Give a dictionary, as in {{'name': list}}.")
    columns = {}
    for key, values in given.items():
        name = str(key)
        if not name.strip() or name in columns or not _are_valid_lines([name]):
            raise InputError(f"{field}: {name[:40]!r} is blank, repeated or not text. Give each a name of its own.")
        columns[name] = convert(f"{kind} '{name}'", values)
    return columns


def _is_missing(value: Any) -> bool:
    return value is None or (isinstance(value, float) and math.isnan(value)) or type(value).__name__ == "NAType"


def _are_valid_lines(lines: list[Any]) -> bool:
    """True if all are encodable strings within the length limit. Fast: no Python code runs per line."""
    try:
        "".join(lines).encode("utf-16-le")
    except (TypeError, UnicodeEncodeError):
        return False
    return max(map(len, lines), default=0) <= MAX_SEGMENT_CHARACTERS


def _check_line(place: str, line: Any) -> None:
    if not isinstance(line, str):
        raise InputError(f"{place}: expected a string, got {repr(line)[:40]}. Use '' for a blank.")
    if len(line) > MAX_SEGMENT_CHARACTERS:
        raise InputError(
            f"{place}: {len(line):,} characters, and the limit for a segment is {MAX_SEGMENT_CHARACTERS:,}. "
            "Split it into sentences or paragraphs."
        )
    if not _are_valid_lines([line]):
        raise InputError(
            f"{place}: half of a surrogate pair, which is no character. Decode the text again or remove it."
        )
