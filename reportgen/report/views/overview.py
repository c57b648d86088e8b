"""The overview. Its first screen has the ranking, the error distribution, recurring errors and an aligned sentence."""

from dataclasses import dataclass, replace

from reportgen.metrics.metric import Metric
from reportgen.report.alignment import AlignedSentence, aligned_sentence
from reportgen.report.board import Board, build_board
from reportgen.report.delivery import Delivery, deliveries
from reportgen.report.editing import correction_tables
from reportgen.report.findings import Finding, overview_findings
from reportgen.report.formatting import segments_link
from reportgen.report.headings import Choice, metric_choices, metric_heading, rows_by_system
from reportgen.report.headline import Headline, give_headline, judging_offer
from reportgen.report.names import worded
from reportgen.report.pair_tables import likeness_table
from reportgen.report.problems import (
    MOST_SYSTEMS_AS_COLUMNS,
    ProblemFinding,
    causes_table,
    featured_systems,
    problem_findings,
)
from reportgen.report.ranking import ranking_table, score_cell
from reportgen.report.read_first import ReadFirst, read_first
from reportgen.report.recurring import top_recurring_table
from reportgen.report.table import Chart, Heading, Row, Table, count_cell, number_cell
from reportgen.report.views.view import View
from reportgen.results import Results

_ROWS_OF_A_SMALL_TABLE = 5
# Beside a tall board there is less room for columns.
_MOST_SYSTEMS_BESIDE_THE_BOARD = 3
_MOST_SYSTEMS_BESIDE_PHRASES = 3
_PROBLEM_FINDINGS = 4
_READINGS = 2


@dataclass(frozen=True, kw_only=True)
class Overview:
    has_rivals: bool
    shows_text: bool
    headline: Headline
    judging_offer: Choice | None  # a link and its words
    warnings: list[str]
    deliveries: list[Delivery]
    board: Board
    recurring: Table
    causes: Table | None
    sentence: AlignedSentence | None  # without one, the outputs to read first take its place
    findings: list[Finding]
    problem_findings: list[ProblemFinding]
    read_first: ReadFirst
    # The rest is folded.
    corrections: list[Table]
    scores: Table
    metric_choices: list[Choice]
    intervals: dict[str, Table]  # by metric; none for a single system
    agreement: Table | None
    likeness: Table | None


def _build(results: Results) -> Overview:
    board, focus, likeness = build_board(results), results.figures.patterns.focus, results.figures.likeness
    has_rivals = len(results.systems) > 1
    systems = featured_systems(results, _MOST_SYSTEMS_BESIDE_THE_BOARD if board.layout else MOST_SYSTEMS_AS_COLUMNS)
    return Overview(
        has_rivals=has_rivals,
        shows_text=results.shows_text,
        headline=give_headline(results),
        judging_offer=judging_offer(results),
        warnings=results.notes,
        deliveries=deliveries(results),
        board=board,
        recurring=top_recurring_table(results, _ROWS_OF_A_SMALL_TABLE, _MOST_SYSTEMS_BESIDE_PHRASES),
        causes=causes_table(results, systems, _ROWS_OF_A_SMALL_TABLE) if results.checks.causes else None,
        sentence=aligned_sentence(results),
        findings=overview_findings(results),
        problem_findings=sorted(problem_findings(results)[:_PROBLEM_FINDINGS], key=lambda finding: -finding.gravity),
        read_first=read_first(results, focus, _READINGS),
        corrections=correction_tables(results, focus),
        scores=replace(ranking_table(results), caption="All scores", note="Bold: no system is significantly better."),
        metric_choices=metric_choices(results),
        intervals={
            each.name: _interval_table(results, each) for each in results.standings.headline_metrics if has_rivals
        },
        agreement=_agreement_table(results) if results.figures.agreements else None,
        likeness=likeness_table(results, likeness) if likeness else None,
    )


def _interval_table(results: Results, metric: Metric) -> Table:
    direction = "higher" if metric.spec.higher_is_better else "lower"
    return Table(
        caption=f"{metric.label} with 95% intervals",
        corner="System",
        columns=[metric_heading(metric)],
        rows=rows_by_system(results, lambda system: [score_cell(results, metric, system)]),
        note=worded(results.standard, metric.spec.explanation),
        chart=Chart("intervals", f"{metric.label} ({direction} is better)"),
    )


def _agreement_table(results: Results) -> Table:
    rows = []
    for name, found in results.figures.agreements.items():
        target = segments_link(metric=name, sort="worst")
        cells = [number_cell(found.tau, 3, target), count_cell(found.pair_count), number_cell(found.rho, 2, target)]
        rows.append(Row(Heading(results.standings.metrics[name].label), cells))
    note = (
        "From −1 to 1. Pairs are the pairs of outputs in which people preferred one and the metric scored both. "
        "Agreement on systems needs three or more, and is rough with few."
    )
    if results.terrorcat and results.run.name in results.terrorcat.model.trained_on:
        note += " TerrorCat was trained on a test set of this name, which flatters it."
    return Table(
        caption="How well the metrics agree with people",
        corner="Metric",
        columns=[Heading("On segments (Kendall τ)"), Heading("Pairs"), Heading("On systems (Spearman ρ)")],
        rows=rows,
        note=note,
    )


VIEW = View("overview", "Overview", _build)
