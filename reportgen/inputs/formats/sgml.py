"""NIST's and WMT's SGML, and NIST's XML of the same shape. Real files have bare & and < in their text."""

import re

from reportgen.exceptions import InputError
from reportgen.inputs.bundle import Bundle, Choices, Collector, TextRole
from reportgen.inputs.files import InputFile
from reportgen.inputs.formats import Format
from reportgen.inputs.formats.markup import with_declared_encoding
from reportgen.inputs.languages import declared_language

_SIDES: dict[str, TextRole] = {"srcset": "source", "refset": "reference", "tstset": "system"}
_TAG = re.compile(r"<!--|<(/?)(srcset|refset|tstset|doc|seg)(\s[^<>]*+|/)?>", re.IGNORECASE)
_ATTRIBUTE = re.compile(r"""(?<!\w)(\w++)\s*+=\s*+(?:"([^"]*+)"|'([^']*+)'|([^\s"']++))""")
_SEGMENT_END = re.compile(r"</seg\s*+>|<seg\s++id\b", re.IGNORECASE)
_ENTITY = re.compile(r"&(?:(amp|lt|gt|quot|apos)|#([0-9]{1,7})|#[xX]([0-9a-fA-F]{1,6}));")
_NAMED = {"amp": "&", "lt": "<", "gt": ">", "quot": '"', "apos": "'"}


def _read(file: InputFile, _: Choices) -> Bundle:
    file = with_declared_encoding(file)
    collector, text = Collector(file), file.text
    side: TextRole | None = None
    of_set: dict[str, str] = {}
    of_document: dict[str, str] = {}
    lang, position, line, turn = None, 0, 1, 0
    while tag := _TAG.search(text, position):
        line += text.count("\n", position, tag.start())
        position, name, attributes = tag.end(), (tag[2] or "").lower(), _attributes(tag[3] or "")
        if not name:
            position = text.find("-->", position) + 1 or len(text)
        elif name in _SIDES:
            side, of_set = None if tag[1] else _SIDES[name], attributes
            lang = lang or declared_language(attributes.get("trglang"))
        elif name == "doc":
            of_document, turn = of_set | attributes, 0
        elif not tag[1]:
            if side is None:
                raise file.error_at(line, "a <seg> outside any <srcset>, <refset> or <tstset>. Put one around it.")
            segment, position = _segment_text(file, tag, line)
            document, turn = of_document.get("docid", ""), turn + 1
            key = f"{document}#{attributes.get('id', turn)}"
            owner = "" if side == "source" else of_document.get("refid") or of_document.get("sysid", "")
            collector.add(side, owner, key, segment, f"{file}, line {line}")
            collector.describe(key, document, of_document.get("genre", ""))
        line += text.count("\n", tag.start(), position)
    if side is not None:
        raise InputError(f"{file} ends before its set is closed, so it may be cut short. Check the end of the file.")
    return collector.bundle(lang)


def _attributes(text: str) -> dict[str, str]:
    return {name.lower(): _unescape("".join(value)) for name, *value in _ATTRIBUTE.findall(text)}


def _segment_text(file: InputFile, tag: re.Match[str], line: int) -> tuple[str, int]:
    """The text of the <seg> that `tag` opens, and the position after its closing tag."""
    if tag[0].endswith("/>"):
        return "", tag.end()
    end = _SEGMENT_END.search(file.text, tag.end())
    if not end or not end[0].startswith("</"):
        raise file.error_at(line, "this <seg> is never closed. Add </seg>.")
    content = file.text[tag.end() : end.start()].strip()
    if content.startswith("<![CDATA[") and content.endswith("]]>"):
        return content.removeprefix("<![CDATA[").removesuffix("]]>").strip(), end.end()
    return _unescape(content), end.end()


def _unescape(text: str) -> str:
    return _ENTITY.sub(_character, text)


def _character(entity: re.Match[str]) -> str:
    if entity[1]:
        return _NAMED[entity[1]]
    code = int(entity[2]) if entity[2] else int(entity[3], 16)
    return chr(code) if code < 0xD800 or 0xDFFF < code <= 0x10FFFF else entity[0]


FORMATS = [Format("sgml", "NIST's and WMT's", (".sgm", ".sgml"), _read, roots=("mteval", *_SIDES))]
