"""Reads a text as a program's message, and tells its placeholders, syntax and code from the translator's words."""

import html
import re
from bisect import bisect_left
from collections.abc import Iterator
from functools import lru_cache

from reportgen.text.code import code_in
from reportgen.text.links import blanked, links_in
from reportgen.text.messages import printf
from reportgen.text.messages.fluent import LOOKS_LIKE_FLUENT, parse_fluent
from reportgen.text.messages.icu import LOOKS_LIKE_ICU, parse_icu
from reportgen.text.messages.tree import Message, Placeholder, Span, branches_shown, branches_within

# Latin, Greek and Cyrillic. Chinese and Korean put their letters right beside a name, and they are no part of it.
_LETTER = r"A-Za-z_\u00c0-\u052f"
_REST_OF_NAME = rf"[0-9{_LETTER}]{{1,60}}+"
# Style -> its syntax. The first that fits wins.
_STYLES = {
    "tag": r"</?[A-Za-z][\w:.-]{0,40}+(?:\s++[\w:.-]++\s?=[^<>]{0,300}+)?\s*+/?>|</?\d{1,2}\s*+/?>",
    # {{ name }}; Fluent's { NUMBER($n) } and { -term(case: "x") }; { $name }, %{name}, ${name}, {0:.2f} and {0,-10}
    "braces": r"\{\{\{[^{}]{1,80}+\}\}\}|\{\{[^{}]{1,80}+\}\}|\{\s*+(?:-[\w.-]{1,80}+|[A-Z]++)\([^{}]{0,200}+\}"
    r"|[%$]?\{(?!\.\.)\s*+[\w.$\[\]-]{0,80}+(?:,\s?-?[0-9]{1,3})?(?:[:!][^{}]{0,40}+)?\s*+\}",
    # Python's %(name)s, Ruby's %<name>s, %NAME% (but not %dx%d), glibc's %m, Apple's %#@files@,
    # Chrome's $name$ and i18next's $t(key)
    "named": r"%(?:\(\w++\)|<(?!PRI)\w++>)[-+#0-9.]*+[a-zA-Z]"
    rf"|(?<!\d)%(?![sdf]{_REST_OF_NAME}%(?:[sdf]|\.?[0-9]))[A-Za-z_]{_REST_OF_NAME}%"
    rf"|(?<!\d)%m(?![A-Za-z])|%#@\w++@|\$[A-Za-z_]{_REST_OF_NAME}\$|\$t\([^()]{{1,80}}+\)",
    "percent": "%%",
    "printf": printf.SYNTAX,
    "qt": r"(?<![\d%])%L?(?:n|[1-9]\d?(?![.,]?\d))",
    "escape": r"\\[nt]",
    "dollar number": r"\$[1-9](?![.,]?\d)",
    "dollar name": rf"(?<![0-9{_LETTER}$])\$[{_LETTER}](?:{_REST_OF_NAME})?",
    "colon name": rf"(?<![0-9{_LETTER}:/)\]}}>%]):[{_LETTER}]{_REST_OF_NAME}(?!:)",  # Laravel's
}
_PLACEHOLDER = re.compile(
    r"(?=[%{<$\\:])(?:"
    + "|".join(f"(?P<{style.replace(' ', '_')}>{syntax})" for style, syntax in _STYLES.items())
    + ")"
)
MAY_HAVE_PLACEHOLDER = re.compile(rf"[%{{<$\\]|:(?<![0-9{_LETTER}]:)\w")
# These also occur in prose: Turkish writes 5% as %5, and $5 is a price.
AMBIGUOUS_STYLES = frozenset({"printf", "date", "qt", "percent", "dollar number", "dollar name", "colon name"})

_CONVERSION = re.compile(r"%(?:[1-9]\$)?[sd@]")
_TRANSLATED_ATTRIBUTE = re.compile(r"""\s(?:alt|title|placeholder|aria-label)=(?:"[^"]*"|'[^']*')""")
# Spacing and quotes that do not change what a tag means, and the slash of <br/>.
_FREE_IN_A_TAG = re.compile(r"""(?<!\s)\s++(?=[/>=])|(?<==)\s+|["']|(?<=<br)\s*+/|(?<=<hr)\s*+/""")
_FLUENT_CALL = re.compile(r"\{(?:(-[\w.-]+)\(|[A-Z]+\((\$[\w-]+))")
# .NET's alignment, and a date's pattern, which each language writes in its own way.
_FREE_IN_BRACES = re.compile(r""",-?[0-9]+(?=[:}])|(?<=:)(?=[^}]*(?:yy|MM|dd|HH|hh|%[A-Za-z]))[^}]*|["']""")
_REMEMBERED_TEXTS = 64  # a segment's source and references are asked about for every output


