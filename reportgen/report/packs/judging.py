"""What the Judge view needs beyond the texts: where systems differ, their hashes, and the test's constants."""

import numpy as np

from reportgen.report.packs.encoding import pack
from reportgen.resources.stored import stamp
from reportgen.results import Results
from reportgen.run.fingerprint import fingerprint
from reportgen.run.judgements import EXPORT_KIND, EXPORT_VERSION
from reportgen.stats.sequential import PRIOR_WINS
from reportgen.stats.significance import ALPHA


def can_be_judged(results: Results) -> bool:
    return len(results.systems) > 1 and results.shows_text


def judging_pack(results: Results) -> dict[str, str]:
    if not can_be_judged(results):
        return {}
    outputs = results.run.systems.values()
    fields = {
        "stamp": stamp(EXPORT_KIND, EXPORT_VERSION),
        "systems": [{"name": name, "fingerprint": fingerprint(lines)} for name, lines in results.run.systems.items()],
        "seed": str(results.options.seed),
        "test": {"priorWins": PRIOR_WINS, "alpha": ALPHA},
    }
    # By the text itself: equal texts are separate outputs where their post-edits or their factors differ.
    first_alike = [list(map(texts.index, texts)) for texts in zip(*outputs, strict=True)]
    return {"judging": pack(fields, {"firstAlike": np.array(first_alike)})}
