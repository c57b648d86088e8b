"""Packs: compressed data that the page unpacks only when it needs it. assets/js/shared/packs.js reads them."""

import base64
import json
import zlib
from collections.abc import Mapping
from typing import Any

import numpy as np

from reportgen.compute.arrays import Array

_LEVEL = 6
# None of these can end a script element or a quoted string.
_BASE_85 = np.array([code for code in range(ord("("), ord("~") + 1) if chr(code) not in "<\\"], np.uint8)

# The arguments of `pack`.
Unpacked = tuple[Mapping[str, Any], Mapping[str, Array]]


def _pack_bytes(content: bytes) -> str:
    return base64.b64encode(zlib.compress(content, _LEVEL)).decode()


def pack_library(script: bytes) -> str:
    """In base 85, which is a sixteenth shorter than base 64. plotly is half of most reports."""
    compressed = zlib.compress(script, _LEVEL)
    padding = -len(compressed) % 4
    groups = np.frombuffer(compressed + bytes(padding), ">u4").astype(np.int64)
    digits = groups[:, None] // 85 ** np.arange(4, -1, -1) % 85
    return f"{padding}{_BASE_85[digits].tobytes().decode()}"


def pack(fields: Mapping[str, Any], arrays: Mapping[str, Array] | None = None) -> str:
    """A line of JSON, then each integer array's lowest bytes, its next bytes, and so on, which compresses best."""
    layout, planes = {}, []
    for name, given in (arrays or {}).items():
        values = np.asarray(given, np.int64).ravel()
        lowest = int(values.min(initial=0))
        width = max(1, -(-int(values.max(initial=0) - lowest).bit_length() // 8))
        layout[name] = [len(values), width, lowest]
        planes += [((values - lowest) >> 8 * place).astype(np.uint8).tobytes() for place in range(width)]
    header = json.dumps(
        {"fields": fields, "arrays": layout}, ensure_ascii=False, separators=(",", ":"), allow_nan=False
    )
    return _pack_bytes(b"".join([header.encode(), b"\n", *planes]))