@lru_cache(maxsize=_REMEMBERED_TEXTS)
def read_message(text: str, parse_as: str = "") -> Message:
    """The text's choices and placeholders. `parse_as` is a result of `syntax_of`, for a text too broken to tell."""
    if not MAY_HAVE_PLACEHOLDER.search(text):
        return Message.plain(text)
    message = {"icu": parse_icu, "fluent": parse_fluent, "": Message.plain}[syntax_of(text) or parse_as](text)
    hidden = [*message.syntax, *((each.start, each.end) for each in message.placeholders)]
    hidden += [(link.start, link.end) for link in links_in(text) if link.kind == "url" and "<" not in text]
    hidden += [(code.start, code.end) for code in code_in(text) if code.kind in ("role", "label", "title")]
    found = sorted([*message.placeholders, *_simple_placeholders(blanked(text, hidden))], key=lambda each: each.start)
    message.placeholders, starts = found, [each.start for each in found]
    for branch in branches_within(message.body):
        for start, end in branch.stretches:
            branch.placeholders += found[bisect_left(starts, start) : bisect_left(starts, end)]
    return message


def syntax_of(text: str) -> str:
    """'fluent' or 'icu' for a text with choices or typed arguments, and blank for any other."""
    if "{" not in text:
        return ""
    return "fluent" if LOOKS_LIKE_FLUENT.search(text) else "icu" if LOOKS_LIKE_ICU.search(text) else ""


def placeholders_in(text: str) -> list[Placeholder]:
    """The placeholders and tags of all the text's branches, in order."""
    return list(read_message(text).placeholders)


def _simple_placeholders(text: str) -> Iterator[Placeholder]:
    fields = printf.date_fields(text)
    yield from fields
    for match in _PLACEHOLDER.finditer(blanked(text, [(each.start, each.end) for each in fields])):
        style = str(match.lastgroup).replace("_", " ")
        if style == "printf":
            yield printf.conversion_at(text, match.start())
        else:
            yield Placeholder(style, _key(style, match[0]), *match.span())
        # As in <a href="%s">, which takes an argument in its turn.
        for inner in _CONVERSION.finditer(text, *match.span()) if style == "tag" else ():
            yield printf.conversion_at(text, inner.start())


def _key(style: str, written: str) -> str:
    if style == "tag":
        return _FREE_IN_A_TAG.sub("", _TRANSLATED_ATTRIBUTE.sub("", _CONVERSION.sub("%", written)))
    if style == "dollar name" and written.isupper():
        return written.lower()  # a stock's ticker is the same in capitals
    if style != "braces":
        return written
    compact = "".join(written.split())
    call = _FLUENT_CALL.match(compact)
    return f"{{{call[1] or call[2]}}}" if call else _FREE_IN_BRACES.sub("", compact)


def syntax_spans(text: str) -> list[Span]:
    """Where the text has placeholders, tags, a message's syntax or code, as (start, end). They may overlap."""
    message = read_message(text)
    spans = [
        (each.start, each.end)
        for each in message.placeholders
        if each.style not in ("qt", "dollar number") and not each.is_doubtful
    ]
    return [*spans, *message.syntax, *_counts_in_digits(message), *((code.start, code.end) for code in code_in(text))]


def _counts_in_digits(message: Message) -> Iterator[Span]:
    """The 1 of "=1 {1 file}" stands for the argument, and a translation may have # or a word for it."""
    for branch in branches_within(message.body):
        if digit := {"zero": "0", "one": "1", "two": "2"}.get(branch.selector) or branch.selector.partition("=")[2]:
            for start, end in branch.stretches:
                numbers = _NUMBER.finditer(message.text, start, end)
                yield from (number.span() for number in numbers if number[0] == digit)


_NUMBER = re.compile(r"[0-9]++(?:[.,:][0-9]++)*+")


def prose_of(text: str) -> str:
    """The text with its links, entities and `syntax_spans` blanked. Their words are not the translator's."""
    spans = syntax_spans(text) + [entity.span() for entity in entities_in(text)]
    return blanked(text, [*spans, *((link.start, link.end) for link in links_in(text))])


def general_wording(text: str) -> str:
    """The text with only the default branch of each choice. Languages differ in how many branches they need."""
    if not syntax_of(text):
        return text
    stretches = sorted(span for branch in branches_shown(read_message(text).body) for span in branch.stretches)
    return "".join(text[start:end] for start, end in stretches)


_ENTITY = re.compile(r"&(?:#\d{2,6}|#[xX][0-9A-Fa-f]{2,5}|[A-Za-z][A-Za-z0-9]{1,7});")


def entities_in(text: str) -> list[re.Match[str]]:
    found = _ENTITY.finditer(text) if "&" in text else ()
    return [entity for entity in found if not html.unescape(entity[0]).endswith(";")]
