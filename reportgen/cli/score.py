"""Print scores and rank ranges in the terminal."""

import argparse
import json
import textwrap
from typing import TYPE_CHECKING

from reportgen.cli.console import Console, format_table
from reportgen.cli.gate import add_gate_argument, gate_metrics, regressions, report_regressions
from reportgen.cli.inputs import add_input_arguments, load_runs
from reportgen.cli.settings import add_settings, fill_from_run, keywords, listed_names

if TYPE_CHECKING:
    from reportgen.rank.standings import Standings

EXAMPLES = """\
examples:
  reportgen score my-run/
  reportgen score --ref ref.txt base.txt tuned=out/new.txt --metric bleu,chrf,ter
  reportgen score my-run/ --json
  reportgen score my-run/ --baseline base --fail-if-worse chrf"""


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_input_arguments(parser)
    group = parser.add_argument_group("output")
    group.add_argument(
        "--metric",
        "-m",
        action="append",
        metavar="NAMES",
        help="only these, as in bleu,chrf,ter; the first orders the table",
    )
    group.add_argument("--json", action="store_true", default=None, help="print the rows of the systems table as JSON")
    add_gate_argument(group)
    add_settings(parser, "text", "word alignment", "ranking")


def execute(arguments: argparse.Namespace) -> int:
    settings, runs = keywords(arguments), load_runs(arguments)
    from reportgen.export.system_rows import system_rows
    from reportgen.pipeline import open_pipeline

    fill_from_run(arguments, runs)
    console, names = Console(arguments.quiet), listed_names(arguments.metric)
    rows, texts, failures = [], [], []
    for run in runs:
        with console.working(), open_pipeline(run, settings, console.progress, runs) as pipeline:
            gated = gate_metrics(listed_names(arguments.fail_if_worse), pipeline)
            standings = pipeline.standings(names and names + gated)
        console.warn([*pipeline.notes(), *standings.notes])
        rows += [({"run": pipeline.run.name} if len(runs) > 1 else {}) | row for row in system_rows(standings)]
        texts.append(
            f"{pipeline.run.name}\n" * (len(runs) > 1) + _describe(standings, bool(names), pipeline.options.baseline)
        )
        failures += regressions(standings, gated, pipeline.options.baseline)
    print(json.dumps(rows, indent=1) if arguments.json else "\n\n".join(texts))
    return report_regressions(failures)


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
