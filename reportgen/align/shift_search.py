"""The greedy search of TER and TERp: make the best shift, realign, and repeat until no shift pays."""

import math
from typing import NamedTuple

import numpy as np

from reportgen.align.shift_candidates import (
    EQUAL,
    SAME_STEM,
    SYNONYMOUS,
    Standing,
    read_standing,
    ter_candidates,
    terp_candidates,
    unpack,
)
from reportgen.align.trellis import (
    FIRST_WORD,
    HYP_LENGTH,
    REF_LENGTH,
    REF_START,
    Problem,
    cost_after_shift,
    fill_backward,
    fill_forward,
    place_before_shift,
    trace_back,
)
from reportgen.compute.arrays import Array
from reportgen.compute.jit import kernel, routine, signed, unsigned

LONGEST_PHRASE = 12

# sacreBLEU's limits, which shape its scores.
_SACREBLEU_BAND = 25
_SACREBLEU_CANDIDATES = 1000
# Ours, which only degenerate text reaches.
_CANDIDATES_PER_ROUND = 1 << 16
_CELLS_PER_PAIR = 1_500_000_000


class Rules(NamedTuple):
    sacrebleu: bool  # its band, candidates and limits in place of TERp's
    insertion: float
    deletion: float
    shift: float
    # Indexed by the relation of two words.
    diagonal_cost: Array
    diagonal_operation: Array
    shift_relations: int
    shift_phrases: bool
    shift_reach: int


class Lexicon(NamedTuple):
    """Each word's stem, stop-word flag and synonyms, by its number."""

    stem: Array
    is_stop: Array
    synonyms: Array
    synonym_offsets: Array


class PhraseEntries(NamedTuple):
    """The output sides of a phrase table. Entries with the same reference side are adjacent."""

    words: Array
    offsets: Array
    costs: Array


@kernel
def search_rows(
    hyps: Array, hyp_offsets: Array, refs: Array, ref_offsets: Array, spans: Array, span_offsets: Array,
    rules: Rules, lexicon: Lexicon, entries: PhraseEntries,
) -> tuple[Array, Array, Array, Array, Array, Array, Array]:  # fmt: skip
    """Align each row. `spans` are the reference's phrases: (first word, length, first entry, end entry)."""
    rows = len(hyp_offsets) - 1
    costs, bounded = np.empty(rows), np.zeros(rows, np.bool_)
    orders = np.empty(len(hyps), np.int32)
    columns, column_offsets = np.empty((len(hyps) + len(refs), 3), np.uint8), np.zeros(rows + 1, np.int64)
    shifts, shift_offsets = np.empty((len(hyps), 3), np.int32), np.zeros(rows + 1, np.int64)
    marks = np.zeros(len(lexicon.stem), np.uint8)
    keys = np.empty(_CANDIDATES_PER_ROUND, np.int64)
    for row in range(rows):
        hyp, ref = hyps[hyp_offsets[row] : hyp_offsets[row + 1]], refs[ref_offsets[row] : ref_offsets[row + 1]]
        relations, diagonal = _relate(hyp, ref, rules.diagonal_cost, lexicon, marks)
        phrases, phrase_costs = _usable_phrases(hyp, spans[span_offsets[row] : span_offsets[row + 1]], entries, marks)
        low, high = _row_limits(len(hyp), len(ref), rules.sacrebleu)
        problem = Problem(hyp, diagonal, rules.insertion, rules.deletion, low, high, phrases, phrase_costs)
        stops = (_stop_flags(hyp, lexicon.is_stop), _stop_flags(ref, lexicon.is_stop))
        order = orders[hyp_offsets[row] : hyp_offsets[row + 1]]
        costs[row], found, shift_count, bounded[row] = _search(
            problem, relations, stops, rules, keys, order, shifts[shift_offsets[row] :]
        )
        for column in range(len(found)):
            for field in range(3):
                columns[column_offsets[row] + column, field] = found[column, field]
        column_offsets[row + 1] = column_offsets[row] + len(found)
        shift_offsets[row + 1] = shift_offsets[row] + shift_count
    return costs, columns, column_offsets, orders, shifts, shift_offsets, bounded


