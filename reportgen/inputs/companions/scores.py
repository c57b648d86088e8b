"""Segment scores from people (--human), and from outside metrics and judges (--scores)."""

import math
from collections import defaultdict
from collections.abc import Sequence
from pathlib import Path

from reportgen.exceptions import InputError
from reportgen.inputs.bundle import Bundle
from reportgen.inputs.companions import Companion
from reportgen.inputs.companions.addressing import (
    SEGMENT,
    SYSTEM,
    Scored,
    knowing,
    owner_of,
    parallel_lines,
    segments_of,
)
from reportgen.inputs.companions.comet import comet_output, other_text_note, read_comet
from reportgen.inputs.companions.error_records import error_records, read_errors
from reportgen.inputs.files import InputFile, Named
from reportgen.inputs.folders import TABLE_SUFFIXES, entries_of, named_files, table_called
from reportgen.inputs.names import SystemFinder, printable, stem_of
from reportgen.inputs.opener import Opener
from reportgen.inputs.tables.numbers import ScoreParser, is_number, is_unrated, mean_of_rated
from reportgen.inputs.tables.records import json_values
from reportgen.inputs.tables.table import InputTable, header_key, read_table, table_format
from reportgen.wording import counted

SCORE_HEADERS = ("score", "value", "rating", "human", "humanscore")


def _add_human(run: Bundle, items: Sequence[Named], opener: Opener) -> None:
    """The files are averaged. They replace any scores that came with the texts, which may be on another scale."""
    earlier_notes, by_system = len(run.notes), defaultdict(list)
    for item in items:
        for system, scores in read_scores(run, item, opener.file(item.path), SCORE_HEADERS, "the human scores"):
            by_system[system.name].append(scores)
    for system in run.systems:
        system.human = [mean_of_rated(scores) for scores in zip(*by_system[system.name], strict=True)]
    if len(run.notes) == earlier_notes and all(math.isnan(score) for system in run.systems for score in system.human):
        run.notes.append("The file of human scores rates no output.")


def _add_imported(run: Bundle, items: Sequence[Named], opener: Opener) -> None:
    """An item's name is METRIC, or METRIC:SYSTEM for a file about one system."""
    for item in items:
        file = opener.file(item.path)
        metric, _, name = printable(item.name or stem_of(item.path)).partition(":")
        if exact_name := opener.conversion.name_of(item.path):  # it may have a colon of its own
            metric, name = exact_name, ""
        about, headers = Named(name, item.path), (*SCORE_HEADERS, header_key(metric))
        if records := error_records(file, headers):
            scored = read_errors(run, about, records, metric, headers)
        else:
            scored = read_scores(run, about, file, headers, "imported scores", judge=metric)
        for system, scores in scored:
            if metric in system.scores:
                raise InputError(f"{file} has '{metric}' scores of '{system.name}', as an earlier file does. Keep one.")
            system.scores[metric] = scores


def _in_folder(folder: Path) -> list[Named]:
    """scores/METRIC.tsv and the like, then scores/METRIC/SYSTEM.txt."""
    entries = entries_of(folder / "scores")
    found = named_files(entries, (*TABLE_SUFFIXES, ".json", ".jsonl"))
    for entry in entries:
        found += [Named(f"{entry.name}:{item.name}", item.path) for item in named_files(entries_of(entry))]
    return found


def read_scores(
    run: Bundle, item: Named, file: InputFile, headers: Sequence[str], what: str, judge: str = ""
) -> Scored:
    """Errors that come with the scores are added to the run under the name of the `judge`."""
    form = table_format(file)
    if form == "json" and (by_file := comet_output(json_values(file))):
        scored = read_comet(run, by_file, file, judge)
        yield from ((system, scored[system.name]) for system in run.systems if system.name in scored)
    elif form not in ("xlsx", "parquet") and _starts_with_number(file):
        parse = ScoreParser()
        scores = [parse(line, f"{file}, line {number}") for number, line in enumerate(parallel_lines(file, run), 1)]
        if system := owner_of(run, item, what):
            yield system, scores
    else:
        table = read_table(file, knowing(SYSTEM, SEGMENT, headers))
        run.notes += table.notes
        if _is_metricx_output(table, headers):
            if not any(header.startswith("metricx") for header in headers):  # the metric's name is among them
                run.notes.append(
                    "Some scores are laid out as MetricX writes them, but higher ones count as better. "
                    "If they are MetricX's, name them so: --scores metricx=FILE."
                )
            yield from _metricx_scores(run, item, table, what)
        else:
            yield from _table_scores(run, item, table, headers, what)


