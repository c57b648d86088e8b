"""Which linked words are out of order, and four measures of how far a whole sentence is."""

from typing import Any

import numpy as np

from reportgen.align.hmm import BEAM, UNLINKED, best_slot, scramble
from reportgen.compute.arrays import Array, Ragged
from reportgen.compute.jit import kernel, routine, signed

# Bits of a word's order marks. CONTINUES joins a misplaced word to the one before it, as one phrase.
SHORT, LONG, CONTINUES = 1, 2, 4
ORDER_MEASURES = ("hamming", "kendall", "ulam", "spearman")

# The swap search takes a step per inversion, so a thoroughly scrambled text is left to the phrase method.
_MOST_INVERSIONS = 20_000


def order_block(links: Ragged, by_swaps: bool) -> tuple[Any, ...]:
    """Marks for each output token, [pair, measure], and whether the swap search was given up."""
    linked = links.values != UNLINKED
    sequences = links.where(linked)
    ranks = np.empty(len(sequences.values), np.int64)
    ranks[np.lexsort((sequences.values, sequences.rows))] = sequences.positions
    measures, inversions = _measure(ranks, sequences.offsets)
    places = links.positions[linked]
    found = _mark_phrases(ranks, places, sequences.offsets)
    bounded = by_swaps & (inversions > _MOST_INVERSIONS)
    if by_swaps:
        swapped = _mark_swaps(ranks, sequences.offsets, np.where(bounded, 0, inversions))
        found = np.where(bounded[sequences.rows], found, swapped)
    marks = np.zeros(len(links.values), np.uint8)
    marks[linked] = found
    return marks, measures, bounded


@kernel
def _measure(ranks: Array, offsets: Array) -> tuple[Array, Array]:
    """Hamming, Kendall and Ulam distances from 0 to 1, and Spearman's correlation."""
    measures, inversions = np.zeros((len(offsets) - 1, 4)), np.zeros(len(offsets) - 1, np.int64)
    rising = np.zeros(len(ranks), np.int64)  # the longest rising subsequence that ends at each word
    for row in range(len(inversions)):
        first, count = offsets[row], offsets[row + 1] - offsets[row]
        displaced = squares = longest = inverted = 0
        for i in range(first, first + count):
            displaced += ranks[i] != i - first
            squares += (ranks[i] - (i - first)) * (ranks[i] - (i - first))
            before = 0
            for earlier in range(first, i):
                inverted += ranks[earlier] > ranks[i]
                before = max(before, rising[earlier] * (ranks[earlier] < ranks[i]))
            rising[i] = before + 1
            longest = max(longest, rising[i])
        inversions[row], measures[row, 3] = inverted, 1.0
        if count > 1:
            measures[row, 0] = displaced / count
            measures[row, 1] = inverted / (count * (count - 1) / 2)
            measures[row, 2] = (count - longest) / (count - 1)
            measures[row, 3] = 1 - 6 * squares / (count * (count * count - 1))
    return measures, inversions


@kernel
def _mark_phrases(ranks: Array, places: Array, offsets: Array) -> Array:
    """Keep the most words in place and call the rest misplaced. Two words that only trade places are a short error."""
    marks = np.zeros(len(ranks), np.uint8)
    weight, previous = np.zeros(len(ranks), np.int64), np.zeros(len(ranks), np.int64)
    for row in range(len(offsets) - 1):
        first, end = offsets[row], offsets[row + 1]
        kept = -1
        for i in range(first, end):
            weight[i], previous[i], marks[i] = 0, -1, LONG
            for earlier in range(i - 1, first - 1, -1):
                # Of two equally long choices, the one that breaks fewer runs.
                offer = weight[earlier] + (earlier == i - 1 and ranks[earlier] + 1 == ranks[i])
                if ranks[earlier] < ranks[i] and offer > weight[i]:
                    weight[i], previous[i] = offer, earlier
            weight[i] += end - first
            if kept < 0 or weight[i] > weight[kept]:
                kept = i
        while kept >= 0:
            marks[kept], kept = 0, previous[kept]
        for i in range(first + 1, end):
            if (
                ranks[i - 1] == ranks[i] + 1
                and (marks[i - 1] == LONG) + (marks[i] == LONG) == 1
                and marks[i - 1] != SHORT
            ):
                marks[i - 1] = marks[i] = SHORT
        for i in range(first + 1, end):
            if marks[i] & marks[i - 1] & LONG and ranks[i] == ranks[i - 1] + 1 and places[i] == places[i - 1] + 1:
                marks[i] |= CONTINUES
    return marks


