"""Scores that come from the word-level methods."""

import numpy as np

from reportgen.align.all_paths import edit_distances
from reportgen.compute.arrays import Array, Ragged, ratio
from reportgen.compute.workers import Workers
from reportgen.errors.addicter import FLAGS, SCORE_WEIGHTS
from reportgen.errors.hjerson import CLASSES, ERROR_CLASSES
from reportgen.errors.words import WordLabels
from reportgen.faults import counted
from reportgen.rank.metric import Metric, error_rate
from reportgen.rank.overlap import matches_with_each
from reportgen.text.corpus import Corpus

CLASS_LABELS = {"infl": "Word form", "reord": "Word order", "miss": "Missing", "ext": "Extra", "lex": "Word choice"}


def _rate_metric(name: str, label: str, errors: Array, words: Array, corpus: Corpus) -> Metric:
    statistics = np.column_stack([errors, words]).astype(np.float64)
    return Metric(name, label, False, statistics[corpus.texts.output_of], error_rate)


def capped_error_rate(statistics: Array) -> Array:
    return np.minimum(error_rate(statistics), 100)


def terp_metric(words: WordLabels) -> Metric:
    """As in the original, the cap applies to a segment's score and not to what it adds to the total."""
    output_of = words.corpus.texts.output_of
    statistics = np.column_stack([words.terp.scripts.cost, words.terp.mean_reference_length])[output_of]
    bounded = int((words.terp.scripts.bounded | words.addicter.bounded)[output_of].sum())
    note = f"Word analyses used a bounded search on {counted(bounded, 'very long output')}: moved words may be missed."
    segment_formula = capped_error_rate if words.setup.params.cap else None
    return Metric("terp", "TERp", False, statistics, error_rate, segment_formula, notes=(note,) if bounded else ())


def edit_rate_metrics(corpus: Corpus, workers: Workers) -> list[Metric]:
    """WER, RPER and HPER, by Hjerson's rule: against the reference with the lowest edit rate."""
    texts, candidates = corpus.texts, corpus.texts.candidates
    hyps, refs = corpus.outputs.get(corpus.vocabulary.word), corpus.references.get(corpus.vocabulary.word)
    (distances,) = workers.map_rows("WER", _distance_chunk, [hyps.take(candidates.rows), refs.take(candidates.values)])
    ref_lengths = refs.lengths[candidates.values]
    closest = candidates.like(ratio(distances, np.maximum(ref_lengths, 1e-9))).argmins()
    shared = matches_with_each(hyps, texts.outputs_of.offsets, refs, texts.references_of.offsets, 1)[closest, 0]
    ref_lengths = ref_lengths[closest]
    return [
        _rate_metric("wer", "WER", distances[closest], ref_lengths, corpus),
        _rate_metric("rper", "RPER", ref_lengths - shared, ref_lengths, corpus),
        _rate_metric("hper", "HPER", hyps.lengths - shared, hyps.lengths, corpus),
    ]


def _distance_chunk(hyps: Ragged, refs: Ragged) -> tuple[Array]:
    return (edit_distances(hyps.values, hyps.offsets, refs.values, refs.offsets),)


def addicter_metric(words: WordLabels) -> Metric:
    """Addicter's single score: weighted errors per hundred reference words."""
    weighted = (words.addicter.counts() * np.array([SCORE_WEIGHTS[flag] for flag in FLAGS])).sum(axis=1)
    return _rate_metric("addicter", "Addicter", weighted, words.pairs.ref.lengths, words.corpus)


def class_rate_metrics(words: WordLabels) -> list[Metric]:
    """The fractional rate of each of Hjerson's classes."""
    metrics = []
    for name in ERROR_CLASSES:
        side = words.hjerson.side_of(CLASSES.index(name))
        errors = side.labels.sums(side.share(CLASSES.index(name)))
        metrics.append(_rate_metric(name, CLASS_LABELS[name], errors, side.labels.lengths, words.corpus))
    return metrics
