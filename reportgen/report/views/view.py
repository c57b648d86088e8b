"""The declaration of a view, from which its tab and its link, #view=NAME, are made."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from reportgen.registry import declarations
from reportgen.report.views import NAMES
from reportgen.results import Results


@dataclass(frozen=True)
class View:
    name: str
    label: str
    # Makes the dataclass that templates/NAME.html gets as `view`, and None where the run has no such view.
    build: Callable[[Results], Any]
    label_for_one_system: str = ""
    script: str = ""  # the module of assets/js that the page loads for it, such as "judge/judge"


def all_views() -> list[View]:
    return declarations("reportgen.report.views", NAMES, "VIEW")
