"""Standard output and error, guarded: users' text cannot steer the terminal, and a full disk is one plain line."""

import os
import re
import sys
from collections.abc import Iterator
from contextlib import contextmanager, redirect_stderr, redirect_stdout, suppress
from typing import Any, TextIO

from reportgen.exceptions import InputError

CLEAR_LINE = "\r\x1b[K"

_CONTROL = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f]")


def escaped(text: str) -> str:
    return _CONTROL.sub(lambda found: f"\\x{ord(found[0]):02x}", text)


def one_line(text: str) -> str:
    """The text on one line. A system's name from a spreadsheet's header may have a line break."""
    return escaped(" ".join(text.split()))


@contextmanager
def guarded_streams() -> Iterator[None]:
    output: Any = _Guarded(sys.stdout, is_essential=True)
    errors: Any = _Guarded(sys.stderr, is_essential=False)
    with redirect_stdout(output), redirect_stderr(errors):
        yield


class _Guarded:
    """A standard stream that turns a failure to print results into an error, and ignores one to print messages."""

    def __init__(self, stream: TextIO | None, is_essential: bool) -> None:
        self._stream, self._is_essential = stream, is_essential

    def write(self, text: str) -> int:
        # Only the progress line may move the cursor, and only at the start of what it writes.
        own = CLEAR_LINE if not self._is_essential and self.isatty() and text.startswith(CLEAR_LINE) else ""
        with self._reporting():
            if self._stream is None:
                raise OSError(0, "it is closed")
            self._stream.write(own + escaped(text.removeprefix(own)))
        return len(text)

    def flush(self) -> None:
        with self._reporting():
            if self._stream is not None:
                self._stream.flush()

    def isatty(self) -> bool:
        return self._stream is not None and self._stream.isatty()

    def __getattr__(self, name: str) -> Any:
        return getattr(self._stream, name)

    @contextmanager
    def _reporting(self) -> Iterator[None]:
        try:
            yield
        except OSError as error:
            self._discard()
            if isinstance(error, BrokenPipeError) and self._is_essential:
                raise
            if self._is_essential:
                raise InputError(f"Cannot write to standard output: {error.strerror}. Send it elsewhere.") from None

    def _discard(self) -> None:
        """Drops a stream's buffered text, which Python would try to write again as it exits."""
        with suppress(OSError, ValueError):
            if self._stream is not None:
                os.dup2(os.open(os.devnull, os.O_WRONLY), self._stream.fileno())
