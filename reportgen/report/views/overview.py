"""The overview: the verdict, what is wrong, the ranking and the error profile."""

from dataclasses import dataclass

from reportgen.metrics.class_rates import CLASS_EXPLANATIONS, CLASS_LABELS
from reportgen.metrics.metric import Metric
from reportgen.report.distributions import Distribution, error_profile
from reportgen.report.editing import correction_tables, editing_table
from reportgen.report.findings import Finding, new_failures, plateau_of_ranking, word_findings
from reportgen.report.formatting import segments_link
from reportgen.report.headings import (
    Choice,
    chart_order,
    metric_choices,
    metric_heading,
    rows_by_system,
    system_choices,
)
from reportgen.report.headline import give_headline, judging_offer
from reportgen.report.names import worded
from reportgen.report.pair_tables import likeness_table
from reportgen.report.problems import ProblemFinding, has_problems, problem_findings, problem_table
from reportgen.report.ranking import ranking_table, score_cell
from reportgen.report.read_first import Reading, reading_basis, readings
from reportgen.report.table import Chart, Heading, Row, Table, count_cell, number_cell
from reportgen.report.verdict import Verdict
from reportgen.report.views.view import View
from reportgen.results import Results
from reportgen.stats.failing import FAILING

_FIRST_FINDINGS = 3
_READINGS = 3


@dataclass(frozen=True, kw_only=True)
class Overview:
    has_rivals: bool
    ranking_question: str
    standard: str  # "reference", "post-edit", or blank
    verdict: Verdict
    plain_verdict: str
    judging_offer: Choice | None  # a link and its words
    missing: str
    editing: Table | None
    corrections: list[Table]
    new_failures: Finding | None
    plateau: Finding | None
    warnings: list[str]
    problems: Table | None
    has_further_systems: bool  # the table of problems leaves some out
    first_findings: list[ProblemFinding]
    further_findings: list[ProblemFinding]
    focus: str
    readings: list[Reading]
    reading_basis: str  # blank where risk alone orders them
    worst_links: list[Choice]  # each score that orders the readings, and its link
    reading_links: list[Choice]  # each system's name and link
    findings: list[Finding]
    ranking: Table
    metric_key: dict[str, str]  # label -> explanation
    metric_choices: list[Choice]
    intervals: dict[str, Table]  # by metric
    agreement: Table | None
    likeness: Table | None
    unshared_link: str
    profile: Distribution | None
    class_key: dict[str, str]


def _build(results: Results) -> Overview:
    metrics, focus = results.standings.headline_metrics, results.figures.patterns.focus
    problems, found = problem_table(results), problem_findings(results)
    headline, editing, likeness = give_headline(results), results.figures.editing, results.figures.likeness
    return Overview(
        has_rivals=len(results.systems) > 1,
        ranking_question=_ranking_question(results),
        standard=results.standard.value,
        verdict=headline.verdict,
        plain_verdict=headline.plain,
        judging_offer=judging_offer(results),
        missing=headline.missing,
        editing=editing_table(results, editing) if editing else None,
        corrections=correction_tables(results, focus),
        new_failures=new_failures(results),
        plateau=plateau_of_ranking(results),
        warnings=results.notes,
        problems=problems if has_problems(results) else None,
        has_further_systems=len(problems.columns) < len(results.systems),
        first_findings=sorted(found[:_FIRST_FINDINGS], key=lambda finding: -finding.gravity),
        further_findings=found[_FIRST_FINDINGS:],
        focus=results.systems[focus],
        readings=readings(results, focus)[:_READINGS],
        reading_basis=reading_basis(results, focus, _READINGS),
        worst_links=[
            (
                results.standings.metrics[name].label,
                segments_link(system=results.systems[focus], metric=name, sort="worst"),
            )
            for name in results.figures.read_first[focus][0].basis
        ],
        reading_links=[(name, segments_link(system=name, sort="risk")) for name, _ in system_choices(results)],
        findings=word_findings(results),
        ranking=ranking_table(results),
        metric_key={
            metric.label: worded(results.standard, metric.spec.explanation)
            for metric in results.standings.ranking_metrics
        },
        metric_choices=chart_order(metric_choices(results), results),
        intervals={metric.name: _interval_table(results, metric) for metric in metrics},
        agreement=_agreement_table(results) if results.figures.agreements else None,
        likeness=likeness_table(results, likeness) if likeness else None,
        unshared_link=segments_link(sort="unshared"),
        profile=error_profile(results) if results.has_reference else None,
        class_key={
            CLASS_LABELS[name]: worded(results.standard, explanation)
            for name, explanation in CLASS_EXPLANATIONS.items()
        },
    )


def _ranking_question(results: Results) -> str:
    if results.standings.metrics[results.standings.rank_by].spec is FAILING:
        return "How many segments fail a check?"
    if len(results.systems) > 1:
        return "Which system is better?"
    return f"How close is it to the {results.standard.value}?" if results.has_reference else "How is it rated?"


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
