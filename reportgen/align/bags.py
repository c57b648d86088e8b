"""Comparisons that ignore word order."""

import numpy as np

from reportgen.compute.arrays import Array, Ragged
from reportgen.compute.jit import kernel


def lacking(own: Ragged, other: Ragged, own_in_play: Array | None = None, other_in_play: Array | None = None) -> Array:
    """Left to right, each value in play uses up an equal one in the other side's row, or is lacking there."""
    own_in_play = np.ones(len(own.values), bool) if own_in_play is None else own_in_play
    other_in_play = np.ones(len(other.values), bool) if other_in_play is None else other_in_play
    stock = np.zeros(max(own.values.max(initial=0), other.values.max(initial=0)) + 1, np.int32)
    return _lacking(own.values, own.offsets, own_in_play, other.values, other.offsets, other_in_play, stock)


def support(asked: Ragged, asked_groups: Array, voters: Ragged, voter_groups: Array, votes: Array) -> Array:
    """For each value of `asked`, the summed votes of the rows of `voters` that have it, in the same group of rows."""
    size = int(max(asked.values.max(initial=0), voters.values.max(initial=0))) + 1
    return _support(asked.values, asked.offsets[asked_groups], voters.values, voters.offsets, voter_groups, votes, size)


def earlier_copies(values: Ragged) -> Array:
    """For each value, how many equal ones stand before it in its row."""
    return _earlier_copies(values.values, values.offsets, np.zeros(values.values.max(initial=0) + 1, np.int32))


@kernel
def _lacking(
    own: Array,
    own_offsets: Array,
    own_in_play: Array,
    other: Array,
    other_offsets: Array,
    other_in_play: Array,
    stock: Array,
) -> Array:
    found = np.zeros(len(own), np.bool_)
    for row in range(len(own_offsets) - 1):
        for index in range(other_offsets[row], other_offsets[row + 1]):
            stock[other[index]] += other_in_play[index]
        for index in range(own_offsets[row], own_offsets[row + 1]):
            if own_in_play[index]:
                found[index] = stock[own[index]] == 0
                stock[own[index]] -= not found[index]
        for index in range(other_offsets[row], other_offsets[row + 1]):
            stock[other[index]] = 0
    return found


@kernel
def _support(
    asked: Array, asked_bounds: Array, voters: Array, voter_offsets: Array, voter_groups: Array, votes: Array, size: int
) -> Array:
    found, totals, last_voter = np.zeros(len(asked)), np.zeros(size), np.zeros(size, np.int64)
    for group in range(len(voter_groups) - 1):
        for row in range(voter_groups[group], voter_groups[group + 1]):
            for index in range(voter_offsets[row], voter_offsets[row + 1]):
                if last_voter[voters[index]] != row + 1:
                    last_voter[voters[index]] = row + 1
                    totals[voters[index]] += votes[row]
        for index in range(asked_bounds[group], asked_bounds[group + 1]):
            found[index] = totals[asked[index]]
        for index in range(voter_offsets[voter_groups[group]], voter_offsets[voter_groups[group + 1]]):
            totals[voters[index]] = 0
    return found


@kernel
def _earlier_copies(values: Array, offsets: Array, seen: Array) -> Array:
    copies = np.zeros(len(values), np.int32)
    for row in range(len(offsets) - 1):
        for index in range(offsets[row], offsets[row + 1]):
            copies[index] = seen[values[index]]
            seen[values[index]] += 1
        for index in range(offsets[row], offsets[row + 1]):
            seen[values[index]] = 0
    return copies
