"""Write any input as a plain run folder, for COMET, MetricX and other tools."""

import argparse
from pathlib import Path

from reportgen.cli.console import Console
from reportgen.cli.flags import add_input_flags, add_option_flags, load_runs
from reportgen.exceptions import InputError, require_known
from reportgen.options.analysis import ALIGNMENT, FINDINGS, RANKING, TEXT, Options
from reportgen.wording import counted

EXAMPLES = """\
Options of the analysis are stored in the folder's reportgen.toml.

examples:
  reportgen convert results.xlsx -o my-run/
  reportgen convert --ref approved.xlf engine-a.xlf engine-b.xlf -o my-run/
  comet-score -s my-run/source.txt -r my-run/reference.txt -t my-run/systems/*.txt --to_json my-run/scores/comet.json
  reportgen build my-run/"""


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.usage = "%(prog)s [options] INPUT... -o FOLDER"
    parser.add_argument("--output", "-o", required=True, metavar="FOLDER", help="the run folder to write or update")
    add_input_flags(parser)
    add_option_flags(parser, TEXT, RANKING, ALIGNMENT, FINDINGS)


def execute(arguments: argparse.Namespace) -> int:
    from reportgen.export.folder_update import read_back_notes, update_folder
    from reportgen.export.run_folder import Contents, settings_files

    folder, console = _destination(arguments), Console(arguments.quiet)
    run, *others = load_runs(arguments)
    if others:
        raise InputError(f"These inputs are {len(others) + 1} runs. Convert each into a folder of its own.")
    values = {**run.settings, **Options.picked_from(vars(arguments))}
    if values.get("baseline") is not None:
        require_known("--baseline system", values["baseline"], run.systems)

    contents, settings = Contents(run), settings_files(values, run.encoding)
    files = {path: text.encode(errors="replace") for path, text in contents.files.items()} | settings.files
    notes = update_folder(folder, files, contents.record, [*run.files, *settings.originals])
    console.warn([*run.notes, *settings.notes, *notes, *read_back_notes(run, folder)])
    console.say(f"wrote {folder}: {counted(len(run.systems), 'system')}, {counted(run.segment_count, 'segment')}")
    return 0


def _destination(arguments: argparse.Namespace) -> Path:
    if not arguments.output:
        raise InputError("-o is blank. Name the folder to write.")
    folder = Path(arguments.output)
    if any(Path(given).resolve() == folder.resolve() for given in arguments.inputs):
        raise InputError(f"{folder} is the input. Convert it into another folder.")
    return folder
