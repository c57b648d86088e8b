"""Turns JSON, JSON Lines and Parquet into rows of cells. Numbers in JSON keep their spelling."""

import json
import re
from collections.abc import Callable, Iterator, Sequence
from typing import Any

from reportgen import limits
from reportgen.exceptions import InputError
from reportgen.inputs.decoding import PARQUET_START
from reportgen.inputs.files import InputFile

JSON_LINES_SUFFIXES = (".jsonl", ".ndjson")
# A row's line or record number, and its cells.
NumberedRow = tuple[int, list[str]]
# Turns a single value into a cell.
AsText = Callable[[Any], str]

_NOT_SPACE = re.compile(r"\S")
_NESTED = (dict, list, tuple)
_DECODER = json.JSONDecoder(parse_int=str, parse_float=str, parse_constant=lambda _: None, strict=False)

# Parquet stores a repeated value once, so its size is checked batch by batch as it is unpacked.
_BATCH_ROWS = 256


def json_values(file: InputFile, decoder: json.JSONDecoder = _DECODER) -> list[Any]:
    """The one value of a JSON file, or each of a JSON Lines file."""
    text, position, values = file.text, 0, []
    limits.check_limit(file, sum(map(text.count, ",[{")), limits.MAX_CELLS, "values")
    try:
        while start := _NOT_SPACE.search(text, position):
            value, position = decoder.raw_decode(text, start.start())
            values.append(value)
    except json.JSONDecodeError as error:
        raise file.error_at(error.lineno, f"not valid JSON ({error.msg}). Mend the line or export it again.") from None
    except RecursionError:
        raise limits.too_deep(file) from None
    return values


def json_records(file: InputFile, values: list[Any]) -> list[dict[str, Any]]:
    """A JSON table as a list of records, whether it is laid out by row or by column, bare or under a key."""
    if not values:
        raise InputError(f"{file} is empty. Give a record for each segment.")
    is_one_record = file.suffix in JSON_LINES_SUFFIXES and isinstance(values[0], dict)
    records = _as_records(values[0] if len(values) == 1 and not is_one_record else values, file)
    for number, record in enumerate(records, 1):
        if not isinstance(record, dict):
            raise InputError(f"{file}, record {number}: expected an object with a key for each column.")
    return records


def _json_text(value: Any) -> str:
    return json.dumps(value) if isinstance(value, bool) else value


def record_rows(records: list[dict[str, Any]], origin: object, as_text: AsText = _json_text) -> list[NumberedRow]:
    """Records as a header row and then a row each."""
    keys = list(dict.fromkeys(key for record in records for key in record))
    limits.check_limit(origin, len(keys) * len(records), limits.MAX_CELLS, "cells")
    return column_rows([(key, [record.get(key) for record in records]) for key in keys], origin, as_text)


def column_rows(columns: Sequence[tuple[str, Sequence[Any]]], origin: object, as_text: AsText) -> list[NumberedRow]:
    """Named columns as a header row and then the rows. Lists and objects get a column for each part."""
    flat: list[tuple[str, list[str]]] = []
    for name, given in columns:
        values = list(map(_listed, given))
        if not any(isinstance(value, _NESTED) for value in values):
            flat.append((name, ["" if value is None else as_text(value) for value in values]))
            continue
        if any(isinstance(value, list | tuple) for value in values):  # a lone text among lists is a list of one
            values = [value if isinstance(value, _NESTED) else [value] for value in values]
        cells = [{} if value is None else dict(flat_cells(name, value, origin, as_text)) for value in values]
        parts = list(dict.fromkeys(part for row in cells for part in row))
        limits.check_limit(origin, (len(flat) + len(parts)) * len(values), limits.MAX_CELLS, "cells")
        flat += [(part, [row.get(part, "") for row in cells]) for part in parts]
    rows = zip(*(cells for _, cells in flat), strict=True)
    return [(0, [name for name, _ in flat]), *((number, list(row)) for number, row in enumerate(rows, 1))]


