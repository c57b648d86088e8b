"""A parsed message: text and placeholders, with choices between branches. Offsets count in the message's text."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal, NamedTuple

Span = tuple[int, int]
# `ranges` is Java's ChoiceFormat.
ChoiceKind = Literal["plural", "selectordinal", "select", "ranges"]

# Real messages nest two or three choices. The limit keeps every walk of the tree within the stack.
DEEPEST_NESTING = 20


class Placeholder(NamedTuple):
    style: str
    key: str  # one spelling for all that mean the same
    start: int
    end: int
    is_doubtful: bool = False  # it may as well be prose, as in "50 %ig"


class MessageSyntaxError(Exception):
    """Why a program would refuse the message, as a check's reason, and where."""

    def __init__(self, reason: str, start: int, end: int) -> None:
        super().__init__(reason, start, end)
        self.reason, self.start, self.end = reason, start, end


@dataclass
class Branch:
    """One wording of a choice, or the whole message."""

    start: int
    end: int
    selector: str = ""  # "one", "male", or "=1" for an exact number
    selector_span: Span = (0, 0)
    choices: list["Choice"] = field(default_factory=list)
    placeholders: list[Placeholder] = field(default_factory=list)  # without those in its choices

    @property
    def stretches(self) -> list[Span]:
        """Its own text: what lies before, between and after its choices."""
        edges = [self.start, *(edge for choice in self.choices for edge in (choice.start, choice.end)), self.end]
        return list(zip(edges[::2], edges[1::2], strict=True))


@dataclass
class Choice:
    """An argument whose value picks one of several branches."""

    kind: ChoiceKind
    argument: str  # as the key of the placeholder that prints it
    start: int
    end: int
    branches: dict[str, Branch] = field(default_factory=dict)  # by selector
    default: str = "other"
    offset: int = 0  # ICU's `#` prints the argument minus this

    @property
    def number_key(self) -> str:
        """The key of `#`."""
        return f"{self.argument}-{self.offset}" if self.offset else self.argument

    def branch_for(self, *selectors: str) -> Branch:
        """The branch of the first of these selectors that it has, or else the default, or else the last."""
        known = (self.branches[each] for each in (*selectors, self.default) if each in self.branches)
        return next(known, None) or next(reversed(self.branches.values()))


@dataclass
class Message:
    text: str
    body: Branch
    placeholders: list[Placeholder] = field(default_factory=list)  # of all branches, in order
    syntax: list[Span] = field(default_factory=list)  # the keywords, selectors and brackets of its choices
    error: MessageSyntaxError | None = None  # with one, `body` has no choices

    @classmethod
    def plain(cls, text: str) -> "Message":
        return cls(text, Branch(0, len(text)))

    @cached_property
    def choices(self) -> list[Choice]:
        """Nested ones too."""
        return [choice for branch in branches_within(self.body) for choice in branch.choices]


def branches_within(branch: Branch) -> Iterator[Branch]:
    """The branch itself, and all those nested in it."""
    yield branch
    for choice in branch.choices:
        for inner in choice.branches.values():
            yield from branches_within(inner)


def branches_shown(branch: Branch, pick: Callable[[Choice], Branch] = Choice.branch_for) -> Iterator[Branch]:
    """The branch itself, and those that a program would show of it when it picks so."""
    yield branch
    for choice in branch.choices:
        yield from branches_shown(pick(choice), pick)
