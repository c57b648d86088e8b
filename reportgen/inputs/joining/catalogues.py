"""Puts the catalogues of one language after one another, once each has been joined with its source."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from reportgen.inputs.bundle import Bundle, Text
from reportgen.run.messages import MessageContext
from reportgen.run.model import SYSTEM_COLUMNS


def concatenated(catalogues: Mapping[str, Bundle], systems: Sequence[str]) -> Bundle:
    """One bundle whose documents are the catalogues' names. A key need only be unique within its catalogue."""
    parts = list(catalogues.values())
    if len(parts) == 1:
        return parts[0]
    outputs = [[_output_of(name, part) for part in parts] for name in systems]
    if any("own_sources" in text.columns for texts in outputs for text in texts):
        for texts in outputs:
            for text, part in zip(texts, parts, strict=True):
                text.columns.setdefault("own_sources", _source_of(part).filled)
    return Bundle(
        parts[0].origin,
        _end_to_end([_source_of(part) for part in parts]),
        systems=[_end_to_end(texts) for texts in outputs],
        ids=[key for part in parts for key in part.ids or map(str, range(1, part.count + 1))],
        contexts=_chained(((part.contexts, part.count) for part in parts), MessageContext()),
        documents=[name for name, part in catalogues.items() for _ in range(part.count)],
        lang=next(filter(None, (part.lang for part in parts)), None),
        unreferenced_outputs=sum(part.unreferenced_outputs for part in parts),
        notes=[f"{name}: {note}" for name, part in catalogues.items() for note in part.notes],
    )


def _source_of(part: Bundle) -> Text:
    return part.source or Text([""] * part.count)


def _output_of(system: str, part: Bundle) -> Text:
    """A delivery that lacks a catalogue has none of its strings."""
    absent = Text([None] * part.count, system, columns={"own_sources": [""] * part.count})
    return part.systems_by_name.get(system, absent)


def _end_to_end(texts: Sequence[Text]) -> Text:
    def chained(columns: Iterable[Sequence[Any]], blank: Any) -> list[Any]:
        return _chained(zip(columns, (len(text.lines) for text in texts), strict=True), blank)

    return Text(
        [line for text in texts for line in text.lines],
        texts[0].name,
        columns={
            name: chained((text.columns.get(name, ()) for text in texts), SYSTEM_COLUMNS[name].blank)
            for name in dict.fromkeys(name for text in texts for name in text.columns)
        },
        codes=chained((text.codes for text in texts), None),
        source_codes=chained((text.source_codes for text in texts), None),
    )


def _chained(columns: Iterable[tuple[Sequence[Any], int]], blank: Any) -> list[Any]:
    """Joins columns, each given with its length. A column that all the parts lack stays empty."""
    given = list(columns)
    if not any(values for values, _ in given):
        return []
    return [value for values, count in given for value in values or [blank] * count]
