"""TMX translation memories."""

from reportgen.exceptions import InputError
from reportgen.inputs.bundle import Bundle, Choices
from reportgen.inputs.files import InputFile
from reportgen.inputs.formats import Format
from reportgen.inputs.formats.bilingual import Unit, bilingual_bundle
from reportgen.inputs.formats.inline import InlineReader
from reportgen.inputs.formats.markup import Element, parse_xml
from reportgen.inputs.languages import choose_language, same_language

_XML_LANG = "{http://www.w3.org/XML/1998/namespace}lang"


def _read(file: InputFile, choices: Choices) -> Bundle:
    root = parse_xml(file)
    entries = [(unit.get("tuid", ""), _variants(unit)) for unit in root.iter("tu")]
    if not entries:
        return Bundle(str(file))
    languages = list(dict.fromkeys(code for _, variants in entries for code in variants))
    header = root.find("header")
    declared = _source_language("" if header is None else _folded(header.get("srclang", "")), languages)
    source, target = _direction(file, languages, declared, choices)
    units = []
    for key, variants in entries:
        reader = InlineReader(file, choices.numbering)
        units.append(Unit(key, reader.read(variants.get(source)), reader.read(variants.get(target))))
    bundle = bilingual_bundle(file, units, target)
    if target == declared:
        bundle.notes.append("--lang names the source language of a translation memory, so it was read the other way.")
    return bundle


def _direction(file: InputFile, languages: list[str], declared: str | None, choices: Choices) -> tuple[str, str]:
    """The source and target language. If --lang names the declared source, the memory is read in reverse."""
    if len(languages) < 2:
        raise InputError(f"{file} does not have two languages. Export the memory with its source and target.")
    others = [code for code in languages if code != declared]
    wants_source = same_language(declared, choices.lang) and not any(
        same_language(code, choices.lang) for code in others
    )
    if declared and wants_source and choices.numbering != "1.0":
        return others[0], declared
    # '*all*' declares no source, and then the target must be named.
    target = choose_language(file, others, choices.lang) or others[0]
    return next(code for code in languages if code != target) if declared is None else declared, target


def _variants(unit: Element) -> dict[str, Element]:
    """Language -> its <seg> in one <tu>. TMX before 1.3 has 'lang' for 'xml:lang'."""
    variants: dict[str, Element] = {}
    for variant in unit.iterchildren("tuv"):
        for segment in variant.iterchildren("seg"):
            variants.setdefault(_folded(variant.get(_XML_LANG) or variant.get("lang", "")), segment)
    return variants


def _source_language(declared: str, languages: list[str]) -> str | None:
    if declared in languages:
        return declared
    return next((code for code in languages if code.partition("-")[0] == declared.partition("-")[0]), None)


def _folded(code: str) -> str:
    return code.strip().lower().replace("_", "-")


FORMATS = [Format("tmx", "a translation memory", (".tmx",), _read, is_xml=True, roots=("tmx",))]
