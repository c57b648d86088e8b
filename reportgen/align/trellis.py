"""The weighted edit-distance trellis that TER and TERp share.

Cell [i, j] aligns the first i output words, in their current order, with the first j reference words. Costs are
doubles summed left to right and compared exactly, as in the original TERp, where rounding settles some ties.
"""

from typing import NamedTuple

import numpy as np

from reportgen.align.scripts import DELETION, INSERTION, PHRASE
from reportgen.compute.arrays import Array
from reportgen.compute.jit import routine, unsigned

# Bounds are sums in another order than the costs they bound, so they get room for rounding.
_ROUNDING = 1e-7
# Columns of `Problem.phrases`; the output side's words follow.
REF_START, REF_LENGTH, HYP_LENGTH, FIRST_WORD = range(4)


class Problem(NamedTuple):
    """One output and one reference. Output words are indexed by their place as written."""

    words: Array
    diagonal: Array  # [output word, reference word] -> cost of aligning the two
    insertion: float
    deletion: float
    # Row i may use the cells low[i] <= j < high[i].
    low: Array
    high: Array
    phrases: Array
    phrase_costs: Array


@routine
def phrase_fits(phrases: Array, phrase: int, words: Array, order: Array, start: int) -> bool:
    length = phrases[phrase, HYP_LENGTH]
    if start < 0 or start + length > len(order):
        return False
    matched = 0
    while matched < length and words[order[start + matched]] == phrases[phrase, FIRST_WORD + matched]:
        matched += 1
    return matched == length


@routine
def fill_forward(problem: Problem, order: Array, table: Array, after_row: int) -> None:
    """Recompute the rows below `after_row`. Cells outside the rows' limits must hold infinity."""
    words, diagonal, insertion, deletion, low, high, phrases, phrase_costs = problem
    for i in range(after_row + 1, len(order) + 1):
        word = unsigned(order[i - 1])
        row, above = unsigned(i), unsigned(i - 1)
        one, first, end = unsigned(1), unsigned(max(low[i], 1)), unsigned(high[i])
        if low[i] == 0:
            table[i, 0] = table[i - 1, 0] + insertion
        for j in range(first, end):
            table[row, j] = min(table[above, j - one] + diagonal[word, j - one], table[above, j] + insertion)
        for phrase in range(len(phrases)):
            start = i - phrases[phrase, HYP_LENGTH]
            last_word = phrases[phrase, FIRST_WORD + phrases[phrase, HYP_LENGTH] - 1]
            if last_word == words[word] and phrase_fits(phrases, phrase, words, order, start):
                ref_end = phrases[phrase, REF_START] + phrases[phrase, REF_LENGTH]
                offer = table[start, phrases[phrase, REF_START]] + phrase_costs[phrase]
                table[i, ref_end] = min(table[i, ref_end], offer)
        left = table[row, first - one]
        for j in range(first, end):
            left = min(table[row, j], left + deletion)
            table[row, j] = left


@routine
def fill_backward(problem: Problem, order: Array, table: Array, before_row: int) -> None:
    """Recompute the cheapest way from each cell above `before_row` to the end, without phrases or row limits."""
    diagonal, insertion, deletion = problem.diagonal, problem.insertion, problem.deletion
    one, last = unsigned(1), unsigned(table.shape[1] - 1)
    for i in range(before_row - 1, -1, -1):
        word, row, below = unsigned(order[i]), unsigned(i), unsigned(i + 1)
        for j in range(last):
            table[row, j] = min(table[below, j + one] + diagonal[word, j], table[below, j] + insertion)
        right = table[below, last] + insertion
        table[row, last] = right
        for step in range(last):
            j = last - one - step
            right = min(table[row, j], right + deletion)
            table[row, j] = right


@routine
def place_before_shift(place: int, start: int, length: int, target: int) -> int:
    """Where the word at `place` stood before the block at `start` moved to `target`."""
    if target <= place < target + length:
        return start + place - target
    if start <= place < target:
        return place + length
    if target + length <= place < start + length:
        return place - length
    return place


