"""Results, with what several parts of the report derive from them."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np

from reportgen.compute.arrays import Array, ratio
from reportgen.rank.standings import Standings
from reportgen.report.facets import SegmentFacet, WordFacet, segment_facets, word_facets
from reportgen.report.kinds import Kinds, side_of, token_kinds
from reportgen.report.labels import ERROR_METHODS
from reportgen.report.table import Heading, link, query
from reportgen.results import Results
from reportgen.text.language import UNSPACED_LANGUAGES

# A drop or gain of this many chrF points makes a segment "broken" or "fixed".
LARGE_CHANGE = 10

_SUSPICION_SMOOTHING = 4
_PALETTE_SIZE = 10


@dataclass(frozen=True)
class SegmentScore:
    """A value for every output that the page can show, filter and sort by. Tables count these same rounded values."""

    label: str
    higher_is_better: bool
    decimals: int
    values: Array  # [system, segment], rounded to one more decimal than is shown


@dataclass(frozen=True)
class Context:
    results: Results

    @property
    def standings(self) -> Standings:
        return self.results.standings

    @property
    def shows_text(self) -> bool:
        return not self.results.options.no_text

    @cached_property
    def featured_pair(self) -> tuple[int, int] | None:
        """The best system, and the baseline or else the runner-up."""
        order, baseline = self.standings.order, self.results.options.baseline
        if len(order) == 1:
            return None
        rival = self.results.systems.index(baseline) if baseline is not None else order[1]
        return next(system for system in order if system != rival), rival

    @cached_property
    def kinds(self) -> dict[str, Kinds]:
        return token_kinds(self.results.words)

    @cached_property
    def segment_facets(self) -> dict[str, SegmentFacet]:
        return segment_facets(self.results)

    @cached_property
    def word_facets(self) -> dict[str, WordFacet]:
        return word_facets(self.results)

    @cached_property
    def segment_scores(self) -> dict[str, SegmentScore]:
        scores = {
            metric.name: SegmentScore(
                metric.label, metric.higher_is_better, metric.decimals, metric.segment_scores.round(metric.decimals + 1)
            )
            for metric in self.standings.headline_metrics
        }
        pairs, output_of = self.results.words.pairs, self.results.texts.output_of
        suspicion = pairs.hyp.types.sums(self.results.suspicion) / (pairs.hyp.lengths + _SUSPICION_SMOOTHING)
        # An output with no words has none to suspect, and is surely wrong.
        suspicion = np.where(self.results.checks.failed["empty"], 1, suspicion[output_of])
        difference = (pairs.hyp.lengths - pairs.ref.lengths)[output_of].astype(np.float64)
        return scores | {
            "suspicion": SegmentScore("Suspicion", False, 2, suspicion.round(3)),
            "length_difference": SegmentScore("Length difference", True, 0, difference),
        }

    @cached_property
    def kinds_by_bucket(self) -> dict[str, dict[str, Array]]:
        """Facet -> side -> token counts as [system, kind, bucket + 1], where bucket -1 is none."""
        words = self.results.words
        counts: dict[str, dict[str, list[Array]]] = {key: {"hyp": [], "ref": []} for key in self.word_facets}
        for outputs in self.results.texts.output_of:
            in_corpus = {
                "hyp": words.corpus.outputs.types.indices(outputs),
                "ref": words.corpus.references.types.indices(words.pairs.reference[outputs]),
            }
            for side, kinds in self.kinds.items():
                own = kinds.of_token.take(outputs).values.astype(np.int64)
                for key, facet in self.word_facets.items():
                    width = len(facet.buckets) + 1
                    buckets = (facet.of_output if side == "hyp" else facet.of_reference)[in_corpus[side].values]
                    counts[key][side].append(
                        np.bincount(own * width + buckets + 1, minlength=len(kinds.label) * width).reshape(-1, width)
                    )
        return {key: {side: np.array(rows) for side, rows in sides.items()} for key, sides in counts.items()}

    @cached_property
    def error_rates(self) -> dict[tuple[str, bool], Array]:
        """(Method, lenient) -> [system, error, word class], in percent of all the words on the error's side."""
        counts = {side: values[..., 1:].astype(np.float64) for side, values in self.kinds_by_bucket["class"].items()}

        def rates(method: str, error: str, lenient: bool) -> Array:
            own, weights = counts[side_of(error)], self.kinds[side_of(error)].weights(method, error, lenient)
            return 100 * ratio(weights @ own, own.sum(axis=(1, 2))[:, None])

        return {
            (method, lenient): np.stack([rates(method, error, lenient) for error in errors], axis=1)
            for method, (_, errors) in ERROR_METHODS.items()
            for lenient in (False, True)
        }

    def word_accuracy(self, facet: str) -> tuple[Array, Array]:
        """F-measure in percent as [system, bucket], and the reference's words in each bucket.

        It is recall alone for a system whose own words are in no bucket.
        """
        counts = {side: values[..., 1:] for side, values in self.kinds_by_bucket[facet].items()}
        totals = {side: values.sum(axis=1) for side, values in counts.items()}
        precision, recall = (
            ratio(counts[side][:, ~self.kinds[side].absent].sum(axis=1), totals[side]) for side in ("hyp", "ref")
        )
        f_measure = np.where(
            totals["hyp"].any(axis=1, keepdims=True), ratio(2 * precision * recall, precision + recall), recall
        )
        return np.where(totals["ref"] > 0, 100 * f_measure, np.nan), totals["ref"].mean(axis=0)

    @cached_property
    def _usual_forms(self) -> dict[str, str]:
        corpus, vocabulary = self.results.words.corpus, self.results.words.corpus.vocabulary
        counts = sum(
            np.bincount(tokens.types.values, minlength=len(vocabulary.word.numbers))
            for tokens in (corpus.outputs, corpus.references)
        )
        rising = np.argsort(counts, kind="stable")
        return dict(zip(vocabulary.word.strings(rising), vocabulary.form.strings(rising), strict=True))

    @property
    def is_unspaced(self) -> bool:
        return self.results.words.corpus.language.code in UNSPACED_LANGUAGES

    def pieces(self, words: Sequence[str]) -> list[str]:
        """Compared words as a reader expects them: in their commonest case, each after a space if one belongs there."""
        return [
            " " * bool(before and (not self.is_unspaced or (before + word).isascii()))
            + self._usual_forms.get(word, word)
            for before, word in pairwise(["", *words])
        ]

    def phrase(self, words: Sequence[str]) -> str:
        return "".join(self.pieces(words))

    def colour_of(self, system: int) -> str:
        """Where the palette must repeat, it goes by rank, so that close rivals still differ."""
        place = system if len(self.results.systems) <= _PALETTE_SIZE else self.standings.order.index(system)
        return f"system-{place % _PALETTE_SIZE}"

    def text_heading(self, text: str) -> Heading:
        """For a column in the target language."""
        return Heading(
            text, is_text=True, direction="rtl" if self.results.words.corpus.language.right_to_left else "ltr"
        )

    def system_heading(self, system: int) -> Heading:
        name = self.results.systems[system]
        return Heading(name, link("system", system=name), query(system=name), self.colour_of(system))
