"""Ranked n-grams folded into entries, so that one fault is listed once."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

import numpy as np

from reportgen.compute.arrays import Array
from reportgen.labels.hjerson import PRESENT
from reportgen.ngrams.index import NgramIndex, NgramSide
from reportgen.ngrams.keys import part_of
from reportgen.text.tags import WordClass
from reportgen.text.vocabulary import Vocabulary

LIST_LENGTH = 30

_MOST_ENTRIES_PER_PLACE = 3  # that occur in just the same segments
# A part of a phrase takes its place if it keeps this share of its score. With less, lists lose precision.
_KEPT_SHARE = 0.5


class Folded(NamedTuple):
    number: int  # of the n-gram that is listed
    best: int  # the n-gram that earned its rank: itself, or a phrase that it is part of
    fragments: list[int]


def fold_overlaps(side: NgramSide, ranked: Iterable[int]) -> list[Folded]:
    return _fold(side, ((number, number) for number in ranked))


def fold_faults(
    index: NgramIndex, side: NgramSide, ranked: Sequence[int], scores: Array, vocabulary: Vocabulary
) -> list[Folded]:
    """Also lists a faulty word in place of the phrases around it. For n-grams without sentence boundaries."""
    faults = _Faults(index, side, scores, vocabulary)
    shared: set[int] = set()
    while True:
        listed = _fold(side, faults.widened(ranked, shared))
        entries_with = Counter(word for entry in listed for word in set(faults.words(entry.number).values()))
        newly_shared = {word for word, entries in entries_with.items() if entries > 1} - shared
        if not newly_shared:
            return listed
        shared |= newly_shared


class _Faults:
    def __init__(self, index: NgramIndex, side: NgramSide, scores: Array, vocabulary: Vocabulary) -> None:
        self._index, self._side, self._scores = index, side, scores
        self._is_content = vocabulary.plain_class == WordClass.CONTENT
        # Every round of folding asks about the same n-grams.
        self._known_words: dict[int, dict[int, int]] = {}
        self._known_widest: dict[int, int] = {}

    def words(self, number: int) -> dict[int, int]:
        if number not in self._known_words:
            self._known_words[number] = self._faulty_words(number)
        return self._known_words[number]

    def _faulty_words(self, number: int) -> dict[int, int]:
        """The content words of an n-gram that the other side mostly lacks: place -> the word's own number."""
        side = self._side
        tokens = side.covered_tokens(side.places[number])
        is_lacking = (side.status[tokens] != PRESENT).mean(axis=0) > 0.5
        places = np.flatnonzero(is_lacking & self._is_content[side.tokens.types.values[tokens[0]]])
        return {place: self._part(number, place, place + 1) for place in places.tolist()}

    def widened(self, ranked: Iterable[int], shared: set[int]) -> Iterator[tuple[int, int]]:
        """Each n-gram after the part that stands for it, if one does, as (n-gram, the one that gave it its rank)."""
        for number in ranked:
            faulty = self.words(number)
            part = next((word for word in faulty.values() if word in shared), None)
            if part is None and number not in self._known_widest:
                self._known_widest[number] = self._widest(number, faulty)
            yield self._known_widest[number] if part is None else part, number
            yield number, number

    def _widest(self, number: int, faulty: Iterable[int]) -> int:
        """Of the n-gram and its parts that have a faulty word and are suspect too, the one in the most segments."""
        side = self._side
        length = int(side.length[side.places[number][0]])
        spans = {(start, end) for place in faulty for start in range(place + 1) for end in range(place + 1, length + 1)}
        parts = [self._part(number, start, end) for start, end in sorted(spans)]
        suspect = [part for part in parts if self._scores[part] >= _KEPT_SHARE * self._scores[number]]
        return max([number, *suspect], key=lambda each: len(side.segments(side.places[each])))

    def _part(self, number: int, start: int, end: int) -> int:
        return int(np.searchsorted(self._index.keys, part_of(int(self._index.keys[number]), start, end)))


def _fold(side: NgramSide, ranked: Iterable[tuple[int, int]]) -> list[Folded]:
    """Lists the n-grams in order, folding each into a higher one that most of its occurrences overlap."""
    owner = np.full(len(side.partner), -1)
    listed: dict[int, Folded] = {}
    seen: set[int] = set()
    # One garbled paragraph could otherwise fill the list.
    entries_of: Counter[bytes] = Counter()
    most_entries = max(_MOST_ENTRIES_PER_PLACE, LIST_LENGTH // len(side.ngrams))
    for number, best in ranked:
        if number in seen:
            continue
        seen.add(number)
        tokens = side.covered_tokens(side.places[number])
        owners = owner[tokens].max(axis=1)
        overlapping = owners[owners >= 0]
        if 2 * len(overlapping) > len(owners):
            host = Counter(overlapping.tolist()).most_common(1)[0][0]
            listed[host].fragments.append(number)
            owner[tokens[owners == host]] = host
        elif len(listed) < LIST_LENGTH:
            place = side.segments(side.places[number]).tobytes()
            entries_of[place] += 1
            if entries_of[place] <= most_entries:
                listed[number], owner[tokens] = Folded(number, best, []), number
        else:
            break
    return list(listed.values())
