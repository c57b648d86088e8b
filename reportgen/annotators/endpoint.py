"""One exchange with a server of OpenAI's chat protocol. It retries, and adapts to refused parameters."""

import threading
from collections import Counter
from typing import Any

import httpx2

from reportgen.annotators.address import KEY_VARIABLE, Address
from reportgen.annotators.questions import Unjudged
from reportgen.annotators.refusals import Cause, Refusal, read_refusal
from reportgen.exceptions import InputError

Messages = list[dict[str, str]]

UNREADABLE = Unjudged("the answer was not the JSON that was asked for. Run again, or try a larger model")
_CUT = Unjudged("the answer was cut off. Raise --max-tokens, or the server's context length")
_REFUSED = Unjudged("the model or its content filter refused to answer")
_TOO_LONG = Unjudged(
    "the text does not fit the model's context. Raise that on the server (Ollama: OLLAMA_CONTEXT_LENGTH)"
)

# Seconds before each further try, unless the server says how long.
BACKOFF = (0.5, 1, 2, 4, 8)
# A server that has never answered may be just starting, but more likely the address is wrong.
_RETRIES_OF_A_SILENT_ADDRESS = 2
_LONGEST_WAIT, _WAIT_WHILE_LOADING = 120, 1
_TIMEOUT = httpx2.Timeout(600, connect=10)
# After so many outputs in a row, the fault is the server's and not the texts'.
_MOST_FAILURES_IN_A_ROW = 8
_LONGEST_MESSAGE = 200
# Ollama cuts a long prompt silently. It shows in the count of its tokens, which then fills a usual context exactly or
# is too low for any tokeniser.
_SMALLEST_CONTEXT, _MOST_CHARACTERS_PER_TOKEN = 1024, 6
_FULL_CONTEXTS = {2**power - spare for power in range(11, 19) for spare in (0, 1)}


