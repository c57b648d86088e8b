from dataclasses import replace

import pytest

import reportgen
from reportgen.export.own_files import is_own_file
from reportgen.run.judgements import JudgeError
from tests.report.reading import Page, edited_run, parameters
from tests.stats.test_changes import HANDLE, NUMBER, REFERENCE, SOURCE, edited

RUN = reportgen.Run(
    [REFERENCE],
    {"new": edited(_2=HANDLE, _3=HANDLE, _4=HANDLE, _5=("@user4 ", "")), "old": edited(_1=NUMBER, _2=HANDLE)},
    SOURCE,
)


def claims(page):
    """Each finding's sentence -> the links of its counts."""
    return {
        " ".join(claim.text_content().split()): [parameters(link) for link in claim.xpath("a/@href")]
        for claim in page.root.xpath("//li[@data-ticket]/p[@class='claim']")
    }


def test_problems_by_cause_and_system_gravest_first():
    table = Page(RUN, lang="de").table("Segments with a problem, of 12")
    assert list(table.items()) == [
        ("Number changed or lost", {"old": "1", "new": "0"}),
        ("Link or handle changed", {"old": "1", "new": "4"}),
    ]


def test_a_finding_has_every_systems_true_count_and_a_marked_sentence():
    page = Page(RUN, lang="de")
    found = claims(page)
    assert next(iter(found)) == "Grave Number changed or lost: old in 1 segment."
    assert found["Serious Handles changed: new in 3 segments, old in 1 segment."] == [
        {"view": "segments", "system": system, "cause": "links", "fault": "Handles changed"}
        for system in ("new", "old")
    ]
    assert page.root.xpath("//li[@class='grave']//span[@class='problem']/text()") == ["90"]


def test_without_text_findings_go_by_check_and_quote_nothing():
    page = Page(RUN, lang="de", no_text=True)
    assert "Serious Link or handle changed: new in 4 segments, old in 1 segment." in claims(page)
    assert "Nutzer" not in page.root.text_content() and "Katzen" not in page.root.text_content()


@pytest.mark.parametrize(("shifted", "is_found"), [(9, True), (5, False)])
def test_a_large_shift_of_address(shifted, is_found):
    informal, formal = "Kannst du das Fenster öffnen?", "Können Sie das Fenster öffnen?"
    systems = {"old": [informal] * 20, "new": [formal] * shifted + [informal] * (20 - shifted)}
    found = list(claims(Page(reportgen.Run([[informal] * 20], systems), lang="de")))
    expected = "Minor Formal address where the reference is informal: new in 9 segments, old in no segment."
    assert found == [expected] * is_found


@pytest.mark.parametrize("filler", ["Das ist ein Satz. ", "这是一个句子。"])
def test_a_paragraph_is_cut_down_to_its_fault(filler):
    reference = f"{filler * 30}Nimm 5 mg. {filler * 30}"
    page = Page(reportgen.Run([[reference]], {"mt": [reference.replace("5 mg", "50 mg")]}), lang="de")
    for line, dose in zip(page.root.xpath("//li[@class='grave']//dd"), ("5 mg", "50 mg"), strict=True):
        text = line.text_content()
        assert dose in text and text[0] == text[-1] == "…" and len(text) < 110


def test_an_excerpt_shows_the_same_part_of_texts_of_unlike_length():
    sentences = [
        f"Der {word} steht am Rand der alten Stadt." for word in ("Turm", "Baum", "Hof", "Wall", "Dom", "Park")
    ]
    reference = " ".join([*sentences, "Nimm 5 mg davon.", *reversed(sentences)])
    preamble = "Und dann war da noch vieles mehr, was niemand je gesehen hatte. " * 2
    page = Page(reportgen.Run([[reference]], {"mt": [preamble + reference.replace("5 mg", "50 mg")]}), lang="de")
    shown = [line.text_content() for line in page.root.xpath("//li[@class='grave']//dd")]
    assert shown[0].replace("5 mg", "50 mg") == shown[1] and len(shown[0]) < 120


def test_each_text_of_an_excerpt_has_its_own_direction():
    references = [f"קח {number} כדורים #sleep #well לפני השינה בכל ערב" for number in range(20, 30)]
    source = [f"Take {number} pills #sleep #well before you go to bed" for number in range(20, 30)]
    root = Page(reportgen.Run([references], {"mt": [source[0], *references[1:]]}, source), lang="he").root
    shown = root.xpath("//li[@data-ticket]//dd")[:3]
    assert [line.get("dir") for line in shown] == ["ltr", "rtl", "ltr"]
    assert shown[1].xpath(".//bdi/text()") == ["#sleep", "#well"] and shown[1].text_content() == references[0]


