"""gettext's PO files: a segment for each message, or for each of its plural forms."""

import gettext
import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from reportgen.inputs.bundle import Bundle, Choices, SegmentText
from reportgen.inputs.files import InputFile
from reportgen.inputs.formats import Format
from reportgen.inputs.formats.bilingual import Unit, bilingual_bundle
from reportgen.inputs.formats.markup import with_declared_encoding
from reportgen.inputs.languages import declared_language
from reportgen.run.messages import COUNTS, FORMS, MessageContext

_CHARSET = re.compile(rb'(?s).{0,20000}?"Content-Type:[^\n"]{0,80}charset=([\w.-]+)')
_LINE = re.compile(r'(msgctxt|msgid_plural|msgid|msgstr(?:\[[0-9]{1,3}\])?|)\s*+"((?:[^"\\]++|\\.)*+)"')
_ESCAPE = re.compile(r"((?:\\[0-3]?[0-7]{1,2}|\\x[0-9a-fA-F]{1,2})+)|\\(.)")
_PLURAL_RULE = re.compile(r"^Plural-Forms:.{0,40}?\bplural\s*+=([^;\n]*+)", re.MULTILINE)
_ESCAPED = {"n": "\n", "t": "\t", "r": "\r", "a": "\a", "b": "\b", "f": "\f", "v": "\v", '"': '"', "\\": "\\"}


@dataclass
class _Entry:
    line: int = 0
    flags: list[str] = field(default_factory=list)
    # Keyword -> the strings that follow it.
    parts: dict[str, list[str]] = field(default_factory=dict)

    @property
    def complete(self) -> bool:
        return "msgstr" in self.parts or "msgstr[0]" in self.parts

    def text(self, keyword: str) -> str:
        return _ESCAPE.sub(_unescaped, "".join(self.parts.get(keyword, ())))


def _read(file: InputFile, _: Choices) -> Bundle:
    file = with_declared_encoding(file, _CHARSET)
    units: list[Unit] = []
    lang, counts = None, dict[str, list[int]]()
    for entry in _entries(file):
        if "msgid" not in entry.parts or not entry.complete:
            raise file.error_at(entry.line, "a message needs both msgid and msgstr. Mend or remove it.")
        if entry.text("msgid") or entry.text("msgctxt"):
            units += _units(entry, counts)
        else:
            declared = re.search(r"^Language:(.*)", entry.text("msgstr"), re.MULTILINE)
            lang, counts = declared_language(declared[1]) if declared else None, _counts(entry.text("msgstr"))
    return bilingual_bundle(file, units, lang)


def _counts(header: str) -> dict[str, list[int]]:
    """A keyword such as msgstr[1] -> the everyday counts that take it. Empty if the header has no valid rule."""
    rule, counts = _PLURAL_RULE.search(header), dict[str, list[int]]()
    try:
        form_of = gettext.c2py(rule[1] if rule else "")
        for count in COUNTS:
            counts.setdefault(f"msgstr[{form_of(count)}]", []).append(count)
    except (ValueError, SyntaxError, ZeroDivisionError):
        return {}
    return dict(sorted(counts.items())) if len(counts) <= len(FORMS) else {}


def _units(entry: _Entry, counts: dict[str, list[int]]) -> Iterator[Unit]:
    """The message, or its plural forms: those that are written, and those that the header's rule calls for."""
    message, plural, scope = entry.text("msgid"), entry.text("msgid_plural"), entry.text("msgctxt")
    key, is_draft = (f"{scope}\x04" if scope else "") + message, "fuzzy" in entry.flags
    formats = [flag for flag in entry.flags if flag.endswith("-format")]
    context = MessageContext(min(formats, key=lambda flag: flag.startswith("no-"), default="po"))
    if "msgstr" in entry.parts:
        yield Unit(key, SegmentText(message), SegmentText(entry.text("msgstr")), draft=is_draft, context=context)
    written = [keyword for keyword in entry.parts if keyword.startswith("msgstr[")]
    # Without a rule, the first of several forms is the singular.
    counts = counts or {keyword: [1] if keyword == "msgstr[0]" and len(written) > 1 else [] for keyword in written}
    for keyword in dict.fromkeys([*written, *counts]) if written else ():
        # A form for fractions or millions may stay blank.
        if keyword in counts or entry.text(keyword):
            form = _form_of(counts.get(keyword, []))
            yield Unit(
                key + keyword.removeprefix("msgstr"),
                SegmentText(message if form in ("=1", "one") else plural),
                SegmentText(entry.text(keyword)),
                draft=is_draft,
                context=context._replace(form=form, general_source=plural),
            )


def _form_of(counts: list[int]) -> str:
    """As `MessageContext.form` has it."""
    if len(counts) == 1:
        return f"={counts[0]}"
    return "one" if 1 in counts and 2 not in counts else "other"


def _entries(file: InputFile) -> Iterator[_Entry]:
    entry, keyword = _Entry(), ""
    for number, line in enumerate(map(str.strip, file.lines), 1):
        if entry.complete and line.startswith(("#", "msgctxt", "msgid")):
            yield entry
            entry, keyword = _Entry(), ""
        if line.startswith("#,"):
            entry.flags += map(str.strip, line.split(",")[1:])
        elif line.startswith("#~"):  # the flags so far belong to this obsolete message
            entry.flags = []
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
