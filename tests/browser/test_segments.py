from dataclasses import replace

import pytest

from reportgen.checks.findings import Problem
from reportgen.checks.running import all_checks
from tests.helpers import SAMPLE, analyze, lines


@pytest.mark.two_browsers
def test_a_deep_link_shows_every_systems_output(report):
    card = report.open("#segment=12")[".card"].inner_text()
    assert report.segments == [12]
    assert all(path.stem in card and lines(path)[11] in card for path in (SAMPLE / "systems").iterdir())


@pytest.mark.parametrize(
    "fragment",
    ["#segment=9999", "#view=segments&system=nobody", "#view=segments&q=(&regex=1", "#view=segments&error=a:b"],
)
def test_a_bad_link_says_so_and_offers_a_way_on(report, fragment):
    assert report.open(fragment).segments == []
    assert report.click(report["#chips a"]).count == 150


@pytest.mark.two_browsers
def test_search_by_text_and_by_pattern_then_back(report):
    report.open("#view=segments").press("/")
    report.page.keyboard.type("BANKNOTE")
    assert report.settle().segments == [62, 64, 69] and set(report[".hit"].all_inner_texts()) == {"banknote"}
    report.page.go_back()
    assert report.settle().count == 150 and report["#search"].input_value() == ""
    assert report.open(r"#view=segments&q=\b(19|20)\d\d\b&regex=1&in=source").segments == [13, 112]
    assert report.open("#view=segments&q=billete&in=output").count == 0


@pytest.mark.two_browsers
def test_filters_and_sorting_agree_with_the_tables(report, analysis):
    own = analysis.segments.query("system == 'direct'").set_index("segment")
    assert report.open("#view=segments&system=direct&error=edit:shift").count == (own.terp_shifts > 0).sum()
    assert (
        report.open("#view=segments&system=direct&metric=chrf&min=50&below=70").count
        == own.chrf.between(50, 70, "left").sum()
    )
    assert (
        report.open("#view=segments&system=direct&metric=chrf&sort=worst").segments[:5]
        == own.chrf.nsmallest(5).index.tolist()
    )
    assert report.open("#view=segments&group=document%3Dhotel").segments[0] == 76


@pytest.mark.two_browsers
def test_only_one_page_is_drawn_and_keys_move_through_it(report):
    assert report.open("#view=segments").segments == list(range(1, 11))
    report.press("n", "j", "j", "g")
    assert report.segments == list(range(11, 21)) and report[".grid"].count() > 10
    report.press("j", "j")
    assert report.page.evaluate("document.activeElement.dataset.segment") == "12"


def test_a_word_shows_its_classes_and_lights_its_partner(browse, tmp_path):
    page = analyze("😀 in some places rents will even rise", "😀 in some places even grow rents").write(
        tmp_path / "report.html"
    )
    report = browse(page).open("#segment=1")
    report[".output .word"].filter(has_text="grow").hover()
    assert report[".references .lit"].all_inner_texts() == ["rise"]
    assert "Word choice 75%, Extra 25%" in report.page.locator("#tooltip").inner_text()
    report.page.mouse.move(0, 0)
    report[".output .sentence"].focus()
    report.press("ArrowRight", "ArrowRight")
    assert report[".lit"].all_inner_texts() == ["in", "in"]


def test_the_terp_papers_example(browse, tmp_path):
    """Figure 1 of Snover et al.'s system description, with its three phrases."""
    reference = (
        "Opponents of democratization in the Muslim Arab world link the Hamas victory to the election gains made by "
        "the fundamentalist movement in the Iranian elections and to Muslim Brotherhood candidates winning five seats "
        "in parliament for the first time in Egypt."
    )
    output = (
        'And advocates to democratize the Arab region between the Islamic Republic Beats "Hamas" and electoral gains '
        "on the hard-line trend in elections Iran, candidates had won the Muslim Brotherhood to five seats in "
        "parliament for the first time in Egypt."
    )
    phrases = tmp_path / "phrases.txt"
    phrases.write_text(
        "0.008016 <p>the muslim</p> <p>the islamic</p>\n0.005643 <p>victory to</p> <p>won</p>\n0.014986 "
        "<p>election</p> <p>electoral</p>\n"
    )
    report = browse(analyze(reference, output, paraphrases=phrases).write(tmp_path / "report.html")).open(
        "#segment=1&mode=grid"
    )
    columns = {
        letter: [text.split("\n") for text in report[f".grid .edit-{letter}"].all_inner_texts()] for letter in "TYP"
    }
    assert ["democratization", "T", "democratize"] in columns["T"] and columns["Y"]
    assert {column[0] for column in columns["P"]} == {"the Muslim", "victory to", "election"}
    assert {"won", "candidates"} <= {text.rstrip("0123456789,") for text in report[".grid .shifted"].all_inner_texts()}


