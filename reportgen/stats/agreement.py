"""How well a metric agrees with people."""

from dataclasses import dataclass

import numpy as np

from reportgen.compute.arrays import Array
from reportgen.metrics.metric import Metric, Role, score_matrix
from reportgen.run.model import Run
from reportgen.stats.standings import Standings

# Equal scores can differ in their last bits.
_TIE_DECIMALS = 9


@dataclass(frozen=True)
class Agreement:
    tau: float  # over segments: (concordant - discordant) / people's untied pairs
    rho: float  # over systems: Spearman's; NaN with fewer than three
    pair_count: int  # people's untied pairs in which the metric scored both outputs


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
    leads = scores[better, segments] - scores[worse, segments]
    votes = np.sign(np.round(leads[~np.isnan(leads)], _TIE_DECIMALS))
    both = ~np.isnan(metric.scores + people.scores)
    rho = pearson(_ranks(metric.sign * metric.scores[both]), _ranks(people.scores[both])) if both.sum() > 2 else np.nan
    return Agreement(float(votes.mean()) if len(votes) else np.nan, rho, len(votes))


def agreements(standings: Standings, run: Run) -> dict[str, Agreement]:
    """Each main metric's agreement with people, the highest first. Empty without judgements."""
    people, preferred = standings.metrics_with(Role.PEOPLE), preferences(run)
    if not people or len(preferred) == 0:
        return {}
    metrics = [metric for metric in standings.headline_metrics if metric.spec.role is not Role.PEOPLE]
    found = {metric.name: agreement(metric, people[0], preferred) for metric in metrics}
    return dict(sorted(found.items(), key=lambda item: np.nan_to_num(-item[1].tau, nan=np.inf)))


def pearson(first: Array, second: Array) -> float:
    """Pearson's r, or NaN where either side is constant."""
    if len(first) < 2 or np.ptp(first) == 0 or np.ptp(second) == 0:
        return np.nan
    return float(np.corrcoef(first, second)[0, 1])


def _ranks(values: Array) -> Array:
    """Ranks for Spearman's rho. Ties share their mean rank."""
    values = np.round(values, _TIE_DECIMALS)
    return (values[:, None] > values).sum(axis=1) + (values[:, None] == values).sum(axis=1) / 2
