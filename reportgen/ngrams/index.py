"""One system's n-grams and its references', numbered together."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from reportgen.align.bags import lacking
from reportgen.align.hmm import UNLINKED
from reportgen.compute.arrays import Array, Ragged, offsets_of, starts_a_run
from reportgen.labels.hjerson import SideLabels
from reportgen.labels.words import WordLabels
from reportgen.ngrams.keys import Occurrences, find_ngrams, has_boundary
from reportgen.text.tokens import Tokens
from reportgen.text.vocabulary import Vocabulary


@dataclass(frozen=True)
class SideWords:
    """One system's outputs, or their references, with a row per segment. The arrays have a value per token."""

    tokens: Tokens
    partner: Array  # the index of the linked token on the other side, or -1
    # Hjerson's labels, as in `SideLabels`.
    label: Array
    status: Array
    excused: Array


def words_of_system(words: WordLabels, system: int) -> tuple[SideWords, SideWords]:
    """The outputs' side and the references'."""
    outputs = words.corpus.texts.output_of[system]
    hyp, ref, links = words.pairs.hyp.take(outputs), words.pairs.ref.take(outputs), words.addicter.links.take(outputs)
    hyp_partner = np.where(links.values == UNLINKED, -1, ref.types.offsets[links.rows] + links.values).astype(np.int32)
    ref_partner = np.full(len(ref.start), -1, np.int32)
    ref_partner[hyp_partner[hyp_partner >= 0]] = np.flatnonzero(hyp_partner >= 0)

    def side(tokens: Tokens, partner: Array, labels: SideLabels) -> SideWords:
        own = labels.labels.indices(outputs).values
        return SideWords(tokens, partner, labels.labels.values[own], labels.status[own], labels.excused[own])

    return side(hyp, hyp_partner, words.hjerson.hyp), side(ref, ref_partner, words.hjerson.ref)


@dataclass(frozen=True)
class NgramSide(SideWords):
    """A side with its n-grams."""

    # Per n-gram occurrence.
    ngrams: Ragged
    first: Array
    length: Array
    in_excess: Array  # more often than on the other side of the segment
    # Per distinct n-gram.
    counts: Array

    @cached_property
    def places(self) -> Ragged:
        """N-gram -> its occurrences, in reading order."""
        # Several times faster than a stable argsort.
        keys = np.sort(self.ngrams.values.astype(np.int64) << 32 | np.arange(len(self.first)))
        return Ragged(keys.astype(np.int32), offsets_of(self.counts))

    def total(self, by_occurrence: Array) -> Array:
        return np.bincount(self.ngrams.values, by_occurrence, len(self.counts))

    def span_sums(self, by_token: Array) -> Array:
        """For each occurrence, the sum over its words."""
        running = np.concatenate([[0], np.cumsum(by_token)])
        return running[self.first + self.length] - running[self.first]

    def covered_tokens(self, occurrences: Array) -> Array:
        """[occurrence, word], for occurrences of one n-gram."""
        return self.first[occurrences, None] + np.arange(self.length[occurrences[0]])

    def segments(self, occurrences: Array) -> Array:
        """The distinct segments, from 0, of occurrences in reading order."""
        segments = self.ngrams.offsets.searchsorted(occurrences, "right") - 1
        return segments[starts_a_run(segments)]

    def located(self, occurrences: Array) -> Array:
        """Rows of (segment from 1, start, end), for occurrences of one n-gram."""
        first = self.first[occurrences]
        last, segments = first + self.length[occurrences[0]] - 1, self.tokens.types.offsets.searchsorted(first, "right")
        return np.column_stack([segments, self.tokens.start[first], self.tokens.end[last]]).astype(np.int32)

    @cached_property
    def opens_sentence(self) -> Array:
        """For each token, and for the place after the last."""
        opens = np.zeros(len(self.partner) + 1, bool)
        opens[self.tokens.types.offsets] = True
        return opens


@dataclass(frozen=True)
class NgramIndex:
    keys: Array  # ascending; an n-gram's number is its place here
    is_plain: Array  # without a sentence boundary
    hyp: NgramSide
    ref: NgramSide

    def numbers(self, keys: Array) -> Array:
        """-1 for an n-gram that is on neither side."""
        order = np.argsort(keys)  # a search in order stays within the processor's cache
        places = np.empty(len(keys), np.int64)
        places[order] = np.searchsorted(self.keys, keys[order])
        return np.where(np.append(self.keys, -1)[places] == keys, places, -1)


def _numbered(keys: Array) -> tuple[Array, Array]:
    """As `np.unique(keys, return_inverse=True)`, in half the memory. It sorts `keys` in place."""
    order = np.argsort(keys)
    keys[:] = keys[order]
    is_new = starts_a_run(keys)
    numbers = np.empty(len(keys), np.int32)
    numbers[order] = np.cumsum(is_new, dtype=np.int32) - 1
    return keys[is_new], numbers


def index_ngrams(hyp: SideWords, ref: SideWords, vocabulary: Vocabulary) -> NgramIndex:
    in_hyp, in_ref = find_ngrams(hyp.tokens.get(vocabulary.word)), find_ngrams(ref.tokens.get(vocabulary.word))
    keys, numbers = _numbered(np.concatenate([in_hyp.keys.values, in_ref.keys.values]))
    hyp_numbers, ref_numbers = np.split(numbers, [len(in_hyp.first)])
    hyp_ngrams, ref_ngrams = in_hyp.keys.like(hyp_numbers), in_ref.keys.like(ref_numbers)

    def side(words: SideWords, found: Occurrences, own: Ragged, other: Ragged) -> NgramSide:
        return NgramSide(
            **vars(words),
            ngrams=own,
            first=found.first,
            length=found.length,
            in_excess=lacking(own, other),
            counts=np.bincount(own.values, minlength=len(keys)),
        )

    sides = side(hyp, in_hyp, hyp_ngrams, ref_ngrams), side(ref, in_ref, ref_ngrams, hyp_ngrams)
    return NgramIndex(keys, ~has_boundary(keys), *sides)
