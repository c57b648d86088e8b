"""`load`: reads a run folder, files or a DataFrame into a `Run`."""

import os
import re
import sys
from collections.abc import Callable, Mapping, Sequence
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

from reportgen.exceptions import InputError
from reportgen.inputs.bundle import Bundle, Choices
from reportgen.inputs.companions import all_companions
from reportgen.inputs.companions.spans import read_span_table
from reportgen.inputs.conversion import Conversion, read_conversion
from reportgen.inputs.files import STANDARD_INPUT, Named, exists, is_pipe
from reportgen.inputs.folders import entries_of, named_files, texts_under
from reportgen.inputs.formats.columns import usual_role
from reportgen.inputs.formats.mqm import is_mqm, read_mqm
from reportgen.inputs.formats.tables import table_bundle
from reportgen.inputs.joining.deliveries import with_all_strings
from reportgen.inputs.joining.join import Input, as_outputs, as_reference, as_source, join, same_test_set
from reportgen.inputs.joining.to_run import to_run
from reportgen.inputs.joining.units import segmented_alike
from reportgen.inputs.names import printable, stem_of
from reportgen.inputs.opener import Opener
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


def load(*inputs: Any, **keywords: Any) -> Run:
    """Read one run from a run folder, files (`PATH` or `NAME=PATH`) or a pandas DataFrame.

    The keywords are the input options of the command line: `ref`, `src`, `docs`, `labels`, `factors`, `nbest`,
    `post_edit`, `human`, `rankings`, `spans`, `scores`, `format`, `column`, `sheet`, `encoding`, `lang`, `numbering`
    and `no_settings`. One that can be repeated takes a list, and one written `NAME=VALUE` also takes a dictionary.
    """
    frames = [item for item in inputs if _is_frame(item)]
    given = parse_keywords({**keywords, "inputs": [item for item in inputs if not _is_frame(item)]})
    return _load(given, frames)


def run_loaders(
    inputs: Sequence[str], keywords: Mapping[str, Any], reads_scores: bool = True
) -> list[Callable[[], Run]]:
    """A loader for each run: one per folder and per test set among the files, or else one for everything.

    With several runs, a loader reads its run anew at each call, so that they need not all be in memory.
    """
    given = parse_keywords({**keywords, "inputs": inputs})
    if not reads_scores:
        given["scores"] = []
    items = given.get("inputs", [])
    folders, files = [item for item in items if _is_folder(item)], [item for item in items if not _is_folder(item)]
    if len(items) < 2 or (len(folders) < 2 and "ref" in given):
        return [_loaded_once(given)]
    opener = Opener(choices_in(given), Conversion())
    read = [Input(item, opener.bundle(item)) for item in files]
    groups = _test_sets(read)
    if len(folders) + len(groups) < 2:
        return [_loaded_once(given, read)]
    if stray := next((item for item, bundle in read if not bundle.references), None):
        raise InputError(f"{stray.path} has no reference, and there are several runs. Put it into its run's folder.")
    if shared := next((keyword for keyword in given if given[keyword] and keyword not in _FOR_SEVERAL_RUNS), None):
        raise InputError(
            f"{INPUT_OPTIONS[shared].flag} is about one run, but there are several. Put the file in its run's folder."
        )
    loaders: dict[int, Callable[[], Run]] = {
        items.index(item): partial(_load, {**given, "inputs": [item]}) for item in folders
    }
    for group in groups:
        own = {**given, "inputs": [item for item, _ in group]}
        has_pipe = any(is_pipe(item.path) for item, _ in group)
        loaders[items.index(group[0].item)] = _loaded_once(own, group) if has_pipe else partial(_load, own)
    return [loaders[place] for place in sorted(loaders)]


def _loaded_once(given: Keywords, read: Sequence[Input] = ()) -> Callable[[], Run]:
    run = _load(given, read=read)
    return lambda: run


def _load(given: Keywords, frames: Sequence[Any] = (), read: Sequence[Input] = ()) -> Run:
    """Loads one run. `read` holds the last of the inputs, if those were read already."""
    folder = _run_folder(given)
    keywords = folder.keywords
    choices, items = choices_in(keywords), keywords.get("inputs", [])
    opener = Opener(choices, folder.conversion)
    inputs = [*(Input(item, opener.bundle(item)) for item in items[: len(items) - len(read)]), *read]
    inputs += [Input(Named("", Path("table")), table_bundle(frame_table(frame), choices)) for frame in frames]
    if not any(bundle.systems for _, bundle in inputs):
        mqm_tables, other_spans = _read_mqm_tables(keywords.get("spans", []), opener)
        inputs, keywords = inputs + mqm_tables, keywords | {"spans": other_spans}
    if not inputs and "ref" not in keywords:
        raise InputError("Nothing to read. Give a run folder, a table, or --ref REFERENCE and the systems' outputs.")

    joined = _joined(keywords, opener, inputs)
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


def _joined(keywords: Keywords, opener: Opener, inputs: Sequence[Input]) -> Bundle:
    """Reads --ref and --src, and joins them with the inputs."""
    reference_files, source_files = keywords.get("ref", []), keywords.get("src", [])
    numbering = keywords.get("numbering")
    opened = [*map(opener.bundle, [*reference_files, *source_files]), *(bundle for _, bundle in inputs)]
    bundles = iter(segmented_alike(opened, numbering))
    references = [as_reference(item, next(bundles)) for item in reference_files]
    source = as_source(next(bundles)) if source_files else None
    read = [Input(item, next(bundles)) for item, _ in inputs]
    # Alone, a table of 'source' and 'target' has translations to check, and no reference.
    has_no_output = not any(bundle.systems for _, bundle in read) and all(map(_is_lone_target, read))
    outputs = as_outputs(read, has_reference=bool(references) or has_no_output)
    # Companion files count the first input's segments, so that must keep its length.
    if not (references or source or any(keywords.get(companion.keyword) for companion in all_companions())):
        outputs = with_all_strings(outputs)
    run = join(references, source, outputs)
    if numbering == "current":
        run.split = None  # judgements are then taken to count sentences
    if numbering == "1.0":
        run.notes.append("--numbering 1.0 reads XLIFF and TMX as that release did, with some markup and drafts scored.")
    return run


def _is_lone_target(given: Input) -> bool:
    """True for a table of a source and one column headed 'target'."""
    references = given.bundle.references
    return bool(given.bundle.source) and len(references) == 1 and usual_role(references[0].name) == "target"


def _run_folder(given: Keywords) -> _RunFolder:
    """Reads the layout and settings of the run folder among the inputs, if there is one."""
    items = given.get("inputs", [])
    folders = [item for item in items if _is_folder(item)]
    if not folders:
        return _RunFolder(given)
    if len(folders) > 1:
        raise InputError(f"{folders[0].path} and {folders[1].path} are two runs. Load each on its own.")

    given_name, folder, _ = folders[0]
    settings_file = folder / SETTINGS_NAME if exists(folder / SETTINGS_NAME) and not given.get("no_settings") else None
    stored_inputs, settings = read_settings(settings_file) if settings_file else ({}, {})
    conversion = read_conversion(folder)
    own = _layout(folder, conversion) | stored_inputs
    keywords = own | given | {"inputs": [*own.get("inputs", []), *(item for item in items if item not in folders)]}
    if not any(map(keywords.get, ("inputs", "ref", "spans"))):
        raise InputError(f"{folder} is not a run folder. It needs systems/NAME.txt, and reference.txt or source.txt.")
    return _RunFolder(keywords, printable(given_name or folder.resolve().name), settings, settings_file, conversion)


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
