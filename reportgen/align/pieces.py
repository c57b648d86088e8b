"""The bounded search for runaway segments: cut the pair into pieces and align each on its own."""

from dataclasses import dataclass

import numpy as np

from reportgen.align.all_paths import MATCHED, UNPAIRED, all_paths
from reportgen.compute.arrays import Array, Ragged, offsets_of

# A pair is cut only if its trellis is larger than that of 1,000 words against 1,000.
RUNAWAY_CELLS = 1_000_000
_PIECE_STEPS = 150


@dataclass(frozen=True)
class Pieces:
    """Pairs of output and reference, with each very long pair cut into several rows."""

    hyps: Ragged
    refs: Ragged
    of_pair: Ragged

    @property
    def is_cut(self) -> Array:
        return self.of_pair.lengths > 1

    def merged(self, by_piece: Ragged) -> Ragged:
        return Ragged(by_piece.values, by_piece.offsets[self.of_pair.offsets])

    def starts(self, side: Ragged) -> Array:
        """Where each piece of `hyps` or `refs` begins within its pair."""
        return side.offsets[:-1] - side.offsets[self.of_pair.offsets[:-1]][self.of_pair.rows]


def cut_runaways(hyps: Ragged, refs: Ragged) -> Pieces:
    counts = np.ones(len(hyps), np.int64)
    hyp_cuts, ref_cuts = [hyps.offsets], [refs.offsets]
    for row in np.flatnonzero(hyps.lengths * refs.lengths > RUNAWAY_CELLS).tolist():
        cuts = np.array(_cut_points(hyps.between(row, row + 1), refs.between(row, row + 1)))
        counts[row] += len(cuts)
        hyp_cuts.append(hyps.offsets[row] + cuts[:, 0])
        ref_cuts.append(refs.offsets[row] + cuts[:, 1])
    return Pieces(
        Ragged(hyps.values, np.sort(np.concatenate(hyp_cuts))),
        Ragged(refs.values, np.sort(np.concatenate(ref_cuts))),
        Ragged(np.arange(counts.sum()), offsets_of(counts)),
    )


def _cut_points(hyp: Ragged, ref: Ragged) -> list[tuple[int, int]]:
    """Where to cut a long pair: on its plain edit path, so that only shifts and links across a cut are lost."""
    paths = all_paths(hyp, ref)
    hyp_steps, ref_steps = [*paths.hyp_steps.tolist(), MATCHED], [*paths.ref_steps.tolist(), MATCHED]
    cuts = []
    i = j = steps = 0
    while i < len(hyp.values) or j < len(ref.values):
        at_match = hyp_steps[i] == ref_steps[j] == MATCHED
        if steps >= (_PIECE_STEPS if at_match else 2 * _PIECE_STEPS):
            cuts.append((i, j))
            steps = 0
        if hyp_steps[i] == UNPAIRED:
            i += 1
        elif ref_steps[j] == UNPAIRED:
            j += 1
        else:
            i, j = i + 1, j + 1
        steps += 1
    return cuts
