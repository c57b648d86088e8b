"""The page says what it shows, and fits a laptop, a phone and paper."""

import random

import pytest

import reportgen
from tests.helpers import ROOT, SAMPLE, analyze, lines

LAPTOP, PHONE = {"width": 1366, "height": 768}, {"width": 390, "height": 800}
LONG_NAMES = ROOT / "tests" / "cases" / "running" / "long-system-names"


def chosen(report, parameter):
    return report[f"select[data-parameter={parameter}]"].evaluate("(menu) => menu.selectedOptions[0].text")


def right_edge(locator):
    return locator.evaluate_all("(all) => Math.max(...all.map((each) => each.getBoundingClientRect().right))")


@pytest.fixture(scope="module")
def pair_file(tmp_path_factory):
    references = [f"we saw {count} red cats there" for count in range(10, 22)]
    systems = {
        "old": [text.replace("red ", "") for text in references],
        "new": [text.replace("saw ", "saw 9").replace("there", "here") for text in references],
    }
    source = [f"vimos {count} gatos rojos allí" for count in range(10, 22)]
    return analyze(references, systems, source, baseline="old").write(tmp_path_factory.mktemp("pair") / "report.html")


@pytest.mark.parametrize(("fragment", "count"), [("", 4), ("&system=old", 5)])
def test_short_segments_fit_a_laptops_screen(browse, tmp_path, fragment, count):
    references = [f"we saw {animal} there" for animal in ("cats", "dogs", "hens", "foxes", "bees", "owls")]
    systems = {"old": [text.replace("saw ", "") for text in references], "new": references}
    page = analyze(references, systems, ["los vimos allí"] * 6).write(tmp_path / "report.html")
    box = browse(page, viewport=LAPTOP).open(f"#view=segments{fragment}")[".card"].nth(count - 1).bounding_box()
    assert box["y"] + box["height"] <= LAPTOP["height"]


def test_a_folded_filter_works_and_shows_as_a_chip(report):
    assert report.open("#view=segments")["[data-parameter=error]"].count() == 0
    menu = report.click(report["#filters-toggle"])["[data-parameter=error]"]
    labels = menu.locator("option").all_text_contents()
    assert len(set(labels)) == len(labels)
    menu.select_option("flag:lex")
    assert 0 < report.settle().count < 150
    assert report.click(report["#filters-toggle"])[".chip"].all_inner_texts() == ["Word choice (Addicter) ×"]
    assert report.click(report[".chip"]).count == 150


def test_what_broke_has_its_own_order_legend_and_neutral_marks(browse, pair_file):
    report = browse(pair_file).open("#view=segments&system=new&versus=old&change=broke")
    assert chosen(report, "sort") == "strongest evidence first"
    assert report[".legend > *"].all_inner_texts() == ["Named by a check", "Words that the other system lacks"]
    report[".output"].last.hover()
    assert report[".card :is(.lex, .miss, .ext)"].count() == 0
    colours = report[".changed"].evaluate_all("(all) => all.map((each) => getComputedStyle(each).backgroundColor)")
    assert len(colours) > 2 and len(set(colours)) == 1
    assert chosen(report.open("#view=segments"), "sort") == "as in the test set"
    assert "Word choice" in report[".legend > *"].all_inner_texts()


def test_a_card_has_the_risk_and_scores_rounded_once(browse, tmp_path):
    references = ["a cat", "a dog", "a hen"]
    run = reportgen.Run([references], {"mt": references}, scores={"judge": {"mt": [25.9498, 25.9502, -12.3498]}})
    analysis = reportgen.analyze(run, lang="en")
    shown = browse(analysis.write(tmp_path / "report.html")).open("#view=segments&metric=judge")[".who small"]
    assert [text.replace("\u00a0", " ").split(" · ")[:2] for text in shown.all_inner_texts()] == [
        [f"Risk {risk:.2f}", f"judge {score}"]
        for risk, score in zip(analysis.segments.risk, ("25.9", "26.0", "−12.3"), strict=True)
    ]


def test_charts_turn_light_for_paper_and_back(browse, sample_file):
    report = browse(sample_file, color_scheme="dark").open("#view=breakdowns")

    def backgrounds(medium):
        report.page.emulate_media(media=medium)
        # A change of medium is announced with the next frame.
        report.page.evaluate("new Promise((resolve) => requestAnimationFrame(() => resolve()))")
        return set(report.settle()[".chart"].evaluate_all("(all) => all.map((each) => each.layout.paper_bgcolor)"))

    assert backgrounds("print") == {"rgb(255, 255, 255)"}
    assert backgrounds("screen") == {"rgb(22, 24, 28)"}


