"""Joins files that hold different sets of one program's strings, such as two weeks' deliveries."""

from collections.abc import Sequence
from dataclasses import replace
from difflib import SequenceMatcher
from pathlib import Path
from typing import NamedTuple

from reportgen.inputs.bundle import Bundle, Text
from reportgen.inputs.joining.matching import letters_of


def with_all_strings(outputs: Sequence[Bundle]) -> list[Bundle]:
    """The files, with the first extended by the strings that only the others have. Each system keeps its own source.

    Files of different test sets, and files that agree on their strings, are returned as they are.
    """
    outputs = [_renumbered_like(bundle, outputs[-1]) for bundle in outputs]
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


def _renumbered_like(bundle: Bundle, last: Bundle) -> Bundle:
    """The file with the last one's ids, if those only count the units and a unit was inserted or taken out.

    A tool that extracts a document numbers its units anew each time, so the source text tells them apart better.
    """
    own, later = _source_by_id(bundle), _source_by_id(last)
    if own == later or not all(key.isdecimal() for key in (*own, *later)):
        return bundle
    same = SequenceMatcher(None, list(own.values()), list(later.values()), autojunk=False)
    moved = sum(block.size for block in same.get_matching_blocks())
    if moved <= sum(later.get(key) == text for key, text in own.items()) or 2 * moved < min(len(own), len(later)):
        return bundle
    ids = [f"former {key}" for key in own]
    for change, first, end, later_first, later_end in same.get_opcodes():
        # As many units in the same place are the same units, reworded.
        if change in ("equal", "replace") and end - first == later_end - later_first:
            ids[first:end] = last.ids[later_first:later_end]
    return replace(bundle, ids=ids)


def _source_by_id(bundle: Bundle) -> dict[str, str]:
    is_bilingual = bundle.source and bundle.ids and not (bundle.references or bundle.times or bundle.line_numbers)
    return dict(zip(bundle.ids, bundle.source.filled, strict=True)) if bundle.source and is_bilingual else {}


def _is_same_program(ours: dict[str, str], theirs: dict[str, str]) -> bool:
    """True if the files share ids, and at least half of those have the same source."""
    shared = ours.keys() & theirs.keys()
    return bool(shared) and 2 * sum(_says_the_same(ours[key], theirs[key]) for key in shared) >= len(shared)


def _says_the_same(one: str, other: str) -> bool:
    return one == other or letters_of(one) == letters_of(other)


class EarlierSource(NamedTuple):
    """What the baseline translated, where the deliveries are files of one language and --src is the later source."""

    system: str
    texts: dict[str, str]  # by key
    is_known: bool  # if not, `texts` has the later source for the strings that the baseline has


def earlier_source_file(source: Path, earlier: Path, later: Path) -> Path | None:
    """The file that lies to the earlier translation as the source lies to the later: old/en.json beside old/de.json."""
    source_parts, earlier_parts, later_parts = (path.resolve().parts for path in (source, earlier, later))
    shared = sum(folder in later.resolve().parents for folder in source.resolve().parents)
    root, tail = earlier_parts[: shared - len(later_parts)], earlier_parts[shared - len(later_parts) :]
    found = Path(*root, *source_parts[shared:])
    return found if tail == later_parts[shared:] and found.is_file() and found != source.resolve() else None


def earlier_source(source: Bundle, baseline: Bundle, later: Sequence[Bundle], file: Bundle | None) -> EarlierSource:
    """From the earlier source's file. Without it, a string counts as added once it is translated."""
    name = baseline.systems[0].name
    if file is not None:
        return EarlierSource(name, _source_texts(file), is_known=True)
    now, had, have = _source_texts(source), _translated_keys(baseline), set().union(*map(_translated_keys, later))
    # The text of a removed string is lost, so its key stands in.
    removed = {key: key for key in baseline.ids if key in had and key not in now and key not in have}
    return EarlierSource(
        name, {key: text for key, text in now.items() if key in had or key not in have} | removed, False
    )


def with_removed_strings(source: Bundle, earlier: EarlierSource) -> Bundle:
    """The source, followed by the strings that only the earlier one has."""
    known = set(source.ids)
    removed = [key for key in earlier.texts if key not in known]
    extended = source.take([*range(source.count), *[None] * len(removed)])
    lines = [*(source.source or Text([])).lines, *(earlier.texts[key] if earlier.is_known else "" for key in removed)]
    return replace(
        extended,
        ids=[*source.ids, *removed],
        contexts=[*source.contexts, *[source.contexts[0]] * len(removed)],
        source=replace(extended.source or Text([]), lines=lines),
    )


def record_own_sources(joined: Bundle, source: Bundle, earlier: EarlierSource) -> None:
    """Gives each system the source that it translated. `source` is the later one, without the removed strings."""
    now, before, after = _source_texts(source), [], []
    for key, context, given in zip(joined.ids, joined.contexts, (joined.source or Text([])).filled, strict=True):
        if context.form and key not in now:  # a form that only the target language has goes by the general one
            key = "other".join(key.rsplit(context.form, 1))
        after.append(given if key in now else "")
        before.append(after[-1] if earlier.texts.get(key) == now.get(key) else earlier.texts.get(key, ""))
    if before != after:
        for system in joined.systems:
            system.columns["own_sources"] = before if system.name == earlier.system else after


def _source_texts(bundle: Bundle) -> dict[str, str]:
    return dict(zip(bundle.ids, bundle.source.filled, strict=True)) if bundle.source else {}


def _translated_keys(bundle: Bundle) -> set[str]:
    return {key for key, line in zip(bundle.ids, bundle.systems[0].lines, strict=True) if line is not None}
