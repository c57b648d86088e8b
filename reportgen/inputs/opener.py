"""Opens the files of one run, and picks each one's reader: by --format, else by extension, else by content."""

import hashlib
import re
from pathlib import Path

from reportgen.exceptions import InputError
from reportgen.inputs.bundle import Bundle, Choices
from reportgen.inputs.conversion import Conversion
from reportgen.inputs.files import InputFile, Named, is_pipe, read_file
from reportgen.inputs.formats import Format, all_formats, format_called, markup
from reportgen.inputs.formats.foreign import refuse_if_structured, unknown_xml

_FIRST_TAG = re.compile(rb"(?:\xef\xbb\xbf)?\s*<(\?xml|[a-z]+)[\s>]")


class Opener:
    def __init__(self, choices: Choices, conversion: Conversion) -> None:
        self.paths: list[Path] = []  # every file opened so far
        self.hashes: dict[Path, str] = {}  # their SHA-256, once unzipped
        self.conversion = conversion  # empty unless `convert` wrote the run folder
        self._choices = choices
        self._formats = {path and path.absolute(): name for path, name in choices.format}
        self._peeked: dict[Path, InputFile] = {}

    def file(self, path: Path) -> InputFile:
        if path in self._peeked:
            return self._peeked.pop(path)
        if path in self.paths and is_pipe(path):
            raise InputError(f"'{path}' is given twice, but a pipe can be read only once. Save it to a file.")
        self.paths.append(path)
        file = read_file(path, self._choices.encoding, lang=self._choices.lang)
        self.hashes[path] = hashlib.sha256(file.data).hexdigest()
        return self.conversion.restored(file)

    def peek(self, path: Path) -> InputFile:
        """Reads a file and keeps it for the next call of `file`, since a pipe cannot be read again."""
        self._peeked[path] = self.file(path)
        return self._peeked[path]

    def bundle(self, item: Named, may_be_empty: bool = False) -> Bundle:
        """Reads a file of texts in whatever format it has."""
        file = self.file(item.path)
        if name := self._formats.get(item.path.absolute()) or self._formats.get(None):
            chosen = format_called(name)
        elif item.is_plain_text:
            if not self.conversion.wrote(item.path):
                refuse_if_structured(file)
            chosen = format_called("text")
        elif item.holds_strings and file.suffix == ".json":
            chosen = format_called("key-value")
        else:
            chosen = _detect(file)
        if chosen.is_xml:
            file = markup.with_declared_encoding(file)
            chosen = _by_root(file)
        bundle = chosen.read(file, self._choices)
        return bundle if may_be_empty or item.holds_strings else with_segments(bundle)


def with_segments(bundle: Bundle) -> Bundle:
    if not bundle.count:
        raise InputError(f"{bundle.origin} has no segments. Check that it is complete and is the right file.")
    return bundle


def _detect(file: InputFile) -> Format:
    for candidate in all_formats():
        if file.suffix in candidate.suffixes:
            return candidate
    if file.suffix != ".txt" and _starts_as_markup(file):
        return format_called("xml")
    for candidate in all_formats():
        if candidate.recognises and candidate.recognises(file):
            return candidate
    refuse_if_structured(file)
    return format_called("text")


def _starts_as_markup(file: InputFile) -> bool:
    tag = _FIRST_TAG.match(file.data)
    known = {"?xml", *(root for candidate in all_formats() for root in candidate.roots)}
    return tag is not None and tag[1].decode() in known


def _by_root(file: InputFile) -> Format:
    """The format that the root element names. It is found without parsing: SGML is seldom well-formed."""
    root = markup.root_name(file.text).rpartition(":")[2]
    for candidate in all_formats():
        if root in candidate.roots:
            return candidate
    raise unknown_xml(file, markup.parse_xml(file).tag)
