"""Matches the segments of two files: by id, else by text, else by position; subtitles by their times."""

import re
from bisect import bisect_left
from collections.abc import Sequence
from dataclasses import replace

from reportgen.exceptions import InputError
from reportgen.inputs.bundle import Bundle, Rows, SegmentText, Text, Times, numbered
from reportgen.wording import counted

_NOT_LETTERS = re.compile(r"&#?\w+;|[\W_]")
# As in Android's files[few], and in JSON's files_few and files.few.
_PLURAL_FORM = re.compile(r"(?<=[\[_.])(?:zero|one|two|few|many)(?=\]?\Z)")

# Between frame rates of 24 and 25, a cue's length differs by a twenty-fifth. Rounding to frames adds to that.
_LENGTH_SHARE = 0.05
_LENGTH_MILLISECONDS = 90
# Of the cues that started earlier, this many may still be on the screen.
_MOST_SIMULTANEOUS_CUES = 20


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


def merge_to_cues(part: Bundle, anchor: Bundle, owner: str, notes: list[str]) -> Bundle:
    """Regroups subtitles into the anchor's cues: each cue's text goes to the one that it overlaps most."""
    if part.times == anchor.times:
        return part
    if _is_shifted(part.times, anchor.times):
        notes.append(f"The cues of {owner} are the reference's at other times, and were paired in their order.")
        return part
    groups: list[list[int]] = [[] for _ in anchor.times]
    for row, place in enumerate(_best_overlaps(part.times, anchor.times)):
        if place is not None:
            groups[place].append(row)
    unplaced = part.count - sum(map(len, groups))
    if 2 * unplaced > part.count and 2 * groups.count([]) > anchor.count:
        raise InputError(
            f"{part.origin} and {anchor.origin} show their cues at different times. "
            "Check that they are of the same film, and synchronise them."
        )
    if merged := sum(len(group) > 1 for group in groups):
        notes.append(f"The subtitles of {owner} are cut differently, and were merged to fit {counted(merged, 'cue')}.")
    if unplaced:
        notes.append(f"Left out {counted(unplaced, 'cue')} of {owner} at times when the reference has none.")
    return replace(
        part,
        source=part.source and _regrouped(part.source, groups),
        references=[_regrouped(text, groups) for text in part.references],
        systems=[_regrouped(text, groups) for text in part.systems],
        times=anchor.times,
    )


def _is_shifted(cues: Sequence[Times], wanted: Sequence[Times]) -> bool:
    """True if these are the wanted cues, only shown earlier or later."""
    is_in_time = 2 * len(set(cues) & set(wanted)) >= len(wanted)
    return len(cues) == len(wanted) and not is_in_time and all(map(_lasts_as_long, cues, wanted))


def _lasts_as_long(ours: Times, theirs: Times) -> bool:
    own_length, length = ours[1] - ours[0], theirs[1] - theirs[0]
    return abs(own_length - length) <= max(_LENGTH_MILLISECONDS, _LENGTH_SHARE * length)


def _best_overlaps(cues: Sequence[Times], wanted: Sequence[Times]) -> list[int | None]:
    """For each cue, the index of the wanted cue that it overlaps most, or None."""
    order = sorted(range(len(wanted)), key=wanted.__getitem__)
    starts = [wanted[place][0] for place in order]
    # Two speakers may have cues with the same times, and those are matched in their order.
    unused: dict[Times, list[int]] = {}
    for place in reversed(order):
        unused.setdefault(wanted[place], []).append(place)

    places: list[int | None] = []
    for start, end in cues:
        if unused.get((start, end)):
            places.append(unused[start, end].pop())
            continue
        first = max(0, bisect_left(starts, start) - _MOST_SIMULTANEOUS_CUES)
        nearby = order[first : bisect_left(starts, end)]
        overlaps = {place: min(end, wanted[place][1]) - max(start, wanted[place][0]) for place in nearby}
        best = max(overlaps, key=overlaps.__getitem__, default=None)
        places.append(best if best is not None and overlaps[best] > 0 else None)
    return places


def _regrouped(text: Text, groups: list[list[int]]) -> Text:
    """Joins each group of cues into one. Merged cues lose their codes, since each repeats its formatting."""
    segments = [
        SegmentText(
            " ".join(filter(None, (text.lines[row] for row in group))),
            text.codes[group[0]] if len(group) == 1 else None,
        )
        for group in groups
    ]
    return replace(Text.of(segments), name=text.name)
