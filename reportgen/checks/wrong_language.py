"""An output in another language or script than the references, wholly or in stray words."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator

from reportgen.checks.block import Block, run_fact
from reportgen.checks.check import Check, RiskGroup
from reportgen.checks.findings import Gravity, Problem
from reportgen.checks.foreign_scripts import foreign_forms, foreign_runs, native_scripts
from reportgen.checks.reasons import quoted
from reportgen.checks.segments import (
    Suspect,
    forms_where,
    outputs_having,
    prose_to_translate,
    references_having,
    suspects,
)
from reportgen.checks.words import word_evidence, words_where
from reportgen.stages import Stages
from reportgen.text.identifier import as_identified, indistinct_from, language_chances
from reportgen.text.language import language_name
from reportgen.text.lemmas import dictionary_of, is_known
from reportgen.text.placeholders import prose_of
from reportgen.text.scripts import chinese_variety, is_simplified_only, letters_by_script, main_script, script_of
from reportgen.wording import caseless, prose_list

_FOREIGN_SCRIPT_SHARE = 0.6
_FEWEST_FOREIGN_LETTERS = 6
# Latin names stand in text of any script, so it takes a sentence to be in the wrong one.
_FEWEST_LATIN_WORDS = 3

# The identifier is asked only about outputs with enough words, many of which the target language seems not to have.
_FEWEST_WORDS = 4
_UNFAMILIAR_SHARE = 0.4  # in none of the run's references
_UNKNOWN_SHARE = 0.25  # nor in the dictionary, which has many foreign words
# It must all but rule out the target, and be fairly sure of another language: close relatives share the rest.
_HIGHEST_TARGET_CHANCE = 0.05
_LOWEST_OTHER_CHANCE = 0.5
# Han characters of one variety only, and the share of those that must be of the other.
_FEWEST_TELLING_CHARACTERS = 2
_OTHER_VARIETY_SHARE = 0.5
_KANA = re.compile("[ぁ-ゖァ-ヺ]")
_KANA_WORD = re.compile("[ぁ-ゖァ-ヺ][ぁ-ゖァ-ヺー]+")  # a single の is a fashion in Chinese names
_HAN = re.compile("[\u3400-\u9fff]+")
# Japanese has some kana in any sentence longer than this.
_LONGEST_WITHOUT_KANA = 10


def _rule(block: Block) -> Iterator[Problem]:
    yield from _in_other_scripts(block)
    if block.language.code == "ja":
        yield from _in_japanese(block)
    elif block.language.script == "CJK":
        yield from _in_chinese(block)
    else:
        yield from _in_other_languages(block)


def _in_other_scripts(block: Block) -> Iterator[Problem]:
    native = block.fact(native_scripts)
    for suspect in suspects(block, outputs_having(block, block.once(foreign_forms))):
        prose, given = prose_to_translate(suspect), caseless("\n".join(suspect.segment.given))
        # Only their foreign words are searched, which are few.
        in_references = foreign_runs("\n".join(suspect.segment.references), native)
        references = caseless(" ".join({run.text for run in in_references}))
        runs = [run for run in foreign_runs(prose, native) if caseless(run.text) not in references]
        if not runs:
            continue
        # The source's names and titles may keep their script.
        names = {run.text for run in foreign_runs(suspect.segment.source, native) if run.text.istitle()}
        letters = letters_by_script("".join(run.text for run in runs if run.text not in names))
        script = max(letters, key=letters.__getitem__, default="LATIN")
        is_sentence = script != "LATIN" or sum(run.text.islower() for run in runs) >= _FEWEST_LATIN_WORDS
        if is_sentence and letters.total() >= max(
            _FEWEST_FOREIGN_LETTERS, _FOREIGN_SCRIPT_SHARE * letters_by_script(prose).total()
        ):
            yield Problem(suspect.output, f"written in {_script_name(script)}")
            continue
        given_scripts = letters_by_script(given)
        for run in runs:
            own = script_of(run.text[0])
            # A single Greek letter is a symbol. Words in the source's script are for `untranslated`.
            if own != "LATIN" and own not in given_scripts and (own != "GREEK" or len(run.text) > 1):
                yield Problem(suspect.output, f"{quoted(run.text)} is in {_script_name(own)}", run.start, run.end)


def _script_name(script: str) -> str:
    return "Chinese or Japanese script" if script == "CJK" else f"{script.capitalize()} script"


def _in_other_languages(block: Block) -> Iterator[Problem]:
    evidence, outputs, code = block.once(word_evidence), block.corpus.outputs, block.language.code
    is_plain = (
        outputs.get(forms_where(block, lambda form: form.isalpha() or not form.isascii())).values & evidence.is_word
    )
    is_strange = is_plain & outputs.get(evidence.is_in_no_reference & ~block.once(foreign_forms)).values
    word_counts = outputs.types.sums(is_plain)
    chosen = (word_counts >= _FEWEST_WORDS) & (outputs.types.sums(is_strange) >= _UNFAMILIAR_SHARE * word_counts)
    for suspect in suspects(block, chosen):
        strange = [word.text for word in words_where(outputs, suspect.output, suspect.text, is_strange)]
        unknown = [word for word in strange if not (dictionary_of(code) and is_known(word, code))]
        if len(unknown) < _UNKNOWN_SHARE * word_counts[suspect.output]:
            continue
        if other := _other_language(suspect, code):
            yield Problem(suspect.output, f"looks like {language_name(other)}")


def _other_language(suspect: Suspect, target: str) -> str | None:
    chances = language_chances(prose_of(suspect.text))
    likeliest = max(chances, key=chances.__getitem__)
    of_reference = language_chances(prose_of(suspect.reference)) if suspect.segment.references else {target: 1.0}
    # The reference speaks for a target that the identifier does not know, and for a segment that quotes another.
    accepted = {as_identified(target), max(of_reference, key=of_reference.__getitem__)}
    if accepted.isdisjoint(chances):
        return None
    is_ruled_out = all(chances.get(code, 0) < _HIGHEST_TARGET_CHANCE for code in accepted)
    return likeliest if is_ruled_out and chances[likeliest] >= _LOWEST_OTHER_CHANCE else None


def _in_japanese(block: Block) -> Iterator[Problem]:
    """Japanese shares many characters with Chinese, but not the simplified ones."""
    has_kana = outputs_having(block, forms_where(block, _KANA.search))
    should_have_kana = references_having(block, forms_where(block, _KANA.search)) | (not block.texts.has_reference)
    has_simplified = outputs_having(block, forms_where(block, lambda form: any(map(is_simplified_only, form))))
    for suspect in suspects(block, (should_have_kana & ~has_kana) | has_simplified):
        if not has_kana[suspect.output] and should_have_kana[suspect.output] and _looks_chinese(suspect):
            yield Problem(suspect.output, "looks like Chinese")
            continue
        # A source in another language has Chinese characters only to quote them.
        source = "" if main_script(suspect.segment.source) == "CJK" else suspect.segment.source
        allowed = set("".join([source, *suspect.segment.references]))
        for word in _HAN.finditer(suspect.text):
            if any(is_simplified_only(letter) and letter not in allowed for letter in word[0]):
                yield Problem(suspect.output, f"{quoted(word[0])} is in Simplified Chinese", *word.span())


def _looks_chinese(suspect: Suspect) -> bool:
    han = "".join(_HAN.findall(suspect.text))
    has_other_han = any(chinese_variety(letter) and not letter.encode("cp932", "ignore") for letter in han)
    return has_other_han or (len(han) > _LONGEST_WITHOUT_KANA and bool(_other_language(suspect, "ja")))


def _in_chinese(block: Block) -> Iterator[Problem]:
    """Chinese has no kana, and two varieties of its own characters."""
    has_kana = forms_where(block, _KANA.search)
    for suspect in suspects(block, outputs_having(block, has_kana) & ~references_having(block, has_kana)):
        if len(_KANA.findall(suspect.text)) >= _FEWEST_FOREIGN_LETTERS and _other_language(suspect, "zh") == "ja":
            yield Problem(suspect.output, "looks like Japanese")
            continue
        may_be_a_name = bool(_KANA.search(suspect.segment.source))
        for word in _KANA_WORD.finditer(suspect.text):
            yield Problem(suspect.output, f"{quoted(word[0])} is in kana", *word.span(), is_hint=may_be_a_name)
    usual = block.fact(_varieties_of_references)
    if not usual:
        return
    other = "Traditional" if usual["Simplified"] >= usual["Traditional"] else "Simplified"
    has_other = forms_where(block, lambda form: other in map(chinese_variety, form))
    for suspect in suspects(block, outputs_having(block, has_other) & ~outputs_having(block, has_kana)):
        allowed = set("".join(suspect.segment.references))
        counts = _varieties(
            letter for letter in suspect.text if letter not in allowed or chinese_variety(letter) != other
        )
        if counts[other] >= max(_FEWEST_TELLING_CHARACTERS, _OTHER_VARIETY_SHARE * counts.total()):
            yield Problem(suspect.output, f"in {other} Chinese, and the reference is not")


@run_fact
def _varieties_of_references(stages: Stages) -> Counter[str]:
    return _varieties("".join(stages.texts.references) if stages.language.script == "CJK" else "")


def _varieties(text: Iterable[str]) -> Counter[str]:
    counts: Counter[str] = Counter()
    for letter, count in Counter(text).items():
        if variety := chinese_variety(letter):
            counts[variety] += count
    return counts


def _limits(stages: Stages) -> Iterator[str]:
    yield f"An output of fewer than {_FEWEST_WORDS} words is judged by its script alone."
    if relatives := indistinct_from(stages.language.code):
        yield (
            f"One sentence does not tell {language_name(stages.language.code)} from "
            f"{prose_list(list(map(language_name, relatives)))}."
        )


CHECKS = [
    Check(
        name="wrong_language",
        label="Wrong language or script",
        explanation="it is in another language or script than the references, Simplified for Traditional Chinese "
        "included, or has words in a script that the source lacks too, or Simplified Chinese forms in Japanese",
        rule=_rule,
        risk_group=RiskGroup.WHOLE,
        gravity=Gravity.GRAVE,
        is_one_fault=True,
        limits=_limits,
        yields_to=("shifted", "copied_source"),
    ),
]
