"""Fits the suspicion model to people's error spans."""

import warnings
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from sklearn.exceptions import ConvergenceWarning
from sklearn.neural_network import MLPClassifier

from reportgen.compute.arrays import Array
from reportgen.labels.human_marks import marked_tokens, rated_segments
from reportgen.labels.suspicion import MARKED_SHARE
from reportgen.labels.suspicion_features import gather_context, suspicion_features
from reportgen.pipeline import open_pipeline
from reportgen.resources.stored import stamp
from reportgen.run.model import Run

_WORDS_PER_VIEW = 40_000
_HIDDEN_UNITS = 16
_NETWORKS = 3


@dataclass(frozen=True)
class MarkedWords:
    run_name: str
    names: list[str]
    features: Array
    marked: Array
    weights: Array


def gather_words(run: Run) -> MarkedWords:
    """The features of the run's rated words, analysed with all the other systems, with a few, and with none."""
    random = np.random.default_rng(0)
    systems = list(random.permutation(list(run.systems)))
    parts = []
    # (systems analysed together, words to sample in units of _WORDS_PER_VIEW). Users most often have all, or one.
    views = [(len(systems), 3), (2, 0.5), (4, 0.5), (1, 1)]
    for size, share in views:
        groups = [systems[first : first + size] for first in range(0, len(systems), size)]
        for group in groups:
            names, features, marked = _labelled_features(run, group)
            chosen = random.permutation(len(marked))[: round(share * _WORDS_PER_VIEW / len(groups))]
            parts.append((features[chosen], marked[chosen]))
    features, marked = map(np.concatenate, zip(*parts, strict=True))
    weights = np.where(marked, MARKED_SHARE / marked.mean(), (1 - MARKED_SHARE) / (1 - marked.mean()))
    return MarkedWords(run.name, names, features, marked, weights)


def _labelled_features(run: Run, systems: list[str]) -> tuple[list[str], Array, Array]:
    part = Run(
        run.references,
        {name: run.systems[name] for name in systems},
        run.source,
        spans=[span for span in run.spans if span.system in systems],
    )
    with open_pipeline(part, {"tokenize": "none" if run.reference_annotations else None}) as pipeline:
        words = pipeline.words
    chrf, context = pipeline.metric("chrf").segment_scores, gather_context(words)
    columns = [
        suspicion_features(block.words, chrf[:, block.segments], context.for_types(block.types))
        for block in words.blocks()
    ]
    features = np.vstack([np.array(list(block.values()), np.float32).T for block in columns])

    def rated_words() -> Iterator[tuple[Array, Array]]:
        for system, outputs in zip(systems, pipeline.texts.output_of, strict=True):
            marks = marked_tokens(pipeline.run, words.pairs, system)
            rated = rated_segments(run, system)[marks.rows]
            yield words.pairs.hyp.types.indices(outputs).values[rated], marks.values[rated]

    tokens, marked = map(np.concatenate, zip(*rated_words(), strict=True))
    return list(columns[0]), features[tokens], marked


def fit_suspicion(runs: Sequence[MarkedWords]) -> dict[str, Any]:
    """Fits several small networks, and averages their log-odds by laying their hidden layers side by side."""
    features, marked, weights = (
        np.concatenate([getattr(run, name) for run in runs]) for name in ("features", "marked", "weights")
    )
    with warnings.catch_warnings(action="ignore", category=ConvergenceWarning):  # a fixed few passes are intended
        networks = [
            MLPClassifier(
                (_HIDDEN_UNITS,), alpha=0.3, batch_size=1000, learning_rate_init=0.002, max_iter=5, random_state=seed
            ).fit(features, marked, sample_weight=weights)
            for seed in range(_NETWORKS)
        ]

    def listed(values: Array) -> Any:
        return np.round(values.astype(np.float64), 4).tolist()

    hidden = np.hstack([network.coefs_[0] for network in networks])
    return stamp("suspicion model", 1) | {
        "trained_on": [run.run_name for run in runs],
        "hidden_weights": dict(zip(runs[0].names, listed(hidden), strict=True)),
        "hidden_bias": listed(np.concatenate([network.intercepts_[0] for network in networks])),
        "output_weights": listed(np.concatenate([network.coefs_[1][:, 0] for network in networks]) / _NETWORKS),
        "output_bias": listed(np.mean([network.intercepts_[1][0] for network in networks])),
    }
