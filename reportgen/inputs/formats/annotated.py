"""Research formats that annotate plain text: CoNLL-U, factored tokens (form|tag|lemma) and TERp's trans files."""

import re
from collections import Counter
from dataclasses import dataclass, field

from reportgen.inputs.bundle import Bundle, Choices, Collector, Text
from reportgen.inputs.files import InputFile
from reportgen.inputs.formats import Format

_CONLLU_COLUMNS = 10
_WORD_ID = re.compile(r"([0-9]{1,9})(?:([-.])([0-9]{1,9}))?")
_COMMENT = re.compile(r"#\s*(sent_id|newdoc)\b(?:\s+id)?\s*=?(.*)")

_NO_FACTOR = re.compile(r"|0|<unknown>|@.+@")

_BRACKETED_ID = re.compile(r"((?:\[[^\[\]]*\]){2,4})(:\d+)?")


@dataclass
class _Token:
    """A surface token. A multiword one such as 'zum' stays whole, to match plain text."""

    form: str
    last_word: int
    lemmas: list[str] = field(default_factory=list)
    tags: list[str] = field(default_factory=list)

    def pieces(self) -> list[tuple[str, str, str]]:
        """The form, lemma and tag of each white-space-separated part: '25 000' has two."""
        forms, lemmas = self.form.split(), "+".join(filter(None, self.lemmas)).split()
        if len(lemmas) != len(forms):
            lemmas = ["_".join(lemmas)] if lemmas and len(forms) == 1 else forms
        tag = "_".join(next(filter(None, self.tags), "X").split())
        return [(form, lemma, tag) for form, lemma in zip(forms, lemmas, strict=True)]


def _read_conllu(file: InputFile, _: Choices) -> Bundle:
    """Reads each sentence's surface tokens, with lemmas and universal tags."""
    sentences: list[list[_Token]] = []
    ids, documents = [], []
    tokens: list[_Token] = []
    sentence_id, document = None, ""
    for number, line in enumerate([*file.lines, ""], 1):
        if comment := _COMMENT.match(line):
            if comment[1] == "sent_id":
                sentence_id = comment[2].strip()
            else:
                document = comment[2].strip() or f"document at sentence {len(sentences) + 1}"
        elif line.strip():
            if not line.startswith("#"):
                _add_word(tokens, line.split("\t"), file, number)
        elif tokens or sentence_id is not None:  # an id without words is a blank output
            sentences.append(tokens)
            ids.append(sentence_id or "")
            documents.append(document)
            tokens, sentence_id = [], None
    # Parsers number whatever sentences they find, so bare numbers prove no match between two files.
    named = all(ids) and len(set(ids)) == len(ids) and not all(map(str.isdigit, ids))
    return Bundle(
        str(file),
        systems=[_conllu_text(sentences)],
        ids=ids if named else (),
        documents=documents if any(documents) else (),
    )


def _add_word(tokens: list[_Token], cells: list[str], file: InputFile, number: int) -> None:
    word_id = _WORD_ID.fullmatch(cells[0])
    if len(cells) != _CONLLU_COLUMNS or not word_id:
        raise file.error_at(number, "expected a word's number and nine more columns, separated by tabs.")
    first, kind, last = word_id.groups()
    if kind == ".":  # an empty node is not in the text
        return
    covered = tokens[-1].last_word if tokens else 0
    if int(first) == 1 and tokens and (tokens[0].lemmas or kind):
        raise file.error_at(number, "a new sentence starts here. Put a blank line before it.")
    if int(first) > covered or not tokens:
        tokens.append(_Token(cells[1], int(last or first)))
    if not kind:
        tokens[-1].lemmas.append(_filled(cells[2]))
        tokens[-1].tags.append(_filled(cells[3]))


def _filled(cell: str) -> str:
    return "" if cell.strip() == "_" else cell.strip()


def _conllu_text(sentences: list[list[_Token]]) -> Text:
    pieces = [[piece for token in tokens for piece in token.pieces()] for tokens in sentences]
    forms, lemmas, tags = ([" ".join(piece[part] for piece in row) for row in pieces] for part in range(3))
    text = Text(forms)
    if any(any(token.lemmas) for tokens in sentences for token in tokens):
        text.layers["lemmas"] = lemmas
    if any(any(token.tags) for tokens in sentences for token in tokens):
        text.layers["tags"] = tags
    return text


def _read_factored(file: InputFile, _: Choices) -> Bundle:
    segments = [[_factors(token) for token in line.split()] for line in file.lines]
    forms, tags, lemmas = ([" ".join(token[part] for token in tokens) for tokens in segments] for part in range(3))
    text = Text(forms, layers={"lemmas": lemmas, "tags": tags})
    most = max((token.count("|", 1) for token in file.text.split()), default=0)
    for layer in ("tags", "lemmas")[most:]:
        del text.layers[layer]
    return Bundle(str(file), systems=[text], by_line=True)


def _factors(token: str) -> tuple[str, str, str]:
    """A token's form, tag and lemma. The first character always belongs to the form, which may be a bar."""
    rest, tag, lemma, *_ = [*token[1:].split("|"), "", ""]
    form = token[0] + rest
    return form, tag or "X", form if _NO_FACTOR.fullmatch(lemma) else lemma


def _read_trans(file: InputFile, _: Choices) -> Bundle:
    """Reads lines of 'text (id)'. Repeats of an id are further references, and are left out of an output."""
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
        raise file.error_at(number, "expected the text and then its id in round brackets, as in 'a cat ([doc][1])'.")
    return number, text.strip(), label[:-1]


def _trans_id(label: str) -> tuple[str, str, str]:
    """The system, document and key in [doc][n], [set][doc][n] or [system][set][doc][n]."""
    match = _BRACKETED_ID.fullmatch(label)
    if not match:
        return "", "", label
    *outer, document, number = match[1][1:-1].split("][")
    return outer[0] if len(outer) == 2 else "", document, f"{document}#{number}"


FORMATS = [
    Format("conllu", "CoNLL-U", (".conllu",), _read_conllu),
    Format("factored", "form|tag|lemma", (".fact",), _read_factored),
    Format("trans", "TERp's text (id)", (".trans",), _read_trans),
]
