"""Renames a run's systems for blind review, before any stage sees the real names."""

import re
from collections.abc import Mapping
from dataclasses import replace
from typing import TypeVar

from reportgen.ngrams.review import fingerprint
from reportgen.read.run import Run

Value = TypeVar("Value")


def aliases_for(run: Run) -> dict[str, str]:
    """Real name -> alias. Lettered by a hash of the output, so neither the names nor their order shows through."""
    hashed = sorted(run.systems, key=lambda name: fingerprint(run.systems[name]))
    return {name: f"System {_letters(place)}" for place, name in enumerate(hashed)}


def _letters(place: int) -> str:
    return (_letters(place // 26 - 1) if place >= 26 else "") + chr(ord("A") + place % 26)


def anonymized(run: Run, aliases: Mapping[str, str]) -> Run:
    def renamed(by_system: Mapping[str, Value]) -> dict[str, Value]:
        return {alias: by_system[name] for name, alias in aliases.items() if name in by_system}

    # Notes put names in single quotes, also those of systems that were judged but are not in the run.
    quoted = re.compile("|".join([*(re.escape(f"'{name}'") for name in aliases), r"(?<!\w)'[^']+'(?!\w)"]))
    return replace(
        run,
        name="",
        systems=renamed(run.systems),
        human=renamed(run.human),
        scores={metric: renamed(by_system) for metric, by_system in run.scores.items()},
        post_edits=renamed(run.post_edits),
        nbest=renamed(run.nbest),
        system_annotations=renamed(run.system_annotations),
        rankings=[
            ranking._replace(better=aliases[ranking.better], worse=aliases[ranking.worse]) for ranking in run.rankings
        ],
        spans=[span._replace(system=aliases[span.system]) for span in run.spans],
        notes=[quoted.sub(lambda match: f"'{aliases.get(match[0][1:-1], '…')}'", note) for note in run.notes],
    )
