"""A name that was lost, garbled or replaced by another."""

from collections.abc import Iterator, Sequence

import regex

from reportgen.checks.block import Block, run_fact, run_fact_by_type
from reportgen.checks.check import NO_TRANSLATION, Check, RiskGroup
from reportgen.checks.findings import Problem
from reportgen.checks.foreign_scripts import native_scripts
from reportgen.checks.reasons import quoted
from reportgen.checks.segments import FEWEST_OTHERS, Suspect, source_language, suspects
from reportgen.checks.words import Word, joined_runs, word_evidence, words_where
from reportgen.compute.axes import PerWordType
from reportgen.labels.hjerson import ABSENT
from reportgen.needs import REFERENCE_OR_MAJORITY
from reportgen.stages import Stages
from reportgen.text.lemmas import CAPITALISING_NOUNS
from reportgen.text.names import (
    has_form_of,
    has_other_romanisation,
    has_spelling_like,
    is_common_word,
    likeness,
    opens_a_sentence,
    words_of,
)
from reportgen.text.numbers.locales import month_names, weekday_names
from reportgen.text.placeholders import prose_of
from reportgen.text.scripts import script_of
from reportgen.wording import caseless

_NAME = regex.compile(r"\p{Lu}(?:\p{Lu}$|\w\w)")
_KEPT_BY_OTHERS = 0.7
_ALSO_NEW_IN_OTHERS = 0.25
# A new name stands in a lost one's place if it is this near, as a share of the sentence, or this alike.
_SAME_PLACE, _GARBLED = 0.12, 0.5
_CASED_SCRIPTS = ("LATIN", "CYRILLIC", "GREEK", "ARMENIAN")


def _rule(block: Block) -> Iterator[Problem]:
    evidence, pairs, code = block.once(word_evidence), block.words.pairs, block.language.code
    may_be_name = block.fact(_never_in_lower_case) & evidence.is_content
    is_new = pairs.hyp.get(may_be_name).values & evidence.is_novel & ~(evidence.others_have_word > _ALSO_NEW_IN_OTHERS)
    is_gone = pairs.ref.get(may_be_name).values & (block.words.hjerson.ref.status == ABSENT)
    is_missed = is_gone & ~(evidence.others_have_lemma < _KEPT_BY_OTHERS)
    may_be_replaced = (pairs.ref.types.sums(is_gone) > 0) & (pairs.hyp.types.sums(is_new) > 0)
    for suspect in suspects(block, may_be_replaced | (pairs.ref.types.sums(is_missed) > 0)):
        novel = words_where(pairs.hyp, suspect.output, suspect.text, is_new)
        new = joined_runs([word for word in novel if _is_new_name(word, suspect, code)], suspect.text)
        gone = words_where(pairs.ref, suspect.output, suspect.reference, is_gone if new else is_missed)
        for name in joined_runs([word for word in gone if _is_lost_name(word, suspect, code)], suspect.reference):
            in_source, fault = _in_source(name, suspect), f"The name {quoted(name.text)} lost or changed"
            is_backed = evidence.others_have_lemma[name.token] >= _KEPT_BY_OTHERS or (
                in_source and is_missed[name.token]
            )
            if other := _in_its_place(name, new, suspect, code):
                # Where only the reference has it, a like spelling may be the better transliteration.
                if is_backed or _is_another_name(other, name):
                    new.remove(other)
                    owner = "the source" if in_source else "the reference"
                    detail = f"{quoted(other.text)}, where {owner} has {quoted(name.text)}"
                    yield Problem(suspect.output, detail, other.start, other.end, fault=fault)
            elif is_backed and not _may_be_written_otherwise(name, novel, suspect, block):
                yield Problem(suspect.output, f"lacks {quoted(name.text)}", name.start, name.end, "ref", fault=fault)


def _is_another_name(other: Word, name: Word) -> bool:
    return name.text.isupper() or likeness(name.text, other.text) < _GARBLED


@run_fact_by_type
def _never_in_lower_case(stages: Stages) -> PerWordType:
    code = stages.language.code
    lower_case = {form for form in stages.corpus.vocabulary.form.names if form.islower()}
    no_names = lower_case.union(month_names(code), weekday_names(code))
    return stages.corpus.vocabulary.form.where(lambda form: _NAME.match(form) and form.lower() not in no_names)


def _in_source(name: Word, suspect: Suspect) -> bool:
    return words_of(name.text) <= words_of(suspect.segment.source)


