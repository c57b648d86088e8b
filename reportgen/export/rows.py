"""The tables that need no pandas (`systems`, `pairs` and `campaign`), and a row as a line of JSON."""

import json
import math
from collections.abc import Iterable, Iterator, Mapping
from itertools import combinations
from typing import Any

from reportgen.columns import RANK_COLUMNS, interval_columns
from reportgen.stats.campaign.figures import Campaign
from reportgen.stats.delivery import Fate, LanguageCounts
from reportgen.stats.standings import Standings

_RUN_COUNT = "runs"

_encode = json.JSONEncoder(ensure_ascii=False).encode
# Legal in JSON, but many readers take these for the ends of lines.
_LINE_BREAKS = {point: f"\\u{point:04x}" for point in (0x85, 0x2028, 0x2029)}


def _number(value: float) -> float | None:
    return None if math.isnan(value) else float(value)


def system_rows(standings: Standings) -> list[dict[str, Any]]:
    """The `systems` table: a row per system, best first, with each metric's score and 95% interval."""
    rows = []
    for system in standings.order:
        row: dict[str, Any] = {"system": standings.systems[system]}
        row |= {
            name: int(getattr(standings, name)[system]) if standings.rated[system] else None for name in RANK_COLUMNS
        }
        if len(standings.systems) == 1 and "terp" in standings.metrics:
            row["terrorcat"] = None  # it needs a rival, but the column is always there
        row |= {name: _number(found.scores[system]) for name, found in standings.comparisons.items()}
        for name, found in standings.comparisons.items():
            low, high = interval_columns(name)
            row |= {low: _number(found.low[system]), high: _number(found.high[system])}
        rows.append(row)
    return rows


def pair_rows(standings: Standings) -> list[dict[str, Any]]:
    """The `pairs` table: a row per pair and metric, the better-ranked system first. `delta` is a minus b."""
    merits = {name: metric.sign * metric.segment_scores.round(9) for name, metric in standings.metrics.items()}

    def outcomes(name: str, a: int, b: int) -> dict[str, int]:
        if duels := standings.metrics[name].duels:
            return {"wins": int(duels.wins[a, b]), "ties": int(duels.ties[a, b]), "losses": int(duels.wins[b, a])}
        own, other = merits[name][a], merits[name][b]
        return {"wins": int((own > other).sum()), "ties": int((own == other).sum()), "losses": int((own < other).sum())}

    return [
        {
            "system_a": standings.systems[a],
            "system_b": standings.systems[b],
            "metric": name,
            "delta": _number(found.delta[a, b]),
            "p": _number(found.p[a, b]),
            **outcomes(name, a, b),
        }
        for a, b in combinations(standings.order, 2)
        for name, found in standings.comparisons.items()
    ]


def campaign_lines(campaign: Campaign) -> Iterator[str]:
    """The `campaign` table as JSON Lines: a row per system, with its mean scores over the runs."""
    for system, count in campaign.run_counts.items():
        row: dict[str, object] = {"system": system, _RUN_COUNT: count}
        for metric, figures in campaign.metrics.items():
            # Imported scores may be called "runs".
            row[f"mean_{metric}" if metric == _RUN_COUNT else metric] = figures.own_means.get(system)
        yield json_line(row)


def language_rows(languages: Iterable[LanguageCounts]) -> Iterator[dict[str, object]]:
    """The `languages` table of a project. The counts against a baseline are null without one."""
    for own in languages:
        yield {
            "language": own.language,
            "system": own.system,
            "translated": own.translated,
            "untranslated": own.fates.get(Fate.PENDING, 0),
            "failing": own.failing,
            **{fate.value: own.fates.get(fate) for fate in Fate if fate is not Fate.PENDING},
        }


def json_line(row: Mapping[str, object]) -> str:
    line = _encode(row)
    return f"{line if line.isprintable() else line.translate(_LINE_BREAKS)}\n"
