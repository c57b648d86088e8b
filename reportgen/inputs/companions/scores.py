"""Segment scores from people (--human), and from outside metrics and judges (--scores)."""

import math
from collections import defaultdict
from collections.abc import Sequence
from functools import partial
from pathlib import Path

from reportgen.exceptions import InputError
from reportgen.inputs.bundle import Bundle
from reportgen.inputs.companions import Companion
from reportgen.inputs.companions.addressing import (
    SEGMENT,
    SYSTEM,
    Scores,
    SystemFinder,
    any_header_of,
    owner_of,
    parallel_lines,
    segments_of,
)
from reportgen.inputs.companions.comet import comet_output, other_text_note, read_comet
from reportgen.inputs.companions.error_records import error_records, read_errors
from reportgen.inputs.files import InputFile, Named
from reportgen.inputs.folders import TABLE_SUFFIXES, entries_of, named_files, table_called
from reportgen.inputs.names import printable, stem_of
from reportgen.inputs.opener import Opener
from reportgen.inputs.tables.numbers import Ratings, ScoreParser, is_number, is_unrated, mean_of_rated
from reportgen.inputs.tables.records import json_values
from reportgen.inputs.tables.table import InputTable, header_key, read_table, table_format
from reportgen.wording import counted

_SCORE_HEADERS = ("score", "value", "rating", "human", "humanscore")


def _add_human(run: Bundle, items: Sequence[Named], opener: Opener) -> None:
    """Averages the files' scores. They replace any that came with the texts, which may be on another scale."""
    earlier_notes, by_system = len(run.notes), defaultdict(list)
    for item in items:
        for name, scores in _read_scores(run, item, opener.file(item.path), _SCORE_HEADERS, "the human scores").items():
            by_system[name].append(scores)
    for system in run.systems:
        system.human = [mean_of_rated(scores) for scores in zip(*by_system[system.name], strict=True)]
    if len(run.notes) == earlier_notes and all(math.isnan(score) for system in run.systems for score in system.human):
        run.notes.append("The file of human scores rates no output.")


def _add_imported(run: Bundle, items: Sequence[Named], opener: Opener) -> None:
    """Adds each file's scores and errors. A file's name is METRIC, or METRIC:SYSTEM if it is about one system."""
    for item in items:
        file = opener.file(item.path)
        metric, _, name = printable(item.name or stem_of(item.path)).partition(":")
        if exact_name := opener.conversion.name_of(item.path):  # it may have a colon of its own
            metric, name = exact_name, ""
        about, headers = Named(name, item.path), (*_SCORE_HEADERS, header_key(metric))
        if records := error_records(file, headers):
            scored = read_errors(run, about, records, metric, headers)
        else:
            scored = _read_scores(run, about, file, headers, "imported scores", judge=metric)
        for system in (system for system in run.systems if system.name in scored):
            if metric in system.scores:
                raise InputError(f"{file} has '{metric}' scores of '{system.name}', as an earlier file does. Keep one.")
            system.scores[metric] = scored[system.name]


def _imported_in(folder: Path) -> list[Named]:
    """Finds scores/METRIC.tsv and the like in a run folder, then scores/METRIC/SYSTEM.txt."""
    entries = entries_of(folder / "scores")
    found = named_files(entries, (*TABLE_SUFFIXES, ".json", ".jsonl"))
    for entry in entries:
        found += [Named(f"{entry.name}:{item.name}", item.path) for item in named_files(entries_of(entry))]
    return found


def _read_scores(
    run: Bundle, item: Named, file: InputFile, headers: Sequence[str], what: str, judge: str = ""
) -> Scores:
    """Reads COMET's or MetricX's output, a number a line, or a table. `what` names the scores in messages."""
    form = table_format(file)
    if form == "json" and (by_file := comet_output(json_values(file))):
        return read_comet(run, by_file, file, judge)
    if form not in ("xlsx", "parquet") and _starts_with_number(file):
        parse = ScoreParser()
        scores = [parse(line, f"{file}, line {number}") for number, line in enumerate(parallel_lines(file, run), 1)]
        owner = owner_of(run, item, what)
        return {owner.name: scores} if owner else {}
    table = read_table(file, any_header_of(SYSTEM, SEGMENT, headers))
    run.notes += table.notes
    # MetricX writes its input again, a record for each line, and adds a prediction.
    is_addressed = table.find([*SYSTEM, *SEGMENT]) is not None
    if not {"hypothesis", "prediction"} <= set(table.header) or (is_addressed and table.find(headers) is not None):
        return _table_scores(run, item, table, headers, what)
    if not any(header.startswith("metricx") for header in headers):  # the metric's name is among them
        run.notes.append(
            "Some scores are laid out as MetricX writes them, but higher ones count as better. "
            "If they are MetricX's, name them so: --scores metricx=FILE."
        )
    if is_addressed:  # as in the input that `convert` writes
        _note_other_texts(run, table)
        return _table_scores(run, item, table, ["prediction"], what)
    return _metricx_scores(run, item, table, what)


