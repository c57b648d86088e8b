import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.helpers import analyze, labels, pipeline, sentences


def test_the_fractions_of_the_papers_table_2():
    analysis = analyze("in some places rents will even rise", "in some places even grow rents")
    assert labels(analysis, "hjerson", "ref")[3:] == ["reord", "lex", "reord", "lex"]
    assert labels(analysis, "hjerson")[3:] == ["reord", "lex", "reord"]
    assert labels(analysis, "fractions", "ref")[3:] == [
        {"reord": 1}, {"lex": 1 / 2, "miss": 1 / 2}, {"x": 1 / 4, "reord": 3 / 4}, {"lex": 2 / 3, "miss": 1 / 3}
    ]  # fmt: skip
    assert labels(analysis, "fractions")[3:] == [
        {"x": 1 / 3, "reord": 2 / 3},
        {"lex": 3 / 4, "ext": 1 / 4},
        {"reord": 1},
    ]


def test_missing_is_a_share_of_the_reference_and_the_rest_of_the_output():
    row = analyze("red cats sit there quietly", "red cat sit there").systems.iloc[0]
    assert (row["infl"], row["miss"], row["wer"], row["rper"], row["hper"]) == pytest.approx((25, 20, 40, 40, 25))


def test_neighbours_of_one_class_are_one_block():
    hyp = pipeline(["a b c d e", "a"], ["x y c d z", "z"]).words.hjerson.hyp
    assert (hyp.counts(fractional=False)[:, -1].tolist(), hyp.block_counts()[:, -1].tolist()) == ([3, 1], [2, 1])


def test_the_lenient_view_excuses_synonyms_but_not_word_forms():
    hyp = pipeline("big house was red", "large house is zzz").words.hjerson.hyp
    assert hyp.counts(lenient=False).tolist() == [[1, 1, 0, 0, 0, 2]]
    assert hyp.counts(lenient=True).tolist() == [[2, 1, 0, 0, 0, 1]]


def best_path_edges(hyp, ref):
    """By brute force: every edge of every cheapest path."""

    def paths(i, j):
        if i == j == 0:
            yield 0, frozenset()
        for di, dj in ((1, 1), (1, 0), (0, 1)):
            if i >= di and j >= dj:
                cost = int(not (di and dj and hyp[i - 1] == ref[j - 1]))
                yield from ((total + cost, edges | {(i, j, di, dj, cost)}) for total, edges in paths(i - di, j - dj))

    every = list(paths(len(hyp), len(ref)))
    distance = min(total for total, _ in every)
    return distance, set().union(*(edges for total, edges in every if total == distance))


@given(*[st.lists(st.sampled_from("abc"), max_size=5)] * 2)
def test_edges_are_those_of_all_best_paths(hyp, ref):
    found = pipeline(" ".join(ref), " ".join(hyp), tokenize="none", lang="und").words.hjerson
    distance, edges = best_path_edges(hyp, ref)
    steps = ((1, 1, 0), (1, 1, 1), (1, 0, 1))
    assert found.distance[0] == distance
    assert found.hyp.mixture_edges[found.hyp.mixture].tolist() == [
        [sum(edge[0] == i + 1 and edge[2:] == step for edge in edges) for step in steps] for i in range(len(hyp))
    ]


@given(st.lists(st.tuples(sentences, sentences), min_size=1, max_size=8))
def test_each_words_fractions_sum_to_one(segments):
    found = pipeline(*map(list, zip(*segments, strict=True)), tokenize="none", lang="und").words.hjerson
    for side in (found.hyp, found.ref):
        assert sum(side.share(kind) for kind in range(6)) == pytest.approx(1)
