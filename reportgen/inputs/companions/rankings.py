"""--rankings: people's rankings as pairs, and the Judge view's exports. Ties are dropped; repeats are kept."""

import re
from collections.abc import Iterator, Sequence
from itertools import permutations
from pathlib import Path
from typing import NamedTuple

from reportgen.exceptions import InputError
from reportgen.inputs.blind_judgements import exports_in, is_meant_as_export, read_sheets
from reportgen.inputs.bundle import Bundle
from reportgen.inputs.companions import Companion
from reportgen.inputs.companions.addressing import (
    SEGMENT,
    SystemFinder,
    any_header_of,
    check_numbering,
    segment_number,
    segments_of,
)
from reportgen.inputs.files import InputFile, Named
from reportgen.inputs.folders import table_called
from reportgen.inputs.opener import Opener
from reportgen.inputs.tables.numbers import whole_number
from reportgen.inputs.tables.table import InputTable, read_rows, read_table
from reportgen.run.model import Ranking

_BETTER, _WORSE = ("better", "winner"), ("worse", "loser")
_WMT_HEADERS = ("srclang", "trglang", "system1id", "system1rank")
_LANGUAGE_PAIR = re.compile(r"[A-Za-z]+-[A-Za-z]+")


class _Judgement(NamedTuple):
    test_set: str
    segment: int
    ranks: Sequence[tuple[str, int]]  # each system with its rank; lower is better


def _add(run: Bundle, items: Sequence[Named], opener: Opener) -> None:
    for item in items:
        file = opener.file(item.path)
        if is_meant_as_export(file):
            run.blind_sheets += read_sheets(file)
            run.blind_exports.append(file.text)
        else:
            _add_rankings(run, file)


def _in_folder(folder: Path) -> list[Named]:
    return [*table_called("rankings", folder), *(Named("", path) for path in exports_in(folder))]


def _add_rankings(run: Bundle, file: InputFile) -> None:
    systems = run.systems_by_name
    finder = SystemFinder(systems, wmt_names=True)
    first_set = None
    for test_set, segment, ranks in _judgements(run, file):
        first_set = first_set or test_set
        if test_set != first_set:  # the same system names and line numbers occur in each
            raise InputError(f"{file} has rankings of {first_set} and of {test_set}. Keep the rows of one test set.")
        # WMT joins the names of systems with equal output by '+'.
        named = [(part, rank) for name, rank in ranks for part in ([name] if name in systems else name.split("+"))]
        known = [(system.name, rank) for name, rank in named if (system := finder.find(name))]
        run.rankings += [
            Ranking(segment, better, worse)
            for (better, high), (worse, low) in permutations(known, 2)
            if high < low and better != worse
        ]
    run.notes += finder.notes("the rankings")


def _judgements(run: Bundle, file: InputFile) -> list[_Judgement]:
    """Reads rankings in TerrorCat's format, as WMT's CSV export, or as a table of segment, better and worse."""
    rows = read_rows(file)
    if rows and _is_terrorcat_row(rows[0][1]):
        judgements = [_terrorcat_row(run, cells, f"{file}, line {number}") for number, cells in rows]
    else:
        table = read_table(file, any_header_of(SEGMENT, _BETTER, _WORSE, _WMT_HEADERS))
        run.notes += table.notes
        if table.find(["system1id"]) is None:
            return list(_pairs(run, table))
        judgements = list(_wmt_export(run, table))
    check_numbering(file, [judgement.segment for judgement in judgements], run)
    return judgements


def _terrorcat_row(run: Bundle, cells: list[str], place: str) -> _Judgement:
    if not _is_terrorcat_row(cells) or (len(cells) % 2 == 0 and cells[-1].strip()):
        raise InputError(f"{place}: expected a language pair, a test set, a line, then systems and ranks.")
    ranks = _ranks(list(zip(cells[3::2], cells[4::2], strict=False)), place)
    return _Judgement(f"{cells[0]} {cells[1]}", segment_number(cells[2], place, run), ranks)


def _is_terrorcat_row(cells: list[str]) -> bool:
    return len(cells) >= 5 and bool(_LANGUAGE_PAIR.fullmatch(cells[0].strip())) and whole_number(cells[2]) is not None


def _pairs(run: Bundle, table: InputTable) -> Iterator[_Judgement]:
    better, worse = table.require(_BETTER), table.require(_WORSE)
    for (number, cells), segment in zip(table.rows, segments_of(table, run), strict=True):
        if not cells[better].strip() or not cells[worse].strip():
            raise InputError(f"{table.place(number)}: a system is blank. Name the better and the worse one.")
        yield _Judgement("", segment, [(cells[better], 1), (cells[worse], 2)])


def _wmt_export(run: Bundle, table: InputTable) -> Iterator[_Judgement]:
    """Reads WMT's CSV export, which has five systems a row or, from 2015, two."""
    columns = [
        (names, table.require([f"system{turn}rank"]))
        for turn in range(1, 100)
        if (names := table.find([f"system{turn}id"])) is not None
    ]
    languages = [index for name in ("srclang", "trglang") if (index := table.find([name])) is not None]
    line = table.require(["srcindex"])
    for number, cells in table.rows:
        place = table.place(number)
        if ranks := _ranks([(cells[name], cells[rank]) for name, rank in columns], place):
            pair = "-".join(cells[index].strip() for index in languages)
            yield _Judgement(pair, segment_number(cells[line], place, run), ranks)


def _ranks(cells: list[tuple[str, str]], place: str) -> list[tuple[str, int]]:
    """Parses (system, rank) cells, leaving out those with a blank or -1, which were not ranked."""
    ranks = []
    for name, cell in cells:
        rank = whole_number(cell) if cell.strip() else -1
        if rank is None:
            raise InputError(f"{place}: '{cell[:40]}' is not a rank. Write a whole number, 1 for the best.")
        if rank >= 0 and name.strip():
            ranks.append((name.strip(), rank))
    return ranks


COMPANIONS = [
    Companion(
        "rankings",
        "FILE",
        "people's rankings: segment, better, worse; WMT's CSV; or the Judge view's export",
        _in_folder,
        _add,
    )
]
