"""Finds the code in a text about software: what stands in backticks or <code>, reST's roles, flags and identifiers."""

import re
from typing import Literal, NamedTuple

_IN_BACKTICKS = r"(?!\s|[^`']{1,80}+(?<![(\[=, ])'[\s.,;:)])(?:(?!'')[^`\n]){1,300}+(?<!\s)"
_IN_DOUBLE_BACKTICKS = r"(?![\s`])(?:(?!''|``).){1,300}+(?<!\s)"
_CODE = re.compile(
    r"(?<![A-Za-z0-9:])(?::[a-z]{1,20}){1,2}:`(?P<role>[^`]{1,300}+)`"
    # A block with comments or strings has words to translate.
    r"""|(?<=<code>)(?P<tagged>[^<>]{1,300}+)(?=</code>)|```(?:[a-z]{1,12}\n)?\s*+(?P<fenced>(?:(?!//)[^`#"']){1,300}+)```"""
    # A backtick beside a letter is an apostrophe, and `this' or ``this'' is a quotation.
    rf"|(?<![A-Za-z0-9`])(?:``(?P<double>{_IN_DOUBLE_BACKTICKS})``|`(?P<single>{_IN_BACKTICKS})`(?!`)(?P<link>__?)?)"
    r"|(?<![A-Za-z0-9\u00c0-\u052f.,!?-])(?P<flag>--[^\W\d_A-Z][A-Za-z0-9\u00c0-\u052f]*+(?:[-_][A-Za-z0-9\u00c0-\u052f]++)*+)"
    r"|(?<=[^\s.!?] )(?P<letter>-[a-z])(?![\w'’-])"
    r"|(?<![A-Za-z0-9\u00c0-\u052f_.@#$%/\\-])(?P<identifier>[A-Za-z][A-Za-z0-9\u00c0-\u024f]*+"
    r"(?:(?:[._][A-Za-z0-9]++)*+\(\)|(?:_[A-Za-z0-9\u00c0-\u024f]++)++))"
)
MAY_HAVE_CODE = re.compile(r"[`_]|<code>|--\w|\(\)| -[a-z]\b")
# As in :ref:`the tutorial <tut-intro>`, whose title is translated.
_TITLED = re.compile(r"<([^<>]++)>\Z")
# Their text is for the reader.
_PROSE_ROLES = (":abbr:", ":dfn:", ":guilabel:", ":menuselection:", ":emphasis:", ":strong:", ":kbd:", ":sub:", ":sup:")
# Sphinx finds their targets in any case.
_LABEL_ROLES = (":term:", ":ref:")

CodeKind = Literal["literal", "role", "label", "flag", "identifier", "title"]


class Code(NamedTuple):
    kind: CodeKind  # a `title` is reST's markup around words that are to be translated
    text: str  # what must stay: without its backticks and quotation marks, and of a role only its target
    start: int
    end: int


def code_in(text: str) -> list[Code]:
    return list(map(_code, _CODE.finditer(text))) if MAY_HAVE_CODE.search(text) else []


def _code(found: re.Match[str]) -> Code:
    if found["link"] or found[0].startswith(_PROSE_ROLES):
        return Code("title", "", *found.span())
    if role := found["role"]:
        titled = _TITLED.search(role)
        target = (titled[1] if titled else role).lstrip("~!.").removesuffix("()")
        return Code("label" if found[0].startswith(_LABEL_ROLES) else "role", target, *found.span())
    if literal := found["double"] or found["single"] or (found["tagged"] or found["fenced"] or "").strip():
        return Code("literal", literal.strip("\"'") or literal, *found.span())
    return Code("identifier" if found["identifier"] else "flag", found[0].strip(), *found.span())
