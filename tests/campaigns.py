"""Several runs made straight from segment scores, so that their means are evident and no text is analysed."""

from dataclasses import replace
from types import SimpleNamespace

import numpy as np

import reportgen
from reportgen.metrics.metric import Duels, Metric, mean_of
from reportgen.options.analysis import Options
from reportgen.report.campaign.grid import run_page
from reportgen.report.index_page import RunEntry
from reportgen.stats.campaign.figures import compute_campaign
from reportgen.stats.campaign.tally import Tally, sample_run
from reportgen.stats.significance import sample_count
from reportgen.stats.standings import rank_systems
from tests.helpers import as_metric

SEGMENTS = 40


def _metric(name, scores):
    """'errors' is better when lower, and 'wins' depends on the field, and 'blind' also has two systems' duels."""
    metric = as_metric(replace(mean_of(scores), decimals=1), name, name.upper(), higher_is_better=name != "errors")
    duels = Duels(np.array([[0, 30], [0, 0]]), np.zeros((2, 2), int)) if name == "blind" else None
    return Metric.of(replace(metric.spec, is_relative=name in ("wins", "blind")), replace(metric, duels=duels))


def add_run(tally, name, scores, metrics=("chrf",), failing=None, documents=None):
    """`scores`: system -> a score per segment, or one for all. `failing`: check -> system -> how many segments."""
    size = max(np.size(own) for own in scores.values())
    size = size if size > 1 else SEGMENTS
    matrix = np.array([np.broadcast_to(own, size) for own in scores.values()], float)
    run = reportgen.Run([[""] * size], {system: [""] * size for system in scores}, documents=documents)
    baseline = tally.options.baseline if tally.options.baseline in scores else None
    options = replace(tally.options, baseline=baseline, rank_by=None)
    standings = rank_systems(run, [_metric(metric, matrix) for metric in metrics], options, metrics[0])
    failed = {
        check: np.array([np.arange(size) < counts.get(system, 0) for system in scores])
        for check, counts in (failing or {"empty": {}}).items()
    }
    causes = {check: SimpleNamespace(explains=flags) for check, flags in failed.items()}
    job = SimpleNamespace(run=run, options=options)
    checks = SimpleNamespace(failed=failed, worth_a_look={}, causes=causes)
    tally.add(sample_run(name, job, standings, checks, tally.samples, options.seed))


def new_tally(**options):
    return Tally(Options(**options), sample_count(Options(**options), 4))


def campaign_of(runs, metrics=("chrf",), **options):
    tally = new_tally(**options)
    for name, scores in runs.items():
        add_run(tally, name, scores, metrics)
    return compute_campaign(tally)


def entries_of(campaign):
    return [RunEntry(run.name, run_page(run.name), "", "its size", "Its verdict", "") for run in campaign.runs]
