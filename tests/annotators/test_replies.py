"""Each kind of reply that OpenAI, Ollama, vLLM and llama.cpp are known to give."""

import json
import socket
import time
from email.utils import formatdate
from pathlib import Path

import httpx2
import pytest
from hypothesis import given
from hypothesis import strategies as st

from reportgen.annotators import endpoint
from reportgen.annotators.prompt import answer_in
from reportgen.annotators.refusals import read_refusal
from tests.annotators.chat_server import Reply, completion, errors, failure, serving

ERROR = {"quote": "too", "category": "spelling", "severity": "major", "explanation": "two"}
ANSWER = json.dumps({"errors": [ERROR]})
KEY = "sk-test-0123456789abcdef"


def only_for(text, reply):
    return lambda request: reply if request.data["translation"] == text else errors()


def in_turn(*replies):
    waiting = list(replies)
    return lambda request: waiting.pop(0) if waiting else errors()


@pytest.mark.parametrize(
    "reply",
    [
        completion(ANSWER),
        completion(ANSWER, usage=None, refusal=None),
        completion(ANSWER, reasoning="hm", reasoning_content="hm"),
        completion(f'<think>Is it {{"errors": []}}?</think>\n{ANSWER}'),
        completion(f"The template opened the thoughts.</think>{ANSWER}"),
        completion(f"Here it is:\n```json\n{ANSWER}\n```"),
        completion(json.dumps([ERROR])),
        errors(ERROR | {"severity": "Major error", "category": "Spelling"}),
        errors(ERROR | {"severity": "high"}, {"quote": "", "category": "no-error", "severity": "none"}),
    ],
)
def test_answers_that_are_read(annotate, server, records, reply):
    server.reply = only_for("one too", reply)
    assert annotate()[0] == 0
    assert [(each["errors"], each["score"]) for each in records()] == [([ERROR], -5), ([], 0), ([], 0), ([], 0)]


@pytest.mark.parametrize(
    ("reply", "reason"),
    [
        (completion('{\n  "errors":', "length"), "cut off"),
        (completion('{"errors": []}', "length"), "cut off"),
        (completion(None, "length", reasoning="hm"), "cut off"),
        (completion(None, refusal="I cannot"), "refused"),
        (completion('{"errors": []}', "content_filter"), "refused"),
        (failure(400, "The prompt was filtered", code="content_filter"), "refused"),
        (completion(None), "not the JSON"),
        (completion(""), "not the JSON"),
        (completion('I would say {"errors": []} if I could read it'), "not the JSON"),
        (completion('<think>{"errors": []}'), "not the JSON"),
        (completion("{}"), "not the JSON"),
        (completion('{"errors": null}'), "not the JSON"),
        (errors("too"), "not the JSON"),
        (errors({}), "not the JSON"),
        (errors({"quote": "too", "severity": "purple"}), "not the JSON"),
        (Reply(200, "{"), "not the JSON"),
        (Reply(200, {"choices": []}), "not the JSON"),
        (Reply(200, [1]), "not the JSON"),
        (failure(400, "Too many.", code="context_length_exceeded", param="messages"), "does not fit"),
        (failure(400, "request exceeds it", type="exceed_context_size_error", n_ctx=2048), "does not fit"),
        (Reply(400, {"object": "error", "message": "This model's maximum context length is 9"}), "does not fit"),
        (completion('{"errors": []}', usage=(4096, 5)), "OLLAMA_CONTEXT_LENGTH"),
        (failure(500, "out of order"), "the server failed (out of order)"),
        (failure(400, "I dislike it"), "the server failed (I dislike it)"),
        (Reply(None), "the server failed"),
    ],
)
@pytest.mark.parametrize("text", ["one too", "free"], ids=["first", "later"])
def test_replies_that_leave_an_output_unjudged(annotate, server, records, reply, reason, text):
    server.reply = only_for(text, reply)
    status, messages = annotate("--quiet")
    assert status == 2 and "1 output left unjudged" in messages and reason in messages
    assert len(records()) == 3 and text not in [each["hypothesis"] for each in records()]
    assert "response_format" in server.requests[-1].body
    server.reply, server.requests = in_turn(), []
    assert annotate()[0] == 0 and [each.data["translation"] for each in server.requests] == [text]


