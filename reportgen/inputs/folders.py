"""Finds the files of a run folder."""

from collections.abc import Callable, Sequence
from pathlib import Path

from reportgen.exceptions import InputError
from reportgen.inputs.files import Named, suffix_of
from reportgen.inputs.names import stem_of

TABLE_SUFFIXES = (".tsv", ".csv", ".xlsx")


def entries_of(folder: Path) -> list[Path]:
    """Without hidden files and the lock files of office programs."""
    try:
        entries = list(folder.iterdir()) if folder.is_dir() else []
    except OSError as error:
        raise InputError(f"Cannot read {folder}: {error.strerror}. Check its permissions.") from error
    return sorted((path for path in entries if not path.name.startswith((".", "~$"))), key=lambda path: path.name)


def named_files(paths: Sequence[Path], suffixes: Sequence[str] = (".txt",)) -> list[Named]:
    found: dict[str, Path] = {}
    for path in paths:
        if suffix_of(path) in suffixes and not path.is_dir() and found.setdefault(stem_of(path), path) != path:
            raise InputError(f"{found[stem_of(path)]} and {path} would have the same name. Remove one.")
    return [Named(name, path, "text") for name, path in found.items()]


def texts_under(subfolder: str) -> Callable[[Path], list[Named]]:
    """Finds SUBFOLDER/NAME.txt in a run folder."""
    return lambda folder: named_files(entries_of(folder / subfolder))


def table_called(name: str) -> Callable[[Path], list[Named]]:
    """Finds NAME.tsv, .csv or .xlsx in a run folder. A spreadsheet beside the TSV file is where that came from."""

    def find(folder: Path) -> list[Named]:
        candidates = [path for path in entries_of(folder) if stem_of(path) == name]
        for suffix in TABLE_SUFFIXES:
            if found := named_files(candidates, [suffix]):
                return [Named("", item.path) for item in found]
        return []

    return find
