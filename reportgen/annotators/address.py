"""Where the texts may go, and with which key. Both come only from the command line and the environment."""

import ipaddress
import os
from dataclasses import dataclass, field

import httpx2

from reportgen.exceptions import InputError

KEY_VARIABLE, URL_VARIABLE = "OPENAI_API_KEY", "OPENAI_BASE_URL"

_EXAMPLE = "as in --url http://localhost:11434/v1"
_PATH = "/chat/completions"
_PORTS = range(1, 2**16)
# A shorter key is a stand-in such as 'ollama' or 'EMPTY', which may well be a word of the texts.
_SHORTEST_SECRET = 8


@dataclass(frozen=True)
class Address:
    url: httpx2.URL = field(repr=False)  # of the chat completions. Its query may hold a secret, so it is never shown
    key: str = field(repr=False)

    @property
    def host(self) -> str:
        return self.url.netloc.decode()

    @property
    def is_loopback(self) -> bool:
        try:
            return ipaddress.ip_address(self.url.host).is_loopback
        except ValueError:
            return self.url.host == "localhost"

    @property
    def exposes_key(self) -> bool:
        return bool(self.key) and self.url.scheme == "http" and not self.is_loopback

    def without_key(self, text: str) -> str:
        """For whatever a server sends back, since some repeat the key."""
        return text.replace(self.key, "[key]") if len(self.key) >= _SHORTEST_SECRET else text


def read_address(given_url: str | None) -> Address:
    base = (os.environ.get(URL_VARIABLE, "") if given_url is None else given_url).strip()
    if not base:
        raise InputError(f"--llm needs the server's address, {_EXAMPLE}, or {URL_VARIABLE}. There is no default.")
    origin = URL_VARIABLE if given_url is None else "--url"
    try:
        url = httpx2.URL(base)
    except httpx2.InvalidURL:
        url = httpx2.URL()
    if url.scheme not in ("http", "https") or not url.host or (url.port is not None and url.port not in _PORTS):
        raise InputError(f"{origin} is no address. Start it with http:// or https://, {_EXAMPLE}.")
    if url.userinfo:
        raise InputError(f"{origin} holds a user name or password. Leave that out, and put the key in {KEY_VARIABLE}.")
    key = os.environ.get(KEY_VARIABLE, "").strip()
    if not (key.isascii() and key.isprintable()):
        raise InputError(f"{KEY_VARIABLE} holds a line break or another character that no key has. Set it again.")
    return Address(url.copy_with(path=url.path.rstrip("/").removesuffix(_PATH) + _PATH), key)