@routine
def _search(
    problem: Problem,
    relations: Array,
    stops: tuple[Array, Array],
    rules: Rules,
    keys: Array,
    order: Array,
    shifts: Array,
) -> tuple[float, Array, int, bool]:
    hyp_count, ref_count = relations.shape
    forward, backward = _new_tables(hyp_count, ref_count, rules.deletion)
    columns = np.empty((hyp_count + ref_count, 3), np.uint8)
    standing = Standing(
        np.empty(ref_count, np.int64), np.zeros(hyp_count + 1, np.int64), np.zeros(ref_count + 1, np.int64)
    )
    shifted = np.empty(hyp_count, np.int32)
    for place in range(hyp_count):
        order[place] = place
    shift_count = tried = work = changed_from = signed(0)
    changed_to, bounded = hyp_count, False
    while True:
        fill_forward(problem, order, forward, changed_from)
        found = columns[trace_back(problem, order, forward, relations, rules.diagonal_operation, columns) :]
        read_standing(found, standing)
        if rules.sacrebleu:
            count = ter_candidates(order, relations, standing, rules.shift_reach, keys)
            tried += count
            if tried >= _SACREBLEU_CANDIDATES:
                break
        else:
            through = (rules.shift_relations, rules.shift_phrases)
            count = terp_candidates(problem, order, relations, standing, stops, through, rules.shift_reach, keys)
            work += forward.size * 3 + count * (forward.size if len(problem.phrases) else 20 * ref_count)
            # With free shifts the search could go round in circles.
            if count == len(keys) or work > _CELLS_PER_PAIR or (count and shift_count == hyp_count):
                bounded = True
                break
        if count == 0 or shift_count == hyp_count:
            break
        if len(problem.phrases) == 0:
            fill_backward(problem, order, backward, changed_to)
        start, length, target = _best_shift(problem, order, forward, backward, rules, keys[:count], shifted)
        if length == 0:
            break
        _apply_shift(order, (start, length, target), shifted)
        for place in range(hyp_count):
            order[place] = shifted[place]
        shifts[shift_count, 0], shifts[shift_count, 1], shifts[shift_count, 2] = start, length, target
        shift_count += 1
        changed_from, changed_to = min(start, target), max(start, target) + length
    return float(forward[hyp_count, ref_count]) + shift_count * rules.shift, found, shift_count, bounded


@routine
def _best_shift(
    problem: Problem, order: Array, forward: Array, backward: Array, rules: Rules, keys: Array, shifted: Array
) -> tuple[int, int, int]:
    """Picks the next shift: the first candidate that does no harm, unless a later one is strictly better."""
    _heap_sort(keys)
    present = best_total = forward[-1, -1]
    best = (0, 0, 0)
    cells = np.empty(forward.shape[1])
    trial = forward.copy() if len(problem.phrases) else forward
    intact_rows = len(order)
    for index in range(len(keys)):
        size, shift = unpack(keys[index])
        # The original's early stop: with unit costs, no shorter span could gain more.
        if not rules.sacrebleu and best[1] and present - best_total >= 2 * size:
            break
        if index and keys[index] == keys[index - 1]:
            continue
        if len(problem.phrases):
            _apply_shift(order, shift, shifted)
            fill_forward(problem, shifted, trial, min(intact_rows, shift[0], shift[2]))
            cost, intact_rows = trial[-1, -1], min(shift[0], shift[2])
        else:
            # Whole costs must fall by a whole edit to win.
            limit = best_total - rules.shift - (1 if rules.sacrebleu and best[1] else 0)
            cost = cost_after_shift(problem, order, forward, backward, shift, limit, cells)
        if cost + rules.shift < best_total or (cost + rules.shift == best_total and not best[1]):
            best_total, best = cost + rules.shift, shift
    return best


@routine
def _apply_shift(order: Array, shift: tuple[int, int, int], shifted: Array) -> None:
    for place in range(len(order)):
        shifted[place] = order[place_before_shift(place, shift[0], shift[1], shift[2])]


