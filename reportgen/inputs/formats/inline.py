"""Reads the text of an XLIFF or TMX element, and its inline codes. A code adds its variable, a space or nothing."""

import html
import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from enum import Enum
from typing import NamedTuple

from reportgen import limits
from reportgen.inputs.bundle import SegmentText
from reportgen.inputs.files import InputFile
from reportgen.inputs.formats.markup import Element, code_point
from reportgen.run.inline_codes import InlineCode

_PLACEHOLDERS = ("ph", "x")
_AROUND_TEXT = ("g", "pc", "hi")
_STARTS, _ENDS = ("bpt", "bx", "sc"), ("ept", "ex", "ec")
# Formatting whose other end is in another segment, or is not known.
_UNPAIRED = ("it", "ut")

# Angular names each placeholder: in XLIFF 1.2 by its id, and in XLIFF 2 by `equiv`.
_ANGULAR_NAME = re.compile(r"(?:INTERPOLATION|PH|ICU|LINE_BREAK|HORIZONTAL_RULE|(?:START|CLOSE|TAG)_\w+?)(?:_[0-9]+)?")
_ANGULAR_BREAK = re.compile(r"(?:LINE_BREAK|HORIZONTAL_RULE|(?:START|CLOSE)_BLOCK_\w+?)(?:_[0-9]+)?")
# An image, or a nested message that has a unit of its own.
_ANGULAR_OBJECT = re.compile(r"(?:ICU|TAG_\w+?)(?:_[0-9]+)?")
_ANGULAR_PAIR = re.compile(r"(?:START|CLOSE)_(\w*?)(?:_[0-9]+)?")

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
_DROPPED_IN_1_0 = frozenset({"bpt", "ept", "it", "ut", "bx", "ex", "sc", "ec", "sm", "em"})


class Gap(Enum):
    """How a code without text separates the words around it."""

    NONE = "none"  # formatting, which may change within a word
    BETWEEN_WORDS = "between words"  # an object or unknown code: a space between letters, but not before a stop
    BREAK = "break"  # a line break or the edge of a block: always a space


class Meaning(NamedTuple):
    """What a code contributes to the scored text, and how the report shows the code."""

    text: str | Gap
    shown: str = ""


_Piece = str | Gap | InlineCode


@dataclass
class InlineReader:
    """Reads the texts of one unit. Read the source first: a target may give only the ids of its codes."""

    file: InputFile
    numbering: str | None = None  # the value of --numbering
    # XLIFF 2's <originalData> by `dataRef`, and the <tag-defs> of Trados by the code's id.
    original_data: Mapping[str, str] = field(default_factory=dict)
    tag_definitions: Mapping[str, str] = field(default_factory=dict)
    _meanings: dict[str, Meaning] = field(default_factory=dict)
    _starts: dict[str, InlineCode] = field(default_factory=dict)

    def read(self, element: Element | None) -> SegmentText:
        if element is None:
            return SegmentText("", ())
        if not len(element) and (element.text or "").strip():
            return SegmentText(element.text, ())
        pieces = list(self._content(element, 1))
        codes = tuple(piece for piece in pieces if isinstance(piece, InlineCode))
        if self.numbering == "1.0":
            return SegmentText(read_as_in_1_0(element, self.file, self.original_data), codes)
        text = _joined(pieces)
        text = text if text.strip() else ""
        may_differ = self.numbering is None and len(element) > 0
        return SegmentText(text, codes, read_as_in_1_0(element, self.file, self.original_data) if may_differ else None)

    def _content(self, element: Element, depth: int) -> Iterator[_Piece]:
        if depth > limits.MAX_NESTING:
            raise limits.too_deep(self.file)
        yield element.text or ""
        for child in element:
            if child.tag in _PLACEHOLDERS:
                yield from self._placeholder(child)
            elif child.tag in _AROUND_TEXT:
                yield from self._formatted(child, depth)
            elif child.tag in (*_STARTS, *_ENDS, *_UNPAIRED):
                yield from self._start_or_end(child)
            elif child.tag == "cp":
                yield code_point(child, self.file)
            elif not _is_deleted(child):
                yield from self._content(child, depth + 1)
            yield child.tail or ""

    def _placeholder(self, element: Element) -> Iterator[_Piece]:
        code_id, native = _id_of(element), self._native(element)
        if _is_angular_formatting(element, native) and (pair := _ANGULAR_PAIR.fullmatch(code_id)):
            meaning = self._or_as_in_source(code_id, _formatting_meaning(element, native))
            yield InlineCode(code_id, meaning.shown, "start" if code_id.startswith("START") else "end", pair[1])
        else:
            meaning = self._or_as_in_source(code_id, _placeholder_meaning(element, native))
            # `equiv-text` only shows a reader what the code stands for, and goes stale when the program changes.
            if not element.text and not element.get("dataRef"):
                meaning = self._meanings.get(code_id, meaning)
            yield from _unless_copy(element, InlineCode(code_id, meaning.shown))
        yield meaning.text

    def _formatted(self, element: Element, depth: int) -> Iterator[_Piece]:
        code_id = _id_of(element)
        meaning = self._or_as_in_source(code_id, _formatting_meaning(element, self._native(element)))
        start = InlineCode(code_id, meaning.shown, "start", code_id or meaning.shown)
        yield from _unless_copy(element, start)
        yield meaning.text
        yield from self._content(element, depth + 1)
        yield meaning.text
        yield from _unless_copy(element, start._replace(edge="end"))

    def _start_or_end(self, element: Element) -> Iterator[_Piece]:
        """A code that starts or ends formatting. An end gets its start's id, as tools number them differently."""
        meaning = _formatting_meaning(element, self._native(element))
        code = InlineCode(_id_of(element), meaning.shown)
        link = element.get("rid") or element.get("i") or element.get("startRef") or code.id
        if element.tag in _STARTS:
            self._starts[link] = code = code._replace(edge="start", pair=code.id or code.shown)
        elif element.tag in _ENDS:
            code = self._starts.get(link, code)._replace(edge="end")
        yield code
        yield meaning.text

    def _native(self, element: Element) -> str:
        """The original markup or variable behind a code, or blank if the file does not say."""
        content = "" if element.tag in _AROUND_TEXT else "".join(element.itertext())
        data = self.original_data.get(element.get("dataRef") or element.get("dataRefStart"))
        definition = self.tag_definitions.get(element.get("id"))
        equivalent = element.get("equiv-text") or element.get("equiv", "")
        display = element.get("disp") or element.get("dispStart", "")
        # Angular's `equiv` is only a name for the code, and its `disp` is the code itself.
        if "equiv" in element.attrib and (
            _ANGULAR_NAME.fullmatch(equivalent) or (display and equivalent.isidentifier())
        ):
            equivalent = ""
        return _unwrapped(content or data or equivalent or display or definition or "")

    def _or_as_in_source(self, code_id: str, meaning: Meaning) -> Meaning:
        """The code's meaning, or, if it has only an id, the meaning that this id had earlier in the unit."""
        if code_id and meaning.shown:
            self._meanings.setdefault(code_id, meaning)
        return meaning if meaning.shown else self._meanings.get(code_id, meaning)


