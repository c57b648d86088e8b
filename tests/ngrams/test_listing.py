from collections import Counter

import pytest
from hypothesis import given
from hypothesis import strategies as st

import reportgen
from reportgen.compute.arrays import Ragged
from reportgen.ngrams.keys import find_ngrams, spell
from tests.helpers import SAMPLE, analyze


@given(st.lists(st.lists(st.integers(0, 3), max_size=5), min_size=1, max_size=4))
def test_every_ngram_is_found_once_and_within_its_row(rows):
    found = find_ngrams(Ragged.from_rows(rows))
    for place, row in enumerate(rows):
        padded = ["<s>", *("abcd"[word] for word in row), "</s>"]
        every = (tuple(padded[i : i + n]) for n in (1, 2, 3) for i in range(len(padded) - n + 1))
        expected = Counter(ngram for ngram in every if set(ngram) - {"<s>", "</s>"})
        assert Counter(tuple(spell(key, "abcd")) for key in found.keys[place].tolist()) == expected


def test_fragments_fold_and_the_entry_says_what_was_expected():
    references = [f"{word} on savings bank {word}s" for word in ("cat", "dog", "pig")] + ["a thrift bench"]
    outputs = [line.replace("savings bank", "thrift bench") for line in references]
    table = analyze(references, outputs).ngrams.query("method == 'frequency'")
    over, under = (table.query("direction == @direction") for direction in ("over", "under"))
    assert (over.ngram.tolist(), over.counterpart.tolist(), over.classes.tolist()) == (
        ["thrift bench"],
        ["savings bank"],
        [["lex"]],
    )
    assert (over.weight.tolist(), over.occurrences.tolist()) == (
        [3],
        [[[1, 7, 19], [2, 7, 19], [3, 7, 19], [4, 2, 14]]],
    )
    assert under.ngram.tolist() == ["savings bank"]


@pytest.fixture(scope="module")
def sample():
    return reportgen.analyze(reportgen.load(SAMPLE))


def test_occurrences_point_at_their_ngram(sample):
    texts = sample.segments.set_index(["system", "segment"])
    for entry in sample.ngrams.query("method != 'recurring'").itertuples():
        wanted = entry.ngram.replace("<s>", "").replace("</s>", "").replace(" ", "")
        column = texts["hyp" if entry.direction == "over" else "ref"]
        assert {
            column[entry.system, segment][start:end].lower().replace(" ", "")
            for segment, start, end in entry.occurrences
        } == {wanted}


def test_every_list_is_ranked_from_one_and_suspects_recur(sample):
    lists = sample.ngrams.groupby(["system", "method", "direction"])["rank"].agg(list)
    assert len(lists.drop("recurring", level="method")) == 5 * 3 * 2
    assert all(ranks == list(range(1, len(ranks) + 1)) for ranks in lists)
    assert sample.ngrams.query("method == 'suspicion'").occurrences.map(len).min() >= 2
