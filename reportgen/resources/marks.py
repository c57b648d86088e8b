"""Reads marks.jsonl: a reviewer's decisions, each a row of the table `problems` with the texts that it was made on."""

import json
import re
from typing import Any, NamedTuple

from reportgen.exceptions import InputError
from reportgen.inputs.files import read_file
from reportgen.options.declaration import FilePath
from reportgen.wording import quoted_list

VERSION = 1
CONFIRMED, DISMISSED, ADDED = DECISIONS = ("confirmed", "dismissed", "added")
SEVERITIES = ("minor", "major", "critical")

_MQM_WEIGHTS = {"minor": 1.0, "major": 5.0, "critical": 25.0}
_SEVERITY_OF_GRAVITY = dict(zip(("minor", "serious", "grave"), SEVERITIES, strict=True))
_SIDES = ("hyp", "ref", "src")
_CONFLICT_MARKERS = ("<<<<<<<", "=======", ">>>>>>>", "|||||||")
_CURE = "Mend or remove the line, or export the marks again."


class Mark(NamedTuple):
    line: int  # in its file, from 1
    text: str  # the line as it was written
    decision: str
    # Where it was made. None where the line does not say.
    system: str | None
    lang: str | None
    segment: int | None  # from 1
    key: str | None
    hyp: str
    src: str | None
    ref: str | None
    # The problem.
    check: str
    has_place: bool  # without the field `start`, it is about every problem of its check in the output
    side: str
    start: int | None
    end: int | None
    detail: str
    category: str
    severity: str


def severity_weights(given: str | None) -> dict[str, float]:
    """The points for an error of each severity: MQM's, except for those in a list such as 'major=10,critical=50'."""
    weights = dict(_MQM_WEIGHTS)
    for item in filter(str.strip, (given or "").split(",")):
        severity, _, points = (part.strip() for part in item.partition("="))
        if severity not in weights or not re.fullmatch(r"[0-9]{1,6}(\.[0-9]+)?", points):
            raise InputError(f"--weights cannot read '{item.strip()}'. Write it as in minor=1,major=5,critical=25.")
        weights[severity] = float(points)
    return weights


def read_marks(path: FilePath) -> list[Mark]:
    file, marks = read_file(path, takes_encoding=False), []
    for number, line in enumerate(file.lines, 1):
        if line.startswith(_CONFLICT_MARKERS):
            raise file.error_at(number, "git left a conflict here. Keep the marks of both sides, without this line.")
        if not line.strip():
            continue
        try:
            marks.append(_mark(number, line.strip()))
        except InputError as error:
            raise file.error_at(number, str(error)) from None
    return marks


def _mark(number: int, line: str) -> Mark:
    gaps: list[str] = []
    try:
        # Python writes a gap in a pandas table as NaN, which the page could not read.
        row = json.loads(line, parse_constant=gaps.append)
    except (ValueError, RecursionError):
        row = None
    if not isinstance(row, dict):
        raise InputError(f"expected a mark as one JSON object. {_CURE}")
    if (_number(row, "version") or VERSION) > VERSION:
        raise InputError("this mark is from a newer version of reportgen. Upgrade to read it.")
    decision, hyp = _choice(row, "mark", DECISIONS), _text(row, "hyp")
    if not decision:
        raise InputError(f"'mark' is missing. It is one of {quoted_list(DECISIONS)}. {_CURE}")
    if hyp is None:
        raise InputError(f"'hyp', the text of the output, is missing. {_CURE}")
    if decision != ADDED and not _text(row, "check"):
        raise InputError(f"'check' is missing, so nothing says which problem is {decision}. {_CURE}")
    gravity = _choice(row, "gravity", tuple(_SEVERITY_OF_GRAVITY))
    mark = Mark(
        line=number,
        text=json.dumps(row) if gaps else line,
        decision=decision,
        system=_text(row, "system"),
        lang=_text(row, "lang"),
        segment=_number(row, "segment"),
        key=_text(row, "key"),
        hyp=hyp,
        src=_text(row, "src"),
        ref=_text(row, "ref"),
        check=_text(row, "check") or "",
        has_place="start" in row,
        side=_choice(row, "side", _SIDES) or "hyp",
        start=_number(row, "start"),
        end=_number(row, "end"),
        detail=_text(row, "detail") or "",
        category=" ".join((_text(row, "category") or "").split()),
        severity=_choice(row, "severity", SEVERITIES) or _SEVERITY_OF_GRAVITY.get(gravity, ""),
    )
    _require_valid_place(mark)
    return mark


def _require_valid_place(mark: Mark) -> None:
    if mark.start is None and mark.end is None:
        return
    text = getattr(mark, mark.side)
    if mark.start is None or mark.end is None or mark.start > mark.end or (text is not None and mark.end > len(text)):
        raise InputError(f"'start' and 'end' must both lie in the text, in that order. {_CURE}")


def _text(row: dict[str, Any], name: str) -> str | None:
    value = row.get(name)
    if value is None:
        return None
    if not isinstance(value, str) or any("\ud800" <= character <= "\udfff" for character in value):
        raise InputError(f"'{name}' must be text. {_CURE}")
    return value


def _number(row: dict[str, Any], name: str) -> int | None:
    value = row.get(name)
    # pandas writes 7.0 in a column that has gaps.
    if isinstance(value, float) and value.is_integer():
        value = int(value)
    if value is None:
        return None
    if type(value) is not int or value < 0:
        raise InputError(f"'{name}' must be a whole number. {_CURE}")
    return value


def _choice(row: dict[str, Any], name: str, choices: tuple[str, ...]) -> str:
    value = (_text(row, name) or "").strip().lower()
    if value and value not in choices:
        raise InputError(f"'{name}' must be one of {quoted_list(choices)}. {_CURE}")
    return value
