"""Words that differ only in a closing number, such as @user4 and @user5. A fault in them is one fault."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from reportgen.align.pairs import Pairs

# Shorter stems, such as the "v" of "v2", also end many other words.
_SHORTEST_STEM = 3
_NUMBERED = re.compile(rf"([@#]?[^\W\d]{{{_SHORTEST_STEM},}})[0-9]+")


class Series(NamedTuple):
    stem: str
    segment_count: int

    @property
    def pattern(self) -> str:
        """A regular expression that means the same in Python and in the page's search."""
        return f"{self.stem}[0-9]"


def stem_of(words: Sequence[str]) -> str:
    """The stem that all the words share before a closing number, or blank."""
    stems = {match[1] if (match := _NUMBERED.fullmatch(word)) else "" for word in words}
    return stems.pop() if len(stems) == 1 else ""


def faulty_series(stem: str, pairs: Pairs, system: int) -> Series | None:
    """The series, if the system writes the stem with several numbers and never where the reference has it."""
    pattern = re.compile(f"{stem}[0-9]+", re.IGNORECASE)
    outputs = [output for output in pairs.corpus.texts.output_of[system] if pattern.search(pairs.hyp_text(output))]
    written = {word.lower() for output in outputs for word in pattern.findall(pairs.hyp_text(output))}
    if len(written) < 2 or any(pattern.search(pairs.ref_text(output)) for output in outputs):
        return None
    return Series(stem, len(outputs))
