"""What the other side has in place of an n-gram's faulty words, and the occurrence that shows it best."""

from collections import Counter
from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from reportgen.compute.arrays import Array
from reportgen.labels.hjerson import ABSENT
from reportgen.ngrams.index import NgramSide
from reportgen.text.vocabulary import Vocabulary

# In words. An excerpt shows such a sentence whole, and so with the right part of its source.
_CLEAREST_LENGTH = 10


class Example(NamedTuple):
    segment: int  # from 0
    # Offsets into the text that has the faulty words, and into the other side's.
    span: tuple[int, int]
    counterpart_span: tuple[int, int] | None


class Link(NamedTuple):
    words: tuple[str, ...]
    span: tuple[int, int]
    is_framed: bool  # both sides agree just before and after it, so the link is no mere guess


class Counterpart(NamedTuple):
    words: tuple[str, ...]
    times: int
    is_framed: bool


def link_words(side: NgramSide, other: NgramSide, tokens: Array, vocabulary: Vocabulary) -> dict[int, Link]:
    """What the other side has for each occurrence in `tokens`, where its linked words are adjacent and differ."""
    word, partners = vocabulary.word, side.partner[tokens]
    last = partners.max(axis=1)
    first = np.where(partners >= 0, partners, last[:, None]).min(axis=1)
    rows = np.flatnonzero((last >= 0) & (last - first <= tokens.shape[1]))
    if not len(rows):
        return {}
    first, last = first[rows], last[rows]
    is_framed = _agree_beside(side, other, tokens[rows, 0], first, -1) & _agree_beside(
        side, other, tokens[rows, -1], last, 1
    )
    stretches = np.minimum(first[:, None] + np.arange(tokens.shape[1] + 1), last[:, None])
    linked_words = word.numbers[other.tokens.types.values[stretches]]
    own, links = set(word.numbers[side.tokens.types.values[tokens[0]]].tolist()), {}
    columns = rows, linked_words, last - first + 1, other.tokens.start[first], other.tokens.end[last], is_framed
    for row, numbers, length, start, end, framed in zip(*(column.tolist() for column in columns), strict=True):
        if not own.issuperset(numbers):
            links[row] = Link(tuple(word.names[number] for number in numbers[:length]), (start, end), framed)
    return links


def _agree_beside(side: NgramSide, other: NgramSide, own: Array, theirs: Array, step: int) -> Array:
    """Whether the next tokens in one direction are linked and share a lemma, or both sentences end there."""
    own_ends, theirs_ends = side.opens_sentence[own + max(step, 0)], other.opens_sentence[theirs + max(step, 0)]
    beside = own + step * ~own_ends
    agree = (side.partner[beside] == theirs + step) & (side.status[beside] != ABSENT)
    return np.where(own_ends | theirs_ends, own_ends & theirs_ends, agree)


def count_wordings(links: Mapping[int, Link]) -> list[Counterpart]:
    """The distinct counterparts with their counts, the commonest first."""
    framed = {link.words for link in links.values() if link.is_framed}
    counts = Counter(link.words for link in links.values())
    return [Counterpart(words, times, words in framed) for words, times in counts.most_common()]


def clearest_example(
    side: NgramSide, tokens: Array, links: Mapping[int, Link], counterparts: Sequence[Counterpart]
) -> Example:
    """Picks a short sentence that has the n-gram, and one of its counterparts if it has any."""
    wordings = {each.words for each in counterparts}
    linked_rows = [row for row, link in links.items() if link.words in wordings]
    rows, offsets = linked_rows or list(range(len(tokens))), side.tokens.types.offsets
    segments = np.searchsorted(offsets, tokens[rows, 0], "right") - 1
    best = clearest_length(offsets[segments + 1] - offsets[segments])
    first, last = tokens[rows[best], [0, -1]]
    span = int(side.tokens.start[first]), int(side.tokens.end[last])
    return Example(int(segments[best]), span, links[rows[best]].span if linked_rows else None)


def clearest_length(lengths: Array) -> int:
    """The place of the sentence that is short, but more than a word or two."""
    return int(np.abs(np.log(lengths / _CLEAREST_LENGTH)).argmin())
