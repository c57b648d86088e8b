"""A run as integers: what every word-level method starts from."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, partial
from itertools import chain
from typing import Any

import numpy as np

from reportgen.compute.arrays import Numbering
from reportgen.compute.axes import PerOutput, PerOutputToken, PerReference, PerWordType
from reportgen.compute.workers import Workers, block_bounds
from reportgen.exceptions import InputError
from reportgen.limits import MAX_SEGMENT_TOKENS
from reportgen.options.analysis import Options
from reportgen.text.chunks import number_words, rough_token_counts
from reportgen.text.distinct import Layers, Texts
from reportgen.text.language import UNKNOWN, Language
from reportgen.text.lemmas import choose_lemmatizing
from reportgen.text.spelling import lower_case_of
from reportgen.text.splitters import choose_splitter, pipeline_splitter, split_nothing, split_simply
from reportgen.text.tokens import Tokenized, Tokens, annotated_tokens, pipeline_tokens, split_tokens
from reportgen.text.vocabulary import Vocabulary, build_vocabulary


@dataclass(frozen=True)
class Corpus:
    texts: Texts
    language: Language
    vocabulary: Vocabulary
    outputs: Tokens  # a row per `texts.outputs`
    references: Tokens  # a row per `texts.references`
    pretokenized: bool
    case_sensitive: bool
    # Cuts a chunk of a phrase or term as the texts were cut.
    split: Callable[[str], list[str]]
    # What gave the tokens, lemmas and tags, for the report to state.
    provenance: dict[str, str]
    notes: list[str]

    @cached_property
    def cased(self) -> Callable[[str], str]:
        """Puts text into the case in which the run's words are compared."""
        return str if self.case_sensitive else lower_case_of(self.language.code)

    def between(self, first: int, end: int) -> tuple["Corpus", PerWordType]:
        """Consecutive segments with a vocabulary of their own, and the number that each of its types has here."""
        output_rows, reference_rows = self.texts.rows_of(first, end)
        outputs, references = self.outputs.between(output_rows), self.references.between(reference_rows)
        is_used = np.zeros(len(self.vocabulary.word_class), bool)
        is_used[outputs.types.values] = is_used[references.types.values] = True
        types, new_types = np.flatnonzero(is_used), np.cumsum(is_used, dtype=np.int32) - 1
        block = replace(
            self,
            texts=self.texts.between(first, end),
            vocabulary=self.vocabulary.take(types),
            outputs=outputs.renumbered(new_types),
            references=references.renumbered(new_types),
            split=split_nothing,  # a spaCy pipeline would travel with every block
        )
        return block, types

    def words_of(self, phrase: str) -> list[str]:
        """A phrase from outside the run, tokenised and cased as the run's words are."""
        words = [form for chunk in phrase.split() for form in self.split(chunk)]
        return list(map(self.cased, words))

    def in_source(self, source: Sequence[str] | None, split_punctuation: bool = True) -> PerOutputToken:
        """For each output token, whether its segment's source has the same word."""
        words = self.outputs.get(self.vocabulary.word)
        if source is None:
            return np.zeros(len(words.values), bool)
        numbering = Numbering({word: number for number, word in enumerate(self.vocabulary.word.names)})
        lines = list(map(self.cased, source))
        source_words = number_words(lines, _chunk_and_parts if split_punctuation else split_nothing, numbering)
        keys = np.sort(source_words.rows.astype(np.int64) * len(numbering) + source_words.values)
        wanted = self.texts.output_segment[words.rows] * len(numbering) + words.values
        return np.append(keys, -1)[np.searchsorted(keys, wanted)] == wanted


def _chunk_and_parts(chunk: str) -> list[str]:
    return list(dict.fromkeys([chunk, chunk.strip('.,;:!?"()'), *split_simply(chunk)]))


