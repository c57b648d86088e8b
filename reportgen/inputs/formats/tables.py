"""Tables of texts: wide, with a column per system, or long, with a row per system and segment."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from reportgen.exceptions import InputError
from reportgen.inputs.bundle import Bundle, Choices, Collector, Text, TextRole
from reportgen.inputs.files import InputFile
from reportgen.inputs.formats import Format
from reportgen.inputs.formats.app_strings import read_json_strings
from reportgen.inputs.formats.columns import TEXT_ROLES, Roles, assign_roles, column_advice, header_test, usual_role
from reportgen.inputs.formats.lm_eval import is_lm_eval, read_lm_eval
from reportgen.inputs.formats.mqm import is_mqm, read_mqm
from reportgen.inputs.formats.wmt import is_wmt, read_wmt_json
from reportgen.inputs.names import is_reference_name
from reportgen.inputs.tables.numbers import Ratings
from reportgen.inputs.tables.records import JSON_LINES_SUFFIXES, is_parquet, json_records, json_values, record_rows
from reportgen.inputs.tables.table import ZIP_START, InputTable, read_table, records_table, suffixes_of
from reportgen.inputs.tables.workbook import CellKind, TypedCell
from reportgen.wording import counted, prose_list

# What is left of an error cell in a sheet that was saved as CSV.
_ERROR_VALUES = frozenset({"#DIV/0!", "#N/A", "#NAME?", "#NULL!", "#NUM!", "#REF!", "#SPILL!", "#VALUE!"})
# For warnings: a cell's kind -> what it holds, and how it was read.
_NOTES = {
    CellKind.ERROR: ("an error", "Such a cell counts as a missing text"),
    CellKind.NO_VALUE: ("a formula whose result was not saved", "Such a cell counts as a missing text"),
    CellKind.MISTAKEN_FORMULA: ("a formula, with an error or no result,", "Such a cell was text, and is read as typed"),
    CellKind.VALUE: ("a number, date or time", "Such a cell is read as shown, which may not be as it was typed"),
}


def _table_format(name: str, label: str) -> Format:
    """Declares one of the formats that `read_table` reads."""

    def read(file: InputFile, choices: Choices) -> Bundle:
        # Spreadsheets happily save a workbook under the old name.
        actual = "xlsx" if file.data.startswith(ZIP_START) else name
        table = read_table(file, header_test(choices), actual, choices.sheet)
        return table_bundle(table, choices, _arguments_for(file, name, choices))

    return Format(name, label, suffixes_of(name), read)


def _arguments_for(file: InputFile, format_name: str, choices: Choices) -> list[str]:
    """The command-line arguments that open this file in the same way, for a command that a message suggests."""
    options = [
        ("--format", None if file.suffix in suffixes_of(format_name) else format_name),
        ("--encoding", file.encoding),
        ("--sheet", choices.sheet),
        *(("--column", f"{role}={header}") for role, header in choices.column if role != "output"),
    ]
    return [str(file.path), *(word for flag, value in options if value for word in (flag, value))]


def table_bundle(table: InputTable, choices: Choices, arguments: Sequence[str] = ()) -> Bundle:
    """Reads a table of texts, with its documents, labels, scores and post-edits."""
    if is_mqm(table) and not choices.column:
        return replace(read_mqm(table), notes=table.notes)
    roles = assign_roles(table, choices, arguments)
    absent = _show_typed_cells(
        table, sorted(roles["source"] + roles["reference"] + roles["output"] + roles["post-edit"])
    )
    if len(roles["output"]) != 1:  # a score column would not say whose it is
        roles["unused"] += roles.pop("human", []) + roles.pop("score", [])
    if roles["system"]:
        bundle, rows = _long_bundle(table, roles)
        owners = _cells(table, roles, "system")
    else:
        bundle, rows = _wide_bundle(table, roles, absent), list(range(len(table.rows)))
        owners = [bundle.systems[0].name if bundle.systems else ""] * len(rows)
    _add_documents_and_labels(bundle, table, roles, rows)
    outputs = list(zip(owners, rows, strict=True))  # the system and segment of each row
    _add_scores(bundle, table, roles, outputs)
    _add_post_edits(bundle, table, roles, outputs)
    bundle.notes += table.notes
    bundle.advice = column_advice(table, roles, arguments)
    if roles["unused"]:
        numbers = ", ".join(str(index + 1) for index in sorted(roles["unused"]))
        bundle.notes.append(f"Columns of a table that were not used: {numbers}. --column gives one a role.")
    return bundle


def _cells(table: InputTable, roles: Roles, role: str) -> list[str]:
    return [cell.strip() for cell in table.column(roles[role][0])] if roles[role] else []


def _wide_bundle(table: InputTable, roles: Roles, absent: set[tuple[int, int]]) -> Bundle:
    def text(column: int) -> Text:
        lines = [None if (row, column) in absent else cell for row, cell in enumerate(table.column(column))]
        return Text(lines, table.header[column])

    source, references, systems = (list(map(text, roles[role])) for role in ("source", "reference", "output"))
    for name, count in Counter(system.name for system in systems).items():
        if count > 1:
            raise InputError(f"{table.origin} has {count} columns called '{name}'. Give each system its own name.")
    ids, documents = _cells(table, roles, "id"), _cells(table, roles, "doc")
    scoped = [f"{document}#{key}" for document, key in zip(documents, ids, strict=False)]
    unique = (keys for keys in (ids, scoped, documents) if all(keys) and len(set(keys)) == len(table.rows))
    return Bundle(table.origin, next(iter(source), None), references, systems, ids=next(unique, ()))


def _long_bundle(table: InputTable, roles: Roles) -> tuple[Bundle, list[int]]:
    """Reads a table with a row per system and segment. Also returns each row's segment."""
    collector, keys = Collector(table.origin), _long_keys(table, roles)
    for (number, cells), key, name in zip(table.rows, keys, _cells(table, roles, "system"), strict=True):
        place = table.place(number)
        if not name or not key:
            raise InputError(f"{place}: the {'id' if name else 'system'} is blank. Fill it in on every row.")
        is_reference = is_reference_name(name) and not roles["reference"]
        collector.add("reference" if is_reference else "system", name, key, cells[roles["output"][0]], place, True)
        for index in (index for index in roles["source"] + roles["reference"] if cells[index].strip()):
            side: TextRole = "source" if index in roles["source"] else "reference"
            collector.add(side, table.header[index], key, cells[index], place, may_repeat=True)
    bundle = collector.bundle()
    for reference in bundle.references if roles["reference"] else ():
        reference.lines = reference.filled  # blank, as in a wide table
    bundle.ids = bundle.ids if roles["id"] else ()
    return bundle, [collector.rows[key] for key in keys]


