"""The index of several runs, as a person without scripts reads it."""

import pytest
from lxml import html

from reportgen.report.campaign.verdict import campaign_findings, campaign_verdict
from reportgen.report.index_page import render_index
from reportgen.report.summary import campaign_summary
from reportgen.stats.campaign.figures import compute_campaign
from tests.campaigns import add_run, campaign_of, entries_of, new_tally
from tests.report.reading import Page


class Index(Page):
    def __init__(self, campaign):
        self.root = html.fromstring("".join(render_index(campaign, entries_of(campaign))))


ONE_REGRESSION = {"de": {"new": 60, "old": 50}, "cs": {"new": 50, "old": 40}, "sw": {"new": 25, "old": 30}}


@pytest.mark.parametrize(
    ("runs", "headline", "words"),
    [
        (ONE_REGRESSION, "On average over all 3 runs, new ranks first", "45.0 against 40.0"),
        (
            {"x": {"a": 1, "b": 2}, "y": {"a": 2, "b": 1}},
            "No clear winner over both runs: a and b are statistically tied",
            "p = 1.00",
        ),
        (
            {"x": {"a": 2, "b": 1, "c": 5}, "y": {"a": 2, "b": 1, "c": 5}, "z": {"a": 2, "b": 1}},
            "On average over all 3 runs, a is ahead of b",
            "is not ranked. Significantly ahead of a on CHRF, in the runs shared with it: c (2 runs).",
        ),
        (
            {"x": {"a": 2, "b": 1}, "y": {"a": 2, "b": 1}, "z": {"b": 9}},
            "On average over 2 of the 3 runs, a ranks first",
            "Left out: z.",
        ),
        ({"x": {"a": 2}, "y": {"a": 4}}, "a averages 3.0 on CHRF over both runs", "from 2.0 in x to 4.0 in y"),
        ({"x": {"a": 2, "b": 1}, "y": {"a": 4}}, "No ranking over the runs", "No two systems share two runs"),
        ({"x": {"a": 2}, "y": {"b": 4}}, "No ranking over the runs", "own verdict stands"),
    ],
)
def test_the_verdict_says_what_it_covers(runs, headline, words):
    verdict = Index(campaign_of(runs)).root.find_class("verdict")[0]
    assert verdict.findtext("h2") == headline and words in verdict.text_content()
    assert "p = " not in verdict.findtext("p")


def test_metrics_that_disagree_are_named():
    verdict = campaign_verdict(campaign_of(ONE_REGRESSION, ("chrf", "errors")))
    assert verdict.headline.endswith("on CHRF, but the metrics disagree")
    assert "ERRORS puts old significantly ahead of new." in verdict.sentences


def test_a_metric_without_a_mean_is_still_heard():
    runs = {"x": {"a": 2, "b": 1, "c": 0}, "y": {"a": 2, "b": 1}}
    sentences = campaign_verdict(campaign_of(runs, ("wins", "chrf"), rank_by="wins")).sentences
    assert "On WINS, a is significantly better than b in 2 of 2 runs, and worse in none." in sentences
    assert "WINS cannot be averaged over these runs." in sentences


def test_fewer_failed_checks_make_no_winner():
    assert campaign_verdict(campaign_of(ONE_REGRESSION, ("failing",))).headline == "No winner without a reference"


def test_a_regression_in_one_run_stands_out():
    campaign = campaign_of(ONE_REGRESSION, baseline="old")
    (finding,) = campaign_findings(campaign)
    assert finding.text.startswith("new is better on average, but worse than old in sw (CHRF −5.0")
    assert finding.link == "sw/index.html#view=compare&a=old&b=new"
    assert Index(campaign).rows("Change in CHRF from old in each run") == {"new": ["+10.0 ▲", "+10.0 ▲", "−5.0 ▼"]}


def test_a_column_over_fewer_runs_says_so():
    tally = new_tally()
    for name, scores in ONE_REGRESSION.items():
        add_run(tally, name, scores, ("chrf",) if name == "sw" else ("chrf", "comet"))
    table = Index(compute_campaign(tally)).table("Means over all 3 runs")
    assert table["new"] == {"Rank": "1", "CHRF ↑": "45.0", "COMET (2 runs) ↑": "55.0"}


@pytest.mark.parametrize("run_count", [2, 13])
def test_a_cell_opens_its_run_at_its_system_either_way_round(run_count):
    name = "<b>a&b</b>"
    page = Index(campaign_of({f"run{place}": {name: place, "c": 50} for place in range(run_count)}))
    for caption in ("CHRF of each system in each run", "Rank of each system in each run"):
        cells = page.cells(caption)
        cell = cells[name]["run1"] if run_count == 2 else cells["run1"][name]
        assert cell.find("a").get("href") == "run1/index.html#view=system&system=%3Cb%3Ea%26b%3C%2Fb%3E"


def test_a_check_that_was_not_made_is_no_zero():
    tally = new_tally()
    add_run(tally, "x", {"a": 1}, failing={"numbers": {"a": 4}})
    add_run(tally, "y", {"a": 1}, failing={"numbers": {}})
    add_run(tally, "z", {"a": 1}, failing={"empty": {}})
    rows = Index(compute_campaign(tally)).rows("Problems of a by cause, in percent of outputs")
    assert list(rows.values()) == [["10.0", "0", "–"]]


def test_the_summary_keeps_names_as_text():
    summary = campaign_summary(campaign_of({run: {"x|y": 2, "@team": 1} for run in "ab"}))
    assert "| x\\|y | 1 | **2.0** |" in summary and "@team" not in summary
