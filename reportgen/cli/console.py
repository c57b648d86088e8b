"""Progress and warnings on standard error, and plain tables for standard output."""

import sys
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from functools import cache

from reportgen.cli.streams import CLEAR_LINE, one_line


class Console:
    def __init__(self, quiet: bool | None) -> None:
        self._quiet = bool(quiet)
        self.is_live = not quiet and sys.stderr.isatty()

    def progress(self, stage: str, share: float) -> None:
        """One line that rewrites itself, on a terminal only."""
        if self.is_live:
            print(f"{CLEAR_LINE}{stage}... {f'{share:.0%}' if share else ''}", end="", file=sys.stderr, flush=True)

    def say(self, message: str) -> None:
        if not self._quiet:
            print(f"{CLEAR_LINE if self.is_live else ''}reportgen: {one_line(message)}", file=sys.stderr)

    def warn(self, notes: Iterable[str]) -> None:
        for note in notes:
            self.say(f"warning: {note}")

    @contextmanager
    def working(self) -> Iterator[None]:
        """Explains the pause of the first run, and clears the progress line afterwards."""
        from reportgen.compute.jit import on_compiling

        @cache
        def announce_once() -> None:
            self.say("compiling the alignment kernels; later runs skip this (it takes about half a minute)")

        try:
            with on_compiling(announce_once):
                yield
        finally:
            if self.is_live:
                print(CLEAR_LINE, end="", file=sys.stderr, flush=True)


def format_table(rows: Sequence[Sequence[str]], text_columns: int = 1) -> str:
    """The first row is the header. Columns after the text ones are aligned right."""
    rows = [list(map(one_line, row)) for row in rows]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return "\n".join(
        "  ".join(
            cell.ljust(width) if place < text_columns else cell.rjust(width)
            for place, (cell, width) in enumerate(zip(row, widths, strict=True))
        ).rstrip()
        for row in rows
    )
