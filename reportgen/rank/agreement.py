"""How well a metric agrees with people."""

from dataclasses import dataclass

import numpy as np

from reportgen.compute.arrays import Array
from reportgen.rank.metric import Metric, score_matrix
from reportgen.read.run import Run


@dataclass(frozen=True)
class Agreement:
    tau: float  # over segments: (concordant - discordant) / people's untied pairs
    rho: float  # over systems: Spearman's; NaN with fewer than three


def preferences(run: Run) -> Array:
    """Rows of (segment, better system, worse system): every ranking, and every two unequal scores of one segment."""
    index = {system: place for place, system in enumerate(run.systems)}
    ranked = [(segment, index[better], index[worse]) for segment, better, worse in run.rankings]
    parts = [np.array(ranked, np.int64).reshape(-1, 3)]
    if run.human:
        scores = score_matrix(run.human, list(run.systems), run.segment_count)
        for system, own in enumerate(scores):
            worse, segments = np.nonzero(own > scores)
            parts.append(np.column_stack([segments, np.full_like(worse, system), worse]))
    return np.concatenate(parts)


def agreement(metric: Metric, people: Metric, preferred: Array) -> Agreement:
    segments, better, worse = preferred.T
    scores = metric.sign * metric.segment_scores
    votes = np.nan_to_num(np.sign(np.round(scores[better, segments] - scores[worse, segments], 9)))
    both = ~np.isnan(metric.scores + people.scores)
    rho = pearson(_ranks(metric.sign * metric.scores[both]), _ranks(people.scores[both])) if both.sum() > 2 else np.nan
    return Agreement(float(votes.mean()) if len(votes) else np.nan, rho)


def pearson(first: Array, second: Array) -> float:
    """NaN where either side is constant."""
    if len(first) < 2 or np.ptp(first) == 0 or np.ptp(second) == 0:
        return np.nan
    return float(np.corrcoef(first, second)[0, 1])


def _ranks(values: Array) -> Array:
    values = np.round(values, 9)
    return (values[:, None] > values).sum(axis=1) + (values[:, None] == values).sum(axis=1) / 2
