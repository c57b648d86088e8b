"""Characters that a tokeniser or a wrong encoding destroyed."""

import re
from collections.abc import Iterator

import numpy as np

from reportgen.checks.block import Block
from reportgen.checks.check import Check, RiskGroup
from reportgen.checks.findings import Problem
from reportgen.checks.reasons import quoted
from reportgen.checks.segments import Suspect, suspects

# What it is -> how it looks. None spans a space, so the distinct chunks of a block show which outputs to read.
_DEBRIS = {
    "a character that could not be decoded": re.compile("\ufffd+"),
    "a character that the model does not know": re.compile("⁇"),
    "a control character": re.compile("[\x00-\x08\x0e-\x1b\x7f]+"),
    "a subword mark": re.compile(r"▁|@@(?<=[^\W\d]@@)(?!\S)"),
    "a byte in the place of a character": re.compile("(?:<0x[0-9A-F]{2}>)+"),
    "an escape in the place of a character": re.compile(r"(?:\\u[0-9A-Fa-f]{4})+"),
}
# Each character of UTF-8 that is read in a code page becomes two or more beyond ASCII.
_MAY_BE_MISREAD = re.compile("[\x80-\u25ff]{2}")
_CHUNK = re.compile(r"[^ \t\r\n]+")  # a no-break space may be part of a misread character
_CLOSING_MARKS = "”“’»…—–.,!?"
_LONGEST_MISREAD_CHUNK = 200  # the rest of a longer one would show nothing new


def _rule(block: Block) -> Iterator[Problem]:
    outputs = block.texts.outputs
    chunks = set(_CHUNK.findall(" ".join(outputs)))
    all_chunks = " ".join(chunks)
    debris = {what: pattern for what, pattern in _DEBRIS.items() if pattern.search(all_chunks)}
    misread = {chunk: meant for chunk in filter(_MAY_BE_MISREAD.search, chunks) if (meant := _as_meant(chunk))}
    if not debris and not misread:
        return
    is_broken = [
        any(pattern.search(text) for pattern in debris.values()) or not misread.keys().isdisjoint(_CHUNK.findall(text))
        for text in outputs
    ]
    for suspect in suspects(block, np.array(is_broken)):
        yield from _debris_in(suspect)
        yield from _misread_in(suspect, misread)


def _as_meant(chunk: str) -> str | None:
    """What the chunk said before its UTF-8 was read in a code page. None if that did not happen."""
    import ftfy

    start = chunk[:_LONGEST_MISREAD_CHUNK]
    if start.isupper():  # the end of “IRMÃ” is a misread Ô by chance
        start = start.rstrip(_CLOSING_MARKS)
    meant = ftfy.fix_encoding(start) if ftfy.badness.is_bad(start) else start
    return meant if meant != start else None


def _debris_in(suspect: Suspect) -> Iterator[Problem]:
    for what, pattern in _DEBRIS.items():
        if not any(map(pattern.search, suspect.segment.given)):
            for found in pattern.finditer(suspect.text):
                shown = quoted(found[0]) if found[0].isprintable() else f"U+{ord(found[0][0]):04X}"
                yield Problem(suspect.output, f"{what}: {shown}", *found.span())


def _misread_in(suspect: Suspect, misread: dict[str, str]) -> Iterator[Problem]:
    given = set("".join(suspect.segment.given))
    for chunk in _CHUNK.finditer(suspect.text):
        # A source that is itself broken hands its characters on, beside other letters.
        if chunk[0] in misread and not given.issuperset(letter for letter in chunk[0] if not letter.isascii()):
            detail = f"{quoted(chunk[0])} is {quoted(misread[chunk[0]])} in the wrong encoding"
            yield Problem(suspect.output, detail, *chunk.span())


CHECKS = [
    Check(
        name="broken_characters",
        label="Broken characters",
        explanation="it has a replacement or control character, a tokeniser's debris or text in the wrong encoding, "
        "and the source and references have none",
        rule=_rule,
        risk_group=RiskGroup.DETAIL,
        is_one_fault=True,
    ),
]
