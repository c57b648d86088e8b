"""The tables of scores: means over the runs, their tests, and systems by runs."""

from itertools import combinations

from reportgen.report.campaign.grid import BLANK, joined, over_runs, run_link, shade, table_by_run, which_runs
from reportgen.report.formatting import link, number, p_value
from reportgen.report.table import Cell, Chart, Heading, Row, Table, number_cell
from reportgen.stats.campaign.digest import Measure
from reportgen.stats.campaign.figures import Campaign, MetricFigures
from reportgen.stats.campaign.tally import Means
from reportgen.wording import counted, prose_list

# An outcome of a test -> the style and the mark of its cell.
MARKS = {1: ("win", " ▲"), -1: ("loss", " ▼"), 0: ("", "")}

_INTERVALS = "Small figures are 95% intervals. Bold: no system is significantly better."


def _interval_cell(value: float, interval: tuple[float, float], decimals: int, signed: bool = False) -> Cell:
    low, high = (number(end, decimals, signed) for end in interval)
    return Cell(number(value, decimals, signed), note=f"{low} to {high}", value=value, interval=interval)


def gap_cell(delta: float, interval: tuple[float, float], decimals: int, outcome: int) -> Cell:
    cell, (style, mark) = _interval_cell(delta, interval, decimals, signed=True), MARKS[outcome]
    return cell._replace(text=cell.text + mark, style=style)


def p_cell(p: float) -> Cell:
    return Cell(p_value(p).removeprefix("p ").removeprefix("= "), value=p)


def measure_heading(measure: Measure, qualifier: str = "") -> Heading:
    return Heading(f"{measure.label}{qualifier} {'↑' if measure.sign > 0 else '↓'}", hint=measure.explanation)


def overall_table(campaign: Campaign) -> Table | None:
    """The ranked systems' means on every main metric. A column that covers other runs than the first says so."""
    if not campaign.ranking:
        return None
    first = campaign.ranking[0]
    headings = [
        measure_heading(means.measure, "" if means.runs == first.runs else f" ({counted(len(means.runs), 'run')})")
        for means in campaign.ranking
    ]
    rows = [
        [_mean_cell(means, system)._replace(link=_scores_link(means)) for means in campaign.ranking]
        for system in first.systems
    ]
    relative = [measure.label for measure in campaign.unranked_metrics if measure.depends_on_field]
    absent = f"No mean of {prose_list(relative)}: such a score depends on a run's other systems." if relative else ""
    note = joined("Every run counts equally.", _INTERVALS, which_runs(campaign, first.runs), absent)
    return _ranked(campaign, first, f"Means over {over_runs(campaign, first.runs)}", headings, rows, note)


def means_table(campaign: Campaign, means: Means) -> Table:
    caption = f"Mean {means.measure.label} of {counted(len(means.systems), 'system')}"
    return _ranked(
        campaign,
        means,
        f"{caption} over {over_runs(campaign, means.runs)}",
        [measure_heading(means.measure)],
        [[_mean_cell(means, system)] for system in means.systems],
        joined(_INTERVALS, which_runs(campaign, means.runs)),
    )


def _ranked(
    campaign: Campaign, means: Means, caption: str, columns: list[Heading], cells: list[list[Cell]], note: str
) -> Table:
    """A table of means, with a column of ranks if the systems may be ranked."""
    if len(means.systems) > 1 and campaign.may_rank(means):
        columns = [Heading("Rank"), *columns]
        cells = [[Cell(means.rank_range(place)), *own] for place, own in enumerate(cells)]
    rows = [Row(Heading(system), own) for system, own in zip(means.systems, cells, strict=True)]
    return Table(caption=caption, corner="System", columns=columns, rows=rows, note=note)


def _mean_cell(means: Means, system: str) -> Cell:
    place = means.systems.index(system)
    interval = float(means.tests.low[place]), float(means.tests.high[place])
    cell = _interval_cell(float(means.scores[place]), interval, means.measure.decimals)
    return cell._replace(style="best" if means.is_among_the_best(place) else "")


def _scores_link(means: Means) -> str:
    return link("scores", metric=means.measure.name)


def tests_table(campaign: Campaign, means: Means) -> Table:
    def row(a: int, b: int) -> Row:
        interval = float(means.tests.delta_low[a, b]), float(means.tests.delta_high[a, b])
        gap = gap_cell(float(means.delta[a, b]), interval, means.measure.decimals, int(means.beats[a, b]))
        return Row(Heading(means.systems[a]), [Cell(means.systems[b]), gap, p_cell(float(means.tests.p[a, b]))])

    return Table(
        caption=f"Gaps in mean {means.measure.label} over {over_runs(campaign, means.runs)}",
        corner="System",
        columns=[Heading("Against", is_text=True), Heading("Gap"), Heading("p")],
        rows=[row(a, b) for a, b in combinations(range(len(means.systems)), 2)],
        note=joined("▲ Significantly better.", holm_note(campaign)),
    )


def holm_note(campaign: Campaign) -> str:
    return "The p-values have Holm's correction." if campaign.is_holm_corrected else ""


def scores_by_run(campaign: Campaign, figures: MetricFigures) -> Table:
    measure = figures.measure
    merits = [measure.sign * score for scores in figures.scores for score in scores.values()]
    worst, span = min(merits), (max(merits) - min(merits)) or 1

    def cell(place: int, run: int) -> Cell:
        system = figures.rated[place]
        if (score := figures.scores[run].get(system)) is None:
            return BLANK
        plain = number_cell(score, measure.decimals, run_link(campaign, run, link("system", system=system)))
        return plain._replace(style=shade((measure.sign * score - worst) / span)) if figures.spans_runs else plain

    note = "The stronger the colour, the better. Test sets differ in difficulty, so compare systems within a run."
    if not figures.spans_runs:
        note = "These scores depend on the rivals met in a run. Compare them within a run only."
    chart = Chart("heatmap", measure.label, measure.sign < 0) if figures.spans_runs else None
    caption = f"{measure.label} of each system in each run"
    return table_by_run(campaign, "System", figures.rated, cell, caption=caption, note=note, chart=chart)


def rank_table(campaign: Campaign) -> Table:
    names = sorted(campaign.systems, key=lambda name: (name.lower(), name))

    def cell(place: int, run: int) -> Cell:
        name, digest = names[place], campaign.runs[run]
        if name not in digest.systems:
            return BLANK
        system, measure = digest.systems.index(name), digest.measures[digest.rank_by]
        return Cell(
            digest.rank_ranges[system],
            link=run_link(campaign, run, link("system", system=name)),
            note=f"{measure.label} {number(digest.comparisons[measure.name].scores[system], measure.decimals)}",
            style="best" if name in digest.leaders else "",
        )

    note = "Scores are comparable within a run only."
    return table_by_run(campaign, "System", names, cell, caption="Rank of each system in each run", note=note)
