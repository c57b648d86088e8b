"""How many of each check's flags were true when read. The verdicts are model-labelled.

python benchmarks/verdicts.py

flags/CHECK.tsv has a row for each flag that was read: its `set` in the data folder, `system`, `segment` (from 1, in the
whole set), `verdict` (true or false) and a `note` on the kind of a false one. It holds none of the data's text.
"""

import csv
from collections import Counter
from pathlib import Path

from common import print_table

FOLDER = Path(__file__).parent / "flags"
IS_TRUE = {"true": True, "false": False}


def read_verdicts(path):
    with path.open(encoding="utf-8", newline="") as file:
        rows = csv.DictReader(file, delimiter="\t", quoting=csv.QUOTE_NONE, restval="")
        return [row | {"segment": int(row["segment"]), "verdict": IS_TRUE[row["verdict"]]} for row in rows]


def main():
    rows = []
    for path in sorted(FOLDER.glob("*.tsv")):
        verdicts = read_verdicts(path)
        false = Counter(row["note"] for row in verdicts if not row["verdict"])
        kinds = "; ".join(f"{note} ({count})" for note, count in false.most_common())
        rows.append([f"`{path.stem}`", len(verdicts), len(verdicts) - false.total(), kinds])
    print_table("Flags that were read, model-labelled", ["Check", "Read", "True", "The false ones"], rows)


if __name__ == "__main__":
    main()
