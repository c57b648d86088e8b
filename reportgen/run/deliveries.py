"""Two deliveries of a program's strings, each with its own source: the baseline, and a later one."""

from copy import copy

from reportgen.run.model import Run
from reportgen.wording import counted, prose_list

_WITHOUT_BASELINE = (
    "The files do not have the same strings, and a string that one lacks counts as blank output. "
    "If one is an earlier delivery, name it with --baseline."
)


def as_deliveries(run: Run, baseline: str | None, may_name_keys: bool) -> Run:
    """A copy whose source is the later delivery's, with a note of the strings that were added, removed or changed.

    Without a baseline the files are rivals, and one that lacks a string has failed to translate it.
    """
    if not run.own_sources or run.source is None:
        return run
    new = copy(run)
    if baseline is None:
        new.own_sources = {}
        new.notes = [*run.notes, _WITHOUT_BASELINE]
        return new
    later = [lines for name, lines in run.own_sources.items() if name != baseline]
    new.source = [next(filter(None, own), given) for given, *own in zip(run.source, *later, strict=True)]
    new.notes = [*run.notes, *_change_notes(run, baseline, may_name_keys)]
    return new


def _change_notes(run: Run, baseline: str, may_name_keys: bool) -> list[str]:
    if baseline not in run.own_sources:
        return []
    notes = []
    for name, sources in run.own_sources.items():
        changes: dict[str, list[str]] = {"adds": [], "removes": [], "changes the source of": []}
        for key, before, now in zip(run.ids or (), run.own_sources[baseline], sources, strict=False):
            if before != now:
                changes["adds" if not before else "removes" if not now else "changes the source of"].append(key)
        notes += [
            f"Against '{baseline}', '{name}' {verb} {counted(len(keys), 'string')}"
            + (f": {prose_list(keys)}." if may_name_keys else ".")
            for verb, keys in changes.items()
            if keys
        ]
    return notes
