"""A segment's card: its key, what a search finds in it, its legend, its direction and a post-editor's changes."""

import re

import pytest

import reportgen
from tests.browser.test_tickets import copied, links_in, saved

pytestmark = pytest.mark.two_browsers

STRINGS = {
    "home.hint": ("Don't take 5 mg.", "Ne prenez pas 5\u00a0mg d’un coup.", "Ne prenez pas 50\u00a0mg d’un coup."),
    "home.wait": ("Wait...", "Un instant… «\u00a0peut‑être\u00a0»", "Un instant…"),
    "cart.title": ("The big red cart", "le grand chariot rouge", "rouge le grand panier"),
}
HEBREW = {
    "We love Party Finder 14 a lot": ("אנחנו אוהבים את Party Finder 14 מאוד", "אנחנו אוהבים Party Finder 14 מאוד"),
    "I cannot do this today.": ("אני לא יכול היום.", "I cannot do this today."),
    "Good tools #dart #flutter": ("כלים טובים #dart #flutter", "כלים נחמדים #dart #flutter"),
    "Google wrote to 5 of us": ("Google כתבה אל 5 מאיתנו", "Google כתבה אל 7 מאיתנו"),
}
EDITS = {
    "we saw the big hound in paris": "We saw the dog in Paris",
    "last night we saw a good film": "we saw a good film last night",
    "the cat sleeps and the dog barks": "a cat sleeps and the dog barks at the moon",
    "It costs 5%.": "It costs 5 %.",
}
REFUSAL = "I'm sorry, but I cannot translate this text, as it goes against my guidelines and I am only an assistant."
PROBLEMS = {
    "Delete {count} files": ("{count} Dateien löschen", "Dateien löschen"),
    "Take 5 mg at night.": ("Nimm nachts 5 mg.", REFUSAL),
    "The door is not open.": ("Die Tür ist nicht offen.", "Die Tür ist offen."),
    "Use {a}, {b}, {c}, {d} and {e} in 12 rooms.": (
        "Nutze {a}, {b}, {c}, {d} und {e} in 12 Räumen.",
        "Nutze {v}, {w}, {x}, {y} und {z} in 13 Räumen.",
    ),
}


def build(factory, run, **options):
    return reportgen.analyze(run, **options).write(factory.mktemp("cards") / "report.html")


def strings_run():
    source, references, outputs = zip(*STRINGS.values(), strict=True)
    return reportgen.Run(
        [references], {"mt": outputs}, source, ids=list(STRINGS), documents=["a.xml", "a.xml", "b.xml"]
    )


@pytest.fixture(scope="module")
def strings_file(tmp_path_factory):
    return build(tmp_path_factory, strings_run(), lang="fr")


@pytest.fixture(scope="module")
def hebrew_file(tmp_path_factory):
    references, outputs = zip(*HEBREW.values(), strict=True)
    return build(tmp_path_factory, reportgen.Run([references], {"mt": outputs}, list(HEBREW)), lang="he")


@pytest.fixture(scope="module")
def edits_file(tmp_path_factory):
    run = reportgen.Run([], {"mt": list(EDITS)}, post_edits={"mt": list(EDITS.values())})
    return build(tmp_path_factory, run, lang="en")


@pytest.fixture(scope="module")
def problems_file(tmp_path_factory):
    references, outputs = zip(*PROBLEMS.values(), strict=True)
    return build(tmp_path_factory, reportgen.Run([references], {"mt": outputs}, list(PROBLEMS)), lang="de")


def from_the_left(words):
    boxes = words.evaluate_all("(all) => all.map((each) => [each.getBoundingClientRect().x, each.textContent])")
    return [text for _, text in sorted(boxes)]


def test_a_search_finds_what_is_typeset_otherwise(browse, strings_file):
    report = browse(strings_file)
    found = {"d'un": [1], "Don’t": [1], "50 mg": [1], "instant...": [2], '" peut-être "': [2], "d.un": [], "(": []}
    assert {query: report.open(f"#view=segments&q={query}").segments for query in found} == found
    assert report.open("#view=segments&q=d'un&regex=1").segments == []


