"""What a language model wraps around a translation, or says in place of one."""

import re
from collections.abc import Iterator
from functools import cache
from itertools import compress, islice

import numpy as np

from reportgen.checks.block import Block
from reportgen.checks.causes import REFUSAL
from reportgen.checks.check import Check, RiskGroup
from reportgen.checks.expected_lengths import expected_lengths
from reportgen.checks.findings import Gravity, Problem
from reportgen.checks.reasons import quoted
from reportgen.checks.refusals import SIGNS, is_in_the_references, refusals_in
from reportgen.checks.segments import Suspect, outputs_containing, suspects
from reportgen.checks.wrappings import WRAPPINGS, Wrapping
from reportgen.stages import Stages
from reportgen.text.links import blanked
from reportgen.text.sentences import length_in_letters
from reportgen.wording import caseless

# Prose is an addition only if the output is longer than expected by this share of it.
_LEAST_SHARE_ADDED = 0.5
_MOST_OF_A_KIND = 20
_OPENING = 14  # characters, by which a sentence is recognised in the source
_LABEL_END = re.compile("[:：\n]")
# Words for translation that English alone has: no other language's text needs them.
_ENGLISH = re.compile(r"(?i)\btranslat(?:ions?|e[ds]?|ing)\b")


def _rule(block: Block) -> Iterator[Problem]:
    containing = cache(lambda signs: outputs_containing(block, signs))
    is_english = block.language.code == "en"
    wrappings = [wrapping for wrapping in WRAPPINGS if not (wrapping.is_plain_english and is_english)]
    has_signs, may_refuse = [containing(wrapping.signs) for wrapping in wrappings], containing(SIGNS)
    for suspect in suspects(block, np.any(has_signs, axis=0) | may_refuse):
        output = suspect.output
        refusals = list(refusals_in(suspect, block.language.code)) if may_refuse[output] else []
        for start, end in refusals:
            yield Problem(output, f"a refusal: {quoted(suspect.text[start:end])}", start, end, cause=REFUSAL)
        text = blanked(suspect.text, refusals)
        for wrapping in compress(wrappings, (each[output] for each in has_signs)):
            matches = islice(wrapping.pattern.finditer(text), _MOST_OF_A_KIND)
            found = [match for match in matches if _is_added(match[0].strip(" "), wrapping, suspect, block)]
            for match in found:
                start = match.end() - len(match[0].lstrip())
                yield Problem(output, f"{wrapping.what}: {quoted(match[0])}", start, match.end())
            text = blanked(text, [match.span() for match in found])


def _is_added(found: str, wrapping: Wrapping, suspect: Suspect, block: Block) -> bool:
    """Whether it renders nothing of the source. The other systems have no say, since models share their habits."""
    given, references = suspect.segment.given, suspect.segment.references
    if wrapping.is_plain_english:  # unless it was left untranslated, or is a title
        return not any(caseless(found[:_OPENING]) in caseless(text) for text in given)
    if any(map(wrapping.pattern.search, given)):
        return False
    if wrapping.excused_by is None:
        return True
    if any(map(wrapping.excused_by.search, given)):
        return False
    # A note quotes the words that it is about.
    if wrapping.what != "a note" and is_in_the_references(found, references):
        return False
    if wrapping.is_a_label:
        return len(_LABEL_END.findall(suspect.text)) > max(len(_LABEL_END.findall(text)) for text in given)
    if block.language.code != "en" and _ENGLISH.search(found):
        return True
    lengths = block.once(expected_lengths)
    by_reference = lengths.longest_reference[suspect.output] if references else 0
    surplus = lengths.own[suspect.output] - np.fmax(by_reference, lengths.by_source[suspect.output])
    return bool(surplus >= _LEAST_SHARE_ADDED * length_in_letters(found))


def _limits(_: Stages) -> list[str]:
    return ["Preambles, notes and refusals are known by their wording, in about twenty languages."]


CHECKS = [
    Check(
        name="commentary",
        label="Model's commentary",
        explanation="it has a preamble, note, refusal, reasoning, code fence, JSON wrapper, control token, prompt "
        "switch or language tag that the source and references lack",
        rule=_rule,
        risk_group=RiskGroup.WHOLE,
        gravity=Gravity.GRAVE,
        is_one_fault=True,
        limits=_limits,
        yields_to=("shifted",),
    ),
]
