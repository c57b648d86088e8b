"""The means over several runs in LaTeX: as a file for --latex, and as the pack from which the index copies it."""

from dataclasses import replace
from typing import Any

from reportgen.report.campaign.grid import which_runs
from reportgen.report.campaign.scores import overall_table
from reportgen.report.paper.ranking import baseline_note, marks_against, rank_range_note, score_column
from reportgen.report.paper.sheet import sheet_latex
from reportgen.report.paper.tables import absent_table, sheet_of
from reportgen.report.table import Cell, Table
from reportgen.stats.campaign.figures import Campaign
from reportgen.stats.significance import ALPHA

_LABEL_START = "tab:runs"


def means_file(campaign: Campaign, with_intervals: bool) -> str:
    table = overall_table(campaign)
    return _means_latex(campaign, table, with_intervals) if table else absent_table("a system that two runs share")


def index_pack(campaign: Campaign) -> dict[str, Any]:
    table = overall_table(campaign)
    tables = [[table.caption, table.note, _means_latex(campaign, table, with_intervals=True)]] if table else []
    return {"labelStart": _LABEL_START, "testSet": "", "test": _describe_resampling(campaign), "tables": tables}


def _describe_resampling(campaign: Campaign) -> str:
    options = campaign.options
    units = " or ".join(sorted({f"{run.resampled_unit}s" for run in campaign.runs}, reverse=True))
    samples = f"{campaign.samples:,} samples of {units} within each run, seed {options.seed}"
    if len(campaign.systems) == 1:
        return f"Bootstrap: {samples}."
    correction = "Holm's correction" if campaign.is_holm_corrected else "no correction for the number of pairs"
    return f"For means over runs, significance is at p < {ALPHA}: paired bootstrap, two-sided, {samples}, {correction}."


def _means_latex(campaign: Campaign, table: Table, with_intervals: bool) -> str:
    first, sheet = campaign.ranking[0], sheet_of(table, f"{_LABEL_START}:means", [])
    baseline = campaign.baseline if campaign.is_baseline_named and campaign.baseline in first.systems else None
    first_score = len(sheet.columns) - len(campaign.ranking)  # after the names, and the ranks if there are any
    scores = []
    for column, means in enumerate(campaign.ranking, first_score):
        cells = [cell for row in table.rows if isinstance(cell := row.cells[column - 1], Cell)]
        place = means.systems.index
        marks = marks_against(None if baseline is None else place(baseline), means.beats, [*map(place, first.systems)])
        scores.append(score_column(sheet.columns[column].heading, cells, with_intervals, marks))
    has_ranks = first_score > 1
    sentences = [
        table.caption + (f", ranked by {first.measure.label}." if has_ranks else "."),
        "Every run counts equally.",
        which_runs(campaign, first.runs),
        rank_range_note([entry.text for entry in sheet.columns[1].entries]) if has_ranks else "",
        baseline_note(baseline, scores),
    ]
    columns = [*sheet.columns[:first_score], *scores]
    return sheet_latex(replace(sheet, sentences=sentences, columns=columns, test=_describe_resampling(campaign)))
