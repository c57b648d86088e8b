"""What a language model wraps around a translation, or says in place of one."""

import re
from collections.abc import Iterator, Sequence
from functools import cache
from itertools import compress

import numpy as np

from reportgen.checks.block import Block
from reportgen.checks.check import Check, RiskGroup
from reportgen.checks.findings import Gravity, Problem
from reportgen.checks.reasons import quoted
from reportgen.checks.segments import Suspect, outputs_containing, suspects
from reportgen.checks.wrappings import WRAPPINGS, Wrapping
from reportgen.stages import Stages
from reportgen.text.links import blanked
from reportgen.wording import caseless

# Someone in the text may apologise too, and then the reference has much the same words.
_HIGHEST_SHARED_SHARE = 0.3
# What most systems write is in the source, whatever its words there.
_MOST_OTHERS = 0.5
_SHORTEST_TELLING_WORD = 4
_WORD = re.compile(r"\w+")


def _rule(block: Block) -> Iterator[Problem]:
    containing = cache(lambda signs: outputs_containing(block, signs))
    has_signs = [containing(wrapping.signs) for wrapping in WRAPPINGS]
    for suspect in suspects(block, np.any(has_signs, axis=0)):
        text = suspect.text
        for wrapping in compress(WRAPPINGS, (each[suspect.output] for each in has_signs)):
            found = [match for match in wrapping.pattern.finditer(text) if _is_foreign(match[0], wrapping, suspect)]
            for match in found:
                start = match.end() - len(match[0].lstrip())
                yield Problem(suspect.output, f"{wrapping.what}: {quoted(match[0])}", start, match.end())
            text = blanked(text, [match.span() for match in found])


def _is_foreign(found: str, wrapping: Wrapping, suspect: Suspect) -> bool:
    segment = suspect.segment
    if any(map(wrapping.pattern.search, segment.given)):
        return False
    if wrapping.excused_by is None:
        return True
    if any(map(wrapping.excused_by.search, segment.given)):
        return False
    share = segment.share_of_others(suspect.output, lambda other: wrapping.pattern.search(segment.outputs[other]))
    if share is not None and share > _MOST_OTHERS:
        return False
    # A note quotes the words that it is about.
    return wrapping.what == "a note" or not _is_in_the_references(found, segment.references)


def _is_in_the_references(found: str, references: Sequence[str]) -> bool:
    words, given = _WORD.findall(caseless(found)), set(_WORD.findall(caseless(" ".join(references))))
    telling = [word for word in words if len(word) >= _SHORTEST_TELLING_WORD] or words
    return sum(word in given for word in telling) > _HIGHEST_SHARED_SHARE * len(telling)


def _limits(_: Stages) -> list[str]:
    return ["Preambles, notes and refusals are known by their wording, in about twenty languages."]


CHECKS = [
    Check(
        name="commentary",
        label="Model's commentary",
        explanation="it has a preamble, note, refusal, reasoning, code fence, JSON wrapper, control token or language "
        "tag that the source and references lack",
        rule=_rule,
        risk_group=RiskGroup.WHOLE,
        gravity=Gravity.GRAVE,
        is_one_fault=True,
        limits=_limits,
        yields_to=("shifted",),
    ),
]
