"""Parses reportgen's own JSON files, each of which names its format and version."""

import json
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from reportgen.exceptions import InputError


def format_name(kind: str) -> str:
    return f"reportgen {kind}"


@contextmanager
def parse_stamped(text: str, origin: object, kind: str, version: int, cure: str) -> Iterator[dict[str, Any]]:
    """Checks the format and version, and yields the content. Errors in the `with` block count as damage."""
    try:
        content = json.loads(text)
    except json.JSONDecodeError as error:
        raise InputError(f"{origin}, line {error.lineno}: damaged, or not a {kind} ({error.msg}). {cure}") from None
    except (RecursionError, ValueError):  # nested too deeply, or a number of thousands of digits
        content = None
    if not isinstance(content, dict) or content.get("format") != format_name(kind):
        raise InputError(f"{origin} is not a reportgen {kind}. {cure}")
    try:
        if not isinstance(content["version"], int | float):
            raise ValueError("its version is not a number")
        if content["version"] > version:
            raise InputError(f"{origin} is from a newer version of reportgen. Upgrade to read it.")
        yield content
    except InputError:
        raise
    except (KeyError, TypeError, ValueError, AttributeError, OverflowError) as error:
        problem = f"{error} is missing" if isinstance(error, KeyError) else str(error)
        raise InputError(f"{origin} is damaged ({problem}). {cure}") from None
