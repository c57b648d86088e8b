"""Methods names the files and cites the methods that this report used."""

import hashlib
import re

import pytest

import reportgen
from tests.report.reading import Page, edited_run


def cited(page):
    return set(re.findall(r"@\w+\{([a-z]+\d{4})", page.root.get_element_by_id("bibtex").text))


def test_a_method_is_cited_only_where_it_was_used():
    run = edited_run("drops", "adds", segments=5)
    usual = cited(Page(run))
    assert usual >= {"koehn2004", "papineni2002", "popovic2015", "snover2008", "fishel2012", "akabe2014"}
    assert not usual & {"riezler2005", "holm1979", "goyal2022"}
    chosen = cited(Page(run, metric="chrf,chrf++", test="randomization", holm=True))
    assert chosen >= {"popovic2017", "riezler2005", "holm1979"}
    assert cited(Page(reportgen.Run([], run.systems, run.references[0]), rank_by=None)) == {"koehn2004"}


@pytest.mark.parametrize("anonymize", [False, True])
def test_files_that_came_with_the_texts_have_their_hashes(folder, write, anonymize):
    contents = {
        "anna/votes.tsv": "segment\tbetter\tworse\n1\ta\tb\n",
        "ben/votes.tsv": "segment\tbetter\tworse\n2\ta\tb\n",
        "people.tsv": "system\tsegment\tscore\na\t1\t5\nb\t1\t3\n",
    }
    *rankings, human = (write(name, content) for name, content in contents.items())
    rows = Page(reportgen.load(folder, rankings=rankings, human=human), anonymize=anonymize).rows("Inputs")
    files = {label: value for label, (value,) in rows.items() if label.startswith("--")}
    assert set(files.values()) == {hashlib.sha256(content.encode()).hexdigest() for content in contents.values()}
    named = {"--rankings votes.tsv", "--rankings votes.tsv (2)", "--human people.tsv"}
    assert set(files) == ({"--rankings", "--rankings (2)", "--human"} if anonymize else named)
