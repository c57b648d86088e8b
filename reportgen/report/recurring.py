"""The recurring errors as tables: one system's, and the first few of a whole run."""

from itertools import zip_longest
from typing import NamedTuple

from reportgen.checks.findings import Side
from reportgen.ngrams.counterparts import clearest_length
from reportgen.ngrams.recurring.entries import FEWEST_SEGMENTS, Evidence, Occurrence, RecurringError
from reportgen.report.excerpts import Excerpt, Mark, make_excerpt
from reportgen.report.formatting import segments_link
from reportgen.report.headings import system_heading, text_heading
from reportgen.report.phrase_lists import PhraseList, expected_heading
from reportgen.report.table import Cell, Heading, Row, Table, count_cell
from reportgen.results import Results

CAPTION = "Recurring errors"

_SUSPICION = "Suspicion"
_OTHER_FORMS_SHOWN = 2
# The examples of all systems together. Each adds about 0.6 kB to the page.
_EXAMPLES = 80


class SystemCount(NamedTuple):
    system: str
    segments: int
    link: str  # opens just those segments, with the words marked


class SharedError(NamedTuple):
    """One error, with every system that makes it. The texts are those of the first."""

    source: str  # blank where it is not known
    wrote: str
    expected: str  # likewise
    evidence: str
    is_doubtful: bool  # it rests on a hint or on suspicion
    counts: list[SystemCount]


def recurring_link(results: Results, system: int, rank: int) -> str:
    return segments_link(system=results.systems[system], recurring=rank)


def evidence_label(results: Results, entry: RecurringError) -> str:
    if entry.evidence is not Evidence.SUSPICION:
        return entry.found_by
    return "Post-editor" if results.run.post_edits and not results.run.references else _SUSPICION


def top_recurring(results: Results, count: int = 5) -> list[SharedError]:
    """The first error of each system, then the second, and so on, the featured systems first. Empty with --no-text."""
    if not results.shows_text:
        return []
    order = list(dict.fromkeys([*(results.figures.featured_pair or ()), *results.standings.order]))
    lists = [
        [(system, rank, each) for rank, each in enumerate(results.recurring[system].errors, 1)] for system in order
    ]
    shared: dict[tuple[str, ...], list[tuple[int, int, RecurringError]]] = {}
    for system, rank, entry in (each for row in zip_longest(*lists) for each in row if each):
        shared.setdefault(entry.key, []).append((system, rank, entry))
    found = []
    for repeats in list(shared.values())[:count]:
        repeats.sort(key=lambda each: order.index(each[0]))
        counts = [
            SystemCount(results.systems[system], len(entry.segments), recurring_link(results, system, rank))
            for system, rank, entry in repeats
        ]
        first = repeats[0][2]
        evidence = evidence_label(results, first)
        is_doubtful = first.evidence is Evidence.HINT or evidence == _SUSPICION
        found.append(SharedError(first.source, first.wrote, first.expected, evidence, is_doubtful, counts))
    return found


def recurring_table(results: Results, system: int) -> Table:
    """One system's recurring errors. It has no rows with --no-text."""
    entries = results.recurring[system].errors if results.shows_text else []
    has_source, rows = any(each.source for each in entries), []
    for rank, entry in enumerate(entries, 1):
        link = recurring_link(results, system, rank)
        cells: list[Cell | str] = [Cell(entry.expected), *([entry.source] if has_source else [])]
        cells += [evidence_label(results, entry), count_cell(len(entry.segments), link)]
        rows.append(Row(_heading(entry, link), cells))
    columns = [
        text_heading(results, expected_heading(results)),
        *([Heading("Source", is_text=True)] if has_source else []),
    ]
    found_by = "" if results.has_reference else " Without a reference, only checks and judges find them."
    return Table(
        caption=CAPTION,
        corner="Wrote",
        columns=[*columns, Heading("Evidence", is_text=True), Heading("Segments")],
        rows=rows,
        note=f"In {FEWEST_SEGMENTS} or more segments, the best evidence first.{found_by}",
    )


