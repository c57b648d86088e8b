"""This delivery against the last, and the strings with a problem by their keys."""

from typing import NamedTuple

from reportgen.job import Job
from reportgen.report.formatting import segments_link
from reportgen.results import Results
from reportgen.run.keys import key_of
from reportgen.stats.delivery import Fate, Fates, later_systems, segments_of
from reportgen.wording import counted, prose_list

FATE_LABELS = {
    Fate.NEW: "New problem",
    Fate.OPEN: "Still open",
    Fate.FIXED: "Fixed",
    Fate.ADDED: "Added",
    Fate.REMOVED: "Removed",
    Fate.CHANGED: "Source changed",
    Fate.PENDING: "Not yet translated",
}
_VERBS = {
    Fate.NEW: "has a new problem in",
    Fate.OPEN: "still has a problem in",
    Fate.FIXED: "fixes a problem in",
    Fate.ADDED: "adds",
    Fate.REMOVED: "removes",
    Fate.CHANGED: "changes the source of",
    Fate.PENDING: "has not yet translated",
}


class FateCount(NamedTuple):
    label: str
    strings: int
    link: str
    fate: Fate


class Delivery(NamedTuple):
    title: str
    counts: list[FateCount]


class Statement(NamedTuple):
    """A sentence without its end, and the keys that end it."""

    start: str
    keys: list[str]

    def __str__(self) -> str:
        return f"{self.start}: {prose_list(self.keys)}." if self.keys else f"{self.start}."


class FailingString(NamedTuple):
    key: str
    label: str  # of its cause
    detail: str
    link: str


def fate_link(fate: Fate, system: str, baseline: str | None) -> str:
    return segments_link(system=system, fate=fate, versus=None if fate is Fate.PENDING else baseline)


def _fate_counts(results: Results, system: int) -> list[FateCount]:
    name, baseline = results.systems[system], results.options.baseline
    return [
        FateCount(
            FATE_LABELS[fate],
            len(segments_of(flags, system)),
            fate_link(fate, name, baseline),
            fate,
        )
        for fate, flags in results.figures.fates.items()
    ]


def deliveries(results: Results) -> list[Delivery]:
    """For the overview. Empty unless the run holds a program's strings, and has a baseline or untranslated ones."""
    against = f" against {results.options.baseline}" if Fate.NEW in results.figures.fates else ""
    return [
        Delivery(f"Strings of {results.systems[system]}{against}", counts)
        for system in later_systems(results.job)
        if (counts := _fate_counts(results, system))
    ]


def delivery_statements(job: Job, fates: Fates) -> list[Statement]:
    """For the console and the summary. A project's table counts what its languages have not translated."""
    statements, names = [], list(job.run.systems)
    for system in later_systems(job):
        for fate, flags in fates.items():
            if (segments := segments_of(flags, system)) and not (fate is Fate.PENDING and job.run.project):
                against = "" if fate is Fate.PENDING else f"Against {job.options.baseline}, "
                keys = [] if job.options.no_text else [key_of(job.run, segment) for segment in segments]
                statements.append(
                    Statement(f"{against}{names[system]} {_VERBS[fate]} {counted(len(segments), 'string')}", keys)
                )
    return statements


def failing_strings(results: Results, system: int) -> list[FailingString]:
    """Each string under its cause: new problems first, and then the gravest. Empty if there are no keys to show."""
    if not (results.run.ids and results.shows_text):
        return []
    fates, name = results.figures.fates, results.systems[system]
    new = set(segments_of(fates[Fate.NEW], system)) if Fate.NEW in fates else set()
    found = [
        (segment, cause) for cause in results.checks.causes.values() for segment in segments_of(cause.explains, system)
    ]
    strings = []
    for segment, cause in sorted(found, key=lambda each: each[0] not in new):
        by_check = results.figures.problems[system][segment]
        problem = by_check.get(cause.name, next(iter(by_check.values())))[0]
        link = segments_link(segment=segment + 1, system=name)
        strings.append(FailingString(key_of(results.run, segment), cause.label, problem.detail, link))
    return strings
