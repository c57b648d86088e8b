"""Fits the risk model to the outputs in which people marked a major error."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from sklearn.linear_model import LogisticRegression

from reportgen.checks.running import run_checks
from reportgen.compute.arrays import Array
from reportgen.labels.human_marks import major_errors, rated_segments
from reportgen.labels.suspicion import score_suspicion
from reportgen.pipeline import open_pipeline
from reportgen.resources.stored import stamp
from reportgen.run.model import Run
from reportgen.stats.risk import risk_features

# Campaigns find a major error in from one output in ten to one in three. Each is weighted to this share, and to
# this many outputs, so that the model learns which outputs have one and not which campaign they come from.
MAJOR_SHARE = 0.2
_OUTPUTS_PER_RUN = 3000


@dataclass(frozen=True)
class JudgedOutputs:
    run_name: str
    names: list[str]
    features: Array
    is_major: Array


def gather_outputs(run: Run, suspicion_model: dict[str, Any] | None = None) -> JudgedOutputs:
    """The features of the run's rated outputs, analysed two systems at a time, as users most often have them."""
    systems = list(run.systems)
    parts = [
        part
        for first in range(0, len(systems), 2)
        for part in _labelled_features(run, systems[first : first + 2], suspicion_model)
    ]
    features = np.vstack([np.column_stack(list(columns.values())) for columns, _ in parts])
    return JudgedOutputs(run.name, list(parts[0][0]), features, np.concatenate([is_major for _, is_major in parts]))


def _labelled_features(
    run: Run, systems: Sequence[str], suspicion_model: dict[str, Any] | None
) -> Iterator[tuple[dict[str, Array], Array]]:
    with open_pipeline(Run(run.references, {name: run.systems[name] for name in systems}, run.source), {}) as pipeline:
        chrf = pipeline.metric("chrf").segment_scores
        suspicion = score_suspicion(pipeline.words, chrf, pipeline.workers, suspicion_model).score
        checks = run_checks(pipeline)
        features = risk_features(pipeline, suspicion, checks)
    for place, system in enumerate(systems):
        usable = rated_segments(run, system) & ~checks.failed["empty"][place]
        yield {name: values[place, usable] for name, values in features.items()}, major_errors(run, system)[usable]


def fit_risk(runs: Sequence[JudgedOutputs]) -> dict[str, Any]:
    """Fits a logistic regression, dropping any feature whose weight would make an error lower the risk."""
    features, is_major = (np.concatenate([getattr(run, name) for run in runs]) for name in ("features", "is_major"))
    weights = np.concatenate([_balancing_weights(run.is_major) for run in runs])
    kept = np.arange(features.shape[1])
    while True:
        model = LogisticRegression(max_iter=500).fit(features[:, kept], is_major, sample_weight=weights)
        if (model.coef_[0] >= 0).all():
            break
        kept = np.delete(kept, model.coef_[0].argmin())
    return stamp("risk model", 1) | {
        "trained_on": [run.run_name for run in runs],
        "weights": {
            runs[0].names[place]: round(float(weight), 4) for place, weight in zip(kept, model.coef_[0], strict=True)
        },
        "bias": round(float(model.intercept_[0]), 4),
    }


def _balancing_weights(is_major: Array) -> Array:
    shares = np.where(is_major, MAJOR_SHARE / is_major.sum(), (1 - MAJOR_SHARE) / (~is_major).sum())
    return _OUTPUTS_PER_RUN * shares
