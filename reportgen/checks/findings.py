"""What checks and outside judges find, in the one form that the rest of the program reads."""

from dataclasses import dataclass, field
from enum import Enum, IntEnum, auto
from typing import Literal, NamedTuple

import numpy as np

from reportgen.compute.axes import PerSystemAndSegment
from reportgen.text.distinct import Texts

Side = Literal["hyp", "ref", "src"]

# Ends the name of a failing check's findings on weak evidence: "name:hint".
HINT_SUFFIX = ":hint"


class Gravity(IntEnum):
    MINOR = 1  # a blemish, or a matter of style
    SERIOUS = 2  # part of the content is wrong or gone
    GRAVE = 3  # the output misleads, breaks a program, or cannot be used


class Problem(NamedTuple):
    output: int  # a row of `Texts.outputs`
    detail: str  # a plain reason. It may quote the texts, and never names a system
    # Code points into the output, its closest reference or the source. None for the whole output.
    start: int | None = None
    end: int | None = None
    side: Side = "hyp"
    # Set where the fault lies with one system's file, and not with every system that gave this output.
    system: int | None = None
    # The same for all repeats of one fault, and their heading in a finding: "Handles changed". It may quote the texts.
    fault: str = ""
    expected: str = ""  # what should stand there, where the rule knows. Recurring errors show it
    gravity: Gravity | None = None  # a rule that leaves it out gets its check's
    related_segment: int | None = None  # another segment that the problem points at, counted in the whole run
    is_hint: bool = False  # the evidence is too weak to fail the output
    cause: str = ""  # for `segments.cause`, where that says more than the check's name: "refusal"
    category: str = ""  # in the scorecard, where it is not the check's
    mark: str = ""  # a reviewer's decision
    mark_line: int = 0  # the line of the marks that holds it


class Kind(Enum):
    CHECK = auto()  # its problems fail the output
    HINT = auto()  # too many of its problems are harmless to fail the output
    JUDGE = auto()  # a model or program whose answers were imported


@dataclass(frozen=True, kw_only=True)
class Findings:
    """What one check or judge found in a run."""

    name: str
    label: str
    kind: Kind
    problems: list[Problem]
    gravity: PerSystemAndSegment  # of each output's worst problem, or 0
    looked: PerSystemAndSegment  # False where it has no opinion of the output
    # The named features of the risk model that it sets. Several may set one feature, and then any is enough.
    risk_features: dict[str, PerSystemAndSegment] = field(default_factory=dict)
    # Outputs that it would have flagged, had a graver check not explained them. Its gate must not pass those.
    explained: PerSystemAndSegment | None = None
    dismissed: list[Problem] = field(default_factory=list)  # by a reviewer. Only the tables and cards show them

    @property
    def check(self) -> str:
        """Its name in the tables, where a check's hints go by the check's own name."""
        return self.name.removesuffix(HINT_SUFFIX) if self.kind is Kind.HINT else self.name

    @property
    def flagged(self) -> PerSystemAndSegment:
        return self.gravity > 0


def systems_with(problem: Problem, texts: Texts) -> list[int]:
    """The systems that have the problem."""
    if problem.system is not None:
        return [problem.system]
    return np.flatnonzero(texts.output_of[:, texts.output_segment[problem.output]] == problem.output).tolist()


def worst_gravity(problems: list[Problem], texts: Texts) -> PerSystemAndSegment:
    """For `Findings.gravity`."""
    worst = np.zeros(texts.output_of.shape, np.int8)
    for problem in sorted(problems, key=lambda each: each.gravity or 0):
        worst[systems_with(problem, texts), texts.output_segment[problem.output]] = problem.gravity or 0
    return worst
