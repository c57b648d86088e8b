"""SubRip and WebVTT subtitles. Each cue is a segment."""

import html
import re
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from reportgen.inputs.bundle import Bundle, Choices, SegmentText, Text, Times
from reportgen.inputs.files import InputFile
from reportgen.inputs.formats import Format
from reportgen.run.inline_codes import Codes, InlineCode

_TIME = r"(?:([0-9]{1,4}):)?([0-9]{1,2}):([0-9]{1,2})(?:[,.:]([0-9]{1,3}))?"
# Settings, such as a position, may follow.
_TIMING = re.compile(rf"[ \t]*+{_TIME}[ \t]*+-->[ \t]*+{_TIME}(?!\S)")
# Editors of right-to-left text leave these at the start of a line, and so before a cue's number and times.
_DIRECTION_MARKS = dict.fromkeys(map(ord, "\u061c\u200e\u200f\u202a\u202b\u202c\u202d\u202e\u2066\u2067\u2068\u2069"))
# A translation engine may give it a full stop.
_CUE_NUMBER = re.compile(r"\s*+(\d++)\.?\s*")
_NUMBER_BEFORE_TIMES = re.compile(r"\s*+[0-9]++\.?[ \t]++(?=[0-9]++:[0-9]++[0-9:,. ]*+-->)")
_BREAK_TAG = re.compile(r"<br ?/?>", re.IGNORECASE)
_STYLE = re.compile(r"<(/?)([biu])(?:\.[^<>\s]*+)?>", re.IGNORECASE)


class _Cue(NamedTuple):
    times: Times
    start: str  # as the file spells it
    text: str
    codes: Codes


def _lines_of(file: InputFile) -> list[str]:
    """The file's lines, with direction marks taken off those that are no text, and a number off its times."""
    lines = []
    for line in file.lines:
        bare = line.translate(_DIRECTION_MARKS)
        if number := _NUMBER_BEFORE_TIMES.match(bare):
            lines.append(bare[number.end() :])
        else:
            lines.append(bare if _TIMING_LINE.match(bare) or _CUE_NUMBER.fullmatch(bare) or not bare.strip() else line)
    return lines


def _cue_times(line: str, file: InputFile, number: int) -> tuple[Times, str]:
    """The times of a timing line, and its start time as written."""
    timing = _TIMING.match(line)
    if not timing:
        raise file.error_at(number, "expected two times, as in 00:01:02.500 --> 00:01:04.000. Mend the line.")
    parts = timing.groups("0")
    return (_milliseconds(*parts[:4]), _milliseconds(*parts[4:])), line.partition("-->")[0].strip()


def _style_codes(text: str) -> Codes:
    """The bold, italic and underline tags as inline codes. Colour and position may differ in a translation."""
    return tuple(
        InlineCode("", f"<{name.lower()}>", "end" if slash else "start", name.lower())
        for slash, name in _STYLE.findall(text)
    )


def _subtitle_bundle(file: InputFile, cues: Sequence[_Cue]) -> Bundle:
    """A bundle with a segment per cue, its lines joined by spaces."""
    segments = [SegmentText(" ".join(filter(None, map(str.strip, cue.text.split("\n")))), cue.codes) for cue in cues]
    times, starts = [cue.times for cue in cues], [cue.start for cue in cues]
    return Bundle(str(file), systems=[Text.of(segments)], times=times, start_times=starts)


def _milliseconds(hours: str, minutes: str, seconds: str, fraction: str) -> int:
    return ((int(hours) * 60 + int(minutes)) * 60 + int(seconds)) * 1000 + int(fraction.ljust(3, "0"))


# SubRip has no standard, and real files leave out cue numbers and blank lines

_START_CHARACTERS = 1000
_SRT_START = re.compile(r"\s*+[0-9]++[ \t]*+\n[0-9]++:[0-9]{2}:[0-9]{2}[,.][0-9]++ *+-->")
# Also matches a garbled timing line, for a clear error: a translation engine may have changed its arrow.
_TIMING_LINE = re.compile(r"\s*+[0-9]++ ?: ?[0-9][0-9:,. ]*+[-–—]++ ?>")
# Other angle brackets are text. {\an8} places a cue at the top.
_SRT_MARKUP = re.compile(r"</?(?:[bius]|font(?:\s[^<>]*+)?)>|\{\\[^{}]*+\}", re.IGNORECASE)
_LINE_BREAK = re.compile(r"<[bB][rR] ?/?>|\\N")


