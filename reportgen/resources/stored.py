"""The JSON files that reportgen writes and reads back: each names its format and version."""

import json
from contextlib import AbstractContextManager
from importlib.resources import files
from typing import Any

from reportgen.inputs.files import read_lines
from reportgen.inputs.stamped import format_name, parse_stamped
from reportgen.options.declaration import FilePath


def stamp(kind: str, version: int) -> dict[str, Any]:
    """The keys that name a JSON file's format and version."""
    return {"format": format_name(kind), "version": version}


def read_shipped(name: str) -> dict[str, Any]:
    """Reads a JSON file from the package's data folder."""
    return json.loads(files("reportgen.data").joinpath(name).read_text("utf-8"))


def open_stored(path: FilePath, kind: str, version: int, cure: str) -> AbstractContextManager[dict[str, Any]]:
    """Opens a versioned JSON file. A missing key or a wrong type within the `with` block is reported as damage."""
    return parse_stamped("\n".join(read_lines(path)), path, kind, version, cure)
