"""Refuses structured files that would otherwise be read as plain text, with keys and markup scored as words."""

import json
import re
from itertools import islice

from reportgen.exceptions import InputError
from reportgen.inputs.files import InputFile
from reportgen.inputs.formats.columns import TEXT_ROLES, usual_role

_SUBTITLES, _STRINGS = "Convert it to SRT or WebVTT", "Export it as XLIFF, PO or key-value JSON"
_DOCUMENT = "Export its segments as XLIFF or a table"
_SUBSTATION, _TTML = ("SubStation Alpha subtitles", _SUBTITLES), ("TTML subtitles", _SUBTITLES)
_HTML, _PROPERTY_LIST = ("an HTML page", _DOCUMENT), ("an Apple property list", _STRINGS)
_MAYBE_XML = r"(?:<\?xml[^>]*+>\s*+)?"

# Extension -> what the file is, and the cure.
_BY_SUFFIX = {
    **dict.fromkeys((".yml", ".yaml"), ("YAML", _STRINGS)),
    **dict.fromkeys((".ass", ".ssa"), _SUBSTATION),
    **dict.fromkeys((".ttml", ".dfxp"), _TTML),
    **dict.fromkeys((".html", ".htm"), _HTML),
    **dict.fromkeys((".plist", ".stringsdict"), _PROPERTY_LIST),
    **dict.fromkeys((".resx", ".resw"), (".NET resources", _STRINGS)),
    ".toml": ("TOML", _STRINGS),
    ".ini": ("an INI file", _STRINGS),
    ".ftl": ("a Fluent file", _STRINGS),
    ".xcstrings": ("an Xcode string catalog", _STRINGS),
    **dict.fromkeys((".json5", ".jsonc"), ("JSON with comments", _STRINGS)),
    **dict.fromkeys((".js", ".mjs", ".php", ".rc"), ("source code", _STRINGS)),
}
# How a file starts -> what it is, and the cure. These apply to any extension, so they must match no sentence.
_BY_START = {
    r"\[Script Info\]": _SUBSTATION,
    r"[0-9]+:[0-9]{2}:[0-9]{2}\.[0-9]{3},[0-9]+:[0-9]{2}:[0-9]{2}\.[0-9]{3}\n": ("SubViewer subtitles", _SUBTITLES),
    r"\{[0-9]+\}\{[0-9]+\}.*\n\{[0-9]+\}\{[0-9]+\}.*\n\{[0-9]{2,}\}\{[0-9]{2,}\}": ("MicroDVD subtitles", _SUBTITLES),
    r"Scenarist_SCC ": ("Scenarist captions", _SUBTITLES),
    r"\{\\rtf1": ("an RTF document", _DOCUMENT),
    rf"(?i:{_MAYBE_XML}(?:<!doctype html[^>]*+>|<html[^>]*+>)\s*?(?:\n|<html|<head))": _HTML,
    r"%YAML [0-9]": ("YAML", _STRINGS),
    r"export default \{|<\?php\s": ("source code", _STRINGS),
}
# How a readable format starts, for a file with the wrong extension -> what it is, and its --format.
_MISNAMED = {
    r"<\?xml [^>]*+>\s*+<": ("XML", "xml"),
    r'(?:#.*+\n|\n)*+msgid "(?:.*+\n)(?:".*+\n)*+(?:msgid_plural|msgstr) "': ("a gettext file", "po"),
    r"[0-9]++[ \t]*+\n[0-9:]++[,.][0-9]++ --> [0-9]": ("SubRip subtitles", "srt"),
    r"WEBVTT(?!\S)": ("WebVTT subtitles", "vtt"),
    r'(?:(?:/\*.*\*/\s*+)?"[^"\n]++" = ".*";\s*+){2}': ("Apple's strings", "strings"),
}
# The root of an XML file -> what it is, and the cure.
_BY_ROOT = {
    "ts": ("a Qt Linguist file", _STRINGS),
    "plist": _PROPERTY_LIST,
    "tt": _TTML,
    "html": _HTML,
    "workbook": ("an XML spreadsheet", "Save it as .xlsx"),
    **dict.fromkeys(("tbx", "martif"), ("a TBX termbase", "Export it as a table")),
}

_SAMPLE_CHARACTERS = 10_000
_SAMPLE_ROWS = 5
_LONGEST_HEADER = 40
_UTF_16_MARK = b"\xff\xfe"


def refuse_if_structured(file: InputFile) -> None:
    """Refuses a file that is evidently not a segment a line, and says what it is."""
    start = file.text[:_SAMPLE_CHARACTERS].lstrip()
    by_start = (known for pattern, known in _BY_START.items() if re.match(pattern, start))
    if foreign := _BY_SUFFIX.get(file.suffix) or next(by_start, None):
        raise _refusal(file, f"is {foreign[0]}, which is not read. {foreign[1]}")
    misnamed = (known for pattern, known in _MISNAMED.items() if re.match(pattern, start))
    if readable := next(misnamed, None) or _as_table(file, start) or _as_json(file, start):
        raise _refusal(file, f"looks like {readable[0]}. Read it so with --format {readable[1]}")


def unknown_xml(file: InputFile, root: str) -> InputError:
    """The error for an XML file whose root element no reader takes."""
    name = root.rpartition("}")[2]
    if known := _BY_ROOT.get(name.lower()) or _BY_SUFFIX.get(file.suffix):
        return _refusal(file, f"starts with <{name}>, so it is {known[0]}, which is not read. {known[1]}")
    return _refusal(file, f"starts with <{name}>. Give WMT or NIST XML, TMX, XLIFF or Android's strings")


def _refusal(file: InputFile, fault: str) -> InputError:
    return InputError(
        f"{file} {fault}, or use --format text to score its lines as they are. "
        f"For this file alone, write --format {file.path}=FORMAT."
    )


def _as_table(file: InputFile, start: str) -> tuple[str, str] | None:
    """A description and --format if the file starts with a table's header. Excel saves such tables as .txt."""
    rows = list(islice(filter(str.strip, start.split("\n")), _SAMPLE_ROWS))
    for delimiter, form in (("\t", "tsv"), (",", "csv"), (";", "csv")):
        if len(rows) > 1 and delimiter in rows[0] and delimiter in rows[1]:
            header = rows[0].split(delimiter)
            roles = [usual_role(cell) for cell in header]
            texts = sum(role in TEXT_ROLES for role in roles)
            # Commas are common in sentences, so they need more evidence than tabs.
            fits = (texts or "id" in roles or file.data.startswith(_UTF_16_MARK)) if form == "tsv" else texts > 1
            if fits and max(map(len, header)) <= _LONGEST_HEADER:
                return "a table with a header row", form
    return None


def _as_json(file: InputFile, start: str) -> tuple[str, str] | None:
    """A description and --format if the file is JSON. In a .txt file, lines of JSON may be a model's answers."""
    if not re.match(r'(?:\[\s*+)?\{\s*+"', start):
        return None
    is_one_value = len(file.lines) > 1 and _is_json(file.text)
    is_records = file.suffix != ".txt" and all(_is_json(line) for line in file.lines if line.strip())
    return ("JSON", "json") if is_one_value or is_records else None


def _is_json(text: str) -> bool:
    try:
        return isinstance(json.loads(text), dict | list)
    except (ValueError, RecursionError):
        return False
