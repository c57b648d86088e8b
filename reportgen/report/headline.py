"""The report's opening: its verdict, what it lacks, and a link to judge blind where the verdict is unclear."""

from typing import NamedTuple

from reportgen.checks.running import all_checks
from reportgen.report.blind_verdict import BlindVerdict
from reportgen.report.editing import editing_headline, editing_sentence
from reportgen.report.formatting import link
from reportgen.report.headings import Choice
from reportgen.report.packs.pairs import can_be_judged
from reportgen.report.verdict import Verdict, give_verdict, open_rivals, plain_verdict
from reportgen.results import Results
from reportgen.stats.delivery import Fate, later_systems, segments_of, translated_counts
from reportgen.wording import counted


class Headline(NamedTuple):
    verdict: Verdict
    plain: str  # the verdict without metrics and p-values
    missing: str  # what the report lacks for want of a reference; blank with one


def give_headline(results: Results) -> Headline:
    standings, baseline, editing = results.standings, results.options.baseline, results.figures.editing
    verdict, plain = give_verdict(standings, baseline), plain_verdict(standings)
    focus, is_alone = results.figures.patterns.focus, len(results.systems) == 1
    if editing and editing.counts[focus].any():
        if is_alone:
            verdict = Verdict(editing_headline(editing, results.systems[focus]), [f"{verdict.headline}."])
            plain = editing_sentence(editing, focus)
        elif not results.run.references:
            unchanged = editing_headline(editing, results.systems[focus], focus)
            plain = f"{plain} {unchanged}."
    elif is_alone and not results.has_reference:
        failing, size = int(results.figures.check_counts.any_check[focus]), int(translated_counts(results.run)[focus])
        verb = "fails" if failing <= 1 else "fail"
        share = f"{failing:,} of {counted(size, 'segment')}" if failing else "No segment"
        verdict = Verdict(f"{share} of {results.systems[focus]} {verb} a check", [f"{verdict.headline}."])
    elif results.run.is_delivery and Fate.NEW in results.figures.fates and len(results.systems) == 2:
        verdict = Verdict(_against_the_last(results), [f"{verdict.headline}.", *verdict.sentences])
    return Headline(verdict, plain, "" if results.has_reference else _missing(results))


def _against_the_last(results: Results) -> str:
    (system,) = later_systems(results.job)
    new = len(segments_of(results.figures.fates[Fate.NEW], system))
    problems = f"a new problem in {counted(new, 'string')}" if new else "no new problem"
    return f"{results.systems[system]} has {problems} since {results.options.baseline}"


def _missing(results: Results) -> str:
    """Says which scores and checks a run without a reference lacks."""
    wanting = [check.label.lower() for check in all_checks().values() if check.name in results.checks.want_reference]
    checks = f" Not checked: {'; '.join(wanting)}." if wanting else ""
    return (
        "There is no reference, so there are no scores such as BLEU, chrF or TerrorCat, no error classes, phrase lists "
        f"or alignments.{checks} Add a reference with --ref, or post-edits with --post-edit."
    )


def judging_offer(results: Results) -> Choice | None:
    """A link to judge two systems that the verdict leaves open, and its text. None if there are no such two."""
    if not can_be_judged(results):
        return None
    standings, outputs = results.standings, list(results.run.systems.values())
    blind = BlindVerdict.of(standings)
    leader = blind.leader if blind and blind.decides_ranking else standings.order[0]
    begun = blind.open_pairs if blind else []
    for pair in [*begun, *((leader, rival) for rival in open_rivals(standings, leader))]:
        if outputs[pair[0]] != outputs[pair[1]] and not (blind and blind.is_settled(*pair)):
            a, b = (results.systems[system] for system in pair)
            return link("judge", a=a, b=b), f"{'Go on judging' if pair in begun else 'Judge'} {a} against {b} blind"
    return None
