"""Print scores and rank ranges in the terminal."""

import argparse
import json
import textwrap
from collections.abc import Sequence
from typing import TYPE_CHECKING

from reportgen.cli.console import Console, format_table
from reportgen.cli.flags import METRIC_LIST, add_input_flags, add_option_flags, command_options, jobs_for, load_runs
from reportgen.cli.gates import GateResult, report_gates, require_named_gates
from reportgen.options.analysis import ALIGNMENT, FINDINGS, MARKS, RANKING, TEXT
from reportgen.options.commands import GATES, PRINTING

if TYPE_CHECKING:
    from reportgen.run.model import Run
    from reportgen.stats.standings import Standings

EXAMPLES = f"""\
{METRIC_LIST}

examples:
  reportgen score my-run/
  reportgen score --ref ref.txt base.txt tuned=out/new.txt --metric bleu,chrf,ter
  reportgen score my-run/ --json
  reportgen score my-run/ --baseline base --fail-if-worse chrf"""


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_input_flags(parser)
    add_option_flags(parser, PRINTING, GATES, MARKS, TEXT, ALIGNMENT, RANKING)


def execute(arguments: argparse.Namespace) -> int:
    require_named_gates(arguments)
    runs = load_runs(arguments)
    from reportgen.checks.running import run_checks
    from reportgen.cli.check_gate import gate_checks, require_checkable
    from reportgen.cli.project import describe_project, merged
    from reportgen.cli.score_gate import gate_scores, require_scores
    from reportgen.export.rows import system_rows
    from reportgen.pipeline import start_pipeline
    from reportgen.report.delivery import delivery_statements
    from reportgen.stats.delivery import count_language, later_systems, string_fates

    command = command_options(arguments, runs)
    console, names = Console(command.quiet), command.metric
    rows, texts, outcomes, languages = [], [], [], []
    warnings, remarks = [], []
    for job in jobs_for(runs, arguments, _unused_groups(arguments, runs, names)):
        gates = command_options(arguments, [job.run])  # each run is held to its own settings
        gated, outcome = job.metrics_called(gates.fail_if_worse), GateResult()
        with console.working(), start_pipeline(job, console.progress) as pipeline:
            require_scores(gated, pipeline)
            require_checkable(gates.fail_on, pipeline)
            standings = pipeline.standings([*job.metrics_called(names), *gated] if names else [])
            checks = pipeline.once(run_checks) if gates.fail_on or job.run.is_delivery else None
            if checks:
                outcome.add(gate_checks(gates.fail_on, checks, pipeline))
        prefix = f"{job.run.name}: " if job.run.project else ""
        warnings += [prefix + note for note in [*pipeline.notes, *(checks.notes if checks else ()), *standings.notes]]
        if checks:
            fates = string_fates(pipeline, checks)
            remarks += [f"{prefix}{statement}" for statement in delivery_statements(job, fates)]
            languages += [count_language(job, checks, fates, system) for system in later_systems(job) if prefix]
        text = _describe(standings, bool(names), job.options.baseline)
        outcome.add(gate_scores(gated, standings, job))
        if len(runs) > 1:
            rows += [{"run": job.run.name} | row for row in system_rows(standings)]
            texts.append(f"{job.run.name}\n{text}")
            outcomes.append(GateResult().add(outcome, f"{job.run.name}: "))
        else:
            rows, texts, outcomes = system_rows(standings), [text], [outcome]
    console.warn(merged(warnings) if languages else warnings)
    for remark in merged(remarks) if languages else remarks:
        console.say(remark)
    shown = describe_project(languages) if languages else "\n\n".join(texts)
    print(json.dumps(rows, indent=1) if command.json else shown)
    return report_gates(outcomes, console, is_project=bool(languages))


def _unused_groups(arguments: argparse.Namespace, runs: Sequence["Run"], names: Sequence[str]) -> list[str]:
    """The option groups whose files need not be read, such as a paraphrase table for BLEU alone."""
    from reportgen.metrics.catalogue import may_align_words

    if any(run.is_delivery or command_options(arguments, [run]).fail_on for run in runs):
        return []
    wanted = list(names)
    for run in runs:
        wanted += [
            *command_options(arguments, [run]).fail_if_worse,
            arguments.rank_by or run.settings.get("rank_by", ""),
        ]
    return [FINDINGS, ALIGNMENT] if names and not may_align_words(wanted) else [FINDINGS]


def _describe(standings: "Standings", every_metric: bool, baseline: str | None) -> str:
    from reportgen.report.verdict import give_verdict

    metrics = list(standings.metrics.values()) if every_metric else standings.headline_metrics
    rows = [["Rank", "System", *(metric.label for metric in metrics)]]
    for system in standings.order:
        scores = (
            f"{standings.comparisons[metric.name].scores[system]:.{metric.decimals}f}".replace("nan", "-")
            for metric in metrics
        )
        rows.append([standings.rank_range(system).replace("–", "-"), standings.systems[system], *scores])
    verdict = give_verdict(standings, baseline)
    signatures = "\n".join(f"{metric.label}: {metric.signature}" for metric in metrics if metric.signature)
    summary = textwrap.fill(" ".join([f"{verdict.headline}.", *verdict.sentences]), 100, break_on_hyphens=False)
    return "\n\n".join(filter(None, [format_table(rows, text_columns=2), summary, signatures]))
