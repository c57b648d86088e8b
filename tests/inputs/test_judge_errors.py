import json

import pytest
from hypothesis import given
from hypothesis import strategies as st

import reportgen
from reportgen.exceptions import InputError
from reportgen.inputs.companions.claims import claims_in, error_list
from reportgen.inputs.companions.placing import places_of
from reportgen.options.analysis import Options
from reportgen.run.judgements import JudgeError
from reportgen.run.normalize import normalized
from tests.helpers import ROOT

CASES = ROOT / "tests" / "cases" / "formats"


@pytest.mark.parametrize(
    ("quote", "text"),
    [
        ("the", "other than [the] rest"),
        ("the", "another one"),
        ("The Bank", "at [the  bank]."),
        ("bank", "Bank or [bank]"),
        ('it\'s "new"', "so [it’s „new“]!"),
        ('"the bank"', "at [the bank]"),
        ("bank.", "the [bank] is"),
        ("Haus", "die [Haus]aufgabe"),
        ("STRASSE", "die [Straße]"),
        ("café", "a [cafe\u0301] here"),
        ("银行", "去[银行]了"),
        ("银行,河", "去[银行，河]边"),
        ("one ... four", "😀 [one two three four] five"),
        ("a", "[a] cat and [a] dog"),
        (",", "yes[,] no"),
        ("", "anything"),
    ],
)
def test_quotes_are_found(quote, text):
    plain = marked = text.replace("[", "").replace("]", "")
    for start, end in reversed(places_of(quote, plain)):
        marked = f"{marked[:start]}[{marked[start:end]}]{marked[end:]}"
    assert marked == text


@pytest.fixture
def judged(write):
    """Loads a run with these records as the judge 'llm'."""
    write("run/source.txt", "Die Bank am Ufer\nja ja\n")
    write("run/reference.txt", "The bench on the shore\nyes indeed\n")
    write("run/systems/a.txt", "The bank\n so so\n")
    write("run/systems/b.txt", "A bench\nyes\n")

    def judged(*records, name="llm.jsonl"):
        write(f"run/scores/{name}", "".join(f"{json.dumps(record)}\n" for record in records))
        return reportgen.load("run")

    return judged


def marks(run, segment=0, judge="llm", system="a"):
    errors = run.judge_errors[judge][system][segment]
    return [
        (each.side, run.text_at(each.side, system, segment)[each.start : each.end], each.severity) for each in errors
    ]


@pytest.mark.parametrize(
    "fields",
    [
        {"errors": [{"quote": "bank", "category": "accuracy", "severity": "Major"}]},
        {"Error Spans": [{"error_span": "BANK", "errorType": "accuracy", "level": "**Ｍajor.**"}]},
        {"span": "bank", "category": "accuracy", "severity": "major"},
        {"errors": {"major": ['accuracy - "bank"'], "minor": ["no-error"]}},
        {"errors": {"major": [{"text": "bank", "class": "accuracy"}], "critical": []}},
        {"errors": '```json\n[{"quote": "bank", "type": "accuracy", "severity": "major"}]\n```'},
        {"errors": [{"quote": "bank", "start": 0, "end": 3, "category": "accuracy", "severity": "major"}]},
    ],
)
def test_ways_to_name_an_error(judged, fields):
    run = judged({"system": "a", "segment": 1, **fields})
    assert marks(run) == [("hyp", "bank", "major")] and run.judge_errors["llm"]["a"][0][0].category == "accuracy"
    assert not (run.notes or run.spans or run.scores) and list(run.judge_errors["llm"]) == ["a"]


def test_omissions_quote_the_source_or_the_reference(judged):
    errors = [{"quote": words, "category": "Accuracy/Omission"} for words in ("am Ufer", "on the shore", "Bank")]
    run = judged({"system": "a", "segment": 1, "errors": [*errors, {"source_span": "Ufer"}]})
    assert [mark[:2] for mark in marks(run)] == [
        ("src", "am Ufer"), ("ref", "on the shore"), ("src", "Bank"), ("src", "Ufer")
    ]  # fmt: skip


