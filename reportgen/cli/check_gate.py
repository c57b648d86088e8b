"""--fail-on: fails if an output has a problem of the named checks, hints or judges, and the baseline's has none."""

import re
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

import numpy as np

from reportgen.checks import NAMES
from reportgen.checks.causes import in_order_of_cause
from reportgen.checks.coverage import awaits_translation, is_blank, not_in_delivery
from reportgen.checks.findings import HINT_SUFFIX, Findings, Gravity, Kind
from reportgen.checks.glossary import source_has_term
from reportgen.checks.judges import findings_name
from reportgen.checks.running import CheckResults, all_checks, obstacle_to
from reportgen.cli.gates import Coverage, GateResult
from reportgen.compute.axes import PerSystemAndSegment
from reportgen.exceptions import InputError, require_known
from reportgen.job import Job
from reportgen.run.keys import key_of
from reportgen.stages import Stages
from reportgen.text.links import links_in
from reportgen.text.placeholders import placeholders_in
from reportgen.wording import counted, prose_list

ANY = "any"
_MAJOR_SUFFIX = ":major"

# A blank output fails only `empty` in the report. It also fails these gates, if its source or reference has one.
_LOST_IN_A_BLANK: dict[str, Callable[[str], object]] = {
    "numbers": re.compile(r"\d").search,
    "placeholders": placeholders_in,
    "links": links_in,
    "omission": str.strip,
    "too_short": str.strip,
}


class _Gate(NamedTuple):
    name: str
    fails: PerSystemAndSegment
    looked: PerSystemAndSegment  # False where it should have looked, and could not
    is_moot: PerSystemAndSegment  # nothing to look at: the output is no translation, and lost nothing of this kind
    cure: str  # for the outputs that it could not look at


def require_known_gates(names: Sequence[str], job: Job) -> None:
    for name in names:
        if name.endswith(_MAJOR_SUFFIX):
            if _judge_of(name, job) not in job.run.judge_errors:
                known = f" This run has {prose_list(list(job.run.judge_errors))}." if job.run.judge_errors else ""
                raise InputError(
                    f"--fail-on {name} needs a judge of that name. Give its file of errors with --scores.{known}"
                )
        else:
            require_known("--fail-on check", name.removesuffix(HINT_SUFFIX), NAMES if ":" in name else (*NAMES, ANY))


def _judge_of(name: str, job: Job) -> str:
    return job.metrics_called([name.removesuffix(_MAJOR_SUFFIX)])[0]


def require_checkable(names: Sequence[str], stages: Stages) -> None:
    """Refuses a gate that no output of this run could fail."""
    require_known_gates(names, stages.job)
    if names and list(stages.texts.systems) == [stages.options.baseline]:
        raise InputError("--fail-on has nothing to judge: the only system is the baseline. Leave out --baseline.")
    for name in names:
        # Whoever gives a glossary expects `any` to use it.
        check = "glossary" if name == ANY and stages.options.glossary else name.removesuffix(HINT_SUFFIX)
        declared = all_checks().get(check)
        if declared and (obstacle := obstacle_to(declared, stages) or declared.blind_spot(stages)):
            raise InputError(f"--fail-on {name} cannot judge this run. {obstacle}")


def gate_checks(names: Sequence[str], checks: CheckResults, stages: Stages) -> GateResult:
    result, run, baseline = GateResult(), stages.run, stages.options.baseline
    is_gated = ~not_in_delivery(run) & np.array([[name != baseline] for name in run.systems])
    is_pending = awaits_translation(run)
    for name in dict.fromkeys(names):
        gates = list(_gates_called(name, checks, stages))
        is_listed, is_checked = np.zeros_like(is_gated), np.zeros_like(is_gated)
        for gate in gates:
            is_open = is_gated if baseline is None else is_gated & ~gate.fails[list(run.systems).index(baseline)]
            result.failures += _failures(gate.name, gate.fails & is_open & ~is_listed, stages)
            is_listed |= gate.fails & is_open
            is_checked |= gate.looked & ~gate.is_moot & is_gated
        is_unseen = is_gated & ~is_pending & ~np.any([gate.looked for gate in gates], axis=0)
        result.coverage.append(Coverage(name, int(is_checked.sum()), int(is_gated.sum()), _skipped(name, checks)))
        # One of a project's languages may not be begun yet.
        has_none_checked = ~is_checked.any(axis=1) & ((is_gated & ~is_pending).any(axis=1) | (not run.project))
        result.gaps += _gaps(name, gates[0].cure, is_unseen, has_none_checked, stages)
    if names and run.unchecked_files:
        result.gaps.append(
            f"--fail-on could not check {prose_list(run.unchecked_files)}. Add its source, or remove the file."
        )
    if names and run.unreferenced_outputs:
        result.gaps.append(
            f"--fail-on could not check {counted(run.unreferenced_outputs, 'output')} that the run left out. "
            "Complete the reference, or give the newest source with --src and no reference."
        )
    result.failures = list(dict.fromkeys(result.failures))
    return result


