"""The table `classes`, against a bootstrap that starts from the table of words."""

import random

import numpy as np
import pytest

import reportgen
from reportgen.report.classes import HOW_TO_GET_WORD_CLASSES, classes_table
from reportgen.report.paper.tables import latex_files
from reportgen.run.model import Annotations
from tests.typesetting import typeset

SEGMENTS = 120
# Word, another form of it, lemma, tag.
WORDS = [("the", "the", "the", "DET"), ("cat", "cats", "cat", "NOUN"), ("sees", "see", "see", "VERB"),
         ("dogs", "dog", "dog", "NOUN"), ("today", "today", "today", "ADV")]  # fmt: skip


def text(seed, **chances):
    """Inflects each word with the chance given for its tag. The segments differ in length."""
    chance, rows = random.Random(seed), [WORDS[: 3 + segment % 3] for segment in range(SEGMENTS)]
    lines = [" ".join(word[chance.random() < chances.get(word[3], 0)] for word in row) for row in rows]
    return lines, Annotations(*([" ".join(word[layer] for word in row) for row in rows] for layer in (2, 3)))


def tagged_run(untagged=()):
    reference, layers = text(0)
    systems = {"base": text(1, VERB=0.5, NOUN=0.2), "new": text(2, VERB=0.15, NOUN=0.25)}
    return reportgen.Run(
        [reference],
        {name: lines for name, (lines, _) in systems.items()},
        system_annotations={name: own for name, (_, own) in systems.items() if name not in untagged},
        reference_annotations={0: layers},
    )


@pytest.fixture(scope="module")
def analysis():
    return reportgen.analyze(tagged_run(), lang="en", baseline="base", samples=4000)


def errors_and_lengths(analysis, system, tag):
    words = analysis.words.query("system == @system and side == 'hyp'")
    shares = words.fractions.map(lambda own: own.get("infl", 0)) * (words.pos == tag)
    return shares.groupby(words.segment).sum().to_numpy(), words.groupby("segment").size().to_numpy()


@pytest.mark.parametrize("tag", ["VERB", "NOUN"])
def test_intervals_and_p_are_those_of_a_plain_paired_bootstrap(analysis, tag):
    draws = np.random.default_rng(7).integers(0, SEGMENTS, (20_000, SEGMENTS))
    rates, sampled = {}, {}
    for system in ("base", "new"):
        errors, lengths = errors_and_lengths(analysis, system, tag)
        rates[system] = 100 * errors.sum() / lengths.sum()
        sampled[system] = 100 * errors[draws].sum(axis=1) / lengths[draws].sum(axis=1)
    delta = rates["new"] - rates["base"]
    p = np.mean(np.abs(sampled["new"] - sampled["base"] - delta) >= abs(delta))

    row = analysis.classes.set_index(["system", "class", "word_class"]).loc["new", "infl", tag]
    assert (row["count"], row.rate, row.delta) == pytest.approx((errors.sum(), rates["new"], delta))
    assert [row.rate_low, row.rate_high] == pytest.approx(np.quantile(sampled["new"], [0.025, 0.975]), abs=0.15)
    assert row.p == pytest.approx(p, abs=0.03) and (row.p < 0.01) == (tag == "VERB")


def test_the_word_classes_add_up_to_the_systems_rates_and_the_baseline_is_not_tested(analysis):
    table = analysis.classes
    assert list(table) == ["system", "class", "word_class", "count", "rate", "rate_low", "rate_high", "delta", "p"]
    assert len(table) == 2 * 5 * 4 and set(table.word_class) == {"DET", "NOUN", "VERB", "ADV"}
    for (system, error), rate in table.groupby(["system", "class"]).rate.sum().items():
        assert rate == pytest.approx(analysis.systems.set_index("system").loc[system, error])
    assert (table.p.isna() == (table.system == "base")).all() and (table.delta.isna() == table.p.isna()).all()


def test_a_missing_word_counts_by_its_tag_in_the_reference():
    (reference, layers), count = text(0), SEGMENTS
    own = Annotations(["the cat"] * count, ["DET NOUN"] * count)
    run = reportgen.Run(
        [reference], {"own": ["the cat"] * count}, system_annotations={"own": own}, reference_annotations={0: layers}
    )
    table = reportgen.analyze(run, lang="en").classes
    missing = table[table["count"] > 0].set_index(["class", "word_class"])
    assert missing["count"].to_dict() == {("miss", "NOUN"): 80, ("miss", "VERB"): 120, ("miss", "ADV"): 40}
    assert missing.rate["miss", "VERB"] == 25 and table.p.isna().all()


@pytest.mark.parametrize("untagged", [("base", "new"), ("new",)])
def test_unless_every_text_has_tags_there_is_one_row_a_class(untagged):
    analysis = reportgen.analyze(tagged_run(untagged), lang="en")
    table = analysis.classes
    assert len(table) == 2 * 5 and set(table.word_class) == {"all"}
    tested = table.dropna().set_index("class")
    pairs = analysis.pairs.set_index("metric").loc[tested.index]
    assert tested[["delta", "p"]].equals(pairs[["delta", "p"]])
    assert HOW_TO_GET_WORD_CLASSES in classes_table(analysis._results, 0).note


def test_without_a_reference_it_is_empty():
    run = reportgen.Run([], {"a": ["a cat"], "b": ["the cat"]}, ["eine Katze"])
    analysis = reportgen.analyze(run, lang="en")
    assert analysis.classes.empty and "tabular" not in latex_files(analysis._results, True)["classes.tex"]


def test_the_page_marks_the_significant_difference(analysis):
    table = classes_table(analysis._results, 1)
    rows = {row.heading.text: row.cells for row in table.rows}
    assert [column.text for column in table.columns] == ["Words", "% of words", "Against base", "p"]
    assert [rows[f"Word form: {name}"][2].style for name in ("verbs", "nouns")] == ["best", ""]
    assert rows["Word form: verbs"][3].text == "< 0.001" and HOW_TO_GET_WORD_CLASSES not in table.note


def test_a_paper_gets_a_table_for_each_class_that_occurs(analysis, tmp_path):
    source = latex_files(analysis._results, True)["classes.tex"]
    assert source.count(r"\label") == 2 and r"\label{tab:classes-infl}" in source and "Verbs" in source
    assert source.count(r"\rlap{$^\dagger$}") == 2 and "0.001" in source
    assert typeset([source], tmp_path) == []
