"""Faults of input and scoring that users of other evaluation tools have reported."""

import json
import os
import unicodedata
from pathlib import Path

import pytest
from sacrebleu.metrics import BLEU, CHRF, TER

import reportgen
from reportgen import Run


@pytest.fixture
def score(cli, tmp_path, monkeypatch):
    """Scores the text of an output file against that of reference files. Returns its row and the warnings."""
    monkeypatch.chdir(tmp_path)

    def score(output, *references, options=()):
        Path("out.txt").write_bytes(output.encode())
        arguments = ["out.txt", "--json", "--metric", "bleu,chrf,ter", *options]
        for number, reference in enumerate(references):
            Path(f"ref{number}.txt").write_bytes(reference.encode())
            arguments += ["--ref", f"ref{number}.txt"]
        status, rows, warnings = cli("score", *arguments)
        assert status == 0, warnings
        return json.loads(rows)[0], warnings

    return score


def analyze(outputs, *references, lang="en"):
    return reportgen.analyze(Run(references=references, systems={"x": outputs}), lang=lang, jobs=1)


def classes(analysis, side):
    return list(analysis.words.query("side == @side").hjerson)


@pytest.mark.parametrize("character", ["\r", "\u2028", "\x85", "\t"])
def test_other_breaks_and_tabs_are_white_space(score, character):
    row, _ = score(f"a b{character}c d\n", "a b c d\n")
    assert (row["ter"], row["bleu"]) == (0, pytest.approx(100))


def test_a_byte_order_mark_is_not_text(score):
    row, _ = score("\ufeffthe cat sat on the mat\n", "the cat sat on the mat\n")
    assert (row["ter"], row["bleu"]) == (0, pytest.approx(100))


def test_one_character_lines_are_segments(score):
    assert score("a\n\nb c\nd\n", "a\nx\nb c\ny\n")[0]["ter"] == pytest.approx(40)


def test_a_length_error_names_both_files_and_counts(cli, tmp_path):
    (tmp_path / "ref.txt").write_text("a\nb\nc\n")
    (tmp_path / "out.txt").write_text("a\nb\n")
    status, output, message = cli("score", "--ref", tmp_path / "ref.txt", tmp_path / "out.txt")
    assert (status, output, message.count("\n")) == (2, "", 1)
    assert "out.txt has 2 lines" in message
    assert "ref.txt has 3 lines" in message


def test_a_blank_reference_line_is_scored_with_a_warning(score):
    row, warnings = score("a b c d\nx y\n", "a b c d\n\n")
    assert row["ter"] == pytest.approx(50)
    assert "blank in 1 segment" in warnings


def test_two_blanks_have_no_edits(score):
    assert score("\n", "\n")[0]["ter"] == 0
    analysis = analyze([""], [""])
    assert analysis.segments[["ter", "terp", "terp_ops"]].to_numpy().tolist() == [[0, 0, ""]]
    assert not analysis.systems[["bleu", "chrf", "ter", "terp", "wer", "miss", "ext", "lex"]].isna().any(axis=None)


def test_output_for_a_blank_reference_is_extra():
    assert classes(analyze(["thank you"], [""]), "hyp") == ["ext", "ext"]


def test_a_blank_output_misses_everything():
    analysis = analyze([""], ["a b c"])
    assert analysis.systems.ter[0] == pytest.approx(100)
    assert classes(analysis, "ref") == ["miss"] * 3


def test_a_blank_second_reference_is_absent(score):
    row, _ = score("a b c d\n", "a b c d e f g h i j\n", "\n")
    assert (round(row["bleu"], 1), row["ter"]) == (22.3, pytest.approx(60))


def test_the_closest_reference_is_used_and_shown():
    segment = analyze(["a dog barks"], ["the cat sleeps"], ["a dog barks"]).segments.iloc[0]
    assert (segment.ter, segment.terp_ops, segment.ref) == (0, "MMM", "a dog barks")


def test_chinese_needs_no_flag_for_ter(score):
    assert score("我喜欢狗。\n", "我喜欢猫。\n")[0]["ter"] == pytest.approx(20)


def test_chinese_bleu_names_its_tokeniser(score, cli):
    assert score("我喜欢猫。\n", "我喜欢猫。\n")[0]["bleu"] == pytest.approx(100)
    assert "tok:zh" in cli("score", "--ref", "ref0.txt", "out.txt", "--metric", "bleu")[1]


