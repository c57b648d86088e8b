"""The verdict of blind comparisons in the Judge view. It speaks only of pairs that people compared."""

from itertools import combinations

from reportgen.metrics.metric import Duels
from reportgen.report.formatting import p_value
from reportgen.stats.standings import Standings
from reportgen.wording import counted, prose_list

_METRIC = "rankings"
_MOST_PAIRS_DESCRIBED = 3


class BlindVerdict:
    def __init__(self, standings: Standings, duels: Duels) -> None:
        self._names, self._order, self._duels = standings.systems, standings.order, duels
        self._comparison = standings.comparisons[_METRIC]
        self.decides_ranking = standings.rank_by == _METRIC
        compared = [
            (a, b) for a, b in combinations(self._order, 2) if duels.wins[a, b] + duels.wins[b, a] + duels.ties[a, b]
        ]
        ahead_first = [(a, b) if duels.wins[a, b] >= duels.wins[b, a] else (b, a) for a, b in compared]
        self._pairs = sorted(ahead_first, key=lambda pair: not self.is_settled(*pair))

    @staticmethod
    def of(standings: Standings) -> "BlindVerdict | None":
        """None if the run has no blind judgements."""
        duels = standings.metrics[_METRIC].duels if _METRIC in standings.metrics else None
        return None if duels is None else BlindVerdict(standings, duels)

    def is_settled(self, a: int, b: int) -> bool:
        return bool(self._comparison.beats[a, b] or self._comparison.beats[b, a])

    @property
    def leader(self) -> int:
        """The highest system that has a settled win, or else the one that is ahead in the first comparison."""
        return next((system for system in self._order if self._comparison.beats[system].any()), self._pairs[0][0])

    @property
    def open_pairs(self) -> list[tuple[int, int]]:
        """The pairs that people began to judge and have not settled."""
        return [pair for pair in self._pairs if not self.is_settled(*pair)]

    @property
    def headline(self) -> str:
        names, leader = self._names, self.leader
        beaten = [names[system] for system in self._order if self._comparison.beats[leader, system]]
        if not beaten:
            first, second = (names[system] for system in self._pairs[0])
            return f"No clear winner: people have not settled {first} against {second}"
        if len(beaten) == len(names) - 1:
            return f"{names[leader]} ranks first: people prefer it to {prose_list(beaten)}"
        return f"People prefer {names[leader]} to {prose_list(beaten)}"

    def sentences(self, with_p: bool) -> list[str]:
        sentences = [self._describe(*pair, with_p) for pair in self._pairs[:_MOST_PAIRS_DESCRIBED]]
        if further := len(self._pairs[_MOST_PAIRS_DESCRIBED:]):
            sentences.append(f"They also compared {counted(further, 'other pair')}.")
        judged = {system for pair in self._pairs for system in pair}
        unjudged = [self._names[system] for system in self._order if system not in judged]
        return (
            [*sentences, f"Nobody judged {prose_list(unjudged)}."] if unjudged and self.decides_ranking else sentences
        )

    def _describe(self, ahead: int, behind: int, with_p: bool) -> str:
        wins, ties = self._duels.wins, int(self._duels.ties[ahead, behind])
        choices = [
            f"{self._names[ahead]} in {counted(int(wins[ahead, behind]), 'segment')}",
            f"{self._names[behind]} in {wins[behind, ahead]:,}",
            *([f"neither in {ties:,}"] if ties else []),
        ]
        p = f" ({p_value(self._comparison.p[ahead, behind])}, valid whenever they stopped)" if with_p else ""
        outcome = "too large a lead to be chance" if self.is_settled(ahead, behind) else "that does not settle it"
        return f"Judging blind, people chose {prose_list(choices)}: {outcome}{p}."
