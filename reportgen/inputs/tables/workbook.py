"""Reads the sheets of an xlsx file. calamine gives the values; errors, formulas and formats come from the XML."""

import datetime
import io
import posixpath
import re
import zipfile
import zlib
from collections.abc import Iterable, Iterator
from enum import Enum
from typing import Any, NamedTuple, Self

from reportgen import limits
from reportgen.exceptions import InputError, require_known
from reportgen.inputs.files import InputFile
from reportgen.inputs.tables.numbers import BUILT_IN_FORMATS, as_shown
from reportgen.inputs.tables.records import NumberedRow

_ROW_OR_CELL = re.compile(rb"<(?:\w++:)?(row|c)(?:[\s/][^<>]*+)?>")
_NAME = re.compile(rb"""[\s:]r\s*=\s*["']([A-Za-z]{0,7})([0-9]{1,12})["']""")
_ALL_CELLS = "cells, counting the empty ones between"
# lxml's errors are a kind of SyntaxError.
_DAMAGE = (zipfile.BadZipFile, zlib.error, EOFError, OSError, RuntimeError, SyntaxError, ValueError, OverflowError)

_CELL_NAME = re.compile(r"([A-Za-z]{1,3})([0-9]{1,7})")
# A function, a reference to a cell or sheet, or arithmetic. Anything else after '=' was meant as text.
_REAL_FORMULA = re.compile(r"""[-+(\s]*+(?:[A-Za-z_][\w.]*+[(!]|\$?[A-Z]{1,3}\$?[0-9]|["']|[0-9.\s*/^%()+-]++\Z)|\Z""")


class CellKind(Enum):
    VALUE = "value"
    ERROR = "error"
    NO_VALUE = "no value"
    MISTAKEN_FORMULA = "mistaken formula"


class TypedCell(str):
    """A cell that is not stored as text. Its string value is the plain one, as a column of scores needs it."""

    kind: CellKind
    name: str  # such as C7
    shown: str

    @classmethod
    def of(cls, value: str, kind: CellKind, name: str, shown: str) -> Self:
        cell = cls(value)
        cell.kind, cell.name, cell.shown = kind, name, shown
        return cell


class _StoredCell(NamedTuple):
    """A cell as the sheet's XML stores it."""

    row: int  # from 0
    column: int
    number_format: str
    is_error: bool
    formula: str | None
    value: str | None

    @property
    def mistaken_text(self) -> str | None:
        """The text that was typed, if the spreadsheet took it for a formula because of a leading =, + or -."""
        # Libraries that write workbooks compute nothing, and store no result or 0.
        has_result = not self.is_error and self.value not in (None, "", "0")
        if self.formula is None or has_result or _REAL_FORMULA.match(self.formula):
            return None
        return self.formula if self.is_error and self.formula.startswith(("-", "+")) else f"={self.formula}"


def sheets_of(file: InputFile, wanted: str | None) -> list[list[NumberedRow]]:
    """The rows of the named sheet, or of each visible sheet."""
    from python_calamine import CalamineError, CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

    try:
        _check_size(file)
        book = CalamineWorkbook.from_filelike(io.BytesIO(file.data))
        names = [
            sheet.name
            for sheet in book.sheets_metadata
            if sheet.typ == SheetTypeEnum.WorkSheet and (wanted or sheet.visible == SheetVisibleEnum.Visible)
        ]
        if wanted:
            require_known(f"sheet of {file}:", wanted, names)
        with zipfile.ZipFile(io.BytesIO(file.data)) as archive:
            return [
                _rows(book.get_sheet_by_name(name).to_python(skip_empty_area=False), _stored_cells(archive, name), file)
                for name in ([wanted] if wanted else names)
            ]
    except InputError:
        raise
    except (CalamineError, *_DAMAGE) as error:
        raise InputError(f"{file} is not a readable xlsx workbook. Save it again as .xlsx or CSV.") from error


def _rows(grid: list[list[Any]], stored: Iterable[_StoredCell], file: InputFile) -> list[NumberedRow]:
    """A sheet's rows as text, with a `TypedCell` for each cell that is stored as something else."""
    rows = [list(map(cell_text, values)) for values in grid]
    width = max(map(len, rows), default=0)
    for cell in stored:
        if cell.row < 0 or cell.column < 0 or (cell.formula is None and not cell.value):
            continue
        width = max(width, cell.column + 1)
        limits.check_limit(file, max(len(rows), cell.row + 1) * width, limits.MAX_CELLS, _ALL_CELLS)
        # calamine's grid ends at the last cell with a value.
        is_within = cell.row < len(grid) and cell.column < len(grid[cell.row])
        typed = _typed(cell, grid[cell.row][cell.column] if is_within else "")
        rows += [[] for _ in range(cell.row + 1 - len(rows))]
        rows[cell.row] += [""] * (cell.column + 1 - len(rows[cell.row]))
        rows[cell.row][cell.column] = typed
    return [(number, cells + [""] * (width - len(cells))) for number, cells in enumerate(rows, 1)]


