"""Finds what a reader can follow: URLs, addresses, handles, hashtags and the targets of Markdown links."""

import re
from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple

import regex

from reportgen.text.scripts import UNSPACED_LETTERS

_LETTER = rf"[\w--[{UNSPACED_LETTERS}]]"
_IN_URL = rf"[^\s<>\"“”„«»‘’`|{{}}{UNSPACED_LETTERS}\p{{Hangul}}\u3000-\u303f\uff00-\uffef]"
# Without a scheme or "www", only the commonest endings tell a domain from a missing space after a full stop.
_DOMAIN_ENDINGS = "com|org|net|edu|gov|io|info"
# These also end abbreviations, as in "p.es", so they count after three letters.
_RARER_ENDINGS = "biz|xyz|tv|eu|uk|de|fr|es|nl|cz|ru|ua|cn|jp|kr|br"
_DOMAIN = rf"(?:[A-Za-z0-9-]{{1,63}}\.){{1,5}}(?:{_DOMAIN_ENDINGS}|(?<=[a-z]{{3}}\.|\.co\.)(?:{_RARER_ENDINGS}))"
_KINDS = {
    "link": r"(?<=\[[^\[\]]{0,300}\])\((?P<target>[^()\s]+)(?:\s+\"[^\"]*\")?\)",
    "url": rf"(?:(?i:https?|ftp)://|(?<![A-Za-z0-9.])www\.){_IN_URL}+",
    "address": r"(?<![A-Za-z0-9._+-])[A-Za-z0-9][\w.+-]{0,63}@[\w-]{1,63}(?:\.[A-Za-z0-9-]{1,63})*\.[A-Za-z]{2,}",
    "domain": rf"(?<![A-Za-z0-9@.-]){_DOMAIN}(?!{_LETTER})(?:/{_IN_URL}*)?",
    "handle": rf"(?<![A-Za-z0-9_@%#])@(?:{_LETTER}+|[{UNSPACED_LETTERS}]{{1,10}}\d*)(?:@[A-Za-z0-9.-]+[A-Za-z])?",
    "hashtag": r"(?<![A-Za-z0-9_&#%/])#(?=\d*\p{L})\w+",
}
_LINK = regex.compile("(?V1)" + "|".join(f"(?P<{kind}>{pattern})" for kind, pattern in _KINDS.items()))
MAY_HAVE_LINK = re.compile(rf"://|www\.|[@#]|\]\(|\.(?:{_DOMAIN_ENDINGS}|{_RARER_ENDINGS})")
_CLOSING_PUNCTUATION = ".,;:!?'…"
_REMEMBERED_TEXTS = 64  # a segment's source and references are asked about for every output


class Link(NamedTuple):
    kind: str  # link, url, address, handle or hashtag
    text: str
    start: int
    end: int


def links_in(text: str) -> list[Link]:
    return list(_links_in(text)) if MAY_HAVE_LINK.search(text) else []


@lru_cache(maxsize=_REMEMBERED_TEXTS)
def _links_in(text: str) -> list[Link]:
    found = []
    for match in _LINK.finditer(text):
        kind = next(kind for kind in _KINDS if match[kind])
        if kind == "link":
            # "[sic](again)" is prose.
            if re.search(r"[./#%{]", match["target"]):
                found.append(Link(kind, f"]({match['target']})", match.start() - 1, match.end()))
        else:
            link = _without_closing_punctuation(match[0])
            found.append(Link("url" if kind == "domain" else kind, link, match.start(), match.start() + len(link)))
    return found


def _without_closing_punctuation(link: str) -> str:
    """A bracket belongs to the link only if it opened there."""
    link = link.rstrip(_CLOSING_PUNCTUATION)
    for opening, closing in ("()", "[]"):
        surplus = link.count(closing) - link.count(opening)
        if surplus > 0:
            link = link.rsplit(closing, surplus)[0].rstrip(_CLOSING_PUNCTUATION)
    return link


def blanked(text: str, spans: Iterable[tuple[int, int]]) -> str:
    """The text with spaces in the place of these parts, so that offsets still hold."""
    pieces, done = [], 0
    for start, end in sorted(spans):
        if end > done:
            pieces += [text[done:start], " " * (end - max(start, done))]
            done = end
    return "".join(pieces) + text[done:]