def _starts_with_number(file: InputFile) -> bool:
    filled = (line for line in file.lines[:100] if not is_unrated(line))
    return is_number(next(filled, "")) and is_number(next(filled, "0"))


def _table_scores(run: Bundle, item: Named, table: InputTable, headers: Sequence[str], what: str) -> Scored:
    """Several rows for one output are averaged."""
    finder, parse = SystemFinder(system.name for system in run.systems), ScoreParser()
    segments = segments_of(table, run)
    ratings: dict[str | None, dict[int, list[float]]] = defaultdict(lambda: defaultdict(list))
    for names, column in _score_columns(run, item, table, headers, what):
        for (number, cells), name, segment in zip(table.rows, names, segments, strict=True):
            if not name.strip():
                raise InputError(f"{table.place(number)}: the system is blank. Fill it in on every row.")
            ratings[finder.find(name)][segment].append(parse(cells[column], table.place(number)))
    run.notes += finder.notes(what)
    for system in run.systems:
        if system.name in ratings:
            yield system, [mean_of_rated(ratings[system.name].get(row, [])) for row in range(run.count)]


def _score_columns(
    run: Bundle, item: Named, table: InputTable, headers: Sequence[str], what: str
) -> list[tuple[list[str], int]]:
    """Each column of scores, with the system of each row."""
    if (names := table.find(SYSTEM)) is not None:
        return [(table.column(names), table.require(headers))]
    if (column := table.find(headers)) is not None:
        owner = owner_of(run, item, what)
        return [([owner.name] * len(table.rows), column)] if owner else []
    finder = SystemFinder(system.name for system in run.systems)
    if not any(map(finder.find, table.header)):
        table.require(SYSTEM)
    wide = [
        (index, header) for index, header in enumerate(table.header) if header and header_key(header) not in SEGMENT
    ]
    kept = [([header] * len(table.rows), index) for index, header in wide if finder.find(header)]
    if len(kept) < len(wide):
        run.notes.append(f"Left out {counted(len(wide) - len(kept), 'column')} of {what} headed by no system's name.")
    return kept


def _is_metricx_output(table: InputTable, headers: Sequence[str]) -> bool:
    """MetricX writes its input again, a record for each line, and adds a prediction."""
    is_plain_table = _is_addressed(table) and table.find(headers) is not None
    return {"hypothesis", "prediction"} <= set(table.header) and not is_plain_table


def _is_addressed(table: InputTable) -> bool:
    return table.find([*SYSTEM, *SEGMENT]) is not None


def _note_other_texts(run: Bundle, table: InputTable) -> None:
    if (names := table.find(SYSTEM)) is None:
        return
    outputs = {system.name: system.filled for system in run.systems}
    finder, texts = SystemFinder(outputs), table.column(table.header.index("hypothesis"))
    rows = zip(map(finder.find, table.column(names)), segments_of(table, run), texts, strict=True)
    changed = [name for name, segment, text in rows if name and outputs[name][segment].split() != text.split()]
    run.notes += map(other_text_note, dict.fromkeys(changed))


def _metricx_scores(run: Bundle, item: Named, table: InputTable, what: str) -> Scored:
    if _is_addressed(table):  # as in the input that `convert` writes
        _note_other_texts(run, table)
        yield from _table_scores(run, item, table, ["prediction"], what)
        return
    if len(table.rows) != run.count:
        raise InputError(
            f"{table.origin} has {counted(len(table.rows), 'score')} but {run.origin} has {run.size}. "
            "Score the same test set."
        )
    parse, column = ScoreParser(), table.header.index("prediction")
    scores = [parse(cells[column], table.place(number)) for number, cells in table.rows]
    words = [line.split() for line in table.column(table.header.index("hypothesis"))]
    same = [system for system in run.systems if [line.split() for line in system.filled] == words]
    owners = same if same and not item.name else list(filter(None, [owner_of(run, item, what)]))
    for owner in owners:
        if not any(owner is system for system in same):
            run.notes.append(other_text_note(owner.name))
        yield owner, scores


COMPANIONS = [
    Companion("human", "[SYSTEM=]FILE", "people's scores: system, segment, score", table_called("human"), _add_human),
    Companion(
        "scores",
        "[METRIC[:SYSTEM]=]FILE",
        "an outside judge: a table, a number a line, COMET's or MetricX's output, or a model's quoted errors",
        _in_folder,
        _add_imported,
    ),
]
