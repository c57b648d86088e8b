"""--fail-if-worse: a test for a model's continuous integration."""

import argparse
import math
import sys
from typing import TYPE_CHECKING

from reportgen.faults import InputError

if TYPE_CHECKING:
    from reportgen.pipeline import Pipeline
    from reportgen.rank.standings import Standings

WORSE = 1


def add_gate_argument(group: argparse._ArgumentGroup) -> None:
    group.add_argument(
        "--fail-if-worse",
        action="append",
        metavar="METRIC",
        help="exit with status 1 if a system is significantly worse than --baseline",
    )


def gate_metrics(names: list[str], pipeline: "Pipeline") -> list[str]:
    if names and pipeline.options.baseline is None:
        raise InputError("--fail-if-worse needs something to compare with. Name a system with --baseline.")
    pipeline.require_metrics(names)
    for name in names:
        for system, score in zip(pipeline.run.systems, pipeline.metric(name).scores, strict=True):
            if math.isnan(score):
                raise InputError(
                    f"--fail-if-worse {name} cannot judge '{system}', which has no such score. "
                    "Add its scores, or choose another metric."
                )
    return names


def regressions(standings: "Standings", metrics: list[str], baseline: str | None) -> list[str]:
    from reportgen.report.verdict import describe_gap

    if baseline is None:
        return []
    own = standings.systems.index(baseline)
    return [
        f"{name} is significantly worse than {baseline} on {standings.metrics[metric].label} "
        f"({describe_gap(standings, standings.metrics[metric], system, own)})"
        for metric in metrics
        for system, name in enumerate(standings.systems)
        if standings.comparisons[metric].beats[own, system]
    ]


def report_regressions(failures: list[str]) -> int:
    """Returns the exit status."""
    for failure in failures:
        print(f"reportgen: {failure}", file=sys.stderr)
    return WORSE if failures else 0