def flat_cells(
    key: str, value: Any, origin: object, as_text: AsText = _json_text, depth: int = 1
) -> Iterator[tuple[str, str]]:
    """Yields a nested value's cells, keyed as in 'translation.de' and 'references.1'."""
    if depth > limits.MAX_NESTING:
        raise limits.too_deep(origin)
    value = _listed(value)
    if isinstance(value, _NESTED):
        for part, item in value.items() if isinstance(value, dict) else enumerate(value, 1):
            yield from flat_cells(f"{key}.{part}", item, origin, as_text, depth + 1)
    else:
        yield key, "" if value is None else as_text(value)


def _listed(value: Any) -> Any:
    """Turns a numpy array into a list. DataFrames from Parquet or Hugging Face hold lists as arrays."""
    return value.tolist() if getattr(value, "ndim", 0) else value


def _as_records(value: Any, file: InputFile) -> list[Any]:
    if isinstance(value, list):
        by_row = len(value) > 1 and all(isinstance(row, list) for row in value)
        return _zipped(value[0], value[1:], file) if by_row else value
    if not isinstance(value, dict):
        return [value]
    if isinstance(value.get("columns"), list) and isinstance(value.get("data"), list):
        return _zipped(value["columns"], value["data"], file)
    lists = {key: item for key, item in value.items() if isinstance(item, list)}
    wrapped = [item for item in lists.values() if item and isinstance(item[0], dict)]
    if len(wrapped) == 1:
        return wrapped[0]
    if lists and len(lists) == len(value):
        if len(set(map(len, lists.values()))) > 1:
            sizes = ", ".join(f"'{key}' has {len(item):,}" for key, item in lists.items())
            raise InputError(f"{file}: its lists differ in length ({sizes}). Give each one item per segment.")
        return _zipped(list(lists), list(map(list, zip(*lists.values(), strict=True))), file)
    if value and all(isinstance(item, dict) for item in value.values()):
        return _indexed(value, file)
    return [value]


def _indexed(table: dict[str, dict[str, Any]], file: InputFile) -> list[dict[str, Any]]:
    """Records from an object of objects: column -> row number -> cell, as from pandas, or id -> column -> cell."""
    rows = dict.fromkeys(key for column in table.values() for key in column)
    if not all(key.isdigit() for key in rows):
        return [{"id": key, **record} for key, record in table.items()]
    limits.check_limit(file, len(rows) * len(table), limits.MAX_CELLS, "cells")
    return [{name: column.get(row) for name, column in table.items()} for row in rows]


def _zipped(header: list[Any], rows: list[Any], file: InputFile) -> list[dict[str, Any]]:
    for number, row in enumerate(rows, 1):
        if not isinstance(row, list) or len(row) != len(header):
            raise InputError(f"{file}, record {number}: expected {len(header)} values, one for each column.")
    return [dict(zip(map(str, header), row, strict=True)) for row in rows]


def is_parquet(file: InputFile) -> bool:
    return file.data.startswith(PARQUET_START)


def parquet_records(file: InputFile) -> list[dict[str, Any]]:
    try:
        import pyarrow
        import pyarrow.parquet
    except ImportError:
        raise InputError(
            f"{file} is Parquet, not text. Read it after pip install 'reportgen[parquet]', or save it as JSON Lines."
        ) from None

    records, size = [], 0
    try:
        table = pyarrow.parquet.ParquetFile(pyarrow.BufferReader(file.data))
        limits.check_limit(file, table.metadata.num_rows * table.metadata.num_columns, limits.MAX_CELLS, "cells")
        stored = sum(table.metadata.row_group(index).total_byte_size for index in range(table.num_row_groups))
        limits.check_limit(file, stored, limits.MAX_FILE_BYTES, "bytes when unpacked")
        # pandas stores an index without a name as a column.
        names = [name for name in table.schema_arrow.names if not name.startswith("__index_level_")]
        for batch in table.iter_batches(_BATCH_ROWS, columns=names, use_threads=False):
            size += batch.nbytes
            limits.check_limit(file, size, limits.MAX_FILE_BYTES, "bytes when unpacked")
            records += batch.to_pylist()
    except InputError:
        raise
    except (pyarrow.ArrowException, OSError, ValueError, OverflowError, KeyError) as error:
        raise InputError(f"{file} is not a readable Parquet file. Copy or export it again.") from error
    return records
