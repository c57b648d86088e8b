"""Which words of a vocabulary are synonyms."""

import json
import lzma
from collections import defaultdict
from collections.abc import Hashable, Iterable, Iterator, Sequence
from importlib.resources import files

from reportgen.compute.arrays import Ragged
from reportgen.resources.loading import Resources
from reportgen.resources.thesauri import WordNetPart
from reportgen.text.vocabulary import Vocabulary

WORDNET_TABLE = "wordnet.json.xz"

# As TERp applies them: one step, every rule that fits, and no 'e' restored to adjectives.
_SUFFIX_RULES = {
    "noun": [("s", ""), ("ses", "s"), ("xes", "x"), ("zes", "z"), ("ches", "ch"), ("shes", "sh"),
             ("men", "man"), ("ies", "y")],
    "verb": [("s", ""), ("ies", "y"), ("es", "e"), ("es", ""), ("ed", "e"), ("ed", ""), ("ing", "e"), ("ing", "")],
    "adj": [("er", ""), ("est", "")],
    "adv": [],
}  # fmt: skip


def find_synonyms(vocabulary: Vocabulary, language: str, resources: Resources) -> tuple[Ragged, str]:
    """For each word the words that share a meaning with it, and a description of where they come from."""
    words = [word.lower() for word in vocabulary.word.names]
    if resources.wordnet is not None:
        return wordnet_synonyms(words, resources.wordnet), "the WordNet folder given"
    if resources.thesaurus is not None:
        return _sharing(_thesaurus_meanings(vocabulary, resources.thesaurus)), "the thesaurus given"
    if language == "en":
        return wordnet_synonyms(words, shipped_wordnet()), "WordNet 3.0"
    return no_synonyms(len(words)), "none (--synonyms adds a thesaurus)"


def no_synonyms(word_count: int) -> Ragged:
    return Ragged.from_rows([()] * word_count)


def shipped_wordnet() -> dict[str, WordNetPart]:
    return json.loads(lzma.decompress(files("reportgen.data").joinpath(WORDNET_TABLE).read_bytes()))


def wordnet_synonyms(words: Sequence[str], wordnet: dict[str, WordNetPart]) -> Ragged:
    def meanings(word: str) -> Iterator[Hashable]:
        for part, table in wordnet.items():
            stripped = [word.removesuffix(old) + new for old, new in _SUFFIX_RULES[part] if word.endswith(old)]
            for base in (word, *table["bases"].get(word, "").split(), *stripped):
                if base in table["synsets"]:
                    # The base itself stands for the synsets that hold no other single word.
                    yield part, base, "alone"
                    yield from ((part, synset) for synset in table["synsets"][base].split())

    return _sharing([set(meanings(word)) for word in words])


def _thesaurus_meanings(vocabulary: Vocabulary, thesaurus: Iterable[Sequence[str]]) -> list[set[int]]:
    """The thesaurus entries that have each word or its lemma."""
    words_of: dict[str, set[int]] = defaultdict(set)
    for word, lemma in zip(vocabulary.word.numbers.tolist(), vocabulary.lemma.numbers.tolist(), strict=True):
        words_of[vocabulary.word.names[word].lower()].add(word)
        words_of[vocabulary.lemma.names[lemma].lower()].add(word)
    meanings: list[set[int]] = [set() for _ in vocabulary.word.names]
    for meaning, group in enumerate(thesaurus):
        for entry in group:
            for word in words_of.get(entry, ()):
                meanings[word].add(meaning)
    return meanings


def _sharing(meanings: Sequence[Iterable[Hashable]]) -> Ragged:
    members: dict[Hashable, list[int]] = defaultdict(list)
    for word, own in enumerate(meanings):
        for meaning in own:
            members[meaning].append(word)
    return Ragged.from_rows(
        sorted({other for meaning in own for other in members[meaning]} - {word}) for word, own in enumerate(meanings)
    )
