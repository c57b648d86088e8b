"""Suspicion is set by the test, so that what must fold does not depend on the shipped model."""

import numpy as np

from reportgen.ngrams.index import index_ngrams, words_of_system
from reportgen.ngrams.listing import join_series, top_faults
from reportgen.ngrams.methods import by_suspicion
from tests.helpers import pipeline


def listed(pairs, suspicion_of):
    references, outputs = map(list, zip(*pairs, strict=True))
    words = pipeline(references, outputs).words
    vocabulary, index = words.corpus.vocabulary, index_ngrams(*words_of_system(words, 0), words.corpus.vocabulary)
    suspicion = np.array(
        [suspicion_of.get(word, 0.0) for word in vocabulary.word.strings(words.pairs.hyp.types.values)]
    )
    scores = by_suspicion(index, index.hyp, suspicion, vocabulary)
    return join_series(top_faults(index, index.hyp, index.ref, scores, vocabulary), words.pairs, 0)


def with_bench(*references):
    return [(line, line.replace("bank", "bench")) for line in references]


def test_phrases_around_a_faulty_word_are_one_entry_with_its_full_count():
    pairs = with_bench("old bank fails", "old bank grows", "one bank account", "two bank account", "bank by bank")
    entry = listed(pairs, {"bench": 0.6, "old": 0.3, "account": 0.3})[0]
    assert (entry.words, entry.counterpart) == (["bench"], ["bank"])
    assert (len(entry.occurrences), entry.differing_segment_count, entry.segment_count) == (6, 5, 5)
    assert {("old", "bench"), ("bench", "account")} <= set(map(tuple, entry.fragments))


def test_a_hardly_suspect_word_stands_for_its_phrases_only_if_it_is_in_several():
    suspicion = {"bench": 0.1, "old": 0.8, "account": 0.8}
    one_phrase = with_bench("old bank fails", "old bank grows", "my bank")
    assert [entry.words for entry in listed(one_phrase, suspicion)] == [["old", "bench"]]
    two_phrases = one_phrase + with_bench("one bank account", "two bank account")
    assert [(entry.words, entry.segment_count) for entry in listed(two_phrases, suspicion)] == [(["bench"], 5)]


def test_a_segment_whose_reference_has_the_word_does_not_differ():
    (entry,) = listed(with_bench("old bank fails", "my bank grows", "park bench"), {"bench": 0.6})
    assert (entry.differing_segment_count, entry.segment_count) == (2, 3)


def test_a_counterpart_that_does_not_recur_is_named_only_between_matching_words():
    pairs = [("we saw cats there", "we saw bench there"), ("quite other things", "purple bench flies")]
    (entry,) = listed(pairs, {"bench": 0.6})
    assert (entry.counterpart, [each.words for each in entry.occasional_counterparts]) == ([], [("cats",)])
    assert entry.example == (0, (7, 12), (7, 11))


HANDLES = [
    (f"{word} @user{number}", f"{word} @nutzer{number}")
    for word, number in (("hi", 1), ("bye", 1), ("yes", 2), ("no", 2), ("well", 3))
]
SUSPECT_HANDLES = {"@nutzer1": 0.9, "@nutzer2": 0.8}


def test_words_that_differ_in_their_number_are_counted_together():
    (entry,) = listed(HANDLES, SUSPECT_HANDLES)
    assert entry.series == ("@nutzer", 5)


def test_a_stem_that_a_reference_has_too_is_no_series():
    entries = listed([*HANDLES, ("ask @nutzer9", "ask @nutzer9")], SUSPECT_HANDLES)
    assert [(entry.words, entry.series) for entry in entries] == [(["@nutzer1"], None), (["@nutzer2"], None)]
