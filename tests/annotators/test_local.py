"""`annotate --local` around its model, for which a rule stands here. test_real_models.py runs the real one."""

import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

import reportgen
from reportgen.annotators import local
from reportgen.annotators.differences import telling_words
from reportgen.annotators.sentences import fitting_parts, paired_sentences, sentences_of


def weights_of(text):
    return [(*word.span(), 1.0 if word[0] in ("not", "shut", "open") else 0.1) for word in re.finditer(r"\w+", text)]


class NegationRule:
    def __init__(self):
        self.seen = []

    def fits(self, premise, hypothesis):
        return len(premise + hypothesis) < 200

    def chances(self, label, pairs):
        if label == "entailment":
            return [float(("nicht" in premise) == ("not" in hypothesis)) for premise, hypothesis in pairs]
        self.seen += pairs
        return [float(("not" in premise) != ("not" in hypothesis)) for premise, hypothesis in pairs]

    def weights(self, pair):
        return map(weights_of, pair)


@pytest.fixture
def model(monkeypatch):
    rule = NegationRule()
    monkeypatch.setattr(local.ContradictionFinder, "_model", rule)
    monkeypatch.setattr(local, "find_spec", lambda name: True)
    return rule


def test_it_goes_by_sentence_and_resumes(cli, model, write, records):
    write("run/reference.txt", "It is late. The shop is open.\nSame.\n")
    write("run/systems/a.txt", "It is late. The shop is not open.\nSame.\n")
    command = ["annotate", "run", "--local", "-o", "run/scores/local.jsonl"]
    assert cli(*command)[0] == 0 and ("The shop is open.", "The shop is not open.") in model.seen
    first, second = records("run/scores/local.jsonl")
    assert [(each["quote"], each["category"], each["start"]) for each in first["errors"]] == [
        ("not", "contradiction", 24)
    ]
    assert (first["score"], second["score"], second["errors"]) == (0, 1, [])
    model.seen = []
    write("run/systems/b.txt", "It is late. The shop is not open.\nAlike.\n")
    assert cli(*command)[0] == 0 and model.seen == [("Same.", "Alike.")]


def test_a_sentence_that_the_source_entails_is_cleared(cli, model, write, records):
    write("run/source.txt", "Es ist spät. Der Laden ist nicht offen.\nEs ist nicht spät. Der Laden ist offen.\n")
    write("run/reference.txt", "It is late. The shop is shut.\nIt is early. The shop is open.\n")
    write("run/systems/a.txt", "It is late. The shop is not open.\nIt is early. The shop is not open.\n")
    assert cli("annotate", "run", "--local", "-o", "local.jsonl")[0] == 0
    assert [(each["score"], len(each["errors"])) for each in records("local.jsonl")] == [(1, 0), (0, 1)]


@pytest.mark.parametrize("premise", ["reference", "source"])
def test_it_decides_neither_ranking_nor_verdict(cli, model, write, premise):
    for name, word in ((premise, "really"), ("systems/a", "not"), ("systems/b", "very truly")):
        write(f"run/{name}.txt", "".join(f"The shop number {number} is {word} open\n" for number in range(40)))
    before = cli("score", "run", "--lang", "en")[:2]
    assert cli("annotate", "run", "--local", "-o", "run/scores/local.jsonl")[0] == 0
    assert cli("score", "run", "--lang", "en")[:2] == before
    run = reportgen.load("run")
    assert not run.scores and f"the {premise}" in run.judge_errors["local"]["a"][0][0].explanation


def test_a_folder_is_known_by_its_files_and_named_without_its_path(cli, model, folder, write, records, tmp_path):
    command = ["annotate", folder, "--local", "--local-model", tmp_path / "mine", "-o", "local.jsonl"]
    assert "is no folder" in cli(*command)[2]
    for weights, asked in (("1", 3), ("1", 3), ("2", 6)):
        write("mine/model.safetensors", weights)
        assert cli(*command)[0] == 0 and len(model.seen) == asked
    assert records("local.jsonl")[0]["model"] == "mine"


def test_without_the_extra(cli, folder, monkeypatch):
    monkeypatch.setattr(local, "find_spec", lambda name: None)
    status, _, messages = cli("annotate", folder, "--local", "-o", "local.jsonl")
    assert status == 2 and "pip install '.[local]'" in messages


@pytest.mark.parametrize(
    "text",
    [
        "Dr. J. Smith paid 3.50 e.g. on the 3. März.|“Really?”|Yes, in 2020.|Fine",
        "他来了。|“好！”|我们走吧",
        "वह आया।|हम गए।",
    ],
)
def test_sentences(text):
    joined = text.replace("|", "" if "。" in text else " ")
    assert [joined[start:end] for start, end in sentences_of(joined)] == text.split("|")


def test_joined_and_omitted_sentences_do_not_shift_the_pairs():
    premise = "The rain fell. We stayed home. Nobody had expected such weather in June. Later the sun came out again."
    output = "The rain fell, so we stayed home. Later the sun came back."
    pairs = [(premise[slice(*left)], output[slice(*right)]) for left, right in paired_sentences(premise, output)]
    assert pairs[0][0].startswith("The rain fell. We stayed home.")
    assert pairs[-1] == ("Later the sun came out again.", "Later the sun came back.")


texts = st.lists(st.sampled_from(["Aaaa", "bb", ". ", " ", "。", "\n", "字"]), min_size=1, max_size=60).map("".join)


@given(texts.filter(str.strip), texts.filter(str.strip))
def test_pairs_keep_their_order_and_long_ones_lose_no_letter(premise, output):
    pairs = paired_sentences(premise, output)
    assert pairs and all([pair[side] for pair in pairs] == sorted(pair[side] for pair in pairs) for side in (0, 1))
    for pair in pairs:
        parts = fitting_parts(premise, output, pair, lambda one, other: len(one + other) <= 12)
        for side, text in enumerate((premise, output)):
            covered = {place for part in parts for place in range(*part[side])}
            assert all(place in covered or text[place].isspace() for place in range(*pair[side]))
        assert all(left[1] - left[0] + right[1] - right[0] <= 12 for left, right in parts)


@pytest.mark.parametrize(
    ("premise", "sentence", "expected", "written"),
    [
        ("The store is open now", "The shop is shut today", "open", "shut"),
        ("The store is not open", "The shop is open", "not", "open"),
        ("The store is open", "The shop is not open", None, "not"),
        ("Yes", "?!", "Yes", "?!"),
    ],
)
def test_the_words_pointed_at(premise, sentence, expected, written):
    left, right = telling_words(premise, sentence, weights_of(premise), weights_of(sentence))
    assert (left and premise[slice(*left)], sentence[slice(*right)]) == (expected, written)
