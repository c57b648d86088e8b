"""Every table, on runs whose right answer is evident. Systems come in another order than they rank."""

import json

import pytest

import reportgen
from reportgen.run.model import Span
from tests.helpers import SAMPLE
from tests.report.reading import EDITS, Page, edited_run, parameters


@pytest.fixture(scope="module")
def page():
    return Page(edited_run(*EDITS), rank_by="ter")


@pytest.fixture(scope="module")
def halves():
    """`news_only` is perfect on ten short news segments and wholly wrong on five long ones; `chat_only` the reverse."""
    short, long = ["the cat sleeps well"] * 10, ["one two three four five six seven eight nine ten"] * 5
    systems = {"news_only": short + ["a b c d e f g h i j"] * 5, "chat_only": ["w x y z"] * 10 + long}
    return Page(reportgen.Run([short + long], systems, domains=["news"] * 10 + ["chat"] * 5), rank_by="ter")


def filled(table):
    return {row: {column: text for column, text in cells.items() if float(text)} for row, cells in table.items()}


def test_the_ranking(page):
    table = page.table("Ranking by TER")
    assert [(name, row["Rank"], row["TER ↓"]) for name, row in table.items()] == [
        ("perfect", "1", "0.0"),
        ("drops", "2–4", "10.0"),
        ("inflects", "2–4", "10.0"),
        ("moves", "2–4", "10.0"),
        ("adds", "5–6", "20.0"),
        ("replaces", "5–6", "20.0"),
    ]
    figure = page.figure("Ranking by TER")
    assert figure.xpath(".//tr[@class='rule']/th//bdi/text()") == ["drops", "adds"]
    assert [name for name, row in page.cells("Ranking by TER").items() if "best" in row["TER ↓"].classes] == ["perfect"]


def test_cells_carry_unrounded_values_and_intervals(halves):
    systems = halves.analysis.systems.set_index("system")
    for caption in ("Ranking by TER", "TER with 95% intervals"):
        cell = halves.cells(caption)["chat_only"]["TER ↓"]
        assert float(cell.get("data-value")) == pytest.approx(100 * 40 / 90, rel=1e-12)
        assert [float(cell.get(f"data-{end}")) for end in ("low", "high")] == [
            systems.ter_low["chat_only"],
            systems.ter_high["chat_only"],
        ]
        assert parameters(cell.find("a").get("href"))["system"] == "chat_only"


def test_head_to_head(page):
    cells = page.table("Head to head on TER")
    assert (cells["perfect"]["adds"], cells["adds"]["perfect"], cells["drops"]["moves"]) == (
        "▲ −20.0",
        "▼ +20.0",
        "+0.0",
    )
    link = page.cells("Head to head on TER")["perfect"]["adds"].find("a").get("href")
    assert parameters(link) == {"view": "compare", "a": "adds", "b": "perfect"}


@pytest.mark.parametrize(
    ("method", "replaced", "dropped", "inflected", "added", "moved"),
    [
        ("", "Word choice", "Missing", "Word form", "Extra", "Word order"),
        ("single labels", "Word choice", "Missing", "Word form", "Extra", "Word order"),
        ("Addicter", "Word choice", "Missing content", "Word form", "Extra word", "Moved far"),
        ("TERp edits", "Substituted", "Only in the reference", "Same stem", "Only in the output", "Shifted"),
    ],
)
def test_the_error_profile(page, method, replaced, dropped, inflected, added, moved):
    assert filled(page.table(f"Error distribution: {method}".rstrip(": "))) == {
        "perfect": {},
        "replaces": {replaced: "20.0"},
        "drops": {dropped: "10.0"},
        "inflects": {inflected: "10.0"},
        "adds": {added: "16.7"},
        "moves": {moved: "10.0"},
    }


