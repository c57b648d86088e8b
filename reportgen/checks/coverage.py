"""Which outputs the checks can see, where a run's own texts leave gaps."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

import numpy as np

from reportgen.checks.findings import Problem, systems_with
from reportgen.compute.axes import PerSystemAndSegment
from reportgen.run.model import Run, Standard
from reportgen.stages import Stages
from reportgen.text.distinct import Texts


def is_blank(lines_by_system: Iterable[Iterable[str]]) -> PerSystemAndSegment:
    return np.array([[not line.strip() for line in lines] for lines in lines_by_system])


def not_in_delivery(run: Run) -> PerSystemAndSegment:
    """The strings that a system's own file does not have: added after the baseline, or removed since."""
    return is_blank(run.own_sources.get(name, "-" * run.segment_count) for name in run.systems)


def awaits_translation(run: Run) -> PerSystemAndSegment:
    """The strings that a delivery has not translated yet. The program shows their source, so they are no fault."""
    return np.array([run.pending.get(name, [False] * run.segment_count) for name in run.systems], bool)


def of_another_source(run: Run) -> PerSystemAndSegment:
    """The outputs that translate another version of their string than the run's source, such as the baseline's."""
    differs = np.zeros((len(run.systems), run.segment_count), bool)
    for system, name in enumerate(run.systems):
        if name in run.own_sources and run.source:
            differs[system] = [
                own not in ("", given) for own, given in zip(run.own_sources[name], run.source, strict=True)
            ]
    return differs


def awaits_post_edit(run: Run) -> PerSystemAndSegment:
    """The outputs that have no post-edit yet, in a run that has no other reference. Each is its own reference."""
    if run.standard is not Standard.POST_EDITS:
        return np.zeros((len(run.systems), run.segment_count), bool)
    return is_blank(run.post_edits[name] for name in run.systems)


def against_source(stages: Stages, system: str, segments: list[int]) -> Stages:
    """Some of one system's outputs as a run of their own, with only the source."""
    run = stages.run
    codes = {system: [run.inline_codes[system][segment] for segment in segments]} if system in run.inline_codes else {}
    part = Run(
        [],
        {system: [run.systems[system][segment] for segment in segments]},
        [run.text_at("src", system, segment) for segment in segments],
        ids=run.ids and [run.ids[segment] for segment in segments],
        inline_codes=codes,
        contexts=run.contexts and [run.contexts[segment] for segment in segments],
    )
    options = replace(stages.options, lang=stages.options.lang or stages.language.code, baseline=None)
    return Stages(replace(stages.job, run=part, options=options), stages.workers)


def without(problems: Iterable[Problem], is_exempt: PerSystemAndSegment, texts: Texts) -> Iterator[Problem]:
    """The problems of the other outputs. One that exempt and other systems share is repeated for each of the others."""
    has_exempt_system = np.asarray(is_exempt.any(axis=0))
    for problem in problems:
        segment = texts.output_segment[problem.output]
        if not has_exempt_system[segment]:
            yield problem
            continue
        systems = systems_with(problem, texts)
        kept = [system for system in systems if not is_exempt[system, segment]]
        yield from [problem] if kept == systems else (problem._replace(system=system) for system in kept)
