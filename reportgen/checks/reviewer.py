"""The reviewer has the last word: marks confirm or dismiss what checks and judges found, and add what they missed."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import replace

import numpy as np

from reportgen.checks.check import Check, RiskGroup
from reportgen.checks.findings import Findings, Gravity, Problem, worst_gravity
from reportgen.checks.reasons import quoted
from reportgen.resources.mark_places import stale_notes
from reportgen.resources.marks import ADDED, CONFIRMED, DISMISSED, SEVERITIES, Mark
from reportgen.stages import Stages

REVIEWER = "reviewer"
GRAVITY_OF_SEVERITY = dict(zip(SEVERITIES, Gravity, strict=True))


class Decisions:
    """A run's marks, by the output that each is about."""

    def __init__(self, stages: Stages) -> None:
        self._run, self._texts = stages.run, stages.texts
        self._by_output: dict[int, list[Mark]] = defaultdict(list)
        self._used: set[tuple[int, int]] = set()  # an output and the line of a mark that found its problem there
        placed = stages.job.resources.marks
        for mark in placed.all:
            if (segment := placed.segment_of.get(mark.line)) is not None:
                for output in sorted(set(self._texts.output_of[:, segment].tolist())):
                    if self._texts.outputs[output] == mark.hyp:
                        self._by_output[output].append(mark)

    def applied_to(self, found: Findings) -> Findings:
        """The findings with their marks, and the dismissed problems set aside."""
        if not self._by_output or found.name == REVIEWER:
            return found
        rivals: dict[int, list[Problem]] = defaultdict(list)
        for problem in found.problems:
            rivals[problem.output].append(problem)
        problems = [self._decided(each, found.check, rivals[each.output]) for each in found.problems]
        kept = [problem for problem in problems if problem.mark != DISMISSED]
        gravity = worst_gravity(kept, self._texts)
        is_as_bad = gravity >= np.minimum(found.gravity, Gravity.SERIOUS)
        return replace(
            found,
            problems=kept,
            dismissed=[problem for problem in problems if problem.mark == DISMISSED],
            gravity=gravity,
            risk_features={name: np.where(is_as_bad, values, 0) for name, values in found.risk_features.items()},
        )

    def _decided(self, problem: Problem, check: str, of_same_output: list[Problem]) -> Problem:
        marks = [
            mark
            for mark in self._by_output.get(problem.output, ())
            if mark.decision != ADDED and mark.check == check and _is_about(mark, problem, of_same_output)
        ]
        self._used.update((problem.output, mark.line) for mark in marks)
        if not marks:
            return problem
        last = marks[-1]
        gravity = GRAVITY_OF_SEVERITY.get(last.severity) if last.decision == CONFIRMED else None
        return problem._replace(
            mark=last.decision,
            mark_line=last.line,
            category=last.category or problem.category,
            gravity=gravity or problem.gravity,
        )

    def own_problems(self) -> Iterator[Problem]:
        """What the reviewer added, or confirmed of a check or judge that is silent today. Ask after all others."""
        for output, marks in self._by_output.items():
            last = {_problem_named_by(mark): mark for mark in marks}
            for mark in last.values():
                if mark.decision == ADDED or self._stands_alone(mark, output):
                    yield self._own_problem(mark, output)

    def notes(self) -> list[str]:
        """Names the marks whose output is unchanged, but no longer has their problem. Ask after all others."""
        used = {line for _, line in self._used}
        unused = {
            mark.line: mark
            for output, marks in self._by_output.items()
            for mark in marks
            if mark.decision != ADDED and mark.line not in used and not self._stands_alone(mark, output)
        }
        return stale_notes(sorted(unused.values()), "no such problem is found any more")

    def _stands_alone(self, mark: Mark, output: int) -> bool:
        # If the mark does not record the source, a change of that may be what silenced the check.
        knows_all_texts = mark.src is not None or self._run.source is None
        return mark.decision == CONFIRMED and knows_all_texts and (output, mark.line) not in self._used

    def _own_problem(self, mark: Mark, output: int) -> Problem:
        severity = mark.severity or "major"
        is_placed = mark.side == "hyp" and mark.start is not None
        words = quoted(mark.hyp[mark.start : mark.end]) if is_placed and mark.start != mark.end else ""
        named = " ".join(filter(None, [severity, mark.category.lower() or "error", words]))
        return Problem(
            output,
            f"{named} – {mark.detail}" if mark.detail else named,
            *((mark.start, mark.end) if is_placed else (None, None)),
            gravity=GRAVITY_OF_SEVERITY[severity],
            category=mark.category or category_of_check(mark.check),
            mark=mark.decision,
            mark_line=mark.line,
        )


def _problem_named_by(mark: Mark) -> tuple[object, ...]:
    """Of two lines about one problem, the later counts."""
    return mark.check, mark.side, mark.start, mark.end, mark.detail, mark.category if mark.decision == ADDED else None


def _is_about(mark: Mark, problem: Problem, of_same_output: Iterable[Problem]) -> bool:
    """The place tells the problem. Its reason may be reworded by a release, so it is compared only where needed."""
    place = problem.side, problem.start, problem.end
    if mark.has_place and (mark.side, mark.start, mark.end) != place:
        return False
    shares_place = any(
        (each.side, each.start, each.end) == place and each.detail != problem.detail for each in of_same_output
    )
    may_have_other_source = mark.src is None and problem.related_segment is None
    return (
        not (mark.detail and (shares_place or not mark.has_place or may_have_other_source))
        or mark.detail == problem.detail
    )


# The error types of MQM's core that a reviewer chooses from, with the checks whose problems are of each.
CATEGORIES = {
    "Mistranslation": ("shifted", "unrelated", "numbers", "name", "negation", "gender"),
    "Omission": ("empty", "too_short", "omission"),
    "Addition": ("commentary", "repetition", "profanity", "too_long"),
    "Untranslated": ("copied_source", "wrong_language", "untranslated"),
    "Terminology": ("glossary", "consistency"),
    "Grammar": (),
    "Spelling": ("broken_characters",),
    "Punctuation": ("typography",),
    "Style": ("formal", "informal"),
    "Locale convention": (),
    "Markup": ("placeholders", "links", "formatting", "entities"),
    "Other": (),
}


def category_of_check(check: str) -> str:
    return next((category for category, checks in CATEGORIES.items() if check in checks), "Other")


def category_named(name: str) -> str:
    """The category in a judge's own name for it, such as 'accuracy/omission'. Blank if there is none."""
    return next((category for category in CATEGORIES if category.lower() in name.lower()), "")


CHECKS = [
    Check(
        name=REVIEWER,
        label="Marked by a reviewer",
        explanation="a reviewer added a problem to it, in the marks",
        risk_group=RiskGroup.NONE,
        blind_spot=lambda stages: None if stages.options.marks else "It needs marks. Give them with --marks.",
    )
]
