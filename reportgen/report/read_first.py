""" "Read these first": a system's worst outputs, with their problems or else their most suspicious words marked."""

from collections.abc import Sequence
from typing import NamedTuple

from reportgen.report.excerpts import Excerpt, Mark, make_excerpt, marks_of
from reportgen.report.formatting import number, segments_link
from reportgen.results import Results
from reportgen.stats.faults import problems_of_cause
from reportgen.stats.reading_order import RiskyOutput
from reportgen.wording import prose_list


class Reading(NamedTuple):
    segment: int  # from 1
    link: str
    scores: list[str]  # those that put it here, each with its name
    failures: list[tuple[str, str]]  # label, reason
    excerpt: Excerpt | None


class ReadFirst(NamedTuple):
    system: str
    basis: str  # what orders them, as in 'COMET and xCOMET together, then risk'
    link: str  # to all its segments, the worst first
    readings: list[Reading]
    has_suspects: bool  # some words are shaded


def read_first(results: Results, system: int, count: int) -> ReadFirst:
    name, chosen = results.systems[system], results.figures.read_first[system][:count]
    order = {"metric": chosen[0].basis[0], "sort": "worst"} if chosen[0].basis else {"sort": "risk"}
    readings = _readings(results, system, chosen)
    lines = [line for reading in readings if reading.excerpt for line in reading.excerpt.lines]
    has_suspects = any(style == "likely" for line in lines for _, style in line.pieces)
    return ReadFirst(name, _basis(results, chosen), segments_link(system=name, **order), readings, has_suspects)


def _readings(results: Results, system: int, chosen: Sequence[RiskyOutput]) -> list[Reading]:
    found = []
    for segment, risk, basis, _, likeliest in chosen:
        by_check = results.figures.problems[system].get(segment, {})
        causes = [cause for cause in results.checks.causes.values() if cause.explains[system, segment]]
        by_label = [(cause.label, problems_of_cause(cause.name, by_check)) for cause in causes]
        # Of a judge's errors, only the worst is named and marked here.
        by_judge = [
            (each.label, each.problems[system][segment][:1])
            for each in results.figures.judged
            if segment in each.problems[system]
        ]
        marks = marks_of([problem for _, own in by_label for problem in own])
        marks += marks_of([worst for _, (worst,) in by_judge], of_judge=True)
        marks = marks or [Mark("hyp", start, end, "likely") for start, end in likeliest]
        found.append(
            Reading(
                segment=segment + 1,
                link=segments_link(segment=segment + 1, system=results.systems[system]),
                scores=[_score(results, name, system, segment) for name in basis] or [f"risk {number(risk, 2)}"],
                failures=[(label, own[0].detail if results.shows_text else "") for label, own in by_label + by_judge],
                excerpt=make_excerpt(results, system, segment, marks) if results.shows_text else None,
            )
        )
    return found


def _basis(results: Results, chosen: Sequence[RiskyOutput]) -> str:
    metrics, phrases = results.standings.metrics, []
    for reading in chosen:
        labels = ["people's scores" if name == "human" else metrics[name].label for name in reading.basis]
        phrases.append(
            f"{prose_list(labels)} together" if len(labels) > 1 else "".join(labels) or _unscored_basis(reading)
        )
    return ", then ".join(dict.fromkeys(phrases))


def _unscored_basis(reading: RiskyOutput) -> str:
    return f"the major errors that {prose_list(reading.accusers)} found" if reading.accusers else "risk"


def _score(results: Results, name: str, system: int, segment: int) -> str:
    scores = results.figures.segment_scores[name]
    return f"{scores.label} {number(scores.exact[system, segment], scores.decimals)}"
