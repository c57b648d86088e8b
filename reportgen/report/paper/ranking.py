"""The ranking for a paper: as the build's options choose it, and as parts from which a reader chooses in the page."""

from collections.abc import Sequence
from dataclasses import asdict, replace
from typing import Any

from reportgen.compute.axes import PerTwoSystems
from reportgen.metrics.metric import Metric
from reportgen.report.headings import metric_heading
from reportgen.report.paper.sheet import Column, Entry, Sheet, set_column, signature_line
from reportgen.report.paper.text import table_label
from reportgen.report.provenance import describe_resampling, describe_test_set
from reportgen.report.ranking import has_ranks, score_cell
from reportgen.report.table import Cell
from reportgen.results import Results

_MARK_MEANINGS = {"†": "significantly better than the baseline", "‡": "significantly worse than the baseline"}


def ranking_sheet(results: Results, with_intervals: bool) -> Sheet:
    sheet, metrics, baseline = _sheet_without_scores(results), results.standings.ranking_metrics, _baseline(results)
    scores = [_metric_column(results, metric, with_intervals, baseline) for metric in metrics]
    return replace(
        sheet,
        sentences=[*sheet.sentences, baseline_note(baseline, scores)],
        columns=[*sheet.columns, *scores],
        test=sheet.test if with_intervals or len(results.systems) > 1 else "",
        signatures=[(metric.label, metric.signature) for metric in metrics if metric.signature],
    )


def ranking_offer(results: Results) -> dict[str, Any]:
    """Every metric's column, ready to be joined by paper-ranking.js, and the choice that the build's options made."""
    standings, order = results.standings, results.standings.order
    metrics = {metric.name: metric for metric in (*standings.ranking_metrics, *standings.metrics.values())}
    return {
        "sheet": asdict(_sheet_without_scores(results)),
        "metrics": [
            {
                "name": name,
                "label": metric.label,
                "signature": metric.signature,
                "signatureLine": signature_line(metric.label, metric.signature),
                "withIntervals": asdict(_metric_column(results, metric, with_intervals=True)),
                "withoutIntervals": asdict(_metric_column(results, metric, with_intervals=False)),
                "marks": [marks_against(baseline, standings.comparisons[name].beats, order) for baseline in order],
            }
            for name, metric in metrics.items()
        ],
        "markNotes": {marks: _explain_marks(marks) for marks in ("", "†", "‡", "†‡")},
        "chosen": {"metrics": [metric.name for metric in standings.ranking_metrics], "baseline": _baseline(results)},
    }


def _baseline(results: Results) -> str | None:
    return results.options.baseline if len(results.systems) > 1 else None


def _sheet_without_scores(results: Results) -> Sheet:
    """The systems, best first, and their ranks if they have any. The caption's first sentence is its title."""
    standings, order, test_set = results.standings, results.standings.order, describe_test_set(results)
    columns = [set_column("System", [Entry(results.systems[system]) for system in order])]
    sentences, rules = [f"Scores on {test_set}."], []
    if has_ranks(standings):
        ranks, clusters = [standings.rank_range(system) for system in order], standings.cluster[order]
        columns.append(set_column("Rank", list(map(Entry, ranks))))
        rules = [place for place in range(1, len(order)) if clusters[place] != clusters[place - 1]]
        sentences = [
            f"Systems ranked by {standings.metrics[standings.rank_by].label} on {test_set}.",
            rank_range_note(ranks),
            "Every system above a rule is significantly better than every ranked one below it." if rules else "",
        ]
    label = table_label(results.run.name, "ranking")
    return Sheet(label=label, sentences=sentences, columns=columns, rules=rules, test=describe_resampling(results))


def _metric_column(results: Results, metric: Metric, with_intervals: bool, baseline: str | None = None) -> Column:
    order, beats = results.standings.order, results.standings.comparisons[metric.name].beats
    cells = [score_cell(results, metric, system) for system in order]
    place = None if baseline is None else results.systems.index(baseline)
    return score_column(metric_heading(metric).text, cells, with_intervals, marks_against(place, beats, order))


def score_column(heading: str, cells: Sequence[Cell], with_intervals: bool, marks: Sequence[str]) -> Column:
    def entry(cell: Cell, mark: str) -> Entry:
        interval = f"[{cell.note.replace(' to ', ', ')}]" if cell.note and with_intervals else ""
        return Entry(cell.text, cell.style == "best", mark, interval)

    return set_column(heading, list(map(entry, cells, marks)))


def marks_against(baseline: int | None, beats: PerTwoSystems, systems: Sequence[int]) -> list[str]:
    """For each system, † if it is significantly better than the baseline, ‡ if it is worse, and else nothing."""
    if baseline is None:
        return [""] * len(systems)
    return ["†" if beats[system, baseline] else "‡" if beats[baseline, system] else "" for system in systems]


def rank_range_note(ranks: Sequence[str]) -> str:
    spans = [rank for rank in ranks if "–" in rank[1:]]
    return f"A rank such as {spans[0]} spans the places that the tests leave open." if spans else ""


def baseline_note(baseline: str | None, columns: Sequence[Column]) -> str:
    marks = "".join(entry.mark for column in columns for entry in column.entries)
    return "" if baseline is None else f"The baseline is {baseline}. {_explain_marks(marks)}"


def _explain_marks(marks: str) -> str:
    meanings = "; ".join(f"{mark}: {meaning}" for mark, meaning in _MARK_MEANINGS.items() if mark in marks)
    return f"{meanings or 'No score differs significantly from its score'}."
