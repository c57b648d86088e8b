"""A URL, address, handle, hashtag or Markdown link that was changed, lost or made up."""

import re
from collections.abc import Iterator
from functools import lru_cache

from reportgen.checks.block import Block
from reportgen.checks.check import Check, RiskGroup
from reportgen.checks.findings import Problem, Side
from reportgen.checks.reasons import limit_without_source
from reportgen.checks.segments import (
    Suspect,
    forms_where,
    outputs_having,
    references_having,
    sources_matching,
    suspects,
)
from reportgen.text.links import MAY_HAVE_LINK, Link, links_in
from reportgen.wording import caseless

_NOUNS = {"link": "link", "url": "URL", "address": "address", "handle": "handle", "hashtag": "hashtag"}
_PLURALS = {"link": "Links", "url": "URLs", "address": "Addresses", "handle": "Handles", "hashtag": "Hashtags"}


def _rule(block: Block) -> Iterator[Problem]:
    has_sign = forms_where(block, MAY_HAVE_LINK.search)
    chosen = outputs_having(block, has_sign) | references_having(block, has_sign)
    given_links = lru_cache(maxsize=16)(links_in)
    for suspect in suspects(block, chosen | sources_matching(block, MAY_HAVE_LINK.search)):
        segment = suspect.segment
        side: Side = "src" if segment.source else "ref"
        # A reference may translate a hashtag or localise a URL, and then an output may too.
        demanded = [
            link for link in given_links(suspect.text_of(side)) if all(_has(text, link) for text in segment.references)
        ]
        demanded = [link for link in demanded if segment.references or link.kind != "hashtag"]
        lost = [link for link in demanded if not _has(suspect.text, link)]
        novel = [link for link in links_in(suspect.text) if not any(_has(text, link) for text in segment.given)]
        yield from _problems(suspect, side, lost, novel)


def _has(text: str, link: Link) -> bool:
    """Only a URL's path tells capitals from small letters."""
    has_path = link.kind in ("url", "link") and "/" in link.text.partition("//")[2] + link.text.partition("//")[0]
    wanted, within = (link.text, text) if has_path else (caseless(link.text), caseless(text))
    for found in re.finditer(re.escape(wanted), within):
        if link.kind == "link" or not re.match(r"[A-Za-z0-9_]|[/-][A-Za-z0-9]", within[found.end() : found.end() + 2]):
            return True
    return False


def _problems(suspect: Suspect, side: Side, lost: list[Link], novel: list[Link]) -> Iterator[Problem]:
    owner = "the source" if side == "src" else "the reference"
    for link in lost:
        changed = next((other for other in novel if other.kind == link.kind), None)
        if changed:
            novel.remove(changed)
            detail = f"{_shown(changed)}, where {owner} has {_shown(link)}"
            fault = f"{_PLURALS[link.kind]} changed"
            yield Problem(suspect.output, detail, changed.start, changed.end, fault=fault, expected=link.text)
        else:
            detail = f"lacks the {_NOUNS[link.kind]} {_shown(link)}"
            yield Problem(suspect.output, detail, link.start, link.end, side, fault=f"{_PLURALS[link.kind]} lost")
    given_kinds = {link.kind for text in suspect.segment.given for link in links_in(text)} if novel else set()
    for link in novel:
        # A bare domain is often a company's name, as in Amazon.com.
        is_address = link.kind == "address" or "://" in link.text
        # A transcript has "name @ gmail . com".
        is_spelled_out = caseless(link.text) in caseless("".join(suspect.segment.source.split()))
        if is_address and link.kind not in given_kinds and suspect.segment.source and not is_spelled_out:
            detail = f"{_shown(link)} is in neither the source nor a reference"
            yield Problem(suspect.output, detail, link.start, link.end)


def _shown(link: Link) -> str:
    return f"[…{link.text}" if link.kind == "link" else link.text


CHECKS = [
    Check(
        name="links",
        label="Link or handle changed",
        explanation="a URL, e-mail address, handle, hashtag or Markdown link that the source and every reference have "
        "is changed or lost, or a URL is made up",
        rule=_rule,
        risk_group=RiskGroup.DETAIL,
        limits=limit_without_source,
        yields_to=("shifted",),
    ),
]
