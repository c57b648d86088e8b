"""Gathers runs one at a time, and gives the means of any systems over the runs that they share.

A sample of a mean takes one bootstrap sample of each run. Runs with the same *field* of systems are always in or out of
a mean together, so their samples are summed as they come, and further runs cost next to no memory.
"""

from collections import defaultdict
from collections.abc import Collection
from dataclasses import dataclass
from functools import reduce
from statistics import fmean
from typing import NamedTuple

import numpy as np

from reportgen.checks.running import CheckResults
from reportgen.compute.axes import PerSystem, PerTwoSystems
from reportgen.job import Job
from reportgen.options.analysis import Options
from reportgen.stats.campaign.digest import Measure, RunDigest, digest_run
from reportgen.stats.significance import ALPHA, MeanTests, Resamples, assess_means, resample
from reportgen.stats.standings import Standings, documents_to_resample

FEWEST_RUNS = 2  # for a mean to say more than a run's own report does

# The systems that a metric rates in a run, sorted.
Field = tuple[str, ...]


class Pool(NamedTuple):
    """The summed samples of the runs that have the same systems."""

    runs: list[int]
    summed: Resamples


@dataclass(frozen=True)
class Means:
    """Some systems on one metric, all over the same runs."""

    measure: Measure
    systems: list[str]  # best first, as in the arrays
    runs: list[int]
    scores: PerSystem
    delta: PerTwoSystems  # a's mean minus b's
    tests: MeanTests
    beats: PerTwoSystems

    def rank_range(self, place: int) -> str:
        best, worst = 1 + self.beats[:, place].sum(), len(self.systems) - self.beats[place].sum()
        return f"{best}" if best == worst else f"{best}–{worst}"

    def is_among_the_best(self, place: int) -> bool:
        return bool(self.beats.any() and not self.beats[:, place].any())


class SampledRun(NamedTuple):
    """What a run adds to the tally."""

    digest: RunDigest
    resamples: list[Resamples]  # for each metric


def sample_run(name: str, job: Job, standings: Standings, checks: CheckResults, samples: int, seed: int) -> SampledRun:
    # Under one seed, runs of equal length would all draw the same segments.
    random = np.random.default_rng([seed, *name.encode()])
    found = resample(list(standings.metrics.values()), documents_to_resample(job.run, job.options), samples, random)
    return SampledRun(digest_run(name, job, standings, checks), list(found))


class Tally:
    def __init__(self, options: Options, samples: int) -> None:
        """`options` are the command's own, since the runs' settings could disagree."""
        self.options = options
        self.runs: list[RunDigest] = []
        self.measures: dict[str, Measure] = {}
        self.pools: dict[str, dict[Field, Pool]] = defaultdict(dict)  # by metric
        self.samples = samples

    def add(self, run: SampledRun) -> None:
        digest = run.digest
        for (metric, measure), resamples in zip(digest.measures.items(), run.resamples, strict=True):
            if not (field := tuple(sorted(digest.scores(metric)))):
                continue
            self.measures.setdefault(metric, measure)
            pool = Pool([len(self.runs)], resamples.of([digest.systems.index(system) for system in field]))
            if earlier := self.pools[metric].get(field):
                pool = Pool(earlier.runs + pool.runs, earlier.summed.plus(pool.summed))
            self.pools[metric][field] = pool
        self.runs.append(digest)

    def shared_runs(self, metric: str, systems: Collection[str]) -> list[int]:
        return sorted(run for pool in self._shared_pools(metric, systems).values() for run in pool.runs)

    def means(self, metric: str, systems: Collection[str]) -> Means | None:
        """The systems' means over the runs that they share, with tests. None if they share none."""
        runs, measure = self.shared_runs(metric, systems), self.measures[metric]
        if not runs:
            return None
        by_run = [self.runs[run].scores(metric) for run in runs]
        mean_of = {system: fmean(scores[system] for scores in by_run) for system in systems}
        order = sorted(systems, key=lambda system: (-measure.sign * round(mean_of[system], 9), system))
        parts = (
            pool.summed.of([field.index(system) for system in order])
            for field, pool in self._shared_pools(metric, systems).items()
        )
        scores = np.array([mean_of[system] for system in order])
        tests = assess_means(scores, reduce(Resamples.plus, parts), len(runs), self.options.holm)
        delta = scores[:, None] - scores
        return Means(measure, order, runs, scores, delta, tests, (tests.p < ALPHA) & (measure.sign * delta > 0))

    def is_judged_blind(self, metric: str) -> bool:
        return any(metric in run.judged_blind for run in self.runs)

    def _shared_pools(self, metric: str, systems: Collection[str]) -> dict[Field, Pool]:
        if self.is_judged_blind(metric):  # a bootstrap does not allow for stopping once a result looks good
            return {}
        pools = {field: pool for field, pool in self.pools[metric].items() if set(systems) <= set(field)}
        if not self.measures[metric].depends_on_field or len(pools) < 2:
            return pools
        # Scores against different rivals do not add up, so only the commonest field counts.
        commonest = max(sorted(pools), key=lambda field: len(pools[field].runs))
        return {commonest: pools[commonest]} if len(pools[commonest].runs) >= FEWEST_RUNS else {}
