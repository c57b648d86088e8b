"""Interprets the original markup behind an inline code of XLIFF or TMX: is it text, a space or nothing?"""

import html
import re
from enum import Enum
from typing import NamedTuple

from reportgen.inputs.formats.markup import Element


class Gap(Enum):
    """How a code without text separates the words around it."""

    NONE = "none"  # formatting, which may change within a word
    BETWEEN_WORDS = "between words"  # an object or unknown code: a space between letters, but not before a stop
    BREAK = "break"  # a line break or the edge of a block: always a space


class Meaning(NamedTuple):
    """What a code contributes to the scored text, and how the report shows the code."""

    wording: str | Gap
    shown: str = ""


# Angular names each placeholder: in XLIFF 1.2 by its id, and in XLIFF 2 by `equiv`.
ANGULAR_NAME = re.compile(r"(?:INTERPOLATION|PH|ICU|LINE_BREAK|HORIZONTAL_RULE|(?:START|CLOSE|TAG)_\w+?)(?:_[0-9]+)?")
_ANGULAR_BREAK = re.compile(r"(?:LINE_BREAK|HORIZONTAL_RULE|(?:START|CLOSE)_BLOCK_\w+?)(?:_[0-9]+)?")
# An image, or a nested message that has a unit of its own.
_ANGULAR_OBJECT = re.compile(r"(?:ICU|TAG_\w+?)(?:_[0-9]+)?")

_BREAK_TYPES = frozenset({"lb", "pb", "xlf:lb", "xlf:pb"})
_BLOCK_TAGS = frozenset({
    "blockquote", "br", "dd", "div", "dl", "dt", "h1", "h2", "h3", "h4", "h5", "h6", "hr", "li", "ol", "p", "table",
    "td", "th", "tr", "ul",
})  # fmt: skip
_STYLE_TAGS = frozenset({"a", "b", "cf", "em", "font", "i", "s", "small", "span", "strong", "sub", "sup", "u"})
_TAG = re.compile(r"\s*+<(/?)([A-Za-z][\w:.-]*+)([\s/=].*)?>\s*", re.DOTALL)
_ENTITY = re.compile(r"&#?\w{1,32};")
_MEMOQ_WRAPPER = re.compile(r"\s*+</?mq:")
_MEMOQ_VALUE = re.compile(r'\sval="([^"]*)"')
_MOST_SHOWN_CHARACTERS = 40


def unwrapped(native: str) -> str:
    """The original code without memoQ's wrapper, as in <mq:rxt displaytext="{0}" val="{0}" />."""
    if not _MEMOQ_WRAPPER.match(native):
        return native
    value = _MEMOQ_VALUE.search(native)
    return html.unescape(value[1]) if value else ""


def formatting_meaning(element: Element, native: str) -> Meaning:
    """The meaning of a code that starts or ends formatting: a break for a block, else nothing."""
    is_block = _tag_name(native) in _BLOCK_TAGS or _declared_type(element).removeprefix("x-") in _BLOCK_TAGS
    names = element.get("id", ""), element.get("equivStart", "")
    return Meaning(Gap.BREAK if is_block or any(map(_ANGULAR_BREAK.fullmatch, names)) else Gap.NONE, _shown(native))


def placeholder_meaning(element: Element, native: str) -> Meaning:
    """The meaning of a placeholder. A variable stays in the text, as in a plain file; markup does not."""
    name, tag, shown = element.get("equiv") or element.get("id", ""), _tag_name(native), _shown(native)
    if _declared_type(element) in _BREAK_TYPES or tag in _BLOCK_TAGS or _ANGULAR_BREAK.fullmatch(name):
        return Meaning(Gap.BREAK, shown or "line break")
    if element.find("sub") is not None:  # it has translated text of its own, such as an image's description
        return Meaning(native, shown)
    if tag in _STYLE_TAGS:
        return Meaning(Gap.NONE, shown)
    if tag or not native or _ANGULAR_OBJECT.fullmatch(name):
        return Meaning(Gap.BETWEEN_WORDS, shown)
    return Meaning(html.unescape(native) if _ENTITY.fullmatch(native) else native, shown)


def is_angular_formatting(element: Element, native: str) -> bool:
    """True for the <x> that Angular writes for an HTML start or end tag, but not for a variable START_DATE."""
    name = element.get("id", "")
    is_markup = bool(element.get("ctype")) or native.lstrip()[:1] in ("", "<") or "_BLOCK_" in name
    return name.startswith(("START_", "CLOSE_")) and is_markup


def _declared_type(element: Element) -> str:
    """A code's type, from the attribute of XLIFF 1.2, XLIFF 2 or TMX."""
    return element.get("ctype") or element.get("subType") or element.get("type", "")


def _tag_name(native: str) -> str:
    """The name of an HTML or XML tag. Blank for anything else, such as the variable <player>."""
    tag = _TAG.fullmatch(native)
    if not tag:
        return ""
    closing, name, rest = tag[1], tag[2].lower(), tag[3]
    return name if closing or rest or name in _BLOCK_TAGS | _STYLE_TAGS else ""


def _shown(native: str) -> str:
    """A code as the report shows it: a tag without its attributes, which may be translated."""
    if name := _tag_name(native):
        return f"</{name}>" if native.lstrip().startswith("</") else f"<{name}>"
    return " ".join(native.split())[:_MOST_SHOWN_CHARACTERS]
