"""Tokens as word types with offsets into the untouched text."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import accumulate, repeat
from typing import Any

import numpy as np

from reportgen.compute.arrays import Array, Numbering, Ragged, narrowed
from reportgen.compute.axes import PerToken, PerWordType
from reportgen.text.chunks import chunk_starts, number_chunks
from reportgen.text.distinct import Layers
from reportgen.text.vocabulary import Column, WordType


@dataclass(frozen=True)
class Tokens:
    """A row per text. `start` and `end` count code points."""

    types: Ragged
    start: PerToken
    end: PerToken

    @staticmethod
    def concatenate(parts: Sequence["Tokens"]) -> "Tokens":
        return Tokens(
            Ragged.concatenate([part.types for part in parts]),
            narrowed(np.concatenate([part.start for part in parts])),
            narrowed(np.concatenate([part.end for part in parts])),
        )

    @property
    def lengths(self) -> Array:
        return self.types.lengths

    def take(self, rows: Array) -> "Tokens":
        indices = self.types.indices(rows)
        return Tokens(
            indices.like(self.types.values[indices.values]), self.start[indices.values], self.end[indices.values]
        )

    def between(self, rows: slice) -> "Tokens":
        tokens = self.types.span(rows)
        return Tokens(self.types.between(rows.start, rows.stop), self.start[tokens], self.end[tokens])

    def renumbered(self, new_types: PerWordType) -> "Tokens":
        return Tokens(self.get(new_types), self.start, self.end)

    def get(self, by_type: Column | PerWordType) -> Ragged:
        """One of the vocabulary's columns or arrays, for every token."""
        values = by_type.numbers if isinstance(by_type, Column) else by_type
        return self.types.like(values[self.types.values])


# The functions below tokenise a block of texts. Each also returns the word types that its tokens are numbered by.
Tokenized = tuple[Tokens, list[WordType]]


def split_tokens(texts: Sequence[str], split: Callable[[str], list[str]]) -> Tokenized:
    """Tokens from a function that cuts one white-space chunk."""
    types = Numbering()

    def describe(chunk: str) -> list[tuple[int, int, int]]:
        forms = split(chunk)
        ends = accumulate(map(len, forms))
        return [(types[form], end - len(form), end) for form, end in zip(forms, ends, strict=True)]

    chunk_numbering = Numbering()
    chunks = number_chunks(texts, chunk_numbering)
    tokens = Ragged.from_rows(map(describe, chunk_numbering), width=3).take(chunks.values)
    base = np.repeat(chunk_starts(texts), tokens.lengths)
    kinds, starts, ends = tokens.values.T
    return Tokens(Ragged(kinds.copy(), tokens.offsets[chunks.offsets]), base + starts, base + ends), list(
        map(WordType, types)
    )


def annotated_tokens(texts: Sequence[str], layers: Sequence[Layers]) -> Tokenized:
    """White-space tokens with the lemmas and tags that came with them."""
    types = Numbering()
    rows = Ragged.from_rows(
        [
            types[entry]
            for entry in map(WordType, text.split(), lemmas.split() or repeat(""), tags.split() or repeat(""))
        ]
        for text, (lemmas, tags) in zip(texts, layers, strict=True)
    )
    start = chunk_starts(texts)
    return Tokens(rows, start, start + np.array([len(entry.form) for entry in types], np.int32)[rows.values]), list(
        types
    )


def pipeline_tokens(texts: Sequence[str], pipeline: Any, pretokenized: bool) -> Tokenized:
    """Tokens, lemmas and tags from a spaCy pipeline."""
    from spacy.tokens import Doc

    types = Numbering()

    def describe(token: Any) -> tuple[int, int, int]:
        kind = WordType(token.text, token.lemma_, token.tag_, token.pos_ if token.pos_ != "SPACE" else "X")
        return types[kind], token.idx, token.idx + len(token)

    inputs = (Doc(pipeline.vocab, words=text.split()) if pretokenized else text for text in texts)
    rows = Ragged.from_rows(
        ([describe(token) for token in document if not token.is_space] for document in pipeline.pipe(inputs)), width=3
    )
    kinds, starts, ends = rows.values.T.copy()
    if pretokenized:  # a document built from words has single spaces, which the text may not
        true_starts = chunk_starts(texts)
        starts, ends = true_starts, true_starts + ends - starts
    return Tokens(rows.like(kinds), starts, ends), list(types)
