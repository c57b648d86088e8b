"""Who leads, by how much and how surely, in plain words. It never calls a tie a win."""

from collections.abc import Sequence
from typing import NamedTuple

from reportgen.metrics.bleu import TOO_SHORT_FOR_BLEU
from reportgen.metrics.metric import Metric, Role
from reportgen.report.blind_verdict import BlindVerdict
from reportgen.report.formatting import number, score_gap
from reportgen.report.judge_verdict import (
    dissent_clause,
    judges_dissent,
    judges_favourites,
    judges_support,
    ranking_advice,
)
from reportgen.report.names import worded
from reportgen.run.model import Standard
from reportgen.stats.failing import FAILING
from reportgen.stats.standings import Standings
from reportgen.wording import prose_list

_SCORES_IN_A_HEADLINE = 3
_NAMES_IN_A_HEADLINE = 4


class Verdict(NamedTuple):
    headline: str
    sentences: list[str]


def give_verdict(standings: Standings, baseline: str | None) -> Verdict:
    blind = BlindVerdict.of(standings)
    if blind and blind.decides_ranking:
        dissent = _disagreement(standings, blind.leader, has_winner=False)
        return Verdict(blind.headline, [*blind.sentences(with_p=True), *dissent])
    headline, sentences = _verdict_by_scores(standings, baseline)
    return Verdict(headline, [*sentences, *(blind.sentences(with_p=True) if blind else [])])


def open_rivals(standings: Standings, leader: int) -> list[int]:
    """The systems that the verdict does not put clearly below the leader, the likeliest to beat it first."""
    rivals = [system for system in standings.order if system != leader]
    if standings.metrics[standings.rank_by].spec is FAILING:
        return rivals
    unbeaten = [system for system in rivals if not standings.comparisons[standings.rank_by].beats[leader, system]]
    dissent = _disagreement(standings, leader, has_winner=False)
    favourites = [standings.best_on(metric) for metric in standings.headline_metrics]
    return [
        *judges_favourites(standings, leader),
        *(system for system in unbeaten if standings.rated[system]),
        *(system for system in favourites if system in (rivals if dissent else unbeaten)),
        *unbeaten,
    ]


def _verdict_by_scores(standings: Standings, baseline: str | None) -> Verdict:
    names, metric = standings.systems, standings.metrics[standings.rank_by]
    ranked = [system for system in standings.order if standings.rated[system]]
    if len(names) == 1:
        first = standings.ranking_metrics[:_SCORES_IN_A_HEADLINE]
        scores = prose_list([f"{number(each.scores[0], each.decimals)} on {each.label}" for each in first])
        reason = "There is no ranking and no TerrorCat score, because both compare systems with each other."
        if standings.standard is Standard.NONE:
            reason = "There is no ranking, because that compares systems with each other."
        return Verdict(f"{names[0]} scores {scores}", [reason])
    if len(ranked) < 2:
        return Verdict("No ranking", [f"Fewer than two systems have a score on {metric.label}."])
    if TOO_SHORT_FOR_BLEU in metric.notes:
        return Verdict(f"No ranking on {metric.label}", [TOO_SHORT_FOR_BLEU])

    leader, found = ranked[0], standings.comparisons[metric.name]
    if metric.spec is FAILING:
        return _verdict_by_checks(standings, metric, ranked)
    tied = [system for system in ranked[1:] if not found.beats[leader, system]]
    rival = (tied or ranked[1:])[0]
    gap = describe_gap(standings, metric, leader, rival)
    if not tied:
        headline = f"{names[leader]} ranks first"
        others = " and of every other system" if len(ranked) > 2 else ""
        sentences = [f"On {_introduce(metric)} it is significantly ahead of {names[rival]} ({gap}){others}."]
    else:
        headline = (
            f"No clear winner: {who_is_tied([names[system] for system in (leader, *tied)])} are statistically tied"
        )
        if standings.score_alike(leader, rival):
            sentences = [f"{names[leader]} and {names[rival]} score the same on every segment."]
        else:
            sentences = [
                f"On {_introduce(metric)} the gap between {names[leader]} and {names[rival]} ({gap}) could be chance."
            ]
    disagreement = _disagreement(standings, leader, has_winner=not tied)
    if clause := dissent_clause(standings, leader):
        headline += clause
        disagreement = (disagreement or judges_dissent(standings, leader)) + ranking_advice(standings, leader)
    elif disagreement and not tied:
        headline += f" on {metric.label}, but the metrics disagree"
    return Verdict(
        headline,
        [
            *sentences,
            *(disagreement or _agreement(standings, leader, rival)),
            *sentences_on_baseline(standings, baseline),
        ],
    )


