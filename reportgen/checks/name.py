"""A name that was lost, garbled or replaced by another."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import islice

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
    SAME_NAME,
    has_form_of,
    has_other_romanisation,
    has_spelling_like,
    is_common_word,
    likeness,
    opens_a_sentence,
    words_in_titles,
    words_of,
)
from reportgen.text.numbers.locales import month_names, weekday_names
from reportgen.text.placeholders import prose_of
from reportgen.text.scripts import CASED_SCRIPTS, script_of
from reportgen.wording import caseless

_NAME = regex.compile(r"\p{Lu}(?:\p{Lu}$|\w\w)")
# Each language has its own, and dictionaries list them as names.
_FORMS_OF_ADDRESS = ("mrs", "mme", "mlle", "sra", "srta", "prof", "dott", "sig")
_KEPT_BY_OTHERS = 0.7
_ALSO_NEW_IN_OTHERS = 0.25
# A new name stands in a lost one's place if it is this near, as a share of the sentence, or this alike.
_SAME_PLACE, _GARBLED = 0.12, 0.5
_LONGEST_ACRONYM = 5
_LONGEST_ENDING, _SHORTEST_STEM = 3, 4
# A common word that the source writes so often with a capital, and never without, is somebody's name.
_FEWEST_MENTIONS = 3
# Each name takes a search of the other text, so only a segment's first are looked into.
_MOST_NAMES = 50


def _rule(block: Block) -> Iterator[Problem]:
    evidence, pairs, code = block.once(word_evidence), block.words.pairs, block.language.code
    may_be_name = block.fact(_never_in_lower_case) & evidence.is_content
    is_novel = pairs.hyp.get(may_be_name).values & evidence.is_novel
    is_rare = is_novel & ~(evidence.others_have_word > _ALSO_NEW_IN_OTHERS)
    is_gone = pairs.ref.get(may_be_name).values & (block.words.hjerson.ref.status == ABSENT)
    may_be_agreed = pairs.ref.get(block.fact(_occurs_in_the_source)).values & block.texts.has_reference
    is_missed = is_gone & (may_be_agreed | ~(evidence.others_have_lemma < _KEPT_BY_OTHERS))
    may_be_replaced = (pairs.ref.types.sums(is_gone) > 0) & (pairs.hyp.types.sums(is_rare) > 0)
    for suspect in suspects(block, may_be_replaced | (pairs.ref.types.sums(is_missed) > 0)):
        gone = words_where(pairs.ref, suspect.output, suspect.reference, is_gone)
        if not (lost := _lost_names(gone, suspect, code)):
            continue
        novel = words_where(pairs.hyp, suspect.output, suspect.text, is_novel)
        uncommon = islice((word for word in novel if not is_common_word(word.text, code)), _MOST_NAMES)
        new = joined_runs([word for word in uncommon if not _is_given(word, suspect)], suspect.text)
        for name in lost:
            # No vote of the other systems counts against a source and a reference that agree.
            is_agreed = bool(_as_in_source(name, suspect) and suspect.segment.references)
            is_backed = is_agreed or evidence.others_have_lemma[name.token] >= _KEPT_BY_OTHERS
            rivals = new if is_agreed else [word for word in new if is_rare[word.token]]
            if other := _in_its_place(name, rivals, suspect, code):
                # Where only the reference has it, a like spelling may be the better transliteration.
                if is_backed or _is_another_name(other, name):
                    new.remove(other)
                    yield from _problems(name, other, suspect, block)
            elif is_backed and not _may_be_written_otherwise(name, novel, suspect, block):
                yield from _problems(name, None, suspect, block)


def _problems(name: Word, other: Word | None, suspect: Suspect, block: Block) -> Iterator[Problem]:
    in_source, others_keep = _in_source(name, suspect), block.once(word_evidence).others_have_lemma[name.token]
    may_be_translated = _may_be_translated(_as_in_source(name, suspect), suspect, block)
    is_hint = may_be_translated and not (other and _is_misspelt(name, other))
    if is_hint and others_keep < _KEPT_BY_OTHERS:
        return
    if other:
        detail = f"{quoted(other.text)}, where the {'source' if in_source else 'reference'} has {quoted(name.text)}"
        problem = Problem(suspect.output, detail, other.start, other.end)
    else:
        problem = Problem(suspect.output, f"lacks {quoted(name.text)}", name.start, name.end, "ref")
    yield problem._replace(fault=f"The name {quoted(name.text)} lost or changed", expected=name.text, is_hint=is_hint)


def _lost_names(gone: Sequence[Word], suspect: Suspect, language: str) -> list[Word]:
    names = list(islice((word for word in gone if _looks_like_a_name(word, suspect, language)), _MOST_NAMES))
    lost = [word for word in names if _is_lost(word, suspect)]
    prose = prose_of(suspect.reference) if lost else ""
    return joined_runs([word for word in lost if prose[word.start : word.end].strip()], suspect.reference)


def _looks_like_a_name(word: Word, suspect: Suspect, language: str) -> bool:
    has_telling_capital = language not in CAPITALISING_NOUNS and not opens_a_sentence(suspect.reference, word.start)
    return (has_telling_capital or _in_source(word, suspect)) and not is_common_word(word.text, language)


def _is_lost(name: Word, suspect: Suspect) -> bool:
    # A name that the source spells out has one right spelling. One in another script has several.
    has = has_form_of if _in_source(name, suspect) else has_spelling_like
    if has(suspect.text, name.text) or not all(has(text, name.text) for text in suspect.segment.references):
        return False
    if (stem := _stem_in_source(name, suspect)) and stem in suspect.text:
        return False
    return not (has_other_romanisation(suspect.text, name.text) or _is_in_another_compound(name, suspect))


def _is_in_another_compound(name: Word, suspect: Suspect) -> bool:
    """The name in "Miller-Administration" is still there in "Miller-Regierung"."""
    first, hyphen, _ = name.text.partition("-")
    return bool(hyphen) and name.text not in suspect.segment.source and first in words_of(suspect.text)


def _in_source(name: Word, suspect: Suspect) -> bool:
    return words_of(name.text) <= words_of(suspect.segment.source)


def _is_given(word: Word, suspect: Suspect) -> bool:
    is_written = any(caseless(word.text) in caseless(text) for text in suspect.segment.given)
    return is_written or bool(_stem_in_source(word, suspect))


def _stem_in_source(name: Word, suspect: Suspect) -> str:
    """The source's name of which this is a form, as Johnsona is of Johnson in Czech. Blank if there is none."""
    return next((stem for stem in _stems_of(name.text) if stem in words_of(suspect.segment.source)), "")


