"""Turns the joined bundle into a `Run`: drops segments without a reference, and warns of missing outputs."""

import re
from collections import defaultdict
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from reportgen.exceptions import InputError
from reportgen.inputs.blind_judgements import combine_sheets
from reportgen.inputs.bundle import Bundle, Hypotheses, Text, numbered
from reportgen.inputs.formats.columns import reference_doubts
from reportgen.inputs.languages import declared_language
from reportgen.run.inline_codes import Codes, SegmentCodes
from reportgen.run.model import Annotations, NBestLists, Ranking, Run
from reportgen.wording import counted

_REPEAT = re.compile("\0([0-9]+)")  # as `numbered` marks it


class Origin(NamedTuple):
    """Where a run came from: the fields of `Run` that no text fills."""

    name: str
    settings: Mapping[str, Any]
    settings_file: Path | None
    read_with: Mapping[str, str]
    files: Sequence[Path]
    encoding: str | None = None


def to_run(bundle: Bundle, origin: Origin) -> Run:
    if not bundle.systems:
        raise InputError(
            "No system output. Name one beside the reference, put it in the folder as systems/NAME.txt, "
            f"or pick a table's column with --column output=HEADER. {bundle.advice}".rstrip()
        )
    bundle.ids = _readable_ids(bundle)
    if bundle.references:
        bundle = _with_references(bundle)
    elif not any("post_edits" in text.columns for text in bundle.systems):
        if not bundle.source:
            raise InputError(
                "No reference. Name one with --ref, or else post-edits with --post-edit, or at least the source with "
                f"--src. {bundle.advice and f'{bundle.origin} is a table. {bundle.advice}'}".rstrip()
            )
        if bundle.advice:  # only a table has any
            bundle.notes += reference_doubts([text.name for text in bundle.systems])
    systems = {text.name: text for text in bundle.systems}
    metrics = dict.fromkeys(metric for text in bundle.systems for metric in text.scores)
    lang = declared_language(bundle.lang) if bundle.lang else None
    columns: dict[str, Any] = defaultdict(dict)
    for text in bundle.systems:
        for field_name, values in text.columns.items():
            columns[field_name][text.name] = values
    outputs = {name: text.filled for name, text in systems.items()}
    blind, blind_notes = combine_sheets(bundle.blind_sheets, outputs)
    return Run(
        [text.filled for text in bundle.references],
        outputs,
        bundle.source.filled if bundle.source else None,
        name=origin.name,
        ids=bundle.ids or None,
        documents=bundle.documents or None,
        domains=bundle.domains or None,
        labels=bundle.labels,
        human={name: text.human for name, text in systems.items() if _has_ratings(text.human)},
        scores={
            metric: rated
            for metric in metrics
            if (rated := {name: text.scores[metric] for name, text in systems.items() if metric in text.scores})
        },
        rankings=bundle.rankings
        + [Ranking(each.segment, each.better, each.worse) for each in blind if not each.is_tie],
        blind_judgements=blind,
        blind_exports=bundle.blind_exports,
        judge_errors={
            judge: {name: text.errors[judge] for name, text in systems.items() if judge in text.errors}
            for judge in dict.fromkeys(judge for text in bundle.systems for judge in text.errors)
        },
        spans=[span._replace(system=name) for name, text in systems.items() for span in text.spans],
        nbest={name: _flat_lists(text.nbest) for name, text in systems.items() if any(text.nbest)},
        system_annotations={name: Annotations(**text.layers) for name, text in systems.items() if text.layers},
        inline_codes=codes_by_system(bundle),
        reference_annotations={
            index: Annotations(**text.layers) for index, text in enumerate(bundle.references) if text.layers
        },
        settings={"lang": lang, **origin.settings} if lang else origin.settings,
        settings_file=origin.settings_file,
        read_with=origin.read_with,
        encoding=origin.encoding,
        notes=list(dict.fromkeys([*bundle.notes, *blind_notes, *_absence_notes(bundle)])),
        files=list(dict.fromkeys(origin.files)),
        **columns,
    )


