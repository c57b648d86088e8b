"""Every system's n-gram lists, by every method."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from reportgen.compute.arrays import Array, Ragged
from reportgen.compute.axes import PerOutputToken, PerSegment, PerSystemAndSegment, PerToken
from reportgen.compute.workers import Workers
from reportgen.labels.words import WordLabels
from reportgen.ngrams import methods
from reportgen.ngrams.discriminative import LanguageModel, Reranking, train_on_nbest
from reportgen.ngrams.index import SideWords, index_ngrams, words_of_system
from reportgen.ngrams.listing import Entry, join_series, top_entries, top_faults
from reportgen.options.analysis import Options
from reportgen.run.model import NBestLists
from reportgen.text.vocabulary import Vocabulary

METHODS = ("suspicion", "discriminative", "frequency")
DIRECTIONS = ("over", "under")


@dataclass(frozen=True)
class SystemNgrams:
    lists: dict[tuple[str, str], list[Entry]]  # by (method, direction)
    random: list[Entry]
    reranking: Reranking | None
    # How often the system wrote each n-gram, for comparing systems.
    keys: Array
    counts: Array

    def count_of(self, keys: Array) -> Array:
        places = np.searchsorted(self.keys, keys)
        found = places < len(self.keys)
        found[found] = self.keys[places[found]] == keys[found]
        counts = np.zeros(len(keys), np.int64)
        counts[found] = self.counts[places[found]]
        return counts


class _SystemInput(NamedTuple):
    """All that one system's lists are made from."""

    hyp: SideWords
    ref: SideWords
    suspicion: PerToken
    omission_suspicion: PerToken
    # Trained on n-best lists, or else what `methods.model_without_nbest` needs.
    model: LanguageModel | tuple[Ragged, PerSegment]


def find_erroneous_ngrams(
    words: WordLabels,
    suspicion: PerOutputToken,
    quality: PerSystemAndSegment,
    nbest: Mapping[str, NBestLists],
    options: Options,
    workers: Workers,
) -> list[SystemNgrams]:
    """`quality` picks the better outputs that take the place of missing n-best lists."""
    corpus, pairs, systems = words.corpus, words.pairs, words.corpus.texts.systems
    omissions = methods.omission_suspicion(words)
    trained = {name: train_on_nbest(lists, corpus, options.oracle, workers) for name, lists in nbest.items()}

    def input_of(system: int) -> _SystemInput:
        outputs = corpus.texts.output_of[system]
        return _SystemInput(
            *words_of_system(words, system),
            pairs.hyp.types.like(suspicion).take(outputs).values,
            pairs.ref.types.like(omissions).take(outputs).values,
            trained.get(systems[system]) or methods.better_outputs(corpus, system, quality),
        )

    calls = ((input_of(system), corpus.vocabulary, options.seed) for system in range(len(systems)))
    found = list(workers.map("N-grams", _lists_of_system, calls, len(systems), holds_gil=True))
    for system, own in enumerate(found):
        own.lists["suspicion", "over"] = join_series(own.lists["suspicion", "over"], pairs, system)
    return found


def _lists_of_system(given: _SystemInput, vocabulary: Vocabulary, seed: int) -> SystemNgrams:
    index = index_ngrams(given.hyp, given.ref, vocabulary)
    model = given.model if isinstance(given.model, LanguageModel) else methods.model_without_nbest(index, *given.model)
    weights, lists = methods.by_weight(index, model), {}
    for direction, side, other, suspicion, sign in (
        ("over", index.hyp, index.ref, given.suspicion, -1),
        ("under", index.ref, index.hyp, given.omission_suspicion, 1),
    ):
        suspected, frequent = (
            methods.by_suspicion(index, side, suspicion, vocabulary),
            methods.by_frequency(index, side),
        )
        lists["suspicion", direction] = top_faults(index, side, other, suspected, vocabulary)
        lists["discriminative", direction] = top_entries(index, side, other, sign * weights, weights, vocabulary)
        lists["frequency", direction] = top_entries(index, side, other, frequent, frequent, vocabulary)
    drawn, written = methods.at_random(index, seed), index.hyp.counts > 0
    random = top_entries(index, index.hyp, index.ref, drawn, drawn, vocabulary)
    return SystemNgrams(lists, random, model.reranking, index.keys[written], index.hyp.counts[written].astype(np.int32))
