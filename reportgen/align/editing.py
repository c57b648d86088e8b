"""Runs the shift search over many pairs."""

from dataclasses import dataclass, field
from typing import Any

import numpy as np

from reportgen.align.pieces import cut_runaways
from reportgen.align.scripts import EditScripts
from reportgen.align.shift_search import Lexicon, PhraseEntries, Rules, search_rows
from reportgen.compute.arrays import Ragged, narrowed
from reportgen.compute.workers import Workers

Phrase = tuple[int, ...]


def _no_entries() -> PhraseEntries:
    return PhraseEntries(np.zeros(0, np.int32), np.zeros(1, np.int64), np.zeros(0))


@dataclass(frozen=True)
class PhraseIndex:
    """A phrase table as the kernel wants it."""

    entries: PhraseEntries = field(default_factory=_no_entries)
    # Reference side -> its first entry and the one after its last.
    ranges: dict[Phrase, tuple[int, int]] = field(default_factory=dict)

    def spans(self, refs: Ragged) -> Ragged:
        if not self.ranges:
            return Ragged(np.zeros((0, 4), np.int32), np.zeros(len(refs) + 1, np.int64))
        longest = max(map(len, self.ranges))
        rows = [tuple(refs[row].tolist()) for row in range(len(refs))]
        found = {ref: self._spans_of(ref, longest) for ref in set(rows)}
        return Ragged.from_rows((found[ref] for ref in rows), width=4)

    def _spans_of(self, ref: Phrase, longest: int) -> list[tuple[int, ...]]:
        return [
            (start, end - start, *self.ranges[ref[start:end]])
            for start in range(len(ref))
            for end in range(start + 1, min(start + longest, len(ref)) + 1)
            if ref[start:end] in self.ranges
        ]


def find_edits(
    stage: str, hyps: Ragged, refs: Ragged, rules: Rules, lexicon: Lexicon, phrases: PhraseIndex, workers: Workers
) -> EditScripts:
    pieces = cut_runaways(hyps, refs)
    rows = [pieces.hyps, pieces.refs, phrases.spans(pieces.refs)]
    cost, columns, order, shifts, bounded = workers.map_rows(
        stage, _search_block, rows, rules, lexicon, phrases.entries
    )
    if pieces.is_cut.any():
        starts = pieces.starts(pieces.hyps).astype(np.int32)
        order.values[:] += starts[order.rows]
        shifts.values[:, ::2] += starts[shifts.rows, None]
    return EditScripts(
        pieces.of_pair.sums(cost),
        pieces.merged(columns),
        pieces.merged(order.like(narrowed(order.values))),
        pieces.merged(shifts),
        pieces.is_cut | (pieces.of_pair.sums(bounded) > 0),
    )


def _search_block(hyps: Ragged, refs: Ragged, spans: Ragged, *settings: Any) -> tuple[Any, ...]:
    cost, columns, column_offsets, order, shifts, shift_offsets, bounded = search_rows(
        hyps.values, hyps.offsets, refs.values, refs.offsets, spans.values, spans.offsets, *settings
    )
    return (
        cost,
        Ragged(columns[: column_offsets[-1]].copy(), column_offsets),
        hyps.like(order),
        Ragged(shifts[: shift_offsets[-1]].copy(), shift_offsets),
        bounded,
    )