def _typed(cell: _StoredCell, value: object) -> TypedCell:
    name = _cell_name(cell.row, cell.column)
    if text := cell.mistaken_text:
        return TypedCell.of(text, CellKind.MISTAKEN_FORMULA, name, text)
    if cell.is_error or not cell.value:
        return TypedCell.of("", CellKind.ERROR if cell.is_error else CellKind.NO_VALUE, name, "")
    plain = cell_text(value)
    return TypedCell.of(plain, CellKind.VALUE, name, as_shown(value, cell.number_format) or plain)


def cell_text(value: object) -> str:
    """A value as text, without any number format."""
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, float) and value.is_integer() and abs(value) < 1e15:
        return str(int(value))
    if isinstance(value, datetime.datetime) and value.time() == datetime.time():
        return value.date().isoformat()
    return str(value).replace("\r\n", "\n")


def _check_size(file: InputFile) -> None:
    """Refuses an oversized workbook. calamine allocates the whole grid, and aborts if a far cell makes it huge."""
    with zipfile.ZipFile(io.BytesIO(file.data)) as archive:
        size = sum(member.file_size for member in archive.infolist())
        limits.check_limit(file, size, limits.MAX_FILE_BYTES, "bytes when unpacked")
        if "xl/workbook.xml" not in archive.namelist():
            raise zipfile.BadZipFile
        cells = sum(_area(archive.read(member)) for member in archive.infolist())
        limits.check_limit(file, cells, limits.MAX_CELLS, _ALL_CELLS)


def _area(xml: bytes) -> int:
    """The number of cells from A1 to the last filled row and column of a sheet's XML."""
    row = column = height = width = 0
    for tag in _ROW_OR_CELL.finditer(xml):
        name = _NAME.search(tag[0])
        if tag[1] == b"row":
            row, column = int(name[2]) if name else row + 1, 0
            continue
        column = _column_number(name[1].decode()) if name else column + 1
        if not tag[0].endswith(b"/>"):  # a cell that is only formatted takes no room
            height, width = max(height, int(name[2]) if name else row), max(width, column)
    return height * width


def _stored_cells(archive: zipfile.ZipFile, sheet_name: str) -> Iterator[_StoredCell]:
    """Yields the cells of a sheet that hold anything but plain text."""
    formats = _number_formats(archive)
    row = -1
    for row_element in _elements(archive, _sheet_path(archive, sheet_name), "row"):
        row, column = int(row_element.get("r", row + 2)) - 1, -1
        for cell in row_element.iterchildren("{*}c"):
            name = _CELL_NAME.fullmatch(cell.get("r", ""))
            column = _column_number(name[1]) - 1 if name else column + 1
            kind = cell.get("t", "n")
            if kind in ("s", "inlineStr") or not len(cell):
                continue
            value = cell.findtext("{*}v")
            # A formula may rightly give an empty string.
            if kind != "str" or value is None:
                number_format = formats.get(cell.get("s", "0"), "General")
                own_row = int(name[2]) - 1 if name else row
                yield _StoredCell(own_row, column, number_format, kind == "e", cell.findtext("{*}f"), value)
        row_element.clear()


def _column_number(letters: str) -> int:
    """A column's number from its letters: 1 for A, 27 for AA."""
    number = 0
    for letter in letters.upper():
        number = 26 * number + ord(letter) - ord("A") + 1
    return number


def _cell_name(row: int, column: int) -> str:
    """A name such as C7, from a row and a column that count from 0."""
    letters, rest = "", column + 1
    while rest:
        rest, letter = divmod(rest - 1, 26)
        letters = chr(ord("A") + letter) + letters
    return f"{letters}{row + 1}"


def _elements(archive: zipfile.ZipFile, path: str, name: str) -> Iterator[Any]:
    from lxml import etree

    # The names of an archive's parts are compared without case.
    member = next((member for member in archive.namelist() if member.lower() == path.lower()), None)
    if member:
        with archive.open(member) as part:
            # calamine has already accepted this part, so lxml must be as lenient.
            events = etree.iterparse(part, tag=f"{{*}}{name}", resolve_entities=False, no_network=True, recover=True)
            yield from (element for _, element in events)


def _sheet_path(archive: zipfile.ZipFile, sheet_name: str) -> str:
    links = {
        value
        for sheet in _elements(archive, "xl/workbook.xml", "sheet")
        for attribute, value in sheet.items()
        if sheet.get("name") == sheet_name and attribute.endswith("}id")
    }
    relationships = _elements(archive, "xl/_rels/workbook.xml.rels", "Relationship")
    target = next((each.get("Target", "") for each in relationships if each.get("Id") in links), "")
    return posixpath.normpath(posixpath.join("xl", target)).lstrip("/")


def _number_formats(archive: zipfile.ZipFile) -> dict[str, str]:
    """A style's index -> its number format, such as 0.00%."""
    formats = {}
    for sheet in _elements(archive, "xl/styles.xml", "styleSheet"):
        own = {each.get("numFmtId"): each.get("formatCode") for each in sheet.iterfind("{*}numFmts/{*}numFmt")}
        codes = BUILT_IN_FORMATS | own
        for index, style in enumerate(sheet.iterfind("{*}cellXfs/{*}xf")):
            formats[str(index)] = codes.get(style.get("numFmtId")) or "General"
    return formats
