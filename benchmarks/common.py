"""What the benchmarks share: where the data is, and how results are printed."""

import os
import re
from pathlib import Path

ROOT = Path(__file__).parents[1]
DATA = Path(os.environ.get("REPORTGEN_DATA", ROOT.parent / "shared" / "data"))


def sets(*patterns):
    found = sorted(path for pattern in patterns for path in DATA.glob(pattern))
    if not found:
        raise SystemExit(f"No test sets in {DATA}. Set REPORTGEN_DATA to the folder that holds them.")
    return found


def year_of(name):
    """Sets of one year share their text, so a year is left out of training as a whole."""
    match = re.search(r"wmt(\d\d)", name)
    return 2000 + int(match[1]) if match else {"mqm-ted-en-de": 2021, "qrev-en-hr": 2020}.get(name, 2009)


def print_table(title, header, rows, decimals=3):
    def cell(value):
        return f"{value:.{decimals}f}" if isinstance(value, float) else str(value)

    print(f"\n### {title}\n")
    for row in (header, ["---"] * len(header), *rows):
        print(f"| {' | '.join(map(cell, row))} |", flush=True)
