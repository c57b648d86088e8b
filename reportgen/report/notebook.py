"""Parts of the page for a notebook: its charts as plotly figures, and one segment in TERp's markup."""

import html
from collections.abc import Callable
from functools import cache
from typing import TYPE_CHECKING, Any

from markupsafe import Markup

from reportgen.exceptions import InputError, require_known
from reportgen.needs import REFERENCE
from reportgen.report.alignment import whole_alignment
from reportgen.report.colour_fallback import light_colours
from reportgen.report.distributions import error_profile, gravity_table
from reportgen.report.headings import system_heading
from reportgen.report.ranking import score_cell
from reportgen.report.recurring import CAPTION, top_recurring
from reportgen.report.rendering import page_styles, read_asset, render
from reportgen.report.table import Cell, Table
from reportgen.results import Results

if TYPE_CHECKING:
    from plotly.graph_objects import Figure

_MOST_RECURRING = 10
_PIXELS_PER_ROW, _PIXELS_AROUND_ROWS = 34, 170


class Html(str):
    """Text that a notebook displays as HTML."""

    __slots__ = ()

    def _repr_html_(self) -> str:
        return str(self)


def require_words(results: Results, what: str, needs_text: bool = False) -> None:
    if not results.has_reference:
        raise InputError(f"{what} needs {REFERENCE.what}. Add one to the run.")
    if needs_text and not results.shows_text:
        raise InputError(f"{what} quotes the texts. Analyse the run without no_text.")


def segment_html(results: Results, segment: int, system: str | None) -> Html:
    """`segment` counts from 1."""
    require_words(results, "An alignment", needs_text=True)
    if not 1 <= segment <= results.run.segment_count:
        raise InputError(f"There is no segment {segment}. They count from 1 to {results.run.segment_count:,}.")
    if system is not None:
        require_known("system", system, results.systems)
    systems = results.standings.order if system is None else [results.systems.index(system)]
    # The template nests the styles in its own class, so that they leave the notebook's alone.
    styles = page_styles("theme", "overview", "grid").replace(":root", Markup("&"))
    sentences = [whole_alignment(results, each, segment - 1) for each in systems]
    return Html("".join(render("notebook.html", {"styles": styles, "sentences": sentences})))


def _label(text: str) -> str:
    """plotly reads tags and entities in a label, and TeX between dollar signs."""
    return html.escape(text, quote=False).replace("$", "&#36;")


@cache
def _colour(name: str) -> str:
    colours = light_colours(read_asset("css/theme.css") + read_asset("css/bars.css"))
    return colours.get(f"--{name}", colours["--neutral"])


def _figure(title: str, axis: str, rows: list[str], traces: list[dict[str, Any]]) -> "Figure":
    """Each trace has a value for each row. Rows go by number, since plotly would read the name 1000 as a place."""
    from plotly.graph_objects import Figure

    places = list(range(len(rows)))
    layout = {
        "template": "plotly_white",
        "title": {"text": _label(title)},
        "height": _PIXELS_AROUND_ROWS + _PIXELS_PER_ROW * len(rows),
        "barmode": "stack",
        "legend": {"traceorder": "normal", "orientation": "h", "y": 1, "yanchor": "bottom"},
        "xaxis": {"title": {"text": _label(axis)}},
        "yaxis": {"tickvals": places, "ticktext": list(map(_label, rows)), "range": [len(rows) - 0.5, -0.5]},
    }
    return Figure([trace | {"y": places} for trace in traces], layout)


def _bars(name: str, colour: str, values: list[float | None]) -> dict[str, Any]:
    return {"type": "bar", "orientation": "h", "name": _label(name), "x": values, "marker": {"color": _colour(colour)}}


def _stacked(table: Table) -> "Figure":
    values = [[cell.value if isinstance(cell, Cell) else None for cell in row.cells] for row in table.rows]
    traces = [_bars(each.text, each.colour, [row[place] for row in values]) for place, each in enumerate(table.columns)]
    return _figure(
        table.caption, table.chart.axis if table.chart else "", [row.heading.text for row in table.rows], traces
    )


def _ranking(results: Results) -> "Figure":
    standings = results.standings
    metric = standings.metrics[standings.rank_by]
    cells = [score_cell(results, metric, system) for system in standings.order]
    headings = [system_heading(results, system) for system in standings.order]
    below, above = (
        [None if cell.value is None or not cell.interval else abs(cell.interval[end] - cell.value) for cell in cells]
        for end in (0, 1)
    )
    dots = {
        "type": "scatter",
        "mode": "markers",
        "name": _label(metric.label),
        "x": [cell.value for cell in cells],
        "error_x": {"array": above, "arrayminus": below, "color": _colour("neutral")},
        "marker": {"size": 10, "color": [_colour(heading.colour) for heading in headings]},
    }
    axis = f"{metric.label} ({'higher' if metric.spec.higher_is_better else 'lower'} is better), with 95% intervals"
    return _figure(f"Ranking by {metric.label}", axis, [heading.text for heading in headings], [dots])


def _classes(results: Results) -> "Figure":
    require_words(results, "The figure 'classes'")
    return _stacked(error_profile(results).variants[0].table)


def _recurring(results: Results) -> "Figure":
    errors, traces = top_recurring(results, _MOST_RECURRING), []
    for heading in (system_heading(results, system) for system in results.standings.order):
        counts = [next((each.segments for each in error.counts if each.system == heading.text), 0) for error in errors]
        traces.append(_bars(heading.text, heading.colour, list(map(float, counts))))
    rows = [f"{error.wrote} (expected: {error.expected})" if error.expected else error.wrote for error in errors]
    return _figure(CAPTION if errors else f"{CAPTION}: none to show", "Segments", rows, traces)


FIGURES: dict[str, Callable[[Results], "Figure"]] = {
    "ranking": _ranking,
    "classes": _classes,
    "ngrams": _recurring,
    "problems": lambda results: _stacked(gravity_table(results, is_stacked=True)),
}
