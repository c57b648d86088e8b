"""Opens the files of one run, and picks each one's reader: by --format, else by extension, else by content."""

import re
from collections.abc import Sequence
from pathlib import Path

from reportgen.exceptions import InputError
from reportgen.inputs.bundle import Bundle, Choices
from reportgen.inputs.conversion import Conversion
from reportgen.inputs.files import STANDARD_INPUT, InputFile, Named, read_file
from reportgen.inputs.formats import Format, all_formats, format_called, markup
from reportgen.inputs.formats.foreign import refuse_if_structured, unknown_xml

_FIRST_TAG = re.compile(rb"(?:\xef\xbb\xbf)?\s*<(\?xml|[a-z]+)[\s>]")


class Opener:
    def __init__(self, encoding: str | None, choices: Choices, formats: Sequence[tuple[Path | None, str]]) -> None:
        """`formats` pairs a file, or None for all, with the format that --format gave it."""
        self.paths: list[Path] = []
        self.conversion = Conversion()  # that of the run folder, if `convert` wrote it
        self._encoding = encoding
        self._choices = choices
        self._formats = {path and path.absolute(): name for path, name in formats}
        self._peeked: dict[Path, InputFile] = {}

    def file(self, path: Path) -> InputFile:
        if path in self._peeked:
            return self._peeked.pop(path)
        if path in self.paths and (path == STANDARD_INPUT or not path.is_file()):
            raise InputError(f"'{path}' is given twice, but a pipe can be read only once. Save it to a file.")
        self.paths.append(path)
        return self.conversion.restored(read_file(path, self._encoding, lang=self._choices.lang))

    def peek(self, path: Path) -> InputFile:
        """Keeps the file for the next to ask for it, since it may be a pipe."""
        self._peeked[path] = self.file(path)
        return self._peeked[path]

    def bundle(self, item: Named) -> Bundle:
        file, named_format = self.file(item.path), self._formats.get(item.path.absolute()) or self._formats.get(None)
        if item.form == "text" and not named_format and not self.conversion.wrote(item.path):
            refuse_if_structured(file)
        return read_bundle(file, self._choices, named_format or item.form)


def read_bundle(file: InputFile, choices: Choices, format_name: str | None = None) -> Bundle:
    chosen = format_called(format_name) if format_name else _detect(file)
    if chosen.is_xml:
        file = markup.with_declared_encoding(file)
        chosen = _by_root(file)
    bundle = chosen.read(file, choices)
    if not bundle.count:
        raise InputError(f"{file} has no segments. Check that it is complete and is the right file.")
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
    """The root is found without parsing, because SGML is often not well-formed, whatever the file is called."""
    root = markup.root_name(file.text).rpartition(":")[2]
    for candidate in all_formats():
        if root in candidate.roots:
            return candidate
    raise unknown_xml(file, markup.parse_xml(file).tag)
