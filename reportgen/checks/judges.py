"""The errors that outside judges named, as findings beside the checks'."""

from collections.abc import Iterator

import numpy as np

from reportgen.checks import NAMES
from reportgen.checks.findings import Findings, Gravity, Kind, Problem, worst_gravity
from reportgen.checks.reviewer import category_named
from reportgen.compute.axes import PerSystemAndSegment
from reportgen.metrics.imported import judge_label
from reportgen.run.judgements import JudgeError
from reportgen.run.model import Run
from reportgen.text.distinct import Texts

MAJOR_ERROR_FEATURE = "judge_finds_major_error"

# A judge's share of major errors is drawn towards the usual one, as if it had judged so many more outputs.
_USUAL_MAJOR_SHARE, _PRIOR_OUTPUTS = 0.2, 20
_LONGEST_QUOTE = 60
# The page's filter takes these for our own checks.
_TAKEN_NAMES = (*NAMES, "*")


def findings_name(judge: str) -> str:
    return f"judge:{judge}" if judge in _TAKEN_NAMES else judge


def findings_of_judge(judge: str, run: Run, texts: Texts) -> Findings:
    """A major error is serious, and any other minor. Each output's major errors come first."""
    label, problems, looked = judge_label(judge, run), [], np.zeros(texts.output_of.shape, bool)
    for system, name in enumerate(texts.systems):
        for segment, errors in enumerate(run.judge_errors[judge].get(name, ())):
            looked[system, segment] = errors is not None
            whole = Problem(int(texts.output_of[system, segment]), "", system=system)
            for error in sorted(errors or (), key=lambda error: not error.is_major):
                problems.append(_problem(whole, error, run.text_at(error.side, name, segment), label))
    gravity = worst_gravity(problems, texts)
    return Findings(
        name=findings_name(judge),
        label=label,
        kind=Kind.JUDGE,
        problems=problems,
        gravity=gravity,
        looked=looked,
        risk_features={MAJOR_ERROR_FEATURE: _weighted_by_rarity(gravity >= Gravity.SERIOUS, looked)},
    )


def open_errors(judge: str, found: Findings, run: Run, texts: Texts) -> Iterator[tuple[int, int, JudgeError]]:
    """The judge's errors that no reviewer dismissed, each after its system and segment."""
    dismissed = {(each.system, each.output, each.detail, each.start) for each in found.dismissed}
    for system, name in enumerate(texts.systems):
        for segment, errors in enumerate(run.judge_errors[judge].get(name, ())):
            for error in errors or ():
                own = _problem(Problem(0, ""), error, run.text_at(error.side, name, segment), found.label)
                if (system, texts.output_of[system, segment], own.detail, own.start) not in dismissed:
                    yield system, segment, error


def _weighted_by_rarity(is_major: PerSystemAndSegment, looked: PerSystemAndSegment) -> PerSystemAndSegment:
    """A judge that finds a major error in most outputs says little by finding one."""
    share = (is_major.sum() + _USUAL_MAJOR_SHARE * _PRIOR_OUTPUTS) / (looked.sum() + _PRIOR_OUTPUTS)
    return is_major * (1 - share)


def _problem(whole: Problem, error: JudgeError, text: str, label: str) -> Problem:
    is_placed = error.start >= 0
    quote = _quoted(text[error.start : error.end] if is_placed else error.unplaced_quote)
    if quote and not is_placed:
        quote += " (not in the text)"
    kind = " ".join(filter(None, [error.severity, error.category]))
    named = " ".join(filter(None, [kind, quote])) or "an error"
    problem = whole._replace(
        detail=f"{named} – {error.explanation}" if error.explanation else named,
        fault=f"{label}: major {error.category.lower()}" if error.is_major and error.category else "",
        gravity=Gravity.SERIOUS if error.is_major else Gravity.MINOR,
        category=category_named(error.category),
    )
    return problem._replace(side=error.side, start=error.start, end=error.end) if is_placed else problem


def _quoted(words: str) -> str:
    words = " ".join(words.split())
    return words and f"“{words if len(words) <= _LONGEST_QUOTE else words[: _LONGEST_QUOTE - 1] + '…'}”"
