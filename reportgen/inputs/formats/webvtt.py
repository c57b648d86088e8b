"""WebVTT subtitles: the text of each cue, without comments, styles, speakers' names and ruby."""

import html
import re
from collections.abc import Iterator

from reportgen.inputs.bundle import Bundle, Choices
from reportgen.inputs.files.reading import InputFile
from reportgen.inputs.formats.declaration import Format
from reportgen.inputs.formats.subtitles import Cue, cue_times, style_codes, subtitle_bundle

_SIGNATURE = re.compile(r"\s*+WEBVTT(?!\S)")
_NOT_A_CUE = re.compile(r"\s*+(?:WEBVTT|NOTE|STYLE|REGION)(?!\S)")
_RUBY_TEXT = re.compile(r"<rt(?:\.[^<>]*+)?>[^<]*+")
_TAG = re.compile(r"</?[A-Za-z0-9][^<>]*+>")
_ENTITY = re.compile(r"&#?\w{1,32};")


def _read(file: InputFile, _: Choices) -> Bundle:
    if not is_webvtt(file):
        raise file.error_at(1, "expected WEBVTT. Add that line, or use --format srt if the file is SubRip.")
    cues = []
    for first_line, block in _blocks(file.lines):
        timing = next((index for index, line in enumerate(block) if "-->" in line), None)
        if timing is not None:
            text = "\n".join(block[timing + 1 :])
            cues.append(Cue(*cue_times(block[timing], file, first_line + timing), _as_shown(text), style_codes(text)))
        elif not _NOT_A_CUE.match(block[0]):  # a player would skip it without a word
            raise file.error_at(first_line, "text without times. Add them, or remove the blank line before it.")
    return subtitle_bundle(file, cues)


def _blocks(lines: list[str]) -> Iterator[tuple[int, list[str]]]:
    """Each with the number of its first line. An empty line ends a block, and so does a second line of times."""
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


def _as_shown(text: str) -> str:
    return _ENTITY.sub(lambda entity: html.unescape(entity[0]), _TAG.sub("", _RUBY_TEXT.sub("", text)))


def is_webvtt(file: InputFile) -> bool:
    return bool(_SIGNATURE.match(file.text))


FORMAT = Format("vtt", "WebVTT subtitles", (".vtt",), _read, aliases=("webvtt",), recognises=is_webvtt)
