"""What SubRip and WebVTT have in common: cues, each with its times and a few lines of text."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from reportgen.inputs.bundle import Bundle, Text, Times, Wording
from reportgen.inputs.files.reading import InputFile
from reportgen.run.inline_codes import Codes, InlineCode

_TIME = r"(?:([0-9]{1,4}):)?([0-9]{1,2}):([0-9]{1,2})(?:[,.:]([0-9]{1,3}))?"
# Settings, such as a position, may follow.
_TIMING = re.compile(rf"[ \t]*+{_TIME}[ \t]*+-->[ \t]*+{_TIME}(?!\S)")
_STYLE = re.compile(r"<(/?)([biu])(?:\.[^<>\s]*+)?>", re.IGNORECASE)


class Cue(NamedTuple):
    times: Times
    start: str  # as the file spells it
    text: str
    codes: Codes


def cue_times(line: str, file: InputFile, number: int) -> tuple[Times, str]:
    """The times of a timing line, and its start time as written."""
    timing = _TIMING.match(line)
    if not timing:
        raise file.error_at(number, "expected two times, as in 00:01:02.500 --> 00:01:04.000. Mend the line.")
    parts = timing.groups("0")
    return (_milliseconds(*parts[:4]), _milliseconds(*parts[4:])), line.partition("-->")[0].strip()


def style_codes(text: str) -> Codes:
    """Bold, italics and underlining. A translation is free to differ in colour and position."""
    return tuple(
        InlineCode("", f"<{name.lower()}>", "end" if slash else "start", name.lower())
        for slash, name in _STYLE.findall(text)
    )


def subtitle_bundle(file: InputFile, cues: Sequence[Cue]) -> Bundle:
    """A cue's lines are broken to fit the screen, so they are joined again."""
    segments = [Wording(" ".join(filter(None, map(str.strip, cue.text.split("\n")))), cue.codes) for cue in cues]
    times, starts = [cue.times for cue in cues], [cue.start for cue in cues]
    return Bundle(str(file), systems=[Text.of(segments)], times=times, start_times=starts)


def _milliseconds(hours: str, minutes: str, seconds: str, fraction: str) -> int:
    return ((int(hours) * 60 + int(minutes)) * 60 + int(seconds)) * 1000 + int(fraction.ljust(3, "0"))
