"""Splits the systems' TerrorCat scores by feature and by kind of error."""

from typing import NamedTuple

import numpy as np

from reportgen.compute.axes import PerSystem
from reportgen.metrics.terrorcat import TerrorCat

_WEIGHTS_SHOWN = 15


class FeatureFamily(NamedTuple):
    label: str
    error: str | None  # the filter of Segments that shows it
    prefixes: tuple[str, ...]  # of its features' names


_FAMILIES = (
    FeatureFamily("Word choice", "fraction:lex", ("hjerson.lex", "addicter.lex", "terp.S", "terp.Y", "count.lex")),
    FeatureFamily("Word form", "fraction:infl", ("hjerson.infl", "addicter.form", "terp.T", "count.form")),
    FeatureFamily(
        "Word order",
        "fraction:reord",
        ("hjerson.reord", "addicter.ow", "terp.shift", "order.", "count.order", "count.shift"),
    ),
    FeatureFamily(
        "Missing words",
        "fraction:miss",
        ("hjerson.miss", "addicter.miss", "terp.D", "length.short", "count.missC", "count.numbers", "unmatched.ref"),
    ),
    FeatureFamily(
        "Extra words",
        "fraction:ext",
        ("hjerson.ext", "addicter.extra", "terp.I", "length.long", "count.extra", "count.repeated", "unmatched.output"),
    ),
    FeatureFamily("Untranslated words", "flag:unk", ("addicter.unk", "count.unk")),
    FeatureFamily("Punctuation", "flag:missP", ("count.punctuation",)),
    FeatureFamily("Overall likeness", None, ("",)),
)


class FeatureWeight(NamedTuple):
    name: str
    weight: float
    spread: float  # the difference that it makes between the best and the worst system on it


def family_of(feature: str) -> FeatureFamily:
    return next(family for family in _FAMILIES if feature.startswith(family.prefixes))


def quality_by_family(terrorcat: TerrorCat) -> dict[FeatureFamily, PerSystem]:
    """Each system's mean quality in log-odds, split by kind of error."""
    parts: dict[FeatureFamily, PerSystem] = {}
    for feature, values in terrorcat.contributions.items():
        parts[family_of(feature)] = parts.get(family_of(feature), 0) + values
    return parts


def telling_features(terrorcat: TerrorCat) -> list[FeatureWeight]:
    """The features that set the systems furthest apart."""
    features = [
        FeatureWeight(name, terrorcat.model.weights[name], float(np.ptp(values)))
        for name, values in terrorcat.contributions.items()
    ]
    return sorted(features, key=lambda feature: -feature.spread)[:_WEIGHTS_SHOWN]
