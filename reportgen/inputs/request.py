"""Parses the input options, from the command line, Python or reportgen.toml, into one form."""

import os
import tomllib
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from reportgen import limits
from reportgen.exceptions import InputError, require_known, suggestion
from reportgen.inputs.bundle import Choices
from reportgen.inputs.companions import all_companions
from reportgen.inputs.files import Named, exists, read_file, resolved
from reportgen.inputs.formats import all_formats, format_called
from reportgen.inputs.formats.columns import ROLES
from reportgen.options.analysis import Options
from reportgen.options.commands import CommandOptions
from reportgen.options.declaration import Kind, Option

MAIN_GROUP = "input"

_FORMAT_LIST = "; ".join(f"{each.name}: {each.label}" for each in all_formats())
_NUMBERINGS = ("1.0", "current")
_NUMBERING_HELP = "how judgements count in XLIFF and TMX: as release 1.0 read those files, or as they are read now"
_MAIN_OPTIONS = [
    Option("ref", Kind.REPEATED, "FILE", "a reference; repeat for several", MAIN_GROUP),
    Option("src", Kind.INPUT_PATH, "FILE", "the source text", MAIN_GROUP),
    Option("encoding", Kind.TEXT, "NAME", "for files that are not Unicode, such as cp1252", MAIN_GROUP),
    Option("format", Kind.REPEATED, "[FILE=]FORMAT", f"in place of the extension's. {_FORMAT_LIST}", MAIN_GROUP),
    Option("column", Kind.REPEATED, "ROLE=HEADER", f"a table column's role: {', '.join(ROLES)}", MAIN_GROUP),
    Option("sheet", Kind.TEXT, "NAME", "the sheet of a workbook", MAIN_GROUP),
    Option("numbering", Kind.TEXT, "1.0|current", _NUMBERING_HELP, MAIN_GROUP),
    Option("no_settings", Kind.SWITCH, "", "ignore the reportgen.toml of a run folder", MAIN_GROUP),
]
INPUT_OPTIONS = {each.name: each for each in [*_MAIN_OPTIONS, *(kind.option for kind in all_companions())]}

# `inputs` has no flag. `lang` is an option of the analysis that also picks among a file's languages.
_KEYWORD_OPTIONS = INPUT_OPTIONS | {
    "inputs": Option("inputs", Kind.REPEATED, "", "", ""),
    "lang": Options.declared()["lang"],
}
KEYWORDS = tuple(_KEYWORD_OPTIONS)

SETTINGS_NAME = "reportgen.toml"
SETTINGS_VERSION = 1
SETTINGS = Options.declared() | CommandOptions.declared()


def choices_in(parsed: Mapping[str, Any]) -> Choices:
    return Choices(**{keyword: parsed[keyword] for keyword in Choices._fields if keyword in parsed})


def recorded_choices(choices: Choices) -> dict[str, str]:
    """Flag -> value, for the report's provenance. Files are named without their folders."""
    values = {
        "--encoding": choices.encoding,
        "--format": ", ".join(f"{path.name}={name}" if path else name for path, name in choices.format),
        "--column": ", ".join(f"{role}={header}" for role, header in choices.column),
        "--sheet": choices.sheet,
        "--numbering": choices.numbering,
    }
    return {flag: value for flag, value in values.items() if value}


def parse_keywords(keywords: Mapping[str, Any], base: Path = Path()) -> dict[str, Any]:
    """Validates and parses the options that are set. Files become lists of `Named`, relative to `base`."""
    parsed: dict[str, Any] = {}
    for keyword, value in keywords.items():
        require_known("input option", keyword, KEYWORDS)
        if value is not None and (result := _parse(_KEYWORD_OPTIONS[keyword], value, base)):
            parsed[keyword] = result
    return parsed


def _parse(declared: Option, value: Any, base: Path) -> Any:
    if declared.name == "numbering":
        require_known(declared.flag, str(value), _NUMBERINGS)  # TOML and Python may give 1.0 as a number
        return str(value)
    if declared.kind in (Kind.TEXT, Kind.SWITCH):
        return declared.checked(value)
    items = _items("An input" if declared.name == "inputs" else declared.flag, value)
    if declared.name == "format":
        return [_format(name, str(item), base) for name, item in items]
    if declared.name == "column":
        return [_column(name, str(item)) for name, item in items]
    if declared.kind is not Kind.REPEATED and len(items) > 1:
        raise InputError(f"{declared.flag} takes one path, not {len(items)}.")
    return [_named(name, item, base) for name, item in items]


