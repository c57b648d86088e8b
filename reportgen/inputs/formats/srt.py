"""SubRip subtitles. The format has no standard, and real files leave out numbers and blank lines."""

import re
from itertools import pairwise

from reportgen.inputs.bundle import Bundle, Choices
from reportgen.inputs.files.reading import InputFile
from reportgen.inputs.formats.declaration import Format
from reportgen.inputs.formats.subtitles import Cue, cue_times, style_codes, subtitle_bundle

_START = re.compile(r"\s*+[0-9]++[ \t]*+\n[0-9]++:[0-9]{2}:[0-9]{2}[,.][0-9]++ *+-->")
# Also a line that was meant as one: a translation engine may have changed its arrow.
_TIMING_LINE = re.compile(r"\s*+[0-9]++ ?: ?[0-9][0-9:,. ]*+[-–—]++ ?>")
# Other angle brackets are text. {\an8} places a cue at the top.
_MARKUP = re.compile(r"</?(?:[bius]|font(?:\s[^<>]*+)?)>|\{\\[^{}]*+\}", re.IGNORECASE)
_LINE_BREAK = re.compile(r"<[bB][rR] ?/?>|\\N")


def _read(file: InputFile, _: Choices) -> Bundle:
    lines = file.lines
    timings = [index for index, line in enumerate(lines) if _TIMING_LINE.match(line)]
    for index, line in enumerate(lines[: timings[0]] if timings else lines):
        if line.strip() and not line.strip().isdecimal():
            raise file.error_at(index + 1, "expected a cue's number and then its times. Remove what is before them.")
    cues: list[Cue] = []
    for timing, following in pairwise([*timings, len(lines)]):
        body = lines[timing + 1 : following]
        if following < len(lines):
            body = _without_next_number(body, len(cues) + 2)
        _check_no_lost_cue(body, file, timing + 2)
        text = _LINE_BREAK.sub("\n", "\n".join(body))
        cues.append(Cue(*cue_times(lines[timing], file, timing + 1), _MARKUP.sub("", text), style_codes(text)))
    return subtitle_bundle(file, cues)


def _without_next_number(body: list[str], expected: int) -> list[str]:
    """A cue may itself be a number, such as a year. The next cue's follows a blank line, or is the one expected."""
    filled = [index for index, line in enumerate(body) if line.strip()]
    if not filled or not body[filled[-1]].strip().isdecimal():
        return body
    last = filled[-1]
    follows_blank = last > 0 and not body[last - 1].strip()
    is_expected = last == len(body) - 1 and body[last].strip() == str(expected)
    return body[:last] if follows_blank or is_expected else body


def _check_no_lost_cue(body: list[str], file: InputFile, first_line: int) -> None:
    """A cue whose times are missing or garbled would pass for more text of the one before."""
    for index in range(1, len(body) - 1):
        if body[index].strip().isdecimal() and not body[index - 1].strip() and body[index + 1].strip():
            cue_times(body[index + 1], file, first_line + index + 1)


def is_srt(file: InputFile) -> bool:
    return bool(_START.match(file.text))


FORMAT = Format("srt", "SubRip subtitles", (".srt",), _read, recognises=is_srt)
