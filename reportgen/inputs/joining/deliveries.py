"""Joins bilingual files that hold different sets of one program's strings, such as two weeks' deliveries."""

from collections.abc import Sequence
from dataclasses import replace

from reportgen.inputs.bundle import Bundle, Text
from reportgen.inputs.joining.matching import letters_of


def with_all_strings(outputs: Sequence[Bundle]) -> list[Bundle]:
    """The files, with the first extended by the strings that only the others have. Each system keeps its own source.

    Files of different test sets, and files that agree on their strings, are returned as they are.
    """
    sources = [_source_by_id(bundle) for bundle in outputs]
    if len(outputs) < 2 or not all(_is_same_program(sources[0], own) for own in sources):
        return list(outputs)
    first_sources: dict[str, str] = {}
    for own in sources:
        first_sources = own | first_sources
    # A difference in tokenisation or escaping is no change.
    sources = [
        {key: first_sources[key] if _says_the_same(text, first_sources[key]) else text for key, text in own.items()}
        for own in sources
    ]
    if all(own == sources[0] for own in sources):
        return list(outputs)
    for bundle, own in zip(outputs, sources, strict=True):
        for system in bundle.systems:
            system.columns["own_sources"] = [own[key] for key in bundle.ids]
    added = list(dict.fromkeys(key for own in sources for key in own if key not in sources[0]))
    first = outputs[0].take([*range(outputs[0].count), *[None] * len(added)])
    ids = [*outputs[0].ids, *added]
    source = replace(first.source or Text([]), lines=[first_sources[key] for key in ids])
    return [replace(first, ids=ids, source=source), *outputs[1:]]


def _source_by_id(bundle: Bundle) -> dict[str, str]:
    is_bilingual = bundle.source and bundle.ids and not (bundle.references or bundle.times or bundle.line_numbers)
    return dict(zip(bundle.ids, bundle.source.filled, strict=True)) if bundle.source and is_bilingual else {}


def _is_same_program(ours: dict[str, str], theirs: dict[str, str]) -> bool:
    """True if the files share ids, and at least half of those have the same source."""
    shared = ours.keys() & theirs.keys()
    return bool(shared) and 2 * sum(_says_the_same(ours[key], theirs[key]) for key in shared) >= len(shared)


def _says_the_same(one: str, other: str) -> bool:
    return one == other or letters_of(one) == letters_of(other)
