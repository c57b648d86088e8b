"""Locates a judge's errors in the texts. A language model seldom quotes the words exactly."""

import re
import unicodedata
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from functools import cache

from reportgen.inputs.bundle import Bundle, Text
from reportgen.inputs.companions.claims import Claim
from reportgen.run.judgements import JudgeError, Side
from reportgen.wording import caseless, counted

# Start and end, in code points.
Place = tuple[int, int]

# The side that a claim names -> the texts to search. An omission is quoted from the source or the reference.
_SEARCH_ORDER: dict[Side, tuple[Side, ...]] = {
    "hyp": ("hyp", "src"),
    "src": ("src", "hyp", "ref"),
    "ref": ("ref", "src", "hyp"),
}
_QUOTATION_MARKS = "\"'`´‘’‚‛“”„‟«»‹›「」『』"
_ALIKE = str.maketrans(dict.fromkeys(_QUOTATION_MARKS, "'") | dict.fromkeys("‐‑‒–—−", "-"))
_WRAPPING = f"{_QUOTATION_MARKS}*[]….,。 "
_ELLIPSIS = re.compile(r"\s*\[?(?:\.\.\.|…)\]?\s*")
_SUBWORD_MARK = re.compile("@@(?= )|▁")
# A shorter quote is found inside other words by chance, as 'the' is in 'other'.
_SHORTEST_PART_OF_A_WORD = 4
# These scripts put no space between words, and Korean none before its particles.
_UNSPACED = ("CJK", "HIRAGANA", "KATAKANA", "HANGUL", "THAI", "LAO", "KHMER", "MYANMAR", "TIBETAN")


class Placer:
    """Locates one judge's errors in the texts, adds them to the run, and counts those that it cannot locate."""

    def __init__(self, run: Bundle, judge: str) -> None:
        self._run, self._judge = run, judge
        self._total = self._unplaced = 0
        self._outdated: Counter[tuple[str, int]] = Counter()  # output -> its errors
        self._guessed: Counter[object] = Counter()  # (output, a quote's places) -> errors placed by a guess

    def expect(self, system: Text) -> None:
        """Makes the judge one of this system's, even if none of its outputs turns out to be judged."""
        if self._judge not in system.errors:
            system.errors[self._judge] = [None] * self._run.count

    def is_outdated(self, system: Text, segment: int, claims: Sequence[Claim], judged_text: str | None) -> bool:
        """True, and counted for a warning, if the output that the judge saw differs from the run's."""
        if judged_text is None or _is_same_text(judged_text, system.lines[segment] or ""):
            return False
        self.expect(system)
        self._outdated[system.name, segment] += len(claims)
        return True

    def add(self, system: Text, segment: int, claims: Sequence[Claim]) -> None:
        """Adds the errors of one output."""
        self.expect(system)
        texts = self._texts(system, segment)
        errors = list(system.errors[self._judge][segment] or ())
        for claim in claims:
            errors.append(self._placed(claim, texts, errors, (system.name, segment)))
        system.errors[self._judge][segment] = tuple(errors)
        self._total += len(claims)

    def notes(self) -> Iterator[str]:
        """Warnings about errors that were not found, were ambiguous, or are about other texts."""
        of_judge = f"of the {counted(self._total, 'error')} from the judge '{self._judge}'"
        if self._unplaced:
            yield (
                f"Could not place {self._unplaced:,} {of_judge}: they quote no words, or none that are in the text. "
                "They count for the whole output."
            )
        if guessed := self._guessed.total():
            yield f"For {guessed:,} {of_judge}, the quoted words occur more than once. The first place is marked."
        if self._outdated:
            yield (
                f"The judge '{self._judge}' saw another text of {counted(len(self._outdated), 'output')}. "
                f"Left out {counted(self._outdated.total(), 'error')} that it found there. Judge them again."
            )

    def _texts(self, system: Text, segment: int) -> dict[Side, str]:
        # With several references none is searched, since the report shows whichever is closest to the output.
        reference = self._run.references[0] if len(self._run.references) == 1 else None
        sides: dict[Side, Text | None] = {"hyp": system, "src": self._run.source, "ref": reference}
        return {side: (text and text.lines[segment]) or "" for side, text in sides.items()}

    def _placed(
        self, claim: Claim, texts: Mapping[Side, str], earlier: Sequence[JudgeError], output: object
    ) -> JudgeError:
        error = JudgeError(category=claim.category, severity=claim.severity, explanation=claim.explanation)
        if place := _given_place(claim, texts[claim.side]):
            return error._replace(side=claim.side, start=place[0], end=place[1])
        for side in _SEARCH_ORDER[claim.side]:
            if places := places_of(claim.quote, texts[side]):
                taken = {(each.start, each.end) for each in earlier if each.side == side}
                start, end = _named_place(claim, places) or self._next_place(places, taken, (output, side, *places))
                return error._replace(side=side, start=start, end=end)
        self._unplaced += 1
        return error._replace(unplaced_quote=claim.quote)

    def _next_place(self, places: list[Place], taken: set[Place], key: object) -> Place:
        """The first place that no earlier error has. It counts as a guess while other places are free."""
        free = [place for place in places if place not in taken]
        self._guessed[key] = self._guessed[key] + 1 if len(free) > 1 else 0
        return (free or places)[0]


