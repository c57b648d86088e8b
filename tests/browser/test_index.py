"""The index of several runs."""

import pytest

from reportgen.cli import main
from reportgen.report.site import index_files
from tests.campaigns import campaign_of, entries_of
from tests.helpers import write_run

RIGHT = [f"the red cat sees dog number {number} today" for number in range(12)]
EMPTY = [""] * len(RIGHT)


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    folder = tmp_path_factory.mktemp("runs")
    outputs = {"de": {"new": RIGHT, "old": EMPTY}, "sw": {"new": EMPTY, "old": RIGHT}}
    runs = [str(write_run(folder / name, RIGHT, systems)) for name, systems in outputs.items()]
    assert main(["build", *runs, "-o", str(folder / "site"), "--baseline", "old", "--lang", "en", "-q"]) == 0
    return folder / "site"


def test_a_metric_is_chosen_drawn_and_exported(browse, site):
    index = browse(site / "index.html").open()
    index.click(index.page.get_by_role("link", name="Scores"))
    index["select"].select_option("chrf")
    figure = index.settle().figure("chrF of each system in each run")
    assert index["figure.by-run"].count() == 1 and figure.locator(".chart svg").count()
    assert index.copy(figure, "Copy as CSV").split() == ["System,de,sw", "new,100,0", "old,0,100"]
    with index.page.expect_download() as saved:
        index.choose(figure, "Save as SVG")
    assert "100.0" in saved.value.path().read_text("utf-8")


def test_exports_keep_the_score_beside_a_rank(browse, site):
    index = browse(site / "index.html").open()
    figure = index.figure("Rank of each system")
    score = figure.locator("td small").first.inner_text()
    assert f"| **1** ({score}) |" in index.copy(figure, "Copy as Markdown")
    assert index.copy(figure, "Copy as CSV").splitlines()[1].startswith(f"new,1,2,{score},")


def test_a_loss_in_the_heat_map_opens_its_run_which_draws_with_the_shared_plotly(browse, site):
    index = browse(site / "index.html", within=site).open("#view=changes&metric=chrf")
    loss = index[".chart text"].filter(has_text="−100.0 ▼")
    loss.scroll_into_view_if_needed()
    with index.page.expect_navigation():
        loss.click(force=True)
    assert index.page.url == f"{site.as_uri()}/sw/index.html#view=compare&a=old&b=new"
    index.settle().click(index.page.get_by_role("link", name="Breakdowns"))
    assert index[".chart svg"].count()


def test_a_problem_opens_its_segments(browse, site):
    index = browse(site / "index.html", within=site).open("#view=problems&system=new")
    with index.page.expect_navigation():
        index.figure("Problems of new").get_by_role("link", name="100.0").first.click()
    assert "/sw/" in index.page.url and index.settle().count == len(RIGHT)


def test_it_reads_without_scripts(browse, site):
    index = browse(site / "index.html", java_script_enabled=False)
    index.page.goto(index.url)
    table = index.page.locator("figure", has_text="Change in BLEU from old in each run")
    assert index.page.locator(".verdict").is_visible() and not table.is_visible()
    index.page.locator("[data-view=changes] summary").get_by_text("BLEU", exact=True).click()
    assert "−100.0 ▼" in table.inner_text()


def test_many_runs_fit_a_phone_and_sort(browse, tmp_path):
    runs = {f"run{place}": {"new": -7 if place == 21 else place, "old": 0} for place in range(30)}
    campaign = campaign_of(runs, baseline="old")
    (tmp_path / "data").mkdir()
    for name, content in index_files(campaign, entries_of(campaign)).items():
        (tmp_path / name).write_text("".join(content), "utf-8")
    index = browse(tmp_path / "index.html", viewport={"width": 390, "height": 800}).open("#view=changes")
    figure = index["figure.by-run"]
    for first in ("run21", "run29", "run0"):
        index.click(figure.get_by_role("button", name="new"))
        assert figure.locator("tbody th").first.inner_text() == first
    assert index.page.evaluate("document.documentElement.scrollWidth") == 390
