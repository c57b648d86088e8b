"""XLIFF: a segment for each sentence or <trans-unit> of version 1, or each <segment> of version 2."""

from collections.abc import Iterator
from copy import deepcopy
from typing import NamedTuple

from reportgen.inputs.bundle import Bundle, Choices
from reportgen.inputs.files import InputFile
from reportgen.inputs.formats import Format
from reportgen.inputs.formats.bilingual import Unit, bilingual_bundle
from reportgen.inputs.formats.inline import InlineReader, read_as_in_1_0
from reportgen.inputs.formats.markup import Element, parse_xml
from reportgen.inputs.languages import choose_language, same_code, same_language
from reportgen.run.messages import MessageContext

# A translation is unfinished, and so no reference, if it is unconfirmed or rejected. Awaiting review is finished.
# `initial` is XLIFF 2's. It is also the default there, but finished files often have no state at all.
_UNFINISHED_STATES = ("new", "needs-translation", "needs-l10n", "initial")
_STATES_IN_1_0 = ("new", "needs-translation")
_TRADOS_STATES = ("Draft", "RejectedTranslation", "RejectedSignOff")
_MEMOQ_STATES = ("NotStarted", "PartiallyEdited", "MachineTranslated", "AssembledFromFragments", "Rejected")
_FULL_MATCH_PERCENT = 100


class _Sentence(NamedTuple):
    """A sentence of an XLIFF 1.2 unit: a <mrk mtype="seg"> in <seg-source>, and its match in <target>."""

    id: str
    source: Element
    target: Element | None


def _read(file: InputFile, choices: Choices) -> Bundle:
    root = parse_xml(file)
    parts = [(part, part.get("target-language") or root.get("trgLang")) for part in root.iterchildren("file")]
    lang = choose_language(file, (code for _, code in parts if code), choices.lang)
    chosen = [part for part, code in parts if not code or same_code(code, lang)]
    units = [unit for part in chosen for unit in _units(part, file, choices)]
    bundle = bilingual_bundle(file, [segment for segments, _ in units for segment in segments], lang)
    if any(len(segments) > 1 for segments, _ in units):
        bundle.unsegmented = bilingual_bundle(file, [whole for _, whole in units], lang)
    names_source = any(
        same_language(part.get("source-language") or root.get("srcLang"), choices.lang) for part in chosen
    )
    if names_source and lang and not same_language(lang, choices.lang):
        bundle.notes.append("--lang names the language that an XLIFF file was translated from. Its targets were read.")
    return bundle


def _units(part: Element, file: InputFile, choices: Choices) -> Iterator[tuple[list[Unit], Unit]]:
    """Yields the translatable units of one <file>, each by its segments and as a whole."""
    document = part.get("original") or part.get("id", "")
    definitions = {tag.get("id"): tag[0].text for tag in part.iterfind("header/{*}tag-defs/{*}tag") if len(tag)}
    for unit in filter(_is_translatable, part.iter("trans-unit", "unit")):
        data = {each.get("id", ""): read_as_in_1_0(each, file, {}) for each in unit.iterfind("originalData/data")}
        reader = InlineReader(file, choices.numbering, data, definitions)
        segments = []
        for turn, segment in enumerate([unit] if unit.tag == "trans-unit" else unit.iterchildren("segment"), 1):
            key = unit.get("id", "") + (f"/{turn}" if turn > 1 else "")
            segments.append(
                _unit(segment, reader)._replace(key=key, document=document, context=MessageContext("xliff"))
            )
        if segments:
            yield segments, segments[0] if len(segments) == 1 else _unsegmented(unit, segments, reader)


def _unsegmented(unit: Element, segments: list[Unit], reader: InlineReader) -> Unit:
    """An XLIFF 2 unit as one segment, with what is ignorable between its segments, and its targets in their order."""
    source, target = unit.makeelement("source"), unit.makeelement("target")
    targets = []
    for place, part in enumerate(unit.iterchildren("segment", "ignorable"), 1):
        own_source, own_target = part.find("source"), part.find("target")
        own_target = own_source if own_target is None and part.tag == "ignorable" else own_target
        if own_source is not None:
            source.append(_as_stretch(own_source))
        if own_target is not None:
            order = own_target.get("order", "")
            targets.append((float(order) if order.isdecimal() else place, _as_stretch(own_target)))
    target.extend(stretch for _, stretch in sorted(targets, key=lambda each: each[0]))
    is_draft = any(each.draft or (each.source.text and not each.target.text) for each in segments)
    return segments[0]._replace(source=reader.read(source), target=reader.read(target), draft=is_draft)


def _as_stretch(text: Element) -> Element:
    """A copy of a <source> or <target> as a <mrk>, which is read as its content."""
    stretch = deepcopy(text)
    stretch.tag, stretch.tail = "mrk", None
    return stretch


def _is_translatable(unit: Element) -> bool:
    """False under the nearest translate="no", and for the header of a converted PO file."""
    flags = (element.get("translate") for element in (unit, *unit.iterancestors()))
    return next(filter(None, flags), "yes") != "no" and unit.get("restype") != "x-gettext-domain-header"


