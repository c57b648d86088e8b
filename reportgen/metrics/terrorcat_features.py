"""TerrorCat's features: how often each output has each kind of error.

A name is `method.error` or `method.error.word_class`. Every feature grows as the output gets worse.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from reportgen.align.bags import earlier_copies
from reportgen.align.scripts import DELETION, INSERTION, OPERATION_LETTERS, STEM, SUBSTITUTION, SYNONYM
from reportgen.compute.arrays import Array, Ragged, ratio
from reportgen.compute.axes import PerOutput, PerWordType
from reportgen.labels.addicter import FLAGS, MISSING_FLAGS
from reportgen.labels.hjerson import ABSENT, CLASSES, ERROR_CLASSES, MISSING, PRESENT
from reportgen.labels.word_order import ORDER_MEASURES
from reportgen.labels.words import WordBlock, WordLabels
from reportgen.metrics.bleu import BLEU_ORDERS, MATCHES, REFERENCE_LENGTH, TOTALS, measure_bleu
from reportgen.metrics.chrf import measure_chrf
from reportgen.stages import Stages
from reportgen.text.spelling import likeness
from reportgen.text.tags import WordClass
from reportgen.text.vocabulary import Column

Feature = tuple[str, PerOutput]

_LENGTH_SMOOTHING = 5
# Brings counts to about the size of the frequencies, so that the SVM penalises them alike.
_COUNT_SCALE = 5
_RELATED_CREDIT = 0.8


class Evidence(NamedTuple):
    """What the features are computed from, for a whole run or a block of it."""

    words: WordLabels
    # The metrics' statistics, as [output, statistic].
    bleu: Array
    chrf: Array
    rarity: PerWordType  # among the whole run's references

    def of_block(self, block: WordBlock) -> "Evidence":
        return Evidence(block.words, self.bleu[block.outputs], self.chrf[block.outputs], self.rarity[block.types])


def gather_evidence(stages: Stages) -> Evidence:
    corpus, word = stages.corpus, stages.corpus.vocabulary.word
    bleu, chrf = (stages.texts.by_output(stages.once(rule).statistics) for rule in (measure_bleu, measure_chrf))
    counts = np.bincount(corpus.references.get(word).values, minlength=len(word.names))
    return Evidence(stages.words, bleu, chrf, np.log((counts.sum() + 1) / (counts + 1))[word.numbers])


def error_features(evidence: Evidence, feature_set: str) -> Iterator[Feature]:
    """'unsplit', 'coarse' and 'full' are the paper's sets. 'extended' needs no tagger and goes beyond them."""
    vocabulary = evidence.words.corpus.vocabulary
    split = {
        "extended": Column(vocabulary.plain_class, [word_class.name.lower() for word_class in WordClass]),
        "unsplit": Column(np.zeros_like(vocabulary.plain_class), [""]),
        "coarse": vocabulary.pos,
        "full": vocabulary.tag,
    }[feature_set]
    yield from _error_frequencies(evidence.words, split, fractional=feature_set == "extended")
    if feature_set == "extended":
        yield from _edit_frequencies(evidence.words)
        yield from _error_counts(evidence.words)
        yield from _unmatched_weight(evidence.words, evidence.rarity)
        yield from _overlap_shortfalls(evidence)


def _error_frequencies(words: WordLabels, split: Column, fractional: bool) -> Iterator[Feature]:
    hyp, ref = words.pairs.both(split)

    def frequencies(name: str, side: Ragged, weights: Array) -> Iterator[Feature]:
        marked = weights > 0
        errors = side.where(marked)
        counts = errors.tally(errors.values, len(split.names), weights[marked])
        for place, word_class in enumerate(split.names):
            yield f"{name}.{word_class}" if word_class else name, ratio(counts[:, place], side.lengths)

    for name in ERROR_CLASSES:
        kind = CLASSES.index(name)
        weights = words.hjerson.side_of(kind).weights(kind, fractional)
        yield from frequencies(f"hjerson.{name}", ref if kind == MISSING else hyp, weights)
    for flag in FLAGS:
        yield from frequencies(
            f"addicter.{flag}", ref if flag in MISSING_FLAGS else hyp, words.addicter.flagged(flag).values
        )


