"""Each system against the baseline: in every run that has both, and on average over those."""

from collections.abc import Sequence
from typing import NamedTuple

from reportgen.stats.campaign.digest import RunDigest
from reportgen.stats.campaign.tally import FEWEST_RUNS, Means, Tally
from reportgen.stats.significance import ALPHA, holm_against_one


class RunGain(NamedTuple):
    """A system's difference from the baseline in one run, tested as in that run's own report."""

    system: str
    run: int
    delta: float  # the system's score minus the baseline's
    p: float
    outcome: int  # 1 if significantly better, -1 if significantly worse, else 0


class MeanGain(NamedTuple):
    runs: list[int]
    score: float
    baseline_score: float
    delta: float
    interval: tuple[float, float]
    p: float
    outcome: int


class Gains(NamedTuple):
    system: str
    by_run: dict[int, RunGain]
    mean: MeanGain | None  # None where the runs' scores do not add up
    better_in: int
    worse_in: int
    worst: RunGain


def gains_over(tally: Tally, metric: str, baseline: str, systems: Sequence[str]) -> list[Gains]:
    """The gains of each of `systems` that shares a run with the baseline."""
    sign = tally.measures[metric].sign
    rivals = {system: _by_run(tally.runs, metric, baseline, system) for system in systems if system != baseline}
    means = {system: pair for system in rivals if (pair := tally.means(metric, [baseline, system]))}
    p = [float(pair.tests.p[0, 1]) for pair in means.values()]
    p_of = dict(zip(means, holm_against_one(p) if tally.options.holm else p, strict=True))
    return [
        Gains(
            system=system,
            by_run=by_run,
            mean=_mean_gain(means[system], system, p_of[system]) if system in means else None,
            better_in=sum(gain.outcome > 0 for gain in by_run.values()),
            worse_in=sum(gain.outcome < 0 for gain in by_run.values()),
            worst=min(by_run.values(), key=lambda gain: sign * gain.delta),
        )
        for system, by_run in rivals.items()
        if by_run
    ]


def challengers(gains: Sequence[Gains]) -> list[tuple[str, int]]:
    """The systems whose mean over several runs beats the baseline's, with their number of runs, largest gap first."""
    ahead = [(own.system, own.mean) for own in gains if own.mean and own.mean.outcome > 0]
    ahead.sort(key=lambda entry: -abs(entry[1].delta))
    return [(system, len(mean.runs)) for system, mean in ahead if len(mean.runs) >= FEWEST_RUNS]


def regressions(gains: Sequence[Gains]) -> list[RunGain]:
    """The significant losses, largest first. Those that a system's mean would hide come before the others."""
    losing = {own.system for own in gains if own.mean and own.mean.outcome < 0}
    losses = [gain for own in gains for gain in own.by_run.values() if gain.outcome < 0]
    return sorted(losses, key=lambda gain: (gain.system in losing, -abs(gain.delta)))


def losses_by_chance(gains: Sequence[Gains]) -> float:
    """How many uncorrected tests would find a loss if every system were as good as the baseline."""
    return sum(len(own.by_run) for own in gains) * ALPHA / 2


def _by_run(runs: Sequence[RunDigest], metric: str, baseline: str, system: str) -> dict[int, RunGain]:
    gains = {}
    for place, run in enumerate(runs):
        if {baseline, system} <= run.scores(metric).keys():
            found, own, base = run.comparisons[metric], run.systems.index(system), run.systems.index(baseline)
            outcome = int(found.beats[own, base]) - int(found.beats[base, own])
            gains[place] = RunGain(system, place, float(found.delta[own, base]), float(found.p[own, base]), outcome)
    return gains


def _mean_gain(pair: Means, system: str, p: float) -> MeanGain:
    own = pair.systems.index(system)
    base = 1 - own
    delta = float(pair.delta[own, base])
    return MeanGain(
        runs=pair.runs,
        score=float(pair.scores[own]),
        baseline_score=float(pair.scores[base]),
        delta=delta,
        interval=(float(pair.tests.delta_low[own, base]), float(pair.tests.delta_high[own, base])),
        p=p,
        outcome=0 if p >= ALPHA else 1 if pair.measure.sign * delta > 0 else -1,
    )
