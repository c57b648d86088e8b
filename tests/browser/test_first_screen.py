"""The first screen is the report: its four parts without scrolling, in few words, on a phone and on paper."""

import pytest

import reportgen
from reportgen.run.judgements import JudgeError
from tests.helpers import APP_SAMPLE, SAMPLE, analyze, damaged, lines

SCREEN, PHONE = {"width": 1366, "height": 900}, {"width": 360, "height": 740}
PARTS = ("ranking", "distribution", "recurring", "alignment")
MOST_WORDS = 450

WORDS = r"""(view) => {
  for (const quoted of view.querySelectorAll("table, .chart, .excerpt, blockquote, select")) quoted.hidden = true;
  return view.innerText.split(/\s+/).filter((word) => /[\p{L}\p{N}]/u.test(word)).length;
}"""
TOPS = "(rows) => rows.map((row) => Math.round(row.getBoundingClientRect().top))"
CLIPPED = """(view) => [...view.querySelectorAll(".tile, .tile .scroll")]
  .filter((each) => each.checkVisibility() && each.scrollWidth > each.clientWidth + 1)
  .map((each) => each.textContent.slice(0, 60))"""


def many_systems(count, **fields):
    references, source = (lines(SAMPLE / name)[:40] for name in ("reference.txt", "source.txt"))
    systems = {f"system-{number}": damaged(references, 0.1 + number / 60, number) for number in range(count)}
    return reportgen.Run([references], systems, source, name="trial", **fields)


def without_reference():
    run = reportgen.load(APP_SAMPLE)
    return reportgen.Run([], run.systems, run.source)


ERRORS = [(JudgeError(category="omission" if place % 4 else "grammar"),) for place in range(40)]
RUNS = {
    "1": lambda: many_systems(1),
    "2": lambda: reportgen.load(APP_SAMPLE),
    "6 and a judge": lambda: many_systems(6, judge_errors={"critic": {"system-0": ERRORS}}),
    "16": lambda: many_systems(16),
    "26": lambda: many_systems(26),
    "post-edits": lambda: reportgen.load(SAMPLE.with_name("es-en-edits")),
    "no reference": without_reference,
}


@pytest.fixture(scope="module", params=RUNS)
def page_file(request, tmp_path_factory):
    return reportgen.analyze(RUNS[request.param]()).write(tmp_path_factory.mktemp("first") / "report.html")


@pytest.mark.parametrize("has_scripts", [True, False])
def test_the_four_parts_need_no_scrolling(browse, page_file, has_scripts):
    report = browse(page_file, viewport=SCREEN, java_script_enabled=has_scripts)
    page = report.open().page if has_scripts else report.page
    page.goto(report.url)
    for selector in ("h1", ".verdict", ".first-screen", *(f"[data-part~={part}]" for part in PARTS)):
        box = page.locator(selector).bounding_box()
        assert box["height"] > 15 and box["y"] + box["height"] <= SCREEN["height"], selector


def test_each_system_has_its_bar_beside_its_rank_and_few_words_surround_them(browse, page_file):
    report = browse(page_file, viewport=SCREEN).open()
    ranks = report["[data-part=ranking] tbody tr"].evaluate_all(TOPS)
    for figure in report[".board figure"].all():
        assert figure.locator("tbody tr").evaluate_all(TOPS) == pytest.approx(ranks, abs=1)
    view = report.page.locator(".view.current")
    assert view.evaluate(CLIPPED) == []
    assert 60 < view.evaluate(WORDS) <= MOST_WORDS


def test_nothing_is_cut_off_on_a_phone(browse, page_file):
    page = browse(page_file, viewport=PHONE).open().page
    assert page.evaluate("document.documentElement.scrollWidth") == PHONE["width"]
    assert page.locator(".view.current").evaluate(CLIPPED) == []


def test_paper_has_every_finding_and_every_bar(browse, app_file):
    report = browse(app_file, viewport={"width": 680, "height": 900}).open()
    everything = ".view.current :is(.examples > li, .findings > li, [data-part], .ranking tbody tr)"
    count = report.page.locator(everything).count()
    report.page.emulate_media(media="print")
    assert report.page.locator(everything).filter(visible=True).count() == count > 10
    assert report.page.locator(".view.current").evaluate(CLIPPED) == []


def test_a_systems_page_and_compare_lead_with_their_charts(browse, sample_file):
    report = browse(sample_file, viewport=SCREEN)
    for view in ("system", "compare"):
        assert report.open(f"#view={view}")["figure.stacked"].first.bounding_box()["y"] < 250
        assert report.page.evaluate("document.documentElement.scrollHeight") < 2200


def test_all_cards_of_a_report_have_one_layout(browse, tmp_path):
    references = ["a cat", "the old boats lie on the bank of the river " * 4, "a dog"]
    report = browse(analyze(references, references).write(tmp_path / "report.html")).open("#view=segments")
    assert report[".card.short"].count() == report[".card"].count() == 3


def test_a_link_opens_the_fold_that_it_names(report):
    assert report.open("#view=compare")["#side-by-side"].count() == 0
    assert report.open("#view=compare&list=frequency")["#side-by-side figure"].count() == 2
    assert report.open("#view=compare&at=all-pairs").figure("Head to head").is_visible()
