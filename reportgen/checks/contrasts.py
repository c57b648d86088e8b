"""For the filters that watch a pair of small word sets, such as he and she."""

from collections.abc import Iterator

import numpy as np
import regex

from reportgen.checks.block import Block
from reportgen.checks.findings import Problem
from reportgen.checks.reasons import quoted
from reportgen.checks.segments import count_references, suspects
from reportgen.text.scripts import UNSPACED_LETTERS
from reportgen.wording import caseless

_LETTER = rf"[\p{{L}}\p{{M}}--[{UNSPACED_LETTERS}\p{{Hangul}}]]"


def whole_words(patterns: str) -> "regex.Pattern[str]":
    """Finds any of the patterns, which stand apart by spaces, as a whole word and in any case."""
    return regex.compile(rf"(?V1i)(?<![{_LETTER}])(?:{'|'.join(patterns.split())})(?![{_LETTER}])")


def swaps(block: Block, written: str, expected: str) -> Iterator[Problem]:
    """Where an output has a word of the first set that no reference has, and lacks one of the second that they have."""
    texts, own_kind, other_kind = block.texts, whole_words(written), whole_words(expected)
    lacks_other_kind = np.array([not other_kind.search(text) for text in texts.references])
    for suspect in suspects(block, count_references(block, lacks_other_kind) == 0):
        found = list(own_kind.finditer(suspect.text))
        if not found:
            continue
        allowed = {caseless(word) for text in suspect.segment.references for word in own_kind.findall(text)}
        kept = set(map(caseless, other_kind.findall(suspect.text)))
        gained = [word for word in found if caseless(word[0]) not in allowed]
        lost = [word for word in other_kind.findall(suspect.reference) if caseless(word) not in kept]
        # A passage in which both sides have both kinds is about several people.
        if gained and lost and not (allowed and kept):
            detail = f"{quoted(gained[0][0])}, where the reference has {quoted(lost[0])}"
            yield Problem(suspect.output, detail, gained[0].start(), gained[0].end(), expected=lost[0])
