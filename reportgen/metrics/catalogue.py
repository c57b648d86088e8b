"""Which metrics there are, and which of them a run can have."""

from collections.abc import Collection, Iterable
from difflib import get_close_matches

from reportgen.columns import interval_columns, reserved_names
from reportgen.exceptions import InputError
from reportgen.job import Job
from reportgen.metrics import MODULE_OF
from reportgen.metrics.imported import imported_metric
from reportgen.metrics.metric import MetricSpec, Role
from reportgen.needs import REFERENCE, Need, first_unmet
from reportgen.registry import listed_declarations

_SHORTEST_TELLING_NAME = 8
_ONE_LETTER_OFF = 0.87


def built_in_metrics() -> dict[str, MetricSpec]:
    by_name = {spec.name: spec for spec in listed_declarations("reportgen.metrics", MODULE_OF.values(), "METRICS")}
    return {name: by_name[name] for name in MODULE_OF}


def metrics_of(job: Job) -> dict[str, MetricSpec]:
    """The metrics that the job can have, in the tables' order: people's, imported ones, then our own."""
    built_in = _built_in_beside(job.run.scores)
    if taken := sorted(reserved_names(built_in, job.run.scores).intersection(job.run.scores)):
        raise InputError(
            f"Imported scores cannot be called '{taken[0]}', which is a column of reportgen's own. "
            "Rename them, as in --scores NAME=FILE."
        )
    possible = [spec for spec in built_in.values() if _unmet(spec, job) is None]
    people = [spec for spec in possible if spec.role is Role.PEOPLE]
    imported = [imported_metric(name, job.run) for name in job.run.scores]
    return {spec.name: spec for spec in [*people, *imported, *possible]}


def _built_in_beside(imported: Collection[str]) -> dict[str, MetricSpec]:
    return {
        name: spec
        for name, spec in built_in_metrics().items()
        if not (spec.yields_to_imported and {name, *interval_columns(name)}.intersection(imported))
    }


def _unmet(spec: MetricSpec, job: Job) -> Need | None:
    return first_unmet([*([REFERENCE] if spec.uses_reference else []), *spec.needs], job)


def require_metrics(names: Iterable[str], job: Job, possible: Collection[str]) -> None:
    built_in = built_in_metrics()
    for name in names:
        if name in possible:
            continue
        if name in built_in and (need := _unmet(built_in[name], job)):
            raise InputError(f"The metric '{name}' needs {need.what}. {need.cure}, or choose another metric.")
        if meant := next((known for known in (*possible, *built_in) if _is_misspelling(name, known)), None):
            raise InputError(f"Unknown metric '{name}'. Did you mean '{meant}'?")
        raise InputError(
            f"Unknown metric '{name}'. This run has: {', '.join(possible)}. "
            "Import another program's scores with --scores."
        )


def _is_misspelling(given: str, known: str) -> bool:
    """True for swapped letters, or one wrong letter in a long name. Short names differ by one: CER, TER."""
    given, known = given.lower(), known.lower()
    if sorted(given) == sorted(known):
        return True
    return (
        len(known) >= _SHORTEST_TELLING_NAME
        and known.isalpha()
        and bool(get_close_matches(given, [known], 1, _ONE_LETTER_OFF))
    )


def may_align_words(names: Iterable[str]) -> bool:
    built_in = built_in_metrics()
    return any(built_in[name].aligns_words for name in names if name in built_in)