def _gates_called(name: str, checks: CheckResults, stages: Stages) -> Iterator[_Gate]:
    nowhere = np.zeros(stages.texts.output_of.shape, bool)
    cure = "Each lacks its post-edit, or translates another source than the run's. Add that, or check it on its own."
    if name.endswith(_MAJOR_SUFFIX):
        found = checks.findings[findings_name(_judge_of(name, stages.job))]
        cure = "The judge has no answer for them. Have it judge every output."
        yield _Gate(name, found.gravity >= Gravity.SERIOUS, found.looked, nowhere, cure)
    elif name == ANY:
        for check in in_order_of_cause(checks.failed):
            yield _Gate(check, checks.failed[check], checks.findings[check].looked, nowhere, cure)
    else:
        check = name.removesuffix(HINT_SUFFIX)
        own = [checks.findings[each] for each in dict.fromkeys([check, name]) if each in checks.findings]
        fails = np.any([_would_fail(found, checks, stages) for found in own], axis=0)
        # Only a gate that names `empty` asks for every string to be translated.
        is_missing = awaits_translation(stages.run) & (check == "empty")
        yield _Gate(
            name, fails | is_missing, own[0].looked | is_missing, _hidden_from(check, checks, stages) & ~fails, cure
        )


def _would_fail(found: Findings, checks: CheckResults, stages: Stages) -> PerSystemAndSegment:
    """The outputs that fail the check, and those that the report blames on a graver one instead."""
    fails = found.flagged if found.explained is None else found.flagged | found.explained
    is_lost = source_has_term(stages) if found.name == "glossary" else _LOST_IN_A_BLANK.get(found.name)
    if found.kind is Kind.CHECK and is_lost:
        run, fails = stages.run, fails.copy()
        for system, segment in np.argwhere(checks.failed["empty"]).tolist():
            name = stages.texts.systems[system]
            # A string that its file leaves untranslated has lost nothing: the program shows the source.
            if not (name in run.untranslated and run.untranslated[name][segment]):
                fails[system, segment] |= any(is_lost(run.text_at(side, name, segment)) for side in ("src", "ref"))
    # A copy of the source is both of these, though the report names it more exactly.
    if found.name in ("wrong_language", "untranslated"):
        fails = fails | checks.failed.get("copied_source", False)
    return fails


def _hidden_from(check: str, checks: CheckResults, stages: Stages) -> PerSystemAndSegment:
    hidden = is_blank(stages.run.systems.values()) & (check != "empty")
    for graver in checks.failed.keys() & all_checks()[check].yields_to:
        hidden |= checks.failed[graver]
    return hidden


def _failures(name: str, fails: PerSystemAndSegment, stages: Stages) -> Iterator[str]:
    baseline = stages.options.baseline
    where = f" where {baseline} passes" if baseline is not None else ""
    for system, own in zip(stages.texts.systems, fails, strict=True):
        if own.any():
            yield f"{system} fails {name} on {counted(int(own.sum()), 'segment')}{where}: {_places(own, stages)}"


def _gaps(
    name: str, cure: str, is_unseen: PerSystemAndSegment, has_none_checked: PerSystemAndSegment, stages: Stages
) -> Iterator[str]:
    for system, unseen, is_unchecked in zip(stages.texts.systems, is_unseen, has_none_checked, strict=True):
        if unseen.any():
            outputs = counted(int(unseen.sum()), "output")
            yield f"--fail-on {name} could not check {outputs} of {system}: {_places(unseen, stages)}. {cure}"
        elif is_unchecked and system != stages.options.baseline:
            yield (
                f"--fail-on {name} could check no output of {system}: each is blank or is no translation. "
                "Look at the report."
            )


def _places(chosen: PerSystemAndSegment, stages: Stages) -> str:
    """Segment numbers, each with its key where the run has keys and may show them."""
    places = []
    for segment in np.flatnonzero(chosen).tolist():
        number = str(segment + 1)
        key = number if stages.options.no_text else key_of(stages.run, segment)
        places.append(number if key == number else f"{number} ({key})")
    return prose_list(places)


def _skipped(name: str, checks: CheckResults) -> str:
    skipped = checks.want_reference if name == ANY else []
    return f"; {prose_list(skipped)} would need a reference" if skipped else ""