def test_the_lenient_profile_excuses_a_synonym():
    page = Page(reportgen.Run([["a big dog barks"]], {"a": ["a large dog barks"]}))
    figures = page.root.xpath("//figure[figcaption/b = 'Error distribution']")
    assert [filled(page.table("", figure=figure)) for figure in figures] == [{"a": {"Word choice": "25.0"}}, {"a": {}}]


def test_errors_by_word_class():
    page = Page(reportgen.Run([["the cat , the dog"]], {"other": ["the cat , the dog"], "own": ["a cat the dog"]}))
    assert filled(page.table("Errors by word class: single labels", "own")) == {
        "All words": {"Word choice": "25.0", "Missing": "20.0"},
        "Content words": {},
        "Function words": {"Word choice": "25.0"},
        "Punctuation": {"Missing": "20.0"},
    }


def test_block_rates_count_neighbours_once(page):
    rates = filled(page.table("Block rates"))
    assert (rates["adds"], rates["replaces"]) == ({"Extra": "8.3"}, {"Word choice": "20.0"})


def test_further_scores(page):
    table = page.table("Further scores")
    assert [table["drops"][name] for name in ("WER ↓", "RPER ↓", "HPER ↓", "Addicter ↓")] == [
        "10.0",
        "10.0",
        "0.0",
        "10.0",
    ]
    # Every word is one place off, 9 of 45 pairs are inverted, and one word of ten would have to move.
    assert [table["moves"][name] for name in ("Hamming ↓", "Kendall ↓", "Ulam ↓")] == ["1.000", "0.200", "0.111"]
    assert table["perfect"]["Spearman ↑"] == "1.000"


def test_scores_by_kind_of_segment(halves):
    assert list(halves.table("TER by domain").items()) == [
        ("chat_only", {"news (n=10)": "100.0", "chat (n=5)": "0.0"}),
        ("news_only", {"news (n=10)": "0.0", "chat (n=5)": "100.0"}),
    ]
    assert halves.table("TER by reference length")["news_only"] == {"0–4 (n=10)": "0.0", "10–19 (n=5)": "100.0"}


def test_very_many_buckets_become_rows():
    references = ["the cat sleeps"] * 25
    systems = {"last_wrong": [*references[1:], "x y z"], "perfect": references}
    table = Page(reportgen.Run([references], systems, documents=[f"d{n}" for n in range(25)])).table("TER by document")
    assert len(table) == 25 and table["d0 (n=1)"] == {"perfect": "0.0", "last_wrong": "0.0"}
    assert table["d24 (n=1)"] == {"perfect": "0.0", "last_wrong": "100.0"}


def test_word_accuracy(page):
    table = page.table("Word F-measure by frequency in the references")
    assert table["perfect"] == {"1 (n=40)": "100.0", "10–99 (n=360)": "100.0"}
    # Precision 1 and recall 8/9.
    assert table["drops"] == {"1 (n=40)": "100.0", "10–99 (n=360)": "94.1"}
    assert table["replaces"]["1 (n=40)"] == "0.0"


def test_histograms(page, halves):
    assert halves.table("Segments by TER") == {
        "chat_only": {"< 10": "5", "≥ 90": "10"},
        "news_only": {"< 10": "10", "≥ 90": "5"},
    }
    counts = filled(page.table("Segments by length difference"))
    assert (counts["drops"], counts["moves"], counts["adds"]) == ({"−2 to −1": "40"}, {"0": "40"}, {"1 to 2": "40"})


def test_counts_of_failed_checks():
    references = ["we have {n} cats"] * 6
    systems = {"blank": ["", "", "", *references[3:]], "lossy": ["we have cats", *references[1:]]}
    page = Page(reportgen.Run([references], systems, references))
    assert page.rows("Segments that fail a check") == {
        "Any": ["1", "3"],
        "Empty output": ["0", "3"],
        "Placeholder or tag changed": ["1", "0"],
    }
    assert page.rows("Segments with a problem, of 6", "blank") == {"Empty output": ["3"]}


