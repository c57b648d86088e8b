import json
from itertools import count

import pytest

import reportgen
from reportgen.stats.sequential import sequential_p
from reportgen.training.terrorcat import voted_pairs
from tests.helpers import write_run
from tests.judging import OUTPUTS, REFERENCES, export, sheet
from tests.report.reading import Page, edited_run, parameters


@pytest.fixture
def judged(tmp_path):
    """Writes a run folder with these sheets in one export."""
    numbers = count()

    def judged(*sheets, systems="ab", **files):
        outputs = {name: OUTPUTS[name] for name in systems}
        exports = {"judgements_json": [export(*sheets)]} if sheets else {}
        return write_run(tmp_path / str(next(numbers)), REFERENCES, outputs, **exports, **files)

    return judged


def page_of(folder, **options):
    return Page(reportgen.load(folder), **{"rank_by": None, **options})


def by_people(analysis):
    return analysis.pairs.query("metric == 'rankings'").set_index(["system_a", "system_b"])


def offered(page):
    """The two systems that the verdict offers to judge."""
    links = [parameters(target) for target in page.root.xpath("//div[@class='verdict']//a/@href")]
    return next(({link["a"], link["b"]} for link in links if link["view"] == "judge"), None)


def test_a_settled_result_leads_the_report(judged):
    page = page_of(judged(sheet("a", "b", "2" * 17 + "111" + "00")))
    assert page.analysis.verdict.startswith(
        "b ranks first: people prefer it to a. "
        "Judging blind, people chose b in 17 segments, a in 3 and neither in 2: too"
    )
    row = by_people(page.analysis).loc["b", "a"]
    assert (row.p, row.wins, row.ties, row.losses) == (sequential_p(17, 3), 17, 2, 3)
    assert page.analysis.systems.rankings_low[0] > 0.5
    assert page.analysis.segments.query("system == 'b'").rankings.tolist()[16:22] == [1, 0, 0, 0, 0.5, 0.5]
    assert offered(page) is None


@pytest.mark.parametrize("test", ["bootstrap", "randomization"])
def test_a_lead_that_would_pass_a_fixed_test_does_not_settle_it(judged, test):
    winners = "1" * 16 + "2" * 4
    table = [
        "segment\tbetter\tworse",
        *(f"{at}\ta\tb" if key == "1" else f"{at}\tb\ta" for at, key in enumerate(winners, 1)),
    ]
    assert page_of(judged(rankings_tsv=table), test=test).analysis.verdict.startswith("a ranks first")
    page = page_of(judged(sheet("a", "b", winners)), test=test)
    assert page.analysis.verdict.startswith("No clear winner: people have not settled a against b.")
    assert page.analysis.systems.rankings_low[0] < 0.5
    assert offered(page) == {"a", "b"}


def test_people_who_agree_on_few_segments_are_no_more_evidence_than_one(judged):
    sheets = [sheet("a", "b", "1" * 6, judge) for judge in ("anna", "ben", "cleo")]
    table = ["segment\tbetter\tworse", *["1\ta\tb"] * 20]
    assert by_people(page_of(judged(*sheets, rankings_tsv=table)).analysis).p.tolist() == [sequential_p(6, 0)]


@pytest.mark.parametrize("holm", [False, True])
def test_a_system_that_nobody_judged_is_neither_beaten_nor_in_the_way(judged, holm):
    page = page_of(judged(sheet("b", "c", "2" * 10), systems="abc"), holm=holm)
    assert page.analysis.verdict.startswith("People prefer c to b.")
    assert "Nobody judged a." in page.analysis.verdict
    assert by_people(page.analysis).p.dropna().to_dict() == {("c", "b"): sequential_p(10, 0)}
    assert offered(page) == {"c", "a"}


def test_systems_that_nobody_judged_keep_their_order(tmp_path):
    outputs = {**OUTPUTS, "perfect": REFERENCES}
    folder = write_run(tmp_path, REFERENCES, outputs, mine_json=[export(sheet("a", "b", "2" * 10))])
    analysis = page_of(folder).analysis
    assert (analysis.systems.system.tolist(), analysis.warnings) == (["b", "a", "perfect", "c"], [])


def test_a_direct_win_outranks_a_higher_share_of_wins(judged):
    sheets = sheet("a", "b", "1" * 36 + "2" * 14), sheet("b", "c", "1" * 80)
    systems = page_of(judged(*sheets, systems="abc")).analysis.systems
    assert systems.system.tolist() == ["a", "b", "c"]
    assert systems.rankings[0] < systems.rankings[1]


def test_hidden_names_stay_hidden(judged):
    analysis = page_of(judged(sheet("a", "b", "1" * 12 + "0")), anonymize=True).analysis
    winner, loser = analysis.systems.system
    assert analysis.verdict.startswith(f"{winner} ranks first: people prefer it to {loser}.")
    assert {winner, loser} == {"System A", "System B"}
    assert analysis.segments.query("system == @winner").hyp.tolist() == OUTPUTS["a"]


def test_the_judgements_are_told_where_another_metric_ranks(judged):
    verdict = page_of(judged(sheet("a", "b", "1" * 12)), rank_by="chrf").analysis.verdict
    assert "On chrF" in verdict and "people chose a in 12 segments and b in 0: too large" in verdict


def test_the_gate_goes_by_the_same_test(judged, cli):
    gate = ["--baseline", "a", "--fail-if-worse", "rankings", "--metric", "rankings"]
    too_few, one_lost, all_won = "1" * 9, "1" * 9 + "2", "1" * 10
    statuses = [cli("score", judged(sheet("a", "b", votes)), *gate)[0] for votes in (too_few, one_lost, all_won)]
    assert statuses == [2, 0, 1]


def test_terrorcat_learns_from_the_export(judged, cli, tmp_path):
    chrf = page_of(judged()).analysis.segments.pivot(index="segment", columns="system", values="chrf")
    winners = "".join("0" if abs(lead) < 2 else "1" if lead > 0 else "2" for lead in chrf.a - chrf.b)
    folder = judged(sheet("a", "b", winners))
    status, printed, _ = cli("train", folder, "--lang", "en", "-o", tmp_path / "model.json")
    assert status == 0 and f"on {80 - winners.count('0')} pairs" in printed
    assert json.loads((tmp_path / "model.json").read_text())["weights"]
    assert (voted_pairs(reportgen.load(folder))[:, 3] == 0).sum() == winners.count("0") > 0


def test_a_tie_offers_judging_but_not_without_text(judged):
    page = page_of(judged())
    assert page.analysis.verdict.startswith("No clear winner") and offered(page) == {"a", "b"}
    page = page_of(judged(), no_text=True)
    assert offered(page) is None and not page.root.xpath("//*[@data-view='judge']")


def test_metrics_that_disagree_offer_judging():
    page = Page(edited_run("inflects", "adds", "moves"), rank_by="bleu")
    assert "but the metrics disagree" in page.analysis.verdict
    assert page.analysis.systems.system[0] in offered(page)


def test_a_run_without_a_reference_offers_judging():
    assert offered(Page(reportgen.Run([], OUTPUTS, REFERENCES), rank_by=None)) < set(OUTPUTS)


def test_a_clear_winner_a_lone_system_and_equal_outputs_offer_none():
    assert offered(Page(edited_run("perfect", "replaces"))) is None
    assert offered(Page(reportgen.Run([REFERENCES], {"a": OUTPUTS["a"], "copy": OUTPUTS["a"]}))) is None
    assert not Page(edited_run("perfect")).root.xpath("//*[@data-view='judge']")
