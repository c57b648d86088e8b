"""Each distinct output beside the one reference that all its word labels use."""

from dataclasses import dataclass
from functools import cached_property

from reportgen.compute.arrays import Ragged
from reportgen.compute.axes import PerOutput, PerWordType
from reportgen.text.corpus import Corpus
from reportgen.text.tokens import Tokens
from reportgen.text.vocabulary import Column


@dataclass(frozen=True)
class Pairs:
    """`hyp` and `ref` have a row per output. Per-token results everywhere are laid out like them."""

    corpus: Corpus
    reference: PerOutput  # its row of `corpus.texts.references`

    @property
    def hyp(self) -> Tokens:
        return self.corpus.outputs

    @cached_property
    def ref(self) -> Tokens:
        return self.corpus.references.take(self.reference)

    def both(self, by_type: Column | PerWordType) -> tuple[Ragged, Ragged]:
        return self.hyp.get(by_type), self.ref.get(by_type)

    def hyp_text(self, output: int) -> str:
        return self.corpus.texts.outputs[output]

    def ref_text(self, output: int) -> str:
        return self.corpus.texts.references[self.reference[output]]
