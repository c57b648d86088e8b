"""Word types and what is known of each, worked out once per type."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import chain
from typing import NamedTuple

import numpy as np

from reportgen.compute.arrays import Array, Numbering
from reportgen.compute.axes import PerWordType
from reportgen.compute.workers import Workers
from reportgen.text.lemmas import Lemmatizing
from reportgen.text.spelling import lower_case_of, spelling_signatures
from reportgen.text.stop_words import stop_words
from reportgen.text.tags import CLASS_OF_UNIVERSAL, WordClass, is_prague, plain_class, universal_tag

_FORMS_PER_BLOCK = 20_000
_NO_LEMMA = re.compile(r"|0|_|<unknown>|@.+@")
_PRAGUE_LEMMA_NOTES = re.compile(r"(?<=.)(_[:;,^]|`).*")


class WordType(NamedTuple):
    """A form with the lemma and tags that came with it; the empty string where none did."""

    form: str
    lemma: str = ""
    tag: str = ""
    universal: str = ""


@dataclass(frozen=True)
class Column:
    """A string for each word type, as `names[numbers[type]]`."""

    numbers: PerWordType
    names: list[str]

    @staticmethod
    def of(strings: Sequence[str]) -> "Column":
        numbering = Numbering()
        return Column(numbering.numbers(strings), list(numbering))

    def take(self, types: Array) -> "Column":
        """For some of the types, with only the names that they use."""
        used, numbers = np.unique(self.numbers[types], return_inverse=True)
        return Column(numbers.astype(np.int32), [self.names[number] for number in used.tolist()])

    def where(self, test: Callable[[str], object]) -> PerWordType:
        """Which types have a name that passes the test."""
        return np.fromiter(map(bool, map(test, self.names)), bool, len(self.names))[self.numbers]

    def strings(self, types: Array) -> Array:
        return np.array(self.names, object)[self.numbers[types]]


@dataclass(frozen=True)
class Vocabulary:
    """Every column and array is indexed by word type."""

    form: Column  # as written
    word: Column  # as compared: lower-cased unless the analysis is case-sensitive
    lemma: Column  # cased likewise
    tag: Column  # as the tagger gave it; else `pos`
    pos: Column  # the universal tag; else the name of the coarse class
    word_class: PerWordType  # from the tag where there is one
    plain_class: PerWordType  # never from a tag, for the shipped models
    tagged: bool

    @property
    def is_content(self) -> PerWordType:
        return self.plain_class == WordClass.CONTENT

    def take(self, types: Array) -> "Vocabulary":
        columns = (column.take(types) for column in (self.form, self.word, self.lemma))
        # Tags keep all their names, so that every block has the same word classes to count.
        tags = (Column(column.numbers[types], column.names) for column in (self.tag, self.pos))
        form, word, lemma, tag, pos = *columns, *tags
        return Vocabulary(form, word, lemma, tag, pos, self.word_class[types], self.plain_class[types], self.tagged)

    @cached_property
    def spelling(self) -> Array:
        """A signature for each of `word.names`."""
        return spelling_signatures(self.word.names)


def build_vocabulary(
    types: Sequence[WordType], language: str, lemmatizing: Lemmatizing, case_sensitive: bool, workers: Workers
) -> Vocabulary:
    lower = lower_case_of(language)

    def compared(strings: list[str]) -> Column:
        return Column.of(strings if case_sensitive else list(map(lower, strings)))

    forms = [entry.form for entry in types]
    function_words = stop_words(language)
    plain = [plain_class(lower(form), function_words) for form in forms]
    universal_of = {tag: universal_tag(tag, language) for tag in {entry.tag for entry in types} if tag}
    universal = [entry.universal or universal_of.get(entry.tag, "") for entry in types]
    classes = list(map(_word_class, universal, plain))
    class_names = [word_class.name.lower() for word_class in WordClass]
    pos = [tag or class_names[word_class] for tag, word_class in zip(universal, classes, strict=True)]
    return Vocabulary(
        form=Column.of(forms),
        word=compared(forms),
        lemma=compared(_lemmas(types, lemmatizing, workers)),
        tag=Column.of([entry.tag or name for entry, name in zip(types, pos, strict=True)]),
        pos=Column.of(pos),
        word_class=np.array(classes, np.uint8),
        plain_class=np.array(plain, np.uint8),
        tagged=any(universal),
    )


def _word_class(universal: str, plain: WordClass) -> WordClass:
    # Taggers give odd tags to rare marks, and the letters of a token are the surer sign.
    return plain if plain == WordClass.PUNCTUATION else CLASS_OF_UNIVERSAL.get(universal, plain)


def _lemmas(types: Sequence[WordType], lemmatizing: Lemmatizing, workers: Workers) -> list[str]:
    lacking = [entry.form for entry in types if not entry.lemma]
    calls = [[lacking[first : first + _FORMS_PER_BLOCK]] for first in range(0, len(lacking), _FORMS_PER_BLOCK)]
    found = iter([*chain.from_iterable(workers.map("Lemmas", lemmatizing.lemmatize, calls, holds_gil=True))])
    return [_given_lemma(entry) if entry.lemma else next(found) for entry in types]


def _given_lemma(entry: WordType) -> str:
    if _NO_LEMMA.fullmatch(entry.lemma):
        return entry.form
    return _PRAGUE_LEMMA_NOTES.sub("", entry.lemma) if is_prague(entry.tag) else entry.lemma
