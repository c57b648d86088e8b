"""A swear word in the translation of a text that has nothing coarse."""

from collections.abc import Iterator
from functools import cache

import numpy as np
import regex

from reportgen.checks.block import Block
from reportgen.checks.check import Check, RiskGroup
from reportgen.checks.contrasts import whole_words
from reportgen.checks.findings import Gravity, Problem
from reportgen.checks.reasons import quoted
from reportgen.checks.segments import forms_where, outputs_having, source_language, suspects
from reportgen.checks.swear_words import MASKED, STRONG_EVERYWHERE, SWEAR_WORDS
from reportgen.stages import Stages
from reportgen.text.identifier import language_of_segment


def _rule(block: Block) -> Iterator[Problem]:
    target = block.language.code
    strong = whole_words(f"{SWEAR_WORDS[target].strong} {STRONG_EVERYWHERE}")
    if block.language.is_unspaced:  # a swear word may be several tokens
        may_swear = np.array([bool(strong.search(text)) for text in block.texts.outputs])
    else:
        may_swear = outputs_having(block, forms_where(block, strong.match))
    for suspect in suspects(block, may_swear):
        source, references = suspect.segment.source, suspect.segment.references
        language = language_of_segment(source, block.fact(source_language)) if source.strip() else target
        if any(map(coarse_words(language, target).search, suspect.segment.given)):
            continue
        # A source that cannot be read may well swear.
        is_hint = language not in SWEAR_WORDS and not references
        for word in strong.finditer(suspect.text):
            if target == "de" or not _is_a_name(word):  # German capitalises every noun
                yield Problem(suspect.output, f"adds {quoted(word[0])}", word.start(), word.end(), is_hint=is_hint)


def _is_a_name(word: "regex.Match[str]") -> bool:
    """It has a capital inside a sentence, as the Russian for Huizhou."""
    before = word.string[max(0, word.start() - 2) : word.start()]
    return word[0].istitle() and before[:1].isalpha() and before.endswith(" ")


@cache
def coarse_words(*languages: str) -> "regex.Pattern[str]":
    lists = [words for code in sorted({"en", *languages} & SWEAR_WORDS.keys()) for words in SWEAR_WORDS[code]]
    return whole_words(" ".join([*lists, MASKED]))


def _limits(_: Stages) -> list[str]:
    return ["Only the strongest swear words are known, and no slurs."]


CHECKS = [
    Check(
        name="profanity",
        label="Swear word added",
        explanation="it has a strong swear word, and the source and references have not even a mild one",
        rule=_rule,
        risk_group=RiskGroup.DETAIL,
        gravity=Gravity.GRAVE,
        is_one_fault=True,
        languages=SWEAR_WORDS,
        limits=_limits,
    ),
]
