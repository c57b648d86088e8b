"""The string files of apps. Each holds one language, and a key for each message."""

import json
import re
from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import partial
from typing import Any

from reportgen import limits
from reportgen.exceptions import InputError
from reportgen.inputs.bundle import Bundle, Choices, SegmentText, Text
from reportgen.inputs.decoding import is_code_page
from reportgen.inputs.files import InputFile
from reportgen.inputs.formats import Format
from reportgen.inputs.formats.markup import Element, parse_xml
from reportgen.inputs.languages import declared_language, language_of_header
from reportgen.inputs.tables.records import json_values
from reportgen.run.inline_codes import InlineCode
from reportgen.run.messages import MessageContext
from reportgen.wording import counted


def _strings_bundle(
    file: InputFile, syntax: str, messages: Iterable[tuple[str, SegmentText | None]], lang: str | None = None
) -> Bundle:
    """A bundle from (key, message) pairs. Of a repeated key the last counts.

    The app shows a blank message as it is, and the source only for a missing one. Neither is good as a reference.
    """
    by_key: dict[str, SegmentText | None] = {}
    repeats = 0
    for key, message in messages:
        repeats += key in by_key
        by_key[key] = message
    notes = [f"A file of strings repeats a key {counted(repeats, 'time')}; the last text counts."] if repeats else []
    text = Text.of([message or SegmentText("") for message in by_key.values()])
    blanks = frozenset(row for row, message in enumerate(by_key.values()) if message and not message.text.strip())
    text.lines = ["" if row in blanks else line for row, line in enumerate(text.lines)]
    contexts = [MessageContext(syntax)] * len(by_key)
    return Bundle(str(file), systems=[text], ids=list(by_key), contexts=contexts, drafts=blanks, lang=lang, notes=notes)


def _join_surrogates(text: str, file: InputFile, line: int | None) -> str:
    """Joins the UTF-16 surrogate pairs that escapes give for an emoji."""
    try:
        return text.encode("utf-16-le", "surrogatepass").decode("utf-16-le")
    except UnicodeError:
        raise file.error_at(line, "an escape gives half of a character. Add its other half or remove it.") from None


# JSON: flat, nested as for i18next, ARB, and the files of Chrome, FormatJS and Transifex

# An object is one message if it has a key for its text, and its other keys only describe that.
_DESCRIBING_KEYS = frozenset({"description", "placeholders", "meaning", "context", "id", "file", "start", "end"})
_TRANSIFEX_KEYS = frozenset({"context", "developer_comment", "character_limit"})
_LANGUAGE_CODE = re.compile(r"[a-z]{2}(?:[-_]\w{2,4})?")


class _Members(list[tuple[str, Any]]):
    """A JSON object as a list of (key, value). A dictionary would hide a repeated key."""


# Numbers are never messages, so they are not parsed.
_DECODER = json.JSONDecoder(object_pairs_hook=_Members, parse_int=lambda _: 0, parse_float=lambda _: 0, strict=False)


def read_json_strings(file: InputFile, _: Choices, may_be_chrome: bool = True) -> Bundle:
    values = json_values(file, _DECODER)
    if len(values) != 1 or not isinstance(values[0], _Members):
        raise InputError(f"{file} is not one JSON object of keys and texts. For a table, use --format json.")
    members = _without_language(values[0])
    by_key = dict(members)
    entries = [
        (key, value) for key, value in members if not _is_description(key, value) and _is_text(by_key.get(f"@{key}"))
    ]
    # i18next may have a "message" beside a "description" too, but in Chrome's files every entry is such an object.
    objects = [dict(value) if isinstance(value, _Members) else {} for _, value in entries]
    is_chrome = may_be_chrome and all(
        _is_described(each, "message", _DESCRIBING_KEYS) or _described_message(each) is not None for each in objects
    )
    if is_chrome:
        entries = [(key, each.get("message", value)) for (key, value), each in zip(entries, objects, strict=True)]
    messages = [message for key, value in entries for message in _json_messages(key, value, 1, file)]
    syntax = "arb" if file.suffix == ".arb" or "@@locale" in by_key else "json"
    bundle = _strings_bundle(file, syntax, messages, declared_language(by_key.get("@@locale", "")))
    bundle.notes += _dropped_descriptions(file, objects) if is_chrome else []
    return bundle


def _dropped_descriptions(file: InputFile, objects: list[dict[str, Any]]) -> list[str]:
    """A warning, unless the file is surely Chrome's."""
    count = sum("message" in each and bool(each.get("description")) for each in objects)
    if not count or file.path.name == "messages.json" or any("placeholders" in each for each in objects):
        return []
    return [
        f"Left out {counted(count, 'description')} beside a message, as notes for translators. "
        "If users see them, add --format i18next."
    ]


