"""Turns the declared options into flags, and the parsed flags into jobs."""

import argparse
import textwrap
from collections.abc import Callable, Collection, Iterable, Sequence
from typing import TYPE_CHECKING, Any

from reportgen.cli.console import Console
from reportgen.inputs.request import INPUT_OPTIONS, MAIN_GROUP
from reportgen.metrics import MODULE_OF
from reportgen.options.analysis import WORK, Options
from reportgen.options.commands import CommandOptions
from reportgen.options.declaration import Kind, Option

if TYPE_CHECKING:
    from reportgen.job import Job
    from reportgen.run.model import Run


def listed_for_help(title: str, names: Iterable[str]) -> str:
    return f"{title}:\n{textwrap.indent(textwrap.fill(', '.join(names)), '  ')}"


METRIC_LIST = listed_for_help("metrics", [*MODULE_OF, "and imported scores"])


def add_input_flags(parser: argparse.ArgumentParser) -> None:
    groups = _add_flags(parser, INPUT_OPTIONS.values())
    groups[MAIN_GROUP].add_argument(
        "inputs",
        nargs="*",
        metavar="INPUT",
        help="a run folder, a folder of locales, a table, or an output as PATH or NAME=PATH; - is standard input",
    )


def add_option_flags(parser: argparse.ArgumentParser, *groups: str) -> None:
    """Adds the flags of the named groups, and those that every command takes, such as --jobs."""
    declared = [*Options.declared().values(), *CommandOptions.declared().values()]
    _add_flags(parser, [option for group in (*groups, WORK) for option in declared if option.group == group])


def add_named_flags(parser: argparse.ArgumentParser, *names: str) -> None:
    """For a command that takes only a few options of each group."""
    declared = Options.declared() | CommandOptions.declared()
    _add_flags(parser, [declared[name] for name in names])


def _add_flags(parser: argparse.ArgumentParser, options: Iterable[Option]) -> dict[str, Any]:
    """Adds the flags and returns their argparse groups. Defaults are None, so that reportgen.toml can apply."""
    groups: dict[str, Any] = {}
    for option in options:
        if option.group not in groups:
            groups[option.group] = parser.add_argument_group(option.group)
        takes: dict[str, Any] = {"metavar": option.placeholder}
        if option.kind is Kind.SWITCH:
            takes = {"action": "store_true"}
        elif option.kind in (Kind.NAMES, Kind.REPEATED, Kind.INPUT_PATHS):
            takes["action"] = "append"
        elif option.kind is Kind.WHOLE_NUMBER:
            takes["type"] = int
        elif option.kind is Kind.NUMBER:
            takes["type"] = float
        flags = filter(None, [option.flag, option.short_flag])
        groups[option.group].add_argument(*flags, default=None, help=option.help, **takes)
    return groups


def load_runs(arguments: argparse.Namespace) -> list["Run"]:
    """One run for each run folder or self-contained file, or one for all the files."""
    return [load() for load in loaders_for(arguments)]


def loaders_for(arguments: argparse.Namespace, reads_scores: bool = True) -> list[Callable[[], "Run"]]:
    """A function for each run of the command line, which loads it."""
    Options.settled(Options.picked_from(vars(arguments)), {})  # a mistyped value shows before any file is read
    from reportgen.inputs.loading import run_loaders

    keywords = {name: getattr(arguments, name, None) for name in ("lang", *INPUT_OPTIONS)}
    return run_loaders(arguments.inputs, keywords, reads_scores, getattr(arguments, "baseline", None))


def jobs_for(runs: Sequence["Run"], arguments: argparse.Namespace, unused_groups: Collection[str] = ()) -> list["Job"]:
    from reportgen.job import prepare_jobs

    for run in runs:
        announce_settings(run, arguments)
    return prepare_jobs(runs, Options.picked_from(vars(arguments)), unused_groups)


def announce_settings(run: "Run", arguments: argparse.Namespace) -> None:
    """Tells the user if a run folder's settings would run code or send text away."""
    from reportgen.job import announcements

    # Only the flag silences these: the settings in question may also set `quiet`.
    console = Console(arguments.quiet)
    for announcement in announcements(run, Options.picked_from(vars(arguments))):
        console.say(announcement)


def command_options(arguments: argparse.Namespace, runs: Sequence["Run"]) -> CommandOptions:
    """The options on output and gates. A run's settings count only if it is the only run."""
    settings = runs[0].settings if len(runs) == 1 else {}
    return CommandOptions.settled(CommandOptions.picked_from(vars(arguments)), settings)
