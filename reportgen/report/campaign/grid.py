"""Tables with the runs along one side, and the links into those runs."""

from collections.abc import Callable, Sequence
from urllib.parse import quote

from reportgen.report.table import Cell, Chart, Heading, Row, Table
from reportgen.stats.campaign.figures import Campaign
from reportgen.wording import counted, prose_list

# More runs do not fit as columns, and become rows.
MOST_RUNS_ACROSS = 12
# assets/css/campaign.css has a class for each step.
_SHADES = 6

BLANK = Cell("–")


def run_page(name: str) -> str:
    return f"{quote(name)}/index.html"


def run_link(campaign: Campaign, run: int, fragment: str = "") -> str:
    return run_page(campaign.runs[run].name) + fragment


def has_many_runs(campaign: Campaign) -> bool:
    return len(campaign.runs) > MOST_RUNS_ACROSS


def table_by_run(
    campaign: Campaign,
    kind: str,
    labels: Sequence[str],
    cell_of: Callable[[int, int], Cell],
    *,
    caption: str,
    note: str,
    chart: Chart | None = None,
) -> Table:
    """A table of `labels` by runs. `cell_of` takes the indices of a label and a run, and `kind` heads the labels."""
    runs = [Heading(run.name, run_page(run.name)) for run in campaign.runs]
    items = [Heading(label) for label in labels]
    cells = [[cell_of(item, run) for run in range(len(runs))] for item in range(len(items))]
    if has_many_runs(campaign) and len(runs) > len(items):
        corner, columns, rows = "Run", items, list(map(Row, runs, zip(*cells, strict=True)))
    else:
        corner, columns, rows = kind, runs, list(map(Row, items, cells))
    return Table(caption=caption, corner=corner, columns=columns, rows=rows, note=note, chart=chart)


def shade(share: float) -> str:
    """The class that tints a cell, for a share from 0 to 1."""
    return f"s{round(_SHADES * share)}"


def over_runs(campaign: Campaign, runs: Sequence[int]) -> str:
    """'all 6 runs', or '4 of the 6 runs'."""
    total = counted(len(campaign.runs), "run")
    if len(runs) < len(campaign.runs):
        return f"{len(runs):,} of the {total}"
    return "both runs" if len(runs) == 2 else f"all {total}"


def which_runs(campaign: Campaign, runs: Sequence[int]) -> str:
    """A sentence that names the runs covered or those left out, whichever are fewer. Blank if all are covered."""
    covered = [campaign.runs[run].name for run in runs]
    left_out = [run.name for run in campaign.runs if run.name not in covered]
    if not left_out:
        return ""
    return f"Covered: {prose_list(covered)}." if len(covered) <= len(left_out) else f"Left out: {prose_list(left_out)}."


def joined(*sentences: str) -> str:
    return " ".join(filter(None, sentences))
