"""From scores to a list that reads well: ranked, folded, and each entry explained."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import compress

import numpy as np

from reportgen.align.pairs import Pairs
from reportgen.compute.arrays import Array
from reportgen.labels.hjerson import CLASSES, CORRECT, PRESENT
from reportgen.ngrams.counterparts import Counterpart, Example, clearest_example, count_wordings, link_words
from reportgen.ngrams.folding import Folded, fold_faults, fold_overlaps
from reportgen.ngrams.index import NgramIndex, NgramSide
from reportgen.ngrams.keys import spell, starts_sentence
from reportgen.ngrams.numbered import Series, faulty_series, stem_of
from reportgen.text.vocabulary import Vocabulary

_CANDIDATES = 500
_MOST_FRAGMENTS = 4
# A class is named if it has over this share of the wrong words, and a counterpart if it has this share of the examples.
_FAIR_SHARE = 0.25
_EXAMPLES = 60  # enough to find the usual counterpart and classes of a frequent n-gram
_MOST_OCCASIONAL_COUNTERPARTS = 2


@dataclass(frozen=True)
class Entry:
    key: int
    words: list[str]
    at_fault: list[bool]  # for each of the words
    weight: float  # of the best n-gram that is folded into it
    occurrences: Array  # rows of (segment from 1, start, end)
    excess: int  # how many of them the other side lacks
    segment_count: int
    differing_segment_count: int  # in which the other side has it less often
    counterpart: list[str]  # what the other side most often has in place of the words at fault
    counterpart_count: int
    occasional_counterparts: list[Counterpart]  # where none is usual
    example: Example
    classes: list[str]  # of its wrong words, commonest first
    fragments: list[list[str]]  # lower-ranked n-grams from the same places
    series: Series | None = None  # set if it stands for the same word with any number

    @property
    def faulty_words(self) -> list[str]:
        return list(compress(self.words, self.at_fault))

    @property
    def counterpart_is_counted_in_all(self) -> bool:
        """For a very frequent n-gram, `counterpart_count` comes from a sample of its occurrences."""
        return self.excess <= _EXAMPLES


def top_entries(
    index: NgramIndex, side: NgramSide, other: NgramSide, scores: Array, weights: Array, vocabulary: Vocabulary
) -> list[Entry]:
    """The best-scored n-grams, without those that mostly occur inside a higher one."""
    listed = fold_overlaps(side, _ranked(side, scores))
    return [_describe(index, side, other, folded, weights, vocabulary) for folded in listed]


def top_faults(
    index: NgramIndex, side: NgramSide, other: NgramSide, scores: Array, vocabulary: Vocabulary
) -> list[Entry]:
    """An entry for each faulty word, however many phrases it spoils."""
    listed = fold_faults(index, side, _ranked(side, scores), scores, vocabulary)
    return [_describe(index, side, other, folded, scores, vocabulary) for folded in listed]


def join_series(entries: Sequence[Entry], pairs: Pairs, system: int) -> list[Entry]:
    """Joins entries that differ only in a closing number, such as @user4 and @user5, into the first."""
    stems = [stem_of(entry.faulty_words) for entry in entries]
    series = {stem: faulty_series(stem, pairs, system) for stem in set(stems) if stem}
    return [
        replace(entry, series=series.get(stem))
        for place, (entry, stem) in enumerate(zip(entries, stems, strict=True))
        if not series.get(stem) or stems.index(stem) == place
    ]


def _ranked(side: NgramSide, scores: Array) -> list[int]:
    """The best n-grams by score. Of equal ones, that with the most wrong and fewest right words is first."""
    candidates = np.flatnonzero((scores > 0) & (side.counts > 0))
    if len(candidates) > _CANDIDATES:
        candidates = candidates[scores[candidates] >= np.partition(scores[candidates], -_CANDIDATES)[-_CANDIDATES]]
    occurrences = side.places.take(candidates)
    example = occurrences.values[occurrences.like(~side.in_excess[occurrences.values]).argmins()]
    tightness = np.zeros(len(candidates))
    for place in range(side.length[example].max(initial=0)):
        inside = place < side.length[example]
        wrong = side.label[side.first[example] + place * inside] != CORRECT
        tightness += inside * np.where(wrong, 1, -1)
    return candidates[np.lexsort((-tightness, -np.round(scores[candidates], 9)))][:_CANDIDATES].tolist()


def _describe(
    index: NgramIndex, side: NgramSide, other: NgramSide, folded: Folded, weights: Array, vocabulary: Vocabulary
) -> Entry:
    occurrences, key = side.places[folded.number], int(index.keys[folded.number])
    in_excess = occurrences[side.in_excess[occurrences]]
    sampled = in_excess if len(in_excess) else occurrences
    tokens = side.covered_tokens(sampled[:: len(sampled) // _EXAMPLES + 1])
    words = spell(key, vocabulary.word.names)

    at_fault, faulty_tokens = np.ones(len(words), bool), tokens
    wrong = np.flatnonzero((side.status[tokens] != PRESENT).mean(axis=0) > 0.5)
    if len(in_excess) and len(wrong):
        at_fault[:] = False
        at_fault[wrong + starts_sentence(key)] = True
        faulty_tokens = tokens[:, wrong[0] : wrong[-1] + 1]

    links = link_words(side, other, faulty_tokens, vocabulary) if len(in_excess) else {}
    fair = [each for each in count_wordings(links) if each.times >= _FAIR_SHARE * len(tokens)]
    usual = [each for each in fair[:1] if each.times >= min(2, len(tokens))]
    # A link that does not recur is mostly chance, unless the words around it bear it out.
    occasional = [] if usual else [each for each in fair if each.is_framed][:_MOST_OCCASIONAL_COUNTERPARTS]
    return Entry(
        key=key,
        words=words,
        at_fault=at_fault.tolist(),
        weight=float(weights[folded.best]),
        occurrences=side.located(occurrences),
        excess=len(in_excess),
        segment_count=len(side.segments(occurrences)),
        differing_segment_count=len(side.segments(in_excess)),
        counterpart=list(usual[0].words) if usual else [],
        counterpart_count=usual[0].times if usual else 0,
        occasional_counterparts=occasional,
        example=clearest_example(side, faulty_tokens, links, usual or occasional),
        classes=commonest_classes(side.label[tokens]) if len(in_excess) else [],
        fragments=[spell(int(index.keys[each]), vocabulary.word.names) for each in folded.fragments[:_MOST_FRAGMENTS]],
    )


def commonest_classes(of_words: Array) -> list[str]:
    """The classes that have a fair share of the wrong words among these, given Hjerson's label of each."""
    labels = np.bincount(of_words.ravel(), minlength=len(CLASSES))
    labels[CORRECT] = 0
    commonest_first = np.argsort(-labels, kind="stable")
    return [CLASSES[kind] for kind in commonest_first[labels[commonest_first] > _FAIR_SHARE * labels.sum()].tolist()]
