"""Build a report from a sample run that comes with reportgen."""

import argparse

from reportgen.cli.build import add_output_arguments, build
from reportgen.cli.settings import add_settings
from reportgen.faults import require_known

EXAMPLES = """\
examples:
  reportgen demo --open
  reportgen demo en-es-app -o app.html"""

SAMPLES = ("es-en", "en-es-app")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.usage = "%(prog)s [options] [SAMPLE]"
    parser.add_argument(
        "sample",
        nargs="?",
        default=SAMPLES[0],
        metavar="SAMPLE",
        help=f"{SAMPLES[0]} (default), {' or '.join(SAMPLES[1:])}",
    )
    add_output_arguments(parser)
    add_settings(parser, "report", "ranking")


def execute(arguments: argparse.Namespace) -> int:
    from importlib.resources import files

    from reportgen.read.loading import load

    require_known("sample", arguments.sample, SAMPLES)
    return build([load(str(files("reportgen.sample_runs").joinpath(arguments.sample)))], arguments)
