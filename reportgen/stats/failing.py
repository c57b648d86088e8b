"""Without a reference, the share of segments that fail a check is the one score that every run has."""

import numpy as np

from reportgen.checks.coverage import awaits_translation, not_in_delivery
from reportgen.checks.running import run_checks
from reportgen.metrics.metric import Measurement, MetricSpec, error_rate
from reportgen.stages import Stages


def _measure(stages: Stages) -> Measurement:
    fails = np.any(list(stages.once(run_checks).failed.values()), axis=0)
    is_translated = ~(not_in_delivery(stages.run) | awaits_translation(stages.run))
    return Measurement(np.stack([fails, is_translated], axis=-1).astype(np.float64), error_rate)


FAILING = MetricSpec(
    name="failing",
    label="% failing a check",
    explanation="The share of segments with a problem that a check can name. It says nothing of the others.",
    higher_is_better=False,
    rule=_measure,
    uses_reference=False,
)
