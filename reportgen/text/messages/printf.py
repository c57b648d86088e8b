"""printf's conversions, as C, Objective-C, Python, Java and Go have them."""

import re
from collections.abc import Iterable

from reportgen.text.messages.tree import Placeholder

_NUMBER = r"[1-9][0-9]?"
_STAR = rf"\*(?:{_NUMBER}\$)?"
# With gettext's %<PRIu64>.
_COMMON = r"(?:hh|h|ll|l|L|q|z|j|t|I64)?[sSdiufFeEgGxXocp@]|<PRI[A-Za-z0-9]{1,12}>"
# Python's %r, Java's %b and %tY, Go's %v and their like. Before a letter they are prose or an encoded URL.
_RARER = r"(?:[tT][A-Za-z]|[aAbBChHqrtTUvw])(?![A-Za-z])"
_CONVERSION = re.compile(
    rf"%(?:(?P<number>{_NUMBER})\$|(?P<previous><))?(?P<flags>[-+#0,(']{{0,3}})(?P<width>[0-9]{{1,3}}|{_STAR})?"
    rf"(?P<precision>\.(?:[0-9]{{1,3}}|{_STAR}))?(?:\[(?P<index>{_NUMBER})\])?(?P<type>{_COMMON}|{_RARER})"
)
_WITHOUT_GROUPS = re.sub(r"\?P<\w+>", "?:", _CONVERSION.pattern)
# After a digit a percent sign is mostly just that, as in "100%ig", but not in "MP3%s". "%1h" is Qt's %1.
SYNTAX = (
    rf"(?:(?<![0-9%])|(?<=%[0-9])|(?<=%%)|(?=%{_NUMBER}\$|%[sdv@](?![A-Za-z])))"
    rf"(?!%{_NUMBER}{_RARER}){_WITHOUT_GROUPS}"
)
# A number's own percent sign, a Turkish percentage with its ending, an encoded URL, and "50 %ig".
_MAY_BE_PROSE = re.compile(
    r"(?<![A-Za-z%][0-9])(?<=[0-9])%[sdv@]|%[1-9][0-9]*(?:[a-ce-rt-zA-Z]|[sd][^\W\d])|%-?[^\Wsd\d][^\W\d]"
)
_WITH_LENGTH = re.compile(r"%(?:hh|h|ll|l|L|z|j|t)[diufxs]|%[tT][A-Za-z](?![A-Za-z])|%[A-Za-z][^\x00-\u024f]")

_FIELD = r"%[-_0^]?[A-Za-z]"
_DATE_FIELD = re.compile(_FIELD)
_HAS_DATE_FIELD = re.compile(r"%-?[YyHMI](?![A-Za-z])|%[aAbB],? %-?[bBde]\b|%-?[de]\.? %[bB]\b|%-?[md][/.-]%-?m|%m/%d")


def conversion_at(text: str, start: int) -> Placeholder:
    """The conversion that `SYNTAX` found. Its key keeps what changes the value shown, and not its padding."""
    parts = _CONVERSION.match(text, start)
    assert parts
    number, width = parts["number"] or parts["index"] or parts["previous"] or "", parts["width"] or ""
    flags = "".join(flag for flag in "+#0" if flag in parts["flags"])
    width = "*" if "*" in width else width if "0" in flags else ""
    kind = "t" if re.fullmatch("[tT][A-Za-z]", parts["type"]) else re.sub("i$", "d", parts["type"])
    kind = kind[:-1] + kind[-1].lower() if kind[-1] in "XEG" else kind  # only the digits' case differs
    precision = "" if kind == "s" and "*" not in (parts["precision"] or "") else parts["precision"] or ""
    is_doubtful = bool(_MAY_BE_PROSE.match(text, start)) and not _WITH_LENGTH.match(text, start)
    return Placeholder("printf", f"%{number}${flags}{width}{precision}{kind}", *parts.span(), is_doubtful)


def numbered(placeholders: Iterable[Placeholder]) -> list[Placeholder]:
    """Gives each its argument's number. Plain ones take them in turn: "%s %d" is "%1$s %2$d", and "{}" is "{0}"."""
    found, taken, braces, last = [], 0, 0, "1"
    for each in placeholders:
        if each.style == "printf":
            number, _, rest = each.key[1:].partition("$")
            if not number:
                taken += 1 + rest.count("*")
            last = last if number == "<" else number or str(taken)
            each = each._replace(key=f"%{last}${rest}")
        elif each.style == "braces" and each.key[:2] in ("{}", "{:", "{!"):
            each, braces = each._replace(key=f"{{{braces}{each.key[1:]}"), braces + 1
        found.append(each)
    return found


def date_fields(text: str) -> list[Placeholder]:
    """The fields of a pattern for strftime, such as "%d %B %Y". Each language picks and orders its own."""
    if not _HAS_DATE_FIELD.search(text) or "%s" in text:
        return []
    return [Placeholder("date", "%date", *field.span()) for field in _DATE_FIELD.finditer(text)]
