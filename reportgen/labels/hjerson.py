"""Hjerson's five error classes (Popović and Ney), as single labels and as fractions over all best paths."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from reportgen.align.all_paths import MATCHED, SUBSTITUTED, UNPAIRED, all_paths
from reportgen.align.bags import lacking
from reportgen.align.pairs import Pairs
from reportgen.align.scripts import PHRASE, SYNONYM, EditScripts
from reportgen.compute.arrays import Array, Ragged, combinations
from reportgen.compute.axes import PerOutput, PerToken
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
    status: PerToken  # PRESENT, INFLECTED or ABSENT
    # Few mixtures of classes occur, so each token has just a number.
    mixture: PerToken
    mixture_status: Array
    # [mixture, step]: the edges of all best paths that match a token, substitute it, or leave it unpaired.
    mixture_edges: Array
    unpaired_class: int  # EXTRA for outputs, MISSING for references
    # Matched by a synonym or a paraphrase, which the lenient view counts as correct.
    excused: PerToken

    @cached_property
    def mixtures(self) -> tuple[Array, Array]:
        """(token -> mixture, [mixture, class])"""
        status, (matched, substituted, unpaired) = self.mixture_status, self.mixture_edges.T
        counts = np.zeros((len(status), len(CLASSES)))
        counts[:, CORRECT] = matched
        counts[:, REORDERING] = (substituted + unpaired) * (status == PRESENT)
        counts[:, INFLECTION] = (substituted + unpaired) * (status == INFLECTED)
        counts[:, LEXICAL] = substituted * (status == ABSENT)
        counts[:, self.unpaired_class] = unpaired * (status == ABSENT)
        return self.mixture, counts / counts.sum(axis=1, keepdims=True)

    def between(self, rows: slice) -> "SideLabels":
        tokens = self.labels.span(rows)
        return replace(
            self,
            labels=self.labels.between(rows.start, rows.stop),
            status=self.status[tokens],
            mixture=self.mixture[tokens],
            excused=self.excused[tokens],
        )

    def share(self, error_class: int) -> PerToken:
        """Each token's fraction of a class."""
        kinds, shares = self.mixtures
        return shares[:, error_class][kinds]

    def weights(self, error_class: int, fractional: bool = True, lenient: bool = False) -> PerToken:
        """How much each token counts towards a class."""
        weights = self.share(error_class) if fractional else (self.labels.values == error_class).astype(np.float64)
        if lenient:
            weights[self.excused] = error_class == CORRECT
        return weights

    def counts(self, fractional: bool = True, lenient: bool = False) -> Array:
        """[output, class]"""
        return np.stack([self.labels.sums(self.weights(kind, fractional, lenient)) for kind in range(len(CLASSES))], 1)

    def block_counts(self) -> Array:
        """[output, class] -> maximal runs of one single label."""
        labels = self.labels.values
        opens = (labels != np.roll(labels, 1)) | (self.labels.positions == 0)
        return self.labels.tally(labels, len(CLASSES), opens)

    def bag_errors(self) -> PerOutput:
        """The words that the other side lacks: the numerator of RPER or HPER."""
        return self.labels.sums(self.status != PRESENT)


@dataclass(frozen=True)
class Hjerson:
    distance: PerOutput
    hyp: SideLabels
    ref: SideLabels

    def side_of(self, error_class: int) -> SideLabels:
        """The side whose words a class's rate is a share of."""
        return self.ref if error_class == MISSING else self.hyp


def classify_hjerson(pairs: Pairs, terp: EditScripts, workers: Workers) -> Hjerson:
    vocabulary = pairs.corpus.vocabulary
    rows = [*pairs.both(vocabulary.word), *pairs.both(vocabulary.lemma)]
    distance, hyp_labels, hyp_status, hyp_edges, ref_labels, ref_status, ref_edges = workers.map_rows(
        "Error classes", _classify_block, rows
    )

    def side(labels: Ragged, status: Array, edges: Array, unpaired_class: int, operations: Array) -> SideLabels:
        # WordNet makes synonyms of 'is' and 'was', but a wrong form is no free choice of wording.
        excused = ((operations == SYNONYM) | (operations == PHRASE)) & (status != INFLECTED)
        mixture, (of_mixture, *steps) = combinations([status, *edges.T])
        return SideLabels(labels, status, mixture, of_mixture, np.column_stack(steps), unpaired_class, excused)

    return Hjerson(
        distance,
        side(hyp_labels, hyp_status, hyp_edges, EXTRA, terp.hyp_operations),
        side(ref_labels, ref_status, ref_edges, MISSING, terp.ref_operations),
    )


def _classify_block(hyps: Ragged, refs: Ragged, hyp_lemmas: Ragged, ref_lemmas: Ragged) -> tuple[Any, ...]:
    paths = all_paths(hyps, refs)
    hyp_wrong, ref_wrong = lacking(hyps, refs), lacking(refs, hyps)
    hyp_status = hyp_wrong.astype(np.uint8) + lacking(hyp_lemmas, ref_lemmas, hyp_wrong, ref_wrong)
    ref_status = ref_wrong.astype(np.uint8) + lacking(ref_lemmas, hyp_lemmas, ref_wrong, hyp_wrong)
    hyp_edited, ref_edited = paths.hyp_steps != MATCHED, paths.ref_steps != MATCHED
    hyp_moved = hyp_edited & ~lacking(hyps, refs, hyp_edited, ref_edited)
    ref_moved = ref_edited & ~lacking(refs, hyps, ref_edited, hyp_edited)
    return (
        paths.distance,
        *(hyps.like(_labels(hyp_status, paths.hyp_steps, hyp_moved, EXTRA)), hyp_status, paths.hyp_edges),
        *(refs.like(_labels(ref_status, paths.ref_steps, ref_moved, MISSING)), ref_status, paths.ref_edges),
    )


def _labels(status: Array, steps: Array, moved: Array, unpaired_class: int) -> Array:
    absent = status == ABSENT
    conditions = [moved, status == INFLECTED, absent & (steps == SUBSTITUTED), absent & (steps == UNPAIRED)]
    return np.select(conditions, [REORDERING, INFLECTION, LEXICAL, unpaired_class], CORRECT).astype(np.uint8)
