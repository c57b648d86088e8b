"""How options are declared, and the type check for their values from Python, the command line or TOML."""

import math
import numbers
import os
from collections.abc import Mapping
from dataclasses import dataclass, field, fields, replace
from enum import Enum, auto
from typing import Any, Self

from reportgen.exceptions import InputError, require_known

FilePath = str | os.PathLike[str]

_LONGEST_QUOTED_VALUE = 60


class Kind(Enum):
    SWITCH = auto()
    WHOLE_NUMBER = auto()
    NUMBER = auto()
    TEXT = auto()
    NAME_OR_PATH = auto()  # such as a spaCy pipeline: the name of a package, or a folder
    INPUT_PATH = auto()
    INPUT_PATHS = auto()  # may be repeated
    OUTPUT_PATH = auto()
    NAMES = auto()  # may be repeated, and may hold commas
    REPEATED = auto()  # may be repeated; `inputs.request` takes each value apart


@dataclass(frozen=True)
class Option:
    name: str  # the keyword in Python, and the key in reportgen.toml
    kind: Kind
    placeholder: str
    help: str
    group: str  # its heading in --help; each command names the groups that it takes
    default: Any = None
    choices: tuple[str, ...] = ()
    lowest: int = 0
    short_flag: str = ""
    # The report's Methods view records every option that was set, except those that cannot change a result.
    recorded: bool = True
    # True if it runs code or sends text away. The user is then told when a run folder's settings set it.
    announced: bool = False
    # False where the key in reportgen.toml belongs to another command's option of the same name.
    from_settings: bool = True

    @property
    def flag(self) -> str:
        return f"--{self.name.replace('_', '-')}"

    def checked(self, value: Any) -> Any:
        """Validates a value and converts it to its plain Python type. None gives the default."""
        if value is None:
            return self.default
        if self.kind is Kind.SWITCH:
            return self._switch(value)
        if self.kind is Kind.WHOLE_NUMBER:
            return self._whole_number(value)
        if self.kind is Kind.NUMBER:
            return self._number(value)
        if self.kind is Kind.NAMES:
            return self._names(value)
        if self.kind is Kind.TEXT:
            return self._text(value)
        if self.kind is Kind.INPUT_PATHS:
            return tuple(map(self._path, value if isinstance(value, list | tuple) else [value])) or None
        return self._path(value)

    def _switch(self, value: Any) -> bool:
        # numpy's booleans are neither bool nor Integral, and importing numpy here would slow --help.
        is_boolean = isinstance(value, numbers.Integral) or getattr(value, "shape", None) == ()
        if not is_boolean or value not in (False, True):
            raise self._wrong("true or false", value)
        return bool(value)

    def _whole_number(self, value: Any) -> int:
        if not isinstance(value, numbers.Integral) or isinstance(value, bool) or int(value) < self.lowest:
            raise self._wrong(f"a whole number of at least {self.lowest}", value)
        return int(value)

    def _number(self, value: Any) -> float:
        if not isinstance(value, numbers.Real) or isinstance(value, bool) or not self.lowest <= float(value) < math.inf:
            raise self._wrong(f"a number of at least {self.lowest}", value)
        return float(value)

    def _names(self, value: Any) -> tuple[str, ...]:
        lists = value if isinstance(value, list | tuple) else [value]
        return tuple(name.strip() for each in lists for name in self._text(each).split(",") if name.strip())

    def _text(self, value: Any) -> str:
        if not isinstance(value, str) or "\0" in value:
            raise self._wrong("text", value)
        if self.choices:
            require_known(f"{self.flag} value", value, self.choices)
        return str(value)

    def _path(self, value: Any) -> str:
        path = os.fspath(value) if isinstance(value, os.PathLike) else value
        if not isinstance(path, str) or "\0" in path:
            raise self._wrong("a name or a path" if self.kind is Kind.NAME_OR_PATH else "a path", value)
        return path

    def _wrong(self, expected: str, value: Any) -> InputError:
        return InputError(f"{self.flag} must be {expected}, not {repr(value)[:_LONGEST_QUOTED_VALUE]}.")


def option(group: str, kind: Kind, placeholder: str, description: str, **details: Any) -> Any:
    """Declares a field of an `OptionSet`. `details` are further fields of `Option`; the first choice is the default."""
    declared = Option("", kind, placeholder, description, group, **details)
    if declared.choices:
        declared = replace(declared, default=declared.choices[0])
    return field(default=declared.default, metadata={"option": declared})


def switch(group: str, description: str, **details: Any) -> Any:
    return option(group, Kind.SWITCH, "", description, default=False, **details)


@dataclass(frozen=True)
class OptionSet:
    """A dataclass whose fields are declared with `option` and `switch`. Making one checks every value."""

    def __post_init__(self) -> None:
        for name, declared in self.declared().items():
            object.__setattr__(self, name, declared.checked(getattr(self, name)))

    @classmethod
    def declared(cls) -> dict[str, Option]:
        return {each.name: replace(each.metadata["option"], name=each.name) for each in fields(cls)}

    @classmethod
    def picked_from(cls, values: Mapping[str, Any]) -> dict[str, Any]:
        """The entries of `values` that are options of this set and are not None."""
        declared = cls.declared()
        return {name: value for name, value in values.items() if name in declared and value is not None}

    @classmethod
    def settled(cls, given: Mapping[str, Any], settings: Mapping[str, Any]) -> Self:
        """Builds the options from the `given` values, then a run's `settings`, then the defaults."""
        for name in given:
            require_known("option", name, cls.declared())
        declared = cls.declared()
        stored = {name: value for name, value in cls.picked_from(settings).items() if declared[name].from_settings}
        return cls(**(stored | cls.picked_from(given)))

    def changed(self) -> list[tuple[Option, Any]]:
        """The options that are not at their default, with their values."""
        values = [(declared, getattr(self, name)) for name, declared in self.declared().items()]
        return [(declared, value) for declared, value in values if value != declared.default]
