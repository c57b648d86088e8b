"""Tables of systems by buckets: of segments, of words, and of a score's ranges."""

import math
from dataclasses import replace

from reportgen.columns import LENGTH_DIFFERENCE
from reportgen.metrics.metric import Metric
from reportgen.report.formatting import query
from reportgen.report.headings import rows_by_system
from reportgen.report.names import worded
from reportgen.report.table import Chart, Heading, Table, count_cell, number_cell
from reportgen.results import Results
from reportgen.stats.buckets import MOST_SCORED_BUCKETS

_MOST_CHARTED_BUCKETS = 20
_MOST_COLOURED_SYSTEMS = 6


def scores_by_segment(results: Results, key: str, metric: Metric) -> Table:
    grouping, found = results.figures.segment_groupings[key], results.figures.bucket_scores[key, metric.name]
    note = "n is the number of segments."
    if len(grouping.buckets) > MOST_SCORED_BUCKETS:
        note += f" The {MOST_SCORED_BUCKETS} largest groups are shown."
    table = Table(
        caption=f"{metric.label} by {grouping.title.lower()}",
        corner="System",
        columns=[
            Heading(f"{bucket} (n={size:,})", part=query(group=f"{key}={bucket}"))
            for bucket, size in zip(found.buckets, found.sizes, strict=True)
        ],
        rows=rows_by_system(
            results, lambda system: [number_cell(score, metric.decimals) for score in found.scores[system]]
        ),
        note=note,
        part=query(view="segments", metric=metric.name, sort="worst"),
        chart=Chart("lines" if grouping.ordered else "bars", metric.label, not metric.spec.higher_is_better),
    )
    return _fit_to_page(table)


def accuracy_by_word(results: Results, key: str) -> Table:
    grouping, found = results.figures.word_groupings[key], results.figures.word_accuracy[key]
    note = "How well the output's words match the reference's, in any order. n is the number of reference words."
    if found.has_recall_alone:
        note += " Where a system's own words have no such annotation, the figure is recall alone."
    table = Table(
        caption=f"Word F-measure by {grouping.title.lower()}",
        corner="System",
        columns=[
            Heading(f"{bucket} (n={size:,.0f})", part=query(words=f"{key}:{bucket}"))
            for bucket, size in zip(found.buckets, found.sizes, strict=True)
        ],
        rows=rows_by_system(results, lambda system: list(map(number_cell, found.f_measure[system]))),
        note=worded(results.standard, note),
        part=query(view="segments"),
        chart=Chart("lines" if grouping.ordered else "bars", "F-measure (%)"),
    )
    return _fit_to_page(table)


def histogram_table(results: Results, key: str) -> Table:
    label, found = results.figures.segment_scores[key].label, results.figures.histograms[key]
    counts_words = key == LENGTH_DIFFERENCE
    table = Table(
        caption=f"Segments by {label.lower() if counts_words else label}",
        corner="System",
        columns=[
            Heading(_bin_name(low, high, counts_words), part=query(min=_bound(low), below=_bound(high)))
            for low, high in found.bins
        ],
        rows=rows_by_system(results, lambda system: list(map(count_cell, found.counts[system]))),
        note=worded(results.standard, "The output's words minus the reference's.") if counts_words else "",
        part=query(view="segments", metric=key),
        chart=Chart("bars", "Segments"),
    )
    return _fit_to_page(table)


def _fit_to_page(table: Table) -> Table:
    """Fits the table to the page: very many buckets become rows, and many systems get a heat map."""
    if len(table.columns) > _MOST_CHARTED_BUCKETS:
        return table.transposed("Group")
    if table.chart and len(table.rows) > _MOST_COLOURED_SYSTEMS:
        return replace(table, chart=table.chart._replace(kind="heatmap"))
    return table


def _bound(value: float) -> str | None:
    return None if math.isinf(value) else f"{value:.10g}"


def _bin_name(low: float, high: float, is_whole: bool) -> str:
    if math.isinf(low):
        name = "all" if math.isinf(high) else f"< {high:g}"
    elif math.isinf(high):
        name = f"≥ {low:g}"
    elif not is_whole:
        name = f"{low:g} to {high:g}"
    else:
        name = f"{low:g}" if high == low + 1 else f"{low:g} to {high - 1:g}"
    return name.replace("-", "−")
