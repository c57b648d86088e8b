"""The overview's problems: a table by kind and system, and findings with their counts and an example."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from reportgen.checks.findings import Gravity, Problem
from reportgen.checks.running import all_checks
from reportgen.report.excerpts import Excerpt, make_excerpt, marks_of
from reportgen.report.formatting import segments_link
from reportgen.report.headings import system_heading
from reportgen.report.judges import filter_label, filter_name, judge_rows
from reportgen.report.table import Cell, Heading, Row, Table, count_cell
from reportgen.results import Results
from reportgen.stats.faults import Pattern
from reportgen.stats.judged import MAJOR_ERROR, Judged, JudgedPattern
from reportgen.wording import counted

# More do not fit beside the findings. Breakdowns has them all.
_MOST_SYSTEMS_IN_THE_TABLE = 4

_MOST_NAMED_SYSTEMS = 3
_MOST_FINDINGS = 20
_PLACE_OF_ADDRESS = 2
_PLACE_OF_FURTHER_JUDGED = 2


def has_problems(results: Results) -> bool:
    return bool(results.figures.check_counts.by_check or results.figures.judged)


def problem_table(results: Results, most_systems: int = _MOST_SYSTEMS_IN_THE_TABLE) -> Table:
    """Counts of segments by check and system, gravest first. The featured pair is always among the systems."""
    counts, checks, order = results.figures.check_counts, all_checks(), results.standings.order
    featured = results.figures.featured_pair or ()
    chosen = sorted(order, key=lambda system: system not in featured)[:most_systems]
    systems = [system for system in order if system in chosen]

    def row(heading: Heading, check: str, by_system: list[int], style: str, rule_above: bool = False) -> Row:
        cells = [
            count_cell(count, segments_link(system=results.systems[system], check=check))._replace(style=style)
            if count
            else Cell("0", style="none", value=0)
            for system, count in zip(systems, by_system, strict=True)
        ]
        return Row(heading, cells, rule_above)

    rows = [
        row(Heading(checks[name].label, colour=gravity), name, counts.by_check[name][systems].tolist(), gravity)
        for name in sorted(counts.by_check, key=lambda name: -checks[name].gravity)
        if counts.by_check[name][systems].any() and (gravity := checks[name].gravity.name.lower())
    ]
    total = Heading("Any of these" if rows else "Any failed check")
    rows.append(row(total, "*", counts.any_check[systems].tolist(), "", rule_above=True))
    rows += [each._replace(rule_above=not place) for place, each in enumerate(judge_rows(results, systems))]
    rows += [
        row(Heading(results.checks.findings[name].label, hint="worth a look"), name, own[systems].tolist(), "")
        for name, own in counts.worth_a_look.items()
        if own[systems].any()
    ]
    return Table(
        caption=f"Segments with a problem, of {results.run.segment_count:,}",
        corner="Problem",
        columns=[system_heading(results, system) for system in systems],
        rows=rows,
    )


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
    check, system = all_checks()[pattern.check], _affected_systems(results, pattern.segments)[0]
    problems = results.figures.problems[system][clearest[system]][pattern.check]
    return _finding(results, pattern, pattern.fault or check.label, check.gravity, problems)


def _judge_finding(
    results: Results, judged: Judged, pattern: JudgedPattern, clearest: Mapping[int, int]
) -> ProblemFinding:
    system = _affected_systems(results, pattern.segments)[0]
    return _finding(
        results,
        Pattern(filter_name(judged, pattern.level), pattern.fault, pattern.segments),
        pattern.fault or filter_label(judged, pattern.level),
        Gravity.SERIOUS if pattern.level == MAJOR_ERROR else Gravity.MINOR,
        # A finding without a category shows only the judge's worst error in that output.
        judged.problems[system][clearest[system]][: None if pattern.fault else 1],
    )


def _affected_systems(results: Results, segments: Mapping[int, Sequence[int]]) -> list[int]:
    """The systems that have the fault: the featured pair first, and otherwise by their number of segments."""
    featured = results.figures.featured_pair or ()
    return sorted(segments, key=lambda system: (system not in featured, -len(segments[system])))


def _finding(
    results: Results, pattern: Pattern, title: str, gravity: Gravity, example_problems: Sequence[Problem]
) -> ProblemFinding:
    systems = _affected_systems(results, pattern.segments)
    state = {"check": pattern.check, "fault": pattern.fault or None}
    counts = [_count(results, system, len(pattern.segments[system]), state) for system in systems]
    unnamed = len(counts) - _MOST_NAMED_SYSTEMS
    problems = [problem for problem in example_problems if pattern.fault in ("", problem.fault)]
    segment = int(results.texts.output_segment[problems[0].output])
    marks = marks_of(problems, of_judge=pattern.check not in all_checks())
    return ProblemFinding(
        title=title,
        gravity=gravity,
        counts=counts[:_MOST_NAMED_SYSTEMS],
        rest=Count("", counted(unnamed, "more system"), segments_link(**state)) if unnamed > 0 else None,
        reason=problems[0].detail if results.shows_text else "",
        example=make_excerpt(results, systems[0], segment, marks) if results.shows_text else None,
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