def test_counts_of_peoples_marks():
    marks = [("replaces", "Accuracy")] * 3 + [("replaces", "Style"), ("drops", "Style")]
    spans = [Span(system, 0, "", "hyp", 0, 3, category, "minor") for system, category in marks]
    assert Page(edited_run("replaces", "drops", spans=spans)).table("Segments in which people marked an error") == {
        "drops": {"All": "1", "Accuracy": "0", "Style": "1"},
        "replaces": {"All": "1", "Accuracy": "1", "Style": "1"},
    }


def test_agreement_counts_only_the_pairs_that_a_metric_covers():
    human = {"replaces": [1] * 40, "drops": [2] * 40, "perfect": [3] * 40}
    scores = {
        "partial": {name: values[:10] + [None] * 30 for name, values in human.items()},
        "backward": {name: [-value for value in values] for name, values in human.items()},
    }
    rows = Page(edited_run(*human, human=human, scores=scores)).rows("How well the metrics agree with people")
    assert (rows["partial"], rows["TER"]) == (["1.000", "30", "1.00"], ["1.000", "120", "1.00"])
    assert list(rows.items())[-1] == ("backward", ["−1.000", "120", "−1.00"])


def test_a_systems_own_scores_and_rank(page):
    assert [part.text_content() for part in page.system("adds").find("header/p")[:2]] == ["Rank 5–6 of 6", "TER 20.0"]


def test_confused_words(page):
    assert page.rows("Confused words", "inflects") == {"dogs": ["dog", "40"]}
    assert page.rows("Confused words", "replaces")["table"] == ["cat", "40"]


def test_phrase_lists(page):
    over = page.table("Over-produced: most frequent", "inflects")
    assert over == {"dogs": {"Expected": "dog", "Class": "Word form", "Differs": "40 of 40", "Others wrote": "0.0"}}
    # Five other systems, which all wrote it.
    assert page.rows("Under-produced: most frequent", "drops") == {"small": ["", "Missing", "40 of 40", "40.0"]}


def test_the_worst_segment_comes_first():
    references = [f"the cat sleeps on mat {number}" for number in range(9)]
    outputs = [*references[:6], "purple monkeys juggle flaming torches", *references[7:]]
    page = Page(reportgen.Run([references], {"bad": outputs, "good": references}))
    first = page.system("bad").xpath(".//ol[@class='examples readings']/li")[0]
    assert first.findtext("p/a") == "Segment 7"
    assert [line.text_content() for line in first.iter("dd")] == [references[6], outputs[6]]


def test_what_terrorcat_weighs(tmp_path):
    weights = {"hjerson.lex": -2.0, "hjerson.miss": -1.0}
    model = {"format": "reportgen TerrorCat model", "version": 1, "features": "unsplit", "addicter": "wide"}
    (tmp_path / "model.json").write_text(json.dumps(model | {"trained_on": [], "weights": weights}))
    rows = Page(edited_run("drops", "replaces"), model=tmp_path / "model.json").rows("What TerrorCat weighs")
    assert list(rows.items()) == [
        ("Word choice (Hjerson)", ["−2.00", "0.400"]),
        ("Missing (Hjerson)", ["−1.00", "0.100"]),
    ]


def test_every_option_that_was_set_is_recorded_without_its_folder():
    run = reportgen.load(SAMPLE, encoding="cp1252")
    page = Page(run, undo_subwords=True, undo_escapes=True, oracle="chrf", seed=12345, jobs=1)
    assert page.rows("Options that were set") == {
        "--encoding": ["cp1252"],
        "--title": ["Apertium, Spanish to English"],
        "--lang": ["en"],
        "--undo-subwords": ["on"],
        "--undo-escapes": ["on"],
        "--rank-by": ["chrf"],
        "--paraphrases": ["phrases.txt"],
        "--oracle": ["chrf"],
    }
