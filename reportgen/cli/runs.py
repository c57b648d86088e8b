"""Analyses the runs of a build: side by side if they are many and small, and otherwise in turn."""

import gc
from collections.abc import Generator
from functools import partial
from typing import NamedTuple

from reportgen.cli.check_gate import gate_checks, require_checkable
from reportgen.cli.gates import GateResult
from reportgen.cli.plan import Plan, RunTerms, SharedTerms
from reportgen.cli.score_gate import gate_scores, require_scores
from reportgen.compute.workers import Progress, Workers, start_workers
from reportgen.job import Job
from reportgen.pipeline import Pipeline, start_pipeline
from reportgen.report.delivery import delivery_statements
from reportgen.report.headline import give_headline
from reportgen.report.scorecard import scorecard_lines
from reportgen.saving import RunFiles, run_files
from reportgen.stats.campaign.tally import SampledRun, sample_run

_WITHOUT_BASELINE = "The baseline is not among this run's systems, so the run is analysed without one."


class Outcome(NamedTuple):
    """What is printed of a run, once all is written."""

    headline: str
    remarks: list[str]
    gates: GateResult


class BuiltRun(NamedTuple):
    files: RunFiles
    warnings: list[str]
    outcome: Outcome
    sampled: SampledRun | None  # for one of several runs that are compared


def built_runs(plan: Plan, progress: Progress) -> Generator[BuiltRun, None, None]:
    if plan.maps_over_runs:
        with start_workers(plan.options.jobs, plan.options.scheduler, is_large=True, progress=progress) as workers:
            calls = ((run.prepare(), run.terms, plan.shared) for run in plan.runs)
            yield from workers.map("Runs", _build_in_worker, calls, len(plan.runs), holds_gil=True)
        return
    for run in plan.runs:
        job = run.prepare()
        with start_pipeline(job, partial(_report_progress, progress, _prefix(job, run.terms))) as pipeline:
            built = _build(pipeline, run.terms, plan.shared)
        yield built


def _report_progress(progress: Progress, prefix: str, stage: str, share: float) -> None:
    progress(prefix + stage, share)


def _prefix(job: Job, terms: RunTerms) -> str:
    return f"{job.run.name}: " if terms.folder else ""


def _build_in_worker(job: Job, terms: RunTerms, shared: SharedTerms) -> BuiltRun:
    built = _build(Pipeline(job, Workers()), terms, shared)
    return built._replace(files=built.files.made())


def _build(pipeline: Pipeline, terms: RunTerms, shared: SharedTerms) -> BuiltRun:
    gc.collect()  # the stages of an earlier run refer to each other, and would otherwise pile up
    job, gates, prefix = pipeline.job, terms.gates, _prefix(pipeline.job, terms)
    gated = job.metrics_called(gates.fail_if_worse)
    require_scores(gated, pipeline)
    require_checkable(gates.fail_on, pipeline)
    results = pipeline.results()
    notes = [*results.notes, *([_WITHOUT_BASELINE] if terms.lacks_baseline else [])]
    outcome = gate_scores(gated, results.standings, job).add(gate_checks(gates.fail_on, results.checks, pipeline))
    verdict, _, missing = give_headline(results)
    is_language = bool(job.run.project)
    statements = [*map(str, delivery_statements(job, results.figures.fates)), *scorecard_lines(results)]
    statements.append("" if is_language else missing)
    return BuiltRun(
        run_files(results, shared.destinations, terms.folder, pipeline.workers),
        [prefix + note for note in notes],
        Outcome(
            f"{prefix}{verdict.headline}.",
            [prefix + each for each in statements if each],
            GateResult().add(outcome, prefix),
        ),
        sample_run(terms.folder, job, results.standings, results.checks, shared.samples, shared.seed)
        if terms.folder and not is_language
        else None,
    )
