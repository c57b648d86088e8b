"""One-sentence findings, each linked to its evidence: on words, on changes, and on a training's plateau."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from reportgen.metrics.metric import Metric
from reportgen.report.formatting import link, segments_link
from reportgen.report.habits import typography_habits
from reportgen.report.names import worded
from reportgen.report.verdict import sentences_on_baseline
from reportgen.results import Results
from reportgen.stats.checkpoints import Checkpoints
from reportgen.wording import counted, prose_list

_MOST_ON_OVERVIEW = 5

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
    action: str  # the words of the link; blank where the counts are links enough
    counts: Sequence[tuple[str, str]] = ()  # words of the text, in their order, and the segments that they count

    @property
    def pieces(self) -> Iterator[tuple[str, str]]:
        """The text, cut into words with a link and words without."""
        rest, pieces = self.text, []
        for words, target in reversed(self.counts):
            rest, _, after = rest.rpartition(f" {words}")
            pieces += [(after, ""), (words, target), (" ", "")]
        return reversed([*pieces, (rest, "")])


def overview_findings(results: Results) -> list[Finding]:
    """What the first screen does not show."""
    first = plateau_of_ranking(results), against_baseline(results), changed_segments(results)
    return [*filter(None, first), *word_findings(results)][:_MOST_ON_OVERVIEW]


def word_findings(results: Results) -> list[Finding]:
    others = _class_gaps(results), _rare_words(results), _doubtful_references(results)
    featured = results.figures.featured_pair or [results.figures.patterns.focus]
    habits = [habit for system in featured for habit in typography_findings(results, system)[:1]]
    return [*(habits or typography_findings(results)[:1]), *filter(None, others)]


def typography_findings(results: Results, system: int | None = None) -> list[Finding]:
    return [Finding(habit.text, habit.link, "See them") for habit in typography_habits(results, system)]


def _pair_names(results: Results) -> list[str]:
    """The names of the featured leader and its rival."""
    return [results.systems[system] for system in results.figures.featured_pair or ()]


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
    text = "In places nearly all systems agree against the reference."
    return Finding(text, link("breakdowns", at="consensus"), "See where")


def changed_segments(results: Results) -> Finding | None:
    """In how many segments each of the featured pair is worse than the other. Compare gives the same counts."""
    if not (pair := results.figures.featured_pair):
        return None
    worse, better = (int(results.figures.changes[a, b].is_worse.sum()) for a, b in (pair, pair[::-1]))
    if not worse and not better:
        return None
    leader, rival = _pair_names(results)
    judges = ["people"] * bool(results.run.human or results.run.rankings) + ["judges"] * bool(results.run.scores)
    sizes = counted(worse, "segment"), counted(better, "segment")
    text = (
        f"By {prose_list([*judges, 'checks'])}, {leader} is worse than {rival} in {sizes[0]} and better in {sizes[1]}."
    )
    links = [segments_link(system=leader, versus=rival, change=change, every=1) for change in ("broke", "fixed")]
    counts = [(size, target) for size, target, count in zip(sizes, links, (worse, better), strict=True) if count]
    return Finding(text, link("compare", a=rival, b=leader), "", counts)


def against_baseline(results: Results) -> Finding | None:
    baseline = results.options.baseline
    sentences = sentences_on_baseline(results.standings, baseline)
    return Finding(sentences[0], link("compare", at="all-pairs"), "See all pairs") if sentences else None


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
