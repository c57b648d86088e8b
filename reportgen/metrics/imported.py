"""Scores that another program computed. A run has one such metric for each name that it was given."""

import re
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from reportgen.compute.axes import PerSystemAndSegment
from reportgen.metrics.metric import Measurement, MetricSpec, mean_of, score_matrix
from reportgen.run.model import Run
from reportgen.stages import Stages
from reportgen.wording import counted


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
    origin = run.origin_of(name)

    def measure(stages: Stages) -> Measurement:
        scores = score_matrix(stages.run.scores[name], list(stages.run.systems), stages.run.segment_count)
        is_doubtful = family is _METRICX and higher_is_better and bool((scores > 0).any())
        note = f"Higher scores of '{name}' count as better. If lower ones are, start its name with {_LOWER_IS_BETTER}."
        notes = [note] if is_doubtful else []
        if origin.is_ours and (gap := coverage_note(judge_label(name, run), ~np.isnan(scores), origin.sample)):
            notes.append(gap)
        return replace(mean_of(scores), notes=tuple(notes))

    if origin.is_ours:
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


def coverage_note(label: str, is_judged: PerSystemAndSegment, sample: int | None) -> str:
    """That a judge's figures rest on a sample, or that it left outputs unjudged. Blank if it saw them all."""
    systems, segments = is_judged.shape
    asked, sentences = min(sample or segments, segments), []
    if asked < segments:
        sentences.append(f"The figures of {label} rest on a sample: {asked:,} of {segments:,} segments.")
    if (unjudged := systems * asked - int(is_judged.sum())) > 0:
        sentences.append(f"{label} left {unjudged:,} of {counted(systems * asked, 'output')} unjudged.")
    return " ".join(sentences)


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
