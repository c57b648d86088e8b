"""Joins several files into one bundle, with the segments of the first reference, or else of the source."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from reportgen.exceptions import InputError
from reportgen.inputs.bundle import Bundle, TextRole
from reportgen.inputs.files import Named
from reportgen.inputs.joining.cues import merge_to_cues, spanned_cues, with_cues_merged
from reportgen.inputs.joining.matching import differing_sources, match_rows, trim_blank_end
from reportgen.inputs.joining.plurals import with_same_forms
from reportgen.inputs.joining.units import segmented_like
from reportgen.inputs.names import distinct_names, printable
from reportgen.run.messages import MessageContext
from reportgen.wording import counted


class Input(NamedTuple):
    item: Named
    bundle: Bundle


class _Part(NamedTuple):
    role: TextRole
    bundle: Bundle


def as_reference(item: Named, bundle: Bundle) -> Bundle:
    """A file given as --ref: its translations become references, without the unfinished ones."""
    if not bundle.references and len(bundle.systems) != 1:
        held = "several outputs" if bundle.systems else "only a source"
        cure = f"Give --ref a file with one translation. {bundle.advice}".rstrip()
        raise InputError(f"{bundle.origin} has no reference, but {held}. {cure}")
    references = bundle.references or [*bundle.systems, *bundle.alternatives]
    for text in references:
        text.name = item.name
        if bundle.drafts:
            text.lines = [None if row in bundle.drafts else line for row, line in enumerate(text.lines)]
    return replace(bundle, references=references, systems=[])


def as_source(bundle: Bundle) -> Bundle:
    """A file given as --src: its source, or else its only text."""
    if not bundle.source and len(bundle.texts) != 1:
        raise InputError(f"{bundle.origin} has several texts and none is a source. Give --src a file with one.")
    # A text given as the source is in the source language, whatever it declares.
    return replace(bundle, source=bundle.source or bundle.texts[0], references=[], systems=[], lang=None)


def as_outputs(inputs: Sequence[Input], has_reference: bool) -> list[Bundle]:
    """The input files with their systems named. Beside --ref, a file with only references counts as outputs."""
    bundles = []
    for _, bundle in inputs:
        if has_reference and not bundle.systems and bundle.references:
            # Such as a table of 'source' and 'target' that is given beside --ref.
            systems = bundle.references if len(bundle.references) > 1 else [replace(bundle.references[0], name="")]
            bundle = replace(bundle, systems=systems, references=[])
        bundles.append(bundle)
    _name_systems([item for item, _ in inputs], bundles)
    return bundles


def join(references: Sequence[Bundle], source: Bundle | None, outputs: Sequence[Bundle]) -> Bundle:
    if any(bundle.contexts for bundle in [*references, *outputs, *filter(None, [source])]) and (references or outputs):
        references, source, outputs = with_same_forms(references, source, outputs)
    parts = [_Part("reference", bundle) for bundle in references or _references_among(outputs)]
    if source:
        parts.append(_Part("source", source))
    parts += [_Part("system", bundle) for bundle in outputs]
    parts = _trimmed(parts)

    anchor = _anchor(parts)
    joined = replace(anchor, references=[], systems=[], labels={}, notes=[])
    for part in parts:
        aligned = part.bundle if part is parts[0] else _lined_up(part.bundle, anchor, joined.notes)
        if part.role == "reference":
            joined.references += aligned.references
            joined.notes += aligned.reference_notes
        if part.role == "source" or not joined.source:
            joined.source = aligned.source
        joined.systems += aligned.systems
        joined.unreferenced_outputs += _count_left_out(part.bundle, anchor, source)
        joined.documents = joined.documents or aligned.documents
        joined.domains = joined.domains or aligned.domains
        joined.contexts = _merged_contexts(joined.contexts, aligned.contexts)
        joined.labels = aligned.labels | joined.labels
        joined.advice = joined.advice or part.bundle.advice
        joined.lang = joined.lang or aligned.lang
        joined.notes += part.bundle.notes
    spanned = {cue for role, bundle in parts if role != "reference" for cue in spanned_cues(bundle, anchor)}
    return with_cues_merged(joined, spanned) if spanned else joined


def _merged_contexts(earlier: Sequence[MessageContext], later: Sequence[MessageContext]) -> Sequence[MessageContext]:
    """The later file's word counts, since the outputs come last, and theirs is the format that a program will read."""
    if not earlier or not later:
        return earlier or later
    return [theirs if theirs.syntax else ours for ours, theirs in zip(earlier, later, strict=True)]


