"""Finds the phrases that a text says again at once, in time that is in proportion to its length."""

from collections.abc import Hashable, Iterator, Sequence
from typing import NamedTuple

from reportgen.text.sentences import length_in_letters


class Echo(NamedTuple):
    """Places are those of words."""

    first: int
    end: int
    period: int  # the words from one copy's beginning to the next one's

    @property
    def times(self) -> int:
        """A last copy counts though it lacks one word: the "and" of "a bar and a bar"."""
        return (self.end - self.first + 1) // self.period

    @property
    def copied(self) -> int:
        """The words after the first copy."""
        return self.end - self.first - self.period

    @property
    def phrase_length(self) -> int:
        return min(self.period, self.copied)


def echoes_in(words: Sequence[Hashable]) -> Iterator[Echo]:
    """One word may stand between the copies. A single word counts from its third copy on."""
    last_place: dict[tuple[Hashable, Hashable], int] = {}
    matched_until = 0
    for place in range(len(words) - 1):
        pair = words[place], words[place + 1]
        if pair in last_place and place >= matched_until:
            period, end = place - last_place[pair], place
            while end < len(words) and words[end] == words[end - period]:
                end += 1
            first = place - period
            while first > 0 and place - first < 2 * period and words[first - 1] == words[first - 1 + period]:
                first -= 1
            if end - first >= 2 * period - 1:
                yield Echo(first, end, period)
            matched_until = end - 1
        last_place[pair] = place


def echoed_letters(words: Sequence[str]) -> float:
    """The length of the copies in the longest echo."""
    copies = (words[echo.first + echo.period : echo.end] for echo in echoes_in(words))
    return max((length_in_letters("".join(copy)) + len(copy) for copy in copies), default=0)