def build_corpus(texts: Texts, language: Language, options: Options, pipeline: Any, workers: Workers) -> Corpus:
    """Tokenises and lemmatises a run. `pipeline` is spaCy's, where the user named one."""
    layers = texts.reference_layers + texts.output_layers
    pretokenized = options.tokenize == "none" or None not in layers
    if pipeline is None or pretokenized:
        splitter = choose_splitter(language, "none" if pretokenized else options.tokenize)
    else:
        splitter = pipeline_splitter(pipeline)
    if pipeline:
        tokenize = partial(pipeline_tokens, pipeline=pipeline, pretokenized=pretokenized)
    else:
        tokenize = partial(split_tokens, split=splitter.split)
    # Labels and source links make a text pre-tokenised but leave its lemmas and tags to the pipeline.
    plain = [row for row, given in enumerate(layers) if given is None or (pipeline and pretokenized and not any(given))]
    tokens, types = _tokenize(texts.references + texts.outputs, layers, plain, tokenize, workers)
    references = tokens.between(slice(0, len(texts.references)))
    outputs = tokens.between(slice(len(texts.references), len(layers)))
    check_lengths(texts, outputs.lengths, references.lengths)

    lemmatizing = choose_lemmatizing(language.code, language.is_unspaced)
    vocabulary = build_vocabulary(types, language.code, lemmatizing, options.case_sensitive, workers)
    given = pipeline_splitter(pipeline).description if pipeline and plain else "as given with the text"
    lemma_origins = {given if entry.lemma else lemmatizing.description for entry in types}
    provenance = {
        "Tokens": splitter.description,
        "Lemmas": "; ".join(sorted(lemma_origins)) or lemmatizing.description,
        "Word classes": f"tags, {given}" if vocabulary.tagged else "no tagger: content, function, number, punctuation",
    }
    notes = [splitter.caveat] if splitter.caveat else []
    if pipeline and pipeline.lang not in (language.code, "xx") and language.code != UNKNOWN:
        notes.append(
            f"The spaCy pipeline is for '{pipeline.lang}', but the target is '{language.code}'. Check --spacy."
        )
    if len(lemma_origins) > 1:
        notes.append(
            "Only some texts came with lemmas. Lemmas from two origins can disagree and hide word-form errors."
        )
    if language.code == UNKNOWN:
        notes.append(
            "The target language was not recognised, so there are no lemmas or stop words. Name it with --lang."
        )
    return Corpus(
        texts=texts,
        language=language,
        vocabulary=vocabulary,
        outputs=outputs,
        references=references,
        pretokenized=pretokenized,
        case_sensitive=options.case_sensitive,
        split=splitter.split,
        provenance=provenance,
        notes=notes,
    )


def _tokenize(
    lines: Sequence[str],
    layers: Sequence[Layers | None],
    plain: Sequence[int],
    tokenize: Callable[[Sequence[str]], Tokenized],
    workers: Workers,
) -> Tokenized:
    """`tokenize` cuts the rows in `plain`. The others came with their lemmas or tags."""
    annotated = sorted(set(range(len(lines))).difference(plain))
    plain_lines = [lines[row] for row in plain]
    calls = [[plain_lines[first:end]] for first, end in block_bounds(rough_token_counts(plain_lines))]
    given = annotated_tokens([lines[row] for row in annotated], [layers[row] or Layers("", "") for row in annotated])
    types = Numbering()
    blocks = chain(workers.map("Tokens", tokenize, calls, holds_gil=True), [given])
    tokens = Tokens.concatenate([block.renumbered(types.numbers(own_types)) for block, own_types in blocks])
    return tokens.take(np.argsort([*plain, *annotated])) if annotated else tokens, list(types)


def check_lengths(
    texts: Texts, output_lengths: PerOutput, reference_lengths: PerReference, first_segment: int = 0
) -> None:
    """Refuse segments whose trellis would not fit in memory."""
    if reference_lengths.max() > MAX_SEGMENT_TOKENS:
        owner, segment, length = (
            "The reference",
            texts.references_of.rows[reference_lengths.argmax()],
            reference_lengths.max(),
        )
    elif output_lengths.max() > MAX_SEGMENT_TOKENS:
        system, segment = np.argwhere(texts.output_of == output_lengths.argmax())[0]
        owner, length = f"System '{texts.systems[system]}'", output_lengths.max()
    else:
        return
    raise InputError(
        f"{owner}, line {first_segment + segment + 1}: {length:,} tokens, and the limit for a segment is "
        f"{MAX_SEGMENT_TOKENS:,}. Split it into sentences or paragraphs, or cut a runaway output short."
    )
