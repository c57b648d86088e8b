"""Stems for TERp's stem matches: Porter's for English, as in the original program, and Snowball's elsewhere."""

import re
from collections.abc import Callable, Sequence
from typing import NamedTuple

import Stemmer

_RELATIVES = {"nb": "no", "nn": "no", "hr": "sr", "bs": "sr", "ms": "id"}
_VOWEL_THEN_CONSONANT = re.compile(r"([aeiou]|(?<=[^aeiou])y)[^aeiou]")


class Stemming(NamedTuple):
    description: str
    stem: Callable[[Sequence[str]], list[str]]


def choose_stemming(language: str) -> Stemming | None:
    if language == "en":
        return Stemming("Porter stems", porter_stems)
    try:
        return Stemming("Snowball stems", Stemmer.Stemmer(_RELATIVES.get(language, language), 0).stemWords)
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
