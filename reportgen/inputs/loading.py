"""`load`: reads a run folder, a project, files or a DataFrame into a `Run`."""

import os
import re
import sys
from collections.abc import Callable, Mapping, Sequence
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

from reportgen.exceptions import InputError
from reportgen.inputs.assembling import assemble, assemble_locale
from reportgen.inputs.bundle import Choices
from reportgen.inputs.companions import all_companions
from reportgen.inputs.companions.spans import read_span_table
from reportgen.inputs.conversion import Conversion, read_conversion
from reportgen.inputs.files import STANDARD_INPUT, Named, exists, is_pipe, suffix_of
from reportgen.inputs.folders import entries_of, marks_in, named_files, texts_under
from reportgen.inputs.formats.mqm import is_mqm, read_mqm
from reportgen.inputs.formats.tables import table_bundle
from reportgen.inputs.joining.join import Input, same_test_set
from reportgen.inputs.joining.to_run import to_run
from reportgen.inputs.names import printable, stem_of
from reportgen.inputs.opener import Opener, with_segments
from reportgen.inputs.project.files import SUFFIXES
from reportgen.inputs.project.locales import Locale, Request, locales_among, locales_in
from reportgen.inputs.request import (
    INPUT_OPTIONS,
    SETTINGS_NAME,
    choices_in,
    parse_keywords,
    read_settings,
    recorded_choices,
)
from reportgen.inputs.tables.table import frame_table
from reportgen.run.model import Run
from reportgen.wording import prose_list

# Input option -> its value, as `parse_keywords` gives it.
Keywords = dict[str, Any]

_MAIN_TEXT = re.compile(r"source|reference(\.[0-9]{1,9})?")
# The input options that name no file of one particular run.
_FOR_SEVERAL_RUNS = ("inputs", "no_settings", *Choices._fields)


class _RunFolder(NamedTuple):
    keywords: Keywords  # the given options, over those in reportgen.toml, over the folder's layout
    name: str = ""
    settings: Mapping[str, Any] = {}
    settings_file: Path | None = None
    conversion: Conversion = Conversion()


class _Project(NamedTuple):
    """What the inputs turn out to be. With no locales they are no project."""

    folder: _RunFolder
    locales: Sequence[Locale] = ()
    read: Sequence[Input] = ()  # the listed files, if they had to be read to tell


def load(*inputs: Any, **keywords: Any) -> Run:
    """Read one run from a run folder, files (`PATH` or `NAME=PATH`) or a pandas DataFrame.

    The keywords are the input options of the command line: `ref`, `src`, `docs`, `labels`, `factors`, `nbest`,
    `post_edit`, `human`, `rankings`, `spans`, `scores`, `format`, `column`, `sheet`, `encoding`, `lang`, `numbering`
    and `no_settings`. One that can be repeated takes a list, and one written `NAME=VALUE` also takes a dictionary.
    """
    frames = [item for item in inputs if _is_frame(item)]
    given = parse_keywords({**keywords, "inputs": [item for item in inputs if not _is_frame(item)]})
    project = _Project(_RunFolder(given)) if frames else _find_project(given, None)
    if len(project.locales) > 1:
        languages = prose_list([locale.language for locale in project.locales])
        raise InputError(f"These files are in several languages: {languages}. Choose one with lang=.")
    if project.locales:
        return _load(given, locale=(project.folder, project.locales[0]))
    return _load(given, frames, project.read)


def run_loaders(
    inputs: Sequence[str], keywords: Mapping[str, Any], reads_scores: bool = True, baseline: str | None = None
) -> list[Callable[[], Run]]:
    """A loader for each run: one per language of a project, per folder and per test set, or else one for everything.

    With several runs, a loader reads its run anew at each call, so that they need not all be in memory.
    """
    given = parse_keywords({**keywords, "inputs": inputs})
    if not reads_scores:
        given["scores"] = []
    project = _find_project(given, baseline)
    if len(project.locales) == 1:
        run = _load(given, baseline=baseline, locale=(project.folder, project.locales[0]))
        return [lambda: run]
    if project.locales:
        _refuse_files_of_one_run(project.folder.keywords | {"src": []}, "Choose its language with --lang.")
        return [partial(_load_language, given, baseline, project.folder, locale) for locale in project.locales]

    items = given.get("inputs", [])
    folders, files = [item for item in items if _is_folder(item)], [item for item in items if not _is_folder(item)]
    if len(items) < 2 or (len(folders) < 2 and "ref" in given):
        return [_loaded_once(given, project.read, baseline)]
    opener = Opener(choices_in(given), Conversion())
    read = project.read or [Input(item, opener.bundle(item)) for item in files]
    groups = _test_sets(read)
    if len(folders) + len(groups) < 2:
        return [_loaded_once(given, read, baseline)]
    if stray := next((item for item, bundle in read if not bundle.references), None):
        raise InputError(f"{stray.path} has no reference, and there are several runs. Put it into its run's folder.")
    _refuse_files_of_one_run(given, "Put the file in its run's folder.")
    loaders: dict[int, Callable[[], Run]] = {
        items.index(item): partial(_load, {**given, "inputs": [item]}) for item in folders
    }
    for group in groups:
        own = {**given, "inputs": [item for item, _ in group]}
        has_pipe = any(is_pipe(item.path) for item, _ in group)
        loaders[items.index(group[0].item)] = _loaded_once(own, group) if has_pipe else partial(_load, own)
    return [loaders[place] for place in sorted(loaders)]


