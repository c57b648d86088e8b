"""Which segment of one file is which of another: by id, else by its source or reference, else by position."""

import re
from collections.abc import Sequence

from reportgen.faults import InputError
from reportgen.read.bundle import Bundle, Rows, numbered

_NOT_LETTERS = re.compile(r"&#?\w+;|[\W_]")


def match_rows(part: Bundle, frame: Bundle) -> Rows | None:
    """For each of the frame's segments, the part's row. None if they are parallel already."""
    if part.ids and frame.ids and not set(part.ids).isdisjoint(frame.ids):
        return None if part.ids == frame.ids else _by_key(part.ids, frame.ids)
    shared = [part.source, frame.source] if part.source and frame.source else part.references[:1] + frame.references[:1]
    # Two files given as references are meant to differ, and then match too few segments.
    if len(shared) == 2 and not part.by_line and (rows := _by_text(shared[0].filled, shared[1].filled)):
        return rows
    if part.ids and frame.ids and not (part.line_numbers or frame.line_numbers or _same_source(part, frame)):
        raise InputError(
            f"{part.origin} and {frame.origin} have no segment id in common: one starts with {part.ids[0]!r}, "
            f"the other with {frame.ids[0]!r}. Check that they are of the same test set."
        )
    if part.count == frame.count:
        return None
    if part.line_numbers and part.line_numbers[-1] < frame.count and not frame.line_numbers:
        return _by_key(part.line_numbers, range(frame.count))
    if frame.line_numbers and frame.line_numbers[-1] < part.count and not part.line_numbers:
        return frame.line_numbers
    raise InputError(
        f"{part.origin} has {part.size} but {frame.origin} has {frame.size}. "
        "Line N of every file must be segment N, with a blank line for a missing translation."
    )


def differing_sources(part: Bundle, frame: Bundle) -> int:
    """Of two parallel bundles."""
    if not part.source or not frame.source or part.source is frame.source:
        return 0
    pairs = zip(part.source.lines, frame.source.lines, strict=True)
    return sum(_letters(ours) != _letters(theirs) for ours, theirs in pairs if ours and theirs and ours != theirs)


def trim_blank_end(bundle: Bundle, count: int) -> Bundle:
    """Drop lines past `count` if all of them are blank."""
    surplus = bundle.texts[0].lines[count:] if bundle.by_line else ()
    return bundle.take(range(count)) if surplus and not any(line and line.strip() for line in surplus) else bundle


def _by_key(keys: Sequence[object], wanted: Sequence[object]) -> list[int | None]:
    rows = {key: row for row, key in enumerate(keys)}
    return [rows.get(key) for key in wanted]


def _by_text(source: list[str], wanted: list[str]) -> Rows | None:
    """None unless the text matches most segments, and more than their position does."""
    if source == wanted:
        return None
    keys, wanted_keys = ([_letters(line) for line in lines] for lines in (source, wanted))
    # 'Save' and 'Save...' are two strings, so the exact text goes first.
    attempts = [_by_key(numbered(source), numbered(wanted)), _by_key(numbered(keys), numbered(wanted_keys))]
    rows = min(attempts, key=lambda rows: rows.count(None))
    matched = len(rows) - rows.count(None)
    in_place = sum(map(str.__eq__, keys, wanted_keys)) if len(keys) == len(wanted_keys) else 0
    better = matched > in_place or (matched == len(wanted) and rows is attempts[0])
    return rows if better and 2 * matched >= min(len(source), len(wanted)) else None


def _same_source(part: Bundle, frame: Bundle) -> bool:
    comparable = part.source and frame.source and part.count == frame.count
    return bool(comparable) and 2 * differing_sources(part, frame) < frame.count


def _letters(text: str) -> str:
    """What is left whatever the tokenisation, escaping and case."""
    return _NOT_LETTERS.sub("", text).casefold()
