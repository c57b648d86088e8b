"""Finds shifted lines without a reference, by how well the shapes of output and source agree.

As in Gale and Church's sentence alignment, a pairing costs about the negative logarithm of its likelihood.
"""

import re
from collections.abc import Iterator, Sequence
from functools import partial
from typing import NamedTuple

import numpy as np

from reportgen.compute.arrays import Array
from reportgen.text.sentences import lengths_in_letters, sentence_spans

# No one length says more than this, since a translation may be free or faulty.
_HIGHEST_LENGTH_COST = 4.0
_QUESTION_COST, _SENTENCES_COST, _DIGITS_COST, _BLANK_COST = 3.0, 2.0, 2.0, 5.0
_OMISSION_COST = 3.0  # a dropped sentence explains a line too
# By how much a stretch must fit better when shifted, beyond the logarithm of the number of lines.
_LEAST_GAIN = 9.0
_SHORTEST_STRETCH = 3

_QUESTION = re.compile(r"[?？؟]\W{0,3}$")
_DIGIT = re.compile(r"\d")


class Shapes(NamedTuple):
    """What a translation keeps of its source, a value for each line."""

    length: Array
    sentences: Array
    is_question: Array
    has_digits: Array

    @staticmethod
    def of(lines: Sequence[str], times: float = 1) -> "Shapes":
        return Shapes(
            times * lengths_in_letters(lines),
            np.array([len(sentence_spans(line)) for line in lines]),
            np.array([bool(_QUESTION.search(line.strip())) for line in lines]),
            np.array([bool(_DIGIT.search(line)) for line in lines]),
        )

    def moved(self, step: int) -> "Shapes":
        """Each line has the shape of the one `step` further on. Beyond the ends, lines are blank."""
        places = np.arange(len(self.length)) + step
        is_inside = (places >= 0) & (places < len(places))
        return Shapes(*(values[places % len(places)] * is_inside for values in self))

    def joined_to_next(self) -> "Shapes":
        following = self.moved(1)
        return Shapes(
            self.length + following.length,
            self.sentences + following.sentences,
            following.is_question,
            self.has_digits | following.has_digits,
        )


def _cost(output: Shapes, source: Shapes, spread: float) -> Array:
    variance = spread**2 * np.maximum((output.length + source.length) / 2, 1)
    of_lengths = np.minimum((output.length - source.length) ** 2 / variance / 2, _HIGHEST_LENGTH_COST)
    of_marks = (
        _QUESTION_COST * (output.is_question != source.is_question)
        + _SENTENCES_COST * (output.sentences != source.sentences)
        + _DIGITS_COST * (output.has_digits != source.has_digits)
    )
    return np.where((output.length == 0) != (source.length == 0), _BLANK_COST, of_lengths + of_marks)


def shifted_lines(output: Shapes, source: Shapes, step: int, spread: float) -> Iterator[int]:
    """The lines that translate the source `step` further on. `spread` is that of `Proportion`."""
    cost = partial(_cost, output, spread=spread)
    may_lack_a_sentence = (output.length > 0) & (output.length < source.length) & (output.sentences < source.sentences)
    own = np.minimum(cost(source), np.where(may_lack_a_sentence, _OMISSION_COST, np.inf))
    gains = own - cost(source.moved(step))
    # Lines move up after two were merged, and down after one was split. A blank line often makes up the number.
    is_blank = (output.length == 0) & (source.length > 0)
    if step > 0:
        before = own - cost(source.joined_to_next())
        after = _BLANK_COST * is_blank
    else:
        before = _BLANK_COST * is_blank
        after = own - cost(source.moved(-1).joined_to_next())
    opening, closing = np.append(0, np.maximum(before, 0)), np.append(np.maximum(after, 0), 0)
    for first, end in _best_stretches(gains, opening, closing):
        yield from (line for line in range(first, end) if output.length[line])


def _best_stretches(gains: Array, opening: Array, closing: Array) -> Iterator[tuple[int, int]]:
    """The stretches (first, end) whose gains, with `opening[first]` and `closing[end]`, add up to enough."""
    totals, least = np.append(0, np.cumsum(gains)), _LEAST_GAIN + np.log(len(gains))
    starts, ends = totals - opening, totals + closing
    waiting = [(0, len(gains))]
    while waiting:
        low, high = waiting.pop()
        if high - low < _SHORTEST_STRETCH:
            continue
        possible_starts = starts[low : high + 1 - _SHORTEST_STRETCH]
        best = ends[low + _SHORTEST_STRETCH : high + 1] - np.minimum.accumulate(possible_starts)
        if best.max() >= least:
            first = low + int(possible_starts[: best.argmax() + 1].argmin())
            end = low + _SHORTEST_STRETCH + int(best.argmax())
            if totals[end] > totals[first]:  # the lines themselves must bear it out
                yield first, end
            waiting += [(low, first), (end, high)]