@pytest.mark.two_browsers
def test_a_shift_shows_where_its_words_came_from(browse, tmp_path):
    report = browse(analyze("red cats chase big dogs", "big dogs red cats chase").write(tmp_path / "report.html")).open(
        "#segment=1&mode=grid"
    )
    assert report[".as-written"].inner_text() == "Before the shift: big dogs1 red cats chase"
    report[".grid .shifted"].first.hover()
    assert report[".as-written .lit"].all_inner_texts() == ["big"]


@pytest.mark.parametrize("mode", ["", "grid"])
def test_right_to_left_text_runs_right_to_left(browse, tmp_path, mode):
    page = analyze("החתול ישן על השטיח", "הכלב ישן על השטיח", lang="he").write(tmp_path / "report.html")
    words = browse(page).open(f"#segment=1&mode={mode}")[".output [data-side=hyp]"]
    places = [word.bounding_box()["x"] for word in words.all()]
    assert len(places) == 4 and places == sorted(places, reverse=True)


def test_words_that_move_together_show_as_one_phrase(browse, tmp_path):
    page = analyze("last night we saw a good film", "we saw a good film last night").write(tmp_path / "report.html")
    assert browse(page).open("#segment=1")[".moved"].inner_text() == "Moved together: last night"


def test_a_search_from_one_segment_covers_them_all(report):
    report.open("#segment=12")["#search"].fill("banknote")
    assert report.settle().count == 3


def test_a_problems_words_are_framed_and_a_hints_only_when_asked_for(browse, tmp_path):
    source = ["😀 Take 5 mg, @anna.", "Can you come?"]
    references = ["😀 Nimm 5 mg, @anna.", "Kannst du kommen?"]
    path = analyze(references, ["😀 Nimm 0,5 mg.", "Können Sie kommen?"], source, lang="de").write(tmp_path / "r.html")
    report = browse(path).open("#view=segments&check=*")
    assert report[".card"].count() == 1
    assert report[".card .problem"].all_inner_texts() == ["@anna", "0,5 mg"]
    assert "Number changed or lost: 0,5 mg, where the source has 5 mg" in report[".card"].inner_text()
    assert report.open("#segment=2")[".card .problem"].count() == 0
    assert report.open("#view=segments&check=formal")[".card .problem"].all_inner_texts() == ["Sie"]


def test_the_page_takes_more_checks_than_a_number_has_bits(browse, tmp_path, monkeypatch):
    def rule_against(word):
        return lambda stages: [
            Problem(output, f"has {word}") for output, text in enumerate(stages.texts.outputs) if word in text.split()
        ]

    words = [f"x{first}{second}" for first in "abcdefg" for second in "abcdefghij"]
    for word in words:
        check = replace(all_checks()["empty"], name=word, label=word.upper(), rule=rule_against(word))
        monkeypatch.setitem(all_checks(), word, check)
    references = ["the cat sleeps here"] * len(words)
    systems = {"new": [f"the cat {word} here" for word in words], "old": ["the cat xgj here"] * len(words)}
    report = browse(analyze(references, systems).write(tmp_path / "report.html"))
    for place in (0, 11, 32, 43, 69):
        assert report.open(f"#view=segments&system=new&check={words[place]}").segments == [place + 1]
        assert report[".problem-remark"].all_inner_texts() == [f"{words[place].upper()}: has {words[place]}"]
    assert report.open("#view=segments&system=new&check=*").count == 70
    assert report.open("#view=segments&system=new&versus=old&only=1&check=*").count == 69
