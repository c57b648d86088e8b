"""The run as plain text, a segment at a time, for the rules that read it so."""

import re
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace
from itertools import chain, groupby
from typing import NamedTuple

import numpy as np

from reportgen.checks.block import Block, run_fact
from reportgen.checks.findings import Side
from reportgen.compute.axes import PerOutput, PerReference, PerWordType
from reportgen.run.model import Standard
from reportgen.stages import Stages
from reportgen.text.language import Language, settle_language
from reportgen.text.placeholders import prose_of

# With fewer, the other systems are too few to outvote the reference.
FEWEST_OTHERS = 2

_DOTTED = re.compile(r"(?<![\w.-])[\w-]+(?:\.[a-z][a-z0-9]+)+(?:/\S*)?", re.ASCII)
_PROMPT = re.compile(r">>> |\$ [a-z]")
# It assigns, ends in a call or opens a block.
_LINE_OF_CODE = re.compile(r"\s*+(?:[a-z_][\w.]*+(?: = |\(.*\);?$)|(?:def|class|for|if|while) .*[:{]$)")
_SHARE_OF_CODE = 1 / 3


@dataclass(frozen=True)
class Segment:
    source: str  # blank where the run has none
    references: list[str]
    outputs: dict[int, str]  # by row of `Texts.outputs`; every system's
    votes: dict[int, int]  # how many systems gave each

    @property
    def given(self) -> list[str]:
        """The source and the references: whatever one of them does is allowed."""
        return [self.source, *self.references]

    def share_of_others(self, output: int, does: Callable[[int], object]) -> float | None:
        """Of the other systems that gave an output, the share whose output does something. None if they are too few."""
        others = {row: count - (row == output) for row, count in self.votes.items() if self.outputs[row].strip()}
        if sum(others.values()) < FEWEST_OTHERS:
            return None
        return sum(count for row, count in others.items() if count and does(row)) / sum(others.values())


class Suspect(NamedTuple):
    """An output that a rule has reason to read."""

    output: int
    text: str
    reference: str  # its closest
    segment: Segment

    def text_of(self, side: Side) -> str:
        return {"hyp": self.text, "ref": self.reference, "src": self.segment.source}[side]


def prose_to_translate(suspect: Suspect) -> str:
    """The output's prose. Where no reference shows what may stay, less its listings, file names and paths."""
    if suspect.segment.references:
        return prose_of(suspect.text)
    if _is_a_listing(suspect.segment.source):
        return " " * len(suspect.text)
    return _DOTTED.sub(lambda found: " " * len(found[0]), prose_of(suspect.text))


def _is_a_listing(text: str) -> bool:
    """A session at a prompt, or several lines of a program. Not every such line can be told from prose."""
    lines = [line for line in text.splitlines() if line.strip()]
    code_count = sum(bool(_LINE_OF_CODE.match(line)) for line in lines)
    return bool(_PROMPT.match(text)) or code_count >= max(2, _SHARE_OF_CODE * len(lines))


def equals_a_reference(block: Block) -> PerOutput:
    texts, candidates = block.texts, block.texts.candidates
    pairs = zip(candidates.rows.tolist(), candidates.values.tolist(), strict=True)
    is_equal = np.array([texts.outputs[output].strip() == texts.references[row].strip() for output, row in pairs])
    return (candidates.sums(is_equal) > 0) & block.texts.has_reference


def suspects(block: Block, chosen: PerOutput) -> Iterator[Suspect]:
    """Reading text in Python is slow, so each rule first picks out, with arrays, the outputs that may concern it.

    Blank outputs and those equal to a reference are left out.
    """
    texts, pairs, source = block.texts, block.words.pairs, block.source
    outputs_of, votes = texts.outputs_of, texts.systems_with.astype(np.int64)
    has_shared = texts.standard is Standard.REFERENCES
    outputs = np.flatnonzero(chosen & (pairs.hyp.lengths > 0) & ~block.once(equals_a_reference)).tolist()
    for number, own in groupby(outputs, texts.output_segment.__getitem__):
        rows = outputs_of[number].tolist()
        segment = Segment(
            source=source[number] if source else "",
            references=[texts.references[row] for row in texts.references_of[number].tolist() if has_shared],
            outputs={row: texts.outputs[row] for row in rows},
            votes=dict(zip(rows, votes[rows].tolist(), strict=True)),
        )
        for output in own:
            reference = pairs.ref_text(output)
            seen = replace(segment, references=[reference]) if texts.standard is Standard.POST_EDITS else segment
            yield Suspect(output, texts.outputs[output], reference, seen)


def forms_where(block: Block, test: Callable[[str], object]) -> PerWordType:
    """Which word types pass the test, as they are written."""
    return block.corpus.vocabulary.form.where(test)


def outputs_having(block: Block, is_wanted: PerWordType) -> PerOutput:
    return block.corpus.outputs.get(is_wanted).sums() > 0


def outputs_containing(block: Block, signs: Iterable[str]) -> PerOutput:
    """For signs, in lower case, that a tokeniser may cut in two. One search through all the bytes is quickest."""
    text, ends, distinct_chunks = block.once(_joined_outputs)
    places = []
    for sign in map(str.encode, signs):
        may_occur = all(part in distinct_chunks for part in sign.split())
        place = text.find(sign) if may_occur else -1
        while place >= 0:
            places.append(place)
            place = text.find(sign, place + 1)
    return np.bincount(np.searchsorted(ends, places, side="right"), minlength=len(ends)) > 0


def _joined_outputs(block: Block) -> tuple[bytes, PerOutput, bytes]:
    outputs = [f"{text.lower()}\n".encode() for text in block.texts.outputs]
    distinct_chunks = set(chain.from_iterable(map(bytes.split, outputs)))
    return b"".join(outputs), np.cumsum(list(map(len, outputs))), b" ".join(distinct_chunks)


def references_having(block: Block, is_wanted: PerWordType) -> PerOutput:
    """Whether any of the output's references has such a token."""
    return count_references(block, block.corpus.references.get(is_wanted).sums() > 0) > 0


def count_references(block: Block, is_wanted: PerReference) -> PerOutput:
    """How many of each output's references are such."""
    candidates = block.texts.candidates
    return candidates.sums(is_wanted[candidates.values]) * block.texts.has_reference


def sources_matching(block: Block, test: Callable[[str], object]) -> PerOutput:
    source = block.source or [""] * block.texts.segment_count
    return np.fromiter(map(bool, map(test, source)), bool, len(source))[block.texts.output_segment]


@run_fact
def source_language(stages: Stages) -> Language:
    return settle_language(None, stages.run.source or [""])
