"""Compared words, written out again as a reader expects them."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from reportgen.text.corpus import Corpus
from reportgen.text.names import opens_a_sentence


def _form_in(quotes: Sequence[tuple[str, tuple[int, int]]], word: str) -> str:
    """Blank if the stretches of text lack the word, or have it only where a sentence calls for a capital."""
    forms = []
    for text, (start, end) in quotes:
        place = text[start:end].lower().find(word)
        form = text[start + place : start + place + len(word)]
        if place >= 0 and form.lower() == word and (form == word or not opens_a_sentence(text, start + place)):
            forms.append(form)
    return max(forms, key=forms.count, default="")


class PhraseWriter:
    def __init__(self, corpus: Corpus) -> None:
        vocabulary = corpus.vocabulary
        counts = np.zeros(len(vocabulary.word.numbers), np.int64)
        for tokens in (corpus.outputs, corpus.references):
            counts += np.bincount(tokens.types.values, minlength=len(counts))
        # The commonest form of a word comes last, and so wins.
        rising = np.argsort(counts, kind="stable")
        self._usual_forms = dict(zip(vocabulary.word.strings(rising), vocabulary.form.strings(rising), strict=True))
        self._is_unspaced = corpus.language.is_unspaced

    def pieces(self, words: Sequence[str], quotes: Sequence[tuple[str, tuple[int, int]]] = ()) -> list[str]:
        """Each word after a space if one belongs there, in its commonest case: in the quotes, or else in the run."""
        pieces = []
        for before, word in pairwise(["", *words]):
            is_spaced = before and (not self._is_unspaced or (before + word).isascii())
            pieces.append((" " if is_spaced else "") + (_form_in(quotes, word) or self._usual_forms.get(word, word)))
        return pieces

    def phrase(self, words: Sequence[str]) -> str:
        return "".join(self.pieces(words))
