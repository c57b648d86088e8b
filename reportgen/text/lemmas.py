"""Lemmas without a tagger (simplemma's, else stems, else word beginnings), and stems for TERp's stem matches."""

import re
from collections.abc import Callable, Sequence
from functools import cache, lru_cache, partial
from typing import Any, NamedTuple

import Stemmer

from reportgen.text.spelling import lower_case_of

_STEMMER_OF = {"nb": "no", "nn": "no", "hr": "sr", "bs": "sr", "ms": "id"}
_VOWEL_THEN_CONSONANT = re.compile(r"([aeiou]|(?<=[^aeiou])y)[^aeiou]")


class Stemming(NamedTuple):
    description: str
    stem: Callable[[Sequence[str]], list[str]]


def choose_stemming(language: str) -> Stemming | None:
    """Porter's for English, as in the original TERp, and Snowball's elsewhere."""
    if language == "en":
        return Stemming("Porter stems", porter_stems)
    try:
        return Stemming("Snowball stems", Stemmer.Stemmer(_STEMMER_OF.get(language, language), 0).stemWords)
    except KeyError:
        return None


def porter_stems(words: Sequence[str]) -> list[str]:
    """Porter's reference version: Snowball's 1980 algorithm, plus his three later departures from it."""
    stemmer = Stemmer.Stemmer("porter", 0)

    def amend(word: str, stem: str) -> str:
        if len(word) < 3:
            return word
        if stem.endswith("bli") and _VOWEL_THEN_CONSONANT.search(stem[:-3]):
            return stemmer.stemWord(stem[:-1] + "e")
        if stem.endswith("logi") and _VOWEL_THEN_CONSONANT.search(stem[:-4]):
            return stem[:-1]
        return stem

    return list(map(amend, words, stemmer.stemWords(words)))


_DICTIONARY_OF = {"hr": "hbs", "sr": "hbs", "bs": "hbs", "no": "nb"}
CAPITALISING_NOUNS = frozenset({"de", "lb"})
_UNINFLECTED = frozenset({"vi"})  # besides those written without spaces
_LONGEST_WORD = 64
_REMEMBERED_WORDS = 50_000  # the dictionaries are kept compressed, so each look-up is slow
_PREFIX_LENGTH = 4  # as Hjerson does without a lemmatiser


class Lemmatizing(NamedTuple):
    description: str
    lemmatize: Callable[[Sequence[str]], list[str]]


@cache
def _simplemma() -> Any:
    """Imports simplemma on first use. It is slow to import, and scores alone do not need it."""
    import simplemma

    return simplemma


def dictionary_of(language: str) -> str | None:
    code = _DICTIONARY_OF.get(language, language)
    return code if code in _simplemma().strategies.dictionaries.dictionary_factory.SUPPORTED_LANGUAGES else None


@lru_cache(maxsize=_REMEMBERED_WORDS)
def is_known(word: str, language: str) -> bool:
    return _simplemma().is_known(word, _DICTIONARY_OF.get(language, language), low_memory=True)


def is_known_in_lower_case(word: str, language: str) -> bool:
    """True if the dictionary has the word as a common word, and not only as a name."""
    dictionary, lower = _DICTIONARY_OF.get(language, language), word.lower()
    return is_known(lower, language) and _simplemma().lemmatize(lower, dictionary, low_memory=True).islower()


def choose_lemmatizing(language: str, is_unspaced: bool = False) -> Lemmatizing:
    if dictionary := dictionary_of(language):
        return Lemmatizing("simplemma", partial(_look_up, dictionary=dictionary))
    if stemming := choose_stemming(language):
        return Lemmatizing(f"{stemming.description} stand in", partial(_stems, language=language))
    if is_unspaced or language in _UNINFLECTED:
        return Lemmatizing("none: each word is its own lemma", list)
    return Lemmatizing("the first four letters stand in", _prefixes)


def _look_up(forms: Sequence[str], dictionary: str) -> list[str]:
    keys = forms if dictionary in CAPITALISING_NOUNS else list(map(lower_case_of(dictionary), forms))
    lemmas = {
        key: _simplemma().lemmatize(key, dictionary, low_memory=True)
        for key in set(keys)
        if len(key) <= _LONGEST_WORD and any(map(str.isalpha, key))
    }
    return [lemmas.get(key) or key for key in keys]


def _stems(forms: Sequence[str], language: str) -> list[str]:
    stemming = choose_stemming(language)
    assert stemming
    return stemming.stem(list(map(lower_case_of(language), forms)))


def _prefixes(forms: Sequence[str]) -> list[str]:
    return [form[:_PREFIX_LENGTH] if form[0].isalpha() else form for form in forms]
