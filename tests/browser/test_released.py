"""Links and answers from a report of an earlier release work in today's report of the same run."""

import csv
import json

import pytest

import reportgen
from tests.helpers import SAMPLE
from tests.releases import FOLDERS, every_release, stored


def downloaded(report, button):
    with report.page.expect_download() as download:
        report.settle()[button].click()
    return download.value.path().read_text("utf-8-sig")


def restore_storage(report, release):
    report.page.evaluate("(kept) => Object.assign(localStorage, kept)", stored(release, "browser-storage.json"))
    report.page.reload()
    return report.settle()


@pytest.fixture
def converted(browse, rebuilt):
    return browse(rebuilt("converted.html") / "converted.html")


@pytest.mark.parametrize(("sample", "file"), [("es-en", "sample_file"), ("en-es-app", "app_file")])
def test_links_open_the_same_view_and_segments(browse, request, sample, file):
    report = browse(request.getfixturevalue(file))
    for link in stored("1.0", "links.json")[sample]:
        report.open(link["fragment"])
        assert report.page.locator(".view.current").get_attribute("data-view") == link["view"], link
        if "check=" in link["fragment"]:  # a check may be corrected, but must still be found
            assert report.count > 0, link
        elif "segments" in link:
            assert report.count == link["segments"], link


@every_release
def test_every_check_can_still_be_linked_to(report, release):
    for check in stored(release, "interface.json")["checks"]:
        assert "This report has no" not in report.open(f"#view=segments&check={check}")["#result-count"].inner_text()


@every_release
def test_an_exported_review_gives_the_same_table(browse, tmp_path, release):
    analysis = reportgen.analyze(reportgen.load(SAMPLE), review=FOLDERS[release] / "review.json")
    page = analysis.write(tmp_path / "report.html")
    rows = browse(page).open("#view=review").figure("Precision").locator("tbody tr").all_inner_texts()
    assert [row.split("\t") for row in rows] == stored(release, "scores.json")["review.json"]


@every_release
@pytest.mark.parametrize("origin", ["export", "browser"])
def test_answers_come_back_whole(report, release, origin):
    report.open("#view=review")
    if origin == "export":
        report.page.locator("#review-file").set_input_files(FOLDERS[release] / "review.json")
        report.page.locator("#toast", has_text="Imported 12 answers").wait_for()
    else:
        restore_storage(report, release)
    assert json.loads(downloaded(report, "#review-export"))["marks"] == stored(release, "review.json")["marks"]


def test_blind_judgements_kept_in_a_browser_come_back_whole_and_judging_goes_on(converted):
    def exported_pairs():
        return json.loads(downloaded(converted, "#judge-export"))["pairs"]

    released = stored("1.1", "judgements.json")["pairs"]
    restore_storage(converted.open("#view=judge&a=base&b=chat"), "1.1")
    assert exported_pairs() == released

    converted.press("0")
    [(before, after)] = [pair for pair in zip(released, exported_pairs(), strict=True) if pair[0] != pair[1]]
    assert after["judgements"][:-1] == before["judgements"]
    assert (after["judge"], after["revision"]) == (before["judge"], before["revision"] + 1)


def test_the_chosen_theme_is_kept(converted):
    assert restore_storage(converted.open(), "1.1").page.locator("html").get_attribute("data-theme") == "dark"


def test_a_saved_list_keeps_its_columns(converted):
    converted.open("#view=segments&system=base&versus=chat&change=broke")
    header = next(csv.reader(downloaded(converted, "#save-list").splitlines()))
    released = stored("1.1", "interface.json")["saved_list"]
    assert [column for column in header if column in released] == released
