"""What the page gives a paper: the ranking's dialog, alignments in any script, and saved charts."""

import re
import shutil
from itertools import combinations
from xml.etree import ElementTree

import pytest

from reportgen.cli import main
from tests.helpers import SAMPLE, analyze, damaged, lines, write_run
from tests.typesetting import printed_words, typeset

AWKWARD_NAMES = ["base", "a_b & [c] --x", "百度 翻译", "מערכת v2", "Łódź «ế» 😀"]
FILES = {"Ranking": "ranking", "Error distribution": "error-profile", "with a problem": "problems"}


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    """A build with the default choices, and one with others."""
    folder, references = tmp_path_factory.mktemp("paper"), lines(SAMPLE / "reference.txt")[:40]
    systems = {
        name: damaged(references, [0.3, 0.1, 0.3, 0.6, 0.9][place], place) for place, name in enumerate(AWKWARD_NAMES)
    }
    run = write_run(folder / "news", references, systems)
    chosen = ["--metric", "chrf++,bleu", "--baseline", "base", "--latex-no-intervals"]
    for name, flags in (("default", []), ("chosen", chosen)):
        outputs = ["-o", str(folder / f"{name}.html"), "--latex", str(folder / name)]
        assert main(["build", str(run), "--lang", "en", "--rank-by", "bleu", *outputs, *flags]) == 0
    return folder


def open_dialog(report):
    report.open().choose(report.figure("Ranking"), "Choose columns")
    return report.settle().page.get_by_role("dialog")


def test_the_page_copies_what_the_command_line_writes(browse, built):
    report = browse(built / "default.html").open()
    copied = {name: report.copy(report.figure(caption), "LaTeX") for caption, name in FILES.items()}
    copied["head-to-head"] = report.open("#view=compare").unfold().copy(report.figure("Head to head"), "LaTeX")
    assert copied == {name: (built / "default" / f"{name}.tex").read_text("utf-8") for name in copied}


def test_the_index_copies_the_means_that_the_command_line_writes(browse, built, tmp_path):
    other = shutil.copytree(built / "news", tmp_path / "chat")
    flags = ["--lang", "en", "-o", tmp_path / "site", "--latex", tmp_path / "tex"]
    assert main(list(map(str, ["build", built / "news", other, *flags]))) == 0
    report = browse(tmp_path / "site" / "index.html").open()
    means, ranks = (report.copy(report.figure(caption), "LaTeX") for caption in ("Means over", "Rank of each"))
    assert means == (tmp_path / "tex" / "campaign.tex").read_text("utf-8")
    assert typeset([means, ranks], tmp_path, "xelatex") == []


def test_a_readers_choices_give_the_table_of_the_same_options(browse, built):
    report = browse(built / "default.html")
    dialog = open_dialog(report)
    for label in ("BLEU", "TerrorCat", "chrF", "TER", "TERp", "95% intervals"):
        dialog.get_by_label(label, exact=True).uncheck()
    for label in ("chrF++", "BLEU"):
        dialog.get_by_label(label, exact=True).check()
    assert "†" not in dialog.locator(".preview").inner_text()
    dialog.get_by_label("Mark significance against").select_option(label="base")
    assert dialog.locator("thead th").all_inner_texts() == ["System", "Rank", "chrF++ ↑", "BLEU ↑"]
    assert dialog.locator("tbody tr").first.locator("sup").all_inner_texts() == ["†", "†"]
    expected = (built / "chosen" / "ranking.tex").read_text("utf-8")
    with report.page.expect_download() as download:
        dialog.get_by_role("button", name="Save").click()
    assert download.value.path().read_text("utf-8") == expected
    report.click(dialog.get_by_role("button", name="Copy"))
    assert report.page.evaluate("navigator.clipboard.readText()") == expected


def test_the_dialog_starts_from_the_builds_options(browse, built):
    dialog = open_dialog(browse(built / "chosen.html"))
    dialog.get_by_label("95% intervals").uncheck()
    assert dialog.locator("textarea").input_value() == (built / "chosen" / "ranking.tex").read_text("utf-8")
    dialog.get_by_label("Ranks and rules").uncheck()
    source = dialog.locator("textarea").input_value()
    assert source.count(r"\midrule") == 1 and "Rank" not in source and "a rule" not in source


def test_a_ranking_too_wide_for_a_page_is_cut_as_the_command_line_cuts_it(browse, built, tmp_path):
    metrics = "bleu,chrf,chrf++,ter,terp,wer,rper,hper,addicter,lex"
    flags = ["--lang", "en", "--rank-by", "bleu", "--metric", metrics, "--latex", tmp_path]
    assert main(list(map(str, ["build", built / "news", "-o", tmp_path / "report.html", *flags]))) == 0
    source = open_dialog(browse(tmp_path / "report.html")).locator("textarea").input_value()
    assert source == (tmp_path / "ranking.tex").read_text("utf-8") and source.count(r"\toprule") > 1


