"""A language model's judgements: a record for each output with a list of its errors, or a record for each error."""

from collections import Counter
from collections.abc import Sequence
from typing import Any

from reportgen.exceptions import InputError
from reportgen.inputs.bundle import Bundle, Text
from reportgen.inputs.companions.addressing import SEGMENT, SYSTEM, Scores, SystemFinder, owner_of, segments_of
from reportgen.inputs.companions.claims import (
    CATEGORY,
    ERROR_LISTS,
    QUOTE,
    SEVERITY,
    SOURCE_QUOTE,
    Record,
    claims_in,
    error_list,
    keyed,
    text_of,
)
from reportgen.inputs.companions.comet import comet_output
from reportgen.inputs.companions.placing import Placer
from reportgen.inputs.files import InputFile, Named
from reportgen.inputs.names import printable
from reportgen.inputs.tables.numbers import Ratings, whole_number
from reportgen.inputs.tables.records import json_values
from reportgen.inputs.tables.table import InputTable, table_format
from reportgen.run.judgements import JudgeOrigin
from reportgen.wording import counted

_JUDGED_TEXT = ("hypothesis", "hyp", "mt", "translation")
_WHAT = "the errors"
_LONGEST_ORIGIN = 200


def error_records(file: InputFile, score_headers: Sequence[str]) -> list[Record]:
    """The records of a JSON file of a judge's errors, with normalised keys. Empty for any other file."""
    values = json_values(file) if table_format(file) == "json" else []
    if comet_output(values):  # for one system, it would pass as a list of records under a key
        return []
    items = _unwrapped(values[0]) if len(values) == 1 else values
    records = [keyed(item) for item in items if isinstance(item, dict)]
    if not any(_tells_of_errors(record, score_headers) for record in records):
        return []
    if stray := next((number for number, item in enumerate(items, 1) if not isinstance(item, dict)), None):
        raise InputError(f"{file}, record {stray}: expected an object with a system, a segment and its errors.")
    return records


def _unwrapped(value: Any) -> list[Any]:
    """The list of records in a .json file, which may stand under a key."""
    if not isinstance(value, dict):
        return value if isinstance(value, list) else []
    lists = [item for item in value.values() if isinstance(item, list)]
    return lists[0] if len(lists) == 1 and keyed(value).keys().isdisjoint(SYSTEM + SEGMENT) else [value]


def _tells_of_errors(record: Record, score_headers: Sequence[str]) -> bool:
    """An answer that cannot be read counts too, so that it gets a warning. A table of scores may count errors."""
    has_answer = any(map(str.isalpha, text_of(record, ERROR_LISTS)))
    return has_answer or error_list(record) is not None or _is_one_error(record, score_headers)


def _is_one_error(record: Record, score_headers: Sequence[str]) -> bool:
    """True for a quote with a severity, or with a category and no score: a table of scores may have a category."""
    is_labelled = _has_any(record, SEVERITY) or (_has_any(record, CATEGORY) and not _has_any(record, score_headers))
    return is_labelled and _has_any(record, QUOTE + SOURCE_QUOTE)


def _has_any(record: Record, names: Sequence[str]) -> bool:
    return not record.keys().isdisjoint(names)


def read_errors(
    run: Bundle, item: Named, records: Sequence[Record], judge: str, score_headers: Sequence[str]
) -> Scores:
    """Adds a judge's errors to the run, and returns its scores, if the records have any."""
    systems, placer, ratings = _systems(run, item, records), Placer(run, judge), Ratings()
    origin, unreadable = _origin(records), 0
    run.judge_origins[judge] = origin
    segments = _as_reported(run, item, records) if origin.is_ours else _segments(run, item, records, systems)
    for number, (record, system, segment) in enumerate(zip(records, systems, segments, strict=True), 1):
        if system is None:
            continue
        errors = error_list(record)
        if errors is None and _is_one_error(record, score_headers):
            errors = [record]
        claims = [] if errors is None else claims_in(errors)
        # Only `annotate` is known to mean an empty output by an empty text.
        judged_text = text_of(record, _JUDGED_TEXT) or ("" if origin.is_ours and "hypothesis" in record else None)
        if placer.is_outdated(system, segment, claims, judged_text):
            continue
        if _has_any(record, score_headers) and not origin.is_detector:
            ratings.add(system.name, segment, text_of(record, score_headers), f"{item.path}, record {number}")
        if errors is not None:
            placer.add(system, segment, claims)
        elif _has_any(record, ERROR_LISTS):
            unreadable += 1
            if not _has_any(record, score_headers):
                placer.expect(system)
    run.notes += placer.notes()
    if unreadable:
        run.notes.append(
            f"In {counted(unreadable, 'record')} of the judge '{judge}', the errors are no list. They were not read."
        )
    return ratings.means(run.count)


def _origin(records: Sequence[Record]) -> JudgeOrigin:
    def said(name: str) -> str:
        # Without a system beside it, a 'model' may be the system.
        values = (text_of(record, [name]) for record in records if "system" in record)
        return ", ".join(printable(value) for value in dict.fromkeys(values) if value)[:_LONGEST_ORIGIN]

    origin = JudgeOrigin(said("madeby"), said("model"), said("promptversion"))
    return origin._replace(sample=whole_number(said("sample"))) if origin.is_ours else origin


def _as_reported(run: Bundle, item: Named, records: Sequence[Record]) -> list[int]:
    """Each record's row, where segments are numbered as in the report, which leaves out those without a reference."""
    rows, segments = run.analysed_rows, []
    for number, record in enumerate(records, 1):
        segment = whole_number(text_of(record, ["segment"]))
        if segment is None or not 1 <= segment <= len(rows):
            raise InputError(
                f"{item.path}, record {number}: the run has no such segment, but {len(rows):,} in all. "
                "Run 'reportgen annotate' again, with these inputs."
            )
        segments.append(rows[segment - 1])
    return segments


def _systems(run: Bundle, item: Named, records: Sequence[Record]) -> list[Text | None]:
    """Each record's system, or None for one that is not in the run."""
    names = [text_of(record, SYSTEM) for record in records]
    # In a file about one system, a 'model' is more likely the judge.
    if not any(names) or (item.name and len(set(names)) == 1 and not text_of(records[0], ["system"])):
        return [owner_of(run, item, _WHAT)] * len(records)
    if "" in names:
        raise InputError(f"{item.path}, record {names.index('') + 1}: the system is blank. Name it in every record.")
    finder = SystemFinder(run.systems_by_name)
    systems = list(map(finder.find, names))
    run.notes += finder.notes(_WHAT)
    return systems


def _segments(run: Bundle, item: Named, records: Sequence[Record], systems: Sequence[Text | None]) -> list[int]:
    """Each record's segment, from 0: as the record gives it, or else by its position among its system's."""
    header = [name for name in SEGMENT if any(name in record for record in records)]
    if header:
        rows = [(number, [text_of(record, [name]) for name in header]) for number, record in enumerate(records, 1)]
        return segments_of(InputTable(str(item.path), header, rows, "record"), run)
    seen: Counter[str] = Counter()
    segments = []
    for name in (system.name if system else "" for system in systems):
        segments.append(seen[name])
        seen[name] += 1
    is_parallel = all(count == run.count for name, count in seen.items() if name)
    if not is_parallel or not any(error_list(record) is not None for record in records):
        raise InputError(
            f"{item.path}, record 1: there is no 'segment'. Number them from 1, "
            f"or give a list of 'errors' for each of a system's {run.size}, in order."
        )
    return segments