def test_composed_and_decomposed_accents_match(score):
    texts = [unicodedata.normalize(form, "café au lait ici\n") for form in ("NFD", "NFC")]
    row, warnings = score(*texts)
    assert row["ter"] == 0
    assert "NFC" in warnings
    assert score(*texts, options=["--no-normalize"])[0]["ter"] == pytest.approx(25)


def test_ter_ignores_case(score):
    assert score("The Cat\n", "the cat\n")[0]["ter"] == 0


def test_scores_are_sacrebleus(score):
    outputs = ["The Cat sat on a mat, didn't it?", "It cost $3.50 in 1999-2000.", "No"]
    references = ["the cat sat on the mat, did it not?", "In 1999-2000 it cost $3.50.", "Yes, indeed."]
    row, _ = score("\n".join(outputs), "\n".join(references))
    for name, metric in {"bleu": BLEU(), "chrf": CHRF(), "ter": TER()}.items():
        assert row[name] == pytest.approx(metric.corpus_score(outputs, [references]).score)


@pytest.mark.parametrize("test", ["bootstrap", "randomization"])
def test_identical_systems_do_not_differ(test):
    outputs = [f"the cat number {number} sat on a mat" for number in range(30)]
    references = [f"the cat number {number % 7} sat on the mat" for number in range(30)]
    analysis = reportgen.analyze(Run([references], {"a": outputs, "b": outputs}), lang="en", test=test, jobs=1)
    assert set(analysis.pairs.p) == {1}
    assert analysis.systems[["rank_best", "rank_worst"]].to_numpy().tolist() == [[1, 2], [1, 2]]


def test_the_edits_behind_a_score_add_up():
    analysis = analyze(["a x c"], ["a b c d"])
    assert (analysis.segments.ter[0], analysis.segments.terp_ops[0]) == (pytest.approx(50), "MSMD")
    assert classes(analysis, "ref") == ["x", "lex", "x", "miss"]


def test_a_shift_leaves_the_output_as_written():
    analysis = analyze(["cats dogs apples bananas"], ["apples bananas cats dogs"])
    segment = analysis.segments.iloc[0]
    assert (segment.ter, segment.terp_shifts, segment.terp_ops) == (pytest.approx(25), 1, "MMMM")
    assert " ".join(analysis.words.query("side == 'hyp'").text) == segment.hyp == "cats dogs apples bananas"


def test_each_exported_row_has_its_own_text_and_score():
    segments = analyze(["a b", "c x"], ["a b", "c d"]).segments
    assert segments[["segment", "hyp", "ref", "ter"]].to_numpy().tolist() == [
        [1, "a b", "a b", 0],
        [2, "c x", "c d", 50],
    ]


def test_files_of_one_name_are_two_systems(cli, tmp_path):
    for name, text in {"a/out.txt": "a b", "b/out.txt": "a x", "ref.txt": "a b"}.items():
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).write_text(text)
    _, rows, _ = cli("score", "--ref", tmp_path / "ref.txt", *sorted(tmp_path.glob("*/out.txt")), "-m", "ter", "--json")
    assert {row["system"]: row["ter"] for row in json.loads(rows)} == {"a/out": 0, "b/out": 50}


@pytest.mark.skipif(not Path("/dev/fd").is_dir(), reason="needs process substitution")
def test_pipes_are_read_once_and_named(cli):
    pipes = [os.pipe() for _ in range(3)]
    for (_, end), text in zip(pipes, (b"a b\n", b"a b\n", b"a x\n"), strict=True):
        os.write(end, text)
        os.close(end)
    _, rows, _ = cli("score", "--ref", *(f"/dev/fd/{end}" for end, _ in pipes), "-m", "ter", "--json")
    for end, _ in pipes:
        os.close(end)
    assert {row["system"]: row["ter"] for row in json.loads(rows)} == {"pipe-1": 0, "pipe-2": 50}


def test_marks_stay_on_right_to_left_words():
    output = "הילד אכל תפוח אדום"
    words = analyze([output], ["הילד אכל לחם אדום"], lang="he").words.query("side == 'hyp'")
    assert [output[start:end] for start, end in zip(words.start, words.end, strict=True)] == output.split()
    assert list(words.hjerson) == ["x", "x", "lex", "x"]