def _readable_ids(bundle: Bundle) -> list[str]:
    """The ids to show: `context|msgid` for a PO message with a context, and `id (2)` for an id's second use."""
    ids = numbered(bundle.start_times) or (() if bundle.line_numbers else bundle.ids)
    # A JSON key may hold half of a surrogate pair, which no output file can.
    return [_REPEAT.sub(r" (\1)", key).replace("\x04", "|").encode(errors="replace").decode() for key in ids]


def _with_references(bundle: Bundle) -> Bundle:
    """Keep the segments that have a reference, and let the first reference have all of them."""
    if None not in bundle.references[0].lines:
        return bundle
    by_segment = zip(*(text.lines for text in bundle.references), strict=True)
    kept = [row for row, lines in enumerate(by_segment) if any(line is not None for line in lines)]
    if not kept:
        raise InputError(
            f"{bundle.origin} has no finished translation to use as a reference. "
            "Confirm its translations in the tool that made it, or give another with --ref."
        )
    if dropped := bundle.count - len(kept):
        bundle.notes.append(f"Left out {counted(dropped, 'segment')} with no finished reference translation.")
    bundle = bundle.take(kept)
    first, *others = bundle.references
    for other in others:
        _fill_gaps(first, other)
    bundle.references = [first, *(text for text in others if any(text.lines))]
    return bundle


def _fill_gaps(first: Text, other: Text) -> None:
    gaps = [ours is None and theirs is not None for ours, theirs in zip(first.lines, other.lines, strict=True)]
    if any(gaps):
        pairs = list(zip(first.lines, other.lines, gaps, strict=True))
        first.lines = [theirs if gap else ours for ours, theirs, gap in pairs]
        other.lines = [None if gap else theirs for _, theirs, gap in pairs]
        first.layers, other.layers = {}, {}
        ours, theirs = (text.codes or [None] * len(gaps) for text in (first, other))
        first.codes = [theirs[row] if gap else ours[row] for row, gap in enumerate(gaps)]


def _absence_notes(bundle: Bundle) -> list[str]:
    return [
        f"'{text.name}' lacks {counted(absent, 'segment')} of {bundle.count:,}, scored as blank output."
        for text in bundle.systems
        if not all(text.lines) and (absent := text.lines.count(None))
    ]


def _has_ratings(scores: Sequence[float]) -> bool:
    return not np.isnan(scores).all()


def _flat_lists(lists: Sequence[Hypotheses]) -> NBestLists:
    return NBestLists(
        [text for hypotheses in lists for text, _ in hypotheses],
        np.repeat(np.arange(len(lists)), [len(hypotheses) for hypotheses in lists]),
        np.array([score for hypotheses in lists for _, score in hypotheses], np.float64),
    )


def codes_by_system(run: Bundle) -> dict[str, list[SegmentCodes | None]]:
    """None for a segment where no text has a code. A system is left out if its format cannot hold any."""
    by_system = {
        system.name: [_segment_codes(run, system, row) for row in range(run.count)]
        for system in run.systems
        if system.codes
    }
    return {name: codes for name, codes in by_system.items() if any(codes)}


def _segment_codes(run: Bundle, system: Text, row: int) -> SegmentCodes | None:
    output = _codes_at(system, row)
    # Each export numbers the codes afresh, so the source in the system's own file goes first.
    own_source = system.source_codes[row] if system.source_codes else None
    source = own_source or _codes_at(run.source, row)
    source = own_source if source is None else source
    references = tuple(codes for text in run.references if (codes := _codes_at(text, row)) is not None)
    if output is None or not (output or source or any(references)):
        return None
    return SegmentCodes(output, source, references)


def _codes_at(text: Text | None, row: int) -> Codes | None:
    return text.codes[row] if text and text.codes and text.lines[row] is not None else None