@pytest.mark.parametrize(
    ("errors", "starts", "is_guess"),
    [
        ([{"quote": "so"}], [1], True),
        ([{"quote": "so"}, {"quote": "so"}], [1, 4], False),
        ([{"quote": "so", "occurrence": 2}], [4], False),
        ([{"quote": "so", "start": 5}], [4], False),
    ],
)
def test_words_that_occur_twice(judged, errors, starts, is_guess):
    run = judged({"system": "a", "segment": 2, "errors": errors})
    assert [error.start for error in run.judge_errors["llm"]["a"][1]] == starts
    assert any("more than once" in note for note in run.notes) == is_guess


def test_what_cannot_be_placed_is_kept_and_counted(judged):
    run = judged(
        {"system": "a", "segment": 1, "errors": [{"quote": "secret"}, {"quote": "bank"}, {"category": "style"}]},
        {"system": "a", "segment": 2, "hypothesis": "an older output", "errors": [{"quote": "so"}]},
        {"system": "b", "segment": 1, "errors": "Sorry, I cannot"},
        {"system": "c", "segment": 1, "errors": []},
    )
    assert [error.start for error in run.judge_errors["llm"]["a"][0]] == [-1, 4, -1]
    assert run.judge_errors["llm"]["a"][1] is None
    notes = " ".join(run.notes)
    for part in ("Could not place 2 of the 3 errors", "Left out 1 error ", "In 1 record", "'c'"):
        assert part in notes
    assert "secret" not in notes


def test_scores_come_with_the_errors_and_records_may_go_by_position(judged, write):
    write(
        "run/scores/llm/a.txt",
        '{"model": "gpt", "score": -5, "errors": ["bank"]}\n{"model": "gpt", "score": 0, "errors": []}',
    )
    run = reportgen.load("run")
    assert run.scores == {"llm": {"a": [-5, 0]}} and marks(run) == [("hyp", "bank", "")]


def test_a_table_of_scores_with_a_text_and_a_count_of_errors_is_still_one(judged):
    run = judged({"system": "a", "segment": 1, "score": 3, "text": "The bank", "category": "news", "errors": 2})
    assert run.scores["llm"]["a"][0] == 3 and not run.judge_errors


@pytest.mark.parametrize(
    ("records", "message"),
    [
        ([{"system": "a", "segment": 0, "errors": []}], "llm.jsonl, record 1: '0' is not a segment"),
        ([{"system": "a", "errors": []}], "there is no 'segment'"),
        ([{"segment": 1, "errors": []}], "does not say whose errors"),
        ([{"system": "a", "segment": 1, "errors": []}, {"segment": 2}], "record 2: the system is blank"),
        ([{"system": "a", "segment": 1, "errors": []}, 7], "record 2: expected an object"),
    ],
)
def test_faults(judged, records, message):
    with pytest.raises(InputError, match=message):
        judged(*records)


def test_a_models_errors_are_refused_as_peoples(judged):
    judged({"system": "a", "segment": 1, "quote": "bank", "severity": "major"})
    with pytest.raises(InputError, match="--scores JUDGE="):
        reportgen.load("run", spans="run/scores/llm.jsonl")


def test_xcomet(judged):
    def error(text, start, end):
        return {"text": text, "confidence": 0.5, "severity": "critical", "start": start, "end": end}

    by_file = {
        "x/1.txt": [
            {"mt": "The bank", "COMET": 0.2, "errors": [error("<unk>ank", 3, 8)]},
            {"mt": "so so", "COMET": 0.3, "errors": [error("so", 2, 5), error("so</s>", 3, 0)]},
        ],
        "x/2.txt": [{"mt": "A bench", "COMET": 0.9}, {"mt": "yes", "COMET": 1}],
    }
    run = judged(by_file, name="xcomet.json")
    assert marks(run, 0, "xcomet") == [("hyp", "bank", "critical")]
    assert [(each.start, each.end) for each in run.judge_errors["xcomet"]["a"][1]] == [(4, 6), (4, 6)]
    assert run.judge_errors["xcomet"]["b"] == [(), ()] and run.scores["xcomet"]["b"] == [0.9, 1]
    alone = judged({"x/1.txt": by_file["x/1.txt"]}, name="xcomet.json")
    assert alone.judge_errors["xcomet"] == {"a": run.judge_errors["xcomet"]["a"]}


