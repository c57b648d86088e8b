"""The inline codes of localisation files: formatting and placeholders, which a translation must keep."""

from typing import Literal, NamedTuple


class InlineCode(NamedTuple):
    """A placeholder, or the start or end of some formatting."""

    id: str  # blank where the format has no ids; such codes are compared by `shown`
    shown: str = ""  # what it stands for, such as <b> or {0}, where the file tells
    edge: Literal["", "start", "end"] = ""
    pair: str = ""  # what a start and its end have in common


# The codes of one text, in order.
Codes = tuple[InlineCode, ...]


class SegmentCodes(NamedTuple):
    """An output's codes, with those of the source and references. Texts in a format without codes are left out."""

    output: Codes
    source: Codes | None
    references: tuple[Codes, ...]
