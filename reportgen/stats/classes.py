"""Each system's rate of each of Hjerson's classes in each word class, with its interval and a test."""

from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from reportgen.compute.arrays import Array, ratio
from reportgen.compute.axes import PerSystem
from reportgen.labels.hjerson import CLASSES
from reportgen.labels.words import WordLabels
from reportgen.metrics.class_rates import CLASS_LABELS
from reportgen.metrics.metric import Metric, error_rate
from reportgen.stages import Stages
from reportgen.stats.significance import Comparison, compare
from reportgen.stats.standings import Standings, documents_to_resample
from reportgen.text.tags import CLASS_OF_UNIVERSAL, WORD_CLASS_LABELS

ALL_WORDS = "all"

# A text counts as tagged if this share of its words have a universal tag.
_TAGGED_SHARE = 0.5


class ClassRate(NamedTuple):
    error: str  # Hjerson's class
    word_class: str  # as `pos` in the table of words, or ALL_WORDS
    counts: PerSystem  # of words, in fractions
    comparison: Comparison  # of the rates, in percent of all the words on the class's side


@dataclass(frozen=True)
class ClassRates:
    """The lists are empty without a reference."""

    baseline: int | None  # the runner-up unless one was named; None for a single system
    totals: list[ClassRate]
    by_word_class: list[ClassRate]  # empty unless the references and every system are tagged

    @property
    def finest(self) -> list[ClassRate]:
        """Rows that count no word twice."""
        return self.by_word_class or self.totals


def compare_classes(stages: Stages, standings: Standings) -> ClassRates:
    pair = standings.featured_pair(stages.options.baseline)
    rates = ClassRates(pair.rival if pair else None, [], [])
    if not stages.texts.has_reference:
        return rates
    documents, is_tagged = documents_to_resample(stages.run, stages.options), _is_tagged(stages.words)
    for error in CLASS_LABELS:
        whole = standings.metrics[error]
        rates.totals.append(ClassRate(error, ALL_WORDS, _counts(whole), standings.comparisons[error]))
        if is_tagged:
            # The same seed draws the same resamples as for the totals.
            parts = _by_word_class(whole, stages.words)
            for (name, part), found in zip(
                parts.items(), compare([*parts.values()], documents, stages.options), strict=True
            ):
                rates.by_word_class.append(ClassRate(error, name, _counts(part), found))
    return rates


def _counts(metric: Metric) -> PerSystem:
    return metric.statistics[..., 0].sum(axis=1)


def _is_tagged(words: WordLabels) -> bool:
    """A system without tags would have no verb errors at all, and so win every test."""
    has_tag, output_of = (
        words.corpus.vocabulary.pos.where(CLASS_OF_UNIVERSAL.__contains__),
        words.corpus.texts.output_of,
    )
    sides: list[Array] = []
    for tokens in words.pairs.both(has_tag):
        sides.append(ratio(tokens.sums()[output_of].sum(axis=1), tokens.lengths[output_of].sum(axis=1)))
    return bool(np.min(sides) >= _TAGGED_SHARE)


def _by_word_class(whole: Metric, words: WordLabels) -> dict[str, Metric]:
    """The parts of a class's rate. Each is over all the words, so that they add up to it."""
    error, pos = CLASSES.index(whole.name), words.corpus.vocabulary.pos
    side = words.hjerson.side_of(error)
    tags = (words.pairs.hyp if side is words.hjerson.hyp else words.pairs.ref).get(pos)
    counts = tags.tally(tags.values, len(pos.names), side.share(error))[words.corpus.texts.output_of]
    return {
        name: replace(
            whole,
            statistics=np.stack([counts[..., pos.names.index(name)], whole.statistics[..., 1]], axis=-1),
            formula=error_rate,
        )
        for name in WORD_CLASS_LABELS
        if name in pos.names
    }
