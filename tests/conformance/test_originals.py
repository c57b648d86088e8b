"""Against the output of the original TERp, Hjerson and Addicter on 1,000 real segments."""

import csv
from fractions import Fraction

import numpy as np
import pytest

import reportgen
from reportgen.compute.arrays import Numbering
from reportgen.text.lemmas import porter_stems
from reportgen.text.synonyms import shipped_wordnet, wordnet_synonyms
from tests.helpers import analyze, lines


def expected(oracle, name):
    return list(csv.DictReader(lines(oracle / "expected" / f"{name}.tsv"), delimiter="\t", quoting=csv.QUOTE_NONE))


def analyze_oracle(oracle, **options):
    settings = {"tokenize": "none", "lang": "en", "stop_words": oracle / "shift_stop_words.txt"}
    return reportgen.analyze(reportgen.load(oracle), **settings, **options)


@pytest.fixture(scope="module")
def strict(oracle):
    return analyze_oracle(oracle, addicter="strict")


def by_segment(analysis, side, column):
    return analysis.words.query("side == @side").groupby("segment")[column].agg(list).tolist()


@pytest.mark.parametrize(("name", "same_operations"), [("terpa_nophrase", 1000), ("terpa_phrase", 996)])
def test_terp(oracle, name, same_operations):
    ours = analyze_oracle(oracle, paraphrases=oracle / "phrases.txt" if name == "terpa_phrase" else None).segments
    rows = list({row["seg"]: row for row in expected(oracle, name) + expected(oracle, f"{name}_nobeam")}.values())
    assert ours.terp_cost.tolist() == pytest.approx([float(row["edits"]) for row in rows], abs=1e-8)
    assert (ours.terp_ops == [row["ops"] for row in rows]).sum() >= same_operations


def test_porter_stems(oracle):
    rows = expected(oracle, "porter_stems")
    assert porter_stems([row["word"] for row in rows]) == [row["stem"] for row in rows]


def test_synonyms(oracle):
    numbering = Numbering()
    sides = [
        [numbering.numbers(line.split()) for line in lines(oracle / name)]
        for name in ("reference.txt", "systems/hyp.txt")
    ]
    words = list(numbering)
    synonyms = wordnet_synonyms(words, shipped_wordnet())
    ours = {
        tuple(sorted((words[a], words[b])))
        for ref, hyp in zip(*sides, strict=True)
        for a in ref
        for b in np.intersect1d(synonyms[a], hyp)
    }
    assert ours == {(row["word1"], row["word2"]) for row in expected(oracle, "synonym_pairs")}


@pytest.mark.parametrize("side", ["hyp", "ref"])
def test_hjerson_labels(oracle, strict, side):
    assert by_segment(strict, side, "hjerson") == [
        row[f"{side}_classes"].split() for row in expected(oracle, "hjerson")
    ]


def test_hjerson_totals(oracle, strict, tmp_path):
    strict.write(tmp_path / "report.html", originals=tmp_path)
    assert lines(tmp_path / "hyp.totals") == lines(oracle / "expected" / "hjerson_totals.tsv")[1:]


@pytest.mark.parametrize("example", ["table1", "table2"])
def test_fractions_of_the_papers_examples(oracle, example):
    rows = [row for row in expected(oracle, "multilabel_paper_examples") if row["example"] == example]
    words = analyze(*(" ".join(row["token"] for row in rows if row["side"] == side) for side in ("ref", "hyp"))).words
    wanted = [
        {name: float(Fraction(share)) for name, share in (part.split(":") for part in row["class_fractions"].split())}
        for row in rows
    ]
    assert words.sort_values("side", ascending=False, kind="stable").fractions.tolist() == wanted


def test_strict_addicter_flags(oracle, strict):
    def plain(flags):
        return {flag.rstrip("CAP") for flag in flags} or {"x"}

    same = [
        plain(ours) == set(theirs.split("+"))
        for side in ("hyp", "ref")
        for flags, row in zip(by_segment(strict, side, "addicter"), expected(oracle, "addicter"), strict=True)
        for ours, theirs in zip(flags, row[f"{side}_flags"].split(), strict=True)
    ]
    assert np.mean(same) >= 0.997
    spearman = [float(row["spearman"]) for row in expected(oracle, "addicter")]
    assert np.isclose(strict.segments.spearman, spearman, atol=6e-4).mean() >= 0.99
