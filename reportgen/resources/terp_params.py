"""TERp's costs and switches, and the original program's parameter files."""

import math
import re
from dataclasses import dataclass, replace
from typing import Any

from reportgen.exceptions import InputError
from reportgen.inputs.files import read_lines
from reportgen.options.declaration import FilePath

SHIFT_CONSTRAINTS = ("relax", "relax_nophrase", "exact", "noshift")
FORMAT_VERSION = 1


@dataclass(frozen=True)
class TerpParams:
    """TERp's edit costs and switches. The defaults are TERp-A's, unrounded."""

    insertion: float = 0.2588527567630183
    deletion: float = 1.4269364675533365
    substitution: float = 1.5565478292505814
    stem: float = 0.0
    synonym: float = 0.0
    shift: float = 0.5620538767397316
    match: float = 0.0
    phrase_weights: tuple[float, ...] = (
        -0.2306579294476191,
        -0.1469465037633749,
        -0.07843705907022736,
        0.17708577297831574,
    )
    use_stems: bool = True
    use_synonyms: bool = True
    cap: bool = True
    shift_constraint: str = "relax"
    shift_distance: int = 50


_FIELDS = {
    "Default Insertion Cost (float)": "insertion",
    "Default Deletion Cost (float)": "deletion",
    "Default Substitution Cost (float)": "substitution",
    "Default Stem Cost (float)": "stem",
    "Default Synonym Cost (float)": "synonym",
    "Default Shift Cost (float)": "shift",
    "Default Match Cost (float)": "match",
    "Adjust Phrase Table Params (float list)": "phrase_weights",
    "Use Porter Stemming (boolean)": "use_stems",
    "Use WordNet Synonymy (boolean)": "use_synonyms",
    "Cap Maximum TER (boolean)": "cap",
    "Shift Constraint (string)": "shift_constraint",
    "Shift Distance (integer)": "shift_distance",
}
_VERSION_NAME = "Reportgen Format (integer)"
# TERp's settings that are options of reportgen instead. A file that sets one gets a warning.
_OPTIONS = {
    "Case Sensitive": "--case-sensitive",
    "Phrase Database": "--paraphrases",
    "Shift Stop Word List": "--stop-words",
    "WordNet Database Directory": "--synonyms",
    "Normalize": "--tokenize",
}
_LINE = re.compile(r"([^:()]+?)\s*(?:\([a-z ]+\))?\s*:(.*)")


def read_terp_params(path: FilePath) -> tuple[TerpParams, list[str]]:
    """The parameters, with TERp-A's for those not set, and a warning about settings that have no effect."""
    fields = {name.partition(" (")[0].lower(): field for name, field in _FIELDS.items()}
    options = {name.lower(): f"'{name}' (use {option})" for name, option in _OPTIONS.items()}
    values: dict[str, Any] = {}
    passed_over = []
    for number, line in enumerate(map(str.strip, read_lines(path)), 1):
        if not line or line.startswith("#"):
            continue
        match = _LINE.fullmatch(line)
        if not match:
            raise InputError(
                f"{path}, line {number}: expected 'Name (type) : value'. Mend the line, or start it with #."
            )
        name, value = match[1].lower(), match[2].strip()
        if name == _VERSION_NAME.partition(" (")[0].lower() and value != str(FORMAT_VERSION):
            raise InputError(
                f"{path}, line {number}: this file is from a newer version of reportgen. Upgrade to read it."
            )
        if name in fields and value:
            try:
                values[fields[name]] = _parse(fields[name], value)
            except ValueError as error:
                raise InputError(f"{path}, line {number}: '{match[1]}' must be {error}, not '{value}'.") from None
        elif name in options and value.lower() not in ("", "false"):
            passed_over.append(options[name])
    if not values:
        raise InputError(f"{path} sets no TERp cost. Give a file with lines like 'Default Shift Cost (float) : 0.5'.")
    notes = [f"The TERp parameter file's {', '.join(passed_over)} had no effect."] if passed_over else []
    return replace(TerpParams(), **values), notes


def _parse(field: str, value: str) -> Any:
    """Converts a value to its field's type. Raises ValueError with a description of what was expected."""
    default = getattr(TerpParams, field)
    if isinstance(default, bool):
        if value.lower() not in ("true", "false"):
            raise ValueError("true or false")
        return value.lower() == "true"
    if isinstance(default, str):
        if value.lower() not in SHIFT_CONSTRAINTS:
            raise ValueError(f"one of {', '.join(SHIFT_CONSTRAINTS)}")
        return value.lower()
    if isinstance(default, tuple):
        weights = tuple(map(_number, value.strip("[]").replace(", ", " ").split()))
        if len(weights) != len(default) or not all(abs(weight) <= 1e6 for weight in weights):
            raise ValueError("four numbers")
        return weights
    if not 0 <= _number(value) <= 1e6:
        raise ValueError("a number from 0 to a million, with a decimal point")
    return type(default)(_number(value))


def _number(text: str) -> float:
    try:
        return float(text)
    except ValueError:
        return math.nan


def format_terp_params(params: TerpParams) -> str:
    def text(value: Any) -> str:
        return " ".join(map(repr, value)) if isinstance(value, tuple) else str(value).lower()

    settings = {_VERSION_NAME: FORMAT_VERSION} | {name: getattr(params, field) for name, field in _FIELDS.items()}
    return "".join(f"{name:<41}: {text(value)}\n" for name, value in settings.items())
