"""Sorts a project's files into languages, and pairs each translation with its source."""

import os
from collections import defaultdict
from collections.abc import Iterable, Sequence
from itertools import combinations
from pathlib import Path
from typing import NamedTuple

from reportgen.exceptions import InputError
from reportgen.inputs.files import Named
from reportgen.inputs.joining.join import Input
from reportgen.inputs.languages import are_different_languages, same_code, same_language
from reportgen.inputs.names import distinct_names, folder_names, printable
from reportgen.inputs.opener import Opener
from reportgen.inputs.project.files import StringFile, files_in, listed_files, place_of_listed
from reportgen.wording import prose_list

# More often machine translation than Maltese.
_DOUBTFUL_NAME = "mt"
_USUAL_SOURCES = ("", "en", "en-US", "en-GB")


class Catalogue(NamedTuple):
    """One file's worth of strings in one language."""

    label: str
    source: Path | None  # None where the translations hold their own
    translations: dict[str, Path]  # by system. One that has no such file yet is absent


class Locale(NamedTuple):
    """All that makes the run of one language."""

    language: str  # blank if no file says
    systems: list[str]
    catalogues: list[Catalogue]
    unchecked: list[str]  # the files that the source has none for


class Request(NamedTuple):
    source: Path | None  # a file or a folder
    lang: str | None
    baseline: str | None


class _Sources(NamedTuple):
    by_catalogue: dict[str, StringFile]
    language: str | None
    lone: StringFile | None = None  # if --src is one file


def locales_in(folders: Sequence[Named], request: Request, opener: Opener) -> list[Locale]:
    """The languages of project folders. Empty if those hold no translation."""
    names = folder_names([folder.path for folder in folders])
    # Folders are deliveries or rivals if the command says so, and else the parts of one program.
    are_versions = len(folders) > 1 and bool(request.baseline or request.source or any(each.name for each in folders))
    files = []
    for folder, name in zip(folders, names, strict=True):
        owner = printable(folder.name) or (name if are_versions else "")
        start = f"{name}/" if len(folders) > 1 and not are_versions else ""
        files += [file._replace(owner=owner, label=start + file.label) for file in files_in(folder.path, opener)]
    if len(folders) > 1 and not are_versions:
        files = _with_parts_apart(files)
    return _locales(files, request, opener)


def _with_parts_apart(files: Sequence[StringFile]) -> list[StringFile]:
    """Puts the folder into the catalogues' names, if app/ and admin/ both have a de.json."""
    if len({(file.language, file.catalogue) for file in files}) == len(files):
        return list(files)
    return [file._replace(catalogue=f"{file.label.partition('/')[0]}/{file.catalogue}") for file in files]


def locales_among(inputs: Sequence[Input], request: Request, opener: Opener) -> list[Locale]:
    """The languages of listed files. Empty if they are rival translations of one text, or no catalogues."""
    files = listed_files([each for each in inputs if not _is_file(request.source, each.item.path)])
    if not files:
        return []
    has_source_folder = request.source is not None and request.source.is_dir()
    lists_its_source = len(files) < len(inputs) and all(file.language for file in files)  # as locales/*.json does
    if not _differ_in_language(files, request.lang) and not lists_its_source:
        if not has_source_folder and (request.source or request.baseline or _are_rivals(files)):
            return []
        language = request.lang or next((file.language for file in files if file.is_declared), files[0].language)
        files = [file._replace(language=language) for file in files]
    elif unknown := next((file for file in files if not file.language), None):
        raise InputError(
            f"The files are in different languages, and {unknown.path} does not say in which. "
            "Put its language into its name, as in app.de.json, or check it on its own."
        )
    if not has_source_folder:
        files = [file for own in _grouped(files).values() for file in _with_rivals_named(own)]
    return _locales(files, request, opener)


def _with_rivals_named(files: list[StringFile]) -> list[StringFile]:
    """Makes each of one language's files a system, if they translate the same strings."""
    if len(files) == 1 or not _are_rivals(files):
        return files
    names = distinct_names([file.path for file in files])
    return [file._replace(owner=file.owner or name) for file, name in zip(files, names, strict=True)]


def _differ_in_language(files: Sequence[StringFile], lang: str | None) -> bool:
    """By what they declare, or by their names if each has a language there and neither --lang nor NAME= overrules."""
    if are_different_languages([file.language for file in files if file.is_declared], by_region=True):
        return True
    languages = [file.language for file in files]
    sure = [language for language in languages if language != _DOUBTFUL_NAME]
    are_named = any(file.owner not in ("", file.language) for file in files)
    return not (lang or are_named) and all(languages) and are_different_languages(sure, by_region=True)


