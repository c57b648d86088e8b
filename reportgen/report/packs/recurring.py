"""The pack from which Segments lists the occurrences of a recurring error, or of a wording."""

from typing import Any

from reportgen.ngrams.recurring.entries import RecurringError
from reportgen.report.packs.encoding import pack
from reportgen.report.phrase_lists import expected_heading
from reportgen.results import Results


def recurring_pack(results: Results) -> dict[str, str]:
    def row(entry: RecurringError) -> list[Any]:
        expected = f", {expected_heading(results).lower()} “{entry.expected}”" if entry.expected else ""
        return [f"Wrote “{entry.wrote}”{expected}", [(each.segment, each.hyp, each.ref) for each in entry.occurrences]]

    lists = {
        "recurring": [list(map(row, own.errors)) for own in results.recurring],
        "wording": [list(map(row, own.wording)) for own in results.recurring],
    }
    return {"recurring": pack(lists)} if results.shows_text else {}
