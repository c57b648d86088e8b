"""Turns the joined bundle into a `Run`: drops segments without a reference, and warns of missing outputs."""

import math
import re
from collections.abc import Mapping, Sequence
from typing import Any

from reportgen.exceptions import InputError
from reportgen.inputs.blind_judgements import combine_sheets
from reportgen.inputs.bundle import Bundle, Hypotheses, Text, numbered
from reportgen.inputs.formats.columns import reference_warnings
from reportgen.inputs.languages import declared_language
from reportgen.run.inline_codes import Codes, SegmentCodes
from reportgen.run.model import Annotations, NBestLists, Ranking, Run
from reportgen.wording import absence_note, counted

_REPEAT = re.compile("\0([0-9]+)")  # as `numbered` marks it


def to_run(bundle: Bundle) -> Run:
    if not bundle.systems:
        raise InputError(
            "No system output. Name one beside the reference, put it in the folder as systems/NAME.txt, "
            f"or pick a table's column with --column output=HEADER. {bundle.advice}".rstrip()
        )
    bundle.ids = _readable_ids(bundle)
    if bundle.references:
        bundle = _without_unreferenced(bundle)
    elif not any("post_edits" in text.columns for text in bundle.systems):
        if not bundle.source:
            raise InputError(
                "No reference. Name one with --ref, or else post-edits with --post-edit, or at least the source with "
                f"--src. {bundle.advice and f'{bundle.origin} is a table. {bundle.advice}'}".rstrip()
            )
        if bundle.advice:  # only a table has advice
            bundle.notes += reference_warnings([text.name for text in bundle.systems])
    systems = bundle.systems
    outputs = {text.name: text.filled for text in systems}
    blind, blind_notes = combine_sheets(bundle.blind_sheets, outputs)
    preferences = [Ranking(each.segment, each.better, each.worse) for each in blind if not each.is_tie]
    lang = declared_language(bundle.lang) if bundle.lang else None
    for text in systems:
        _mark_untranslated(text)
    return Run(
        [text.filled for text in bundle.references],
        outputs,
        bundle.source.filled if bundle.source else None,
        ids=bundle.ids or None,
        documents=bundle.documents or None,
        domains=bundle.domains or None,
        labels=bundle.labels,
        human={text.name: text.human for text in systems if not all(map(math.isnan, text.human))},
        scores=_transposed({text.name: text.scores for text in systems}),
        rankings=bundle.rankings + preferences,
        blind_judgements=blind,
        blind_exports=bundle.blind_exports,
        judge_errors=_transposed({text.name: text.errors for text in systems}),
        judge_origins=bundle.judge_origins,
        spans=[span._replace(system=text.name) for text in systems for span in text.spans],
        nbest={text.name: _flat_lists(text.nbest) for text in systems if any(text.nbest)},
        system_annotations={text.name: Annotations(**text.layers) for text in systems if text.layers},
        contexts=bundle.contexts,
        inline_codes=_inline_codes(bundle),
        unreferenced_outputs=bundle.unreferenced_outputs,
        unchecked_files=bundle.unchecked_files,
        reference_annotations={
            index: Annotations(**text.layers) for index, text in enumerate(bundle.references) if text.layers
        },
        settings={"lang": lang} if lang else {},
        notes=list(dict.fromkeys([*bundle.notes, *blind_notes, *_absence_notes(bundle)])),
        **_transposed({text.name: text.columns for text in systems}),
    )


def _mark_untranslated(output: Text) -> None:
    """A string that the file lacks, or holds only as an unfinished copy of its source."""
    copies = output.columns.pop("untranslated", None) or [False] * len(output.lines)
    if None in output.lines or any(copies):
        output.columns["untranslated"] = [line is None or copy for line, copy in zip(output.lines, copies, strict=True)]


def _transposed(by_system: Mapping[str, Mapping[str, Any]]) -> dict[str, Any]:
    """Turns system -> key -> value into key -> system -> value."""
    keys = dict.fromkeys(key for own in by_system.values() for key in own)
    return {key: {system: own[key] for system, own in by_system.items() if key in own} for key in keys}


def _readable_ids(bundle: Bundle) -> list[str]:
    """The ids to show: `context|msgid` for a PO message with a context, and `id (2)` for an id's second use."""
    ids = numbered(bundle.start_times) or (() if bundle.line_numbers else bundle.ids)
    if "".join(ids).isprintable():
        return list(ids)
    # A JSON key may hold half of a surrogate pair, which no output file can.
    return [_REPEAT.sub(r" (\1)", key).replace("\x04", "|").encode(errors="replace").decode() for key in ids]


def _without_unreferenced(bundle: Bundle) -> Bundle:
    """Drops the segments that no reference has, and fills the first reference's gaps from the others."""
    if None not in bundle.references[0].lines:
        return bundle
    kept = bundle.analysed_rows
    if not kept:
        raise InputError(
            f"{bundle.origin} has no finished translation to use as a reference. "
            "Confirm its translations in the tool that made it, or give another with --ref."
        )
    if dropped := bundle.count - len(kept):
        bundle.notes.append(f"Left out {counted(dropped, 'segment')} with no finished reference translation.")
    left_out = set(range(bundle.count)).difference(kept)
    bundle.unreferenced_outputs += sum(bool(text.lines[row]) for text in bundle.systems for row in left_out)
    bundle = bundle.take(kept)
    first, *others = bundle.references
    for other in others:
        _fill_gaps(first, other)
    bundle.references = [first, *(text for text in others if any(text.lines))]
    return bundle


def _fill_gaps(first: Text, other: Text) -> None:
    """Moves the other reference's text into the first, wherever the first has none."""
    gaps = [ours is None and theirs is not None for ours, theirs in zip(first.lines, other.lines, strict=True)]
    if any(gaps):
        pairs = list(zip(first.lines, other.lines, gaps, strict=True))
        first.lines = [theirs if gap else ours for ours, theirs, gap in pairs]
        other.lines = [None if gap else theirs for _, theirs, gap in pairs]
        first.layers, other.layers = {}, {}
        ours, theirs = (text.codes or [None] * len(gaps) for text in (first, other))
        first.codes = [theirs[row] if gap else ours[row] for row, gap in enumerate(gaps)]


def _absence_notes(bundle: Bundle) -> list[str]:
    if bundle.contexts and not (bundle.references or any("post_edits" in text.columns for text in bundle.systems)):
        return []  # whether a delivery's gaps are faults depends on the baseline
    return [
        absence_note(text.name, absent, bundle.count)
        for text in bundle.systems
        if not all(text.lines) and (absent := text.lines.count(None) - text.columns.get("own_sources", []).count(""))
    ]


def _flat_lists(lists: Sequence[Hypotheses]) -> NBestLists:
    import numpy as np  # slow to import, and no other input needs it

    return NBestLists(
        [text for hypotheses in lists for text, _ in hypotheses],
        np.repeat(np.arange(len(lists)), [len(hypotheses) for hypotheses in lists]),
        np.array([score for hypotheses in lists for _, score in hypotheses], np.float64),
    )


def _inline_codes(run: Bundle) -> dict[str, list[SegmentCodes | None]]:
    """System -> the codes to compare in each segment, None if there are none. Omits systems with no codes."""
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
