"""Ways to cut one white-space chunk into tokens. The tokens of a chunk, joined, are always the chunk."""

import unicodedata
from collections.abc import Callable
from functools import cache, lru_cache, partial
from typing import Any, NamedTuple

import regex

from reportgen.text.language import Language
from reportgen.text.scripts import UNSPACED_LETTERS

_SIMPLE_TOKEN = regex.compile(rf"(?V1s)\d+(?:[.,]\d+)+|[\w--[{UNSPACED_LETTERS}]]+|\X")
# Tags and placeholders, which spaCy would glue to the words beside them; then the ends of a tag with attributes.
_MARKUP = regex.compile(
    r"""(</?[A-Za-z][\w:.-]*/?>|\{\{\w+\}\}|[%$]?\{\w+\}|%\(\w+\)[sd]|<[A-Za-z]\w*$|(?<=["'])/?>)"""
)
# spaCy peels affixes one at a time, which is quadratic on a long run of punctuation.
_LONGEST_SPACY_CHUNK = 200
_CLOSING_MARKS = ",.;:!?"
# spaCy's rules for such a mark look at the two letters before it, and no further.
_TELLING_ENDING = 3
_REMEMBERED_CHUNKS = 30_000  # the common ones come up in every block


class Splitter(NamedTuple):
    description: str
    split: Callable[[str], list[str]]  # can be pickled
    caveat: str = ""


def split_simply(chunk: str) -> list[str]:
    """Runs of letters and digits; all else, unspaced scripts included, a character at a time."""
    return [chunk] if chunk.isascii() and chunk.isalnum() else _SIMPLE_TOKEN.findall(chunk)


def split_nothing(chunk: str) -> list[str]:
    return [chunk]


def choose_splitter(language: Language, tokenize: str) -> Splitter:
    if tokenize == "none":
        return Splitter("white space only", split_nothing)
    if tokenize == "characters":
        return Splitter("single characters in scripts without spaces, simple words elsewhere", split_simply)
    if language.script == "TIBETAN":
        return Splitter("syllables, cut at the tsheg", split_simply)
    if language.is_unspaced:
        return _icu_splitter(language.splitting_code)
    rules = _spacy_tokenizer(language.code)[1]
    return Splitter(f"spaCy's tokeniser, {rules} rules", partial(_split_with_spacy, language.code))


def pipeline_splitter(pipeline: Any) -> Splitter:
    return Splitter("spaCy pipeline {lang}_{name} {version}".format(**pipeline.meta), partial(_split_by, pipeline))


def _split_by(pipeline: Any, chunk: str) -> list[str]:
    return [token.text for token in pipeline.tokenizer(chunk)]


def _icu_splitter(language: str) -> Splitter:
    try:
        _split_with_icu(language, "")
    except ImportError:
        caveat = "The word analyses count single characters. For real words, install reportgen's 'cjkt' extra."
        return Splitter("single characters", split_simply, caveat)
    return Splitter("ICU word segmentation", partial(_split_with_icu, language))


def _split_with_icu(language: str, chunk: str) -> list[str]:
    from icu4py.breakers import WordBreaker

    words = list(WordBreaker(chunk, language))
    return words if "".join(words) == chunk else split_simply(chunk)


def _split_with_spacy(language: str, chunk: str) -> list[str]:
    return _spacy_rules(language)(chunk)


@cache
def _spacy_rules(language: str) -> Callable[[str], list[str]]:
    """A function that cuts a chunk by spaCy's rules. It cuts the commonest kinds without calling spaCy."""
    tokenizer, _ = _spacy_tokenizer(language)
    special_cases, suffix_length = tokenizer.rules, cache(tokenizer.find_suffix)

    def is_plain_word(text: str) -> bool:
        """Most chunks are, and only a special case ("cannot") would split one."""
        return text.isalpha() and text not in special_cases and _is_one_alphabet(text)

    @lru_cache(_REMEMBERED_CHUNKS)
    def split(chunk: str) -> list[str]:
        if is_plain_word(chunk):
            return [chunk]
        if len(chunk) > _LONGEST_SPACY_CHUNK:
            return split_simply(chunk)
        word, mark = chunk[:-1], chunk[-1:]
        is_word_and_mark = mark in _CLOSING_MARKS and is_plain_word(word) and chunk not in special_cases
        if is_word_and_mark and suffix_length(chunk[-_TELLING_ENDING:]) == 1:
            return [word, mark]
        tokens = []
        for place, part in enumerate(_MARKUP.split(chunk)):
            tokens += [part] if place % 2 else [token.text for token in tokenizer(part)]
        return tokens

    return split


def _is_one_alphabet(word: str) -> bool:
    """False for a word with Han or Hangul letters, which spaCy's rules may cut off as affixes."""
    return word.isascii() or unicodedata.east_asian_width(max(word)) != "W"


@cache
def _spacy_tokenizer(language: str) -> tuple[Any, str]:
    """The tokeniser, and whose rules it follows."""
    import spacy

    try:
        pipeline, rules = spacy.blank(language), f"'{language}'"
    except ImportError:  # an unknown language, or one whose segmenter is a separate package
        pipeline, rules = spacy.blank("xx"), "multi-language"
    if not hasattr(pipeline.tokenizer, "rules"):  # a segmenter of its own, which cannot work a chunk at a time
        pipeline, rules = spacy.blank("xx"), "multi-language"
    # Lexical attributes cost more than the tokenising, and nothing here reads them.
    pipeline.vocab.lex_attr_getters = {}  # type: ignore[attr-defined]
    return pipeline.tokenizer, rules
