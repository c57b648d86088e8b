"""Reads and writes a TerrorCat model, as JSON."""

import json
import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from reportgen.options.analysis import FEATURE_SETS
from reportgen.options.declaration import FilePath
from reportgen.resources.stored import open_stored, read_shipped, stamp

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


def load_model(path: FilePath | None) -> Model:
    """Reads the model at `path`, or the shipped one for None."""
    if path is None:
        return _from_content(read_shipped(SHIPPED_MODEL))
    with open_stored(path, _KIND, _VERSION, "Make it again with 'reportgen train'.") as content:
        return _from_content(content)


def _from_content(content: dict[str, Any]) -> Model:
    weights = {name: float(weight) for name, weight in content["weights"].items()}
    if content["features"] not in FEATURE_SETS or not weights or not all(map(math.isfinite, weights.values())):
        raise ValueError("its feature set or weights are not valid")
    return Model(content["features"], content["addicter"], weights, tuple(map(str, content["trained_on"])))
