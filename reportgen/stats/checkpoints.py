"""Systems that are the steps of one training, and where their gains end."""

import re
from collections import defaultdict
from collections.abc import Sequence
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


class Plateau(NamedTuple):
    """Where a metric levels off. `start` and `best` are system indices."""

    start: int  # the first checkpoint that no later one significantly beats
    best: int
    has_declined: bool  # the best is significantly better than the last


class Checkpoints(NamedTuple):
    systems: list[int]  # earliest first
    steps: list[float]  # for each of those; their places, from 1, where the names give none
    plateaus: dict[str, Plateau]  # by metric; only those that score every checkpoint


def find_checkpoints(standings: Standings, how: str) -> Checkpoints | None:
    """The systems that are checkpoints, or None. `how` is --checkpoints: auto, on or off."""
    steps, count = _steps_in_names(standings.systems), len(standings.systems)
    if how == "on" and len(steps) < count:
        steps = {system: system + 1 for system in range(count)}
    if how == "off" or len(steps) < (2 if how == "on" else FEWEST_CHECKPOINTS):
        return None
    has_step_word = _STEP_WORD.search(standings.systems[next(iter(steps))])
    if how == "auto" and not has_step_word and count - len(steps) > _MOST_OTHER_SYSTEMS:
        return None
    systems = sorted(steps, key=steps.__getitem__)
    plateaus = {
        metric.name: _plateau(standings, metric.name, systems)
        for metric in standings.headline_metrics
        if not np.isnan(standings.comparisons[metric.name].scores[systems]).any()
    }
    return Checkpoints(systems, [steps[system] for system in systems], plateaus)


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


def _plateau(standings: Standings, name: str, systems: list[int]) -> Plateau:
    found, sign = standings.comparisons[name], standings.metrics[name].sign
    start = next(own for place, own in enumerate(systems) if not found.beats[systems[place + 1 :], own].any())
    best = max(systems, key=lambda system: sign * found.scores[system])
    return Plateau(start, best, bool(found.beats[best, systems[-1]]))
