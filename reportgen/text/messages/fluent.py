"""The select expressions of Fluent, through Mozilla's parser."""

import re
from bisect import bisect_left
from typing import Any

from reportgen.run.messages import FORMS
from reportgen.text.messages.tree import DEEPEST_NESTING, Branch, Choice, Message, MessageSyntaxError

LOOKS_LIKE_FLUENT = re.compile(r"\{\s*+(?:[$-][\w.-]++|[A-Z]++\([^{}()]*+\))\s*+->(?=\s|\*?\[)")

_ENTRY_START = "message = "
_NEW_LINE = "\n "
_SPECIAL = re.compile(rf"(?P<select>{LOOKS_LIKE_FLUENT.pattern})|(?P<variant>\*?\[\s*+[\w.-]++\s*+\])|[{{}}\n]")
_VARIABLE = re.compile(r"\$[\w-]+")


def parse_fluent(text: str) -> Message:
    """Finds the choices of a message's value. Its placeables, such as { $name }, are left to the caller."""
    message = Message.plain(text)
    try:
        _Parser(message).read()
    except MessageSyntaxError as error:
        message.error, message.body.choices = error, []
        message.syntax = [special.span() for special in _SPECIAL.finditer(text) if special.lastgroup]
    return message


class _Parser:
    def __init__(self, message: Message) -> None:
        self.message, self.text = message, message.text
        self._added: list[int] = []  # where the entry has characters that the text lacks

    def read(self) -> None:
        from fluent.syntax import FluentParser, ast

        entry = FluentParser().parse_entry(self._as_entry())
        if isinstance(entry, ast.Junk):
            fault: Any = entry.annotations[0]
            start = min(self._place(fault.span.start), len(self.text) - 1)
            raise MessageSyntaxError(f"is no valid Fluent: {fault.message}", start, start + 1)
        self._read_pattern(getattr(entry, "value", None), self.message.body)

    def _as_entry(self) -> str:
        """The text as an entry of a Fluent file: indented, and with the line breaks that a one-line text has lost."""
        is_flat = "\n" not in self.text
        insertions, selects = [(0, _ENTRY_START)], list[bool]()
        for special in _SPECIAL.finditer(self.text):
            if special[0] == "\n":
                insertions.append((special.end(), " "))
            elif special[0].startswith("{"):
                selects.append(bool(special["select"]))
                if len(selects) > DEEPEST_NESTING:
                    raise MessageSyntaxError(f"nests more than {DEEPEST_NESTING} choices", *special.span())
            elif selects and (selects.pop() if special[0] == "}" else selects[-1]) and is_flat:
                insertions.append((special.start(), _NEW_LINE))
        pieces, done = [], 0
        for place, addition in insertions:
            pieces += [self.text[done:place], addition]
            start, done = place + len(self._added), place
            self._added += range(start, start + len(addition))
        return "".join(pieces) + self.text[done:]

    def _place(self, in_entry: int) -> int:
        return in_entry - bisect_left(self._added, in_entry)

    def _span(self, node: Any) -> tuple[int, int]:
        return self._place(node.span.start), self._place(node.span.end)

    def _read_pattern(self, pattern: Any, branch: Branch) -> None:
        for element in pattern.elements if pattern else ():
            if hasattr(getattr(element, "expression", None), "variants"):
                branch.choices.append(self._choice(element))

    def _choice(self, placeable: Any) -> Choice:
        select = placeable.expression
        # A term's attribute or a function such as PLATFORM() is the translator's to use, and is no argument.
        variable = _VARIABLE.search(self.text, *self._span(select.selector))
        choice = Choice("select", f"{{{variable[0]}}}" if variable else "", *self._span(placeable))
        done = choice.start
        for variant in select.variants:
            selector = getattr(variant.key, "name", None) or f"={variant.key.value}"
            start, end = self._span(variant.value)
            end = start + len(self.text[start:end].rstrip())
            branch = choice.branches.setdefault(selector, Branch(start, end, selector, self._span(variant.key)))
            if branch.start == start:
                self._read_pattern(variant.value, branch)
                self.message.syntax.append((done, start))
                done = end
            choice.default = selector if variant.default else choice.default
        self.message.syntax.append((done, choice.end))
        if variable and all(each in FORMS or each.startswith("=") for each in choice.branches):
            choice.kind = "selectordinal" if "ordinal" in self.text[slice(*self._span(select.selector))] else "plural"
        return choice
