"""The verdict over several runs, and findings on what the means hide."""

from reportgen.report.campaign.changes import chance_note, compare_link
from reportgen.report.campaign.grid import joined, over_runs, run_link, which_runs
from reportgen.report.findings import Finding
from reportgen.report.formatting import link, number, p_value, score_gap, segments_link
from reportgen.report.verdict import Verdict, who_is_tied
from reportgen.stats.campaign.figures import Campaign
from reportgen.stats.campaign.problems import all_causes
from reportgen.stats.campaign.tally import Means
from reportgen.wording import counted, prose_list

_MOST_OF_A_KIND = 3


def campaign_verdict(campaign: Campaign) -> Verdict:
    if not campaign.ranking:
        reason = f"No system has a score on {campaign.leading.measure.label} that can be averaged over two runs."
        return Verdict("No ranking over the runs", [reason, "Each run's own verdict stands."])
    means = campaign.ranking[0]
    headline, sentences = (
        _verdict_on_one(campaign, means) if len(means.systems) == 1 else _verdict_on_several(campaign, means)
    )
    return Verdict(headline, list(filter(None, [*sentences, _run_by_run(campaign), *_coverage(campaign, means)])))


def plain_campaign_verdict(campaign: Campaign) -> str:
    """How sure the verdict is, in words that need no knowledge of p-values. Blank where nothing is ranked."""
    means = campaign.ranking[0] if campaign.ranking else None
    if means is None or len(means.systems) == 1 or not campaign.may_rank(means):
        return ""
    if not means.beats[0, 1:].all():
        return "Their means are so close that other text could reverse the order."
    others = means.systems[1] if len(means.systems) == 2 else "every other ranked system"
    sentence = f"Its mean {means.measure.label} is better than that of {others}, by too much to be chance."
    return f"{sentence} But other measures prefer another system." if _dissent(campaign) else sentence


def _verdict_on_one(campaign: Campaign, means: Means) -> Verdict:
    (system,), measure = means.systems, means.measure
    scores = {campaign.runs[run].name: campaign.leading.scores[run][system] for run in means.runs}
    lowest, highest = (
        f"{number(scores[run], measure.decimals)} in {run}"
        for run in (min(scores, key=scores.__getitem__), max(scores, key=scores.__getitem__))
    )
    mean = number(means.scores[0], measure.decimals)
    if len(campaign.systems) > 1:
        sentence = f"No two systems share two runs. {system} averages {mean} on {measure.label}"
        return Verdict("No ranking over the runs", [f"{sentence} over {over_runs(campaign, means.runs)}."])
    headline = f"{system} averages {mean} on {measure.label} over {over_runs(campaign, means.runs)}"
    return Verdict(headline, [f"It ranges from {lowest} to {highest}."])


def _verdict_on_several(campaign: Campaign, means: Means) -> Verdict:
    names, label, over = means.systems, means.measure.label, over_runs(campaign, means.runs)
    tied = [place for place in range(1, len(names)) if not means.beats[0, place]]
    rival = tied[0] if tied else 1
    gap = score_gap(means.scores[0], means.scores[rival], means.measure.decimals, means.tests.p[0, rival])
    if not campaign.may_rank(means):
        sentence = f"Over {over}, {names[0]} fails a check least often and {names[rival]} is next (in percent, {gap})."
        return Verdict("No winner without a reference", [sentence, "Checks miss most errors."])
    if tied:
        who = who_is_tied([names[place] for place in (0, *tied)])
        sentence = f"The gap in mean {label} between {names[0]} and {names[rival]} ({gap}) could be chance."
        return Verdict(f"No clear winner over {over}: {who} are statistically tied", [sentence, *_dissent(campaign)])

    # "Ranks first" is said only if every system was ranked.
    is_everyone = len(names) == len(campaign.systems)
    standing = "ranks first" if is_everyone else f"is ahead of {prose_list(names[1:])}"
    others = " and than every other system's" if is_everyone and len(names) > 2 else ""
    sentence = f"Its mean {label} is significantly better than that of {names[1]} ({gap}){others}."
    dissent = _dissent(campaign)
    doubt = f" on {label}, but the metrics disagree" if dissent else ""
    return Verdict(f"On average over {over}, {names[0]} {standing}{doubt}", [sentence, *dissent])


