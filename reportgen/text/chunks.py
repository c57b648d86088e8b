"""Tokenises text one distinct white-space chunk at a time, which is many times less work than line by line."""

from collections.abc import Callable, Sequence
from itertools import chain
from typing import NamedTuple

import numpy as np

from reportgen.compute.arrays import Array, Numbering, Ragged, offsets_of

_TEXTS_PER_BATCH = 20_000
_LAST_SPACE = 0x3000
_CHARACTERS_PER_TOKEN = 5


def rough_token_counts(texts: Sequence[str]) -> Array:
    """An estimate by length, for sharing out work before any text is tokenised."""
    return np.fromiter(map(len, texts), np.int64, len(texts)) // _CHARACTERS_PER_TOKEN


def code_points(texts: Sequence[str]) -> Ragged:
    encoded = "".join(texts).encode("utf-32-le", "surrogatepass")
    return Ragged(np.frombuffer(bytearray(encoded), np.int32), offsets_of([len(text) for text in texts]))


def is_space(points: Array) -> Array:
    """What `str.split` splits at."""
    table = np.array([chr(point).isspace() for point in range(_LAST_SPACE + 2)])
    return table[np.minimum(points, _LAST_SPACE + 1)]


def number_chunks(texts: Sequence[str], numbering: Numbering) -> Ragged:
    parts = []
    for first in range(0, max(len(texts), 1), _TEXTS_PER_BATCH):
        split = [text.split() for text in texts[first : first + _TEXTS_PER_BATCH]]
        parts.append(Ragged(numbering.numbers(chain.from_iterable(split)), offsets_of([len(row) for row in split])))
    return Ragged.concatenate(parts)


def chunk_starts(texts: Sequence[str]) -> Array:
    """Where each chunk of `number_chunks` begins within its text."""
    parts = []
    for first in range(0, max(len(texts), 1), _TEXTS_PER_BATCH):
        points = code_points([f" {text}" for text in texts[first : first + _TEXTS_PER_BATCH]])
        space = is_space(points.values)
        before = np.flatnonzero(space[:-1] & ~space[1:])
        parts.append(before - points.offsets[np.searchsorted(points.offsets, before, "right") - 1])
    return np.concatenate(parts).astype(np.int32)


class Chunks(NamedTuple):
    numbers: Ragged  # a row per text
    names: list[str]

    @staticmethod
    def of(texts: Sequence[str]) -> "Chunks":
        numbering = Numbering()
        return Chunks(number_chunks(texts, numbering), list(numbering))

    def words(self, split: Callable[[str], Sequence[str]], numbering: Numbering) -> Ragged:
        """The numbers of each text's words, where `split` gives the words of one chunk."""
        words = Ragged.from_rows([numbering[word] for word in split(chunk)] for chunk in self.names)
        expanded = words.take(self.numbers.values)
        return Ragged(expanded.values, expanded.offsets[self.numbers.offsets])


def number_words(texts: Sequence[str], split: Callable[[str], Sequence[str]], numbering: Numbering) -> Ragged:
    return Chunks.of(texts).words(split, numbering)
