"""ICU's MessageFormat, and Java's with its ChoiceFormat.

The parsers on PyPI are unmaintained or know no ChoiceFormat, and refuse the {{ name }} that Angular puts in branches.
"""

import math
import re
from collections.abc import Iterator
from typing import cast

from reportgen.text.messages.tree import (
    DEEPEST_NESTING,
    Branch,
    Choice,
    ChoiceKind,
    Message,
    MessageSyntaxError,
    Placeholder,
    Span,
)

_BRANCHING_TYPES = ("plural", "selectordinal", "select")
_TYPES = (*_BRANCHING_TYPES, "choice", "number", "date", "time", "spellout", "ordinal", "duration")
# An argument with a type, or branches after a type that was translated. "{{count, number}}" is i18next's.
LOOKS_LIKE_ICU = re.compile(
    rf"(?<!\{{)\{{\s*+[\w.]++\s*+,\s*+(?:(?:{'|'.join(_TYPES)})\s*+[,}}]|\w++\s*+,\s*+(?:offset:|=?\w++\s*+\{{))"
)

_LITERAL_SYNTAX = r"'[{}#|]{1,4}'"
_SPECIAL = re.compile(rf"{_LITERAL_SYNTAX}|[{{}}#|]")
_HEAD = re.compile(r"\{\s*+([\w.]++)\s*+,\s*+([^\W\d]\w*+)\s*+(?:,|(?=\}))")
_PLAIN_ARGUMENT = re.compile(r"\{\{[^{}]*+\}\}|\{[^{}]*+\}")
_STYLE = re.compile(r"([^{}]*+)\}")
_OFFSET = re.compile(r"\s*+offset\s*+:\s*+([0-9]{1,9})")
_SELECTOR = re.compile(r"\s*+(=[0-9.]++|[\w-]++)\s*+\{")
_LIMIT = re.compile(r"\s*+(-?(?:[0-9]{1,18}(?:\.[0-9]{1,18})?|∞))\s*+([#<≤])")
_END = re.compile(r"\s*+\}")
_NEXT_WORD = re.compile(r"\s*+(\S{0,30})")


def parse_icu(text: str) -> Message:
    """Finds choices, typed arguments and `#`. Plain arguments such as {name} are left to the caller."""
    message = Message.plain(text)
    try:
        _Parser(message).read_branch(message.body, None, None, 0)
    except MessageSyntaxError as error:
        message.error, message.body.choices = error, []
    return message


