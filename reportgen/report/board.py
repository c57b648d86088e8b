"""The top of the overview: the ranking, and beside each system's row its error distribution and its problems."""

from dataclasses import dataclass
from typing import NamedTuple

from reportgen.report.distributions import Distribution, error_profile, extent_of_leads, gravity_table, leads_table
from reportgen.report.editing import editing_table
from reportgen.report.headings import Choice
from reportgen.report.ranking import drawn_ranking, has_ranks
from reportgen.report.table import Table
from reportgen.results import Results

# With more systems the board is a tall column, beside two of the other parts, or beside all three.
_MOST_SYSTEMS_IN_A_BAND, _MOST_SYSTEMS_ABOVE_THE_SENTENCE = 6, 16
# How many metrics fit, by whether the board is a column and whether it has a second chart.
_MOST_METRICS = {(False, False): 5, (False, True): 3, (True, False): 2, (True, True): 1}


class JudgeChart(NamedTuple):
    judge: Choice
    table: Table
    extent: str


@dataclass(frozen=True, kw_only=True)
class Board:
    layout: str  # classes of assets/css/overview.css; blank for a band across the page
    ranking: Table
    ranking_key: str
    profile: Distribution | None  # None without a reference, where `gravities` takes its place
    leads: list[JudgeChart]
    editing: Table | None
    gravities: Table
    has_two_charts: bool
    shows_gravities: bool  # beside the charts
    caveats: list[str]
    has_judge: bool


def build_board(results: Results) -> Board:
    figures, count = results.figures, len(results.systems)
    is_tall, has_two_charts = count > _MOST_SYSTEMS_IN_A_BAND, bool(figures.leads or figures.editing)
    caveats = ["A difference from the reference need not be an error."] * bool(results.run.references)
    return Board(
        layout="many very-many" if count > _MOST_SYSTEMS_ABOVE_THE_SENTENCE else "many" if is_tall else "",
        ranking=drawn_ranking(results, _MOST_METRICS[is_tall, has_two_charts]),
        ranking_key=_ranking_key(results),
        profile=error_profile(results) if results.has_reference else None,
        leads=[
            JudgeChart((each.judge, each.label), leads_table(results, each), extent_of_leads(results, each))
            for each in figures.leads
        ],
        editing=editing_table(results, figures.editing) if figures.editing else None,
        gravities=gravity_table(results, is_stacked=not results.has_reference),
        has_two_charts=has_two_charts,
        shows_gravities=results.has_reference and bool(results.checks.causes) and not (is_tall and has_two_charts),
        caveats=caveats + ["A judge can be wrong."] * bool(figures.leads),
        has_judge=bool(results.run.judge_errors),
    )


def _ranking_key(results: Results) -> str:
    standings = results.standings
    if len(results.systems) == 1:
        return "With 95% intervals"
    has_ties = has_ranks(standings) and (standings.rank_best < standings.rank_worst)[standings.rated].any()
    return "Bands are 95% intervals" + ("; a range of ranks is a tie" if has_ties else "")
