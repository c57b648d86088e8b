"""Scores that another program computed. A run has one such metric for each name that it was given."""

import re
from dataclasses import replace
from typing import NamedTuple

from reportgen.metrics.metric import Measurement, MetricSpec, mean_of, score_matrix
from reportgen.run.model import Run
from reportgen.stages import Stages


class _Family(NamedTuple):
    pattern: str  # how a name may spell it
    label: str
    explanation: str


_METRICX = _Family("metric-?x", "MetricX", "A neural model's estimate of MQM error points, from 0 to 25.")
# The first that fits is taken.
_FAMILIES = (
    _Family("x[-_]?comet", "xCOMET", "A neural model that finds errors and estimates quality, from 0 to 1."),
    _Family("comet[-_]?kiwi", "COMETKiwi", "A neural model's estimate of people's scores, from the source alone."),
    _Family("comet", "COMET", "A neural model's estimate of people's scores."),
    _METRICX,
    _Family("bleurt", "BLEURT", "A neural model's estimate of people's scores, without the source."),
    _Family("bert[-_]?score", "BERTScore", "How alike the words are in meaning, by a neural model."),
    _Family("gemba", "GEMBA", "A language model's judgement."),
)
# Imported metrics whose names start so count errors. All others are taken as higher is better.
_LOWER_IS_BETTER = "metricx"


def imported_metric(name: str, run: Run) -> MetricSpec:
    family, higher_is_better = _family_of(name), not name.lower().startswith(_LOWER_IS_BETTER)

    def measure(stages: Stages) -> Measurement:
        scores = score_matrix(stages.run.scores[name], list(stages.run.systems), stages.run.segment_count)
        is_doubtful = family is _METRICX and higher_is_better and bool((scores > 0).any())
        note = f"Higher scores of '{name}' count as better. If lower ones are, start its name with {_LOWER_IS_BETTER}."
        return replace(mean_of(scores), notes=(*([note] if is_doubtful else []), *_sample_notes(name, stages.run)))

    if run.origin_of(name).is_ours:
        explanation = "Minus the points for the judge's errors: 1 if minor, 5 if major, 25 if critical and at most."
    elif family and not (family is _METRICX and higher_is_better):
        explanation = f"{family.explanation} Imported."
    else:
        explanation = "An imported score."
    return MetricSpec(
        name=name,
        label=judge_label(name, run),
        explanation=explanation,
        higher_is_better=higher_is_better,
        rule=measure,
        uses_reference=False,
        aligns_words=False,
        is_imported=True,
    )


def _sample_notes(name: str, run: Run) -> list[str]:
    sample = run.origin_of(name).sample
    if sample is None or sample >= run.segment_count:
        return []
    return [f"The scores of {judge_label(name, run)} rest on a sample: {sample:,} of {run.segment_count:,} segments."]


def judge_label(name: str, run: Run) -> str:
    """'xCOMET-XL' for 'xcomet-XL', unless two of the run's judges would then look alike."""
    label = _proper(name)
    return (
        name if any(other != name and _proper(other) == label for other in (*run.scores, *run.judge_errors)) else label
    )


def _proper(name: str) -> str:
    family = _family_of(name)
    return _word(family).sub(family.label, name, count=1) if family else name


def _family_of(name: str) -> _Family | None:
    return next((family for family in _FAMILIES if _word(family).search(name)), None)


def _word(family: _Family) -> re.Pattern[str]:
    return re.compile(rf"(?<![a-z]){family.pattern}(?![a-z])", re.IGNORECASE)
