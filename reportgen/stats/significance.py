"""Intervals and paired tests for every metric and pair of systems, from the per-segment statistics alone."""

import math
import warnings
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import combinations
from typing import NamedTuple

import numpy as np

from reportgen.compute.arrays import Array, Numbering, offsets_of
from reportgen.compute.axes import PerSystem, PerTwoSystems
from reportgen.metrics.metric import Duels, Metric
from reportgen.options.analysis import Options
from reportgen.stats.sequential import sequential_p, share_interval

ALPHA = 0.05

_VALUES_PER_BLOCK = 3_000_000
_MOST_WEIGHTS = 50_000_000  # at a time, of a byte each
# Equal scores can differ in their last bits after resampling.
_ROUNDING = 1e-9


@dataclass(frozen=True)
class Comparison:
    """All systems' scores, intervals and paired tests on one metric."""

    scores: PerSystem
    low: PerSystem
    high: PerSystem
    delta: PerTwoSystems  # a's score minus b's
    p: PerTwoSystems  # two-sided; NaN where a system is unrated
    beats: PerTwoSystems  # a is significantly better than b
    # How many systems stand above it in direct comparisons. This orders systems before their scores do.
    outranked_by: PerSystem

    def is_among_the_best(self, system: int) -> bool:
        """True if no system beats this one, and some difference is significant."""
        return bool(self.beats.any() and not self.beats[:, system].any())


def sample_count(options: Options, system_count: int) -> int:
    """The number of resamples. Holm's correction multiplies p by the number of pairs, and so needs more."""
    pairs = system_count * (system_count - 1) // 2
    return max(options.samples, round(2 * pairs / ALPHA)) if options.holm else options.samples


def compare(metrics: Sequence[Metric], documents: Sequence[str] | None, options: Options) -> list[Comparison]:
    """Each metric's intervals and tests, on the same resamples of `documents` if given, and else of segments."""
    statistics = [_by_unit(metric, documents) for metric in metrics]
    units, system_count, _ = statistics[0].shape
    samples = sample_count(options, system_count)
    random = np.random.default_rng(options.seed)
    resampled = _bootstrap_sums(statistics, samples, random)
    swapped = (
        _weighted_sums(statistics, samples, lambda: random.integers(0, 2, (units,)))
        if options.test == "randomization"
        else None
    )

    comparisons = []
    bounds = offsets_of([metric.statistics.shape[2] for metric in metrics])
    for metric, by_unit, first, end in zip(metrics, statistics, bounds, bounds[1:], strict=False):
        if metric.duels is not None:
            comparisons.append(_compare_duels(metric.scores, metric.duels, options))
            continue
        scores, sampled = metric.scores, metric.formula(resampled[..., first:end])
        delta = scores[:, None] - scores
        p = np.ones_like(delta)
        for a in range(system_count - 1):
            if swapped is None:
                # A bootstrap understates the variance by this factor, which shows with a handful of documents.
                chance = (sampled[:, a, None] - sampled[:, a + 1 :] - delta[a, a + 1 :]) * np.sqrt(
                    units / max(units - 1, 1)
                )
            else:
                chance = _swapped_deltas(metric, swapped[..., first:end], a)
            differing = (by_unit[:, a, None] != by_unit[:, a + 1 :]).any(axis=2).sum(axis=0)
            p[a, a + 1 :] = p[a + 1 :, a] = _p_values(delta[a, a + 1 :], chance, differing)
        if not metric.spec.is_relative:
            p = np.maximum(p, _p_of_coverage(metric.formula(by_unit), delta))
        p = _holm(p) if options.holm else p
        beats = (p < ALPHA) & (metric.sign * delta > 0)
        comparisons.append(Comparison(scores, *_intervals(sampled), delta, p, beats, np.zeros(system_count, np.int64)))
    return comparisons


def least_attainable_p(metric: Metric, a: int, b: int, documents: Sequence[str] | None, options: Options) -> float:
    """The p-value of two systems if one lost every comparison that the run has for them."""
    system_count = len(metric.statistics)
    correction = system_count * (system_count - 1) // 2 if options.holm else 1
    if duels := metric.duels:
        return correction * sequential_p(0, int(duels.wins[a, b] + duels.wins[b, a] + duels.ties[a, b]))
    rated = ~np.isnan(metric.formula(_by_unit(metric, documents)[:, [a, b]]))
    shared, fewer = rated.all(axis=1).sum(), rated.sum(axis=0).min()
    units = fewer if 2 * shared < fewer else shared  # as in `_p_of_coverage`
    return correction * max(float(_least_p(units)), 1 / (1 + sample_count(options, system_count)))


