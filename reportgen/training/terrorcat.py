"""Fits TerrorCat's classifier to people's judgements."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
from sklearn.linear_model import LogisticRegression
from sklearn.svm import LinearSVC

from reportgen.compute.arrays import Array
from reportgen.exceptions import InputError
from reportgen.metrics.metric import score_matrix
from reportgen.metrics.terrorcat import win_probability
from reportgen.metrics.terrorcat_features import error_features, gather_evidence
from reportgen.pipeline import Pipeline
from reportgen.resources.terrorcat_model import Model
from reportgen.run.model import Run
from reportgen.stats.agreement import preferences
from reportgen.wording import counted

FOLDS = 5
# Edges of the paper's confidence bands; a confidence is twice the probability's distance from a half.
CONFIDENCE_BANDS = (0.3, 0.6)

_FEWEST_PAIRS = 20
_MOST_PAIRS_PER_RUN = 12_000
# No run weighs more than this many pairs, so that a large campaign does not drown the others.
_WEIGHT_PER_RUN = 4000
_C_OF_PAPER, _C_EXTENDED = 3.0, 0.01


@dataclass(frozen=True)
class Examples:
    """Judged pairs of one run: the first output's features minus the second's."""

    run_name: str
    names: list[str]
    differences: Array
    labels: Array  # 1 where people preferred the first, 0 where they could not choose
    segments: Array
    chrf_lead: Array

    @property
    def usable(self) -> Array:
        return (self.labels == 1) & self.differences.any(axis=1)

    def subset(self, keep: Array) -> "Examples":
        rows = {name: getattr(self, name)[keep] for name in ("differences", "labels", "segments", "chrf_lead")}
        return replace(self, **rows)


@dataclass(frozen=True)
class Validation:
    pair_count: int
    # Shares of people's untied pairs that each gets right; a tie counts as half.
    accuracy: float
    chrf_accuracy: float
    confusion: Array  # [people: worse, equal, better; classifier: seven bands from surely worse to surely better]


def voted_pairs(run: Run) -> Array:
    """Rows of (segment, first system, second system, label). Conflicting judgements are settled by vote."""
    segments, better, worse = preferences(run).T
    keys, index = np.unique(
        np.column_stack([segments, np.minimum(better, worse), np.maximum(better, worse)]), axis=0, return_inverse=True
    )
    votes = np.bincount(index.ravel(), np.sign(worse - better), len(keys))
    keys[votes < 0, 1:] = keys[votes < 0, :0:-1]
    scores = score_matrix(run.human, list(run.systems), run.segment_count)
    first, second, tied = np.nonzero((scores[:, None] == scores) & np.tri(len(scores), k=-1, dtype=bool)[..., None])
    parts = [np.column_stack([keys, votes != 0]), np.column_stack([tied, first, second, 0 * tied]), _blind_ties(run)]
    return np.vstack(parts)


def _blind_ties(run: Run) -> Array:
    place = {system: number for number, system in enumerate(run.systems)}
    rows = [(each.segment, place[each.better], place[each.worse], 0) for each in run.blind_judgements if each.is_tie]
    return np.array(rows, np.int64).reshape(-1, 4)


def gather_examples(pipeline: Pipeline, feature_set: str) -> Examples:
    run, output_of = pipeline.run, pipeline.texts.output_of
    pairs = voted_pairs(run)
    if not pairs[:, 3].any():
        raise InputError(
            f"{run.name or 'The run'} has no judgement that prefers one system's output to another's. "
            "Add human.tsv, rankings.tsv or an export of the Judge view, or name one with --human or --rankings."
        )
    pairs = np.random.default_rng(pipeline.options.seed).permutation(pairs)
    segments, first, second, labels = pairs[np.cumsum(pairs[:, 3]) <= _MOST_PAIRS_PER_RUN][: 3 * _MOST_PAIRS_PER_RUN].T
    differences = {
        name: values[output_of[first, segments]] - values[output_of[second, segments]]
        for name, values in error_features(gather_evidence(pipeline), feature_set)
        if values.any()
    }
    chrf = pipeline.metric("chrf").segment_scores
    matrix = np.array(list(differences.values())).reshape(-1, len(labels)).T
    return Examples(
        run.name, list(differences), matrix, labels, segments, chrf[first, segments] - chrf[second, segments]
    )


def require_enough(runs: Sequence[Examples]) -> None:
    usable = [examples.segments[examples.usable] for examples in runs]
    pairs, segments = sum(map(len, usable)), sum(len(set(own.tolist())) for own in usable)
    if pairs < _FEWEST_PAIRS or segments < FOLDS:
        raise InputError(
            f"Only {counted(pairs, 'judged pair')} in {counted(segments, 'segment')} differ in their errors. "
            f"Training needs {_FEWEST_PAIRS} pairs in {FOLDS} segments, and does better with thousands."
        )


def fit(runs: Sequence[Examples], feature_set: str, addicter: str) -> Model:
    names = sorted({name for examples in runs for name in examples.names})
    parts = [_in_columns(examples, names)[examples.usable] for examples in runs]
    winners = np.vstack(parts)
    weights = np.concatenate([np.full(len(part), min(1, _WEIGHT_PER_RUN / max(len(part), 1))) for part in parts])
    # Each pair is also given the other way round, so that the classifier favours neither place.
    features, labels, weights = np.vstack([winners, -winners]), np.repeat([1, 0], len(winners)), np.tile(weights, 2)

    extended, active = feature_set == "extended", np.ones(len(names), bool)
    while True:
        svm = LinearSVC(C=_C_EXTENDED if extended else _C_OF_PAPER, fit_intercept=False, dual=False)
        coefficients = np.zeros(len(names))
        coefficients[active] = svm.fit(features[:, active], labels, weights).coef_[0]
        # Overlapping features get weights that cancel. Dropping those that reward an error keeps the model readable.
        if not extended or (coefficients <= 0).all() or (coefficients >= 0).all():
            break
        active &= coefficients <= 0
    margins = (features @ coefficients)[:, None]
    slope = LogisticRegression(fit_intercept=False).fit(margins, labels, weights).coef_[0, 0]
    log_odds = {name: round(float(slope * value), 5) for name, value in zip(names, coefficients, strict=True) if value}
    return Model(feature_set, addicter, log_odds, tuple(examples.run_name for examples in runs))


def _in_columns(examples: Examples, names: list[str]) -> Array:
    matrix = np.zeros((len(examples.labels), len(names)))
    matrix[:, np.searchsorted(names, examples.names)] = examples.differences
    return matrix


def cross_validate(runs: Sequence[Examples], feature_set: str, addicter: str) -> Validation:
    """Cross-validates on folds of segments, so that no sentence is in both training and test data."""
    leads, labels, chrf_leads = [], [], []
    folds = [np.searchsorted(np.unique(own.segments[own.usable]), own.segments) for own in runs]
    # Numbered through all the runs, so that each fold has something to learn from.
    firsts = np.cumsum([0, *(len(np.unique(own.segments[own.usable])) for own in runs)])
    folds = [(numbers + first) % FOLDS for numbers, first in zip(folds, firsts, strict=False)]
    for fold in range(FOLDS):
        model = fit(
            [examples.subset(own != fold) for examples, own in zip(runs, folds, strict=True)], feature_set, addicter
        )
        for examples, own in zip(runs, folds, strict=True):
            held_out = examples.subset(own == fold)
            leads.append(held_out.differences @ np.array([model.weights.get(name, 0) for name in examples.names]))
            labels.append(held_out.labels)
            chrf_leads.append(held_out.chrf_lead)
    lead, label, chrf_lead = map(np.concatenate, (leads, labels, chrf_leads))
    band = np.sign(lead) * (1 + np.searchsorted(CONFIDENCE_BANDS, np.abs(2 * win_probability(lead) - 1)))
    confusion = np.zeros((3, 7))
    np.add.at(confusion, (1 + label, 3 + band.astype(np.int64)), 1)
    accuracy, chrf_accuracy = (float((1 + np.sign(values[label == 1])).mean() / 2) for values in (lead, chrf_lead))
    return Validation(int(label.sum()), accuracy, chrf_accuracy, confusion + confusion[::-1, ::-1])