def _long_keys(table: InputTable, roles: Roles) -> list[str]:
    """Each row's segment key: its id, or else a number for its source and reference, counting repeats apart."""
    ids, documents = _cells(table, roles, "id"), _cells(table, roles, "doc")
    if ids:
        repeated = documents and len(set(zip(documents, ids, strict=True))) > len(set(ids))
        return [f"{document}#{key}" for document, key in zip(documents, ids, strict=True)] if repeated else ids
    shared = roles["doc"] + roles["source"] + roles["reference"]
    turns: Counter[tuple[str, ...]] = Counter()
    numbers: dict[tuple[object, ...], int] = {}
    keys = []
    for (_, cells), name in zip(table.rows, _cells(table, roles, "system"), strict=True):
        texts = [cells[index] for index in shared]
        turns[name, *texts] += 1
        keys.append(str(numbers.setdefault((turns[name, *texts], *texts), len(numbers) + 1)))
    return keys


def _add_documents_and_labels(bundle: Bundle, table: InputTable, roles: Roles, rows: list[int]) -> None:
    def by_segment(index: int) -> list[str]:
        values = {row: cell.strip() for row, cell in zip(rows, table.column(index), strict=True) if cell.strip()}
        return [values.get(row, "") for row in range(bundle.count)] if values else []

    bundle.documents, bundle.domains = (by_segment(roles[role][0]) if roles[role] else [] for role in ("doc", "domain"))
    bundle.labels = {table.header[index]: values for index in roles["label"] if (values := by_segment(index))}


def _add_post_edits(bundle: Bundle, table: InputTable, roles: Roles, outputs: list[tuple[str, int]]) -> None:
    for index in roles["post-edit"]:
        edits = dict(zip(outputs, table.column(index), strict=True))
        for system in bundle.systems:
            system.columns["post_edits"] = [edits.get((system.name, row), "") for row in range(bundle.count)]


