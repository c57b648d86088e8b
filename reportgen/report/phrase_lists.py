"""One system's lists of over- and under-produced phrases, with their examples."""

import string
from collections.abc import Sequence
from typing import NamedTuple

from reportgen.checks.findings import Side
from reportgen.metrics.class_rates import CLASS_LABELS
from reportgen.ngrams.counterparts import Example
from reportgen.ngrams.folding import LIST_LENGTH
from reportgen.ngrams.listing import Entry
from reportgen.ngrams.lists import DIRECTIONS, METHODS
from reportgen.ngrams.numbered import Series, stem_of
from reportgen.report.excerpts import Excerpt, Mark, make_excerpt
from reportgen.report.formatting import segments_link
from reportgen.report.headings import text_heading
from reportgen.report.names import NGRAM_METHODS
from reportgen.report.table import Cell, Heading, Row, Table, number_cell
from reportgen.results import Results
from reportgen.run.model import Standard

_FRAGMENTS_SHOWN = 2
_QUOTES_FOR_CASE = 5
# With more systems than this, the lists are cut short to keep the page small.
_MOST_SYSTEMS_IN_FULL = 15
_SHORT_LISTS = {"suspicion": 20, "discriminative": 12, "frequency": 12}
_NOTES = {
    "suspicion": {
        "over": "Recurring words and phrases that people are most likely to mark as wrong. "
        "The words in bold differ from the {standard}.",
        "under": "Recurring phrases of the {standard} that this system keeps missing, "
        "above all where other systems have them.",
    },
    "frequency": {
        "over": "Most often in the output and not in the {standard}. "
        "Common words lead this list, and are seldom real errors.",
        "under": "Most often in the {standard} and not in the output.",
    },
    "discriminative": {
        "over": "Phrases that a reranking model learns to avoid.",
        "under": "Phrases that a reranking model learns to prefer.",
    },
}

# The examples of all systems together. Each adds about 0.6 kB to the page.
_LIST_EXAMPLES = 120
# The main list always gets this many examples. Another list gets at least this many, or none.
_FEWEST_IN_A_LIST = 6


class PhraseList(NamedTuple):
    table: Table
    examples: list[Excerpt]  # for its first rows
    style: str = ""  # a class of assets/css/phrases.css


def phrase_list(results: Results, system: int, method: str, direction: str) -> PhraseList:
    entries = results.ngrams[system].lists[method, direction][: example_count(len(results.systems), method, direction)]
    examples = [_example_excerpt(results, system, entry.example, direction) for entry in entries]
    return PhraseList(_table(results, system, method, direction), examples)


def _link(system_name: str, entry: Entry, direction: str) -> str:
    """A link to the segments where the other side lacks the n-gram or, if there are none, to all that have it."""
    if entry.series:
        return _series_link(system_name, entry.series)
    return segments_link(
        system=system_name,
        ngram=" ".join(entry.words),
        side="ref" if direction == "under" else None,
        every=None if entry.excess else 1,
    )


def _table(results: Results, system: int, method: str, direction: str) -> Table:
    is_over, rival_count = direction == "over", len(results.systems) - 1
    columns = [
        text_heading(results, expected_heading(results) if is_over else "Wrote instead"),
        Heading("Class", is_text=True),
        Heading(
            "Differs" if is_over else "Missed",
            hint="Of the segments that have it, those where the other side lacks it.",
        ),
    ]
    if rival_count:
        columns.append(Heading("Others wrote", hint="How often the other systems wrote it, on average."))
    if method == "suspicion":
        columns.append(Heading("Score", hint="That of the most suspicious phrase that is folded into it."))
    elif method == "discriminative":
        columns.append(Heading("Weight"))

    entries, rows = results.ngrams[system].lists[method, direction], []
    is_cut_short = len(results.systems) > _MOST_SYSTEMS_IN_FULL and len(entries) > _SHORT_LISTS[method]
    for entry in entries[: _SHORT_LISTS[method]] if is_cut_short else entries:
        cells: list[Cell | str] = [
            _counterpart_cell(results, system, entry, direction),
            CLASS_LABELS[entry.classes[0]] if entry.classes else "",
            _segment_counts(entry),
        ]
        if rival_count:
            decimals = 0 if rival_count == 1 else 1
            written = results.figures.written_by_others[system][entry.key]
            cells.append("–" if entry.series else number_cell(written, decimals))
        if method != "frequency":
            cells.append(number_cell(entry.weight, 2))
        rows.append(Row(_phrase_heading(results, system, entry, direction), cells))
    return Table(
        caption=f"{direction.capitalize()}-produced: {NGRAM_METHODS[method].lower()}",
        corner="Wrote" if is_over else expected_heading(results),
        columns=columns,
        rows=rows,
        note=_NOTES[method][direction].format(standard=results.run.standard.value)
        + " --tables has more." * is_cut_short,
    )


