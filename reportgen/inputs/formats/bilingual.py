"""What XLIFF, TMX and PO have in common: units of a source and its translation."""

from collections.abc import Sequence
from typing import NamedTuple

from reportgen.inputs.bundle import Bundle, SegmentText, Split, Text, numbered
from reportgen.inputs.files import InputFile
from reportgen.run.messages import MessageContext


class Unit(NamedTuple):
    """A source text and its translation."""

    key: str
    source: SegmentText
    target: SegmentText
    document: str = ""
    draft: bool = False
    # Set if the file splits the unit. Their keys are unique only within it.
    sentences: Sequence["Unit"] = ()
    context: MessageContext | None = None  # None in a format that holds no program's messages


def bilingual_bundle(file: InputFile, units: Sequence[Unit], lang: str | None) -> Bundle:
    """A bundle with a segment per unit, or per sentence where units are split. Repeated ids get their document."""
    keys = [unit.key for unit in units]
    if len(set(keys)) < len(keys):
        keys = numbered([f"{unit.document}#{unit.key}" for unit in units])
    has_ids = all(unit.key for unit in units)
    whole = _bundle(file, units, keys if has_ids else (), lang)
    if not any(unit.sentences for unit in units):
        return whole

    segments, ids, unit_of = [], [], []
    for row, (unit, key) in enumerate(zip(units, keys, strict=True)):
        for segment in unit.sentences or [unit]:
            segments.append(segment._replace(document=unit.document, context=unit.context))
            ids.append(f"{key}/{segment.key}" if unit.sentences else key)
            unit_of.append(row)
    bundle = _bundle(file, segments, numbered(ids) if has_ids else (), lang)
    bundle.split = Split(whole, unit_of, next(row for row, unit in enumerate(units) if unit.sentences))
    return bundle


def _bundle(file: InputFile, units: Sequence[Unit], ids: Sequence[str], lang: str | None) -> Bundle:
    source, target = Text.of([unit.source for unit in units]), Text.of([unit.target for unit in units])
    source.lines, target.source_codes = source.filled, source.codes
    # Many tools fill a new unit's target with its source.
    copies = [unit.draft and unit.target.text == unit.source.text for unit in units]
    target.columns = {"untranslated": copies} if any(copies) else {}
    documents = [unit.document for unit in units]
    return Bundle(
        str(file),
        source,
        systems=[target],
        ids=ids,
        contexts=[unit.context for unit in units if unit.context],
        drafts=frozenset(row for row, unit in enumerate(units) if unit.draft),
        documents=documents if len(set(documents)) > 1 else (),
        lang=lang,
    )
