"""Without a reference, the checks compare an output with the most typical of the other systems' outputs."""

from collections import Counter
from collections.abc import Sequence

FEWEST_FOR_A_MAJORITY = 3

_PIECE_LENGTH = 4


def stand_ins(outputs: Sequence[str]) -> list[str]:
    """For each system's output of one segment, the most typical other output, or itself if systems are too few."""
    if len(outputs) < FEWEST_FOR_A_MAJORITY:
        return list(outputs)
    pieces = {text: _pieces(text) for text in outputs}
    counts = Counter(piece for text in outputs for piece in pieces[text])
    usual_size = counts.total() / len(outputs)

    def typicality(text: str) -> tuple[float, str]:
        shared = sum(counts[piece] - 1 for piece in pieces[text])
        return shared / (len(pieces[text]) + usual_size + 1), text

    scores = {text: typicality(text) for text in pieces}
    first, second = sorted(outputs, key=scores.__getitem__, reverse=True)[:2]
    return [second if text == first else first for text in outputs]


def _pieces(text: str) -> set[str]:
    """The beginnings of its words, or its characters where it has hardly any spaces."""
    words = text.lower().split()
    is_unspaced = len(text) > _PIECE_LENGTH**2 * len(words)
    return set(text) if is_unspaced else {word[:_PIECE_LENGTH] for word in words}
