"""Clipped n-gram matches on integer arrays, for BLEU's words and chrF's characters."""

import numpy as np

from reportgen.compute.arrays import Array, Ragged
from reportgen.compute.jit import kernel, routine


def matches_with_each(hyps: Ragged, hyp_groups: Array, refs: Ragged, ref_groups: Array, orders: int) -> Array:
    """[(output, reference), order], for every output and reference of one group. Groups are given as offsets."""
    return _matches(hyps.values, hyps.offsets, hyp_groups, refs.values, refs.offsets, ref_groups, orders, False)


def matches_with_any(hyps: Ragged, hyp_groups: Array, refs: Ragged, ref_groups: Array, orders: int) -> Array:
    """[output, order], where an n-gram may match as often as it occurs in any one reference of the group."""
    return _matches(hyps.values, hyps.offsets, hyp_groups, refs.values, refs.offsets, ref_groups, orders, True)


def pair_up(hyp_groups: Array, ref_groups: Array) -> Ragged:
    """Output -> the references of its group."""
    return Ragged(np.arange(ref_groups[-1]), ref_groups).take(Ragged(np.arange(hyp_groups[-1]), hyp_groups).rows)


def ngram_totals(lengths: Array, orders: int) -> Array:
    return np.maximum(lengths[:, None] - np.arange(orders), 0)


@kernel
def _matches(
    hyps: Array, hyp_offsets: Array, hyp_groups: Array, refs: Array, ref_offsets: Array, ref_groups: Array,
    orders: int, merge: bool,
) -> Array:  # fmt: skip
    rows = 0
    for group in range(len(hyp_groups) - 1):
        rows += (hyp_groups[group + 1] - hyp_groups[group]) * (
            1 if merge else ref_groups[group + 1] - ref_groups[group]
        )
    matches, first_row = np.zeros((rows, orders), np.int64), 0
    for group in range(len(hyp_groups) - 1):
        first_ref, ref_count = ref_groups[group], ref_groups[group + 1] - ref_groups[group]
        tries = 1 if merge else ref_count
        for index in range(tries):
            end = first_ref + (ref_count if merge else index + 1)
            trie = _build_trie(refs, ref_offsets[first_ref + index : end + 1], orders)
            for hyp in range(hyp_groups[group], hyp_groups[group + 1]):
                row = first_row + (hyp - hyp_groups[group]) * tries + index
                _count_matches(hyps[hyp_offsets[hyp] : hyp_offsets[hyp + 1]], trie, hyp + 1, matches[row])
        first_row += (hyp_groups[group + 1] - hyp_groups[group]) * tries
    return matches


# A trie is an open hash table. An n-gram's key is its last symbol and the slot of the n-gram before that symbol.
_KEY, _ALLOWED, _SEEN, _SEEN_IN = range(4)


@routine
def _first_slot(key: int, size: int) -> int:
    return (key * 0x2545F4914F6CDD1D >> 40) & (size - 1)


@routine
def _build_trie(refs: Array, offsets: Array, orders: int) -> Array:
    size = 16
    while size < 2 * orders * (offsets[-1] - offsets[0]):
        size *= 2
    trie = np.zeros((size, 4), np.int64)
    for ref in range(len(offsets) - 1):
        for start in range(offsets[ref], offsets[ref + 1]):
            slot = size
            for index in range(start, min(start + orders, offsets[ref + 1])):
                key = (slot + 1) << 32 | refs[index]
                slot = _first_slot(key, size)
                while trie[slot, _KEY] != 0 and trie[slot, _KEY] != key:
                    slot = (slot + 1) & (size - 1)
                seen = trie[slot, _SEEN] + 1 if trie[slot, _SEEN_IN] == -1 - ref else 1
                trie[slot, _KEY], trie[slot, _SEEN], trie[slot, _SEEN_IN] = key, seen, -1 - ref
                trie[slot, _ALLOWED] = max(trie[slot, _ALLOWED], seen)
    return trie


@routine
def _count_matches(hyp: Array, trie: Array, stamp: int, matches: Array) -> None:
    size = len(trie)
    for start in range(len(hyp)):
        slot = size
        for order in range(min(len(matches), len(hyp) - start)):
            key = (slot + 1) << 32 | hyp[start + order]
            slot = _first_slot(key, size)
            while trie[slot, _KEY] != 0 and trie[slot, _KEY] != key:
                slot = (slot + 1) & (size - 1)
            if trie[slot, _KEY] == 0:
                break
            seen = trie[slot, _SEEN] + 1 if trie[slot, _SEEN_IN] == stamp else 1
            trie[slot, _SEEN], trie[slot, _SEEN_IN] = seen, stamp
            matches[order] += seen <= trie[slot, _ALLOWED]
