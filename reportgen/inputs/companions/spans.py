"""--spans: errors that people marked in the texts, as offsets or as Google's MQM table."""

import math
from collections.abc import Sequence
from functools import partial

from reportgen.exceptions import InputError
from reportgen.inputs.bundle import Bundle, Text
from reportgen.inputs.companions import Companion
from reportgen.inputs.companions.addressing import (
    SEGMENT,
    SYSTEM,
    SystemFinder,
    any_header_of,
    counts_sentences,
    segments_of,
)
from reportgen.inputs.companions.error_records import error_records
from reportgen.inputs.files import InputFile, Named
from reportgen.inputs.folders import table_called
from reportgen.inputs.formats.mqm import is_mqm, read_mqm
from reportgen.inputs.joining.join import align
from reportgen.inputs.opener import Opener
from reportgen.inputs.tables.numbers import is_unrated, mean_of_rated, whole_number
from reportgen.inputs.tables.table import InputTable, read_table
from reportgen.run.model import Span
from reportgen.wording import counted

_RATER, _START, _END = ("rater", "annotator"), ("start", "begin"), ("end",)
_SIDES = {"": "hyp", "hyp": "hyp", "target": "hyp", "ref": "ref", "reference": "ref", "src": "src", "source": "src"}


def read_span_table(file: InputFile) -> InputTable:
    return read_table(file, any_header_of(SYSTEM, SEGMENT, _RATER, _START, _END))


def _add(run: Bundle, items: Sequence[Named], opener: Opener) -> None:
    has_scores = any(system.human for system in run.systems)
    for item in items:
        file = opener.file(item.path)
        table = read_span_table(file)
        if is_mqm(table):
            _add_mqm(run, read_mqm(table), with_scores=not has_scores)
        elif table.find(_START) is None and error_records(file, ()):
            raise InputError(
                f"{file} has no column 'start', and --spans is for people's marks. "
                f"If a model found these errors, give them as --scores JUDGE={file.path}."
            )
        else:
            _add_spans(run, table)


def _add_spans(run: Bundle, table: InputTable) -> None:
    finder = SystemFinder(run.systems_by_name)
    names, start, end = map(table.require, (SYSTEM, _START, _END))
    optional = [table.find(headers) for headers in (_RATER, ["side"], ["category"], ["severity"])]
    segments = segments_of(table, run)
    may_be_from_1_0 = not counts_sentences(segments, run)
    for (number, cells), segment in zip(table.rows, segments, strict=True):
        if system := finder.find(cells[names]):
            rater, side, category, severity = ("" if index is None else cells[index].strip() for index in optional)
            place = table.place(number)
            if side.lower() not in _SIDES:
                raise InputError(f"{place}: '{side[:40]}' is not a side. Write hyp, ref or src.")
            side = _SIDES[side.lower()]
            text = {"hyp": system, "ref": next(iter(run.references), None), "src": run.source}[side]
            if text and may_be_from_1_0:
                _check_unmoved(text, segment, cells[start], cells[end], place)
            offsets = _offsets(cells[start], cells[end], len(text.lines[segment] or "") if text else math.inf, place)
            offsets = offsets if text else (-1, -1)
            system.spans.append(Span(system.name, segment, rater, side, *offsets, category, severity.lower()))
    run.notes += [*table.notes, *finder.notes("the error spans")]


def _check_unmoved(text: Text, segment: int, start_cell: str, end_cell: str, place: str) -> None:
    """Refuses offsets that mark other characters now than they did in release 1.0."""
    former, line = text.lines_in_1_0[segment] if text.lines_in_1_0 else None, text.lines[segment] or ""
    start, end = whole_number(start_cell), whole_number(end_cell)
    if former is None or start is None or end is None or not 0 <= start <= end <= len(former):
        return
    if former[:end] != line[:end]:
        raise InputError(
            f"{place}: release 1.0 read the inline codes of this text differently, so these offsets may have moved. "
            "Add --numbering 1.0 if they count in its text, or --numbering current if they count in today's."
        )


def _offsets(start_cell: str, end_cell: str, length: float, place: str) -> tuple[int, int]:
    """Parses a span's start and end. Blanks or -1 mean an error without a place."""
    start, end = (-1 if is_unrated(cell) else whole_number(cell) for cell in (start_cell, end_cell))
    if start is None or end is None or not (start == end == -1 or 0 <= start <= end <= length):
        raise InputError(
            f"{place}: '{start_cell[:20]}' to '{end_cell[:20]}' is no part of a text of {length} characters. "
            "Count code points from 0, end exclusive, or write -1 for both."
        )
    return start, end


def _add_mqm(run: Bundle, mqm: Bundle, with_scores: bool) -> None:
    """Adds an MQM table's spans, and optionally its scores, to the run's systems."""
    finder = SystemFinder(run.systems_by_name)
    aligned = align(mqm, run)
    for rated in aligned.systems:
        if system := finder.find(rated.name):
            _take_ratings(run, system, rated, aligned.source, with_scores)
    run.notes += finder.notes("the error spans")


def _take_ratings(run: Bundle, system: Text, rated: Text, source: Text | None, with_scores: bool) -> None:
    """Copies the spans and scores of `rated` to `system`, for the segments whose text is the same."""
    pairs = list(zip(system.filled, rated.lines, strict=True))
    same = [theirs is not None and ours.rstrip() == theirs.rstrip() for ours, theirs in pairs]
    if changed := sum(theirs is not None for _, theirs in pairs) - sum(same):
        run.notes.append(f"Left out the ratings of {counted(changed, 'output')} of '{system.name}': the text differs.")
    if with_scores:
        scores = zip(system.human or [math.nan] * run.count, rated.human, same, strict=True)
        system.human = [mean_of_rated([earlier, score]) if fits else earlier for earlier, score, fits in scores]
    for span in (span for span in rated.spans if same[span.segment]):
        ours, theirs = (system, rated) if span.side == "hyp" else (run.source, source)
        text = (ours.lines[span.segment] or "") if ours else ""
        placed = theirs and span.start >= 0 and text.rstrip() == (theirs.lines[span.segment] or "").rstrip()
        start, end = (min(span.start, len(text)), min(span.end, len(text))) if placed else (-1, -1)
        system.spans.append(span._replace(start=start, end=end))


COMPANIONS = [
    Companion("spans", "FILE", "errors that people marked, or Google's MQM table", partial(table_called, "spans"), _add)
]
