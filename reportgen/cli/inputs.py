"""The options that name and describe input files, shared by every command that reads runs."""

import argparse
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from reportgen.read.run import Run


def add_input_arguments(parser: argparse.ArgumentParser) -> None:
    group = parser.add_argument_group("input")
    group.add_argument(
        "inputs", nargs="*", metavar="INPUT", help="a run folder, or a system's output as PATH or NAME=PATH"
    )
    group.add_argument("--ref", action="append", metavar="FILE", help="a reference; repeat for several")
    group.add_argument("--src", metavar="FILE", help="the source text")
    group.add_argument("--encoding", metavar="NAME", help="for files that are not Unicode, such as cp1252")


def load_runs(arguments: argparse.Namespace) -> list["Run"]:
    """One run for each run folder, or one for all the files."""
    from reportgen.read.loading import load

    return [load(*arguments.inputs, ref=arguments.ref or (), src=arguments.src, encoding=arguments.encoding)]
