"""Runs every check that a job allows, and puts the outside judges' findings beside theirs."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cache, cached_property

import numpy as np

from reportgen.checks import MODULE_OF
from reportgen.checks.block import Block, blocks_of
from reportgen.checks.check import Check, RiskGroup
from reportgen.checks.findings import Findings, Kind, Problem, worst_gravity
from reportgen.checks.judges import findings_of_judge
from reportgen.checks.reasons import in_terms_of
from reportgen.checks.segments import equals_a_reference
from reportgen.compute.axes import PerOutput, PerSystemAndSegment
from reportgen.needs import REFERENCE, REFERENCE_OR_MAJORITY, first_unmet
from reportgen.registry import listed_declarations
from reportgen.stages import Stages
from reportgen.text.distinct import Texts

# For one check and output. A runaway output may have thousands.
MOST_PLACES = 20


@dataclass(frozen=True)
class CheckResults:
    findings: dict[str, Findings]  # of the checks that could be made, and then of the judges
    limits: dict[str, list[str]]  # what was not checked, and why; also for checks that could not be made
    notes: list[str]
    want_reference: list[str]  # the failures that could not be looked for, and could with a reference

    def of_kind(self, *kinds: Kind) -> list[Findings]:
        return [found for found in self.findings.values() if found.kind in kinds]

    @cached_property
    def failed(self) -> dict[str, PerSystemAndSegment]:
        return {found.name: found.flagged for found in self.of_kind(Kind.CHECK)}

    @cached_property
    def worth_a_look(self) -> dict[str, PerSystemAndSegment]:
        return {found.name: found.flagged for found in self.of_kind(Kind.HINT)}

    @cached_property
    def problems(self) -> dict[str, list[Problem]]:
        return {name: found.problems for name, found in self.findings.items()}


@cache
def all_checks() -> dict[str, Check]:
    by_name = {check.name: check for check in listed_declarations("reportgen.checks", MODULE_OF.values(), "CHECKS")}
    return {name: by_name[name] for name in MODULE_OF}


def run_checks(stages: Stages) -> CheckResults:
    texts, results = stages.texts, CheckResults({}, {}, [], [])
    found, is_right = _apply_rules([check for check in all_checks().values() if not obstacle_to(check, stages)], stages)
    for name, check in all_checks().items():
        flags = np.zeros(texts.output_of.shape, bool)
        if obstacle := obstacle_to(check, stages):
            results.limits[name] = [obstacle]
            if check.is_failure and first_unmet(check.needs, stages.job) in (REFERENCE, REFERENCE_OR_MAJORITY):
                results.want_reference.append(name)
        else:
            is_explained = _has_graver_problem(check, results.findings, texts)
            results.findings[name] = _findings(
                check, _reported(check, found[name], is_right, is_explained, texts), texts
            )
            flags = results.findings[name].flagged
            if limits := list(check.limits(stages)):
                results.limits[name] = limits
        results.notes.extend(check.warnings(stages, flags))
    for judge in stages.run.judge_errors:
        of_judge = findings_of_judge(judge, stages.run, texts)
        results.findings[of_judge.name] = of_judge
    return results


def obstacle_to(check: Check, stages: Stages) -> str | None:
    """Why the check cannot be made on this run, if it cannot."""
    if need := first_unmet(check.needs, stages.job):
        return f"Not checked: it needs {need.what}. {need.cure}."
    if check.languages is not None and stages.language.code not in check.languages:
        return "Not checked: it has no word list for this language."
    return None


def _apply_rules(checks: Sequence[Check], stages: Stages) -> tuple[dict[str, list[Problem]], PerOutput]:
    """Each check's problems, and which outputs equal a reference."""
    found: dict[str, list[Problem]] = {check.name: list(check.whole_run_rule(stages)) for check in checks}
    names, is_right, first = list(found), [], 0
    calls = ((block, names) for block in blocks_of(stages))
    for problems, own in stages.workers.map("Checks", _check_block, calls, stages.words.block_count, holds_gil=True):
        for name in names:
            found[name] += [problem._replace(output=first + problem.output) for problem in problems[name]]
        is_right.append(own)
        first += len(own)
    return found, np.concatenate(is_right)


def _check_block(block: Block, names: Sequence[str]) -> tuple[dict[str, list[Problem]], PerOutput]:
    return {name: list(all_checks()[name].rule(block)) for name in names}, block.once(equals_a_reference)


def _has_graver_problem(check: Check, earlier: Mapping[str, Findings], texts: Texts) -> PerOutput:
    """Which outputs fail a check that this one yields to."""
    has_graver, is_alone = np.zeros(len(texts.outputs), bool), texts.systems_with == 1
    for other in earlier.keys() & check.yields_to:
        # A shifted file says nothing against another system that gave the same output in its right place.
        has_graver[
            [each.output for each in earlier[other].problems if each.system is None or is_alone[each.output]]
        ] = True
    return has_graver


def _reported(
    check: Check, found: Iterable[Problem], is_right: PerOutput, is_explained: PerOutput, texts: Texts
) -> list[Problem]:
    counts: Counter[tuple[int, int | None]] = Counter()
    problems = []
    for problem in dict.fromkeys(in_terms_of(texts.standard, each) for each in found):
        counts[problem.output, problem.system] += 1
        # A fault of one system's file, such as a lost inline code, is not in the text.
        is_exempt = is_explained[problem.output] or (is_right[problem.output] and problem.system is None)
        if not is_exempt and counts[problem.output, problem.system] <= MOST_PLACES:
            fault = check.label if check.is_one_fault else problem.fault
            problems.append(problem._replace(fault=fault, gravity=problem.gravity or check.gravity))
    return problems


def _findings(check: Check, problems: list[Problem], texts: Texts) -> Findings:
    gravity = worst_gravity(problems, texts)
    return Findings(
        name=check.name,
        label=check.label,
        kind=Kind.CHECK if check.is_failure else Kind.HINT,
        problems=problems,
        gravity=gravity,
        looked=np.ones(gravity.shape, bool),
        risk_features={} if check.risk_group is RiskGroup.NONE else {check.risk_group.value: gravity > 0},
    )
