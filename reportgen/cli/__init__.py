"""The command line: the only part of reportgen that prints or exits. Heavy imports wait until a command runs."""

import gc
import io
import os
import signal
import sys
from collections.abc import Sequence
from typing import NoReturn

from reportgen.cli import annotate, build, convert, demo, paraphrases, score, signals, train, tune
from reportgen.cli.parser import Parser
from reportgen.cli.streams import guarded_streams
from reportgen.compute import collect_garbage_rarely
from reportgen.exceptions import InputError, require_known
from reportgen.version import __version__

_COMMANDS = {
    "build": build,
    "score": score,
    "annotate": annotate,
    "convert": convert,
    "train": train,
    "tune": tune,
    "paraphrases": paraphrases,
    "demo": demo,
}
# 70 is EX_SOFTWARE of sysexits.h, and 141 what a shell gives for SIGPIPE.
_INPUT_FAULT, _INTERNAL_FAULT, _CLOSED_PIPE = 2, 70, 141
_EXAMPLES = """\
examples:
  reportgen demo                                   a sample report
  reportgen build --ref ref.txt base.txt new.txt   compare two systems in report.html
  reportgen score my-run/ --metric bleu,chrf,ter   scores in the terminal

'reportgen COMMAND --help' lists a command's options."""


def main(argv: Sequence[str] | None = None) -> int:
    with guarded_streams():
        try:
            status = _dispatch(list(sys.argv[1:] if argv is None else argv))
            sys.stdout.flush()
        except (Exception, KeyboardInterrupt) as error:
            status, message = _outcome_of(error)
            if message:
                print(message, file=sys.stderr, flush=True)
    return status


def _outcome_of(error: Exception | KeyboardInterrupt) -> tuple[int, str]:
    """The exit status and the message. Status 1 is kept for a gate that failed."""
    if signals.received or isinstance(error, KeyboardInterrupt):
        number = signals.received[0] if signals.received else signal.SIGINT
        return signals.STATUS_BASE + number, f"reportgen: {'terminated' if number == signal.SIGTERM else 'interrupted'}"
    if isinstance(error, InputError):
        return _INPUT_FAULT, f"reportgen: error: {error}"
    if isinstance(error, MemoryError):
        return _INPUT_FAULT, "reportgen: error: Out of memory. Analyse fewer systems or segments at a time."
    if isinstance(error, BrokenPipeError):
        return _CLOSED_PIPE, ""
    from reportgen.cli.crashes import crash_message

    return _INTERNAL_FAULT, crash_message(error)


def run() -> NoReturn:
    """The program's entry point."""
    collect_garbage_rarely()
    # Idle BLAS threads spin, and take the cores from the workers.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    if isinstance(sys.stdout, io.TextIOWrapper):  # a system's name may not fit the terminal's encoding
        sys.stdout.reconfigure(errors="backslashreplace")
    signals.watch_signals()
    status = main()
    gc.freeze()
    sys.exit(status)


def _dispatch(argv: list[str]) -> int:
    if not argv or argv[0].startswith("-"):
        _overview().parse_args(argv or ["--help"])
        raise InputError("Name a command, as in 'reportgen build --help'.")
    require_known("command", argv[0], _COMMANDS)
    command = _COMMANDS[argv[0]]
    parser = Parser(prog=f"reportgen {argv[0]}", description=command.__doc__, epilog=command.EXAMPLES)
    command.add_arguments(parser)
    return command.execute(parser.parse(argv[1:]))


def _overview() -> Parser:
    commands = "".join(
        f"\n  {name:<13}{(command.__doc__ or '').splitlines()[0]}" for name, command in _COMMANDS.items()
    )
    parser = Parser(
        prog="reportgen",
        usage="reportgen COMMAND [options]",
        description=f"Compare machine translation systems and see what they get wrong.\n\ncommands:{commands}",
        epilog=_EXAMPLES,
    )
    parser.add_argument("--version", action="version", version=f"reportgen {__version__}")
    return parser
