"""Small helpers for words: counts and lists in English, and comparing without case."""

from collections.abc import Sequence

_MOST_QUOTED_NAMES = 8
_MOST_NAMES_IN_PROSE = 4


def counted(count: int, noun: str) -> str:
    """'1 line', '2,445 lines'."""
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def quoted_list(names: Sequence[str]) -> str:
    """Names in single quotes, for warnings. --anonymize finds a system's name there by its quotes."""
    shown = ", ".join(f"'{name}'" for name in names[:_MOST_QUOTED_NAMES])
    left_out = len(names) - _MOST_QUOTED_NAMES
    return f"{shown} and {left_out:,} more" if left_out > 0 else shown


def prose_list(names: Sequence[str]) -> str:
    """'a, b and c', or 'a, b, c and 5 more'."""
    shown = list(names)
    if len(names) > _MOST_NAMES_IN_PROSE:
        shown = shown[: _MOST_NAMES_IN_PROSE - 1]
        shown.append(f"{len(names) - len(shown)} more")
    return shown[0] if len(shown) == 1 else f"{', '.join(shown[:-1])} and {shown[-1]}"


def absence_note(system: str, absent: int, total: int) -> str:
    return f"'{system}' lacks {counted(absent, 'segment')} of {total:,}, scored as blank output."


def caseless(text: str) -> str:
    """The text without case, for finding a word in any language. Turkish ı and İ count as i."""
    return text.lower() if text.isascii() else text.replace("İ", "i").casefold().replace("ı", "i")
