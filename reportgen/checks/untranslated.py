"""Words of the source that were left in the output."""

from collections.abc import Iterator, Sequence

import regex

from reportgen.checks.block import Block
from reportgen.checks.check import Check, RiskGroup
from reportgen.checks.findings import Problem
from reportgen.checks.foreign_scripts import foreign_forms, foreign_runs, native_scripts
from reportgen.checks.reasons import quoted
from reportgen.checks.segments import FEWEST_OTHERS, Suspect, forms_where, source_language, suspects
from reportgen.checks.words import Word, joined_runs, word_evidence, words_where
from reportgen.needs import SOURCE
from reportgen.stages import Stages
from reportgen.text.lemmas import dictionary_of, is_known
from reportgen.text.names import words_of
from reportgen.text.placeholders import prose_of
from reportgen.text.scripts import letters_by_script, script_of
from reportgen.wording import caseless

_SHORTEST_WORD = 4  # an acronym may have one letter fewer
# What many of the other systems keep too is a loan word or a term.
_KEPT_BY_OTHERS = 0.34
# A word with a capital may be a name or a borrowed noun, so nearly all others must translate it.
_CAPITALISED_KEPT_BY_OTHERS = 0.15


def _rule(block: Block) -> Iterator[Problem]:
    evidence, tokens = block.once(word_evidence), block.corpus.outputs
    is_word = forms_where(block, lambda form: len(form) + form.isupper() >= _SHORTEST_WORD and form.isalpha())
    is_lower_case = tokens.get(forms_where(block, str.islower)).values
    is_rare = evidence.is_novel & ~(evidence.others_have_word >= _KEPT_BY_OTHERS)
    is_kept = is_rare & block.words.in_source & tokens.get(is_word & evidence.is_in_no_reference).values
    is_kept &= is_lower_case | (evidence.others_have_word <= _CAPITALISED_KEPT_BY_OTHERS)
    is_foreign = is_rare & tokens.get(block.once(foreign_forms)).values
    for suspect in suspects(block, tokens.types.sums(is_kept | is_foreign) > 0):
        prose, references = prose_of(suspect.text), caseless("\n".join(suspect.segment.references))
        kept = [word for word in words_where(tokens, suspect.output, prose, is_kept) if word.text.isalpha()]
        left = {word for word in kept if _is_of_the_source_language(word.text, suspect, block)}
        left.update(_in_the_sources_script(words_where(tokens, suspect.output, prose, is_foreign), suspect, block))
        unexcused = [
            word for word in left if caseless(word.text) not in references and not _is_interjection(word.text, prose)
        ]
        for run in joined_runs(sorted(unexcused, key=lambda word: word.start), prose):
            detail, fault = (
                f"{quoted(run.text)} is left from the source",
                f"{quoted(run.text.lower())} left untranslated",
            )
            yield Problem(suspect.output, detail, run.start, run.end, fault=fault)


def _is_of_the_source_language(word: str, suspect: Suspect, block: Block) -> bool:
    target = block.language.code
    if not suspect.segment.references and not _is_ordinary(word, suspect, block):
        return False
    if script_of(word[0]) not in block.fact(native_scripts):
        # Even a name, since the other systems write it in the target's script.
        # But it may follow its translation in brackets.
        return not regex.search(rf"[(（《“\"«][^)）》”\"»]*{regex.escape(word)}", suspect.text) or word.islower()
    if not dictionary_of(target) or is_known(word, target):
        return False
    # German gives a capital to any noun. A word that has one in the source too may be a name, unless it is shouted.
    in_source = words_of(suspect.segment.source)
    return word.islower() or word.lower() in in_source or (word.isupper() and suspect.segment.source.isupper())


def _is_ordinary(word: str, suspect: Suspect, block: Block) -> bool:
    """No reference shows which names, slang and titles may stay, so only the source language's plain words count."""
    source = block.fact(source_language).code
    is_in_a_title = regex.search(rf"\p{{Lu}}\w* {regex.escape(word)} \p{{Lu}}", suspect.segment.source)
    return not is_in_a_title and (not dictionary_of(source) or is_known(word, source))


def _is_interjection(word: str, text: str) -> bool:
    """'Whoa, whoa' and 'waaah' sound alike in any language."""
    if regex.search(r"(\p{L})\1\1", word):
        return True
    said, recurs = regex.escape(word), caseless(text).count(caseless(word)) > 1
    return recurs and bool(regex.search(rf"(?i)\b{said}\W+{said}\b", text))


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
        explanation="it keeps a word of the source that no reference has and that is not of the target language",
        rule=_rule,
        risk_group=RiskGroup.WORDS,
        needs=(SOURCE,),
        limits=_limits,
        yields_to=("shifted", "copied_source", "wrong_language"),
    ),
]