def _items(label: str, value: Any, name: str = "") -> list[tuple[str, str | os.PathLike[str]]]:
    """Flattens a value, a list or a {name: value} mapping into (name, value) pairs."""
    if isinstance(value, os.PathLike) or (isinstance(value, str) and value and "\0" not in value):
        return [(name, value)]
    if isinstance(value, list | tuple):
        return [pair for item in value for pair in _items(label, item, name)]
    if isinstance(value, Mapping) and not name:
        return [pair for key, item in value.items() for pair in _items(label, item, str(key))]
    raise InputError(f"{label} must be a path or name, not {repr(value)[:60]}. For texts in lists, use Run.")


def _named(name: str, item: str | os.PathLike[str], base: Path) -> Named:
    """Parses PATH or NAME=PATH."""
    # 'lr=0.1/out.txt' may be a path, so what exists decides.
    if not name and isinstance(item, str) and "=" in item and not exists(resolved(item, base)):
        cuts = [place for place, character in enumerate(item) if character == "="]
        cut = next((place for place in cuts if exists(resolved(item[place + 1 :], base))), cuts[0])
        if not item[:cut].strip() or not item[cut + 1 :]:
            raise InputError(f"'{item}' is neither a file nor NAME=PATH. Check the path.")
        name, item = item[:cut].strip(), item[cut + 1 :]
    return Named(name, resolved(item, base))


def _column(name: str, item: str) -> tuple[str, str]:
    role, equals, header = (name, "=", item) if name else item.partition("=")
    if not equals:
        raise InputError(f"--column takes ROLE=HEADER, as in --column reference={item}.")
    role = {"src": "source", "ref": "reference"}.get(role, role)
    require_known("--column role", role, ROLES)
    return role, header


def _format(name: str, item: str, base: Path) -> tuple[Path | None, str]:
    path, _, format_name = (name, "", item) if name else item.rpartition("=")
    return resolved(path, base) if path else None, format_called(format_name.lower()).name


def read_settings(path: Path) -> tuple[dict[str, Any], dict[str, Any]]:
    """Reads reportgen.toml. Returns its parsed input options, and its other settings."""
    entries = _read_toml(path)
    try:
        _check_version(entries.pop("version", SETTINGS_VERSION))
        inputs = parse_keywords({key: value for key, value in entries.items() if key in KEYWORDS}, path.parent)
        settings = {
            key: _setting(key, value, path.parent)
            for key, value in entries.items()
            if key not in KEYWORDS or key == "lang"
        }
    except InputError as error:
        raise InputError(f"{path}: {error}") from None
    return inputs, settings


def _read_toml(path: Path) -> dict[str, Any]:
    text = read_file(path, takes_encoding=False).text
    try:
        entries = tomllib.loads(text)
    except ValueError as error:
        hint = " Write a path with / or in single quotes." if "\\" in text else ""
        raise InputError(f"{path} is not valid TOML: {error}. Mend that line.{hint}") from None
    except RecursionError:
        raise limits.too_deep(path) from None
    renamed = {key.replace("-", "_"): value for key, value in entries.items()}
    if len(renamed) < len(entries):
        raise InputError(f"{path} has one key twice, with dashes and with underscores. Keep one.")
    return renamed


def _check_version(version: Any) -> None:
    if type(version) is not int or version < 1:
        raise InputError(f"'version' must be {SETTINGS_VERSION}, not {version!r}.")
    if version > SETTINGS_VERSION:
        raise InputError(
            f"version {version} is for a newer reportgen; this one reads {SETTINGS_VERSION}. Upgrade reportgen."
        )


def _setting(key: str, value: Any, folder: Path) -> Any:
    if key not in SETTINGS:
        raise InputError(f"Unknown key '{key}'. {suggestion(key, [*SETTINGS, *KEYWORDS])}")
    declared = SETTINGS[key]
    value = declared.checked(value)
    if declared.kind is Kind.INPUT_PATHS:
        return value and tuple(str(resolved(path, folder)) for path in value)
    if declared.kind in (Kind.INPUT_PATH, Kind.OUTPUT_PATH):
        # A closing slash asks for a folder.
        return str(resolved(value, folder)) + ("/" if value.endswith("/") else "")
    return value
