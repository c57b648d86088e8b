"""The second pass of wide Addicter: links the words that lemmas left over.

Evidence for a link is a shared stem, a shared meaning, similar spelling, a matching place between words that are
linked already, and how often the two lemmas face each other anywhere in the run (learnt by EM).
"""

from typing import Any, NamedTuple

import numpy as np

from reportgen.align.hmm import UNLINKED
from reportgen.align.pairs import Pairs
from reportgen.align.shift_search import Lexicon
from reportgen.compute.arrays import Array, Ragged, combinations
from reportgen.compute.jit import kernel, routine
from reportgen.compute.workers import Workers
from reportgen.text.tags import WordClass

_CANDIDATES_PER_WORD = 4
_EM_ROUNDS = 3
_PUNCTUATION, _FUNCTION = int(WordClass.PUNCTUATION), int(WordClass.FUNCTION)


class Weights(NamedTuple):
    """Evidence adds up, and a link needs a total above zero. Chosen on the first half of Terra's English-Czech."""

    base: float = 1.0
    per_word_away: float = -0.25
    other_class: float = -0.5
    stem: float = 4.0
    synonym: float = 2.5
    spelling: float = 4.0  # times the share of letter pairs in common, where that is half or more
    table: float = 4.0


class _Types(NamedTuple):
    """What is known of each word type."""

    word: Array
    lemma: Array
    word_class: Array
    spelling: Array


def link_leftovers(pairs: Pairs, links: Ragged, lexicon: Lexicon, workers: Workers, weights: Weights) -> Ragged:
    vocabulary = pairs.corpus.vocabulary
    spelling = vocabulary.spelling[vocabulary.word.numbers]
    types = _Types(vocabulary.word.numbers, vocabulary.lemma.numbers, vocabulary.word_class, spelling)
    rows = [pairs.hyp.types, pairs.ref.types, links]
    places, evidence = workers.map_rows("Leftover words", _candidate_block, rows, types, lexicon, weights)
    hyp_index, ref_index = (
        np.repeat(side.types.offsets[:-1].astype(np.int32), places.lengths) + places.values[:, column]
        for column, side in enumerate((pairs.hyp, pairs.ref))
    )
    total = evidence + weights.table * _learn_table(pairs, places, hyp_index, ref_index, evidence)
    best_first = np.flatnonzero(total > 0)
    best_first = best_first[np.argsort(-total[best_first], kind="stable")]
    widened = links.values.copy()
    _link_greedily(
        hyp_index[best_first], ref_index[best_first], places.values[best_first, 1], widened, len(pairs.ref.start)
    )
    return links.like(widened)


def _learn_table(pairs: Pairs, candidates: Ragged, hyp_index: Array, ref_index: Array, evidence: Array) -> Array:
    """IBM model 1 over the candidates, with the other evidence as its prior. Returns 0 to 1 for each candidate.

    A large run has tens of millions of candidates, so the arithmetic is in place.
    """
    if len(evidence) == 0:
        return np.zeros(0)
    lemmas, texts = pairs.corpus.vocabulary.lemma.numbers, pairs.corpus.texts
    hyp_lemmas, ref_lemmas = lemmas[pairs.hyp.types.values[hyp_index]], lemmas[pairs.ref.types.values[ref_index]]
    pair, (hyp_of_pair, ref_of_pair) = combinations([hyp_lemmas, ref_lemmas])
    # A segment has one vote, however many outputs it has.
    votes = 1 / texts.outputs_of.lengths[texts.output_segment]
    association = np.zeros(len(hyp_of_pair))
    for _ in range(_EM_ROUNDS):
        expected = np.exp(evidence)
        expected *= (1 + 20 * association)[pair]
        odds_of_word = 1 + np.bincount(hyp_index, expected)  # the 1 is for staying unlinked
        expected *= np.repeat(votes, candidates.lengths)
        expected /= odds_of_word[hyp_index]
        totals = np.bincount(hyp_lemmas, expected)[hyp_of_pair] + np.bincount(ref_lemmas, expected)[ref_of_pair]
        # Smoothed, so that one meeting of two rare words proves little.
        association = 2 * np.bincount(pair, expected) / (totals + 8)
    return association[pair]


def _candidate_block(hyps: Ragged, refs: Ragged, links: Ragged, *settings: Any) -> tuple[Ragged, Array]:
    places, evidence, offsets = _candidates(
        hyps.values, hyps.offsets, refs.values, refs.offsets, links.values, *settings
    )
    return Ragged(places[: offsets[-1]].copy(), offsets), evidence[: offsets[-1]].copy()