def _refuse_files_of_one_run(keywords: Keywords, cure: str) -> None:
    if shared := next((name for name in INPUT_OPTIONS if keywords.get(name) and name not in _FOR_SEVERAL_RUNS), None):
        raise InputError(f"{INPUT_OPTIONS[shared].flag} is about one run, but there are several. {cure}")


def _find_project(given: Keywords, baseline: str | None) -> _Project:
    """Looks for a program's languages, in folders that are no run folders or among the listed files."""
    items, nothing = given.get("inputs", []), _Project(_RunFolder(given))
    if not items or "ref" in given:
        return nothing
    if all(map(_is_folder, items)):
        folders = [_folder_with_settings(given, item) for item in items]
        if any(_is_run_folder(folder.keywords) for folder in folders):
            return nothing
        folder = folders[-1]._replace(name=printable(items[-1].path.resolve().name))
        request = _request(folder.keywords, baseline or folder.settings.get("baseline"))
        return _Project(folder, locales_in(items, request, Opener(choices_in(folder.keywords), Conversion())))

    request = _request(given, baseline)
    is_alone = len(items) == 1 and not (request.source and request.source.is_dir())
    if is_alone or any(is_pipe(item.path) or suffix_of(item.path) not in SUFFIXES for item in items):
        return nothing
    opener = Opener(choices_in(given), Conversion())
    read = [Input(item, opener.bundle(item, may_be_empty=True)) for item in items]
    are_catalogues = all(bundle.contexts or not bundle.count for _, bundle in read)
    if are_catalogues and (locales := locales_among(read, request, opener)):
        return _Project(_RunFolder(given, printable(items[0].path.resolve().parent.name)), locales)
    return nothing._replace(read=[Input(item, with_segments(bundle)) for item, bundle in read])


def _request(keywords: Keywords, baseline: str | None) -> Request:
    return Request(keywords["src"][0].path if "src" in keywords else None, keywords.get("lang"), baseline)


def _load_language(given: Keywords, baseline: str | None, folder: _RunFolder, locale: Locale) -> Run:
    """Loads one of a project's several languages."""
    run = _load(given, baseline=baseline, locale=(folder, locale))
    run.name, run.project = locale.language or "unknown", folder.name or "Project"
    return run


def _loaded_once(given: Keywords, read: Sequence[Input] = (), baseline: str | None = None) -> Callable[[], Run]:
    run = _load(given, read=read, baseline=baseline)
    return lambda: run


def _load(
    given: Keywords,
    frames: Sequence[Any] = (),
    read: Sequence[Input] = (),
    baseline: str | None = None,
    locale: tuple[_RunFolder, Locale] | None = None,
) -> Run:
    """Loads one run. `read` holds the last of the inputs, if those were read already."""
    folder = locale[0] if locale else _run_folder(given)
    keywords, baseline = folder.keywords, baseline or folder.settings.get("baseline")
    choices, items = choices_in(keywords), [] if locale else keywords.get("inputs", [])
    opener = Opener(choices, folder.conversion)
    inputs = [*(Input(item, opener.bundle(item)) for item in items[: len(items) - len(read)]), *read]
    inputs += [Input(Named("", Path("table")), table_bundle(frame_table(frame), choices)) for frame in frames]
    if not locale and not any(bundle.systems for _, bundle in inputs):
        mqm_tables, other_spans = _read_mqm_tables(keywords.get("spans", []), opener)
        inputs, keywords = inputs + mqm_tables, keywords | {"spans": other_spans}
    if not locale and not inputs and "ref" not in keywords:
        raise InputError("Nothing to read. Give a run folder, a table, or --ref REFERENCE and the systems' outputs.")

    if locale:
        joined = assemble_locale(locale[1], choices.numbering, opener, baseline)
    else:
        joined = assemble(keywords, opener, inputs, baseline)
    folder.conversion.restore_names(joined)
    companion_files = []
    for companion in all_companions():
        if keywords.get(companion.keyword) and (joined.systems or companion.may_add_systems):
            earlier = len(opener.paths)
            companion.add(joined, keywords[companion.keyword], opener)
            read_now, flag = dict.fromkeys(opener.paths[earlier:]), companion.option.flag
            companion_files += [(flag, printable(path.name), opener.hashes[path]) for path in read_now]

    run = to_run(joined)
    run.companion_files = companion_files
    folder.conversion.restore_ids_and_codes(run)
    run.name = folder.name or ("" if frames else _name_from_files(keywords.get("ref", []), inputs))
    run.settings = {**run.settings, **folder.settings, **({"lang": given["lang"]} if "lang" in given else {})}
    run.settings_file, run.read_with, run.encoding = folder.settings_file, recorded_choices(choices), choices.encoding
    paths = [folder.settings_file, folder.conversion.path, *(item.path for item in items), *opener.paths]
    run.files = [path for path in dict.fromkeys(paths) if path and path != STANDARD_INPUT]
    return run


