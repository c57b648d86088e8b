"""Takes from each run what `train` or `tune` learns from."""

import argparse
from collections.abc import Callable
from pathlib import Path
from typing import TypeVar

from reportgen.cli.console import Console
from reportgen.cli.inputs import load_runs
from reportgen.cli.settings import keywords
from reportgen.options import Options
from reportgen.pipeline import Pipeline, open_pipeline

Taken = TypeVar("Taken")


def gather_from_runs(
    arguments: argparse.Namespace, console: Console, take: Callable[[Pipeline], Taken]
) -> tuple[list[Taken], list[Path], Options]:
    """What `take` gives for each run, every file that was read, and the last run's options."""
    settings, taken, inputs = keywords(arguments), [], []
    for run in load_runs(arguments):
        with open_pipeline(run, settings, console.progress) as pipeline:
            taken.append(take(pipeline))
        console.warn(pipeline.notes())
        inputs += pipeline.input_files
    return taken, inputs, pipeline.options
