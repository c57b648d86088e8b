"""The gates for continuous integration. Each passes, fails, or says why it could not look."""

import argparse
import sys
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import NamedTuple

from reportgen.cli.console import Console
from reportgen.cli.streams import one_line
from reportgen.exceptions import InputError
from reportgen.wording import counted

FAILED, COULD_NOT_LOOK = 1, 2


class Coverage(NamedTuple):
    """How many outputs one name of --fail-on looked at."""

    gate: str
    checked: int
    outputs: int
    remark: str
    prefix: str = ""

    def __str__(self) -> str:
        share = f"{self.checked:,} of {counted(self.outputs, 'output')}"
        return f"{self.prefix}--fail-on {self.gate} checked {share}{self.remark}"


@dataclass
class GateResult:
    """Sentences for the console."""

    checked: list[str] = field(default_factory=list)  # how much was looked at
    coverage: list[Coverage] = field(default_factory=list)
    failures: list[str] = field(default_factory=list)
    gaps: list[str] = field(default_factory=list)  # what could not be looked at, and the cure

    def add(self, other: "GateResult", prefix: str = "") -> "GateResult":
        self.checked += [prefix + each for each in other.checked]
        self.coverage += [each._replace(prefix=prefix + each.prefix) for each in other.coverage]
        # In a project the system has the run's name, and "de: de fails" would stutter.
        self.failures += [
            each if each.startswith(f"{prefix[:-2]} fails ") else prefix + each for each in other.failures
        ]
        self.gaps += [prefix + each for each in other.gaps]
        return self


def require_named_gates(arguments: argparse.Namespace) -> None:
    """Refuses a blank value, as from a variable that CI did not set, which would switch the gate off unseen."""
    for name, example in (("fail_on", "any"), ("fail_if_worse", "chrf")):
        if any(not value.strip(", \t") for value in getattr(arguments, name, None) or ()):
            flag = f"--{name.replace('_', '-')}"
            raise InputError(f"{flag} is blank, so it would check nothing. Give a name, as in {flag} {example}.")


def report_gates(results: Iterable[GateResult], console: Console, is_project: bool = False) -> int:
    """Prints what the gates found, and returns the exit status. A failure stands even where a gate has gaps."""
    whole = GateResult()
    for result in results:
        whole.add(result)
    if is_project:
        whole.coverage = _summed(whole.coverage)
        whole.gaps += [
            f"--fail-on {each.gate} could check nothing: no string is translated yet."
            for each in whole.coverage
            if not each.checked and not whole.gaps
        ]
    for line in [*whole.checked, *map(str, whole.coverage)]:
        console.say(line)
    for line in [*whole.gaps, *whole.failures]:
        print(f"reportgen: {one_line(line)}", file=sys.stderr)
    return FAILED if whole.failures else COULD_NOT_LOOK if whole.gaps else 0


def _summed(coverage: Iterable[Coverage]) -> list[Coverage]:
    """One count for each gate, over all the languages."""
    sums: dict[str, Coverage] = {}
    for own in coverage:
        earlier = sums.get(own.gate, Coverage(own.gate, 0, 0, own.remark))
        sums[own.gate] = earlier._replace(checked=earlier.checked + own.checked, outputs=earlier.outputs + own.outputs)
    return list(sums.values())
