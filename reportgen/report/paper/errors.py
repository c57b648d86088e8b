"""The error analysis for a paper: rates by class and word class, and the recurring errors."""

from collections.abc import Mapping
from dataclasses import replace

from reportgen.metrics.class_rates import CLASS_LABELS
from reportgen.ngrams.recurring.entries import FEWEST_SEGMENTS
from reportgen.report.classes import rate_cell, word_class_label
from reportgen.report.formatting import p_value
from reportgen.report.names import worded
from reportgen.report.paper.ranking import baseline_note, marks_against, score_column
from reportgen.report.paper.sheet import Entry, Sheet, set_column
from reportgen.report.paper.text import table_label
from reportgen.report.phrase_lists import expected_heading
from reportgen.report.provenance import describe_resampling, describe_test_set
from reportgen.results import Results
from reportgen.stats.classes import ClassRate

# So many fit a page. The systems share them, and each has at least one.
_RECURRING_ROWS = 30
# In percent of the words. With less in every system, a word class gets no column.
_LEAST_RATE = 0.05
_P_NOTE = "No p is corrected for the number of columns."


def class_sheets(results: Results, with_intervals: bool) -> list[Sheet]:
    """The five classes, and then each of them by word class. None without a reference."""
    rates, test_set = results.classes, describe_test_set(results)
    differences = worded(results.standard, "Differences from the reference")
    tables = [("classes", f"{differences} by class", {CLASS_LABELS[each.error]: each for each in rates.totals})]
    for error, label in CLASS_LABELS.items():
        own = [
            each for each in rates.by_word_class if each.error == error and max(each.comparison.scores) >= _LEAST_RATE
        ]
        title = f"{differences} of the class “{label}”, by word class"
        tables.append((f"classes-{error}", title, {word_class_label(each): each for each in own}))
    return [
        _class_sheet(results, name, f"{title}, on {test_set}, in % of all words.", columns, with_intervals)
        for name, title, columns in tables
        if columns
    ]


def _class_sheet(
    results: Results, name: str, title: str, rates: Mapping[str, ClassRate], with_intervals: bool
) -> Sheet:
    order, baseline = results.standings.order, results.classes.baseline
    columns = [set_column("System", [Entry(results.systems[system]) for system in order])]
    for heading, rate in rates.items():
        cells = [rate_cell(rate, system) for system in order]
        column = score_column(heading, cells, with_intervals, marks_against(baseline, rate.comparison.beats, order))
        # In the rate's own cell, so that a table that is cut into parts never has a p without its rate.
        entries = [
            replace(entry, text=f"({p_value(rate.comparison.p[system, baseline])}) {entry.text}")
            if baseline is not None and entry.mark
            else entry
            for system, entry in zip(order, column.entries, strict=True)
        ]
        columns.append(set_column(heading, entries))
    notes = [] if baseline is None else [baseline_note(results.systems[baseline], columns), _P_NOTE]
    return Sheet(
        label=table_label(results.run.name, name),
        sentences=[title, *notes],
        columns=columns,
        test=describe_resampling(results) if with_intervals or baseline is not None else "",
    )


def recurring_sheet(results: Results) -> Sheet | None:
    most = max(_RECURRING_ROWS // len(results.systems), 1)
    rows = [
        (results.systems[system] if rank == 0 else "", entry)
        for system in results.standings.order
        for rank, entry in enumerate(results.recurring[system].errors[:most])
    ]
    if not rows or not results.shows_text:
        return None
    texts = {
        "System": [name for name, _ in rows],
        "Source": [entry.source for _, entry in rows],
        "Wrote": [entry.wrote for _, entry in rows],
        expected_heading(results): [entry.expected for _, entry in rows],
    }
    columns = [set_column(heading, list(map(Entry, own))) for heading, own in texts.items() if any(own)]
    return Sheet(
        label=table_label(results.run.name, "recurring"),
        sentences=[
            f"Likely errors that recur in {FEWEST_SEGMENTS} or more segments of {describe_test_set(results)}.",
            "They were found automatically, and each system's best evidence comes first.",
        ],
        columns=[*columns, set_column("Segments", [Entry(f"{len(entry.segments):,}") for _, entry in rows])],
        rules=[place for place, (name, _) in enumerate(rows) if name and place and most > 1],
        text_columns=len(columns),
    )
