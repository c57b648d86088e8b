"""Reads any kind of table as rows of text cells, and finds its delimiter, sheet and header."""

import math
import re
from collections.abc import Callable, Container, Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from functools import partial
from itertools import islice, pairwise
from typing import Any

from reportgen import limits
from reportgen.exceptions import InputError
from reportgen.inputs.files import InputFile
from reportgen.inputs.tables.records import (
    NumberedRow,
    column_rows,
    is_parquet,
    json_records,
    json_values,
    parquet_records,
    record_rows,
)
from reportgen.inputs.tables.workbook import cell_text, sheets_of
from reportgen.wording import counted

TABLE_FORMATS = {
    ".csv": "csv", ".tsv": "tsv", ".tab": "tsv", ".xlsx": "xlsx", ".xlsm": "xlsx", ".xls": "xlsx", ".ods": "xlsx",
    ".json": "json", ".jsonl": "json", ".ndjson": "json", ".parquet": "parquet",
}  # fmt: skip
ZIP_START = b"PK\x03\x04"
# Tells whether a cell is one of the headers that the caller expects.
HeaderTest = Callable[[str], bool]

_DELIMITERS = {"csv": ",;\t|", "tsv": "\t,;|"}
_FRAME = "The DataFrame"
_RECORD_FORMATS = ("json", "parquet")
_MOST_TITLE_ROWS = 30


_QUOTED = r'"((?:[^"]++|"")*+)"'
_QUOTED_TAB_CELL = re.compile(rf"(?<![^\t\n]){_QUOTED}(?![^\t\n])")


@dataclass
class InputTable:
    """A header and rows of equal width. `unit` is what messages call a row."""

    origin: str
    header: list[str]
    rows: list[NumberedRow]
    unit: str = "line"
    notes: list[str] = field(default_factory=list)

    def place(self, number: int) -> str:
        return f"{self.origin}, {self.unit} {number}"

    def column(self, index: int) -> list[str]:
        return [cells[index] for _, cells in self.rows]

    def find(self, names: Container[str]) -> int | None:
        """The index of the first column whose `header_key` is among `names`, or None."""
        return next((index for index, cell in enumerate(self.header) if header_key(cell) in names), None)

    def require(self, names: Sequence[str]) -> int:
        """Like `find`, but a missing column is an error."""
        index = self.find(names)
        if index is None:
            raise InputError(
                f"{self.origin} has no column '{names[0]}'. {self.listed_columns} Name it in a header row."
            )
        return index

    @property
    def listed_columns(self) -> str:
        return f"Its columns are: {', '.join(repr(cell[:30]) for cell in self.header[:20]) or 'none'}."


def header_key(cell: str) -> str:
    """A header without case and punctuation, so that 'Source Text' equals 'source_text'."""
    return re.sub(r"[\W_]+", "", cell.casefold())


def suffixes_of(form: str) -> tuple[str, ...]:
    return tuple(suffix for suffix, own in TABLE_FORMATS.items() if own == form)


def table_format(file: InputFile) -> str:
    """The format of a file that must be a table: by its first bytes, else its extension, else its text."""
    if file.data.startswith(ZIP_START):
        return "xlsx"
    if is_parquet(file):
        return "parquet"
    return TABLE_FORMATS.get(file.suffix) or ("json" if re.match(r'\s*(\[\s*)?\{\s*"', file.text) else "tsv")


def read_table(file: InputFile, is_header: HeaderTest, form: str | None = None, sheet: str | None = None) -> InputTable:
    """Reads a table with a header row. The delimiter, sheet and header are those that best pass `is_header`."""
    form = form or table_format(file)
    if form in _RECORD_FORMATS:
        return records_table(_record_rows(file, form), file)
    if form == "xlsx":
        sheets = [list(_filled(rows)) for rows in sheets_of(file, sheet)] or [[]]
        merits = [_find_header(rows, is_header)[0] for rows in sheets]
        table = _with_header(str(file), sheets[merits.index(max(merits))], is_header, "row")
        if merits.count(max(merits)) > 1:
            table.notes.append("A workbook has several sheets that fit, and the first was read. --sheet picks another.")
        return table
    delimiter = _best_delimiter(file, form, lambda rows: _delimiter_merit(rows, is_header))
    return _with_header(str(file), _text_rows(file, delimiter), is_header, "line")


