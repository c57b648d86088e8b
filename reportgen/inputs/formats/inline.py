"""Reads the text of an XLIFF or TMX element, and its inline codes."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field

from reportgen import limits
from reportgen.inputs.bundle import Wording
from reportgen.inputs.files import InputFile
from reportgen.inputs.formats.markup import Element, code_point
from reportgen.inputs.formats.native_codes import (
    ANGULAR_NAME,
    Gap,
    Meaning,
    formatting_meaning,
    is_angular_formatting,
    placeholder_meaning,
    unwrapped,
)
from reportgen.run.inline_codes import InlineCode

_Piece = str | Gap | InlineCode

_PLACEHOLDERS = ("ph", "x")
_AROUND_TEXT = ("g", "pc", "hi")
_STARTS, _ENDS = ("bpt", "bx", "sc"), ("ept", "ex", "ec")
# Formatting whose other end is in another segment, or is not known.
_UNPAIRED = ("it", "ut")
_ANGULAR_PAIR = re.compile(r"(?:START|CLOSE)_(\w*?)(?:_[0-9]+)?")


_DROPPED_IN_1_0 = frozenset({"bpt", "ept", "it", "ut", "bx", "ex", "sc", "ec", "sm", "em"})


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

    def wording(self, element: Element | None) -> Wording:
        if element is None:
            return Wording("", ())
        if not len(element) and (element.text or "").strip():
            return Wording(element.text, ())
        pieces = list(self._content(element, 1))
        codes = tuple(piece for piece in pieces if isinstance(piece, InlineCode))
        if self.numbering == "1.0":
            return Wording(former_text(element, self.file, self.original_data), codes)
        text = _joined(pieces)
        text = text if text.strip() else ""
        may_differ = self.numbering is None and len(element) > 0
        return Wording(text, codes, former_text(element, self.file, self.original_data) if may_differ else None)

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
        if is_angular_formatting(element, native) and (pair := _ANGULAR_PAIR.fullmatch(code_id)):
            meaning = self._or_as_in_source(code_id, formatting_meaning(element, native))
            yield InlineCode(code_id, meaning.shown, "start" if code_id.startswith("START") else "end", pair[1])
        else:
            meaning = self._or_as_in_source(code_id, placeholder_meaning(element, native))
            yield from _unless_copy(element, InlineCode(code_id, meaning.shown))
        yield meaning.wording

    def _formatted(self, element: Element, depth: int) -> Iterator[_Piece]:
        code_id = _id_of(element)
        meaning = self._or_as_in_source(code_id, formatting_meaning(element, self._native(element)))
        start = InlineCode(code_id, meaning.shown, "start", code_id or meaning.shown)
        yield from _unless_copy(element, start)
        yield meaning.wording
        yield from self._content(element, depth + 1)
        yield meaning.wording
        yield from _unless_copy(element, start._replace(edge="end"))

    def _start_or_end(self, element: Element) -> Iterator[_Piece]:
        """A code that starts or ends formatting. An end gets its start's id, as tools number them differently."""
        meaning = formatting_meaning(element, self._native(element))
        code = InlineCode(_id_of(element), meaning.shown)
        link = element.get("rid") or element.get("i") or element.get("startRef") or code.id
        if element.tag in _STARTS:
            self._starts[link] = code = code._replace(edge="start", pair=code.id or code.shown)
        elif element.tag in _ENDS:
            code = self._starts.get(link, code)._replace(edge="end")
        yield code
        yield meaning.wording

    def _native(self, element: Element) -> str:
        """The original markup or variable behind a code, or blank if the file does not say."""
        content = "" if element.tag in _AROUND_TEXT else "".join(element.itertext())
        data = self.original_data.get(element.get("dataRef") or element.get("dataRefStart"))
        definition = self.tag_definitions.get(element.get("id"))
        equivalent = element.get("equiv-text") or element.get("equiv", "")
        display = element.get("disp") or element.get("dispStart", "")
        # Angular's `equiv` is only a name for the code, and its `disp` is the code itself.
        if "equiv" in element.attrib and (
            ANGULAR_NAME.fullmatch(equivalent) or (display and equivalent.isidentifier())
        ):
            equivalent = ""
        return unwrapped(content or data or equivalent or display or definition or "")

    def _or_as_in_source(self, code_id: str, meaning: Meaning) -> Meaning:
        """The code's meaning, or, if it has only an id, the meaning that this id had earlier in the unit."""
        if code_id and meaning.shown:
            self._meanings.setdefault(code_id, meaning)
        return meaning if meaning.shown else self._meanings.get(code_id, meaning)


def _id_of(element: Element) -> str:
    """The id that matches a code across languages: Angular's name for it, XLIFF's `id` or TMX's `x`."""
    name = element.get("equiv") or element.get("equivStart", "")
    return name if ANGULAR_NAME.fullmatch(name) else element.get("id") or element.get("x", "")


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


def former_text(element: Element, file: InputFile, original_data: Mapping[str, str]) -> str:
    """The text as release 1.0 read it. Users' stored offsets count in this text, so it must not change."""
    parts = [""]
    after_code = False
    for piece in _former_pieces(element, file, original_data):
        if piece is None:
            after_code = True
        elif piece:
            parts.append(" " + piece if after_code and parts[-1][-1:].isalnum() and piece[0].isalnum() else piece)
            after_code = False
    return "".join(parts)


def _former_pieces(element: Element, file: InputFile, original_data: Mapping[str, str]) -> Iterator[str | None]:
    """Yields the pieces of text as release 1.0 read them, and None for a placeholder without text."""
    yield element.text or ""
    for child in element:
        if child.tag in ("ph", "x"):
            shown = child.get("equiv-text") or child.get("equiv") or child.get("disp")
            yield child.text or original_data.get(child.get("dataRef")) or shown or None
        elif child.tag == "cp":
            yield code_point(child, file)
        elif child.tag not in _DROPPED_IN_1_0 and child.get("mtype") != "x-sdl-deleted":
            yield from _former_pieces(child, file, original_data)
        yield child.tail or ""
