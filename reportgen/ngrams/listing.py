"""From scores to a list that reads well: fragments of one phrase folded together, and each entry explained."""

from collections import Counter
from dataclasses import dataclass

import numpy as np

from reportgen.compute.arrays import Array
from reportgen.errors.hjerson import CLASSES, CORRECT
from reportgen.ngrams.index import NgramIndex, Side
from reportgen.ngrams.keys import spell
from reportgen.text.vocabulary import Column

LIST_LENGTH = 30

_CANDIDATES = 300
_MOST_FRAGMENTS = 4
_EXAMPLES = 60  # enough to find the usual counterpart and classes of a frequent n-gram


@dataclass(frozen=True)
class Entry:
    key: int
    words: list[str]
    weight: float
    occurrences: Array  # rows of (segment from 1, start, end)
    excess: int  # how many of them the other side lacks
    counterpart: list[str]  # what the other side most often has in its place
    counterpart_count: int
    classes: list[str]  # of its wrong words, commonest first
    fragments: list[list[str]]  # lower-ranked n-grams from the same places


def top_entries(index: NgramIndex, side: Side, other: Side, scores: Array, weights: Array, word: Column) -> list[Entry]:
    return [
        _describe(index, side, other, number, float(weights[number]), fragments, word)
        for number, fragments in _fold(side, _ranked(side, scores)).items()
    ]


def _ranked(side: Side, scores: Array) -> list[int]:
    """Of equal scores, first the n-gram that has the most wrong words and the fewest right ones."""
    candidates = np.flatnonzero((scores > 0) & (side.counts > 0))
    if len(candidates) > _CANDIDATES:
        candidates = candidates[scores[candidates] >= np.partition(scores[candidates], -_CANDIDATES)[-_CANDIDATES]]
    example = side.places.values[side.places.offsets[candidates]]
    tightness = np.zeros(len(candidates))
    for place in range(side.length[example].max(initial=0)):
        inside = place < side.length[example]
        wrong = side.labels.labels.values[side.origin[side.first[example] + place * inside]] != CORRECT
        tightness += inside * np.where(wrong, 1, -1)
    return candidates[np.lexsort((-tightness, -np.round(scores[candidates], 9)))][:_CANDIDATES].tolist()


def _fold(side: Side, ranked: list[int]) -> dict[int, list[int]]:
    """An n-gram is a fragment of a listed one if most of its occurrences overlap that one's."""
    owner = np.full(len(side.origin), -1)
    listed: dict[int, list[int]] = {}
    for number in ranked:
        tokens = side.covered_tokens(side.places[number])
        owners = owner[tokens].max(axis=1)
        overlapping = owners[owners >= 0]
        if 2 * len(overlapping) > len(owners):
            host = Counter(overlapping.tolist()).most_common(1)[0][0]
            listed[host].append(number)
            owner[tokens[owners == host]] = host
        elif len(listed) < LIST_LENGTH:
            listed[number] = []
            owner[tokens] = number
        else:
            break
    return listed


def _describe(
    index: NgramIndex, side: Side, other: Side, number: int, weight: float, fragments: list[int], word: Column
) -> Entry:
    occurrences, key = side.places[number], int(index.keys[number])
    in_excess = occurrences[side.in_excess[occurrences]]
    examples = in_excess[:: len(in_excess) // _EXAMPLES + 1]
    counterpart: tuple[int, ...] = ()
    count, classes = 0, []
    if len(examples):
        tokens = side.covered_tokens(examples)
        counterpart, count = _usual_counterpart(side, other, tokens, word)
        labels = np.bincount(side.labels.labels.values[side.origin[tokens]].ravel(), minlength=len(CLASSES))
        labels[CORRECT] = 0
        classes = [CLASSES[kind] for kind in np.argsort(-labels, kind="stable") if 4 * labels[kind] > labels.sum()]
    return Entry(
        key,
        spell(key, word.names),
        weight,
        side.offsets(occurrences),
        len(in_excess),
        [word.names[each] for each in counterpart],
        count,
        classes,
        [spell(int(index.keys[each]), word.names) for each in fragments[:_MOST_FRAGMENTS]],
    )


def _usual_counterpart(side: Side, other: Side, tokens: Array, word: Column) -> tuple[tuple[int, ...], int]:
    """The linked words on the other side, if one wording accounts for a fair part of the examples."""
    own = word.numbers[side.tokens.types.values[tokens[0]]].tolist()
    wordings: Counter[tuple[int, ...]] = Counter()
    for partners in side.partner[tokens].tolist():
        linked = [partner for partner in partners if partner >= 0]
        if linked and max(linked) - min(linked) <= len(own):
            wording = word.numbers[other.tokens.types.values[min(linked) : max(linked) + 1]].tolist()
            if not set(wording) <= set(own):
                wordings[tuple(wording)] += 1
    usual, count = wordings.most_common(1)[0] if wordings else ((), 0)
    return (usual, count) if count >= max(len(tokens) / 4, min(2, len(tokens))) else ((), 0)
