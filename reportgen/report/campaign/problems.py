"""The tables of problems: by system and run, and by cause and run."""

from collections.abc import Callable, Sequence

from reportgen.report.campaign.grid import BLANK, run_link, shade, table_by_run
from reportgen.report.formatting import link, number, segments_link
from reportgen.report.table import Cell, Chart, Table
from reportgen.stats.campaign.digest import ANY_CHECK
from reportgen.stats.campaign.figures import Campaign
from reportgen.stats.campaign.problems import Rate, all_causes

_CHART = Chart("heatmap", "% of segments")
_SMALLEST_SHOWN = 0.05  # percent; less would be printed as zero


def failing_by_run(campaign: Campaign) -> Table:
    systems = campaign.systems
    return _rates_table(
        campaign,
        "System",
        systems,
        [campaign.problems_of[system][ANY_CHECK] for system in systems],
        lambda place: segments_link(system=systems[place], check=ANY_CHECK),
        caption="Segments with any problem, in percent",
        note="The stronger the colour, the more. Not every check can be made in every run.",
    )


def kinds_by_run(campaign: Campaign, system: str | None) -> Table | None:
    """Each cause's rate in each run, for one system or all together. None if no check fails."""
    rates, causes = campaign.problems if system is None else campaign.problems_of[system], all_causes()
    kinds = [name for name in causes if any(rate.segments for rate in rates.get(name, {}).values())]
    if not kinds:
        return None

    def fragment(place: int) -> str:
        return link("breakdowns", at="checks") if system is None else segments_link(system=system, cause=kinds[place])

    return _rates_table(
        campaign,
        "Problem",
        [causes[name][0] for name in kinds],
        [rates[name] for name in kinds],
        fragment,
        caption=f"Problems of {system or 'all systems'} by cause, in percent of outputs",
        note="An output counts once, under its cause. A dash: not checked, or the system is not in that run.",
    )


def _rates_table(
    campaign: Campaign,
    kind: str,
    labels: Sequence[str],
    rates: Sequence[dict[int, Rate]],
    fragment_of: Callable[[int], str],
    *,
    caption: str,
    note: str,
) -> Table:
    highest = max(rate.percent for by_run in rates for rate in by_run.values())

    def cell(place: int, run: int) -> Cell:
        if (rate := rates[place].get(run)) is None:
            return BLANK
        if not rate.segments:
            return Cell("0", style="none", value=0)
        target = run_link(campaign, run, fragment_of(place))
        text = number(rate.percent) if rate.percent >= _SMALLEST_SHOWN else "<0.1"
        return Cell(text, target, style=shade(rate.percent / highest), value=rate.percent)

    return table_by_run(campaign, kind, labels, cell, caption=caption, note=note, chart=_CHART)
