"""What the suspicion model knows of an output word. No feature names a word, so the model serves any language."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from reportgen.align.all_paths import MATCHED
from reportgen.align.bags import earlier_copies, support
from reportgen.align.scripts import INSERTION, MATCH, STEM, SUBSTITUTION, SYNONYM
from reportgen.compute.arrays import Array, Ragged, ratio
from reportgen.errors.addicter import BIT
from reportgen.errors.words import WordLabels
from reportgen.text.tags import WordClass

_TOKENS_PER_BLOCK = 60_000
_WINDOWS = (1, 3, 8)


@dataclass(frozen=True)
class Block:
    """Consecutive segments. Groups are offsets that divide the rows by segment."""

    outputs: slice
    tokens: slice
    hyp: Ragged  # word types
    hyp_groups: Array
    refs: Ragged
    ref_groups: Array

    def support(self, hyp: Array, refs: Array, votes: Array) -> tuple[Array, Array]:
        """Whether a reference has each token's value, and the votes of the outputs that have it."""
        asked = self.hyp.like(hyp)
        in_reference = support(asked, self.hyp_groups, self.refs.like(refs), self.ref_groups, np.ones(len(self.refs)))
        return in_reference > 0, support(asked, self.hyp_groups, asked, self.hyp_groups, votes)