def test_a_search_keeps_the_frames_of_the_source(browse, problems_file):
    report = browse(problems_file).open("#view=segments&q=files")
    assert report[".source mark"].all_inner_texts() == ["files"]
    assert report[".source .problem"].all_inner_texts() == ["{count}"]


def test_a_key_is_found_shown_and_exported(browse, strings_file):
    report = browse(strings_file).open("#view=segments&q=home.")
    assert report[".card .key"].all_inner_texts() == ["home.hint", "home.wait"]
    assert "- Key: home.hint\n" in copied(report, report[".card .ticket"])
    assert [row["key"] for row in saved(report)] == ["home.hint", "home.wait"]
    assert [report.open(f"#view=segments&q=cart.t&in={where}").count for where in ("key", "source")] == [1, 0]


def test_a_key_has_its_file_and_a_link_that_outlives_new_numbers(browse, strings_file):
    report = browse(strings_file).open("#view=segments&q=b.xml")
    assert report.segments == [3] and "b.xml" in report[".card header"].inner_text()
    assert [(row["document"], row["key"]) for row in saved(report)] == [("b.xml", "cart.title")]
    assert links_in(copied(report, report[".card .ticket"]))[3].endswith("&segment=3&key=cart.title")
    assert report.click(report[".card .key"]).page.url.endswith("#key=cart.title") and report.segments == [3]
    assert report.open("#segment=9&key=home.wait").segments == [2]
    assert report.click(report["#pager-top [data-step='1']"]).segments == [3]
    assert report.open("#key=home")["#result-count"].inner_text() == "This report has no key “home”."


def test_a_card_leads_with_its_cause_and_a_hint_reads_as_one(browse, problems_file):
    report = browse(problems_file).open("#view=segments")
    refusal, hint, several = (report[f"[data-segment='{n}'] .problem-remark"].all_inner_texts() for n in (2, 3, 4))
    assert refusal[0].startswith("Refusal") and report[".cause"].count() == 3
    assert [remark.startswith("Also: ") for remark in several] == [False, True]
    assert hint[0].startswith("Hint: ") and report[".card .hinted"].count() == 0
    assert report.open("#view=segments&check=negation")["[data-segment='3'] .hinted"].count() == 1


def test_exports_have_the_cause_every_reason_and_the_hints(browse, problems_file):
    report = browse(problems_file).open("#view=segments")
    *_, hinted, several = saved(report)
    assert (several["cause"] in several["checks"], hinted["cause"], hinted["checks"], hinted["hints"]) == (
        True,
        "",
        "",
        "negation",
    )
    assert hinted["reason"].startswith("Hint: ") and "  - Hint: " in copied(report, report["#copy-list"])
    assert all(f"{{{name}}}" in several["reason"] for name in "abcde")
    card = report.click(report[".more-problems"])["[data-segment='4'] .remarks"]
    assert all(f"{{{name}}}" in card.inner_text() for name in "abcde")


def test_any_set_of_checks_can_be_listed(browse, problems_file):
    report = browse(problems_file).open("#view=segments&check=placeholders")
    assert report.segments == [1, 4]
    report.click(report["#filters-toggle"]).click(report["[value=negation]"])
    assert report.segments == [1, 3, 4]
    assert report.click(report["[value=placeholders]"]).segments == [3]
    assert report.click(report[".chip"]).count == 4 and report[".boxes :checked"].count() == 0
    assert "no check “nope”" in report.open("#view=segments&check=numbers,nope")["#result-count"].inner_text()


def test_the_grids_legend_has_each_mark_on_show_once(browse, strings_file):
    report = browse(strings_file).open("#segment=3&mode=grid")
    assert report["#legend > *"].all_inner_texts() == ["S Substituted", "Shifted1, with the number of its shift"]
    assert report[".references :is(.lex, .reord, .miss)"].count() == 0
    report.open("#view=segments&q=coup&mode=grid")
    assert report["#legend > *"].all_inner_texts() == ["Named by a check", "S Substituted", "What you asked for"]


