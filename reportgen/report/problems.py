"""The overview's problems: a table by cause and system, and findings with their counts and an example."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from reportgen.checks.findings import Gravity, Problem
from reportgen.compute.axes import PerSystem
from reportgen.report.excerpts import Excerpt, make_excerpt, marks_of
from reportgen.report.formatting import segments_link
from reportgen.report.headings import system_heading
from reportgen.report.judges import filter_label, filter_name, judge_rows
from reportgen.report.table import Cell, Heading, Row, Table, segments_cell
from reportgen.results import Results
from reportgen.stats.delivery import Fate
from reportgen.stats.faults import GRAVITY_WEIGHTS, Pattern, problems_of_cause
from reportgen.stats.judged import MAJOR_ERROR, Judged, JudgedPattern
from reportgen.wording import counted

# More do not fit on the first screen. Breakdowns has them all.
MOST_SYSTEMS_AS_COLUMNS = 4

_MOST_NAMED_SYSTEMS = 3
_MOST_FINDINGS = 8
_PLACE_OF_ADDRESS = 2
_PLACE_OF_FURTHER_JUDGED = 2


def has_problems(results: Results) -> bool:
    return bool(results.checks.causes or results.figures.judged)


def featured_systems(results: Results, count: int) -> list[int]:
    """The best systems, best first. The featured pair is always among them."""
    order, featured = results.standings.order, results.figures.featured_pair or ()
    chosen = sorted(order, key=lambda system: system not in featured)[:count]
    return [system for system in order if system in chosen]


def causes_table(results: Results, systems: Sequence[int], most_causes: int | None = None) -> Table:
    """Segments by cause and system, with bars. Of the causes that weigh most, the gravest come first."""
    causes, by_cause = results.checks.causes, results.figures.check_counts.by_cause
    counts = {name: own[list(systems)] for name, own in by_cause.items() if own[list(systems)].any()}
    weightiest = sorted(counts, key=lambda name: -GRAVITY_WEIGHTS[causes[name].gravity] * counts[name].sum())
    shown = sorted(weightiest[:most_causes], key=lambda name: -causes[name].gravity)
    pending = results.figures.fates.get(Fate.PENDING)
    untranslated = 0 if pending is None else int(pending.all(axis=0).sum())
    longest = max((counts[name].max() for name in shown), default=1)

    def row(name: str) -> Row:
        heading = Heading(causes[name].label, colour=causes[name].gravity.name.lower())
        cells = _count_cells(results, systems, by_cause[name], cause=name)
        return Row(heading, [cell._replace(bar=(0, cell.value / longest) if cell.value else ()) for cell in cells])

    return Table(
        caption=f"Segments with a problem, of {results.run.segment_count - untranslated:,}",
        corner="Cause",
        columns=[system_heading(results, system) for system in systems],
        rows=list(map(row, shown)),
    )


def problem_table(results: Results, most_systems: int = MOST_SYSTEMS_AS_COLUMNS) -> Table:
    """Every cause and their total, then the judges' errors and the hints."""
    counts, systems = results.figures.check_counts, featured_systems(results, most_systems)
    table = causes_table(results, systems)
    total = Heading("Any of these" if table.rows else "Any failed check")
    rows = [*table.rows, Row(total, _count_cells(results, systems, counts.any_check, check="*"), rule_above=True)]
    rows += [each._replace(rule_above=not place) for place, each in enumerate(judge_rows(results, systems))]
    rows += [
        Row(
            Heading(results.checks.findings[name].label, hint="worth a look"),
            _count_cells(results, systems, own, check=name),
        )
        for name, own in counts.worth_a_look.items()
        if own[systems].any()
    ]
    return replace(table, rows=rows)


def _count_cells(results: Results, systems: Sequence[int], counts: PerSystem, **state: str) -> list[Cell]:
    return [segments_cell(counts[system], segments_link(system=results.systems[system], **state)) for system in systems]


class Count(NamedTuple):
    system: str
    text: str  # "15 segments"
    link: str


class ProblemFinding(NamedTuple):
    title: str
    gravity: Gravity
    counts: list[Count]
    rest: Count | None  # the systems that are not named
    reason: str  # why the example fails
    example: Excerpt | None
    is_lead: bool = False  # a judge's, which may be wrong

    @property
    def badge(self) -> str:
        return "Lead" if self.is_lead else self.gravity.name.capitalize()

    @property
    def sentence(self) -> str:
        counts = [f"{count.system} in {count.text}" for count in self.counts]
        return f"{self.title}: {', '.join(counts)}{f', and {self.rest.text}' if self.rest else ''}."


