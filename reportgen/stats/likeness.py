"""How alike the systems' outputs are, and where they agree against the reference. Neither says which is better."""

from itertools import combinations
from typing import NamedTuple

import numpy as np

from reportgen.compute.arrays import Array, Ragged
from reportgen.compute.axes import PerOutputToken, PerSystemAndSegment, PerTwoSystems
from reportgen.labels.words import WordLabels
from reportgen.text.corpus import Corpus
from reportgen.text.tags import WordClass

# Added to the count of words, so that one changed word does not put a very short segment first.
_LENGTH_SMOOTHING = 4

_FEWEST_SYSTEMS = 3

_NEARLY_ALL = 0.8
_MOST_PLACES = 30
# One word that all systems share is an ordinary synonym.
_FEWEST_AGREED_WORDS = 2
# Added to a segment's count of content words, so that the shortest segments do not lead the list.
_SMOOTHING_WORDS = 4


class Likeness(NamedTuple):
    shared_words: PerTwoSystems  # in percent of the words of both
    identical: PerTwoSystems  # segments
    unshared: PerSystemAndSegment  # percent of words, as a mean over the other systems


def measure_likeness(corpus: Corpus) -> Likeness:
    """The word overlap of every pair of systems, segment by segment and in any order. Needs two systems."""
    output_of = corpus.texts.output_of
    system_count, segment_count = output_of.shape
    words, word_count = corpus.outputs.get(corpus.vocabulary.word), max(len(corpus.vocabulary.word.names), 1)
    bags = [_bag(words.take(outputs), word_count) for outputs in output_of]
    lengths = words.lengths[output_of]
    shared_words, unshared = np.full((system_count, system_count), 100.0), np.zeros(output_of.shape)
    for a, b in combinations(range(system_count), 2):
        (a_keys, a_counts), (b_keys, b_counts) = bags[a], bags[b]
        keys, in_a, in_b = np.intersect1d(a_keys, b_keys, assume_unique=True, return_indices=True)
        shared = 2 * np.bincount(keys // word_count, np.minimum(a_counts[in_a], b_counts[in_b]), segment_count)
        both = lengths[a] + lengths[b]
        shared_words[a, b] = shared_words[b, a] = 100 * shared.sum() / both.sum() if both.any() else 100
        unshared[[a, b]] += 100 * (both - shared) / (both + _LENGTH_SMOOTHING)
    identical = np.array([(output_of == own).sum(axis=1) for own in output_of])
    return Likeness(shared_words, identical, unshared / (system_count - 1))


def _bag(words: Ragged, word_count: int) -> tuple[Array, Array]:
    """A key for each word in each segment, and how often it is there."""
    return np.unique(words.rows.astype(np.int64) * word_count + words.values, return_counts=True)


class Consensus(NamedTuple):
    """A place where nearly all systems agree against the reference, which is then often free or faulty."""

    segment: int  # from 0
    system: int  # one whose output shows it
    spans: list[tuple[int, int]]  # of the agreed words in that output


def find_consensus(words: WordLabels, against_reference: PerOutputToken) -> list[Consensus]:
    """The segments in which the largest share of content words is agreed on and in no reference."""
    texts, hyp = words.corpus.texts, words.pairs.hyp
    if len(texts.systems) < _FEWEST_SYSTEMS:
        return []
    is_content = np.isin(hyp.get(words.corpus.vocabulary.plain_class).values, (WordClass.CONTENT, WordClass.NUMBER))
    agreed = (against_reference >= _NEARLY_ALL) & is_content
    counts = hyp.types.sums(agreed)
    strength = np.where(counts >= _FEWEST_AGREED_WORDS, counts / (hyp.types.sums(is_content) + _SMOOTHING_WORDS), 0)
    best = texts.outputs_of.like(-strength).argmins()
    places = []
    for segment in np.argsort(-strength[best], kind="stable")[:_MOST_PLACES].tolist():
        output = best[segment]
        if strength[output] > 0:
            tokens = hyp.types.offsets[output] + np.flatnonzero(hyp.types.like(agreed)[output])
            spans = list(zip(hyp.start[tokens].tolist(), hyp.end[tokens].tolist(), strict=True))
            places.append(Consensus(segment, int(np.argmax(texts.output_of[:, segment] == output)), spans))
    return places
