"""Recognises the files that reportgen wrote, in this release or an earlier one."""

import re
from collections.abc import Sequence
from pathlib import Path

from reportgen.columns import FIRST_COLUMNS

# Enough for a summary's verdict, or a table's first row up to the keys that mark it.
_START_BYTES = 2**20

_PAGE = re.compile(r'<!DOCTYPE html>\n.{0,2000}<meta name="generator" content="reportgen ', re.DOTALL)
_PACK = re.compile(r'reportgenPack\("')
_SITE_LIST = re.compile(r'\[\n"[^"]+\.(js|html)"')
# A summary's last line. One from release 1.0 has none, and is known by the ranking that it opens with.
SUMMARY_END = "<!-- Written by reportgen -->\n"
_FIRST_SUMMARY = re.compile(r"(## .*\n\n)?### .*\n\n.*\n\n\| System \|.* [↑↓] \|\n\| :-- \| --: \|")
_LATEX = re.compile(r"% Written by reportgen\. ")
_ORIGINALS = (".pra", ".sum", ".seg.scr", ".sys.scr", ".cats", ".totals")


def is_own_file(path: Path) -> bool:
    try:
        with path.open("rb") as file:
            start = file.read(_START_BYTES).decode("utf-8", "replace")
            file.seek(max(0, path.stat().st_size - len(SUMMARY_END)))
            if file.read() == SUMMARY_END.encode():
                return True
    except OSError:
        return False
    if path.suffix == ".jsonl" and path.stem in FIRST_COLUMNS:
        return _is_table(start, FIRST_COLUMNS[path.stem])
    has_own_start = any(pattern.match(start) for pattern in (_PAGE, _PACK, _SITE_LIST, _FIRST_SUMMARY, _LATEX))
    return has_own_start or _is_original(path)


def _is_table(start: str, columns: Sequence[str]) -> bool:
    """True if the file is empty, or its first row has these columns."""
    first_row = start.partition("\n")[0]
    return not start or (
        first_row.startswith(f'{{"{columns[0]}": ') and all(f'"{name}": ' in first_row for name in columns)
    )


def _is_original(path: Path) -> bool:
    """True for a file of --originals, known by its siblings: only reportgen writes both TERp's and Hjerson's."""
    stems = [path.name.removesuffix(suffix) for suffix in _ORIGINALS if path.name.endswith(suffix)]
    return any(all(path.with_name(stem + suffix).is_file() for suffix in _ORIGINALS) for stem in stems)
