"""An output beside its source and reference, each cut down to the same part of the segment."""

import re
import unicodedata
from bisect import bisect_right
from collections.abc import Iterator, Sequence
from itertools import accumulate, islice
from typing import NamedTuple

from reportgen.align.scripts import MATCH
from reportgen.checks.findings import Problem, Side
from reportgen.report.direction import direction_of
from reportgen.report.formatting import segments_link
from reportgen.report.names import worded
from reportgen.results import Results
from reportgen.run.keys import key_of
from reportgen.text.tokens import Tokens

# In columns, of which a Chinese character takes two. The text with the fault gets the first, and another text may
# need up to the second to say the same.
_WIDTH, _GREATEST_WIDTH = 95, 140
_LONGEST_CUT_WORD = 15
_LABELS: dict[Side, str] = {"src": "Source", "ref": "Reference", "hyp": "Output"}
_SENTENCE_BREAK = re.compile(r"[.!?…][\"'”“’»)]*\s+|[。！？][”」』]?")

# Start and end, in code points.
Span = tuple[int, int]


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
    key: str  # blank unless it is one of a program's strings


class TerpColumn(NamedTuple):
    operation: int
    hyp: list[Span]
    ref: list[Span]
    is_shifted: bool


def marks_of(problems: Sequence[Problem], of_judge: bool = False) -> list[Mark]:
    style = "problem judged" if of_judge else "problem"
    return [Mark(each.side, each.start, each.end or 0, style) for each in problems if each.start is not None]


def make_excerpt(results: Results, system: int, segment: int, marks: Sequence[Mark]) -> Excerpt:
    """Cuts the text with the first mark around that mark, and the other texts to the parts that correspond."""
    output, source = int(results.texts.output_of[system, segment]), results.run.source
    texts: dict[Side, str] = {
        "src": source[segment] if source else "",
        "ref": results.words.pairs.ref_text(output) if results.has_reference else "",
        "hyp": results.texts.outputs[output],
    }
    leading, centre = (marks[0].side, marks[0].start) if marks else ("hyp", 0)
    shown = _window(texts[leading], centre)
    direction, lines = "rtl" if results.language.right_to_left else "ltr", []
    for side, text in texts.items():
        own = [mark for mark in marks if mark.side == side]
        if side == leading:
            part = shown
        elif len(text) <= _GREATEST_WIDTH and display_width(text) <= _WIDTH:
            part = (0, len(text))
        else:
            anchors = _anchors(results, output, texts, leading, side)
            start, middle, end = (_between(anchors, place) for place in (shown[0], centre, shown[1]))
            part = _counterpart(text, (start, end), middle, own)
        pieces = _pieces(text, own, part) or [("(empty)", "")]
        if side == "src" and text:
            lines.append(Line(_LABELS[side], pieces, direction_of(text, "ltr"), ""))
        elif text or side == "hyp":
            label = worded(results.standard, _LABELS[side])
            lines.append(Line(label, pieces, direction_of(text, direction), results.language.code))
    name = results.systems[system]
    # A PO file's key is its source, which the excerpt shows already.
    has_own_key = results.run.contexts and results.run.ids and results.run.ids[segment] != texts["src"]
    key = key_of(results.run, segment) if has_own_key else results.run.file_of(segment) or ""
    return Excerpt(name, segment + 1, segments_link(segment=segment + 1, system=name), lines, key)


def source_line(results: Results, segment: int, share: float, width: int) -> Line | None:
    """So many columns of the source, from that share of its length on. None if there is no source."""
    if not (text := results.run.source[segment] if results.run.source else ""):
        return None
    start = int(share * len(text)) if display_width(text) > width else 0
    part = _at_words(text, start, start + _characters_within(text[start:], width))
    return Line(_LABELS["src"], _pieces(text, [], part), direction_of(text, "ltr"), "")


def terp_columns(results: Results, output: int) -> Iterator[TerpColumn]:
    """An output's alignment with its closest reference, in the reference's order."""
    pairs, scripts = results.words.pairs, results.words.terp.scripts
    hyp, ref = _token_spans(pairs.hyp, output), iter(_token_spans(pairs.ref, output))
    order = iter(scripts.order[output].tolist())
    shifted = {place for block in scripts.shifted_blocks(output) for place in block}
    for operation, hyp_count, ref_count in scripts.columns[output].tolist():
        places = list(islice(order, hyp_count))
        own = [hyp[place] for place in places]
        yield TerpColumn(operation, own, list(islice(ref, ref_count)), not shifted.isdisjoint(places))


