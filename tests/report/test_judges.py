import json
import re

import pytest

import reportgen
from reportgen.pipeline import open_pipeline
from reportgen.report.verdict import give_verdict, plain_verdict
from reportgen.run.judgements import JudgeError
from tests.helpers import SAMPLE, damaged, lines

REFERENCES = lines(SAMPLE / "reference.txt")[:40]
SYSTEMS = {"close": damaged(REFERENCES, 0.1, 1), "far": damaged(REFERENCES, 0.5, 2)}


def page_of(tmp_path, systems=SYSTEMS, options=None, **fields):
    analysis = reportgen.analyze(reportgen.Run([REFERENCES], systems, **fields), lang="en", **options or {})
    return analysis, analysis.write(tmp_path / "report.html").read_text("utf-8")


def readings(page):
    return [int(number) for number in re.findall(r">Segment (\d+)</a> ·", page.partition("<article")[2])[:3]]


def column(usual, **by_segment):
    return [by_segment.get(f"at{number}", usual) for number in range(1, len(REFERENCES) + 1)]


def test_names_and_directions(tmp_path):
    names = ["comet", "wmt22-cometkiwi-da", "XCOMET-XL", "metricx", "bleurt", "BLEURT", "cometary", "risk", "chrf++"]
    analysis, page = page_of(tmp_path, scores={name: {"close": column(1, at1=2)} for name in [*names, "my-metricx"]})
    assert set(names) <= set(analysis.systems) and analysis.segments["chrf++"][0] == analysis.segments.risk[0] == 2
    for heading in ("COMET ↑", "wmt22-COMETKiwi-da ↑", "xCOMET-XL ↑", "MetricX ↓", "bleurt ↑", "cometary ↑"):
        assert heading in page
    assert re.search(r'title="[^"]*from 0 to 25[^>]*><bdi>MetricX', page) and "start its name with metricx" in page


def test_people_then_judges_then_risk_order_the_readings(tmp_path):
    riskiest = readings(page_of(tmp_path)[1])[0]
    human = {"close": column(None, at7=10, at8=90), "far": column(None, at8=20, at9=60)}
    _, page = page_of(
        tmp_path, options={"rank_by": "chrf"}, human=human, scores={"metricx": {"close": column(1, at5=20)}}
    )
    assert readings(page) == [7, 5, riskiest]
    assert "by people&#39;s scores, then MetricX, then risk." in page


def test_a_judge_without_scores_puts_its_major_errors_first(tmp_path):
    errors = column((), at4=(JudgeError(severity="minor"),), at9=(JudgeError(severity="critical"),))
    riskiest = readings(page_of(tmp_path)[1])
    _, page = page_of(tmp_path, judge_errors={"gemba": {"close": errors}})
    assert readings(page) == [9, *riskiest[:2]] and "by the major errors that GEMBA found, then risk." in page


def test_one_judges_leap_does_not_outrank_what_all_agree_on(tmp_path):
    scores = {
        "gemba": {"close": column(0, at1=-25, at2=-12), "far": column(0)},
        "comet": {"close": column(0.9, at2=0.6, at3=0.1), "far": column(0.9, at3=0.1)},
    }
    analysis, _ = page_of(tmp_path, options={"baseline": "far"}, scores=scores)
    broke = analysis.changes.query("direction == 'broke' and evidence == 'judge'")
    assert broke.segment.tolist() == [2, 1] and "COMET from 0.900 to 0.600" in broke.reason.iloc[0]


def verdict_of(systems, scores):
    run = reportgen.Run([REFERENCES], systems, scores=scores)
    with open_pipeline(run, {"lang": "en"}) as opened:
        standings = opened.standings()
    return give_verdict(standings, None), plain_verdict(standings)


def test_the_first_screen_names_the_judge_that_disagrees():
    verdict, plain = verdict_of(SYSTEMS, {"metricx": {"close": column(9), "far": column(2)}})
    assert verdict.headline == "close ranks first on TerrorCat, but MetricX prefers far"
    assert "but MetricX rates far clearly above close." in plain and "--rank-by metricx" in verdict.sentences[-1]
    verdict, plain = verdict_of(SYSTEMS, {"metricx": {"close": column(2), "far": column(9)}})
    assert "MetricX" not in verdict.headline + plain


def test_blind_judging_is_offered_against_the_judges_favourite(tmp_path):
    scores = {"comet": {"close": column(0), "twin": column(0), "far": column(1)}}
    _, page = page_of(tmp_path, SYSTEMS | {"twin": SYSTEMS["close"]}, scores=scores)
    assert "Judge close against far blind" in re.sub("<[^>]*>", "", page)


@pytest.mark.parametrize(("better", "worse"), ["ab", "ba"])
def test_a_judge_breaks_a_tie(better, worse):
    verdict, plain = verdict_of(dict.fromkeys("ab", SYSTEMS["close"]), {"comet": {better: column(1), worse: column(0)}})
    assert verdict.headline.startswith("No clear winner") and f"COMET rates {better} clearly above {worse}" in plain


@pytest.fixture
def judged(write, folder):
    error = {"quote": "too", "category": "spelling", "severity": "major", "explanation": "deepl confuses homophones"}
    write("run/systems/deepl.txt", "one too\nthree\n")
    records = [{"system": "deepl", "segment": 1, "errors": [error, {"quote": "zebra"}]}]
    return write("llm.jsonl", "".join(f"{json.dumps(record)}\n" for record in records))


def test_errors_are_problems_of_that_system_and_no_failures(cli, judged):
    before, after = (reportgen.analyze(reportgen.load("run", scores=scores)) for scores in (None, judged))
    rows = after.problems.query("check == 'llm'")
    assert rows.system.tolist() == ["deepl"] * 2 and rows.start.isna().tolist() == [False, True]
    assert rows.detail.tolist() == ["major spelling “too” – deepl confuses homophones", "“zebra” (not in the text)"]
    assert after.segments.query("system == 'deepl'").checks.tolist() == [["llm"], []]
    assert after.segments[after.segments.risk != before.segments.risk].checks.tolist() == [["llm"]]
    assert cli("score", "run", "--scores", f"numbers={judged}", "--fail-on", "any,numbers")[0] == 0
    assert "judge:numbers" in set(reportgen.analyze(reportgen.load("run", scores={"numbers": judged})).problems.check)


@pytest.mark.parametrize(
    ("flag", "hidden"), [("--no-text", "homophones|zebra|major spelling"), ("--anonymize", "deepl")]
)
def test_what_is_to_be_hidden_is(cli, write, judged, tmp_path, flag, hidden):
    scores = [
        "--scores",
        f"by-deepl={judged}",
        "--scores",
        write("deepl-comet.csv", "id,a,b,deepl\n1,1,2,3\n2,1,2,3\n"),
    ]
    gates = ["--rank-by", "deepl-comet", "--baseline", "a", "--fail-if-worse", "deepl-comet"]
    outputs = ["--tables", "out", "--summary", "out/s.md", "-o", "out/r.html"]
    status, _, messages = cli("build", "run", *scores, *gates, flag, *outputs)
    assert status == 2 and "too few segments are scored" in messages
    written = "".join(path.read_text("utf-8") for path in (tmp_path / "out").iterdir())
    assert ": major error" in written and not re.search(hidden, written)
