"""What is wrong with the systems: patterns of failed checks, each with its true counts and one example."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from reportgen.checks.findings import Gravity, Problem
from reportgen.checks.running import all_checks
from reportgen.report.excerpts import Excerpt, make_excerpt, marks_of
from reportgen.report.judges import filter_label, filter_name
from reportgen.report.links import segments_link
from reportgen.results import Results
from reportgen.stats.faults import Pattern
from reportgen.stats.judged import MAJOR_ERROR, Judged, JudgedPattern
from reportgen.wording import counted

_MOST_NAMED_SYSTEMS = 3
_MOST_FINDINGS = 20
_PLACE_OF_ADDRESS = 2
_PLACE_OF_FURTHER_JUDGED = 2


class Count(NamedTuple):
    system: str
    text: str  # "15 segments"
    link: str


class ProblemFinding(NamedTuple):
    title: str
    gravity: Gravity
    counts: list[Count]
    rest: Count | None  # the systems that are not named
    reason: str  # that of the example
    example: Excerpt | None

    @property
    def sentence(self) -> str:
        counts = [f"{count.system} in {count.text}" for count in self.counts]
        return f"{self.title}: {', '.join(counts)}{f', and {self.rest.text}' if self.rest else ''}."


def problem_findings(results: Results) -> list[ProblemFinding]:
    """The weightiest first."""
    figures = results.figures
    patterns = zip(figures.faults[:_MOST_FINDINGS], figures.clearest_of_fault, strict=False)
    findings = [_of_pattern(results, pattern, clearest) for pattern, clearest in patterns]
    # It concerns every segment that addresses anyone, so it outweighs its count.
    if shift := _address_shift(results):
        findings.insert(min(len(findings), _PLACE_OF_ADDRESS), shift)
    # A judge is stronger evidence than a check, but its broad categories must not crowd out the faults with a name.
    of_judges = [
        _of_judge(results, judged, pattern, clearest)
        for judged, own in zip(figures.judged, figures.clearest_of_judged, strict=True)
        for pattern, clearest in zip(judged.patterns, own, strict=True)
    ]
    findings[_PLACE_OF_FURTHER_JUDGED:_PLACE_OF_FURTHER_JUDGED] = of_judges[1:]
    return [*of_judges[:1], *findings]


def _of_pattern(results: Results, pattern: Pattern, clearest: Mapping[int, int]) -> ProblemFinding:
    check, system = all_checks()[pattern.check], _in_order(results, pattern.segments)[0]
    problems = results.figures.problems[system][clearest[system]][pattern.check]
    return _finding(results, pattern, pattern.fault or check.label, check.gravity, problems)


def _of_judge(results: Results, judged: Judged, pattern: JudgedPattern, clearest: Mapping[int, int]) -> ProblemFinding:
    system = _in_order(results, pattern.segments)[0]
    return _finding(
        results,
        Pattern(filter_name(judged, pattern.level), pattern.fault, pattern.segments),
        pattern.fault or filter_label(judged, pattern.level),
        Gravity.SERIOUS if pattern.level == MAJOR_ERROR else Gravity.MINOR,
        # Its minor errors in that output are no part of the finding.
        judged.problems[system][clearest[system]][: None if pattern.fault else 1],
    )


def _in_order(results: Results, segments: Mapping[int, Sequence[int]]) -> list[int]:
    featured = results.figures.featured_pair or ()
    return sorted(segments, key=lambda system: (system not in featured, -len(segments[system])))


def _finding(
    results: Results, pattern: Pattern, title: str, gravity: Gravity, of_example: Sequence[Problem]
) -> ProblemFinding:
    systems = _in_order(results, pattern.segments)
    state = {"check": pattern.check, "fault": pattern.fault or None}
    counts = [_count(results, system, len(pattern.segments[system]), state) for system in systems]
    unnamed = len(counts) - _MOST_NAMED_SYSTEMS
    problems = [problem for problem in of_example if pattern.fault in ("", problem.fault)]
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
