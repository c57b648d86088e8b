"""The record that `convert` leaves in a run folder: which files it wrote, and what plain files cannot hold."""

import json
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, NamedTuple

from reportgen.inputs.bundle import Bundle
from reportgen.inputs.files import InputFile, Named, exists, read_file
from reportgen.inputs.names import printable
from reportgen.inputs.stamped import format_name, parse_stamped
from reportgen.run.fingerprint import fingerprint
from reportgen.run.inline_codes import Codes, InlineCode, SegmentCodes
from reportgen.run.messages import MessageContext
from reportgen.run.model import Run

RECORD_NAME = "reportgen-convert.json"

_KIND, _VERSION = "conversion record", 1
_CURE = "Restore it, or convert into a new folder."
# Whatever some program takes for a line end, and what would mislead the detection of the file's encoding.
_UNFIT_FOR_A_LINE = re.compile("[\n\r\v\f\x1c-\x1e\x85\u2028\u2029\0]|\\A\ufeff")


def on_one_line(text: str) -> str:
    """Replaces each line break by one space, which keeps every offset."""
    return _UNFIT_FOR_A_LINE.sub(" ", text)


class SystemCodes(NamedTuple):
    fingerprint: str  # of the output that they belong to
    by_segment: Mapping[int, SegmentCodes]  # from 1


@dataclass(frozen=True)
class _RestoredFile(InputFile):
    exact_lines: Mapping[int, str] = field(default_factory=dict)

    @property
    def lines(self) -> list[str]:
        """The lines with their original line breaks, except those that were edited after converting."""
        lines = super().lines
        for number, exact in self.exact_lines.items():
            if 1 <= number <= len(lines) and lines[number - 1] == on_one_line(exact):
                lines[number - 1] = exact
        return lines


@dataclass(frozen=True)
class Conversion:
    """The contents of reportgen-convert.json, empty for other runs. Files are keyed by their path in the folder."""

    path: Path | None = None
    hashes: Mapping[str, str] = field(default_factory=dict)  # SHA-256, as written
    names: Mapping[str, str] = field(default_factory=dict)  # of the system, label or judge, in the run's order
    exact_lines: Mapping[str, Mapping[int, str]] = field(default_factory=dict)  # by line, from 1
    inline_codes: Mapping[str, SystemCodes] = field(default_factory=dict)  # by system
    ids: Sequence[str] = ()  # of the segments
    contexts: Sequence[MessageContext] = ()
    # System -> the fingerprint of its output, and `Run.plural_forms` by segment, from 1.
    plural_forms: Mapping[str, tuple[str, Mapping[int, Sequence[str]]]] = field(default_factory=dict)
    # Likewise: its untranslated segments, and its own source wherever that differs from the run's.
    untranslated: Mapping[str, tuple[str, Sequence[int]]] = field(default_factory=dict)
    own_sources: Mapping[str, tuple[str, Mapping[int, str]]] = field(default_factory=dict)

    def wrote(self, path: Path) -> bool:
        return self._key(path) in self.hashes

    def name_of(self, path: Path) -> str | None:
        return self.names.get(self._key(path))

    def system_called(self, stem: str) -> str:
        """The original name of the system whose file is systems/STEM.txt."""
        return self.names.get(f"systems/{stem}.txt", stem)

    def as_named(self, items: Sequence[Named]) -> list[Named]:
        """Gives files their original names and order. Files that the user added come last."""
        order = {key: place for place, key in enumerate(self.names)}
        items = sorted(items, key=lambda item: order.get(self._key(item.path), len(order)))
        return [item._replace(name=self.name_of(item.path) or self._name_of_added(item)) for item in items]

    def restored(self, file: InputFile) -> InputFile:
        """The file with the line breaks that `convert` replaced by spaces."""
        if exact_lines := self.exact_lines.get(self._key(file.path)):
            return _RestoredFile(file.path, file.data, file.encoding, file.takes_encoding, file.lang, exact_lines)
        return file

    def restore_names(self, run: Bundle) -> None:
        """Restores system names that joining changed by normalising their accents to NFC."""
        exact = {printable(name): name for key, name in self.names.items() if key.startswith("systems/")}
        for system in run.systems:
            system.name = exact.get(system.name, system.name)

    def restore_ids_and_codes(self, run: Run) -> None:
        """Gives the run its recorded segment ids, inline codes and plural forms, where they still fit its texts."""
        if run.ids is None and len(self.ids) == run.segment_count:
            run.ids = self.ids
        if not run.contexts and len(self.contexts) == run.segment_count:
            run.contexts = self.contexts
            for name, (output, by_segment) in self.plural_forms.items():
                if name in run.systems and fingerprint(run.systems[name]) == output:
                    forms = [by_segment.get(number) for number in range(1, run.segment_count + 1)]
                    run.plural_forms = {**run.plural_forms, name: forms}
        self._restore_deliveries(run)
        for name, stored in self.inline_codes.items():
            if name in run.systems and fingerprint(run.systems[name]) == stored.fingerprint:
                codes = [stored.by_segment.get(number) for number in range(1, run.segment_count + 1)]
                run.inline_codes = {**run.inline_codes, name: codes}
            elif name in run.systems:
                note = f"'{name}' has changed since it was converted, so its inline codes are not checked."
                run.notes = [*run.notes, note]

    def to_json(self) -> str:
        stored = {
            "format": format_name(_KIND),
            "version": _VERSION,
            "files": self.hashes,
            "names": self.names,
            "lines": self.exact_lines,
            "codes": {name: codes._asdict() for name, codes in self.inline_codes.items()},
            **({"ids": self.ids} if self.ids else {}),
            **({"messages": self.contexts, "plurals": self.plural_forms} if self.contexts else {}),
            **({"untranslated": self.untranslated} if self.untranslated else {}),
            **({"sources": self.own_sources} if self.own_sources else {}),
        }
        entries = (f"{json.dumps(key)}: {json.dumps(value, ensure_ascii=False)}" for key, value in stored.items())
        return "{\n" + ",\n".join(entries) + "\n}\n"

    def _restore_deliveries(self, run: Run) -> None:
        def fits(name: str, output: str) -> bool:
            return name in run.systems and fingerprint(run.systems[name]) == output

        for name, (output, numbers) in self.untranslated.items():
            if fits(name, output):
                chosen = set(numbers)
                flags = [number in chosen for number in range(1, run.segment_count + 1)]
                run.untranslated = {**run.untranslated, name: flags}
        for name, (output, by_segment) in self.own_sources.items():
            if run.source and fits(name, output):
                lines = [by_segment.get(number, given) for number, given in enumerate(run.source, 1)]
                run.own_sources = {**run.own_sources, name: lines}

    def _key(self, path: Path) -> str:
        if self.path is None or not path.is_relative_to(self.path.parent):
            return ""
        return printable(path.relative_to(self.path.parent).as_posix())

    def _name_of_added(self, item: Named) -> str:
        """The name for a file that the user added and called after a system's file."""
        key = self._key(item.path)
        if key.startswith(("post-edits/", "nbest/")):
            return self.system_called(item.name)
        if key.startswith("scores/") and ":" in item.name:
            metric, _, stem = item.name.partition(":")
            return f"{metric}:{self.system_called(stem)}"
        return item.name


