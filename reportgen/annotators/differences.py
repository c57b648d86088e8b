"""The words to point at, where a sentence contradicts its premise."""

from collections.abc import Sequence
from typing import NamedTuple

import regex

from reportgen.annotators.sentences import Stretch
from reportgen.text.scripts import UNSPACED_LETTERS
from reportgen.wording import caseless

# For each token of one text: its start, its end, and how much the model's answer depends on it.
Weights = Sequence[tuple[int, int, float]]

_WORD = regex.compile(rf"(?V1)[{UNSPACED_LETTERS}]|[\w--[{UNSPACED_LETTERS}]]+(?:(?:['’]|(?<=\d)[.,:](?=\d))\w+)*")
# A neighbour joins the weightiest word if it differs too, and has this share of its weight.
_CLOSE_SHARE = 0.5
# Where the premise's own word outweighs every word of the sentence's own so far, the fault is that it is missing.
_OUTWEIGHING = 2
# The premise's own word is named only if it has this share of the weight. An added "not" has no counterpart.
_COUNTERPART_SHARE = 0.2


class _Word(NamedTuple):
    start: int
    end: int
    weight: float
    differs: bool


def telling_words(premise: str, sentence: str, *weights: Weights) -> tuple[Stretch | None, Stretch]:
    """The words of each side that the other lacks and that weigh most with the model.

    If the sentence only lacks a word, such as "not", its weightiest word stands for the gap.
    """
    expected, written = _words(premise, weights[0], sentence), _words(sentence, weights[1], premise)
    lacking, own = (max((word.weight for word in side if word.differs), default=0) for side in (expected, written))
    if own * _OUTWEIGHING <= lacking:
        written = [word._replace(differs=True) for word in written]
    counterpart = _weightiest(expected) if lacking >= _COUNTERPART_SHARE * own else None
    return counterpart, _weightiest(written) or (0, len(sentence))


def _words(text: str, weights: Weights, other: str) -> list[_Word]:
    shared = {caseless(word) for word in _WORD.findall(other)}
    return [
        _Word(
            found.start(),
            found.end(),
            max((size for start, end, size in weights if start < found.end() and end > found.start()), default=0),
            caseless(found[0]) not in shared,
        )
        for found in _WORD.finditer(text)
    ]


def _weightiest(words: Sequence[_Word]) -> Stretch | None:
    differing = [place for place, word in enumerate(words) if word.differs]
    if not differing:
        return None
    first = last = max(differing, key=lambda place: words[place].weight)
    close = {place for place in differing if words[place].weight >= _CLOSE_SHARE * words[first].weight}
    while first - 1 in close:
        first -= 1
    while last + 1 in close:
        last += 1
    return words[first].start, words[last].end
