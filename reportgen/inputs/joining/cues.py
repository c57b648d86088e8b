"""Matches the cues of subtitles by their times."""

from bisect import bisect_left
from collections.abc import Sequence
from dataclasses import replace

from reportgen.exceptions import InputError
from reportgen.inputs.bundle import Bundle, Text, Times
from reportgen.wording import counted

# Between frame rates of 24 and 25, a cue's length differs by a twenty-fifth. Rounding to frames adds to that.
_LENGTH_SHARE = 0.05
_LENGTH_MILLISECONDS = 90
# Of the cues that started earlier, this many may still be on the screen.
_MOST_SIMULTANEOUS_CUES = 20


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
    firsts = text.take([group[0] if group else None for group in groups])
    lines = [" ".join(filter(None, (text.lines[row] for row in group))) or None for group in groups]
    codes = [own if len(group) == 1 else None for own, group in zip(firsts.codes, groups, strict=False)]
    return replace(firsts, lines=lines, codes=codes, layers={})


def spanned_cues(part: Bundle, anchor: Bundle) -> set[int]:
    """The anchor's cues that belong with the next one: `part` shows one cue for both, and so has none for one."""
    cues, wanted = part.times, anchor.times
    if not cues or not wanted or cues == wanted or _is_shifted(cues, wanted):
        return set()
    places = _best_overlaps(cues, wanted)
    taken, spanned = set(places), set()
    for (start, end), place, text in zip(cues, places, part.texts[0].lines, strict=True):
        for step in (-1, 1) if place is not None and text else ():
            other = (place or 0) + step
            while 0 <= other < len(wanted) and other not in taken and _is_mostly_within(wanted[other], start, end):
                taken.add(other)
                spanned.add(min(other, other - step))
                other += step
    # Two speakers at once have a cue each, and the loss of one is a loss.
    return {first for first in spanned if wanted[first][1] - wanted[first + 1][0] <= _LENGTH_MILLISECONDS}


def _is_mostly_within(cue: Times, start: int, end: int) -> bool:
    return 2 * (min(end, cue[1]) - max(start, cue[0])) > cue[1] - cue[0]


def with_cues_merged(run: Bundle, spanned: set[int]) -> Bundle:
    """The joined run, with each of these cues and the next as one segment."""
    groups: list[list[int]] = []
    for row in range(run.count):
        if row - 1 not in spanned:
            groups.append([])
        groups[-1].append(row)
    merged = [len(group) for group in groups if len(group) > 1]
    note = (
        f"{counted(sum(merged), 'cue')} became {counted(len(merged), 'segment')}, where one file shows several as one."
    )
    return replace(
        run.take([group[0] for group in groups]),
        source=run.source and _regrouped(run.source, groups),
        references=[_regrouped(text, groups) for text in run.references],
        systems=[_regrouped(text, groups) for text in run.systems],
        times=[(run.times[group[0]][0], run.times[group[-1]][1]) for group in groups],
        notes=[*run.notes, note],
    )
