"""Readers for a WordNet folder and for a LibreOffice (MyThes) thesaurus."""

import re
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path
from typing import TypedDict

from reportgen.exceptions import InputError
from reportgen.inputs.files import stream_lines

PARTS_OF_SPEECH = ("noun", "verb", "adj", "adv")

_NOTE = re.compile(r"\([^()]*\)")
_NOT_A_SYNONYM = re.compile(
    r"\((generic term|similar term|related term|antonym|Oberbegriff|Unterbegriff|Gegenteil|Antonym|antónimo|"
    r"pojęcie nadrzędne|pojęcie podrzędne|antonim|антоним)\)",
    re.IGNORECASE,
)


class WordNetPart(TypedDict):
    """WordNet's data for one part of speech. Lists are joined by spaces, which loads several times faster."""

    synsets: dict[str, str]  # single word -> the synsets that it shares with another single word
    bases: dict[str, str]  # irregular form -> its base forms


def read_wordnet(folder: Path) -> dict[str, WordNetPart]:
    if not (folder / "index.noun").exists() and (folder / "dict").is_dir():
        folder /= "dict"
    if not (folder / "index.noun").exists():
        raise InputError(f"{folder} has no index.noun. Give --synonyms a WordNet folder or a thesaurus .dat file.")
    return {
        part: {"synsets": _synsets(folder / f"index.{part}"), "bases": _bases(folder / f"{part}.exc")}
        for part in PARTS_OF_SPEECH
    }


def _synsets(path: Path) -> dict[str, str]:
    members: dict[str, list[str]] = defaultdict(list)
    for number, line in enumerate(stream_lines(path) if path.exists() else (), 1):
        fields = line.split()
        if line.startswith(" ") or not fields or "_" in fields[0]:  # the licence, and phrases
            continue
        if len(fields) < 7 or not fields[2].isdecimal():
            raise InputError(f"{path}, line {number}: not a WordNet index entry. Restore the file from WordNet.")
        for synset in fields[-int(fields[2]) :]:
            members[synset].append(fields[0])
    synsets: dict[str, list[str]] = {word: [] for words in members.values() for word in words}
    for number, words in enumerate(words for words in members.values() if len(words) > 1):
        for word in words:
            synsets[word].append(str(number))
    return {word: " ".join(synsets[word]) for word in sorted(synsets)}


def _bases(path: Path) -> dict[str, str]:
    bases: dict[str, list[str]] = defaultdict(list)
    for fields in map(str.split, stream_lines(path) if path.exists() else ()):
        if fields and "_" not in fields[0]:
            bases[fields[0]] += fields[1:]
    return {form: " ".join(words) for form, words in bases.items()}


def read_thesaurus(path: Path) -> Iterator[list[str]]:
    """Yields each group of single-word synonyms in a MyThes .dat file."""
    lines = stream_lines(path, _thesaurus_encoding(path))
    next(lines)
    headword = ""
    for line in lines:
        first, *terms = line.split("|")
        if len(terms) == 1 and terms[0].strip().isdecimal():
            headword = first
            continue
        words = [_NOTE.sub("", term).strip().lower() for term in [headword, *terms] if not _NOT_A_SYNONYM.search(term)]
        yield [word for word in words if word and " " not in word]


def _thesaurus_encoding(path: Path) -> str:
    declared = next(stream_lines(path, "latin-1"), "").removeprefix("ï»¿").strip()
    try:
        "a".encode(declared.removeprefix("microsoft-"))
    except (LookupError, ValueError):
        raise InputError(
            f"{path}, line 1: a LibreOffice thesaurus starts with the name of its encoding, such as UTF-8. "
            "Give --synonyms a thesaurus .dat file or a WordNet folder."
        ) from None
    return declared.removeprefix("microsoft-")
