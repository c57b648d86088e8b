"""Why a segment is listed as broken or fixed, in plain words. The page and the `changes` table say the same."""

import math

from reportgen.checks.running import all_checks
from reportgen.results import Results
from reportgen.stats.changes import Change, Evidence
from reportgen.wording import counted


def change_reason(results: Results, change: Change, worse: int, better: int, is_fix: bool) -> str:
    """A sentence on why a segment got worse or better. Scores are quoted from the baseline to the system."""
    segment, order = change.segments[0], (worse, better) if is_fix else (better, worse)

    def moved(name: str) -> str:
        metric = results.standings.metrics[name]
        scores = results.figures.segment_scores[name].exact
        before, after = (f"{scores[system, segment]:z.{metric.decimals}f}" for system in order)
        return f"{metric.label} from {before} to {after}"

    if change.evidence is Evidence.WEAK:
        before, after = (f"{results.figures.risk[system, segment]:.2f}" for system in order)
        return f"Weak evidence only: risk from {before} to {after}, {moved('chrf')}."
    if change.evidence is Evidence.ADDRESS:
        now = "is no longer" if is_fix else "is now"
        whose = f"{results.standard.value}'s" if results.has_reference else "other systems'"
        return f"The address {now} {change.measure}, unlike the {whose}, in {counted(len(change.segments), 'segment')}."
    sentences = []
    if change.measure == "rankings":
        sentences.append(f"People preferred {'this output' if is_fix else 'the baseline'}.")
    elif change.evidence is Evidence.PEOPLE:
        sentences.append(f"People scored it {'higher' if is_fix else 'lower'}: {moved(change.measure)}.")
    elif change.evidence is Evidence.JUDGE:
        scores = {name: results.figures.segment_scores[name].exact[list(order), segment] for name in results.run.scores}
        scored = [name for name, both in scores.items() if not any(map(math.isnan, both))]
        sentences.append(f"Judged {'better' if is_fix else 'worse'}: {'; '.join(map(moved, scored))}.")
    if change.new_checks:
        sentences.append(f"{'No longer fails' if is_fix else 'Newly fails'}: {_failures(results, change, worse)}.")
    if len(change.segments) > 1:
        sentences.append(f"The same fault in {counted(len(change.segments), 'segment')}.")
    return " ".join(sentences)


def _failures(results: Results, change: Change, system: int) -> str:
    problems, checks = results.figures.problems[system][change.segments[0]], all_checks()
    return "; ".join(
        f"{checks[name].label} ({problems[name][0].detail})" if results.shows_text else checks[name].label
        for name in change.new_checks
    )
