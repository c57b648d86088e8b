"""The sheets of an xlsx file."""

import datetime
import io
import re
import zipfile
import zlib
from collections.abc import Iterator

from reportgen.faults import InputError, require_known
from reportgen.read import limits
from reportgen.read.files import InputFile
from reportgen.read.tables.delimited import Row

_CELL_NAME = re.compile(rb"""[\s:]r\s*=\s*["']([A-Za-z]{0,7})([0-9]{1,12})["']""")


def sheets_of(file: InputFile, wanted: str | None) -> list[list[Row]]:
    """The named sheet, or all that are visible."""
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
        grids = [
            book.get_sheet_by_name(name).to_python(skip_empty_area=False) for name in ([wanted] if wanted else names)
        ]
    except InputError:
        raise
    except (CalamineError, zipfile.BadZipFile, zlib.error, EOFError, OSError, RuntimeError, ValueError) as error:
        raise InputError(f"{file} is not a readable xlsx workbook. Save it again as .xlsx or CSV.") from error
    return [[(number, list(map(cell_text, row))) for number, row in enumerate(grid, 1)] for grid in grids]


def cell_text(value: object) -> str:
    """What a spreadsheet shows for a cell that it did not store as text."""
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, float) and value.is_integer() and abs(value) < 1e15:
        return str(int(value))
    if isinstance(value, datetime.datetime) and value.time() == datetime.time():
        return value.date().isoformat()
    return str(value).replace("\r\n", "\n")


def _check_size(file: InputFile) -> None:
    """The parser lays a sheet out in full, and ends the process if one far cell makes that too large."""
    with zipfile.ZipFile(io.BytesIO(file.data)) as archive:
        size = sum(member.file_size for member in archive.infolist())
        limits.check_limit(file, size, limits.MAX_FILE_BYTES, "bytes when unpacked")
        if "xl/workbook.xml" not in archive.namelist():
            raise zipfile.BadZipFile
        cells = sum(_area(_filled_cells(archive.read(member))) for member in archive.infolist())
        limits.check_limit(file, cells, limits.MAX_CELLS, "cells, counting the empty ones between")


def _filled_cells(xml: bytes) -> Iterator[tuple[bytes, bytes]]:
    # A cell that is only formatted closes itself, and takes no room.
    for tag in re.finditer(rb"<(?:\w+:)?c\s[^<>]*+(?<!/)>", xml):
        if name := _CELL_NAME.search(tag[0]):
            yield name[1], name[2]


def _area(cells: Iterator[tuple[bytes, bytes]]) -> int:
    columns, height = set(), 0
    for letters, digits in cells:
        columns.add(letters.upper())
        height = max(height, int(digits))
    widths = (sum((letter - 64) * 26**power for power, letter in enumerate(reversed(name))) for name in columns)
    return max(widths, default=0) * height
