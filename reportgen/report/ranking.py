"""Tables about which system is better."""

import numpy as np

from reportgen.rank.agreement import agreement, preferences
from reportgen.rank.metric import Metric
from reportgen.rank.outside import HUMAN_METRICS
from reportgen.rank.standings import MINOR_METRICS, Standings
from reportgen.report.context import Context
from reportgen.report.labels import METRIC_HINTS, describe_feature
from reportgen.report.table import Cell, Heading, Row, Table, link, number, score, segments_link

_WEIGHTS_SHOWN = 15


def metric_heading(metric: Metric) -> Heading:
    return Heading(
        f"{metric.label} {'↑' if metric.higher_is_better else '↓'}",
        hint=METRIC_HINTS.get(metric.name, "An imported score."),
    )


def _score_cell(context: Context, metric: Metric, system: int) -> Cell:
    found, name = context.standings.comparisons[metric.name], context.results.systems[system]
    if np.isnan(found.scores[system]):
        return Cell("–")
    unbeaten = len(found.scores) > 1 and not found.beats[:, system].any() and found.beats.any()
    return Cell(
        score(metric, found.scores[system]),
        segments_link(
            system=name, metric=metric.name if metric.name in context.segment_scores else "terp", sort="worst"
        ),
        f"{score(metric, found.low[system])} to {score(metric, found.high[system])}",
        "best" if unbeaten else "",
        (round(found.low[system], 5), round(found.high[system], 5)),
    )


def ranking_table(context: Context) -> Table:
    standings, metrics = context.standings, context.standings.headline_metrics
    several, rows = len(standings.order) > 1, []
    for place, system in enumerate(standings.order):
        rank = (
            [Cell(standings.rank_range(system), link("compare", **_pair_with_neighbour(standings, place)))]
            if several
            else []
        )
        opens_cluster = place > 0 and standings.cluster[system] != standings.cluster[standings.order[place - 1]]
        rows.append(
            Row(
                context.system_heading(system),
                [*rank, *(_score_cell(context, metric, system) for metric in metrics)],
                opens_cluster,
            )
        )
    note = "Small figures are 95% intervals." + several * (
        " Bold: no system is significantly better. A rank such as 2–4 spans the places that the tests leave open,"
        " and every system above a heavy rule is significantly better than every one below."
    )
    columns = [*[Heading("Rank")] * several, *map(metric_heading, metrics)]
    return Table(f"Ranking by {metrics[0].label}" if several else "Scores", "System", columns, rows, note)


def _pair_with_neighbour(standings: Standings, place: int) -> dict[str, str]:
    neighbour = standings.order[place + 1 if place + 1 < len(standings.order) else place - 1]
    return {"a": standings.systems[neighbour], "b": standings.systems[standings.order[place]]}


def interval_table(context: Context, metric: Metric) -> Table:
    rows = [
        Row(context.system_heading(system), [_score_cell(context, metric, system)])
        for system in context.standings.order
    ]
    direction = "higher" if metric.higher_is_better else "lower"
    return Table(
        f"{metric.label} with 95% intervals",
        "System",
        [metric_heading(metric)],
        rows,
        METRIC_HINTS.get(metric.name, ""),
        chart="intervals",
        axis=f"{metric.label} ({direction} is better)",
    )


def minor_scores_table(context: Context) -> Table:
    metrics = [context.standings.metrics[name] for name in MINOR_METRICS]
    measures = context.results.words.addicter.order_measures
    rows = []
    for system in context.standings.order:
        moved = segments_link(system=context.results.systems[system], error="flag:owl")
        means = measures[context.results.texts.output_of[system]].mean(axis=0)
        cells = [
            *(_score_cell(context, metric, system) for metric in metrics),
            *(Cell(number(mean, 3), moved) for mean in means),
        ]
        rows.append(Row(context.system_heading(system), cells))
    columns = [*map(metric_heading, metrics), *map(Heading, ("Hamming ↓", "Kendall ↓", "Ulam ↓", "Spearman ↑"))]
    note = (
        "The last four measure the order of the linked words, as means over the segments: "
        "three distances from 0 to 1, and a correlation."
    )
    return Table("Further scores", "System", columns, rows, note)


def head_to_head(context: Context) -> Table:
    standings = context.standings
    metric, found = standings.metrics[standings.rank_by], standings.comparisons[standings.rank_by]
    compact = len(standings.order) > 6

    def cell(row: int, column: int) -> Cell:
        if row == column:
            return Cell("")
        style, mark = (
            ("win", "▲") if found.beats[row, column] else ("loss", "▼") if found.beats[column, row] else ("", "")
        )
        text = (
            mark or "·"
            if compact
            else f"{mark} {number(found.delta[row, column], metric.decimals, signed=True)}".strip()
        )
        return Cell(text, link("compare", a=standings.systems[column], b=standings.systems[row]), style=style)

    columns, rows = [], []
    for place, system in enumerate(standings.order, 1):
        heading = context.system_heading(system)
        columns.append(Heading(str(place), hint=heading.text) if compact else Heading(heading.text))
        rows.append(
            Row(
                heading._replace(text=f"{place}. {heading.text}") if compact else heading,
                [cell(system, other) for other in standings.order],
            )
        )
    return Table(
        f"Head to head on {metric.label}",
        "System",
        columns,
        rows,
        "▲ The row's system is significantly better than the column's; ▼ significantly worse"
        + ("; · neither." if compact else "."),
    )


def agreement_table(context: Context) -> Table | None:
    metrics = context.standings.metrics
    people = next((metrics[name] for name in HUMAN_METRICS if name in metrics), None)
    preferred = preferences(context.results.run)
    if people is None or len(preferred) == 0:
        return None
    found = [
        (metric, agreement(metric, people, preferred))
        for metric in context.standings.headline_metrics
        if metric.name not in HUMAN_METRICS
    ]
    rows = []
    for metric, result in sorted(found, key=lambda pair: -pair[1].tau):
        target = segments_link(metric=metric.name, sort="worst")
        rows.append(
            Row(Heading(metric.label), [Cell(number(result.tau, 3), target), Cell(number(result.rho, 2), target)])
        )
    note = (
        f"From −1 to 1, over {len(preferred):,} pairs of outputs in which people preferred one. "
        "Agreement on systems needs three or more, and is rough with few."
    )
    if context.results.terrorcat and context.results.run.name in context.results.terrorcat.model.trained_on:
        note += " TerrorCat was trained on a test set of this name, which flatters it."
    return Table(
        "How well the metrics agree with people",
        "Metric",
        [Heading("On segments (Kendall τ)"), Heading("On systems (Spearman ρ)")],
        rows,
        note,
    )


def weights_table(context: Context) -> Table | None:
    terrorcat = context.results.terrorcat
    if terrorcat is None:
        return None
    spread = {name: float(np.ptp(values)) for name, values in terrorcat.contributions.items()}
    rows = []
    for name in sorted(spread, key=lambda name: -spread[name])[:_WEIGHTS_SHOWN]:
        label, error = describe_feature(name)
        cells = [number(terrorcat.model.weights[name], 2), number(spread[name], 3)]
        rows.append(Row(Heading(label), [Cell(text, segments_link(error=error)) for text in cells]))
    note = (
        "The features that set these systems furthest apart. A weight is the change in the log-odds of winning for "
        "one unit of the feature, mostly a share of the words. The spread is the difference that it makes between "
        "the best and the worst system on it."
    )
    return Table("What TerrorCat weighs", "Feature", [Heading("Weight"), Heading("Spread here")], rows, note)
