"""Google's MQM tables: a row for each error, marked <v>like this</v> in the output or the source."""

import math
from collections import defaultdict
from typing import NamedTuple

from reportgen.exceptions import InputError
from reportgen.inputs.bundle import Bundle, Collector, Text, TextRole
from reportgen.inputs.names import is_reference_name
from reportgen.inputs.tables.numbers import whole_number
from reportgen.inputs.tables.table import InputTable
from reportgen.run.model import Span

_NEEDED = ("system", "rater", "source", "target", "category", "severity")
_PENALTIES = {"critical": 5.0, "major": 5.0, "minor": 1.0}
_NOT_ERRORS = ("no-error", "no_error", "no error", "hotw-test", "")


class _Row(NamedTuple):
    place: str
    key: str
    document: str
    system: str
    rater: str
    source: str
    target: str
    category: str
    severity: str


def is_mqm(table: InputTable) -> bool:
    return all(table.find([name]) is not None for name in _NEEDED)


def read_mqm(table: InputTable) -> Bundle:
    ratings, collector = _ratings(table), Collector(table.origin)
    # Raters' copies of a text may differ in white space, so the first stands for all.
    first: dict[tuple[TextRole, str, str], str] = {}
    for rating in ratings:
        side: TextRole = "reference" if is_reference_name(rating.system) else "system"
        first.setdefault(("source", "", rating.key), _unmarked(rating.source))
        text = first.setdefault((side, rating.system, rating.key), _unmarked(rating.target))
        if _without_spaces(text) != _without_spaces(_unmarked(rating.target)):
            raise InputError(
                f"{rating.place}: an earlier row has another output of '{rating.system}' for this segment."
            )
        collector.describe(rating.key, rating.document)
    for (side, name, key), text in first.items():
        collector.add(side, name, key, text, table.origin)
    bundle = collector.bundle()
    bundle.ids = ()  # MQM numbers segments across documents and WMT's files within each, so ids would mismatch
    by_system = defaultdict(list)
    for rating in ratings:
        by_system[rating.system].append(rating)
    for system in bundle.systems:
        _add_spans_and_scores(
            system, by_system[system.name], collector.rows, bundle.source.filled if bundle.source else []
        )
    return bundle


def _ratings(table: InputTable) -> list[_Row]:
    """The table's rows, sorted by segment."""
    columns = [table.require([name]) for name in _NEEDED]
    segment, document = table.require(["seg_id", "segid", "globalsegid"]), table.find(["doc"])
    rows = sorted(table.rows, key=lambda row: whole_number(row[1][segment]) or 0)
    ratings = []
    for number, cells in rows:
        name = "" if document is None else cells[document].strip()
        system, rater, source, target, category, severity = (cells[column] for column in columns)
        key = f"{name}#{cells[segment].strip()}"
        labels = category.strip(), severity.strip().lower()
        ratings.append(_Row(table.place(number), key, name, system.strip(), rater.strip(), source, target, *labels))
    return ratings


def _add_spans_and_scores(system: Text, ratings: list[_Row], rows: dict[str, int], source: list[str]) -> None:
    """Adds a system's error spans, and its MQM scores: minus the penalty, averaged over raters."""
    penalties: dict[int, dict[str, float]] = defaultdict(lambda: defaultdict(float))
    for rating in ratings:
        row = rows[rating.key]
        is_error = rating.severity not in _NOT_ERRORS
        penalties[row][rating.rater] += _penalty(rating) if is_error else 0.0
        if is_error:
            in_source = "<v>" in rating.source and "<v>" not in rating.target
            place = (
                _marked_offsets(rating.source, source[row])
                if in_source
                else _marked_offsets(rating.target, system.lines[row] or "")
            )
            side = "src" if in_source else "hyp"
            system.spans.append(Span(system.name, row, rating.rater, side, *place, rating.category, rating.severity))
    system.human = [
        0.0 - sum(penalties[row].values()) / len(penalties[row]) if row in penalties else math.nan
        for row in range(len(rows))
    ]


def _penalty(rating: _Row) -> float:
    """An error's weight, after Freitag et al. (2021). A fault in the source costs nothing."""
    category = rating.category.lower()
    if category.startswith("non-translation"):
        return 25.0
    if category.startswith("source") or "reinterpretation" in category:
        return 0.0
    if (rating.severity, category) == ("minor", "fluency/punctuation"):
        return 0.1
    return _PENALTIES.get(rating.severity, 0)


def _unmarked(text: str) -> str:
    return text.replace("<v>", "").replace("</v>", "")


def _without_spaces(text: str) -> str:
    return "".join(text.split())


def _marked_offsets(marked: str, text: str) -> tuple[int, int]:
    """The offsets in `text` of the part between <v> and </v>, ignoring white space; (-1, -1) if not found."""
    before, opening, rest = marked.partition("<v>")
    before, inside = _unmarked(before), _unmarked(rest.partition("</v>")[0])
    if opening and text.startswith(before + inside):
        return len(before), len(before + inside)
    if not opening or not _without_spaces(inside) or _without_spaces(_unmarked(marked)) != _without_spaces(text):
        return -1, -1
    places = [place for place, character in enumerate(text) if not character.isspace()]
    return places[len(_without_spaces(before))], places[len(_without_spaces(before + inside)) - 1] + 1
