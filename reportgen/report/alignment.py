"""One sentence in TERp's markup, for the overview: the reference, the edits, and the output after its shifts."""

from collections.abc import Sequence
from itertools import accumulate, groupby, pairwise
from typing import NamedTuple

from reportgen.align.scripts import MATCH, OPERATION_LETTERS
from reportgen.report.direction import direction_of
from reportgen.report.excerpts import Line, display_width, source_line, terp_columns
from reportgen.report.formatting import segments_link
from reportgen.report.names import ERROR_METHODS, worded
from reportgen.results import Results
from reportgen.run.model import Standard
from reportgen.stats.reading_order import LINE_WIDTH, WORD_PADDING

_MOVED, _RECASED = "moved", "case"


class AlignedWords(NamedTuple):
    reference: str
    output: str
    letter: str  # TERp's, and M for a match
    remark: str  # that the output's words were moved or differ in case; else blank


class AlignedSentence(NamedTuple):
    system: str
    segment: int  # from 1
    link: str
    source: Line | None
    standard: str  # "Reference" or "Post-edit"
    direction: str
    language: str
    runs: list[tuple[str, list[AlignedWords]]]  # each with its direction, since a Latin name may stand in Hebrew
    key: dict[str, str]  # each letter shown -> its meaning


def aligned_sentence(results: Results) -> AlignedSentence | None:
    """None without a reference, and with --no-text."""
    if not results.has_reference or not results.shows_text:
        return None
    system = results.figures.patterns.focus
    segment = results.figures.segment_to_align
    whole = _aligned_words(results, int(results.texts.output_of[system, segment]))
    first, end = _part_to_show(whole)
    cut = AlignedWords("…", "…", "M", "")
    columns = [*([cut] if first else []), *whole[first:end], *([cut] if end < len(whole) else [])]
    source = source_line(results, segment, first / max(len(whole), 1), LINE_WIDTH)
    return _sentence(results, system, segment, columns, source)


def whole_alignment(results: Results, system: int, segment: int) -> AlignedSentence:
    columns = _aligned_words(results, int(results.texts.output_of[system, segment]))
    width = display_width(results.run.text_at("src", results.systems[system], segment))
    return _sentence(results, system, segment, columns, source_line(results, segment, 0, width + 1))


def _sentence(
    results: Results, system: int, segment: int, columns: Sequence[AlignedWords], source: Line | None
) -> AlignedSentence:
    name, output = results.systems[system], int(results.texts.output_of[system, segment])
    shown = {column.letter for column in columns}
    direction = direction_of(results.texts.outputs[output], "rtl" if results.language.right_to_left else "ltr")
    return AlignedSentence(
        system=name,
        segment=segment + 1,
        link=segments_link(segment=segment + 1, system=name, mode="grid"),
        source=source,
        standard=worded(results.standard, "Reference"),
        direction=direction,
        language=results.language.code,
        runs=_runs(columns, direction),
        key={
            letter: worded(results.standard, edit.label).lower()
            for letter, edit in ERROR_METHODS["edit"].errors.items()
            if letter in shown
        },
    )


def _aligned_words(results: Results, output: int) -> list[AlignedWords]:
    hyp_text, ref_text = results.words.pairs.hyp_text(output), results.words.pairs.ref_text(output)
    found = []
    for column in terp_columns(results, output):
        written = " ".join(hyp_text[start:end] for start, end in column.hyp)
        expected = " ".join(ref_text[start:end] for start, end in column.ref)
        # TERp ignores case, but a post-editor who changed it made a correction.
        is_recased = results.standard is Standard.POST_EDITS and column.operation == MATCH and written != expected
        remark = _MOVED if column.is_shifted else _RECASED if is_recased else ""
        found.append(AlignedWords(expected, written, OPERATION_LETTERS[column.operation], remark))
    return found


def _runs(columns: Sequence[AlignedWords], usual: str) -> list[tuple[str, list[AlignedWords]]]:
    """Neighbours that read the same way. The sign of a handle or hashtag goes with its word."""
    texts = [column.output or column.reference for column in columns]
    directions = [
        direction_of(following if text in ("#", "@") else text, usual) for text, following in pairwise([*texts, ""])
    ]
    runs = groupby(zip(directions, columns, strict=True), key=lambda pair: pair[0])
    return [(direction, [column for _, column in run]) for direction, run in runs]


def _part_to_show(columns: Sequence[AlignedWords]) -> tuple[int, int]:
    """The first and the end of as many columns as fit, from a little before the first edit."""
    widths = [max(display_width(each.reference), display_width(each.output)) + WORD_PADDING for each in columns]
    edited = next((place for place, each in enumerate(columns) if each.letter != "M" or each.remark), 0)
    first = 0
    while sum(widths[first:]) > LINE_WIDTH and sum(widths[first:edited]) > LINE_WIDTH // 4:
        first += 1
    return first, first + max(1, sum(used <= LINE_WIDTH for used in accumulate(widths[first:])))