def _unwrapped(native: str) -> str:
    """The original code without memoQ's wrapper, as in <mq:rxt displaytext="{0}" val="{0}" />."""
    if not _MEMOQ_WRAPPER.match(native):
        return native
    value = _MEMOQ_VALUE.search(native)
    return html.unescape(value[1]) if value else ""


def _formatting_meaning(element: Element, native: str) -> Meaning:
    """The meaning of a code that starts or ends formatting: a break for a block, else nothing."""
    is_block = _tag_name(native) in _BLOCK_TAGS or _declared_type(element).removeprefix("x-") in _BLOCK_TAGS
    names = element.get("id", ""), element.get("equivStart", "")
    return Meaning(Gap.BREAK if is_block or any(map(_ANGULAR_BREAK.fullmatch, names)) else Gap.NONE, _shown(native))


def _placeholder_meaning(element: Element, native: str) -> Meaning:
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


def _is_angular_formatting(element: Element, native: str) -> bool:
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


def _id_of(element: Element) -> str:
    """The id that matches a code across languages: Angular's name for it, XLIFF's `id` or TMX's `x`."""
    name = element.get("equiv") or element.get("equivStart", "")
    return name if _ANGULAR_NAME.fullmatch(name) else element.get("id") or element.get("x", "")


def _unless_copy(element: Element, code: InlineCode) -> list[InlineCode]:
    """The code, unless XLIFF 2 marks it as a translator's copy of another."""
    return [] if element.get("copyOf") else [code]


def _is_deleted(element: Element) -> bool:
    """True for a tracked deletion of Trados or memoQ."""
    return element.get("mtype") == "x-sdl-deleted" or element.get("{MQXliff}tctype") == "del"


def _joined(pieces: list[_Piece]) -> str:
    """Joins the pieces of text, with a space wherever a code separates words."""
    parts: list[str] = []
    gaps: set[Gap] = set()
    for piece in pieces:
        if isinstance(piece, Gap):
            gaps.add(piece)
        elif isinstance(piece, str) and piece:
            if parts and _needs_space(parts[-1][-1], piece[0], gaps):
                parts.append(" ")
            parts.append(piece)
            gaps.clear()
    return "".join(parts)


def _needs_space(before: str, after: str, gaps: set[Gap]) -> bool:
    if Gap.BREAK in gaps:
        return not before.isspace() and not after.isspace()
    return Gap.BETWEEN_WORDS in gaps and before.isalnum() and after.isalnum()


def read_as_in_1_0(element: Element, file: InputFile, original_data: Mapping[str, str]) -> str:
    """The text as release 1.0 read it. Users' stored offsets count in this text, so it must not change."""
    parts = [""]
    after_code = False
    for piece in _pieces_in_1_0(element, file, original_data):
        if piece is None:
            after_code = True
        elif piece:
            parts.append(" " + piece if after_code and parts[-1][-1:].isalnum() and piece[0].isalnum() else piece)
            after_code = False
    return "".join(parts)


def _pieces_in_1_0(element: Element, file: InputFile, original_data: Mapping[str, str]) -> Iterator[str | None]:
    """Yields the pieces of text as release 1.0 read them, and None for a placeholder without text."""
    yield element.text or ""
    for child in element:
        if child.tag in ("ph", "x"):
            shown = child.get("equiv-text") or child.get("equiv") or child.get("disp")
            yield child.text or original_data.get(child.get("dataRef")) or shown or None
        elif child.tag == "cp":
            yield code_point(child, file)
        elif child.tag not in _DROPPED_IN_1_0 and child.get("mtype") != "x-sdl-deleted":
            yield from _pieces_in_1_0(child, file, original_data)
        yield child.tail or ""
