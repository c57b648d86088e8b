"""A run's main tables in LaTeX: as files for --latex, and as the pack from which the page copies the same text."""

from dataclasses import replace
from typing import Any

from reportgen.metrics.class_rates import CLASS_EXPLANATIONS, CLASS_LABELS
from reportgen.report.distributions import error_profile
from reportgen.report.names import worded
from reportgen.report.pair_tables import head_to_head
from reportgen.report.paper.errors import class_sheets, recurring_sheet
from reportgen.report.paper.ranking import ranking_offer, ranking_sheet
from reportgen.report.paper.sheet import Entry, Sheet, set_column, sheet_latex
from reportgen.report.paper.text import table_label
from reportgen.report.problems import problem_table
from reportgen.report.provenance import describe_resampling, describe_test_set
from reportgen.report.ranking import ranking_table
from reportgen.report.table import Cell, Table
from reportgen.results import Results

# With more, a column for each problem makes the narrower table.
_MOST_SYSTEMS_AS_COLUMNS = 6
_RECURRING_NEEDS = "an error that recurs, and the texts"


def latex_files(results: Results, with_intervals: bool) -> dict[str, str]:
    """All the files are always written, so that a paper's \\input neither fails nor finds an old table."""
    return {
        "ranking.tex": sheet_latex(ranking_sheet(results, with_intervals)),
        "error-profile.tex": sheet_latex(_profiles(results)[0][1])
        if results.has_reference
        else absent_table("a reference"),
        "problems.tex": sheet_latex(_problems(results)),
        "head-to-head.tex": sheet_latex(_duels(results)) if len(results.systems) > 1 else absent_table("two systems"),
        "classes.tex": "\n".join(map(sheet_latex, class_sheets(results, with_intervals)))
        or absent_table("a reference"),
        "recurring.tex": sheet_latex(sheet) if (sheet := recurring_sheet(results)) else absent_table(_RECURRING_NEEDS),
    }


def absent_table(need: str) -> str:
    return f"% Written by reportgen. There is no such table: it needs {need}.\n"


def paper_pack(results: Results) -> dict[str, Any]:
    """The main tables as LaTeX, which the page finds by their caption and note, and what other captions need."""
    sheets = [(ranking_table(results), ranking_sheet(results, True)), (problem_table(results), _problems(results))]
    if results.has_reference:
        sheets += _profiles(results)
    if len(results.systems) > 1:
        sheets.append((head_to_head(results), _duels(results)))
    return {
        "labelStart": table_label(results.run.name, ""),
        "testSet": describe_test_set(results),
        "test": describe_resampling(results),
        "ranking": ranking_offer(results),
        "tables": [[table.caption, table.note, sheet_latex(sheet)] for table, sheet in sheets],
    }


def sheet_of(table: Table, label: str, sentences: list[str]) -> Sheet:
    def entry(cell: Cell | str) -> Entry:
        return Entry(cell if isinstance(cell, str) else cell.text)

    names = set_column(table.corner, [Entry(row.heading.text) for row in table.rows])
    figures = [
        set_column(heading.text, [entry(row.cells[place]) for row in table.rows])
        for place, heading in enumerate(table.columns)
    ]
    return Sheet(
        label=label,
        sentences=sentences,
        columns=[names, *figures],
        rules=[place for place, row in enumerate(table.rows) if row.rule_above and place],
    )


def _profiles(results: Results) -> list[tuple[Table, Sheet]]:
    """Each variant of the error profile with its sheet, the default one first."""
    key = [
        f"{CLASS_LABELS[name]}: {worded(results.standard, text[0].lower() + text[1:])}"
        for name, text in CLASS_EXPLANATIONS.items()
    ]
    profiles = []
    for method, lenient, table in error_profile(results).variants:
        name = "error-profile" + ("" if method == "fraction" else f"-{method}") + ("-lenient" if lenient else "")
        title = f"{table.caption}, on {describe_test_set(results)}."
        unit = f"{table.chart.axis}." if table.chart else ""
        has_classes = [column.text for column in table.columns] == list(CLASS_LABELS.values())
        sentences = [title, unit, *(key if has_classes else []), table.note]
        profiles.append((table, sheet_of(table, table_label(results.run.name, name), sentences)))
    return profiles


def _problems(results: Results) -> Sheet:
    """The table of problems with every system, though the overview shows only a few."""
    table = problem_table(results, most_systems=len(results.systems))
    sentences = [f"Segments that fail an automatic check, on {describe_test_set(results)}."]
    if results.figures.check_counts.by_check:
        sentences += [
            "A segment counts once, under the check that best explains its failure.",
            "The gravest causes come first, and those that do not occur are left out.",
        ]
    if results.figures.judged:
        sentences.append("The errors that an outside judge finds are counted apart, and major includes critical.")
    worth_a_look = [place for place, row in enumerate(table.rows) if row.heading.hint]
    if worth_a_look:
        names = ", ".join(f"“{table.rows[place].heading.text}”" for place in worth_a_look)
        sentences.append(f"Worth a look, but not counted as failing: {names}.")
    label = table_label(results.run.name, "problems")
    if len(table.columns) > _MOST_SYSTEMS_AS_COLUMNS:
        return sheet_of(table.transposed("System"), label, sentences)
    sheet = sheet_of(table, label, sentences)
    return replace(sheet, rules=[*sheet.rules, *worth_a_look[:1]])


def _duels(results: Results) -> Sheet:
    table, standings = head_to_head(results), results.standings
    metric = standings.metrics[standings.rank_by]
    sheet = sheet_of(table, table_label(results.run.name, "head-to-head"), [])
    shown = "".join(entry.text for column in sheet.columns[1:] for entry in column.entries)
    if table.columns[0].hint:
        reading = "The columns are the same systems as the rows, by number."
    else:
        direction = "higher" if metric.spec.higher_is_better else "lower"
        reading = f"Each figure is the row's score minus the column's, and {direction} is better."
    meanings = {
        "▲": "▲: the row's system is significantly better than the column's; ▼: significantly worse.",
        "·": "A dot: no significant difference.",
    }
    notes = [meaning for mark, meaning in meanings.items() if mark in shown] or ["No difference is significant."]
    return replace(
        sheet,
        sentences=[f"{table.caption}, on {describe_test_set(results)}.", reading, *notes],
        test=describe_resampling(results),
        signatures=[(metric.label, metric.signature)] if metric.signature else [],
    )
