"""The structured perceptron with lazy FOBOS L1 regularisation, over lists of hypotheses."""

from typing import NamedTuple

import numpy as np

from reportgen.compute.arrays import Array, Ragged
from reportgen.compute.jit import kernel, routine, unsigned

# The two features that are not n-grams come last among the weights.
SYSTEM_SCORE, LENGTH = -2, -1


class Lists(NamedTuple):
    """Hypotheses as differences from the first of their list, which is all that ranking needs and far shorter."""

    offsets: Array  # list -> its hypotheses
    features: Array
    counts: Array
    feature_offsets: Array  # hypothesis -> its features
    dense: Array  # [hypothesis, (system score, length)]
    quality: Array
    feature_count: int


def make_lists(offsets: Array, ngrams: Ragged, feature_count: int, dense: Array, quality: Array) -> Lists:
    """`ngrams` has a row of feature numbers for each hypothesis."""
    features, counts, feature_offsets = _differences(offsets, ngrams.values, ngrams.offsets, feature_count)
    used = feature_offsets[-1]
    return Lists(offsets, features[:used].copy(), counts[:used].copy(), feature_offsets, dense, quality, feature_count)


@kernel
def _differences(offsets: Array, ngrams: Array, ngram_offsets: Array, feature_count: int) -> tuple[Array, Array, Array]:
    room = len(ngrams)
    for row in range(len(offsets) - 1):
        if offsets[row + 1] > offsets[row]:
            room += (offsets[row + 1] - offsets[row]) * (ngram_offsets[offsets[row] + 1] - ngram_offsets[offsets[row]])
    features, counts = np.empty(room, np.int32), np.empty(room, np.int32)
    feature_offsets, balance, used = np.zeros(len(ngram_offsets), np.int64), np.zeros(feature_count, np.int32), 0
    for row in range(len(offsets) - 1):
        first = offsets[row]
        for hypothesis in range(first, offsets[row + 1]):
            for side, sign in ((hypothesis, 1), (first, -1)):
                for index in range(ngram_offsets[side], ngram_offsets[side + 1]):
                    balance[ngrams[index]] += sign
            for side in (hypothesis, first):
                for index in range(ngram_offsets[side], ngram_offsets[side + 1]):
                    if balance[ngrams[index]]:
                        features[used], counts[used], balance[ngrams[index]] = ngrams[index], balance[ngrams[index]], 0
                        used += 1
            feature_offsets[hypothesis + 1] = used
    return features, counts, feature_offsets


@routine
def _shrunk(weight: float, amount: float) -> float:
    return max(0.0, weight - amount) if weight > 0 else min(0.0, weight + amount)


@kernel
def train(lists: Lists, chosen: Array, l1: float, epochs: int, learn_dense: bool) -> Array:
    """Weights, averaged over the ends of the epochs so that the last few updates do not decide them.

    After every list each weight moves `l1` towards zero; it catches up on those moves only when next needed.
    """
    offsets, features, counts, feature_offsets, dense, quality, feature_count = lists
    weights, totals, current_at = (
        np.zeros(feature_count + 2),
        np.zeros(feature_count + 2),
        np.zeros(feature_count, np.int64),
    )
    weights[SYSTEM_SCORE], step = 1.0, 0
    for _ in range(epochs):
        for row in chosen:
            oracle = predicted = offsets[row]
            best_score = -np.inf
            for hypothesis in range(offsets[row], offsets[row + 1]):
                score = weights[SYSTEM_SCORE] * dense[hypothesis, 0] + weights[LENGTH] * dense[hypothesis, 1]
                for index in range(feature_offsets[hypothesis], feature_offsets[hypothesis + 1]):
                    feature = unsigned(features[index])
                    if current_at[feature] != step:
                        weights[feature] = _shrunk(weights[feature], l1 * (step - current_at[feature]))
                        current_at[feature] = step
                    score += weights[feature] * counts[index]
                if score > best_score:
                    predicted, best_score = hypothesis, score
                if quality[hypothesis] > quality[oracle]:
                    oracle = hypothesis
            if quality[predicted] != quality[oracle]:
                for hypothesis, sign in ((oracle, 1), (predicted, -1)):
                    for index in range(feature_offsets[hypothesis], feature_offsets[hypothesis + 1]):
                        weights[features[index]] += sign * counts[index]
            if learn_dense:
                for column in range(2):
                    change = (dense[oracle, column] - dense[predicted, column]) * (
                        quality[predicted] != quality[oracle]
                    )
                    weights[column - 2] = _shrunk(weights[column - 2] + change, l1)
            step += 1
        for feature in range(feature_count + 2):
            pending = step - current_at[feature] if feature < feature_count else 0
            totals[feature] += _shrunk(weights[feature], l1 * pending) / epochs
    return totals


def reranked_quality(lists: Lists, weights: Array) -> Array:
    """For each list, the quality of the hypothesis that the weights put first."""
    scores = Ragged(weights[lists.features] * lists.counts, lists.feature_offsets).sums()
    scores += weights[SYSTEM_SCORE] * lists.dense[:, 0] + weights[LENGTH] * lists.dense[:, 1]
    return lists.quality[Ragged(-scores, lists.offsets).argmins()]
