"""Reads a glossary, a list of word frequencies and a list of stop words."""

import re
import unicodedata
from collections import Counter
from collections.abc import Iterable
from itertools import chain, islice

from reportgen.exceptions import InputError
from reportgen.inputs.files import read_file, read_lines, stream_lines
from reportgen.inputs.tables.records import NumberedRow
from reportgen.inputs.tables.table import header_key, read_rows
from reportgen.options.declaration import FilePath

_SOURCE = re.compile(r"(source|src)(term|text|word)?s?|terms?")
_TARGET = re.compile(r"((target|tgt|trg)(term|text|word)?|translation|alternative|variant|synonym)s?\d*")
_REMARK = re.compile(
    r"(note|comment|remark|definition|description|example)s?|context|pos|partofspeech|domain|status|id"
)
_LANGUAGE = re.compile(
    r"(ar|bg|ca|cs|da|de|el|en|es|et|fa|fi|fr|he|hi|hr|hu|is|it|ja|ko|lt|lv|nb|nl|pl|pt|ro|ru|sk|sl|sr|sv|th|tr|uk|vi|zh)"
    r"([-_]\w{2,4})?|arabic|chinese|czech|dutch|english|finnish|french|german|hindi|italian|japanese|korean|polish"
    r"|portuguese|russian|spanish|swedish|turkish|ukrainian"
)
_MOST_TITLE_ROWS = 5

_COUNT_LINES = {
    "word<TAB>count": re.compile(r"(?P<word>[^\t]*)\t *(?P<count>[0-9]{1,18})\s*"),
    "count word": re.compile(r"\s*(?P<count>[0-9]{1,18})(?:[ \t]+(?P<word>\S*)\s*)?"),
    "word count": re.compile(r"(?P<word>\S+) (?P<count>[0-9]{1,18})\s*"),
}
_SAMPLE_LINES = 50


def read_glossary(path: FilePath, encoding: str | None = None) -> list[tuple[str, list[str]]]:
    """Each source term with its accepted translations. Alternatives come in further columns or rows."""
    file = read_file(path, encoding, takes_encoding=encoding is not None)
    rows = read_rows(file)
    start, source, targets = _glossary_layout(rows)
    terms: dict[str, dict[str, None]] = {}
    for number, cells in rows[start:]:
        cleaned = [unicodedata.normalize("NFC", " ".join(cell.split())) for cell in cells]
        term = cleaned[source] if source < len(cleaned) else ""
        accepted = [cell for index, cell in enumerate(cleaned) if cell and (index in targets if targets else index)]
        if not term or not accepted:
            if term.startswith("#"):
                continue
            raise file.error_at(number, "expected a source term and then its translation. Complete or remove the row.")
        terms.setdefault(term, {}).update(dict.fromkeys(accepted))
    if not terms:
        raise InputError(f"{path} has no terms. Give a source term and its translation on each row.")
    return [(term, list(accepted)) for term, accepted in terms.items()]


def _glossary_layout(rows: list[NumberedRow]) -> tuple[int, int, list[int]]:
    """The first row of terms, the source column, and the target columns (empty without a header)."""
    for start, (_, cells) in enumerate(rows[:_MOST_TITLE_ROWS], 1):
        keys = [header_key(cell) for cell in cells]
        columns = [index for index, key in enumerate(keys) if not _REMARK.fullmatch(key)]
        named = [index for index in columns if keys[index]]
        sources = [index for index in named if _SOURCE.fullmatch(keys[index])]
        languages = [index for index in named if _LANGUAGE.fullmatch(cells[index].strip().lower())]
        if sources and (languages or any(_TARGET.fullmatch(key) for key in keys)):
            return start, sources[0], [index for index in columns if index != sources[0]]
        if languages == named and len({keys[index] for index in named}) > 1:
            return start, named[0], [index for index in columns if index > named[0]]
        if len(named) > 1:
            break
    return 0, 0, []


def read_frequencies(path: FilePath) -> dict[str, int]:
    """Word -> count, from a list of counts or from the white-space tokens of a corpus."""
    lines = ((number, line) for number, line in enumerate(stream_lines(path), 1) if line.strip())
    head = list(islice(lines, _SAMPLE_LINES))
    if not head:
        raise InputError(f"{path} is empty. Give --frequencies word counts or a training corpus.")
    has_header = len(head) > 1 and bool(re.fullmatch(r"(?i)\s*(word|token)s?\t(count|freq\w*)\s*", head[0][1]))
    sample = head[has_header:]
    fits = {name: sum(bool(form.fullmatch(line)) for _, line in sample) for name, form in _COUNT_LINES.items()}
    layout = max(fits, key=fits.__getitem__)
    if 2 * fits[layout] > len(sample):
        counts = _listed_counts(chain(sample, lines), layout, path)
    else:
        counts = Counter(chain.from_iterable(line.split() for _, line in chain(head, lines)))
    normalized: Counter[str] = Counter()
    for word, count in counts.items():
        normalized[unicodedata.normalize("NFC", word)] += count
    return dict(normalized)


def _listed_counts(lines: Iterable[tuple[int, str]], layout: str, path: FilePath) -> Counter[str]:
    counts: Counter[str] = Counter()
    for number, line in lines:
        match = _COUNT_LINES[layout].fullmatch(line)
        if not match:
            raise InputError(f"{path}, line {number}: expected '{layout}', as on the other lines. Mend or remove it.")
        if word := (match["word"] or "").strip():
            counts[word] += int(match["count"])
    return counts


def read_stop_words(path: str) -> frozenset[str]:
    return frozenset(word.lower() for line in read_lines(path) for word in line.split())