@routine
def _heap_sort(keys: Array) -> None:
    """Sorts in place. numba's own sort takes seconds to compile."""
    unheaped, end = len(keys) // 2, len(keys)
    while end > 1:
        if unheaped:
            unheaped -= 1
        else:
            end -= 1
            keys[0], keys[end] = keys[end], keys[0]
        parent = unheaped
        while 2 * parent + 1 < end:
            child = 2 * parent + 1
            child += child + 1 < end and keys[child + 1] > keys[child]
            if keys[parent] >= keys[child]:
                break
            keys[parent], keys[child] = keys[child], keys[parent]
            parent = child


@routine
def _new_tables(hyp_count: int, ref_count: int, deletion: float) -> tuple[Array, Array]:
    forward, backward = np.full((hyp_count + 1, ref_count + 1), np.inf), np.empty((hyp_count + 1, ref_count + 1))
    forward[0, 0] = backward[hyp_count, ref_count] = 0
    for j in range(1, ref_count + 1):
        forward[0, j] = backward[hyp_count, ref_count - j] = forward[0, j - 1] + deletion
    return forward, backward


@routine
def _row_limits(hyp_count: int, ref_count: int, banded: bool) -> tuple[Array, Array]:
    low, high = np.zeros(hyp_count + 1, np.int64), np.zeros(hyp_count + 1, np.int64)
    slope = ref_count / max(hyp_count, 1)
    width = math.ceil(slope / 2 + _SACREBLEU_BAND) if slope / 2 > _SACREBLEU_BAND else _SACREBLEU_BAND
    for i in range(hyp_count + 1):
        high[i] = ref_count + 1
        if banded and i > 0:
            centre = math.floor(i * slope)
            low[i] = max(0, centre - width)
            if i < hyp_count:
                high[i] = min(high[i], centre + width)
    return low, high


@routine
def _relate(hyp: Array, ref: Array, diagonal_cost: Array, lexicon: Lexicon, marks: Array) -> tuple[Array, Array]:
    stem, _, synonyms, synonym_offsets = lexicon
    relations, diagonal = np.empty((len(hyp), len(ref)), np.uint8), np.empty((len(hyp), len(ref)))
    for i in range(len(hyp)):
        word = hyp[i]
        for index in range(synonym_offsets[word], synonym_offsets[word + 1]):
            marks[synonyms[index]] = SYNONYMOUS
        for j in range(len(ref)):
            other = unsigned(ref[j])
            relation = np.uint8(EQUAL * (ref[j] == word) | SAME_STEM * (stem[other] == stem[word]) | marks[other])
            relations[i, j], diagonal[i, j] = relation, diagonal_cost[relation]
        for index in range(synonym_offsets[word], synonym_offsets[word + 1]):
            marks[synonyms[index]] = 0
    return relations, diagonal


@routine
def _stop_flags(words: Array, is_stop: Array) -> Array:
    flags = np.empty(len(words), np.bool_)
    for place in range(len(words)):
        flags[place] = is_stop[words[place]]
    return flags


@routine
def _usable_phrases(hyp: Array, spans: Array, entries: PhraseEntries, marks: Array) -> tuple[Array, Array]:
    """The entries whose words the output has, in any order: a shift may yet bring them together."""
    words, offsets, costs = entries
    room = 0
    for span in range(len(spans)):
        room += spans[span, 3] - spans[span, 2]
    phrases, phrase_costs = np.empty((room, FIRST_WORD + LONGEST_PHRASE), np.int64), np.empty(room)
    count = 0
    for word in hyp:
        marks[word] = 1
    for span in range(len(spans)):
        for entry in range(spans[span, 2], spans[span, 3]):
            length, found = offsets[entry + 1] - offsets[entry], 0
            while found < length and marks[words[offsets[entry] + found]]:
                phrases[count, FIRST_WORD + found] = words[offsets[entry] + found]
                found += 1
            if found == length:
                phrases[count, REF_START], phrases[count, REF_LENGTH] = spans[span, 0], spans[span, 1]
                phrases[count, HYP_LENGTH], phrase_costs[count] = length, costs[entry]
                count += 1
    for word in hyp:
        marks[word] = 0
    return phrases[:count], phrase_costs[:count]
