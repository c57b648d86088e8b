"""Ways to score a system's n-grams. Each gives a score per n-gram; only those above zero are listed."""

import numpy as np

from reportgen.align.bags import support
from reportgen.compute.arrays import Array, Ragged
from reportgen.compute.axes import PerPairedReferenceToken, PerSegment, PerSystemAndSegment
from reportgen.labels.hjerson import PRESENT
from reportgen.labels.words import WordLabels
from reportgen.ngrams.discriminative import LanguageModel, train_on_pairs
from reportgen.ngrams.index import NgramIndex, NgramSide
from reportgen.ngrams.keys import find_ngrams
from reportgen.text.corpus import Corpus
from reportgen.text.tags import WordClass
from reportgen.text.vocabulary import Vocabulary

# Pretend occurrences with no suspicion, so that of two equal n-grams the commoner comes first.
_SMOOTHING = 0.05
_UNTELLING_DISCOUNT = 0.7
_SUREST = 0.999
_FUNCTION_WORD_DISCOUNT = 0.3


def by_frequency(index: NgramIndex, side: NgramSide) -> Array:
    """How often the n-gram is on this side of a segment and not on the other."""
    return side.total(side.in_excess) * index.is_plain


def by_suspicion(index: NgramIndex, side: NgramSide, suspicion: Array, vocabulary: Vocabulary) -> Array:
    """The chance that some word of an occurrence is marked, averaged over its two or more occurrences."""
    log_unmarked = np.log1p(-np.minimum(suspicion, _SUREST).astype(np.float64))
    is_lacking = side.status != PRESENT
    # A string of function words may touch an error, but does not tell a reader what to mend.
    telling = is_lacking & (side.tokens.get(vocabulary.plain_class).values != WordClass.FUNCTION)
    chances = (1 - np.exp(side.span_sums(log_unmarked))) * np.where(side.span_sums(telling) > 0, 1, _UNTELLING_DISCOUNT)
    scores = side.total(chances) / (side.counts + _SMOOTHING)
    differs = (side.total(side.in_excess) > 0) & ~_is_wording(side, is_lacking)
    return scores * (index.is_plain & (side.counts >= 2) & differs)


def _is_wording(side: NgramSide, is_lacking: Array) -> Array:
    """For each n-gram: whether most of its occurrences differ by nothing but synonyms and paraphrases."""
    lacking = side.span_sums(is_lacking)
    excused = side.span_sums(is_lacking & side.excused)
    return 2 * side.total((lacking > 0) & (excused == lacking)) > side.counts


def omission_suspicion(words: WordLabels) -> PerPairedReferenceToken:
    """How surely each reference word is missing from its output: the more so, the more other systems have it."""
    texts, vocabulary = words.corpus.texts, words.corpus.vocabulary
    hyp, ref = words.pairs.both(vocabulary.word)
    groups, votes = texts.outputs_of.offsets, texts.systems_with
    backing = np.minimum(1, (1 + support(ref, groups, hyp, groups, votes)) / len(texts.systems))
    is_content = np.isin(words.pairs.ref.get(vocabulary.plain_class).values, (WordClass.CONTENT, WordClass.NUMBER))
    return (words.hjerson.ref.status != PRESENT) * backing * np.where(is_content, 1, _FUNCTION_WORD_DISCOUNT)


def better_outputs(corpus: Corpus, system: int, quality: PerSystemAndSegment) -> tuple[Ragged, PerSegment]:
    """Where another system's output is better than this one's: the words of the best, and which segments those are."""
    output_of, is_best = corpus.texts.output_of, quality == quality.max(axis=0)
    # Ties go to the lowest output number, which does not depend on the order of the systems.
    best = np.where(is_best, output_of, output_of.max()).min(axis=0)
    is_beaten = ~is_best[system]
    types = corpus.outputs.types.take(best[is_beaten])
    return types.like(corpus.vocabulary.word.numbers[types.values]), is_beaten


def model_without_nbest(index: NgramIndex, better: Ragged, is_beaten: PerSegment) -> LanguageModel:
    """Sets each output against a better system's where there is one, and else against the reference."""
    rivals = find_ngrams(better).keys
    numbers = rivals.like(index.numbers(rivals.values).astype(np.int32))
    choices = Ragged.concatenate([index.ref.ngrams, numbers.where(numbers.values >= 0)])
    rows = np.arange(len(is_beaten))
    rows[is_beaten] = len(rows) + np.arange(len(better))
    return train_on_pairs(index.hyp.ngrams, choices.take(rows), index.keys)


def by_weight(index: NgramIndex, model: LanguageModel) -> Array:
    """The model's weights for the n-grams that the outputs or references have."""
    numbers, weights = index.numbers(model.keys), np.zeros(len(index.keys))
    weights[numbers[numbers >= 0]] = model.weights[numbers >= 0]
    return weights


def at_random(index: NgramIndex, seed: int) -> Array:
    """The baseline of the review sheet: n-grams drawn from the outputs."""
    return (1 - np.random.default_rng(seed).random(len(index.keys))) * index.is_plain