def read_conversion(folder: Path) -> Conversion:
    path = folder / RECORD_NAME
    if not exists(path):
        return Conversion()
    with parse_stamped(read_file(path, takes_encoding=False).text, path, _KIND, _VERSION, _CURE) as stored:
        return Conversion(
            path,
            {key: _text(value) for key, value in stored["files"].items()},
            {key: _text(value) for key, value in stored["names"].items()},
            {key: {int(line): _text(text) for line, text in own.items()} for key, own in stored["lines"].items()},
            {name: _system_codes(**own) for name, own in stored["codes"].items()},
            [_text(key) for key in stored.get("ids", ())],
            [_context(*each) for each in stored.get("messages", ())],
            {
                name: (output, {int(number): [*map(_text, forms)] for number, forms in by_segment.items()})
                for name, (output, by_segment) in stored.get("plurals", {}).items()
            },
            {name: (output, [*map(int, own)]) for name, (output, own) in stored.get("untranslated", {}).items()},
            {
                name: (output, {int(number): _text(text) for number, text in by_segment.items()})
                for name, (output, by_segment) in stored.get("sources", {}).items()
            },
        )


def _text(value: Any) -> str:
    """Returns a valid string as it is. Raises for another type, or for half of a surrogate pair."""
    return value.encode().decode()


def _context(syntax: Any, form: Any, is_ordinal: Any, general_source: Any) -> MessageContext:
    return MessageContext(_text(syntax), _text(form), bool(is_ordinal), _text(general_source))


def _system_codes(fingerprint: str, by_segment: dict[str, Any]) -> SystemCodes:
    def codes(stored: Any) -> Codes:
        return tuple(InlineCode._make(map(_text, code)) for code in stored)

    return SystemCodes(
        fingerprint,
        {
            int(number): SegmentCodes(codes(output), None if source is None else codes(source), (*map(codes, others),))
            for number, (output, source, others) in by_segment.items()
        },
    )
