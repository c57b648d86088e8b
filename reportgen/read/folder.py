"""A run folder's layout, as the options that would name the same files."""

import re
from collections.abc import Sequence
from pathlib import Path

from reportgen.faults import InputError
from reportgen.read.files import suffix_of
from reportgen.read.names import stem_of
from reportgen.read.request import Named

_TABLES = (".tsv", ".csv", ".xlsx")
_REFERENCE = re.compile(r"reference(?:\.([0-9]{1,9}))?")


def folder_keywords(folder: Path) -> dict[str, list[Named]]:
    """Empty entries are left out."""
    entries = entries_of(folder)
    texts = named_files([path for path in entries if _is_main_text(stem_of(path))])
    references = {int(match[1] or 0): item for item in texts if (match := _REFERENCE.fullmatch(item.name))}
    keywords = {
        "inputs": named_files(entries_of(folder / "systems")),
        "ref": [references[number] for number in sorted(references)],
        "src": [item for item in texts if item.name == "source"],
        "labels": named_files(entries_of(folder / "labels")),
        "nbest": named_files(entries_of(folder / "nbest")),
        "post_edit": named_files(entries_of(folder / "post-edits")),
        "factors": [Named("", path) for path in entries if path.name == "factors" and path.is_dir()],
        "scores": _scores(entries_of(folder / "scores")),
        **{name: _table(entries, name) for name in ("docs", "human", "rankings", "spans")},
    }
    return {keyword: items for keyword, items in keywords.items() if items}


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


def _is_main_text(name: str) -> bool:
    return name == "source" or bool(_REFERENCE.fullmatch(name))


def _table(entries: Sequence[Path], name: str) -> list[Named]:
    """A spreadsheet beside the TSV file is taken to be where that came from."""
    candidates = [path for path in entries if stem_of(path) == name]
    found = next((files for suffix in _TABLES if (files := named_files(candidates, [suffix]))), [])
    return [Named("", item.path) for item in found]


def _scores(entries: Sequence[Path]) -> list[Named]:
    by_system = [
        Named(f"{folder.name}:{item.name}", item.path) for folder in entries for item in named_files(entries_of(folder))
    ]
    return named_files(entries, (*_TABLES, ".json", ".jsonl")) + by_system
