"""A phrase in its sentence, and how many such examples the page has room for."""

from reportgen.checks.findings import Side
from reportgen.ngrams.counterparts import Example
from reportgen.ngrams.folding import LIST_LENGTH
from reportgen.ngrams.lists import DIRECTIONS, METHODS
from reportgen.report.excerpts import Excerpt, Mark, make_excerpt
from reportgen.results import Results

# For all systems together. Each adds about 0.6 kB to the page.
_LIST_EXAMPLES = 120
_FAULT_EXAMPLES = 30
# The main list has these however many systems there are, and no other list has just a few.
_FEWEST_IN_A_LIST = 6


def example_count(system_count: int, method: str, direction: str) -> int:
    """A system's share goes to the main over-produced list, then to its under-produced one, and the rest evenly."""
    share = _LIST_EXAMPLES // system_count
    main_method = METHODS[0]
    if (method, direction) == (main_method, "over"):
        return max(share, _FEWEST_IN_A_LIST)
    if method == main_method:
        left = share - LIST_LENGTH
    else:
        left = (share - len(DIRECTIONS) * LIST_LENGTH) // (len(DIRECTIONS) * (len(METHODS) - 1))
    return left if left >= _FEWEST_IN_A_LIST else 0


def fault_example_count(system_count: int) -> int:
    return max(_FAULT_EXAMPLES // system_count, 1)


def example_excerpt(results: Results, system: int, example: Example, direction: str) -> Excerpt:
    sides: tuple[Side, Side] = ("hyp", "ref") if direction == "over" else ("ref", "hyp")
    spans = example.span, example.counterpart_span
    marks = [Mark(side, *span, "likely") for side, span in zip(sides, spans, strict=True) if span]
    return make_excerpt(results, system, example.segment, marks)
