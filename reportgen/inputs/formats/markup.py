"""Parses XML safely: no entity is resolved and nothing is fetched."""

import re
from dataclasses import replace
from typing import Any

from reportgen import limits
from reportgen.exceptions import InputError
from reportgen.inputs.decoding import is_encoding
from reportgen.inputs.files import InputFile

# An lxml element.
Element = Any

_DECLARED_ENCODING = re.compile(rb"""\s*<\?xml[^>]*encoding\s*=\s*["']([\w.-]+)""")
_COMMENT_OR_ELEMENT = re.compile(r"<!--.*?(?:-->|\Z)|<([A-Za-z][\w:.-]*)", re.DOTALL)


def with_declared_encoding(file: InputFile, pattern: re.Pattern[bytes] = _DECLARED_ENCODING) -> InputFile:
    """The file with the code page that it declares. A declared UTF is ignored: it is often wrong."""
    match = pattern.match(file.data)
    name = match[1].decode() if match else ""
    return replace(file, encoding=name) if is_encoding(name) and not name.lower().startswith("utf") else file


def root_name(text: str) -> str:
    """The name of the first element in lower case, found without parsing."""
    return next((match[1].lower() for match in _COMMENT_OR_ELEMENT.finditer(text) if match[1]), "")


def parse_xml(file: InputFile) -> Element:
    """The root element, with its namespace removed from every tag."""
    from lxml import etree

    if "<!ENTITY" in file.text and "<!DOCTYPE" in file.text:
        raise InputError(f"{file} declares entities, which are never resolved. Write their text in their place.")
    limits.check_limit(file, file.text.count("<"), limits.MAX_CELLS, "tags")
    parser = etree.XMLParser(
        encoding="utf-8", resolve_entities=False, no_network=True, load_dtd=False, remove_comments=True, remove_pis=True
    )
    text = file.text.lstrip()
    try:
        root = etree.fromstring(text.encode(errors="replace"), parser)
    except etree.XMLSyntaxError as error:
        if "depth" in error.msg:
            raise limits.too_deep(file, limits.MAX_XML_NESTING) from None
        line = (error.lineno or 1) + file.text.count("\n", 0, len(file.text) - len(text))
        reason = error.msg.partition(", line")[0].strip()
        raise file.error_at(line, f"not well-formed XML ({reason}). Mend the line or export it again.") from None
    namespace = root.tag[: root.tag.find("}") + 1]
    for element in root.iter():
        if element.tag is etree.Entity:
            raise file.error_at(element.sourceline, f"{element.text} is never resolved. Write the character itself.")
        if namespace and element.tag.startswith(namespace):
            element.tag = element.tag.rpartition("}")[2].rpartition(":")[2]
    return root


def code_point(element: Element, file: InputFile) -> str:
    """The character that XLIFF 2's <cp hex="..."/> stands for."""
    try:
        return chr(int(element.get("hex", ""), 16)).encode().decode()
    except (ValueError, OverflowError):
        raise file.error_at(element.sourceline, "<cp> needs a character's number in 'hex'. Mend the tag.") from None
