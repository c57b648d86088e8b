"""What a catalogue's path says: its language, and the name that it has in every language."""

import re
from collections.abc import Iterator, Sequence
from functools import cache
from pathlib import PurePath
from typing import NamedTuple

# Android and Java still use these codes, which CLDR has dropped.
_FORMER_CODES = frozenset({"iw", "in", "ji", "tl"})
_TAG = re.compile(
    r"([a-z]{2,3})([-_][A-Z][a-z]{3}|[-_](?:han[st]|latn|cyrl))?([-_](?:[A-Za-z]{2}|[0-9]{3}))?(@[a-z]+)?"
)
_ANDROID_FOLDER = re.compile(r"values-(?:b\+(?P<tag>.+)|(?P<language>[a-z]{2,3})(?:-r(?P<region>[A-Z]{2}))?)")
_FOLDERS_OF_THE_SOURCE = ("values", "Base.lproj")


class Place(NamedTuple):
    language: str  # blank if the path names none
    catalogue: str  # the path without its language and extension
    is_certain: bool = False  # the program finds the file by this language, whatever the file declares


def place_of(parts: Sequence[str], prefers_file_name: bool) -> Place | None:
    """`parts` start with the folder that was given, or a blank. None for a variant of Android's, such as values-night.

    `prefers_file_name` settles a path such as it/de.json, which may be a catalogue "de" in Italian.
    """
    *folders, name = parts
    stem = PurePath(name.removesuffix(".gz")).stem

    def without_folder(index: int, language: str, is_certain: bool = False) -> Place:
        rest = [folder for place, folder in enumerate(folders) if place not in (0, index)]
        return Place(language, "/".join([*rest, stem]), is_certain)

    last = len(folders) - 1
    parent = folders[last]
    if parent in _FOLDERS_OF_THE_SOURCE:
        return without_folder(last, "", is_certain=True)
    if parent.startswith("values-") or parent.endswith(".lproj"):
        language = _android_language(parent) or language_tag(parent.removesuffix(".lproj"))
        return without_folder(last, language, is_certain=True) if language else None
    if parent == "LC_MESSAGES" and last and (language := language_tag(folders[last - 1])):
        return without_folder(last - 1, language, is_certain=True)

    by_name = [Place(language, "/".join([*folders[1:], rest])) for rest, language in _endings(stem)][:1]
    by_folder = [without_folder(index, tag) for index in range(last, -1, -1) if (tag := language_tag(folders[index]))]
    order = [*by_name, *by_folder] if prefers_file_name else [*by_folder, *by_name]
    return next(iter(order), without_folder(0, ""))


def language_in_name(name: str) -> str:
    """The language that a file's name ends with, or blank."""
    return next((language for _, language in _endings(PurePath(name.removesuffix(".gz")).stem)), "")


def _endings(stem: str) -> Iterator[tuple[str, str]]:
    """Each way to cut a name such as messages_pt_BR into its start and a language, the longest language first."""
    for start in [0, *(separator.end() for separator in re.finditer("[._-]", stem))]:
        if language := language_tag(stem[start:]):
            yield stem[: max(start - 1, 0)], language


def _android_language(folder: str) -> str:
    if not (match := _ANDROID_FOLDER.fullmatch(folder)):
        return ""
    parts = match["tag"].split("+") if match["tag"] else filter(None, [match["language"], match["region"]])
    return language_tag("-".join(parts))


def language_tag(text: str) -> str:
    """'pt_BR' and 'pt-br' become 'pt-BR'. Blank for what is no locale's name, such as 'app' or 'my_de'."""
    match = _TAG.fullmatch(text)
    if not match or not (match[1] in _locales() or match[1] in _FORMER_CODES):
        return ""
    language, (script, region) = match[1], ((part or "")[1:] for part in match.group(2, 3))
    if region.islower() and not any(
        f"{language}{own}_{region.upper()}" in _locales() for own in ("", "_Hans", "_Hant")
    ):
        return ""
    return "-".join(filter(None, [language, script.title(), region.upper()])) + (match[4] or "")


@cache
def _locales() -> frozenset[str]:
    from babel.localedata import locale_identifiers

    return frozenset(locale_identifiers())
