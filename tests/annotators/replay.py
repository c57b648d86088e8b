"""Runs `annotate` against a server that gives a model's published answers. The benchmark of judges uses it too."""

import json
import unicodedata

import reportgen
from reportgen.cli import main
from tests.annotators.chat_server import completion, errors, serving


def replay(folder, answers, target):
    """Returns the exit status. An output without a published answer is refused, and stays unjudged."""
    run, replies = reportgen.load(folder), {}
    for record in map(json.loads, answers.read_text("utf-8").removesuffix("\n").split("\n")):
        segment = record["segment"] - 1
        key = _key(run.source[segment], run.systems[record["system"]][segment])
        replies.setdefault(key, errors(*record["errors"]))

    def reply(request):
        return replies.get(_key(request.data["source"], request.data["translation"]), completion(None, refusal="None"))

    with serving(reply) as server:
        return main(["annotate", str(folder), "--llm", answers.stem, "--url", server.url, "-o", str(target), "--quiet"])


def _key(*texts):
    return tuple(unicodedata.normalize("NFC", text) for text in texts)
