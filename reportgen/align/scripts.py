"""Edit scripts: how TER and TERp turn each output into its reference."""

from collections.abc import Sequence
from dataclasses import dataclass, fields
from functools import cached_property

import numpy as np

from reportgen.compute.arrays import Array, Ragged
from reportgen.compute.axes import PerOutput, PerOutputToken, PerPairedReferenceToken
from reportgen.compute.workers import joined

# Plain integers, so that kernels can use them. Insertions are words of the output alone, deletions of the reference.
MATCH, INSERTION, DELETION, SUBSTITUTION, STEM, SYNONYM, PHRASE = range(7)
OPERATION_LETTERS = "MIDSTYP"


@dataclass(frozen=True)
class EditScripts:
    """A row per (output, reference) pair: first shift the output's words, then apply the columns left to right."""

    cost: PerOutput
    columns: Ragged  # (operation, output words, reference words)
    order: Ragged  # place after the shifts -> place as written
    shifts: Ragged  # (first word, length, first word's place afterwards), in order of application
    bounded: PerOutput  # whether the search was cut short

    def take(self, rows: Array) -> "EditScripts":
        return EditScripts(
            self.cost[rows], self.columns.take(rows), self.order.take(rows), self.shifts.take(rows), self.bounded[rows]
        )

    def between(self, rows: slice) -> "EditScripts":
        columns, order, shifts = (
            part.between(rows.start, rows.stop) for part in (self.columns, self.order, self.shifts)
        )
        return EditScripts(self.cost[rows], columns, order, shifts, self.bounded[rows])

    @staticmethod
    def concatenate(parts: Sequence["EditScripts"]) -> "EditScripts":
        return EditScripts(*(joined([getattr(part, field.name) for part in parts]) for field in fields(EditScripts)))

    @property
    def operations(self) -> Array:
        return self.columns.values[:, 0]

    @property
    def operation_counts(self) -> Array:
        """[pair, operation]"""
        return self.columns.tally(self.operations, len(OPERATION_LETTERS))

    def letters(self) -> list[str]:
        joined = np.frombuffer(OPERATION_LETTERS.encode(), np.uint8)[self.operations].tobytes().decode()
        offsets = self.columns.offsets.tolist()
        return [joined[offsets[row] : offsets[row + 1]] for row in range(len(self.cost))]

    @cached_property
    def hyp_operations(self) -> PerOutputToken:
        """The operation of each output token, in the order written."""
        operations = np.empty(len(self.order.values), np.uint8)
        operations[self.written_index] = np.repeat(self.operations, self.columns.values[:, 1])
        return operations

    @cached_property
    def ref_operations(self) -> PerPairedReferenceToken:
        return np.repeat(self.operations, self.columns.values[:, 2])

    @property
    def written_index(self) -> Array:
        """For each place after the shifts, the flat index of its output token."""
        return self.order.values + np.repeat(self.order.offsets[:-1], self.order.lengths)

    def shifted_tokens(self) -> PerOutputToken:
        """Which output tokens a shift moved."""
        shifted, offsets = np.zeros(len(self.order.values), bool), self.order.offsets.tolist()
        rows = np.flatnonzero(self.shifts.lengths).tolist()
        shifted[[offsets[row] + word for row in rows for block in self.shifted_blocks(row) for word in block]] = True
        return shifted

    def shifted_blocks(self, row: int) -> list[list[int]]:
        """The words that each shift moved, by their places as written."""
        order = list(range(len(self.order[row])))
        blocks = []
        for first, length, target in self.shifts[row].tolist():
            blocks.append(order[first : first + length])
            del order[first : first + length]
            order[target:target] = blocks[-1]
        return blocks
