"""The errors that outside judges found, as rows of counts and as filters, under each judge's name."""

from collections.abc import Sequence

from reportgen.metrics.imported import coverage_note
from reportgen.report.formatting import segments_link
from reportgen.report.headings import Choice, rows_by_system
from reportgen.report.table import Cell, Heading, Row, Table, segments_cell
from reportgen.results import Results
from reportgen.stats.judged import ANY_ERROR, MAJOR_ERROR, Judged

_LEVEL_LABELS = {MAJOR_ERROR: "major error", ANY_ERROR: "any error"}


def filter_name(judged: Judged, level: int) -> str:
    """The value of the `check` parameter that shows a judge's errors of this level."""
    return f"{judged.name}:major" if level == MAJOR_ERROR else judged.name


def filter_label(judged: Judged, level: int) -> str:
    return f"{judged.label}: {_LEVEL_LABELS[level]}"


def judge_choices(results: Results) -> list[Choice]:
    return [(filter_name(judged, level), filter_label(judged, level)) for judged, level in _filters(results)]


def judge_rows(results: Results, systems: Sequence[int]) -> list[Row]:
    return [
        Row(_heading(judged, level), [_cell(results, judged, level, system) for system in systems])
        for judged, level in _filters(results)
    ]


def judges_table(results: Results) -> Table | None:
    if not (filters := _filters(results)):
        return None
    gaps = map(_coverage, results.figures.judged)
    return Table(
        caption="Segments in which an outside judge finds an error",
        corner="System",
        columns=[_heading(judged, level) for judged, level in filters],
        rows=rows_by_system(results, lambda system: [_cell(results, *each, system) for each in filters]),
        note=" ".join(["A judge can be wrong. Major includes critical.", *filter(None, gaps)]),
    )


def _coverage(judged: Judged) -> str:
    return coverage_note(judged.label, judged.looked, judged.origin.sample)


def describe_judge(judged: Judged) -> str:
    """For Methods: the model and its prompt, as far as the judge's file says, and how much it judged."""
    origin = judged.origin
    if origin.is_detector:
        made = (
            f"The entailment model {origin.model}, method {origin.prompt_version}. It looks only for reversed meaning, "
            "and has no part in the ranking or the verdict."
        )
    elif origin.is_ours:
        made = f"The language model {origin.model}, with reportgen's prompt {origin.prompt_version}."
    else:
        facts = {"Model": origin.model, "Prompt": origin.prompt_version}
        made = " ".join(["Imported errors.", *(f"{name}: {value}." for name, value in facts.items() if value)])
    return f"{made} {_coverage(judged)}".strip()


def _filters(results: Results) -> list[tuple[Judged, int]]:
    return [(judged, level) for judged in results.figures.judged for level in judged.counts]


def _heading(judged: Judged, level: int) -> Heading:
    return Heading(filter_label(judged, level))


def _cell(results: Results, judged: Judged, level: int, system: int) -> Cell:
    if not judged.is_judged[system]:
        return Cell("–")
    target = segments_link(system=results.systems[system], check=filter_name(judged, level))
    return segments_cell(judged.counts[level][system], target)
