"""What a language model adds to a report, with five models' published answers replayed through `annotate`.

python benchmarks/llm_judges.py [--development]

The answers were given to their authors' prompt, not ours. The weight of a judge in risk and its place in the reading
order were chosen on the development half. The halves are those of checks.py.
"""

import io
import sys
import tempfile
from collections import defaultdict
from contextlib import redirect_stderr
from dataclasses import replace
from pathlib import Path

import numpy as np
from checks import is_reported
from common import ROOT, print_table, sets
from scipy.optimize import minimize
from scipy.special import logit
from sklearn.metrics import roc_auc_score

import reportgen
from reportgen.checks.findings import Kind
from reportgen.checks.judges import MAJOR_ERROR_FEATURE
from reportgen.labels.human_marks import major_errors, rated_segments
from reportgen.pipeline import open_pipeline
from reportgen.stats.judged import MAJOR_ERROR
from reportgen.stats.reading_order import reading_order
from reportgen.stats.risk import JUDGE_WEIGHT, score_risk

sys.path.append(str(ROOT))
from tests.annotators.replay import replay

# The report shows 6 of a system's 30 outputs, and a half has about 15.
READ_FIRST = 3
NO_JUDGE = "None"


def judged_run(folder, scratch):
    with redirect_stderr(io.StringIO()):  # each model left a few outputs out
        for answers in (folder / "judges").iterdir():
            replay(folder, answers, scratch / folder.name / answers.name)
    return reportgen.load(folder, scores=sorted((scratch / folder.name).glob("*.jsonl")))


def observe(run, reported, seen):
    """Adds to `seen`, for each judge and for none, what the report says of the rated outputs of one half."""
    is_major = np.array([major_errors(run, system) for system in run.systems])
    is_used = np.array([rated_segments(run, system) for system in run.systems]) & (is_reported(run.source) == reported)
    with open_pipeline(replace(run, human={}, spans=()), {"jobs": 1}) as pipeline:
        results = pipeline.results()
        checks = results.checks
        of_checks = {name: found for name, found in checks.findings.items() if found.kind is not Kind.JUDGE}
        fails = np.any(list(checks.failed.values()), axis=0)
        for name, judged in {NO_JUDGE: [], **{each.name: [each] for each in results.figures.judged}}.items():
            findings = of_checks | {each.name: checks.findings[each.name] for each in judged}
            risk = score_risk(pipeline, results.suspicion, replace(checks, findings=findings))
            metrics = {each.name: results.standings.metrics[each.name] for each in judged}
            is_named = np.any([fails, *(each.levels == MAJOR_ERROR for each in judged)], axis=0)
            own = seen[name]
            own["named"] += is_named[is_used].tolist()
            own["major"] += is_major[is_used].tolist()
            own["risk"] += risk[is_used].tolist()
            own["set"] += [run.name] * is_used.sum()
            for key, orders in {"first": reading_order(metrics, judged, risk), "riskiest": np.argsort(-risk)}.items():
                for system, order in enumerate(orders):
                    own[key] += is_major[system, order[is_used[system, order]][:READ_FIRST]].tolist()
            if judged:
                own["feature"] += checks.findings[name].risk_features[MAJOR_ERROR_FEATURE][is_used].tolist()
                errors = (
                    error for column in run.judge_errors[name].values() for each in column for error in each or ()
                )
                own["placed"] += [error.start >= 0 for error in errors if error.start >= 0 or error.unplaced_quote]


def best_weight(seen):
    """The judge's weight in a logistic model on top of risk without a judge, with an intercept for each set."""
    plain = seen[NO_JUDGE]
    features = np.array([own["feature"] for name, own in seen.items() if name != NO_JUDGE])
    names, group = np.unique(plain["set"], return_inverse=True)
    offset = logit(np.clip(plain["risk"], 1e-4, 1 - 1e-4))

    def loss(weights):
        log_odds = offset + weights[0] * features + weights[1:][group]
        return np.mean(np.logaddexp(0, log_odds) - np.array(plain["major"]) * log_odds)

    return minimize(loss, np.zeros(1 + len(names))).x[0]


def main():
    reported, seen = "--development" not in sys.argv, defaultdict(lambda: defaultdict(list))
    with tempfile.TemporaryDirectory() as scratch:
        for folder in sets("llm-judged-*"):
            observe(judged_run(folder, Path(scratch)), reported, seen)
    rows = []
    for name, own in seen.items():
        is_named, is_major = np.array(own["named"]), np.array(own["major"])
        placed = [len(own["placed"]), np.mean(own["placed"])] if own["placed"] else ["", ""]
        shares = [is_named[is_major].mean(), is_major[is_named].mean(), np.mean(own["first"]), np.mean(own["riskiest"])]
        rows.append([name, *placed, *shares, roc_auc_score(is_major, own["risk"])])
    header = [
        "Judge",
        "Quotes",
        "Placed",
        "Major errors named",
        "Named: major",
        "Read first",
        "Riskiest",
        "AUC of risk",
    ]
    plain = seen[NO_JUDGE]
    title = (
        f"{len(plain['major']):,} outputs, {np.mean(plain['major']):.0%} with a major error; {len(plain['first'])} read"
    )
    print_table(title, header, rows)
    print(f"\nThe best weight of a judge in risk is {best_weight(seen):.2f} on this half. It has {JUDGE_WEIGHT}.")


if __name__ == "__main__":
    main()
