"""A project's index, and the counts of a delivery: each opens as many strings as it says."""

import json

import pytest

from reportgen.cli import main
from tests.cli.test_project import STRINGS


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    folder = tmp_path_factory.mktemp("project")
    files = {"new/fr": {"broken": "Bonjour <b>{nom}</b>"}}
    for column, name in enumerate(["old/en", "old/de", "new/en", "new/de"]):
        files[name] = {key: texts[column] for key, texts in STRINGS.items() if texts[column]}
    for name, strings in files.items():
        (folder / name).parent.mkdir(exist_ok=True)
        (folder / f"{name}.json").write_text(json.dumps(strings), "utf-8")
    assert (
        main(["build", *(str(folder / name) for name in ("old", "new")), "--baseline=old", f"-o={folder}/site", "-q"])
        == 0
    )
    return folder / "site"


def test_each_count_of_the_index_opens_its_strings(browse, site):
    index = browse(site / "index.html").open()
    assert (
        index.copy(index.figure("Strings by language"), "Copy as CSV")
        .splitlines()[1]
        .startswith("de (new),7,1,4,3,1,1,")
    )
    assert index[".failing-strings a"].first.inner_text() in ("broken", "lost", "reworded")
    links = index[".languages td a"].evaluate_all("links => links.map(a => [a.getAttribute('href'), a.textContent])")
    assert len(links) > 6
    reports = {language: browse(site / language / "index.html") for language in ("de", "fr")}
    for target, count in links:
        assert reports[target[:2]].open(target[target.index("#") :]).count == int(count), target


def test_a_languages_overview_counts_its_strings_against_the_last_delivery(browse, site):
    report = browse(site / "de" / "index.html").open()
    counts = report[".delivery a"].evaluate_all("links => links.map(a => [a.hash, Number(a.textContent)])")
    assert len(counts) > 3 and "New problem" in report[".delivery"].inner_text()
    assert [report.open(link).count for link, _ in counts] == [count for _, count in counts]


def test_a_string_that_awaits_translation_is_called_that_and_not_counted(browse, site):
    report = browse(site / "fr" / "index.html").open()
    assert report["figcaption b"].filter(has_text="Segments with a problem, of").first.inner_text().endswith("of 1")
    label = "(sentence) => getComputedStyle(sentence, '::before').content"
    assert (
        report.open("#view=segments&fate=pending")[".output .sentence"].first.evaluate(label) == '"not yet translated"'
    )
