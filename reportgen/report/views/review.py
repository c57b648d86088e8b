"""The review sheet's controls, and the tables of a filled-in one. assets/js/review/review.js asks the questions."""

from dataclasses import dataclass

from reportgen.ngrams.review import CUT_OFFS
from reportgen.report.formatting import link
from reportgen.report.headings import Choice, system_choices, system_heading
from reportgen.report.names import NGRAM_METHODS
from reportgen.report.table import Heading, Row, Table, count_cell, number_cell
from reportgen.report.views.view import View
from reportgen.resources.review_sheet import ANSWERS, NO_ERROR
from reportgen.results import Results


@dataclass(frozen=True)
class Review:
    tables: list[Table]
    has_sheet: bool
    system_choices: list[Choice]


def _build(results: Results) -> Review | None:
    tables = _tables(results) if results.figures.review else []
    has_sheet = results.shows_text and results.has_reference
    return Review(tables, has_sheet, system_choices(results)) if tables or has_sheet else None


def _tables(results: Results) -> list[Table]:
    precision_rows, type_rows = [], []
    for found in results.figures.review:
        target = link(
            "system", system=found.system, list=None if found.method == "random" else found.method, at="ngrams"
        )
        heading = system_heading(results, results.systems.index(found.system))._replace(link=target)
        method = NGRAM_METHODS[found.method]
        precisions = [number_cell(share, 2) for share in found.precision]
        precision_rows.append(Row(heading, [method, count_cell(found.answers.total()), *precisions]))
        type_rows.append(Row(heading, [method, *(number_cell(share, 2) for share in found.type_shares.values())]))
    list_heading = Heading("List", is_text=True)
    return [
        Table(
            caption="Precision of each list",
            corner="System",
            columns=[list_heading, Heading("Reviewed"), *(Heading(f"Top {top}") for top in CUT_OFFS)],
            rows=precision_rows,
            note="The share of the reviewed n-grams that pointed to a real error.",
        ),
        Table(
            caption="Types of the errors found",
            corner="System",
            columns=[list_heading, *(Heading(label) for name, label in ANSWERS.items() if name != NO_ERROR)],
            rows=type_rows,
            note="As shares of each list's real errors.",
        ),
    ]


VIEW = View("review", "Review", _build, script="review/review")
