"""Numbers in table cells: parsing scores, and showing numbers and dates as an English spreadsheet does."""

import datetime
import math
import re
from collections import defaultdict
from collections.abc import Sequence
from decimal import ROUND_HALF_UP, Decimal

from reportgen.exceptions import InputError

_NUMBER = re.compile(r"[-+−]?([0-9]+([.,][0-9]*)?|[.,][0-9]+)([eE][-+]?[0-9]+)?")
_THOUSANDS = re.compile(r"[.,]000\s*$")
_UNRATED = frozenset({"", "-", "–", "—", "na", "n/a", "#n/a", "nan", "none", "null"})

# Formats that a workbook does not spell out. 14 and 22 follow the reader's country, so they are left out.
BUILT_IN_FORMATS = {
    "1": "0", "2": "0.00", "3": "#,##0", "4": "#,##0.00", "9": "0%", "10": "0.00%", "15": "d-mmm-yy", "16": "d-mmm",
    "17": "mmm-yy", "18": "h:mm AM/PM", "19": "h:mm:ss AM/PM", "20": "h:mm", "21": "h:mm:ss", "45": "mm:ss",
    "46": "[h]:mm:ss",
}  # fmt: skip

_TOKEN = re.compile(r'"[^"]*"|\\.|[_*].|\[[^\[\]]*\]|AM/PM|y+|m+|d+|h+|s+|[0#][0#,]*(?:\.[0#]+)?|.', re.I | re.DOTALL)
_CURRENCY = re.compile(r"\[\$([^\]-]*)")
# A spreadsheet's date fields -> Babel's.
_DATE_FIELDS = {
    "yyyy": "y", "yy": "yy", "mmmm": "MMMM", "mmm": "MMM", "mm": "MM", "m": "M", "dddd": "EEEE", "ddd": "EEE",
    "dd": "dd", "d": "d",
}  # fmt: skip
# A spreadsheet keeps no more digits than this.
_DIGITS = 15
_MOST_DECIMALS = 10
_LONGEST_FORMAT = 100


def is_number(cell: str) -> bool:
    return bool(_NUMBER.fullmatch(cell.strip()))


def is_unrated(cell: str) -> bool:
    return cell.strip().lower() in _UNRATED


def whole_number(cell: str) -> int | None:
    """The cell as an integer, or None. Accepts 7.0, as spreadsheets write it, but not the ambiguous 1.000."""
    if not is_number(cell) or _THOUSANDS.search(cell):
        return None
    value = _value(cell)
    return int(value) if value.is_integer() else None


def _value(number: str) -> float:
    return float(number.strip().replace("−", "-").replace(",", "."))


class ScoreParser:
    """Reads the scores of one file, which may use a decimal point or a decimal comma but not both."""

    def __init__(self) -> None:
        self._mark = ""

    def __call__(self, cell: str, place: str) -> float:
        if is_unrated(cell):
            return math.nan
        score = _value(cell) if is_number(cell) else math.inf
        if math.isinf(score):
            raise InputError(f"{place}: '{cell[:40]}' is not a score. Write a plain number, or nothing if unrated.")
        mark = "," if "," in cell else "." if "." in cell else ""
        self._mark = self._mark or mark
        if mark and mark != self._mark:
            raise InputError(
                f"{place}: '{cell}' has '{mark}' where earlier scores have '{self._mark}'. "
                "Use one decimal mark and no thousands separator."
            )
        return score


def mean_of_rated(scores: Sequence[float]) -> float:
    """The mean of the scores that are not NaN, or NaN if there are none."""
    rated = [score for score in scores if not math.isnan(score)]
    return sum(rated) / len(rated) if rated else math.nan


class Ratings:
    """Collects the scores of one file by system and segment. Several scores of one output are averaged."""

    def __init__(self) -> None:
        self._parse = ScoreParser()
        self._scores: dict[str, dict[int, list[float]]] = defaultdict(lambda: defaultdict(list))

    def add(self, system: str, segment: int, cell: str, place: str) -> None:
        self._scores[system][segment].append(self._parse(cell, place))

    def means(self, segment_count: int) -> dict[str, list[float]]:
        """System -> its mean score for each segment, NaN where unrated."""
        return {
            system: [mean_of_rated(own.get(segment, ())) for segment in range(segment_count)]
            for system, own in self._scores.items()
        }


