import pytest
from axe_playwright_python.sync_playwright import Axe

import reportgen
from tests.helpers import APP_SAMPLE, SAMPLE, analyze, damaged, lines, write_run

VIEWS = ["overview", "system", "compare", "breakdowns", "segments", "segments&mode=grid", "judge", "review", "methods"]


@pytest.mark.parametrize(("scheme", "width"), [("light", 1280), ("dark", 390)])
@pytest.mark.parametrize("name", ["sample_file", "app_file"])
def test_every_view_fits_and_has_no_serious_accessibility_fault(browse, request, name, scheme, width):
    report = browse(request.getfixturevalue(name), color_scheme=scheme, viewport={"width": width, "height": 800})
    for view in VIEWS:
        report.open(f"#view={view}").unfold()
        assert report.page.locator(".view.current").get_attribute("data-view") == view.split("&")[0]
        assert report.page.evaluate("document.documentElement.scrollWidth") <= width, view
        violations = Axe().run(report.page).response["violations"]
        assert [
            (view, found["id"], found["nodes"][0]["html"])
            for found in violations
            if found["impact"] in ("serious", "critical")
        ] == []


def test_findings_and_tables_read_without_scripts(browse, sample_file, analysis):
    page = browse(sample_file, java_script_enabled=False).page
    page.goto(sample_file.as_uri())
    page.get_by_text("All pairs, head to head").click()
    text = page.locator("main").inner_text()
    assert all(
        part in text
        for part in (
            analysis.verdict[:30],
            f"{analysis.systems.bleu[0]:.1f}",
            "Over-produced",
            "Head to head",
            "tok:13a",
        )
    )


@pytest.mark.parametrize("count", [1, 2, 15])
def test_any_number_of_systems_is_readable(browse, tmp_path, count):
    references = lines(SAMPLE / "reference.txt")[:40]
    systems = {f"system {number}": damaged(references, 0.1 + number / 40, number) for number in range(count)}
    report = browse(analyze(references, systems).write(tmp_path / "report.html")).open()
    assert report.figure("Error distribution").locator("tbody tr").count() == count
    for view in VIEWS:
        report.open(f"#view={view}")
    assert report.open("#view=breakdowns")[".heatmaplayer image"].count() == (3 if count > 6 else 0)


def test_the_theme_switches_redraws_charts_and_is_remembered(report):
    def backgrounds():
        return report.page.evaluate(
            "[document.body, document.querySelector('.main-svg')].map((each) => getComputedStyle(each).backgroundColor)"
        )

    assert report.open("#view=breakdowns") and backgrounds() == ["rgb(255, 255, 255)"] * 2
    report.click(report.page.locator("#theme"))
    assert backgrounds() == ["rgb(22, 24, 28)"] * 2
    report.page.reload()
    assert report.settle() and backgrounds() == ["rgb(22, 24, 28)"] * 2


def test_switches_change_the_method_and_the_lenient_view(report):
    def first_row():
        return [
            float(text)
            for text in report.figure("Error distribution").locator("tbody tr").first.locator("td").all_text_contents()
        ]

    strict = report.open() and first_row()
    report.click(report["[data-parameter=lenient]"])
    assert first_row()[0] < strict[0]
    report["[data-parameter=method]"].select_option(label="Addicter")
    assert report.settle() and len(first_row()) == 10 and "method=flag" in report.page.url


def test_the_overview_prints_on_a_few_pages(report):
    pdf = report.open().page.pdf(format="A4")
    assert 1 <= pdf.count(b"/Type /Page\n") <= 3


def test_a_site_loads_its_data_on_demand(browse, tmp_path):
    report = browse(reportgen.analyze(reportgen.load(APP_SAMPLE)).write(tmp_path / "site"))
    requested = []
    report.page.on("request", lambda request: requested.append(request.url.rpartition("/")[2]))
    assert report.open("#view=methods") and requested == ["index.html"]
    assert report.open("#view=segments&q=papelera").segments == [12, 13] and "text-0.js" in requested


def test_an_analysis_shows_itself_in_a_notebook(browse, tmp_path, analysis):
    (tmp_path / "notebook.html").write_text(f"<meta charset=utf-8>{analysis._repr_html_()}", "utf-8")
    page = browse(tmp_path / "notebook.html").page
    page.goto((tmp_path / "notebook.html").as_uri())
    frame = page.frame_locator("iframe")
    frame.locator("nav a", has_text="Segments").click()
    frame.locator("#search").press_sequentially("lighthouse", delay=80)
    frame.locator("#result-count", has_text="1 segment").wait_for()
    assert frame.locator("#cards .card").get_attribute("data-segment") == "136"


def test_a_report_without_text_still_has_no_dead_end(browse, tmp_path):
    report = browse(reportgen.analyze(reportgen.load(APP_SAMPLE), no_text=True).write(tmp_path / "report.html"))
    for view in VIEWS:
        report.open(f"#view={view}")
    assert 3 in report.open("#view=segments&check=placeholders&error=fraction:lex").segments


def test_breakdowns_by_the_users_own_labels_counts_and_links(browse, tmp_path):
    files = {
        "source_txt": ["ein rotes Haus", "ein Hund"],
        "labels/tone_txt": ["formal", "casual"],
        "factors/reference_label_txt": ["O COLOUR O", "O O"],
        "factors/reference_align_txt": ["0-0 1-1 2-2", "0-0 1-1"],
        "factors/a_label_txt": ["O COLOUR O", "O O"],
        "counts_txt": ["a\t5000", "house\t20", "dog\t20"],
    }
    folder = write_run(tmp_path / "run", ["a red house", "a dog"], {"a": ["a blue house", "a dog"]}, **files)
    page = reportgen.analyze(reportgen.load(folder), lang="en", frequencies=folder / "counts.txt").write(
        tmp_path / "report.html"
    )
    report = browse(page)

    def cells(fragment, caption):
        return report.open(f"#view=breakdowns&{fragment}").figure(caption).locator("td").all_text_contents()

    assert cells("words=frequency", "training data") == ["0.0", "100.0", "100.0"]
    assert cells("words=label", "word label") == ["100.0", "0.0"]
    assert cells("words=source", "source word") == ["66.7", "100.0"]
    assert cells("by=label:tone&metric=ter", "TER by tone") == ["33.3", "0.0"]
