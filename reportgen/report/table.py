"""The report's one kind of table. The page draws its charts from these tables, so the two cannot disagree."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Literal, NamedTuple

from reportgen.report.formatting import number


class Cell(NamedTuple):
    text: str
    link: str = ""
    note: str = ""  # a smaller second line
    style: str = ""
    # Unrounded, for charts and CSV.
    value: float | None = None
    interval: tuple[float, float] | None = None


def number_cell(value: float, decimals: int = 1, link: str = "") -> Cell:
    return Cell(number(value, decimals), link, value=None if math.isnan(value) else float(value))


def count_cell(count: int, link: str = "") -> Cell:
    return Cell(f"{count:,}", link, value=int(count))


class Heading(NamedTuple):
    text: str
    link: str = ""
    # Part of the link of every cell in this row or column; the page joins the parts, which keeps the file small.
    part: str = ""
    colour: str = ""  # the name of a CSS variable
    hint: str = ""
    is_text: bool = False  # the column holds words, not figures
    direction: str = "auto"  # of its words; a right-to-left sentence may well begin with a Latin name
    pieces: Sequence[tuple[str, bool]] = ()  # the text again, cut into pieces that are stressed or not


class Row(NamedTuple):
    heading: Heading
    cells: Sequence[Cell | str]
    rule_above: bool = False


class Chart(NamedTuple):
    kind: Literal["intervals", "stacked", "lines", "bars", "heatmap", "curves"]
    axis: str  # the title of the axis of values
    lower_is_better: bool = False


@dataclass(frozen=True, kw_only=True)
class Table:
    caption: str
    corner: str
    columns: Sequence[Heading]
    rows: Sequence[Row]
    note: str = ""
    part: str = ""  # set where every cell is a link, made of this part and those of its row and column
    chart: Chart | None = None

    def transposed(self, corner: str) -> "Table":
        """Rows become columns. The chart would no longer match, and is dropped."""
        rows = [Row(column, [row.cells[place] for row in self.rows]) for place, column in enumerate(self.columns)]
        return replace(self, corner=corner, columns=[row.heading for row in self.rows], rows=rows, chart=None)
