"""Counts and recurring categories of each outside judge's errors."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from reportgen.checks.findings import Findings, Gravity, Problem, systems_with
from reportgen.compute.axes import PerSystem, PerSystemAndSegment
from reportgen.run.judgements import JudgeOrigin
from reportgen.stats.faults import FEWEST_REPEATS
from reportgen.text.distinct import Texts

# An output's level is that of its worst error.
UNJUDGED, ANY_ERROR, MAJOR_ERROR = -1, 1, 2

_MOST_CATEGORIES = 3


class JudgedPattern(NamedTuple):
    level: int
    fault: str  # blank for all errors of that level
    segments: dict[int, list[int]]  # by system; only systems that have it


@dataclass(frozen=True)
class Judged:
    """What one judge found."""

    name: str  # stands where a check's would
    label: str
    problems: list[dict[int, list[Problem]]]  # for each system: segment -> its problems, the major ones first
    levels: PerSystemAndSegment
    looked: PerSystemAndSegment  # False where the output is unjudged
    origin: JudgeOrigin
    counts: dict[int, PerSystem]  # level -> segments that reach it. Without `MAJOR_ERROR` if none does
    patterns: list[JudgedPattern]  # the commonest first

    @property
    def is_judged(self) -> PerSystem:
        return self.looked.sum(axis=1) > 0


def summarize_judge(
    found: Findings, origin: JudgeOrigin, texts: Texts, featured: Sequence[int], by_category: bool
) -> Judged:
    problems: list[dict[int, list[Problem]]] = [{} for _ in texts.systems]
    for problem in found.problems:
        for system in systems_with(problem, texts):
            problems[system].setdefault(int(texts.output_segment[problem.output]), []).append(problem)
    conditions = [found.gravity >= Gravity.SERIOUS, found.flagged, ~found.looked]
    levels = np.select(conditions, [MAJOR_ERROR, ANY_ERROR, UNJUDGED], 0)
    reached = (MAJOR_ERROR, ANY_ERROR) if (levels == MAJOR_ERROR).any() else (ANY_ERROR,)
    by_fault = _by_fault(problems, featured) if by_category else []
    return Judged(
        name=found.name,
        label=found.label,
        problems=problems,
        levels=levels,
        looked=found.looked,
        origin=origin,
        counts={level: (levels >= level).sum(axis=1) for level in reached},
        patterns=by_fault or _as_a_whole(levels, reached[0]),
    )


def _by_fault(problems: Sequence[dict[int, list[Problem]]], featured: Sequence[int]) -> list[JudgedPattern]:
    """The categories of major error that recur most in the featured systems."""
    groups: dict[str, dict[int, list[int]]] = defaultdict(lambda: defaultdict(list))
    for system, by_segment in enumerate(problems):
        for segment, own in by_segment.items():
            for fault in dict.fromkeys(problem.fault for problem in own if problem.fault):
                groups[fault][system].append(segment)
    repeats = Counter({fault: max(len(own.get(system, ())) for system in featured) for fault, own in groups.items()})
    commonest = [fault for fault, count in repeats.most_common(_MOST_CATEGORIES) if count >= FEWEST_REPEATS]
    return [JudgedPattern(MAJOR_ERROR, fault, dict(groups[fault])) for fault in commonest]


def _as_a_whole(levels: PerSystemAndSegment, level: int) -> list[JudgedPattern]:
    segments = {
        system: np.flatnonzero(own >= level).tolist() for system, own in enumerate(levels) if own.max() >= level
    }
    return [JudgedPattern(level, "", segments)] if segments else []
