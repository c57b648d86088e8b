"""Regressions: the segments that one system gets worse than another, by the strongest evidence for each."""

from collections.abc import Iterator, Sequence
from enum import Enum
from itertools import permutations
from typing import NamedTuple

import numpy as np

from reportgen.checks.causes import in_order_of_cause
from reportgen.checks.running import CheckResults, all_checks
from reportgen.compute.axes import PerOutputToken, PerSegment, PerSystemAndSegment
from reportgen.metrics.metric import Metric
from reportgen.stages import Stages
from reportgen.stats.faults import ProblemsBySegment
from reportgen.stats.patterns import ADDRESS_CHECKS, shift_size
from reportgen.stats.standings import FeaturedPair, Standings

MOST_CHANGES = 100

# A smaller gap between two scores, in standard deviations of all the run's, leaves the segment to weaker evidence.
_LEAST_DECISIVE_GAP = 0.5
# Weak evidence is the rise in the logarithm of the content words' cubed suspicion, and a little for each point of chrF
# lost. One word can swing either in a very short segment, so both are smoothed.
_SUSPICION_SMOOTHING, _LENGTH_SMOOTHING, _PER_CHRF_POINT = 0.2, 4, 0.02
_LEAST_WEAK_EVIDENCE = 0.3
# With more systems, only the pairs that include the leader or the baseline are listed.
_MOST_SYSTEMS_FOR_ALL_PAIRS = 8


class Evidence(Enum):
    """The kinds of evidence, strongest first."""

    PEOPLE = "people"
    JUDGE = "judge"
    CHECK = "check"
    ADDRESS = "address"  # formal or informal address, only where the two systems differ in it a lot
    WEAK = "weak"


class Change(NamedTuple):
    evidence: Evidence
    segments: list[int]  # all the repeats of one fault, the clearest example first
    measure: str  # the metric of the people or the judge, or the check of address
    new_checks: list[str]  # those that the first segment fails, and passes in the other system


class Regressions(NamedTuple):
    listed: list[Change]  # at most MOST_CHANGES, the strongest evidence first
    is_worse: PerSegment  # every segment that is worse on more than weak evidence, listed or not


# (system, baseline) -> what the system breaks. What it fixes is what the baseline breaks against it.
Changes = dict[tuple[int, int], Regressions]


class Verdicts(NamedTuple):
    """What one source of evidence says of two systems, segment by segment."""

    evidence: Evidence
    measure: str
    loss: PerSegment  # positive where the system is worse than the baseline; 0 where this source does not decide


