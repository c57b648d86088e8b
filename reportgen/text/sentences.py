"""Where a segment's sentences begin and end, and how long a text is in a measure that holds across scripts."""

from collections.abc import Sequence
from functools import cache

import numpy as np
import regex

from reportgen.compute.arrays import Array

# The first and last code point of a script, and how many Latin letters one of its characters stands for. Hebrew and
# Arabic leave out their vowels.
_LETTERS_PER_CHARACTER = (
    (0x05D0, 0x05EA, 1.3),  # Hebrew
    (0x0621, 0x064A, 1.2),  # Arabic
    (0x1200, 0x137F, 1.7),  # Ethiopic
    (0x3041, 0x30FF, 1.5),  # kana
    (0x3400, 0x9FFF, 3.2),  # Han
    (0xAC00, 0xD7A3, 2.4),  # Hangul
)
_LAST_BASIC_CHARACTER = 0xFFFF

_CLOSING = r"""["'”“’»«)\]」』）]*+"""
# A full stop after an initial, a short capitalised word or a number is taken for that of "J.", "Mrs." or "3. Mai".
_END = regex.compile(
    rf"[。！？]++{_CLOSING}\s*+"
    rf"|(?:[!?؟।۔։።…]|\.(?<!(?:\b\p{{L}}|\b\p{{Lu}}\p{{Ll}}{{1,2}}|\b\d\d?)\.)){_CLOSING}\s++(?!\p{{Ll}})"
)
_HAS_LETTER = regex.compile(r"\p{L}")
# Thai and Lao end a sentence with a space.
_STOP = regex.compile(rf"[。！？]|[.!?؟।۔։።…]{_CLOSING}\s|[\p{{Thai}}\p{{Lao}}] |[។။\n]")
_LAST_STOP = regex.compile(r"[.!?。！？؟।۔։።…។။\p{Thai}\p{Lao}]")
_LONGEST_ENDING = 4  # a stop, and the quotation marks or brackets after it


def sentence_spans(text: str) -> list[tuple[int, int]]:
    """The start and end of each sentence that has a letter."""
    ends = [*(found.end() for found in _END.finditer(text)), len(text)]
    spans = zip([0, *ends], ends, strict=False)
    return [
        (start, start + len(text[start:end].rstrip())) for start, end in spans if _HAS_LETTER.search(text, start, end)
    ]


def count_stops(text: str) -> int:
    """How many places inside the text may be the end of a sentence, abbreviations included."""
    return len(_STOP.findall(text.rstrip()[:-1]))


def is_finished(text: str) -> bool:
    """Whether it ends as a sentence does."""
    return bool(_LAST_STOP.search(text.rstrip()[-_LONGEST_ENDING:]))


def length_in_letters(text: str) -> float:
    return float(lengths_in_letters([text])[0])


def lengths_in_letters(texts: Sequence[str]) -> Array:
    """Lengths by which a text and its translation are about equally long, whatever their scripts."""
    stripped = [text.strip() for text in texts]
    codes = np.frombuffer("".join(stripped).encode("utf-32-le", "surrogatepass"), np.uint32)
    # In tenths, so that a length is exact and does not depend on the texts before it.
    totals = np.concatenate([[0], np.cumsum(_tenths()[np.minimum(codes, _LAST_BASIC_CHARACTER)], dtype=np.int64)])
    return np.diff(totals[np.cumsum([0, *map(len, stripped)])]) / 10


@cache
def _tenths() -> Array:
    tenths = np.full(_LAST_BASIC_CHARACTER + 1, 10, np.uint8)
    for first, last, letters in _LETTERS_PER_CHARACTER:
        tenths[first : last + 1] = round(10 * letters)
    return tenths
