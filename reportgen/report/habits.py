"""A system's recurring substitutions: a sentence for each that is a fault, and a table of the harmless ones."""

from typing import NamedTuple

from reportgen.report.excerpts import Excerpt
from reportgen.report.formatting import segments_link
from reportgen.report.phrase_lists import example_excerpt, series_link, series_name
from reportgen.results import Results
from reportgen.stats.habits import RecurringFault
from reportgen.stats.substitutions import Substitution
from reportgen.stats.typography import TypographyHabit
from reportgen.wording import counted

_MOST_ON_OVERVIEW = 3
_MOST_OF_ONE_SYSTEM = 2


class Claim(NamedTuple):
    text: str
    link: str
    excerpt: Excerpt | None


def overview_faults(results: Results) -> list[Claim]:
    """A few recurring faults, the featured systems' first. Those that a check finds are among the problems instead."""
    if not results.shows_text:
        return []
    chosen = []
    for system in dict.fromkeys([*(results.figures.featured_pair or ()), *results.standings.order]):
        unnamed = [fault for fault in results.figures.habits[system].faults if not fault.is_named_by_check]
        chosen += [(system, fault) for fault in unnamed[:_MOST_OF_ONE_SYSTEM]]
    return [_claim(results, system, fault, has_example=False) for system, fault in chosen[:_MOST_ON_OVERVIEW]]


def _claim(results: Results, system: int, fault: RecurringFault, has_example: bool) -> Claim:
    name, found = results.systems[system], fault.substitution
    wrote, expected = results.phrases.phrase([found.wrote]), results.phrases.phrase([found.expected])
    link = _link(results, system, found)
    if fault.series:
        wrote, expected, link = series_name(wrote), series_name(expected), series_link(name, fault.series)
    text = (
        f"{name} keeps writing “{wrote}” where the {results.run.standard.value} has “{expected}” "
        f"({counted(fault.segment_count, 'segment')})."
    )
    return Claim(text, link, example_excerpt(results, system, found.example, "over") if has_example else None)


def _link(results: Results, system: int, found: Substitution) -> str:
    return segments_link(system=results.systems[system], wrote=found.wrote, expected=found.expected)


def typography_habits(results: Results, system: int | None = None) -> list[Claim]:
    """A sentence for each habit of one system, or of all, the costliest first."""
    habits = [habit for habit in results.figures.typography_habits if system in (None, habit.system)]
    return [_typography_claim(results, habit) for habit in habits]


def _typography_claim(results: Results, habit: TypographyHabit) -> Claim:
    name = results.systems[habit.system]
    occasions = " ".join(filter(None, [counted(habit.occasion_count, "segment"), habit.occasions]))
    text = f"{habit.fault}: {name} in {habit.segment_count:,} of its {occasions}."
    if habit.bleu and round(habit.bleu[1], 1) > round(habit.bleu[0], 1):
        text += f" Mending that would lift its BLEU from {habit.bleu[0]:.1f} to {habit.bleu[1]:.1f}."
    link = segments_link(system=name, check="typography", fault=habit.fault if results.shows_text else None)
    return Claim(text, link, None)
