"""Segments, findings and lists copy as Markdown, and lists save as CSV."""

import csv
import io
import re
from urllib.parse import urljoin

import pytest

from tests.helpers import analyze

SOURCE = ["😀 Ask @anna today.", "Please call @ben now.", "Take 5 mg at night.", "The door is open."]
REFERENCES = ["😀 Frag heute @anna.", "Bitte ruf jetzt @ben an.", "Nimm nachts 5 mg.", "Die Tür ist offen."]
BROKEN = ["😀 Frag heute @anne.", "Bitte ruf jetzt @bernd an.", "Nimm nachts 50 mg.", "Die Tür ist offen."]
NOBODY = "@\u2060"


def write(folder, **options):
    analysis = analyze(REFERENCES, {"old": REFERENCES, "new": BROKEN}, SOURCE, lang="de", baseline="old", **options)
    return analysis.write(folder / "my report (1).html")


@pytest.fixture(scope="module")
def faulty_file(tmp_path_factory):
    return write(tmp_path_factory.mktemp("faulty"))


@pytest.fixture
def faulty(browse, faulty_file):
    return browse(faulty_file)


def copied(report, button):
    return report.click(button).page.evaluate("navigator.clipboard.readText()")


def links_in(ticket):
    return {int(number): link for number, link in re.findall(r"\[Segment (\d+)\]\(([^ ()]+)\)", ticket)}


def follow(report, link):
    report.page.goto(urljoin(report.url, link))
    return report.settle()


def saved(report):
    with report.page.expect_download() as download:
        report["#save-list"].click()
    content = download.value.path().read_bytes().decode()
    assert content.startswith("\ufeff")
    return list(csv.DictReader(io.StringIO(content[1:], newline="")))


def test_a_segment_has_its_texts_the_marked_fault_the_reason_and_a_link_back(faulty):
    ticket = copied(faulty.open("#view=segments"), faulty[".card[data-segment='3'] .ticket"])
    assert "- Reference: Nimm nachts 5 mg.\n" in ticket and "- Source: Take " in ticket
    assert "- **old**: Nimm nachts 5 mg.\n" in ticket
    assert "- **new**: Nimm nachts <ins>50 mg</ins>.\n  - Number changed or lost: 50 mg, where the source has" in ticket
    assert follow(faulty, links_in(ticket)[3]).segments == [3]


@pytest.mark.two_browsers
def test_exports_name_the_report_but_not_its_folder(faulty, faulty_file):
    ticket = copied(faulty.open("#view=segments&system=new&check=numbers"), faulty["#copy-list"])
    with faulty.page.expect_download() as download:
        faulty["#save-list"].click()
    assert download.value.suggested_filename.startswith("new-number-changed")
    for text in (ticket, download.value.path().read_text("utf-8")):
        assert "my%20report%20%281%29.html#" in text and "file:" not in text and faulty_file.parent.name not in text


def test_a_finding_has_its_claim_and_all_its_segments(faulty):
    ticket = copied(faulty.open(), faulty["[data-ticket]"].filter(has_text="handle").locator(".ticket"))
    assert re.match(r"### Serious\. .+ changed: new in 2 segments\.\n", ticket)
    assert list(links_in(ticket)) == [1, 2]
    assert f"😀 Frag heute <ins>{NOBODY}anne</ins>." in ticket and not re.search("@(?!\u2060)", ticket)


def test_a_finding_about_two_systems_has_the_segments_of_both(browse, tmp_path):
    systems = {
        "right": REFERENCES,
        "one": [BROKEN[0], *REFERENCES[1:]],
        "two": [REFERENCES[0], BROKEN[1], *REFERENCES[2:]],
    }
    report = browse(analyze(REFERENCES, systems, SOURCE, lang="de").write(tmp_path / "report.html")).open()
    ticket = copied(report, report["[data-ticket]"].filter(has_text="handle").locator(".ticket"))
    assert sorted(links_in(ticket)) == [1, 2] and "- **one**" in ticket and "- **two**" in ticket


def test_every_finding_of_the_overview_can_be_copied(report):
    findings = report.open()[":is(.problem-findings, .readings, .findings) > li"].all()
    tickets = [copied(report, finding.locator(".ticket")) for finding in findings]
    assert len(set(tickets)) == len(findings) > 5
    assert all(ticket.startswith("### ") and "`report.html#" in ticket for ticket in tickets)


