"""What one file holds, in the same form whatever its format."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, Literal, NamedTuple, Self, TypeVar, cast

from reportgen import limits
from reportgen.exceptions import InputError
from reportgen.inputs.blind_judgements import Sheet
from reportgen.run.inline_codes import Codes
from reportgen.run.judgements import JudgeError
from reportgen.run.model import SYSTEM_COLUMNS, Ranking, Span
from reportgen.wording import counted

Item = TypeVar("Item")
TextRole = Literal["source", "reference", "system"]
# For each new row, the old row that it takes, or None.
Rows = Sequence[int | None]
# When a subtitle appears and disappears, in milliseconds.
Times = tuple[int, int]
Hypotheses = Sequence[tuple[str, float]]


class Choices(NamedTuple):
    """What the user picked from files that hold more than a run needs."""

    columns: Sequence[tuple[str, str]] = ()  # role, header
    sheet: str | None = None
    lang: str | None = None
    numbering: str | None = None


class Wording(NamedTuple):
    """One segment of a format that has markup."""

    text: str
    codes: Codes | None = None  # None where the format has none
    former: str | None = None  # as release 1.0 read it, where that may differ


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
    # As `Wording.former`.
    former_lines: Sequence[str | None] = ()
    # By outside judge, as in `ErrorColumn`.
    errors: dict[str, list[tuple[JudgeError, ...] | None]] = field(default_factory=dict)

    @classmethod
    def of(cls, segments: Sequence[Wording]) -> Self:
        """A segment without text is an absent one."""
        codes, former = [each.codes for each in segments], [each.former for each in segments]
        return cls(
            [each.text or None for each in segments],
            codes=codes if any(each is not None for each in codes) else (),
            former_lines=former if any(former) else (),
        )

    @property
    def filled(self) -> list[str]:
        return cast("list[str]", self.lines) if all(self.lines) else [line or "" for line in self.lines]

    def take(self, rows: Rows) -> "Text":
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
            _pick(self.former_lines, rows, None),
            {judge: _pick(values, rows, None) for judge, values in self.errors.items()},
        )


class Split(NamedTuple):
    """How the sentences of an XLIFF file make up its units."""

    whole: "Bundle"  # the same file with a segment for each unit
    unit_of: Sequence[int]  # sentence -> its row in `whole`
    first_split: int  # before this row, sentences and units are numbered alike


@dataclass
class Bundle:
    """Parallel texts. One whose side the file does not tell is a system without a name."""

    origin: str
    source: Text | None = None
    references: list[Text] = field(default_factory=list)
    systems: list[Text] = field(default_factory=list)
    # Further texts for the same segments, which count only where the file is given as a reference.
    alternatives: list[Text] = field(default_factory=list)
    ids: Sequence[str] = ()
    # Where ids are places in a line-parallel test set: those places, from 0.
    line_numbers: Sequence[int] = ()
    # A segment a line, so blank lines at the end may be surplus.
    by_line: bool = False
    # Rows whose translation is marked as unfinished: good for an output, but not for a reference.
    drafts: frozenset[int] = frozenset()
    split: Split | None = None
    times: Sequence[Times] = ()
    start_times: Sequence[str] = ()  # of the cues, as the file spells them
    documents: Sequence[str] = ()
    domains: Sequence[str] = ()
    labels: dict[str, Sequence[str]] = field(default_factory=dict)
    rankings: list[Ranking] = field(default_factory=list)
    # Exported from a report, so they number the finished run's segments and not this bundle's rows.
    blind_sheets: list[Sheet] = field(default_factory=list)
    blind_exports: list[str] = field(default_factory=list)
    lang: str | None = None
    notes: list[str] = field(default_factory=list)
    # Warnings that hold only if the run uses this file's references.
    reference_notes: Sequence[str] = ()
    # For a table: what to add to the message if it turns out to lack a reference or an output.
    advice: str = ""

    @property
    def texts(self) -> list[Text]:
        return [*self.references, *self.systems, *filter(None, [self.source])]

    @property
    def count(self) -> int:
        return len(self.texts[0].lines) if self.texts else 0

    @property
    def line_count(self) -> int:
        """A decoder leaves out the lines that it skipped."""
        return max(self.count, self.line_numbers[-1] + 1) if self.line_numbers else self.count

    @property
    def filled_count(self) -> int:
        """Without the blank lines at the end of the first text."""
        lines, count = self.texts[0].lines, self.count
        while count and not (lines[count - 1] or "").strip():
            count -= 1
        return count

    @property
    def size(self) -> str:
        if self.split:
            units = counted(self.split.whole.count, "unit")
            return f"{counted(self.count, 'sentence')} (in {units}, which --numbering 1.0 counts instead)"
        return counted(self.count, "line" if self.by_line else "segment")

    def take(self, rows: Rows) -> Self:
        moved = _new_places(rows) if self.rankings else {}
        return replace(
            self,
            source=self.source and self.source.take(rows),
            references=[text.take(rows) for text in self.references],
            systems=[text.take(rows) for text in self.systems],
            ids=_pick(self.ids, rows, ""),
            line_numbers=(),
            split=None,
            times=_pick(self.times, rows, (0, 0)),
            start_times=_pick(self.start_times, rows, ""),
            documents=_pick(self.documents, rows, ""),
            domains=_pick(self.domains, rows, ""),
            labels={kind: _pick(values, rows, "") for kind, values in self.labels.items()},
            rankings=[pair._replace(segment=moved[pair.segment]) for pair in self.rankings if pair.segment in moved],
        )


class Collector:
    """Gathers segments that come by id and in any order."""

    def __init__(self, origin: object) -> None:
        self._origin = str(origin)
        self.rows: dict[str, int] = {}
        self._texts: dict[tuple[TextRole, str], dict[str, str]] = {}
        self._documents: dict[str, str] = {}
        self._domains: dict[str, str] = {}

    def add(self, side: TextRole, name: str, key: str, text: str, place: str, may_repeat: bool = False) -> None:
        self.rows.setdefault(key, len(self.rows))
        segments = self._texts.setdefault((side, name), {})
        if key in segments and not (may_repeat and segments[key] == text):
            owner = f"{side} '{name}'" if name else f"the {side}"
            raise InputError(f"{place}: a second text of {owner} for segment '{key}'. Give each segment its own id.")
        segments[key] = text

    def describe(self, key: str, document: str, domain: str = "") -> None:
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
    """Unique keys: repeats are told apart by their turn."""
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
