"""Tunes TERp's ten free costs by hill climbing, as its paper does."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from reportgen.align.terp import TerpSetup, terp_edits
from reportgen.compute.arrays import Array, Ragged
from reportgen.compute.workers import Workers
from reportgen.exceptions import InputError
from reportgen.metrics.metric import error_rate
from reportgen.pipeline import Pipeline
from reportgen.resources.terp_params import TerpParams
from reportgen.stats.agreement import pearson

COST_NAMES = ("insertion", "deletion", "substitution", "stem", "synonym", "shift")

_HELD_OUT_SHARE = 0.3
_FEWEST_SEGMENTS = 10
_MOST_OUTPUTS = 4000  # of one run to tune on: more adds time and little else
_STEPS = (0.4, 0.2, 0.1, 0.05)
_SWEEPS_PER_STEP = 5
_SMALLEST_GAIN = 1e-4


@dataclass(frozen=True)
class Judged:
    """Rated outputs of one run, each with every reference."""

    setup: TerpSetup
    hyps: Ragged
    refs: Ragged
    candidates: Ragged
    reference_length: Array
    quality: Array  # higher is better

    def correlation(self, params: TerpParams, workers: Workers) -> float:
        """Pearson's r between quality and minus TERp, so that higher is better."""
        costs = terp_edits(self.hyps, self.refs, self.setup.with_params(params), workers).cost
        scores = error_rate(np.column_stack([costs[self.candidates.like(costs).argmins()], self.reference_length]))
        return float(np.nan_to_num(pearson(-(np.minimum(scores, 100) if params.cap else scores), self.quality)))


@dataclass(frozen=True)
class Tuning:
    params: TerpParams
    # (before, after), as means over the runs
    on_training: tuple[float, float]
    on_held_out: tuple[float, float]


def split_judged(pipeline: Pipeline, target: str | None) -> tuple[Judged, Judged]:
    """The rated outputs to tune on, and those of other segments to report on."""
    run, texts, corpus = pipeline.run, pipeline.texts, pipeline.corpus
    target = target or ("human" if run.human or not run.post_edits else "hter")
    if target in ("human", "hter") and target not in pipeline.available_metrics:
        needed = "human.tsv (or --human)" if target == "human" else "post-edits/ (or --post-edit)"
        raise InputError(f"{run.name or 'The run'} has nothing to tune to. Add {needed}.")
    quality = pipeline.metric(target).sign * pipeline.metric(target).segment_scores
    random = np.random.default_rng(pipeline.options.seed)
    systems, segments = random.permutation(np.argwhere(~np.isnan(quality))).T
    rated = random.permutation(np.unique(segments))
    if len(rated) < _FEWEST_SEGMENTS:
        raise InputError(
            f"{run.name or 'The run'} has scores for {len(rated)} segments. Tuning needs {_FEWEST_SEGMENTS} or more."
        )
    held_out = np.isin(segments, rated[: round(_HELD_OUT_SHARE * len(rated))])

    def judged(chosen: Array) -> Judged:
        outputs = texts.output_of[systems[chosen], segments[chosen]]
        candidates = texts.candidates.take(outputs)
        return Judged(
            pipeline.terp_setup,
            corpus.outputs.get(corpus.vocabulary.word).take(outputs[candidates.rows]),
            corpus.references.get(corpus.vocabulary.word).take(candidates.values),
            candidates,
            texts.mean_over_references(corpus.references.lengths)[outputs],
            quality[systems[chosen], segments[chosen]],
        )

    return judged(np.flatnonzero(~held_out)[:_MOST_OUTPUTS]), judged(np.flatnonzero(held_out))


def tune(training: Sequence[Judged], held_out: Sequence[Judged], workers: Workers) -> Tuning:
    silent = Workers(workers.jobs)

    def objective(params: TerpParams, runs: Sequence[Judged] = training) -> float:
        """The mean correlation over the runs. Each is correlated apart, as their scales may differ."""
        return float(np.mean([judged.correlation(params, silent) for judged in runs]))

    start = best = training[0].setup.params
    first_score = best_score = objective(start)
    # Without a paraphrase table the four phrase weights have no effect.
    free = len(COST_NAMES)
    if any(judged.setup.paraphrases for judged in training):
        free += len(start.phrase_weights)
    for done, step in enumerate(_STEPS):
        workers.progress("Tuning", done / len(_STEPS))
        for _ in range(_SWEEPS_PER_STEP):
            before_sweep = best
            for index in range(free):
                for trial in (_moved(best, index, step), _moved(best, index, -step)):
                    if trial != best and (score := objective(trial)) > best_score + _SMALLEST_GAIN:
                        best, best_score = trial, score
                        break
            if best == before_sweep:
                break
    return Tuning(best, (first_score, best_score), (objective(start, held_out), objective(best, held_out)))


def _moved(params: TerpParams, index: int, step: float) -> TerpParams:
    if index < len(COST_NAMES):
        name = COST_NAMES[index]
        return replace(params, **{name: max(0.0, round(getattr(params, name) + step, 6))})
    weights = list(params.phrase_weights)
    weights[index - len(COST_NAMES)] = round(weights[index - len(COST_NAMES)] + step, 6)
    return replace(params, phrase_weights=tuple(weights))
