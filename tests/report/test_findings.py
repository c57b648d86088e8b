import pytest

import reportgen
from tests.report.reading import Page, edited_run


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


def test_a_single_systems_largest_class():
    assert Page(edited_run("drops")).finding("largest part") == (
        "The largest part of the gap to the reference is missing words: 10.0% of words.",
        {"view": "segments", "error": "fraction:miss"},
    )
    assert Page(edited_run("perfect")).root.xpath("//ul[@class='findings']") == []


def test_a_recurring_substitution():
    text, link = Page(edited_run("replaces", segments=12)).finding("keeps writing")
    assert text == "replaces keeps writing “table” where the reference has “cat” (12 segments)."
    assert link == {"view": "segments", "system": "replaces", "wrote": "table", "expected": "cat"}


def test_failed_checks_are_counted_once_for_each_segment():
    references = ["we have {n} of 45 cats"] * 10
    faulty = ["we have of 54 cats"] * 2 + ["we have of 45 cats"] + references[3:]
    page = Page(reportgen.Run([references], {"faulty": faulty}, references))
    assert list(page.rows("Segments with a problem, of 10").values()) == [["2"], ["3"], ["3"], ["3"]]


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
    verdict = Page(reportgen.Run([[right] * 20], systems)).root.xpath("string(//div[@class='verdict']/p)")
    assert "In 2 segments new has a problem that old avoids, and the reverse holds in 4." in verdict
