"""reportgen.toml: any long option, so that a run can be repeated."""

import tomllib
from pathlib import Path
from typing import Any, get_args, get_type_hints

from reportgen.faults import InputError, suggestion
from reportgen.options import Options
from reportgen.read import limits
from reportgen.read.files import read_file
from reportgen.read.request import KEYWORDS, parse_keywords, resolved

SETTINGS_NAME = "reportgen.toml"

_VERSION = 1
_OUTPUT_PATHS = ("output", "tables", "summary", "originals")
_OUTPUT_LISTS = ("metric", "fail_if_worse")
_OUTPUT_SWITCHES = ("json", "open", "quiet")
_EXPECTED = {bool: "true or false", int: "a whole number", float: "a number", str: "text in quotation marks"}


def read_settings(path: Path) -> tuple[dict[str, Any], dict[str, Any]]:
    """The fields of `Request`, and the other settings."""
    entries = _entries(path)
    try:
        _check_version(entries.pop("version", _VERSION))
        inputs = parse_keywords({key: value for key, value in entries.items() if key in KEYWORDS}, path.parent)
        settings = {
            key: _setting(key, value, path.parent)
            for key, value in entries.items()
            if key not in KEYWORDS or key == "lang"
        }
        Options.from_keywords({key: value for key, value in settings.items() if key in Options.names()})
    except InputError as error:
        raise InputError(f"{path}: {error}") from None
    return inputs, settings


def _entries(path: Path) -> dict[str, Any]:
    text = read_file(path, takes_option=False).text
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
        raise InputError(f"'version' must be {_VERSION}, not {version!r}.")
    if version > _VERSION:
        raise InputError(f"version {version} is for a newer reportgen; this one reads {_VERSION}. Upgrade reportgen.")


def _setting(key: str, value: Any, folder: Path) -> Any:
    hints = get_type_hints(Options)
    known = [*hints, *_OUTPUT_PATHS, *_OUTPUT_LISTS, *_OUTPUT_SWITCHES]
    if key not in known:
        raise InputError(f"Unknown key '{key}'. {suggestion(key, [*known, *KEYWORDS])}")
    if key in _OUTPUT_LISTS and isinstance(value, list) and all(isinstance(item, str) for item in value):
        return value
    types = (get_args(hints[key]) or (hints[key],)) if key in hints else (bool if key in _OUTPUT_SWITCHES else str,)
    if type(value) not in types or (isinstance(value, str) and "\0" in value):
        raise InputError(f"'{key}' must be {_EXPECTED[types[0]]}, not {value!r}.")
    if key in _OUTPUT_PATHS or any("PathLike" in str(kind) for kind in types):
        # A closing slash asks for a folder.
        return str(resolved(value, folder)) + ("/" if value.endswith("/") else "")
    return value
