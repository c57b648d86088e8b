"""One-sentence findings, each linked to its evidence: on words, on new failures, and on a training's plateau."""

from typing import NamedTuple

from reportgen.metrics.metric import Metric
from reportgen.report.formatting import link, segments_link
from reportgen.report.habits import overview_faults
from reportgen.report.names import worded
from reportgen.results import Results
from reportgen.stats.checkpoints import Checkpoints
from reportgen.wording import counted

_CLASS_PHRASES = {
    "lex": "differences in word choice",
    "infl": "differences in word form",
    "reord": "differences in word order",
    "miss": "missing words",
    "ext": "extra words",
}


class Finding(NamedTuple):
    text: str
    link: str
    action: str


def word_findings(results: Results) -> list[Finding]:
    faults = [Finding(fault.text, fault.link, "See the sentences") for fault in overview_faults(results)]
    others = _largest_class(results), _class_gaps(results), _rare_words(results), _doubtful_references(results)
    return [*faults, *filter(None, others)]


def _pair_names(results: Results) -> list[str]:
    """The names of the featured leader and its rival."""
    return [results.systems[system] for system in results.figures.featured_pair or ()]


def _largest_class(results: Results) -> Finding | None:
    if not (found := results.figures.patterns.largest_class):
        return None
    error, rate = found
    text = f"The largest part of the gap to the reference is {_CLASS_PHRASES[error]}: {rate:.1f}% of words."
    return Finding(worded(results.standard, text), segments_link(error=f"fraction:{error}"), "See them")


def _class_gaps(results: Results) -> Finding | None:
    if not (gaps := results.figures.patterns.class_gaps):
        return None
    leader, rival = _pair_names(results)
    clauses = [
        f"{comparative} {_CLASS_PHRASES[gap.error]} ({gap.own_rate:.1f}% against {gap.rival_rate:.1f}%)"
        for comparative, gap in (("fewer", gaps.fewer), ("more", gaps.more))
        if gap
    ]
    text = f"Next to {rival}, {leader} has {worded(results.standard, ' but '.join(clauses))}."
    return Finding(text, link("compare", a=rival, b=leader), "Compare them")


def _rare_words(results: Results) -> Finding | None:
    if not (gap := results.figures.patterns.rare_word_gap):
        return None
    weaker, stronger = results.systems[gap.weaker], results.systems[gap.stronger]
    text = (
        f"{weaker} is weaker on rare words than {stronger}: "
        f"an F-measure of {gap.weaker_f_measure:.0f}% against {gap.stronger_f_measure:.0f}%."
    )
    return Finding(text, segments_link(system=weaker, words=f"frequency:{gap.bucket}"), "See them")


def _doubtful_references(results: Results) -> Finding | None:
    if not results.figures.consensus or not results.shows_text:
        return None
    text = (
        "In places nearly all systems agree on words that the reference lacks. "
        "There the reference may be free or faulty."
    )
    return Finding(text, link("breakdowns", at="consensus"), "See where")


def new_failures(results: Results) -> Finding | None:
    """In how many segments each of the featured pair fails a check that the other passes."""
    if not (counts := results.figures.patterns.new_failures):
        return None
    leader, rival = _pair_names(results)
    broken = counted(counts.of_leader, "segment") if counts.of_leader else "no segment"
    reverse = f"in {counts.of_rival:,}" if counts.of_rival else "in none"
    text = f"In {broken} {leader} has a problem that {rival} avoids, and the reverse holds {reverse}."
    return Finding(text, link("compare", a=rival, b=leader), "See what changes")


def plateau_of_ranking(results: Results) -> Finding | None:
    """Where the ranking's metric levels off, for the overview. None if the systems are no checkpoints."""
    steps, standings = results.figures.checkpoints, results.standings
    if not steps or standings.rank_by not in steps.plateaus:
        return None
    text = plateau_finding(results, steps, standings.metrics[standings.rank_by]).text
    return Finding(text, link("checkpoints"), "See the curves")


def plateau_finding(results: Results, steps: Checkpoints, metric: Metric) -> Finding:
    start, best, has_declined = steps.plateaus[metric.name]
    names, first, last = results.systems, steps.systems[0], steps.systems[-1]
    if start == last:
        text = f"On {metric.label}, gains are significant up to the last checkpoint, {names[last]}."
        return Finding(
            text, link("compare", a=names[steps.systems[-2]], b=names[last]), "See what the last step changed"
        )
    if start == first:
        text = f"On {metric.label}, no checkpoint is significantly better than the first, {names[first]}."
    else:
        text = f"On {metric.label}, gains stop being significant at {names[start]}: no later one clearly beats it."
    if has_declined:
        text += f" The last, {names[last]}, is significantly worse than the best, {names[best]}."
    return Finding(text, link("compare", a=names[start], b=names[last]), "See what changes after it")
