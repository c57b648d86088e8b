"""Sentence-level scores that pick the best hypothesis of a list. All run to 100, higher being better."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from reportgen.align.ter import ter_edits
from reportgen.compute.arrays import Array, Ragged, ratio
from reportgen.compute.jit import kernel, routine
from reportgen.compute.workers import Workers
from reportgen.metrics.bleu import BLEU_ORDERS, MATCHES, OUTPUT_LENGTH, REFERENCE_LENGTH, TOTALS, bleu_statistics
from reportgen.metrics.chrf import chrf, chrf_statistics
from reportgen.metrics.metric import error_rate
from reportgen.metrics.ngram_matches import pair_up

ORACLE_LABELS = {"bleu": "BLEU+1", "ribes": "RIBES", "chrf": "chrF", "ter": "100 − TER"}

_RIBES_PRECISION_POWER, _RIBES_BREVITY_POWER = 0.25, 0.10
_RIBES_LONGEST_CONTEXT = 8


class Grouped(NamedTuple):
    """Texts and their words, with offsets that divide them by list."""

    texts: Sequence[str]
    words: Ragged
    groups: Array


def oracle_scores(name: str, hyps: Grouped, refs: Grouped, workers: Workers) -> Array:
    if name == "bleu":
        return _bleu_plus_one(bleu_statistics(hyps.words, hyps.groups, refs.words, refs.groups))
    if name == "chrf":
        return chrf(chrf_statistics(hyps.texts, hyps.groups, refs.texts, refs.groups, workers))
    candidates = pair_up(hyps.groups, refs.groups)
    own, other = hyps.words.take(candidates.rows), refs.words.take(candidates.values)
    if name == "ribes":
        scores = 100 * _ribes(own.values, own.offsets, other.values, other.offsets)
    else:
        scores = 100 - error_rate(np.column_stack([ter_edits(own, other, workers).cost, other.lengths]))
    return scores[candidates.like(-scores).argmins()]


def _bleu_plus_one(statistics: Array) -> Array:
    """Lin and Och's BLEU+1, which adds one to the matches and the total of every order but the first."""
    added = np.arange(BLEU_ORDERS) > 0
    precisions = ratio(statistics[:, MATCHES] + added, statistics[:, TOTALS] + added)
    brevity = np.exp(np.minimum(0, 1 - ratio(statistics[:, REFERENCE_LENGTH], statistics[:, OUTPUT_LENGTH])))
    return 100 * brevity * precisions.prod(axis=1) ** (1 / BLEU_ORDERS)


@kernel
def _ribes(hyps: Array, hyp_offsets: Array, refs: Array, ref_offsets: Array) -> Array:
    """Isozaki et al.'s: the share of word pairs in the reference's order, damped by precision and brevity."""
    scores, places = np.zeros(len(hyp_offsets) - 1), np.zeros(len(hyps), np.int64)
    for row in range(len(scores)):
        hyp, ref = hyps[hyp_offsets[row] : hyp_offsets[row + 1]], refs[ref_offsets[row] : ref_offsets[row + 1]]
        count = rising = 0
        for i in range(len(hyp)):
            places[count] = _unique_place(hyp, ref, i)
            if places[count] >= 0:
                for earlier in range(count):
                    rising += places[earlier] < places[count]
                count += 1
        if count > 1 or count == len(ref) == 1:
            order = rising / (count * (count - 1) / 2) if count > 1 else 1.0
            brevity = min(1.0, np.exp(1 - len(ref) / len(hyp)))
            scores[row] = order * (count / len(hyp)) ** _RIBES_PRECISION_POWER * brevity**_RIBES_BREVITY_POWER
    return scores


@routine
def _unique_place(hyp: Array, ref: Array, i: int) -> int:
    """The reference place of word i, found by the shortest context that occurs once on each side, or -1."""
    for reach in range(_RIBES_LONGEST_CONTEXT):
        anywhere = False
        for start in (i - reach, i):
            if start >= 0 and start + reach < len(hyp):
                phrase = hyp[start : start + reach + 1]
                copies, place = _find(phrase, ref)
                if copies == 1 and _find(phrase, hyp)[0] == 1:
                    return place + i - start
                anywhere |= copies > 0
        if not anywhere:
            break
    return -1


@routine
def _find(phrase: Array, words: Array) -> tuple[int, int]:
    copies = place = 0
    for start in range(len(words) - len(phrase) + 1):
        matched = 0
        while matched < len(phrase) and words[start + matched] == phrase[matched]:
            matched += 1
        if matched == len(phrase):
            copies, place = copies + 1, start
    return copies, place