def who_is_tied(names: Sequence[str]) -> str:
    if len(names) <= _NAMES_IN_A_HEADLINE:
        return prose_list(names)
    return f"{names[0]}, {names[1]} and {len(names) - 2} others"


def _verdict_by_checks(standings: Standings, metric: Metric, ranked: list[int]) -> Verdict:
    """The verdict without a reference. Failing fewer checks is no win, because checks miss most errors."""
    names, (leader, rival) = standings.systems, ranked[:2]
    gap, headline = describe_gap(standings, metric, leader, rival), "No winner without a reference"
    if standings.comparisons[metric.name].beats[leader, ranked[1:]].all():
        sentence = f"{names[leader]} fails a check significantly less often than {names[rival]} (in percent, {gap})."
        return Verdict(f"{headline}, but {names[leader]} fails the fewest checks", [sentence])
    sentence = f"{names[leader]} and {names[rival]} fail a check about as often (in percent, {gap})."
    return Verdict(headline, [sentence])


def describe_gap(standings: Standings, metric: Metric, a: int, b: int) -> str:
    found = standings.comparisons[metric.name]
    return score_gap(found.scores[a], found.scores[b], metric.decimals, found.p[a, b])


def _introduce(metric: Metric) -> str:
    """The metric's name in a sentence, explained where a reader may not know it."""
    if metric.spec.role is Role.ERROR_CLASS:
        return f"the rate of the class “{metric.label}”"
    return f"{metric.label}, a learned ranking by kinds of error," if metric.name == "terrorcat" else metric.label


def _disagreement(standings: Standings, leader: int, has_winner: bool) -> list[str]:
    """Sentences on the main metrics that significantly prefer another system to the leader."""
    names, metrics = standings.systems, standings.headline_metrics
    best = {metric.name: standings.best_on(metric) for metric in metrics}
    beats = {metric.name: standings.comparisons[metric.name].beats for metric in metrics}
    sentences, described = [], []
    if "bleu" in best and "chrf" in best:
        a, b = best["bleu"], best["chrf"]
        if beats["bleu"][a, b] and beats["chrf"][b, a]:
            described = ["bleu", "chrf"]
            sentences.append(
                "BLEU and chrF choose different winners: "
                f"BLEU prefers {names[a]} ({describe_gap(standings, standings.metrics['bleu'], a, b)}) "
                f"and chrF prefers {names[b]} ({describe_gap(standings, standings.metrics['chrf'], b, a)})."
            )
    dissenters: dict[int, list[str]] = {}
    for metric in metrics:
        if metric.name not in described and beats[metric.name][best[metric.name], leader]:
            dissenters.setdefault(best[metric.name], []).append(metric.label)
    for system, labels in dissenters.items():
        verb = "puts" if len(labels) == 1 else "put"
        sentences.append(f"{prose_list(labels)} {verb} {names[system]} significantly ahead of {names[leader]}.")
    return [*sentences, "Read some sentences before you choose."] if sentences and has_winner else sentences


