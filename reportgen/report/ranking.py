"""The ranking table, and the cell of a score with its interval."""

import math
from dataclasses import replace

from reportgen.metrics.metric import Metric
from reportgen.report.formatting import link, number, segments_link
from reportgen.report.headings import metric_heading, system_heading
from reportgen.report.table import Cell, Heading, Row, Table
from reportgen.results import Results
from reportgen.stats.failing import FAILING
from reportgen.stats.standings import Standings


def score_cell(results: Results, metric: Metric, system: int) -> Cell:
    found = results.standings.comparisons[metric.name]
    if math.isnan(found.scores[system]):
        return Cell("–")
    low, high = float(found.low[system]), float(found.high[system])
    sorted_by = metric.name if metric.name in results.figures.segment_scores else "terp"
    return Cell(
        number(found.scores[system], metric.decimals),
        link=segments_link(system=results.systems[system], metric=sorted_by, sort="worst"),
        note=f"{number(low, metric.decimals)} to {number(high, metric.decimals)}",
        style="best" if found.is_among_the_best(system) else "",
        value=float(found.scores[system]),
        interval=(low, high),
    )


def has_ranks(standings: Standings) -> bool:
    """False for a lone system, and for systems ordered only by failed checks."""
    return len(standings.order) > 1 and standings.metrics[standings.rank_by].spec is not FAILING


def ranking_table(results: Results) -> Table:
    standings, metrics = results.standings, results.standings.ranking_metrics
    deciding = standings.metrics[standings.rank_by]
    has_rivals = has_ranks(standings)
    rows = []
    for place, system in enumerate(standings.order):
        cells = [score_cell(results, metric, system) for metric in metrics]
        if has_rivals:
            cells.insert(0, Cell(standings.rank_range(system), _link_to_neighbour(standings, place)))
        opens_cluster = place > 0 and standings.cluster[system] != standings.cluster[standings.order[place - 1]]
        rows.append(Row(system_heading(results, system), cells, rule_above=bool(opens_cluster)))

    caption, columns, note = "Scores", list(map(metric_heading, metrics)), "Small figures are 95% intervals."
    if has_rivals:
        caption = f"Ranking by {deciding.label}"
        columns.insert(0, Heading("Rank"))
        note += (
            " Bold: no system is significantly better. A rank such as 2–4 spans the places that the tests leave open,"
            " and every system above a heavy rule is significantly better than every one below."
        )
    return Table(caption=caption, corner="System", columns=columns, rows=rows, note=note)


def drawn_ranking(results: Results, most_metrics: int) -> Table:
    """The ranking for the first screen. It draws the deciding metric's intervals, and hides what has no room."""
    table, standings = ranking_table(results), results.standings
    others = [metric.name for metric in standings.ranking_metrics if metric.name != standings.rank_by]
    is_alone = len(table.rows) == 1
    styles = ["rank"] * has_ranks(standings) + [
        "lone" if is_alone else "deciding" if name == standings.rank_by
        else "score" if others.index(name) < most_metrics - 1 else "hidden-score"
        for name in (metric.name for metric in standings.ranking_metrics)
    ]  # fmt: skip
    found = standings.comparisons[standings.rank_by]
    ends = [float(end) for end in (*found.low, *found.high, *found.scores) if math.isfinite(end)]
    lowest, span = min(ends, default=0), (max(ends, default=0) - min(ends, default=0)) or 1

    def drawn(cell: Cell | str, style: str) -> Cell:
        assert isinstance(cell, Cell)
        places = (*cell.interval, cell.value or 0) if style == "deciding" and cell.interval else ()
        bar = tuple((place - lowest) / span for place in places) if all(map(math.isfinite, places)) else ()
        return cell._replace(style=f"{style} {cell.style}".strip(), bar=bar)

    return replace(
        table,
        columns=[column._replace(style=style) for column, style in zip(table.columns, styles, strict=True)],
        rows=[row._replace(cells=list(map(drawn, row.cells, styles))) for row in table.rows],
    )


def _link_to_neighbour(standings: Standings, place: int) -> str:
    """A link to Compare with the next system down, or up for the last."""
    neighbour = standings.order[place + 1 if place + 1 < len(standings.order) else place - 1]
    return link("compare", a=standings.systems[neighbour], b=standings.systems[standings.order[place]])
