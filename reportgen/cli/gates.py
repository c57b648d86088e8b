"""The gates for continuous integration. Each passes, fails, or says why it could not look."""

import argparse
import sys
from collections.abc import Iterable
from dataclasses import dataclass, field

from reportgen.cli.console import Console
from reportgen.cli.streams import one_line
from reportgen.exceptions import InputError

FAILED, COULD_NOT_LOOK = 1, 2


@dataclass
class GateResult:
    """Sentences for the console."""

    checked: list[str] = field(default_factory=list)  # how much was looked at
    failures: list[str] = field(default_factory=list)
    gaps: list[str] = field(default_factory=list)  # what could not be looked at, and the cure

    def add(self, other: "GateResult", prefix: str = "") -> "GateResult":
        self.checked += [prefix + each for each in other.checked]
        self.failures += [prefix + each for each in other.failures]
        self.gaps += [prefix + each for each in other.gaps]
        return self


def require_named_gates(arguments: argparse.Namespace) -> None:
    """Refuses a blank value, as from a variable that CI did not set, which would switch the gate off unseen."""
    for name, example in (("fail_on", "any"), ("fail_if_worse", "chrf")):
        if any(not value.strip(", \t") for value in getattr(arguments, name, None) or ()):
            flag = f"--{name.replace('_', '-')}"
            raise InputError(f"{flag} is blank, so it would check nothing. Give a name, as in {flag} {example}.")


def report_gates(results: Iterable[GateResult], console: Console) -> int:
    """Prints what the gates found, and returns the exit status. A failure stands even where a gate has gaps."""
    whole = GateResult()
    for result in results:
        whole.add(result)
    for line in whole.checked:
        console.say(line)
    for line in [*whole.gaps, *whole.failures]:
        print(f"reportgen: {one_line(line)}", file=sys.stderr)
    return FAILED if whole.failures else COULD_NOT_LOOK if whole.gaps else 0
