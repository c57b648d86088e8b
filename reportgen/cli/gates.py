"""The gates for continuous integration: --fail-if-worse tests a model's scores, and --fail-on its translations."""

import argparse
import math
import sys
from collections.abc import Sequence
from typing import TYPE_CHECKING

from reportgen.checks import NAMES
from reportgen.cli.flags import command_options
from reportgen.cli.streams import one_line
from reportgen.exceptions import InputError, require_known
from reportgen.options.analysis import Options
from reportgen.wording import counted, prose_list

if TYPE_CHECKING:
    from reportgen.checks.running import CheckResults
    from reportgen.job import Job
    from reportgen.pipeline import Pipeline
    from reportgen.stages import Stages
    from reportgen.stats.standings import Standings

GATE_FAILED = 1


def gated_metrics(arguments: argparse.Namespace, job: "Job") -> list[str]:
    """The metrics of --fail-if-worse for this run. Each run's own settings count."""
    return job.metrics_called(command_options(arguments, [job.run]).fail_if_worse)


def require_baseline(names: Sequence[str], options: Options) -> None:
    if names and options.baseline is None:
        raise InputError("--fail-if-worse needs something to compare with. Name a system with --baseline.")


def require_judgeable(names: Sequence[str], pipeline: "Pipeline") -> None:
    require_baseline(names, pipeline.options)
    for name in names:
        for system, score in zip(pipeline.run.systems, pipeline.metric(name).scores, strict=True):
            if math.isnan(score):
                raise InputError(
                    f"--fail-if-worse {name} cannot judge '{system}', which has no such score. "
                    "Add its scores, or choose another metric."
                )


def regressions(standings: "Standings", metrics: Sequence[str], baseline: str | None) -> list[str]:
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
    """Prints the gates' failures, and returns the exit status."""
    for failure in failures:
        print(f"reportgen: {one_line(failure)}", file=sys.stderr)
    return GATE_FAILED if failures else 0


ANY = "any"


def require_known_checks(names: Sequence[str]) -> None:
    for name in names:
        require_known("--fail-on check", name, (*NAMES, ANY))


def require_checkable(names: Sequence[str], stages: "Stages") -> None:
    """Refuses a --fail-on check that cannot be made on this run."""
    from reportgen.checks.running import all_checks, obstacle_to

    require_known_checks(names)
    if names and list(stages.texts.systems) == [stages.options.baseline]:
        raise InputError("--fail-on has nothing to judge: the only system is the baseline. Leave out --baseline.")
    for name in names:
        if name != ANY and (obstacle := obstacle_to(all_checks()[name], stages)):
            raise InputError(f"--fail-on {name} cannot judge this run. {obstacle}")


def check_failures(names: Sequence[str], checks: "CheckResults", stages: "Stages") -> list[str]:
    systems, baseline = stages.texts.systems, stages.options.baseline
    flags_of = checks.failed | checks.worth_a_look
    failures = []
    for name, flags in flags_of.items():
        if name not in names and not (ANY in names and name in checks.failed):
            continue
        if baseline is not None:
            flags = flags & ~flags[systems.index(baseline)]
        for system, own in zip(systems, flags, strict=True):
            if numbers := [str(segment + 1) for segment in own.nonzero()[0].tolist()]:
                where = f" where {baseline} passes" if baseline is not None else ""
                failures.append(
                    f"{system} fails {name} on {counted(len(numbers), 'segment')}{where}: {prose_list(numbers)}"
                )
    return failures
