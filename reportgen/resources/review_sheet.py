"""Reads the review sheet that the report exports: a reader's answers about the listed n-grams."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from reportgen.exceptions import InputError
from reportgen.options.declaration import FilePath
from reportgen.resources.stored import open_stored
from reportgen.run.fingerprint import fingerprint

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
    """A reader's answer about one occurrence of an n-gram.

    It records the n-gram's ranks at the time, so it still counts when a later version would list other n-grams.
    """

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


def marks_about(path: FilePath, systems: Mapping[str, Sequence[str]]) -> tuple[list[Mark], list[str]]:
    """The marks on these systems' outputs, and a warning about any others.

    Marks are matched by the hash of the output, so a sheet filled in under --anonymize works with the real names.
    """
    fingerprints = {name: fingerprint(lines) for name, lines in systems.items()}
    owners = {value: name for name, value in fingerprints.items()}
    marks, kept = read_review(path), []
    for mark in marks:
        if fingerprints.get(mark.system) == mark.fingerprint:  # two systems may have the same output
            kept.append(mark)
        elif mark.fingerprint in owners:
            kept.append(mark._replace(system=owners[mark.fingerprint]))
    if not kept:
        raise InputError(
            f"{path} has no marks for these systems' outputs. Export it from a report of the same files. "
            "If release 1.0 made it from XLIFF or TMX, add --numbering 1.0."
        )
    if strays := len(marks) - len(kept):
        return kept, [f"{strays:,} of the review's marks are about other outputs than these, and were left out."]
    return kept, []
