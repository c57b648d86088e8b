"""Renames a run's systems for blind review, before any stage sees the real names."""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from string import ascii_uppercase
from typing import Any, TypeVar

from reportgen.run.fingerprint import fingerprint
from reportgen.run.judgements import JudgeError, with_each_error
from reportgen.run.model import KEYED_BY_SYSTEM, Run

Value = TypeVar("Value")

_FREE_TEXT_FIELDS = ("category", "explanation", "unplaced_quote")


def aliases_for(runs: Iterable[Run]) -> dict[str, str]:
    """System name -> alias ('System A'), the same in every run.

    Letters follow a hash of the output, so that neither the names nor their order shows through.
    """
    hashes = {name: fingerprint(outputs) for run in runs for name, outputs in run.systems.items()}
    return {name: f"System {_letters(place)}" for place, name in enumerate(sorted(hashes, key=hashes.__getitem__))}


def without_names(text: str, aliases: Mapping[str, str]) -> str:
    """Replaces system names in a text by their aliases. One-letter names stay: 'a' is also a word."""
    by_lower = {name.lower(): alias for name, alias in aliases.items() if len(name) > 1}
    names = "|".join(map(re.escape, sorted(by_lower, key=len, reverse=True))) or "(?!)"
    return re.sub(rf"(?i)(?<![^\W_])(?:{names})(?![^\W_])", lambda match: by_lower.get(match[0].lower(), "…"), text)


def judges_of(run: Run) -> list[str]:
    """The names of the run's imported metrics and outside judges."""
    return list(dict.fromkeys([*run.scores, *run.judge_errors]))


def judge_aliases(judges: Sequence[str], systems: Iterable[str]) -> dict[str, str]:
    """Judge -> alias. A system's name within a judge's becomes 'judge', since its letter would reveal it."""
    blanks = dict.fromkeys(systems, "judge")
    aliases: dict[str, str] = {}
    for judge in dict.fromkeys(judges):
        alias = without_names(judge, blanks)
        while alias != judge and alias in (*judges, *aliases.values()):
            alias += "+"
        aliases[judge] = alias
    return aliases


def _letters(place: int) -> str:
    """0 is A, 25 is Z, 26 is AA, and so on."""
    rounds, letter = divmod(place, len(ascii_uppercase))
    return (_letters(rounds - 1) if rounds else "") + ascii_uppercase[letter]


def anonymized(run: Run, aliases: Mapping[str, str], judges: Mapping[str, str]) -> Run:
    """A copy of the run with its systems and judges renamed everywhere, including in its warnings."""

    def renamed(by_system: Mapping[str, Value]) -> dict[str, Value]:
        return {alias: by_system[name] for name, alias in aliases.items() if name in by_system}

    def blind(error: JudgeError, *_: object) -> JudgeError:
        """Takes system names out of an error's text: a model may have been told whose output it judged."""
        said: dict[str, Any] = {name: without_names(getattr(error, name), aliases) for name in _FREE_TEXT_FIELDS}
        return error._replace(**said)

    in_notes = {**judges, **aliases}
    # Notes put names in single quotes, also those of systems that were judged but are not in the run.
    quoted = re.compile("|".join([*(re.escape(f"'{name}'") for name in aliases), r"(?<!\w)'[^']+'(?!\w)"]))
    by_system: dict[str, Any] = {name: renamed(getattr(run, name)) for name in KEYED_BY_SYSTEM}
    return replace(
        run,
        name=without_names(run.name, aliases),
        systems=renamed(run.systems),
        scores={judges[metric]: renamed(scores) for metric, scores in run.scores.items()},
        judge_errors={judges[judge]: renamed(own) for judge, own in with_each_error(run.judge_errors, blind).items()},
        # A judge's model may be one of the systems too.
        judge_origins={
            judges[judge]: origin._replace(model=without_names(origin.model, dict.fromkeys(aliases, "…")))
            for judge, origin in run.judge_origins.items()
            if judge in judges
        },
        rankings=[
            ranking._replace(better=aliases[ranking.better], worse=aliases[ranking.worse]) for ranking in run.rankings
        ],
        blind_judgements=[
            each._replace(better=aliases[each.better], worse=aliases[each.worse]) for each in run.blind_judgements
        ],
        spans=[span._replace(system=aliases[span.system]) for span in run.spans],
        notes=[quoted.sub(lambda match: f"'{in_notes.get(match[0][1:-1], '…')}'", note) for note in run.notes],
        **by_system,
    )
