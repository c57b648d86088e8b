"""What is kept of a run once its report is written. It has no text, and nothing for each segment."""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from reportgen.checks.causes import REFUSAL
from reportgen.checks.running import CheckResults
from reportgen.compute.axes import PerSystem
from reportgen.job import Job
from reportgen.metrics.metric import Metric
from reportgen.needs import RIVALS
from reportgen.stats.counts import count_checks
from reportgen.stats.significance import Comparison
from reportgen.stats.standings import Standings

ANY_CHECK = "*"
REFUSAL_CHECK = "commentary"


class Measure(NamedTuple):
    """A metric without its statistics."""

    name: str
    label: str
    explanation: str
    sign: int  # multiplying by this makes higher better
    decimals: int
    depends_on_field: bool  # a score says how a system did against the others of its run

    @staticmethod
    def of(metric: Metric) -> "Measure":
        spec = metric.spec
        depends_on_field = spec.is_relative or RIVALS in spec.needs
        return Measure(spec.name, spec.label, spec.explanation, metric.sign, metric.decimals, depends_on_field)


@dataclass(frozen=True, kw_only=True)
class RunDigest:
    name: str  # unique among the runs
    systems: list[str]
    segment_count: int
    resampled_unit: str  # segment or document
    baseline: str | None
    rank_by: str
    rank_ranges: list[str]
    leaders: list[str]  # those that no system beats
    measures: dict[str, Measure]
    ranking_metrics: list[str]
    comparisons: dict[str, Comparison]
    unevenly_rated: list[str]  # the metrics that cover different segments for different systems
    judged_blind: list[str]  # the metrics made of comparisons that a reader could stop at any point
    failures: dict[str, PerSystem]  # in segments, for ANY_CHECK and each cause that could be found

    def scores(self, metric: str) -> dict[str, float]:
        """System -> score, for the systems that have one."""
        if metric not in self.comparisons:
            return {}
        by_system = zip(self.systems, self.comparisons[metric].scores.tolist(), strict=True)
        return {system: score for system, score in by_system if not math.isnan(score)}


def digest_run(name: str, job: Job, standings: Standings, checks: CheckResults) -> RunDigest:
    counts = count_checks(checks)
    possible = [*checks.failed, *([REFUSAL] if REFUSAL_CHECK in checks.failed else [])]
    failures = dict.fromkeys(possible, np.zeros_like(counts.any_check)) | counts.by_cause
    return RunDigest(
        name=name,
        systems=standings.systems,
        segment_count=job.run.segment_count,
        resampled_unit=job.options.resample,
        baseline=job.options.baseline,
        rank_by=standings.rank_by,
        rank_ranges=[standings.rank_range(system) for system in range(len(standings.systems))],
        leaders=[system for system, rank in zip(standings.systems, standings.rank_best, strict=True) if rank == 1],
        measures={metric.name: Measure.of(metric) for metric in standings.metrics.values()},
        ranking_metrics=[metric.name for metric in standings.ranking_metrics],
        comparisons=standings.comparisons,
        unevenly_rated=[metric.name for metric in standings.metrics.values() if _is_uneven(metric)],
        judged_blind=[metric.name for metric in standings.metrics.values() if metric.duels is not None],
        failures=failures | {ANY_CHECK: counts.any_check},
    )


def _is_uneven(metric: Metric) -> bool:
    rated = ~np.isnan(metric.segment_scores)
    rated = rated[rated.any(axis=1)]
    return not metric.spec.is_relative and bool((rated != rated[:1]).any())
