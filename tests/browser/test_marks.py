"""The round of a review: build, mark, export, mend, and build again."""

import json
from pathlib import Path

import pytest

from reportgen.checks.reviewer import CATEGORIES

ENGLISH = {
    "cart.greeting": "Hello {name}, welcome back",
    "cart.limit": "You may order 50 items",
    "cart.pay": "😀 Go to the checkout now",
    "help.hours": "We answer within 24 hours",
}
GERMAN = {
    "cart.greeting": "Hallo, willkommen zurück",
    "cart.limit": "Du darfst 60 Artikel bestellen",
    "cart.pay": "😀 Geh jetzt zur Kasse bitte",
    "help.hours": "Wir antworten in 48 Stunden",
}
FAILING = "#view=segments&check=*"
SELECT = """(line) => {
  const words = line.querySelectorAll("[data-side=hyp]");
  getSelection().setBaseAndExtent(words[3].firstChild, 1, words[4].firstChild, 2);
}"""


@pytest.fixture
def build(cli, write):
    def run(*flags, english=ENGLISH, german=GERMAN):
        write("en.json", json.dumps(english))
        write("de.json", json.dumps(german))
        status, printed, messages = cli(
            *"build --src en.json de.json --lang de --fail-on any -o r.html".split(), *flags
        )
        return status, printed + messages

    return run


def card(report, key):
    return report[".card"].filter(has_text=key)


def press(report, within, name):
    report.click(within.get_by_role("button", name=name, exact=True))


def export(report):
    with report.page.expect_download() as download:
        press(report, report.page, "Export marks")
    download.value.save_as("marks.jsonl")
    return Path("marks.jsonl").read_text("utf-8").splitlines()


def scorecard(report):
    return " ".join(report.open("#view=scorecard")["#scorecard"].inner_text().split())


def test_the_whole_round(build, browse, tmp_path):
    assert build()[0] == 1
    report = browse(tmp_path / "r.html").open(FAILING)
    press(report, card(report, "cart.greeting"), "Dismiss")
    assert report["#result-count"].inner_text() == "2 segments" and report[".card"].count() == 3
    report.press("j", "c")
    report.open("#key=cart.pay")[".output"].evaluate(SELECT)
    report.press("j", "a")
    dialog = report.page.get_by_role("dialog")
    assert dialog.get_by_label("Words").input_value() == "zur Kasse"
    dialog.get_by_label("Category").select_option("Terminology")
    dialog.get_by_label("Severity").select_option("minor")
    press(report, dialog, "Add")
    assert report[".output .problem"].inner_text() == "zur Kasse"
    assert report[".card:focus"].count() == 1
    report.page.reload()
    assert "Mistranslation 0 0 1 25.0" in scorecard(report.settle())
    first = export(report)
    assert [(row["key"], row["mark"]) for row in map(json.loads, first)] == [
        ("cart.greeting", "dismissed"),
        ("cart.limit", "confirmed"),
        ("cart.pay", "added"),
    ]

    mended = {**GERMAN, "cart.limit": "Du darfst 50 Artikel bestellen", "cart.new": "Speichern"}
    status, messages = build("--marks", "marks.jsonl", english={"cart.new": "Save", **ENGLISH}, german=mended)
    assert status == 1 and "fails placeholders" not in messages and "1 mark (line 2)" in messages
    report.page.reload()
    shown = scorecard(report.settle())
    assert "Terminology 1 0 0 1.0 52.6 Total 1 0 0 1.0 52.6" in shown and "1 stale mark" in shown
    for sentence in ("Fails: 52.6 points", "2 of 5 segments (19 words): 1 error confirmed or added, 1 flag dismissed."):
        assert sentence in shown and sentence in messages
    assert report.page.locator("#marks-bar").is_hidden() and export(report) == first

    report.open("#key=cart.pay")
    assert "minor terminology “zur Kasse”" in report[".problem-row"].inner_text().replace("\u2068", "").replace(
        "\u2069", ""
    )
    press(report, report[".card"], "Remove")
    press(report, card(report.open("#key=cart.greeting"), "cart.greeting"), "Dismiss")
    assert report.open(FAILING)["#result-count"].inner_text() == "2 segments"
    assert export(report) == first[1:2]


def test_all_of_a_kind_undo_and_a_second_tab(build, browse, tmp_path):
    build()
    report = browse(tmp_path / "r.html").open(FAILING)
    other = report.context.new_page()
    other.goto(report.url)
    numbers = other.locator(".view.current td a[href*='=numbers']").first
    assert numbers.inner_text() == "2"
    report.press("j", "j", "D")
    assert report["#result-count"].inner_text() == "1 segment"
    numbers.get_by_text("0", exact=True).wait_for()
    report.press("u")
    assert report["#result-count"].inner_text() == "3 segments"
    numbers.get_by_text("2", exact=True).wait_for()


def test_the_scorecard_prints_on_one_page(build, browse, write, tmp_path):
    rows = [{"key": "cart.pay", "hyp": GERMAN["cart.pay"], "mark": "added", "category": name} for name in CATEGORIES]
    build("--marks", write("marks.jsonl", "\n".join(map(json.dumps, rows))))
    report = browse(tmp_path / "r.html")
    assert "Total 0 12 0 60.0" in scorecard(report)
    assert report.page.pdf(format="A4").count(b"/Type /Page\n") == 1
