"""Streams a paraphrase table in TERp's, Meteor's or PPDB's format, keeping the entries that a run may use."""

import math
import re
import unicodedata
from collections.abc import Callable, Iterable, Iterator
from itertools import chain, islice

from reportgen.exceptions import InputError
from reportgen.inputs.files import stream_lines
from reportgen.options.declaration import FilePath
from reportgen.run.model import Run
from reportgen.wording import caseless

# (reference side, output side, probability)
Entry = tuple[str, str, float]
Wanted = Callable[[str], bool]
_Lines = Iterable[tuple[int, str]]

_TERP_LINE = re.compile(r"\s*(\S+)\s+(?:(\S+)\s+)?<p>(.*?)</p>\s*<p>(.*?)</p>\s*")
_PPDB_COST = re.compile(r"(?:^|\s)p\(e\|f\)=(\S+)")

# Characters in the n-grams of `PhraseFilter`.
# Long enough that chance rarely passes a phrase, short enough that a large test set has few distinct ones.
_WINDOW = 6


class _BadLineError(Exception):
    """Holds a line number and what was expected there."""


def paraphrases_for(path: str, run: Run) -> list[Entry]:
    """The entries that may apply to this run: about one in a hundred, of a table of millions."""
    in_references = PhraseFilter(chain.from_iterable(run.references or run.post_edits.values()))
    in_outputs = PhraseFilter(chain.from_iterable(run.systems.values()))
    return [
        (reference_side, output_side, probability)
        for reference_side, output_side, probability in read_paraphrases(path, in_references.may_have)
        if in_outputs.may_have_each_word(output_side)
    ]


def read_paraphrases(path: FilePath, wanted: Wanted) -> Iterator[Entry]:
    """Yields the entries whose reference side passes the test `wanted`."""
    lines = ((number, line) for number, line in enumerate(stream_lines(path), 1) if line and not line.isspace())
    head = list(islice(lines, 1))
    if not head:
        raise InputError(f"{path} is empty. Give --paraphrases a table in TERp's, Meteor's or PPDB's format.")
    reader = _terp_entries if "<p>" in head[0][1] else _piped_entries if "|||" in head[0][1] else _meteor_entries
    try:
        yield from reader(chain(head, lines), wanted)
    except _BadLineError as error:
        number, expected = error.args
        raise InputError(f"{path}, line {number}: expected {expected}. Mend or remove the entry.") from None


def _probability(text: str, number: int) -> float:
    try:
        value = float(text)
    except ValueError:
        value = math.nan
    if not 0 <= value < math.inf:
        raise _BadLineError(number, "a probability from 0 to 1")
    # Sums over pivots can pass 1, as some do in Meteor's own English table.
    return min(value, 1.0)


def _terp_entries(lines: _Lines, wanted: Wanted) -> Iterator[Entry]:
    for number, line in lines:
        match = _TERP_LINE.fullmatch(line)
        if not match:
            raise _BadLineError(number, "'0.15 <p>reference words</p> <p>output words</p>'")
        forward, backward, first, second = match.groups()
        if wanted(first):
            yield first, second, _probability(forward, number)
        if backward and wanted(second):
            yield second, first, _probability(backward, number)


def _meteor_entries(lines: _Lines, wanted: Wanted) -> Iterator[Entry]:
    """Meteor's format: a probability and two phrases on three lines, valid in both directions."""
    rest = iter(lines)
    for number, text in rest:
        probability = _probability(text, number)
        first, second = next(rest, (0, ""))[1], next(rest, (0, ""))[1]
        if not second:
            raise _BadLineError(number, "a probability and then two lines of phrases")
        if wanted(first):
            yield first, second, probability
        if wanted(second):
            yield second, first, probability


def _piped_entries(lines: _Lines, wanted: Wanted) -> Iterator[Entry]:
    """PPDB's format, whose features are negative natural logarithms, or Meteor's 'p ||| phrase ||| phrase'."""
    for number, line in lines:
        fields = line.split("|||", 4)
        if len(fields) == 3:
            yield from _meteor_entries([(number, field.strip()) for field in fields], wanted)
        elif len(fields) < 4:
            raise _BadLineError(number, "'[LHS] ||| phrase ||| paraphrase ||| features'")
        elif wanted(fields[1].strip()):
            cost = _PPDB_COST.search(fields[3])
            try:
                yield fields[1].strip(), fields[2].strip(), math.exp(-max(float(cost[1] if cost else ""), 0))
            except ValueError:
                raise _BadLineError(number, "a number as the feature p(e|f)") from None


class PhraseFilter:
    """Tests whether a phrase may occur in some texts, ignoring case and spacing. It has no false negatives."""

    def __init__(self, texts: Iterable[str]) -> None:
        joined = "\n".join(map(_without_spaces, set(texts)))
        windows = {joined[start : start + _WINDOW] for start in range(len(joined))}
        self._known = set(windows)
        for length in range(_WINDOW - 1, 0, -1):
            windows = {window[:length] for window in windows}
            self._known |= windows

    def may_have(self, phrase: str) -> bool:
        squeezed = _without_spaces(phrase if phrase.isascii() else unicodedata.normalize("NFC", phrase))
        if squeezed[-_WINDOW:] not in self._known:
            return False
        return all(squeezed[start : start + _WINDOW] in self._known for start in range(0, len(squeezed), _WINDOW))

    def may_have_each_word(self, phrase: str) -> bool:
        return all(map(self.may_have, phrase.split()))


def _without_spaces(text: str) -> str:
    return "".join(caseless(text).split())