def _as_in_source(name: Word, suspect: Suspect) -> str:
    return name.text if _in_source(name, suspect) else _stem_in_source(name, suspect)


def _stems_of(name: str) -> list[str]:
    return [name[:length] for length in range(max(_SHORTEST_STEM, len(name) - _LONGEST_ENDING), len(name))]


def _in_its_place(name: Word, new: Sequence[Word], suspect: Suspect, language: str) -> Word | None:
    def distance(other: Word) -> float:
        return abs(other.start / len(suspect.text) - name.start / len(suspect.reference))

    comparable = [
        other
        for other in new
        if script_of(other.text[0]) == script_of(name.text[0]) and other.text.isupper() == name.text.isupper()
    ]
    nearest = sorted(comparable, key=distance)
    garbled = next((other for other in nearest if likeness(name.text, other.text) >= _GARBLED), None)
    if garbled or language in CAPITALISING_NOUNS:  # any German compound looks like a name
        return garbled
    near = (
        other
        for other in nearest
        if distance(other) < _SAME_PLACE
        and opens_a_sentence(suspect.text, other.start) <= opens_a_sentence(suspect.reference, name.start)
        and not has_form_of(suspect.reference, other.text)
    )
    return next(near, None)


def _is_another_name(other: Word, name: Word) -> bool:
    """Longer words in capitals are shouted, and no acronyms."""
    if name.text.isupper():
        return max(len(name.text), len(other.text)) <= _LONGEST_ACRONYM
    return likeness(name.text, other.text) < _GARBLED


