"""TerrorCat (Fishel et al.): a classifier compares two outputs by their errors, and wins become scores.

The classifier is linear with no intercept, so it amounts to a quality for each output. Swapping a pair therefore
flips the decision exactly, and identical outputs tie.
"""

from dataclasses import dataclass

import numpy as np

from reportgen.compute.arrays import Array
from reportgen.compute.axes import PerOutput, PerSystem, PerSystemAndSegment
from reportgen.metrics.metric import Measurement, MetricSpec, mean
from reportgen.metrics.terrorcat_features import Evidence, error_features, gather_evidence
from reportgen.needs import RIVALS
from reportgen.resources.terrorcat_model import Model
from reportgen.stages import Stages


@dataclass(frozen=True)
class TerrorCat:
    model: Model
    measurement: Measurement
    # Feature -> what it adds to each system's mean quality, in log-odds.
    contributions: dict[str, PerSystem]


def win_probability(lead: Array) -> Array:
    """The logistic function, written so that opposite leads give exactly complementary results."""
    return 0.5 + 0.5 * np.tanh(lead / 2)


def share_of_wins(quality: PerSystemAndSegment, weighted: bool = True) -> PerSystemAndSegment:
    """Each output's share of wins over the other systems'. A tie is half a win."""
    # Sorted, so that the order of the systems cannot change even the rounding.
    rivals = np.sort(quality, axis=0)
    wins = [
        (win_probability(own - rivals) if weighted else (1 + np.sign(own - rivals)) / 2).sum(axis=0) for own in quality
    ]
    return np.clip((np.array(wins) - 0.5) / (len(quality) - 1), 0, 1)


def _judge_block(evidence: Evidence, model: Model) -> tuple[PerOutput, dict[str, PerSystem]]:
    """Each output's quality, and what each feature adds to each system's total."""
    texts = evidence.words.corpus.texts
    quality, totals = np.zeros(len(texts.outputs)), {}
    for name, values in error_features(evidence, model.features):
        if name in model.weights:
            quality += model.weights[name] * values
            totals[name] = model.weights[name] * values[texts.output_of].sum(axis=1)
    return quality, totals


def score_terrorcat(stages: Stages, model: Model) -> TerrorCat:
    texts, options, evidence = stages.texts, stages.options, gather_evidence(stages)
    calls = ((evidence.of_block(block), model) for block in stages.words.blocks())
    qualities, totals = zip(
        *stages.workers.map("TerrorCat", _judge_block, calls, stages.words.block_count), strict=True
    )
    quality = np.concatenate(qualities)
    contributions = {name: np.sum([each[name] for each in totals], axis=0) / texts.segment_count for name in totals[0]}
    notes = []
    if model.addicter != options.addicter:
        notes.append(f"The TerrorCat model was trained with --addicter {model.addicter}, and is less reliable without.")
    if len(contributions) < len(model.weights) / 2:
        notes.append(
            "Most of the TerrorCat model's word classes are not in this run. Use the tagger it was trained with."
        )
    scores = share_of_wins(quality[texts.output_of], options.wins == "weighted")
    statistics = np.stack([scores, np.ones_like(scores)], axis=-1)
    return TerrorCat(model, Measurement(statistics, mean, decimals=3, notes=tuple(notes)), contributions)


def terrorcat_of_run(stages: Stages) -> TerrorCat:
    return score_terrorcat(stages, stages.job.resources.model)


METRICS = [
    MetricSpec(
        name="terrorcat",
        label="TerrorCat",
        explanation="How often the output would beat another system's, judged by its errors. 0.5 is average.",
        higher_is_better=True,
        rule=lambda stages: stages.once(terrorcat_of_run).measurement,
        needs=(RIVALS,),
    ),
]
