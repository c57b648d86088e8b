"""A metric is additive statistics for each segment and a formula over their sum.

Buckets, filters and resampling then need only sums, and never touch the text again.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from reportgen.compute.arrays import Array, ratio

# Statistics in the last axis -> scores, for any leading axes.
Formula = Callable[[Array], Array]


@dataclass(frozen=True)
class Metric:
    name: str  # its column in the tables
    label: str
    higher_is_better: bool
    statistics: Array  # [system, segment, statistic]
    formula: Formula
    segment_formula: Formula | None = None  # where a single segment is scored differently
    signature: str = ""
    decimals: int = 1
    notes: tuple[str, ...] = ()
    # A segment's score depends on the opponents met there, so two systems' scores for it are no pair.
    is_relative: bool = False

    @property
    def sign(self) -> int:
        return 1 if self.higher_is_better else -1

    @property
    def scores(self) -> Array:
        """[system]; NaN for a system that was not rated."""
        return self.formula(self.statistics.sum(axis=1))

    @property
    def segment_scores(self) -> Array:
        """[system, segment]"""
        return (self.segment_formula or self.formula)(self.statistics)


def error_rate(statistics: Array) -> Array:
    """(errors, words) -> percent. Any error against no words at all counts as 100."""
    errors, words = statistics[..., 0], statistics[..., 1]
    return 100 * np.where(words > 0, ratio(errors, words), errors > 0)


def mean(statistics: Array) -> Array:
    """(total, count) -> mean, or NaN where nothing was counted."""
    return np.where(statistics[..., 1] > 0, ratio(statistics[..., 0], statistics[..., 1]), np.nan)


def mean_metric(name: str, label: str, scores: Array, higher_is_better: bool = True) -> Metric:
    """The mean of segment scores, given as [system, segment] with NaN where there is none."""
    rated = ~np.isnan(scores)
    size = np.abs(scores[rated]).mean() if rated.any() else 0
    decimals = 3 if size <= 1 else 2 if size < 20 else 1
    statistics = np.stack([np.where(rated, scores, 0), rated], axis=-1)
    return Metric(name, label, higher_is_better, statistics, mean, decimals=decimals)


def score_matrix(by_system: Mapping[str, Sequence[float]], systems: Sequence[str], segment_count: int) -> Array:
    return np.array([by_system.get(system, [np.nan] * segment_count) for system in systems], np.float64)
