"""The order of the systems, with WMT-style rank ranges and clusters."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from reportgen.compute.axes import PerSystem, PerTwoSystems
from reportgen.exceptions import InputError, require_known
from reportgen.metrics.metric import Metric, Role
from reportgen.options.analysis import Options
from reportgen.run.model import Run, Standard
from reportgen.stats.failing import FAILING
from reportgen.stats.significance import Comparison, compare
from reportgen.wording import counted

_PREFERRED = {
    Standard.REFERENCES: ("human", "rankings", "terrorcat", "chrf"),
    Standard.POST_EDITS: ("human", "rankings", "hter"),
    Standard.NONE: ("human", "rankings"),
}
# The usual rule of thumb, below which a bootstrap's intervals come out too narrow.
_FEW_UNITS = 30
# Coverage counts as even if every system has this share of the segments that any system has.
_EVEN_COVERAGE = 0.9


class Rivals(NamedTuple):
    """How many of the other systems are significantly better than one, significantly worse, or neither."""

    better: int
    worse: int
    unclear: int


class FeaturedPair(NamedTuple):
    """The two systems that findings and Compare start from."""

    leader: int  # the best system other than the rival
    rival: int  # the baseline, or else the runner-up


@dataclass(frozen=True)
class Standings:
    systems: list[str]
    metrics: dict[str, Metric]
    comparisons: dict[str, Comparison]
    rank_by: str
    chosen: tuple[str, ...]  # the ranking's columns, if the user chose them
    standard: Standard
    order: list[int]  # best first; unrated systems last
    rated: PerSystem
    rank_best: PerSystem
    rank_worst: PerSystem
    # From 1. Every system of a cluster is significantly better than every system of the next ones.
    cluster: PerSystem
    notes: list[str]

    @property
    def headline_metrics(self) -> list[Metric]:
        """The main metrics and people's scores, the ranking's metric first."""
        names = [name for name, metric in self.metrics.items() if metric.spec.role in (Role.PEOPLE, Role.MAIN)]
        return [self.metrics[name] for name in dict.fromkeys([self.rank_by, *self.chosen, *names])]

    @property
    def ranking_metrics(self) -> list[Metric]:
        """The columns of the ranking. The metric that orders it is always one."""
        if not self.chosen:
            return self.headline_metrics
        names = self.chosen if self.rank_by in self.chosen else (self.rank_by, *self.chosen)
        return [self.metrics[name] for name in dict.fromkeys(names)]

    def metrics_with(self, role: Role) -> list[Metric]:
        return [metric for metric in self.metrics.values() if metric.spec.role is role]

    def best_on(self, metric: Metric) -> int:
        """The best system on a metric. Of equals, the one that ranks higher."""
        merits = np.nan_to_num(metric.sign * self.comparisons[metric.name].scores, nan=-np.inf)
        return max(self.order, key=lambda system: merits[system])

    def score_alike(self, a: int, b: int) -> bool:
        """True if two systems have the same statistics on every segment and metric."""
        return all(np.array_equal(metric.statistics[a], metric.statistics[b]) for metric in self.metrics.values())

    def against(self, system: int) -> Rivals:
        beats = self.comparisons[self.rank_by].beats
        better, worse = int(beats[:, system].sum()), int(beats[system].sum())
        return Rivals(better, worse, len(self.systems) - 1 - better - worse)

    def featured_pair(self, baseline: str | None) -> FeaturedPair | None:
        if len(self.order) == 1:
            return None
        rival = self.order[1] if baseline is None else self.systems.index(baseline)
        return FeaturedPair(next(system for system in self.order if system != rival), rival)

    def rank_range(self, system: int) -> str:
        best, worst = self.rank_best[system], self.rank_worst[system]
        if not self.rated[system]:
            return "–"
        return f"{best}" if best == worst else f"{best}–{worst}"


def rank_systems(run: Run, metrics: Sequence[Metric], options: Options, default: str | None = None) -> Standings:
    systems, by_name = list(run.systems), {metric.name: metric for metric in metrics}
    rank_by = options.rank_by or default or _default_metric(by_name, run)
    require_known("--rank-by metric", rank_by, by_name)
    documents = documents_to_resample(run, options)
    comparisons = dict(zip(by_name, compare(metrics, documents, options), strict=True))

    deciding = comparisons[rank_by]
    rated = ~np.isnan(deciding.scores)
    badness = _badness(by_name[rank_by])
    outranked = np.where(rated, deciding.outranked_by, len(systems))
    # It is usual to judge only two systems blind. The rest then need no warning, and keep the order that they had.
    is_blind = by_name[rank_by].duels is not None
    if is_blind and (others := {name: metric for name, metric in by_name.items() if name != rank_by}):
        badness = np.where(rated, badness, _badness(others[_default_metric(others, run)]))
    order = sorted(range(len(systems)), key=lambda system: (outranked[system], badness[system], systems[system]))

    # Failing fewer checks orders the systems, but does not show that one translates better.
    beats = deciding.beats & (by_name[rank_by].spec is not FAILING or options.rank_by == FAILING.name)

    notes = [note for metric in metrics for note in metric.notes]
    units = len(set(documents)) if documents else run.segment_count
    if units < _FEW_UNITS and len(systems) > 1:
        notes.append(f"With only {counted(units, options.resample)}, intervals and tests are rough.")
    if not rated.all() and not is_blind:
        unrated = ", ".join(f"'{systems[system]}'" for system in np.flatnonzero(~rated))
        notes.append(f"{by_name[rank_by].label} does not cover {unrated}, which therefore cannot be ranked.")
    notes += filter(None, map(_coverage_note, metrics))
    return Standings(
        systems=systems,
        metrics=by_name,
        comparisons=comparisons,
        rank_by=rank_by,
        chosen=options.metric,
        standard=run.standard,
        order=order,
        rated=rated,
        rank_best=1 + beats.sum(axis=0),
        rank_worst=rated.sum() - beats.sum(axis=1),
        cluster=_clusters(beats, order, int(rated.sum())),
        notes=notes,
    )


def documents_to_resample(run: Run, options: Options) -> Sequence[str] | None:
    """Each segment's document under --resample document, and else None."""
    documents = run.documents if options.resample == "document" else None
    if options.resample == "document" and documents is None:
        raise InputError("--resample document needs each segment's document. Add docs.tsv, or name it with --docs.")
    return documents


