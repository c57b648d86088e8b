"""A run with its options settled and every file read: all that an analysis starts from."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from reportgen.exceptions import InputError, require_known
from reportgen.options.analysis import Options
from reportgen.options.declaration import Kind
from reportgen.resources.loading import Resources, read_resources
from reportgen.resources.review_sheet import require_sheets_fit
from reportgen.run.anonymize import aliases_for, anonymized, judge_aliases, judges_of, without_names
from reportgen.run.deliveries import as_deliveries
from reportgen.run.model import Run
from reportgen.run.normalize import normalized


@dataclass(frozen=True)
class Job:
    run: Run  # normalised and, if asked, anonymised
    options: Options
    resources: Resources
    aliases: Mapping[str, str]  # real name -> alias, under --anonymize
    judge_aliases: Mapping[str, str] = field(default_factory=dict)  # likewise

    def metrics_called(self, names: Sequence[str]) -> list[str]:
        """The metrics' names in this job, where --anonymize may have renamed the judges."""
        return [self.judge_aliases.get(name, name) for name in names]

    @property
    def files(self) -> list[Path]:
        """Everything that was read, so that nothing is written over it."""
        return [*self.run.files, *self.options.files]


def prepare_jobs(runs: Sequence[Run], keywords: Mapping[str, Any], unused_groups: Collection[str] = ()) -> list[Job]:
    """A job for each run. Keywords override its settings, and a system has one alias in all the runs."""
    settled = [Options.settled(keywords, run.settings) for run in runs]
    aliases = aliases_for(runs) if any(options.anonymize for options in settled) else {}
    judges = [judge for run in runs for judge in judges_of(run)]
    jobs = [
        prepare_job(run, _without_files(options, unused_groups), aliases if options.anonymize else {}, judges)
        for run, options in zip(runs, settled, strict=True)
    ]
    require_sheets_fit([job.resources.review for job in jobs])
    return jobs


def announcements(run: Run, keywords: Mapping[str, Any]) -> list[str]:
    """Warnings for the settings in a run folder that would run code or send text away."""
    return [
        f"{run.settings_file} sets {declared.flag} to {run.settings[name]!r}. --no-settings ignores that file."
        for name, declared in Options.declared().items()
        if declared.announced and run.settings.get(name) and keywords.get(name) is None
    ]


def _without_files(options: Options, groups: Collection[str]) -> Options:
    unused: dict[str, Any] = {
        declared.name: None
        for declared, _ in options.changed()
        if declared.group in groups and declared.kind in (Kind.INPUT_PATH, Kind.INPUT_PATHS)
    }
    return replace(options, **unused)


def prepare_job(run: Run, options: Options, aliases: Mapping[str, str], all_judges: Sequence[str]) -> Job:
    """Normalises and anonymises a run, and reads its resources. `all_judges` are those of every run."""
    if options.baseline is not None:
        require_known("--baseline system", options.baseline, run.systems)
    if aliases and options.checkpoints == "on":
        raise InputError("--checkpoints on would show which alias is which step. Leave out that or --anonymize.")
    run = as_deliveries(normalized(run, options), options.baseline)
    judges = judge_aliases(all_judges, aliases) if aliases else {}
    if aliases:
        run = anonymized(run, aliases, judges)
        title = options.title and without_names(options.title, aliases)
        options = replace(
            with_judges_renamed(options, judges), baseline=aliases.get(options.baseline or ""), title=title
        )
    return Job(run, options, read_resources(options, run), aliases, judges)


def with_judges_renamed(options: Options, judges: Mapping[str, str]) -> Options:
    rank_by = judges.get(options.rank_by or "", options.rank_by)
    return replace(options, rank_by=rank_by, metric=tuple(judges.get(name, name) for name in options.metric))
