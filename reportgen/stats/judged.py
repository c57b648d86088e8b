"""Outside judges' errors as problems. They stand beside the checks', and count towards no risk and no gate."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from reportgen.checks import NAMES as CHECK_NAMES
from reportgen.checks.check import Problem
from reportgen.compute.axes import PerSystem, PerSystemAndSegment
from reportgen.metrics.imported import judge_label
from reportgen.run.judgements import ErrorColumn, JudgeError
from reportgen.run.model import Run
from reportgen.stats.faults import FEWEST_REPEATS
from reportgen.text.distinct import Texts

# An output's level is that of its worst error.
ANY_ERROR, MAJOR_ERROR = 1, 2

_LONGEST_QUOTE = 60
_MOST_CATEGORIES = 3
# The page's filter takes these for our own checks.
_TAKEN_NAMES = (*CHECK_NAMES, "*")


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
    is_judged: PerSystem
    counts: dict[int, PerSystem]  # level -> segments that reach it. Without `MAJOR_ERROR` if none does
    patterns: list[JudgedPattern]  # the commonest first


def judged_errors(run: Run, texts: Texts, featured: Sequence[int], by_category: bool) -> list[Judged]:
    return [_judged(judge, run, texts, featured, by_category) for judge in run.judge_errors]


def _judged(judge: str, run: Run, texts: Texts, featured: Sequence[int], by_category: bool) -> Judged:
    label, columns = judge_label(judge, run), run.judge_errors[judge]
    levels = np.zeros(texts.output_of.shape, np.int64)
    problems: list[dict[int, list[Problem]]] = [{} for _ in texts.systems]
    for system, name in enumerate(texts.systems):
        for segment, errors in enumerate(columns.get(name, ())):
            if errors:
                levels[system, segment] = MAJOR_ERROR if any(error.is_major for error in errors) else ANY_ERROR
                whole = Problem(int(texts.output_of[system, segment]), "", system=system)
                problems[system][segment] = [
                    _problem(whole, error, run.text_at(error.side, name, segment), label)
                    for error in sorted(errors, key=lambda error: not error.is_major)
                ]
    reached = (MAJOR_ERROR, ANY_ERROR) if (levels == MAJOR_ERROR).any() else (ANY_ERROR,)
    by_fault = _by_fault(problems, featured) if by_category else []
    return Judged(
        name=f"judge:{judge}" if judge in _TAKEN_NAMES else judge,
        label=label,
        problems=problems,
        levels=levels,
        is_judged=np.array([_has_verdict(columns.get(name, ())) for name in texts.systems]),
        counts={level: (levels >= level).sum(axis=1) for level in reached},
        patterns=by_fault or _as_a_whole(levels, reached[0]),
    )


def _has_verdict(column: ErrorColumn) -> bool:
    return any(errors is not None for errors in column)


def _problem(whole: Problem, error: JudgeError, text: str, label: str) -> Problem:
    is_placed = error.start >= 0
    quote = _quoted(text[error.start : error.end] if is_placed else error.unplaced_quote)
    if quote and not is_placed:
        quote += " (not in the text)"
    kind = " ".join(filter(None, [error.severity, error.category]))
    named = " ".join(filter(None, [kind, quote])) or "an error"
    problem = whole._replace(
        detail=f"{named} – {error.explanation}" if error.explanation else named,
        fault=f"{label}: major {error.category.lower()}" if error.is_major and error.category else "",
    )
    return problem._replace(side=error.side, start=error.start, end=error.end) if is_placed else problem


def _quoted(words: str) -> str:
    words = " ".join(words.split())
    return words and f"“{words if len(words) <= _LONGEST_QUOTE else words[: _LONGEST_QUOTE - 1] + '…'}”"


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
