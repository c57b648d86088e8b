"""`annotate` with a real llama.cpp server and the real entailment model, from scripts/prepare_models.py."""

import os
import socket
import subprocess
import time
from pathlib import Path

import httpx2
import pytest

import reportgen
from tests.helpers import ROOT

MODELS = Path(os.environ.get("REPORTGEN_MODELS", ROOT / ".models"))
KEY = "key-of-the-test-server"


def prepared(name):
    if not (MODELS / name).exists():
        stop = pytest.fail if os.environ.get("REPORTGEN_REQUIRE_MODELS") else pytest.skip
        stop("needs real models, which scripts/check.py --models sets up")
    return MODELS / name


@pytest.fixture(scope="module")
def llama():
    """The address of a server whose model is too small to judge: this tests the protocol."""
    program, model = prepared("llama/bin/llama-server"), prepared("chat.gguf")
    with socket.create_server(("127.0.0.1", 0)) as free:
        port = free.getsockname()[1]
    flags = ["--host", "127.0.0.1", "--port", str(port), "--api-key", KEY, "-t", "1", "-c", "2048", "-np", "1"]
    with subprocess.Popen(
        [program, "-m", model, *flags], stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL
    ) as process:
        try:
            while not _is_listening(port):  # it then still loads, and `annotate` has to wait
                assert process.poll() is None
                time.sleep(0.1)
            yield f"http://127.0.0.1:{port}/v1"
        finally:
            process.kill()


def _is_listening(port):
    try:
        return bool(httpx2.get(f"http://127.0.0.1:{port}/health", trust_env=False))
    except httpx2.TransportError:
        return False


def test_llama_cpp(llama, cli, write, records, monkeypatch):
    write("run/source.txt", "Ja.\nNein.\nDanke.\n")
    write("run/systems/a.txt", "Yes.\nNo.\nThank you.\n")

    def annotate(*flags):
        return cli("annotate", "run", "--llm", "smol", "--url", llama, "-o", "llm.jsonl", *flags)[::2]

    monkeypatch.setenv("OPENAI_API_KEY", "another-key")
    status, messages = annotate()
    assert status == 2 and "refuses the key" in messages
    monkeypatch.setenv("OPENAI_API_KEY", KEY)
    status, messages = annotate("--max-tokens", 3)
    assert status == 2 and "cut off" in messages and not records()
    status, messages = annotate("--max-tokens", 60)
    cut = 3 - len(records())  # so small a model often never stops
    assert cut < 3 and status == (2 if cut else 0) and "tokens used" in messages, messages
    assert reportgen.load("run", scores="llm.jsonl").judge_errors["llm"]["a"].count(None) == cut
    write("run/systems/long.txt", f"{'The dog is sleeping. ' * 600}\nNo.\nThank you.\n")
    status, messages = annotate("--max-tokens", 1)
    assert status == 2 and "1 output: the text does not fit" in messages


def test_the_entailment_model(write, records):
    filler = "We met on Monday in the old town hall. Dr. Smith spoke first."
    endless = " and ".join(f"the farmer sold {number} apples" for number in range(50))
    cases = [  # source, reference, output, a word of each place to be marked
        ("", "Prices rose sharply last year.", "Last year, prices fell sharply.", ["fell"]),
        ("", "Prices rose sharply last year.", "Last year, prices went up a lot.", []),
        ("", f"{filler} The law was approved. We left.", f"{filler} The law was rejected. We went away.", ["rejected"]),
        ("", "The railway reaches the coast.", "The train does not reach the sea.", ["not"]),
        ("Die Tür ist offen.", "", "The door is closed.", ["closed"]),
        ("Die Tür ist offen.", "", "The door is open.", []),
        ("Die Tür ist offen.", "The door is open.", "The door is closed.", ["closed"]),
        ("Die Tür ist offen.", "The door is closed.", "The door is open.", []),
        ("", f"{endless} and he was very happy", f"{endless} and he was very unhappy", ["unhappy"]),
    ]
    for column, name in enumerate(["source", "reference", "systems/a"]):
        write(f"run/{name}.txt", "".join(f"{case[column]}\n" for case in cases))
    command = [prepared("venv/bin/python"), "-m", "reportgen", "annotate", "run", "--local", "-o", "local.jsonl"]
    result = subprocess.run(command, capture_output=True, text=True)
    assert result.returncode == 0 and "1 long passage read in parts" in result.stderr, result.stderr
    for (*_, wanted), record in zip(cases, records("local.jsonl"), strict=True):
        marked = [error["quote"].split() for error in record["errors"]]
        assert len(marked) == len(wanted), record
        assert all(word in words and len(words) <= 3 for word, words in zip(wanted, marked, strict=True)), record
    assert "“rose”" in records("local.jsonl")[0]["errors"][0]["explanation"]