def _are_rivals(files: Sequence[StringFile]) -> bool:
    """False if two of the files share less than half of their source texts. Their ids may be alike by chance."""
    if any(file.owner or not file.sources for file in files):
        return True
    return all(
        2 * len(one.sources & other.sources) >= min(len(one.sources), len(other.sources))
        for one, other in combinations(files, 2)
    )


def _locales(files: Sequence[StringFile], request: Request, opener: Opener) -> list[Locale]:
    sources = _sources(files, request, opener)
    translations = [
        file._replace(language=file.language or request.lang or "")
        for file in files
        if not _is_file(request.source, file.path) and (file.sources or file.language not in ("", sources.language))
    ]
    translated = {file.catalogue for file in translations}
    locales = [
        locale
        for own in _grouped(translations).values()
        if (locale := _locale(own, sources, translated, request.baseline)).catalogues
    ]
    if translations and not locales:
        raise InputError(
            f"{translations[0].path} has no source to be checked against. "
            "Name the file or folder of the source language with --src."
        )
    return _in_language(sorted(locales, key=lambda locale: locale.language), request.lang)


def _sources(files: Sequence[StringFile], request: Request, opener: Opener) -> _Sources:
    """By --src, or else the files without a language, as in Android's values/, or else the English ones."""
    later = [file for file in files if not file.sources and (not file.owner or file.owner != request.baseline)]
    if request.source is None:
        # Only a file that has a translation can be the source, and package.json has none.
        for language in _USUAL_SOURCES:
            translated = {file.catalogue for file in later if file.language not in ("", language)}
            if found := {
                each.catalogue: each for each in later if each.language == language and each.catalogue in translated
            }:
                return _Sources(found, language)
        return _Sources({}, None)
    if request.source.is_dir():
        within = [file for file in files if file.path.resolve().is_relative_to(request.source.resolve())]
        given = within or files_in(request.source, opener)
        if not given or len({file.language for file in given}) > 1:
            raise InputError(f"--src {request.source} must hold the strings of one language. Name its file or folder.")
    else:
        place = place_of_listed(request.source)
        outside = StringFile(request.source, printable(request.source.name), place.language, place.catalogue)
        given = [next((file for file in files if _is_file(request.source, file.path)), outside)]
    language = given[0].language
    siblings = [file for file in later if file.language == language]
    return _Sources(
        {file.catalogue: file for file in [*siblings, *given]}, language, given[0] if len(given) == 1 else None
    )


def _locale(files: Sequence[StringFile], sources: _Sources, translated: set[str], baseline: str | None) -> Locale:
    language, owners = files[0].language, list(dict.fromkeys(file.owner for file in files))
    if owners == [baseline]:  # the program no longer has this language
        return Locale(language, [], [], [])
    system_of = {owner: owner or language or "translation" for owner in owners}
    # With one file each, the names need not agree: strings.json may be the source of de.json.
    has_one_file = len(files) == len(owners)
    by_catalogue: dict[str, list[StringFile]] = defaultdict(list)
    for file in files:
        is_second = any(other.owner == file.owner for other in by_catalogue.get(file.catalogue, ()))
        by_catalogue[files[-1].catalogue if has_one_file else file.label if is_second else file.catalogue].append(file)

    catalogues, unchecked = [], []
    for own in by_catalogue.values():
        source = sources.by_catalogue.get(own[-1].catalogue) or (sources.lone if has_one_file else None)
        if source or all(file.sources for file in own):
            paths = {system_of[file.owner]: file.path for file in own}
            catalogues.append(Catalogue(own[-1].label, source.path if source else None, paths))
        elif any(file.owner != baseline for file in own):
            unchecked.append(own[-1].label)
    used = {catalogue.source for catalogue in catalogues}
    catalogues += [
        Catalogue(source.label, source.path, {})
        for name, source in sources.by_catalogue.items()
        if catalogues and name in translated and source.path not in used
    ]
    return Locale(language, list(system_of.values()), catalogues, unchecked)


def _in_language(locales: list[Locale], lang: str | None) -> list[Locale]:
    if not lang or not locales:
        return locales
    exact = [locale for locale in locales if same_code(locale.language, lang)]
    if chosen := exact or [locale for locale in locales if same_language(locale.language, lang)]:
        return chosen
    languages = prose_list([locale.language for locale in locales])
    raise InputError(f"No file is in the language '{lang}'. They are in {languages}. Leave out --lang to check all.")


def _grouped(files: Iterable[StringFile]) -> dict[str, list[StringFile]]:
    by_language = defaultdict(list)
    for file in files:
        by_language[file.language].append(file)
    return by_language


def _is_file(one: Path | None, other: Path) -> bool:
    return one is not None and os.path.realpath(one) == os.path.realpath(other)
