"""An output beside its source and reference, cut down to the words around its fault."""

import re
import unicodedata
from collections.abc import Sequence
from itertools import accumulate
from typing import NamedTuple

from reportgen.checks.findings import Problem, Side
from reportgen.report.formatting import segments_link
from reportgen.report.names import worded
from reportgen.results import Results

# In columns, of which a Chinese character takes two.
_WIDTH = 95
_LONGEST_CUT_WORD = 15
_LABELS: dict[Side, str] = {"src": "Source", "ref": "Reference", "hyp": "Output"}


class Mark(NamedTuple):
    side: Side
    start: int
    end: int
    style: str  # "problem" for what a check names, "problem judged" for a judge, "likely" for what is only suspected


class Line(NamedTuple):
    label: str
    pieces: list[tuple[str, str]]  # text, and its mark's style or ""
    direction: str
    language: str  # blank for the source, whose language is not known


class Excerpt(NamedTuple):
    system: str
    segment: int  # from 1
    link: str
    lines: list[Line]


def marks_of(problems: Sequence[Problem], of_judge: bool = False) -> list[Mark]:
    style = "problem judged" if of_judge else "problem"
    return [Mark(each.side, each.start, each.end or 0, style) for each in problems if each.start is not None]


def make_excerpt(results: Results, system: int, segment: int, marks: Sequence[Mark]) -> Excerpt:
    """Cuts each text around its first mark. A text without marks is cut at the same relative position."""
    output, source = results.texts.output_of[system, segment], results.run.source
    texts: dict[Side, str] = {
        "src": source[segment] if source else "",
        "ref": results.words.pairs.ref_text(output) if results.has_reference else "",
        "hyp": results.texts.outputs[output],
    }
    share = marks[0].start / len(texts[marks[0].side]) if marks else 0
    direction, lines = "rtl" if results.language.right_to_left else "ltr", []
    for side, text in texts.items():
        own = [mark for mark in marks if mark.side == side]
        pieces = _pieces(text, own, own[0].start if own else int(share * len(text))) or [("(empty)", "")]
        if side == "src" and text:
            lines.append(Line(_LABELS[side], pieces, "auto", ""))
        elif text or side == "hyp":
            lines.append(Line(worded(results.standard, _LABELS[side]), pieces, direction, results.language.code))
    name = results.systems[system]
    return Excerpt(name, segment + 1, segments_link(segment=segment + 1, system=name), lines)


def _pieces(text: str, marks: Sequence[Mark], centre: int) -> list[tuple[str, str]]:
    """The part of the text around `centre`, as (text, mark's style) pieces."""
    start, end = _window(text, centre)
    pieces, place = [("… ", "")] if start else [], start
    for mark in sorted(marks):
        first, last = max(mark.start, place), min(mark.end, end)
        if first < last:
            pieces += [(text[place:first], ""), (text[first:last], mark.style)]
            place = last
    pieces += [(text[place:end], ""), (" …" if end < len(text) else "", "")]
    return [piece for piece in pieces if piece[0]]


def _window(text: str, centre: int) -> tuple[int, int]:
    """The start and end of the part to show, at word boundaries, with about a third of it before `centre`."""
    after = _characters_within(text[centre : centre + _WIDTH], _WIDTH * 2 // 3)
    before = _characters_within(
        text[max(0, centre - _WIDTH) : centre][::-1], _WIDTH - _display_width(text[centre : centre + after])
    )
    start = centre - before
    end = start + _characters_within(text[start : start + _WIDTH], _WIDTH)
    if start and (cut := re.match(rf"\S{{0,{_LONGEST_CUT_WORD}}}\s", text[start:centre])):
        start += cut.end()
    if end < len(text) and (cut := re.search(rf"\s\S{{0,{_LONGEST_CUT_WORD}}}$", text[centre:end])):
        end = centre + cut.start()
    return start, end


def _display_width(text: str) -> int:
    return sum(2 if unicodedata.east_asian_width(character) in "WF" else 1 for character in text)


def _characters_within(text: str, columns: int) -> int:
    """How many of the text's first characters fit into so many columns."""
    return sum(used <= columns for used in accumulate(map(_display_width, text)))
