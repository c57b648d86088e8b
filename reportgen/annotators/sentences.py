"""Pairs the sentences of a paragraph with those of its reference or source."""

import math
from collections import Counter
from collections.abc import Callable
from itertools import pairwise

import regex

# Start and end, in code points.
Stretch = tuple[int, int]
# A stretch of the premise, and the stretch of the output that translates or matches it.
Pair = tuple[Stretch, Stretch]

_CLOSERS = r"""[\p{Pe}\p{Pf}\p{Pi}"']*"""
# A full stop ends no sentence after an initial, a short title or an ordinal ("J.", "Dr.", "3."), or before lower case.
_BOUNDARY = regex.compile(
    rf"(?:(?<!\b(?:\p{{Lu}}\p{{Ll}}{{0,2}}|\p{{L}}|\d{{1,2}}))\.|[!?…؟।۔։።]){_CLOSERS}\s+(?=[^\p{{Ll}}\s])"
    rf"|[。！？]+[\p{{Pe}}\p{{Pf}}]*\s*|\n\s*"
)
# How many sentences of each side a pair may have. One that stands alone was left out or added, and contradicts nothing.
_SHAPES = ((1, 1), (1, 2), (2, 1), (2, 2), (1, 3), (3, 1), (1, 0), (0, 1))
_COST_OF_JOINING, _COST_OF_SKIPPING = 0.35, 1.2
_LENGTH_SMOOTHING = 20
# Only so many sentences off the diagonal are tried, which keeps a whole document quick.
_BAND = 8


def sentences_of(text: str) -> list[Stretch]:
    cuts = [0, *(found.end() for found in _BOUNDARY.finditer(text)), len(text)]
    return [_trimmed(text, (start, end)) for start, end in pairwise(cuts) if text[start:end].strip()]


def paired_sentences(premise: str, output: str) -> list[Pair]:
    """The cheapest pairing in order, by lengths and shared letters, after Gale and Church."""
    left, right = sentences_of(premise), sentences_of(output)
    if min(len(left), len(right)) <= 1:
        return [(_joined(left), _joined(right))] if left and right else []
    ratio, band = len(output) / len(premise), _BAND + abs(len(left) - len(right))
    # (sentences used of each side) -> the least cost of getting there, and the step before.
    best: dict[tuple[int, int], tuple[float, tuple[int, int]]] = {(0, 0): (0, (0, 0))}
    for i in range(len(left) + 1):
        for j in range(max(0, i - band), min(len(right), i + band) + 1):
            steps = [
                (
                    best[i - a, j - b][0] + _cost(premise, left[i - a : i], output, right[j - b : j], ratio),
                    (i - a, j - b),
                )
                for a, b in _SHAPES
                if (i - a, j - b) in best
            ]
            if steps:
                best[i, j] = min(steps)
    pairs, (i, j) = [], (len(left), len(right))
    while i or j:
        from_i, from_j = best[i, j][1]
        if from_i < i and from_j < j:
            pairs.append((_joined(left[from_i:i]), _joined(right[from_j:j])))
        i, j = from_i, from_j
    return pairs[::-1] or [(_joined(left), _joined(right))]


def fitting_parts(premise: str, output: str, pair: Pair, fits: Callable[[str, str], bool]) -> list[Pair]:
    """The pair, with both sides halved until the model can read each part whole. No word is dropped."""
    left, right = pair
    if fits(premise[slice(*left)], output[slice(*right)]) or max(left[1] - left[0], right[1] - right[0]) <= 1:
        return [pair]
    halves = zip(_halves(premise, left), _halves(output, right), strict=True)
    return [part for half in halves for part in fitting_parts(premise, output, half, fits)]


def _halves(text: str, stretch: Stretch) -> tuple[Stretch, Stretch]:
    start, end = stretch
    if end - start <= 1:
        return stretch, stretch
    middle, reach = (start + end) // 2, (end - start) // 4
    spaces = [place for place in range(middle - reach, middle + reach) if text[place].isspace()]
    cut = min(spaces, key=lambda place: abs(place - middle), default=middle)
    return _trimmed(text, (start, cut)), _trimmed(text, (cut, end))


def _cost(premise: str, left: list[Stretch], output: str, right: list[Stretch], ratio: float) -> float:
    if not left or not right:
        return _COST_OF_SKIPPING
    one, other = premise[slice(*_joined(left))], output[slice(*_joined(right))]
    imbalance = abs(math.log((len(one) * ratio + _LENGTH_SMOOTHING) / (len(other) + _LENGTH_SMOOTHING)))
    sentences = len(left) + len(right)
    return imbalance + (1 - _likeness(one, other)) * sentences / 2 + _COST_OF_JOINING * (sentences - 2)


def _likeness(one: str, other: str) -> float:
    """The share of pairs of letters in common. Across languages, names and numbers still count."""
    first, second = (Counter(pairwise(text.lower())) for text in (one, other))
    return 2 * (first & second).total() / max(first.total() + second.total(), 1)


def _joined(sentences: list[Stretch]) -> Stretch:
    return sentences[0][0], sentences[-1][1]


def _trimmed(text: str, stretch: Stretch) -> Stretch:
    part = text[slice(*stretch)]
    start = stretch[0] + len(part) - len(part.lstrip())
    return start, start + len(part.strip())
