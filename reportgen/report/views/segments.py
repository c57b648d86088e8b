"""The controls and legends of Segments. assets/js/segments/segments.js draws the segments themselves."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

from reportgen.compute.arrays import Array
from reportgen.metrics.class_rates import CLASS_EXPLANATIONS, CLASS_LABELS
from reportgen.report.editing import EFFORT_LABELS
from reportgen.report.headings import Choice, system_choices
from reportgen.report.judges import judge_choices
from reportgen.report.names import ERROR_METHODS, worded
from reportgen.report.views.view import View
from reportgen.results import Results

_MOST_BUCKETS_IN_A_MENU = 1000
# The letters of the grid. C is the page's own, for a post-editor's change of case.
_EDIT_LABELS = {letter: name.label for letter, name in ERROR_METHODS["edit"].errors.items() if letter != "shift"}
_EDIT_LABELS["C"] = "Case changed"


class LegendEntry(NamedTuple):
    name: str
    label: str
    explanation: str


@dataclass(frozen=True, kw_only=True)
class Segments:
    shows_text: bool
    standard: str  # "reference", "post-edit", or blank
    has_keys: bool
    judges: str  # the labels of the judges that mark errors
    effort_choices: list[Choice]  # empty without post-edits
    system_choices: list[Choice]  # empty for a single system
    error_choices: list[tuple[str, list[Choice]]]  # under the titles of their methods
    check_choices: list[tuple[str, list[Choice]]]  # failures, judges and hints
    group_choices: list[tuple[str, list[Choice]]]  # under the titles of their groupings
    score_choices: list[Choice]
    classes: list[LegendEntry]
    edits: list[Choice]  # letter, label


def _build(results: Results) -> Segments:
    figures = results.figures
    return Segments(
        shows_text=results.shows_text,
        standard=results.standard.value,
        effort_choices=list(EFFORT_LABELS.items()) if figures.editing else [],
        judges=" or ".join(judged.label for judged in figures.judged),
        has_keys=bool(results.run.ids),
        system_choices=system_choices(results) if len(results.systems) > 1 else [],
        error_choices=_error_choices(),
        check_choices=_check_choices(results),
        group_choices=[
            (grouping.title, [(f"{key}={bucket}", bucket) for bucket in grouping.buckets[:_MOST_BUCKETS_IN_A_MENU]])
            for key, grouping in figures.segment_groupings.items()
        ],
        score_choices=[(key, score.label) for key, score in figures.segment_scores.items()],
        classes=[
            LegendEntry(name, label, worded(results.standard, CLASS_EXPLANATIONS[name]))
            for name, label in CLASS_LABELS.items()
        ],
        edits=[(letter, worded(results.standard, label)) for letter, label in _EDIT_LABELS.items()],
    )


def _error_choices() -> list[tuple[str, list[Choice]]]:
    """The menu of error kinds, by method. A closed menu shows no group title, so a repeated label names its method."""
    groups, taken = [], set[str]()
    for method, (title, errors) in ERROR_METHODS.items():
        choices = [
            (f"{method}:{error}", f"{name.label} ({title})" if name.label in taken else name.label)
            for error, name in errors.items()
        ]
        groups.append((title, choices))
        taken.update(name.label for name in errors.values())
    return groups


def _check_choices(results: Results) -> list[tuple[str, list[Choice]]]:
    checks = results.checks

    def finding_any(flags_of: Mapping[str, Array]) -> list[Choice]:
        return [(name, checks.findings[name].label) for name, flags in flags_of.items() if flags.any()]

    groups = {
        "Failures": [("*", "Any failed check"), *finding_any(checks.failed)],
        "Outside judges": judge_choices(results),
        "Hints": finding_any(checks.worth_a_look),
    }
    return [(title, choices) for title, choices in groups.items() if choices]


VIEW = View("segments", "Segments", _build, script="segments/segments")