def _agreement(standings: Standings, leader: int, rival: int) -> list[str]:
    """A sentence on which other main metrics find the leader significantly better than the rival."""
    names, others = standings.systems, standings.headline_metrics[1:]
    sure = [metric.label for metric in others if standings.comparisons[metric.name].beats[leader, rival]]
    is_tie = not standings.comparisons[standings.rank_by].beats[leader, rival]
    if not others or (is_tie and not sure):
        return []
    if is_tie:
        verb = "does" if len(sure) == 1 else "do"
        return [f"{prose_list(sure)} {verb} find {names[leader]} significantly better than {names[rival]}."]
    if len(sure) == len(others):
        return ["All the other main metrics agree."]
    if not sure:
        return ["No other main metric confirms the gap."]
    verb = "agrees" if len(sure) == 1 else "agree"
    return [f"{prose_list(sure)} {verb}; the other main metrics do not confirm it."]


def sentences_on_baseline(standings: Standings, baseline: str | None) -> list[str]:
    if baseline is None or len(standings.systems) == 2:
        return []
    better, worse, rest = standings.against(standings.systems.index(baseline))
    return [
        f"Against the baseline, {baseline}: {better} significantly better, {worse} worse, {rest} not clearly different."
    ]


def plain_verdict(standings: Standings) -> str:
    """How sure the verdict is, in words that need no knowledge of metrics or p-values."""
    blind = BlindVerdict.of(standings)
    by_scores = [] if blind and blind.decides_ranking else [_plain_by_scores(standings)]
    return " ".join([*by_scores, *(blind.sentences(with_p=False) if blind else [])])


def _plain_by_scores(standings: Standings) -> str:
    names, metric = standings.systems, standings.metrics[standings.rank_by]
    ranked = [system for system in standings.order if standings.rated[system]]
    if standings.standard is Standard.NONE and len(names) == 1:
        return "A segment that passes may still be wrong: checks see only the surface."
    if metric.spec is FAILING:
        return "Checks miss most errors, so they cannot say which system translates better."
    if len(names) == 1:
        return "These scores say how close it comes to the reference."
    if len(ranked) < 2:
        return f"Fewer than two systems have a score on {metric.label}."
    if TOO_SHORT_FOR_BLEU in metric.notes:
        return TOO_SHORT_FOR_BLEU
    leader, rival = ranked[:2]
    if standings.score_alike(leader, rival):
        return f"{names[leader]} and {names[rival]} score the same on every segment."
    if metric.spec.role is Role.PEOPLE:
        basis = "People rate it higher"
    elif metric.spec.is_imported:
        basis = f"{metric.label} rates it higher"
    elif metric.name == "hter":
        basis = "It needed less editing"
    else:
        basis = worded(standings.standard, "It comes closer to the reference")
    beats = standings.comparisons[metric.name].beats
    dissent = judges_dissent(standings, leader)
    if beats[leader, ranked[1:]].all():
        others = names[rival] if len(ranked) == 2 else "every other system"
        if dissent:
            return f"{basis} than {others}, but {' '.join(dissent)}"
        if doubts := _preferences(standings, leader):
            return f"Its lead is too large to be chance, but {prose_list(doubts)}, so read some sentences first."
        return f"{basis} than {others}, by too much to be chance."
    if opinions := dissent or judges_support(standings, leader, rival):
        return f"They are too close to call on {metric.label}, but {' '.join(opinions)}"
    return "Other text could reverse their order, so choose by their problems."


def _preferences(standings: Standings, leader: int) -> list[str]:
    """As in 'chrF and TER prefer B', for each system that a main metric puts significantly ahead of the leader."""
    labels: dict[int, list[str]] = {}
    for metric in standings.headline_metrics:
        if standings.comparisons[metric.name].beats[best := standings.best_on(metric), leader]:
            labels.setdefault(best, []).append(metric.label)
    return [
        f"{prose_list(own)} {'prefers' if len(own) == 1 else 'prefer'} {standings.systems[system]}"
        for system, own in labels.items()
    ]
