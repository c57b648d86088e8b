"""Methods: what each figure means, and what is needed to repeat the analysis."""

from dataclasses import dataclass
from typing import NamedTuple

from reportgen.checks.running import all_checks
from reportgen.metrics.metric import Role
from reportgen.report.citations import bibtex
from reportgen.report.formatting import segments_link
from reportgen.report.judges import describe_judge
from reportgen.report.names import describe_feature, worded
from reportgen.report.provenance import describe_test, provenance_tables
from reportgen.report.table import Heading, Row, Table, number_cell
from reportgen.report.views.view import View
from reportgen.results import Results


class CheckEntry(NamedTuple):
    label: str
    explanation: str
    limits: str  # what it could not check in this run


@dataclass(frozen=True, kw_only=True)
class Methods:
    standard: str  # "reference", "post-edit", or blank
    metrics: dict[str, str]  # label -> explanation
    judges: dict[str, str]  # likewise, for those that mark errors
    test: str
    checks: list[CheckEntry]
    filters: list[CheckEntry]  # the checks that are no failure
    weights: Table | None
    provenance: list[Table]
    bibtex: str


def _build(results: Results) -> Methods:
    specs = [metric.spec for metric in results.standings.metrics.values() if metric.spec.role is not Role.ERROR_CLASS]
    return Methods(
        standard=results.standard.value,
        metrics={
            spec.label: f"{worded(results.standard, spec.explanation)} "
            f"{'Higher' if spec.higher_is_better else 'Lower'} is better."
            for spec in specs
        },
        judges={judged.label: describe_judge(judged) for judged in results.figures.judged},
        test=describe_test(results),
        checks=_check_entries(results, are_failures=True),
        filters=_check_entries(results, are_failures=False),
        weights=_weights_table(results) if results.terrorcat else None,
        provenance=provenance_tables(results),
        bibtex=bibtex(results),
    )


def _check_entries(results: Results, are_failures: bool) -> list[CheckEntry]:
    return [
        CheckEntry(
            check.label, worded(results.standard, check.explanation), " ".join(results.checks.limits.get(name, ()))
        )
        for name, check in all_checks().items()
        if check.is_failure == are_failures
    ]


def _weights_table(results: Results) -> Table:
    rows = []
    for feature in results.figures.telling_features:
        label, error = describe_feature(feature.name)
        target = segments_link(error=error)
        rows.append(
            Row(Heading(label), [number_cell(feature.weight, 2, target), number_cell(feature.spread, 3, target)])
        )
    return Table(
        caption="What TerrorCat weighs",
        corner="Feature",
        columns=[Heading("Weight"), Heading("Spread here")],
        rows=rows,
        note="The features that set these systems furthest apart. A weight is the change in the log-odds of winning "
        "for one unit of the feature, mostly a share of the words. The spread is the difference that it makes between "
        "the best and the worst system on it.",
    )


VIEW = View("methods", "Methods", _build)
