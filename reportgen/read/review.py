"""A review sheet as the report exports it."""

from typing import NamedTuple

from reportgen.options import FilePath
from reportgen.read.stored import open_stored

KIND, VERSION = "review", 1
NO_ERROR = "none"
# The error types of Akabe et al., in the order of their keys on the sheet.
ANSWERS = {
    NO_ERROR: "No error",
    "replacement_in_context": "Wrong in this context",
    "replacement": "Wrong in any context",
    "insertion": "Insertion",
    "deletion": "Deletion",
    "reordering": "Reordering",
    "conjugation": "Word form",
    "polarity": "Polarity",
    "unknown_word": "Unknown word",
}


class Mark(NamedTuple):
    """A mark keeps the lists that proposed it, so it still counts when a later version would list other n-grams."""

    system: str
    fingerprint: str  # of the system's output
    segment: int  # from 1
    start: int
    end: int
    ranks: dict[str, int]  # method -> the n-gram's rank in its list
    answer: str


def read_review(path: FilePath) -> list[Mark]:
    with open_stored(path, KIND, VERSION, "Export it again from the report's Review page.") as content:
        marks = [
            Mark(
                str(mark["system"]),
                str(mark["fingerprint"]),
                int(mark["segment"]),
                int(mark["start"]),
                int(mark["end"]),
                {str(method): int(rank) for method, rank in mark["ranks"].items()},
                mark["answer"],
            )
            for mark in content["marks"]
        ]
        for mark in marks:
            if mark.answer not in ANSWERS:
                raise ValueError(f"'{mark.answer}' is not an answer")
        return marks