def read_rows(file: InputFile, delimiter: str | None = None) -> list[NumberedRow]:
    """The non-empty rows of a table that need not have a header."""
    form = table_format(file)
    if form in _RECORD_FORMATS:
        return _record_rows(file, form)
    if form == "xlsx":
        return next((filled for rows in sheets_of(file, None) if (filled := list(_filled(rows)))), [])
    # The delimiter is in nearly every row, and a comma or semicolon in the text is not.
    likeliest = _best_delimiter(file, form, lambda rows: 2 * sum(len(cells) > 1 for _, cells in rows) > len(rows))
    return _text_rows(file, delimiter or likeliest)


def records_table(rows: list[NumberedRow], origin: object) -> InputTable:
    """A table from the result of `record_rows`."""
    return InputTable(str(origin), rows[0][1], list(_filled(rows[1:])), "record")


def frame_table(frame: Any) -> InputTable:
    """A table from a pandas DataFrame. A named index becomes columns."""
    if any(name is not None and name not in frame.columns for name in frame.index.names):
        frame = frame.reset_index()
    values, gaps = frame.to_numpy(object).T, frame.isna().to_numpy().T
    columns = [
        (str(name).strip(), [None if missing else value for value, missing in zip(*cells, strict=True)])
        for name, *cells in zip(frame.columns, values, gaps, strict=True)
    ]
    (_, header), *rows = column_rows(columns, _FRAME, partial(_value_text, origin=_FRAME))
    return InputTable(_FRAME, header, rows, "row")


def _value_text(value: Any, origin: object) -> str:
    if isinstance(value, set | frozenset):
        raise InputError(f"{origin} has a set in a cell, and a set has no order. Give a string or a list.")
    if isinstance(value, bytes):
        try:
            return value.decode()
        except UnicodeDecodeError:
            raise InputError(f"{origin} has bytes that are not UTF-8 text. Decode or remove that column.") from None
    return "" if isinstance(value, float) and math.isnan(value) else cell_text(value)


def _record_rows(file: InputFile, form: str) -> list[NumberedRow]:
    if form == "parquet":
        return record_rows(parquet_records(file), file, partial(_value_text, origin=file))
    return record_rows(json_records(file, json_values(file)), file)


def _filled(rows: Iterable[NumberedRow]) -> Iterator[NumberedRow]:
    return (row for row in rows if any(map(str.strip, row[1])))


def _text_rows(file: InputFile, delimiter: str) -> list[NumberedRow]:
    rows = list(_filled(_delimited_rows(file, delimiter)))
    return rows[1:] if _announced_delimiter(file) else rows


def _announced_delimiter(file: InputFile) -> str | None:
    """The delimiter in Excel's first line 'sep=;', if there is one."""
    match = re.match(r'"?sep=([,;\t|])"?\n', file.text)
    return match[1] if match else None


def _best_delimiter(file: InputFile, form: str, merit: Callable[[list[NumberedRow]], Any]) -> str:
    """The delimiter under which the file's first rows have the highest `merit`."""
    present = [delimiter for delimiter in _DELIMITERS[form] if delimiter in file.text] or [_DELIMITERS[form][0]]
    limits.check_limit(file, max(map(file.text.count, present)), limits.MAX_CELLS, "cells")

    def first_rows(delimiter: str) -> list[NumberedRow]:
        rows: list[NumberedRow] = []
        with suppress(InputError):  # the wrong delimiter trips over quotation marks
            rows.extend(islice(_filled(_delimited_rows(file, delimiter)), _MOST_TITLE_ROWS))
        return rows

    candidates = dict.fromkeys([_DELIMITERS[form][0], *present])
    return _announced_delimiter(file) or max(candidates, key=lambda delimiter: merit(first_rows(delimiter)))


def _delimiter_merit(rows: Sequence[NumberedRow], is_header: HeaderTest) -> tuple[int, bool]:
    """Rates rows by their header. Without known names, a first row as wide as most counts, for the message."""
    known, is_wide = _find_header(rows, is_header)[0]
    widths = [len(cells) for _, cells in rows]
    return known, is_wide if known else bool(rows) and widths[0] > 1 and 2 * widths.count(widths[0]) > len(rows)


