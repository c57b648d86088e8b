import pytest

from reportgen.report.phrase_lists import example_count, phrase_list
from reportgen.run.model import Run, Standard
from tests.report.reading import Page, edited_run, parameters


@pytest.fixture(scope="module")
def page():
    return Page(edited_run("perfect", "replaces", segments=12, source=[f"quelle {number}" for number in range(12)]))


def marked_lines(element):
    return [[mark.text for mark in line.iter("span")] for line in element.iter("dd")]


@pytest.mark.parametrize("caption", ["Over-produced: most suspicious", "Under-produced: most suspicious"])
def test_an_entry_has_its_sentence_with_both_words_marked(page, caption):
    (row,) = page.figure(caption, "replaces").xpath(".//tbody/tr[.//span = 'table']")
    assert [label.text for label in row.iter("dt")] == ["Source", "Reference", "Output"]
    assert [" ".join(marks) for marks in marked_lines(row)] == ["", "cat", "table"]


def test_the_recurring_errors_are_the_default_list_and_have_their_sentence(page):
    assert page.system("replaces").xpath(".//*[@data-parameter='list']/button/@value")[0] == "recurring"
    (row,) = page.figure("Recurring errors", "replaces").xpath(".//tbody/tr[th = 'table']")
    assert row.xpath("td/a/text()")[0] == "12"
    assert marked_lines(row)[1:] == [["cat"], ["table"]]
    assert not page.figure("Recurring errors", "perfect").xpath(".//tbody/tr")


def test_the_worst_outputs_lead_to_all_by_risk(page):
    (link,) = page.system("replaces").xpath(".//a[. = 'All, worst first']/@href")
    assert parameters(link) == {"view": "segments", "system": "replaces", "sort": "risk"}


def test_a_synonym_is_wording_and_no_fault():
    references = [f"they {verb} a big house" for verb in ("own", "see", "want", "sell")]
    page = Page(Run([references], {"own": [line.replace("big", "large") for line in references]}))
    assert page.rows("Wording") == {"large": ["big", "4"]}
    assert "large" not in page.figure("Over-produced: most suspicious").text_content()
    assert "large" not in page.figure("Recurring errors").text_content()


def test_a_phrase_has_the_case_of_its_own_occurrences():
    references = [f"Heute {verb} du Obst, denn sie sagt, dass sie es will." for verb in ("isst", "kaufst", "malst")]
    page = Page(Run([references], {"own": [line.replace(" du ", " Sie ") for line in references]}), lang="de")
    assert [cells[0] for cells in page.rows("Under-produced: most frequent").values()] == ["Sie"]


def test_no_text_leaves_every_word_out():
    text = Page(edited_run("perfect", "replaces", segments=12), no_text=True).root.xpath("string(//main)")
    assert "Read these first" in text and "Wrote" not in text and "zzz" not in text


def test_examples_thin_out_as_systems_are_added():
    lists = [("suspicion", "over"), ("suspicion", "under"), ("frequency", "over")]
    assert all(example_count(1, *each) >= 12 for each in lists)
    assert [example_count(2, *each) >= 30 for each in lists] == [True, True, False]
    assert [example_count(100, *each) for each in lists] == [6, 0, 0]


def test_post_edits_are_called_so(page, monkeypatch):
    monkeypatch.setattr(Run, "standard", Standard.POST_EDITS)
    results = page.analysis._results
    over, under = (phrase_list(results, 1, "suspicion", direction).table for direction in ("over", "under"))
    assert over.columns[0].text == under.corner == "Corrected to"
    assert "post-edit" in over.note and "reference" not in over.note + under.note


def test_without_a_reference_nothing_is_said_of_differences():
    text = Page(Run([], {"own": ["a cat"]}, ["eine Katze"]), rank_by=None).system("own").text_content()
    assert "Read these first" in text
    assert not any(part in text for part in ("Over-produced", "by word class", "Confused", "furthest from"))