def _without_language(members: _Members) -> _Members:
    """Unwraps an object whose only key is a language code, so that its keys match other languages' files."""
    if len(members) == 1:
        key, value = members[0]
        if isinstance(value, _Members) and _LANGUAGE_CODE.fullmatch(key) and language_of_header(key):
            return value
    return members


def _is_description(key: str, value: Any) -> bool:
    """True for metadata: ARB's @@NAME and @KEY entries, and $schema."""
    return key.startswith("@@") or key == "$schema" or (key.startswith("@") and not isinstance(value, str))


def _is_text(description: Any) -> bool:
    """False if an ARB description says that its message is an image's address or CSS."""
    return not isinstance(description, _Members) or dict(description).get("type") not in ("image", "css")


def _json_messages(key: str, value: Any, depth: int, file: InputFile) -> Iterator[tuple[str, SegmentText | None]]:
    if depth > limits.MAX_NESTING:
        raise limits.too_deep(file)
    if value is None or isinstance(value, str):
        yield key, None if value is None else SegmentText(value)
    elif isinstance(value, _Members) and (message := _described_message(dict(value))) is not None:
        yield key, SegmentText(message)
    elif isinstance(value, _Members) and _is_transifex(dict(value)):
        yield f"{key}.string", SegmentText(dict(value)["string"])
    elif isinstance(value, list):
        for part, item in value if isinstance(value, _Members) else enumerate(value):
            yield from _json_messages(f"{key}.{part}", item, depth + 1, file)


def _described_message(members: dict[str, Any]) -> str | None:
    """The text of an object such as FormatJS's, or None for other objects."""
    return members["defaultMessage"] if _is_described(members, "defaultMessage", _DESCRIBING_KEYS) else None


def _is_transifex(members: dict[str, Any]) -> bool:
    has_comment = "developer_comment" in members and isinstance(members.get("string"), str)
    return has_comment or _is_described(members, "string", _TRANSIFEX_KEYS)


def _is_described(members: dict[str, Any], text_key: str, describing_keys: frozenset[str]) -> bool:
    return isinstance(members.get(text_key), str) and members.keys() - {text_key} <= describing_keys


# Android's strings.xml

# As in @string/title and ?attr/colour.
_RESOURCE_REFERENCE = re.compile(r"\s*+(?:@null|@empty|[@?][*+]?(?:[\w.]++:)?\w++/[\w.]++)\s*")
_ANDROID_SPECIAL = re.compile(r'\\u(?P<number>[0-9a-fA-F]{4})|\\(?P<escaped>.?)|(?P<quote>")|[ \t\n\r\f\v]+', re.DOTALL)
_ANDROID_ESCAPES = {"n": "\n", "t": "\t"}
_XML_SPACE = " \t\n\r"
# These end a line, where other tags only change how the words look.
_BREAKS = ("br", "div", "li", "p")


def _read_android(file: InputFile, _: Choices) -> Bundle:
    """Reads a segment for each string, plural form and array item, as the app would show it."""
    messages = [
        (key, _android_segment(element, file))
        for resource in parse_xml(file).iterchildren("string", "plurals", "string-array", "item")
        if resource.get("translatable") != "false"
        for key, element in _android_texts(resource, file)
        if not _RESOURCE_REFERENCE.fullmatch(element.text or "")
    ]
    return _strings_bundle(file, "android", messages)


def _android_texts(resource: Element, file: InputFile) -> Iterator[tuple[str, Element]]:
    name, product = resource.get("name"), resource.get("product", "default")
    if not name:
        raise file.error_at(resource.sourceline, f"this <{resource.tag}> has no name. Give it one.")
    key = name if product == "default" else f"{name}@{product}"
    if resource.tag in ("plurals", "string-array"):
        for index, item in enumerate(resource.iterchildren("item")):
            yield f"{key}[{item.get('quantity', index)}]", item
    elif resource.tag == "string" or resource.get("type") == "string":
        yield key, resource


def _android_segment(element: Element, file: InputFile) -> SegmentText:
    """An element's text and formatting tags. Quoting ends at each tag, so the stretches are unescaped apart."""
    stretches, codes = [""], []
    for piece in _android_pieces(element):
        if isinstance(piece, str):
            stretches[-1] += piece
        else:
            codes.append(piece)
            is_break = piece.pair in _BREAKS and bool(stretches[-1].strip())
            stretches.append(" " if is_break else "")
    stretches[0] = stretches[0].lstrip(_XML_SPACE)
    stretches[-1] = stretches[-1].rstrip(_XML_SPACE)
    return SegmentText(
        _join_surrogates("".join(map(_android_unescaped, stretches)), file, element.sourceline), tuple(codes)
    )