def blocks(words: WordLabels) -> Iterator[Block]:
    corpus = words.corpus
    hyp_groups, ref_groups = corpus.texts.outputs_of.offsets, corpus.texts.references_of.offsets
    token_offsets = corpus.outputs.types.offsets
    starts = np.unique(token_offsets[hyp_groups[:-1]] // _TOKENS_PER_BLOCK, return_index=True)[1].tolist()
    for first, end in zip(starts, [*starts[1:], corpus.texts.segment_count], strict=True):
        hyps, refs = hyp_groups[first : end + 1], ref_groups[first : end + 1]
        yield Block(
            slice(hyps[0], hyps[-1]),
            slice(token_offsets[hyps[0]], token_offsets[hyps[-1]]),
            corpus.outputs.types.between(hyps[0], hyps[-1]),
            hyps - hyps[0],
            corpus.references.types.between(refs[0], refs[-1]),
            refs - refs[0],
        )


class SuspicionFeatures:
    """Gathers what depends on the whole run once, then describes the tokens a block at a time to bound memory."""

    def __init__(self, words: WordLabels) -> None:
        self._words = words
        corpus, vocabulary = words.corpus, words.corpus.vocabulary
        self._rivals = len(corpus.texts.systems) - 1
        self._systems_with = np.bincount(corpus.texts.output_of.ravel()).astype(np.float64)

        hyp = corpus.outputs.get(vocabulary.word)
        size, weights = len(vocabulary.word.names), self._systems_with[hyp.rows] / (self._rivals + 1)
        in_references = np.bincount(corpus.references.get(vocabulary.word).values, minlength=size)
        written = np.bincount(hyp.values, weights, size)
        confirmed = np.bincount(hyp.values, weights * (words.hjerson.hyp.status == 0), size)
        by_word = {
            "word_in_no_reference": in_references == 0,
            "word_frequency": np.log1p(1e4 * ratio(in_references, in_references.sum())) / 6,
            "word_precision": (confirmed + 0.5) / (written + 1),
        }
        self._by_type = {name: values[vocabulary.word.numbers] for name, values in by_word.items()}
        forms = vocabulary.form
        self._by_type["capitalised"] = np.array([form[0].isupper() for form in forms.names], bool)[forms.numbers]
        self._by_type["word_length"] = np.array([min(len(form.encode()), 16) / 16 for form in forms.names])[
            forms.numbers
        ]
        for word_class in (WordClass.FUNCTION, WordClass.NUMBER, WordClass.PUNCTUATION):
            self._by_type[word_class.name.lower()] = vocabulary.plain_class == word_class

    def of(self, block: Block) -> dict[str, Array]:
        columns = {name: values[block.hyp.values] for name, values in self._by_type.items()}
        columns |= self._labels(block) | self._agreement(block)
        columns |= self._surroundings(block, columns)
        return columns

    def _labels(self, block: Block) -> dict[str, Array]:
        words, tokens = self._words, block.tokens
        operations, flags = words.terp.scripts.hyp_operations[tokens], words.addicter.hyp_flags.values[tokens]
        edges = words.hjerson.hyp.edges[tokens]
        lemmas = block.hyp.like(words.corpus.vocabulary.lemma.numbers[block.hyp.values])
        return {
            "matched": operations == MATCH,
            "near_match": (operations == STEM) | (operations >= SYNONYM),
            "substituted": operations == SUBSTITUTION,
            "inserted": operations == INSERTION,
            "paths_matching": edges[:, MATCHED] / edges.sum(axis=1),
            "wrong_word": flags & BIT["lex"] > 0,
            "wrong_form": flags & BIT["form"] > 0,
            "misplaced": flags & (BIT["ows"] | BIT["owl"]) > 0,
            "untranslated": flags & BIT["unk"] > 0,
            "in_source": words.in_source[tokens],
            "repeated": (earlier_copies(lemmas) > 0) & (words.hjerson.hyp.status[tokens] != 0),
        }

    def _agreement(self, block: Block) -> dict[str, Array]:
        vocabulary, votes = self._words.corpus.vocabulary, self._systems_with[block.outputs]
        units = {
            name: (column.numbers[block.hyp.values], column.numbers[block.refs.values])
            for name, column in (("word", vocabulary.word), ("lemma", vocabulary.lemma))
        }
        both = Ragged.concatenate([block.hyp.like(units["word"][0]), block.refs.like(units["word"][1])])
        previous = np.where(both.positions > 0, np.roll(both.values, 1), -1).astype(np.int64)
        bigrams = np.unique(previous << 32 | both.values, return_inverse=True)[1].astype(np.int32)
        units["bigram"] = bigrams[: len(block.hyp.values)], bigrams[len(block.hyp.values) :]

        columns = {"fewness_of_rivals": np.full(len(block.hyp.values), 1 / (1 + self._rivals))}
        for name, (hyp, refs) in units.items():
            in_reference, backers = block.support(hyp, refs, votes)
            lacking_share = 1 - (backers - 1) / self._rivals if self._rivals else np.zeros(len(hyp))
            columns[f"{name}_not_in_reference"] = ~in_reference
            columns[f"{name}_not_in_rivals"] = lacking_share
            columns[f"{name}_in_neither"] = ~in_reference * lacking_share**3
        last = block.hyp.positions == block.hyp.lengths[block.hyp.rows] - 1
        for name in ("not_in_reference", "not_in_rivals", "in_neither"):
            columns[f"next_bigram_{name}"] = np.roll(columns[f"bigram_{name}"], -1) * ~last
        return columns

    def _surroundings(self, block: Block, own: dict[str, Array]) -> dict[str, Array]:
        hyp, rows, index = block.hyp, block.hyp.rows, np.arange(len(block.hyp.values))
        first, end = hyp.offsets[rows], hyp.offsets[rows + 1]
        windows = {
            f"within_{reach}": (np.maximum(index - reach, first), np.minimum(index + reach + 1, end))
            for reach in _WINDOWS
        }
        windows["in_segment"] = first, end
        columns = {}
        for name in (
            "lemma_not_in_reference",
            "lemma_not_in_rivals",
            "lemma_in_neither",
            "bigram_in_neither",
            "untranslated",
        ):
            running = np.concatenate([[0], np.cumsum(own[name])])
            for window, (low, high) in windows.items():
                columns[f"{name}_{window}"] = (running[high] - running[low]) / (high - low)
        ref_lengths = np.diff(self._words.pairs.ref.types.offsets[block.outputs.start : block.outputs.stop + 1])
        columns["length_ratio"] = np.clip(np.log((hyp.lengths + 3) / (ref_lengths + 3)), -1, 1)[rows]
        columns["shortness"] = (4 / (4 + hyp.lengths))[rows]
        return columns
