"""A page for each system: its checks, riskiest outputs, phrases, error classes and confused words."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from reportgen.checks.running import all_checks
from reportgen.ngrams.lists import DIRECTIONS, METHODS
from reportgen.report.distributions import Distribution, errors_by_word_class
from reportgen.report.formatting import number, segments_link
from reportgen.report.habits import Claim, recurring_faults, wording_table
from reportgen.report.headings import Choice, system_choices, system_heading, text_heading
from reportgen.report.names import NGRAM_METHODS
from reportgen.report.phrase_lists import (
    PhraseList,
    expected_heading,
    fault_example_count,
    language_model_note,
    phrase_list,
)
from reportgen.report.read_first import Reading, reading_basis, readings
from reportgen.report.table import Heading, Row, Table, count_cell
from reportgen.report.views.view import View
from reportgen.results import Results
from reportgen.run.model import Standard
from reportgen.stats.substitutions import Confusion


class ScoreLink(NamedTuple):
    label: str
    score: str
    link: str


class FailedCheck(NamedTuple):
    label: str
    segments: str
    link: str


@dataclass(frozen=True, kw_only=True)
class Phrases:
    recurring_faults: list[Claim]
    lists: dict[str, list[PhraseList]]  # by method
    language_model_note: str
    wording: Table
    confusions: list[Table]


@dataclass(frozen=True, kw_only=True)
class SystemPage:
    index: int
    heading: Heading
    rank: str
    scores: list[ScoreLink]
    failed_checks: list[FailedCheck]
    readings: list[Reading]
    reading_basis: str  # blank where risk alone orders them
    # Both need a reference or post-edits, and phrases are left out with --no-text.
    phrases: Phrases | None
    distribution: Distribution | None


@dataclass(frozen=True)
class Systems:
    system_choices: list[Choice]
    list_choices: list[Choice]
    standard: str  # what the outputs are compared with; blank if nothing
    pages: list[SystemPage]


def _build(results: Results) -> Systems:
    pages = [_page(results, system) for system in results.standings.order]
    list_choices = [(method, NGRAM_METHODS[method]) for method in METHODS]
    return Systems(system_choices(results), list_choices, results.run.standard.value, pages)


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
        phrases=_phrases(results, system) if is_compared and results.shows_text else None,
        distribution=errors_by_word_class(results, system) if is_compared else None,
    )


def _phrases(results: Results, system: int) -> Phrases:
    return Phrases(
        recurring_faults=recurring_faults(results, system, fault_example_count(len(results.systems))),
        lists={method: [phrase_list(results, system, method, way) for way in DIRECTIONS] for method in METHODS},
        language_model_note=language_model_note(results, system),
        wording=wording_table(results, system),
        confusions=_confusion_tables(results, system),
    )


def _confusion_tables(results: Results, system: int) -> list[Table]:
    def table(caption: str, confusions: Sequence[Confusion]) -> Table:
        rows = []
        for wrote, expected, times in confusions:
            target = segments_link(system=results.systems[system], wrote=wrote, expected=expected)
            heading = Heading(results.phrases.phrase([wrote]), target)
            rows.append(Row(heading, [results.phrases.phrase([expected]), count_cell(times)]))
        columns = [text_heading(results, expected_heading(results)), Heading("Times")]
        return Table(caption=caption, corner="Wrote", columns=columns, rows=rows)

    found = results.figures.confusions[system]
    return [table("Content words", found.content), table("Function words", found.function)]


VIEW = View("system", "Systems", _build, label_for_one_system="System")
