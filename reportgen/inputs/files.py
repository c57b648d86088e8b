"""Reads a plain or gzipped file as bytes or lines. LF and CRLF end a line, and so does CR in a file without LF."""

import codecs
import gzip
import io
import os
import sys
import zlib
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from functools import cached_property, partial
from itertools import chain
from pathlib import Path
from typing import IO, Any, NamedTuple

from reportgen import limits
from reportgen.exceptions import InputError
from reportgen.inputs.decoding import check_encoding, choose_encoding, decoding_error
from reportgen.options.declaration import FilePath

STANDARD_INPUT = Path("-")

_GZIP_START = b"\x1f\x8b"
_BLOCK_BYTES = 2**20
_SMALL_FILE_BYTES = 2**26


class Named(NamedTuple):
    """A file given as PATH or NAME=PATH. `name` is blank for the former."""

    name: str
    path: Path
    is_plain_text: bool = False  # true in a run folder: no other format is detected, but --format still applies
    holds_strings: bool = False  # true in a project: JSON is no table, and a language's file may still be empty


@dataclass(frozen=True)
class InputFile:
    """A file's bytes, unzipped. They are read once, since the file may be a pipe."""

    path: Path
    data: bytes
    encoding: str | None = None
    # Whether --encoding applies to it. It does to a run's files, and not to models and other resources.
    takes_encoding: bool = True
    # The target language, which helps to suggest an encoding.
    lang: str | None = None

    def __str__(self) -> str:
        return "standard input" if self.path == STANDARD_INPUT else str(self.path)

    @property
    def suffix(self) -> str:
        return suffix_of(self.path)

    @cached_property
    def text(self) -> str:
        """The decoded text, with LF for every line end."""
        encoding = choose_encoding(self.data, self.encoding, self)
        try:
            text = self.data.decode(encoding)
        except UnicodeError as error:
            raise decoding_error(self, error, encoding, takes_encoding=self.takes_encoding, lang=self.lang) from None
        text = _with_lf_line_ends(text, "\n" if "\n" in text else "\r")
        if len(text) > limits.MAX_LINES:
            limits.check_limit(self, text.count("\n"), limits.MAX_LINES, "lines")
        return text

    @property
    def lines(self) -> list[str]:
        return _split(self.text)

    def error_at(self, line: int | None, message: str) -> InputError:
        return InputError(f"{self}, line {line}: {message}")


def resolved(path: str | os.PathLike[str], base: Path) -> Path:
    """A path relative to `base`, with ~ expanded, which the shell does not do in NAME=~/file."""
    return STANDARD_INPUT if Path(path) == STANDARD_INPUT else base / os.path.expanduser(path)  # noqa: PTH111


def exists(path: Path) -> bool:
    """Like `Path.exists`, but false instead of raising for a name that is too long or a folder that is closed."""
    return os.path.exists(path)  # noqa: PTH110


def is_pipe(path: Path) -> bool:
    """True for standard input and anything else that is no regular file."""
    return path == STANDARD_INPUT or not path.is_file()


def suffix_of(path: Path) -> str:
    """The extension in lower case, ignoring .gz."""
    return Path(path.name.lower().removesuffix(".gz")).suffix


def read_file(
    path: FilePath, encoding: str | None = None, takes_encoding: bool = True, lang: str | None = None
) -> InputFile:
    check_encoding(encoding)
    with _opened(path) as stream:
        data = _read_all(stream, path)
        if data.startswith(_GZIP_START):
            data = _unpack(data, path)
    return InputFile(Path(path), data, encoding, takes_encoding, lang)


def read_lines(path: FilePath, encoding: str | None = None) -> list[str]:
    return read_file(path, encoding, takes_encoding=False).lines


def stream_lines(path: FilePath, encoding: str | None = None) -> Iterator[str]:
    """The lines of a plain or gzipped file, without holding it in memory."""
    return chain.from_iterable(_line_blocks(path, encoding))


