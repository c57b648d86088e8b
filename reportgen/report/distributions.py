"""Error distributions: of words by each labelling method, and of segments by gravity and by a judge's categories."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from reportgen.report.formatting import query, segments_link
from reportgen.report.headings import Choice, rows_by_system
from reportgen.report.names import ERROR_METHODS, worded
from reportgen.report.table import Cell, Chart, Heading, Row, Table, number_cell, segments_cell
from reportgen.results import Results
from reportgen.stats.kinds import Leads, SegmentKind
from reportgen.stats.word_rates import ErrorRates

_AXIS = "Differences from the reference, % of words"
_NOTES = {
    "fraction": "Where several alignments are equally good, a word is shared among the classes that they give it.",
    "single": "Each word gets one class, from one best alignment, as in the original Hjerson.",
    "flag": "From one-to-one links between words. A word can be both misplaced and in another form.",
    "edit": "The edits of TERp's alignment. A shifted word also counts under its other edit, if it has one.",
}


class Variant(NamedTuple):
    method: str
    lenient: bool
    table: Table


@dataclass(frozen=True)
class Distribution:
    """The tables and controls of the macros `distribution_figures` and `distribution_controls`."""

    unit: str

    methods: list[Choice]
    has_lenient_view: bool
    variants: list[Variant]


def error_profile(results: Results) -> Distribution:
    def rows(rates: ErrorRates, errors: Sequence[str]) -> list[Row]:
        return rows_by_system(results, lambda system: [number_cell(rates.overall[error][system]) for error in errors])

    return _distribution(results, "Error distribution", "System", "", rows)


def errors_by_word_class(results: Results, system: int) -> Distribution:
    def rows(rates: ErrorRates, errors: Sequence[str]) -> list[Row]:
        found = [Row(Heading("All words"), [number_cell(rates.overall[error][system]) for error in errors])]
        for place, name in enumerate(results.figures.word_groupings["class"].buckets):
            cells = [number_cell(rates.by_word_class[error][system, place]) for error in errors]
            found.append(Row(Heading(name, part=query(words=f"class:{name}")), cells))
        return found

    return _distribution(results, "Errors by word class", "Word class", query(system=results.systems[system]), rows)


def gravity_table(results: Results, is_stacked: bool) -> Table:
    kinds = results.figures.gravities
    return Table(
        caption="Segments with a problem" if is_stacked else "Problems",
        corner="System",
        columns=[Heading(kind.label, colour=kind.key) for kind in kinds],
        rows=rows_by_system(results, lambda system: [_kind_cell(results, kind, system, kind.key) for kind in kinds]),
        chart=Chart("stacked", "Segments") if is_stacked else None,
    )


def leads_table(results: Results, leads: Leads) -> Table:
    def cells(system: int) -> list[Cell]:
        return [_kind_cell(results, kind, system) if leads.judged[system] else Cell("–") for kind in leads.kinds]

    return Table(
        caption=f"Leads by {leads.label}",
        corner="System",
        columns=[Heading(kind.label, colour=f"lead-{place}") for place, kind in enumerate(leads.kinds)],
        rows=rows_by_system(results, cells),
        note="A segment counts under each kind of error that the judge finds in it.",
        chart=Chart("stacked", "Segments"),
    )


def extent_of_leads(results: Results, leads: Leads) -> str:
    """The unit of a judge's bars, and how much of the run it saw if that is not all."""
    counts = leads.judged[leads.judged > 0]
    if counts.min() == results.run.segment_count:
        return "Segments"
    seen = " to ".join(dict.fromkeys([f"{counts.min():,}", f"{counts.max():,}"]))
    origin = results.run.origin_of(leads.judge)
    has_gaps = origin.is_ours and counts.min() != origin.sample
    return f"{'Judged' if has_gaps else 'Rests on a sample'}: {seen} of {results.run.segment_count:,} segments"


def _kind_cell(results: Results, kind: SegmentKind, system: int, style: str = "") -> Cell:
    cell = segments_cell(kind.counts[system], segments_link(system=results.systems[system], kind=kind.key))
    return cell._replace(style=cell.style or style)


def error_headings(method: str) -> list[Heading]:
    return [
        Heading(name.label, part=query(error=f"{method}:{error}"), colour=name.colour)
        for error, name in ERROR_METHODS[method].errors.items()
    ]


def _distribution(
    results: Results, caption: str, corner: str, part: str, rows: Callable[[ErrorRates, Sequence[str]], list[Row]]
) -> Distribution:
    variants = []
    for (method, lenient), rates in results.figures.error_rates.items():
        title, errors = ERROR_METHODS[method]
        variant = {"fraction": "", "single": f": {title.lower()}"}.get(method, f": {title}")
        note = f"{_NOTES[method]} Synonyms and paraphrases count as correct." if lenient else _NOTES[method]
        table = Table(
            caption=caption + variant,
            corner=corner,
            columns=[each._replace(text=worded(results.standard, each.text)) for each in error_headings(method)],
            rows=rows(rates, list(errors)),
            note=note,
            part="&".join(filter(None, [query(view="segments", lenient=1 if lenient else None), part])),
            chart=Chart("stacked", worded(results.standard, _AXIS)),
        )
        variants.append(Variant(method, lenient, table))
    methods = [(method, title) for method, (title, _) in ERROR_METHODS.items()]
    return Distribution(worded(results.standard, _AXIS), methods, results.figures.has_lenient_view, variants)
