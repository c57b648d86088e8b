"""Addicter's monolingual HMM: links equal lemmas one to one, preferring links that run in parallel."""

import math

import numpy as np

from reportgen.align.pieces import cut_runaways
from reportgen.compute.arrays import Array, Ragged
from reportgen.compute.jit import kernel, routine, signed, unsigned
from reportgen.compute.workers import Workers

UNLINKED = -1
BEAM = 25

_EPSILON = 0.001
_DECAY = 4.0


def link_lemmas(hyps: Ragged, refs: Ragged, workers: Workers) -> Ragged:
    """For each output token, the place of its reference token within the pair, or UNLINKED."""
    pieces = cut_runaways(hyps, refs)
    (links,) = workers.map_rows("Word links", _link_block, [pieces.hyps, pieces.refs])
    if pieces.is_cut.any():
        links += np.where(links == UNLINKED, 0, pieces.starts(pieces.refs)[pieces.hyps.rows]).astype(np.int32)
    return hyps.like(links)


def _link_block(hyps: Ragged, refs: Ragged) -> tuple[Array]:
    return (_link_rows(hyps.values, hyps.offsets, refs.values, refs.offsets),)


@routine
def scramble(value: int) -> int:
    """A well-mixed hash (SplitMix64), so that a set can be identified by the XOR of its members' hashes."""
    mixed = unsigned(value + 1) * unsigned(0x9E3779B97F4A7C15)
    mixed = (mixed ^ (mixed >> unsigned(30))) * unsigned(0xBF58476D1CE4E5B9)
    mixed = (mixed ^ (mixed >> unsigned(27))) * unsigned(0x94D049BB133111EB)
    return signed(mixed ^ (mixed >> unsigned(31)))


@routine
def best_slot(scores: Array, size: int) -> int:
    best = 0
    for slot in range(size):
        if scores[slot] > scores[best]:
            best = slot
    return best


@routine
def _worst_slot(scores: Array) -> int:
    worst, lowest = 0, scores[0]
    for slot in range(BEAM):
        if scores[slot] < lowest:
            worst, lowest = slot, scores[slot]
    return worst


@routine
def _slot_of(key: int, keys: Array, size: int) -> int:
    """-1 if no state has it."""
    for slot in range(size):
        if keys[slot] == key:
            return slot
    return -1


@kernel
def _link_rows(hyps: Array, hyp_offsets: Array, refs: Array, ref_offsets: Array) -> Array:
    links = np.empty(len(hyps), np.int32)
    for row in range(len(hyp_offsets) - 1):
        in_hyp = slice(hyp_offsets[row], hyp_offsets[row + 1])
        _link_pair(hyps[in_hyp], refs[ref_offsets[row] : ref_offsets[row + 1]], links[in_hyp])
    return links


@routine
def _transition_totals(ref_count: int) -> Array:
    """After each reference position, the log of the summed weights of all moves, staying unlinked included."""
    totals = np.empty(ref_count)
    for previous in range(ref_count):
        ahead = (1 - _DECAY ** float(previous + 1 - ref_count)) / (1 - 1 / _DECAY)
        behind = (1 - _DECAY ** float(-previous)) / (_DECAY * (_DECAY - 1))
        totals[previous] = math.log(1 + ahead + behind)
    return totals


@routine
def _link_pair(hyp: Array, ref: Array, links: Array) -> None:
    totals, from_start = _transition_totals(len(ref)), math.log(len(ref) + 1)
    choices, parents = np.zeros((len(hyp), BEAM), np.int64), np.zeros((len(hyp), BEAM), np.int64)
    # Two generations of states. States that have used the same reference words merge, as in the original.
    keys, scores, lasts = np.zeros((2, BEAM), np.int64), np.zeros((2, BEAM)), np.zeros((2, BEAM), np.int64)
    used = np.zeros((2 * BEAM, len(ref) // 64 + 1), np.int64)
    options = np.zeros(len(ref) + 2, np.int64)
    options[0] = lasts[0, 0] = UNLINKED
    size = signed(1)
    for i in range(len(hyp)):
        old, new = i % 2, 1 - i % 2
        matches = repeats = 0
        for j in range(len(ref)):
            options[matches + 1] = j
            matches += ref[j] == hyp[i]
        for word in hyp:
            repeats += word == hyp[i]
        # A lemma that the output has once must be linked if it can be.
        must_link = matches > 0 and repeats == 1
        emit_link = -math.log(matches if must_link else matches + _EPSILON)
        emit_unlinked = math.log(_EPSILON) + emit_link if matches else 0.0
        new_keys, new_scores, new_size = keys[new], scores[new], signed(0)
        # With one option, distinct states stay distinct, so there is no twin to search for.
        has_choice = matches > must_link
        # Once the beam is full: its worst state, and the score that a newcomer must beat.
        worst, bar = -1, -np.inf
        for state in range(size):
            last = lasts[old, state]
            before = scores[old, state] - (totals[last] if last >= 0 else from_start)
            for option in range(must_link, matches + 1):
                j = options[option]
                key, score = keys[old, state], before
                if j == UNLINKED:
                    score += emit_unlinked
                elif used[old * BEAM + state, j >> 6] >> (j & 63) & 1:
                    continue
                else:
                    key ^= scramble(j)
                    score += emit_link - (abs(j - last - 1) * math.log(_DECAY) if last >= 0 else 0.0)
                if score <= bar:
                    continue
                slot = _slot_of(key, new_keys, new_size) if has_choice else -1
                if slot < 0:
                    slot = new_size if new_size < BEAM else worst
                elif score <= new_scores[slot]:
                    continue
                new_keys[slot], new_scores[slot], choices[i, slot], parents[i, slot] = key, score, j, state
                new_size += slot == new_size
                if new_size == BEAM and (worst < 0 or slot == worst):
                    worst = _worst_slot(new_scores)
                    bar = new_scores[worst]
        size = new_size
        for state in range(size):
            j, parent = choices[i, state], parents[i, state]
            for part in range(used.shape[1]):
                used[new * BEAM + state, part] = used[old * BEAM + parent, part]
            lasts[new, state] = lasts[old, parent] if j == UNLINKED else j
            if j != UNLINKED:
                used[new * BEAM + state, j >> 6] |= 1 << (j & 63)
    state = best_slot(scores[len(hyp) % 2], size)
    for i in range(len(hyp) - 1, -1, -1):
        links[i], state = choices[i, state], parents[i, state]
