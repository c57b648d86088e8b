import numpy as np
import pytest

import reportgen
from reportgen.metrics.metric import Measurement
from reportgen.options.analysis import Options
from reportgen.stats.significance import compare
from reportgen.stats.standings import rank_systems
from tests.helpers import SAMPLE, as_metric, lines, mean_metric, pipeline

TESTS = ["bootstrap", "randomization"]


def standings(scores, documents=None, **options):
    run = reportgen.Run(
        [[""] * scores.shape[1]], {f"s{n}": [""] * scores.shape[1] for n in range(len(scores))}, documents=documents
    )
    return rank_systems(run, [mean_metric("m", "M", scores)], Options(**options))


def noise(systems, segments=200, seed=0):
    return np.random.default_rng(seed).normal(size=(systems, segments))


@pytest.mark.slow
@pytest.mark.parametrize("test", TESTS)
@pytest.mark.parametrize("name", ["bleu", "chrf", "ter"])
def test_random_mixtures_of_two_systems_differ_at_about_the_nominal_rate(test, name):
    outputs = {system: lines(SAMPLE / "systems" / f"{system}.txt") for system in ("direct", "via-french")}
    metric, random = pipeline(lines(SAMPLE / "reference.txt"), outputs).metric(name), np.random.default_rng(1)
    alarms = []
    for seed in range(400):
        swap = random.random((metric.statistics.shape[1], 1)) < 0.5
        mixed = as_metric(Measurement(np.where(swap, metric.statistics, metric.statistics[::-1]), metric.formula))
        alarms.append(compare([mixed], None, Options(test=test, samples=300, seed=seed))[0].p[0, 1] < 0.05)
    assert 0.025 <= np.mean(alarms) <= 0.08


@pytest.mark.parametrize("test", TESTS)
def test_identical_systems_get_p_1_and_share_a_cluster(test):
    found = standings(np.repeat(noise(1), 2, axis=0), test=test)
    assert found.comparisons["m"].p[0, 1] == 1
    assert (found.cluster.tolist(), found.rank_best.tolist(), found.rank_worst.tolist()) == ([1, 1], [1, 1], [2, 2])


def test_rank_ranges_and_clusters():
    scores = noise(4)
    found = standings(scores - scores.mean(axis=1, keepdims=True) + [[0], [1], [1.01], [2]])
    assert [found.rank_range(system) for system in found.order] == ["1", "2–3", "2–3", "4"]
    assert (found.order, found.cluster.tolist()) == ([3, 2, 1, 0], [3, 2, 2, 1])


def test_the_interval_is_the_textbook_one_for_a_mean():
    scores = noise(1, 2000)
    found = standings(scores, samples=4000).comparisons["m"]
    assert found.high[0] - found.low[0] == pytest.approx(2 * 1.96 * scores.std() / np.sqrt(2000), rel=0.05)


def test_a_few_segments_prove_nothing():
    assert standings(np.array([[1.0, 1, 1], [0, 0, 0]])).comparisons["m"].p[0, 1] == 0.25


def test_resampling_documents_sees_that_one_document_makes_the_gap():
    scores, documents = noise(2) / 10, [str(segment // 20) for segment in range(200)]
    scores[0, :20] += 3
    assert standings(scores, documents).comparisons["m"].p[0, 1] < 0.01
    assert standings(scores, documents, resample="document").comparisons["m"].p[0, 1] > 0.1
    with pytest.raises(reportgen.InputError, match=r"docs\.tsv"):
        standings(scores, resample="document")


def test_holm_removes_chance_findings_and_keeps_real_ones():
    scores = noise(20, seed=3)
    scores[0] += 1
    plain, corrected = (standings(scores, holm=holm).comparisons["m"].beats for holm in (False, True))
    assert plain[1:, 1:].any() and not corrected[1:, 1:].any() and corrected[0, 1:].all()


def test_the_seed_decides_the_samples():
    first, again, other = (standings(noise(2), seed=seed).comparisons["m"].low.tolist() for seed in (1, 1, 2))
    assert first == again != other
