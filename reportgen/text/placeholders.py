"""Finds placeholders and tags, by the syntaxes of the programs that fill them in."""

import html
import re
from collections.abc import Iterator
from typing import NamedTuple

from reportgen.text.links import blanked, links_in

_PRINTF = r"%(?:(\d+)\$)?([-+#0,(']{0,2}\d*(?:\.(?:\d+|\*))?(?:hh|h|ll|l|z|j|t)?[sSdiufFeEgGxXocp@])"
# Style -> its syntax. The first that fits wins.
_STYLES = {
    "tag": r"</?[A-Za-z][\w:.-]{0,40}(?:\s+[\w:.-]+\s?=[^<>]{0,300})?\s*/?>|</?\d{1,2}\s*/?>",
    # {{ name }}; Fluent's { $name }, { -term } and { NUMBER($n) }; %{name}, ${name} and {0:.2f}
    "braces": r"\{\{[^{}]{1,80}\}\}\}?|\{\s*(?:[$-][\w.-]{1,80}|[A-Z]+\([^{}]{1,80}\))\s*\}"
    r"|[%$]?\{\s*[\w.$]{0,80}(?:[:!][^{}]{0,20})?\s*\}",
    # Python's %(name)s, %NAME%, Apple's %#@files@, Chrome's $name$ and i18next's $t(key)
    "named": r"%\(\w+\)[-+#0-9.]*[a-zA-Z]|(?<!\d)%[A-Za-z_]\w{1,60}%|%#@\w+@|\$[A-Za-z_]\w{1,60}\$|\$t\([^()]{1,80}\)",
    "percent": "%%",
    "printf": rf"(?<![\d%]){_PRINTF}|(?<=%\d){_PRINTF}",
    "qt": r"(?<![\d%])%L?(?:n|[1-9]\d?(?![.,]?\d))",
    "escape": r"\\[nt]",
    "dollar number": r"\$[1-9](?![.,]?\d)",
    "dollar name": r"(?<![\w$])\$[^\W\d]\w{0,60}",
    "colon name": r"(?<![\w:/):\]}>%]):[^\W\d]\w{1,60}(?![\w:])",  # Laravel's
}
_PLACEHOLDER = re.compile("|".join(f"(?P<{style.replace(' ', '_')}>{syntax})" for style, syntax in _STYLES.items()))
MAY_HAVE_PLACEHOLDER = re.compile(r"[%{<$\\]|(?<!\w):\w")
# These also occur in prose: Turkish writes 5% as %5, and $5 is a price.
AMBIGUOUS_STYLES = frozenset({"printf", "qt", "percent", "dollar number", "dollar name", "colon name"})

_TRANSLATED_ATTRIBUTE = re.compile(r"""\s(?:alt|title|placeholder|aria-label)=(?:"[^"]*"|'[^']*')""")
# Spacing and quotes that do not change what a placeholder or tag means.
_FREE_FORM = re.compile(r"""\s+(?=[}/>=])|(?<=[{=])\s+|["']""")

# ICU's "{count, plural, one {# file} other {# files}}", and Fluent's "{ $count -> [one] ... *[other] ... }".
_ICU_ARGUMENT = re.compile(r"\{\s*(\w+)\s*,\s*(\w+)\s*(?=[,}])")
_ICU_CHOICE = re.compile(r"\{\s*\w+\s*,\s*\w+\s*,[^{}]*\{")
_FLUENT_CHOICE = re.compile(r"\{\s*\$[\w-]+\s*->|\*\[[\w-]+\]")
# Each language has those of the plural branches that it needs.
_PLURAL_BRANCHES = ("zero", "one", "two", "few", "many")


class Placeholder(NamedTuple):
    style: str
    key: str  # one spelling for all that mean the same
    start: int
    end: int


def placeholders_in(text: str) -> list[Placeholder]:
    """The text's placeholders and tags, in order."""
    if not MAY_HAVE_PLACEHOLDER.search(text):
        return []
    text = blanked(text, [(link.start, link.end) for link in links_in(text) if link.kind == "url" and "<" not in text])
    found = [Placeholder("icu", f"{{{each[1]}, {each[2]}}}", *each.span()) for each in _ICU_ARGUMENT.finditer(text)]
    found += [Placeholder("fluent", "".join(each[0].split()), *each.span()) for each in _FLUENT_CHOICE.finditer(text)]
    has_branches = bool(_ICU_CHOICE.search(text) or _FLUENT_CHOICE.search(text))
    if _ICU_CHOICE.search(text):
        keywords, text = _take_apart(text)
        found += keywords
    found = sorted([*found, *_simple_placeholders(text)], key=lambda placeholder: placeholder.start)
    # Languages differ in their number of branches, and so in how often a placeholder recurs.
    return list({each.key: each for each in reversed(found)}.values())[::-1] if has_branches else found


def _simple_placeholders(text: str) -> Iterator[Placeholder]:
    unnumbered = 0
    for match in _PLACEHOLDER.finditer(text):
        style = str(match.lastgroup).replace("_", " ")
        key = _FREE_FORM.sub("", _TRANSLATED_ATTRIBUTE.sub("", match[0]))
        if style == "printf" and (parts := re.fullmatch(_PRINTF, match[0])):
            # Plain ones take the arguments in turn, so "%s %d" means the same as "%1$s %2$d".
            unnumbered += not parts[1]
            key = f"%{parts[1] or unnumbered}${parts[2]}"
        yield Placeholder(style, key, *match.span())


def _take_apart(message: str) -> tuple[list[Placeholder], str]:
    """An ICU message's branch keywords and # signs, and its text with the braces around the branches blanked."""
    keywords, syntax = [], []
    open_braces: list[str] = []
    for part in re.finditer(r"([^{}]*)([{}]|$)", message):
        before, brace = part.groups()
        inside = open_braces[-1] if open_braces else ""
        if inside == "branch" and "#" in before:
            place = part.start() + before.index("#")
            keywords.append(Placeholder("icu", "#", place, place + 1))
        if inside == "choice":
            syntax.append(part.span())
            keyword = re.search(r"[^\s,]+(?=\s*$)", before)
            if brace == "{" and keyword and keyword[0] not in _PLURAL_BRANCHES:
                keywords.append(
                    Placeholder("icu", keyword[0], part.start() + keyword.start(), part.start() + keyword.end())
                )
        if brace == "{" and inside == "choice":
            open_braces.append("branch")
        elif brace == "{":
            open_braces.append("choice" if _ICU_CHOICE.match(message, part.end() - 1) else "argument")
        if brace and open_braces and open_braces[-1] != "argument":
            syntax.append(part.span(2))
        if brace == "}" and open_braces:
            open_braces.pop()
    if open_braces:
        keywords.append(Placeholder("icu", "unclosed {", message.index("{"), message.index("{") + 1))
    return keywords, blanked(message, syntax)


def prose_of(text: str) -> str:
    """The text with its links, placeholders, tags and entities blanked. Their words are not the translator's."""
    spans = [(each.start, each.end) for each in placeholders_in(text) if each.style not in ("qt", "dollar number")]
    spans += [entity.span() for entity in entities_in(text)]
    return blanked(text, [*spans, *((link.start, link.end) for link in links_in(text))])


_ENTITY = re.compile(r"&(?:#\d{2,6}|#[xX][0-9A-Fa-f]{2,5}|[A-Za-z][A-Za-z0-9]{1,7});")


def entities_in(text: str) -> list[re.Match[str]]:
    found = _ENTITY.finditer(text) if "&" in text else ()
    return [entity for entity in found if not html.unescape(entity[0]).endswith(";")]
