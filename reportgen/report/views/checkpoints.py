"""Checkpoints: scores, error classes and problems over the steps of a training."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

from reportgen.metrics.class_rates import CLASS_LABELS
from reportgen.metrics.metric import Metric
from reportgen.report.findings import Finding, plateau_finding
from reportgen.report.formatting import segments_link
from reportgen.report.headings import Choice, system_heading
from reportgen.report.names import worded
from reportgen.report.ranking import score_cell
from reportgen.report.table import Cell, Chart, Heading, Row, Table, count_cell, number_cell
from reportgen.report.views.view import View
from reportgen.results import Results
from reportgen.stats.checkpoints import Checkpoints as Steps

# With the line for any problem, as many as the chart has colours and markers.
_MOST_CAUSES = 5


@dataclass(frozen=True, kw_only=True)
class Checkpoints:
    metric_choices: list[Choice]
    plateaus: dict[str, Finding]  # by metric
    scores: dict[str, Table]  # by metric
    classes: Table | None
    problems: Table | None


def _build(results: Results) -> Checkpoints | None:
    if not (steps := results.figures.checkpoints):
        return None
    metrics = [results.standings.metrics[name] for name in steps.plateaus]
    return Checkpoints(
        metric_choices=[(metric.name, metric.label) for metric in metrics],
        plateaus={metric.name: plateau_finding(results, steps, metric) for metric in metrics},
        scores={metric.name: _score_curve(results, steps, metric) for metric in metrics},
        classes=_class_curves(results, steps) if results.has_reference else None,
        problems=_problem_curves(results, steps) if results.figures.check_counts.by_check else None,
    )


def _curves(
    results: Results,
    steps: Steps,
    chart: Chart,
    caption: str,
    columns: list[Heading],
    cells_of: Callable[[int], Sequence[Cell]],
) -> Table:
    """A table with a row for each checkpoint. Its first column, the step, is the chart's x axis."""
    rows = [
        Row(system_heading(results, system), [_step_cell(step, system == steps.final), *cells_of(system)])
        for system, step in zip(steps.systems, steps.steps, strict=True)
    ]
    return Table(caption=caption, corner="Checkpoint", columns=[Heading("Step"), *columns], rows=rows, chart=chart)


def _step_cell(step: float, is_final: bool) -> Cell:
    return Cell("last" if is_final else f"{step:,.12g}", value=step)


def _score_curve(results: Results, steps: Steps, metric: Metric) -> Table:
    direction = "higher" if metric.spec.higher_is_better else "lower"
    table = _curves(
        results,
        steps,
        Chart("curves", f"{metric.label} ({direction} is better)"),
        f"{metric.label} over the steps",
        [Heading(metric.label, colour="system-0")],
        lambda system: [score_cell(results, metric, system)._replace(style="")],
    )
    note = (
        "The band holds 95% intervals. They can overlap although the paired test finds a gain, and a gain too small "
        "for this test set may still be real."
    )
    if steps.final is not None:
        note += f" The name {results.systems[steps.final]} gives no step, so it is put one interval after the others."
    return replace(table, note=note)


def _class_curves(results: Results, steps: Steps) -> Table:
    def cell(system: int, error: str) -> Cell:
        target = segments_link(system=results.systems[system], error=f"fraction:{error}")
        return number_cell(results.standings.comparisons[error].scores[system], link=target)

    return _curves(
        results,
        steps,
        Chart("curves", worded(results.standard, "Differences from the reference, % of words")),
        "Error classes over the steps",
        [Heading(label, colour=error) for error, label in CLASS_LABELS.items()],
        lambda system: [cell(system, error) for error in CLASS_LABELS],
    )


def _problem_curves(results: Results, steps: Steps) -> Table:
    counts = results.figures.check_counts
    commonest = sorted(counts.by_cause, key=lambda cause: -counts.by_cause[cause][steps.systems].sum())[:_MOST_CAUSES]
    lines = [("Any problem", counts.any_check, {"check": "*"})]
    lines += [(results.checks.causes[cause].label, counts.by_cause[cause], {"cause": cause}) for cause in commonest]
    return _curves(
        results,
        steps,
        Chart("curves", "Segments"),
        "The commonest problems over the steps",
        [Heading(label, colour=f"system-{place}") for place, (label, _, _) in enumerate(lines)],
        lambda system: [
            count_cell(own[system], segments_link(system=results.systems[system], **state)) for _, own, state in lines
        ],
    )


VIEW = View("checkpoints", "Checkpoints", _build)
