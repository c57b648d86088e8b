"""Error distributions: a table for each labelling method, with and without counting synonyms as correct."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from reportgen.report.formatting import query
from reportgen.report.headings import Choice, rows_by_system
from reportgen.report.names import ERROR_METHODS, worded
from reportgen.report.table import Chart, Heading, Row, Table, number_cell
from reportgen.results import Results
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
    """The tables and controls of the macro `error_distribution`."""

    methods: list[Choice]
    has_lenient_view: bool
    variants: list[Variant]


def error_profile(results: Results) -> Distribution:
    def rows(rates: ErrorRates, errors: Sequence[str]) -> list[Row]:
        return rows_by_system(results, lambda system: [number_cell(rates.overall[error][system]) for error in errors])

    return _distribution(results, "Error profile", "System", "", rows)


def errors_by_word_class(results: Results, system: int) -> Distribution:
    def rows(rates: ErrorRates, errors: Sequence[str]) -> list[Row]:
        found = [Row(Heading("All words"), [number_cell(rates.overall[error][system]) for error in errors])]
        for place, name in enumerate(results.figures.word_groupings["class"].buckets):
            cells = [number_cell(rates.by_word_class[error][system, place]) for error in errors]
            found.append(Row(Heading(name, part=query(words=f"class:{name}")), cells))
        return found

    return _distribution(results, "By word class", "Word class", query(system=results.systems[system]), rows)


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
        is_proper_name = method in ("flag", "edit")
        note = f"{_NOTES[method]} Synonyms and paraphrases count as correct." if lenient else _NOTES[method]
        table = Table(
            caption=f"{caption}: {title if is_proper_name else title.lower()}",
            corner=corner,
            columns=[each._replace(text=worded(results.standard, each.text)) for each in error_headings(method)],
            rows=rows(rates, list(errors)),
            note=note,
            part="&".join(filter(None, [query(view="segments", lenient=1 if lenient else None), part])),
            chart=Chart("stacked", worded(results.standard, _AXIS)),
        )
        variants.append(Variant(method, lenient, table))
    methods = [(method, title) for method, (title, _) in ERROR_METHODS.items()]
    return Distribution(methods, results.figures.has_lenient_view, variants)
