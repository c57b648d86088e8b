"""A chat server on the loopback address, with scripted replies. The benchmark of judges uses it too."""

import json
import threading
from contextlib import contextmanager, suppress
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from typing import NamedTuple


class Request(NamedTuple):
    path: str
    headers: dict
    body: dict

    @property
    def data(self):
        return json.loads(self.body["messages"][-1]["content"])


class Reply(NamedTuple):
    status: int | None  # None hangs up
    body: object = ""
    headers: tuple = ()


def completion(content, finish_reason="stop", usage=(80, 20), **message):
    choice = {"message": {"role": "assistant", "content": content, **message}, "finish_reason": finish_reason}
    counts = {"prompt_tokens": usage[0], "completion_tokens": usage[1], "total_tokens": sum(usage)} if usage else None
    return Reply(200, {"choices": [choice]} | ({"usage": counts} if counts else {}))


def errors(*items):
    return completion(json.dumps({"errors": items}))


def failure(status, message, headers=(), **fields):
    return Reply(status, {"error": {"message": message, **fields}}, headers)


class _Handler(BaseHTTPRequestHandler):
    def do_POST(self):
        body = json.loads(self.rfile.read(int(self.headers["Content-Length"])))
        request = Request(self.path, dict(self.headers), body)
        self.server.requests.append(request)
        status, content, headers = self.server.reply(request)
        if status is None:
            return
        payload = (content if isinstance(content, str) else json.dumps(content)).encode()
        with suppress(ConnectionError):
            self.send_response(status)
            for name, value in {"Content-Type": "application/json", **dict(headers)}.items():
                self.send_header(name, value)
            self.send_header("Content-Length", str(len(payload)))
            self.end_headers()
            self.wfile.write(payload)

    def log_message(self, *_):
        pass


@contextmanager
def serving(reply=lambda request: errors()):
    """Yields a server with its `url`, the `requests` so far, and a `reply` function that may be replaced."""
    with ThreadingHTTPServer(("127.0.0.1", 0), _Handler) as server:
        server.reply, server.requests = reply, []
        server.url = f"http://127.0.0.1:{server.server_port}/v1"
        threading.Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
        try:
            yield server
        finally:
            server.shutdown()
