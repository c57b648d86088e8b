"""Which shifts are worth trying: by sacreBLEU's rules for TER, and by the original program's for TERp.

A candidate is one integer, so that sorting puts candidates in the order of trial.
"""

from typing import NamedTuple

import numpy as np

from reportgen.align.scripts import MATCH
from reportgen.align.trellis import HYP_LENGTH, REF_LENGTH, REF_START, Problem, phrase_fits
from reportgen.compute.arrays import Array
from reportgen.compute.jit import routine

# Bits of a relation between an output word and a reference word.
EQUAL, SAME_STEM, SYNONYMOUS = 1, 2, 4
LONGEST_SHIFT = 10

_PLACE_BITS = 15
_LENGTH_BITS = 8
_LARGEST_PLACE = (1 << _PLACE_BITS) - 1
_LARGEST_LENGTH = (1 << _LENGTH_BITS) - 1
_SPANS_PER_START = 256


class Standing(NamedTuple):
    """What the current alignment says of each word. Counts are running totals, so a span needs two look-ups."""

    partner: Array  # reference word -> its output word, or the one before where it has none
    hyp_errors: Array
    ref_errors: Array


@routine
def read_standing(columns: Array, standing: Standing) -> None:
    partner, hyp_errors, ref_errors = standing
    i, j = 0, 0
    for column in range(len(columns)):
        wrong = columns[column, 0] != MATCH
        for _ in range(columns[column, 2]):
            partner[j] = i if columns[column, 1] else i - 1
            ref_errors[j + 1] = ref_errors[j] + wrong
            j += 1
        for _ in range(columns[column, 1]):
            hyp_errors[i + 1] = hyp_errors[i] + wrong
            i += 1


@routine
def _pack(size: int, start: int, length: int, after: int, target: int) -> int:
    key = (_LARGEST_LENGTH - size) << _PLACE_BITS | start
    return ((key << _LENGTH_BITS | length) << _PLACE_BITS | after + 1) << _PLACE_BITS | target


@routine
def unpack(key: int) -> tuple[int, tuple[int, int, int]]:
    """The longer span's size, and the shift as (first word, length, first word's place afterwards)."""
    target = key & _LARGEST_PLACE
    key >>= 2 * _PLACE_BITS
    length = key & _LARGEST_LENGTH
    key >>= _LENGTH_BITS
    return _LARGEST_LENGTH - (key >> _PLACE_BITS), (key & _LARGEST_PLACE, length, target)


@routine
def ter_candidates(order: Array, relations: Array, standing: Standing, reach: int, keys: Array) -> int:
    """Fill `keys` and return their number, repeats included: sacreBLEU counts them towards its limit."""
    partner, hyp_errors, ref_errors = standing
    hyp_count, ref_count = relations.shape
    count = 0
    for start in range(hyp_count):
        word = order[start]
        for ref_start in range(max(0, start - reach), min(ref_count, start + reach + 1)):
            if not relations[word, ref_start]:
                continue
            for length in range(1, min(LONGEST_SHIFT, hyp_count - start, ref_count - ref_start) + 1):
                if not relations[order[start + length - 1], ref_start + length - 1]:
                    break
                if (
                    hyp_errors[start + length] == hyp_errors[start]
                    or ref_errors[ref_start + length] == ref_errors[ref_start]
                    or start <= partner[ref_start] < start + length
                ):
                    continue
                previous = -2
                for ref_place in range(ref_start - 1, ref_start + length):
                    after = partner[ref_place] if ref_place >= 0 else -1
                    if after != previous and count < len(keys):
                        target = after + 1 - length if after >= start + length else min(after + 1, hyp_count - length)
                        keys[count] = _pack(length, start, length, after, target)
                        count += 1
                    previous = after
    return count


@routine
def terp_candidates(
    problem: Problem,
    order: Array,
    relations: Array,
    standing: Standing,
    stops: tuple[Array, Array],
    through: tuple[int, bool],
    reach: int,
    keys: Array,
) -> int:
    """Fill `keys` and return their number. Spans grow `through` (a mask of relations, phrases or not)."""
    partner, hyp_errors, ref_errors = standing
    words, phrases = problem.words, problem.phrases
    hyp_is_stop, ref_is_stop = stops
    mask, use_phrases = through
    hyp_count, ref_count = relations.shape
    phrase_count = len(phrases) if use_phrases else 0
    opens_phrase = np.zeros(ref_count + 1, np.bool_)
    for phrase in range(phrase_count):
        opens_phrase[phrases[phrase, REF_START]] = True
    ends = np.empty((_SPANS_PER_START, 2), np.int64)
    count = 0
    for start in range(hyp_count):
        word = order[start]
        if hyp_errors[min(start + LONGEST_SHIFT, hyp_count)] == hyp_errors[start]:
            continue
        for ref_start in range(ref_count):
            if not (relations[word, ref_start] & mask or opens_phrase[ref_start]):
                continue
            anchor = partner[ref_start]
            if anchor == start or abs(anchor - start) > reach:
                continue
            ends[0, 0], ends[0, 1] = start, ref_start
            waiting = 1
            while waiting:
                waiting -= 1
                i, j = ends[waiting, 0], ends[waiting, 1]
                if i >= min(hyp_count, start + LONGEST_SHIFT) or j >= ref_count or start <= anchor <= i:
                    continue
                for phrase in range(phrase_count if opens_phrase[j] else 0):
                    if (
                        waiting < len(ends) - 1
                        and phrases[phrase, REF_START] == j
                        and phrase_fits(phrases, phrase, words, order, i)
                    ):
                        ends[waiting, 0] = i + phrases[phrase, HYP_LENGTH]
                        ends[waiting, 1] = j + phrases[phrase, REF_LENGTH]
                        waiting += 1
                if not relations[order[i], j] & mask:
                    continue
                # Only a word-level match ends a span, so a paraphrase never moves alone.
                ends[waiting, 0], ends[waiting, 1] = i + 1, j + 1
                waiting += 1
                if hyp_errors[i + 1] == hyp_errors[start] or ref_errors[j + 1] == ref_errors[ref_start]:
                    continue
                hyp_only_stops, ref_only_stops = True, True
                for place in range(start, i + 1):
                    hyp_only_stops &= hyp_is_stop[order[place]]
                for place in range(ref_start, j + 1):
                    ref_only_stops &= ref_is_stop[place]
                if not (hyp_only_stops or ref_only_stops):
                    count = _add_destinations(
                        start, i + 1 - start, ref_start, j + 1 - ref_start, hyp_count, partner, keys, count
                    )
    return count


@routine
def _add_destinations(
    start: int, length: int, ref_start: int, ref_length: int, hyp_count: int, partner: Array, keys: Array, count: int
) -> int:
    for ref_place in range(ref_start - 1, min(ref_start + length, len(partner))):
        after = partner[ref_place] if ref_place >= 0 else -1
        if (
            count == len(keys)
            or after == start
            or (ref_place >= 0 and ref_place != ref_start and after == partner[ref_start])
        ):
            continue
        if after < start:
            target = after + 1
        elif after >= start + length:
            target = after + 1 - length
        else:  # a destination inside the block moves it right
            target = min(after, hyp_count - length)
        keys[count] = _pack(max(length, ref_length), start, length, after, target)
        count += 1
    return count
