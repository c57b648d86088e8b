"""Every figure of the index of several runs, and of the `campaign` table.

A metric's *panel* is the systems that can be ranked over the same runs, without giving up many runs.
"""

from collections import Counter
from dataclasses import dataclass
from itertools import combinations
from statistics import fmean

from reportgen.options.analysis import Options
from reportgen.stats.campaign.digest import Measure, RunDigest
from reportgen.stats.campaign.gains import Gains, RunGain, challengers, gains_over, losses_by_chance, regressions
from reportgen.stats.campaign.problems import Outbreak, Rates, find_outbreaks, problem_rates
from reportgen.stats.campaign.tally import FEWEST_RUNS, Means, Tally
from reportgen.stats.failing import FAILING

# For when the metrics that rank the runs cover too few of them.
_FALLBACKS = ("chrf", "hter", FAILING.name)

# A system joins only if the panel keeps this share of the runs of its first two.
_KEPT_SHARE = 0.9


@dataclass(frozen=True, kw_only=True)
class MetricFigures:
    measure: Measure
    scores: list[dict[str, float]]  # for each run, by system
    rated: list[str]  # in the campaign's order
    spans_runs: bool  # false for a score that is relative to a run's other systems, if those differ
    is_unevenly_rated: bool
    is_judged_blind: bool
    panel: Means | None
    everyone: Means | None  # where the panel leaves systems out, though all share some run
    own_means: dict[str, float]  # over all of a system's runs; absent where some of those have no such score
    gains: list[Gains]
    regressions: list[RunGain]
    losses_by_chance: float


@dataclass(frozen=True, kw_only=True)
class Campaign:
    runs: list[RunDigest]
    run_counts: dict[str, int]  # by system: the panel best first, then the others by their number of runs
    metrics: dict[str, MetricFigures]  # the leading metric first
    asked_rank_by: str | None
    ranking: list[Means]  # the leading metric's panel, on that and the other main metrics; empty without one
    unranked_metrics: list[Measure]  # main metrics that have no mean for that panel
    challengers: list[tuple[str, int]]  # outside the panel, but ahead of its leader over the runs that the two share
    # The leader against the runner-up, run by run, on the metric that ranks most runs, if that is not the leading one.
    by_usual_metric: tuple[Measure, Gains] | None
    baseline: str | None  # the runner-up where the user named none
    is_baseline_named: bool
    is_holm_corrected: bool
    options: Options
    samples: int
    problems: Rates  # of all systems together
    problems_of: dict[str, Rates]
    outbreaks: list[Outbreak]

    @property
    def leading(self) -> MetricFigures:
        return next(iter(self.metrics.values()))

    @property
    def systems(self) -> list[str]:
        return list(self.run_counts)

    def may_rank(self, means: Means) -> bool:
        """Checks miss most errors, so failing fewer gives a rank only under --rank-by, as within a run."""
        return means.measure.name != FAILING.name or self.options.rank_by == FAILING.name


def compute_campaign(tally: Tally) -> Campaign:
    panels = {metric: tally.means(metric, names) for metric in tally.measures if (names := choose_panel(tally, metric))}
    asked = tally.options.rank_by or next(iter(tally.options.metric), None)
    leading = asked if asked and panels.get(asked) else _leading_metric(tally, panels)
    panel = panels.get(leading)
    ranked = panel.systems if panel else []
    counts = Counter(system for run in tally.runs for system in run.systems)
    others = sorted(counts.keys() - ranked, key=lambda system: (-counts[system], system.lower(), system))
    systems = [*ranked, *others]

    named = Counter(run.baseline for run in tally.runs if run.baseline is not None)
    runner_up = ranked[1] if len(ranked) > 1 else None
    baseline = max(named, key=named.__getitem__) if named else runner_up

    shown = dict.fromkeys([leading, *(metric for run in tally.runs for metric in run.ranking_metrics)])
    main = [metric for metric in shown if metric in tally.measures]
    columns = {metric: tally.means(metric, ranked) for metric in main if ranked}
    ranking = {metric: means for metric, means in columns.items() if means and len(means.runs) >= FEWEST_RUNS}
    problems_of = {system: problem_rates(tally.runs, system) for system in systems}
    return Campaign(
        runs=tally.runs,
        run_counts={system: counts[system] for system in systems},
        metrics={
            metric: _metric_figures(tally, metric, panels.get(metric), systems, baseline)
            for metric in dict.fromkeys([*main, *tally.measures])
        },
        asked_rank_by=asked,
        ranking=list(ranking.values()),
        unranked_metrics=[tally.measures[metric] for metric in columns if metric not in ranking],
        challengers=challengers(gains_over(tally, leading, ranked[0], others)) if ranked else [],
        by_usual_metric=_by_usual_metric(tally, leading, ranked),
        baseline=baseline,
        is_baseline_named=bool(named),
        options=tally.options,
        samples=tally.samples,
        is_holm_corrected=tally.options.holm,
        problems=problem_rates(tally.runs),
        problems_of=problems_of,
        outbreaks=find_outbreaks(problems_of),
    )


