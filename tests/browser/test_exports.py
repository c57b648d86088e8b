import csv
import io
import json

import pytest

import reportgen
from tests.browser.test_views import VIEWS
from tests.helpers import SAMPLE
from tests.typesetting import typeset

HOSTILE_NAMES = [
    "a_b&c%",
    "[5,10) *x",
    '=cmd|"/c" #1 $~^\\{}',
    "<img src=x onerror=alert(1)> <b>ü</b> 猫 ðą",
    "__proto__",
]
HOSTILE_TEXT = "<unk> </script> &amp; <!-- {{ 7*7 }} <a href='http://localhost/'>%{x}</a> \\input{x} 😀"


@pytest.fixture(scope="module")
def hostile_file(tmp_path_factory):
    systems = {name: [HOSTILE_TEXT, f"{HOSTILE_TEXT} {place}", "plain"] for place, name in enumerate(HOSTILE_NAMES)}
    run = reportgen.Run(
        [["a <i>reference</i>", "another", "plain"]], systems, [HOSTILE_TEXT] * 3, domains=HOSTILE_NAMES[1:4]
    )
    analysis = reportgen.analyze(run, lang="en", tokenize="none", title="</title><script>alert(1)</script>")
    return analysis.write(tmp_path_factory.mktemp("hostile") / "report.html")


def test_hostile_text_stays_text_everywhere(browse, hostile_file):
    report = browse(hostile_file)
    for view in [*VIEWS, "breakdowns&by=domain"]:
        report.open(f"#view={view}")
        assert report.page.locator("main :is(img, script, a[href^=http], svg a)").count() == 0
    assert report.open("#segment=1")[".output .sentence"].first.inner_text() == HOSTILE_TEXT
    assert report.page.title() == "</title><script>alert(1)</script>"
    assert any(
        label.startswith("<img src=x")
        for label in report.open().figure("Error distribution").locator("tbody th").all_text_contents()
    )
    for name in HOSTILE_NAMES:
        report.open().click(report.figure("Ranking").get_by_role("link", name=name, exact=True))
        assert report["article h2"].inner_text() == name


def test_csv_cells_cannot_become_formulas(browse, hostile_file):
    report = browse(hostile_file).open()
    header, *rows = csv.reader(io.StringIO(report.copy(report.figure("Ranking"), "CSV")))
    assert {row[0] for row in rows} == {f"'{name}" if name.startswith("=") else name for name in HOSTILE_NAMES}
    assert header[:2] == ["System", "Rank"] and all(0 <= float(row[2]) <= 1 for row in rows)
    bleu, low, high = (header.index(f"BLEU ↑{end}") for end in ("", " 95% low", " 95% high"))
    assert all(float(row[low]) <= float(row[bleu]) <= float(row[high]) for row in rows)


def test_markdown_keeps_its_columns(browse, hostile_file):
    report = browse(hostile_file).open()
    *table, _, note = report.copy(report.figure("Ranking"), "Markdown").splitlines()
    assert "95% intervals" in note and table[2].count("\\]") >= 5
    assert len(table) == 7 and {line.replace("\\|", "").count("|") for line in table} == {8}
    assert "\\<unk\\>" in report.open("#segment=1").copy(report[".output"].first, "Markdown")


def test_every_table_and_an_alignment_compile_as_pasted(browse, hostile_file, tmp_path):
    report, parts = browse(hostile_file), []
    for view in ("overview", "system", "compare", "breakdowns&by=domain", "methods"):
        figures = report.open(f"#view={view}").unfold()["figure"].filter(has=report.page.locator(".tools:visible"))
        parts += [report.copy(figure, "LaTeX") for figure in figures.all()]
    parts.append(report.open("#segment=1").copy(report[".output"].first, "LaTeX"))
    typeset(parts, tmp_path)
    assert len(parts) > 20 and "a\\_b\\&c\\%" in "".join(parts)


@pytest.mark.parametrize(("kind", "start"), [("SVG", b"<svg"), ("PNG", b"\x89PNG")])
def test_a_chart_saves_as_a_picture(report, kind, start):
    figure = report.open().figure("Error distribution")
    with report.page.expect_download() as download:
        report.choose(figure, kind)
    content = download.value.path().read_bytes()
    assert content.startswith(start) and len(content) > 5000
    assert download.value.suggested_filename.endswith(kind.lower())


def test_a_review_survives_a_reload_and_goes_into_the_next_report(browse, sample_file, tmp_path):
    report = browse(sample_file).open("#view=review")
    assert report["mark"].count() == 1 and "suspicious" not in report["#review-sheet"].inner_html().lower()
    report.press("3", "0", "3", "3")
    report.page.reload()
    assert "4 answered" in report.settle()["#review-sheet"].inner_text()
    with report.page.expect_download() as download:
        report["#review-export"].click()
    download.value.save_as(path := tmp_path / "review.json")
    assert [mark["answer"] for mark in json.loads(path.read_text())["marks"]] == [
        "insertion",
        "none",
        "insertion",
        "insertion",
    ]

    other = browse(sample_file).open("#view=review")
    other.page.locator("#review-file").set_input_files(path)
    assert "4 answered" in other.settle()["#review-sheet"].inner_text()

    reviewed = reportgen.analyze(reportgen.load(SAMPLE), review=path).write(tmp_path / "report.html")
    rows = browse(reviewed).open("#view=review").figure("Precision").locator("tbody tr").all_inner_texts()
    assert sum(int(row.split("\t")[2]) for row in rows) >= 4


def test_two_tabs_keep_each_others_answers(report):
    report.open("#view=review")
    first, second = report.page, report.context.new_page()
    report.page = second
    report.open("#view=review&item=20")
    report.page = first
    report.press(*"3" * 10)
    report.page = second
    report.press("0")
    second.locator("#review-sheet", has_text="11 answered").wait_for()
    first.locator("#review-sheet", has_text="11 answered").wait_for()
    assert "Example 11 of" in first.locator("#review-sheet").inner_text()
    second.reload()
    assert "11 answered" in report.settle()["#review-sheet"].inner_text()


def test_answers_last_for_the_visit_where_the_browser_stores_nothing(report):
    report.page.add_init_script("Storage.prototype.setItem = () => { throw new Error('full'); };")
    report.open("#view=review").press("3", "0")
    assert "2 answered" in report["#review-sheet"].inner_text()
    assert "Export them" in report.page.locator("#toast").inner_text()
