"""What a check's rule is given: a block of segments, and the facts that a first pass gathered of the whole run."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, TypeVar

from reportgen.compute.axes import PerOutput, PerWordType
from reportgen.labels.words import WordLabels
from reportgen.metrics.chrf import measure_chrf
from reportgen.run.inline_codes import SegmentCodes
from reportgen.run.messages import MessageContext
from reportgen.stages import Stages
from reportgen.text.corpus import Corpus
from reportgen.text.distinct import Texts
from reportgen.text.language import Language

Result = TypeVar("Result")
Fact = Callable[[Stages], Result]

_FACTS: list[Fact[Any]] = []
_FACTS_BY_TYPE: list[Fact[PerWordType]] = []


def run_fact(gather: Fact[Result]) -> Fact[Result]:
    """Declares something small that a rule must know of the whole run. The rule gets it from `Block.fact`."""
    _FACTS.append(gather)
    return gather


def run_fact_by_type(gather: Fact[PerWordType]) -> Fact[PerWordType]:
    """As `run_fact`, for an array with a value per word type. A block gets the values of its own types."""
    _FACTS_BY_TYPE.append(gather)
    return gather


@dataclass(frozen=True)
class Block:
    """Segments, outputs and word types are numbered within the block."""

    words: WordLabels
    source: Sequence[str] | None
    chrf: PerOutput
    inline_codes: Mapping[str, Sequence[SegmentCodes | None]]  # by system
    contexts: Sequence[MessageContext]  # by segment; empty unless the files hold a program's messages
    facts: Mapping[Fact[Any], Any]
    _remembered: dict[Callable[..., Any], Any] = field(default_factory=dict)

    @property
    def corpus(self) -> Corpus:
        return self.words.corpus

    @property
    def texts(self) -> Texts:
        return self.words.corpus.texts

    @property
    def language(self) -> Language:
        return self.words.corpus.language

    def fact(self, gather: Fact[Result]) -> Result:
        return self.facts[gather]

    def once(self, compute: Callable[["Block"], Result]) -> Result:
        """`compute(self)`, remembered: for work that several rules share."""
        if compute not in self._remembered:
            self._remembered[compute] = compute(self)
        return self._remembered[compute]


def blocks_of(stages: Stages) -> Iterator[Block]:
    """Gathers the facts at once, and makes each block when its turn comes."""
    run, words = stages.run, stages.words
    facts = {gather: stages.once(gather) for gather in _FACTS}
    by_type = {gather: gather(stages) for gather in _FACTS_BY_TYPE}
    chrf = stages.texts.by_output(stages.once(measure_chrf).segment_scores)
    return (
        Block(
            words=block.words,
            source=run.source and run.source[block.segments],
            chrf=chrf[block.outputs],
            inline_codes={system: codes[block.segments] for system, codes in run.inline_codes.items()},
            contexts=run.contexts[block.segments],
            facts=facts | {gather: values[block.types] for gather, values in by_type.items()},
        )
        for block in words.blocks()
    )
