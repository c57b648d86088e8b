"""Reads the errors that a judge reports, under the many field names that prompts ask for."""

import unicodedata
from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from reportgen.inputs.companions.raw_answers import SEVERITY_WORD, fields_of_line, parse_answer, says_none
from reportgen.inputs.tables.numbers import whole_number
from reportgen.inputs.tables.table import header_key
from reportgen.run.judgements import Side

Record = Mapping[str, Any]

# Field names as `header_key` spells them, the likeliest first.
ERROR_LISTS = ("errors", "errorspans", "spans", "annotations", "issues", "mistakes", "mqmerrors")
QUOTE = (
    "quote", "span", "errorspan", "errortext", "spantext", "targetspan", "targetquote", "translationspan", "words",
    "wrongwords", "phrase", "excerpt", "snippet", "text",
)  # fmt: skip
SOURCE_QUOTE = ("sourcequote", "sourcespan", "srcspan", "omitted", "missing")
CATEGORY = ("category", "errorcategory", "errortype", "type", "class", "kind")
SEVERITY = ("severity", "errorseverity", "level")
_EXPLANATION = ("explanation", "reason", "comment", "description", "rationale", "note")
_SIDES: dict[str, Side] = {"src": "src", "source": "src", "ref": "ref", "reference": "ref"}
_NO_ERROR = ("noerror", "noerrors", "none")


class Claim(NamedTuple):
    """An error as the judge reports it, before it is located in the texts."""

    quote: str = ""
    side: Side = "hyp"  # where to look first
    start: int | None = None
    end: int | None = None
    occurrence: int | None = None  # of the quote in the text, from 1
    category: str = ""
    severity: str = ""
    explanation: str = ""


def keyed(record: Mapping[str, Any]) -> Record:
    """The record with its keys spelled as `header_key` does."""
    return {header_key(name): value for name, value in record.items()}


def text_of(record: Record, names: Sequence[str]) -> str:
    """The value of the first of these fields that is a non-blank string. JSON numbers are strings here."""
    return next((value for name in names if isinstance(value := record.get(name), str) and value.strip()), "")


def error_list(record: Record) -> Any:
    """A record's errors: a list, or a dictionary of lists by severity. None if it has neither."""
    for name in ERROR_LISTS:
        value = record.get(name)
        value = parse_answer(value) if isinstance(value, str) else value
        if isinstance(value, dict) and isinstance(value.get("errors"), list | dict):  # the model's whole answer
            value = value["errors"]
        if isinstance(value, list):
            return value
        if isinstance(value, dict) and all(map(_is_group, value, value.values())):
            return {heading: own if isinstance(own, list) else [own] for heading, own in value.items()}
    return None


def _is_group(heading: str, errors: Any) -> bool:
    """Under a severity, a model may put a lone error, "none" or null in place of a list."""
    return isinstance(errors, list) or bool(SEVERITY_WORD.fullmatch(heading))


def claims_in(errors: Any) -> list[Claim]:
    """The errors in the result of `error_list`, without the entries that say 'no error'."""
    by_severity = errors if isinstance(errors, dict) else {"": errors}
    claims = [claim for name, items in by_severity.items() for claim in _claims(items, name)]
    return [claim for claim in claims if not _says_no_error(claim)]


def _claims(items: list[Any], heading: str) -> Iterator[Claim]:
    for item in items:
        if isinstance(item, dict):
            yield _claim_from(keyed(item), heading)
        elif isinstance(item, str) and not says_none(item):
            yield _claim_from(fields_of_line(item), heading)


def _claim_from(fields: Record, heading: str) -> Claim:
    quote, source_quote = text_of(fields, QUOTE), text_of(fields, SOURCE_QUOTE)
    category = _label(text_of(fields, CATEGORY))
    is_omission = any(word in category.lower() for word in ("omission", "omitted", "missing"))
    side: Side = "src" if is_omission or (source_quote and not quote) else "hyp"
    if named := text_of(fields, ["side"]).strip().lower():
        side = _SIDES.get(named, "hyp")
    return Claim(
        quote=_encodable((source_quote or quote) if side == "src" else quote),
        side=side,
        start=whole_number(text_of(fields, ["start", "begin"])),
        end=whole_number(text_of(fields, ["end"])),
        occurrence=whole_number(text_of(fields, ["occurrence"])),
        category=category,
        severity=_severity(text_of(fields, SEVERITY) or heading),
        explanation=_label(text_of(fields, _EXPLANATION)),
    )


def _severity(text: str) -> str:
    """'major' for 'Major error', '**MAJOR**' and 'major_errors'. Other wordings stay, such as 'not major'."""
    plain = _label(unicodedata.normalize("NFKC", text)).lower().strip(" .:*")
    return found["severity"] if (found := SEVERITY_WORD.fullmatch(plain)) else plain


def _label(text: str) -> str:
    return " ".join(_encodable(text).split())


def _encodable(text: str) -> str:
    """Replaces half of a surrogate pair, in which a truncated answer may end."""
    return text.encode(errors="replace").decode()


def _says_no_error(claim: Claim) -> bool:
    is_blank = not (claim.quote or claim.category or claim.severity or claim.explanation) and claim.start is None
    # "None" or "N/A" as the quote alone may be the wrong words, or stand for those of an omission.
    is_filler = all(map(says_none, (claim.quote, claim.category, claim.explanation))) and claim.quote and claim.category
    return (
        bool(is_blank or is_filler)
        or header_key(claim.category) in _NO_ERROR
        or header_key(claim.severity) in _NO_ERROR
    )
