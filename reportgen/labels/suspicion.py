"""How likely a person is to mark each output word, by a small network that scikit-learn trained."""

from typing import Any, NamedTuple

import numpy as np

from reportgen.compute.axes import PerOutputToken, PerSystemAndSegment
from reportgen.compute.workers import Workers
from reportgen.labels.suspicion_features import RunContext, gather_context, suspicion_features
from reportgen.labels.words import WordLabels
from reportgen.resources.stored import read_shipped

SHIPPED_MODEL = "suspicion.json"
# Campaigns mark from one word in twenty to one in three. Each is weighted to this share, so that the model learns
# which words are marked and not which campaign they come from.
MARKED_SHARE = 0.15


class Suspicion(NamedTuple):
    score: PerOutputToken
    # The share of the other systems that chose the lemma although no reference has it.
    against_reference: PerOutputToken


def score_suspicion(
    words: WordLabels, chrf: PerSystemAndSegment, workers: Workers, model: dict[str, Any] | None = None
) -> Suspicion:
    model = model or read_shipped(SHIPPED_MODEL)
    context = gather_context(words)
    calls = ((block.words, chrf[:, block.segments], context.for_types(block.types), model) for block in words.blocks())
    parts = workers.map("Suspicion", _score_block, calls, words.block_count)
    return Suspicion(*map(np.concatenate, zip(*parts, strict=True)))


def _score_block(words: WordLabels, chrf: PerSystemAndSegment, context: RunContext, model: dict[str, Any]) -> Suspicion:
    hidden_weights = np.array(list(model["hidden_weights"].values()), np.float32)
    hidden_bias, output_weights = (np.array(model[name], np.float32) for name in ("hidden_bias", "output_weights"))
    columns = suspicion_features(words, chrf, context)
    inputs = np.array([columns[name] for name in model["hidden_weights"]], np.float32).T
    log_odds = np.maximum(inputs @ hidden_weights + hidden_bias, 0) @ output_weights + model["output_bias"]
    has_rivals = len(words.corpus.texts.systems) > 1
    against = columns["lemma_not_in_reference"] * (1 - columns["lemma_not_in_rivals"]) * has_rivals
    return Suspicion(0.5 + 0.5 * np.tanh(log_odds / 2), against.astype(np.float32))


def even_suspicion(words: WordLabels) -> Suspicion:
    """The same suspicion for every word, for a run without a reference."""
    token_count = len(words.pairs.hyp.start)
    return Suspicion(np.full(token_count, MARKED_SHARE, np.float32), np.zeros(token_count, np.float32))
