"""WMT's test sets, submissions and human evaluations: XML since 2021, and JSON Lines since 2025."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from reportgen.exceptions import InputError
from reportgen.inputs.bundle import Bundle, Choices, Collector, TextRole
from reportgen.inputs.files import InputFile
from reportgen.inputs.formats import Format
from reportgen.inputs.formats.inline import InlineReader
from reportgen.inputs.formats.markup import Element, parse_xml
from reportgen.inputs.languages import choose_language, same_code
from reportgen.inputs.names import is_reference_name
from reportgen.inputs.tables.numbers import ScoreParser, mean_of_rated

# Element -> its side, and the attribute that names it.
_SIDES: dict[str, tuple[TextRole, str]] = {
    "src": ("source", ""),
    "ref": ("reference", "translator"),
    "hyp": ("system", "system"),
}

Record = dict[str, Any]

# 2025 has 'en-is_IS_#_news_#_guardian.228996', with a segment number after that in the human evaluations.
_SEPARATOR_2025 = "_#_"
# 2026 has the test set, domain, source language, target language and document.
_SEPARATOR_2026 = "_###_"


def _read_xml(file: InputFile, choices: Choices) -> Bundle:
    root = parse_xml(file)
    lang = choose_language(file, filter(None, map(_language, root.iter("ref", "hyp"))), choices.lang)
    collector, reader = Collector(file), InlineReader(file)
    for turn, document in enumerate(root.iter("doc"), 1):
        name = document.get("id", str(turn))
        for part in document.iterchildren(*_SIDES):
            side, naming = _SIDES[part.tag]
            if side != "source" and _language(part) and not same_code(_language(part), lang):
                continue
            for place, segment in enumerate(part.iter("seg"), 1):
                key = f"{name}#{segment.get('id', place)}"
                owner = part.get(naming, "") if naming else ""
                text = reader.read(segment).text if len(segment) else segment.text or ""
                collector.add(side, owner, key, text, f"{file}, line {segment.sourceline}")
                collector.describe(key, name, document.get("domain", ""))
    return collector.bundle(lang)


def _language(part: Element) -> str | None:
    return part.get("lang") or part.get("language")


class _DocId(NamedTuple):
    lang: str
    domain: str
    document: str


def is_wmt(records: list[Record]) -> bool:
    """True if the first record has a `doc_id` in WMT's form."""
    return bool(records) and any(mark in str(records[0].get("doc_id")) for mark in (_SEPARATOR_2025, _SEPARATOR_2026))


def read_wmt_json(records: list[Record], file: InputFile, choices: Choices) -> Bundle:
    """Reads the records of one target language, a segment each, with any human scores."""
    for number, record in enumerate(records, 1):
        if not isinstance(record.get("doc_id"), str):
            raise InputError(f"{file}, record {number}: no doc_id. Give every record one.")
    lang = choose_language(file, (_parse_doc_id(record["doc_id"]).lang for record in records), choices.lang)
    collector = Collector(file)
    kept: dict[str, tuple[str, Record]] = {}
    for number, record in enumerate(records, 1):
        parts = _parse_doc_id(record["doc_id"])
        if same_code(parts.lang, lang):
            key, place = record["doc_id"], f"{file}, record {number}"
            for side, name, text in _record_texts(record):
                if not isinstance(text, str):
                    raise InputError(f"{place}: expected a string as the text of the {side}. Mend the record.")
                collector.add(side, name, key, text, place)
            collector.describe(key, parts.document, parts.domain)
            kept[key] = place, record
    bundle, parse = collector.bundle(lang), ScoreParser()
    for system in bundle.systems:
        ratings = [
            [parse(score, kept[key][0]) for score in _record_scores(kept[key][1], system.name)] for key in bundle.ids
        ]
        system.human = list(map(mean_of_rated, ratings)) if any(ratings) else ()
    return bundle


def _parse_doc_id(doc_id: str) -> _DocId:
    if _SEPARATOR_2026 in doc_id:
        _, domain, _, lang, document = [*doc_id.split(_SEPARATOR_2026), "", "", ""][:5]
        return _DocId(lang, domain, document)
    pair, domain, document = [*doc_id.split(_SEPARATOR_2025), "", ""][:3]
    return _DocId(pair.partition("-")[2], domain, document)


def _record_texts(record: Record) -> Iterator[tuple[TextRole, str, Any]]:
    if "src_text" in record:
        yield "source", "", record["src_text"]
    if record.get("hypothesis") is not None:
        yield "system", "", record["hypothesis"]
    for name, reference in _mapping(record, "refs").items():
        yield "reference", name, reference.get("ref") if isinstance(reference, dict) else reference
    for name, text in _mapping(record, "tgt_text").items():
        if text is not None:
            yield "reference" if is_reference_name(name) else "system", name, text


def _record_scores(record: Record, system: str) -> list[str]:
    ratings = _mapping(record, "scores").get(system)
    if not isinstance(ratings, list):
        return []
    return [str(rating.get("score")) for rating in ratings if isinstance(rating, dict)]


def _mapping(record: Record, key: str) -> Record:
    return record[key] if isinstance(record.get(key), dict) else {}


FORMATS = [Format("xml", "WMT's, or any below by its root", (".xml",), _read_xml, is_xml=True, roots=("dataset",))]