def test_offsets_follow_normalising(judged, write):
    write("run/systems/a.txt", "cafe\u0301 bank\nx\n")
    run = normalized(judged({"system": "a", "segment": 1, "errors": ["bank"]}), Options())
    assert run.systems["a"][0] == "café bank" and marks(run) == [("hyp", "bank", "")]


@pytest.mark.parametrize("name", ["raw", "lists"])
def test_gembas_own_layout(name):
    folder = CASES / "gemba-answer"
    run = reportgen.load(folder / "mt.txt", src=folder / "src.txt", scores={"llm": folder / f"{name}.jsonl"})
    assert [marks(run, segment, system="mt") for segment in (0, 1)] == [
        [("hyp", "Ufer", "major")],
        [("hyp", "kaufte", "critical")],
    ]


def test_python_lists_and_other_wordings_of_severity():
    folder = CASES / "judge-errors-misread"
    run = reportgen.load(folder / "mt.txt", ref=folder / "ref.txt", scores=sorted(folder.glob("*.jsonl")))
    akte = JudgeError("hyp", 10, 14, severity="major")
    assert run.judge_errors == {"repr": {"mt": [(akte,), None]}, "wording": {"mt": [(akte,), ()]}}


@pytest.mark.parametrize(
    "answer",
    [
        'My review:\n**Critical:**\nNone.\n\n**Major errors:**\n1. accuracy – “bank” (a seat, "bench")\nMinor: n/a',
        "Major: accuracy: 'bank' isn't a seat\r\nMinor:\r\n- No errors found",
        '{"errors": [{"quote": "bank", "category": "accuracy", "severity": "Severity: MAJOR (5)"}], "score": 3}',
        "{'major_errors': [{'span': 'bank', 'type': 'accuracy', 'start': 4, 'end': None}], 'minor': None}",
        {"major": "accuracy - „bank“", "minor": ["-", "", {"quote": "N/A", "category": "N/A"}]},
    ],
)
def test_raw_answers(judged, answer):
    run = judged({"system": "a", "segment": 1, "errors": answer})
    assert marks(run) == [("hyp", "bank", "major")] and run.judge_errors["llm"]["a"][0][0].category == "accuracy"


def test_near_misses_of_no_error_and_of_major(judged):
    errors = [{"quote": "none", "severity": "not major"}, {"quote": "N/A", "category": "omission"}, "no errors here"]
    found = judged({"system": "a", "segment": 1, "errors": errors}).judge_errors["llm"]["a"][0]
    assert len(found) == 3 and not any(error.is_major for error in found)


@pytest.mark.parametrize("answer", ["Sorry, I cannot", "[{'quote': 'bank'", "[__import__('os')]"])
def test_an_unreadable_answer_gets_a_warning_and_no_verdict(judged, answer):
    run = judged({"system": "a", "segment": 1, "errors": answer})
    assert run.judge_errors == {"llm": {"a": [None, None]}} and "the errors are no list" in run.notes[0]


@given(st.lists(st.sampled_from([*"[]{}'\"\n:,-(1\\\0", "Major", "no-error", " - ", "bank", "None"])).map("".join))
def test_any_raw_answer_is_read_or_refused(answer):
    errors = error_list({"errors": answer})
    assert errors is None or all(isinstance(claim.quote, str) for claim in claims_in(errors))
