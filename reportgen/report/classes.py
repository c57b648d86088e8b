"""One system's differences by class and word class, with intervals and the test against the baseline."""

from reportgen.metrics.class_rates import CLASS_LABELS
from reportgen.report.formatting import number, p_value, segments_link
from reportgen.report.names import worded
from reportgen.report.table import Cell, Heading, Row, Table, number_cell
from reportgen.results import Results
from reportgen.stats.classes import ALL_WORDS, ClassRate
from reportgen.text.tags import WORD_CLASS_LABELS

HOW_TO_GET_WORD_CLASSES = (
    "For a row per word class, such as verbs, give a tagger with --spacy, or tags for every text in factors/."
)

# In percent of the words. A word class with less is shown only where it differs significantly from the baseline's.
_LEAST_RATE = 0.1


def classes_table(results: Results, system: int) -> Table:
    """Needs a reference or post-edits."""
    rates = results.classes
    baseline = None if rates.baseline == system else rates.baseline
    columns = [Heading("Words"), Heading("% of words", hint="With its 95% interval.")]
    if baseline is not None:
        columns += [Heading(f"Against {results.systems[baseline]}"), Heading("p")]
    rows = []
    for total in rates.totals:
        parts = [
            each for each in rates.by_word_class if each.error == total.error and _is_shown(each, system, baseline)
        ]
        parts.sort(key=lambda each: -each.counts[system])
        rows += [_row(results, each, system, baseline) for each in (total, *parts)]
    notes = [
        "Bold differences are significant; p is not corrected for the number of rows." if baseline is not None else "",
        f"Word classes under {_LEAST_RATE}% are in the table “classes” of --tables."
        if rates.by_word_class
        else HOW_TO_GET_WORD_CLASSES,
    ]
    return Table(
        caption=worded(results.standard, "Differences from the reference, by class"),
        corner="Class",
        columns=columns,
        rows=rows,
        note=" ".join(filter(None, notes)),
    )


def _differs(rate: ClassRate, system: int, baseline: int | None) -> bool:
    beats = rate.comparison.beats
    return baseline is not None and bool(beats[system, baseline] or beats[baseline, system])


def _is_shown(rate: ClassRate, system: int, baseline: int | None) -> bool:
    return rate.comparison.scores[system] >= _LEAST_RATE or _differs(rate, system, baseline)


def word_class_label(rate: ClassRate) -> str:
    """Words that a tagger left without a known tag keep their coarse class, and must not pass for its numbers."""
    label = WORD_CLASS_LABELS[rate.word_class]
    return f"{label}, untagged" if rate.word_class.islower() else label


def rate_cell(rate: ClassRate, system: int) -> Cell:
    found = rate.comparison
    low, high = float(found.low[system]), float(found.high[system])
    return number_cell(found.scores[system], 2)._replace(
        note=f"{number(low, 2)} to {number(high, 2)}", interval=(low, high)
    )


def _p_text(p: float) -> str:
    """As '0.012' or '< 0.001', for a column that is headed p."""
    return p_value(p).removeprefix("p ").removeprefix("= ")


def _row(results: Results, rate: ClassRate, system: int, baseline: int | None) -> Row:
    is_total, label = rate.word_class == ALL_WORDS, CLASS_LABELS[rate.error]
    words = None if is_total else f"class:{WORD_CLASS_LABELS[rate.word_class]}"
    link = segments_link(system=results.systems[system], error=f"fraction:{rate.error}", words=words)
    name = label if is_total else f"{label}: {word_class_label(rate).lower()}"
    cells = [number_cell(rate.counts[system], 0), rate_cell(rate, system)]
    if baseline is not None:
        delta, p = float(rate.comparison.delta[system, baseline]), float(rate.comparison.p[system, baseline])
        style = "best" if _differs(rate, system, baseline) else ""
        cells += [Cell(number(delta, 2, signed=True), style=style, value=delta), Cell(_p_text(p), value=p)]
    heading = Heading(name, link if rate.counts[system] else "", colour=rate.error if is_total else "")
    return Row(heading, cells, rule_above=is_total and bool(results.classes.by_word_class))
