"""Segments by kind of problem, as the overview's bars count them: by gravity, and by a judge's category.

The page gets the very flags that were counted, for its filter `kind`, so a bar opens as many segments as it says.
"""

from collections import defaultdict
from typing import NamedTuple

import numpy as np

from reportgen.checks.findings import Findings, Gravity, Kind
from reportgen.checks.judges import open_errors
from reportgen.checks.running import CheckResults
from reportgen.compute.axes import PerSystem, PerSystemAndSegment
from reportgen.run.judgements import JudgeError
from reportgen.run.model import Run
from reportgen.text.distinct import Texts

_MOST_CATEGORIES = 4
_OTHER = "other"


class SegmentKind(NamedTuple):
    key: str  # the value of the filter
    label: str  # in a legend
    description: str  # on its own
    flags: PerSystemAndSegment

    @property
    def counts(self) -> PerSystem:
        return self.flags.sum(axis=1)


class Leads(NamedTuple):
    """The segments in which one judge finds each kind of error. A segment may have several kinds."""

    judge: str
    label: str
    judged: PerSystem  # how many segments it saw
    kinds: list[SegmentKind]


def by_gravity(checks: CheckResults) -> list[SegmentKind]:
    """Each failing segment counts once, under the gravity of its cause."""
    of_cause = np.zeros_like(checks.of_kind(Kind.CHECK)[0].gravity)
    for name, cause in checks.causes.items():
        found = checks.findings.get(name)  # a refusal is no check of its own
        of_cause[cause.explains] = found.gravity[cause.explains] if found else cause.gravity
    names = {gravity: gravity.name.lower() for gravity in sorted(Gravity, reverse=True)}
    return [
        SegmentKind(name, name.capitalize(), f"A {name} problem", of_cause == gravity)
        for gravity, name in names.items()
    ]


def leads_of_judges(run: Run, texts: Texts, checks: CheckResults, by_category: bool) -> list[Leads]:
    return [
        Leads(found.name, found.label, found.looked.sum(axis=1), _kinds(run, texts, judge, found, by_category))
        for judge, found in zip(run.judge_errors, checks.of_kind(Kind.JUDGE), strict=True)
        if found.problems
    ]


def _kinds(run: Run, texts: Texts, judge: str, of_judge: Findings, by_category: bool) -> list[SegmentKind]:
    """The commonest categories and then all others together. A judge that names none is counted by severity."""
    name, label, errors = of_judge.name, of_judge.label, list(open_errors(judge, of_judge, run, texts))
    has_categories = by_category and any(error.category for _, _, error in errors)
    places: dict[str, set[tuple[int, int]]] = defaultdict(set)
    for system, segment, error in errors:
        places[_category(error) if has_categories else "major" if error.is_major else "minor"].add((system, segment))

    named = sorted(places.keys() - {_OTHER}, key=lambda kind: (-len(places[kind]) * has_categories, kind))
    groups = {kind: places[kind] for kind in named[:_MOST_CATEGORIES]}
    if rest := {place for kind in places.keys() - groups.keys() for place in places[kind]}:
        groups[_OTHER] = rest

    def flags(own: set[tuple[int, int]]) -> PerSystemAndSegment:
        found = np.zeros((len(run.systems), run.segment_count), bool)
        found[tuple(zip(*own, strict=True))] = True
        return found

    return [
        SegmentKind(f"{name}:{kind}", kind.capitalize(), f"{label}: {kind}", flags(own)) for kind, own in groups.items()
    ]


def _category(error: JudgeError) -> str:
    return " ".join(error.category.lower().split()) or _OTHER
