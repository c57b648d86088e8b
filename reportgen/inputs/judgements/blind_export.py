"""The file that the report's Judge view exports. docs/judging.md describes it."""

import re
from pathlib import Path
from typing import Any, NamedTuple

from reportgen.exceptions import InputError
from reportgen.inputs.files.folders import entries_of
from reportgen.inputs.files.reading import InputFile
from reportgen.inputs.files.stamped import format_name, parse_stamped
from reportgen.run.judgements import EXPORT_KIND, EXPORT_VERSION

CURE = "Export it again from the report's Judge view."

_VOTES = {"first": 1, "tie": 0, "second": -1}
_ANY_STAMP = re.compile(rb'"format"\s*:\s*"reportgen ')
# So that an export whose stamp is damaged is refused as one, and is not overlooked.
_TELLING_KEYS = (b'"pairs"', b'"judge"', b'"revision"', b'"fingerprint"')
# An export opens with its stamp, so this much of a file in a run folder tells whether it is one.
_OPENING_BYTES = 4096


class JudgedOutput(NamedTuple):
    fingerprint: str
    name: str  # of its system, in the report where it was judged


class Sheet(NamedTuple):
    """One person's judgements of two systems, as they stood at one export."""

    origin: str
    judge: str
    revision: int  # grows with every answer and every undo
    first: JudgedOutput  # the one with the lower fingerprint
    second: JudgedOutput
    votes: dict[int, int]  # segment, from 0 -> 1 for the first, -1 for the second, 0 for a tie


def is_meant_as_export(file: InputFile) -> bool:
    """Also true of reportgen's other files, so that a review sheet is refused as what it is."""
    content = _as_ascii(file.data)
    return bool(_ANY_STAMP.search(content)) or _looks_exported(content)


def exports_in(folder: Path) -> list[Path]:
    """Known by their content, since browsers number them and people rename them."""
    candidates = [path for path in entries_of(folder) if path.suffix.lower() == ".json" and path.is_file()]
    return [path for path in candidates if _looks_exported(_as_ascii(_opening(path)))]


def _opening(path: Path) -> bytes:
    try:
        with path.open("rb") as stream:
            return stream.read(_OPENING_BYTES)
    except OSError:
        return b""  # it may be anybody's file, and no reason to refuse the run


def _as_ascii(data: bytes) -> bytes:
    """Without their zero bytes, keys read the same in UTF-16 and UTF-32."""
    return data.replace(b"\0", b"")


def _looks_exported(content: bytes) -> bool:
    return f'"{format_name(EXPORT_KIND)}"'.encode() in content or all(key in content for key in _TELLING_KEYS)


def read_sheets(file: InputFile) -> list[Sheet]:
    with parse_stamped("\n".join(file.lines), file, EXPORT_KIND, EXPORT_VERSION, CURE) as content:
        sheets = [_sheet(str(file), pair, f"pair {number}") for number, pair in enumerate(content["pairs"], 1)]
    if not sheets:
        raise InputError(f"{file} has no judgements. {CURE}")
    return sheets


def _sheet(origin: str, pair: dict[str, Any], place: str) -> Sheet:
    first, second = (
        JudgedOutput(_field(pair[side], "fingerprint", str, place), _field(pair[side], "name", str, place))
        for side in ("first", "second")
    )
    if first.fingerprint == second.fingerprint:
        raise ValueError(f"{place} compares an output with itself")
    votes = _votes(_field(pair, "judgements", list, place), place)
    if first.fingerprint > second.fingerprint:
        first, second, votes = second, first, {segment: -vote for segment, vote in votes.items()}
    return Sheet(origin, _field(pair, "judge", str, place), _field(pair, "revision", int, place), first, second, votes)


def _votes(judgements: list[Any], pair_place: str) -> dict[int, int]:
    votes: dict[int, int] = {}
    for number, judgement in enumerate(judgements, 1):
        place = f"{pair_place}, judgement {number}"
        segment, winner = _field(judgement, "segment", int, place), _field(judgement, "winner", str, place)
        if segment < 1:
            raise ValueError(f"{place}: segments count from 1")
        if winner not in _VOTES:
            raise ValueError(f"{place}: the winner is {winner[:40]!r}, and not 'first', 'second' or 'tie'")
        if votes.setdefault(segment - 1, _VOTES[winner]) != _VOTES[winner]:
            raise ValueError(f"{place}: segment {segment} has another answer already")
    return votes


def _field(record: Any, key: str, kind: type, place: str) -> Any:
    # The exact type, since JSON's true would pass as a whole number.
    if not isinstance(record, dict) or type(record.get(key)) is not kind:
        expected = {str: "text", int: "a whole number", list: "a list"}[kind]
        raise ValueError(f"{place}: '{key}' is missing, or is not {expected}")
    return record[key]
