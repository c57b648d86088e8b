"""Compare: all pairs head to head. assets/js/compare/compare.js fills in the two systems that the reader picks."""

from dataclasses import dataclass

from reportgen.report.distributions import error_profile, gravity_table
from reportgen.report.headings import Choice, system_choices
from reportgen.report.pair_tables import head_to_head
from reportgen.report.phrase_section import list_choices
from reportgen.report.table import Table
from reportgen.report.views.view import View
from reportgen.results import Results


@dataclass(frozen=True, kw_only=True)
class Compare:
    system_choices: list[Choice]
    default_from: str
    default_to: str
    shows_text: bool
    list_choices: list[Choice]  # empty without text
    head_to_head: Table
    bars: list[Table]  # of all systems, best first. The page keeps the rows of the two


def _build(results: Results) -> Compare | None:
    pair = results.figures.featured_pair
    if pair is None:
        return None
    return Compare(
        system_choices=system_choices(results),
        default_from=results.systems[pair.rival],
        default_to=results.systems[pair.leader],
        shows_text=results.shows_text,
        list_choices=list_choices(results),
        bars=_bars(results),
        head_to_head=head_to_head(results),
    )


def _bars(results: Results) -> list[Table]:
    profile = [error_profile(results).variants[0].table] if results.has_reference else []
    return [*profile, *([gravity_table(results, is_stacked=True)] if results.checks.causes else [])]


VIEW = View("compare", "Compare", _build, script="compare/compare")
