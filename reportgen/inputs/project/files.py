"""The files of strings in a project's folder or on the command line, each with its language."""

import os
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from reportgen.inputs.bundle import Bundle
from reportgen.inputs.files import Named, suffix_of
from reportgen.inputs.folders import entries_of
from reportgen.inputs.formats import format_called, markup
from reportgen.inputs.joining.join import Input
from reportgen.inputs.joining.matching import letters_of
from reportgen.inputs.languages import declared_language, same_language
from reportgen.inputs.names import printable, stem_of
from reportgen.inputs.opener import Opener
from reportgen.inputs.project.paths import Place, language_in_name, language_tag, place_of

_MAY_DECLARE_A_LANGUAGE = (".arb", ".po", *format_called("xliff").suffixes)
SUFFIXES = (".json", ".xml", ".properties", ".strings", *_MAY_DECLARE_A_LANGUAGE)
_XML_ROOTS = ("resources", "xliff")
# These hold copies of the strings, or other programs' strings.
_SKIPPED_FOLDERS = ("node_modules", "build", "Pods", "site-packages")


class StringFile(NamedTuple):
    path: Path
    label: str  # its path within the project
    language: str  # blank if neither its path nor its content says
    catalogue: str  # the same for the file's counterparts in the other languages
    owner: str = ""  # the name of the system or delivery, if it has one
    is_declared: bool = False
    # The letters of each source text, in a file that has its own source.
    sources: frozenset[str] = frozenset()


def files_in(folder: Path, opener: Opener) -> list[StringFile]:
    """The catalogues at any depth, in order of their paths. Other files are passed over."""
    paths = list(_walk(folder))
    places = _places(paths, folder, "")
    # The folder's own name counts only if nothing within has a language, since mt/ is seldom Maltese.
    if not any(place and place.language for place in places):
        places = _places(paths, folder, folder.resolve().name)
    files = (
        _file_in_folder(path, printable(path.relative_to(folder).as_posix()), place, opener)
        for path, place in zip(paths, places, strict=True)
        if place
    )
    return list(filter(None, files))


def _places(paths: Sequence[Path], folder: Path, root: str) -> list[Place | None]:
    by_folder = defaultdict(list)
    for path in paths:
        by_folder[path.parent].append(path)
    by_name = {parent: _names_tell_languages(own) for parent, own in by_folder.items()}
    return [place_of([root, *path.relative_to(folder).parts], by_name[path.parent]) for path in paths]


def _names_tell_languages(paths: Iterable[Path]) -> bool:
    """True for de.json and fi.json, but not for id.json alone, or beside menu.json."""
    languages = {language_in_name(path.name) for path in paths}
    return len(languages) > 1 and "" not in languages


def _walk(folder: Path) -> Iterator[Path]:
    for path in entries_of(folder):
        if path.is_file() and suffix_of(path) in SUFFIXES:
            yield path
        elif path.is_dir() and path.name not in _SKIPPED_FOLDERS and not _leads_back(path):
            yield from _walk(path)


def _leads_back(path: Path) -> bool:
    """True for a link to a folder above it."""
    return path.is_symlink() and any(above.resolve() == path.resolve() for above in path.absolute().parents)


def _file_in_folder(path: Path, label: str, place: Place, opener: Opener) -> StringFile | None:
    suffix = suffix_of(path)
    if not (place.language or place.is_certain or suffix in _MAY_DECLARE_A_LANGUAGE):
        # Perhaps package.json. It is read only if it turns out to be some translation's source.
        return None if suffix == ".xml" else StringFile(path, label, "", place.catalogue)
    if suffix == ".xml" and markup.root_name(markup.with_declared_encoding(opener.peek(path)).text) not in _XML_ROOTS:
        return None
    bundle = opener.bundle(Named("", path, holds_strings=True))
    file = _described(path, label, place, bundle)
    is_template = bool(file.sources) and not file.language and not any(bundle.systems[0].lines)
    has_only_other_resources = suffix == ".xml" and not bundle.count and stem_of(path) != "strings"
    return None if is_template or has_only_other_resources else file


def listed_files(inputs: Sequence[Input]) -> list[StringFile]:
    items, bundles = [each.item for each in inputs], [each.bundle for each in inputs]
    by_name = _names_tell_languages(item.path for item in items)
    places = [place_of_listed(item.path, by_name) for item in items]
    paths = [Path(os.path.abspath(item.path)) for item in items]  # noqa: PTH100 (a link keeps its own name)
    shared = os.path.commonpath([path.parent for path in paths]) if len({path.anchor for path in paths}) == 1 else ""
    return [
        _described(item.path, printable(path.relative_to(shared or path.anchor).as_posix()), place, bundle)._replace(
            owner=item.name
        )
        for item, path, place, bundle in zip(items, paths, places, bundles, strict=True)
    ]


def place_of_listed(path: Path, by_name: bool = False) -> Place:
    """A file that was named goes by its own name and its nearest folder."""
    *_, above, parent, name = ["", "", *Path(os.path.abspath(path)).parts]  # noqa: PTH100
    parts = ["", above, parent, name] if parent == "LC_MESSAGES" else ["", parent, name]
    place = place_of(parts, prefers_file_name=by_name or bool(language_tag(stem_of(path)))) or Place("", stem_of(path))
    return place._replace(catalogue=place.catalogue.rpartition("/")[2])


def _described(path: Path, label: str, place: Place, bundle: Bundle) -> StringFile:
    declared = declared_language(bundle.lang or "") or ""
    declared = language_tag(declared) or declared
    # Of two codes for one language the path's counts, since pt_BR.po may well declare only "pt".
    goes_by_path = not declared or (place.language and (place.is_certain or same_language(declared, place.language)))
    sources = frozenset(map(letters_of, bundle.source.filled)) if bundle.source else frozenset()
    return StringFile(
        path, label, place.language if goes_by_path else declared, place.catalogue, "", bool(declared), sources
    )
