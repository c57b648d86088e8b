"""Outside judges' errors (xCOMET, language models), and people's blind judgements from the report's Judge view."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any, Literal, NamedTuple

Side = Literal["hyp", "ref", "src"]

MAJOR_SEVERITIES = frozenset({"critical", "major", "high", "severe", "serious"})
MADE_BY_LLM, MADE_BY_LOCAL = "reportgen annotate --llm", "reportgen annotate --local"

# The format and version of the file that the Judge view exports and --rankings reads.
EXPORT_KIND, EXPORT_VERSION = "judgement export", 1


class JudgeError(NamedTuple):
    """An error that an outside judge found. `start` and `end` are -1 if it has no place in the text."""

    side: Side = "hyp"
    start: int = -1
    end: int = -1
    category: str = ""
    severity: str = ""
    explanation: str = ""
    unplaced_quote: str = ""  # words that the judge quoted, and that are in none of the texts

    @property
    def is_major(self) -> bool:
        return self.severity in MAJOR_SEVERITIES


class JudgeOrigin(NamedTuple):
    """How a judge's file was made, as far as its records say. They use these names for the fields."""

    made_by: str = ""
    model: str = ""
    prompt_version: str = ""
    sample: int | None = None  # how many segments were drawn, if not all were to be judged

    @property
    def is_ours(self) -> bool:
        return self.made_by in (MADE_BY_LLM, MADE_BY_LOCAL)

    @property
    def is_detector(self) -> bool:
        """True if it looks for only one kind of error, so that its scores say little about which system is better."""
        return self.made_by == MADE_BY_LOCAL

    def fields(self) -> dict[str, Any]:
        return {name: value for name, value in self._asdict().items() if value}


# For each segment of one system. None where the judge said nothing of that output.
ErrorColumn = Sequence[tuple[JudgeError, ...] | None]
# Judge -> system -> its errors.
JudgeErrors = Mapping[str, Mapping[str, ErrorColumn]]


def with_each_error(errors: JudgeErrors, change: Callable[[JudgeError, str, int], JudgeError]) -> JudgeErrors:
    """A copy of `errors` with `change(error, system, segment)` in place of each error."""
    return {
        judge: {
            system: [own and tuple(change(error, system, row) for error in own) for row, own in enumerate(column)]
            for system, column in by_system.items()
        }
        for judge, by_system in errors.items()
    }


class BlindJudgement(NamedTuple):
    """The majority vote of everyone who compared two systems' outputs of one segment."""

    segment: int  # from 0
    better: str
    worse: str
    is_tie: bool  # if so, `better` and `worse` are in no particular order
