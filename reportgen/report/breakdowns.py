"""Scores by kind of segment, word accuracy by kind of word, and histograms."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

import numpy as np

from reportgen.compute.arrays import Array
from reportgen.errors.checks import CHECKS
from reportgen.rank.metric import Metric
from reportgen.report.context import Context
from reportgen.report.table import Heading, Row, Table, number, query

_MOST_BUCKETS = 200
_MOST_CHARTED_BUCKETS = 20
_MOST_COLOURED_SYSTEMS = 6
_MOST_SPAN_CATEGORIES = 12
_LENGTH_DIFFERENCE_EDGES = (-20, -10, -5, -2, 0, 1, 3, 6, 11, 21)


def _by_system(
    context: Context,
    caption: str,
    columns: Sequence[Heading],
    values: Array,
    decimals: int,
    shape: str,
    part: str,
    axis: str,
    note: str = "",
) -> Table:
    """`values` is [system, column]. Many systems get a heat map, and very many columns no chart."""
    order = context.standings.order
    if len(columns) > _MOST_CHARTED_BUCKETS:
        headings = [context.system_heading(system) for system in order]
        rows = [
            Row(column, [number(value, decimals) for value in own])
            for column, own in zip(columns, values[order].T.tolist(), strict=True)
        ]
        return Table(caption, "Group", headings, rows, note, part)
    rows = [
        Row(context.system_heading(system), [number(value, decimals) for value in values[system].tolist()])
        for system in order
    ]
    chart = shape if len(order) <= _MOST_COLOURED_SYSTEMS else "heatmap"
    return Table(caption, "System", columns, rows, note, part, chart, axis)


def scores_by_segment(context: Context, key: str, metric: Metric) -> Table:
    facet = context.segment_facets[key]
    sizes = np.bincount(facet.of_segment, minlength=len(facet.buckets))
    shown = np.sort(np.argsort(-sizes, kind="stable")[: min(_MOST_BUCKETS, np.count_nonzero(sizes))])
    by_bucket = np.argsort(facet.of_segment, kind="stable")
    starts = np.cumsum(sizes) - sizes
    sums = np.stack(
        [
            metric.statistics[:, by_bucket[starts[bucket] : starts[bucket] + sizes[bucket]]].sum(axis=1)
            for bucket in shown
        ],
        axis=1,
    )
    columns = [
        Heading(f"{facet.buckets[bucket]} (n={sizes[bucket]:,})", part=query(group=f"{key}={facet.buckets[bucket]}"))
        for bucket in shown
    ]
    note = "n is the number of segments."
    if len(facet.buckets) > _MOST_BUCKETS:
        note += f" The {_MOST_BUCKETS} largest groups are shown."
    caption, shape = f"{metric.label} by {facet.title.lower()}", "lines" if facet.ordered else "bars"
    part = query(view="segments", metric=metric.name, sort="worst")
    table = _by_system(
        context, caption, columns, metric.formula(sums), metric.decimals, shape, part, metric.label, note
    )
    return replace(table, lower_is_better=not metric.higher_is_better)


def accuracy_by_word(context: Context, key: str) -> Table:
    facet = context.word_facets[key]
    values, sizes = context.word_accuracy(key)
    shown = np.flatnonzero(sizes)
    columns = [
        Heading(f"{facet.buckets[bucket]} (n={sizes[bucket]:,.0f})", part=query(words=f"{key}:{facet.buckets[bucket]}"))
        for bucket in shown
    ]
    note = "How well the output's words match the reference's, in any order. n is the number of reference words."
    if not context.kinds_by_bucket[key]["hyp"][..., 1:].any(axis=(1, 2)).all():
        note += " Where a system's own words have no such annotation, the figure is recall alone."
    shape = "lines" if facet.ordered else "bars"
    return _by_system(
        context,
        f"Word F-measure by {facet.title.lower()}",
        columns,
        values[:, shown],
        1,
        shape,
        query(view="segments"),
        "F-measure (%)",
        note,
    )


def histogram(context: Context, key: str) -> Table:
    scores = context.segment_scores[key]
    if key == "length_difference":
        edges, note = list(map(float, _LENGTH_DIFFERENCE_EDGES)), "The output's words minus the reference's."
    else:
        edges, note = _round_edges(scores.values), ""
    bounds = list(pairwise([-np.inf, *edges, np.inf]))
    counts = np.array([((scores.values >= low) & (scores.values < high)).sum(axis=1) for low, high in bounds]).T
    columns = [
        Heading(_bin_name(low, high, whole=key == "length_difference"), part=query(min=_bound(low), below=_bound(high)))
        for low, high in bounds
    ]
    shown = np.flatnonzero(counts.any(axis=0))
    caption = f"Segments by {scores.label if key != 'length_difference' else scores.label.lower()}"
    return _by_system(
        context,
        caption,
        [columns[place] for place in shown],
        counts[:, shown],
        0,
        "bars",
        query(view="segments", metric=key),
        "Segments",
        note,
    )


def _round_edges(values: Array) -> list[float]:
    """About ten bins with round edges, between the values that are not outliers."""
    rated = values[~np.isnan(values)]
    low, high = np.quantile(rated, [0.01, 0.99]) if len(rated) else (0, 0)
    if low == high:
        return [float(low)]
    magnitude = 10 ** np.floor(np.log10((high - low) / 12))
    step = next(size * magnitude for size in (1, 2, 5, 10) if (high - low) / (size * magnitude) <= 12)
    return [round(float(step * place), 10) for place in range(int(np.floor(low / step)) + 1, int(np.ceil(high / step)))]


def _bound(value: float) -> str | None:
    return None if np.isinf(value) else f"{value:.10g}"


def _bin_name(low: float, high: float, whole: bool) -> str:
    if np.isinf(low):
        name = f"< {high:g}"
    elif np.isinf(high):
        name = f"≥ {low:g}" if np.isfinite(low) else "all"
    else:
        name = f"{low:g}" if whole and high == low + 1 else f"{low:g} to {high - whole:g}"
    return name.replace("-", "−")


def checks_table(context: Context) -> Table | None:
    failed = {name: flags.sum(axis=1) for name, flags in context.results.checks.failed.items() if flags.any()}
    if not failed:
        return None
    columns = [Heading(CHECKS[name], part=query(check=name)) for name in failed]
    rows = [
        Row(context.system_heading(system), [f"{counts[system]:,}" for counts in failed.values()])
        for system in context.standings.order
    ]
    return Table(
        "Segments that fail a check",
        "System",
        columns,
        rows,
        "Checks that no output fails are left out.",
        query(view="segments"),
    )


def spans_table(context: Context) -> Table | None:
    spans = context.results.run.spans
    counts = Counter((span.system, span_category(span.category, span.severity)) for span in spans)
    categories = [
        name
        for name, _ in Counter(span_category(span.category, span.severity) for span in spans).most_common(
            _MOST_SPAN_CATEGORIES
        )
    ]
    if not categories:
        return None
    columns = [Heading("All", part=query(marked="*")), *(Heading(name, part=query(marked=name)) for name in categories)]
    totals, rows = Counter(span.system for span in spans), []
    for system in context.standings.order:
        name = context.results.systems[system]
        rows.append(
            Row(
                context.system_heading(system),
                [f"{count:,}" for count in (totals[name], *(counts[name, category] for category in categories))],
            )
        )
    return Table(
        "Errors that people marked",
        "System",
        columns,
        rows,
        "The commonest categories, summed over all raters.",
        query(view="segments"),
    )


def span_category(category: str, severity: str) -> str:
    return category or severity or "unlabelled"