def _edit_frequencies(words: WordLabels) -> Iterator[Feature]:
    scripts, pairs = words.terp.scripts, words.pairs
    longer, counts = np.maximum(pairs.hyp.lengths, pairs.ref.lengths), scripts.operation_counts
    for operation in (INSERTION, DELETION, SUBSTITUTION, STEM, SYNONYM):
        yield f"terp.{OPERATION_LETTERS[operation]}", ratio(counts[:, operation], longer)
    yield "terp.shift", ratio(scripts.shifts.lengths, longer)
    for measure in ("kendall", "ulam"):
        yield f"order.{measure}", words.addicter.order_measures[:, ORDER_MEASURES.index(measure)]


def _error_counts(words: WordLabels) -> Iterator[Feature]:
    """Square roots of counts: one untranslated word spoils a long sentence too, and a second adds less."""
    vocabulary, pairs, hjerson = words.corpus.vocabulary, words.pairs, words.hjerson
    hyp_classes, ref_classes = pairs.both(vocabulary.plain_class)
    is_content = hyp_classes.values == WordClass.CONTENT
    repeated = (earlier_copies(pairs.hyp.get(vocabulary.lemma)) > 0) & is_content & (hjerson.hyp.status != PRESENT)
    flagged = dict(zip(FLAGS, words.addicter.counts().T, strict=True))
    counts = {
        "unk": flagged["unk"],
        "missC": flagged["missC"],
        "form": flagged["form"],
        "order": flagged["ows"] + flagged["owl"],
        "punctuation": flagged["missP"] + flagged["extraP"],
        "shift": words.terp.scripts.shifts.lengths,
        "repeated": hyp_classes.sums(repeated),
        "numbers": ref_classes.sums((ref_classes.values == WordClass.NUMBER) & (hjerson.ref.status == ABSENT)),
        **{flag: hyp_classes.sums(words.addicter.flagged(flag).values & is_content) for flag in ("lex", "extra")},
    }
    yield from ((f"count.{name}", np.sqrt(values) / _COUNT_SCALE) for name, values in counts.items())


def _unmatched_weight(words: WordLabels, rarity: PerWordType) -> Iterator[Feature]:
    """The part of each side that its links fail to match, with long or rare words weighing more."""
    vocabulary = words.corpus.vocabulary
    (hyp, ref), (hyp_lemmas, ref_lemmas) = words.pairs.both(vocabulary.word), words.pairs.both(vocabulary.lemma)
    linked, partner = words.addicter.linked_tokens()
    differs = hyp.values[linked] != ref.values[partner]
    own, other = linked[differs], partner[differs]
    related = words.hjerson.hyp.excused[own] | (hyp_lemmas.values[own] == ref_lemmas.values[other])
    credit = np.ones(len(linked))
    alike = likeness(vocabulary.spelling[hyp.values[own]], vocabulary.spelling[ref.values[other]])
    credit[differs] = np.maximum(alike, _RELATED_CREDIT * related)

    weights = {
        "length": np.array(list(map(len, vocabulary.word.names)), np.float64)[vocabulary.word.numbers],
        "rarity": rarity,
    }
    for name, side, tokens in (
        ("output", words.pairs.hyp.types, linked),
        ("reference", words.pairs.ref.types, partner),
    ):
        unmatched = np.ones(len(side.values))
        unmatched[tokens] -= credit
        for kind, by_type in weights.items():
            weight = by_type[side.values]
            yield f"unmatched.{name}_by_{kind}", ratio(side.sums(unmatched * weight), side.sums(weight))


def _overlap_shortfalls(evidence: Evidence) -> Iterator[Feature]:
    hyp_totals, ref_totals, matches = np.split(evidence.chrf.astype(np.float64), 3, axis=1)
    yield "characters.precision", 1 - ratio(matches, hyp_totals).mean(axis=1)
    yield "characters.recall", 1 - ratio(matches, ref_totals).mean(axis=1)
    excess = np.log((hyp_totals[:, 0] + _LENGTH_SMOOTHING) / (ref_totals[:, 0] + _LENGTH_SMOOTHING))
    yield "length.short", np.clip(-excess, 0, 1)
    yield "length.long", np.clip(excess, 0, 1)
    bleu = evidence.bleu.astype(np.float64)
    matches, totals = bleu[:, MATCHES], bleu[:, TOTALS]
    for order in range(BLEU_ORDERS):
        yield f"ngrams.precision{order + 1}", 1 - ratio(matches[:, order], totals[:, order])
        yield (
            f"ngrams.recall{order + 1}",
            1 - ratio(matches[:, order], np.maximum(bleu[:, REFERENCE_LENGTH] - order, 0)),
        )
