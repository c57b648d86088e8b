"""Breakdowns: by kind of segment and of word, histograms, checks, people's marks and further measures."""

from dataclasses import dataclass

from reportgen.checks.running import all_checks
from reportgen.compute.axes import PerSystem
from reportgen.metrics.metric import Role
from reportgen.report.bucket_tables import accuracy_by_word, histogram_table, scores_by_segment
from reportgen.report.distributions import error_headings
from reportgen.report.formatting import query, segments_link, shortened
from reportgen.report.headings import (
    Choice,
    metric_choices,
    metric_heading,
    rows_by_system,
    text_heading,
)
from reportgen.report.judges import judges_table
from reportgen.report.names import ERROR_METHODS
from reportgen.report.ranking import score_cell
from reportgen.report.table import Cell, Heading, Row, Table, count_cell, number_cell
from reportgen.report.views.view import View
from reportgen.results import Results

_ORDER_HEADINGS = {"hamming": "Hamming ↓", "kendall": "Kendall ↓", "ulam": "Ulam ↓", "spearman": "Spearman ↑"}
# There can be over a dozen checks, so they are the rows unless the systems are too many to be the columns.
_MOST_SYSTEMS_AS_COLUMNS = 6


@dataclass(frozen=True, kw_only=True)
class Breakdowns:
    segment_choices: list[Choice]
    metric_choices: list[Choice]
    by_segment: dict[tuple[str, str], Table]  # by grouping and metric
    word_choices: list[Choice]
    by_word: dict[str, Table]
    histogram_choices: list[Choice]
    histograms: dict[str, Table]
    checks: Table | None
    has_a_column_per_check: bool
    unchecked: list[str]  # labels
    judges: Table | None
    worth_a_look: Table | None
    spans: Table | None
    consensus: Table | None
    further: list[Table]


def _build(results: Results) -> Breakdowns:
    figures, metrics = results.figures, results.standings.metrics
    histogram_choices = [(key, figures.segment_scores[key].label) for key in figures.histograms]
    has_a_column_per_check = len(results.systems) > _MOST_SYSTEMS_AS_COLUMNS
    return Breakdowns(
        segment_choices=[(key, grouping.title) for key, grouping in figures.segment_groupings.items()],
        metric_choices=metric_choices(results),
        by_segment={(key, name): scores_by_segment(results, key, metrics[name]) for key, name in figures.bucket_scores},
        word_choices=[(key, figures.word_groupings[key].title) for key in figures.word_accuracy],
        by_word={key: accuracy_by_word(results, key) for key in figures.word_accuracy},
        histogram_choices=histogram_choices,
        histograms={key: histogram_table(results, key) for key in figures.histograms},
        checks=_checks_table(results, has_a_column_per_check) if figures.check_counts.by_check else None,
        has_a_column_per_check=has_a_column_per_check,
        unchecked=[check.label for name, check in all_checks().items() if name not in results.checks.problems],
        judges=judges_table(results),
        worth_a_look=_worth_a_look_table(results) if figures.check_counts.worth_a_look else None,
        spans=_spans_table(results) if figures.span_counts.by_category else None,
        consensus=_consensus_table(results) if figures.consensus and results.shows_text else None,
        further=[_further_scores_table(results), _block_rates_table(results)] if results.has_reference else [],
    )


def _counts_table(results: Results, caption: str, note: str, columns: list[tuple[Heading, PerSystem]]) -> Table:
    return Table(
        caption=caption,
        corner="System",
        columns=[heading for heading, _ in columns],
        rows=rows_by_system(results, lambda system: [count_cell(counts[system]) for _, counts in columns]),
        note=note,
        part=query(view="segments"),
    )


def _checks_table(results: Results, has_a_column_per_check: bool) -> Table:
    counts = results.figures.check_counts
    columns = [(Heading("Any", part=query(check="*")), counts.any_check)]
    columns += [
        (Heading(cause.label, part=query(cause=name)), counts.by_cause[name])
        for name, cause in results.checks.causes.items()
    ]
    table = _counts_table(results, "Segments that fail a check", "Each counts once, under its cause.", columns)
    return table if has_a_column_per_check else table.transposed("Check")


def _worth_a_look_table(results: Results) -> Table:
    columns = [
        (Heading(results.checks.findings[name].label, part=query(check=name)), counts)
        for name, counts in results.figures.check_counts.worth_a_look.items()
    ]
    note = "Hints: many are harmless, so they fail no output."
    return _counts_table(results, "Segments that are worth a look", note, columns)


def _spans_table(results: Results) -> Table:
    by_category, total = results.figures.span_counts
    columns = [(Heading("All", part=query(marked="*")), total)]
    columns += [(Heading(name, part=query(marked=name)), counts) for name, counts in by_category.items()]
    note = "The commonest categories. A segment counts once, however many raters marked it."
    return _counts_table(results, "Segments in which people marked an error", note, columns)


def _consensus_table(results: Results) -> Table:
    rows = []
    for place in results.figures.consensus:
        output = results.texts.output_of[place.system, place.segment]
        text, reference = results.texts.outputs[output], results.words.pairs.ref_text(output)
        agreed = ", ".join(dict.fromkeys(text[start:end] for start, end in place.spans))
        heading = Heading(str(place.segment + 1), f"#segment={place.segment + 1}")
        rows.append(Row(heading, [shortened(agreed), shortened(text), shortened(reference)]))
    return Table(
        caption="Where the systems agree against the reference",
        corner="Segment",
        columns=[text_heading(results, text) for text in ("Agreed words", "One output", "Reference")],
        rows=rows,
        note="At least four in five of the other systems chose these words too, and no reference has them.",
    )


def _further_scores_table(results: Results) -> Table:
    metrics, measures = results.standings.metrics_with(Role.FURTHER), results.figures.order_measures

    def cells(system: int) -> list[Cell]:
        moved = segments_link(system=results.systems[system], error="flag:owl")
        scores = [score_cell(results, metric, system) for metric in metrics]
        return scores + [number_cell(measures[name][system], 3, moved) for name in _ORDER_HEADINGS]

    return Table(
        caption="Further scores",
        corner="System",
        columns=[*map(metric_heading, metrics), *map(Heading, _ORDER_HEADINGS.values())],
        rows=rows_by_system(results, cells),
        note="The last four measure the order of the linked words, as means over the segments: "
        "three distances from 0 to 1, and a correlation.",
    )


def _block_rates_table(results: Results) -> Table:
    rates = [results.figures.block_rates[error] for error in ERROR_METHODS["single"].errors]
    return Table(
        caption="Block rates",
        corner="System",
        columns=error_headings("single"),
        rows=rows_by_system(results, lambda system: [number_cell(rate[system]) for rate in rates]),
        note="Neighbouring words with the same single label count as one error. Per 100 words.",
        part=query(view="segments"),
    )


VIEW = View("breakdowns", "Breakdowns", _build)
