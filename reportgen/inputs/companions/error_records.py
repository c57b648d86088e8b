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
from reportgen.inputs.tables.numbers import Ratings
from reportgen.inputs.tables.records import json_values
from reportgen.inputs.tables.table import InputTable, table_format
from reportgen.wording import counted

_JUDGED_TEXT = ("hypothesis", "hyp", "mt", "translation")
_WHAT = "the errors"


def error_records(file: InputFile, score_headers: Sequence[str]) -> list[Record]:
    """The records of a JSON file of a judge's errors, with normalised keys. Empty for any other file."""
    values = json_values(file) if table_format(file) == "json" else []
    if comet_output(values):  # for one system, it would pass as a list of records under a key
        return []
    items = _unwrapped(values[0]) if len(values) == 1 else values
    records = [keyed(item) for item in items if isinstance(item, dict)]
    if not any(error_list(record) is not None or _is_one_error(record, score_headers) for record in records):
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
    unreadable = 0
    places = zip(records, systems, _segments(run, item, records, systems), strict=True)
    for number, (record, system, segment) in enumerate(places, 1):
        if system is None:
            continue
        if _has_any(record, score_headers):
            ratings.add(system.name, segment, text_of(record, score_headers), f"{item.path}, record {number}")
        errors = error_list(record)
        if errors is None and _is_one_error(record, score_headers):
            errors = [record]
        if errors is not None:
            placer.add(system, segment, claims_in(errors), text_of(record, _JUDGED_TEXT) or None)
        elif _has_any(record, ERROR_LISTS):
            unreadable += 1
    run.notes += placer.notes()
    if unreadable:
        run.notes.append(f"In {counted(unreadable, 'record')} of the judge '{judge}', the errors are no list.")
    return ratings.means(run.count)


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
