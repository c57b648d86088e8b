"""The input options in one form, whether from the command line, Python, reportgen.toml or a folder's layout."""

import os
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, fields
from pathlib import Path
from typing import Any, NamedTuple

from reportgen.faults import InputError, require_known
from reportgen.read.bundle import Choices
from reportgen.read.files import STANDARD_INPUT
from reportgen.read.formats.columns import ROLES
from reportgen.read.formats.detection import READERS

_WORDS = ("encoding", "sheet", "lang")
_SINGLE_FILES = ("src", "docs", "factors")
_FORMAT_ALIASES = {"txt": "text", "jsonl": "json", "tmx": "xml", "xliff": "xml"}


class Named(NamedTuple):
    """PATH or NAME=PATH."""

    name: str
    path: Path
    # Overrides detection, but not --format.
    form: str | None = None


@dataclass(frozen=True)
class Request:
    inputs: Sequence[Named] = ()
    ref: Sequence[Named] = ()
    src: Sequence[Named] = ()
    docs: Sequence[Named] = ()
    labels: Sequence[Named] = ()
    factors: Sequence[Named] = ()
    nbest: Sequence[Named] = ()
    post_edit: Sequence[Named] = ()
    human: Sequence[Named] = ()
    rankings: Sequence[Named] = ()
    spans: Sequence[Named] = ()
    scores: Sequence[Named] = ()
    # A file, or None for all, and its format.
    format: Sequence[tuple[Path | None, str]] = ()
    column: Sequence[tuple[str, str]] = ()
    encoding: str | None = None
    sheet: str | None = None
    lang: str | None = None

    @property
    def choices(self) -> Choices:
        return Choices(self.column, self.sheet, self.lang)

    def format_of(self, item: Named) -> str | None:
        given = {path and path.absolute(): form for path, form in self.format}
        return given.get(item.path.absolute()) or given.get(None) or item.form


KEYWORDS = tuple(field.name for field in fields(Request))
FILE_KEYWORDS = tuple(name for name in KEYWORDS if name not in (*_WORDS, "format", "column"))


def parse_keywords(keywords: Mapping[str, Any], base: Path = Path()) -> dict[str, Any]:
    """The fields of `Request` that were given. Relative paths start at `base`."""
    parsed: dict[str, Any] = {}
    for keyword, value in keywords.items():
        require_known("input option", keyword, KEYWORDS)
        if value is not None and (result := _parse(keyword, value, base)):
            parsed[keyword] = result
    return parsed


def flag_of(keyword: str) -> str:
    return "An input" if keyword == "inputs" else f"--{keyword.replace('_', '-')}"


def _parse(keyword: str, value: Any, base: Path) -> Any:
    if keyword in _WORDS:
        if not isinstance(value, str):
            raise InputError(f"{flag_of(keyword)} must be a string, not {value!r}.")
        return value
    items = _items(keyword, value)
    if keyword == "format":
        return [_format(name, str(item), base) for name, item in items]
    if keyword == "column":
        return [_column(name, str(item)) for name, item in items]
    if keyword in _SINGLE_FILES and len(items) > 1:
        raise InputError(f"{flag_of(keyword)} takes one path, not {len(items)}.")
    return [_named(name, item, base) for name, item in items]


def _items(keyword: str, value: Any, name: str = "") -> list[tuple[str, str | os.PathLike[str]]]:
    """One value, a list, or a mapping from what would stand before '='."""
    if isinstance(value, os.PathLike) or (isinstance(value, str) and value and "\0" not in value):
        return [(name, value)]
    if isinstance(value, list | tuple):
        return [pair for item in value for pair in _items(keyword, item, name)]
    if isinstance(value, Mapping) and not name:
        return [pair for key, item in value.items() for pair in _items(keyword, item, str(key))]
    raise InputError(f"{flag_of(keyword)} must be a path or name, not {repr(value)[:60]}. For texts in lists, use Run.")


def _named(name: str, item: str | os.PathLike[str], base: Path) -> Named:
    # 'lr=0.1/out.txt' may be a path, so what exists decides.
    if not name and isinstance(item, str) and "=" in item and not exists(resolved(item, base)):
        cuts = [place for place, character in enumerate(item) if character == "="]
        cut = next((place for place in cuts if exists(resolved(item[place + 1 :], base))), cuts[0])
        if not item[:cut].strip() or not item[cut + 1 :]:
            raise InputError(f"'{item}' is neither a file nor NAME=PATH. Check the path.")
        name, item = item[:cut].strip(), item[cut + 1 :]
    return Named(name, resolved(item, base))


def resolved(path: str | os.PathLike[str], base: Path) -> Path:
    # The shell leaves the ~ of NAME=~/file alone.
    return STANDARD_INPUT if Path(path) == STANDARD_INPUT else base / os.path.expanduser(path)  # noqa: PTH111


def exists(path: Path) -> bool:
    """Unlike `Path.exists`, false for a name that is too long or a folder that is closed."""
    return os.path.exists(path)  # noqa: PTH110


def _format(name: str, item: str, base: Path) -> tuple[Path | None, str]:
    path, _, form = (name, "", item) if name else item.rpartition("=")
    require_known("--format", form.lower(), [*READERS, *_FORMAT_ALIASES])
    return resolved(path, base) if path else None, _FORMAT_ALIASES.get(form.lower(), form.lower())


def _column(name: str, item: str) -> tuple[str, str]:
    role, equals, header = (name, "=", item) if name else item.partition("=")
    if not equals:
        raise InputError(f"--column takes ROLE=HEADER, as in --column reference={item}.")
    role = {"src": "source", "ref": "reference"}.get(role, role)
    require_known("--column role", role, ROLES)
    return role, header
