import json

import numpy as np
import pytest

from reportgen.export.rows import campaign_lines
from reportgen.stats.campaign.figures import compute_campaign
from tests.campaigns import add_run, campaign_of, new_tally


def rows_of(campaign):
    return {row.pop("system"): row for row in map(json.loads, campaign_lines(campaign))}


def test_every_run_counts_equally_whatever_its_size():
    campaign = campaign_of({"small": {"a": [10] * 10, "b": 20}, "large": {"a": [50] * 990, "b": 30}})
    assert rows_of(campaign) == {"a": {"runs": 2, "chrf": 30}, "b": {"runs": 2, "chrf": 25}}
    assert campaign.ranking[0].systems == ["a", "b"]


@pytest.mark.parametrize("run_count", [4, 16])
def test_runs_are_resampled_on_their_own(run_count):
    """The scores have a deviation of 10, so a run's mean has 1. Shared draws would keep that for any number of runs."""
    campaign = campaign_of({f"run{place}": {"a": np.tile([-10, 10], 50) + 100 * place} for place in range(run_count)})
    tests = campaign.ranking[0].tests
    assert tests.high[0] - tests.low[0] == pytest.approx(2 * 1.96 / run_count**0.5, rel=0.1)


def test_documents_are_resampled_where_a_run_asks_for_it():
    """25 documents, each of four equal scores, vary twice as much as their 100 segments would."""
    tally, scores = new_tally(resample="document"), np.repeat(np.resize([-10, 10], 25), 4)
    for name in "wxyz":
        add_run(tally, name, {"a": scores}, documents=[str(segment // 4) for segment in range(100)])
    tests = compute_campaign(tally).ranking[0].tests
    assert tests.high[0] - tests.low[0] == pytest.approx(2 * 1.96, rel=0.1)


def test_the_test_is_paired():
    hard_and_easy = np.tile([0, 100], 20)
    means = campaign_of({run: {"a": hard_and_easy + 1, "b": hard_and_easy} for run in "xy"}).ranking[0]
    assert means.tests.low[0] < means.scores[1] and means.beats[0, 1]
    assert (means.tests.delta_low[0, 1], means.tests.delta_high[0, 1]) == pytest.approx((1, 1))


def test_a_gain_too_small_for_any_run_shows_over_many():
    """One standard error in each run is four over sixteen."""
    runs = {f"run{place}": {"new": np.tile([-9, 11], 50), "old": 0} for place in range(16)}
    (gains,) = campaign_of(runs, baseline="old").leading.gains
    assert (gains.better_in, gains.mean.outcome, gains.mean.delta) == (0, 1, pytest.approx(1))


def test_two_differing_segments_prove_nothing():
    means = campaign_of({run: {"a": [90] + [0] * 39, "b": 0} for run in "xy"}).ranking[0]
    assert means.tests.p[0, 1] >= 0.5


def test_holm_corrects_for_the_systems_held_against_the_baseline():
    runs = {run: {"a": 3, "b": 2, "c": 1, "old": 0} for run in "xy"}
    plain, corrected = (campaign_of(runs, baseline="old", holm=holm).leading.gains[0].mean.p for holm in (False, True))
    assert corrected == pytest.approx(3 * plain)


def test_the_order_of_runs_and_systems_changes_nothing():
    scores = np.random.default_rng(0).normal(size=(3, 2, 40))
    forward = {f"run{place}": {"a": a, "b": b} for place, (a, b) in enumerate(scores)}
    backward = {run: dict(reversed(systems.items())) for run, systems in reversed(forward.items())}
    first, second = (campaign_of(runs).ranking[0].tests for runs in (forward, backward))
    assert all(np.allclose(one, other) for one, other in zip(first, second, strict=True))


SKIPS_THE_HARD_RUN = {
    "easy": {"a": 80, "b": 70, "picky": 60},
    "mild": {"a": 60, "b": 50, "picky": 54},
    "hard": {"a": 10, "b": 0},
}


def test_a_system_gains_nothing_by_skipping_a_hard_run():
    campaign = campaign_of(SKIPS_THE_HARD_RUN, baseline="b")
    panel, everyone = campaign.leading.panel, campaign.leading.everyone
    assert (panel.systems, panel.runs, panel.scores.tolist()) == (["a", "b"], [0, 1, 2], [50, 40])
    assert (everyone.systems, everyone.runs, everyone.scores.tolist()) == (["a", "b", "picky"], [0, 1], [70, 60, 57])
    assert [(own.system, own.mean.delta) for own in campaign.leading.gains] == [("a", 10), ("picky", -3)]
    assert rows_of(campaign)["picky"] == {"runs": 2, "chrf": 57}


def test_a_system_that_lacks_few_runs_is_ranked_and_all_lose_those():
    runs = {f"run{place}": {"a": 1, "b": 2, "c": 3} for place in range(9)} | {"last": {"a": 99, "b": 2}}
    panel = campaign_of(runs).leading.panel
    assert (panel.systems, panel.runs) == (["c", "b", "a"], list(range(9)))


def test_a_relative_metric_is_averaged_only_over_one_field():
    campaign = campaign_of(SKIPS_THE_HARD_RUN, ("wins", "chrf"), baseline="b")
    wins = campaign.metrics["wins"]
    assert campaign.leading.measure.name == "chrf"
    assert wins.panel.runs == wins.gains[0].mean.runs == [0, 1] and list(wins.gains[0].by_run) == [0, 1, 2]
    assert [row["wins"] for row in rows_of(campaign).values()] == [None] * 3

    same = campaign_of({run: SKIPS_THE_HARD_RUN[run] for run in ("easy", "mild")}, ("wins", "chrf"))
    assert same.leading.measure.name == "wins" and rows_of(same)["a"]["wins"] == 70

    unlike = campaign_of({run: SKIPS_THE_HARD_RUN[run] for run in ("easy", "hard")}, ("wins", "chrf"))
    assert unlike.metrics["wins"].panel is unlike.metrics["wins"].gains[0].mean is None


def test_blind_judgements_count_run_by_run_and_are_never_bootstrapped():
    campaign = campaign_of({run: {"a": 1, "b": 0} for run in "xy"}, ("blind", "chrf"))
    measure, gains = campaign.by_usual_metric
    assert (measure.name, gains.better_in, gains.mean) == ("blind", 2, None)
    assert campaign.metrics["blind"].panel is rows_of(campaign)["a"]["blind"] is None


def test_a_mean_is_null_where_one_of_the_systems_runs_lacks_the_score():
    tally = new_tally()
    add_run(tally, "x", {"a": 1, "b": 2, "unrated": np.nan}, ("chrf", "runs"))
    add_run(tally, "y", {"a": 3})
    assert rows_of(compute_campaign(tally)) == {
        "a": {"runs": 2, "chrf": 2, "mean_runs": None},
        "b": {"runs": 1, "chrf": 2, "mean_runs": 2},
        "unrated": {"runs": 1, "chrf": None, "mean_runs": None},
    }


@pytest.mark.parametrize(("metric", "sign"), [("chrf", 1), ("errors", -1)])
def test_a_loss_that_the_mean_hides_comes_first(metric, sign):
    runs = {run: {"new": sign * gain, "bad": sign * -9, "old": 0} for run, gain in {"x": 5, "y": -2, "z": 5}.items()}
    figures = campaign_of(runs, (metric,), baseline="old").leading
    assert [(loss.system, loss.run) for loss in figures.regressions] == [("new", 1), ("bad", 0), ("bad", 1), ("bad", 2)]
    new = figures.gains[0]
    assert (new.better_in, new.worse_in, new.worst.run, new.mean.outcome) == (2, 1, 1, 1)


def test_problems_are_shares_and_one_runs_outbreak_is_found():
    tally = new_tally()
    for name, empty in {"x": 2, "y": 20, "z": 2}.items():
        add_run(tally, name, {"a": 1, "b": 2}, failing={"empty": {"a": empty, "b": 10}})
    campaign = compute_campaign(tally)
    assert campaign.problems["empty"][1] == (30, 37.5)
    assert campaign.outbreaks == [("a", "empty", 1, (20, 50), 5)]
