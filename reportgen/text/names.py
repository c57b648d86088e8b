"""What tells a name from a word, and when two spellings are one name."""

import unicodedata
from difflib import SequenceMatcher
from functools import lru_cache

import regex

from reportgen.text.lemmas import CAPITALISING_NOUNS, dictionary_of, is_known, is_known_in_lower_case
from reportgen.text.scripts import UNSPACED_LETTERS
from reportgen.text.stop_words import stop_words
from reportgen.wording import caseless

# Spellings this alike are one name, inflected or transliterated.
SAME_NAME = 0.7
# Inflection may change so many of a name's last letters.
_CHANGING_LETTERS, _SHORTEST_STEM = 2, 3
_WORD = regex.compile(rf"(?V1)[[\p{{L}}\p{{M}}\d]--[{UNSPACED_LETTERS}]]+")
# Words with capitals in a row, perhaps with short ones between them: Memories of the Land.
_TITLE = regex.compile(r"\b\p{Lu}[\w'’]*+(?:[ -](?:\p{Ll}{1,4} ){0,2}\p{Lu}[\w'’]*+)+")
_SENTENCE_START = regex.compile(r"(?r)(?:^|[.!?:…。\"“„«‘'(\[–—-])\W*$")
# How an English spelling shows that the name comes from another script, such as Cyrillic or Arabic.
_ROMANISED = regex.compile(r"kh|zh|shch|^ts|yi|(?:[oei]va?|sk(?:y|yy|iy|yi|aya)|[eo]vich)$")
# What languages write differently for one sound of such a name, without accents. Applied in this order.
_SOUNDS = [
    (regex.compile(spellings), sound)
    for spellings, sound in (
        ("t?sch|t?ch|[szk]h|sz|cz|ts|[kcxz]", "s"),  # coarse, since ch and c each spell several
        ("w|ff?$", "v"),
        ("ou|oe", "u"),
        ("[yj]", "i"),
        ("e(?=v$)", "i"),
        (r"(\w)(?=\1)", ""),
    )
]


@lru_cache(maxsize=100_000)
def plain(word: str) -> str:
    """Without case, accents and punctuation."""
    return "".join(letter for letter in unicodedata.normalize("NFKD", caseless(word)) if letter.isalnum())


@lru_cache(maxsize=64)
def words_of(text: str) -> frozenset[str]:
    return frozenset(_WORD.findall(text))


def opens_a_sentence(text: str, place: int) -> bool:
    return bool(_SENTENCE_START.match(text, 0, place))


@lru_cache(maxsize=64)
def words_in_titles(text: str, language: str) -> frozenset[str]:
    """The words of titles and of names in several parts. "Then Anna" is neither."""
    rows = ((row, row.lower().split()) for row in _TITLE.findall(text))
    return words_of(" ".join(row for row, words in rows if len(words) != 2 or words[0] not in stop_words(language)))


@lru_cache(maxsize=100_000)
def is_common_word(word: str, language: str) -> bool:
    """A word of the dictionary that has its capital only by its place, or as any German noun has."""
    if not dictionary_of(language):
        return False
    return is_known(word, language) if language in CAPITALISING_NOUNS else is_known_in_lower_case(word, language)


def likeness(first: str, second: str) -> float:
    return SequenceMatcher(a=plain(first), b=plain(second), autojunk=False).ratio()


def has_form_of(text: str, name: str) -> bool:
    """As it is, inflected, or inside a compound."""
    wanted = plain(name)
    stem = wanted[: max(_SHORTEST_STEM, len(wanted) - _CHANGING_LETTERS)]
    spaced, joined = _plain_words(text)
    return f" {stem}" in spaced or wanted in joined


@lru_cache(maxsize=64)
def _plain_words(text: str) -> tuple[str, str]:
    """Each after a space, and run together."""
    spaced = "".join(f" {plain(word)}" for word in _WORD.findall(text))
    return spaced, spaced.replace(" ", "")


def has_spelling_like(text: str, name: str) -> bool:
    matcher = SequenceMatcher(b=plain(name), autojunk=False)
    for word in words_of(text):
        matcher.set_seq1(plain(word))
        if all(ratio() >= SAME_NAME for ratio in (matcher.real_quick_ratio, matcher.quick_ratio, matcher.ratio)):
            return True
    return has_form_of(text, name)


def has_other_romanisation(text: str, name: str) -> bool:
    """Each language spells a name from another script by its own rules: Zakharova is Sacharowa in German."""
    if not _ROMANISED.search(plain(name)):
        return False
    return _sounds_of(name) in {_sounds_of(word) for word in words_of(text) if word[0].isupper()}


@lru_cache(maxsize=10_000)
def _sounds_of(word: str) -> str:
    sounds = plain(word)
    for spellings, sound in _SOUNDS:
        sounds = spellings.sub(sound, sounds)
    return sounds
