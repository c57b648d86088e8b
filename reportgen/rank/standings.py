"""The order of the systems, with WMT-style rank ranges and clusters."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from reportgen.compute.arrays import Array
from reportgen.errors.hjerson import ERROR_CLASSES
from reportgen.faults import InputError, counted, require_known
from reportgen.options import Options
from reportgen.rank.metric import Metric
from reportgen.rank.significance import Comparison, compare
from reportgen.read.run import Run

_PREFERRED = ("human", "rankings", "terrorcat", "chrf")
_FEW_UNITS = 30
_EVEN_COVERAGE = 0.9
MINOR_METRICS = ("wer", "rper", "hper", "addicter")


@dataclass(frozen=True)
class Standings:
    """Arrays are indexed by system, in the run's order."""

    systems: list[str]
    metrics: dict[str, Metric]
    comparisons: dict[str, Comparison]
    rank_by: str
    order: list[int]  # best first; unrated systems last
    rated: Array
    rank_best: Array
    rank_worst: Array
    # From 1. Every system of a cluster is significantly better than every system of the next ones.
    cluster: Array
    notes: list[str]

    @property
    def headline_metrics(self) -> list[Metric]:
        """The ranking metric first."""
        names = [name for name in self.metrics if name not in (*MINOR_METRICS, *ERROR_CLASSES)]
        return [self.metrics[name] for name in dict.fromkeys([self.rank_by, *names])]

    def rank_range(self, system: int) -> str:
        best, worst = self.rank_best[system], self.rank_worst[system]
        return "–" if not self.rated[system] else f"{best}" if best == worst else f"{best}–{worst}"


def rank_systems(run: Run, metrics: Sequence[Metric], options: Options, default: str | None = None) -> Standings:
    systems, by_name = list(run.systems), {metric.name: metric for metric in metrics}
    rank_by = options.rank_by or default or _default_metric(by_name, len(systems))
    require_known("--rank-by metric", rank_by, by_name)
    documents = run.documents if options.resample == "document" else None
    if options.resample == "document" and documents is None:
        raise InputError("--resample document needs each segment's document. Add docs.tsv, or name it with --docs.")
    comparisons = dict(zip(by_name, compare(metrics, documents, options), strict=True))

    deciding = comparisons[rank_by]
    rated = ~np.isnan(deciding.scores)
    badness = np.where(rated, -by_name[rank_by].sign * np.round(deciding.scores, 9), np.inf)
    order = sorted(range(len(systems)), key=lambda system: (badness[system], systems[system]))
    beats = deciding.beats[np.ix_(order, order)][: rated.sum(), : rated.sum()]
    cluster = np.empty(len(systems), np.int64)
    cluster[order] = np.cumsum([place <= len(beats) and beats[:place, place:].all() for place in range(len(systems))])

    notes = [note for metric in metrics for note in metric.notes]
    units = len(set(documents)) if documents else run.segment_count
    if units < _FEW_UNITS and len(systems) > 1:
        notes.append(f"With only {counted(units, options.resample)}, intervals and tests are rough.")
    if not rated.all():
        unrated = ", ".join(f"'{systems[system]}'" for system in np.flatnonzero(~rated))
        notes.append(f"{by_name[rank_by].label} does not cover {unrated}, which therefore cannot be ranked.")
    notes += filter(None, map(_coverage_note, metrics))
    rank_best, rank_worst = 1 + deciding.beats.sum(axis=0), rated.sum() - deciding.beats.sum(axis=1)
    return Standings(systems, by_name, comparisons, rank_by, order, rated, rank_best, rank_worst, cluster, notes)


def _coverage_note(metric: Metric) -> str:
    rated = ~np.isnan(metric.segment_scores)
    counts = rated.sum(axis=1)[rated.any(axis=1)]
    if metric.is_relative or not len(counts) or counts.min() >= _EVEN_COVERAGE * rated.any(axis=0).sum():
        return ""
    each = " to ".join(dict.fromkeys([f"{counts.min():,}", f"{counts.max():,}"]))
    return (
        f"{metric.label} covers different segments for different systems ({each} each), "
        "so some of a gap may come from which segments were rated."
    )


def _default_metric(metrics: dict[str, Metric], system_count: int) -> str:
    """People's word comes first, if it covers enough systems to rank."""
    usable = [
        name
        for name in _PREFERRED
        if name in metrics and (~np.isnan(metrics[name].scores)).sum() >= min(2, system_count)
    ]
    return usable[0] if usable else next(iter(metrics))