@contextmanager
def _opened(path: FilePath) -> Iterator[Any]:
    try:
        with ExitStack() as stack:
            if Path(path) != STANDARD_INPUT:
                yield stack.enter_context(Path(path).open("rb"))
            elif sys.stdin is None:
                raise InputError("Standard input is closed. Name a file instead of '-'.")
            else:
                yield sys.stdin.buffer
    except (gzip.BadGzipFile, EOFError, zlib.error) as error:
        raise InputError(f"{path} is a damaged or incomplete gzip file. Copy or pack it again.") from error
    except OSError as error:
        raise InputError(f"Cannot read {path}: {error.strerror or error}. Check the path.") from error


def _blocks(stream: IO[bytes] | gzip.GzipFile) -> Iterator[bytes]:
    return iter(partial(stream.read, _BLOCK_BYTES), b"")


def _limited(blocks: Iterator[bytes], path: FilePath, what: str) -> Iterator[bytes]:
    size = 0
    for block in blocks:
        size += len(block)
        limits.check_limit(path, size, limits.MAX_FILE_BYTES, what)
        yield block


def _read_all(stream: IO[bytes], path: FilePath) -> bytes:
    if is_pipe(Path(path)):
        return b"".join(_limited(_blocks(stream), path, "bytes"))
    limits.check_limit(path, os.fstat(stream.fileno()).st_size, limits.MAX_FILE_BYTES, "bytes")
    return stream.read()


def _unpack(packed: bytes, path: FilePath) -> bytes:
    """Gunzips. A large file is measured before it is kept, so that refusing it takes no memory."""
    with gzip.GzipFile(fileobj=io.BytesIO(packed)) as stream:
        start = stream.read(_SMALL_FILE_BYTES)
        size = sum(map(len, _limited(chain([start], _blocks(stream)), path, "bytes when unpacked")))
        if size == len(start):
            return start
        stream.seek(0)
        return stream.read(size)


def _with_lf_line_ends(text: str, line_end: str) -> str:
    """Turns line ends into LF, and drops the byte-order marks that `cat` leaves at the start of a line."""
    if "\r" in text:
        # Writing CRLF through a text stream on Windows doubles the CR.
        text = text.replace("\r\r\n", "\n").replace("\r\n", "\n") if line_end == "\n" else text.replace("\r", "\n")
        text = text.removesuffix("\r")
    return text.lstrip("\ufeff").replace("\n\ufeff", "\n") if "\ufeff" in text else text


def _split(text: str) -> list[str]:
    lines = text.split("\n")
    if lines[-1] in ("", "\x1a"):  # DOS marks the end of a file with Ctrl-Z
        lines.pop()
    return lines


def _line_blocks(path: FilePath, given: str | None) -> Iterator[list[str]]:
    """Yields a file's lines, a block of bytes' worth at a time."""
    check_encoding(given)
    with _opened(path) as stream:
        blocks = _blocks(gzip.GzipFile(fileobj=stream) if stream.peek(2).startswith(_GZIP_START) else stream)
        first = next(blocks, b"")
        encoding = choose_encoding(first, given, path)
        decoder = codecs.getincrementaldecoder(encoding)()
        count, rest, line_end = 0, "", ""
        for block in chain([first], blocks, [b""]):
            try:
                rest += decoder.decode(block, final=not block)
            except UnicodeError as error:
                raise decoding_error(path, error, encoding, count) from None
            if not line_end and ("\n" in rest or not block or len(rest) > limits.MAX_LINE_CHARACTERS):
                line_end = "\n" if "\n" in rest else "\r"
            if not line_end:
                continue
            if max(rest.find(line_end), 0 if line_end in rest else len(rest)) > limits.MAX_LINE_CHARACTERS:
                raise InputError(
                    f"{path}, line {count + 1}: more than {limits.MAX_LINE_CHARACTERS:,} characters, "
                    "which is the limit. Check that this is the right file."
                )
            cut = rest.rfind(line_end) + 1 if block else len(rest)
            lines, rest = _split(_with_lf_line_ends(rest[:cut], line_end)), rest[cut:]
            count += len(lines)
            yield lines
