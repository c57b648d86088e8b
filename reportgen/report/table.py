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
    # Where its bar begins and ends, and where an interval's dot is, as shares of the room for it.
    bar: tuple[float, ...] = ()


def number_cell(value: float, decimals: int = 1, link: str = "") -> Cell:
    return Cell(number(value, decimals), link, value=None if math.isnan(value) else float(value))


def count_cell(count: int, link: str = "") -> Cell:
    return Cell(f"{count:,}", link, value=int(count))


def segments_cell(count: int, link: str) -> Cell:
    """A count of segments, which its link opens. A count of none has no link."""
    return count_cell(count, link) if count else Cell("0", style="none", value=0)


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
    style: str = ""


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

    @property
    def slices(self) -> list[list[float]]:
        """For a stacked chart: each cell's width, and last the rest of its row, in percent of the longest row."""
        if not self.chart or self.chart.kind != "stacked":
            return []
        values = [[0 if isinstance(cell, str) else cell.value or 0 for cell in row.cells] for row in self.rows]
        longest = max(map(sum, values), default=0) or 1
        return [[round(100 * each / longest, 1) for each in (*row, longest - sum(row))] for row in values]

    def transposed(self, corner: str) -> "Table":
        """Rows become columns. The chart would no longer match, and is dropped."""
        rows = [Row(column, [row.cells[place] for row in self.rows]) for place, column in enumerate(self.columns)]
        return replace(self, corner=corner, columns=[row.heading for row in self.rows], rows=rows, chart=None)
