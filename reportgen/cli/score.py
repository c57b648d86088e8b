"""Print scores and rank ranges in the terminal."""

import argparse
import json
from typing import TYPE_CHECKING

from reportgen.cli.console import Console, format_table
from reportgen.cli.inputs import add_input_arguments, load_runs
from reportgen.cli.settings import add_settings, keywords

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
    add_settings(parser, "text", "word alignment", "ranking")


def execute(arguments: argparse.Namespace) -> int:
    from reportgen.export.system_rows import system_rows
    from reportgen.pipeline import open_pipeline

    console, settings = Console(arguments.quiet), keywords(arguments)
    names = [name.strip() for listed in arguments.metric or () for name in listed.split(",")]
    rows = []
    for run in load_runs(arguments):
        with console.working(), open_pipeline(run, settings, console.progress) as pipeline:
            standings = pipeline.standings(names)
        console.warn([*pipeline.run.notes, *standings.notes])
        rows += system_rows(standings)
        if not arguments.json:
            print(_table(standings))
    if arguments.json:
        print(json.dumps(rows, indent=1))
    return 0


def _table(standings: "Standings") -> str:
    return format_table([["System"], *([name] for name in standings.systems)])
