"""How much people changed each system's outputs, and what they changed most often."""

from collections import defaultdict
from typing import NamedTuple

import numpy as np

from reportgen.align.hmm import UNLINKED
from reportgen.compute.arrays import Array
from reportgen.compute.axes import PerSystemAndSegment
from reportgen.labels.words import WordLabels
from reportgen.metrics.metric import Metric
from reportgen.run.model import Run

EFFORTS = ("unchanged", "light", "heavy")
NO_POST_EDIT = -1
# In HTER. Up to one edit in four words, a sentence is commonly still quicker to mend than to write. It is a convention.
MOST_LIGHT_EDITING = 25

_CORRECTIONS_SHOWN = 10
_FEWEST_REPEATS = 2


class Editing(NamedTuple):
    effort: PerSystemAndSegment  # a place in EFFORTS, or NO_POST_EDIT
    counts: Array  # [system, effort]
    shares: Array  # likewise, in percent of the system's post-edited segments


class Correction(NamedTuple):
    wrote: str  # blank for a word that was added
    corrected: str  # blank for one that was removed
    segment_count: int


def measure_editing(run: Run, hter: Metric) -> Editing:
    """Sorts outputs into unchanged, lightly and heavily edited. HTER ignores case, so unchanged means equal text."""
    scores = hter.segment_scores
    effort = np.where(scores > MOST_LIGHT_EDITING, EFFORTS.index("heavy"), EFFORTS.index("light"))
    for system, (name, outputs) in enumerate(run.systems.items()):
        if name in run.post_edits:
            pairs = zip(outputs, run.post_edits[name], strict=True)
            effort[system, [output.split() == edit.split() for output, edit in pairs]] = EFFORTS.index("unchanged")
    effort[np.isnan(scores)] = NO_POST_EDIT
    counts = np.stack([(effort == place).sum(axis=1) for place in range(len(EFFORTS))], axis=1)
    return Editing(effort, counts, 100 * counts / np.maximum(counts.sum(axis=1, keepdims=True), 1))


def commonest_corrections(words: WordLabels, system: int) -> list[Correction]:
    """The words that post-editors changed most often. A word without an Addicter link was added or removed."""
    outputs, vocabulary = words.corpus.texts.output_of[system], words.corpus.vocabulary
    hyp, ref = (side.take(outputs) for side in words.pairs.both(vocabulary.word))
    links = words.addicter.links.take(outputs)
    is_linked = links.values != UNLINKED
    partners = ref.offsets[links.rows[is_linked]] + links.values[is_linked]
    nothing = len(vocabulary.word.names)
    became = np.full(len(hyp.values), nothing)
    became[is_linked] = ref.values[partners]
    is_added = np.ones(len(ref.values), bool)
    is_added[partners] = False
    is_changed = became != hyp.values

    segments: dict[tuple[int, int], set[int]] = defaultdict(set)
    changes = (values[is_changed].tolist() for values in (hyp.values, became, hyp.rows))
    for wrote, corrected, segment in zip(*changes, strict=True):
        segments[wrote, corrected].add(segment)
    for added, segment in zip(ref.values[is_added].tolist(), ref.rows[is_added].tolist(), strict=True):
        segments[nothing, added].add(segment)
    names = [*vocabulary.word.names, ""]
    found = [Correction(names[wrote], names[corrected], len(own)) for (wrote, corrected), own in segments.items()]
    found.sort(key=lambda each: (-each.segment_count, each))
    # Commas and articles come and go most often, and would crowd out the replaced words that tell more.
    replaced = [each for each in found if each.wrote and each.corrected][:_CORRECTIONS_SHOWN]
    others = [each for each in found if not (each.wrote and each.corrected)][:_CORRECTIONS_SHOWN]
    return [each for each in (*replaced, *others) if each.segment_count >= _FEWEST_REPEATS]
