"""Discriminative language models (Akabe et al.): n-grams weighted by whether they mark the worse hypotheses."""

from dataclasses import dataclass

import numpy as np

from reportgen.compute.arrays import Array, Numbering, Ragged, offsets_of
from reportgen.compute.workers import Workers
from reportgen.ngrams.keys import find_ngrams
from reportgen.ngrams.oracles import ORACLE_LABELS, Grouped, oracle_scores
from reportgen.ngrams.perceptron import Lists, make_lists, reranked_quality, train
from reportgen.run.model import NBestLists
from reportgen.text.chunks import number_words
from reportgen.text.corpus import Corpus

_EPOCHS = 100
# The paper's range, strongest first so that a tie goes to the smaller model.
_L1_STRENGTHS = (1e-2, 1e-3, 1e-4, 1e-5, 1e-6)
_HELD_OUT_EVERY = 5
_ROWS_PER_BATCH = 50_000

_PAIR_EPOCHS = 5
_PAIR_MARGIN = 20.0
_PAIR_L1_PER_EPOCH = 1.0


@dataclass(frozen=True)
class Reranking:
    """Mean sentence scores of the lists' first hypotheses."""

    oracle: str
    list_count: int
    l1: float
    before: float
    after: float
    best_possible: float
    held_out_before: float
    held_out_after: float


@dataclass(frozen=True)
class LanguageModel:
    keys: Array  # the n-grams whose weight is not zero, ascending
    weights: Array  # negative for over-produced ones
    reranking: Reranking | None  # None without n-best lists


def train_on_nbest(nbest: NBestLists, corpus: Corpus, oracle: str, workers: Workers) -> LanguageModel:
    numbering = Numbering({word: number for number, word in enumerate(corpus.vocabulary.word.names)})
    words = number_words(nbest.texts, corpus.words_of, numbering)
    segments, sizes = np.unique(nbest.segments, return_counts=True)
    offsets, references = offsets_of(sizes), corpus.texts.references_of.take(segments)
    refs = Grouped(
        [corpus.texts.references[row] for row in references.values],
        corpus.references.get(corpus.vocabulary.word).take(references.values),
        references.offsets,
    )
    quality = oracle_scores(oracle, Grouped(nbest.texts, words, offsets), refs, workers)
    keys, ngrams = _number_ngrams(words)
    lists = make_lists(
        offsets, ngrams, len(keys), np.column_stack([nbest.scores, words.lengths]).astype(np.float64), quality
    )

    every = np.arange(len(segments))
    held_out = every % _HELD_OUT_EVERY == 0
    trials = list(workers.local.map("Language model", _try_strength, [(lists, held_out, l1) for l1 in _L1_STRENGTHS]))
    l1 = _L1_STRENGTHS[int(np.argmax(trials))]
    weights, first = train(lists, every, l1, _EPOCHS, True), quality[offsets[:-1]]
    means = first, reranked_quality(lists, weights), np.maximum.reduceat(quality, offsets[:-1]), first[held_out]
    before, after, best_possible, held_out_before = (float(values.mean()) for values in means)
    reranking = Reranking(
        ORACLE_LABELS[oracle], len(segments), l1, before, after, best_possible, held_out_before, max(trials)
    )
    kept = np.flatnonzero(weights[: len(keys)])
    return LanguageModel(keys[kept], weights[kept], reranking)


def _try_strength(lists: Lists, held_out: Array, l1: float) -> float:
    return float(reranked_quality(lists, train(lists, np.flatnonzero(~held_out), l1, _EPOCHS, True))[held_out].mean())


def _number_ngrams(words: Ragged) -> tuple[Array, Ragged]:
    """Numbers each hypothesis's n-grams, in batches, since long lists have tens of millions."""
    batches = []
    for first in range(0, len(words), _ROWS_PER_BATCH):
        keys = find_ngrams(words.between(first, min(first + _ROWS_PER_BATCH, len(words)))).keys
        distinct, numbers = np.unique(keys.values, return_inverse=True)
        batches.append((distinct, keys.like(numbers.astype(np.int32))))
    everything = np.unique(np.concatenate([distinct for distinct, _ in batches]))
    renumbered = [
        own.like(np.searchsorted(everything, distinct).astype(np.int32)[own.values]) for distinct, own in batches
    ]
    return everything, Ragged.concatenate(renumbered)


def train_on_pairs(own: Ragged, betters: Ragged, keys: Array) -> LanguageModel:
    """For a system without n-best lists. Each list is its output and a better translation of the segment.

    Both are rows of places in `keys`. The output starts with a fixed lead, which only n-gram weights can overturn.
    N-grams seen once are left out, or they would absorb every update and teach nothing.
    """
    count = len(own)
    both = Ragged.concatenate([own, betters]).take(np.arange(2 * count).reshape(2, count).T.ravel())
    both = both.where(np.bincount(both.values, minlength=len(keys))[both.values] > 1)
    dense, quality = np.tile([[_PAIR_MARGIN, 0], [0, 0]], (count, 1)), np.tile([0.0, 1.0], count)
    lists = make_lists(2 * np.arange(count + 1), both, len(keys), dense, quality)
    weights = train(lists, np.arange(count), _PAIR_L1_PER_EPOCH / count, _PAIR_EPOCHS, False)[: len(keys)]
    kept = np.flatnonzero(weights)
    return LanguageModel(keys[kept], weights[kept], None)
