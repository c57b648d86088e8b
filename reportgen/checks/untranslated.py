"""Words of the source that were left in the output."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import regex

from reportgen.checks.block import Block, run_fact, run_fact_by_type
from reportgen.checks.check import Check, RiskGroup
from reportgen.checks.findings import Problem
from reportgen.checks.foreign_scripts import foreign_forms, foreign_runs, native_scripts
from reportgen.checks.reasons import quoted
from reportgen.checks.segments import (
    FEWEST_OTHERS,
    Suspect,
    forms_where,
    prose_to_translate,
    source_language,
    suspects,
)
from reportgen.checks.words import Word, joined_runs, word_evidence, words_where
from reportgen.compute.axes import PerWordType
from reportgen.needs import SOURCE
from reportgen.stages import Stages
from reportgen.text.code import code_in
from reportgen.text.lemmas import dictionary_of, is_known
from reportgen.text.loanwords import INTERNATIONAL, is_loanword
from reportgen.text.names import words_in_titles, words_of
from reportgen.text.scripts import CASED_SCRIPTS, letters_by_script, script_of
from reportgen.text.stop_words import stop_words
from reportgen.wording import caseless

_SHORTEST_WORD = 4  # an acronym may have one letter fewer
# What many of the other systems keep too may be a term.
_KEPT_BY_OTHERS = 0.34
# A word with a capital may be a name or a borrowed noun, so nearly all others must translate it.
_CAPITALISED_KEPT_BY_OTHERS = 0.15
# With no reference to say otherwise, a word that is kept in so many segments is kept on purpose.
_FEWEST_USES_OF_A_TERM = 2
# Each word takes a search of the references, so only a segment's first are looked into.
_MOST_WORDS = 200
_IN_BRACKETS = re.compile(r"[(（]([^()（）]{1,80})[)）]")
_SET_OFF = re.compile(r"[\"“„«「『《*]([^\"“”„«»「」『』《》*]{1,80})[\"“”»」』》*]")
_HYPHENATED = re.compile(r"\b(\w++)-(?=(\w+))")
_SAID_TWICE = re.compile(r"\b(\w+)\W{1,3}\1\b")


def _rule(block: Block) -> Iterator[Problem]:
    evidence, tokens = block.once(word_evidence), block.corpus.outputs
    is_word = forms_where(block, lambda form: len(form) + form.isupper() >= _SHORTEST_WORD and form.isalpha())
    is_lower_case = tokens.get(forms_where(block, str.islower)).values
    is_kept = evidence.is_novel & block.words.in_source & tokens.get(is_word & evidence.is_in_no_reference).values
    is_kept &= is_lower_case | (evidence.others_have_word <= _CAPITALISED_KEPT_BY_OTHERS)
    is_foreign = evidence.is_novel & tokens.get(block.once(foreign_forms)).values
    for suspect in suspects(block, tokens.types.sums(is_kept | is_foreign) > 0):
        prose, context = prose_to_translate(suspect), _Context(suspect, block)
        kept = [word for word in words_where(tokens, suspect.output, prose, is_kept) if word.text.isalpha()]
        left = {word for word in kept if context.is_of_the_source_language(word.text)}
        left.update(_in_the_sources_script(words_where(tokens, suspect.output, prose, is_foreign), suspect, block))
        in_order = sorted(left, key=lambda word: word.start)[:_MOST_WORDS]
        unexcused = [word for word in in_order if not context.may_stay(word.text)]
        sure = [word.start for word in unexcused if not context.may_be_meant(word)]
        for run in joined_runs(unexcused, prose):
            detail = f"{quoted(run.text)} is left from the source"
            fault = f"{quoted(run.text.lower())} left untranslated"
            is_hint = not any(run.start <= start < run.end for start in sure)
            yield Problem(suspect.output, detail, run.start, run.end, fault=fault, is_hint=is_hint)


@dataclass(frozen=True)
class _Context:
    """Judges the words that one output shares with its source."""

    suspect: Suspect
    block: Block

    def is_of_the_source_language(self, word: str) -> bool:
        source, target = self.suspect.segment.source, self.block.language.code
        if self._is_in_another_script(word):
            return True  # even a name, since the other systems write it in the target's script
        if not dictionary_of(target) or is_known(word, target):
            return False
        # German gives a capital to any noun. A word that has one in the source too may be a name, unless it is shouted.
        return word.islower() or word.lower() in words_of(source) or (word.isupper() and source.isupper())

    def may_stay(self, word: str) -> bool:
        """Whether it is no problem at all. No reference shows which names, slang and titles may stay."""
        if self._is_in_a_reference(word) or self._is_a_gloss(word) or self._is_a_cry(word):
            return True
        return not self.suspect.segment.references and (
            is_loanword(word, self.block.language.code) or self._is_jargon(word) or self._links_a_title(word)
        )

    def may_be_meant(self, word: Word) -> bool:
        """Whether it is only a hint."""
        if self._is_borrowed(word.text) or self._is_a_latin_name(word.text) or self._is_kept_by_others(word):
            return True
        if self.suspect.segment.references:
            return self._is_set_off(word.text) and not word.text.islower()
        tests = (self._is_set_off, self._is_a_keyword, self._is_in_a_kept_compound)
        return self._is_a_term(word) or any(test(word.text) for test in tests)

    def _is_in_a_reference(self, word: str) -> bool:
        """Also as part of a word, or as two: "tie break"."""
        return caseless(word) in self._references

    def _is_a_gloss(self, word: str) -> bool:
        """The source's term or acronym, in brackets after its translation."""
        return word in self._glosses

    def _is_a_cry(self, word: str) -> bool:
        """As "whoa, whoa" and "waaah", which sound alike in any language. "Stilllegen" is a word."""
        is_drawn_out = bool(regex.search(r"(\p{Latin})\1\1", word)) and self._is_jargon(word)
        return is_drawn_out or (word.isascii() and caseless(word) in self._said_twice)

    def _is_jargon(self, word: str) -> bool:
        """Not a plain word of the source language."""
        code = self._source_code
        return bool(dictionary_of(code)) and not is_known(word, code) and script_of(word[0]) == "LATIN"

    def _links_a_title(self, word: str) -> bool:
        """As "with" does in "Down Range with Anna Weber"."""
        return self._is_function_word(word) and word in words_in_titles(self.suspect.segment.source, self._source_code)

    def _is_borrowed(self, word: str) -> bool:
        """A language in another script spells most of its loans its own way, so there the reference is believed."""
        is_contradicted = self._is_in_another_script(word) and self.suspect.segment.references
        return is_loanword(word, self.block.language.code) or (is_loanword(word, INTERNATIONAL) and not is_contradicted)

    def _is_a_latin_name(self, word: str) -> bool:
        """Scripts without capitals, such as Chinese and Hebrew, often keep a foreign name or brand as it is."""
        return self.block.language.script not in CASED_SCRIPTS and not word.islower() and script_of(word[0]) == "LATIN"

    def _is_kept_by_others(self, word: Word) -> bool:
        share = self.block.once(word_evidence).others_have_word[word.token]
        return share >= _KEPT_BY_OTHERS and not self._is_function_word(word.text)

    def _is_set_off(self, word: str) -> bool:
        """In quotation marks or asterisks, as a title, a button's label or a parameter is."""
        return word in self._set_off and script_of(word[0]) == "LATIN" and not self._is_function_word(word)

    def _is_a_term(self, word: Word) -> bool:
        uses = self.block.fact(_uses_in_outputs)[self.block.corpus.outputs.types.values[word.token]]
        return uses >= _FEWEST_USES_OF_A_TERM and not self._is_function_word(word.text)

    def _is_a_keyword(self, word: str) -> bool:
        """The source marks it as code somewhere. Or it stands out by its script, in a sentence about code."""
        is_beside_code = self._is_in_another_script(word) and "`" in self.suspect.segment.source
        return is_beside_code or word.lower() in self.block.fact(_words_in_code)

    def _is_in_a_kept_compound(self, word: str) -> bool:
        """A term such as "open-source" is borrowed whole."""
        return caseless(word) in self._kept_compounds

    def _is_function_word(self, word: str) -> bool:
        return word.lower() in stop_words(self._source_code)

    def _is_in_another_script(self, word: str) -> bool:
        return script_of(word[0]) not in self.block.fact(native_scripts)

    @property
    def _source_code(self) -> str:
        return self.block.fact(source_language).code

    @cached_property
    def _references(self) -> str:
        return caseless("\n".join(self.suspect.segment.references)).replace(" ", "").replace("-", "")

    @cached_property
    def _glosses(self) -> frozenset[str]:
        source = caseless(self.suspect.segment.source)
        asides = set(_IN_BRACKETS.findall(source))
        in_brackets = [
            each for each in _IN_BRACKETS.findall(self.suspect.text)[:_MOST_WORDS] if caseless(each) in source
        ]
        return words_of(" ".join(each for each in in_brackets if each.isupper() or caseless(each) not in asides))

    @cached_property
    def _set_off(self) -> frozenset[str]:
        return words_of(" ".join(_SET_OFF.findall(self.suspect.text)))

    @cached_property
    def _kept_compounds(self) -> set[str]:
        written = words_of(caseless(self.suspect.text))
        pairs = _HYPHENATED.findall(caseless(self.suspect.segment.source))
        return {word for pair in pairs if written.issuperset(pair) for word in pair}

    @cached_property
    def _said_twice(self) -> set[str]:
        return set(_SAID_TWICE.findall(caseless(self.suspect.text)))


