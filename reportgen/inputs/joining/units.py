"""Decides whether XLIFF is read by sentence or by whole unit, as release 1.0 read it, to fit the run's other files."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from enum import Enum

from reportgen.exceptions import InputError
from reportgen.inputs.bundle import Bundle, Split
from reportgen.inputs.joining.matching import letters_of
from reportgen.wording import counted

# Editors leave a blank line or two at the end of a file. If there are more than this, they are blank segments.
_MOST_STRAY_BLANK_LINES = 3


class _Rows(Enum):
    """What a file has one row for."""

    SENTENCES = "sentences"
    UNITS = "units"
    UNCLEAR = "unclear"


def segmented_alike(bundles: Sequence[Bundle], numbering: str | None) -> list[Bundle]:
    """The run's files with XLIFF read by sentence, or by unit if any other file has a row per unit."""
    if any(_is_resegmented(one, other) for one in bundles if one.unsegmented for other in bundles if other is not one):
        note = "XLIFF was read by unit rather than by segment, since the files do not cut their units alike."
        bundles = [
            replace(each.unsegmented, notes=[*each.notes, note]) if each.unsegmented else each for each in bundles
        ]
    verdicts = [
        (_rows_of(other, bundle, bundle.split), other, bundle)
        for bundle in bundles
        if bundle.split
        for other in bundles
        if other is not bundle
    ]
    if any(verdict is _Rows.UNITS for verdict, _, _ in verdicts):
        note = "XLIFF was read by unit rather than by sentence, since another input is not split in the same way."
        return [replace(each.split.whole, notes=[*each.notes, note]) if each.split else each for each in bundles]
    for verdict, other, bundle in verdicts:
        if verdict is _Rows.UNCLEAR and numbering is None:
            raise unclear_numbering(other.origin, bundle)
    return list(bundles)


def _is_resegmented(bundle: Bundle, other: Bundle) -> bool:
    """True if a unit has the same source in both files, but is cut into other segments."""
    ours, theirs = _sources_by_id(bundle), _sources_by_id(other)
    our_units, their_units = (_sources_by_id(each.unsegmented or each) for each in (bundle, other))
    alike = {key for key, text in our_units.items() if their_units.get(key) == text}
    return any(
        theirs.get(key) != text and (key in alike or key.rpartition("/")[0] in alike) for key, text in ours.items()
    )


def _sources_by_id(bundle: Bundle) -> dict[str, str]:
    return dict(zip(bundle.ids, map(letters_of, bundle.source.filled), strict=False)) if bundle.source else {}


def segmented_like(part: Bundle, run: Bundle) -> Bundle:
    """A companion file, read by sentence or by unit to fit a run that is already joined."""
    if run.split and _rows_of(part, run, run.split) is not _Rows.SENTENCES:
        raise unclear_numbering(part.origin, run)
    if part.split and _rows_of(run, part, part.split) is _Rows.UNITS:
        return part.split.whole
    return part


def unclear_numbering(origin: object, run: Bundle) -> InputError:
    """The error for a file that may count either units or sentences."""
    return InputError(
        f"{origin} may count the {counted(run.unit_count, 'unit')} of {run.origin}, as release 1.0 did, and not its "
        f"{counted(run.count, 'sentence')}. Add --numbering 1.0 if it counts units, "
        "or --numbering current if it counts sentences."
    )


def _rows_of(other: Bundle, bundle: Bundle, split: Split) -> _Rows:
    """Whether `other` has a row per sentence or per unit of `bundle`: by ids, else by source, else by length."""
    ours, theirs = _ids_by_unit(bundle), _ids_by_unit(other)
    if shared := ours.keys() & theirs.keys():
        return _Rows.SENTENCES if all(ours[key] == theirs[key] for key in shared) else _Rows.UNITS
    if not set(bundle.ids).isdisjoint(other.ids):
        return _Rows.SENTENCES
    sources, sentences, units = _sources(other), _sources(bundle), _sources(split.whole)
    lead = len(sources & (sentences - units)) - len(sources & (units - sentences))
    if lead:
        return _Rows.SENTENCES if lead > 0 else _Rows.UNITS
    return _by_length(other, bundle.count, split)


def _by_length(other: Bundle, sentences: int, split: Split) -> _Rows:
    units, length = split.whole.count, other.line_count
    filled = other.filled_count if other.by_line else length
    if filled > units:
        return _Rows.SENTENCES
    if units <= length < sentences:
        return _Rows.UNITS
    # A decoder may have stopped early, and blank lines at the end may be segments or may be stray.
    is_unclear = length < units if other.line_numbers else 0 <= length - units <= _MOST_STRAY_BLANK_LINES
    return _Rows.UNCLEAR if is_unclear and filled > split.first_split else _Rows.SENTENCES


def _ids_by_unit(bundle: Bundle) -> dict[str, list[str]]:
    """A unit's id -> the ids of its segments."""
    if not bundle.split or not bundle.ids:
        return {key: [key] for key in bundle.ids}
    by_unit = defaultdict(list)
    for key, unit in zip(bundle.ids, bundle.split.unit_of, strict=True):
        by_unit[bundle.split.whole.ids[unit]].append(key)
    return by_unit


def _sources(bundle: Bundle) -> set[str]:
    return set(map(letters_of, bundle.source.filled)) if bundle.source else set()