def test_a_prompt_that_was_cut_silently_shows_in_its_tokens(annotate, server, write):
    write("run/systems/a.txt", "word " * 4000 + "\nthree\n")
    server.reply = lambda request: completion('{"errors": []}', usage=(2000, 5))
    status, messages = annotate()
    assert status == 2 and "1 output: the text does not fit" in messages


@pytest.mark.parametrize(
    "reply",
    [
        *(failure(status, "later") for status in (408, 409, 429, 500, 502)),
        Reply(503, {"error": "server busy, please try again.  maximum pending requests exceeded"}),
        Reply(504, "<html>Gateway</html>"),
        Reply(None),
    ],
)
def test_passing_faults_are_retried(annotate, server, records, reply):
    server.reply = in_turn(reply, reply)
    assert annotate()[0] == 0 and len(server.requests) == 6 and len(records()) == 4


def test_a_server_that_is_loading_is_waited_for(annotate, server, monkeypatch):
    monkeypatch.setattr(endpoint, "_WAIT_WHILE_LOADING", 0.001)
    server.reply = in_turn(*[failure(503, "Loading model", type="unavailable_error", code=503)] * 20)
    assert annotate()[0] == 0


@pytest.mark.parametrize(
    ("headers", "seconds"),
    [
        ({"retry-after-ms": "250", "Retry-After": "9"}, 0.25),
        ({"Retry-After": "9"}, 9),
        ({"Retry-After": "Thu, 01 Jan 1970 00:00:00 GMT"}, 0),
        ({"Retry-After": "soon"}, None),
        ({"Retry-After": "nan"}, None),
        ({}, None),
    ],
)
def test_how_long_a_server_asks_to_wait(headers, seconds):
    assert read_refusal(httpx2.Response(429, headers=headers)).wait == seconds


def test_the_asked_wait_is_kept(annotate, server):
    times, reply = [], in_turn(failure(429, "slow down", [("retry-after-ms", "200")]))
    server.reply = lambda request: times.append(time.monotonic()) or reply(request)
    assert annotate()[0] == 0 and times[1] - times[0] >= 0.19


@pytest.mark.parametrize(
    ("parameter", "reply", "left"),
    [
        ("response_format", failure(400, "'response_format' of type 'json_schema' is not supported"), "tm"),
        ("response_format", Reply(422, {"detail": "structured outputs are off"}), "tm"),
        ("temperature", failure(400, "Unsupported value", param="temperature"), "rm"),
        ("max_tokens", failure(400, "'max_tokens' is not supported. Use 'max_completion_tokens' instead."), "rtc"),
        ("response_format", failure(400, "Bad request", type="invalid_request_error"), ""),
    ],
)
def test_it_adapts_once_to_a_refused_parameter(annotate, server, parameter, reply, left):
    names = {"r": "response_format", "t": "temperature", "m": "max_tokens", "c": "max_completion_tokens"}
    server.reply = lambda request: reply if parameter in request.body else errors()
    assert annotate()[0] == 0 and len(server.requests) == 5
    assert all(set(each.body) == {"model", "messages", *map(names.get, left)} for each in server.requests[1:])


def test_a_limit_that_counts_towards_the_context_is_left_out(annotate, server):
    overflow = failure(400, "maximum context length is 4096 tokens (600 in the messages, 4096 in the completion)")
    server.reply = lambda request: overflow if "max_tokens" in request.body else errors()
    assert annotate()[0] == 0 and len(server.requests) == 5


