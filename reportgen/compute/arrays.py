"""Rows of unequal length in one flat array: a heavy run has millions of tokens, too many for an object each."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import chain
from typing import Any

import numpy as np
from numpy.typing import DTypeLike, NDArray

Array = NDArray[Any]

# A quarter of what 16 bits hold, so that a few such numbers can still be added.
_LARGEST_NARROW = 2**13


def offsets_of(lengths: Array | Sequence[int]) -> Array:
    offsets = np.zeros(len(lengths) + 1, np.int64)
    np.cumsum(lengths, out=offsets[1:])
    return offsets


def narrowed(values: Array) -> Array:
    """Counts or places within a text, in 16 bits unless some text is very long. Never for a kernel's arguments."""
    return values.astype(np.int16) if values.max(initial=0) < _LARGEST_NARROW else values


def ratio(numerator: Array, denominator: Array) -> Array:
    """Element-wise division that gives 0 where the denominator is 0."""
    shape = np.broadcast_shapes(np.shape(numerator), np.shape(denominator))
    return np.divide(numerator, denominator, out=np.zeros(shape), where=denominator != 0)


def starts_a_run(ordered: Array) -> Array:
    """For each value of a sorted array, whether it differs from the one before."""
    is_first = np.ones(len(ordered), bool)
    is_first[1:] = ordered[1:] != ordered[:-1]
    return is_first


def combinations(columns: Sequence[Array]) -> tuple[Array, list[Array]]:
    """Numbers the distinct rows of columns of small whole numbers: (each row's number, the distinct rows' columns)."""
    sizes = [int(column.max(initial=0)) + 1 for column in columns]
    keys = np.zeros(len(columns[0]), np.int64)
    for column, size in zip(columns, sizes, strict=True):
        keys *= size
        keys += column
    ordered = np.sort(keys)
    distinct = ordered[starts_a_run(ordered)]
    del ordered
    numbers = np.searchsorted(distinct, keys).astype(np.uint16 if len(distinct) < 1 << 16 else np.int32)
    return numbers, list(np.unravel_index(distinct, sizes))


@dataclass(frozen=True)
class Ragged:
    """Row `i` is `values[offsets[i]:offsets[i + 1]]`. Values may have further axes."""

    values: Array
    offsets: Array

    @staticmethod
    def from_rows(rows: Iterable[Sequence[Any]], dtype: DTypeLike = np.int32, width: int | None = None) -> "Ragged":
        listed = list(rows)
        values = np.array(list(chain.from_iterable(listed)), dtype)
        return Ragged(values.reshape(-1, width) if width else values, offsets_of([len(row) for row in listed]))

    @staticmethod
    def concatenate(parts: Sequence["Ragged"]) -> "Ragged":
        lengths = np.concatenate([part.lengths for part in parts])
        return Ragged(np.concatenate([part.values for part in parts]), offsets_of(lengths))

    def __len__(self) -> int:
        return len(self.offsets) - 1

    def __getitem__(self, row: int) -> Array:
        return self.values[self.offsets[row] : self.offsets[row + 1]]

    @property
    def lengths(self) -> Array:
        return np.diff(self.offsets)

    @property
    def rows(self) -> Array:
        """The row of each value."""
        return np.repeat(np.arange(len(self), dtype=np.int32), self.lengths)

    @property
    def positions(self) -> Array:
        """The place of each value within its row."""
        return np.arange(len(self.values)) - np.repeat(self.offsets[:-1], self.lengths)

    def like(self, values: Array) -> "Ragged":
        return Ragged(values, self.offsets)

    def indices(self, rows: Array) -> "Ragged":
        """Where the values of the given rows stand in the flat array."""
        starts = self.offsets[rows]
        lengths = self.offsets[rows + 1] - starts
        offsets = offsets_of(lengths)
        places = np.repeat(starts - offsets[:-1], lengths)
        places += np.arange(offsets[-1])
        return Ragged(places, offsets)

    def take(self, rows: Array) -> "Ragged":
        indices = self.indices(rows)
        return indices.like(self.values[indices.values])

    def between(self, first: int, end: int) -> "Ragged":
        offsets = self.offsets[first : end + 1]
        return Ragged(self.values[offsets[0] : offsets[-1]], offsets - offsets[0])

    def span(self, rows: slice) -> slice:
        """Where the values of consecutive rows stand in the flat array."""
        return slice(self.offsets[rows.start], self.offsets[rows.stop])

    def where(self, keep: Array) -> "Ragged":
        return Ragged(self.values[keep], offsets_of(keep)[self.offsets])

    def sums(self, values: Array | None = None) -> Array:
        """Each row's total of its own values, or of others laid out like them."""
        values = self.values if values is None else values
        dtype = np.float64 if values.dtype.kind == "f" else np.int64
        totals = np.zeros((len(self), *values.shape[1:]), dtype)
        filled = self.lengths > 0
        totals[filled] = np.add.reduceat(values, self.offsets[:-1][filled], dtype=dtype)
        return totals

    def tally(self, kinds: Array, kind_count: int, weights: Array | None = None) -> Array:
        """How many values of each kind each row has, as [row, kind]."""
        cells = self.rows.astype(np.int64) * kind_count + kinds
        return np.bincount(cells, weights, len(self) * kind_count).reshape(len(self), kind_count)

    def argmins(self) -> Array:
        """The flat index of each row's first lowest value. No row may be empty."""
        return np.lexsort((self.values, self.rows))[self.offsets[:-1]]


class Numbering(dict[Any, int]):
    """Gives each new key the next integer; `list(numbering)` turns the integers back into keys."""

    def __missing__(self, key: Any) -> int:
        self[key] = number = len(self)
        return number

    def numbers(self, keys: Iterable[Any]) -> Array:
        return np.fromiter(map(self.__getitem__, keys), np.int32)
