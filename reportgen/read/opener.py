"""Opens the files of one run, and remembers which."""

from pathlib import Path

from reportgen.faults import InputError
from reportgen.read.bundle import Bundle
from reportgen.read.files import STANDARD_INPUT, InputFile, read_file
from reportgen.read.formats.detection import read_bundle
from reportgen.read.request import Named, Request


class Opener:
    def __init__(self, request: Request) -> None:
        self.request = request
        self.paths: list[Path] = []

    def file(self, path: Path) -> InputFile:
        if path in self.paths and (path == STANDARD_INPUT or not path.is_file()):
            raise InputError(f"'{path}' is given twice, but a pipe can be read only once. Save it to a file.")
        self.paths.append(path)
        return read_file(path, self.request.encoding)

    def bundle(self, item: Named) -> Bundle:
        return read_bundle(self.file(item.path), self.request.choices, self.request.format_of(item))
