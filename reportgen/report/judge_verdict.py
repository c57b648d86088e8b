"""Where imported judges disagree with the ranking, in plain words. Only a significant preference counts."""

from reportgen.metrics.metric import Metric, Role
from reportgen.stats.standings import Standings
from reportgen.wording import prose_list


def dissent_clause(standings: Standings, leader: int) -> str:
    """The headline's ", but COMET prefers B". Blank where people's scores made the ranking: they outweigh judges."""
    metric, dissenters = standings.metrics[standings.rank_by], _dissenters(standings, leader)
    if not dissenters or metric.spec.role is Role.PEOPLE:
        return ""
    judges = [judge for own in dissenters.values() for judge in own]
    preferred = standings.systems[next(iter(dissenters))] if len(dissenters) == 1 else "other systems"
    return f" on {metric.label}, but {_subject(judges, 'prefer')} {preferred}"


def ranking_advice(standings: Standings, leader: int) -> list[str]:
    """Tells how to rank by a dissenting judge instead."""
    if not dissent_clause(standings, leader):
        return []
    names = [judge.name for own in _dissenters(standings, leader).values() for judge in own]
    return [f"To rank by a judge, add {' or '.join(f'--rank-by {name}' for name in names)}."]


def judges_favourites(standings: Standings, leader: int) -> list[int]:
    """The systems that the headline says judges prefer to the leader."""
    return list(_dissenters(standings, leader)) if dissent_clause(standings, leader) else []


def judges_dissent(standings: Standings, leader: int) -> list[str]:
    """A sentence for each system that some judge puts ahead of the leader."""
    return [_rating(standings, judges, system, leader) for system, judges in _dissenters(standings, leader).items()]


def judges_support(standings: Standings, leader: int, rival: int) -> list[str]:
    """A sentence on the judges that rate the leader clearly above the rival, for a ranking that ties the two."""
    sure = [judge for judge in _other_judges(standings) if standings.comparisons[judge.name].beats[leader, rival]]
    return [_rating(standings, sure, leader, rival)] if sure else []


def _dissenters(standings: Standings, leader: int) -> dict[int, list[Metric]]:
    """Dissenting judges, grouped by their preferred system."""
    dissenters: dict[int, list[Metric]] = {}
    for judge in _other_judges(standings):
        found = standings.comparisons[judge.name]
        if merits := {each: judge.sign * found.scores[each] for each in standings.order if found.beats[each, leader]}:
            dissenters.setdefault(max(merits, key=merits.__getitem__), []).append(judge)
    return dissenters


def _other_judges(standings: Standings) -> list[Metric]:
    return [each for each in standings.metrics.values() if each.spec.is_imported and each.name != standings.rank_by]


def _rating(standings: Standings, judges: list[Metric], better: int, worse: int) -> str:
    return f"{_subject(judges, 'rate')} {standings.systems[better]} clearly above {standings.systems[worse]}."


def _subject(judges: list[Metric], verb: str) -> str:
    return f"{prose_list([judge.label for judge in judges])} {verb}{'s' if len(judges) == 1 else ''}"
