"""`load`: a run folder, files or a DataFrame to a `Run`."""

import os
import re
import sys
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

from reportgen.exceptions import InputError
from reportgen.inputs.bundle import Bundle
from reportgen.inputs.companions import all_companions
from reportgen.inputs.companions.spans import read_span_table
from reportgen.inputs.conversion import Conversion, read_conversion
from reportgen.inputs.files import STANDARD_INPUT, Named, exists
from reportgen.inputs.folders import entries_of, named_files
from reportgen.inputs.formats.columns import usual_role
from reportgen.inputs.formats.mqm import is_mqm, read_mqm
from reportgen.inputs.formats.tables import table_bundle
from reportgen.inputs.joining.join import Input, as_outputs, as_reference, as_source, join, same_test_set
from reportgen.inputs.joining.to_run import Origin, to_run
from reportgen.inputs.joining.units import segmented_alike
from reportgen.inputs.names import printable, stem_of
from reportgen.inputs.opener import Opener
from reportgen.inputs.request import INPUT_OPTIONS, SETTINGS_NAME, Request, parse_keywords, read_settings
from reportgen.inputs.tables.table import frame_table
from reportgen.run.model import Run

_REFERENCE = re.compile(r"reference(?:\.([0-9]{1,9}))?")


def load(*inputs: Any, **keywords: Any) -> Run:
    """Read one run from a run folder, files (`PATH` or `NAME=PATH`) or a pandas DataFrame.

    The keywords are the input options of the command line: `ref`, `src`, `docs`, `labels`, `factors`, `nbest`,
    `post_edit`, `human`, `rankings`, `spans`, `scores`, `format`, `column`, `sheet`, `encoding`, `lang`, `numbering`
    and `no_settings`. One that can be repeated takes a list, and one written `NAME=VALUE` also takes a dictionary.
    """
    frames = [item for item in inputs if _is_frame(item)]
    given = parse_keywords({**keywords, "inputs": [item for item in inputs if not _is_frame(item)]})
    return _load(given, frames)


def run_loaders(inputs: Sequence[str], keywords: Mapping[str, Any]) -> list[Callable[[], Run]]:
    """A run for each folder, and for each file with references of its own, or else one for all the files.

    Where there are several, a loader reads its run anew at each call, so that they need not all be in memory.
    """
    given = parse_keywords({**keywords, "inputs": inputs})
    items = given.get("inputs", [])
    folders, files = [item for item in items if _is_folder(item)], [item for item in items if not _is_folder(item)]
    if len(items) < 2 or (len(folders) < 2 and "ref" in given):
        return [_loaded_once(given)]
    request = Request.of(given)
    opener = request.opener()
    read = [Input(item, opener.bundle(item)) for item in files]
    groups = _test_sets(read)
    if len(folders) + len(groups) < 2:
        return [_loaded_once(given, read)]
    if stray := next((item for item, bundle in read if not bundle.references), None):
        raise InputError(f"{stray.path} has no reference, and there are several runs. Put it into its run's folder.")
    if shared := next((keyword for keyword in request.files if keyword != "inputs"), None):
        raise InputError(
            f"{INPUT_OPTIONS[shared].flag} is about one run, but there are several. Put the file in its run's folder."
        )
    parts: dict[int, Callable[[], Run]] = {
        items.index(item): partial(_load, {**given, "inputs": [item]}) for item in folders
    }
    for group in groups:
        own = {**given, "inputs": [item for item, _ in group]}
        has_pipe = any(item.path == STANDARD_INPUT or not item.path.is_file() for item, _ in group)
        parts[items.index(group[0].item)] = _loaded_once(own, group) if has_pipe else partial(_load, own)
    return [parts[place] for place in sorted(parts)]


def _loaded_once(given: dict[str, Any], read: Sequence[Input] = ()) -> Callable[[], Run]:
    run = _load(given, read=read)
    return lambda: run


def _load(given: dict[str, Any], frames: Sequence[Any] = (), read: Sequence[Input] = ()) -> Run:
    """`read` has the last of the inputs, where they were read already."""
    request, origin, conversion = _settle(given)
    opener, named_inputs = request.opener(), request.files_for("inputs")
    opener.conversion = conversion
    inputs = [Input(item, opener.bundle(item)) for item in named_inputs[: len(named_inputs) - len(read)]]
    inputs += read
    for frame in frames:
        bundle = table_bundle(frame_table(frame), request.choices)
        inputs.append(Input(Named("", Path("table")), bundle))
    if not any(bundle.systems for _, bundle in inputs):
        request, whole_runs = _mqm_as_inputs(request, opener)
        inputs += whole_runs
    if not inputs and not request.files_for("ref"):
        raise InputError("Nothing to read. Give a run folder, a table, or --ref REFERENCE and the systems' outputs.")

    run = _joined(request, opener, inputs)
    conversion.restore_names(run)
    for companion in all_companions():
        items = request.files_for(companion.keyword)
        if items and (run.systems or companion.may_add_systems):
            companion.add(run, items, opener)

    with_references = [*request.files_for("ref"), *(item for item, bundle in inputs if bundle.references)]
    # One system's file does not name a run of several.
    is_nameless = frames or (not with_references and len(inputs) > 1)
    name = origin.name or ("" if is_nameless else stem_of([*with_references, *(item for item, _ in inputs)][0].path))
    paths = [*origin.files, *(item.path for item in named_inputs), *opener.paths]
    files = [path for path in paths if path != STANDARD_INPUT]
    origin = origin._replace(name=name, files=files, encoding=request.encoding)
    return conversion.restore_ids_and_codes(to_run(run, origin))


