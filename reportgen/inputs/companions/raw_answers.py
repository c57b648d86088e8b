"""Reads a language model's answer that was saved as text: JSON, a Python list, or lines as GEMBA asks for them."""

import ast
import json
import re
import warnings
from typing import Any

from reportgen.inputs.tables.table import header_key

# A severity with the words that models put around it: "Major errors", "Severity: major", "major (5)".
SEVERITY_WORD = re.compile(
    r"[\W_]*(?:severity[\W_]*)?(?P<severity>critical|major|minor|neutral|high|medium|low|severe|serious)"
    r"(?:[\W_]*(?:errors?|issues?|mistakes?|severity))?[\W\d_]*",
    re.IGNORECASE,
)

_NONE = re.compile(
    r"(none|no(critical|major|minor)?(error|issue|mistake)s?)(were)?(found|detected|identified)?|nil|null"
)
_NOT_APPLICABLE = ("", "-", "–", "—", "n/a", "n.a.")
_BULLET = re.compile(r"^\s*(?:[-*•]|\d{1,2}[.)])\s+")
# A quotation ends at the first closing mark that no letter follows, so that it may hold an apostrophe.
_QUOTATION = "|".join(
    rf"{opening}.+?[{closing}](?!\w)"
    for opening, closing in (('"', '"'), ("“", "”"), ("„", "“”"), ("«", "»"), ("'", "'"), ("‘", "’"), ("「", "」"))
)
# accuracy/mistranslation - "words", and then perhaps a remark.
_LINE = re.compile(rf"(?:(?P<category>[\w/* -]{{1,60}}?) ?[-–—:]\** )?(?P<quote>{_QUOTATION})(?P<remark>.*)", re.DOTALL)
_LONGEST_LITERAL = 100_000


def parse_answer(answer: str) -> Any:
    """A list of errors, or lists under their severities. None if the text is in no known form."""
    text = answer.strip("` \n").removeprefix("json")
    try:
        return _with_numbers_as_text(text)
    except (ValueError, RecursionError):
        return _python_literal(text) if text.startswith(("[", "{")) else _by_heading(text)


def says_none(text: str) -> bool:
    """True for what a model writes where it has no error to list."""
    return text.strip(" \n*").lower() in _NOT_APPLICABLE or bool(_NONE.fullmatch(header_key(text)))


def fields_of_line(line: str) -> dict[str, str]:
    """The parts of an error that is given as text. Without quotation marks, all of it is the quote."""
    if not (found := _LINE.fullmatch(_BULLET.sub("", line).strip())):
        return {"quote": line}
    label, remark = (found["category"] or "").strip("* "), found["remark"].strip(" -–—:,.")
    return {
        "severity" if SEVERITY_WORD.fullmatch(label) else "category": label,
        "quote": found["quote"],
        "note": remark,
    }


def _with_numbers_as_text(text: str) -> Any:
    return json.loads(text, parse_int=str, parse_float=str)


def _python_literal(text: str) -> Any:
    """As pandas leaves a list after a round trip through CSV. Nothing is run."""
    if len(text) > _LONGEST_LITERAL:
        return None
    try:
        with warnings.catch_warnings(action="ignore"):  # of unknown escapes
            return _with_numbers_as_text(json.dumps(ast.literal_eval(text)))
    except (ValueError, SyntaxError, TypeError, RecursionError, MemoryError):
        return None


def _by_heading(text: str) -> dict[str, list[str]] | None:
    """GEMBA's layout: a heading such as 'Major:', and then a line for each error. Any preamble is passed over."""
    groups: dict[str, list[str]] = {}
    lines: list[str] = []
    for line in text.splitlines():
        heading, _, rest = line.partition(":")
        if SEVERITY_WORD.fullmatch(heading):
            lines, line = groups.setdefault(heading, []), rest
        lines.append(_BULLET.sub("", line).strip())
    return groups or ({} if text.strip() and _NONE.fullmatch(header_key(text)) else None)