def problem_findings(results: Results) -> list[ProblemFinding]:
    """The findings of checks and judges, the most important first."""
    figures = results.figures
    patterns = zip(figures.faults[:_MOST_FINDINGS], figures.clearest_of_fault, strict=False)
    findings = [_check_finding(results, pattern, clearest) for pattern, clearest in patterns]
    # A change of address affects every segment that addresses anyone, so it ranks higher than its count suggests.
    if shift := _address_shift(results):
        findings.insert(min(len(findings), _PLACE_OF_ADDRESS), shift)
    # A judge is stronger evidence than a check, but its broad categories must not crowd out the faults with a name.
    of_judges = [
        _judge_finding(results, judged, pattern, clearest)
        for judged, own in zip(figures.judged, figures.clearest_of_judged, strict=True)
        for pattern, clearest in zip(judged.patterns, own, strict=True)
    ]
    findings[_PLACE_OF_FURTHER_JUDGED:_PLACE_OF_FURTHER_JUDGED] = of_judges[1:]
    return [*of_judges[:1], *findings]


def _check_finding(results: Results, pattern: Pattern, clearest: Mapping[int, int]) -> ProblemFinding:
    cause, system = results.checks.causes[pattern.cause], _affected_systems(results, pattern.segments)[0]
    problems = problems_of_cause(cause.name, results.figures.problems[system][clearest[system]])
    problems = [problem for problem in problems if pattern.fault in ("", problem.fault)]
    state = {"cause": cause.name, "fault": pattern.fault or None}
    gravity = problems[0].gravity or cause.gravity
    return _finding(results, pattern.segments, state, pattern.fault or cause.label, gravity, problems)


def _judge_finding(
    results: Results, judged: Judged, pattern: JudgedPattern, clearest: Mapping[int, int]
) -> ProblemFinding:
    system = _affected_systems(results, pattern.segments)[0]
    problems = judged.problems[system][clearest[system]]
    return _finding(
        results,
        pattern.segments,
        {"check": filter_name(judged, pattern.level), "fault": pattern.fault or None},
        pattern.fault or filter_label(judged, pattern.level),
        Gravity.SERIOUS if pattern.level == MAJOR_ERROR else Gravity.MINOR,
        # A finding without a category shows only the judge's worst error in that output.
        [each for each in problems if each.fault == pattern.fault] if pattern.fault else problems[:1],
    )


def _affected_systems(results: Results, segments: Mapping[int, Sequence[int]]) -> list[int]:
    """The systems that have the fault: the featured pair first, and otherwise by their number of segments."""
    featured = results.figures.featured_pair or ()
    return sorted(segments, key=lambda system: (system not in featured, -len(segments[system])))


def _finding(
    results: Results,
    segments: Mapping[int, Sequence[int]],
    state: Mapping[str, object],
    title: str,
    gravity: Gravity,
    problems: Sequence[Problem],
) -> ProblemFinding:
    """`state` is the filter that opens the segments, and `problems` are those of the example."""
    systems = _affected_systems(results, segments)
    counts = [_count(results, system, len(segments[system]), state) for system in systems]
    unnamed = len(counts) - _MOST_NAMED_SYSTEMS
    segment = int(results.texts.output_segment[problems[0].output])
    is_lead = "cause" not in state
    marks = marks_of(problems, of_judge=is_lead)
    return ProblemFinding(
        title=title,
        gravity=gravity,
        counts=counts[:_MOST_NAMED_SYSTEMS],
        rest=Count("", counted(unnamed, "more system"), segments_link(**state)) if unnamed > 0 else None,
        reason=problems[0].detail if results.shows_text else "",
        example=make_excerpt(results, systems[0], segment, marks) if results.shows_text else None,
        is_lead=is_lead,
    )


def _count(results: Results, system: int, count: int, state: Mapping[str, object]) -> Count:
    name = results.systems[system]
    return Count(name, counted(count, "segment") if count else "no segment", segments_link(system=name, **state))


def _address_shift(results: Results) -> ProblemFinding | None:
    """The finding that one system uses formal or informal address far more than another."""
    if not (shift := results.figures.patterns.address_shift):
        return None
    by_system = results.figures.check_counts.worth_a_look[shift.check]
    usual = "informal" if shift.check == "formal" else "formal"
    others = f"the {results.standard.value} is" if results.has_reference else "most outputs are"
    example = make_excerpt(results, shift.system, shift.segment, marks_of([shift.example]))
    return ProblemFinding(
        title=f"{shift.check.capitalize()} address where {others} {usual}",
        gravity=Gravity.MINOR,
        counts=[
            _count(results, each, int(by_system[each]), {"check": shift.check}) for each in (shift.system, shift.other)
        ],
        rest=None,
        reason=shift.example.detail if results.shows_text else "",
        example=example if results.shows_text else None,
    )
