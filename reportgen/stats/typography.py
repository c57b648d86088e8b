"""A slip of typography that a system makes nearly everywhere, and what it costs in BLEU."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from reportgen.checks.findings import Problem, systems_with
from reportgen.checks.punctuation import RULES
from reportgen.checks.running import CheckResults
from reportgen.metrics.bleu import measure_as_chosen
from reportgen.run.model import Run
from reportgen.stages import Stages

_FEWEST_SEGMENTS = 5
# Of the outputs in which the slip could be made.
_HABITUAL_SHARE = 0.5


class TypographyHabit(NamedTuple):
    system: int
    fault: str
    segment_count: int
    occasion_count: int
    occasions: str  # which segments those are: "with a quotation"
    bleu: tuple[float, float] | None  # as it is, and with the slips mended. None without a reference


def find_typography_habits(stages: Stages, checks: CheckResults) -> list[TypographyHabit]:
    """The costliest first, and without a reference the commonest."""
    texts = stages.texts
    slips: dict[tuple[int, str], dict[int, list[Problem]]] = defaultdict(lambda: defaultdict(list))
    for problem in checks.problems["typography"]:
        for system in systems_with(problem, texts):
            slips[system, problem.fault][int(texts.output_segment[problem.output])].append(problem)
    habits = []
    for system, outputs in enumerate(stages.run.systems.values()):
        for rule in RULES:
            own = slips.get((system, rule.fault), {})
            if len(own) < _FEWEST_SEGMENTS:
                continue
            occasion_count = sum(bool(rule.occasion.search(output)) for output in outputs)
            if len(own) >= _HABITUAL_SHARE * occasion_count:
                mended = {segment: _mended(outputs[segment], problems) for segment, problems in own.items()}
                bleu = _bleu_with(mended, system, stages) if texts.has_reference else None
                habits.append(TypographyHabit(system, rule.fault, len(own), occasion_count, rule.occasions, bleu))
    return sorted(habits, key=lambda each: each.bleu[0] - each.bleu[1] if each.bleu else -each.segment_count)


def _mended(text: str, problems: Sequence[Problem]) -> str:
    for problem in sorted(problems, key=lambda each: each.start or 0, reverse=True):
        if problem.expected:
            text = text[: problem.start] + problem.expected + text[problem.end :]
    return text


def _bleu_with(mended: dict[int, str], system: int, stages: Stages) -> tuple[float, float]:
    """The system's BLEU, and its BLEU with these outputs in place of its own. Only they are scored again."""
    run, name = stages.run, stages.texts.systems[system]
    standards = run.references or [run.post_edits[name]]
    part = Run([[lines[segment] for segment in mended] for lines in standards], {name: list(mended.values())})
    rescoring = Stages(replace(stages.job, run=part), stages.workers)
    rescoring.language = stages.language  # which chooses BLEU's tokeniser
    whole = stages.once(measure_as_chosen)
    statistics = whole.statistics[system].copy()
    statistics[list(mended)] = measure_as_chosen(rescoring).statistics[0]
    return float(whole.scores[system]), float(whole.formula(statistics.sum(axis=0)))
