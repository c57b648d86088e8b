"""A delivery's strings by what became of them since the baseline, and those that are not yet translated."""

from enum import StrEnum
from typing import NamedTuple

import numpy as np

from reportgen.checks.coverage import awaits_translation, is_blank, not_in_delivery
from reportgen.checks.findings import Findings, Gravity, worst_gravity
from reportgen.checks.running import CheckResults
from reportgen.compute.axes import PerSystem, PerSystemAndSegment
from reportgen.job import Job
from reportgen.run.model import Run
from reportgen.stages import Stages
from reportgen.text.distinct import Texts


class Fate(StrEnum):
    """A string may have several: one of its problems may be fixed while another is new."""

    NEW = "new"  # fails a check that the baseline's passes
    OPEN = "open"
    FIXED = "fixed"
    ADDED = "added"
    REMOVED = "removed"
    CHANGED = "changed"  # in the source
    PENDING = "pending"


Fates = dict[Fate, PerSystemAndSegment]


def string_fates(stages: Stages, checks: CheckResults) -> Fates:
    """Empty unless the run holds a program's strings. The baseline's own row has only PENDING."""
    run, baseline = stages.run, stages.options.baseline
    pending = awaits_translation(run)
    fates = {Fate.PENDING: pending} if pending.any() else {}
    if baseline is None or len(run.systems) == 1 or not (run.contexts or run.own_sources):
        return fates
    base = list(run.systems).index(baseline)
    now = np.array(list(checks.failed.values()))
    before = now[:, base, None]
    is_still_there = np.array([_is_unmended(checks.findings[name], stages.texts) for name in checks.failed])
    is_absent = not_in_delivery(run)
    sources = np.array([run.own_sources.get(name, [""] * run.segment_count) for name in run.systems], object)
    compared = {
        Fate.NEW: (now & ~before).any(axis=0),
        Fate.OPEN: (now & before).any(axis=0),
        # To delete a faulty translation is not to fix it.
        Fate.FIXED: (before & ~is_still_there).any(axis=0) & ~is_blank(run.systems.values()) & ~pending,
        Fate.ADDED: is_absent[base] & ~is_absent,
        Fate.REMOVED: ~is_absent[base] & is_absent,
        Fate.CHANGED: ~is_absent[base] & ~is_absent & (sources != sources[base]),
    }
    is_later = np.array([[name != baseline] for name in run.systems])
    return {fate: flags & is_later for fate, flags in compared.items()} | fates


def _is_unmended(found: Findings, texts: Texts) -> PerSystemAndSegment:
    """Also where a reviewer dismissed the problem, or a graver one hides it."""
    is_there = found.flagged | (worst_gravity(found.dismissed, texts) > 0)
    return is_there if found.explained is None else is_there | found.explained


def translated_counts(run: Run) -> PerSystem:
    """How many strings each system has for the checks to look at."""
    return (~(not_in_delivery(run) | awaits_translation(run))).sum(axis=1)


def segments_of(flags: PerSystemAndSegment, system: int) -> list[int]:
    return np.flatnonzero(flags[system]).tolist()


class CauseCount(NamedTuple):
    label: str
    gravity: Gravity
    strings: int


class LanguageCounts(NamedTuple):
    """The strings of one system in one of a project's languages."""

    language: str
    system: str
    baseline: str | None
    translated: int
    causes: dict[str, CauseCount]
    fates: dict[Fate, int]

    @property
    def failing(self) -> int:
        return sum(cause.strings for cause in self.causes.values())


def later_systems(job: Job) -> list[int]:
    """All but the baseline, unless that is the only one."""
    return [system for system, name in enumerate(job.run.systems) if name != job.options.baseline] or [0]


def count_language(job: Job, checks: CheckResults, fates: Fates, system: int) -> LanguageCounts:
    return LanguageCounts(
        language=job.run.name,
        system=list(job.run.systems)[system],
        baseline=job.options.baseline,
        translated=int(translated_counts(job.run)[system]),
        causes={
            name: CauseCount(cause.label, cause.gravity, strings)
            for name, cause in checks.causes.items()
            if (strings := int(cause.explains[system].sum()))
        },
        fates={fate: int(flags[system].sum()) for fate, flags in fates.items()},
    )