def _dissent(campaign: Campaign) -> list[str]:
    """Sentences on the other metrics that significantly prefer another system to the leader."""
    leader = campaign.ranking[0].systems[0]
    labels_for: dict[str, list[str]] = {}
    for means in campaign.ranking[1:]:
        if means.beats[0, means.systems.index(leader)]:
            labels_for.setdefault(means.systems[0], []).append(means.measure.label)
    return [
        f"{prose_list(labels)} {'puts' if len(labels) == 1 else 'put'} {system} significantly ahead of {leader}."
        for system, labels in labels_for.items()
    ]


def _run_by_run(campaign: Campaign) -> str:
    """The leader's wins and losses on the metric that ranks most runs, if the means use another."""
    if campaign.by_usual_metric is None:
        return ""
    measure, gains = campaign.by_usual_metric
    return (
        f"On {measure.label}, {gains.system} is significantly better than {campaign.systems[1]} in {gains.better_in} "
        f"of {counted(len(gains.by_run), 'run')}, and worse in {gains.worse_in or 'none'}."
    )


def _coverage(campaign: Campaign, means: Means) -> list[str]:
    """Sentences on the runs and systems that the ranking leaves out."""
    sentences = []
    if len(means.runs) < len(campaign.runs):
        scope = "The means cover only the runs in which every ranked system has that score."
        sentences += [scope, which_runs(campaign, means.runs)]
    if (unranked := campaign.systems[len(means.systems) :]) and len(means.systems) > 1:
        who = prose_list(unranked) if len(unranked) <= _MOST_OF_A_KIND else counted(len(unranked), "other system")
        lack, verb = ("lacks", "is") if len(unranked) == 1 else ("lack", "are")
        sentences.append(f"{who} {lack} a score in too many of these runs, and {verb} not ranked.")
    if campaign.challengers:
        ahead = prose_list([f"{system} ({counted(runs, 'run')})" for system, runs in campaign.challengers])
        leader, label = means.systems[0], means.measure.label
        sentences.append(f"Significantly ahead of {leader} on {label}, in the runs shared with it: {ahead}.")
    elif (everyone := campaign.leading.everyone) and len(means.systems) > 1:
        shared = f"the {counted(len(everyone.runs), 'run')} that all {len(everyone.systems)} systems share"
        sentences.append(f"On {shared}, {everyone.systems[0]} has the best mean.")
    if (asked := campaign.asked_rank_by) in campaign.metrics and asked != means.measure.name:
        sentences.append(f"{campaign.metrics[asked].measure.label} cannot be averaged over these runs.")
    return sentences


def campaign_findings(campaign: Campaign) -> list[Finding]:
    return [*_losses(campaign), *_outbreaks(campaign)]


def _losses(campaign: Campaign) -> list[Finding]:
    figures, baseline = campaign.leading, campaign.baseline
    measure, losses = figures.measure, figures.regressions
    if not figures.gains:
        return []
    every_change = link("changes", metric=measure.name)
    if not losses:
        text = f"No system is significantly worse than {baseline} on {measure.label} in any run."
        return [Finding(text, every_change, "See the changes")]

    gaining = {gains.system for gains in figures.gains if gains.mean and gains.mean.outcome > 0}
    findings = [
        Finding(
            f"{loss.system} is {'better on average, but ' if loss.system in gaining else ''}worse than {baseline} "
            f"in {campaign.runs[loss.run].name} "
            f"({measure.label} {number(loss.delta, measure.decimals, signed=True)}, {p_value(loss.p)}).",
            compare_link(campaign, loss),
            "Compare them",
        )
        for loss in losses[:_MOST_OF_A_KIND]
    ]
    if len(losses) > _MOST_OF_A_KIND:
        text = joined(f"In all there are {len(losses):,} significant losses against {baseline}.", chance_note(figures))
        findings.append(Finding(text, every_change, "See them"))
    return findings


def _outbreaks(campaign: Campaign) -> list[Finding]:
    return [
        Finding(
            f"{all_causes()[cause][0]}: {number(rate.percent, 0)}% of the outputs of {system} in "
            f"{campaign.runs[run].name}, against {number(usual, 0)}% in a typical run.",
            run_link(campaign, run, segments_link(system=system, cause=cause)),
            "Read them",
        )
        for system, cause, run, rate, usual in campaign.outbreaks[:_MOST_OF_A_KIND]
    ]
