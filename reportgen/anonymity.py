"""Renames a run's systems for blind review, before any stage sees the real names."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import TypeVar

from reportgen.ngrams.review import fingerprint
from reportgen.read.run import Run

Value = TypeVar("Value")


def aliases_for(runs: Sequence[Run]) -> dict[str, str]:
    """Real name -> alias, the same in every run.

    Lettered by a hash of the output, so neither the names nor their order shows through.
    """
    hashes = {name: fingerprint(outputs) for run in runs for name, outputs in run.systems.items()}
    return {name: f"System {_letters(place)}" for place, name in enumerate(sorted(hashes, key=hashes.__getitem__))}


def without_names(text: str, aliases: Mapping[str, str]) -> str:
    """For a title or a run's name. A name of one letter would be found in ordinary words, such as 'a'."""
    by_lower = {name.lower(): alias for name, alias in aliases.items() if len(name) > 1}
    names = "|".join(map(re.escape, sorted(by_lower, key=len, reverse=True))) or "(?!)"
    return re.sub(rf"(?i)(?<![^\W_])(?:{names})(?![^\W_])", lambda match: by_lower.get(match[0].lower(), "…"), text)


def _letters(place: int) -> str:
    return (_letters(place // 26 - 1) if place >= 26 else "") + chr(ord("A") + place % 26)


def anonymized(run: Run, aliases: Mapping[str, str]) -> Run:
    def renamed(by_system: Mapping[str, Value]) -> dict[str, Value]:
        return {alias: by_system[name] for name, alias in aliases.items() if name in by_system}

    # Notes put names in single quotes, also those of systems that were judged but are not in the run.
    quoted = re.compile("|".join([*(re.escape(f"'{name}'") for name in aliases), r"(?<!\w)'[^']+'(?!\w)"]))
    return replace(
        run,
        name=without_names(run.name, aliases),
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