def _count_left_out(part: Bundle, anchor: Bundle, source: Bundle | None) -> int:
    """How many of a file's outputs the run has no segment for. A string that the source has dropped is no loss."""
    known, wanted = set(anchor.ids), set(source.ids if source and source.ids else part.ids)
    if part.times or known.isdisjoint(part.ids):
        return 0
    rows = [row for row, key in enumerate(part.ids) if key not in known and key in wanted]
    return sum(bool(system.lines[row]) for system in part.systems for row in rows)


def _references_among(outputs: Sequence[Bundle]) -> list[Bundle]:
    """The references of the first file that has any. Other files' references must be of the same test set."""
    with_references = [bundle for bundle in outputs if bundle.references]
    for bundle in with_references[1:]:
        if not same_test_set(bundle, with_references[0]):
            raise InputError(
                f"{bundle.origin} and {with_references[0].origin} have different references. "
                "Name the one to use with --ref, or treat the files as separate runs."
            )
    return [replace(bundle, systems=[]) for bundle in with_references[:1]]


def align(part: Bundle, run: Bundle) -> Bundle:
    """Reorders a companion file to the segments of the joined run."""
    return _lined_up(segmented_like(part, run), run, run.notes)


def _lined_up(part: Bundle, anchor: Bundle, notes: list[str]) -> Bundle:
    """Reorders `part` to the anchor's segments, and adds warnings about those that do not match."""
    owner = f"'{part.systems[0].name}'" if len(part.systems) == 1 and part.systems[0].name else "an input file"
    if part.times and anchor.times:
        return merge_to_cues(part, anchor, owner, notes)
    part = trim_blank_end(part, anchor.count)
    rows = match_rows(part, anchor)
    aligned = part if rows is None else part.take(rows)
    if rows is not None and (surplus := part.count - len(set(rows) - {None})):
        notes.append(
            f"Left out {counted(surplus, 'segment')} of {owner} that the "
            f"{'reference' if anchor.references else 'source'} does not have."
        )
    if differing := differing_sources(aligned, anchor):
        notes.append(f"The source of {owner} is not the run's in {counted(differing, 'segment')}. Check the test set.")
    return aligned


def same_test_set(first: Bundle, second: Bundle) -> bool:
    """True if two files share at least half of their references."""
    ours, theirs = (
        {"".join(line.split()) for text in bundle.references for line in text.lines if line}
        for bundle in (first, second)
    )
    return 2 * len(ours & theirs) >= min(len(ours), len(theirs))


def _name_systems(items: Sequence[Named], bundles: Sequence[Bundle]) -> None:
    """Names each system by NAME=PATH, else as its file does, else (or on a clash) after the file."""
    unnamed = [index for index, item in enumerate(items) if not item.name and bundles[index].systems]
    file_names = dict(zip(unnamed, distinct_names([items[index].path for index in unnamed]), strict=True))
    uses = Counter(text.name for index in unnamed for text in bundles[index].systems)
    origins: dict[str, str] = {}
    for index, (item, bundle) in enumerate(zip(items, bundles, strict=True)):
        for text in bundle.systems:
            if item.name or not text.name or uses[text.name] > 1:
                name = printable(item.name) or file_names[index]
                text.name = f"{name}/{text.name}" if text.name and len(bundle.systems) > 1 else name
            if text.name in origins:
                raise InputError(
                    f"{origins[text.name]} and {bundle.origin} both give a system '{text.name}'. "
                    "Name them apart, as in new=PATH."
                )
            origins[text.name] = bundle.origin


def _trimmed(parts: list[_Part]) -> list[_Part]:
    """Drops blank lines at the ends of files, except those that every file has."""
    first = parts[0].bundle
    if first.by_line:
        shortest = min(part.bundle.line_count for part in parts)
        first = trim_blank_end(first, max(first.filled_count, shortest))
    return [_Part(role, trim_blank_end(bundle, first.count)) for role, bundle in parts]


def _anchor(parts: Sequence[_Part]) -> Bundle:
    """The bundle that the others are lined up with: the first reference, or else the source.

    If it has no ids, times or source, it takes them from another file of the same length.
    """
    first = parts[0].bundle
    given_source = [bundle for role, bundle in parts if role == "source" and bundle.count == first.count]
    if first.source:
        return first
    if first.ids:
        # A source with ids of its own may be in another order.
        return replace(first, source=given_source[0].source) if given_source and not given_source[0].ids else first
    parallel = [*given_source, *(bundle for _, bundle in parts if bundle.count == first.count)]
    with_ids = next((bundle for bundle in parallel if bundle.ids), first)
    sources = [bundle.source for bundle in parallel if bundle.source and (bundle is with_ids or not bundle.ids)]
    timed = next((bundle for bundle in [first, *parallel] if bundle.times), first)
    first = replace(first, times=timed.times, start_times=timed.start_times)
    source = sources[0] if sources else None
    return replace(first, ids=with_ids.ids, line_numbers=with_ids.line_numbers, source=source)