@routine
def _rest_bound(row: int, start: int, length: int, target: int, insertion: float, deletion: float) -> tuple[int, float]:
    """A row of the unshifted backward table and a discount that together bound the shifted output's remaining cost.

    Taking a word out of an output costs at most a deletion, and putting one in at most an insertion.
    """
    end = max(start, target) + length
    if row >= end:
        return row, 0.0
    if target > start:
        return (row + length, length * deletion) if row <= target else (end, (end - row) * deletion)
    if row < target + length:
        return target, length * insertion + (target + length - row) * deletion
    return row - length, length * insertion


@routine
def cost_after_shift(
    problem: Problem,
    order: Array,
    forward: Array,
    backward: Array,
    shift: tuple[int, int, int],
    limit: float,
    cells: Array,
) -> float:
    """The exact cost after a shift if it is within `limit`, else something larger. Knows no phrases.

    Only cells that could still end within the limit are computed: a few in each row, and soon none for a bad shift.
    """
    diagonal, insertion, deletion, low, high = (
        problem.diagonal,
        problem.insertion,
        problem.deletion,
        problem.low,
        problem.high,
    )
    start, length, target = shift
    row = min(start, target)
    rest, discount = _rest_bound(row, start, length, target, insertion, deletion)
    first, last = low[row], high[row] - 1
    while first <= last and forward[row, first] + backward[rest, first] > limit + discount + _ROUNDING:
        first += 1
    while first <= last and forward[row, last] + backward[rest, last] > limit + discount + _ROUNDING:
        last -= 1
    for j in range(first, last + 1):
        cells[j] = forward[row, j]

    while first <= last and row < len(order):
        word = order[place_before_shift(row, start, length, target)]
        row += 1
        rest, discount = _rest_bound(row, start, length, target, insertion, deletion)
        ceiling = limit + discount + _ROUNDING
        j = max(first, low[row])
        corner = cells[j - 1] if first < j <= last + 1 else np.inf
        left, above_last = np.inf, last
        first, last = high[row], -1
        while j < high[row]:
            above = cells[j] if j <= above_last else np.inf
            left = min(above + insertion, left + deletion)
            if j > 0:
                left = min(left, corner + diagonal[word, j - 1])
            cells[j], corner = left, above
            if left + backward[rest, j] <= ceiling:
                first, last = min(first, j), j
            elif j > above_last:
                break
            j += 1
    return cells[last] if first <= last and last == forward.shape[1] - 1 else np.inf


@routine
def trace_back(
    problem: Problem, order: Array, table: Array, relations: Array, operation_of: Array, columns: Array
) -> int:
    """Write the best alignment at the end of `columns` and return where it starts.

    Ties go to a phrase, the diagonal, a one-word phrase, an insertion and a deletion, in that order.
    """
    words, diagonal, insertion, _, _, _, phrases, phrase_costs = problem
    i, j = len(order), table.shape[1] - 1
    column = len(columns)
    while i > 0 or j > 0:
        hyp_length, ref_length = 0, 0
        for phrase in range(len(phrases)):
            lengths = (phrases[phrase, HYP_LENGTH], phrases[phrase, REF_LENGTH])
            if (
                phrases[phrase, REF_START] + lengths[1] == j
                and (lengths[0] > hyp_length or (lengths[0] == hyp_length and lengths[1] > ref_length))
                and phrase_fits(phrases, phrase, words, order, i - lengths[0])
                and table[i - lengths[0], j - lengths[1]] + phrase_costs[phrase] == table[i, j]
            ):
                hyp_length, ref_length = lengths
        on_diagonal = i > 0 and j > 0 and table[i - 1, j - 1] + diagonal[order[i - 1], j - 1] == table[i, j]
        if hyp_length + ref_length > (2 if on_diagonal else 0):
            operation = PHRASE
        elif on_diagonal:
            operation, hyp_length, ref_length = operation_of[relations[order[i - 1], j - 1]], 1, 1
        elif i > 0 and (j == 0 or table[i - 1, j] + insertion == table[i, j]):
            operation, hyp_length, ref_length = INSERTION, 1, 0
        else:
            operation, hyp_length, ref_length = DELETION, 0, 1
        column -= 1
        columns[column, 0], columns[column, 1], columns[column, 2] = operation, hyp_length, ref_length
        i, j = i - hyp_length, j - ref_length
    return column