def _find_header(rows: Sequence[NumberedRow], is_header: HeaderTest) -> tuple[tuple[int, bool], int]:
    """The merit and index of the likeliest header: the first row with known names that is no lone title."""
    merits = [
        (min(known := sum(map(is_header, cells)), 2), known > 0 and sum(bool(cell.strip()) for cell in cells) > 1)
        for _, cells in rows[:_MOST_TITLE_ROWS]
    ]
    return (max(merits), merits.index(max(merits))) if merits else ((0, False), 0)


def _with_header(origin: str, rows: list[NumberedRow], is_header: HeaderTest, unit: str) -> InputTable:
    if not rows:
        raise InputError(f"{origin} is empty. Give a table with a header row.")
    start = _find_header(rows, is_header)[1]
    header = rows[start][1]
    # Concatenated files repeat their header.
    body = [row for row in rows[start + 1 :] if row[1] != header or len(header) == 1]
    limits.check_limit(origin, len(header) * len(body), limits.MAX_CELLS, "cells")
    table = InputTable(origin, [cell.strip() for cell in header], body, unit)
    _pad_rows(table)
    return table


def _pad_rows(table: InputTable) -> None:
    """Pads rows whose empty last cells were dropped. Refuses rows whose cells seem to have shifted."""
    width = len(table.header)
    # Google's MQM tables end their header with a remark, '# Documentation: ...', that heads no column.
    named = max((index for index, cell in enumerate(table.header, 1) if cell and cell[:2] != "# "), default=0)
    short, previous = 0, width
    for number, cells in table.rows:
        count = len(cells)
        broken = count < named and (count == 1 or previous + count - 1 == named)
        if broken or any(map(str.strip, cells[width:])):
            raise InputError(
                f"{table.place(number)}: {counted(count, 'cell')}, but the header has {width}. "
                "Put a cell that has a delimiter or a line break in quotation marks, and remove any footer."
            )
        short, previous = short + (count < named), count
        cells[:] = cells[:width] + [""] * (width - count)
    if short:
        table.notes.append(f"A table has {counted(short, 'row')} with too few cells; the last ones count as blank.")


def _delimited_rows(file: InputFile, delimiter: str) -> Iterator[NumberedRow]:
    """Splits CSV or TSV. Python's csv module would end a row at a stray CR, and limits a cell's size."""
    if '"' not in file.text or (delimiter == "\t" and not _is_quoted_tsv(file.text)):
        return ((number, line.split(delimiter)) for number, line in enumerate(file.lines, 1))
    return _quoted_rows(file, delimiter)


def _is_quoted_tsv(text: str) -> bool:
    """True if a TSV file quotes cells as a spreadsheet does. In research files, quotation marks are text."""
    cells = _QUOTED_TAB_CELL.findall(text)
    if sum(cell.count('"') + 2 for cell in cells) != text.count('"'):
        return False
    tabbed = [line for line in text.split("\n") if "\t" in line]
    if any("\t" in cell for cell in cells):  # quoted tabs, or only a quotation that spans several cells
        return any(above.count("\t") != below.count("\t") for above, below in pairwise(tabbed))
    if any('"' in cell or "\n" in cell for cell in cells) or '"' in next(iter(tabbed), text.partition("\n")[0]):
        return True
    # Excel also quotes exactly the cells that have a comma.
    return all("," in cell for cell in cells) and sum(cell.count(",") for cell in cells) == text.count(",")


def _quoted_rows(file: InputFile, delimiter: str) -> Iterator[NumberedRow]:
    cell_pattern = re.compile(rf'(?: *+{_QUOTED} *+|(?! *+")([^{delimiter}\n]*+))([{delimiter}]|\n|\Z)')
    text, position, line = file.text, 0, 1
    while position < len(text):
        start, cells, end = position, [], delimiter
        while end == delimiter:
            match = cell_pattern.match(text, position)
            if not match:
                raise file.error_at(
                    line + text.count("\n", start, position),
                    "a cell starts with a quotation mark but does not end with one. "
                    "Put the whole cell in quotation marks and double those inside it.",
                )
            quoted, bare, end = match.groups()
            cells.append(bare if quoted is None else quoted.replace('""', '"'))
            position = match.end()
        yield line, cells
        line += text.count("\n", start, position)
