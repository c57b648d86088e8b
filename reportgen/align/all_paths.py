"""Unit-cost edit distance: one best path, and every trellis edge that lies on any best path."""

from typing import NamedTuple

import numpy as np

from reportgen.compute.arrays import Array, Ragged
from reportgen.compute.jit import kernel, routine, signed

# What a path does with a word. An unpaired word is an insertion or a deletion, by its side.
MATCHED, SUBSTITUTED, UNPAIRED = range(3)


class Paths(NamedTuple):
    distance: Array
    # The best path's step for each token.
    hyp_steps: Array
    ref_steps: Array
    # [token, step] -> how many edges of best paths treat the token so.
    hyp_edges: Array
    ref_edges: Array


def all_paths(hyps: Ragged, refs: Ragged) -> Paths:
    return Paths(*_all_paths(hyps.values, hyps.offsets, refs.values, refs.offsets))


@kernel
def _all_paths(
    hyps: Array, hyp_offsets: Array, refs: Array, ref_offsets: Array
) -> tuple[Array, Array, Array, Array, Array]:
    distance = np.zeros(len(hyp_offsets) - 1, np.int64)
    hyp_steps, ref_steps = np.zeros(len(hyps), np.uint8), np.zeros(len(refs), np.uint8)
    hyp_edges, ref_edges = np.zeros((len(hyps), 3), np.uint16), np.zeros((len(refs), 3), np.uint16)
    for row in range(len(distance)):
        in_hyp, in_ref = slice(hyp_offsets[row], hyp_offsets[row + 1]), slice(ref_offsets[row], ref_offsets[row + 1])
        table = _distances(hyps[in_hyp], refs[in_ref])
        distance[row] = table[-1, -1]
        _trace_one(table, hyps[in_hyp], refs[in_ref], hyp_steps[in_hyp], ref_steps[in_ref])
        _count_edges(table, hyps[in_hyp], refs[in_ref], hyp_edges[in_hyp], ref_edges[in_ref])
    return distance, hyp_steps, ref_steps, hyp_edges, ref_edges


@routine
def _distances(hyp: Array, ref: Array) -> Array:
    table = np.empty((len(hyp) + 1, len(ref) + 1), np.uint16)
    for j in range(len(ref) + 1):
        table[0, j] = j
    for i in range(len(hyp)):
        table[i + 1, 0] = left = i + 1
        for j in range(len(ref)):
            left = min(left + 1, min(signed(table[i, j]) + (hyp[i] != ref[j]), signed(table[i, j + 1]) + 1))
            table[i + 1, j + 1] = left
    return table


@routine
def _trace_one(table: Array, hyp: Array, ref: Array, hyp_steps: Array, ref_steps: Array) -> None:
    """Hjerson's choice: the diagonal, then a deletion, then an insertion."""
    i, j = len(hyp), len(ref)
    while i > 0 or j > 0:
        if i > 0 and j > 0 and table[i - 1, j - 1] + (hyp[i - 1] != ref[j - 1]) == table[i, j]:
            i, j = i - 1, j - 1
            hyp_steps[i] = ref_steps[j] = MATCHED if hyp[i] == ref[j] else SUBSTITUTED
        elif j > 0 and table[i, j - 1] + 1 == table[i, j]:
            j -= 1
            ref_steps[j] = UNPAIRED
        else:
            i -= 1
            hyp_steps[i] = UNPAIRED


@routine
def _count_edges(table: Array, hyp: Array, ref: Array, hyp_edges: Array, ref_edges: Array) -> None:
    """An edge is on a best path if it wastes nothing and leads to a cell that is on one."""
    # The last row in which each column was reached, for even and odd rows; 0 is never.
    reached = np.zeros((2, len(ref) + 1), np.int64)
    reached[len(hyp) % 2, len(ref)] = len(hyp) + 1
    for i in range(len(hyp), -1, -1):
        here, above = i % 2, 1 - i % 2
        for j in range(len(ref), -1, -1):
            if reached[here, j] != i + 1:
                continue
            if i > 0 and j > 0 and table[i - 1, j - 1] + (hyp[i - 1] != ref[j - 1]) == table[i, j]:
                step = MATCHED if hyp[i - 1] == ref[j - 1] else SUBSTITUTED
                hyp_edges[i - 1, step] += 1
                ref_edges[j - 1, step] += 1
                reached[above, j - 1] = i
            if i > 0 and table[i - 1, j] + 1 == table[i, j]:
                hyp_edges[i - 1, UNPAIRED] += 1
                reached[above, j] = i
            if j > 0 and table[i, j - 1] + 1 == table[i, j]:
                ref_edges[j - 1, UNPAIRED] += 1
                reached[here, j - 1] = i + 1


@kernel
def edit_distances(hyps: Array, hyp_offsets: Array, refs: Array, ref_offsets: Array) -> Array:
    distance = np.zeros(len(hyp_offsets) - 1, np.int64)
    for row in range(len(distance)):
        hyp, ref = hyps[hyp_offsets[row] : hyp_offsets[row + 1]], refs[ref_offsets[row] : ref_offsets[row + 1]]
        distance[row] = _distances(hyp, ref)[-1, -1]
    return distance
