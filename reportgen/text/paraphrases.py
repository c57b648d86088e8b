"""The part of a paraphrase table that a run can use, as words' numbers."""

import unicodedata
from collections.abc import Iterable

from reportgen.resources.paraphrase_tables import Entry
from reportgen.text.corpus import Corpus

# (reference side, output side) -> the probabilities given for the pair
Paraphrases = dict[tuple[tuple[int, ...], tuple[int, ...]], list[float]]


def usable_paraphrases(entries: Iterable[Entry], corpus: Corpus, longest: int) -> Paraphrases:
    """Entries whose first side is in a reference and whose second side has only words that some output has.

    Phrases are compared without their spaces, so a table fits however it was tokenised.
    """
    names = corpus.vocabulary.word.names
    references = corpus.references.get(corpus.vocabulary.word)
    in_references: dict[str, set[tuple[int, ...]]] = {}
    for words in {tuple(references[row].tolist()) for row in range(len(references))}:
        for start in range(len(words)):
            joined = ""
            for end in range(start + 1, min(start + longest, len(words)) + 1):
                joined += names[words[end - 1]]
                in_references.setdefault(joined, set()).add(words[start:end])
    output_words = {names[word]: word for word in set(corpus.outputs.get(corpus.vocabulary.word).values.tolist())}

    def cased(phrase: str) -> str:
        composed = phrase if phrase.isascii() else unicodedata.normalize("NFC", phrase)
        return corpus.cased(composed)

    def numbered(phrase: str) -> tuple[int, ...]:
        words = [
            word
            for chunk in cased(phrase).split()
            for word in ([chunk] if chunk in output_words else corpus.words_of(chunk))
        ]
        return tuple(map(output_words.__getitem__, words)) if all(word in output_words for word in words) else ()

    paraphrases: Paraphrases = {}
    for ref_side, hyp_side, probability in entries:
        reference_phrases = in_references.get(cased(ref_side).replace(" ", ""), ())
        hyp_words = numbered(hyp_side) if reference_phrases else ()
        if probability > 0 and 0 < len(hyp_words) <= longest:
            for ref_words in reference_phrases:
                if ref_words != hyp_words and _breaks_alike(ref_side, [names[word] for word in ref_words], corpus):
                    paraphrases.setdefault((ref_words, hyp_words), []).append(probability)
    return paraphrases


def _breaks_alike(phrase: str, words: list[str], corpus: Corpus) -> bool:
    """True if the phrase has the same word breaks as the words, which rules out 'a round' for 'around'."""
    folded = unicodedata.normalize("NFC", corpus.cased(phrase))
    return folded.split() == words or corpus.words_of(folded) == words
