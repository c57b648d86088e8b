"""What a report and a gate make of a file that `annotate` wrote."""

import html
import re
from pathlib import Path

import pytest

import reportgen
from tests.annotators.chat_server import completion, errors

WRONG = {"quote": "green", "category": "mistranslation", "severity": "major", "explanation": "not that colour"}


@pytest.fixture(autouse=True)
def _twenty_segments(write, folder):
    texts = {
        "source": "Die Tür {} ist blau",
        "reference": "The door {} is blue",
        "systems/a": "The door {} is green",
        "systems/b": "Door {} is blue",
    }
    for name, text in texts.items():
        write(f"run/{name}.txt", "".join(f"{text.format(number)}\n" for number in range(1, 21)))


def reply_to(output, reply):
    return lambda request: reply if request.data["translation"] == output else errors()


def analysed(**keywords):
    return reportgen.analyze(reportgen.load("run", **keywords), lang="en")


def page():
    return html.unescape(analysed(scores="llm.jsonl").write(Path("report.html")).read_text("utf-8"))


def test_methods_names_the_model_and_the_prompt(annotate):
    annotate("--llm", "<big>-70b")
    shown = page()
    assert "The language model <big>-70b, with reportgen's prompt mqm-1.</dd>" in shown
    assert "<big>" not in Path("report.html").read_text("utf-8") and "on a sample" not in shown


def test_a_sample_and_unjudged_outputs_are_stated(annotate, server, cli):
    server.reply = lambda request: completion("", "length") if len(server.requests) == 1 else errors()
    annotate("--sample", 5)
    assert "rest on a sample: 5 of 20 segments. llm left 1 of 10 outputs unjudged." in page()
    assert "rest on a sample: 5 of 20" in cli("score", "run", "--scores", "llm.jsonl", "--metric", "llm")[2]


def test_the_overview_calls_a_judges_finding_a_lead(annotate, server):
    server.reply = reply_to("The door 7 is green", errors(WRONG))
    annotate()
    assert re.search(r">Lead</span> <b>llm: major error", page())


def test_a_major_error_raises_the_risk_of_its_output_alone(annotate, server):
    server.reply = reply_to("The door 7 is green", errors(WRONG))
    annotate()
    before, after = analysed().segments, analysed(scores="llm.jsonl").segments
    assert after[after.risk != before.risk][["system", "segment"]].values.tolist() == [["a", 7]]
    assert (after.risk >= before.risk).all()


def test_a_judge_that_blames_most_outputs_raises_risk_less(annotate, server):
    def risk_of_the_first(judge):
        return analysed(scores=f"{judge}.jsonl").segments.query("system == 'a'").risk.iloc[0]

    server.reply = reply_to("The door 1 is green", errors(WRONG))
    annotate("-o", "choosy.jsonl")
    server.reply = lambda request: errors(WRONG)
    annotate("-o", "harsh.jsonl")
    assert risk_of_the_first("choosy") > risk_of_the_first("harsh")


def test_many_minor_errors_are_not_read_before_a_major_one(annotate, server):
    replies = {
        "The door 3 is green": errors(*[WRONG | {"severity": "minor"}] * 9),
        "The door 7 is green": errors(WRONG),
    }
    server.reply = lambda request: replies.get(request.data["translation"], errors())
    annotate()
    assert analysed(scores="llm.jsonl")._results.figures.read_first[0][0].segment + 1 == 7


@pytest.mark.parametrize(
    ("reply", "flags", "status", "message"),
    [
        (errors(WRONG | {"severity": "minor"}), [], 0, "checked 40 of 40"),
        (errors(WRONG), [], 1, "a fails llm:major on 1 segment: 7"),
        (errors(WRONG | {"severity": "critical"}), [], 1, "a fails llm:major"),
        (completion(None, refusal="No"), [], 2, "could not check 1 output of a: 7"),
        (errors(), ["--sample", 5], 2, "could not check 15 outputs of a"),
    ],
)
def test_the_gate(annotate, server, cli, reply, flags, status, message):
    server.reply = reply_to("The door 7 is green", reply)
    annotate(*flags)
    found, _, messages = cli("score", "run", "--scores", "llm.jsonl", "--metric", "chrf", "--fail-on", "llm:major")
    assert found == status and message in messages


def test_convert_keeps_the_model_and_the_sample(annotate, cli):
    annotate("--sample", 5)
    assert cli("convert", "run", "--scores", "llm.jsonl", "-o", "copy")[0] == 0
    assert reportgen.load("copy").judge_origins["llm"][1:] == ("m", "mqm-1", 5)
