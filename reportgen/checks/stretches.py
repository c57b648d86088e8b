"""A stretch of one text that has nothing in its place in another."""

from bisect import bisect_left
from collections.abc import Sequence
from typing import NamedTuple

from reportgen.checks.words import Word
from reportgen.compute.axes import PerToken
from reportgen.text.sentences import sentence_spans

# A lost sentence may share a word or two with its neighbours, or with the output by chance.
_LEAST_SHARE_MISSING = 0.75


class Passage(NamedTuple):
    text: str
    words: Sequence[Word]  # its content words
    lemmas: PerToken


class Stretch(NamedTuple):
    score: float
    first: int  # places among the passage's words
    last: int


def heaviest_stretch(passage: Passage, weights: PerToken) -> Stretch:
    best = current = Stretch(0, 0, 0)
    for place, word in enumerate(passage.words):
        weight = float(weights[word.token])
        is_running = current.score > 0
        current = Stretch(current.score + weight, current.first, place) if is_running else Stretch(weight, place, place)
        if current.score > best.score:
            best = current
    return best


def missing_sentences(passage: Passage, weights: PerToken) -> list[tuple[Stretch, tuple[int, int]]]:
    """Each with its start and end, the most plainly missing first. A missing word has a weight of 0 or more."""
    starts, found = [word.start for word in passage.words], []
    for start, end in sentence_spans(passage.text):
        first, beyond = bisect_left(starts, start), bisect_left(starts, end)
        own = weights[[word.token for word in passage.words[first:beyond]]]
        missing = int((own >= 0).sum())
        if missing and missing >= _LEAST_SHARE_MISSING * len(own):
            found.append((Stretch(missing, first, beyond - 1), (start, end)))
    return sorted(found, reverse=True)


def filled_share(stretch: Stretch, own: Passage, other: Passage) -> float | None:
    """How much text the other passage has between the shared words on either side, as a share of the own passage's.

    None where it has those words in the opposite order.
    """
    in_other = {other.lemmas[word.token] for word in other.words}
    before = [word for word in own.words[: stretch.first] if own.lemmas[word.token] in in_other][-1:]
    after = [word for word in own.words[stretch.last + 1 :] if own.lemmas[word.token] in in_other][:1]

    def partners(anchors: Sequence[Word]) -> list[Word]:
        return [
            word for anchor in anchors for word in other.words if other.lemmas[word.token] == own.lemmas[anchor.token]
        ]

    starts = [word.end for word in partners(before)] or [0]
    ends = [word.start for word in partners(after)] or [len(other.text)]
    nearest_ends = ((start, bisect_left(ends, start)) for start in starts)
    gaps = [ends[place] - start for start, place in nearest_ends if place < len(ends)]
    own_gap = (after[0].start if after else len(own.text)) - (before[0].end if before else 0)
    return min(gaps) / own_gap if gaps else None
