"""A phrase's count is the number of segments that its link opens."""

import pytest

from tests.helpers import analyze

REFERENCES = [
    *(f"they {verb} a big house" for verb in ("own", "see", "want")),
    "a big house and a big garden",
    *(f"thanks @user{number} for that" for number in (1, 1, 1, 2, 2, 3)),
]
OUTPUTS = [line.replace("big", "large").replace("@user", "@Nutzer") for line in REFERENCES]


@pytest.fixture
def phrases(browse, tmp_path):
    file = analyze(REFERENCES, OUTPUTS, REFERENCES).write(tmp_path / "report.html")
    return browse(file).open("#view=system")


def test_numbered_words_open_together(phrases):
    row = phrases.open("#view=system&list=suspicion").figure("Over-produced").locator("tbody tr", has_text="@Nutzer…")
    assert "6 of 6" in row.inner_text()
    assert phrases.click(row.locator("th a")).segments == [5, 6, 7, 8, 9, 10]


def test_a_recurring_error_opens_its_segments_with_its_words_marked(phrases):
    row = phrases.figure("Recurring errors").locator("tbody tr", has_text="@Nutzer1")
    assert phrases.click(row.get_by_role("link", name="6", exact=True)).segments == [5, 6, 7, 8, 9, 10]
    assert {"Nutzer3", "user3"} <= {text.lstrip("@") for text in phrases[".hit"].all_inner_texts()}


@pytest.mark.parametrize("name", ["recurring", "wording", "confused"])
def test_every_count_of_segments_opens_that_many(report, name):
    report.open(f"#view=system&list={name}")
    links = report.page.locator(f'[data-lists$=" {name}"] td[data-value] a')
    counts = links.evaluate_all("links => links.map(link => [link.hash, Number(link.textContent)])")
    assert counts
    for link, count in counts[:: max(len(counts) // 6, 1)]:
        assert report.open(link).count == count, link


def test_wording_counts_segments_and_not_words(phrases):
    row = phrases.open("#view=system&list=wording").figure("Wording").locator("tbody tr")
    assert row.inner_text().split() == ["large", "big", "4"]
    assert phrases.click(row.locator("th a")).segments == [1, 2, 3, 4]


def test_every_entry_of_a_real_list_opens_its_count(report):
    rows = report.open("#view=system&list=suspicion").figure("Over-produced").locator("tbody tr")
    entries = rows.evaluate_all("rows => rows.map(row => [row.querySelector('a').hash, row.cells[3].textContent])")
    assert len(entries) > 10
    for link, differs in entries:
        assert report.open(link).count == int(differs.split()[0]), link
