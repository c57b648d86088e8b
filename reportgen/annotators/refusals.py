"""What a chat server means by a reply that is no success. OpenAI, Ollama, vLLM and llama.cpp each word it their way."""

import math
import re
import time
from email.utils import parsedate_to_datetime
from enum import Enum, auto
from http import HTTPStatus
from typing import Any, NamedTuple

import httpx2

_PASSING = (HTTPStatus.REQUEST_TIMEOUT, HTTPStatus.CONFLICT, HTTPStatus.TOO_MANY_REQUESTS)
_NO_SUCH_MODEL = re.compile(
    r"model_not_found|(invalid|unknown|no such) model|\bmodel\b.{0,200}(not found|not exist|not a valid)", re.DOTALL
)
_OVERFLOW = re.compile(
    r"context[ _](length|size|window)|maximum model length|too many tokens|(prompt|input) is too long"
)
_FILTERED = re.compile(r"content[ _](filter|policy|management)")
# Our optional parameters, and the words by which a server may name each.
_PARAMETERS = {
    "response_format": re.compile(r"response[ _]format|schema|structured output|grammar|guided"),
    "temperature": re.compile("temperature"),
    "max_tokens": re.compile("max_tokens"),
    "max_completion_tokens": re.compile("max_completion_tokens"),
}
# vLLM may count the longest allowed answer towards the context.
_COUNTS_THE_LIMIT = re.compile(r"max_(completion_)?tokens|in the completion|output tokens")


class Cause(Enum):
    LOADING = auto()
    BUSY = auto()  # or failing for the moment
    KEY = auto()
    QUOTA = auto()
    MODEL = auto()
    ADDRESS = auto()
    REDIRECT = auto()
    TOO_LONG = auto()
    FILTERED = auto()
    REQUEST = auto()  # anything else about this request, such as a parameter


class Refusal(NamedTuple):
    cause: Cause
    message: str  # the server's own
    parameters: list[str]  # those of ours that it objects to, the likeliest first
    wait: float | None  # the seconds that it asks for


def read_refusal(response: httpx2.Response) -> Refusal:
    error = _error_in(response)
    message = str(error.get("message") or error.get("detail") or response.reason_phrase)
    words = " ".join(str(part) for part in (error.get("type"), error.get("code"), message) if part).lower()
    cause = _cause(response.status_code, words)
    if cause is Cause.TOO_LONG:
        parameters = ["max_tokens", "max_completion_tokens"] if _COUNTS_THE_LIMIT.search(words) else []
    else:
        named = f"{error.get('param') or ''} {words}"
        places = {name: found.start() for name, pattern in _PARAMETERS.items() if (found := pattern.search(named))}
        parameters = sorted(places, key=places.__getitem__)
    return Refusal(cause, message, parameters, _asked_wait(response.headers))


def _error_in(response: httpx2.Response) -> dict[str, Any]:
    try:
        body = response.json()
    except (ValueError, RecursionError):
        return {} if "<html" in response.text.lower() else {"message": response.text}
    error = body.get("error", body) if isinstance(body, dict) else body
    return error if isinstance(error, dict) else {"message": error}


def _cause(status: int, words: str) -> Cause:
    if status == HTTPStatus.PAYMENT_REQUIRED or "insufficient_quota" in words:
        return Cause.QUOTA
    if status == HTTPStatus.SERVICE_UNAVAILABLE and "loading model" in words:
        return Cause.LOADING
    if status in _PASSING or status >= HTTPStatus.INTERNAL_SERVER_ERROR:
        return Cause.BUSY
    if status < HTTPStatus.BAD_REQUEST:
        return Cause.REDIRECT
    if status == HTTPStatus.UNAUTHORIZED:
        return Cause.KEY
    if _NO_SUCH_MODEL.search(words):
        return Cause.MODEL
    if _FILTERED.search(words):
        return Cause.FILTERED
    if status == HTTPStatus.FORBIDDEN:
        return Cause.KEY
    if status in (HTTPStatus.NOT_FOUND, HTTPStatus.METHOD_NOT_ALLOWED):
        return Cause.ADDRESS
    if status == HTTPStatus.REQUEST_ENTITY_TOO_LARGE or _OVERFLOW.search(words):
        return Cause.TOO_LONG
    return Cause.REQUEST


def _asked_wait(headers: httpx2.Headers) -> float | None:
    """From retry-after-ms, or else from Retry-After, which holds seconds or a date."""
    for name, per_second in (("retry-after-ms", 1000), ("retry-after", 1)):
        try:
            seconds = float(headers.get(name, "")) / per_second
        except ValueError:
            continue
        if not math.isnan(seconds):
            return max(seconds, 0)
    try:
        return max(parsedate_to_datetime(headers.get("retry-after", "")).timestamp() - time.time(), 0)
    except (ValueError, OverflowError):
        return None
