"""Reads --ref and --src, and joins them with the outputs: of one test set, or of each catalogue of a language."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

from reportgen.exceptions import InputError
from reportgen.inputs.bundle import Bundle, Text
from reportgen.inputs.companions import all_companions
from reportgen.inputs.files import Named
from reportgen.inputs.formats.columns import usual_role
from reportgen.inputs.joining.catalogues import concatenated
from reportgen.inputs.joining.deliveries import (
    EarlierSource,
    earlier_source,
    earlier_source_file,
    record_own_sources,
    with_all_strings,
    with_removed_strings,
)
from reportgen.inputs.joining.join import Input, as_outputs, as_reference, as_source, join
from reportgen.inputs.joining.units import segmented_alike
from reportgen.inputs.languages import are_different_languages, declared_language
from reportgen.inputs.opener import Opener
from reportgen.inputs.project.locales import Catalogue, Locale


def assemble(keywords: Mapping[str, Any], opener: Opener, inputs: Sequence[Input], baseline: str | None) -> Bundle:
    reference_files, source_files = keywords.get("ref", []), keywords.get("src", [])
    numbering = keywords.get("numbering")
    _require_one_language([bundle for _, bundle in inputs])
    opened = [*map(opener.bundle, [*reference_files, *source_files]), *(bundle for _, bundle in inputs)]
    bundles = iter(segmented_alike(opened, numbering))
    references = [as_reference(item, next(bundles)) for item in reference_files]
    source = as_source(next(bundles)) if source_files else None
    read = [Input(item, next(bundles)) for item, _ in inputs]
    # Alone, a table of 'source' and 'target' has translations to check, and no reference.
    has_no_output = not any(bundle.systems for _, bundle in read) and all(map(_is_lone_target, read))
    outputs = as_outputs(read, has_reference=bool(references) or has_no_output)
    # Companion files count the first input's segments, so that must keep its length.
    may_grow = not references and not any(keywords.get(companion.keyword) for companion in all_companions())
    named = [Input(item, bundle) for (item, _), bundle in zip(read, outputs, strict=True)]
    if not may_grow:
        run = join(references, source, outputs)
    elif source is None:
        run = join([], None, with_all_strings(outputs))
    elif earlier := _earlier_source(Input(source_files[0], source), named, baseline, opener):
        run = join([], with_removed_strings(source, earlier), outputs)
        record_own_sources(run, source, earlier)
    else:
        run = join([], source, outputs)
    if numbering == "current":
        run.split = None  # judgements are then taken to count sentences
    if numbering == "1.0":
        run.notes.append("--numbering 1.0 reads XLIFF and TMX as that release did, with some markup and drafts scored.")
    return run


def _require_one_language(outputs: Sequence[Bundle]) -> None:
    declaring = [(bundle, lang) for bundle in outputs if bundle.systems and (lang := declared_language(bundle.lang))]
    for bundle, lang in declaring[1:]:
        first, first_lang = declaring[0]
        if are_different_languages([first_lang, lang]):
            raise InputError(
                f"{first.origin} is in '{first_lang}' and {bundle.origin} in '{lang}', so they are no rivals. "
                "Give each language a run of its own."
            )


def _is_lone_target(given: Input) -> bool:
    """True for a table of a source and one column headed 'target'."""
    references = given.bundle.references
    return bool(given.bundle.source) and len(references) == 1 and usual_role(references[0].name) == "target"


def _earlier_source(
    source: Input, outputs: Sequence[Input], baseline: str | None, opener: Opener
) -> EarlierSource | None:
    """The baseline's source, if it and the other outputs are files of strings in one language."""
    if not source.bundle.contexts or not all(bundle.contexts and not bundle.source for _, bundle in outputs):
        return None
    earlier = next((each for each in outputs if each.bundle.systems[0].name == baseline), None)
    later = [each for each in outputs if each is not earlier]
    if earlier is None or not later:
        return None
    path = earlier_source_file(source.item.path, earlier.item.path, later[-1].item.path)
    file = as_source(opener.bundle(source.item._replace(path=path))) if path else None
    return earlier_source(source.bundle, earlier.bundle, [bundle for _, bundle in later], file)


def assemble_locale(locale: Locale, numbering: str | None, opener: Opener, baseline: str | None) -> Bundle:
    parts = {}
    for catalogue in locale.catalogues:
        source = [Named("", catalogue.source, holds_strings=True)] if catalogue.source else []
        if inputs := _translations(catalogue, locale.systems, opener):
            parts[catalogue.label] = assemble({"src": source, "numbering": numbering}, opener, inputs, baseline)
    if not parts:
        raise InputError(f"{locale.catalogues[0].label} has no strings. Check that it is the right file.")
    joined = concatenated(parts, locale.systems)
    notes = [f"{label} was not checked, since the source has no such file." for label in locale.unchecked]
    return replace(
        joined, lang=locale.language or joined.lang, notes=[*notes, *joined.notes], unchecked_files=locale.unchecked
    )


def _translations(catalogue: Catalogue, systems: Sequence[str], opener: Opener) -> list[Input]:
    """Each system's file. If that is missing or empty, all of the source's strings await translation."""
    items = [Named(system, path, holds_strings=True) for system, path in catalogue.translations.items()]
    # The language is settled by now, whatever a file that was copied from another language still declares.
    given = {item.name: Input(item, replace(opener.bundle(item), lang=None)) for item in items}
    if catalogue.source is None:
        return [each for each in given.values() if each.bundle.count]
    item = Named("", catalogue.source, holds_strings=True)
    source, inputs = opener.bundle(item), []
    for system in systems if source.count else ():
        own = given.get(system)
        blank = Bundle(source.origin, systems=[Text([None] * source.count)], ids=source.ids, contexts=source.contexts)
        inputs.append(
            own if own and own.bundle.count else Input(own.item if own else item._replace(name=system), blank)
        )
    return inputs
