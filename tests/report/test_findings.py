import pytest

import reportgen
from tests.report.reading import Page, edited_run, parameters


@pytest.fixture(scope="module")
def page():
    """The leader comes second in the run, so that an index taken for a rank would show."""
    return Page(edited_run("replaces", "drops", segments=120))


def test_fewer_and_more_differences(page):
    assert page.finding("Next to") == (
        "Next to replaces, drops has fewer differences in word choice (0.0% against 20.0%) "
        "but more missing words (10.0% against 0.0%).",
        {"view": "compare", "a": "replaces", "b": "drops"},
    )


def test_a_baseline_that_leads_is_still_the_one_compared_with():
    text, link = Page(edited_run("replaces", "perfect"), baseline="perfect").finding("Next to")
    assert text == "Next to perfect, replaces has more differences in word choice (20.0% against 0.0%)."
    assert (link["a"], link["b"]) == ("perfect", "replaces")


@pytest.mark.parametrize("baseline", ["replaces", "drops"])
def test_the_system_that_loses_rare_words_is_the_weaker(baseline):
    assert Page(edited_run("replaces", "drops", segments=120), baseline=baseline).finding("rare words") == (
        "replaces is weaker on rare words than drops: an F-measure of 0% against 100%.",
        {"view": "segments", "system": "replaces", "words": "frequency:1"},
    )


def test_a_few_rare_words_are_no_finding():
    assert Page(edited_run("replaces", "drops", segments=40)).finding("rare words") is None


def test_a_perfect_system_has_no_findings():
    assert Page(edited_run("perfect")).root.xpath("//ul[@class='findings']") == []


def test_a_recurring_error_is_on_the_overview_with_its_counterpart():
    page = Page(edited_run("replaces", "perfect", segments=12))
    assert page.table("Recurring errors")["table"] == {"Expected": "cat", "perfect": "–", "replaces": "12"}


def test_a_habit_of_typography_is_one_finding_with_its_cost():
    references = [f"Er sagte „Tag {number}“ und ging." for number in range(10)]
    outputs = [text.replace("„", '"').replace("“", '"') for text in references]
    text, link = Page(reportgen.Run([references], {"mt": outputs}), lang="de").finding("quotation marks")
    assert "in 10 of its 10 segments" in text and text.endswith("to 100.0.") and link["check"] == "typography"


def test_failed_checks_are_counted_once_for_each_segment():
    references = ["we have {n} of 45 cats"] * 10
    faulty = ["we have of 54 cats"] * 2 + ["we have of 45 cats"] + references[3:]
    page = Page(reportgen.Run([references], {"faulty": faulty}, references))
    assert list(page.rows("Segments with a problem, of 10").values()) == [["2"], ["1"]]


def test_a_refusal_is_one_refusal_in_every_table_and_finding():
    references = [f"Nimm nachts {number} mg von dem Mittel." for number in range(10)]
    outputs = ["I'm sorry, but I cannot translate this text."] * 3 + references[3:]
    source = [f"Take {number} mg of the drug at night." for number in range(10)]
    page = Page(reportgen.Run([references], {"llm": outputs}, source), lang="de")
    assert page.analysis.problems.check.nunique() > 1
    assert page.rows("Segments with a problem, of 10") == {"Refusal": ["3"]}
    assert page.rows("Problems") == {"llm": ["3", "0", "0"]}
    assert page.root.xpath("//ul[contains(@class, 'problem-findings')]//b/text()") == ["Refusal"]


def test_systems_that_agree_against_the_reference():
    references, outputs = ["the cat sleeps", "a storm hit Paris"], ["the cat sleeps", "a flood hit London"]
    page = Page(reportgen.Run([references], dict.fromkeys("abc", outputs)))
    assert page.finding("nearly all systems")[1] == {"view": "breakdowns", "at": "consensus"}
    assert page.rows("Where the systems agree against the reference") == {
        "2": ["flood, London", "a flood hit London", "a storm hit Paris"]
    }


def test_newly_failed_checks_are_counted_both_ways():
    right, wrong = "take 5 mg a day", "take 50 mg a day"
    systems = {"old": [wrong] * 5 + [right] * 15, "new": [wrong] + [right] * 17 + [wrong] * 2}
    (claim,) = Page(reportgen.Run([[right] * 20], systems)).root.xpath("//ul[@class='findings']//*[@class='claim']")
    assert claim.text_content() == "By checks, new is worse than old in 2 segments and better in 4 segments."
    assert [parameters(link)["change"] for link in claim.xpath("a/@href")] == ["broke", "fixed"]