@kernel
def _mark_swaps(ranks: Array, offsets: Array, inversions: Array) -> Array:
    """The original's method: a run of one swap marks both words SHORT, a longer run the moved word LONG."""
    marks = np.zeros(len(ranks), np.uint8)
    for row in range(len(inversions)):
        first = offsets[row]
        swaps = _cheapest_swaps(ranks[first : offsets[row + 1]], inversions[row])
        words = np.arange(first, offsets[row + 1])
        step = 0
        while step < len(swaps):
            run = 1
            direction = swaps[step + 1] - swaps[step] if step + 1 < len(swaps) else 0
            while (
                abs(direction) == 1 and step + run < len(swaps) and swaps[step + run] == swaps[step] + run * direction
            ):
                run += 1
            if run == 1:
                marks[words[swaps[step]]] |= SHORT
                marks[words[swaps[step] + 1]] |= SHORT
            else:
                marks[words[swaps[step] + (direction < 0)]] |= LONG
            for place in swaps[step : step + run]:
                words[place], words[place + 1] = words[place + 1], words[place]
            step += run
    return marks


@routine
def _beam_slot(keys: Array, scores: Array, size: int, key: int, score: float) -> int:
    """Where a state goes in a beam of `size` states, or -1: only a strictly better one displaces another."""
    worst = 0
    for slot in range(size):
        if keys[slot] == key:
            return slot if score > scores[slot] else -1
        if scores[slot] < scores[worst]:
            worst = slot
    if size < BEAM:
        return size
    return worst if score > scores[worst] else -1


@routine
def _cheapest_swaps(ranks: Array, steps: int) -> Array:
    """A beam search for the adjacent swaps that sort `ranks`. Carrying the same word further is free."""
    count = len(ranks)
    places, parents = np.zeros((steps, BEAM), np.int64), np.zeros((steps, BEAM), np.int64)
    # Two generations of states. A run is the number of swaps in a row, negative when the word moves left.
    orders, keys = np.zeros((2 * BEAM, count), np.int64), np.zeros((2, BEAM), np.int64)
    costs, runs, scores = np.zeros((2, BEAM), np.int64), np.zeros((2, BEAM), np.int64), np.zeros((2, BEAM))
    for place in range(count):
        orders[0, place] = ranks[place]
    size = signed(1)
    for step in range(steps):
        old, new = step % 2, 1 - step % 2
        new_keys, new_scores, new_size = keys[new], scores[new], signed(0)
        for state in range(size):
            last, run = places[step - 1, state] if step else -9, runs[old, state]
            for place in range(count - 1):
                left, right = orders[old * BEAM + state, place], orders[old * BEAM + state, place + 1]
                if left < right:
                    continue
                direction = place - last
                carried = abs(direction) == 1 and (run == 1 or run * direction > 0)
                new_run, cost = (
                    ((abs(run) + 1) * direction, costs[old, state]) if carried else (1, costs[old, state] + 1)
                )
                # The pairs swapped so far identify the permutation.
                key = keys[old, state] ^ scramble(left * count + right) ^ scramble(-2 - place)
                key ^= scramble(-2 - last) if step else 0
                # Of equal costs, the longer run is pruned first.
                score = -cost - abs(new_run) / (count + 1)
                slot = _beam_slot(new_keys, new_scores, new_size, key, score)
                if slot >= 0:
                    new_keys[slot], new_scores[slot], costs[new, slot], runs[new, slot] = key, score, cost, new_run
                    places[step, slot], parents[step, slot] = place, state
                    new_size = max(new_size, slot + 1)
        size = new_size
        for state in range(size):
            row, place = new * BEAM + state, places[step, state]
            for index in range(count):
                orders[row, index] = orders[old * BEAM + parents[step, state], index]
            orders[row, place], orders[row, place + 1] = orders[row, place + 1], orders[row, place]
    swaps = np.zeros(steps, np.int64)
    state = best_slot(scores[steps % 2], size)
    for step in range(steps - 1, -1, -1):
        swaps[step], state = places[step, state], parents[step, state]
    return swaps
