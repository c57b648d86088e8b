"""Several files, each in its role, to one bundle with the reference's segments."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from reportgen.faults import InputError, counted
from reportgen.read.bundle import Bundle, Text
from reportgen.read.matching import differing_sources, match_rows, trim_blank_end
from reportgen.read.names import distinct_names, printable
from reportgen.read.request import Named


class Input(NamedTuple):
    item: Named
    bundle: Bundle


def as_reference(item: Named, bundle: Bundle) -> Bundle:
    if not bundle.references and len(bundle.systems) != 1:
        held = "several outputs" if bundle.systems else "only a source"
        raise InputError(f"{bundle.origin} has no reference, but {held}. Give --ref a file with one translation.")
    references = bundle.references or [*bundle.systems, *bundle.alternatives]
    for text in references:
        text.name = item.name
        if bundle.drafts:
            text.lines = [None if row in bundle.drafts else line for row, line in enumerate(text.lines)]
    return replace(bundle, references=references, systems=[])


def as_source(bundle: Bundle) -> Bundle:
    if not bundle.source and len(bundle.texts) != 1:
        raise InputError(f"{bundle.origin} has several texts and none is a source. Give --src a file with one.")
    # A text given as the source is in the source language, whatever it declares.
    return replace(bundle, source=bundle.source or bundle.texts[0], references=[], systems=[], lang=None)


def as_outputs(inputs: Sequence[Input], has_reference: bool) -> list[Bundle]:
    """The first file with references supplies them, unless --ref did."""
    bundles = []
    for _, bundle in inputs:
        if has_reference and not bundle.systems and bundle.references:
            # Such as a table of 'source' and 'target' that is given beside --ref.
            systems = bundle.references if len(bundle.references) > 1 else [replace(bundle.references[0], name="")]
            bundle = replace(bundle, systems=systems, references=[])
        bundles.append(bundle)
    _name_systems([item for item, _ in inputs], bundles)
    return bundles


def join(references: Sequence[Bundle], source: Sequence[Bundle], outputs: Sequence[Bundle]) -> Bundle:
    if not references:
        first = next((bundle for bundle in outputs if bundle.references), None)
        if first is None:
            raise InputError("No reference. Name one with --ref, or give a run folder with reference.txt.")
        for bundle in outputs:
            _check_references(bundle, first)
        references = [replace(first, systems=[])]
    parts = _trimmed([*references, *source, *outputs])
    frame = _frame(parts, source=parts[len(references)] if source else None)
    joined = replace(frame, references=[], systems=[], labels={}, notes=[])
    for index, part in enumerate(parts):
        aligned = align(part, frame, joined.notes) if index else part
        joined.references += aligned.references if index < len(references) else []
        joined.systems += aligned.systems
        joined.source = aligned.source if source and index == len(references) else joined.source or aligned.source
        joined.documents, joined.domains = joined.documents or aligned.documents, joined.domains or aligned.domains
        joined.labels = aligned.labels | joined.labels
        joined.lang = joined.lang or aligned.lang
        joined.notes += part.notes
    return joined


def align(part: Bundle, frame: Bundle, notes: list[str]) -> Bundle:
    """The part with the frame's segments, in the frame's order."""
    part = trim_blank_end(part, frame.count)
    rows = match_rows(part, frame)
    aligned = part if rows is None else part.take(rows)
    owner = f"'{part.systems[0].name}'" if len(part.systems) == 1 and part.systems[0].name else "an input file"
    if rows is not None and (surplus := part.count - sum(row is not None for row in rows)):
        notes.append(f"Left out {counted(surplus, 'segment')} of {owner} that the reference does not have.")
    if differing := differing_sources(aligned, frame):
        notes.append(f"The source of {owner} is not the run's in {counted(differing, 'segment')}. Check the test set.")
    return aligned


def same_test_set(first: Bundle, second: Bundle) -> bool:
    """Whether two files that both have references share most of them."""
    ours, theirs = (
        {"".join(line.split()) for text in bundle.references for line in text.lines if line}
        for bundle in (first, second)
    )
    return 2 * len(ours & theirs) >= min(len(ours), len(theirs))


def _check_references(bundle: Bundle, first: Bundle) -> None:
    if bundle is not first and bundle.references and not same_test_set(bundle, first):
        raise InputError(
            f"{bundle.origin} and {first.origin} have different references. Name the one to use with --ref, "
            "or treat the files as separate runs."
        )


def _name_systems(items: Sequence[Named], bundles: Sequence[Bundle]) -> None:
    """A given name, else the one in the file, else the file's; and the file's where two files use one name."""
    unnamed = [index for index, item in enumerate(items) if not item.name and bundles[index].systems]
    file_names = dict(zip(unnamed, distinct_names([items[index].path for index in unnamed]), strict=True))
    uses = Counter(text.name for index in unnamed for text in bundles[index].systems)
    origins: dict[str, str] = {}
    for index, (item, bundle) in enumerate(zip(items, bundles, strict=True)):
        for text in bundle.systems:
            if item.name or not text.name or uses[text.name] > 1:
                text.name = _qualified(printable(item.name) or file_names[index], text, bundle)
            if text.name in origins:
                raise InputError(
                    f"{origins[text.name]} and {bundle.origin} both give a system '{text.name}'. "
                    "Name them apart, as in new=PATH."
                )
            origins[text.name] = bundle.origin


def _qualified(name: str, text: Text, bundle: Bundle) -> str:
    return f"{name}/{text.name}" if text.name and len(bundle.systems) > 1 else name


def _trimmed(parts: list[Bundle]) -> list[Bundle]:
    """A blank last line is a segment if every file has it."""
    first = parts[0]
    if first.by_line:
        filled = len(first.references[0].lines)
        while filled > 1 and not (first.references[0].lines[filled - 1] or "").strip():
            filled -= 1
        # A decoder leaves out the lines that it skipped.
        counts = [max(part.count, part.line_numbers[-1] + 1 if part.line_numbers else 0) for part in parts]
        first = trim_blank_end(first, max(filled, min(counts)))
    return [first, *(trim_blank_end(part, first.count) for part in parts[1:])]


def _frame(parts: Sequence[Bundle], source: Bundle | None) -> Bundle:
    """The first reference. If it has no ids or source, those of a file of its length stand in."""
    first = parts[0]
    parallel = [part for part in (first, source, *parts) if part and part.count == first.count]
    if first.ids or first.source:
        lender = source if source and source.count == first.count and not source.ids and not first.source else first
        return replace(first, source=lender.source)
    lender = next((part for part in parallel if part.ids), first)
    text = next((part.source for part in parallel if part.source and (part is lender or not part.ids)), None)
    return replace(first, ids=lender.ids, line_numbers=lender.line_numbers, source=text)
