"""Tables with a row and a column for each system: head to head, and the words that two systems have in common."""

from collections.abc import Callable

from reportgen.report.formatting import link, number
from reportgen.report.headings import system_heading
from reportgen.report.table import Cell, Heading, Row, Table, number_cell
from reportgen.results import Results
from reportgen.stats.likeness import Likeness

# With more systems the columns are numbered, and a cell has room for only a mark or one figure.
_MOST_SYSTEMS_IN_FULL = 6


def head_to_head(results: Results) -> Table:
    metric, is_compact = results.standings.metrics[results.standings.rank_by], _is_compact(results)
    found = results.standings.comparisons[metric.name]

    def cell(own: int, other: int) -> Cell:
        style, mark = (
            ("win", "▲") if found.beats[own, other] else ("loss", "▼") if found.beats[other, own] else ("", "")
        )
        if is_compact:
            return Cell(mark or "·", style=style)
        text = f"{mark} {number(found.delta[own, other], metric.decimals, signed=True)}".strip()
        return number_cell(found.delta[own, other])._replace(text=text, style=style)

    note = "▲ The row's system is significantly better than the column's; ▼ significantly worse"
    return _matrix(
        results, f"Head to head on {metric.label}", f"{note}; · neither." if is_compact else f"{note}.", cell
    )


def likeness_table(results: Results, likeness: Likeness) -> Table:
    def cell(own: int, other: int) -> Cell:
        share = float(likeness.shared_words[own, other])
        note = "" if _is_compact(results) else f"{likeness.identical[own, other]:,} identical"
        return Cell(f"{share:.0f}", note=note, value=share)

    note = "Segment by segment, in any order. Systems that agree may both be wrong."
    return _matrix(results, "Words in common, %", note, cell)


def _is_compact(results: Results) -> bool:
    return len(results.systems) > _MOST_SYSTEMS_IN_FULL


def _matrix(results: Results, caption: str, note: str, cell_of: Callable[[int, int], Cell]) -> Table:
    """`cell_of` takes the row's system and the column's. Each cell links to Compare for those two."""
    names, order = results.systems, results.standings.order

    def cell(own: int, other: int) -> Cell:
        target = link("compare", a=names[other], b=names[own])
        return Cell("") if own == other else cell_of(own, other)._replace(link=target)

    columns, rows = [], []
    for place, system in enumerate(order, 1):
        heading, column = system_heading(results, system), Heading(names[system])
        if _is_compact(results):
            heading, column = heading._replace(text=f"{place}. {heading.text}"), Heading(str(place), hint=heading.text)
        columns.append(column)
        rows.append(Row(heading, [cell(system, other) for other in order]))
    return Table(caption=caption, corner="System", columns=columns, rows=rows, note=note)
