"""Failing outputs by cause and run, as shares, since runs differ in size."""

from collections.abc import Sequence
from statistics import median
from typing import NamedTuple

from reportgen.checks.causes import REFUSAL
from reportgen.checks.findings import Gravity
from reportgen.checks.running import all_checks
from reportgen.stats.campaign.digest import REFUSAL_CHECK, RunDigest

# An outbreak has at least this many segments, and exceeds the system's usual rate by this many points and this factor.
_FEWEST_SEGMENTS = 5
_LEAST_EXCESS = 5.0
_LEAST_FACTOR = 2


class Rate(NamedTuple):
    segments: int
    percent: float


# Cause -> run -> its rate, in the runs where the check could be made.
Rates = dict[str, dict[int, Rate]]


class Outbreak(NamedTuple):
    """A problem that a system has far more often in one run than in its others."""

    system: str
    cause: str
    run: int
    rate: Rate
    usual_percent: float  # the median of the other runs


def all_causes() -> dict[str, tuple[str, Gravity]]:
    """The label and usual gravity of every cause, the gravest first."""
    causes = {name: (check.label, check.gravity) for name, check in all_checks().items() if check.is_failure}
    causes[REFUSAL] = ("Refusal", causes[REFUSAL_CHECK][1])
    return dict(sorted(causes.items(), key=lambda cause: -cause[1][1]))


def problem_rates(runs: Sequence[RunDigest], system: str | None = None) -> Rates:
    """Each cause's rate in each run, for one system or for all together."""
    rates: Rates = {}
    for place, run in enumerate(runs):
        if chosen := [index for index, name in enumerate(run.systems) if system in (None, name)]:
            for cause, counts in run.failures.items():
                count = int(counts[chosen].sum())
                rates.setdefault(cause, {})[place] = Rate(count, 100 * count / (len(chosen) * run.segment_count))
    return rates


def find_outbreaks(rates_of: dict[str, Rates]) -> list[Outbreak]:
    """For each system and serious cause, the run where it fails far more than usual, if any. Worst first."""
    outbreaks = []
    for system, rates in rates_of.items():
        for name, (_, gravity) in all_causes().items():
            if gravity is Gravity.MINOR or len(rates.get(name, ())) < 2:
                continue
            (run, rate), *others = sorted(rates[name].items(), key=lambda item: -item[1].percent)
            usual = median(other.percent for _, other in others)
            if rate.segments >= _FEWEST_SEGMENTS and rate.percent >= max(usual + _LEAST_EXCESS, _LEAST_FACTOR * usual):
                outbreaks.append(Outbreak(system, name, run, rate, usual))
    return sorted(outbreaks, key=lambda outbreak: outbreak.usual_percent - outbreak.rate.percent)
