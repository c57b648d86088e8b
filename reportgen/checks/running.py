"""Runs every check that a job allows, and puts the outside judges' findings beside theirs."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache, cached_property

import numpy as np

from reportgen.checks import MODULE_OF
from reportgen.checks.block import Block, blocks_of
from reportgen.checks.causes import Cause, find_causes
from reportgen.checks.check import Check, RiskGroup
from reportgen.checks.coverage import (
    against_source,
    awaits_post_edit,
    awaits_translation,
    not_in_delivery,
    of_another_source,
    without,
)
from reportgen.checks.findings import HINT_SUFFIX, Findings, Kind, Problem, worst_gravity
from reportgen.checks.judges import findings_of_judge
from reportgen.checks.reasons import in_terms_of
from reportgen.checks.reviewer import REVIEWER, Decisions
from reportgen.checks.segments import equals_a_reference
from reportgen.compute.axes import PerOutput, PerSystemAndSegment
from reportgen.needs import REFERENCE, REFERENCE_OR_MAJORITY, first_unmet
from reportgen.registry import listed_declarations
from reportgen.stages import Stages
from reportgen.text.distinct import Texts

# For one check and output. A runaway output may have thousands.
MOST_PLACES = 20
# A reviewer who accepts an output's language or length has said nothing about these.
_FACTS_OF_THEIR_OWN = ("numbers", "placeholders", "links", "glossary")


@dataclass(frozen=True)
class CheckResults:
    findings: dict[str, Findings]  # of the checks that could be made, each with its hints, and then of the judges
    causes: dict[str, Cause]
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
    texts, results = stages.texts, CheckResults({}, {}, {}, [], [])
    found, is_right = _apply_rules(_possible_checks(stages), stages)
    is_exempt = not_in_delivery(stages.run) | of_another_source(stages.run) | awaits_translation(stages.run)
    is_unedited = awaits_post_edit(stages.run)
    of_unedited = _check_against_source(is_unedited, stages)
    decisions = Decisions(stages)
    for name, check in all_checks().items():
        flags = np.zeros(texts.output_of.shape, bool)
        if obstacle := obstacle_to(check, stages):
            results.limits[name] = [obstacle]
            if check.is_failure and first_unmet(check.needs, stages.job) in (REFERENCE, REFERENCE_OR_MAJORITY):
                results.want_reference.append(name)
        else:
            is_explained = _has_graver_problem(check, results.findings, texts)
            problems = list(without(_reported(check, found[name], is_right, texts), is_exempt | is_unedited, texts))
            problems += of_unedited.get(name, [])
            cleared = _cleared_outputs(check, results.findings)
            problems = [problem for problem in problems if problem.output not in cleared]
            looked = ~is_exempt if name in of_unedited else ~(is_exempt | is_unedited)
            for each in _findings(check, problems, is_explained, looked, texts):
                results.findings[each.name] = decisions.applied_to(each)
            flags = results.findings[name].flagged
            if limits := list(check.limits(stages)):
                results.limits[name] = limits
        results.notes.extend(check.warnings(stages, flags))
    for judge in stages.run.judge_errors:
        of_judge = findings_of_judge(judge, stages.run, texts)
        results.findings[of_judge.name] = decisions.applied_to(of_judge)
    added, is_explained = list(without(decisions.own_problems(), is_exempt, texts)), np.zeros(len(texts.outputs), bool)
    looked = results.findings[REVIEWER].looked
    (results.findings[REVIEWER],) = _findings(all_checks()[REVIEWER], added, is_explained, looked, texts)
    results.notes.extend(decisions.notes())
    results.causes.update(find_causes(results.of_kind(Kind.CHECK), texts))
    return results


def obstacle_to(check: Check, stages: Stages) -> str | None:
    """Why the check cannot be made on this run, if it cannot."""
    if need := first_unmet(check.needs, stages.job):
        return f"Not checked: it needs {need.what}. {need.cure}."
    if check.languages is not None and stages.language.code not in check.languages:
        return "Not checked: it has no word list for this language."
    return None


def _check_against_source(chosen: PerSystemAndSegment, stages: Stages) -> dict[str, list[Problem]]:
    """The problems of some outputs, by each check that needs only the source. Empty in a run without one."""
    found: dict[str, list[Problem]] = {}
    for system, name in enumerate(stages.texts.systems if stages.run.source else ()):
        if not (segments := np.flatnonzero(chosen[system]).tolist()):
            continue
        part, outputs = against_source(stages, name, segments), stages.texts.output_of[system, segments].tolist()
        # The part's segments are not neighbours in the run, so no rule may compare them with each other.
        checks = [replace(check, whole_run_rule=lambda _: ()) for check in _possible_checks(part)]
        problems, is_right = _apply_rules(checks, part)
        for check in checks:
            found.setdefault(check.name, []).extend(
                problem._replace(output=outputs[problem.output], system=system)
                for problem in _reported(check, problems[check.name], is_right, part.texts)
            )
    return found


def _possible_checks(stages: Stages) -> list[Check]:
    return [check for check in all_checks().values() if not obstacle_to(check, stages)]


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


def _cleared_outputs(check: Check, earlier: Mapping[str, Findings]) -> set[int]:
    """The outputs in which a dismissed problem would only come back under this check's name."""
    graver = set() if check.name in _FACTS_OF_THEIR_OWN else earlier.keys() & check.yields_to
    return {problem.output for other in graver for problem in earlier[other].dismissed}


def _reported(check: Check, found: Iterable[Problem], is_right: PerOutput, texts: Texts) -> list[Problem]:
    """The problems as a reader gets them: once each, with their gravity, and none in a copy of a reference."""
    counts: Counter[tuple[int, int | None, bool]] = Counter()
    problems = []
    for problem in dict.fromkeys(in_terms_of(texts.standard, each) for each in found):
        place = problem.output, problem.system, problem.is_hint
        counts[place] += 1
        # A fault of one system's file, such as a lost inline code, is not in the text.
        if counts[place] <= MOST_PLACES and not (is_right[problem.output] and problem.system is None):
            fault = check.label if check.is_one_fault else problem.fault
            problems.append(problem._replace(fault=fault, gravity=problem.gravity or check.gravity))
    return problems


def _findings(
    check: Check, problems: list[Problem], is_explained: PerOutput, looked: PerSystemAndSegment, texts: Texts
) -> Iterator[Findings]:
    """The check's findings, and apart from them any that a failing check gave as hints."""

    def findings(name: str, label: str, kind: Kind, own: list[Problem]) -> Findings:
        shown = [problem for problem in own if not is_explained[problem.output]]
        gravity, sets_risk = worst_gravity(shown, texts), name == check.name and check.risk_group is not RiskGroup.NONE
        return Findings(
            name=name,
            label=label,
            kind=kind,
            problems=shown,
            gravity=gravity,
            looked=looked,
            risk_features={check.risk_group.value: gravity > 0} if sets_risk else {},
            explained=worst_gravity([problem for problem in own if is_explained[problem.output]], texts) > 0,
        )

    if not check.is_failure:
        yield findings(check.name, check.label, Kind.HINT, problems)
        return
    yield findings(check.name, check.label, Kind.CHECK, [problem for problem in problems if not problem.is_hint])
    if hints := [problem for problem in problems if problem.is_hint]:
        yield findings(check.name + HINT_SUFFIX, f"{check.label}, perhaps", Kind.HINT, hints)