class _Parser:
    def __init__(self, message: Message) -> None:
        self.message, self.text = message, message.text

    def read_branch(self, branch: Branch, owner: Choice | None, plural: Choice | None, depth: int) -> None:
        """Reads from the branch's start and sets its end. `plural` is the choice whose number `#` prints here."""
        position = branch.start
        while special := _SPECIAL.search(self.text, position):
            sign, position = special[0], special.end()
            if sign == "{":
                position = self._read_argument(special.start(), branch, plural, depth)
            elif sign == "#" and plural:
                self.message.placeholders.append(Placeholder("braces", plural.number_key, *special.span()))
            elif owner and (sign == "}" or (sign == "|" and owner.kind == "ranges")):
                branch.end = special.start()
                return
            elif sign == "}":
                raise MessageSyntaxError("has a } that closes nothing", *special.span())
        if owner:
            raise _unclosed(owner.start)

    def _read_argument(self, start: int, branch: Branch, plural: Choice | None, depth: int) -> int:
        """Reads what starts with the { at `start`, and returns its end."""
        head = _HEAD.match(self.text, start)
        if not head:
            if plain := _PLAIN_ARGUMENT.match(self.text, start):
                return plain.end()
            raise _unclosed(start)
        name, kind = head.groups()
        if kind not in (*_BRANCHING_TYPES, "choice"):
            style = _STYLE.match(self.text, head.end())
            if not style:
                raise MessageSyntaxError(f"has “{kind}” in the place of plural or select", *head.span(2))
            key = _typed_key(name, kind, style[1].strip())
            self.message.placeholders.append(Placeholder("braces", key, start, style.end()))
            return style.end()
        if depth >= DEEPEST_NESTING:
            raise MessageSyntaxError(f"nests more than {DEEPEST_NESTING} choices", *head.span())
        choice = Choice(cast("ChoiceKind", "ranges" if kind == "choice" else kind), f"{{{name}}}", start, start)
        branch.choices.append(choice)
        self.message.syntax.append(head.span())
        read = self._read_ranges if kind == "choice" else self._read_branches
        choice.end = read(choice, head.end(), plural, depth + 1)
        return choice.end

    def _read_branches(self, choice: Choice, position: int, plural: Choice | None, depth: int) -> int:
        """Reads "offset:1 one {...} other {...}}"."""
        if choice.kind != "select":
            plural = choice
            if offset := _OFFSET.match(self.text, position):
                self.message.syntax.append(offset.span())
                choice.offset, position = int(offset[1]), offset.end()
        while selector := _SELECTOR.match(self.text, position):
            if selector[1] in choice.branches:
                raise MessageSyntaxError(f"has the branch {selector[1]} twice", *selector.span(1))
            branch = choice.branches[selector[1]] = Branch(selector.end(), 0, selector[1], selector.span(1))
            self.message.syntax.append(selector.span())
            self.read_branch(branch, choice, plural, depth)
            position = branch.end + 1
            self.message.syntax.append((branch.end, position))
        end = _END.match(self.text, position)
        if not end or not choice.branches:
            raise self._unexpected(position, "a branch such as other {…}", choice)
        self.message.syntax.append(end.span())
        return end.end()

    def _read_ranges(self, choice: Choice, position: int, plural: Choice | None, depth: int) -> int:
        """Reads "0#none|1#one|1<{0}}". A range of one whole number gets the selector "=1", and the last is `other`."""
        ranges: list[tuple[float, Branch]] = []
        while not ranges or self.text[position - 1] == "|":
            limit = _LIMIT.match(self.text, position)
            if not limit:
                raise self._unexpected(position, "a limit such as 1#", choice)
            lowest = float(limit[1].replace("∞", "inf"))
            lowest = math.nextafter(lowest, math.inf) if limit[2] == "<" else lowest
            if ranges and lowest <= ranges[-1][0]:
                raise MessageSyntaxError("has limits that do not ascend", limit.start(1), limit.end())
            branch = Branch(limit.end(), 0, limit[1] + limit[2], (limit.start(1), limit.end()))
            self.message.syntax.append(limit.span())
            self.read_branch(branch, choice, plural, depth)
            position = branch.end + 1
            self.message.syntax.append((branch.end, position))
            ranges.append((lowest, branch))
        for (lowest, branch), (following, _) in zip(ranges, [*ranges[1:], (math.inf, None)], strict=True):
            if math.isfinite(following - lowest) and math.ceil(following) - math.ceil(lowest) == 1:
                branch.selector = f"={math.ceil(lowest)}"
            choice.branches[branch.selector] = branch
        choice.default = ranges[-1][1].selector
        return position

    def _unexpected(self, position: int, expected: str, choice: Choice) -> MessageSyntaxError:
        word = _NEXT_WORD.match(self.text, position)
        if not word or not word[1]:
            return _unclosed(choice.start)
        return MessageSyntaxError(f"has “{word[1]}” in the place of {expected}", *word.span(1))


def _unclosed(start: int) -> MessageSyntaxError:
    return MessageSyntaxError("has a { that is never closed", start, start + 1)


_DATE_STYLE = re.compile(r"|short|medium|long|full|::.*|.*(?:yy|MM|dd|EE|HH|hh|mm).*|[yMdEHhmsa\W]+", re.DOTALL)
_NUMBER_STYLE = re.compile(r"|integer|::.*|.*[#0].*", re.DOTALL)


def _typed_key(name: str, kind: str, style: str) -> str:
    """What the argument prints. A translator may choose another pattern for a number or date, but not a percentage."""
    if kind == "number":
        if style == "percent" or "%" in style or style.startswith("::percent"):
            return f"{{{name}, percent}}"
        if style == "currency" or "¤" in style or style.startswith("::currency"):
            return f"{{{name}, currency{''.join(re.findall('/[A-Z]{3}', style))}}}"
        if _NUMBER_STYLE.fullmatch(style):
            return f"{{{name}}}"
    if kind in ("date", "time") and _DATE_STYLE.fullmatch(style):
        return f"{{{name}, {kind}}}"
    return f"{{{name}, {kind}, {style}}}"


_JAVA_QUOTE = re.compile(rf"''|{_LITERAL_SYNTAX}|('(?:[^']++|'')*+'?)")
_ICU_QUOTE = re.compile(rf"''|{_LITERAL_SYNTAX}|('[{{}}#](?:[^']++|'')*+'?)")


def quoted_stretches(text: str, is_java: bool) -> Iterator[Span]:
    """What apostrophes turn into plain text, other than a lone brace. Java's always quote, and ICU's before syntax."""
    return (quote.span() for quote in (_JAVA_QUOTE if is_java else _ICU_QUOTE).finditer(text) if quote[1])