def _compare_duels(scores: PerSystem, duels: Duels, options: Options) -> Comparison:
    """Tests blind judgements by the sequential sign test. Each pair is tested only on its own judgements."""
    wins, losses = duels.wins, duels.wins.T
    p = np.where(np.eye(len(scores), dtype=bool), 1.0, np.nan)
    for a, b in np.argwhere(np.triu(wins + losses + duels.ties)):
        p[a, b] = p[b, a] = sequential_p(int(wins[a, b]), int(losses[a, b]))
    p = _holm(p) if options.holm else p
    totals = zip(wins.sum(axis=1).tolist(), losses.sum(axis=1).tolist(), strict=True)
    low, high = np.array([share_interval(won, lost, ALPHA) for won, lost in totals]).T
    beats = (p < ALPHA) & (wins > losses)
    return Comparison(scores, low, high, scores[:, None] - scores, p, beats, _count_above(beats))


def _count_above(beats: PerTwoSystems) -> PerSystem:
    """How many systems beat each one, directly or through others. Win rates cannot say: they depend on opponents."""
    above = beats.copy()
    for between in range(len(beats)):
        above |= above[:, between, None] & above[between]
    return (above & ~above.T).sum(axis=0)  # those in a circle are level


def _weighted_sums(by_metric: Sequence[Array], samples: int, draw: Callable[[], Array]) -> Array:
    """[sample, system, statistic], with the metrics side by side. Each sample has its own weights for the units."""
    units, system_count, _ = by_metric[0].shape
    sums = np.zeros((samples, system_count * sum(each.shape[2] for each in by_metric)))
    for own_sums in np.array_split(sums, min(samples, 1 + samples * units // _MOST_WEIGHTS)):
        # No unit is drawn hundreds of times. As floats, all the weights or all the statistics would fill the memory.
        weights = np.empty((len(own_sums), units), np.uint8)
        for row in weights:
            row[:] = draw()
        block = max(1, _VALUES_PER_BLOCK // max(own_sums.shape))
        for first in range(0, units, block):
            part = np.concatenate([each[first : first + block] for each in by_metric], axis=2, dtype=np.float64)
            own_sums += weights[:, first : first + block].astype(np.float64) @ part.reshape(len(part), -1)
    return sums.reshape(samples, system_count, -1)


def _by_unit(metric: Metric, documents: Sequence[str] | None) -> Array:
    """The statistics as [segment or document, system, statistic]."""
    statistics = metric.statistics.transpose(1, 0, 2)
    if documents is None:
        return statistics
    by_document = np.zeros((len(set(documents)), *statistics.shape[1:]))
    np.add.at(by_document, Numbering().numbers(documents), statistics)
    return by_document


def _bootstrap_sums(statistics: Sequence[Array], samples: int, random: np.random.Generator) -> Array:
    units = len(statistics[0])
    return _weighted_sums(statistics, samples, lambda: np.bincount(random.integers(0, units, units), minlength=units))


def _swapped_deltas(metric: Metric, swapped: Array, a: int) -> Array:
    """The differences between system `a` and each later one, after the two trade the sampled units."""
    totals, traded = metric.statistics.sum(axis=1), swapped[:, a + 1 :] - swapped[:, a, None]
    return metric.formula(totals[a] + traded) - metric.formula(totals[a + 1 :] - traded)


def _p_values(delta: Array, chance: Array, differing: Array) -> Array:
    as_large = (np.abs(chance) >= np.abs(delta) - _ROUNDING).sum(axis=0)
    p = (1 + as_large) / (1 + (~np.isnan(chance)).sum(axis=0))
    return np.where(np.isnan(delta), np.nan, np.maximum(p, _least_p(differing)))


def _least_p(units: Array) -> Array:
    """The least possible p: the chance that so many differing units all favour one system."""
    return np.minimum(1, 2 * 0.5 ** np.minimum(units, 64))


def _p_of_coverage(unit_scores: Array, delta: Array) -> Array:
    """A floor on p for two systems that were rated on different units, since one may have drawn the easier ones."""
    p, rated = np.zeros_like(delta), ~np.isnan(unit_scores)
    for a, b in combinations(range(len(delta)) if not rated.all() else (), 2):
        if np.isnan(delta[a, b]) or np.array_equal(rated[:, a], rated[:, b]):
            continue
        fewer = rated[:, [a, b]].sum(axis=0).min()
        gaps = (unit_scores[:, a] - unit_scores[:, b])[rated[:, a] & rated[:, b]] * np.sign(delta[a, b])
        if 2 * len(gaps) < fewer:  # separate samples, as in crowd-sourced ratings
            p[a, b] = _least_p(fewer)
        elif len(gaps) < 2 or gaps.mean() <= 0:
            p[a, b] = 1
        else:
            z = gaps.mean() / (gaps.std(ddof=1) / math.sqrt(len(gaps)) + _ROUNDING)
            p[a, b] = max(math.erfc(z / math.sqrt(2)), float(_least_p((gaps != 0).sum())))
    return p + p.T


def _holm(p: Array) -> Array:
    a, b = np.nonzero(np.triu(~np.isnan(p), 1))
    rising = np.argsort(p[a, b], kind="stable")
    a, b = a[rising], b[rising]
    corrected = p.copy()
    corrected[a, b] = corrected[b, a] = np.minimum(1, np.maximum.accumulate(p[a, b] * np.arange(len(a), 0, -1)))
    return corrected


def _intervals(sampled: Array) -> tuple[Array, Array]:
    with warnings.catch_warnings(action="ignore", category=RuntimeWarning):  # an unrated system has only NaN
        low, high = np.nanquantile(sampled, [ALPHA / 2, 1 - ALPHA / 2], axis=0)
    return low, high


class Resamples(NamedTuple):
    """How one metric's scores vary in a run, or their sum in several runs."""

    deviations: Array  # [sample, system]: the resampled score minus the real one
    differing: PerTwoSystems  # how many units tell the two apart
    fewest_units: int  # in any one run

    def of(self, systems: Sequence[int]) -> "Resamples":
        return Resamples(self.deviations[:, systems], self.differing[np.ix_(systems, systems)], self.fewest_units)

    def plus(self, other: "Resamples") -> "Resamples":
        fewest_units = min(self.fewest_units, other.fewest_units)
        return Resamples(self.deviations + other.deviations, self.differing + other.differing, fewest_units)


class MeanTests(NamedTuple):
    """The 95% intervals of means over runs and of their differences, and the tests of those differences."""

    low: PerSystem
    high: PerSystem
    delta_low: PerTwoSystems
    delta_high: PerTwoSystems
    p: PerTwoSystems


def resample(
    metrics: Sequence[Metric], documents: Sequence[str] | None, samples: int, random: np.random.Generator
) -> list[Resamples]:
    """Bootstraps one run's metrics, for the tests of means over runs."""
    statistics = [_by_unit(metric, documents) for metric in metrics]
    sums, found = _bootstrap_sums(statistics, samples, random), []
    bounds = offsets_of([metric.statistics.shape[2] for metric in metrics])
    for metric, own, first, end in zip(metrics, statistics, bounds, bounds[1:], strict=False):
        differing = [(own[:, system, None] != own).any(axis=2).sum(axis=0) for system in range(own.shape[1])]
        # A sample may miss every rated segment, which must not void it for all the other runs.
        deviations = np.nan_to_num(metric.formula(sums[..., first:end]) - metric.scores)
        found.append(Resamples(deviations, np.array(differing), len(own)))
    return found


def assess_means(means: PerSystem, summed: Resamples, run_count: int, holm: bool) -> MeanTests:
    deviations, units = summed.deviations / run_count, summed.fewest_units
    delta = means[:, None] - means
    delta_low, delta_high, p = (np.empty_like(delta) for _ in range(3))
    for a in range(len(means)):
        chance = deviations[:, a, None] - deviations
        delta_low[a], delta_high[a] = _intervals(delta[a] + chance)
        # Widened as in `compare`, by what the smallest run needs.
        p[a] = _p_values(delta[a], chance * math.sqrt(units / max(units - 1, 1)), summed.differing[a])
    return MeanTests(*_intervals(means + deviations), delta_low, delta_high, _holm(p) if holm else p)


def holm_against_one(p: Sequence[float]) -> list[float]:
    """Holm's correction for the tests of several systems against one baseline."""
    pairs = np.full((len(p) + 1, len(p) + 1), np.nan)
    pairs[0, 1:] = p
    return _holm(pairs)[0, 1:].tolist()
