"""chrF and chrF++, with sacreBLEU's values and signatures."""

from collections.abc import Sequence
from string import punctuation
from typing import Any

import numpy as np
from sacrebleu import CHRF

from reportgen.compute.arrays import Array, Numbering, Ragged, narrowed, ratio
from reportgen.compute.workers import Workers, block_bounds
from reportgen.metrics.metric import Measurement, MetricSpec, Role, signature_of
from reportgen.metrics.ngram_matches import matches_with_each, ngram_totals, pair_up
from reportgen.stages import Stages
from reportgen.text.chunks import code_points, rough_token_counts
from reportgen.text.distinct import Texts

CHRF_ORDERS = 6
_WORD_ORDERS = 2
_CHRF_BETA = 2


def measure_chrf(stages: Stages) -> Measurement:
    return _measurement(stages.once(_character_statistics), stages.texts, CHRF())


def _measure_chrf_plus_plus(stages: Stages) -> Measurement:
    texts = stages.texts
    calls = [[block] for block in texts.blocks]
    of_words = np.concatenate(list(stages.workers.map("chrF++", _word_statistics, calls, holds_gil=True)))
    parts = zip(np.split(stages.once(_character_statistics), 3, axis=1), np.split(of_words, 3, axis=1), strict=True)
    return _measurement(np.hstack([half for part in parts for half in part]), texts, CHRF(word_order=_WORD_ORDERS))


def _word_statistics(texts: Texts) -> Array:
    hyps, refs = texts.apart(texts.chunks.words(_split_off_a_mark, Numbering()))
    hyp_groups, ref_groups = texts.groups
    return _pair_statistics(hyps, hyp_groups, refs, ref_groups, _WORD_ORDERS)


def _split_off_a_mark(chunk: str) -> list[str]:
    """chrF++ takes one ASCII mark off a word: the last character, or else the first."""
    if len(chunk) > 1 and chunk[-1] in punctuation:
        return [chunk[:-1], chunk[-1]]
    if len(chunk) > 1 and chunk[0] in punctuation:
        return [chunk[0], chunk[1:]]
    return [chunk]


def _character_statistics(stages: Stages) -> Array:
    hyp_groups, ref_groups = stages.texts.groups
    return _of_every_pair(stages.texts.outputs, hyp_groups, stages.texts.references, ref_groups, stages.workers)


def _measurement(of_pairs: Array, texts: Texts, scorer: Any) -> Measurement:
    statistics = _of_best_reference(of_pairs, texts.candidates)
    return Measurement(statistics[texts.output_of], chrf, signature=signature_of(scorer, texts))


def chrf_statistics(
    outputs: Sequence[str], hyp_groups: Array, references: Sequence[str], ref_groups: Array, workers: Workers
) -> Array:
    """The output's n-grams for each order, then the best reference's, then the matches."""
    of_pairs = _of_every_pair(outputs, hyp_groups, references, ref_groups, workers)
    return _of_best_reference(of_pairs, pair_up(hyp_groups, ref_groups))


def _of_best_reference(of_pairs: Array, candidates: Ragged) -> Array:
    return of_pairs[candidates.like(-chrf(of_pairs)).argmins()]


def _of_every_pair(
    outputs: Sequence[str], hyp_groups: Array, references: Sequence[str], ref_groups: Array, workers: Workers
) -> Array:
    calls = []
    for first, end in block_bounds(Ragged(rough_token_counts(outputs), hyp_groups).sums()):
        hyps, refs = hyp_groups[first : end + 1], ref_groups[first : end + 1]
        calls.append((outputs[hyps[0] : hyps[-1]], hyps - hyps[0], references[refs[0] : refs[-1]], refs - refs[0]))
    return np.concatenate(list(workers.map("chrF", _chrf_block, calls)))


def _chrf_block(outputs: Sequence[str], hyp_groups: Array, references: Sequence[str], ref_groups: Array) -> Array:
    hyps, refs = (code_points(["".join(line.split()) for line in lines]) for lines in (outputs, references))
    return _pair_statistics(hyps, hyp_groups, refs, ref_groups, CHRF_ORDERS)


def _pair_statistics(hyps: Ragged, hyp_groups: Array, refs: Ragged, ref_groups: Array, orders: int) -> Array:
    """A row for each output and each reference of its group."""
    candidates = pair_up(hyp_groups, ref_groups)
    ref_totals = ngram_totals(refs.lengths[candidates.values], orders)
    hyp_totals = ngram_totals(hyps.lengths[candidates.rows], orders) * (ref_totals > 0)
    matches = matches_with_each(hyps, hyp_groups, refs, ref_groups, orders)
    return narrowed(np.hstack([hyp_totals, ref_totals, matches]).astype(np.int32))


def chrf(statistics: Array) -> Array:
    hyp_totals, ref_totals, matches = np.split(statistics, 3, axis=-1)
    orders = ((hyp_totals > 0) & (ref_totals > 0)).sum(axis=-1)
    precision = ratio(ratio(matches, hyp_totals).sum(axis=-1), orders)
    recall = ratio(ratio(matches, ref_totals).sum(axis=-1), orders)
    return 100 * ratio((1 + _CHRF_BETA**2) * precision * recall, _CHRF_BETA**2 * precision + recall)


METRICS = [
    MetricSpec(
        name="chrf",
        label="chrF",
        explanation="Letter sequences shared with the reference.",
        higher_is_better=True,
        rule=measure_chrf,
        aligns_words=False,
    ),
    MetricSpec(
        name="chrf++",
        label="chrF++",
        explanation="Letter sequences, words and word pairs shared with the reference.",
        higher_is_better=True,
        rule=_measure_chrf_plus_plus,
        role=Role.FURTHER,
        aligns_words=False,
        yields_to_imported=True,
    ),
]
