"""Formats with a segment on each line: plain text, form|tag|lemma, and TERp's trans files."""

import re
from collections import Counter

from reportgen.read.bundle import Bundle, Collector, Text
from reportgen.read.files import InputFile

_NO_FACTOR = re.compile(r"|0|<unknown>|@.+@")
_BRACKETED_ID = re.compile(r"((?:\[[^\[\]]*\]){2,4})(:\d+)?")


def read_plain(file: InputFile) -> Bundle:
    return Bundle(str(file), systems=[Text(file.lines)], by_line=True)


def read_factored(file: InputFile) -> Bundle:
    segments = [[_factors(token) for token in line.split()] for line in file.lines]
    forms, tags, lemmas = ([" ".join(token[part] for token in tokens) for tokens in segments] for part in range(3))
    text = Text(forms, layers={"lemmas": lemmas, "tags": tags})
    most = max((token.count("|", 1) for token in file.text.split()), default=0)
    for layer in ("tags", "lemmas")[most:]:
        del text.layers[layer]
    return Bundle(str(file), systems=[text], by_line=True)


def _factors(token: str) -> tuple[str, str, str]:
    """The first character always belongs to the form, which may be a bar."""
    rest, tag, lemma, *_ = [*token[1:].split("|"), "", ""]
    form = token[0] + rest
    return form, tag or "X", form if _NO_FACTOR.fullmatch(lemma) else lemma


def read_trans(file: InputFile) -> Bundle:
    """'text (id)'. A repeated id adds a reference, or in an output a lower rank, which is left out."""
    collector = Collector(file)
    turns: Counter[tuple[str, str]] = Counter()
    entries = [_trans_entry(file, number, line) for number, line in enumerate(file.lines, 1) if line.strip()]
    for number, text, label in entries:
        system, document, key = _trans_id(label)
        turns[system, key] += 1
        turn = turns[system, key]
        collector.add("system" if turn == 1 else "reference", f"{system}\0{turn}", key, text, f"{file}, line {number}")
        collector.describe(key, document)
    bundle = collector.bundle()
    for version in bundle.texts:
        version.name = version.name.rpartition("\0")[0]
    bundle.alternatives, bundle.references = bundle.references, []
    return bundle


def _trans_entry(file: InputFile, number: int, line: str) -> tuple[int, str, str]:
    text, bracket, label = line.rstrip().rpartition("(")
    if not bracket or len(label) < 2 or not label.endswith(")"):
        raise file.fault(number, "expected the text and then its id in round brackets, as in 'a cat ([doc][1])'.")
    return number, text.strip(), label[:-1]


def _trans_id(label: str) -> tuple[str, str, str]:
    """System, document and key from [doc][n], [set][doc][n] or [system][set][doc][n]."""
    match = _BRACKETED_ID.fullmatch(label)
    if not match:
        return "", "", label
    *outer, document, number = match[1][1:-1].split("][")
    return outer[0] if len(outer) == 2 else "", document, f"{document}#{number}"