@pytest.mark.parametrize(
    ("reply", "cure"),
    [
        (failure(401, f"Incorrect API key provided: {KEY[:12]}***", type="authentication_error"), "OPENAI_API_KEY"),
        (failure(403, "Forbidden"), "OPENAI_API_KEY"),
        (failure(429, "You exceeded your quota", type="insufficient_quota"), "Add credit"),
        (failure(429, "later", [("Retry-After", "121")]), "a pause of 121 seconds"),
        (failure(429, "later", [("Retry-After", formatdate(time.time() + 10**6, usegmt=True))]), "a pause of"),
        (failure(404, f"The model `m` does not exist for {KEY}", code="model_not_found"), "Check --llm"),
        (failure(404, 'model "m" not found, try pulling it first'), "Check --llm"),
        (Reply(404, "404 page not found"), "Check --url"),
        (Reply(200, "<html>Welcome</html>", [("Content-Type", "text/html")]), "Check --url"),
    ],
)
def test_a_wrong_key_model_or_address_ends_at_once(annotate, server, monkeypatch, reply, cure):
    monkeypatch.setenv("OPENAI_API_KEY", KEY)
    server.reply = lambda request: reply
    status, messages = annotate()
    assert status == 2 and cure in messages and KEY[:12] not in messages
    assert len(server.requests) == 1 and not Path("llm.jsonl").exists()


def test_an_address_where_nothing_listens(annotate):
    with socket.socket() as reserved:  # ours, so that no other program can be there
        reserved.bind(("127.0.0.1", 0))
        status, messages = annotate("--url", f"http://127.0.0.1:{reserved.getsockname()[1]}/v1")
    assert status == 2 and "Start the server, or check --url" in messages


def test_a_server_that_keeps_failing_is_left_alone(annotate, server, write):
    for number in range(20):
        write(f"run/systems/s{number}.txt", f"{number}\n{number}\n")
    server.reply = lambda request: failure(500, "broken")
    status, messages = annotate("--parallel", 1)
    assert status == 2 and "keeps failing" in messages and len({str(each.data) for each in server.requests}) == 8


def test_neither_text_nor_key_follows_a_redirect(annotate, server, monkeypatch):
    monkeypatch.setenv("OPENAI_API_KEY", KEY)
    with serving() as other:
        server.reply = lambda request: Reply(307, "", [("Location", f"{other.url}/chat/completions")])
        status, messages = annotate()
    assert status == 2 and "redirects" in messages and not other.requests


def test_text_for_this_machine_passes_no_proxy(annotate, monkeypatch):
    with serving() as proxy:
        for name in ("http_proxy", "all_proxy"):
            monkeypatch.setenv(name, proxy.url.removesuffix("/v1"))
        monkeypatch.setenv("no_proxy", "")
        assert annotate()[0] == 0 and not proxy.requests


def test_the_key_goes_only_into_the_header(annotate, server, monkeypatch):
    monkeypatch.setenv("OPENAI_API_KEY", f"{KEY}\n")
    server.reply = only_for("one too", errors(ERROR | {"explanation": f"You sent {KEY}"}))
    status, messages = annotate()
    assert status == 0 and {each.headers["Authorization"] for each in server.requests} == {f"Bearer {KEY}"}
    assert KEY not in messages + Path("llm.jsonl").read_text()
    monkeypatch.setenv("OPENAI_API_KEY", f"{KEY}\nX: y")
    status, messages = annotate()
    assert status == 2 and "Set it again" in messages and KEY not in messages


json_values = st.recursive(
    st.none() | st.integers() | st.sampled_from(["", "major", "none", "too", "\ud800"]),
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(st.sampled_from([*ERROR, "errors"]), inner),
)


@given(json_values.map(json.dumps) | st.text())
def test_any_reply_is_read_whole_or_not_at_all(reply):
    if answer := answer_in(reply):
        assert -25 <= answer.score <= 0 and (answer.score == 0) == (answer.errors == [])
        assert all(list(error) == list(ERROR) for error in answer.errors)
