"""Reads a list of word frequencies and a list of stop words."""

import re
import unicodedata
from collections import Counter
from collections.abc import Iterable
from itertools import chain, islice

from reportgen.exceptions import InputError
from reportgen.inputs.files import read_lines, stream_lines
from reportgen.options.declaration import FilePath

_COUNT_LINES = {
    "word<TAB>count": re.compile(r"(?P<word>[^\t]*)\t *(?P<count>[0-9]{1,18})\s*"),
    "count word": re.compile(r"\s*(?P<count>[0-9]{1,18})(?:[ \t]+(?P<word>\S*)\s*)?"),
    "word count": re.compile(r"(?P<word>\S+) (?P<count>[0-9]{1,18})\s*"),
}
_SAMPLE_LINES = 50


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