def as_shown(value: object, number_format: str) -> str | None:
    """A value under a cell's number format. None for the general format, and for rare ones such as fractions."""
    if isinstance(value, bool) or number_format.lower() in ("general", "@") or len(number_format) > _LONGEST_FORMAT:
        return None
    sections = number_format.split(";")
    if isinstance(value, int | float):
        if value < 0 and len(sections) > 1:  # the second section brings its own sign or brackets
            return _shown_number(-value, _TOKEN.findall(sections[1]))
        return _shown_number(value, _TOKEN.findall(sections[0]))
    if isinstance(value, datetime.date | datetime.time | datetime.timedelta):
        return _shown_date_or_time(value, _TOKEN.findall(sections[0]))
    return None


def _literal(token: str) -> str:
    """The text that a literal token of a format shows. Padding and colours show none."""
    if currency := _CURRENCY.match(token):
        return currency[1]
    if len(token) > 1 and token[0] in "_*[":
        return ""
    return token[1:-1] if token[0] == '"' else token.removeprefix("\\")


def _shown_number(value: float, tokens: list[str]) -> str | None:
    patterns = [token for token in tokens if token[0] in "0#"]
    if len(patterns) != 1 or patterns[0].endswith(",") or "?" in tokens or not abs(value) < 10**_DIGITS:
        return None
    whole_pattern, _, decimals = patterns[0].partition(".")
    if len(decimals) > _MOST_DECIMALS:
        return None
    exact = Decimal(f"{abs(value):.{_DIGITS}g}") * (100 if "%" in tokens else 1)
    rounded = exact.quantize(Decimal(10) ** -len(decimals), ROUND_HALF_UP)
    whole, _, fraction = f"{rounded:{',' if ',' in whole_pattern else ''}f}".partition(".")
    whole = whole.lstrip("0").rjust(whole_pattern.count("0"), "0")
    fraction = fraction.rstrip("0").ljust(decimals.count("0"), "0")
    digits = f"{whole}.{fraction}" if decimals else whole
    text = "".join(digits if token in patterns else _literal(token) for token in tokens).strip()
    return f"-{text}" if value < 0 and rounded else text


def _shown_date_or_time(value: datetime.date | datetime.time | datetime.timedelta, tokens: list[str]) -> str | None:
    from babel.dates import format_date

    if isinstance(value, datetime.timedelta):
        seconds = round(value.total_seconds())
    else:
        seconds = sum(getattr(value, unit, 0) * size for unit, size in (("hour", 3600), ("minute", 60), ("second", 1)))
    hours, minutes = divmod(seconds // 60, 60)
    fields = [token.lower().strip("[]") for token in tokens]
    hour = (hours % 12 or 12) if "am/pm" in fields else hours
    times = {"h": hour, "m": minutes, "s": seconds % 60}

    parts = []
    for place, (token, name) in enumerate(zip(tokens, fields, strict=True)):
        if name == "am/pm":
            parts.append("AM" if hours % 24 < 12 else "PM")
        elif name in ("h", "hh", "s", "ss") or (name in ("m", "mm") and _means_minutes(fields, place)):
            parts.append(f"{times[name[0]]:0{len(name)}}")
        elif name in _DATE_FIELDS and isinstance(value, datetime.date):
            parts.append(format_date(value, _DATE_FIELDS[name], locale="en"))
        elif token[0].lower() in "ymdhs0#":
            return None
        else:
            parts.append(_literal(token))
    return "".join(parts).strip()


def _means_minutes(fields: list[str], place: int) -> bool:
    """True if the 'm' at `place` follows hours or precedes seconds. Otherwise it is the month."""
    before = [name for name in fields[:place] if re.fullmatch("[ymdhs]+", name)]
    after = [name for name in fields[place + 1 :] if re.fullmatch("[ymdhs]+", name)]
    return bool(before and before[-1][0] == "h") or bool(after and after[0][0] == "s")