class ChangeFinder:
    def __init__(
        self,
        stages: Stages,
        standings: Standings,
        checks: CheckResults,
        problems: Sequence[ProblemsBySegment],
        suspicion: PerOutputToken,
        risk: PerSystemAndSegment,
    ) -> None:
        self._run, self._metrics, self._problems = stages.run, standings.metrics, problems
        self._address = {name: flags for name, flags in checks.worth_a_look.items() if name in ADDRESS_CHECKS}
        self._output_of = stages.texts.output_of
        self._risk, self._badness = risk, _badness(stages, suspicion, standings.metrics.get("chrf"))
        self._scaled = {
            name: _scaled(standings.metrics[name]) for name in ("human", *self._run.scores) if name in self._metrics
        }
        # (better, worse) -> a segment for each vote
        self._votes: dict[tuple[str, str], list[int]] = {}
        for segment, better, worse in self._run.rankings:
            self._votes.setdefault((better, worse), []).append(segment)
        self._gravity = {name: int(check.gravity) for name, check in all_checks().items()}

    def of_pairs(self, featured: FeaturedPair | None) -> Changes:
        pairs = list(permutations(range(len(self._problems)), 2))
        if featured and len(self._problems) > _MOST_SYSTEMS_FOR_ALL_PAIRS:
            pairs = [pair for pair in pairs if set(pair) & set(featured)]
        return {pair: self.broken(*pair) for pair in pairs}

    def broken(self, system: int, baseline: int) -> Regressions:
        """The segments that `system` gets worse than `baseline`. The strongest evidence on a segment decides it."""
        changes: list[Change] = []
        is_decided, is_surely_worse = np.zeros((2, self._run.segment_count), bool)
        weak = self._badness[system] - self._badness[baseline]
        for evidence, measure, loss in self._verdicts(system, baseline, weak):
            is_worse = (loss > 0) & ~is_decided
            is_decided |= loss != 0
            is_surely_worse |= is_worse & (evidence is not Evidence.WEAK)
            order = np.flatnonzero(is_worse)[np.lexsort((-weak[is_worse], -loss[is_worse]))]
            changes += self._grouped_changes(evidence, measure, order.tolist(), system, baseline)
        return Regressions(changes[:MOST_CHANGES], is_surely_worse)

    def newly_failed(self, system: int, baseline: int, segment: int) -> list[str]:
        """The one that explains the others comes first, so that the repeats of a refusal are one change."""
        before = self._problems[baseline].get(segment, {})
        return in_order_of_cause([check for check in self._problems[system].get(segment, {}) if check not in before])

    def _verdicts(self, system: int, baseline: int, weak: PerSegment) -> Iterator[Verdicts]:
        # Raters may score identical outputs differently, and that is no change.
        differs = self._output_of[system] != self._output_of[baseline]
        if "human" in self._scaled:
            yield Verdicts(Evidence.PEOPLE, "human", self._decisive_loss(["human"], system, baseline) * differs)
        if self._run.rankings:
            yield Verdicts(Evidence.PEOPLE, "rankings", self._net_votes_against(system, baseline) * differs)
        if judges := list(self._run.scores):
            yield Verdicts(Evidence.JUDGE, judges[0], self._decisive_loss(judges, system, baseline) * differs)
        yield Verdicts(Evidence.CHECK, "", self._gravity_of_new_failures(system, baseline))
        for check, flags in self._address.items():
            if shift_size(flags, system, baseline):
                yield Verdicts(Evidence.ADDRESS, check, 1.0 * (flags[system] & ~flags[baseline]))
            elif shift_size(flags, baseline, system):
                yield Verdicts(Evidence.ADDRESS, check, -1.0 * (flags[baseline] & ~flags[system]))
        agrees_with_risk = weak * (self._risk[system] - self._risk[baseline]) > 0
        yield Verdicts(Evidence.WEAK, "", weak * (np.abs(weak) >= _LEAST_WEAK_EVIDENCE) * agrees_with_risk * differs)

    def _decisive_loss(self, names: Sequence[str], system: int, baseline: int) -> PerSegment:
        """The system's loss on the named metrics, in standard deviations, or 0 where it is too small to decide.

        It lies halfway between the mean and the least of the losses on the metrics that scored both outputs. A language
        model's score leaps on trifles, and the mean alone would put those first.
        """
        losses = np.array([self._scaled[name][baseline] - self._scaled[name][system] for name in names])
        loss = np.nansum(losses, axis=0) / np.maximum((~np.isnan(losses)).sum(axis=0), 1)
        direction = np.sign(loss)
        size = (np.abs(loss) + np.fmin.reduce(direction * losses, axis=0)) / 2
        return np.where(size >= _LEAST_DECISIVE_GAP, direction * size, 0)

    def _net_votes_against(self, system: int, baseline: int) -> PerSegment:
        names, votes = list(self._run.systems), np.zeros(self._run.segment_count)
        np.add.at(votes, self._votes.get((names[baseline], names[system]), []), 1)
        np.add.at(votes, self._votes.get((names[system], names[baseline]), []), -1)
        return votes

    def _gravity_of_new_failures(self, system: int, baseline: int) -> PerSegment:
        """The gravity of the worst check that only one of the two fails: negative for the baseline, 0 for a draw."""
        loss = np.zeros(self._run.segment_count)
        for segment in self._problems[system].keys() | self._problems[baseline].keys():
            own, other = (
                max(map(self._gravity.__getitem__, self.newly_failed(*pair, segment)), default=0)
                for pair in ((system, baseline), (baseline, system))
            )
            loss[segment] = own if own > other else -other if other > own else 0
        return loss

    def _grouped_changes(
        self, evidence: Evidence, measure: str, order: list[int], system: int, baseline: int
    ) -> list[Change]:
        """Makes changes of the segments in `order`. The repeats of one fault become one change."""
        if evidence is Evidence.WEAK:
            return [Change(evidence, [segment], measure, []) for segment in order[:MOST_CHANGES]]
        if evidence is Evidence.ADDRESS:
            return [Change(evidence, order, measure, [])] if order else []
        # People and judges weigh each segment for itself, so only a check's repeats are one entry.
        entries: dict[object, Change] = {}
        for segment in order if evidence is Evidence.CHECK else order[:MOST_CHANGES]:
            checks = self.newly_failed(system, baseline, segment)
            fault = self._problems[system][segment][checks[0]][0].fault if evidence is Evidence.CHECK else ""
            entries.setdefault(fault or segment, Change(evidence, [], measure, checks)).segments.append(segment)
        changes = list(entries.values())
        if evidence is Evidence.CHECK:
            changes.sort(
                key=lambda change: (-max(map(self._gravity.__getitem__, change.new_checks)), -len(change.segments))
            )
        return changes


def _badness(stages: Stages, suspicion: PerOutputToken, chrf: Metric | None) -> PerSystemAndSegment:
    """The weak evidence against each output: its content words' suspicion, less a little for its chrF."""
    pairs, output_of = stages.words.pairs, stages.texts.output_of
    if chrf is None:  # there is no reference
        return np.zeros(output_of.shape)
    is_content = pairs.hyp.get(stages.corpus.vocabulary.is_content).values
    cubed = pairs.hyp.types.sums(is_content * suspicion**3)[output_of]
    length = pairs.ref.lengths[output_of].mean(axis=0)
    return np.log(cubed + _SUSPICION_SMOOTHING) - _PER_CHRF_POINT * chrf.segment_scores * length / (
        length + _LENGTH_SMOOTHING
    )


def _scaled(metric: Metric) -> PerSystemAndSegment:
    """The segment scores in standard deviations, signed so that higher is better."""
    scores = metric.segment_scores
    rated = scores[~np.isnan(scores)]
    return metric.sign * scores / ((rated.std() if len(rated) else 0) or 1)
