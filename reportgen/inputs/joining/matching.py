"""Matches the segments of two files: by id, else by text, else by position."""

import re
from collections.abc import Sequence

from reportgen.exceptions import InputError
from reportgen.inputs.bundle import Bundle, Rows, numbered

_NOT_LETTERS = re.compile(r"&#?\w+;|[\W_]")
# As in Android's files[few], and in JSON's files_few and files.few.
_PLURAL_FORM = re.compile(r"(?<=[\[_.])(?:zero|one|two|few|many)(?=\]?\Z)")


def match_rows(part: Bundle, anchor: Bundle) -> Rows | None:
    """For each of the anchor's segments, the matching row of `part`. None if the two are parallel already."""
    if part.ids and anchor.ids and not set(part.ids).isdisjoint(anchor.ids):
        return None if part.ids == anchor.ids else _by_id(part, anchor.ids)
    shared = (
        [part.source, anchor.source] if part.source and anchor.source else part.references[:1] + anchor.references[:1]
    )
    # Two different references of one test set match in too few segments, and so go on to be joined by position.
    if len(shared) == 2 and not part.by_line and (rows := _by_text(shared[0].filled, shared[1].filled)):
        return rows
    if part.ids and anchor.ids and not (part.line_numbers or anchor.line_numbers or _same_source(part, anchor)):
        raise InputError(
            f"{part.origin} and {anchor.origin} have no segment id in common: one starts with {part.ids[0]!r}, "
            f"the other with {anchor.ids[0]!r}. Check that they are of the same test set."
        )
    if part.count == anchor.count:
        return None
    if part.line_numbers and part.line_numbers[-1] < anchor.count and not anchor.line_numbers:
        return _by_key(part.line_numbers, range(anchor.count))
    if anchor.line_numbers and anchor.line_numbers[-1] < part.count and not part.line_numbers:
        return anchor.line_numbers
    raise InputError(
        f"{part.origin} has {part.size} but {anchor.origin} has {anchor.size}. "
        "Line N of every file must be segment N, with a blank line for a missing translation."
    )


def differing_sources(part: Bundle, anchor: Bundle) -> int:
    """The number of segments in which two parallel bundles' sources differ in their letters."""
    if not part.source or not anchor.source or part.source is anchor.source:
        return 0
    pairs = zip(part.source.lines, anchor.source.lines, strict=True)
    return sum(letters_of(ours) != letters_of(theirs) for ours, theirs in pairs if ours and theirs and ours != theirs)


def trim_blank_end(bundle: Bundle, count: int) -> Bundle:
    """Drops the lines past `count` if all of them are blank."""
    surplus = bundle.texts[0].lines[count:] if bundle.by_line else ()
    return bundle.take(range(count)) if surplus and not any(line and line.strip() for line in surplus) else bundle


def _by_id(part: Bundle, wanted: Sequence[str]) -> Rows:
    """Matches rows by id. In a source, the plural form 'other' stands in for forms that its language lacks."""
    rows = _by_key(part.ids, wanted)
    if part.references or part.systems:
        return rows
    general = _by_key(part.ids, [_PLURAL_FORM.sub("other", key) for key in wanted])
    return [fallback if row is None else row for row, fallback in zip(rows, general, strict=True)]


def _by_key(keys: Sequence[object], wanted: Sequence[object]) -> list[int | None]:
    rows = {key: row for row, key in enumerate(keys)}
    return [rows.get(key) for key in wanted]


def _by_text(source: list[str], wanted: list[str]) -> Rows | None:
    """Matches rows by their text. None unless that matches most segments, and more than their position does."""
    if source == wanted:
        return None
    keys, wanted_keys = ([letters_of(line) for line in lines] for lines in (source, wanted))
    # 'Save' and 'Save...' are two strings, so the exact text goes first.
    attempts = [_by_key(numbered(source), numbered(wanted)), _by_key(numbered(keys), numbered(wanted_keys))]
    rows = min(attempts, key=lambda rows: rows.count(None))
    matched = len(rows) - rows.count(None)
    in_place = sum(map(str.__eq__, keys, wanted_keys)) if len(keys) == len(wanted_keys) else 0
    better = matched > in_place or (matched == len(wanted) and rows is attempts[0])
    return rows if better and 2 * matched >= min(len(source), len(wanted)) else None


def _same_source(part: Bundle, anchor: Bundle) -> bool:
    comparable = part.source and anchor.source and part.count == anchor.count
    return bool(comparable) and 2 * differing_sources(part, anchor) < anchor.count


def letters_of(text: str) -> str:
    """A text's letters and digits in lower case, which tokenisation and escaping do not change."""
    return _NOT_LETTERS.sub("", text).casefold()
