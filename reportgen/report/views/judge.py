"""Judge: the controls of a blind comparison. assets/js/judge/judge.js asks the questions."""

from dataclasses import dataclass

from reportgen.report.headings import Choice, system_choices
from reportgen.report.packs.pairs import can_be_judged
from reportgen.report.views.view import View
from reportgen.results import Results

# Several people can share the judging: each starts at another part of the same random order.
_PARTS = 6


@dataclass(frozen=True, kw_only=True)
class Judge:
    system_choices: list[Choice]
    default_a: str
    default_b: str
    part_choices: list[Choice]
    has_source: bool
    # Only a true reference: a post-edit would give its system away.
    has_reference: bool


def _build(results: Results) -> Judge | None:
    pair = results.figures.featured_pair
    if pair is None or not can_be_judged(results):
        return None
    return Judge(
        system_choices=system_choices(results),
        default_a=results.systems[pair.rival],
        default_b=results.systems[pair.leader],
        part_choices=[(str(part), f"{part} of {_PARTS}") for part in range(1, _PARTS + 1)],
        has_source=results.run.source is not None,
        has_reference=bool(results.run.references),
    )


VIEW = View("judge", "Judge", _build, script="judge/judge")