def _unit(segment: Element, reader: InlineReader) -> Unit:
    """Reads a <trans-unit> or <segment>. Only direct children count: a memory's suggestions have a <target> too."""
    source, target = segment.find("source"), segment.find("target")
    if source is None:
        raise reader.file.error_at(segment.sourceline, f"this <{segment.tag}> has no <source>. Add one or remove it.")
    whole = Unit("", reader.read(source), reader.read(target))
    if reader.numbering == "1.0":
        return whole._replace(draft=target is not None and target.get("state") in _STATES_IN_1_0)

    states, unfinished = _trados_states(segment), _is_unfinished(segment)
    sentences = [_sentence(marked, reader, states, unfinished) for marked in _sentences_of(segment)]
    if len(sentences) == 1:
        # A lone sentence has its unit's segment number, so offsets from release 1.0 refer to the whole unit's text.
        only = sentences[0]
        return only._replace(
            source=only.source._replace(text_in_1_0=whole.source.text_in_1_0),
            target=only.target._replace(text_in_1_0=whole.target.text_in_1_0),
        )
    has_draft = any(_is_unfinished_sentence(states, key, copies_source=False) for key in states)
    is_partial = any(each.draft or (each.source.text and not each.target.text) for each in sentences)
    return whole._replace(draft=unfinished or has_draft or is_partial, sentences=sentences)


def _sentence(marked: _Sentence, reader: InlineReader, states: dict[str, str], in_draft: bool) -> Unit:
    source, target = (reader.read(element)._replace(text_in_1_0=None) for element in (marked.source, marked.target))
    draft = in_draft or _is_unfinished_sentence(states, marked.id, copies_source=target.text == source.text)
    return Unit(marked.id, source, target, draft=draft)


def _sentences_of(unit: Element) -> list[_Sentence]:
    """A unit's sentences in the source's order. Empty if splitting would lose some of the translation."""
    source, target = unit.find("seg-source"), unit.find("target")
    if source is None:
        return []
    sources, targets = _sentences_by_id(source), {} if target is None else _sentences_by_id(target)
    if sources is None or targets is None or not targets.keys() <= sources.keys():
        return []
    if target is not None and _letters_outside(target) not in ("", _letters_outside(source)):
        return []
    return [_Sentence(key, marked, targets.get(key)) for key, marked in sources.items()]


def _is_sentence(element: Element) -> bool:
    return element.tag == "mrk" and element.get("mtype") == "seg"


def _sentences_by_id(text: Element) -> dict[str, Element] | None:
    """Id -> the sentence's element, or None if an id repeats."""
    marked = list(_outermost_sentences(text))
    by_id = {element.get("mid", str(turn)): element for turn, element in enumerate(marked, 1)}
    return by_id if len(by_id) == len(marked) else None


def _outermost_sentences(element: Element) -> Iterator[Element]:
    """Yields the sentence elements, also from within formatting that encloses several."""
    for child in element:
        if _is_sentence(child):
            yield child
        else:
            yield from _outermost_sentences(child)


def _letters_outside(element: Element) -> str:
    """The letters and digits that lie outside every sentence."""
    pieces = [element.text or ""]
    for child in element:
        if child.tag in ("g", "mrk") and not _is_sentence(child):
            pieces.append(_letters_outside(child))
        pieces.append(child.tail or "")
    return "".join(filter(str.isalnum, "".join(pieces)))


def _is_unfinished(segment: Element) -> bool:
    """True if the translation in a <trans-unit> or <segment> is marked unfinished."""
    target = segment.find("target")
    marks = {} if target is None else target.attrib
    return (
        segment.get("state") in _UNFINISHED_STATES
        or marks.get("state") in _UNFINISHED_STATES
        or marks.get("state-qualifier", "").startswith("rejected-")
        or segment.get("{MQXliff}status") in _MEMOQ_STATES
        or _is_fuzzy_match(segment)
    )


def _trados_states(unit: Element) -> dict[str, str]:
    """Sentence id -> its state in Trados, which is blank if nobody has worked on it."""
    return {_unescaped(seg.get("id", "")): seg.get("conf", "") for seg in unit.iterfind("{*}seg-defs/{*}seg")}


def _is_unfinished_sentence(states: dict[str, str], sentence_id: str, copies_source: bool) -> bool:
    """True if Trados marks the sentence as a draft or rejected, or it is an untouched copy of the source."""
    state = states.get(_unescaped(sentence_id))
    return state in _TRADOS_STATES or (state in ("", "Unspecified") and copies_source)


def _is_fuzzy_match(unit: Element) -> bool:
    """True if memoQ pre-translated the unit from a match below 100%."""
    percent = unit.get("{MQXliff}percent", "")
    is_partial = percent.isdecimal() and float(percent) < _FULL_MATCH_PERCENT
    return unit.get("{MQXliff}status") == "PreTranslated" and is_partial


def _unescaped(sentence_id: str) -> str:
    """A Trados sentence id with its space restored: a split sentence is '5 a' or '5_x0020_a'."""
    return sentence_id.replace("_x0020_", " ")


FORMATS = [
    Format(
        "xliff",
        "XLIFF 1.2 or 2",
        (".xlf", ".xliff", ".sdlxliff", ".mqxliff", ".mxliff"),
        _read,
        is_xml=True,
        roots=("xliff",),
    )
]
