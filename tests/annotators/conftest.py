import json
from pathlib import Path

import pytest

from reportgen.annotators import endpoint
from tests.annotators.chat_server import serving


@pytest.fixture(autouse=True)
def _no_key_or_address_of_the_user(monkeypatch):
    for name in ("OPENAI_API_KEY", "OPENAI_BASE_URL"):
        monkeypatch.delenv(name, raising=False)


@pytest.fixture
def server(monkeypatch):
    monkeypatch.setattr(endpoint, "BACKOFF", (0,) * len(endpoint.BACKOFF))
    with serving() as running:
        yield running


@pytest.fixture
def annotate(cli, server, folder):
    """Annotates the run folder into llm.jsonl, and returns the exit status and the messages."""

    def annotate(*flags):
        status, _, messages = cli("annotate", folder, "--llm", "m", "--url", server.url, "-o", "llm.jsonl", *flags)
        return status, messages

    return annotate


@pytest.fixture
def records():
    def records(name="llm.jsonl"):
        return list(map(json.loads, Path(name).read_text("utf-8").splitlines())) if Path(name).exists() else []

    return records
