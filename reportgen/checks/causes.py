"""The one cause of a failing output. A refusal is also too long and in the wrong language, but counts as a refusal."""

from collections.abc import Collection, Sequence
from typing import NamedTuple

import numpy as np

from reportgen.checks.findings import Findings, Gravity, worst_gravity
from reportgen.compute.axes import PerSystemAndSegment
from reportgen.text.distinct import Texts

REFUSAL = "refusal"

# Each of these brings later failures with it: a dropped sentence takes its numbers along. The other checks follow in
# their own order, which is by gravity.
_EXPLAINS_OTHERS = (
    "empty", "shifted", REFUSAL, "copied_source", "commentary", "repetition", "wrong_language", "unrelated",
    "too_short", "omission", "too_long",
)  # fmt: skip


class Cause(NamedTuple):
    name: str  # a check's, or REFUSAL
    label: str
    gravity: Gravity  # of its worst problem in this run
    explains: PerSystemAndSegment  # no output has two causes


def in_order_of_cause(checks: Collection[str]) -> list[str]:
    """Of the checks that an output fails, the first in this order is its cause."""
    return list(dict.fromkeys([*(name for name in _EXPLAINS_OTHERS if name in checks), *checks]))


def find_causes(failures: Sequence[Findings], texts: Texts) -> dict[str, Cause]:
    """The causes that occur in the run, the gravest first."""
    candidates = {found.name: (found.label, found.gravity) for found in failures}
    refusals = [problem for found in failures for problem in found.problems if problem.cause == REFUSAL]
    candidates[REFUSAL] = ("Refusal", worst_gravity(refusals, texts))
    causes, is_explained = [], np.zeros(texts.output_of.shape, bool)
    for name in in_order_of_cause(candidates):
        label, gravity = candidates[name]
        explains = (gravity > 0) & ~is_explained
        if explains.any():
            causes.append(Cause(name, label, Gravity(gravity[explains].max()), explains))
            is_explained |= explains
    return {cause.name: cause for cause in sorted(causes, key=lambda cause: -cause.gravity)}
