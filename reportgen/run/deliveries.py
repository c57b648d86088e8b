"""A delivery of a program's strings: what it has not translated yet, and its source beside the baseline's."""

from copy import copy

from reportgen.run.model import Run
from reportgen.wording import absence_note

_WITHOUT_BASELINE = (
    "The files do not have the same strings, and a string that one lacks counts as blank output. "
    "If one is an earlier delivery, name it with --baseline."
)


def as_deliveries(run: Run, baseline: str | None) -> Run:
    """A copy whose source is the later delivery's, and which knows the strings that await translation.

    Without a baseline several files are rivals, and one that lacks a string has failed to translate it.
    """
    new = copy(run)
    if run.own_sources and baseline is None:
        new.own_sources = {}
        new.notes = [*run.notes, _WITHOUT_BASELINE]
    elif run.own_sources and run.source is not None:
        later = [lines for name, lines in run.own_sources.items() if name != baseline]
        new.source = [next(filter(None, own), given) for given, *own in zip(run.source, *later, strict=True)]
    if run.is_delivery and (baseline is not None or len(run.systems) == 1):
        new.pending = {name: _pending(run, name, baseline) for name in run.untranslated}
    elif run.is_delivery:
        new.notes = [*new.notes, *_absence_notes(run)]
    return new


def _absence_notes(run: Run) -> list[str]:
    return [
        absence_note(name, absent, run.segment_count)
        for name, flags in run.untranslated.items()
        if (absent := sum(flag and not line for flag, line in zip(flags, run.systems[name], strict=True)))
    ]


def _pending(run: Run, system: str, baseline: str | None) -> list[bool]:
    """The untranslated strings, except those that the baseline had translated from the same source. Those are lost."""
    was_untranslated = run.untranslated.get(baseline or "", [baseline is None] * run.segment_count)
    sources, earlier_sources = (run.own_sources.get(name or "", run.source or ()) for name in (system, baseline))
    strings = zip(run.untranslated[system], sources, earlier_sources, was_untranslated, strict=True)
    return [
        is_untranslated and bool(source) and (was_too or source != earlier_source)
        for is_untranslated, source, earlier_source, was_too in strings
    ]