def _is_lost_name(word: Word, suspect: Suspect, language: str) -> bool:
    in_source = _in_source(word, suspect)
    has_telling_capital = language not in CAPITALISING_NOUNS and not opens_a_sentence(suspect.reference, word.start)
    if not (in_source or has_telling_capital) or is_common_word(word.text, language):
        return False
    # A name that the source spells out has one right spelling. One in another script has several.
    has = has_form_of if in_source else has_spelling_like
    if has(suspect.text, word.text) or not all(has(text, word.text) for text in suspect.segment.references):
        return False
    if has_other_romanisation(suspect.text, word.text):
        return False
    return bool(prose_of(suspect.reference)[word.start : word.end].strip())


def _is_new_name(word: Word, suspect: Suspect, language: str) -> bool:
    return not is_common_word(word.text, language) and not any(
        caseless(word.text) in caseless(text) for text in suspect.segment.given
    )


def _in_its_place(name: Word, new: Sequence[Word], suspect: Suspect, language: str) -> Word | None:
    def distance(other: Word) -> float:
        return abs(other.start / len(suspect.text) - name.start / len(suspect.reference))

    comparable = [
        other
        for other in new
        if script_of(other.text[0]) == script_of(name.text[0]) and other.text.isupper() == name.text.isupper()
    ]
    garbled = [other for other in comparable if likeness(name.text, other.text) >= _GARBLED]
    if garbled or language in CAPITALISING_NOUNS:  # any German compound looks like a name
        return min(garbled, key=distance, default=None)
    near = [
        other
        for other in comparable
        if distance(other) < _SAME_PLACE
        and opens_a_sentence(suspect.text, other.start) <= opens_a_sentence(suspect.reference, name.start)
        and not has_form_of(suspect.reference, other.text)
    ]
    return min(near, key=distance, default=None)


def _may_be_written_otherwise(name: Word, novel: Sequence[Word], suspect: Suspect, block: Block) -> bool:
    """An acronym may be spelled out or made, and a name transliterated or left in the source's script."""
    script = script_of(name.text[0])
    if name.text.isupper() or script not in block.fact(native_scripts) or has_spelling_like(suspect.text, name.text):
        return True
    if _is_word_of_a_title(name, suspect, block):
        return True
    kept_from_source = [word for word in novel if _in_source(word, suspect)]
    return any(word.text.isupper() or script_of(word.text[0]) != script for word in kept_from_source)


def _is_word_of_a_title(name: Word, suspect: Suspect, block: Block) -> bool:
    """As in Gartshore Works and Freedom Caucus, which may be translated."""
    if name.text.split()[-1] not in suspect.segment.source:  # spares compiling a pattern
        return False
    word = regex.escape(name.text.split()[-1])
    if not regex.search(rf"\p{{Lu}}\w+ {word}\b|\b{word} \p{{Lu}}", suspect.segment.source):
        return False
    code = block.fact(source_language).code
    if code == "en" or code in CAPITALISING_NOUNS:
        return any(is_common_word(each, code) for each in name.text.split())
    # The dictionary of a language that inflects more takes a second to load, and the source itself tells much the same.
    return not block.fact(_words_of_the_source).isdisjoint(name.text.lower().split())


@run_fact
def _words_of_the_source(stages: Stages) -> frozenset[str]:
    """Those that the target texts have too, in any case."""
    in_source = words_of(" ".join(set(" ".join(stages.run.source or ()).split())))
    return in_source.intersection(map(str.lower, stages.corpus.vocabulary.form.names))


def _limits(stages: Stages) -> Iterator[str]:
    if stages.language.script not in _CASED_SCRIPTS:
        yield "This script has no capitals, so only names in Latin letters are seen."
    elif stages.language.code in CAPITALISING_NOUNS:
        yield "All nouns have capitals in this language, so only names that the source spells alike are seen."
    elif len(stages.texts.systems) <= FEWEST_OTHERS:
        yield (
            "With fewer than three systems, a name that the source spells otherwise counts only if another replaces it."
        )


CHECKS = [
    Check(
        name="name",
        label="Name lost or changed",
        explanation="a name of the references is garbled or replaced by another, or is gone although the source or "
        "most other systems have it",
        rule=_rule,
        risk_group=RiskGroup.WORDS,
        needs=(REFERENCE_OR_MAJORITY,),
        limits=_limits,
        yields_to=NO_TRANSLATION,
    ),
]