def _name_from_files(references: Sequence[Named], inputs: Sequence[Input]) -> str:
    """A run is named after the file with its references, or else after its only input."""
    with_references = [*references, *(item for item, bundle in inputs if bundle.references)]
    if with_references:
        return stem_of(with_references[0].path)
    return stem_of(inputs[0].item.path) if len(inputs) == 1 else ""


def _run_folder(given: Keywords) -> _RunFolder:
    """Reads the layout and settings of the run folder among the inputs, if there is one."""
    items = given.get("inputs", [])
    folders = [item for item in items if _is_folder(item)]
    if not folders:
        return _RunFolder(given)
    if len(folders) > 1:
        raise InputError(f"{folders[0].path} and {folders[1].path} are two runs. Load each on its own.")

    folder = _folder_with_settings(given, folders[0])
    if not _is_run_folder(folder.keywords):
        raise InputError(
            f"{folders[0].path} is not a run folder. It needs systems/NAME.txt, and reference.txt or source.txt. "
            "A program's folder needs files of strings that are named after their languages, such as de.json."
        )
    return folder


def _is_run_folder(keywords: Keywords) -> bool:
    return any(map(keywords.get, ("inputs", "ref", "spans")))


def _folder_with_settings(given: Keywords, item: Named) -> _RunFolder:
    """The options that a folder's layout and settings add to the given ones. Its inputs replace the folders."""
    folder, files = item.path, [each for each in given.get("inputs", []) if not _is_folder(each)]
    settings_file = folder / SETTINGS_NAME if exists(folder / SETTINGS_NAME) and not given.get("no_settings") else None
    stored_inputs, settings = read_settings(settings_file) if settings_file else ({}, {})
    settings = marks_in(folder) | settings
    conversion = read_conversion(folder)
    own = _layout(folder, conversion) | stored_inputs
    keywords = own | given | {"inputs": [*own.get("inputs", []), *files]}
    return _RunFolder(keywords, printable(item.name or folder.resolve().name), settings, settings_file, conversion)


def _layout(folder: Path, conversion: Conversion) -> Keywords:
    """A run folder's files, as the input options that would name them."""
    texts = named_files([path for path in entries_of(folder) if _MAIN_TEXT.fullmatch(stem_of(path))])
    references = {int(item.name.partition(".")[2] or 0): item for item in texts if item.name != "source"}
    keywords = {
        "inputs": texts_under("systems", folder),
        "ref": [references[number] for number in sorted(references)],
        "src": [item for item in texts if item.name == "source"],
        **{companion.keyword: companion.in_folder(folder) for companion in all_companions()},
    }
    return {keyword: conversion.as_named(items) for keyword, items in keywords.items() if items}


def _read_mqm_tables(span_files: Sequence[Named], opener: Opener) -> tuple[list[Input], list[Named]]:
    """Splits --spans into Google's MQM tables, which quote every text and so can be the run, and the other files."""
    tables, others = [], []
    for item in span_files:
        table = read_span_table(opener.peek(item.path))
        if is_mqm(table):
            tables.append(Input(item, read_mqm(table)))
        else:
            others.append(item)
    return tables, others


def _test_sets(inputs: Sequence[Input]) -> list[list[Input]]:
    """Groups the files that have references by the test set that those belong to."""
    groups: list[list[Input]] = []
    for entry in (entry for entry in inputs if entry.bundle.references):
        group = next((group for group in groups if same_test_set(group[0].bundle, entry.bundle)), None)
        if group is None:
            groups.append([entry])
        else:
            group.append(entry)
    return groups


def _is_folder(item: Named) -> bool:
    return item.path != STANDARD_INPUT and os.path.isdir(item.path)  # noqa: PTH112 (Path.is_dir may raise)


def _is_frame(item: object) -> bool:
    return "pandas" in sys.modules and isinstance(item, sys.modules["pandas"].DataFrame)
