"""Word errors per hundred reference words: WER, RPER, HPER, TERp and Addicter's weighted score."""

from dataclasses import replace

import numpy as np

from reportgen.align.all_paths import edit_distances
from reportgen.align.bags import lacking
from reportgen.compute.arrays import Array, Ragged, ratio
from reportgen.labels.addicter import FLAGS, SCORE_WEIGHTS
from reportgen.metrics.metric import Measurement, MetricSpec, Role, error_rate, rate_of
from reportgen.stages import Stages
from reportgen.wording import counted

# Stands in for the length of a blank reference, so that any edit to one makes it the furthest.
_NEARLY_NO_WORDS = 1e-9


def _edit_rates(stages: Stages) -> dict[str, Measurement]:
    """WER, RPER and HPER, by Hjerson's rule: against the reference with the lowest edit rate."""
    corpus, texts, candidates = stages.corpus, stages.texts, stages.texts.candidates
    hyps, refs = corpus.outputs.get(corpus.vocabulary.word), corpus.references.get(corpus.vocabulary.word)
    pairs = [hyps.take(candidates.rows), refs.take(candidates.values)]
    distances, shared = stages.workers.map_rows("WER", _compare_block, pairs)
    ref_lengths = refs.lengths[candidates.values]
    closest = candidates.like(ratio(distances, np.maximum(ref_lengths, _NEARLY_NO_WORDS))).argmins()
    shared, ref_lengths = shared[closest], ref_lengths[closest]
    return {
        "wer": rate_of(distances[closest], ref_lengths, texts),
        "rper": rate_of(ref_lengths - shared, ref_lengths, texts),
        "hper": rate_of(hyps.lengths - shared, hyps.lengths, texts),
    }


def _compare_block(hyps: Ragged, refs: Ragged) -> tuple[Array, Array]:
    """Each pair's edit distance, and how many words its sides share."""
    return edit_distances(hyps.values, hyps.offsets, refs.values, refs.offsets), hyps.sums(~lacking(hyps, refs))


def _edit_rate(name: str, explanation: str) -> MetricSpec:
    return MetricSpec(
        name=name,
        label=name.upper(),
        explanation=explanation,
        higher_is_better=False,
        rule=lambda stages: stages.once(_edit_rates)[name],
        role=Role.FURTHER,
    )


def _measure_terp(stages: Stages) -> Measurement:
    """TERp. As in the original, the cap applies to a segment's score and not to the total."""
    words = stages.words
    bounded = int(words.bounded[stages.texts.output_of].sum())
    note = f"Word analyses used a bounded search on {counted(bounded, 'very long output')}: moved words may be missed."
    return replace(
        rate_of(words.terp.scripts.cost, words.terp.mean_reference_length, stages.texts),
        segment_formula=_capped_error_rate if stages.terp_setup.params.cap else None,
        notes=(note,) if bounded else (),
    )


def _capped_error_rate(statistics: Array) -> Array:
    return np.minimum(error_rate(statistics), 100)


def _measure_addicter(stages: Stages) -> Measurement:
    words = stages.words
    weighted = (words.addicter.counts() * np.array([SCORE_WEIGHTS[flag] for flag in FLAGS])).sum(axis=1)
    return rate_of(weighted, words.pairs.ref.lengths, stages.texts)


METRICS = [
    _edit_rate("wer", "Like TER, but words cannot be moved."),
    _edit_rate("rper", "Reference words that the output lacks, in percent."),
    _edit_rate("hper", "Output words that the reference lacks, in percent."),
    MetricSpec(
        name="terp",
        label="TERp",
        explanation="Like TER, with weighted edits; other word forms and synonyms are free.",
        higher_is_better=False,
        rule=_measure_terp,
    ),
    MetricSpec(
        name="addicter",
        label="Addicter",
        explanation="Addicter's errors, weighted by how much meaning each kind costs, per 100 words.",
        higher_is_better=False,
        rule=_measure_addicter,
        role=Role.FURTHER,
    ),
]
