"""A run's outputs, references and source as concordances, with what the other texts say of each word."""

from collections.abc import Sequence
from functools import cached_property, reduce
from typing import NamedTuple

import numpy as np

from reportgen.align.bags import support
from reportgen.compute.arrays import Array, Numbering, starts_a_run
from reportgen.compute.axes import PerOutputToken, PerPairedReferenceToken
from reportgen.labels.hjerson import ABSENT
from reportgen.labels.words import WordLabels
from reportgen.ngrams.recurring.concordance import Concordance
from reportgen.text.language import Language
from reportgen.text.lemmas import choose_stemming
from reportgen.text.splitters import choose_splitter, split_simply
from reportgen.text.stop_words import stop_words
from reportgen.text.tags import WordClass, plain_class
from reportgen.text.tokens import split_tokens
from reportgen.wording import caseless

# Where the source's language has no stemmer, a word's first letters stand for it, without closing vowels.
_SHORTEST_STEM, _LONGEST_STEM = 3, 4
_VOWELS = "aeiouyáéíóúýěаеиоуыяюіє"


class SystemTexts(NamedTuple):
    system: int
    hyp: Concordance  # eligible: the words that no reference of the segment has
    ref: Concordance  # eligible: the words that the output lacks. None is, in a stand-in
    # Where each of their tokens stands in the run's arrays.
    hyp_tokens: Array
    ref_tokens: Array


class RunTexts:
    def __init__(self, words: WordLabels) -> None:
        self.words, self._texts, vocabulary = words, words.corpus.texts, words.corpus.vocabulary
        # A lemmatiser leaves the words that it does not know as they are, and a stemmer joins their forms too.
        stemming = choose_stemming(words.corpus.language.code)
        lemmas, numbering = [lemma.lower() for lemma in vocabulary.lemma.names], Numbering()
        self._stems = numbering.numbers(stemming.stem(lemmas) if stemming else lemmas)[vocabulary.lemma.numbers]
        self.stem_names: list[str] = list(numbering)
        self._hyp, self._ref = words.pairs.both(self._stems)

    @cached_property
    def in_a_reference(self) -> PerOutputToken:
        """Whether some reference of the segment has a form of the word. A stand-in vouches for nothing."""
        references, (outputs, groups) = self.words.corpus.references.get(self._stems), self._texts.groups
        return support(self._hyp, outputs, references, groups, np.ones(len(references))) * self._texts.has_reference > 0

    @cached_property
    def rivals_with_written(self) -> PerOutputToken:
        """The share of the other systems that have a form of the word."""
        groups = self._texts.outputs_of.offsets
        return self._share_of_rivals(support(self._hyp, groups, self._hyp, groups, self._texts.systems_with) - 1)

    @cached_property
    def rivals_with_expected(self) -> PerPairedReferenceToken:
        groups, singly = self._texts.outputs_of.offsets, np.arange(len(self._hyp) + 1)
        # An output may have the word too few times. It must not then count as a rival that has it.
        own_vote = support(self._ref, singly, self._hyp, singly, np.ones(len(self._hyp)))
        return self._share_of_rivals(support(self._ref, groups, self._hyp, groups, self._texts.systems_with) - own_vote)

    def _share_of_rivals(self, votes: Array) -> Array:
        return (votes / max(len(self._texts.systems) - 1, 1)).astype(np.float32)

    @cached_property
    def _written(self) -> Array:
        """A sorted key for each stem and each segment in which some output has it."""
        keys = np.sort(self._hyp.values.astype(np.int64) << 32 | self._texts.output_segment[self._hyp.rows])
        return keys[starts_a_run(keys)]

    def segments_with_output(self, stems: Array) -> Array:
        """Those whose outputs have all these words between them."""
        bounds = (self._written.searchsorted([stem << 32, stem + 1 << 32]) for stem in stems.tolist())
        having = (self._written[first:end] & 0xFFFFFFFF for first, end in bounds)
        return reduce(np.intersect1d, having, np.arange(self._texts.segment_count))

    def of(self, system: int) -> SystemTexts:
        pairs, outputs = self.words.pairs, self._texts.output_of[system]
        hyp_tokens, ref_tokens = pairs.hyp.types.indices(outputs).values, pairs.ref.types.indices(outputs).values
        is_lacking = (self.words.hjerson.ref.status[ref_tokens] == ABSENT) & self._texts.has_reference
        sides, is_unspaced = [], self.words.corpus.language.is_unspaced
        for tokens, text_of, differs in (
            (pairs.hyp.take(outputs), pairs.hyp_text, ~self.in_a_reference[hyp_tokens]),
            (pairs.ref.take(outputs), pairs.ref_text, is_lacking),
        ):
            classes = tokens.get(self.words.corpus.vocabulary.word_class).values
            texts, stems = list(map(text_of, outputs.tolist())), tokens.get(self._stems).values
            is_eligible = differs & (classes != WordClass.PUNCTUATION)
            # A tagger may call "is" a verb like any other.
            is_plain_content = tokens.get(self.words.corpus.vocabulary.plain_class).values == WordClass.CONTENT
            is_content = (classes == WordClass.CONTENT) & is_plain_content
            sides.append(Concordance(texts, tokens, stems, is_content, is_eligible, is_unspaced))
        return SystemTexts(system, sides[0], sides[1], hyp_tokens, ref_tokens)


def _rough_stem(form: str) -> str:
    word = caseless(form)
    return word[: max(len(word.rstrip(_VOWELS)), _SHORTEST_STEM)][:_LONGEST_STEM]


def source_concordance(source: Sequence[str], language: Language) -> Concordance:
    split = choose_splitter(language, "auto").split if language.is_unspaced else split_simply
    tokens, types = split_tokens(source, split)
    forms, stemming = [each.form.lower() for each in types], choose_stemming(language.code)
    stems = stemming.stem(forms) if stemming else list(map(_rough_stem, forms))
    function_words = stop_words(language.code)
    classes = tokens.get(np.array([plain_class(form, function_words) for form in forms], np.uint8)).values
    numbers = tokens.get(Numbering().numbers(stems)).values
    is_word = (classes == WordClass.CONTENT) | (classes == WordClass.FUNCTION)
    return Concordance(source, tokens, numbers, classes == WordClass.CONTENT, is_word, language.is_unspaced)