def wording_table(results: Results, system: int) -> Table:
    rows = []
    for rank, entry in enumerate(results.recurring[system].wording, 1):
        link = segments_link(system=results.systems[system], wording=rank)
        rows.append(Row(_heading(entry, link), [Cell(entry.expected), count_cell(len(entry.segments), link)]))
    return Table(
        caption="Wording",
        corner="Wrote",
        columns=[text_heading(results, expected_heading(results)), Heading("Segments")],
        rows=rows,
        note="Probably harmless: synonyms, and words that other translations use too. "
        "They matter where a term is prescribed.",
    )


def recurring_list(results: Results, system: int) -> PhraseList:
    """`recurring_table` with a sentence for each of its first rows, for the macro `phrase_list`."""
    table = recurring_table(results, system)
    entries = results.recurring[system].errors[: min(len(table.rows), _EXAMPLES // len(results.systems))]
    return PhraseList(table, [recurring_example(results, system, entry) for entry in entries], "recurring")


def recurring_example(results: Results, system: int, entry: RecurringError) -> Excerpt:
    """A short sentence that shows the error, with its words marked in every text that has them."""

    def fitness(each: Occurrence) -> tuple[bool, int]:
        text = results.texts.outputs[results.texts.output_of[system, each.segment]]
        return text[slice(*each.hyp)] == entry.wrote, bool(each.ref) + bool(each.src)

    most = max(map(fitness, entry.occurrences))
    fullest = [each for each in entry.occurrences if fitness(each) == most]
    outputs = results.texts.output_of[system, [each.segment for each in fullest]]
    best = fullest[clearest_length(results.words.pairs.hyp.lengths[outputs])]
    style = "likely" if entry.evidence >= Evidence.HINT else "problem"
    sides: tuple[Side, ...] = ("hyp", "ref", "src")
    marks = [
        Mark(side, *span, style if side == "hyp" else "likely")
        for side, span in zip(sides, (best.hyp, best.ref, best.src), strict=True)
        if span
    ]
    return make_excerpt(results, system, best.segment, marks)


def _heading(entry: RecurringError, link: str) -> Heading:
    others = entry.forms[1 : 1 + _OTHER_FORMS_SHOWN] + ["…"] * (len(entry.forms) > 1 + _OTHER_FORMS_SHOWN)
    hint = f"also: \u2068{' · '.join(others)}\u2069" if others else ""
    return Heading(entry.wrote, link, hint=hint)


def top_recurring_table(results: Results, count: int, most_columns: int) -> Table:
    """The run's first few. Up to `most_columns` systems get a column each, and of more a row names the first."""
    errors = top_recurring(results, count)
    # A name or a handle is its own source.
    has_source = any(each.source not in ("", each.expected) for each in errors)
    has_columns = len(results.systems) <= most_columns

    def counts(error: SharedError) -> list[Cell]:
        cells = {each.system: count_cell(each.segments, each.link) for each in error.counts}
        if has_columns:
            return [cells.get(results.systems[system], Cell("–", style="none")) for system in results.standings.order]
        first = error.counts[0].system
        return [Cell(first, note=f"+{len(cells) - 1}" if len(cells) > 1 else "", style="system"), cells[first]]

    def row(error: SharedError) -> Row:
        is_suspected = error.evidence == _SUSPICION
        texts: list[Cell | str] = [
            Cell(
                error.expected, note="" if error.expected or is_suspected else f"({error.evidence})", style="expected"
            ),
            *([Cell(error.source)] if has_source else []),
        ]
        return Row(
            Heading(error.wrote, error.counts[0].link, style="suspected" * error.is_doubtful), [*texts, *counts(error)]
        )

    columns = [text_heading(results, expected_heading(results)), *[Heading("Source", is_text=True)] * has_source]
    if has_columns:
        columns += [system_heading(results, system) for system in results.standings.order]
    else:
        columns += [Heading("System", is_text=True), Heading("Segments")]
    note = "Yellow: likely, but not certain." if any(each.is_doubtful for each in errors) else ""
    return Table(caption=CAPTION, corner="Wrote", columns=columns, rows=list(map(row, errors)), note=note)