def test_a_change_is_copied_with_its_repeats(faulty):
    entry = faulty.open("#view=compare")[".card"].filter(has_text="The same fault")
    ticket = copied(faulty, entry.locator(".ticket"))
    assert sorted(links_in(ticket)) == [1, 2] and ticket.count("Newly fails") == 1
    assert ticket.count("- **old**") == ticket.count("- **new**") == 2
    for number, link in links_in(ticket).items():
        assert follow(faulty, link).segments == [number]


def test_words_that_no_check_names_are_marked_with_a_caveat(browse, tmp_path):
    systems = {"old": ["the cat sleeps here"], "new": ["the big dog sleeps here"]}
    report = browse(analyze(["the cat sleeps here"], systems).write(tmp_path / "report.html"))
    ticket = copied(report.open("#view=segments&system=new&versus=old"), report[".card .ticket"])
    assert "the <ins>big dog</ins> sleeps here\n  - The marked words are those that the other system lacks." in ticket


def test_a_long_list_is_copied_and_saved_whole(report, analysis):
    ticket = copied(report.open("#view=segments&system=direct&sort=risk&page=2"), report["#copy-list"])
    assert "\n150 segments." in ticket
    rows = saved(report)
    own = analysis.segments.query("system == 'direct'").set_index("segment")
    assert {int(row["segment"]): row["output"] for row in rows} == own.hyp.to_dict()
    assert [int(row["segment"]) for row in rows] == list(links_in(ticket))
    assert [int(row["segment"]) for row in rows[20:40]] == report.segments
    assert [float(row["chrf"]) for row in rows] == [round(float(own.chrf[int(row["segment"])]), 1) for row in rows]


def test_a_csv_beside_a_rival_has_both_outputs(faulty):
    (row,) = saved(faulty.open("#view=segments&system=new&versus=old&check=numbers"))
    expected = {"source": SOURCE[2], "output": BROKEN[2], "versus_output": REFERENCES[2], "marked": "50 mg"}
    assert row.items() >= (expected | {"checks": "numbers"}).items()


def test_users_text_stays_text(browse, tmp_path):
    texts = ['=SUM(1,2) "a"', "@team *b* <i> [c](d) #1", "-3 ; +4", "=https://a.example/b_c?d=1&e=2, f_g"]
    report = browse(analyze(texts, {"+x_y": texts}, texts).write(tmp_path / "report.html")).open("#view=segments")
    assert [[row[column] for column in ("system", "source", "reference", "output")] for row in saved(report)] == [
        ["'+x_y", *[f"'{text}"] * 3] for text in texts
    ]
    assert f"- **+x\\_y**: {NOBODY}team \\*b\\* \\<i\\> \\[c\\](d) \\#1\n" in copied(report, report["#copy-list"])
    assert "=`https://a.example/b_c?d=1&e=2`, f\\_g\n" in copied(report, report["#copy-list"])


def test_without_text_the_checks_scores_and_links_remain(browse, tmp_path):
    report = browse(write(tmp_path, no_text=True))
    finding = copied(report.open(), report["[data-ticket] .ticket"])
    ticket = copied(report.open("#segment=3"), report[".card .ticket"])
    assert "- **new**\n  - Number changed or lost\n  - Risk 0." in ticket and links_in(finding)
    rows = saved(report.open("#view=segments&check=*"))
    assert [row["checks"] for row in rows] == ["links", "links", "numbers"] and "output" not in rows[0]


def test_an_empty_list_offers_no_export(faulty):
    assert faulty.open("#view=segments&q=nowhere")["#save-list"].is_disabled()
    assert faulty.open("#view=segments&q=Tür")["#save-list"].is_enabled()


REFUSE_THE_CLIPBOARD = "navigator.clipboard.writeText = () => Promise.reject(new Error('refused'));"


def test_a_refused_clipboard_falls_back_to_the_older_command(faulty):
    faulty.page.add_init_script(REFUSE_THE_CLIPBOARD)
    assert "Die Tür ist offen." in copied(faulty.open("#segment=4"), faulty[".card .ticket"])


def test_where_nothing_may_copy_the_text_is_offered_selected(faulty):
    faulty.page.add_init_script(f"{REFUSE_THE_CLIPBOARD} document.execCommand = () => false;")
    dialog = faulty.open("#segment=3").click(faulty[".card .ticket"]).page.get_by_role("dialog")
    selected = dialog.locator("textarea").evaluate("(area) => area.value.slice(area.selectionStart, area.selectionEnd)")
    assert selected.startswith("**[Segment 3]") and "<ins>50 mg</ins>" in selected
    dialog.get_by_role("button", name="Close").click()
    assert dialog.is_hidden()
