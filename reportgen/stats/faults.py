"""Each system's problems by segment, and the repeats of one fault counted together."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from reportgen.checks.causes import REFUSAL
from reportgen.checks.findings import Gravity, Problem, systems_with
from reportgen.checks.running import CheckResults, all_checks
from reportgen.text.distinct import Texts

# With fewer repeats in every system, a fault is no pattern of its own, and counts under its cause.
FEWEST_REPEATS = 3
# A cause needs no finding beside its faults', if those have this share of its segments.
_COVERED_SHARE = 0.8
# How many minor faults one of each gravity outweighs.
GRAVITY_WEIGHTS = {Gravity.MINOR: 1, Gravity.SERIOUS: 2, Gravity.GRAVE: 5}
# The reader is about to ship the leader, so its faults count for more than its rival's.
_SHARES_OF_THE_FEATURED = (1, 0.5)

# Segment -> check -> problems. The checks are in their order of gravity.
ProblemsBySegment = dict[int, dict[str, list[Problem]]]


class Pattern(NamedTuple):
    cause: str
    fault: str  # blank for all that have the cause
    segments: dict[int, list[int]]  # by system; only systems that have it


def problems_by_system(checks: CheckResults, texts: Texts) -> list[ProblemsBySegment]:
    """Each system's failed checks, without hints and judges' errors."""
    found: list[ProblemsBySegment] = [{} for _ in texts.systems]
    for check in checks.failed:
        for problem in checks.problems[check]:
            segment = int(texts.output_segment[problem.output])
            for system in systems_with(problem, texts):
                found[system].setdefault(segment, {}).setdefault(check, []).append(problem)
    return found


def problems_of_cause(cause: str, by_check: Mapping[str, list[Problem]]) -> list[Problem]:
    """Of one output's problems, those that make this its cause."""
    if cause == REFUSAL:
        return [problem for own in by_check.values() for problem in own if problem.cause == REFUSAL]
    return by_check[cause]


def find_patterns(
    checks: CheckResults, problems: Sequence[ProblemsBySegment], featured: Sequence[int], by_fault: bool
) -> list[Pattern]:
    """Groups the failing outputs by cause and by repeated fault, the gravest and commonest first."""
    groups: dict[tuple[str, str], dict[int, list[int]]] = defaultdict(lambda: defaultdict(list))
    for name, cause in checks.causes.items():
        is_split = by_fault and name != REFUSAL and not all_checks()[name].is_one_fault
        for system, segment in np.argwhere(cause.explains).tolist():
            own = problems_of_cause(name, problems[system][segment]) if is_split else []
            for fault in dict.fromkeys(["", *(problem.fault for problem in own)]):
                groups[name, fault][system].append(segment)
    patterns = [Pattern(cause, fault, dict(segments)) for (cause, fault), segments in groups.items()]
    repeated = [each for each in patterns if each.fault and max(map(len, each.segments.values())) >= FEWEST_REPEATS]
    whole = [each for each in patterns if not each.fault and not _is_covered(each, repeated)]

    def weight(pattern: Pattern) -> tuple[float, int]:
        counts = {system: len(segments) for system, segments in pattern.segments.items()}
        factor = GRAVITY_WEIGHTS[checks.causes[pattern.cause].gravity]
        shares = zip(featured, _SHARES_OF_THE_FEATURED, strict=False)
        return factor * max(share * counts.get(system, 0) for system, share in shares), factor * max(counts.values())

    return sorted([*repeated, *whole], key=weight, reverse=True)


def _is_covered(whole: Pattern, faults: Sequence[Pattern]) -> bool:
    for system, segments in whole.segments.items():
        covered = {segment for each in faults if each.cause == whole.cause for segment in each.segments.get(system, ())}
        if len(covered) < _COVERED_SHARE * len(segments):
            return False
    return True