class Endpoint:
    """Threads share one. It raises InputError when no further request could succeed."""

    def __init__(self, address: Address, model: str, schema: dict[str, Any], max_tokens: int) -> None:
        self.address, self.model = address, model
        self.tokens: Counter[str] = Counter()
        self.stopped = threading.Event()
        # Ollama ignores max_completion_tokens, so the older name is tried first.
        self._parameters: dict[str, Any] = {
            "response_format": {
                "type": "json_schema",
                "json_schema": {"name": "errors", "strict": True, "schema": schema},
            },
            "temperature": 0,
            "max_tokens": max_tokens,
        }
        self._lock = threading.Lock()
        self._has_replied = self._has_completed = False
        self._failures_in_a_row = 0

    def connect(self) -> httpx2.Client:
        """It follows no redirect, and sends nothing that is meant for this machine through a proxy."""
        return httpx2.Client(
            headers={"Authorization": f"Bearer {self.address.key}"} if self.address.key else {},
            timeout=_TIMEOUT,
            limits=httpx2.Limits(max_connections=None),
            follow_redirects=False,
            trust_env=not self.address.is_loopback,
        )

    def complete(self, client: httpx2.Client, messages: Messages) -> str | Unjudged:
        """The model's whole reply, or why there is none."""
        parameters, is_guess = dict(self._parameters), False
        while isinstance(outcome := self._post(client, messages, parameters), Refusal):
            refused = next((name for name in outcome.parameters if name in parameters), None)
            if refused and outcome.cause in (Cause.REQUEST, Cause.TOO_LONG):
                parameters = self._without(refused, outcome.cause, parameters)
            elif outcome.cause is Cause.REQUEST and parameters and not self._has_completed:
                parameters, is_guess = {}, True  # it does not say what it dislikes
            else:
                return self._give_up(outcome)
        if is_guess:
            self._parameters = {}
        return self._reply_in(outcome, messages)

    def _without(self, refused: str, cause: Cause, parameters: dict[str, Any]) -> dict[str, Any]:
        """Adapts this request and all later ones to a server that refuses a parameter."""
        kept = {name: value for name, value in parameters.items() if name != refused}
        if refused == "max_tokens" and cause is Cause.REQUEST:
            kept["max_completion_tokens"] = parameters[refused]
        self._parameters = dict(kept)
        return kept

    def _post(self, client: httpx2.Client, messages: Messages, parameters: dict[str, Any]) -> httpx2.Response | Refusal:
        """Sends one request, and again for as long as its failure may pass."""
        retries, seconds_loading = 0, 0
        while True:
            try:
                response = client.post(self.address.url, json={"model": self.model, "messages": messages, **parameters})
            except httpx2.RequestError as error:
                refusal = self._lost_connection(error, retries)
            else:
                self._has_replied = True
                if response.is_success:
                    return response
                refusal = read_refusal(response)
            if refusal.cause is Cause.LOADING and seconds_loading < _LONGEST_WAIT:
                wait: float = _WAIT_WHILE_LOADING
                seconds_loading += _WAIT_WHILE_LOADING
            elif refusal.cause is Cause.BUSY and retries < len(BACKOFF):
                wait = BACKOFF[retries] if refusal.wait is None else refusal.wait
                retries += 1
            else:
                return refusal
            if wait > _LONGEST_WAIT:
                raise InputError(f"{self.address.host} asks for a pause of {wait:,.0f} seconds. Run again after that.")
            if self.stopped.wait(wait):
                return refusal

    def _lost_connection(self, error: httpx2.RequestError, retries: int) -> Refusal:
        message = str(error) or type(error).__name__
        is_unreachable = isinstance(error, httpx2.ConnectError | httpx2.ConnectTimeout | httpx2.ProxyError)
        most = len(BACKOFF) if self._has_replied else _RETRIES_OF_A_SILENT_ADDRESS
        if is_unreachable and (retries >= most or (isinstance(error, httpx2.ConnectTimeout) and not self._has_replied)):
            raise InputError(
                f"Cannot reach {self.address.host} ({self._shown(message)}). Start the server, or check --url."
            ) from None
        return Refusal(Cause.BUSY, message, [], None)

    def _give_up(self, refusal: Refusal) -> Unjudged:
        host, said = self.address.host, self._shown(refusal.message)
        # Of a wrong key, a server may repeat a part, so its words are left out.
        fatal = {
            Cause.KEY: f"{host} refuses the key. Put a valid one in {KEY_VARIABLE}."
            if self.address.key
            else f"{host} needs a key. Put it in {KEY_VARIABLE}.",
            Cause.QUOTA: f"The account's quota at {host} is used up. Add credit, and run again.",
            Cause.MODEL: f"{host} has no model '{self.model}' ({said}). Check --llm, or install that model there.",
            Cause.ADDRESS: f"{host} has no chat endpoint there ({said}). Check --url, which mostly ends in /v1.",
            Cause.REDIRECT: f"{host} redirects elsewhere, and no redirect is followed. Give the final --url.",
            Cause.LOADING: f"{host} is still loading its model. Run again when it is ready.",
        }
        if refusal.cause in fatal:
            raise InputError(fatal[refusal.cause])
        if refusal.cause in (Cause.TOO_LONG, Cause.FILTERED):
            return _TOO_LONG if refusal.cause is Cause.TOO_LONG else _REFUSED
        with self._lock:
            self._failures_in_a_row += 1
            if self._failures_in_a_row >= _MOST_FAILURES_IN_A_ROW:
                raise InputError(
                    f"{host} keeps failing ({said}). Check the server, or lower --parallel, and run again."
                )
        return Unjudged(f"the server failed ({said})")

    def _shown(self, message: str) -> str:
        hidden = message.replace(self.address.key, "[key]") if self.address.key else message
        return " ".join(hidden.split())[:_LONGEST_MESSAGE].rstrip(".")

    def _reply_in(self, response: httpx2.Response, messages: Messages) -> str | Unjudged:
        try:
            body = response.json()
            read = self._count_tokens(body.get("usage"))
            choice = body["choices"][0]
            ending, refusal, content = choice.get("finish_reason"), *map(choice["message"].get, ("refusal", "content"))
        except (ValueError, LookupError, TypeError, AttributeError, RecursionError):
            if "html" in response.headers.get("content-type", "") and not self._has_completed:
                return self._give_up(Refusal(Cause.ADDRESS, "it sent a web page", [], None))
            return UNREADABLE
        self._has_completed, self._failures_in_a_row = True, 0
        if _was_prompt_cut(read, messages):
            return _TOO_LONG
        if ending == "length":
            return _CUT
        if refusal or ending == "content_filter":
            return _REFUSED
        return self.address.without_key(content) if isinstance(content, str) else UNREADABLE

    def _count_tokens(self, usage: object) -> int:
        """Adds a reply's tokens to the totals, and returns those of its prompt, or 0 if the server does not say."""
        given = usage if isinstance(usage, dict) else {}
        counts = {name: count for name, count in given.items() if isinstance(count, int)}
        with self._lock:
            self.tokens.update(counts)
        return counts.get("prompt_tokens", 0)


def _was_prompt_cut(tokens: int, messages: Messages) -> bool:
    characters = sum(len(message["content"]) for message in messages)
    return tokens in _FULL_CONTEXTS or _SMALLEST_CONTEXT <= tokens < characters / _MOST_CHARACTERS_PER_TOKEN
