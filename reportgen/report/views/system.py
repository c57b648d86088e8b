"""A page for each system: its checks, riskiest outputs, phrases, error classes and confused words."""

from dataclasses import dataclass
from typing import NamedTuple

from reportgen.checks.running import all_checks
from reportgen.report.classes import classes_table
from reportgen.report.distributions import Distribution, errors_by_word_class
from reportgen.report.formatting import number, segments_link
from reportgen.report.headings import Choice, system_choices, system_heading
from reportgen.report.phrase_section import Tab, list_choices, phrase_tabs
from reportgen.report.read_first import Reading, reading_basis, readings
from reportgen.report.table import Heading, Table
from reportgen.report.views.view import View
from reportgen.results import Results
from reportgen.run.model import Standard


class ScoreLink(NamedTuple):
    label: str
    score: str
    link: str


class FailedCheck(NamedTuple):
    label: str
    segments: str
    link: str


@dataclass(frozen=True, kw_only=True)
class SystemPage:
    index: int
    heading: Heading
    rank: str
    scores: list[ScoreLink]
    failed_checks: list[FailedCheck]
    readings: list[Reading]
    reading_basis: str  # blank where risk alone orders them
    phrases: dict[str, Tab]
    # Both need a reference or post-edits.
    distribution: Distribution | None
    classes: Table | None


@dataclass(frozen=True)
class Systems:
    system_choices: list[Choice]
    list_choices: list[Choice]
    standard: str  # what the outputs are compared with; blank if nothing
    pages: list[SystemPage]


def _build(results: Results) -> Systems:
    pages = [_page(results, system) for system in results.standings.order]
    return Systems(system_choices(results), list_choices(results), results.run.standard.value, pages)


def _page(results: Results, system: int) -> SystemPage:
    name, standings, checks = results.systems[system], results.standings, all_checks()
    is_compared = results.run.standard is not Standard.NONE
    return SystemPage(
        index=system,
        heading=system_heading(results, system),
        rank=standings.rank_range(system),
        scores=[
            ScoreLink(
                metric.label,
                number(standings.comparisons[metric.name].scores[system], metric.decimals),
                segments_link(system=name, metric=metric.name, sort="worst"),
            )
            for metric in standings.headline_metrics
        ],
        failed_checks=[
            FailedCheck(checks[check].label, f"{counts[system]:,}", segments_link(system=name, check=check))
            for check, counts in results.figures.check_counts.by_check.items()
            if counts[system]
        ],
        readings=readings(results, system),
        reading_basis=reading_basis(results, system),
        phrases=phrase_tabs(results, system),
        classes=classes_table(results, system) if is_compared else None,
        distribution=errors_by_word_class(results, system) if is_compared else None,
    )


VIEW = View("system", "Systems", _build, label_for_one_system="System")
