"""An entry of the list of recurring errors."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from enum import IntEnum, auto
from typing import NamedTuple

from reportgen.text.names import opens_a_sentence

RECURRING = "recurring"  # the list's name among the methods
# In fewer segments, an error does not recur.
FEWEST_SEGMENTS = 3

Span = tuple[int, int]  # code points, the end exclusive


class Evidence(IntEnum):
    """Why an entry is taken for an error, in the order of the list."""

    PEOPLE = auto()
    CHECK = auto()
    JUDGE = auto()
    GLOSSARY = auto()
    HINT = auto()  # hints and suspected words are mixed, by weight
    SUSPICION = auto()


class Occurrence(NamedTuple):
    segment: int  # from 0
    hyp: Span
    ref: Span | None = None
    src: Span | None = None


@dataclass(frozen=True, kw_only=True)
class RecurringError:
    key: tuple[str, ...]  # the same for every system that makes this error
    forms: list[str]  # as written, the commonest first
    expected: str  # blank where it is not known
    source: str = ""  # likewise
    occurrences: list[Occurrence]  # in reading order
    evidence: Evidence
    found_by: str = ""  # the label of the check or judge
    weight: float = 1.0  # from 0 to 1; below 1 only for hints and suspicion
    classes: Sequence[str] = ()  # Hjerson's, of its words, the commonest first

    @property
    def wrote(self) -> str:
        return self.forms[0]

    @property
    def segments(self) -> list[int]:
        return list(dict.fromkeys(each.segment for each in self.occurrences))


class Recurring(NamedTuple):
    """What one system does again and again."""

    errors: list[RecurringError]  # the best evidence first
    wording: list[RecurringError]  # substitutions that are probably harmless, the commonest first


def usual_forms(quotes: Sequence[tuple[str, Span]]) -> list[str]:
    """The distinct wordings of some stretches of text, the commonest first.

    A capital at the start of a sentence says nothing of the word, so the case is that of other places if there are any.
    """
    forms = [" ".join(text[start:end].split()) for text, (start, end) in quotes]
    within = [form for form, (text, span) in zip(forms, quotes, strict=True) if not opens_a_sentence(text, span[0])]
    cased: dict[str, str] = {}
    for form, _ in [*Counter(within).most_common(), *Counter(forms).most_common()]:
        cased.setdefault(form.lower(), form)
    return [cased[form] for form, _ in Counter(map(str.lower, forms)).most_common()]
