"""Headings and choices that several views share."""

from collections.abc import Callable, Sequence

from reportgen.metrics.metric import Metric
from reportgen.report.formatting import link, query
from reportgen.report.table import Cell, Heading, Row
from reportgen.results import Results

_PALETTE_SIZE = 10

# An option of a menu: its value in the URL fragment, and its label.
Choice = tuple[str, str]


def colour_of(results: Results, system: int) -> str:
    """A system's CSS colour. With more systems than colours they go by rank, so that close rivals still differ."""
    place = system if len(results.systems) <= _PALETTE_SIZE else results.standings.order.index(system)
    return f"system-{place % _PALETTE_SIZE}"


def system_heading(results: Results, system: int) -> Heading:
    name = results.systems[system]
    return Heading(name, link("system", system=name), query(system=name), colour_of(results, system))


def rows_by_system(results: Results, cells_of: Callable[[int], Sequence[Cell | str]]) -> list[Row]:
    """A row for each system, best first."""
    return [Row(system_heading(results, system), cells_of(system)) for system in results.standings.order]


def text_heading(results: Results, text: str) -> Heading:
    """The heading of a column of text in the target language."""
    return Heading(text, is_text=True, direction="rtl" if results.language.right_to_left else "ltr")


def metric_heading(metric: Metric) -> Heading:
    return Heading(f"{metric.label} {'↑' if metric.spec.higher_is_better else '↓'}", hint=metric.spec.explanation)


def system_choices(results: Results) -> list[Choice]:
    return [(results.systems[system], results.systems[system]) for system in results.standings.order]


def metric_choices(results: Results) -> list[Choice]:
    return [(metric.name, metric.label) for metric in results.standings.headline_metrics]
