"""WMT's XML since 2021: documents, each with a source, references and outputs."""

from reportgen.read.bundle import Bundle, Choices, Collector, Side
from reportgen.read.files import InputFile
from reportgen.read.formats.markup import Element, inline_text
from reportgen.read.languages import choose_language

# Element -> its side, and the attribute that names it.
_SIDES: dict[str, tuple[Side, str]] = {
    "src": ("source", ""),
    "ref": ("reference", "translator"),
    "hyp": ("system", "system"),
}


def read_wmt_xml(root: Element, file: InputFile, choices: Choices) -> Bundle:
    lang = choose_language(file, filter(None, map(_language, root.iter("ref", "hyp"))), choices.lang)
    collector = Collector(file)
    for turn, document in enumerate(root.iter("doc"), 1):
        name = document.get("id", str(turn))
        for part in document.iterchildren(*_SIDES):
            side, naming = _SIDES[part.tag]
            if side != "source" and _language(part) not in (None, lang):
                continue
            for place, segment in enumerate(part.iter("seg"), 1):
                key = f"{name}#{segment.get('id', place)}"
                owner = part.get(naming, "") if naming else ""
                collector.add(side, owner, key, inline_text(segment, file), f"{file}, line {segment.sourceline}")
                collector.describe(key, name, document.get("domain", ""))
    return collector.bundle(lang)


def _language(part: Element) -> str | None:
    return part.get("lang") or part.get("language")
