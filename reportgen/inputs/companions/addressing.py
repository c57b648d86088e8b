"""Finds the systems and segments of the run that a companion file refers to."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from reportgen.exceptions import InputError
from reportgen.inputs.bundle import Bundle, Text
from reportgen.inputs.files import InputFile, Named
from reportgen.inputs.formats import read_plain
from reportgen.inputs.joining.join import align
from reportgen.inputs.joining.units import unclear_numbering
from reportgen.inputs.names import SystemFinder, stem_of
from reportgen.inputs.tables.numbers import whole_number
from reportgen.inputs.tables.table import InputTable, Knows, header_key

Scored = Iterator[tuple[Text, list[float]]]

SYSTEM = ("system", "sys", "systemname", "systemid", "model", "engine")
_BY_ID = ("id", "segid", "segmentid", "sentid", "sentenceid")
SEGMENT = ("segment", "seg", "line", "srcindex", "segmentnumber", *_BY_ID)


def parallel_lines(file: InputFile, run: Bundle) -> list[str]:
    return align(read_plain(file), replace(run, line_numbers=()), run.notes).systems[0].filled


def owner_of(run: Bundle, item: Named, what: str) -> Text | None:
    """The system that a file is about: the one named, or the one called like the file, or the only one."""
    finder = SystemFinder(system.name for system in run.systems)
    name = finder.find(item.name or stem_of(item.path))
    if name is None and not item.name:
        if len(run.systems) != 1:
            raise InputError(f"{item.path} does not say whose {what.removeprefix('the ')} it has. Write SYSTEM=PATH.")
        return run.systems[0]
    run.notes += finder.notes(what)
    return next((system for system in run.systems if system.name == name), None)


def knowing(*names: Sequence[str]) -> Knows:
    known = {name for group in names for name in group}
    return lambda cell: header_key(cell) in known


def segments_of(table: InputTable, run: Bundle) -> list[int]:
    """Each row's segment, from 0. A column headed as an id may hold the ids of the run's files."""
    by_number = table.find([name for name in SEGMENT if name not in _BY_ID])
    column = table.require(SEGMENT) if by_number is None else by_number
    rows = {key: row for row, key in enumerate(run.ids)} if by_number is None else {}
    split_units = set(run.split.whole.ids) - rows.keys() if run.split and rows else set()
    if any(cells[column].strip() in split_units for _, cells in table.rows):
        raise InputError(
            f"{table.origin} has the ids of whole units, but {run.origin} splits them into sentences. "
            f"Add --numbering 1.0, or give a sentence's id, as in '{_first_sentence_id(run)}'."
        )
    if not any(cells[column].strip() in rows for _, cells in table.rows):
        segments = [segment_number(cells[column], table.place(number), run) for number, cells in table.rows]
        check_numbering(table.origin, segments, run)
        return segments
    for number, cells in table.rows:
        if cells[column].strip() not in rows:
            raise InputError(
                f"{table.place(number)}: {run.origin} has no id '{cells[column]}'. Mend or remove the row."
            )
    return [rows[cells[column].strip()] for _, cells in table.rows]


def check_numbering(origin: object, segments: Sequence[int], run: Bundle) -> None:
    """Refuses numbers that would mean other texts if they counted an XLIFF file's units."""
    if run.split and not counts_sentences(segments, run) and max(segments, default=-1) >= run.split.first_split:
        raise unclear_numbering(origin, run)


def counts_sentences(segments: Sequence[int], run: Bundle) -> bool:
    """Whether some number is too high for a unit."""
    return run.split is not None and max(segments, default=-1) >= run.split.whole.count


def _first_sentence_id(run: Bundle) -> str:
    return run.ids[run.split.first_split if run.split else 0]


def segment_number(cell: str, place: str, run: Bundle) -> int:
    number = whole_number(cell)
    if number is None or not 1 <= number <= run.count:
        raise InputError(f"{place}: '{cell[:40]}' is not a segment. Number segments from 1 to {run.count}.")
    return number - 1
