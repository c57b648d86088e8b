"""Finds the systems and segments of the run that a companion file refers to."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace

from reportgen.exceptions import InputError
from reportgen.inputs.bundle import Bundle, Text
from reportgen.inputs.files import InputFile, Named
from reportgen.inputs.formats import read_plain
from reportgen.inputs.joining.join import align
from reportgen.inputs.joining.units import unclear_numbering
from reportgen.inputs.names import printable, stem_of
from reportgen.inputs.tables.numbers import whole_number
from reportgen.inputs.tables.table import HeaderTest, InputTable, header_key
from reportgen.wording import quoted_list

# System -> a score for each segment.
Scores = dict[str, list[float]]

SYSTEM = ("system", "sys", "systemname", "systemid", "model", "engine")
_BY_ID = ("id", "segid", "segmentid", "sentid", "sentenceid")
SEGMENT = ("segment", "seg", "line", "srcindex", "segmentnumber", *_BY_ID)


# WMT calls a system 'newstest2016.uedin-nmt.4361.cs-en'.
_WMT_SET = re.compile(r"^[a-z-]*(test|dev)[a-z]*\d{4}\.")
_WMT_PAIR = re.compile(r"(^|\.)[a-z]{2,3}-[a-z]{2,3}(?=\.)|\.[a-z]{2,3}-[a-z]{2,3}$")
_WMT_SUBMISSION = re.compile(r"\.\d+$")


class SystemFinder:
    """Looks up systems by the names that another file uses, ignoring case and '.txt'."""

    def __init__(self, systems: Mapping[str, Text], wmt_names: bool = False) -> None:
        """With `wmt_names`, the test set, language pair and submission number in a name are ignored too."""
        self._systems, self._wmt_names = systems, wmt_names
        self._found: dict[str, Text | None] = dict(systems)

    def find(self, name: str) -> Text | None:
        if name not in self._found:
            matches = self._matches(name)
            self._found[name] = matches[0] if len(matches) == 1 else None
        return self._found[name]

    def notes(self, what: str) -> list[str]:
        """A warning about the names that were looked up and not found."""
        unknown = [name for name, system in self._found.items() if system is None]
        return [f"Left out {what} of {quoted_list(unknown)}: the run has no such system."] if unknown else []

    def _matches(self, name: str) -> list[Text]:
        attempts = [(_folded, _folded(name))]
        if self._wmt_names:
            # Only the run's name may lack the submission number: two numbers are two systems.
            short = _without_wmt_set(name)
            attempts += [(_without_wmt_set, short), (_without_wmt_set, _WMT_SUBMISSION.sub("", short))]
        for form, wanted in attempts:
            if matches := [system for own, system in self._systems.items() if form(own) == wanted]:
                return matches
        return []


def _folded(name: str) -> str:
    return printable(name).strip().casefold().removesuffix(".txt")


def _without_wmt_set(name: str) -> str:
    return _WMT_PAIR.sub("", _WMT_SET.sub("", _folded(name)), count=1).strip(".")


def parallel_lines(file: InputFile, run: Bundle) -> list[str]:
    """The lines of a plain file that has one for each of the run's segments."""
    return align(read_plain(file), replace(run, line_numbers=())).systems[0].filled


def owner_of(run: Bundle, item: Named, what: str) -> Text | None:
    """The system that a file is about: the one named, else the one called like the file, else the only one."""
    finder = SystemFinder(run.systems_by_name)
    system = finder.find(item.name or stem_of(item.path))
    if system is None and not item.name:
        if len(run.systems) != 1:
            raise InputError(f"{item.path} does not say whose {what.removeprefix('the ')} it has. Write SYSTEM=PATH.")
        return run.systems[0]
    run.notes += finder.notes(what)
    return system


def any_header_of(*names: Sequence[str]) -> HeaderTest:
    """A test for whether a cell is one of these headers."""
    known = {name for group in names for name in group}
    return lambda cell: header_key(cell) in known


def segments_of(table: InputTable, run: Bundle) -> list[int]:
    """Each row's segment, from 0. Rows give segment numbers or, in a column headed as an id, the run's ids."""
    by_number = table.find([name for name in SEGMENT if name not in _BY_ID])
    column = table.require(SEGMENT) if by_number is None else by_number
    keys = [cell.strip() for cell in table.column(column)]
    rows = {key: row for row, key in enumerate(run.ids)} if by_number is None else {}
    if run.split and rows and not (set(run.split.whole.ids) - rows.keys()).isdisjoint(keys):
        raise InputError(
            f"{table.origin} has the ids of whole units, but {run.origin} splits them into sentences. "
            f"Add --numbering 1.0, or give a sentence's id, as in '{run.ids[run.split.first_split]}'."
        )
    if rows.keys().isdisjoint(keys):
        segments = [segment_number(cells[column], table.place(number), run) for number, cells in table.rows]
        check_numbering(table.origin, segments, run)
        return segments
    for (number, cells), key in zip(table.rows, keys, strict=True):
        if key not in rows:
            raise InputError(
                f"{table.place(number)}: {run.origin} has no id '{cells[column]}'. Mend or remove the row."
            )
    return [rows[key] for key in keys]


def check_numbering(origin: object, segments: Sequence[int], run: Bundle) -> None:
    """Refuses segment numbers that could count either XLIFF's units or its sentences, where that matters."""
    if run.split and not counts_sentences(segments, run) and max(segments, default=-1) >= run.split.first_split:
        raise unclear_numbering(origin, run)


def counts_sentences(segments: Sequence[int], run: Bundle) -> bool:
    """True if some segment number is too high to count XLIFF's units."""
    return run.split is not None and max(segments, default=-1) >= run.split.whole.count


def segment_number(cell: str, place: str, run: Bundle) -> int:
    """Parses a segment number from 1, and returns it from 0."""
    number = whole_number(cell)
    if number is None or not 1 <= number <= run.count:
        raise InputError(f"{place}: '{cell[:40]}' is not a segment. Number segments from 1 to {run.count}.")
    return number - 1
