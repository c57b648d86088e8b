"""The per-segment scores that the page shows, filters and sorts by, and their histograms."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from reportgen.checks.running import CheckResults
from reportgen.columns import LENGTH_DIFFERENCE, SUSPICION, risk_column
from reportgen.compute.arrays import Array
from reportgen.compute.axes import PerOutputToken, PerSystemAndSegment
from reportgen.labels.words import WordLabels
from reportgen.run.model import Standard
from reportgen.stats.standings import Standings

# Added to an output's length, so that one doubtful word does not put a very short output first.
_SUSPICION_SMOOTHING = 4

_LENGTH_DIFFERENCE_EDGES = (-20, -10, -5, -2, 0, 1, 3, 6, 11, 21)
_MOST_BINS = 12
_ROUND_STEPS = (1, 2, 5, 10)
# The bins span the values between these quantiles, and the outer two take the rest.
_INNER_QUANTILES = (0.01, 0.99)


@dataclass(frozen=True)
class SegmentScore:
    label: str
    higher_is_better: bool
    decimals: int  # as shown
    exact: PerSystemAndSegment

    @cached_property
    def values(self) -> PerSystemAndSegment:
        """The scores rounded as the page gets them. Counts use these, so that they equal what their links open."""
        scale = 10 ** (self.decimals + 1)
        steps = np.rint(self.exact * scale)
        # The page drops the last digit, and rounds a 5 away from zero: 25.9498 must travel as 25.94, or show as 26.0.
        halves = np.abs(np.nan_to_num(steps)) % 10 == 5
        shown = np.array([round(value, self.decimals) for value in self.exact[halves].tolist()])
        steps[halves] -= np.sign(steps[halves]) * (np.abs(shown) * scale < np.abs(steps[halves]))
        return steps / scale


def segment_scores(
    words: WordLabels, standings: Standings, suspicion: PerOutputToken, checks: CheckResults, risk: PerSystemAndSegment
) -> dict[str, SegmentScore]:
    scores = {
        metric.name: SegmentScore(metric.label, metric.spec.higher_is_better, metric.decimals, metric.segment_scores)
        for metric in standings.headline_metrics
    }
    pairs, output_of = words.pairs, words.corpus.texts.output_of
    if words.corpus.texts.standard is Standard.NONE:
        return scores | {risk_column(standings.metrics): SegmentScore("Risk", False, 2, risk)}
    mean_suspicion = pairs.hyp.types.sums(suspicion) / (pairs.hyp.lengths + _SUSPICION_SMOOTHING)
    # An output with no words has none to suspect, and is surely wrong.
    scores[SUSPICION] = SegmentScore(
        "Suspicion", False, 2, np.where(checks.failed["empty"], 1, mean_suspicion[output_of])
    )
    scores[risk_column(standings.metrics)] = SegmentScore("Risk", False, 2, risk)
    difference = (pairs.hyp.lengths - pairs.ref.lengths)[output_of].astype(np.float64)
    scores[LENGTH_DIFFERENCE] = SegmentScore("Length difference", True, 0, difference)
    return scores


class Histogram(NamedTuple):
    """Counts of segments by range of a score. Bins that are empty for every system are left out."""

    bins: list[tuple[float, float]]  # from, to under; the outer ends are infinite
    counts: Array  # [system, bin]


def histograms(scores: Mapping[str, SegmentScore]) -> dict[str, Histogram]:
    return {key: _histogram(key, score.values) for key, score in scores.items() if key != SUSPICION}


def _histogram(key: str, values: PerSystemAndSegment) -> Histogram:
    edges = list(map(float, _LENGTH_DIFFERENCE_EDGES)) if key == LENGTH_DIFFERENCE else _round_edges(values)
    bins = list(pairwise([-np.inf, *edges, np.inf]))
    counts = np.array([((values >= low) & (values < high)).sum(axis=1) for low, high in bins]).T
    filled = np.flatnonzero(counts.any(axis=0))
    return Histogram([bins[place] for place in filled], counts[:, filled])


def _round_edges(values: Array) -> list[float]:
    rated = values[~np.isnan(values)]
    low, high = np.quantile(rated, _INNER_QUANTILES) if len(rated) else (0, 0)
    if low == high:
        return [float(low)]
    magnitude = 10 ** np.floor(np.log10((high - low) / _MOST_BINS))
    step = next(size * magnitude for size in _ROUND_STEPS if (high - low) / (size * magnitude) <= _MOST_BINS)
    multiples = range(int(np.floor(low / step)) + 1, int(np.ceil(high / step)))
    return [round(float(step * multiple), 10) for multiple in multiples]  # 0.3, and not 0.30000000000000004