def _leading_metric(tally: Tally, panels: dict[str, Means | None]) -> str:
    """The metric to rank the campaign by: the one that ranks most runs, unless another covers more runs."""

    def reach(metric: str) -> tuple[bool, bool, int]:
        panel = panels.get(metric)
        compares = panel is not None and len(panel.systems) > 1
        return compares, panel is not None and metric != FAILING.name, len(panel.runs) if panel else 0

    candidates = [*_usual_metrics(tally), *(metric for metric in _FALLBACKS if metric in tally.measures)]
    return max(candidates or tally.measures, key=reach)


def _usual_metrics(tally: Tally) -> list[str]:
    """The metrics that rank the runs in their own reports, the commonest first."""
    counts = Counter(run.rank_by for run in tally.runs if run.rank_by in tally.measures)
    return [metric for metric, _ in counts.most_common()]


def _by_usual_metric(tally: Tally, leading: str, ranked: list[str]) -> tuple[Measure, Gains] | None:
    """Leader against runner-up on the runs' usual metric, if that does not lead: people's rankings have no mean."""
    usual = next(iter(_usual_metrics(tally)), leading)
    if usual in (leading, FAILING.name) or len(ranked) < 2:
        return None
    gains = gains_over(tally, usual, ranked[1], ranked[:1])
    return (tally.measures[usual], gains[0]) if gains else None


def _metric_figures(
    tally: Tally, metric: str, panel: Means | None, systems: list[str], baseline: str | None
) -> MetricFigures:
    measure, scores = tally.measures[metric], [run.scores(metric) for run in tally.runs]
    rated = sorted(rated_systems(tally, metric), key=systems.index)
    has_one_field = len(tally.pools[metric]) == 1 and not tally.is_judged_blind(metric)
    spans_runs = has_one_field or not measure.depends_on_field
    is_anyone_left_out = panel is not None and len(panel.systems) < len(rated)
    gains = [] if baseline is None else gains_over(tally, metric, baseline, rated)
    return MetricFigures(
        measure=measure,
        scores=scores,
        rated=rated,
        spans_runs=spans_runs,
        is_unevenly_rated=any(metric in run.unevenly_rated for run in tally.runs),
        is_judged_blind=tally.is_judged_blind(metric),
        panel=panel,
        everyone=tally.means(metric, rated) if is_anyone_left_out else None,
        own_means=_own_means(tally.runs, scores, rated) if spans_runs else {},
        gains=gains,
        regressions=regressions(gains),
        losses_by_chance=losses_by_chance(gains),
    )


def _own_means(runs: list[RunDigest], scores: list[dict[str, float]], systems: list[str]) -> dict[str, float]:
    means = {}
    for system in systems:
        own = [by_system for run, by_system in zip(runs, scores, strict=True) if system in run.systems]
        if all(system in by_system for by_system in own):
            means[system] = fmean(by_system[system] for by_system in own)
    return means


def choose_panel(tally: Tally, metric: str) -> list[str]:
    """The metric's panel. It is one system if no two share several runs, and empty if no system is in several."""
    pools = tally.pools[metric]
    if tally.measures[metric].depends_on_field:
        commonest = max(sorted(pools), key=lambda field: len(pools[field].runs))
        return list(commonest) if len(pools[commonest].runs) >= FEWEST_RUNS else []

    runs_of = {system: set(tally.shared_runs(metric, [system])) for system in rated_systems(tally, metric)}

    def shared(*systems: str) -> int:
        return len(set.intersection(*(runs_of[system] for system in systems)))

    pair = max(combinations(runs_of, 2), key=lambda pair: shared(*pair), default=None)
    if pair is None or shared(*pair) < FEWEST_RUNS:
        widest = max(runs_of, key=shared)
        return [widest] if shared(widest) >= FEWEST_RUNS else []
    panel = list(pair)
    for system in sorted(runs_of, key=lambda system: -shared(*pair, system)):
        if system not in panel and shared(*panel, system) >= _KEPT_SHARE * shared(*pair):
            panel.append(system)
    return panel


def rated_systems(tally: Tally, metric: str) -> list[str]:
    return sorted({system for field in tally.pools[metric] for system in field})
