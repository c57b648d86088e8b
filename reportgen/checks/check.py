"""What a check declares."""

from collections.abc import Callable, Collection, Iterable
from dataclasses import dataclass
from enum import Enum

from reportgen.checks.block import Block
from reportgen.checks.findings import Gravity, Problem
from reportgen.compute.axes import PerSystemAndSegment
from reportgen.needs import Need
from reportgen.stages import Stages


class RiskGroup(Enum):
    """The feature of the risk model that a failure sets. The judged sets have too few for a weight per check."""

    WHOLE = "fails_as_a_whole"
    WORDS = "fails_in_its_words"
    DETAIL = "fails_in_a_detail"
    NONE = ""


@dataclass(frozen=True, kw_only=True)
class Check:
    """Its rows in the tables, its filter, its counts, its part in risk and its entry in Methods follow from this."""

    name: str
    label: str
    explanation: str  # completes "An output fails if ..."
    risk_group: RiskGroup
    # Mapped over blocks of segments, so it must not depend on where a block begins or ends.
    rule: Callable[[Block], Iterable[Problem]] = lambda block: ()
    # For a rule that compares segments with each other. It runs in one process, so it should be quick.
    whole_run_rule: Callable[[Stages], Iterable[Problem]] = lambda stages: ()
    needs: tuple[Need, ...] = ()
    gravity: Gravity = Gravity.SERIOUS
    is_one_fault: bool = False  # all its problems are repeats of one another
    languages: Collection[str] | None = None  # the target languages that it knows; None for any
    # What it cannot see in this run, and why, a sentence each.
    limits: Callable[[Stages], Iterable[str]] = lambda stages: ()
    # Why no output of this run could fail it, although its needs are met. Its gate is then refused.
    blind_spot: Callable[[Stages], str | None] = lambda stages: None
    # An output that fails one of these has no need of this check's name too: a refusal also lacks every name.
    yields_to: tuple[str, ...] = ()
    # False where too many of its finds are harmless. All its problems are then hints.
    is_failure: bool = True
    # Warnings about the input as a whole, given who failed. Also asked where the needs are not met.
    warnings: Callable[[Stages, PerSystemAndSegment], list[str]] = lambda stages, failed: []


# These say that the output is no translation of its segment at all.
NO_TRANSLATION = ("empty", "shifted", "copied_source", "wrong_language", "unrelated")
