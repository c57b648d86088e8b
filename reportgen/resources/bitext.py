"""Streams the two inputs of paraphrase extraction: a word-aligned bitext and a Moses phrase table."""

from collections.abc import Iterator
from itertools import zip_longest
from typing import NamedTuple

from reportgen.exceptions import InputError
from reportgen.inputs.files import stream_lines
from reportgen.options.declaration import FilePath


class AlignedSentence(NamedTuple):
    foreign: list[str]
    target: list[str]
    links: list[tuple[int, int]]


class PhrasePair(NamedTuple):
    foreign: str
    target: str
    foreign_given_target: float
    target_given_foreign: float
    seen: float | None  # how often, where known


def read_bitext(source: FilePath, target: FilePath, links: FilePath) -> Iterator[AlignedSentence]:
    paths = (source, target, links)
    for number, lines in enumerate(zip_longest(*map(stream_lines, paths)), 1):
        if None in lines:
            if not any(line and line.strip() for line in lines):
                continue
            raise InputError(
                f"{paths[lines.index(None)]} ends before line {number:,}, but the other files go on. "
                "All three must be line-parallel."
            )
        foreign_words, target_words = lines[0].split(), lines[1].split()
        pairs = []
        for link in lines[2].split():
            i, _, j = link.partition("-")
            if not (i.isdecimal() and j.isdecimal() and int(i) < len(foreign_words) and int(j) < len(target_words)):
                raise InputError(
                    f"{links}, line {number}: '{link}' is no link between {len(foreign_words)} source and "
                    f"{len(target_words)} target words. Give source-target pairs that count from 0, such as 0-0 1-2."
                )
            pairs.append((int(i), int(j)))
        yield AlignedSentence(foreign_words, target_words, pairs)


def read_phrase_table(path: FilePath) -> Iterator[PhrasePair]:
    """Yields each line of `foreign ||| target ||| p(f|e) lex p(e|f) lex [||| links ||| counts]`."""
    for number, line in enumerate(stream_lines(path), 1):
        if not line.strip():
            continue
        fields = [field.strip() for field in line.split("|||")]
        try:
            scores = [float(score) for score in fields[2].split()]
            backward, forward = scores[0], scores[2 if len(scores) > 2 else 1]
            counts = fields[4].split() if len(fields) > 4 else []
            if not (0 <= backward <= 1.0001 and 0 <= forward <= 1.0001):
                raise ValueError
            yield PhrasePair(fields[0], fields[1], backward, forward, float(counts[2]) if len(counts) > 2 else None)
        except (IndexError, ValueError):
            raise InputError(
                f"{path}, line {number}: expected 'source ||| target ||| probabilities' as Moses writes it. "
                "Mend or remove the line."
            ) from None