def _starts_with_number(file: InputFile) -> bool:
    filled = (line for line in file.lines[:100] if not is_unrated(line))
    return is_number(next(filled, "")) and is_number(next(filled, "0"))


def _table_scores(run: Bundle, item: Named, table: InputTable, headers: Sequence[str], what: str) -> Scores:
    """Reads a table whose rows name their segment. Several rows for one output are averaged."""
    finder, ratings = SystemFinder(run.systems_by_name), Ratings()
    segments = segments_of(table, run)
    for names, column in _score_columns(run, item, table, headers, what):
        for (number, cells), name, segment in zip(table.rows, names, segments, strict=True):
            if not name.strip():
                raise InputError(f"{table.place(number)}: the system is blank. Fill it in on every row.")
            system = finder.find(name)
            # Scores of unknown systems are still checked, under a blank name that no system has.
            ratings.add(system.name if system else "", segment, cells[column], table.place(number))
    run.notes += finder.notes(what)
    return ratings.means(run.count)


def _score_columns(
    run: Bundle, item: Named, table: InputTable, headers: Sequence[str], what: str
) -> list[tuple[list[str], int]]:
    """Each column of scores, as (the system of each row, the column's index). A wide table has several."""
    if (names := table.find(SYSTEM)) is not None:
        return [(table.column(names), table.require(headers))]
    if (column := table.find(headers)) is not None:
        owner = owner_of(run, item, what)
        return [([owner.name] * len(table.rows), column)] if owner else []
    finder = SystemFinder(run.systems_by_name)
    if not any(map(finder.find, table.header)):
        table.require(SYSTEM)
    wide = [
        (index, header) for index, header in enumerate(table.header) if header and header_key(header) not in SEGMENT
    ]
    kept = [([header] * len(table.rows), index) for index, header in wide if finder.find(header)]
    if len(kept) < len(wide):
        run.notes.append(f"Left out {counted(len(wide) - len(kept), 'column')} of {what} headed by no system's name.")
    return kept


def _note_other_texts(run: Bundle, table: InputTable) -> None:
    """Warns of each system whose output differs from the hypotheses that MetricX scored."""
    if (names := table.find(SYSTEM)) is None:
        return
    systems = map(SystemFinder(run.systems_by_name).find, table.column(names))
    rows = zip(systems, segments_of(table, run), table.column(table.header.index("hypothesis")), strict=True)
    changed = [
        system.name for system, row, text in rows if system and (system.lines[row] or "").split() != text.split()
    ]
    run.notes += map(other_text_note, dict.fromkeys(changed))


def _metricx_scores(run: Bundle, item: Named, table: InputTable, what: str) -> Scores:
    """Reads MetricX's output for one system, which is recognised by its text unless the user named it."""
    if len(table.rows) != run.count:
        raise InputError(
            f"{table.origin} has {counted(len(table.rows), 'score')} but {run.origin} has {run.size}. "
            "Score the same test set."
        )
    parse, column = ScoreParser(), table.header.index("prediction")
    scores = [parse(cells[column], table.place(number)) for number, cells in table.rows]
    words = [line.split() for line in table.column(table.header.index("hypothesis"))]
    same = [system.name for system in run.systems if [line.split() for line in system.filled] == words]
    if same and not item.name:
        return dict.fromkeys(same, scores)
    owner = owner_of(run, item, what)
    if owner and owner.name not in same:
        run.notes.append(other_text_note(owner.name))
    return {owner.name: scores} if owner else {}


COMPANIONS = [
    Companion(
        "human", "[SYSTEM=]FILE", "people's scores: system, segment, score", partial(table_called, "human"), _add_human
    ),
    Companion(
        "scores",
        "[METRIC[:SYSTEM]=]FILE",
        "an outside judge: a table, a number a line, COMET's or MetricX's output, or a model's quoted errors",
        _imported_in,
        _add_imported,
    ),
]
