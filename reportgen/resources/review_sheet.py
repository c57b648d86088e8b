"""Reads the review sheet that the report exports: a reader's answers about the listed n-grams."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

from reportgen.exceptions import InputError
from reportgen.options.declaration import FilePath
from reportgen.resources.stored import open_stored
from reportgen.run.fingerprint import fingerprint
from reportgen.wording import counted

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


class Review(NamedTuple):
    """What the sheets of --review say about one run."""

    marks: list[Mark]  # under the run's names for its systems
    fitting: list[Path]  # the sheets that have a mark on one of its outputs
    unfitting: list[Path]
    notes: list[str]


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


def review_of(paths: Sequence[FilePath], systems: Mapping[str, Sequence[str]]) -> Review:
    """The marks on these systems' outputs. An example that several sheets answer counts once, as the last has it."""
    review = Review([], [], [], [])
    fingerprints = {name: fingerprint(lines) for name, lines in systems.items()} if paths else {}
    by_example: dict[tuple[str, int, int, int], Mark] = {}
    strays = overruled = 0
    for path in dict.fromkeys(map(Path, paths)):
        marks = read_review(path)
        own = _marks_about(marks, fingerprints)
        (review.fitting if own else review.unfitting).append(path)
        strays += len(marks) - len(own) if own else 0
        for mark in own:
            example = mark.system, mark.segment, mark.start, mark.end
            overruled += by_example.get(example, mark).answer != mark.answer
            by_example[example] = mark
    if strays:
        review.notes.append(f"{strays:,} of the review's marks are about other outputs than these, and were left out.")
    if overruled:
        review.notes.append(f"The review sheets disagree on {counted(overruled, 'example')}. The later sheet counts.")
    return review._replace(marks=list(by_example.values()))


def _marks_about(marks: Sequence[Mark], fingerprints: Mapping[str, str]) -> list[Mark]:
    """Matches by the hash of the output, so a sheet filled in under --anonymize works with the real names."""
    owners = {value: name for name, value in fingerprints.items()}
    return [
        # Two systems may have the same output.
        mark if fingerprints.get(mark.system) == mark.fingerprint else mark._replace(system=owners[mark.fingerprint])
        for mark in marks
        if mark.fingerprint in owners
    ]


def require_sheets_fit(reviews: Sequence[Review]) -> None:
    """Refuses a sheet that is about none of a build's runs, given the review of each."""
    fitting = {path for review in reviews for path in review.fitting}
    if stray := next((path for review in reviews for path in review.unfitting if path not in fitting), None):
        whose = "these systems' outputs" if len(reviews) == 1 else "the outputs of any of these runs"
        raise InputError(
            f"{stray} has no marks for {whose}. Export it from a report of the same files. "
            "If release 1.0 made it from XLIFF or TMX, add --numbering 1.0."
        )
