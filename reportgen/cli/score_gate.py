"""--fail-if-worse: fails if a system scores significantly worse than the baseline."""

import math
from collections.abc import Sequence

from reportgen.cli.gates import GateResult
from reportgen.exceptions import InputError
from reportgen.job import Job
from reportgen.metrics.metric import Metric, Role
from reportgen.pipeline import Pipeline
from reportgen.report.verdict import describe_gap
from reportgen.stats.significance import ALPHA, least_attainable_p, sample_count
from reportgen.stats.standings import Standings, documents_to_resample
from reportgen.wording import counted


def require_baseline(names: Sequence[str], job: Job) -> None:
    if names and job.options.baseline is None:
        raise InputError("--fail-if-worse needs something to compare with. Name a system with --baseline.")
    if names and len(job.run.systems) == 1:
        raise InputError("--fail-if-worse has nothing to judge: the only system is the baseline. Add the new one.")


def require_scores(names: Sequence[str], pipeline: Pipeline) -> None:
    require_baseline(names, pipeline.job)
    for name in names:
        for system, score in zip(pipeline.run.systems, pipeline.metric(name).scores, strict=True):
            if math.isnan(score):
                raise InputError(
                    f"--fail-if-worse {name} cannot judge '{system}', which has no such score. "
                    "Add its scores, or choose another metric."
                )


def gate_scores(names: Sequence[str], standings: Standings, job: Job) -> GateResult:
    result, baseline = GateResult(), job.options.baseline
    if not names or baseline is None:
        return result
    own = standings.systems.index(baseline)
    rivals = [system for system in range(len(standings.systems)) if system != own]
    for metric in (standings.metrics[name] for name in dict.fromkeys(names)):
        scored = sum(not math.isnan(score) for score in metric.segment_scores[rivals].ravel().tolist())
        result.checked.append(f"--fail-if-worse {metric.name} compared {counted(scored, 'output')} with {baseline}")
        for system in rivals:
            name = standings.systems[system]
            if standings.comparisons[metric.name].beats[own, system]:
                gap = describe_gap(standings, metric, system, own)
                result.failures.append(f"{name} is significantly worse than {baseline} on {metric.label} ({gap})")
            elif reason := _why_nothing_could_fail(metric, system, own, job):
                result.gaps.append(f"--fail-if-worse {metric.name} could not fail {name}, however bad: {reason}")
    return result


def _why_nothing_could_fail(metric: Metric, system: int, baseline: int, job: Job) -> str | None:
    spec, options = metric.spec, job.options
    is_ours = not (spec.is_imported or spec.is_relative or spec.role is Role.PEOPLE)
    if is_ours and spec.higher_is_better and metric.scores[baseline] == 0:
        return "the baseline scores 0. Choose another metric, such as chrf for short strings."
    documents = documents_to_resample(job.run, options)
    if least_attainable_p(metric, system, baseline, documents, options) < ALPHA:
        return None
    if 1 / (1 + sample_count(options, len(job.run.systems))) >= ALPHA:
        return "there are too few resamples for a significant difference. Raise --samples."
    if documents is not None:
        return "too few documents are scored for a significant difference. Add more, or use --resample segment."
    return "too few segments are scored for both for a significant difference. Add more, or gate with --fail-on."
