"""Names of systems: taken from paths, and recognised in other files."""

import re
import unicodedata
from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from pathlib import Path

from reportgen.inputs.files import STANDARD_INPUT
from reportgen.wording import quoted_list

_REFERENCE = re.compile(r"(?i:ref|reference)([-_. ]?([A-Z]|\d+)|[-_. ][a-z])?|ref[a-dp]")
# WMT calls a system 'newstest2016.uedin-nmt.4361.cs-en'.
_WMT_SET = re.compile(r"^[a-z-]*(test|dev)[a-z]*\d{4}\.")
_WMT_PAIR = re.compile(r"(^|\.)[a-z]{2,3}-[a-z]{2,3}(?=\.)|\.[a-z]{2,3}-[a-z]{2,3}$")
_WMT_SUBMISSION = re.compile(r"\.\d+$")


def is_reference_name(name: str) -> bool:
    return bool(_REFERENCE.fullmatch(name))


def printable(name: str) -> str:
    """File names may hold bytes that are no text, and macOS decomposes their accents."""
    # In an ASCII locale, Python hands over the bytes of a UTF-8 name as surrogates.
    with suppress(UnicodeError):
        name = name.encode(errors="surrogateescape").decode()
    return unicodedata.normalize("NFC", name.encode(errors="replace").decode())


def stem_of(path: Path) -> str:
    if path == STANDARD_INPUT or path == Path("/dev/stdin"):
        return "stdin"
    if path.parent.name == "fd" and path.name.isdigit():
        return "pipe"
    return printable(Path(re.sub(r"(?i)\.gz$", "", path.name)).stem)


def distinct_names(paths: Sequence[Path]) -> list[str]:
    """Each file's stem, with as much more of its path as tells it from the others."""
    stems = [stem_of(path) for path in paths]
    names = list(stems)
    for stem in (stem for stem, count in Counter(stems).items() if count > 1):
        group = [index for index, other in enumerate(stems) if other == stem]
        for index, name in zip(group, _told_apart([paths[index] for index in group], stem), strict=True):
            names[index] = printable(name)
    return names


def _told_apart(paths: Sequence[Path], stem: str) -> list[str]:
    folders = [path.absolute().parent.parts[1:] for path in paths]
    is_file = stem != "pipe"  # a pipe's own name is only a number
    attempts = [[path.name for path in paths]] if is_file else []
    attempts += [
        [f"{parts[-min(depth, len(parts))]}/{stem}" if parts else stem for parts in folders]
        for depth in range(1, max(map(len, folders)) + 1)
    ]
    if is_file:
        for depth in (1, 2):
            attempts.append(
                ["/".join([*parts[-depth:], path.name]) for parts, path in zip(folders, paths, strict=True)]
            )
    fallback = [f"{stem}-{number}" for number in range(1, len(paths) + 1)]
    return next((names for names in attempts if len(set(names)) == len(names)), fallback)


class SystemFinder:
    """Finds the run's system that another file means, and remembers the names that meant none."""

    def __init__(self, systems: Iterable[str], wmt_names: bool = False) -> None:
        self._systems = list(systems)
        self._found: dict[str, str | None] = {name: name for name in self._systems}
        self._forms: list[Callable[[str], str]] = [_folded, *([_without_set] if wmt_names else [])]
        self._wmt_names = wmt_names

    def find(self, name: str) -> str | None:
        if name not in self._found:
            self._found[name] = self._search(name)
        return self._found[name]

    def knows(self, name: str) -> bool:
        """Whether this is exactly a system's name."""
        return name in self._systems

    def notes(self, what: str) -> list[str]:
        unknown = [name for name, system in self._found.items() if system is None]
        if not unknown:
            return []
        return [f"Left out {what} of {quoted_list(unknown)}: the run has no such system."]

    def _search(self, name: str) -> str | None:
        for form in self._forms:
            if matches := [system for system in self._systems if form(system) == form(name)]:
                return matches[0] if len(matches) == 1 else None
        # Only one side may lack the submission number: two numbers are two systems.
        bare = _WMT_SUBMISSION.sub("", _without_set(name))
        matches = [system for system in self._systems if self._wmt_names and _without_set(system) == bare]
        return matches[0] if len(matches) == 1 else None


def _folded(name: str) -> str:
    return printable(name).strip().casefold().removesuffix(".txt")


def _without_set(name: str) -> str:
    return _WMT_PAIR.sub("", _WMT_SET.sub("", _folded(name)), count=1).strip(".")
