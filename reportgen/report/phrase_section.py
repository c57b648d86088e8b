"""A system's lists of words and phrases: its recurring errors, and the other lists one click away."""

from typing import NamedTuple

from reportgen.ngrams.lists import DIRECTIONS, METHODS
from reportgen.ngrams.recurring.entries import RECURRING
from reportgen.report.formatting import segments_link
from reportgen.report.headings import Choice, text_heading
from reportgen.report.names import NGRAM_METHODS
from reportgen.report.phrase_lists import PhraseList, expected_heading, language_model_note, phrase_list
from reportgen.report.recurring import CAPTION, recurring_list, wording_table
from reportgen.report.table import Heading, Row, Table, count_cell
from reportgen.results import Results

_WORDING, _CONFUSED = "wording", "confused"


class Tab(NamedTuple):
    lists: list[PhraseList]
    lead: str = ""


def list_choices(results: Results) -> list[Choice]:
    """The first is the default. None with --no-text."""
    others = [(_WORDING, "Wording"), *((each, NGRAM_METHODS[each]) for each in METHODS), (_CONFUSED, "Confused words")]
    return [(RECURRING, CAPTION), *others * results.has_reference] if results.shows_text else []


def phrase_tabs(results: Results, system: int) -> dict[str, Tab]:
    """By the values of `list_choices`."""
    return {name: _tab(results, system, name) for name, _ in list_choices(results)}


def _tab(results: Results, system: int, name: str) -> Tab:
    if name == RECURRING:
        return Tab([recurring_list(results, system)])
    if name in METHODS:
        lead = language_model_note(results, system) if name == "discriminative" else ""
        return Tab([phrase_list(results, system, name, direction) for direction in DIRECTIONS], lead)
    return Tab([PhraseList((wording_table if name == _WORDING else _confusion_table)(results, system), [])])


def _confusion_table(results: Results, system: int) -> Table:
    phrase, rows = results.phrases.phrase, []
    for wrote, expected, segment_count in results.figures.confusions[system]:
        link = segments_link(system=results.systems[system], wrote=wrote, expected=expected)
        rows.append(Row(Heading(phrase([wrote]), link), [phrase([expected]), count_cell(segment_count, link)]))
    return Table(
        caption="Confused words",
        corner="Wrote",
        columns=[text_heading(results, expected_heading(results)), Heading("Segments")],
        rows=rows,
        note="The content words that are most often aligned to a different word, harmless or not.",
    )
