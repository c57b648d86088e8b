"""What one file holds, in the same form whatever its format."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any, Literal, NamedTuple, Self, TypeVar, cast

from reportgen import limits
from reportgen.exceptions import InputError
from reportgen.inputs.blind_judgements import Sheet
from reportgen.run.inline_codes import Codes
from reportgen.run.judgements import JudgeError, JudgeOrigin
from reportgen.run.messages import MessageContext
from reportgen.run.model import SYSTEM_COLUMNS, Ranking, Span
from reportgen.wording import counted

Item = TypeVar("Item")
TextRole = Literal["source", "reference", "system"]
# A selection of rows: for each new row, the index of the old one, or None to leave a gap.
Rows = Sequence[int | None]
# When a subtitle appears and disappears, in milliseconds.
Times = tuple[int, int]
Hypotheses = Sequence[tuple[str, float]]


class Choices(NamedTuple):
    """The input options that say how to read files. Each field is named after its option."""

    encoding: str | None = None
    format: Sequence[tuple[Path | None, str]] = ()  # a file, or None for all, and its format
    column: Sequence[tuple[str, str]] = ()  # a role and a header
    sheet: str | None = None
    numbering: str | None = None
    lang: str | None = None


class SegmentText(NamedTuple):
    """One segment's text and inline codes."""

    text: str
    codes: Codes | None = None  # None where the format has none
    text_in_1_0: str | None = None  # the text as release 1.0 read it, where that may differ


@dataclass
class Text:
    """A source, reference or output, with all that is known about each of its segments."""

    # None where the file has no such segment, which differs from a blank one.
    lines: Sequence[str | None]
    name: str = ""
    # Keyed by the fields of `Annotations`.
    layers: dict[str, Sequence[str]] = field(default_factory=dict)
    nbest: Sequence[Hypotheses] = ()
    # Keyed by a field of `Run` that is declared `by_system`, such as post_edits.
    columns: dict[str, Sequence[Any]] = field(default_factory=dict)
    human: Sequence[float] = ()
    scores: dict[str, Sequence[float]] = field(default_factory=dict)
    spans: list[Span] = field(default_factory=list)
    # Empty where the format has no inline codes. `source_codes` are those of the source in the same file.
    codes: Sequence[Codes | None] = ()
    source_codes: Sequence[Codes | None] = ()
    # Each segment's `SegmentText.text_in_1_0`.
    lines_in_1_0: Sequence[str | None] = ()
    # Judge -> its errors in each segment, or None where it did not judge.
    errors: dict[str, list[tuple[JudgeError, ...] | None]] = field(default_factory=dict)

    @classmethod
    def of(cls, segments: Sequence[SegmentText]) -> Self:
        """Builds a text from segments. An empty segment counts as absent."""
        codes, former = [each.codes for each in segments], [each.text_in_1_0 for each in segments]
        return cls(
            [each.text or None for each in segments],
            codes=codes if any(each is not None for each in codes) else (),
            lines_in_1_0=former if any(former) else (),
        )

    @property
    def filled(self) -> list[str]:
        """The lines, with a blank for each absent one."""
        return cast("list[str]", self.lines) if all(self.lines) else [line or "" for line in self.lines]

    def take(self, rows: Rows) -> "Text":
        """A copy with only the given rows, in their order."""
        moved = _new_places(rows) if self.spans else {}
        return Text(
            [None if row is None else self.lines[row] for row in rows],
            self.name,
            {layer: _pick(values, rows, "") for layer, values in self.layers.items()},
            _pick(self.nbest, rows, ()),
            {name: _pick(values, rows, SYSTEM_COLUMNS[name].blank) for name, values in self.columns.items()},
            _pick(self.human, rows, math.nan),
            {metric: _pick(values, rows, math.nan) for metric, values in self.scores.items()},
            [span._replace(segment=moved[span.segment]) for span in self.spans if span.segment in moved],
            _pick(self.codes, rows, None),
            _pick(self.source_codes, rows, None),
            _pick(self.lines_in_1_0, rows, None),
            {judge: _pick(values, rows, None) for judge, values in self.errors.items()},
        )


class Split(NamedTuple):
    """How the sentences of an XLIFF file map to its units."""

    whole: "Bundle"  # the same file with a segment for each unit
    unit_of: Sequence[int]  # sentence -> its row in `whole`
    first_split: int  # before this row, sentences and units are numbered alike