def test_names_in_any_script_compile(built, tmp_path):
    tables = [path.read_text("utf-8") for path in (built / "default").iterdir()]
    assert typeset(tables, tmp_path, "xelatex") == []
    typeset(tables, tmp_path, "pdflatex")
    assert "XeLaTeX)" in dict(printed_words(tmp_path))


def test_the_samples_tables_fit_a_paper_and_have_labels_of_their_own(report, tmp_path):
    parts = []
    for view in ("overview", "system", "compare", "breakdowns", "methods"):
        figures = report.open(f"#view={view}").unfold()["figure"].filter(has=report.page.locator(".tools:visible"))
        parts += [report.copy(figure, "LaTeX") for figure in figures.all()]
    assert all(r"\label{tab:es-en:" in part for part in parts)
    assert [part for part in parts if (r"\textbf" in part) != ("Bold:" in part)] == []
    assert [part for part in parts if (r"\underline{" in part) and "underlined" not in part] == []
    assert typeset(parts, tmp_path) == []


def exported(browse, folder, reference, output, source, lang):
    page = analyze(reference, {"mine": output}, source, lang=lang).write(folder / "report.html")
    report = browse(page).open("#segment=1")
    return [report.copy(report[".output"].first, f"Alignment as {kind}") for kind in ("LaTeX", "Markdown")]


def test_an_alignment_has_its_source_system_segment_and_key(browse, tmp_path):
    texts = ("Żółć są « very » old", "Żółć są « quite » old", "Galle 100% alt")
    latex, markdown = exported(browse, tmp_path, *texts, lang="pl")
    for text in (latex, markdown):
        assert all(words in text for words in ("Galle 100", "output of mine", "Segment 1", "S: substituted"))
        assert "only in the" not in text and "brackets" not in text
    assert latex.isascii() and "U+" not in latex and typeset([latex], tmp_path) == []


def test_a_long_alignment_continues_in_further_figures(browse, tmp_path):
    words = " ".join(lines(SAMPLE / "reference.txt")[:40])
    latex, _ = exported(browse, tmp_path, words, damaged([words], 0.1, 1)[0], "Quelle", lang="en")
    assert latex.count(r"\begin{figure*}") > 1 and typeset([latex], tmp_path) == []


def test_chinese_is_plain_characters(browse, tmp_path):
    texts = ("我们今天去 Berlin 看展览，“很好”。" * 6, "今天我们去 Berlin 看电影，“很好”。" * 6, "We go & see")
    latex, _ = exported(browse, tmp_path, *texts, lang="zh")
    assert "XeLaTeX" in latex.splitlines()[0] and re.search("& [一-鿿]+ & [一-鿿]+ &", latex)
    assert "U+" not in latex and typeset([latex], tmp_path, "xelatex") == []


def test_hebrew_runs_from_right_to_left(browse, tmp_path):
    latex, _ = exported(browse, tmp_path, "אאא בבב גגג", "אאא דדד גגג", "ההה New York ווו ששש", lang="he")
    assert typeset([latex], tmp_path, "xelatex") == []
    left = dict(printed_words(tmp_path))
    assert left["Reference"] > left["אאא"] > left["בבב"] > left["גגג"]
    assert left["ההה"] > left["York"] > left["New"] > left["ווו"] > left["ששש"]


def saved_chart(report):
    with report.page.expect_download() as download:
        report.choose(report.figure("Error distribution"), "SVG")
    return ElementTree.parse(download.value.path()).getroot()


def test_a_saved_chart_suits_a_column_in_grey_whatever_the_window(browse, sample_file):
    chart, other = (
        saved_chart(browse(sample_file, viewport={"width": width, "height": 800}).open()) for width in (1300, 400)
    )
    assert (chart.get("width"), chart.get("height")) == (other.get("width"), other.get("height"))
    assert 1 < float(chart.get("width")) / float(chart.get("height")) < 2
    swatches = [each.get("style") for each in chart.iter() if each.get("class") == "legendundefined"]
    fills = [map(int, re.search(r"fill: rgb\((.*?)\)", style)[1].split(",")) for style in swatches]
    greys = [0.299 * red + 0.587 * green + 0.114 * blue for red, green, blue in fills]
    assert len(greys) == 5 and min(abs(a - b) for a, b in combinations(greys, 2)) > 30


def test_a_number_on_a_pattern_has_a_plain_patch(report):
    chart = saved_chart(report.open("#method=edit"))
    last = report.figure("Error distribution").locator("tbody tr").first.locator("td").all_text_contents()
    patches = [each for each in chart.iter() if each.get("class") == "annotation"]
    assert patches and set(last) & {"".join(patch.itertext()) for patch in patches}