def _joined(request: Request, opener: Opener, inputs: Sequence[Input]) -> Bundle:
    reference_files, source_files = request.files_for("ref"), request.files_for("src")
    opened = [*map(opener.bundle, [*reference_files, *source_files]), *(bundle for _, bundle in inputs)]
    bundles = iter(segmented_alike(opened, request.numbering))
    references = [as_reference(item, next(bundles)) for item in reference_files]
    source = as_source(next(bundles)) if source_files else None
    read = [Input(item, next(bundles)) for item, _ in inputs]
    # Alone, a table of 'source' and 'target' has translations to check, and no reference.
    has_no_output = not any(bundle.systems for _, bundle in read) and all(map(_is_lone_target, read))
    outputs = as_outputs(read, has_reference=bool(references) or has_no_output)
    run = join(references, source, outputs)
    if request.numbering == "current":
        run.split = None  # so no judgement is suspected of counting units
    if request.numbering == "1.0":
        run.notes.append("--numbering 1.0 reads XLIFF and TMX as that release did, with some markup and drafts scored.")
    return run


def _is_lone_target(given: Input) -> bool:
    references = given.bundle.references
    return bool(given.bundle.source) and len(references) == 1 and usual_role(references[0].name) == "target"


def _settle(given: dict[str, Any]) -> tuple[Request, Origin, Conversion]:
    """Options beat a folder's settings, which beat its layout."""
    items = given.get("inputs", [])
    folders = [item for item in items if _is_folder(item)]
    lang = {"lang": given["lang"]} if "lang" in given else {}
    if not folders:
        request = Request.of(given)
        return request, Origin("", lang, None, request.how_read(), []), Conversion()
    if len(folders) > 1:
        raise InputError(f"{folders[0].path} and {folders[1].path} are two runs. Load each on its own.")

    given_name, folder, _ = folders[0]
    settings_file = folder / SETTINGS_NAME if exists(folder / SETTINGS_NAME) and not given.get("no_settings") else None
    stored_inputs, settings = read_settings(settings_file) if settings_file else ({}, {})
    conversion = read_conversion(folder)
    own = folder_keywords(folder, conversion) | stored_inputs
    inputs = [*own.get("inputs", []), *(item for item in items if item not in folders)]
    request = Request.of(own | given | {"inputs": inputs})
    if not any(map(request.files_for, ("inputs", "ref", "spans"))):
        raise InputError(f"{folder} is not a run folder. It needs systems/NAME.txt, and reference.txt or source.txt.")
    name = printable(given_name or folder.resolve().name)
    files = [path for path in (settings_file, conversion.path) if path]
    return request, Origin(name, settings | lang, settings_file, request.how_read(), files), conversion


def _mqm_as_inputs(request: Request, opener: Opener) -> tuple[Request, list[Input]]:
    """Google's MQM table quotes every text, so without other outputs it is the run, and no companion to one."""
    whole_runs, others = [], []
    for item in request.files_for("spans"):
        table = read_span_table(opener.peek(item.path))
        if is_mqm(table):
            whole_runs.append(Input(item, read_mqm(table)))
        else:
            others.append(item)
    return replace(request, files={**request.files, "spans": others}), whole_runs


def _test_sets(inputs: Sequence[Input]) -> list[list[Input]]:
    """The files with references, grouped by them."""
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


def folder_keywords(folder: Path, conversion: Conversion) -> dict[str, list[Named]]:
    """Kinds that the folder has no file of are left out."""
    texts = named_files([path for path in entries_of(folder) if _is_main_text(stem_of(path))])
    references = {int(match[1] or 0): item for item in texts if (match := _REFERENCE.fullmatch(item.name))}
    keywords = {
        "inputs": named_files(entries_of(folder / "systems")),
        "ref": [references[number] for number in sorted(references)],
        "src": [item for item in texts if item.name == "source"],
        **{companion.keyword: companion.in_folder(folder) for companion in all_companions()},
    }
    return {keyword: conversion.as_named(items) for keyword, items in keywords.items() if items}


def _is_main_text(name: str) -> bool:
    return name == "source" or bool(_REFERENCE.fullmatch(name))
