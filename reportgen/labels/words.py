"""All three word-level methods, applied to a corpus."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from reportgen.align.pairs import Pairs
from reportgen.align.terp import TerpAlignment, TerpSetup, align_terp
from reportgen.compute.arrays import starts_a_run
from reportgen.compute.axes import PerOutput, PerOutputToken, PerWordType
from reportgen.compute.workers import Workers
from reportgen.labels.addicter import Addicter, flag_addicter
from reportgen.labels.hjerson import Hjerson, classify_hjerson
from reportgen.text.corpus import Corpus

# Few enough that the hundred features which suspicion has for each token take little memory.
_TOKENS_PER_BLOCK = 60_000


@dataclass(frozen=True)
class WordLabels:
    pairs: Pairs
    terp: TerpAlignment
    hjerson: Hjerson
    addicter: Addicter
    in_source: PerOutputToken

    @property
    def corpus(self) -> Corpus:
        return self.pairs.corpus

    @property
    def bounded(self) -> PerOutput:
        """Whether the output was so long that a search was cut short."""
        return self.terp.scripts.bounded | self.addicter.bounded

    def blocks(self) -> Iterator["WordBlock"]:
        """The run cut up for `Workers.map`. Each block is made only when its turn comes."""
        for first, end in self._block_bounds:
            corpus, types = self.corpus.between(first, end)
            rows, references = self.corpus.texts.rows_of(first, end)
            terp = TerpAlignment(
                self.terp.scripts.between(rows),
                self.terp.reference[rows] - references.start,
                self.terp.mean_reference_length[rows],
            )
            hjerson = Hjerson(
                self.hjerson.distance[rows], self.hjerson.hyp.between(rows), self.hjerson.ref.between(rows)
            )
            in_source = self.in_source[self.pairs.hyp.types.span(rows)]
            words = WordLabels(Pairs(corpus, terp.reference), terp, hjerson, self.addicter.between(rows), in_source)
            yield WordBlock(words, slice(first, end), rows, types)

    @property
    def block_count(self) -> int:
        return len(self._block_bounds)

    @cached_property
    def _block_bounds(self) -> list[tuple[int, int]]:
        tokens_before = self.pairs.hyp.types.offsets[self.corpus.texts.outputs_of.offsets[:-1]]
        starts = np.flatnonzero(starts_a_run(tokens_before // _TOKENS_PER_BLOCK)).tolist()
        return list(pairwise([*starts, self.corpus.texts.segment_count]))


class WordBlock(NamedTuple):
    """Consecutive segments as a labelled run of their own, and where they stand in the whole run."""

    words: WordLabels
    segments: slice
    outputs: slice
    types: PerWordType  # the number in the whole run of each of the block's word types


def label_words(
    corpus: Corpus, setup: TerpSetup, source: Sequence[str] | None, wide: bool, workers: Workers
) -> WordLabels:
    terp = align_terp(corpus, setup, workers)
    pairs = Pairs(corpus, terp.reference)
    # The original takes the source as tokenised whenever the other texts are.
    in_source = corpus.in_source(source, split_punctuation=wide or not corpus.pretokenized)
    hjerson = classify_hjerson(pairs, terp.scripts, workers)
    return WordLabels(pairs, terp, hjerson, flag_addicter(pairs, setup.lexicon, in_source, wide, workers), in_source)