def _badness(metric: Metric) -> PerSystem:
    """A sort key that puts the best score first and unrated systems last."""
    return np.where(np.isnan(metric.scores), np.inf, -metric.sign * np.round(metric.scores, 9))


def _clusters(beats: PerTwoSystems, order: list[int], rated_count: int) -> PerSystem:
    """A cluster opens at each place above which every system beats every system from there on."""
    ranked = order[:rated_count]
    cluster, number = np.empty(len(order), np.int64), 0
    for place, system in enumerate(order):
        if place <= rated_count and beats[np.ix_(ranked[:place], ranked[place:])].all():
            number += 1
        cluster[system] = number
    return cluster


def _coverage_note(metric: Metric) -> str:
    rated = ~np.isnan(metric.segment_scores)
    counts = rated.sum(axis=1)[rated.any(axis=1)]
    if metric.spec.is_relative or not len(counts) or counts.min() >= _EVEN_COVERAGE * rated.any(axis=0).sum():
        return ""
    each = " to ".join(dict.fromkeys([f"{counts.min():,}", f"{counts.max():,}"]))
    return (
        f"{metric.label} covers different segments for different systems ({each} each), "
        "so some of a gap may come from which segments were rated."
    )


def _default_metric(metrics: dict[str, Metric], run: Run) -> str:
    """The metric to rank by: the first preferred one, people's first, that scores enough systems."""
    usable = [
        name
        for name in _PREFERRED[run.standard]
        if name in metrics and (~np.isnan(metrics[name].scores)).sum() >= min(2, len(run.systems))
    ]
    return usable[0] if usable else next(iter(metrics))
