"""Names systems after their files."""

import re
import unicodedata
from collections import Counter
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path

from reportgen.inputs.files import STANDARD_INPUT

_REFERENCE = re.compile(r"(?i:ref|reference)([-_. ]?([A-Z]|\d+)|[-_. ][a-z])?|ref[a-dp]")


def is_reference_name(name: str) -> bool:
    """True for a system name that means a reference, such as 'ref', 'refA' or 'reference.2'."""
    return bool(_REFERENCE.fullmatch(name))


def printable(name: str) -> str:
    """A file name as valid text in NFC. It may hold undecodable bytes, and macOS decomposes its accents."""
    # In an ASCII locale, Python hands over the bytes of a UTF-8 name as surrogates.
    with suppress(UnicodeError):
        name = name.encode(errors="surrogateescape").decode()
    return unicodedata.normalize("NFC", name.encode(errors="replace").decode())


def stem_of(path: Path) -> str:
    """A file's name without its extension and .gz; 'stdin' or 'pipe' for those."""
    if path == STANDARD_INPUT or path == Path("/dev/stdin"):
        return "stdin"
    if path.parent.name == "fd" and path.name.isdigit():
        return "pipe"
    return printable(Path(re.sub(r"(?i)\.gz$", "", path.name)).stem)


def distinct_names(paths: Sequence[Path]) -> list[str]:
    """Each file's stem, with as much more of its path as is needed to tell it from the others."""
    stems = [stem_of(path) for path in paths]
    names = list(stems)
    for stem in (stem for stem, count in Counter(stems).items() if count > 1):
        group = [index for index, other in enumerate(stems) if other == stem]
        for index, name in zip(group, _told_apart([paths[index] for index in group], stem), strict=True):
            names[index] = printable(name)
    return names


def folder_names(folders: Sequence[Path]) -> list[str]:
    """Each folder's name, or that of the nearest folder above that tells them apart, as for old/res and new/res."""
    parts = [folder.resolve().parts for folder in folders]
    levels = ([printable(name) for name in names] for names in zip(*map(reversed, parts), strict=False))
    return next(
        (names for names in levels if len(set(names)) == len(names)), [printable(str(each)) for each in folders]
    )


def _told_apart(paths: Sequence[Path], stem: str) -> list[str]:
    """Distinct names for files of one stem: by extension, else by a folder, else by both, else by a number."""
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
