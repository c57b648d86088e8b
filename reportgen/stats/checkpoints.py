"""Systems that are the steps of one training, and where their gains end."""

import re
from collections import defaultdict
from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from reportgen.stats.standings import Standings

FEWEST_CHECKPOINTS = 3

# As in ckpt-5000, step_12k, epoch2.5 and 1.5M.
_NUMBER = re.compile(r"(\d{1,18}(?:\.\d{1,9})?)(?:([kKM])(?![a-zA-Z]))?")
_WHOLE_NUMBER = re.compile(r"(\d{1,18})(?:([kKM])(?![a-zA-Z]))?")
# Among many other systems, rbmt1 to rbmt6 are a campaign's entries, unless their names say otherwise.
_MOST_OTHER_SYSTEMS = 2
_STEP_WORD = re.compile("step|ckpt|checkpoint|epoch|iter|update", re.IGNORECASE)
_SCALES = {"": 1, "k": 1e3, "K": 1e3, "M": 1e6}
# As in ckpt-final and checkpoint_last.
_FINAL_WORD = re.compile("(?<![a-z])(?:final|last|latest)(?![a-z])", re.IGNORECASE)
# These are chosen or averaged once the steps are known.
_DERIVED_WORD = re.compile("(?<![a-z])(?:best|avg|averaged?)(?![a-z])", re.IGNORECASE)


class Plateau(NamedTuple):
    """Where a metric levels off. `start` and `best` are system indices."""

    start: int  # the first checkpoint that no later one significantly beats
    best: int
    has_declined: bool  # the best is significantly better than the last


class Checkpoints(NamedTuple):
    systems: list[int]  # earliest first
    steps: list[float]  # for each of those; their places, from 1, where the names give none
    final: int | None  # the one that is named as the last in place of a step. It stands one interval after the others
    plateaus: dict[str, Plateau]  # by metric; only those that score every checkpoint


def find_checkpoints(standings: Standings, how: str) -> Checkpoints | None:
    """The systems that are checkpoints, or None. `how` is --checkpoints: auto, on or off."""
    names, count = standings.systems, len(standings.systems)
    steps = _steps_in_names(names)
    if (final := _final_checkpoint(names, steps)) is not None:
        *_, before, last = sorted(steps.values())
        steps[final] = 2 * last - before
    if how == "on" and len(steps) < count:
        steps, final = {system: place for place, system in enumerate(_training_order(names), 1)}, None
    if how == "off" or len(steps) < (2 if how == "on" else FEWEST_CHECKPOINTS):
        return None
    has_step_word = _STEP_WORD.search(names[next(iter(steps))])
    if how == "auto" and not has_step_word and count - len(steps) > _MOST_OTHER_SYSTEMS:
        return None
    systems = sorted(steps, key=steps.__getitem__)
    plateaus = {
        metric.name: _plateau(standings, metric.name, systems)
        for metric in standings.headline_metrics
        if not np.isnan(standings.comparisons[metric.name].scores[systems]).any()
    }
    return Checkpoints(systems, [steps[system] for system in systems], final, plateaus)


def _steps_in_names(names: Sequence[str]) -> dict[int, float]:
    """System -> step, for the largest family of names that differ in one number and in nothing else."""
    families: dict[tuple[object, ...], dict[int, float]] = defaultdict(dict)
    # The full stop of "v1.10" and "model.3000" is no decimal point, so whole numbers go first.
    for pattern in (_WHOLE_NUMBER, _NUMBER):
        for system, name in enumerate(names):
            for found in pattern.finditer(name):
                family = pattern, name[: found.start()], name[found.end() :]
                families[family][system] = float(found[1]) * _SCALES[found[2] or ""]
    distinct = [steps for steps in families.values() if len(set(steps.values())) == len(steps)]
    return max(distinct, key=len, default={})


def _final_checkpoint(names: Sequence[str], steps: Mapping[int, float]) -> int | None:
    """The system that is called like the numbered ones, but with a word such as 'final' for its number."""
    if len(steps) < 2:
        return None
    family = _words_of(names[next(iter(steps))])
    finals = (system for system, name in enumerate(names) if system not in steps and _FINAL_WORD.search(name))
    return next((system for system in finals if _words_of(_FINAL_WORD.sub("", names[system])) <= family), None)


def _words_of(name: str) -> set[str]:
    return set(re.findall(r"[^\W\d_]+", _NUMBER.sub(" ", name).casefold()))


def _training_order(names: Sequence[str]) -> list[int]:
    """Natural order, in which 2 comes before 10, unless the user chose an order. A final checkpoint comes last."""
    others = [name for name in names if not _FINAL_WORD.search(name)]
    # A folder and a shell's wildcard list files by the alphabet, which is nobody's choice.
    is_alphabetical = list(names) in (sorted(names), sorted(names, key=str.casefold))
    differ_only_in_numbers = len({_NUMBER.sub("", name) for name in others}) == 1
    if is_alphabetical or differ_only_in_numbers:
        others.sort(key=_natural_key)
    return [names.index(name) for name in (*others, *filter(_FINAL_WORD.search, names))]


def _natural_key(name: str) -> tuple[bool, bool, list[tuple[str, float]]]:
    """A name without a number, such as 'base', comes before the steps, and one such as 'ckpt-best' after them."""
    numbers = re.findall(rf"(\D*){_WHOLE_NUMBER.pattern}", name)
    parts = [(text.casefold(), float(digits) * _SCALES[scale]) for text, digits, scale in numbers]
    return bool(_DERIVED_WORD.search(name)), bool(parts), parts


def _plateau(standings: Standings, name: str, systems: list[int]) -> Plateau:
    found, sign = standings.comparisons[name], standings.metrics[name].sign
    start = next(own for place, own in enumerate(systems) if not found.beats[systems[place + 1 :], own].any())
    best = max(systems, key=lambda system: sign * found.scores[system])
    return Plateau(start, best, bool(found.beats[best, systems[-1]]))
