"""Hjerson's five error classes (Popović and Ney), as single labels and as fractions over all best paths."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from reportgen.align.all_paths import MATCHED, SUBSTITUTED, UNPAIRED, all_paths
from reportgen.align.pairs import Pairs
from reportgen.align.scripts import PHRASE, SYNONYM, EditScripts
from reportgen.compute.arrays import Array, Ragged
from reportgen.compute.jit import kernel
from reportgen.compute.workers import Workers

CLASSES = ("x", "infl", "reord", "miss", "ext", "lex")
CORRECT, INFLECTION, REORDERING, MISSING, EXTRA, LEXICAL = range(len(CLASSES))
ERROR_CLASSES = CLASSES[1:]
# A word's standing when order is ignored: the other side has it, has only its lemma, or has neither.
PRESENT, INFLECTED, ABSENT = range(3)


@dataclass(frozen=True)
class SideLabels:
    """Labels for the tokens of one side of every pair."""

    labels: Ragged
    status: Array
    edges: Array
    unpaired_class: int  # EXTRA for outputs, MISSING for references
    # Matched by a synonym or a paraphrase, which the lenient view counts as correct.
    excused: Array

    def share(self, error_class: int) -> Array:
        """Each token's fraction of a class."""
        matched, substituted, unpaired = self.edges.T.astype(np.float64)
        counts = {
            CORRECT: lambda: matched,
            REORDERING: lambda: (substituted + unpaired) * (self.status == PRESENT),
            INFLECTION: lambda: (substituted + unpaired) * (self.status == INFLECTED),
            LEXICAL: lambda: substituted * (self.status == ABSENT),
            self.unpaired_class: lambda: unpaired * (self.status == ABSENT),
        }
        if error_class not in counts:
            return np.zeros(len(self.status))
        return counts[error_class]() / (matched + substituted + unpaired)

    def weights(self, error_class: int, fractional: bool = True, lenient: bool = False) -> Array:
        """How much each token counts towards a class."""
        weights = self.share(error_class) if fractional else (self.labels.values == error_class).astype(np.float64)
        if lenient:
            weights[self.excused] = error_class == CORRECT
        return weights

    def counts(self, fractional: bool = True, lenient: bool = False) -> Array:
        """[pair, class]"""
        return np.stack([self.labels.sums(self.weights(kind, fractional, lenient)) for kind in range(len(CLASSES))], 1)

    def block_counts(self) -> Array:
        """[pair, class] -> maximal runs of one single label."""
        labels = self.labels.values
        opens = (labels != np.roll(labels, 1)) | (self.labels.positions == 0)
        return self.labels.tally(labels, len(CLASSES), opens)

    def bag_errors(self) -> Array:
        """Per pair, the words that the other side lacks: the numerator of RPER or HPER."""
        return self.labels.sums(self.status != PRESENT)


@dataclass(frozen=True)
class Hjerson:
    distance: Array
    hyp: SideLabels
    ref: SideLabels

    def side_of(self, error_class: int) -> SideLabels:
        """The side whose words a class's rate is a share of."""
        return self.ref if error_class == MISSING else self.hyp


def classify_hjerson(pairs: Pairs, terp: EditScripts, workers: Workers) -> Hjerson:
    vocabulary = pairs.corpus.vocabulary
    rows = [*pairs.both(vocabulary.word), *pairs.both(vocabulary.lemma)]
    size = max(len(vocabulary.word.names), len(vocabulary.lemma.names))
    distance, *found = workers.map_rows("Error classes", _classify_chunk, rows, size)

    def side(labels: Ragged, status: Array, edges: Array, unpaired_class: int, operations: Array) -> SideLabels:
        # WordNet makes synonyms of 'is' and 'was', but a wrong form is no free choice of wording.
        excused = ((operations == SYNONYM) | (operations == PHRASE)) & (status != INFLECTED)
        return SideLabels(labels, status, edges, unpaired_class, excused)

    return Hjerson(
        distance,
        side(found[0], found[1], found[2], EXTRA, terp.hyp_operations),
        side(found[3], found[4], found[5], MISSING, terp.ref_operations),
    )


def _classify_chunk(hyps: Ragged, refs: Ragged, hyp_lemmas: Ragged, ref_lemmas: Ragged, size: int) -> tuple[Any, ...]:
    paths = all_paths(hyps, refs)
    stock = np.zeros(size, np.int32)

    def lacking(own: Ragged, own_in_play: Array, other: Ragged, other_in_play: Array) -> Array:
        return _lacking(own.values, own.offsets, own_in_play, other.values, other.offsets, other_in_play, stock)

    every_hyp, every_ref = np.ones(len(hyps.values), bool), np.ones(len(refs.values), bool)
    hyp_wrong, ref_wrong = lacking(hyps, every_hyp, refs, every_ref), lacking(refs, every_ref, hyps, every_hyp)
    hyp_status = hyp_wrong.astype(np.uint8) + lacking(hyp_lemmas, hyp_wrong, ref_lemmas, ref_wrong)
    ref_status = ref_wrong.astype(np.uint8) + lacking(ref_lemmas, ref_wrong, hyp_lemmas, hyp_wrong)
    hyp_edited, ref_edited = paths.hyp_steps != MATCHED, paths.ref_steps != MATCHED
    hyp_moved = hyp_edited & ~lacking(hyps, hyp_edited, refs, ref_edited)
    ref_moved = ref_edited & ~lacking(refs, ref_edited, hyps, hyp_edited)
    return (
        paths.distance,
        *(hyps.like(_labels(hyp_status, paths.hyp_steps, hyp_moved, EXTRA)), hyp_status, paths.hyp_edges),
        *(refs.like(_labels(ref_status, paths.ref_steps, ref_moved, MISSING)), ref_status, paths.ref_edges),
    )


def _labels(status: Array, steps: Array, moved: Array, unpaired_class: int) -> Array:
    absent = status == ABSENT
    conditions = [moved, status == INFLECTED, absent & (steps == SUBSTITUTED), absent & (steps == UNPAIRED)]
    return np.select(conditions, [REORDERING, INFLECTION, LEXICAL, unpaired_class], CORRECT).astype(np.uint8)


@kernel
def _lacking(
    own: Array,
    own_offsets: Array,
    own_in_play: Array,
    other: Array,
    other_offsets: Array,
    other_in_play: Array,
    stock: Array,
) -> Array:
    """Left to right, each token in play uses up an equal one in play on the other side, or is lacking there."""
    lacking = np.zeros(len(own), np.bool_)
    for row in range(len(own_offsets) - 1):
        for index in range(other_offsets[row], other_offsets[row + 1]):
            stock[other[index]] += other_in_play[index]
        for index in range(own_offsets[row], own_offsets[row + 1]):
            if own_in_play[index]:
                lacking[index] = stock[own[index]] == 0
                stock[own[index]] -= not lacking[index]
        for index in range(other_offsets[row], other_offsets[row + 1]):
            stock[other[index]] = 0
    return lacking
