"""The ranking for a paper: all that a reader may choose from, and the table of one choice.

assets/js/shared/paper/paper-ranking.js makes the same table of the same offer.
"""

from collections.abc import Sequence
from dataclasses import dataclass

from reportgen.compute.axes import PerTwoSystems
from reportgen.metrics.metric import Metric
from reportgen.report.headings import metric_heading
from reportgen.report.paper.sheet import Entry, Sheet
from reportgen.report.paper.wording import describe_resampling, describe_test_set, label_of
from reportgen.report.ranking import has_ranks, score_cell
from reportgen.report.table import Cell
from reportgen.results import Results

_MARK_MEANINGS = {"†": "significantly better than the baseline", "‡": "significantly worse than the baseline"}
_NO_MARK = " "


@dataclass(frozen=True, kw_only=True)
class Column:
    name: str
    label: str
    heading: str
    signature: str
    entries: list[Entry]  # best system first, with intervals
    marks: list[str]  # for each system as the baseline, a character per row


@dataclass(frozen=True, kw_only=True)
class Offer:
    label: str
    title: str
    systems: list[str]  # best first
    ranks: list[str]  # empty where the systems are not ranked
    rules: list[int]
    rank_notes: list[str]
    columns: list[Column]
    meanings: dict[str, str]  # of the marks
    test: str
    # What the options of the build chose.
    metrics: list[str]
    baseline: str | None


def ranking_offer(results: Results) -> Offer:
    standings, order = results.standings, results.standings.order
    ranks = [standings.rank_range(system) for system in order] if has_ranks(standings) else []
    rules = [
        place
        for place in range(1, len(ranks))
        if standings.cluster[order[place]] != standings.cluster[order[place - 1]]
    ]
    rank_notes = [rank_range_note(ranks)]
    if rules:
        rank_notes.append("Every system above a rule is significantly better than every ranked one below it.")
    deciding = standings.metrics[standings.rank_by].label
    subject = f"Systems ranked by {deciding}" if ranks else "Scores"
    metrics = {metric.name: metric for metric in (*standings.ranking_metrics, *standings.metrics.values())}
    return Offer(
        label=label_of(results, "ranking"),
        title=f"{subject} on {describe_test_set(results)}.",
        systems=[results.systems[system] for system in order],
        ranks=ranks,
        rules=rules,
        rank_notes=rank_notes,
        columns=[_column(results, metric) for metric in metrics.values()],
        meanings=_MARK_MEANINGS,
        test=describe_resampling(results),
        metrics=[metric.name for metric in standings.ranking_metrics],
        baseline=results.options.baseline if len(order) > 1 else None,
    )


def _column(results: Results, metric: Metric) -> Column:
    order, beats = results.standings.order, results.standings.comparisons[metric.name].beats
    cells = [score_cell(results, metric, system) for system in order]
    return Column(
        name=metric.name,
        label=metric.label,
        heading=metric_heading(metric).text,
        signature=metric.signature,
        entries=list(map(score_entry, cells)),
        marks=["".join(mark_against(beats, own, baseline) for own in order) for baseline in order],
    )


def score_entry(cell: Cell) -> Entry:
    return Entry(cell.text, cell.style == "best", below=cell.note and f"[{cell.note.replace(' to ', ', ')}]")


def mark_against(beats: PerTwoSystems, own: int, baseline: int) -> str:
    return "†" if beats[own, baseline] else "‡" if beats[baseline, own] else _NO_MARK


def rank_range_note(ranks: Sequence[str]) -> str:
    spans = [rank for rank in ranks if "–" in rank[1:]]
    return f"A rank such as {spans[0]} spans the places that the tests leave open." if spans else ""


def ranking_sheet(offer: Offer, with_intervals: bool) -> Sheet:
    by_name = {column.name: column for column in offer.columns}
    columns = [by_name[name] for name in offer.metrics]
    baseline = None if offer.baseline is None else offer.systems.index(offer.baseline)

    def score(column: Column, place: int) -> Entry:
        entry = column.entries[place]
        mark = "" if baseline is None else column.marks[baseline][place].strip()
        return entry._replace(mark=mark, below=entry.below if with_intervals else "")

    rows = [
        [
            Entry(system),
            *map(Entry, offer.ranks[place : place + 1]),
            *(score(column, place) for column in columns),
        ]
        for place, system in enumerate(offer.systems)
    ]
    has_test = with_intervals or len(rows) > 1
    return Sheet(
        label=offer.label,
        sentences=[offer.title, *offer.rank_notes, baseline_note(offer.baseline, rows)],
        header=["System", *(["Rank"] if offer.ranks else []), *(column.heading for column in columns)],
        rows=rows,
        rules=offer.rules,
        test=offer.test if has_test else "",
        signatures=[(column.label, column.signature) for column in columns if column.signature],
    )


def baseline_note(baseline: str | None, rows: Sequence[Sequence[Entry]]) -> str:
    if baseline is None:
        return ""
    marks = {entry.mark for row in rows for entry in row}
    meanings = "; ".join(f"{mark}: {meaning}" for mark, meaning in _MARK_MEANINGS.items() if mark in marks)
    return f"The baseline is {baseline}. {meanings or 'No score differs significantly from its score'}."
