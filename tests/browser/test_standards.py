"""Cards and links in runs with post-edits, and without a reference."""

import pytest

import reportgen

SOURCE = ["Der Hund schläft im Garten.", "Es regnet.", "Nimm 25 mg."]
SYSTEMS = {
    "a": ["The hound sleeps in the garden.", "It rains.", "Take 52 mg."],
    "b": ["The dog sleeps in the garden.", "It rains.", "Take 25 mg."],
    "c": ["The dog sleeps in the garden.", "It rains.", "Take 25 mg."],
}
EDITS = {
    name: ["The puppy sleeps in the garden." if name == "a" else outputs[0], "It rains.", ""]
    for name, outputs in SYSTEMS.items()
}


@pytest.fixture
def built(browse, tmp_path):
    return lambda run: browse(reportgen.analyze(run, lang="en").write(tmp_path / "report.html"))


@pytest.mark.parametrize("references", [[], [["A dog is asleep outside.", "It is raining.", "Take 25 mg."]]])
def test_an_output_has_its_own_post_edit_and_hter(built, references):
    report = built(reportgen.Run(references, SYSTEMS, SOURCE, post_edits=EDITS)).open(
        "#view=segments&segment=1&system=a"
    )
    assert report[".post-edit .sentence"].all_inner_texts() == ["The puppy sleeps in the garden."]
    assert "HTER\xa016.7" in report[".output"].inner_text()
    assert report[".references"].count() == len(references)
    report.click(report[".card"].get_by_role("button", name="Copy"))
    assert "Post-edit: The <ins>puppy</ins> sleeps" in report.page.evaluate("navigator.clipboard.readText()")
    assert report.open("#view=segments&segment=1&system=b")[".post-edit .note"].inner_text() == "Left unchanged"


def test_no_stand_in_is_shown_or_searched(built):
    report = built(reportgen.Run([], SYSTEMS, SOURCE)).open("#view=segments&segment=1&system=a&mode=grid")
    assert "dog" not in report[".card"].inner_text()
    assert report[".card .changed"].all_inner_texts() == ["hound"]
    report[".card .changed"].hover()
    assert report.page.locator("#tooltip").is_hidden()
    report.click(report[".card"].get_by_role("button", name="Copy"))
    assert "dog" not in report.page.evaluate("navigator.clipboard.readText()")
    assert report.open("#view=segments&system=a&q=dog").count == 0
    assert report.open("#view=segments&sort=unshared").segments[-1] == 2


@pytest.mark.parametrize("post_edits", [{}, EDITS])
def test_every_view_opens(built, post_edits):
    report = built(reportgen.Run([], SYSTEMS, SOURCE, post_edits=post_edits)).open()
    for view in report.page.locator("nav a[data-view]").evaluate_all("(links) => links.map((link) => link.hash)"):
        assert report.open(view).page.locator(".view.current").inner_text().strip()