@dataclass
class Bundle:
    """The parallel texts of one file, or of a joined run. A text of unknown role is held as a nameless system."""

    origin: str
    source: Text | None = None
    references: list[Text] = field(default_factory=list)
    systems: list[Text] = field(default_factory=list)
    # Further translations, which are used only if the file is given as a reference.
    alternatives: list[Text] = field(default_factory=list)
    ids: Sequence[str] = ()
    contexts: Sequence[MessageContext] = ()  # only in a file of a program's messages
    # For a decoder's output: each segment's line in the test set, from 0.
    line_numbers: Sequence[int] = ()
    # True if each line is a segment, so that blank lines at the end may be stray ones.
    by_line: bool = False
    # Rows whose translation is marked as unfinished: good for an output, but not for a reference.
    drafts: frozenset[int] = frozenset()
    split: Split | None = None
    # XLIFF 2 by whole units, if any has several segments. A tool may join or split those.
    unsegmented: "Bundle | None" = None
    times: Sequence[Times] = ()
    start_times: Sequence[str] = ()  # of the cues, as the file spells them
    documents: Sequence[str] = ()
    domains: Sequence[str] = ()
    labels: dict[str, Sequence[str]] = field(default_factory=dict)
    rankings: list[Ranking] = field(default_factory=list)
    # Exports of the Judge view. Their segment numbers count the final run's segments, not this bundle's rows.
    blind_sheets: list[Sheet] = field(default_factory=list)
    blind_exports: list[str] = field(default_factory=list)
    judge_origins: dict[str, JudgeOrigin] = field(default_factory=dict)
    lang: str | None = None
    unreferenced_outputs: int = 0  # left out, and so never checked
    unchecked_files: Sequence[str] = ()
    notes: list[str] = field(default_factory=list)
    # Warnings that hold only if the run uses this file's references.
    reference_notes: Sequence[str] = ()
    # For a table: advice on --column, for the error if it turns out to lack a reference or an output.
    advice: str = ""

    @property
    def texts(self) -> list[Text]:
        return [*self.references, *self.systems, *filter(None, [self.source])]

    @property
    def systems_by_name(self) -> dict[str, Text]:
        return {system.name: system for system in self.systems}

    @property
    def count(self) -> int:
        return len(self.texts[0].lines) if self.texts else 0

    @property
    def analysed_rows(self) -> list[int]:
        """The rows that become the run's segments: all but those that no reference has."""
        by_row = zip(*(text.lines for text in self.references), strict=True)
        kept = [row for row, lines in enumerate(by_row) if any(line is not None for line in lines)]
        return kept if self.references else list(range(self.count))

    @property
    def unit_count(self) -> int:
        """The number of XLIFF units, where those are split into sentences; else the number of segments."""
        return self.split.whole.count if self.split else self.count

    @property
    def line_count(self) -> int:
        """The length of the test set that the file implies, counting lines that a decoder skipped."""
        return max(self.count, self.line_numbers[-1] + 1) if self.line_numbers else self.count

    @property
    def filled_count(self) -> int:
        """The number of segments without the blank lines at the end of the first text."""
        lines, count = self.texts[0].lines, self.count
        while count and not (lines[count - 1] or "").strip():
            count -= 1
        return count

    @property
    def size(self) -> str:
        """The number of segments in words, for messages."""
        if self.split:
            units = counted(self.unit_count, "unit")
            return f"{counted(self.count, 'sentence')} (in {units}, which --numbering 1.0 counts instead)"
        return counted(self.count, "line" if self.by_line else "segment")

    def take(self, rows: Rows) -> Self:
        """A copy with only the given rows, in their order."""
        moved = _new_places(rows) if self.rankings else {}
        return replace(
            self,
            source=self.source and self.source.take(rows),
            references=[text.take(rows) for text in self.references],
            systems=[text.take(rows) for text in self.systems],
            ids=_pick(self.ids, rows, ""),
            contexts=_pick(self.contexts, rows, MessageContext()),
            line_numbers=(),
            split=None,
            unsegmented=None,
            times=_pick(self.times, rows, (0, 0)),
            start_times=_pick(self.start_times, rows, ""),
            documents=_pick(self.documents, rows, ""),
            domains=_pick(self.domains, rows, ""),
            labels={kind: _pick(values, rows, "") for kind, values in self.labels.items()},
            rankings=[pair._replace(segment=moved[pair.segment]) for pair in self.rankings if pair.segment in moved],
        )


class Collector:
    """Builds a `Bundle` from segments that come with ids, in any order."""

    def __init__(self, origin: object) -> None:
        self._origin = str(origin)
        self.rows: dict[str, int] = {}
        self._texts: dict[tuple[TextRole, str], dict[str, str]] = {}
        self._documents: dict[str, str] = {}
        self._domains: dict[str, str] = {}

    def add(self, side: TextRole, name: str, key: str, text: str, place: str, may_repeat: bool = False) -> None:
        """Adds one segment of one text. `place` is for messages; `may_repeat` allows an identical duplicate."""
        self.rows.setdefault(key, len(self.rows))
        segments = self._texts.setdefault((side, name), {})
        if key in segments and not (may_repeat and segments[key] == text):
            owner = f"{side} '{name}'" if name else f"the {side}"
            raise InputError(f"{place}: a second text of {owner} for segment '{key}'. Give each segment its own id.")
        segments[key] = text

    def describe(self, key: str, document: str, domain: str = "") -> None:
        """Sets a segment's document and domain, unless they are set already."""
        self._documents[key] = self._documents.get(key) or document
        self._domains[key] = self._domains.get(key) or domain

    def bundle(self, lang: str | None = None) -> Bundle:
        limits.check_limit(self._origin, len(self.rows) * len(self._texts), limits.MAX_CELLS, "cells")
        return Bundle(
            self._origin,
            next(iter(self._side("source")), None),
            self._side("reference"),
            self._side("system"),
            ids=list(self.rows),
            documents=self._column(self._documents),
            domains=self._column(self._domains),
            lang=lang,
        )

    def _side(self, wanted: TextRole) -> list[Text]:
        return [
            Text([segments.get(key) for key in self.rows], name)
            for (side, name), segments in self._texts.items()
            if side == wanted
        ]

    def _column(self, values: Mapping[str, str]) -> list[str]:
        return [values.get(key, "") for key in self.rows] if any(values.values()) else []


def numbered(keys: Sequence[str]) -> list[str]:
    """Makes keys unique: a repeated key gets NUL and 2, 3 and so on appended."""
    seen: dict[str, int] = {}
    unique = []
    for key in keys:
        seen[key] = turn = seen.get(key, 0) + 1
        unique.append(key if turn == 1 else f"{key}\0{turn}")
    return unique


def _pick(values: Sequence[Item], rows: Rows, filler: Item) -> list[Item]:
    return [filler if row is None else values[row] for row in rows] if values else []


def _new_places(rows: Rows) -> dict[int | None, int]:
    return {row: place for place, row in enumerate(rows)}
