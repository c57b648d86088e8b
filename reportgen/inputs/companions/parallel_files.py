"""Files that run parallel to the texts: n-best lists, factors, post-edits and labels."""

import re
from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path

from reportgen.exceptions import InputError
from reportgen.inputs.bundle import Bundle, Text
from reportgen.inputs.companions import Companion
from reportgen.inputs.companions.addressing import SystemFinder, owner_of, parallel_lines
from reportgen.inputs.files import InputFile, Named
from reportgen.inputs.folders import entries_of, named_files, texts_under
from reportgen.inputs.formats.decoders import is_fairseq_log, read_fairseq, read_nbest
from reportgen.inputs.joining.join import align
from reportgen.inputs.names import printable, stem_of
from reportgen.inputs.opener import Opener
from reportgen.run.model import reference_name
from reportgen.wording import counted

LAYERS = {"lemma": "lemmas", "pos": "tags", "label": "labels", "align": "source_links"}
_LINK = re.compile(r"([0-9]{1,9})-([0-9]{1,9})")


def _add_nbest(run: Bundle, items: Sequence[Named], opener: Opener) -> None:
    """Gives n-best lists to their systems. Lists of no known system add one, whose output is each list's first."""
    for item in items:
        file = opener.file(item.path)
        lists = read_fairseq(file) if is_fairseq_log(file.text) else read_nbest(file)
        if not lists.count:
            raise InputError(f"{file} has no hypotheses. Check that the decoder finished.")
        if not run.ids and lists.line_numbers[-1] >= run.count:
            raise InputError(
                f"{file} has a list for id {lists.line_numbers[-1]}, but {run.origin} has {run.size}. Ids count from 0."
            )
        text = align(lists, run).systems[0]
        name = printable(item.name) or stem_of(item.path)
        owner = SystemFinder(run.systems_by_name).find(name)
        if not owner and not item.name:
            owner = next((system for system in run.systems if _characters(system) == _characters(text)), None)
        if owner:
            owner.nbest = text.nbest
        else:
            run.systems.append(replace(text, name=name))


def _characters(text: Text) -> list[str]:
    """Each line without white space and subword marks."""
    return ["".join(line.replace("@@ ", "").replace("▁", "").split()) for line in text.filled]


def _add_factors(run: Bundle, items: Sequence[Named], opener: Opener) -> None:
    """Reads a folder of NAME.lemma.txt, NAME.pos.txt, NAME.label.txt and NAME.align.txt."""
    folder = items[0].path
    if not folder.is_dir():
        raise InputError(f"{folder} is not a folder. Give --factors one with files such as reference.lemma.txt.")
    texts = {text.name or reference_name(index): text for index, text in enumerate(run.references)}
    if run.references:
        texts.setdefault("reference", run.references[0])
    finder = SystemFinder(texts | run.systems_by_name)
    for item in named_files(entries_of(folder)):
        name, _, kind = item.name.rpartition(".")
        if kind in LAYERS and name != "source" and (owner := finder.find(opener.conversion.system_called(name))):
            file = opener.file(item.path)
            lines = parallel_lines(file, run)
            if kind == "align":
                _check_links(file, lines, owner, run.source)
            else:
                _check_counts(file, lines, owner)
            owner.layers[LAYERS[kind]] = lines
    run.notes += finder.notes("the factors")


def _check_counts(file: InputFile, lines: list[str], text: Text) -> None:
    for number, (line, segment) in enumerate(zip(lines, text.filled, strict=True), 1):
        if len(line.split()) != len(segment.split()):
            raise file.error_at(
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
                raise file.error_at(
                    number,
                    f"'{link[:40]}' is no link between {counted(source_length, 'source token')} and "
                    f"{counted(length, 'target token')}. Write source-target, counting from 0.",
                )


def _factors_in(folder: Path) -> list[Named]:
    return [Named("", path) for path in entries_of(folder) if path.name == "factors" and path.is_dir()]


def _add_post_edits(run: Bundle, items: Sequence[Named], opener: Opener) -> None:
    for item in items:
        edited = opener.bundle(item)
        if len(edited.systems) != 1:
            raise InputError(f"{edited.origin} does not hold one translation. Give --post-edit a file for each system.")
        if system := owner_of(run, item, "the post-edits"):
            system.columns["post_edits"] = align(edited, run).systems[0].filled


def _add_labels(run: Bundle, items: Sequence[Named], opener: Opener) -> None:
    paths: dict[str, Path] = {}
    for item in items:
        kind = item.name or stem_of(item.path)
        if paths.setdefault(kind, item.path) != item.path:
            raise InputError(
                f"{paths[kind]} and {item.path} would both give the labels '{kind}'. "
                "Name them apart, as in --labels KIND=FILE."
            )
        run.labels[kind] = [line.strip() for line in parallel_lines(opener.file(item.path), run)]


COMPANIONS = [
    Companion(
        "nbest",
        "[SYSTEM=]FILE",
        "n-best lists of Moses, Marian or fairseq",
        partial(texts_under, "nbest"),
        _add_nbest,
        may_add_systems=True,
    ),
    Companion(
        "factors", "DIR", "lemmas, tags, labels and source links of tokens", _factors_in, _add_factors, repeatable=False
    ),
    Companion(
        "post_edit",
        "[SYSTEM=]FILE",
        "an output as people corrected it",
        partial(texts_under, "post-edits"),
        _add_post_edits,
    ),
    Companion("labels", "[KIND=]FILE", "a label for each segment", partial(texts_under, "labels"), _add_labels),
]
