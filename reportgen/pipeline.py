"""The order of an analysis: metrics, standings, suspicion, checks, n-gram lists, and the report's figures."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Any

from reportgen.checks.running import run_checks
from reportgen.compute.workers import Progress, Workers, start_workers
from reportgen.job import Job, prepare_jobs
from reportgen.labels.suspicion import even_suspicion, score_suspicion
from reportgen.metrics.catalogue import metrics_of, require_metrics
from reportgen.metrics.metric import Metric, MetricSpec
from reportgen.metrics.ter import ter_of_run
from reportgen.metrics.terrorcat import terrorcat_of_run
from reportgen.ngrams.lists import find_erroneous_ngrams
from reportgen.ngrams.recurring.finding import find_recurring
from reportgen.results import Results
from reportgen.run.model import Run, Standard
from reportgen.stages import Stages
from reportgen.stats.classes import compare_classes
from reportgen.stats.failing import FAILING
from reportgen.stats.figures import compute_figures
from reportgen.stats.standings import Standings, rank_systems

# From about this many characters of output, worker processes repay the seconds that they take to start.
_LARGE_RUN_CHARACTERS = 3_000_000


def available_metrics(job: Job) -> dict[str, MetricSpec]:
    metrics = metrics_of(job)
    if job.run.standard is Standard.NONE:
        metrics.setdefault(FAILING.name, FAILING)
    return metrics


class Pipeline(Stages):
    def __init__(self, job: Job, workers: Workers) -> None:
        self.available_metrics = available_metrics(job)
        super().__init__(job, workers)

    def metric(self, name: str) -> Metric:
        require_metrics([name], self.job, self.available_metrics)
        spec = self.available_metrics[name]
        return Metric.of(spec, self.once(spec.rule))

    def standings(self, names: Sequence[str] = ()) -> Standings:
        """By all metrics, or by the named ones, of which the first then orders the systems."""
        wanted = [*(names or self.available_metrics), *self.options.metric, *filter(None, [self.options.rank_by])]
        require_metrics(wanted, self.job, self.available_metrics)  # before any slow work
        metrics = [self.metric(name) for name in dict.fromkeys(wanted)]
        self.workers.progress("Significance", 0)
        return rank_systems(self.run, metrics, self.options, default=next(iter(names or self.options.metric), None))

    def results(self) -> Results:
        """Run every stage."""
        standings = self.standings()
        if self.texts.has_reference:
            chrf = self.metric("chrf").segment_scores
            suspicion = score_suspicion(self.words, chrf, self.workers)
            ngrams = find_erroneous_ngrams(
                self.words, suspicion.score, chrf, self.run.nbest, self.options, self.workers
            )
        else:
            suspicion, ngrams = even_suspicion(self.words), []
        checks = self.once(run_checks)
        terrorcat = self.once(terrorcat_of_run) if "terrorcat" in standings.metrics else None
        self.workers.progress("Figures", 0)
        return Results(
            job=self.job,
            words=self.words,
            terp_setup=self.terp_setup,
            ter_scripts=self.once(ter_of_run).scripts,
            standings=standings,
            terrorcat=terrorcat,
            suspicion=suspicion.score,
            checks=checks,
            ngrams=ngrams,
            recurring=find_recurring(self, suspicion.score, checks),
            classes=compare_classes(self, standings),
            figures=compute_figures(self, standings, suspicion, checks, ngrams, terrorcat),
            notes=[*self.notes, *checks.notes, *standings.notes],
        )


def output_size(run: Run) -> int:
    """In characters, as a measure of the work that the run takes."""
    return sum(len(line) for lines in run.systems.values() for line in lines)


def is_large(characters: int) -> bool:
    return characters > _LARGE_RUN_CHARACTERS


@contextmanager
def start_pipeline(job: Job, progress: Progress | None = None) -> Iterator[Pipeline]:
    """With the workers that the job's options and size call for."""
    with start_workers(job.options.jobs, job.options.scheduler, is_large(output_size(job.run)), progress) as workers:
        yield Pipeline(job, workers)


@contextmanager
def open_pipeline(run: Run, keywords: Mapping[str, Any]) -> Iterator[Pipeline]:
    """For one run on its own. Keywords override the run's settings."""
    (job,) = prepare_jobs([run], keywords)
    with start_pipeline(job) as pipeline:
        yield pipeline
