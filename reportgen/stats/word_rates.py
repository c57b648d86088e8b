"""Rates over words: of each kind of error, and of matches in each bucket of words."""

from collections import defaultdict
from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from reportgen.compute.arrays import Array, ratio
from reportgen.compute.axes import PerSystem
from reportgen.labels.combined import METHOD_ERRORS, LabelCombinations, side_of
from reportgen.labels.hjerson import CLASSES, ERROR_CLASSES
from reportgen.labels.word_order import ORDER_MEASURES
from reportgen.labels.words import WordLabels
from reportgen.stats.buckets import WordGrouping


class LabelCounts(NamedTuple):
    """How many tokens of one side have each combination of labels, in each bucket of a grouping."""

    combinations: LabelCombinations
    counts: Array  # [system, combination, bucket]


class ErrorRates(NamedTuple):
    """Rates by kind of error, in percent of all the words on that error's side."""

    overall: dict[str, PerSystem]
    by_word_class: dict[str, Array]  # [system, word class]


class WordAccuracy(NamedTuple):
    """Word F-measure in the buckets that have reference words."""

    buckets: list[str]
    sizes: list[float]  # the reference's words, as a mean over the systems, whose closest references differ
    f_measure: Array  # [system, bucket], in percent
    # Whether some system's own words are in no bucket, so that its figure is recall alone.
    has_recall_alone: bool


def count_labels(
    words: WordLabels, combined: Mapping[str, LabelCombinations], groupings: Mapping[str, WordGrouping]
) -> dict[str, dict[str, LabelCounts]]:
    """Counts of word labels, by grouping and side."""
    corpus = words.corpus
    rows: dict[tuple[str, str], list[Array]] = defaultdict(list)
    for outputs in corpus.texts.output_of:
        tokens = {
            "hyp": corpus.outputs.types.indices(outputs).values,
            "ref": corpus.references.types.indices(words.pairs.reference[outputs]).values,
        }
        for side, combinations in combined.items():
            labels = combinations.of_token.take(outputs).values.astype(np.int64)
            for key, grouping in groupings.items():
                buckets = (grouping.of_output if side == "hyp" else grouping.of_reference)[tokens[side]]
                # A first column takes the tokens that are in no bucket, and is dropped.
                width = len(grouping.buckets) + 1
                counts = np.bincount(labels * width + buckets + 1, minlength=len(combinations.label) * width)
                rows[key, side].append(counts.reshape(-1, width)[:, 1:])
    return {
        key: {side: LabelCounts(combined[side], np.array(rows[key, side])) for side in combined} for key in groupings
    }


def error_rates(by_class: Mapping[str, LabelCounts], method: str, lenient: bool) -> ErrorRates:
    rates = {}
    for error in METHOD_ERRORS[method]:
        combinations, counts = by_class[side_of(error)]
        errors = combinations.weights(method, error, lenient) @ counts.astype(np.float64)
        rates[error] = 100 * ratio(errors, counts.sum(axis=(1, 2))[:, None])
    return ErrorRates({error: by_word_class.sum(axis=1) for error, by_word_class in rates.items()}, rates)


def word_accuracy(grouping: WordGrouping, by_side: Mapping[str, LabelCounts]) -> WordAccuracy:
    totals, matched_shares = {}, {}
    for side, (combinations, counts) in by_side.items():
        totals[side] = counts.sum(axis=1)
        matched_shares[side] = ratio(counts[:, ~combinations.absent].sum(axis=1), totals[side])
    precision, recall = matched_shares["hyp"], matched_shares["ref"]
    has_own_words = totals["hyp"].any(axis=1, keepdims=True)
    f_measure = np.where(has_own_words, ratio(2 * precision * recall, precision + recall), recall)
    percent = np.where(totals["ref"] > 0, 100 * f_measure, np.nan)

    sizes = totals["ref"].mean(axis=0)
    shown = np.flatnonzero(sizes)
    names = [grouping.buckets[bucket] for bucket in shown]
    return WordAccuracy(names, sizes[shown].tolist(), percent[:, shown], not has_own_words.all())


def block_rates(words: WordLabels) -> dict[str, PerSystem]:
    """Class -> runs of neighbouring words with that single label, per hundred words."""
    output_of, hjerson = words.corpus.texts.output_of, words.hjerson
    sides = {"hyp": hjerson.hyp, "ref": hjerson.ref}
    blocks = {name: side.block_counts()[output_of].sum(axis=1) for name, side in sides.items()}
    lengths = {name: side.labels.lengths[output_of].sum(axis=1) for name, side in sides.items()}
    return {
        error: 100 * ratio(blocks[side_of(error)][:, CLASSES.index(error)], lengths[side_of(error)])
        for error in ERROR_CLASSES
    }


def mean_order_measures(words: WordLabels) -> dict[str, PerSystem]:
    means = words.addicter.order_measures[words.corpus.texts.output_of].mean(axis=1)
    return dict(zip(ORDER_MEASURES, means.T, strict=True))
