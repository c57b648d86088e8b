"""What the references and the other systems say of each word. Several rules start from this."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from reportgen.align.bags import support
from reportgen.checks.block import Block, run_fact_by_type
from reportgen.checks.segments import FEWEST_OTHERS
from reportgen.compute.axes import PerOutputToken, PerPairedReferenceToken, PerToken, PerWordType
from reportgen.labels.hjerson import ABSENT
from reportgen.stages import Stages
from reportgen.text.tags import WordClass
from reportgen.text.tokens import Tokens


@dataclass(frozen=True)
class WordEvidence:
    is_word: PerOutputToken  # has letters
    is_novel: PerOutputToken  # a word that none of its segment's references has
    is_in_no_reference: PerWordType  # of the whole run
    is_content: PerWordType
    # The share of the other systems that have the same word, or lemma. NaN where those are too few to count.
    others_have_word: PerOutputToken
    others_have_lemma: PerPairedReferenceToken


@run_fact_by_type
def _is_in_no_reference(stages: Stages) -> PerWordType:
    word = stages.corpus.vocabulary.word
    counts = np.bincount(stages.corpus.references.get(word).values, minlength=len(word.names))
    return (counts * stages.texts.has_reference == 0)[word.numbers]


def word_evidence(block: Block) -> WordEvidence:
    corpus, texts, vocabulary = block.corpus, block.texts, block.corpus.vocabulary
    hyp, refs = corpus.outputs.get(vocabulary.word), corpus.references.get(vocabulary.word)
    groups, votes, other_count = texts.outputs_of.offsets, texts.systems_with, len(texts.systems) - 1
    is_word = corpus.outputs.get(np.isin(vocabulary.plain_class, (WordClass.CONTENT, WordClass.FUNCTION))).values
    compared_outputs, compared_references = texts.groups
    has_reference = texts.has_reference  # a stand-in vouches for nothing
    in_references = support(hyp, compared_outputs, refs, compared_references, np.ones(len(refs))) * has_reference
    hyp_lemmas, ref_lemmas = block.words.pairs.both(vocabulary.lemma)
    if other_count >= FEWEST_OTHERS:
        with_word = (support(hyp, groups, hyp, groups, votes) - 1) / other_count
        own = block.words.hjerson.ref.status != ABSENT
        with_lemma = (support(ref_lemmas, groups, hyp_lemmas, groups, votes) - own) / other_count
    else:
        with_word, with_lemma = np.full(len(hyp.values), np.nan), np.full(len(ref_lemmas.values), np.nan)
    return WordEvidence(
        is_word=is_word,
        is_novel=is_word & (in_references == 0),
        is_in_no_reference=block.fact(_is_in_no_reference),
        is_content=vocabulary.is_content,
        others_have_word=with_word.astype(np.float32),
        others_have_lemma=with_lemma.astype(np.float32),
    )


class Word(NamedTuple):
    text: str
    start: int
    end: int
    token: int  # its place in the arrays per token


def words_where(tokens: Tokens, row: int, text: str, chosen: PerToken) -> list[Word]:
    """The chosen tokens of one output, or of its reference."""
    first, end = tokens.types.offsets[row : row + 2].tolist()
    places = first + chosen[first:end].nonzero()[0]
    spans = zip(tokens.start[places].tolist(), tokens.end[places].tolist(), places.tolist(), strict=True)
    return [Word(text[start:stop], start, stop, token) for start, stop, token in spans]


def joined_runs(words: Sequence[Word], text: str) -> list[Word]:
    """Neighbouring words as one."""
    runs: list[Word] = []
    for word in words:
        if runs and not text[runs[-1].end : word.start].strip(" -"):
            runs[-1] = runs[-1]._replace(text=text[runs[-1].start : word.end], end=word.end)
        else:
            runs.append(word)
    return runs
