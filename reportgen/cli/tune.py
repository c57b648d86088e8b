"""Tune TERp's costs to people's scores or to HTER, for --terp-params."""

import argparse
from pathlib import Path

from reportgen.cli.console import Console, format_table
from reportgen.cli.flags import add_input_flags, add_option_flags
from reportgen.options.analysis import ALIGNMENT, TEXT

EXAMPLES = """\
examples:
  reportgen tune judged-run/ -o costs.param
  reportgen tune post-edited-run/ --target hter --paraphrases phrases.txt"""


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_input_flags(parser)
    group = parser.add_argument_group("tuning")
    group.add_argument(
        "--output", "-o", metavar="FILE", default="costs.param", help="where to write (default: costs.param)"
    )
    group.add_argument(
        "--target", metavar="METRIC", help="human (default), hter (default without human scores) or an imported metric"
    )
    add_option_flags(parser, TEXT, ALIGNMENT)


def execute(arguments: argparse.Namespace) -> int:
    from reportgen.cli.learning import collect_material
    from reportgen.compute.workers import start_workers
    from reportgen.export.writing import write_files
    from reportgen.resources.terp_params import format_terp_params
    from reportgen.training.terp_costs import split_judged, tune

    console = Console(arguments.quiet)
    with console.working():
        material = collect_material(arguments, console, lambda pipeline: split_judged(pipeline, arguments.target))
        training, held_out = zip(*material.examples, strict=True)
        with start_workers(material.options.jobs, progress=console.progress) as workers:
            tuning = tune(training, held_out, workers)
    write_files({Path(arguments.output): format_terp_params(tuning.params)}, material.files)

    rows = [["Pearson's r", "Outputs", "Before", "After"]]
    for label, runs, correlations in (
        ("Tuned on", training, tuning.on_training),
        ("Held out", held_out, tuning.on_held_out),
    ):
        rows.append([label, f"{sum(len(judged.quality) for judged in runs):,}", *(f"{r:.3f}" for r in correlations)])
    print(format_table(rows))
    if tuning.on_held_out[1] < tuning.on_held_out[0]:
        console.warn(["The tuned costs do worse on the held-out segments. Keep the earlier ones, or add judgements."])
    console.say(f"wrote {arguments.output}")
    return 0
