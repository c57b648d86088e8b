"""Finds the files of a run folder."""

from collections.abc import Sequence
from pathlib import Path

from reportgen.exceptions import InputError
from reportgen.inputs.files import Named, exists, suffix_of
from reportgen.inputs.names import stem_of

TABLE_SUFFIXES = (".tsv", ".csv", ".xlsx")
MARKS_NAME = "marks.jsonl"


def entries_of(folder: Path) -> list[Path]:
    """A folder's entries by name, without hidden files and Office's lock files. Empty if there is no folder."""
    try:
        entries = list(folder.iterdir()) if folder.is_dir() else []
    except OSError as error:
        raise InputError(f"Cannot read {folder}: {error.strerror}. Check its permissions.") from error
    return sorted((path for path in entries if not path.name.startswith((".", "~$"))), key=lambda path: path.name)


def named_files(paths: Sequence[Path], suffixes: Sequence[str] = (".txt",)) -> list[Named]:
    """The files that have one of these extensions, each named after its stem."""
    found: dict[str, Path] = {}
    for path in paths:
        if suffix_of(path) in suffixes and not path.is_dir() and found.setdefault(stem_of(path), path) != path:
            raise InputError(f"{found[stem_of(path)]} and {path} would have the same name. Remove one.")
    return [Named(name, path, is_plain_text=True) for name, path in found.items()]


def texts_under(subfolder: str, folder: Path) -> list[Named]:
    """The files SUBFOLDER/NAME.txt of a run folder."""
    return named_files(entries_of(folder / subfolder))


def marks_in(folder: Path) -> dict[str, str]:
    """The setting that names the folder's marks, if it has any."""
    return {"marks": str(folder / MARKS_NAME)} if exists(folder / MARKS_NAME) else {}


def table_called(name: str, folder: Path) -> list[Named]:
    """The first of NAME.tsv, NAME.csv and NAME.xlsx in a run folder. The others may be what it was exported from."""
    candidates = [path for path in entries_of(folder) if stem_of(path) == name]
    for suffix in TABLE_SUFFIXES:
        if found := named_files(candidates, [suffix]):
            return [Named("", item.path) for item in found]
    return []