def _token_spans(tokens: Tokens, row: int) -> list[Span]:
    first, end = tokens.types.offsets[row : row + 2]
    return list(zip(tokens.start[first:end].tolist(), tokens.end[first:end].tolist(), strict=True))


def _anchors(results: Results, output: int, texts: dict[Side, str], one: Side, other: Side) -> list[tuple[int, int]]:
    """Places that correspond in two texts, in order: the words that TERp matched, or else the starts of sentences."""
    if "src" in (one, other):
        starts = [_sentence_starts(texts[side]) for side in (one, other)]
        inner = list(zip(*starts, strict=True)) if len(starts[0]) == len(starts[1]) else []
    else:
        matches = [each for each in terp_columns(results, output) if each.operation == MATCH and not each.is_shifted]
        inner = [pair for each in matches for pair in zip(each.hyp[0], each.ref[0], strict=True)]
        inner = inner if one == "hyp" else [(ref, hyp) for hyp, ref in inner]
    return [(0, 0), *inner, (len(texts[one]), len(texts[other]))]


def _between(anchors: Sequence[tuple[int, int]], place: int) -> int:
    """The place in the other text that lies as far between its anchors."""
    after = min(bisect_right(anchors, place, key=lambda anchor: anchor[0]), len(anchors) - 1)
    (start, other_start), (end, other_end) = anchors[after - 1], anchors[after]
    return other_start + round((other_end - other_start) * (place - start) / max(end - start, 1))


def _sentence_starts(text: str) -> list[int]:
    return [found.end() for found in _SENTENCE_BREAK.finditer(text) if found.end() < len(text)]


def _counterpart(text: str, part: Span, centre: int, marks: Sequence[Mark]) -> Span:
    """The corresponding part as it is, if it has a readable length and misses no mark that is close by."""
    nearest = min(marks, key=lambda mark: abs(mark.start - centre), default=None)
    if nearest and not part[0] <= nearest.start < part[1] and abs(nearest.start - centre) <= _GREATEST_WIDTH:
        return _window(text, nearest.start)
    if _WIDTH // 2 <= display_width(text[part[0] : part[1]]) <= _GREATEST_WIDTH:
        return _at_words(text, *part)
    return _window(text, centre)


def _pieces(text: str, marks: Sequence[Mark], part: Span) -> list[tuple[str, str]]:
    """A part of the text, as (text, mark's style) pieces."""
    start, end = part
    pieces, place = [("… ", "")] if start else [], start
    for mark in sorted(marks):
        first, last = max(mark.start, place), min(mark.end, end)
        if first < last:
            pieces += [(text[place:first], ""), (text[first:last], mark.style)]
            place = last
    pieces += [(text[place:end], ""), (" …" if end < len(text) else "", "")]
    return [piece for piece in pieces if piece[0]]


def _window(text: str, centre: int) -> Span:
    """The part to show around `centre`: from the start of its sentence if that is near, else with a third before it."""
    if len(text) <= _WIDTH and display_width(text) <= _WIDTH:
        return 0, len(text)
    before = text[max(0, centre - _WIDTH) : centre][::-1]
    sentence = max((start for start in (0, *_sentence_starts(text)) if start <= centre), default=0)
    if centre - sentence <= _characters_within(before, _WIDTH * 2 // 3):
        start = sentence
    else:
        after = text[centre : centre + _characters_within(text[centre:], _WIDTH * 2 // 3)]
        start = centre - _characters_within(before, _WIDTH - display_width(after))
    return _at_words(text, start, start + _characters_within(text[start:], _WIDTH))


def _at_words(text: str, start: int, end: int) -> Span:
    """Widens a part to whole words, unless a word is very long or the text has no spaces."""
    reach = _LONGEST_CUT_WORD
    if cut := re.search(rf"(?:^|\s)([^\s。！？]{{0,{reach}}})$", text[max(0, start - reach - 1) : start]):
        start -= len(cut[1])
    if not text[end - 1 : end].isspace() and (
        cut := re.match(rf"\S{{0,{reach}}}(?=\s|$)", text[end : end + reach + 1])
    ):
        end += cut.end()
    return start, end


def display_width(text: str) -> int:
    return sum(2 if unicodedata.east_asian_width(character) in "WF" else 1 for character in text)


def _characters_within(text: str, columns: int) -> int:
    """How many of the text's first characters fit into so many columns."""
    return sum(used <= columns for used in accumulate(map(display_width, text[:columns])))
