"""The report's one kind of table. The page draws its charts from these tables, so the two cannot disagree."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple
from urllib.parse import quote

from reportgen.rank.metric import Metric


class Cell(NamedTuple):
    text: str
    link: str = ""
    note: str = ""  # a smaller second line
    style: str = ""
    interval: tuple[float, float] | None = None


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


@dataclass(frozen=True)
class Table:
    caption: str
    corner: str
    columns: Sequence[Heading]
    rows: Sequence[Row]
    note: str = ""
    part: str = ""  # set where plain cells become links
    chart: str = ""  # intervals, stacked, lines, bars or heatmap
    axis: str = ""
    lower_is_better: bool = False


def query(**state: object) -> str:
    return "&".join(f"{name}={quote(str(value), safe=':')}" for name, value in state.items() if value is not None)


def link(view: str, **state: object) -> str:
    return f"#{query(view=view, **state)}"


def segments_link(**state: object) -> str:
    return link("segments", **state)


def number(value: float, decimals: int = 1, signed: bool = False) -> str:
    if math.isnan(value):
        return "–"
    return f"{value:{'+' if signed else ''}z,.{decimals}f}".replace("-", "−")


def score(metric: Metric, value: float) -> str:
    return number(value, metric.decimals)


def p_value(p: float) -> str:
    return "p < 0.001" if p < 0.000_95 else f"p = {p:.3f}" if p < 0.1 else f"p = {p:.2f}"
