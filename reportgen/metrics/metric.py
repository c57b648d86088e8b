"""A metric is additive statistics for each segment and a formula over their sum.

Buckets, filters and resampling then need only sums, and never touch the text again.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, fields
from enum import Enum, auto
from typing import Any, NamedTuple

import numpy as np

from reportgen.compute.arrays import Array, ratio
from reportgen.compute.axes import PerOutput, PerSystem, PerSystemAndSegment, PerTwoSystems
from reportgen.needs import Need
from reportgen.stages import Stages
from reportgen.text.distinct import Texts

# Statistics in the last axis -> scores, for any leading axes.
Formula = Callable[[Array], Array]

# The mean size of scores -> the decimals that show three digits of them, as for COMET, MQM and ESA.
_DECIMALS_UP_TO = {1: 3, 20: 2, np.inf: 1}


class Duels(NamedTuple):
    """People's direct comparisons, in segments. Each segment counts once for two systems, however many judged it."""

    wins: PerTwoSystems  # of a over b
    ties: PerTwoSystems


@dataclass(frozen=True)
class Measurement:
    """What a metric's rule finds in a run."""

    statistics: Array  # [system, segment, statistic]
    formula: Formula
    segment_formula: Formula | None = None  # where a single segment is scored differently
    signature: str = ""
    decimals: int = 1
    notes: tuple[str, ...] = ()
    # Where people could stop judging when they liked the result. These are then tested, and nothing is resampled.
    duels: Duels | None = None

    @property
    def scores(self) -> PerSystem:
        """NaN for a system that was not rated."""
        return self.formula(self.statistics.sum(axis=1))

    @property
    def segment_scores(self) -> PerSystemAndSegment:
        return (self.segment_formula or self.formula)(self.statistics)


class Role(Enum):
    """Where the report shows a metric."""

    PEOPLE = auto()  # in the ranking, and as the standard that the others are held to
    MAIN = auto()  # in the ranking
    FURTHER = auto()  # under "More measures"
    ERROR_CLASS = auto()  # in the error profile


@dataclass(frozen=True, kw_only=True)
class MetricSpec:
    """What a metric declares. Its columns, tests, views and place in the key follow."""

    name: str  # its column in the tables
    label: str
    explanation: str
    higher_is_better: bool
    rule: Callable[[Stages], Measurement]
    needs: tuple[Need, ...] = ()
    uses_reference: bool = True
    role: Role = Role.MAIN
    # Where no metric asked for aligns words, paraphrase tables and the like need not be read.
    aligns_words: bool = True
    # A segment's score depends on the opponents met there, so two systems' scores for it are no pair.
    is_relative: bool = False
    is_imported: bool = False
    # It is newer than some users' imported scores of the same name, which then take its place.
    yields_to_imported: bool = False


@dataclass(frozen=True, kw_only=True)
class Metric(Measurement):
    """A measurement, with the declaration that says what it means."""

    spec: MetricSpec

    @staticmethod
    def of(spec: MetricSpec, measurement: Measurement) -> "Metric":
        return Metric(spec=spec, **{each.name: getattr(measurement, each.name) for each in fields(Measurement)})

    @property
    def name(self) -> str:
        return self.spec.name

    @property
    def label(self) -> str:
        return self.spec.label

    @property
    def sign(self) -> int:
        """Multiplying by this makes higher better."""
        return 1 if self.spec.higher_is_better else -1


def error_rate(statistics: Array) -> Array:
    """(errors, words) -> percent. Any error against no words at all counts as 100."""
    errors, words = statistics[..., 0], statistics[..., 1]
    return 100 * np.where(words > 0, ratio(errors, words), errors > 0)


def mean(statistics: Array) -> Array:
    """(total, count) -> mean, or NaN where nothing was counted."""
    return np.where(statistics[..., 1] > 0, ratio(statistics[..., 0], statistics[..., 1]), np.nan)


def rate_of(errors: PerOutput, words: PerOutput, texts: Texts) -> Measurement:
    """Errors per hundred words."""
    return Measurement(np.column_stack([errors, words]).astype(np.float64)[texts.output_of], error_rate)


def mean_of(scores: PerSystemAndSegment) -> Measurement:
    """The mean of segment scores, which are NaN where there is none."""
    rated = ~np.isnan(scores)
    size = np.abs(scores[rated]).mean() if rated.any() else 0
    decimals = next(decimals for largest, decimals in _DECIMALS_UP_TO.items() if size <= largest)
    return Measurement(np.stack([np.where(rated, scores, 0), rated], axis=-1), mean, decimals=decimals)


def score_matrix(
    by_system: Mapping[str, Sequence[float]], systems: Sequence[str], segment_count: int
) -> PerSystemAndSegment:
    return np.array([by_system.get(system, [np.nan] * segment_count) for system in systems], np.float64)


def signature_of(scorer: Any, texts: Texts) -> str:
    """sacreBLEU's signature, which lets a score be repeated."""
    scorer.corpus_score(["a"], [["a"]])  # sacreBLEU signs only after it has scored something
    signature, counts = scorer.get_signature(), np.unique(texts.candidates.lengths)
    signature.update("nrefs", int(counts[0]) if len(counts) == 1 else "var")
    return signature.format()