def _named_place(claim: Claim, places: list[Place]) -> Place | None:
    """The place that the claim's occurrence number or approximate start offset picks, if it has either."""
    if claim.occurrence is not None and 1 <= claim.occurrence <= len(places):
        return places[claim.occurrence - 1]
    if (start := claim.start) is not None and start >= 0:  # a language model's offsets are only roughly right
        return min(places, key=lambda place: abs(place[0] - start))
    return None


def _given_place(claim: Claim, text: str) -> Place | None:
    """The claim's own offsets, if they lie within the text and agree with its quote."""
    if claim.start is None or claim.end is None or not 0 <= claim.start < claim.end <= len(text):
        return None
    return (claim.start, claim.end) if claim.quote in ("", text[claim.start : claim.end]) else None


def places_of(quote: str, text: str) -> list[Place]:
    """The best matches of a quote in a text: whole words before parts of words, exact copies before loose ones."""
    bare = quote.strip(_WRAPPING)
    attempts = [
        (wanted, places)
        for wanted in filter(None, dict.fromkeys([quote.strip(), bare]))
        for places in (_exact(wanted, text), _loose(wanted, text))
    ]
    for _, places in attempts:
        if whole := [place for place in places if not any(_is_inside_word(text, edge) for edge in place)]:
            return whole
    for wanted, places in attempts:
        if places and len(wanted) >= _SHORTEST_PART_OF_A_WORD:
            return places
    return list(_places_around_ellipsis(bare, text))


def _is_same_text(one: str, other: str) -> bool:
    """True if two texts differ only in case, spacing and the kind of quotation mark or dash."""
    return one == other or "".join(map(_folded, one)) == "".join(map(_folded, other))


def _exact(wanted: str, text: str) -> list[Place]:
    return [match.span() for match in re.finditer(re.escape(wanted), text)]


def _loose(wanted: str, text: str) -> list[Place]:
    """The matches of `wanted`, ignoring case, spacing, subword marks and the kind of quotation mark or dash."""
    pieces = list(map(_folded, _SUBWORD_MARK.sub(lambda mark: " " * len(mark[0]), text)))
    origins = [index for index, piece in enumerate(pieces) for _ in piece]
    folded = "".join(map(_folded, wanted))
    return [(origins[start], origins[end - 1] + 1) for start, end in _exact(folded, "".join(pieces))] if folded else []


@cache
def _folded(character: str) -> str:
    if character.isspace() or unicodedata.category(character) == "Cf":
        return ""
    return caseless(unicodedata.normalize("NFKD", character.translate(_ALIKE)))


def _is_inside_word(text: str, edge: int) -> bool:
    return 0 < edge < len(text) and all(map(_is_part_of_spaced_word, text[edge - 1 : edge + 1]))


def _is_part_of_spaced_word(character: str) -> bool:
    return unicodedata.category(character)[0] in "LMN" and not unicodedata.name(character, "").startswith(_UNSPACED)


def _places_around_ellipsis(quote: str, text: str) -> Iterator[Place]:
    """For a quote like 'the first ... last words': from each first part to the nearest last part after it."""
    first, *rest = _ELLIPSIS.split(quote)
    if rest:
        closings = iter(places_of(rest[-1], text))
        for start, after in places_of(first, text):
            if closing := next((place for place in closings if place[0] >= after), None):
                yield start, closing[1]