def test_a_latin_name_keeps_its_order_in_a_hebrew_alignment():
    page = Page(reportgen.Run([["טסנו אל New York אתמול בערב"]], {"mt": ["טסנו אל New York היום בערב"]}), lang="he")
    assert page.root.xpath("//blockquote[@dir='rtl']/div[@dir='ltr']/div/bdi[1]/text()") == ["New", "York"]


def test_the_aligned_sentence_has_terps_edits():
    page = Page(reportgen.Run([["the old boats lie on the bank"]], {"mt": ["the boat lie on the big shelf"]}))
    columns = [
        [cell.text or "" for cell in column]
        for column in page.root.xpath("//*[@data-part='alignment']//blockquote/div")
    ]
    assert [column for column in columns if column[1]][:2] == [["old", "D", ""], ["boats", "T", "boat"]]
    assert " ".join(column[2] for column in columns if column[2]) == "the boat lie on the big shelf"


@pytest.mark.parametrize(
    ("name", "title"), [("news", "news"), ("reference", "new against old"), ("", "new against old")]
)
def test_the_title_names_the_run_and_its_languages(name, title):
    root = Page(replace(RUN, name=name), lang="de").root
    assert root.xpath("string(//h1)") == title and "German" in root.xpath("string(//*[@class='masthead']/p)")


def test_a_judges_errors_are_leads_that_say_when_they_rest_on_a_sample():
    errors = [(JudgeError(category="Omission"), JudgeError(category="omission")), (JudgeError(),), *[()] * 3]
    assert "reportgen annotate" in Page(RUN, lang="de").root.xpath("string(//*[@class='foot'])")
    page = Page(replace(RUN, judge_errors={"critic": {"new": [*errors, *[None] * 7]}}), lang="de")
    assert page.table("Leads by critic") == {
        "new": {"Omission": "1", "Other": "1"},
        "old": {"Omission": "–", "Other": "–"},
    }
    assert page.figure("Leads by critic").findtext("figcaption/small") == "Rests on a sample: 5 of 12 segments"
    assert "reportgen annotate" not in page.root.xpath("string(//*[@class='foot'])")


def test_the_plain_verdict_needs_no_statistics():
    run = reportgen.Run([REFERENCE * 3], {"good": REFERENCE * 3, "bad": [text[:-6] for text in REFERENCE * 3]})
    assert Page(run, lang="de").root.xpath("string(//div[@class='verdict']/p)").strip() == (
        "It comes closer to the reference than bad, by too much to be chance."
    )


@pytest.mark.parametrize("run", [RUN, reportgen.Run([REFERENCE], {"mt": REFERENCE})])
def test_the_summary_says_the_same_and_may_be_written_again(run, tmp_path):
    page, summary = Page(run, lang="de"), tmp_path / "summary.md"
    page.analysis.write(tmp_path / "report.html", summary=summary)
    text = summary.read_text("utf-8")
    assert all(claim.partition(" ")[2] in text for claim in claims(page))
    assert ("<ins>90</ins>" if run is RUN else "No output fails a check.") in text
    assert is_own_file(summary)


def test_a_summary_without_a_reference_is_ours_until_somebody_adds_to_it(tmp_path):
    summary = tmp_path / "summary.md"
    run = reportgen.Run([], {"mt": ["Guten Tag."]}, ["Good day."])
    reportgen.analyze(run, lang="de").write(tmp_path / "report.html", summary=summary)
    assert is_own_file(summary)
    summary.write_text(summary.read_text("utf-8") + "My notes.\n", "utf-8")
    assert not is_own_file(summary)


def test_the_user_chooses_the_rankings_columns():
    run = edited_run("replaces", "drops")
    page = Page(run, metric="chrf++,bleu", rank_by=None)
    assert list(page.table("Ranking by chrF++")["drops"]) == ["Rank", "chrF++ ↑", "BLEU ↑"]
    assert list(Page(run, metric=["bleu"], rank_by="ter").table("Ranking by TER")["drops"]) == [
        "Rank",
        "TER ↓",
        "BLEU ↑",
    ]


def test_the_metrics_of_the_settings_belong_to_score():
    run = edited_run("replaces", "drops", settings={"metric": ("bleu",)})
    assert "TER ↓" in Page(run, rank_by=None).table("Ranking by TerrorCat")["drops"]


def test_the_aligned_sentence_does_not_swear():
    references = ["That is a very good old fucking car for us .", "That is a very good old house for us ."]
    outputs = ["That is very bad old fucking cars for them .", "That is a very good new house for us ."]
    page = Page(reportgen.Run([references], {"mt": outputs}), lang="en")
    assert "house" in page.root.xpath("string(//*[@data-part='alignment']//blockquote)")
