import json

import pytest

import reportgen

OUTPUTS = ["the bank is <b>shut</b>", "a red bank", "my bank has 7 legs", "all is well"]


@pytest.fixture
def run(write):
    """Two systems with the same words, of which the judge saw only one."""
    write("run/source.txt", "die Bank ist zu\neine rote Bank am Ufer\nmeine Bank hat 4 Beine\nalles gut\n")
    write("run/reference.txt", "the bench is shut\na red bench by the shore\nmy bench has 4 legs\nall is fine\n")
    for name in "ab":
        write(f"run/systems/{name}.txt", "\n".join(OUTPUTS))
    bank = {"quote": "Bank", "category": "Mistranslation", "severity": "major", "explanation": "<img src=x> a seat"}
    omission = {"quote": "am Ufer", "category": "omission", "severity": "minor"}
    errors = [[bank], [bank, omission], [bank], [{"quote": "well", "severity": "minor"}]]
    write("run/scores/gemba.jsonl", "\n".join(json.dumps({"system": "a", "errors": own}) for own in errors))
    return reportgen.load("run")


def test_a_judges_errors_are_marked_and_filtered_under_its_name(browse, run, tmp_path):
    report = browse(reportgen.analyze(run, lang="en").write(tmp_path / "report.html")).open()
    assert report.click(report.figure("Leads by GEMBA").locator("td a")).segments == [1, 2, 3]
    cells = report.open("#view=breakdowns").figure("outside judge").locator("td:first-of-type")
    assert cells.all_inner_texts() == ["3", "–"]
    assert report.click(cells.locator("a")).segments == [1, 2, 3]
    assert report[".card .judged"].all_inner_texts() == ["bank", "am Ufer", "bank", "bank"]
    assert report[".card .problem:not(.judged)"].count() > 0 and report[".card .marked"].count() == 0
    assert "According to GEMBA: major Mistranslation" in report[".card"].first.inner_text()
    assert "People" not in report["#cards"].inner_text() and report[".card img"].count() == 0
    assert report.open("#view=segments&check=gemba").count == 4
    assert "well" in report.open("#view=segments&segment=4&mode=grid")[".grid .judged"].inner_text()
    assert report.open("#view=segments&check=gemba&system=b").count == 0
    assert 4 not in report.open("#view=segments&check=*").segments
    finding = report.open("#view=overview")[".problem-findings li"].filter(has_text="GEMBA: major mistranslation")
    assert report.click(finding.locator(".claim a")).count == 3


@pytest.mark.parametrize("no_text", [False, True])
def test_an_unjudged_output_is_told_from_one_that_passed(browse, run, tmp_path, no_text):
    run.judge_errors["gemba"]["a"][3] = ()
    report = browse(reportgen.analyze(run, lang="en", no_text=no_text).write(tmp_path / "report.html"))
    rows = report.open("#view=segments&segment=4")[".card .line.output"].all_inner_texts()
    assert sorted((row[0], "unjudged" in row) for row in rows) == [("a", False), ("b", True)]


def test_the_filter_works_without_text(browse, run, tmp_path):
    report = browse(reportgen.analyze(run, lang="en", no_text=True).write(tmp_path / "report.html"))
    assert report.open("#view=segments&check=gemba:major").segments == [1, 2, 3]
    assert "GEMBA" in report["#cards"].inner_text() and "seat" not in report["#cards"].inner_text()
