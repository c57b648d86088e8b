"""The tables of changes from the baseline: on average, in each run, and the losses."""

from reportgen.report.campaign.grid import BLANK, joined, run_link, shade, table_by_run
from reportgen.report.campaign.scores import MARKS, gap_cell, holm_note, p_cell
from reportgen.report.formatting import link, number
from reportgen.report.table import Cell, Chart, Heading, Row, Table, count_cell, number_cell
from reportgen.stats.campaign.figures import Campaign, MetricFigures
from reportgen.stats.campaign.gains import Gains, RunGain

_MOST_LOSSES = 100
_KEY = "▲ Significantly better; ▼ significantly worse."


def compare_link(campaign: Campaign, gain: RunGain) -> str:
    return run_link(campaign, gain.run, link("compare", a=campaign.baseline, b=gain.system))


def mean_changes(campaign: Campaign, figures: MetricFigures) -> Table:
    decimals = figures.measure.decimals

    def means(gains: Gains) -> list[Cell]:
        if (mean := gains.mean) is None:
            return [BLANK] * len(mean_labels)
        return [
            gap_cell(mean.delta, mean.interval, decimals, mean.outcome),
            p_cell(mean.p),
            count_cell(len(mean.runs)),
            number_cell(mean.score, decimals),
            number_cell(mean.baseline_score, decimals),
        ]

    def tallies(gains: Gains) -> list[Cell]:
        worst = gains.worst
        return [
            Cell(f"{gains.better_in} of {len(gains.by_run)}", value=gains.better_in),
            Cell(f"{gains.worse_in} of {len(gains.by_run)}", value=gains.worse_in),
            Cell(campaign.runs[worst.run].name, compare_link(campaign, worst), _change_text(worst, decimals)),
        ]

    mean_labels = ["Change", "p", "Runs", "Its mean", "Baseline's"]
    return Table(
        caption=f"Mean change in {figures.measure.label} from {campaign.baseline}, over the runs that have both",
        corner="System",
        columns=list(map(Heading, [*mean_labels, "Better in", "Worse in", "Worst run"])),
        rows=[Row(Heading(gains.system), [*means(gains), *tallies(gains)]) for gains in figures.gains],
        note=joined(
            _KEY,
            "Small figures under a change are its 95% interval.",
            holm_note(campaign),
            "Rows cover different runs, so compare each with the baseline and not with another row."
            if len({tuple(gains.by_run) for gains in figures.gains}) > 1
            else "",
            ""
            if figures.spans_runs or figures.is_judged_blind
            else "A mean takes only runs that have just the same systems.",
        ),
    )


def changes_by_run(campaign: Campaign, figures: MetricFigures) -> Table:
    measure = figures.measure
    largest = max(abs(gain.delta) for gains in figures.gains for gain in gains.by_run.values()) or 1

    def cell(place: int, run: int) -> Cell:
        if (gain := figures.gains[place].by_run.get(run)) is None:
            return BLANK
        style = shade(abs(gain.delta) / largest) + (" down" if measure.sign * gain.delta < 0 else "")
        return Cell(_change_text(gain, measure.decimals), compare_link(campaign, gain), style=style, value=gain.delta)

    return table_by_run(
        campaign,
        "System",
        [gains.system for gains in figures.gains],
        cell,
        caption=f"Change in {measure.label} from {campaign.baseline} in each run",
        note=f"Blue is better and orange worse. {_KEY} Each run is tested as in its own report.",
        chart=Chart("heatmap", f"Change in {measure.label}", measure.sign < 0),
    )


def losses_table(campaign: Campaign, figures: MetricFigures) -> Table:
    def row(loss: RunGain) -> Row:
        target, text = compare_link(campaign, loss), number(loss.delta, figures.measure.decimals, signed=True)
        cells = [Cell(loss.system, target), Cell(text, target, value=loss.delta), p_cell(loss.p)]
        return Row(Heading(campaign.runs[loss.run].name, target), cells)

    count = len(figures.regressions)
    return Table(
        caption=f"Significant losses in {figures.measure.label} against {campaign.baseline}",
        corner="Run",
        columns=[Heading("System", is_text=True), Heading("Change"), Heading("p")],
        rows=list(map(row, figures.regressions[:_MOST_LOSSES])),
        note=joined(
            f"The first {_MOST_LOSSES} of {count:,}." if count > _MOST_LOSSES else "",
            "Largest first, but losses that a system's mean hides come before the rest." if count > 1 else "",
            chance_note(figures) if count else "",
        ),
    )


def chance_note(figures: MetricFigures) -> str:
    """Says how many significant losses chance alone would give, if one or more."""
    if (expected := round(figures.losses_by_chance)) < 1:
        return ""
    return f"Among so many tests, chance alone could give about {expected:,}."


def _change_text(gain: RunGain, decimals: int) -> str:
    return number(gain.delta, decimals, signed=True) + MARKS[gain.outcome][1]
