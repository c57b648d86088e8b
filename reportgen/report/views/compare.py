"""Compare: all pairs head to head. assets/js/compare/compare.js fills in the two systems that the reader picks."""

from dataclasses import dataclass

from reportgen.ngrams.lists import METHODS
from reportgen.report.formatting import number
from reportgen.report.headings import Choice, system_choices, system_heading
from reportgen.report.links import link
from reportgen.report.names import NGRAM_METHODS
from reportgen.report.table import Cell, Heading, Row, Table, number_cell
from reportgen.report.views.view import View
from reportgen.results import Results
from reportgen.stats.standings import Standings

# With more systems the matrix has room for marks only.
_MOST_SYSTEMS_WITH_FIGURES = 6


@dataclass(frozen=True, kw_only=True)
class Compare:
    system_choices: list[Choice]
    default_from: str
    default_to: str
    shows_text: bool
    list_choices: list[Choice]  # empty without text
    head_to_head: Table


def _build(results: Results) -> Compare | None:
    pair = results.figures.featured_pair
    if pair is None:
        return None
    return Compare(
        system_choices=system_choices(results),
        default_from=results.systems[pair.rival],
        default_to=results.systems[pair.leader],
        shows_text=results.shows_text,
        list_choices=[(method, NGRAM_METHODS[method]) for method in METHODS if results.shows_text and results.ngrams],
        head_to_head=head_to_head(results),
    )


def head_to_head(results: Results) -> Table:
    standings = results.standings
    is_compact = len(standings.order) > _MOST_SYSTEMS_WITH_FIGURES
    columns, rows = [], []
    for place, system in enumerate(standings.order, 1):
        heading = system_heading(results, system)
        if is_compact:
            columns.append(Heading(str(place), hint=heading.text))
            heading = heading._replace(text=f"{place}. {heading.text}")
        else:
            columns.append(Heading(heading.text))
        rows.append(Row(heading, [_duel(standings, system, other, is_compact) for other in standings.order]))
    note = "▲ The row's system is significantly better than the column's; ▼ significantly worse"
    return Table(
        caption=f"Head to head on {standings.metrics[standings.rank_by].label}",
        corner="System",
        columns=columns,
        rows=rows,
        note=f"{note}; · neither." if is_compact else f"{note}.",
    )


def _duel(standings: Standings, own: int, other: int, is_compact: bool) -> Cell:
    if own == other:
        return Cell("")
    found, style, mark = standings.comparisons[standings.rank_by], "", ""
    if found.beats[own, other]:
        style, mark = "win", "▲"
    elif found.beats[other, own]:
        style, mark = "loss", "▼"
    target = link("compare", a=standings.systems[other], b=standings.systems[own])
    if is_compact:
        return Cell(mark or "·", target, style=style)
    delta, decimals = found.delta[own, other], standings.metrics[standings.rank_by].decimals
    text = f"{mark} {number(delta, decimals, signed=True)}".strip()
    return number_cell(delta, link=target)._replace(text=text, style=style)


VIEW = View("compare", "Compare", _build, script="compare/compare")
