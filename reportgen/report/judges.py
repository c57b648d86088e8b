"""The errors that outside judges found, as rows of counts and as filters, under each judge's name."""

from collections.abc import Sequence

from reportgen.report.formatting import segments_link
from reportgen.report.headings import Choice, rows_by_system
from reportgen.report.table import Cell, Heading, Row, Table, segments_cell
from reportgen.results import Results
from reportgen.stats.judged import ANY_ERROR, MAJOR_ERROR, Judged
from reportgen.wording import counted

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
    return Table(
        caption="Segments in which an outside judge finds an error",
        corner="System",
        columns=[_heading(judged, level) for judged, level in filters],
        rows=rows_by_system(results, lambda system: [_cell(results, *each, system) for each in filters]),
        note=" ".join(["A judge can be wrong. Major includes critical.", *coverage_notes(results)]),
    )


def coverage_notes(results: Results) -> list[str]:
    """A sentence for each judge that did not see every output. It belongs beside that judge's counts."""
    return [note for judged in results.figures.judged if (note := coverage_note(judged))]


def coverage_note(judged: Judged) -> str:
    """That the judge's figures rest on a sample, or that it left outputs unjudged. Blank if it saw them all."""
    (systems, segments), sample = judged.looked.shape, judged.origin.sample
    is_sampled = sample is not None and sample < segments
    asked = systems * (sample if sample is not None and is_sampled else segments)
    unjudged = asked - int(judged.looked.sum())
    sentences = (
        [f"The figures of {judged.label} rest on a sample: {sample:,} of {segments:,} segments."] if is_sampled else []
    )
    if unjudged > 0:
        sentences.append(f"{judged.label} left {unjudged:,} of {counted(asked, 'output')} unjudged.")
    return " ".join(sentences)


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
    return f"{made} {coverage_note(judged)}".strip()


def _filters(results: Results) -> list[tuple[Judged, int]]:
    return [(judged, level) for judged in results.figures.judged for level in judged.counts]


def _heading(judged: Judged, level: int) -> Heading:
    return Heading(filter_label(judged, level))


def _cell(results: Results, judged: Judged, level: int, system: int) -> Cell:
    if not judged.is_judged[system]:
        return Cell("–")
    target = segments_link(system=results.systems[system], check=filter_name(judged, level))
    return segments_cell(judged.counts[level][system], target)
