"""People's judgements as metrics: the mean of their scores, and each system's share of wins in their rankings."""

from collections import Counter

import numpy as np

from reportgen.compute.arrays import Array
from reportgen.metrics.metric import Duels, Measurement, MetricSpec, Role, mean, mean_of, score_matrix
from reportgen.needs import HUMAN_SCORES, RANKINGS
from reportgen.run.model import Ranking, Run
from reportgen.stages import Stages


def _measure_human(stages: Stages) -> Measurement:
    run = stages.run
    return mean_of(score_matrix(run.human, list(run.systems), run.segment_count))


_WINS, _COMPARISONS, _TIES = range(3)


def _measure_rankings(stages: Stages) -> Measurement:
    run = stages.run
    place = {system: number for number, system in enumerate(run.systems)}
    decided, tied = _by_vote(run) if run.blind_judgements else (run.rankings, [])
    statistics = np.zeros((len(place), run.segment_count, 3))
    wins, ties = np.zeros((2, len(place), len(place)), np.int64)
    for segment, better, worse in decided:
        statistics[place[better], segment, [_WINS, _COMPARISONS]] += 1
        statistics[place[worse], segment, _COMPARISONS] += 1
        wins[place[better], place[worse]] += 1
    for segment, one, other in tied:
        statistics[[place[one], place[other]], segment, _TIES] += 1
        ties[place[one], place[other]] += 1
    duels = Duels(wins, ties + ties.T) if run.blind_judgements else None
    return Measurement(statistics, mean, _share_with_ties, decimals=3, duels=duels)


def _by_vote(run: Run) -> tuple[list[Ranking], list[Ranking]]:
    """The decided and the tied comparisons: one outcome for each segment and pair of systems, by majority."""
    votes = Counter(run.rankings)
    compared = [*run.rankings, *(Ranking(segment, one, other) for segment, one, other, _ in run.blind_judgements)]
    decided, tied = [], []
    for segment, first, second in {(segment, min(one, other), max(one, other)) for segment, one, other in compared}:
        one_way, other_way = Ranking(segment, first, second), Ranking(segment, second, first)
        if votes[one_way] == votes[other_way]:
            tied.append(one_way)
        else:
            decided.append(max(one_way, other_way, key=votes.__getitem__))
    return decided, tied


def _share_with_ties(statistics: Array) -> Array:
    """In a single segment a tie counts as half a win, so that the segment shows as judged."""
    wins, comparisons, ties = np.moveaxis(statistics, -1, 0)
    return mean(np.stack([wins + ties / 2, comparisons + ties], axis=-1))


METRICS = [
    MetricSpec(
        name="human",
        label="Human score",
        explanation="The mean of people's scores.",
        higher_is_better=True,
        rule=_measure_human,
        needs=(HUMAN_SCORES,),
        role=Role.PEOPLE,
        uses_reference=False,
        aligns_words=False,
    ),
    MetricSpec(
        name="rankings",
        label="Human wins",
        explanation="The share of people's comparisons that the system won.",
        higher_is_better=True,
        rule=_measure_rankings,
        needs=(RANKINGS,),
        role=Role.PEOPLE,
        uses_reference=False,
        aligns_words=False,
        is_relative=True,
    ),
]
