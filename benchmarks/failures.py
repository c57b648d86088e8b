"""Which checks each output fails. As a program it reads runs as JSON, so that a released version can answer too."""

import json
import sys

import numpy as np

import reportgen
from reportgen.checks.running import run_checks
from reportgen.pipeline import open_pipeline


def failures(texts):
    """System -> for each segment, the checks that it fails. `texts` has the arguments of a `Run`."""
    run = reportgen.Run(**texts)
    with open_pipeline(run, {"jobs": 1}) as pipeline:
        failed = run_checks(pipeline).failed
    found = {system: [[] for _ in range(run.segment_count)] for system in run.systems}
    systems = list(found)
    for check, flags in failed.items():
        for system, segment in np.argwhere(flags).tolist():
            found[systems[system]][segment].append(check)
    return found


if __name__ == "__main__":
    json.dump([failures(texts) for texts in json.load(sys.stdin)], sys.stdout)