def _is_misspelt(name: Word, other: Word) -> bool:
    """As Barker is for Baker. A translation, such as Kriminalabteilung for Criminal, differs more."""
    return abs(len(name.text) - len(other.text)) <= 1 and likeness(name.text, other.text) >= SAME_NAME


def _may_be_written_otherwise(name: Word, novel: Sequence[Word], suspect: Suspect, block: Block) -> bool:
    """An acronym may be spelled out or made, and a name transliterated or left in the source's script."""
    script = script_of(name.text[0])
    is_acronym = name.text.removesuffix("s").isupper()
    if is_acronym or script not in block.fact(native_scripts) or has_spelling_like(suspect.text, name.text):
        return True
    kept_from_source = [word for word in novel if _in_source(word, suspect)]
    return any(word.text.isupper() or script_of(word.text[0]) != script for word in kept_from_source)


def _may_be_translated(name: str, suspect: Suspect, block: Block) -> bool:
    """It is made of the source language's common words, as in Freedom Caucus, and only the reference keeps those."""
    code, words = block.fact(source_language).code, words_of(name)
    is_in_a_title = not words.isdisjoint(words_in_titles(suspect.segment.source, code))
    mentions = block.fact(_mentions_in_the_source)
    if code == "en" or (code in CAPITALISING_NOUNS and is_in_a_title):
        is_common = all(is_common_word(word, code) for word in words)
    else:  # the dictionary of a language that inflects more takes a second to load, and the source tells much the same
        is_common = all(word.lower() in mentions for word in words)
    is_somebody = mentions[name] >= _FEWEST_MENTIONS and name.lower() not in mentions
    return bool(name) and is_common and (is_in_a_title or not is_somebody)


@run_fact_by_type
def _never_in_lower_case(stages: Stages) -> PerWordType:
    code = stages.language.code
    lower_case = {form for form in stages.corpus.vocabulary.form.names if form.islower()}
    no_names = lower_case.union(month_names(code), weekday_names(code), _FORMS_OF_ADDRESS)
    return stages.corpus.vocabulary.form.where(
        lambda form: _NAME.match(form) and form.lower().rstrip(".") not in no_names
    )


@run_fact
def _mentions_in_the_source(stages: Stages) -> Counter[str]:
    """How often the source has each word with a capital, and each other that the target texts have in any case."""
    wanted = {form.lower() for form in stages.corpus.vocabulary.form.names}
    mentions: Counter[str] = Counter()
    for chunk, count in Counter(" ".join(stages.run.source or ()).split()).items():
        for word in re.findall(r"\w+", chunk):
            if word[0].isupper() or word.lower() in wanted:
                mentions[word] += count
    return mentions


@run_fact_by_type
def _occurs_in_the_source(stages: Stages) -> PerWordType:
    mentions = stages.once(_mentions_in_the_source)
    return stages.corpus.vocabulary.form.where(
        lambda form: form[:1].isupper() and any(stem in mentions for stem in (form.partition("-")[0], *_stems_of(form)))
    )


def _limits(stages: Stages) -> Iterator[str]:
    if stages.language.script not in CASED_SCRIPTS:
        yield "This script has no capitals, so only names in Latin letters are seen."
    elif stages.language.code in CAPITALISING_NOUNS:
        yield "All nouns have capitals in this language, so only names that the source spells alike are seen."
    elif len(stages.texts.systems) <= FEWEST_OTHERS:
        yield (
            "With fewer than three systems, a name that the source spells otherwise counts only if another replaces it."
        )


def _blind_spot(stages: Stages) -> str | None:
    is_blind = stages.language.code in CAPITALISING_NOUNS and not stages.run.source
    return "All nouns have capitals in this language, so it needs the source. Name it with --src." if is_blind else None


CHECKS = [
    Check(
        name="name",
        blind_spot=_blind_spot,
        label="Name lost or changed",
        explanation="a name of the references is garbled or replaced by another, or is gone although the source or "
        "most other systems have it. A title of common words may be translated, and is a hint",
        rule=_rule,
        risk_group=RiskGroup.WORDS,
        needs=(REFERENCE_OR_MAJORITY,),
        limits=_limits,
        yields_to=NO_TRANSLATION,
    ),
]