def _segment_counts(entry: Entry) -> str:
    if entry.series:
        return f"{entry.series.segment_count:,} of {entry.series.segment_count:,}"
    return f"{entry.differing_segment_count:,} of {entry.segment_count:,}"


def _text(results: Results, system: int, segment: int, is_output: bool) -> str:
    output, pairs = int(results.texts.output_of[system, segment]), results.words.pairs
    return pairs.hyp_text(output) if is_output else pairs.ref_text(output)


def _counterpart_cell(results: Results, system: int, entry: Entry, direction: str) -> Cell | str:
    text, span = _text(results, system, entry.example.segment, direction != "over"), entry.example.counterpart_span
    quotes = [(text, span)] if span else []

    def phrase(words: Sequence[str]) -> str:
        return "".join(results.phrases.pieces(words, quotes))

    if entry.series:
        return _series_name(phrase(entry.counterpart[:1])) if stem_of(entry.counterpart) else phrase(entry.counterpart)
    if entry.occasional_counterparts:
        return Cell(" · ".join(phrase(each.words) for each in entry.occasional_counterparts), style="occasional")
    if 0 < entry.counterpart_count < entry.excess and entry.counterpart_is_counted_in_all:
        return Cell(phrase(entry.counterpart), note=f"{entry.counterpart_count}×")
    return phrase(entry.counterpart)


def _phrase_heading(results: Results, system: int, entry: Entry, direction: str) -> Heading:
    link = _link(results.systems[system], entry, direction)
    if entry.series:
        name = _series_name(results.phrases.phrase(entry.faulty_words[:1]))
        return Heading(name, link, hint="with any number", pieces=[(name, True)])
    with_new_words = [words for words in entry.fragments if not set(words) <= set(entry.words)]
    folded = " · ".join(map(results.phrases.phrase, with_new_words[:_FRAGMENTS_SHOWN]))
    quotes = [
        (_text(results, system, segment - 1, direction == "over"), (start, end))
        for segment, start, end in entry.occurrences[:_QUOTES_FOR_CASE].tolist()
    ]
    pieces = results.phrases.pieces(entry.words, quotes)
    return Heading(
        "".join(pieces),
        link,
        hint=f"also: \u2068{folded}\u2069" if folded else "",
        pieces=list(zip(pieces, entry.at_fault, strict=True)),
    )


def language_model_note(results: Results, system: int) -> str:
    """Says what the discriminative model was trained on."""
    found = results.ngrams[system].reranking
    if found is None:
        rivals = " and the other systems' better outputs" if len(results.systems) > 1 else ""
        substitutes = f"the {results.run.standard.value}s{rivals}"
        return (
            f"This system came without n-best lists, so {substitutes} stand in for them. "
            "Such a list shows the system's habits more than its errors."
        )
    return (
        f"Trained on {found.list_count:,} n-best lists, with an L1 strength of {found.l1:g}. "
        f"Reranking takes their mean {found.oracle} "
        f"from {found.before:.1f} to {found.after:.1f}, of a possible {found.best_possible:.1f}. "
        "On the lists held out to choose "
        f"that strength, it goes from {found.held_out_before:.1f} to {found.held_out_after:.1f}."
    )


def example_count(system_count: int, method: str, direction: str) -> int:
    """How many entries of a list get an example.

    Each system has a share. It goes to the main over-produced list, then to the main under-produced one, and the rest
    evenly to the other lists.
    """
    share = _LIST_EXAMPLES // system_count
    main_method = METHODS[0]
    if (method, direction) == (main_method, "over"):
        return max(share, _FEWEST_IN_A_LIST)
    if method == main_method:
        left = share - LIST_LENGTH
    else:
        left = (share - len(DIRECTIONS) * LIST_LENGTH) // (len(DIRECTIONS) * (len(METHODS) - 1))
    return left if left >= _FEWEST_IN_A_LIST else 0


def _example_excerpt(results: Results, system: int, example: Example, direction: str) -> Excerpt:
    sides: tuple[Side, Side] = ("hyp", "ref") if direction == "over" else ("ref", "hyp")
    spans = example.span, example.counterpart_span
    marks = [Mark(side, *span, "likely") for side, span in zip(sides, spans, strict=True) if span]
    return make_excerpt(results, system, example.segment, marks)


def expected_heading(results: Results) -> str:
    return "Corrected to" if results.run.standard is Standard.POST_EDITS else "Expected"


def _series_name(word: str) -> str:
    """The name of a series of numbered words: '@user…' for '@user4'."""
    return f"{word.rstrip(string.digits)}…"


def _series_link(system_name: str, series: Series) -> str:
    return segments_link(system=system_name, q=series.pattern, regex=1, **{"in": "output"})
