"""Ways to score a system's n-grams. Each gives a score per n-gram; only those above zero are listed."""

import numpy as np

from reportgen.align.bags import earlier_copies, support
from reportgen.compute.arrays import Array, Ragged
from reportgen.errors.hjerson import PRESENT
from reportgen.errors.words import WordLabels
from reportgen.ngrams.discriminative import LanguageModel, train_on_stand_ins
from reportgen.ngrams.index import NgramIndex, Side
from reportgen.ngrams.keys import find_ngrams
from reportgen.text.tags import WordClass

# Pretend occurrences with no suspicion, so that of two equal n-grams the commoner comes first.
_SMOOTHING = 0.1
_FUNCTION_WORD_DISCOUNT = 0.3


def by_frequency(index: NgramIndex, side: Side) -> Array:
    """How often the n-gram is on this side of a segment and not on the other."""
    return side.total(side.in_excess) * index.is_plain


def by_suspicion(index: NgramIndex, side: Side, suspicion: Array) -> Array:
    """The suspicion of its words, between their mean and their sum.

    The n-gram must recur in two segments, and a loop within one counts once.
    """
    counted = earlier_copies(side.ngrams) == 0
    segments = side.total(counted)
    scores = side.total(counted * side.span_sums(suspicion[side.origin]) / np.sqrt(side.length)) / (
        segments + _SMOOTHING
    )
    return scores * (index.is_plain & (segments >= 2) & (side.total(side.in_excess) > 0))


def omission_suspicion(words: WordLabels) -> Array:
    """Per reference token: its output lacks it, and the more so the more other systems have it."""
    texts, vocabulary = words.corpus.texts, words.corpus.vocabulary
    hyp, ref = words.pairs.both(vocabulary.word)
    groups, votes = texts.outputs_of.offsets, np.bincount(texts.output_of.ravel()).astype(np.float64)
    backing = np.minimum(1, (1 + support(ref, groups, hyp, groups, votes)) / len(texts.systems))
    is_content = np.isin(words.pairs.ref.get(vocabulary.plain_class).values, (WordClass.CONTENT, WordClass.NUMBER))
    return (words.hjerson.ref.status != PRESENT) * backing * np.where(is_content, 1, _FUNCTION_WORD_DISCOUNT)


def stand_in_model(words: WordLabels, index: NgramIndex, system: int, quality: Array) -> LanguageModel:
    """Sets each output against the best other system's where that is better, and else against the reference."""
    corpus, segments = words.corpus, np.arange(quality.shape[1])
    output_of = corpus.texts.output_of
    # Ties go to the lowest output number, which does not depend on the order of the systems.
    best = np.where(quality == quality.max(axis=0), output_of, output_of.max()).min(axis=0)
    rivals = find_ngrams(corpus.outputs.take(best).get(corpus.vocabulary.word)).keys
    numbers = rivals.like(index.numbers(rivals.values).astype(np.int32))
    choices = Ragged.concatenate([numbers.where(numbers.values >= 0), index.ref.ngrams])
    betters = choices.take(segments + len(segments) * (quality[system] == quality.max(axis=0)))
    return train_on_stand_ins(index.hyp.ngrams, betters, index.keys, corpus.vocabulary.word.names)


def by_weight(index: NgramIndex, model: LanguageModel) -> Array:
    """The model's weights for the n-grams that the outputs or references have."""
    numbers, weights = index.numbers(model.keys), np.zeros(len(index.keys))
    weights[numbers[numbers >= 0]] = model.weights[numbers >= 0]
    return weights


def at_random(index: NgramIndex, seed: int) -> Array:
    """The baseline of the review sheet: n-grams drawn from the outputs."""
    return (1 - np.random.default_rng(seed).random(len(index.keys))) * index.is_plain
