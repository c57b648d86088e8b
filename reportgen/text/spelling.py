"""How words are spelled: lower case by each language's rules, and a cheap measure of how alike two words are."""

from collections.abc import Callable, Sequence

import numpy as np

from reportgen.compute.arrays import Array
from reportgen.text.chunks import code_points

# In these, I is the capital of ı, and İ of i.
WITH_DOTLESS_I = frozenset({"tr", "az", "crh", "gag"})


def lower_case_of(language: str) -> Callable[[str], str]:
    return _dotless_lower if language in WITH_DOTLESS_I else str.lower


def _dotless_lower(text: str) -> str:
    return text.replace("I", "ı").replace("İ", "i").lower()


def spelling_signatures(words: Sequence[str]) -> Array:
    """Each word's letter pairs, hashed into 128 bits."""
    points = code_points([f" {word} " for word in words])
    inner = np.flatnonzero(points.positions > 0)
    bits = ((points.values[inner - 1].astype(np.int64) * 31 + points.values[inner]) * 2654435761 >> 16) % 128
    signatures = np.zeros((len(words), 2), np.uint64)
    np.bitwise_or.at(signatures, (points.rows[inner], bits // 64), np.uint64(1) << (bits % 64).astype(np.uint64))
    return signatures


def likeness(first: Array, second: Array) -> Array:
    """The share of their letter pairs that signatures have in common, row by row."""
    shared, own, other = (
        np.bitwise_count(bits).sum(axis=1, dtype=np.int64) for bits in (first & second, first, second)
    )
    return 2 * shared / (own + other)
