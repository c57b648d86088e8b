"""Bytes to lines of text."""

import gzip
from collections.abc import Iterator
from pathlib import Path

from reportgen.faults import InputError
from reportgen.options import FilePath


def stream_lines(path: FilePath, encoding: str | None = None) -> Iterator[str]:
    """The lines of a plain or gzipped file, without holding it in memory."""
    opener = gzip.open if str(path).endswith(".gz") else open
    try:
        with opener(path, "rt", encoding=encoding or "utf-8-sig", newline="\n") as file:
            for line in file:
                yield line.removesuffix("\n").removesuffix("\r")
    except OSError as error:
        raise InputError(f"Cannot read {path}: {error.strerror or error}. Check the path.") from error
    except UnicodeError as error:
        raise InputError(f"{path} is not {encoding or 'UTF-8'} text. Name its encoding with --encoding.") from error


def read_lines(path: FilePath, encoding: str | None = None) -> list[str]:
    return list(stream_lines(Path(path), encoding))
