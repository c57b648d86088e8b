"""Analyse outputs and write the HTML report."""

import argparse
from typing import TYPE_CHECKING

from reportgen.cli.console import Console
from reportgen.cli.gate import add_gate_argument, gate_metrics, regressions, report_regressions
from reportgen.cli.inputs import add_input_arguments, load_runs
from reportgen.cli.settings import add_settings, fill_from_run, keywords, listed_names

if TYPE_CHECKING:
    from reportgen.read.run import Run

EXAMPLES = """\
examples:
  reportgen build my-run/
  reportgen build --ref ref.txt --src src.txt base.txt tuned=out/new.txt -o new.html
  reportgen build results.csv --tables tables/
  reportgen build en-de/ en-cs/ -o site/"""


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_input_arguments(parser)
    add_output_arguments(parser)
    add_settings(parser, "report", "text", "ranking", "word alignment", "findings")


def add_output_arguments(parser: argparse.ArgumentParser) -> None:
    group = parser.add_argument_group("output")
    group.add_argument(
        "--output", "-o", metavar="PATH", help="an .html file (default: report.html), or a folder for a site"
    )
    group.add_argument("--open", action="store_true", default=None, help="open the report in a browser")
    group.add_argument("--tables", metavar="DIR", help="also write the results as JSON Lines tables")
    group.add_argument("--summary", metavar="FILE", help="also write a short Markdown comment for a pull request")
    group.add_argument("--originals", metavar="DIR", help="also write the files of the original TERp and Hjerson")
    add_gate_argument(group)


def execute(arguments: argparse.Namespace) -> int:
    keywords(arguments)
    return build(load_runs(arguments), arguments)


def build(runs: list["Run"], arguments: argparse.Namespace) -> int:
    from reportgen.outputs import Outputs, write_outputs
    from reportgen.pipeline import open_pipeline
    from reportgen.report.verdict import give_verdict

    settings = keywords(arguments)
    fill_from_run(arguments, runs)
    outputs = Outputs(arguments.output or "report.html", arguments.tables, arguments.summary, arguments.originals)
    outputs.check(runs)
    console, analysed, failures = Console(arguments.quiet), [], []
    aliases: dict[str, str] = {}
    with console.working():
        for run in runs:
            with open_pipeline(run, settings, console.progress, runs) as pipeline:
                gated = gate_metrics(listed_names(arguments.fail_if_worse), pipeline)
                analysed.append(results := pipeline.results())
            console.warn(f"{results.run.name}: {note}" if len(runs) > 1 else note for note in results.notes)
            aliases |= pipeline.aliases
            failures += regressions(results.standings, gated, results.options.baseline)
        for name, alias in aliases.items():
            console.say(f"{alias} is {name}")
        page = write_outputs(analysed, outputs, pipeline.workers.local)

    for results in analysed if not arguments.quiet else ():
        verdict = give_verdict(results.standings, results.options.baseline)
        print(f"{results.run.name}: " * (len(runs) > 1) + f"{verdict.headline}.")
    console.say(f"wrote {page}")
    if arguments.open:
        import webbrowser

        webbrowser.open(page.resolve().as_uri())
    return report_regressions(failures)
