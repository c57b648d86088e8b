"""Finds a glossary's terms in a text, in inflected forms and inside compounds."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from functools import cache
from typing import NamedTuple

import regex

from reportgen.text.lemmas import choose_lemmatizing, dictionary_of, is_known
from reportgen.text.scripts import UNSPACED_LETTERS
from reportgen.wording import caseless

# Where words have no spaces between them, or take particles without one, each letter is a piece of its own.
_SINGLY = rf"{UNSPACED_LETTERS}\p{{Hangul}}"
_PIECE = regex.compile(rf"(?V1)[{_SINGLY}]|[\w--[{_SINGLY}_]]+[+#]*")
# Articles and prepositions are written as the first letters of a word.
_WITH_PREFIXES = regex.compile(r"[\p{Arabic}\p{Hebrew}]")
_LONGEST_PREFIX = 3
# Inflection may change a word's last letters. A shorter stem, or part of a compound, would be found by chance.
_CHANGING_LETTERS, _SHORTEST_STEM, _SHORTEST_PART = 2, 4, 3
# A term so long is in no other word by accident.
_SHORTEST_SURE_PART = 5
_LONGEST_WORD = 64


class Occurrence(NamedTuple):
    term: str
    start: int
    end: int
    is_plain: bool  # written as in the glossary, or with a plural -s


class Piece(NamedTuple):
    text: str
    start: int
    end: int


def _pieces(text: str) -> list[Piece]:
    return [Piece(found[0], *found.span()) for found in _PIECE.finditer(text)]


def _stem(word: str) -> str:
    return word[: max(_SHORTEST_STEM, len(word) - _CHANGING_LETTERS)]


def _is_acronym(word: str) -> bool:
    return len(word) > 1 and word.isupper()


class WordForms:
    """Whether a word of one language is a form of another."""

    def __init__(self, language: str) -> None:
        lemmatize = choose_lemmatizing(language).lemmatize
        self.lemma = cache(lambda word: caseless(lemmatize([word])[0]))
        self._is_known = cache(lambda word: bool(dictionary_of(language)) and is_known(word, language))
        self.is_form = cache(self._is_form)

    def is_plain(self, word: str, term: str) -> bool:
        if _is_acronym(term):  # US is not us
            return word in (term, f"{term}s")
        return caseless(word) in (caseless(term) + ending for ending in ("", "s", "es"))

    def may_be_form(self, word: str, term: str) -> bool:
        """A looser test than `is_form`, for a caller who has other evidence too."""
        if _is_acronym(term):
            return word.startswith(term) and not word[len(term) :].isupper()
        stem = _stem(caseless(term))
        return (len(stem) >= _SHORTEST_PART and stem in caseless(word)) or self.is_form(word, term)

    def _is_form(self, word: str, term: str) -> bool:
        if caseless(word) == caseless(term) or self.is_plain(word, term):
            return True
        if len(word) > _LONGEST_WORD or len(word) == 1:
            return False
        if self.lemma(word) in (self.lemma(term), caseless(term)):
            return True
        own, wanted = caseless(word), caseless(term)
        if len(wanted) >= _SHORTEST_SURE_PART and wanted in own:
            return True
        if len(wanted) < _SHORTEST_PART:
            return False
        if _WITH_PREFIXES.match(own):
            return 0 <= own.find(_stem(wanted)) <= _LONGEST_PREFIX
        # A word that the dictionary knows under another lemma is another word: Kontakt is no Konto.
        return (own.startswith(_stem(wanted)) and not self._is_known(word)) or self._is_compound(word, term)

    def _is_compound(self, word: str, term: str) -> bool:
        for cut in range(_SHORTEST_PART, len(word) - _SHORTEST_PART + 1):
            head, tail = word[:cut], word[cut:].capitalize() if term[0].isupper() else word[cut:]
            if caseless(head) == caseless(term) and self._is_known(tail):
                return True
            if caseless(tail[0]) == caseless(term[0]) and self.lemma(tail) == self.lemma(term):
                return self._is_known(head) or self._is_known(head[:-1])  # the s of Arbeitskonto
        return False

    def text_has(self, text: str, term: str) -> bool:
        wanted = [piece.text for piece in _pieces(term)]
        words = [piece.text for piece in _pieces(text)]
        if not wanted:
            return term in text
        # "E-Mail" for "EMail", and "hard drive" for "harddrive".
        joined = caseless("".join(wanted))
        if len(joined) >= _SHORTEST_SURE_PART and joined in caseless("".join(words)):
            return True
        starts = range(len(words) - len(wanted) + 1)
        return any(all(map(self.is_form, words[start:], wanted)) for start in starts)


class TermFinder:
    """Looks for many terms at once, by an index of their first words."""

    def __init__(self, terms: Collection[str], language: str) -> None:
        self._forms = WordForms(language)
        self._words = {term: [piece.text for piece in _pieces(term)] for term in terms}
        self._by_key: dict[str, list[str]] = defaultdict(list)
        for term, words in self._words.items():
            for key in {_stem(caseless(words[0])), self._forms.lemma(words[0])} if words else ():
                self._by_key[key].append(term)
        self._terms_beginning_with = cache(self._candidates)

    def occurrences(self, text: str) -> list[Occurrence]:
        """The terms in the text, in order. A longer one hides those inside it: 'hard drive' is not also 'drive'."""
        found = sorted(self._all_in(_pieces(text), text), key=lambda each: (-len(each.term), not each.is_plain))
        kept: list[Occurrence] = []
        for each in found:
            if not any(other.start < each.end and each.start < other.end and _hides(other, each) for other in kept):
                kept.append(each)
        return sorted(kept, key=lambda each: each.start)

    def _all_in(self, pieces: Sequence[Piece], text: str) -> Iterator[Occurrence]:
        words = [piece.text for piece in pieces]
        for place, word in enumerate(words):
            for term in self._terms_beginning_with(word):
                wanted = self._words[term]
                own = words[place : place + len(wanted)]
                is_plain = all(map(self._forms.is_plain, own, wanted))
                if len(own) == len(wanted) and (is_plain or all(map(self._forms.may_be_form, own, wanted))):
                    start, end = pieces[place].start, pieces[place + len(wanted) - 1].end
                    if not regex.search(r"[.!?;。]\s", text[start:end]) or caseless(term) in caseless(text):
                        yield Occurrence(term, start, end, is_plain)

    def _candidates(self, word: str) -> list[str]:
        own = caseless(word)[:_LONGEST_WORD]
        parts = {own[start:end] for start in range(len(own)) for end in range(start + 1, len(own) + 1)}
        keys = (parts | {self._forms.lemma(word)}) & self._by_key.keys()
        return sorted({term for key in keys for term in self._by_key[key]})


def _hides(longer: Occurrence, shorter: Occurrence) -> bool:
    """Whether a longer match hides one inside it. A compound may hold two terms, and then both count."""
    is_phrase = len(_pieces(longer.term)) > 1
    return longer.is_plain or is_phrase or caseless(shorter.term) in caseless(longer.term)
