"""`load`: a run folder, files or a DataFrame to a `Run`."""

import os
import sys
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from reportgen.faults import InputError
from reportgen.read.bundle import Bundle
from reportgen.read.extras.factors import add_factors
from reportgen.read.extras.parallel import add_documents, add_labels, add_nbest, add_post_edit
from reportgen.read.extras.rankings import add_rankings
from reportgen.read.extras.scores import add_human, add_scores
from reportgen.read.extras.spans import add_mqm, add_spans, read_span_table
from reportgen.read.files import STANDARD_INPUT
from reportgen.read.finishing import finish
from reportgen.read.folder import folder_keywords
from reportgen.read.formats.mqm import is_mqm, read_mqm
from reportgen.read.formats.text_table import table_bundle
from reportgen.read.joining import Input, as_outputs, as_reference, as_source, join, same_test_set
from reportgen.read.names import printable, stem_of
from reportgen.read.opener import Opener
from reportgen.read.request import FILE_KEYWORDS, Named, Request, exists, flag_of, parse_keywords
from reportgen.read.run import Run
from reportgen.read.settings_file import SETTINGS_NAME, read_settings
from reportgen.read.tables.table import Table, frame_table


def load(*inputs: Any, **keywords: Any) -> Run:
    """Read one run from a run folder, files (`PATH` or `NAME=PATH`) or a pandas DataFrame.

    The keywords are the input options of the command line: `ref`, `src`, `docs`, `labels`, `factors`, `nbest`,
    `post_edit`, `human`, `rankings`, `spans`, `scores`, `format`, `column`, `sheet`, `encoding` and `lang`.
    One that can be repeated takes a list, and one written `NAME=VALUE` also takes a dictionary.
    """
    frames = [item for item in inputs if _is_frame(item)]
    given = parse_keywords({**keywords, "inputs": [item for item in inputs if not _is_frame(item)]})
    return _load(given, frames)


def load_several(inputs: Sequence[str], keywords: Mapping[str, Any]) -> list[Run]:
    """A run for each folder, and for each file with references of its own, or else one for all the files."""
    given = parse_keywords({**keywords, "inputs": inputs})
    items = given.get("inputs", [])
    folders, files = [item for item in items if _is_folder(item)], [item for item in items if not _is_folder(item)]
    if len(items) < 2 or (len(folders) < 2 and "ref" in given):
        return [_load(given)]
    opener = Opener(Request(**given))
    read = [Input(item, opener.bundle(item)) for item in files]
    groups = _test_sets(read)
    if len(folders) + len(groups) < 2:
        return [_load(given, read=read)]
    if stray := next((item for item, bundle in read if not bundle.references), None):
        raise InputError(f"{stray.path} has no reference, and there are several runs. Put it into its run's folder.")
    if shared := next((keyword for keyword in FILE_KEYWORDS if keyword in given and keyword != "inputs"), None):
        raise InputError(
            f"{flag_of(shared)} is about one run, but there are several. Put the file in its run's folder."
        )
    parts = {items.index(item): _load({**given, "inputs": [item]}) for item in folders}
    for group in groups:
        parts[items.index(group[0].item)] = _load({**given, "inputs": [item for item, _ in group]}, read=group)
    return [parts[place] for place in sorted(parts)]


def _load(given: dict[str, Any], frames: Sequence[Any] = (), read: Sequence[Input] = ()) -> Run:
    """`read` has the last of the inputs, where they were read already."""
    request, name, settings, settings_files = _settle(given)
    opener = Opener(request)
    inputs = [Input(item, opener.bundle(item)) for item in request.inputs[: len(request.inputs) - len(read)]]
    inputs += read
    inputs += [Input(Named("", Path("table")), table_bundle(frame_table(frame), request.choices)) for frame in frames]
    span_tables = [(item, read_span_table(opener.file(item.path))) for item in request.spans]
    if not any(bundle.systems for _, bundle in inputs):
        inputs += [Input(item, read_mqm(table)) for item, table in span_tables if is_mqm(table)]
        span_tables = [(item, table) for item, table in span_tables if not is_mqm(table)]
    if not inputs and not request.ref:
        raise InputError("Nothing to read. Give a run folder, a table, or --ref REFERENCE and the systems' outputs.")

    references = [as_reference(item, opener.bundle(item)) for item in request.ref]
    source = [as_source(opener.bundle(item)) for item in request.src]
    run = join(references, source, as_outputs(inputs, has_reference=bool(references)))
    _add_extras(run, opener, [table for _, table in span_tables])

    main = [*request.ref, *(item for item, bundle in inputs if bundle.references)][0]
    paths = [*settings_files, *(item.path for item in request.inputs), *opener.paths]
    name = name or ("" if frames else stem_of(main.path))
    return finish(run, name, settings, [path for path in paths if path != STANDARD_INPUT])


def _settle(given: dict[str, Any]) -> tuple[Request, str, dict[str, Any], list[Path]]:
    """The request, the run's name, its settings and their file. Options beat the settings, which beat the layout."""
    items = given.get("inputs", [])
    folders = [item for item in items if _is_folder(item)]
    lang = {"lang": given["lang"]} if "lang" in given else {}
    if not folders:
        return Request(**given), "", lang, []
    if len(folders) > 1:
        raise InputError(f"{folders[0].path} and {folders[1].path} are two runs. Load each on its own.")
    name, folder, _ = folders[0]
    settings_files = [path for path in [folder / SETTINGS_NAME] if exists(path)]
    stored, settings = read_settings(settings_files[0]) if settings_files else ({}, {})
    own = folder_keywords(folder) | stored
    fields: dict[str, Any] = (
        own | given | {"inputs": [*own.get("inputs", []), *(item for item in items if item not in folders)]}
    )
    if not fields["inputs"] and not any(keyword in fields for keyword in ("ref", "spans")):
        raise InputError(f"{folder} is not a run folder. It needs reference.txt and systems/NAME.txt.")
    return Request(**fields), printable(name or folder.resolve().name), settings | lang, settings_files


def _add_extras(run: Bundle, opener: Opener, span_tables: Sequence[Table]) -> None:
    request = opener.request
    for item in request.nbest:  # first, since these may add systems
        add_nbest(run, item, opener.file(item.path))
    if not run.systems:
        return
    for item in request.factors:
        add_factors(run, item.path, opener)
    for item in request.post_edit:
        add_post_edit(run, item, opener.bundle(item))
    for item in request.labels:
        add_labels(run, item, opener.file(item.path))
    if request.human:
        add_human(run, [(item, opener.file(item.path)) for item in request.human])
    for item in request.scores:
        add_scores(run, item, opener.file(item.path))
    for item in request.docs:
        add_documents(run, opener.file(item.path))
    for item in request.rankings:
        add_rankings(run, opener.file(item.path))
    has_scores = any(system.human for system in run.systems)
    for table in span_tables:
        if is_mqm(table):
            add_mqm(run, read_mqm(table), with_scores=not has_scores)
        else:
            add_spans(run, table)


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