@run_fact
def _words_in_code(stages: Stages) -> frozenset[str]:
    """Gathered only in a run without references."""
    sources = () if stages.texts.has_reference else stages.run.source or ()
    return words_of(" ".join(code.text for source in sources if "`" in source for code in code_in(source)).lower())


@run_fact_by_type
def _uses_in_outputs(stages: Stages) -> PerWordType:
    """In how many segments some output has the word. Counted only in a run without references."""
    word, types = stages.corpus.vocabulary.word, stages.corpus.outputs.types
    if stages.texts.has_reference:
        return np.zeros(len(word.numbers), np.int64)
    segments = stages.texts.output_segment[types.rows].astype(np.int64)
    uses = np.unique(segments * len(word.names) + word.numbers[types.values])
    return np.bincount(uses % len(word.names), minlength=len(word.names))[word.numbers]


def _in_the_sources_script(words: Sequence[Word], suspect: Suspect, block: Block) -> Iterator[Word]:
    """Such as Chinese amid English, even in part of a word. Latin letters are at home in any text."""
    scripts = letters_by_script(suspect.segment.source).keys() - {"LATIN"} if words else set()
    for word in words:
        for run in foreign_runs(word.text, block.fact(native_scripts)):
            if script_of(run.text[0]) in scripts:
                yield Word(run.text, word.start + run.start, word.start + run.end, word.token)


def _limits(stages: Stages) -> Iterator[str]:
    if not dictionary_of(stages.language.code) and not stages.language.is_unspaced:
        yield "There is no dictionary for this language, so only words in another script are seen."
    if len(stages.texts.systems) <= FEWEST_OTHERS:
        yield "With fewer than three systems, a word with a capital is taken for a name, which may stay."


CHECKS = [
    Check(
        name="untranslated",
        label="Words left untranslated",
        explanation="it keeps a word of the source that no reference has and that is not of the target language. Code "
        "and a gloss in brackets pass, and a loanword or term is at most a hint",
        rule=_rule,
        risk_group=RiskGroup.WORDS,
        needs=(SOURCE,),
        limits=_limits,
        yields_to=("shifted", "copied_source", "wrong_language"),
    ),
]
