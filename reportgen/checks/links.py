"""A URL, address, handle, hashtag or Markdown link that was changed, lost or made up."""

import re
from collections.abc import Iterator, Sequence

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
from reportgen.text.scripts import main_script
from reportgen.wording import caseless

_NOUNS = {"link": "link", "url": "URL", "address": "address", "handle": "handle", "hashtag": "hashtag"}
_PLURALS = {"link": "Links", "url": "URLs", "address": "Addresses", "handle": "Handles", "hashtag": "Hashtags"}
# Where one of these stands beside a link's text, it is part of another link.
_GOES_ON = re.compile(r"[A-Za-z0-9_]|[/-][A-Za-z0-9]")
_WORD_AFTER_A_HYPHEN = re.compile(r"-[^\W\d_]++(?![.@/]?\w)")
_LANGUAGE_TAG = re.compile(r"(?i)(?<=/)[a-z]{2}(?:[-_][a-z]{2,4})?(?=[./]|$)|(?<=[?&]hl=)[\w-]+|(?<=[?&]lang=)[\w-]+")
_ANY_HANDLE = re.compile(r"(?i)@(?:user|(?:user|nick|your)?name|handle|mention|person|people|someone)s?")
_SHORTEST_JOINED_NAME = 5  # a shorter one turns up by chance in other words
# Each link that differs takes a search of the other text, so only a segment's first are looked into.
_MOST_DIFFERENCES = 100


def _rule(block: Block) -> Iterator[Problem]:
    has_sign = forms_where(block, MAY_HAVE_LINK.search)
    chosen = outputs_having(block, has_sign) | references_having(block, has_sign)
    for suspect in suspects(block, chosen | sources_matching(block, MAY_HAVE_LINK.search)):
        segment = suspect.segment
        side: Side = "src" if segment.source else "ref"
        # A reference may translate a hashtag or localise a URL, and then an output may too.
        lost = [
            link
            for link in _missing(suspect.text_of(side), [suspect.text])
            if all(_has(text, link) for text in segment.references) and (segment.references or not _is_wording(link))
        ]
        yield from _problems(suspect, side, lost, _missing(suspect.text, segment.given))


def _is_wording(link: Link) -> bool:
    """With no reference to keep it, a hashtag may be translated. So may the example in "Search for @users"."""
    return link.kind == "hashtag" or bool(_ANY_HANDLE.fullmatch(link.text))


def _missing(text: str, others: Sequence[str]) -> list[Link]:
    """The text's links that none of the others has."""
    known = {link.text for other in others for link in links_in(other)}
    differing = [link for link in links_in(text) if link.text not in known][:_MOST_DIFFERENCES]
    return [link for link in differing if not any(_has(other, link) for other in others)]


def _has(text: str, link: Link) -> bool:
    """Only a URL's path tells capitals from small letters."""
    if link.kind == "link":
        return link.text in text
    has_path = _has_path(link)
    wanted, within = (link.text, text) if has_path else (caseless(link.text), caseless(text))
    start = "" if link.kind in ("handle", "hashtag") else "(?<![A-Za-z0-9])"
    return any(
        not _GOES_ON.match(within, found.end()) or (not has_path and _opens_a_compound(within, found.end()))
        for found in re.finditer(start + re.escape(wanted), within)
    )


def _opens_a_compound(text: str, end: int) -> bool:
    """German and Finnish join a noun to a handle or domain: gpodder.net-Profil."""
    return bool(_WORD_AFTER_A_HYPHEN.match(text, end))


def _problems(suspect: Suspect, side: Side, lost: list[Link], novel: list[Link]) -> Iterator[Problem]:
    for link in lost:
        if changed := next((other for other in novel if other.kind == link.kind), None):
            novel.remove(changed)
            detail = f"{_shown(changed)}, where the {'source' if side == 'src' else 'reference'} has {_shown(link)}"
            fault = f"{_PLURALS[link.kind]} changed"
            problem = Problem(suspect.output, detail, changed.start, changed.end, fault=fault)
            yield problem._replace(expected=link.text, is_hint=_may_be_localised(link, changed))
        else:
            detail, fault = f"lacks the {_NOUNS[link.kind]} {_shown(link)}", f"{_PLURALS[link.kind]} lost"
            yield Problem(suspect.output, detail, link.start, link.end, side, fault=fault, expected=link.text)
    for link in novel if suspect.segment.source else ():
        if link.kind in ("url", "address") and not _is_named_in(suspect.segment.given, link):
            detail = f"{link.text} is in neither the source nor a reference"
            is_hint = _may_be_a_company(link, suspect.segment.source)
            yield Problem(suspect.output, detail, link.start, link.end, fault="Addresses made up", is_hint=is_hint)


def _may_be_localised(link: Link, changed: Link) -> bool:
    """Some clients want hashtags translated, and links to lead to the page in the reader's language."""
    return link.kind == "hashtag" or _LANGUAGE_TAG.sub("", link.text) == _LANGUAGE_TAG.sub("", changed.text)


def _is_named_in(texts: Sequence[str], link: Link) -> bool:
    """A transcript has "anna at example dot com", and Amazon may be called Amazon.com."""
    words = re.findall(r"\w+", caseless(link.text).rpartition("//")[2].removeprefix("www."))
    given = re.findall(r"\w+", caseless(" ".join(texts)))
    run_together = "".join(given)
    return all(
        word in given or (len(word) >= _SHORTEST_JOINED_NAME and word in run_together)
        for word in (words if _has_path(link) or link.kind == "address" else words[:-1])
    )


def _may_be_a_company(link: Link, source: str) -> bool:
    """京东 is JD.com in English. Its name has a capital, or stands in another script in the source."""
    is_a_name = not link.text.islower() or (link.text.count(".") == 1 and main_script(source) != "LATIN")
    return link.kind == "url" and "/" not in link.text and is_a_name


def _has_path(link: Link) -> bool:
    return link.kind == "url" and "/" in link.text.replace("//", "")


def _shown(link: Link) -> str:
    return f"[…{link.text}" if link.kind == "link" else link.text


CHECKS = [
    Check(
        name="links",
        label="Link or handle changed",
        explanation="a URL, e-mail address, handle, hashtag or Markdown link that the source and every reference have "
        "is changed or lost, or an address is made up. A translated hashtag is a hint",
        rule=_rule,
        risk_group=RiskGroup.DETAIL,
        limits=limit_without_source,
        yields_to=("shifted",),
    ),
]
