"""A sentence for each habit of typography, with what it costs."""

from typing import NamedTuple

from reportgen.report.formatting import segments_link
from reportgen.results import Results
from reportgen.stats.typography import TypographyHabit
from reportgen.wording import counted


class Claim(NamedTuple):
    text: str
    link: str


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
    return Claim(text, link)
