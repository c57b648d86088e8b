"""A system's scorecard in words and as a table. assets/js/marks/scorecard.js words it alike."""

from reportgen.checks.findings import Kind
from reportgen.report.table import Heading, Row, Table, count_cell, number_cell
from reportgen.resources.marks import SEVERITIES
from reportgen.results import Results
from reportgen.stats.scorecard import Scorecard
from reportgen.wording import counted


def score_sentence(card: Scorecard) -> str:
    """A delivery passes only once every flag of the checks is decided."""
    verdict = "Fails" if card.rate() > card.pass_mark else "Not signed off" if card.undecided[Kind.CHECK] else "Passes"
    return f"{verdict}: {card.rate():,.1f} points per thousand words, and the pass mark is {card.pass_mark:g}."


def coverage_sentence(card: Scorecard, segment_count: int) -> str:
    return (
        f"People marked {len(card.marked_segments):,} of {counted(segment_count, 'segment')} "
        f"({counted(card.words, 'word')}): {counted(card.errors.total(), 'error')} confirmed or added, "
        f"{counted(card.dismissed, 'flag')} dismissed. Not reviewed, and not in the score: "
        f"{counted(card.undecided[Kind.CHECK], 'flag')} of the checks, {counted(card.undecided[Kind.HINT], 'hint')} "
        f"and {counted(card.undecided[Kind.JUDGE], 'lead')} of judges."
    )


def scorecard_table(card: Scorecard, system: str) -> Table:
    def row(category: str | None) -> Row:
        counts = [
            sum(count for (own, each), count in card.errors.items() if each == severity and category in (own, None))
            for severity in SEVERITIES
        ]
        cells = [*map(count_cell, counts), number_cell(card.points(category)), number_cell(card.rate(category))]
        return Row(Heading(category or "Total"), cells, rule_above=category is None)

    severities = [f"{severity.capitalize()} ×{card.weights[severity]:g}" for severity in SEVERITIES]
    return Table(
        caption=f"Errors of {system}",
        corner="Category",
        columns=[Heading(text) for text in (*severities, "Points", "Per 1,000 words")],
        rows=[*map(row, card.categories), row(None)],
    )


def scorecard_lines(results: Results) -> list[str]:
    """For the console and the summary: a line for each system that has marks."""
    return [
        f"Scorecard of {name}. {score_sentence(card)} {coverage_sentence(card, results.run.segment_count)}"
        for name, card in zip(results.systems, results.figures.scorecards, strict=True)
        if card.marked_segments
    ]