@pytest.mark.parametrize("mode", ["", "grid"])
def test_the_first_tap_on_a_word_explains_it(browse, strings_file, mode):
    report = browse(strings_file, viewport={"width": 360, "height": 800}).open(f"#segment=3&mode={mode}")
    # A finger points and presses at once, and the press moves the focus.
    report[".output [data-side=hyp]"].filter(has_text="panier").first.click()
    assert report.page.locator("#tooltip").is_visible() and "chariot" in report[".lit"].all_inner_texts()


def test_each_text_runs_in_its_own_direction(browse, hebrew_file):
    report = browse(hebrew_file).open("#view=segments")
    directions = report[".output .sentence"].evaluate_all("(all) => all.map((each) => each.dir)")
    assert directions == ["rtl", "ltr", "rtl", "rtl"]
    sentence = report["[data-segment='3'] .output .sentence"]
    assert sentence.inner_text() == "כלים נחמדים #dart #flutter"
    assert "".join(from_the_left(sentence.locator(".word"))).startswith("#dart#flutter")
    first_sign, first_letter = sentence.evaluate(
        """(sentence) => {
          const walker = document.createTreeWalker(sentence, NodeFilter.SHOW_TEXT), lefts = {};
          while (walker.nextNode()) [...walker.currentNode.data].forEach((character, place) => {
            const range = new Range();
            range.setStart(walker.currentNode, place);
            range.setEnd(walker.currentNode, place + 1);
            lefts[character] ??= range.getBoundingClientRect().x;
          });
          return [lefts["#"], lefts.d];
        }"""
    )
    assert first_sign < first_letter


def test_latin_words_keep_their_order_in_a_right_to_left_grid(browse, hebrew_file):
    report = browse(hebrew_file).open("#view=segments&mode=grid")
    rows = [from_the_left(report[f"[data-segment='{number}'] .grid [data-side=hyp]"]) for number in (1, 2, 3)]
    assert rows[0] == ["מאוד", "Party", "Finder", "14", "אוהבים", "אנחנו"]
    assert rows[1][:3] == ["I", "cannot", "do"] and "".join(rows[2]) == "#dart#flutterנחמדיםכלים"
    latex = report.copy(report[".output"].first, "LaTeX")
    assert re.findall(r"Party|Finder|\b14\b", latex.partition("midrule")[2])[:3] == ["Party", "Finder", "14"]


def test_a_post_edit_shows_what_the_editor_changed(browse, edits_file):
    def marked(segment, mark):
        return report[f"[data-segment='{segment}'] .{mark}"].all_inner_texts()

    report = browse(edits_file).open("#view=segments")
    assert (marked(1, "removed"), marked(1, "added")) == (["big", "hound"], ["dog"])
    assert marked(1, "recased") == ["we", "paris", "We", "Paris"]
    assert marked(2, "shifted") == ["last", "night"] * 2
    assert (marked(3, "removed"), marked(3, "added"), marked(3, "shifted")) == (["the"], ["a", "at", "the", "moon"], [])
    assert marked(4, "note") == ["Changed: only the spacing"]
    assert report[".card :is(.reord, .lex, .miss, [style*=suspicion])"].count() == 0
    report["[data-segment='3'] .output .word"].filter(has_text="cat").hover()
    assert "Left it as it was" in report.page.locator("#tooltip").inner_text()


def test_exports_say_what_the_editor_changed(browse, edits_file):
    report = browse(edits_file).open("#view=segments")
    ticket = copied(report, report["#copy-list"])
    assert (
        "Post-edit: <ins>We</ins> saw the <ins>dog</ins> in <ins>Paris</ins>\n" in ticket and "suspected" not in ticket
    )
    assert [row["corrections"] for row in saved(report)] == [
        "“we” → “We” | “big hound” → “dog” | “paris” → “Paris”",
        "moved “last night”",
        "“the” → “a” | added “at the moon”",
        "only the spacing",
    ]
    assert "C: case changed" in report.copy(report[".output"].first, "Alignment as Markdown")
    assert report.open("#segment=1&mode=grid")[".grid .edit-C"].count() == 2