@routine
def _bit_count(signature_half: np.uint64) -> int:
    count = 0
    while signature_half:
        signature_half &= signature_half - np.uint64(1)
        count += 1
    return count


@routine
def _expected_places(links: Array, ref_count: int) -> Array:
    """Where each output word would be in the reference, counting from the linked word before it and the one after."""
    expected = np.empty((len(links), 2), np.int64)
    before, after = -1, ref_count
    for i in range(len(links)):
        back = len(links) - 1 - i
        before = before + 1 if links[i] == UNLINKED else links[i]
        after = after - 1 if links[back] == UNLINKED else links[back]
        expected[i, 0], expected[back, 1] = before, after
    return expected


@kernel
def _candidates(
    hyps: Array, hyp_offsets: Array, refs: Array, ref_offsets: Array, links: Array,
    types: _Types, lexicon: Lexicon, weights: Weights,
) -> tuple[Array, Array, Array]:  # fmt: skip
    """The likeliest few reference words for each leftover output word, as (output place, reference place)."""
    word, lemma, word_class, spelling = types
    stem, _, synonyms, synonym_offsets = lexicon
    places, evidence = (
        np.empty((len(hyps) * _CANDIDATES_PER_WORD, 2), np.int32),
        np.empty(len(hyps) * _CANDIDATES_PER_WORD),
    )
    offsets, count = np.zeros(len(hyp_offsets), np.int64), 0
    taken, synonym_of = np.zeros(len(refs), np.bool_), np.zeros(len(stem), np.int64)
    for row in range(len(hyp_offsets) - 1):
        first, ref_first, ref_end = hyp_offsets[row], ref_offsets[row], ref_offsets[row + 1]
        own_links = links[first : hyp_offsets[row + 1]]
        expected = _expected_places(own_links, ref_end - ref_first)
        for link in own_links:
            if link != UNLINKED:
                taken[ref_first + link] = True
        for i in range(len(own_links)):
            own = hyps[first + i]
            if own_links[i] != UNLINKED or word_class[own] == _PUNCTUATION:
                continue
            for index in range(synonym_offsets[word[own]], synonym_offsets[word[own] + 1]):
                synonym_of[synonyms[index]] = first + i + 1
            own_pairs, start = _bit_count(spelling[own, 0]) + _bit_count(spelling[own, 1]), count
            for j in range(ref_end - ref_first):
                other = refs[ref_first + j]
                if taken[ref_first + j] or word_class[other] == _PUNCTUATION:
                    continue
                score = weights.base + weights.per_word_away * min(abs(j - expected[i, 0]), abs(j - expected[i, 1]))
                score += weights.other_class * (word_class[own] != word_class[other])
                if word_class[own] != _FUNCTION:
                    shared = _bit_count(spelling[own, 0] & spelling[other, 0]) + _bit_count(
                        spelling[own, 1] & spelling[other, 1]
                    )
                    alike = 2 * shared / (own_pairs + _bit_count(spelling[other, 0]) + _bit_count(spelling[other, 1]))
                    score += weights.spelling * alike * (alike >= 0.5)
                    score += weights.stem * (stem[word[own]] == stem[word[other]] or lemma[own] == lemma[other])
                if word_class[own] != _FUNCTION or word_class[other] != _FUNCTION:
                    score += weights.synonym * (synonym_of[word[other]] == first + i + 1)
                if score < -weights.table / 2:
                    continue
                slot = count
                if count - start == _CANDIDATES_PER_WORD:
                    slot = start
                    for kept in range(start, count):
                        slot = kept if evidence[kept] < evidence[slot] else slot
                    if score <= evidence[slot]:
                        continue
                places[slot, 0], places[slot, 1], evidence[slot] = i, j, score
                count = max(count, slot + 1)
        offsets[row + 1] = count
    return places, evidence, offsets


@kernel
def _link_greedily(hyp_index: Array, ref_index: Array, ref_places: Array, links: Array, ref_count: int) -> None:
    taken = np.zeros(ref_count, np.bool_)
    for candidate in range(len(hyp_index)):
        if links[hyp_index[candidate]] == UNLINKED and not taken[ref_index[candidate]]:
            links[hyp_index[candidate]], taken[ref_index[candidate]] = ref_places[candidate], True
