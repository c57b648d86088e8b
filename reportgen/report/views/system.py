"""A page for each system: its error distribution, problems, recurring errors and worst outputs."""

from dataclasses import dataclass
from typing import NamedTuple

from reportgen.report.classes import classes_table
from reportgen.report.distributions import Distribution, errors_by_word_class
from reportgen.report.findings import Finding, typography_findings
from reportgen.report.formatting import number, segments_link
from reportgen.report.headings import Choice, system_choices, system_heading
from reportgen.report.phrase_section import Tab, list_choices, phrase_tabs
from reportgen.report.problems import causes_table
from reportgen.report.ranking import has_ranks
from reportgen.report.read_first import ReadFirst, read_first
from reportgen.report.table import Heading, Table
from reportgen.report.views.view import View
from reportgen.results import Results

_READINGS = 4


class ScoreLink(NamedTuple):
    label: str
    score: str
    link: str


@dataclass(frozen=True, kw_only=True)
class SystemPage:
    index: int
    heading: Heading
    rank: str  # blank where the systems are not ranked
    scores: list[ScoreLink]
    causes: Table
    habits: list[Finding]
    read_first: ReadFirst
    phrases: dict[str, Tab]
    # Both need a reference or post-edits.
    distribution: Distribution | None
    classes: Table | None


@dataclass(frozen=True)
class Systems:
    system_choices: list[Choice]
    list_choices: list[Choice]
    pages: list[SystemPage]


def _build(results: Results) -> Systems:
    pages = [_page(results, system) for system in results.standings.order]
    return Systems(system_choices(results), list_choices(results), pages)


def _page(results: Results, system: int) -> SystemPage:
    name, standings, is_compared = results.systems[system], results.standings, results.has_reference
    return SystemPage(
        index=system,
        heading=system_heading(results, system),
        rank=standings.rank_range(system) if has_ranks(standings) else "",
        scores=[
            ScoreLink(
                metric.label,
                number(standings.comparisons[metric.name].scores[system], metric.decimals),
                segments_link(system=name, metric=metric.name, sort="worst"),
            )
            for metric in standings.headline_metrics
        ],
        causes=causes_table(results, [system]),
        habits=typography_findings(results, system),
        read_first=read_first(results, system, _READINGS),
        phrases=phrase_tabs(results, system),
        classes=classes_table(results, system) if is_compared else None,
        distribution=errors_by_word_class(results, system) if is_compared else None,
    )


VIEW = View("system", "Systems", _build, label_for_one_system="System")
