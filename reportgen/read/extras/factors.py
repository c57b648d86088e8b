"""A folder of NAME.lemma.txt, NAME.pos.txt, NAME.label.txt and NAME.align.txt."""

import re
from pathlib import Path

from reportgen.faults import InputError, counted
from reportgen.read.bundle import Bundle, Text
from reportgen.read.extras.parallel import parallel_lines
from reportgen.read.files import InputFile
from reportgen.read.folder import entries_of, named_files
from reportgen.read.names import SystemFinder
from reportgen.read.opener import Opener
from reportgen.read.run import reference_name

_LAYERS = {"lemma": "lemmas", "pos": "tags", "label": "labels", "align": "source_links"}
_LINK = re.compile(r"([0-9]{1,9})-([0-9]{1,9})")


def add_factors(run: Bundle, folder: Path, opener: Opener) -> None:
    if not folder.is_dir():
        raise InputError(f"{folder} is not a folder. Give --factors one with files such as reference.lemma.txt.")
    texts = {text.name or reference_name(index): text for index, text in enumerate(run.references)}
    texts = {"reference": run.references[0]} | texts | {text.name: text for text in run.systems}
    finder = SystemFinder(texts)
    for item in named_files(entries_of(folder)):
        name, _, kind = item.name.rpartition(".")
        if kind in _LAYERS and name != "source" and (owner := finder.find(name)):
            file = opener.file(item.path)
            lines = parallel_lines(file, run)
            if kind == "align":
                _check_links(file, lines, texts[owner], run.source)
            else:
                _check_counts(file, lines, texts[owner])
            texts[owner].layers[_LAYERS[kind]] = lines
    run.notes += finder.notes("the factors")


def _check_counts(file: InputFile, lines: list[str], text: Text) -> None:
    for number, (line, segment) in enumerate(zip(lines, text.filled, strict=True), 1):
        if len(line.split()) != len(segment.split()):
            raise file.fault(
                number,
                f"{counted(len(line.split()), 'value')} for {counted(len(segment.split()), 'token')}. "
                "Give one value for each white-space token of the text.",
            )


def _check_links(file: InputFile, lines: list[str], text: Text, source: Text | None) -> None:
    if source is None:
        raise InputError(f"{file} links words to a source, but the run has none. Add source.txt or --src.")
    for number, (line, original, segment) in enumerate(zip(lines, source.filled, text.filled, strict=True), 1):
        source_length, length = len(original.split()), len(segment.split())
        for link in line.split():
            match = _LINK.fullmatch(link)
            if not match or int(match[1]) >= source_length or int(match[2]) >= length:
                raise file.fault(
                    number,
                    f"'{link[:40]}' is no link between {counted(source_length, 'source token')} and "
                    f"{counted(length, 'target token')}. Write source-target, counting from 0.",
                )
