"""gettext's PO files: a segment for each message, or for each of its plural forms."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from reportgen.inputs.bundle import Bundle, Choices, SegmentText
from reportgen.inputs.files import InputFile
from reportgen.inputs.formats import Format
from reportgen.inputs.formats.bilingual import Unit, bilingual_bundle
from reportgen.inputs.formats.markup import with_declared_encoding
from reportgen.inputs.languages import declared_language

_CHARSET = re.compile(rb'(?s).{0,20000}?"Content-Type:[^\n"]{0,80}charset=([\w.-]+)')
_LINE = re.compile(r'(msgctxt|msgid_plural|msgid|msgstr(?:\[[0-9]{1,3}\])?|)\s*+"((?:[^"\\]++|\\.)*+)"')
_ESCAPE = re.compile(r"((?:\\[0-3]?[0-7]{1,2}|\\x[0-9a-fA-F]{1,2})+)|\\(.)")
_ESCAPED = {"n": "\n", "t": "\t", "r": "\r", "a": "\a", "b": "\b", "f": "\f", "v": "\v", '"': '"', "\\": "\\"}


@dataclass
class _Entry:
    line: int = 0
    fuzzy: bool = False
    # Keyword -> the strings that follow it.
    parts: dict[str, list[str]] = field(default_factory=dict)

    @property
    def complete(self) -> bool:
        return "msgstr" in self.parts or "msgstr[0]" in self.parts

    def text(self, keyword: str) -> str:
        return _ESCAPE.sub(_unescaped, "".join(self.parts.get(keyword, ())))


def _read(file: InputFile, _: Choices) -> Bundle:
    file = with_declared_encoding(file, _CHARSET)
    units, lang = [], None
    for entry in _entries(file):
        if "msgid" not in entry.parts or not entry.complete:
            raise file.error_at(entry.line, "a message needs both msgid and msgstr. Mend or remove it.")
        message, context = entry.text("msgid"), entry.text("msgctxt")
        if not message and not context:
            declared = re.search(r"^Language:(.*)", entry.text("msgstr"), re.MULTILINE)
            lang = declared_language(declared[1]) if declared else None
            continue
        for keyword in (keyword for keyword in entry.parts if keyword.startswith("msgstr")):
            source = message if keyword in ("msgstr", "msgstr[0]") else entry.text("msgid_plural")
            key = (f"{context}\x04" if context else "") + message + keyword.removeprefix("msgstr")
            units.append(Unit(key, SegmentText(source), SegmentText(entry.text(keyword)), draft=entry.fuzzy))
    return bilingual_bundle(file, units, lang)


def _entries(file: InputFile) -> Iterator[_Entry]:
    entry, keyword = _Entry(), ""
    for number, line in enumerate(map(str.strip, file.lines), 1):
        if entry.complete and line.startswith(("#", "msgctxt", "msgid")):
            yield entry
            entry, keyword = _Entry(), ""
        if line.startswith("#,"):
            entry.fuzzy |= "fuzzy" in map(str.strip, line.split(","))
        elif line.startswith("#~"):  # the flags so far belong to this obsolete message
            entry.fuzzy = False
        elif line and not line.startswith("#"):
            match = _LINE.fullmatch(line)
            if not match or not (match[1] or keyword) or match[1] in entry.parts:
                raise file.error_at(number, 'expected msgid "..." and then msgstr "...". Check the file with msgfmt.')
            keyword, entry.line = match[1] or keyword, entry.line or number
            entry.parts.setdefault(keyword, []).append(match[2])
    if entry.parts:
        yield entry


def _unescaped(escape: re.Match[str]) -> str:
    """Resolves a C escape. A run of octal or hexadecimal escapes is taken as UTF-8 bytes."""
    if escape[2]:
        return _ESCAPED.get(escape[2], escape[0])
    data = bytes(int(code[1:], 16) if code[0] == "x" else int(code, 8) for code in escape[1].split("\\")[1:])
    try:
        return data.decode()
    except UnicodeDecodeError:
        return escape[0]


FORMATS = [Format("po", "gettext", (".po",), _read)]
