"""Tables of a filled-in review sheet."""

from reportgen.ngrams.review import CUT_OFFS, ReviewResult
from reportgen.read.review import ANSWERS, NO_ERROR
from reportgen.report.context import Context
from reportgen.report.labels import NGRAM_METHODS
from reportgen.report.table import Heading, Row, Table, link, number


def review_tables(context: Context) -> list[Table]:
    found = context.results.review
    if not found:
        return []

    def row(result: ReviewResult, cells: list[str]) -> Row:
        heading = context.system_heading(context.results.systems.index(result.system))
        target = link(
            "system", system=result.system, list=result.method if result.method != "random" else None, at="ngrams"
        )
        return Row(heading._replace(link=target), [NGRAM_METHODS[result.method], *cells])

    def type_shares(result: ReviewResult) -> list[str]:
        errors = result.answers.total() - result.answers[NO_ERROR]
        return [number(result.answers[name] / errors, 2) if errors else "–" for name in ANSWERS if name != NO_ERROR]

    method = Heading("List", is_text=True)
    return [
        Table(
            "Precision of each list",
            "System",
            [method, Heading("Reviewed"), *(Heading(f"Top {k}") for k in CUT_OFFS)],
            [
                row(result, [str(result.answers.total()), *(number(share, 2) for share in result.precision)])
                for result in found
            ],
            "The share of the reviewed n-grams that pointed to a real error.",
        ),
        Table(
            "Types of the errors found",
            "System",
            [method, *(Heading(label) for name, label in ANSWERS.items() if name != NO_ERROR)],
            [row(result, type_shares(result)) for result in found],
            "As shares of each list's real errors.",
        ),
    ]