def _android_pieces(element: Element) -> Iterator[str | InlineCode]:
    yield element.text or ""
    for child in element:
        # A tag of another namespace, such as <xliff:g> around a placeholder, is a remark to the translator.
        is_formatting = not child.tag.startswith("{")
        if is_formatting:
            yield InlineCode("", f"<{child.tag}>", "start", child.tag)
        yield from _android_pieces(child)
        if is_formatting:
            yield InlineCode("", f"<{child.tag}>", "end", child.tag)
        yield child.tail or ""


def _android_unescaped(stretch: str) -> str:
    """Resolves escapes, drops quotation marks, and collapses the white space outside them."""
    is_quoted = False

    def shown(special: re.Match[str]) -> str:
        nonlocal is_quoted
        if special["quote"]:
            is_quoted = not is_quoted
            return ""
        if special["number"]:
            return chr(int(special["number"], 16))
        if special["escaped"] is not None:
            return _ANDROID_ESCAPES.get(special["escaped"], special["escaped"])
        return special[0] if is_quoted else " "

    return _ANDROID_SPECIAL.sub(shown, stretch)


# Java's .properties


def _read_properties(file: InputFile, _: Choices) -> Bundle:
    if file.encoding or not is_code_page(file.data):
        return _strings_bundle(file, "properties", _properties_messages(file))
    bundle = _strings_bundle(file, "properties", _properties_messages(replace(file, encoding="latin-1")))
    bundle.notes.append("A .properties file is not UTF-8, and was read as Latin-1, as Java does. --encoding overrides.")
    return bundle


def _properties_messages(file: InputFile) -> Iterator[tuple[str, SegmentText]]:
    import javaproperties

    line = 1
    try:
        for entry in javaproperties.parse("\n".join(file.lines)):
            if isinstance(entry, javaproperties.KeyValue):
                yield entry.key, SegmentText(_join_surrogates(entry.value, file, line))
            line += entry.source.count("\n")
    except javaproperties.InvalidUEscapeError:
        raise file.error_at(line, r"\u needs four hexadecimal digits. Write \\ for a backslash.") from None


# Apple's .strings: "key" = "text"; with comments as in C

_SKIPPED = r"(?:\s++|//[^\n]*+|/\*(?>.*?\*/))*+"
_STRING = r""""(?:[^"\\]++|\\.)*+"|'(?:[^'\\]++|\\.)*+'|[A-Za-z0-9_$/:.-]++"""
_SPACE_AND_COMMENTS = re.compile(_SKIPPED, re.DOTALL)
# A key alone is its own text.
_ENTRY = re.compile(rf"({_STRING}){_SKIPPED}(?:={_SKIPPED}({_STRING}){_SKIPPED})?;", re.DOTALL)
_ESCAPE = re.compile(r"\\(?:U([0-9a-fA-F]{1,4})|([01]?[0-7]{1,2})|(.))", re.DOTALL)
_APPLE_ESCAPES = {"a": "\a", "b": "\b", "f": "\f", "n": "\n", "r": "\r", "t": "\t", "v": "\v"}


def _apple_messages(file: InputFile) -> Iterator[tuple[str, SegmentText]]:
    text, position, line = file.text.removesuffix("\x1a"), 0, 1
    while (skipped := _SPACE_AND_COMMENTS.match(text, position)) and skipped.end() < len(text):
        line += skipped[0].count("\n")
        entry = _ENTRY.match(text, skipped.end())
        if not entry:
            raise file.error_at(
                line, 'expected "key" = "text"; with its semicolon. Write \\" for a quotation mark within the text.'
            )
        yield (
            _apple_unquoted(entry[1]),
            SegmentText(_join_surrogates(_apple_unquoted(entry[2] or entry[1]), file, line)),
        )
        position, line = entry.end(), line + entry[0].count("\n")


def _apple_unquoted(string: str) -> str:
    return _ESCAPE.sub(_apple_unescaped, string[1:-1]) if string[0] in "\"'" else string


def _apple_unescaped(escape: re.Match[str]) -> str:
    hexadecimal, octal, other = escape.groups()
    if hexadecimal:
        return chr(int(hexadecimal, 16))
    return chr(int(octal, 8)) if octal else _APPLE_ESCAPES.get(other, other)


FORMATS = [
    Format("key-value", "an app's strings in JSON or ARB", (".arb",), read_json_strings, aliases=("arb",)),
    Format("i18next", "JSON in which every string is a message", (), partial(read_json_strings, may_be_chrome=False)),
    Format("android", "strings.xml", (), _read_android, is_xml=True, roots=("resources",)),
    Format("properties", "Java's", (".properties",), _read_properties),
    Format(
        "strings", "Apple's", (".strings",), lambda file, _: _strings_bundle(file, "strings", _apple_messages(file))
    ),
]
