"""Reads and checks every run of a build before any is analysed, without holding more than one at a time."""

import argparse
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import NamedTuple

from reportgen.cli.check_gate import require_known_gates
from reportgen.cli.flags import announce_settings, command_options
from reportgen.cli.score_gate import require_baseline
from reportgen.exceptions import InputError, require_known
from reportgen.job import Job, prepare_job, with_judges_renamed
from reportgen.metrics.catalogue import require_metrics
from reportgen.options.analysis import Options
from reportgen.options.commands import CommandOptions
from reportgen.pipeline import available_metrics, is_large, output_size
from reportgen.report.site import folder_names
from reportgen.resources.review_sheet import require_sheets_fit
from reportgen.run.anonymize import aliases_for, judge_aliases, judges_of
from reportgen.run.model import Run
from reportgen.saving import Destinations
from reportgen.stats.significance import sample_count
from reportgen.stats.standings import documents_to_resample

Loader = Callable[[], Run]

_PROJECT_SITE = "report/"
# To load a language's dictionaries and write its page takes as long as to analyse about this much output.
_CHARACTERS_PER_LANGUAGE = 500_000


class RunTerms(NamedTuple):
    """What a build needs to know of one run, besides its job."""

    folder: str  # blank for the only run
    gates: CommandOptions  # each run is held to its own settings
    lacks_baseline: bool


class SharedTerms(NamedTuple):
    """What is the same for all the runs of a build."""

    destinations: Destinations
    # Of the bootstrap for the means over several runs.
    samples: int
    seed: int


class PlannedRun(NamedTuple):
    prepare: Callable[[], Job]
    terms: RunTerms


@dataclass(frozen=True, kw_only=True)
class Plan:
    runs: list[PlannedRun]
    options: Options  # as the command line alone gives them
    command: CommandOptions
    shared: SharedTerms
    maps_over_runs: bool  # and not over the blocks of each run in turn
    inputs: list[Path]
    aliases: Mapping[str, str]
    project: str  # its name, if the runs are the languages of one program


class _Outline(NamedTuple):
    """What must be known of all the runs before any can be prepared."""

    name: str
    systems: list[str]
    judges: list[str]
    options: Options
    gates: CommandOptions
    size: int
    project: str


def plan_build(loaders: Sequence[Loader], arguments: argparse.Namespace) -> Plan:
    is_alone = len(loaders) == 1
    lone_run = [loaders[0]()] if is_alone else []
    options, command = Options.settled(Options.picked_from(vars(arguments)), {}), command_options(arguments, lone_run)
    outlines = [_outline(load(), arguments) for load in loaders]
    if (project := outlines[0].project) and arguments.output is None:
        command = replace(command, output=_PROJECT_SITE)
    destinations = Destinations.of(command, _chosen_by_settings(arguments, lone_run))

    systems = dict.fromkeys(system for outline in outlines for system in outline.systems)
    if options.baseline is not None:
        require_known("--baseline system", options.baseline, systems)
    is_blind = any(outline.options.anonymize for outline in outlines)
    aliases = aliases_for(load() for load in loaders) if is_blind else {}
    judges = [judge for outline in outlines for judge in outline.judges]

    runs, names, inputs, reviews = [], [], [], []
    for load, outline in zip(loaders, outlines, strict=True):
        planned = _plan_run(load, outline, options.baseline, aliases, judges)
        job = planned.prepare()
        destinations.check_job(job)
        _check_demands(job, planned.terms.gates)
        names.append(job.run.name)
        inputs += job.files
        reviews.append(job.resources.review)
        runs.append(_holding(job, planned) if is_alone else planned)
    require_sheets_fit(reviews)
    folders = [""] if is_alone else folder_names(names)
    destinations.check_paths(folders, inputs)
    runs = [
        planned._replace(terms=planned.terms._replace(folder=folder))
        for planned, folder in zip(runs, folders, strict=True)
    ]
    return Plan(
        runs=[
            _called_after_folder(run) if names.count(name) > 1 else run for run, name in zip(runs, names, strict=True)
        ],
        options=with_judges_renamed(options, judge_aliases(judges, aliases)) if options.anonymize else options,
        command=command,
        shared=SharedTerms(destinations, sample_count(options, len(systems)), options.seed),
        maps_over_runs=_maps_over_runs(outlines, options),
        inputs=inputs,
        aliases=aliases,
        project=project,
    )


def _outline(run: Run, arguments: argparse.Namespace) -> _Outline:
    announce_settings(run, arguments)
    options = Options.settled(Options.picked_from(vars(arguments)), run.settings)
    return _Outline(
        run.name,
        list(run.systems),
        judges_of(run),
        options,
        command_options(arguments, [run]),
        output_size(run),
        run.project,
    )


def _maps_over_runs(outlines: Sequence[_Outline], options: Options) -> bool:
    """True if the runs are worth sharing out, small enough to be in memory together, and agree on workers."""
    if len(outlines) == 1 or any(is_large(outline.size) for outline in outlines):
        return False
    if any((each.options.jobs, each.options.scheduler) != (options.jobs, options.scheduler) for each in outlines):
        return False
    return bool(options.scheduler) or is_large(
        sum(each.size + _CHARACTERS_PER_LANGUAGE * bool(each.project) for each in outlines)
    )


def _plan_run(
    load: Loader, outline: _Outline, baseline: str | None, aliases: Mapping[str, str], judges: Sequence[str]
) -> PlannedRun:
    lacks_baseline = baseline is not None and baseline not in outline.systems
    if lacks_baseline and outline.gates.fail_if_worse:  # a gate that could not look must not pass
        raise InputError(
            f"--fail-if-worse cannot judge {outline.name}, which lacks the baseline '{baseline}'. "
            "Add its output, or leave that run out."
        )
    options = replace(outline.options, baseline=None) if lacks_baseline else outline.options
    own_aliases = aliases if options.anonymize else {}
    return PlannedRun(
        lambda: prepare_job(load(), options, own_aliases, judges), RunTerms("", outline.gates, lacks_baseline)
    )


def _holding(job: Job, planned: PlannedRun) -> PlannedRun:
    """Keeps the job that was already read. A lone run's files may be pipes, which can be read only once."""
    return planned._replace(prepare=lambda: job)


def _called_after_folder(planned: PlannedRun) -> PlannedRun:
    """Renames a run after its folder, so that runs of one name get distinct messages and captions."""

    def prepare() -> Job:
        job = planned.prepare()
        return replace(job, run=replace(job.run, name=planned.terms.folder))

    return planned._replace(prepare=prepare)


def _check_demands(job: Job, gates: CommandOptions) -> None:
    """Refuses metrics and gates that the run cannot serve, before any run is analysed."""
    require_baseline(gates.fail_if_worse, job)
    named = [*job.metrics_called(gates.fail_if_worse), *job.options.metric, *filter(None, [job.options.rank_by])]
    require_metrics(named, job, available_metrics(job))
    require_known_gates(gates.fail_on, job)
    documents_to_resample(job.run, job.options)


def _chosen_by_settings(arguments: argparse.Namespace, lone_run: Sequence[Run]) -> dict[str, Path]:
    """The options whose values `command_options` takes from a reportgen.toml, and that file."""
    given = CommandOptions.picked_from(vars(arguments))
    return {
        name: run.settings_file
        for run in lone_run
        for name in CommandOptions.picked_from(run.settings)
        if run.settings_file is not None and name not in given
    }
