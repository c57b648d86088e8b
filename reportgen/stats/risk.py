"""How likely a person is to find a major error in each output, by a logistic model that scikit-learn trained."""

from typing import Any

import numpy as np

from reportgen.checks.judges import MAJOR_ERROR_FEATURE
from reportgen.checks.running import CheckResults
from reportgen.compute.axes import PerOutputToken, PerSystemAndSegment
from reportgen.labels.hjerson import ABSENT
from reportgen.resources.stored import read_shipped
from reportgen.stages import Stages

SHIPPED_MODEL = "risk.json"

# Keeps the logarithm finite for an output without any suspicion.
_LEAST_SUSPICION = 0.01
# The sets that train the model have no judges, so this weight is fitted apart, by benchmarks/llm_judges.py.
JUDGE_WEIGHT = 1.4


def risk_features(stages: Stages, suspicion: PerOutputToken, checks: CheckResults) -> dict[str, PerSystemAndSegment]:
    pairs, output_of = stages.words.pairs, stages.texts.output_of
    is_content = pairs.ref.get(stages.corpus.vocabulary.is_content).values
    missing = pairs.ref.types.sums(is_content & (stages.words.hjerson.ref.status == ABSENT))
    missing = missing * stages.texts.has_reference
    features = {
        # Cubed, so that one very doubtful word outweighs many that merely differ.
        "log_cubed_suspicion": np.log(pairs.hyp.types.sums(suspicion**3) + _LEAST_SUSPICION)[output_of],
        "log_length": np.log1p(pairs.hyp.lengths)[output_of],
        "log_missing_content_words": np.log1p(missing)[output_of],
    }
    for found in checks.findings.values():
        for name, values in found.risk_features.items():
            features[name] = np.maximum(features.get(name, 0.0), values)
    return features


def score_risk(
    stages: Stages, suspicion: PerOutputToken, checks: CheckResults, model: dict[str, Any] | None = None
) -> PerSystemAndSegment:
    model = model or read_shipped(SHIPPED_MODEL)
    features = risk_features(stages, suspicion, checks)
    weights = {MAJOR_ERROR_FEATURE: JUDGE_WEIGHT} | model["weights"]
    log_odds = model["bias"] + sum(weight * features.get(name, 0) for name, weight in weights.items())
    # An empty output has no word to suspect, and is surely wrong.
    return np.where(checks.failed["empty"], 1.0, 0.5 + 0.5 * np.tanh(log_odds / 2)).astype(np.float64)