@pytest.mark.parametrize("viewport", [PHONE, LAPTOP])
def test_no_figure_of_a_comparison_is_cut_off(browse, sample_file, viewport):
    report = browse(sample_file, viewport=viewport).open("#view=compare").unfold()
    for caption in ("From ", "Differences from"):
        boxes = report.figure(caption).locator(".scroll, td")
        assert boxes.evaluate_all("(all) => all.filter((each) => each.scrollWidth > each.clientWidth + 1).length") == 0


def test_contents_lead_to_a_heading_also_from_a_fresh_page(browse, pair_file):
    report = browse(pair_file, viewport=LAPTOP).open("#view=breakdowns")
    assert report[".contents a"].all_inner_texts() == report["h3"].all_inner_texts()
    link = report.click(report[".contents a"].filter(has_text="Histograms")).page.url
    for each in (report, browse(pair_file, viewport=LAPTOP).open(f"#{link.partition('#')[2]}")):
        assert 0 < each["h3"].filter(has_text="Histograms").bounding_box()["y"] < 100


def test_charts_open_on_the_rankings_metric(browse, pair_file):
    report = browse(pair_file).open("#view=breakdowns")
    assert chosen(report, "metric") == chosen(report.open().unfold(), "metric") == "TerrorCat"


def test_a_count_of_failed_checks_opens_its_segments(browse, pair_file):
    report = browse(pair_file).open("#view=breakdowns")
    row = report.figure("fail a check").locator("tr", has_text="Number changed")
    assert report.click(row.get_by_role("link", name="12")).count == 12
    assert "system=new" in report.page.url and "cause=numbers" in report.page.url


@pytest.mark.parametrize("around", ["", "_lr-0.0001_warmup-4000_dropout-0.1_batch-64_fp16"])
def test_long_names_stay_apart_and_leave_room_for_the_scores(browse, tmp_path, around):
    systems = {f"{around}{path.stem}{around}": lines(path) for path in sorted(LONG_NAMES.glob("nllb-*.txt"))}
    page = analyze(lines(LONG_NAMES / "ref.txt"), systems).write(tmp_path / "report.html")
    report = browse(page, viewport={"width": 1280, "height": 800}).open()
    labels = (
        report.figure("Ranking").locator("tbody th bdi").evaluate_all("(all) => all.map((each) => each.dataset.label)")
    )
    assert sorted("10k" in label for label in labels) == sorted("20k" in label for label in labels) == [False, True]
    assert right_edge(report.figure("Ranking").locator("td").filter(visible=True)) <= 1280
    assert right_edge(report.open("#view=compare")["td"]) <= 1280
    assert chosen(report, "a") != chosen(report, "b") and len(chosen(report, "a")) <= 24
    assert all(name in report.copy(report.figure("From "), "CSV").splitlines()[0] for name in systems)
    assert len(set(report.open("#view=breakdowns")[".chart"].first.locator(".legendtext").all_text_contents())) == 2


@pytest.fixture(scope="module")
def document(tmp_path_factory):
    """One segment of 1,200 words, whose only fault is in the middle. Returns the page and the output."""
    words = [word for word in " ".join(lines(SAMPLE / "reference.txt")).split() if word.isalpha()]
    first, second = (" ".join(random.Random(seed).choices(words, k=600)) for seed in (1, 2))
    reference, output = (f"{first} take {dose} mg {second}" for dose in (5, 50))
    source = f"{'antes de eso ' * 200}toma 5 mg{' y luego nada' * 200}"
    return analyze(reference, output, source).write(tmp_path_factory.mktemp("document") / "report.html"), output


@pytest.mark.parametrize("mode", ["", "grid"])
def test_a_document_folds_around_its_fault(browse, document, mode):
    report = browse(document[0], viewport=LAPTOP).open(f"#view=segments&mode={mode}")
    assert report[".card .word"].count() < 300 and report[".card"].bounding_box()["height"] < 1000
    assert "50" in report[".output .problem"].first.inner_text() and "take 5 mg" in report[".reference"].inner_text()


def test_a_folded_text_unfolds_whole(browse, document):
    page, output = document
    report = browse(page).open("#segment=1")
    assert report[".output .problem"].inner_text() == "50 mg" and report[".output .fold"].count() == 2
    assert report.click(report[".output .fold"])[".output .fold"].count() == 1
    assert report.click(report[".unfold-all"])[".output .sentence"].inner_text() == output
    assert report[":is(.fold, .unfold-all)"].count() == 0
