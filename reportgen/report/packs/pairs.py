"""The packs about pairs of systems: what each breaks against the other, and what the Judge view needs."""

import json
from collections.abc import Sequence
from typing import Any

import numpy as np

from reportgen.export.change_reasons import change_reason
from reportgen.report.packs.encoding import pack
from reportgen.resources.stored import stamp
from reportgen.results import Results
from reportgen.run.fingerprint import fingerprint
from reportgen.run.judgements import EXPORT_KIND, EXPORT_VERSION
from reportgen.stats.changes import MOST_CHANGES, Change
from reportgen.stats.sequential import PRIOR_WINS
from reportgen.stats.significance import ALPHA

# A campaign has many pairs. The page's size allows the full lists only for a few.
_MOST_PACKED_CHANGES = 3000


def changes_pack(results: Results) -> dict[str, str]:
    """What each system breaks against each other one, for Compare and the filter `change`."""
    changes, featured = results.figures.changes, set(results.figures.featured_pair or ())
    most = _MOST_PACKED_CHANGES // max(len(changes), 1)

    def row(change: Change, worse: int, better: int) -> list[Any]:
        reasons = [change_reason(results, change, worse, better, is_fix) for is_fix in (False, True)]
        return [change.segments, change.evidence.value, *reasons]

    lists = {
        f"{worse} {better}": [
            row(change, worse, better) for change in own.listed[: MOST_CHANGES if {worse, better} == featured else most]
        ]
        for (worse, better), own in changes.items()
    }
    flags = {f"{worse} {better}": own.is_worse for (worse, better), own in changes.items()}
    return {"changes": pack({"lists": lists}, flags)}


def can_be_judged(results: Results) -> bool:
    return len(results.systems) > 1 and results.shows_text


def judging_pack(results: Results) -> dict[str, str]:
    """Where the systems' texts differ, their hashes, the judgements so far, and the sign test's constants."""
    if not can_be_judged(results):
        return {}
    outputs = results.run.systems.values()
    fingerprints = {name: fingerprint(lines) for name, lines in results.run.systems.items()}
    fields = {
        "stamp": stamp(EXPORT_KIND, EXPORT_VERSION),
        "systems": [{"name": name, "fingerprint": value} for name, value in fingerprints.items()],
        "judged": _judged_pairs(results.run.blind_exports, set(fingerprints.values())),
        "seed": str(results.options.seed),
        "test": {"priorWins": PRIOR_WINS, "alpha": ALPHA},
    }
    # Compares texts and not output numbers: equal texts are separate outputs where their post-edits or factors differ.
    first_alike = [list(map(texts.index, texts)) for texts in zip(*outputs, strict=True)]
    return {"judging": pack(fields, {"firstAlike": np.array(first_alike)})}


def _judged_pairs(exports: Sequence[str], fingerprints: set[str]) -> list[dict[str, Any]]:
    """What the exports say of this run's outputs. The systems' names stay behind, for --anonymize."""
    return [
        {
            "judge": pair["judge"],
            "revision": pair["revision"],
            **{side: {"fingerprint": pair[side]["fingerprint"]} for side in ("first", "second")},
            "judgements": [{"segment": each["segment"], "winner": each["winner"]} for each in pair["judgements"]],
        }
        for export in exports
        for pair in json.loads(export.rstrip("\x1a"))["pairs"]
        if {pair["first"]["fingerprint"], pair["second"]["fingerprint"]} <= fingerprints
    ]
