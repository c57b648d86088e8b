"""A negation on one side only. Most are a fair rewording, as 'not sure' for 'unclear', so it is no failure."""

import re
from collections.abc import Callable, Iterator

import numpy as np

from reportgen.checks.block import Block
from reportgen.checks.check import NO_TRANSLATION, Check, RiskGroup
from reportgen.checks.contrasts import whole_words
from reportgen.checks.findings import Gravity, Problem
from reportgen.checks.reasons import quoted
from reportgen.checks.segments import count_references, forms_where, outputs_having, suspects
from reportgen.checks.words import words_where
from reportgen.needs import REFERENCE
from reportgen.text.lemmas import is_known

# Patterns for one token.
_NEGATORS = {
    "ar": r"[وف]?(?:لا|لم|لن|ليس|ليست|دون|غير|عدم) بدون",
    "bg": r"не няма\w* никога нищо никой нито без",
    "cs": r"ne ni(?:c|kdo|kdy|kde|jak|koliv?) ani bez žádn\w+ není nelze",
    "da": r"ikke ingen intet aldrig uden hverken nej",
    "de": r"nicht nichts nie niemals niemand\w* nirgend\w+ kein\w* nein ohne weder",
    "el": r"δεν? μην? όχι ποτέ τίποτα χωρίς ούτε καν(?:είς|ένας|ένα) καμία",
    "en": r"no not \w*n['’]t cannot never none nothing nobody nowhere neither nor without",
    "es": r"no ni nunca jamás nada nadie ning[uú]n[oa]?s? sin tampoco",
    "fi": r"e(?:n|t|i|mme|tte|ivät)(?:k[äö])? älä älkää ilman ettei",
    "fr": r"ne n['’]\w* pas non jamais rien aucune? ni sans",
    "he": r"(?:ו|ש|וש|כש)?(?:לא|אין|אינ\w{1,2}|ללא|בלי|בלתי|מבלי)",
    "hi": r"नहीं न ना मत बिना",
    "hr": r"ne ni nije nisam nisi nismo niste nisu nema\w* neće\w* nikada? ništa nitko niko bez",
    "hu": r"nem ne nincs\w* sem soha semmi\w* senki\w* nélkül",
    "id": r"tidak tak bukan jangan belum tanpa",
    "is": r"ekki aldrei ekkert eng(?:inn?|an|ar|ir|um|u|a) án hvorki",
    "it": r"non no né mai niente nulla nessun[oa]? senza neanche nemmeno",
    "nl": r"niet niets nooit niemand nergens geen nee zonder noch",
    "no": r"ikke ingen ingenting aldri uten verken nei",
    "pl": r"nie nic nigdy nikt ani bez żad\w+",
    "pt": r"não nem nunca jamais nada ninguém nenhuma?s? sem",
    "ro": r"nu n-\w* nici\w* nimic nimeni fără",
    "ru": r"не нет ни нельзя ник(?:то|ого|ому|огда|ак\w*) нич(?:то|его) без",
    "sk": r"nie nič nik(?:to|dy|de) ani bez žiad\w+",
    "sv": r"inte ej ingen inget inga ingenting aldrig utan varken nej",
    "uk": r"не ні немає? ніхто нічого ніколи ніяк\w* жодн\w+ без",
    "vi": r"không chưa chẳng đừng",
    "zh": r"\w*[不没沒未无無勿]\w* 别 別",
}
_NEGATORS["nb"] = _NEGATORS["no"]
# These negate a verb by a prefix: nemám, from mám.
_WITH_PREFIX = ("cs", "sk")
# But not superlatives, and words that merely begin so.
_PREFIXED = re.compile(r"(?!nej(?!s|de)|nebo$|neboť|nech[aáť]|neděl[eiíy]|nebe$)ne(\w{2,})")


def _negator_test(language: str) -> Callable[[str], bool]:
    pattern = whole_words(_NEGATORS[language])

    def is_negator(form: str) -> bool:
        prefixed = _PREFIXED.fullmatch(form.lower()) if language in _WITH_PREFIX else None
        return bool(pattern.fullmatch(form) or (prefixed and is_known(prefixed[1], language)))

    return is_negator


def _rule(block: Block) -> Iterator[Problem]:
    texts, pairs = block.texts, block.words.pairs
    is_negator = forms_where(block, _negator_test(block.language.code))
    is_negated = outputs_having(block, is_negator)
    negated_references = count_references(block, block.corpus.references.get(is_negator).sums() > 0)
    differing = np.where(is_negated, 0, texts.candidates.lengths)
    in_hyp, in_ref = pairs.hyp.get(is_negator).values, pairs.ref.get(is_negator).values
    for suspect in suspects(block, negated_references == differing):
        if is_negated[suspect.output]:
            word = words_where(pairs.hyp, suspect.output, suspect.text, in_hyp)[0]
            yield Problem(suspect.output, f"{quoted(word.text)}, and the reference has none", word.start, word.end)
        else:
            word = words_where(pairs.ref, suspect.output, suspect.reference, in_ref)[0]
            yield Problem(suspect.output, f"lacks the reference's {quoted(word.text)}", word.start, word.end, "ref")


CHECKS = [
    Check(
        name="negation",
        label="Negation on one side",
        explanation="it has a word of negation and no reference has one, or the reverse",
        rule=_rule,
        risk_group=RiskGroup.NONE,
        needs=(REFERENCE,),
        gravity=Gravity.MINOR,
        languages=_NEGATORS,
        yields_to=NO_TRANSLATION,
        is_failure=False,
    ),
]
