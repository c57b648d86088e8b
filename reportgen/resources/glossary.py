"""Reads a glossary: source terms, their accepted translations, and the forbidden ones."""

import re
import unicodedata
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from reportgen.exceptions import InputError
from reportgen.inputs.files import read_file
from reportgen.inputs.languages import language_of_header, same_language
from reportgen.inputs.tables.records import NumberedRow
from reportgen.inputs.tables.table import header_key, read_rows
from reportgen.options.declaration import FilePath
from reportgen.wording import caseless, quoted_list

# These match `header_key`s.
_SOURCE = re.compile(r"(source|src)(term|text|word)?s?|terms?")
_TARGET = re.compile(
    r"((target|tgt|trg|preferred|approved)(term|text|word)?|translation|alternative|variant|synonym)s?\d*"
)
_FORBIDDEN = re.compile(
    r"(forbidden|donotuse|dontuse|avoid|banned|prohibited|deprecated|rejected|obsolete|superseded|notrecommended"
    r"|notallowed|blacklist(ed)?|blocklist(ed)?)((term|translation|target|word)s?)?(admnsts|\d*)"
)
_STATUS = re.compile(r"(term|usage|administrative)?(status|state)|usage")
_REMARK = re.compile(r"(note|comment|remark|definition|description|example)s?|context|pos|partofspeech|domain")
# "no" and "id" are also the codes of Norwegian and Indonesian.
_ROW_NUMBER = re.compile(r"no|nr|number|(term|entry|concept)?id")

# A column headed Forbidden may hold these in place of terms.
_YES, _NO = frozenset({"yes", "y", "true", "x", "1"}), frozenset({"no", "n", "false", "0"})
_MOST_TITLE_ROWS = 5
_SAMPLED_TERMS = 200


@dataclass
class Term:
    accepted: list[str] = field(default_factory=list)
    forbidden: list[str] = field(default_factory=list)


class Glossary(NamedTuple):
    terms: dict[str, Term]
    has_header: bool  # without one, the first column is only assumed to hold the source terms
    notes: list[str]


class _Layout(NamedTuple):
    """The columns by role, as indices."""

    first_row: int = 0
    source: int = 0
    targets: Sequence[int] = ()  # empty without a header: all but the first
    forbidden: Sequence[int] = ()
    status: Sequence[int] = ()
    guessed: Sequence[str] = ()  # the headers of those targets that do not say that they hold translations


def read_glossary(
    path: FilePath, encoding: str | None = None, lang: str | None = None, source: Sequence[str] = ()
) -> Glossary:
    """The target language and the source text tell which of several languages' columns is which."""
    file = read_file(path, encoding, takes_encoding=encoding is not None)
    rows = [(number, list(map(_cleaned, cells))) for number, cells in read_rows(file)]
    layout = _find_layout(rows, lang, source)
    terms: dict[str, Term] = {}
    for number, cells in rows[layout.first_row :]:
        term, own = "".join(_filled(cells, [layout.source])), _translations(cells, layout)
        if not term or not (own.accepted or own.forbidden):
            if term.startswith("#"):
                continue
            raise file.error_at(number, "expected a source term and then its translation. Complete or remove the row.")
        known = terms.setdefault(term, Term())
        known.forbidden = list(dict.fromkeys(known.forbidden + own.forbidden))
        known.accepted = [each for each in dict.fromkeys(known.accepted + own.accepted) if each not in known.forbidden]
    if not terms:
        raise InputError(f"{path} has no terms. Give a source term and its translation on each row.")
    guessed = (
        f"The glossary's words under {quoted_list(layout.guessed)} were taken as accepted translations. "
        "If they are not, head that column Note or Forbidden."
    )
    return Glossary(terms, layout.first_row > 0, [guessed] if layout.guessed else [])


def _cleaned(cell: str) -> str:
    return unicodedata.normalize("NFC", " ".join(cell.split()))


def _filled(cells: Sequence[str], columns: Sequence[int]) -> list[str]:
    return [cells[column] for column in columns if column < len(cells) and cells[column]]


def _translations(cells: Sequence[str], layout: _Layout) -> Term:
    targets, banned = _filled(cells, layout.targets or range(1, len(cells))), _filled(cells, layout.forbidden)
    has_forbidden_status = any(_FORBIDDEN.fullmatch(header_key(cell)) for cell in _filled(cells, layout.status))
    if has_forbidden_status or any(cell.lower() in _YES for cell in banned):
        return Term([], targets)
    listed = [each.strip() for cell in banned if cell.lower() not in _NO for each in re.split("[;,|]", cell)]
    return Term(targets, list(filter(None, listed)))


def _find_layout(rows: Sequence[NumberedRow], lang: str | None, source: Sequence[str]) -> _Layout:
    """Looks for a header, which may stand under a title."""
    whole_source = caseless("\n".join(source))

    def terms_in_source(column: int) -> int:
        terms = [term for _, cells in rows[:_SAMPLED_TERMS] for term in _filled(cells, [column])]
        return sum(caseless(term) in whole_source for term in terms)

    for first_row, (_, cells) in enumerate(rows[:_MOST_TITLE_ROWS], 1):
        width = max(len(own) for _, own in rows)
        if layout := _read_header([*cells, *[""] * (width - len(cells))], lang, terms_in_source):
            return layout._replace(first_row=first_row)
        if sum(map(bool, cells)) > 1:
            break
    return _Layout()


def _read_header(cells: Sequence[str], lang: str | None, terms_in_source: Callable[[int], int]) -> _Layout | None:
    """None if the row is no header."""
    keys = list(map(header_key, cells))

    def headed(pattern: re.Pattern[str]) -> list[int]:
        return [column for column, key in enumerate(keys) if pattern.fullmatch(key)]

    languages = {column: code for column, cell in enumerate(cells) if (code := language_of_header(cell))}
    sources, targets = headed(_SOURCE), headed(_TARGET)
    has_two_other_texts = len({*languages, *sources, *targets} - set(headed(_ROW_NUMBER))) > 1
    numbers = [each for each in headed(_ROW_NUMBER) if has_two_other_texts and not same_language(keys[each], lang)]
    languages = {column: code for column, code in languages.items() if column not in numbers}
    in_target_language = [column for column, code in languages.items() if same_language(code, lang)]
    if sources and (languages or targets or headed(_FORBIDDEN)):
        source = sources[0]
    elif len({keys[column] for column in languages}) > 1:
        candidates = [column for column in languages if column not in in_target_language] or list(languages)
        source = max(candidates, key=terms_in_source)
    else:
        return None
    other_languages = [column for column in languages if in_target_language and column not in in_target_language]
    forbidden, status = headed(_FORBIDDEN), headed(_STATUS)
    unused = {source, *numbers, *other_languages, *forbidden, *status, *headed(_REMARK)}
    # A column without a header holds alternatives if it stands after the source, and row numbers if before.
    kept = [column for column, key in enumerate(keys) if column not in unused and (key or column > source)]
    guessed = [cells[column] for column in kept if keys[column] and column not in (*targets, *languages)]
    return _Layout(0, source, kept or [len(cells)], forbidden, status, guessed)
