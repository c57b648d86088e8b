"""Plain counts for each system: of failed checks, of people's marks, and of n-grams that others wrote."""

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from reportgen.checks.running import CheckResults
from reportgen.compute.axes import PerSystem
from reportgen.ngrams.lists import SystemNgrams
from reportgen.run.model import Run, Span

_MOST_SPAN_CATEGORIES = 12


class CheckCounts(NamedTuple):
    by_cause: dict[str, PerSystem]  # in the order of `CheckResults.causes`; these add up to `any_check`
    by_check: dict[str, PerSystem]  # only the checks that some output fails
    any_check: PerSystem  # a segment counts once, however many it fails
    worth_a_look: dict[str, PerSystem]


class SpanCounts(NamedTuple):
    by_category: dict[str, PerSystem]  # the commonest first
    total: PerSystem


def count_checks(checks: CheckResults) -> CheckCounts:
    by_check = {name: flags.sum(axis=1) for name, flags in checks.failed.items() if flags.any()}
    worth_a_look = {name: flags.sum(axis=1) for name, flags in checks.worth_a_look.items()}
    by_cause = {name: cause.explains.sum(axis=1) for name, cause in checks.causes.items()}
    return CheckCounts(by_cause, by_check, np.any(list(checks.failed.values()), axis=0).sum(axis=1), worth_a_look)


def span_category(span: Span) -> str:
    return span.category or span.severity or "unlabelled"


def count_spans(run: Run) -> SpanCounts:
    """In segments, however many marks one has."""
    marked = {(span.system, span.segment, span_category(span)) for span in run.spans}
    counts = Counter((system, category) for system, _, category in marked)
    totals = Counter(system for system, _ in {(system, segment) for system, segment, _ in marked})
    commonest = Counter(map(span_category, run.spans)).most_common(_MOST_SPAN_CATEGORIES)
    by_category = {name: np.array([counts[system, name] for system in run.systems]) for name, _ in commonest}
    return SpanCounts(by_category, np.array([totals[system] for system in run.systems]))


def written_by_others(ngrams: Sequence[SystemNgrams], system: int) -> dict[int, float]:
    """The key of each n-gram in a system's lists -> how often the others wrote it, on average. Empty without any."""
    keys = np.array([entry.key for entries in ngrams[system].lists.values() for entry in entries], np.int64)
    counts = [other.count_of(keys) for place, other in enumerate(ngrams) if place != system]
    return dict(zip(keys.tolist(), np.mean(counts, axis=0).tolist(), strict=True)) if counts else {}