def _add_scores(bundle: Bundle, table: InputTable, roles: Roles, outputs: list[tuple[str, int]]) -> None:
    for index in roles["human"] + roles["score"]:
        ratings = Ratings()
        for (number, cells), (name, segment) in zip(table.rows, outputs, strict=True):
            ratings.add(name, segment, cells[index], table.place(number))
        means = ratings.means(bundle.count)
        for system in bundle.systems:
            if index in roles["human"]:
                system.human = means.get(system.name, [])
            else:
                system.scores[table.header[index]] = means.get(system.name, [])


def _read_json(file: InputFile, choices: Choices) -> Bundle:
    """Reads JSON or JSON Lines: an app's strings, WMT's or lm-evaluation-harness's records, or a table."""
    values = json_values(file)
    is_one_object = len(values) == 1 and isinstance(values[0], dict) and file.suffix not in JSON_LINES_SUFFIXES
    if is_one_object and not choices.column and not _is_table(values[0]):
        return read_json_strings(file, choices)
    records = json_records(file, values)
    if is_wmt(records) and not choices.column:
        return read_wmt_json(records, file, choices)
    if is_lm_eval(records) and not choices.column:
        return read_lm_eval(records, file)
    return table_bundle(records_table(record_rows(records, file), file), choices, _arguments_for(file, "json", choices))


def _is_table(content: dict[str, Any]) -> bool:
    """True if a JSON object is a table, not an app's strings. An app may have a key such as 'source' too."""
    parts = list(content.values())
    lists = [part for part in parts if isinstance(part, list)]
    objects = [part for part in parts if isinstance(part, dict)]
    if is_wmt([content]) or is_lm_eval([content]) or {"columns", "data"} <= content.keys():
        return True
    if lists and len(lists) == len(parts):  # a list for each column, or the records under one key
        return len(set(map(len, lists))) <= 1 or any(map(_is_text_header, content))
    if any(part and isinstance(part[0], dict) and _has_texts(part[0]) for part in lists):  # records beside remarks
        return True
    if objects and len(objects) == len(parts):  # pandas' row numbers under each column, or a record under each id
        by_column = all(key.isdigit() for part in objects for key in part)
        return by_column or all(map(_has_texts, objects))
    return _has_texts(content) and 2 * sum(usual_role(key) is not None for key in content) >= len(content)


def _has_texts(record: dict[str, Any]) -> bool:
    return any(map(_is_text_header, record))


def _is_text_header(key: str) -> bool:
    return usual_role(key) in TEXT_ROLES


def _show_typed_cells(table: InputTable, columns: Sequence[int]) -> set[tuple[int, int]]:
    """Replaces numbers, dates and formulas in text columns by what the sheet shows, and warns of them.

    Returns the row and column of each cell that has no text at all.
    """
    names: dict[CellKind, list[str]] = defaultdict(list)
    absent, exported_errors = set(), []
    for row, (number, cells) in enumerate(table.rows):
        for column in columns:
            cell = cells[column]
            if isinstance(cell, TypedCell):
                cells[column] = cell.shown
                names[cell.kind].append(cell.name)
                if cell.kind in (CellKind.ERROR, CellKind.NO_VALUE):
                    absent.add((row, column))
            elif cell in _ERROR_VALUES:
                exported_errors.append(f"{table.unit} {number}")
    for kind, cells in names.items():
        held, done = _NOTES[kind]
        table.notes.append(
            f"A workbook has {held} in {counted(len(cells), 'cell')} of its texts ({prose_list(cells)}). {done}. "
            "Format the columns as Text before filling them."
        )
    if exported_errors:
        table.notes.append(
            f"A table has a spreadsheet's error value in {counted(len(exported_errors), 'cell')} of its texts "
            f"({prose_list(list(dict.fromkeys(exported_errors)))}), scored as written. Restore the text there."
        )
    return absent


FORMATS = [
    _table_format("csv", "comma-separated values"),
    _table_format("tsv", "tab-separated values"),
    _table_format("xlsx", "a workbook"),
    Format("json", "JSON or JSON Lines", suffixes_of("json"), _read_json, aliases=("jsonl",)),
    replace(_table_format("parquet", "with the parquet extra"), recognises=is_parquet),
]