def _read_srt(file: InputFile, _: Choices) -> Bundle:
    lines = _lines_of(file)
    timings = [index for index, line in enumerate(lines) if _TIMING_LINE.match(line)]
    for index, line in enumerate(lines[: timings[0]] if timings else lines):
        if line.strip() and not _CUE_NUMBER.fullmatch(line):
            raise file.error_at(index + 1, "expected a cue's number and then its times. Remove what is before them.")
    cues: list[_Cue] = []
    for timing, following in pairwise([*timings, len(lines)]):
        body = lines[timing + 1 : following]
        if following < len(lines):
            body = _without_next_number(body, len(cues) + 2)
        _check_no_lost_cue(body, file, timing + 2)
        text = _LINE_BREAK.sub("\n", "\n".join(body))
        cues.append(_Cue(*_cue_times(lines[timing], file, timing + 1), _SRT_MARKUP.sub("", text), _style_codes(text)))
    return _subtitle_bundle(file, cues)


def _without_next_number(body: list[str], expected: int) -> list[str]:
    """Drops the next cue's number from the end of a cue's lines, but keeps a number that is text."""
    filled = [index for index, line in enumerate(body) if line.strip()]
    if not filled or not (number := _CUE_NUMBER.fullmatch(body[filled[-1]])):
        return body
    last = filled[-1]
    follows_blank = last > 0 and not body[last - 1].strip()
    is_expected = last == len(body) - 1 and body[last].strip() == str(expected)
    # With a full stop it may end a sentence, so it must also stand right above the times.
    is_number = follows_blank and (number[0].strip().isdecimal() or last == len(body) - 1)
    return body[:last] if is_number or is_expected else body


def _check_no_lost_cue(body: list[str], file: InputFile, first_line: int) -> None:
    """Refuses a cue with missing or garbled times, which would pass for more text of the one before."""
    for index in range(1, len(body) - 1):
        if body[index].strip().isdecimal() and not body[index - 1].strip() and body[index + 1].strip():
            _cue_times(body[index + 1], file, first_line + index + 1)


def _is_srt(file: InputFile) -> bool:
    return bool(_SRT_START.match(file.text[:_START_CHARACTERS].translate(_DIRECTION_MARKS)))


# WebVTT

_VTT_START = re.compile(r"\s*+WEBVTT(?!\S)")
_NOT_A_CUE = re.compile(r"\s*+(?:WEBVTT|NOTE|STYLE|REGION)(?!\S)")
_RUBY_TEXT = re.compile(r"<rt(?:\.[^<>]*+)?>[^<]*+")
_VTT_TAG = re.compile(r"</?[A-Za-z0-9][^<>]*+>")
_ENTITY = re.compile(r"&#?\w{1,32};")


def _read_vtt(file: InputFile, _: Choices) -> Bundle:
    if not _is_vtt(file):
        raise file.error_at(1, "expected WEBVTT. Add that line, or use --format srt if the file is SubRip.")
    cues: list[_Cue] = []
    lines = _lines_of(file)
    for first_line, block in _vtt_blocks(lines):
        timing = next((index for index, line in enumerate(block) if "-->" in line), None)
        if timing is not None:
            body, following = block[timing + 1 :], first_line - 1 + len(block)
            if following < len(lines) and "-->" in lines[following]:  # no blank line is before the next cue
                body = _without_next_number(body, len(cues) + 2)
            text = _BREAK_TAG.sub("\n", "\n".join(body))
            cues.append(
                _Cue(*_cue_times(block[timing], file, first_line + timing), _vtt_text(text), _style_codes(text))
            )
        elif not _NOT_A_CUE.match(block[0]):  # a player would skip it without a word
            raise file.error_at(first_line, "text without times. Add them, or remove the blank line before it.")
    return _subtitle_bundle(file, cues)


def _vtt_blocks(lines: list[str]) -> Iterator[tuple[int, list[str]]]:
    """Yields each block's first line number and lines. A blank line or a second timing line ends a block."""
    start, has_times = 0, False
    block: list[str] = []
    for number, line in enumerate(lines, 1):
        # Within a cue a line of spaces is text, as in YouTube's files, unless another cue follows.
        is_gap = not line or (line.isspace() and (not has_times or _starts_cue(lines[number : number + 2])))
        if block and (is_gap or (has_times and "-->" in line)):
            yield start, block
            block, has_times = [], False
        if not is_gap:
            start = start if block else number
            block.append(line)
            has_times = has_times or "-->" in line
    if block:
        yield start, block


def _starts_cue(lines: list[str]) -> bool:
    return bool(lines) and bool(_NOT_A_CUE.match(lines[0]) or any("-->" in line for line in lines))


def _vtt_text(text: str) -> str:
    """A cue's text without tags, speakers' names and ruby."""
    return _ENTITY.sub(lambda entity: html.unescape(entity[0]), _VTT_TAG.sub("", _RUBY_TEXT.sub("", text)))


def _is_vtt(file: InputFile) -> bool:
    return bool(_VTT_START.match(file.text))


FORMATS = [
    Format("srt", "SubRip subtitles", (".srt",), _read_srt, recognises=_is_srt),
    Format("vtt", "WebVTT subtitles", (".vtt",), _read_vtt, aliases=("webvtt",), recognises=_is_vtt),
]
