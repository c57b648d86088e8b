"""TerrorCat (Fishel et al.): a classifier compares two outputs by their errors, and wins become scores.

The classifier is linear with no intercept, so it amounts to a quality for each output. Swapping a pair therefore
flips the decision exactly, and identical outputs tie.
"""

import json
import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from reportgen.compute.arrays import Array
from reportgen.options import FEATURE_SETS, FilePath, Options
from reportgen.rank.features import Evidence, error_features
from reportgen.rank.metric import Metric, mean
from reportgen.read.stored import open_stored, read_shipped, stamp

SHIPPED_MODEL = "terrorcat.json"
_KIND, _VERSION = "TerrorCat model", 1


@dataclass(frozen=True)
class Model:
    features: str
    addicter: str
    weights: Mapping[str, float]  # log-odds of winning, per unit of a feature
    trained_on: tuple[str, ...] = ()

    def to_json(self) -> str:
        content = {"features": self.features, "addicter": self.addicter, "trained_on": self.trained_on}
        return json.dumps(stamp(_KIND, _VERSION) | content | {"weights": self.weights}, indent=1) + "\n"


@dataclass(frozen=True)
class TerrorCat:
    model: Model
    metric: Metric
    # Feature -> what it adds to each system's mean quality, in log-odds.
    contributions: dict[str, Array]


def load_model(path: FilePath | None) -> Model:
    if path is None:
        return _from_content(read_shipped(SHIPPED_MODEL))
    with open_stored(path, _KIND, _VERSION, "Make it again with 'reportgen train'.") as content:
        return _from_content(content)


def _from_content(content: dict[str, Any]) -> Model:
    weights = {name: float(weight) for name, weight in content["weights"].items()}
    if content["features"] not in FEATURE_SETS or not weights or not all(map(math.isfinite, weights.values())):
        raise ValueError("its feature set or weights are not valid")
    return Model(content["features"], content["addicter"], weights, tuple(map(str, content["trained_on"])))


def win_probability(lead: Array) -> Array:
    """The logistic function, written so that opposite leads give exactly complementary results."""
    return 0.5 + 0.5 * np.tanh(lead / 2)


def share_of_wins(quality: Array, weighted: bool = True) -> Array:
    """[system, segment] qualities -> each output's share of wins over the other systems'. A tie is half a win."""
    # Sorted, so that the order of the systems cannot change even the rounding.
    rivals = np.sort(quality, axis=0)
    wins = [
        (win_probability(own - rivals) if weighted else (1 + np.sign(own - rivals)) / 2).sum(axis=0) for own in quality
    ]
    return np.clip((np.array(wins) - 0.5) / (len(quality) - 1), 0, 1)


def score_terrorcat(evidence: Evidence, model: Model, options: Options) -> TerrorCat:
    texts = evidence.words.corpus.texts
    quality, contributions = np.zeros(len(texts.outputs)), {}
    for name, values in error_features(evidence, model.features):
        if name in model.weights:
            quality += model.weights[name] * values
            contributions[name] = model.weights[name] * values[texts.output_of].mean(axis=1)
    notes = []
    if model.addicter != options.addicter:
        notes.append(f"The TerrorCat model was trained with --addicter {model.addicter}, and is less reliable without.")
    if len(contributions) < len(model.weights) / 2:
        notes.append(
            "Most of the TerrorCat model's word classes are not in this run. Use the tagger it was trained with."
        )
    scores = share_of_wins(quality[texts.output_of], options.wins == "weighted")
    statistics = np.stack([scores, np.ones_like(scores)], axis=-1)
    return TerrorCat(
        model, Metric("terrorcat", "TerrorCat", True, statistics, mean, decimals=3, notes=tuple(notes)), contributions
    )
