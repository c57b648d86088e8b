"""Metrics from what came with the run: people's scores and rankings, imported scores, and post-edits."""

import numpy as np

from reportgen.compute.workers import Workers
from reportgen.faults import InputError
from reportgen.rank.metric import Metric, error_rate, mean, mean_metric, score_matrix
from reportgen.rank.standard import score_ter
from reportgen.read.run import Run
from reportgen.text.distinct import distinct_texts

HUMAN_METRICS = ("human", "rankings")

# Imported metrics that count errors. All others are taken as higher is better.
_LOWER_IS_BETTER = ("metricx",)


def judged_metrics(run: Run) -> list[Metric]:
    systems, metrics = list(run.systems), []
    if run.human:
        metrics.append(mean_metric("human", "Human score", score_matrix(run.human, systems, run.segment_count)))
    if run.rankings:
        statistics = np.zeros((len(systems), run.segment_count, 2))
        for segment, better, worse in run.rankings:
            statistics[systems.index(better), segment] += 1
            statistics[systems.index(worse), segment, 1] += 1
        metrics.append(Metric("rankings", "Human wins", True, statistics, mean, decimals=3, is_relative=True))
    return metrics


def imported_metrics(run: Run, taken_names: frozenset[str]) -> list[Metric]:
    metrics = []
    for name, by_system in run.scores.items():
        if name in taken_names:
            raise InputError(
                f"Imported scores cannot be called '{name}', which is a column of reportgen's own. Rename them."
            )
        scores = score_matrix(by_system, list(run.systems), run.segment_count)
        metrics.append(mean_metric(name, name, scores, higher_is_better=not name.lower().startswith(_LOWER_IS_BETTER)))
    return metrics


def hter_metric(run: Run, language: str, workers: Workers) -> Metric:
    """TER against each system's own post-edit. A blank post-edit means that the segment was not edited or rated."""
    statistics = np.zeros((len(run.systems), run.segment_count, 3))
    signature = ""
    for index, (name, outputs) in enumerate(run.systems.items()):
        if name in run.post_edits:
            ter = score_ter(distinct_texts(Run([run.post_edits[name]], {name: outputs})), language, workers).metric
            rated = np.array([bool(line.strip()) for line in run.post_edits[name]])
            statistics[index, rated, :2], statistics[index, rated, 2] = ter.statistics[0, rated], 1
            signature = ter.signature
    return Metric(
        "hter",
        "HTER",
        False,
        statistics,
        lambda sums: np.where(sums[..., 2] > 0, error_rate(sums), np.nan),
        signature=signature,
    )
