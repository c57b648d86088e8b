"""The scorecard of a review. Where the page has the texts, assets/js/marks/ redraws it as the reader marks problems."""

from dataclasses import dataclass
from typing import NamedTuple

from reportgen.report.headings import Choice, system_choices
from reportgen.report.scorecard import coverage_sentence, score_sentence, scorecard_table
from reportgen.report.table import Table
from reportgen.report.views.view import View
from reportgen.results import Results


class AsBuilt(NamedTuple):
    system: str
    score: str
    coverage: str
    table: Table


@dataclass(frozen=True)
class Scorecards:
    as_built: list[AsBuilt]  # of the systems that have marks
    can_mark: bool
    system_choices: list[Choice]


def _build(results: Results) -> Scorecards | None:
    as_built = [
        AsBuilt(
            name, score_sentence(card), coverage_sentence(card, results.run.segment_count), scorecard_table(card, name)
        )
        for name, card in zip(results.systems, results.figures.scorecards, strict=True)
        if card.marked_segments
    ]
    return Scorecards(as_built, results.shows_text, system_choices(results)) if as_built or results.shows_text else None


VIEW = View("scorecard", "Scorecard", _build, script="marks/scorecard")
