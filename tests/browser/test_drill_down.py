"""Every figure opens the segments behind it, and as many as it says."""

import pytest

from tests.helpers import analyze


@pytest.mark.parametrize("view", ["overview", "system", "compare", "breakdowns"])
def test_links_from_every_figure_lead_somewhere(report, view):
    report.open(f"#view={view}").unfold()
    links = report[":is(figure, .findings)"].evaluate_all(
        """(figures) => figures.flatMap((figure) => {
          const links = [...figure.querySelectorAll('a')].filter((link) => !/^0(\\.0)?$/.test(link.textContent));
          return [links[1], links.at(-1)].filter(Boolean).map((link) => link.getAttribute('href'));
        })"""
    )
    assert len(links) >= 6
    for link in links:
        report.open(link)
        assert "view=segments" not in link or report.count > 0, link


@pytest.mark.parametrize(
    ("view", "caption", "mark", "expected"),
    [
        ("overview", "Error distribution", "td", "error=fraction:lex"),
        ("overview", "95% intervals", ".scatterlayer .point", "sort=worst"),
        ("breakdowns", "by reference length", ".scatterlayer .point", "group=length"),
        ("compare", "gap in TerrorCat", ".bars .point path", "versus="),
    ],
)
def test_clicking_a_chart(report, view, caption, mark, expected):
    target = report.open(f"#view={view}").unfold().figure(caption).locator(mark).first
    target.scroll_into_view_if_needed()
    box = target.bounding_box()
    report.page.mouse.move(box["x"] + box["width"] / 2, box["y"] + box["height"] / 2, steps=3)
    report.settle().page.mouse.click(box["x"] + box["width"] / 2, box["y"] + box["height"] / 2)
    assert report.settle().count > 0 and expected in report.page.url
    report.page.go_back()
    assert report.settle().figure(caption).is_visible()


def test_a_class_opens_the_segments_that_the_tables_give(report, analysis):
    words = analysis.words.query("system == 'direct' and side == 'ref' and word_class == 'content'")
    expected = words[words.fractions.map(lambda shares: "miss" in shares)].segment.nunique()
    assert report.open("#view=segments&system=direct&error=fraction:miss&words=class:Content%20words").count == expected


def test_an_ngram_lists_just_the_segments_that_miss_it(browse, tmp_path):
    references = ["one red fox", "two red fox", "three hens", "four red fox", "five red fox"]
    outputs = ["one red fox", "two tan cur", "three hens", "four red fox", "five tan cur"]
    report = browse(analyze(references, outputs).write(tmp_path / "report.html")).open("#view=system&list=frequency")
    assert report.click(report.figure("Under-produced").locator("tbody a")).segments == [2, 5]
    assert report[".hit"].all_inner_texts() == ["red", "fox"] * 2


def test_confused_words_checks_and_peoples_marks(browse, app_file):
    report = browse(app_file).open("#view=system&system=direct&list=confused")
    report.click(report.figure("Confused words").get_by_role("link", name="lima", exact=True))
    assert set(report[".hit"].all_inner_texts()) == {"lima", "archivo"}
    assert (
        "{nombre}, where the source has {name}"
        in report.open("#view=segments&check=placeholders&system=direct")[".card"].first.inner_text()
    )
    assert report.open("#view=segments&marked=untranslated").segments == [11, 12, 13]
    assert "Page" in report[".card .marked"].all_inner_texts()
