"""Gives each of a judge's errors its place in the texts, and counts those that have none."""

from collections import Counter
from collections.abc import Mapping, Sequence

from reportgen.inputs.bundle import Bundle, Text
from reportgen.inputs.judgements.claims import Claim
from reportgen.inputs.judgements.quotes import Place, is_same_text, places_of
from reportgen.run.judgements import JudgeError, Side
from reportgen.wording import counted


class Placer:
    """For the errors of one file."""

    def __init__(self, run: Bundle, judge: str) -> None:
        self._run, self._judge = run, judge
        self._total = self._unplaced = self._outdated = 0
        self._guessed: Counter[object] = Counter()  # by output and the places of a quote

    def add(self, system: Text, segment: int, claims: Sequence[Claim], judged_text: str | None) -> None:
        """`judged_text` is the output as the judge saw it, where the file tells."""
        texts = self._texts(system, segment)
        if self._judge not in system.errors:
            system.errors[self._judge] = [None] * self._run.count
        if judged_text is not None and not is_same_text(judged_text, texts["hyp"]):
            self._outdated += len(claims)
            return
        errors = list(system.errors[self._judge][segment] or ())
        for claim in claims:
            errors.append(self._placed(claim, texts, errors, (system.name, segment)))
        system.errors[self._judge][segment] = tuple(errors)
        self._total += len(claims)

    def notes(self) -> list[str]:
        of_judge = f"of the {counted(self._total, 'error')} from the judge '{self._judge}'"
        notes = [
            self._unplaced
            and f"Could not place {self._unplaced:,} {of_judge}: they quote no words, or none that are in the text. "
            "They count for the whole output.",
            self._guessed.total()
            and f"For {self._guessed.total():,} {of_judge}, the quoted words occur more than once. "
            "The first place is marked.",
            self._outdated
            and f"Left out {counted(self._outdated, 'error')} that the judge '{self._judge}' found in other texts than "
            "these outputs. Judge them again.",
        ]
        return [note for note in notes if note]

    def _texts(self, system: Text, segment: int) -> dict[Side, str]:
        # Among several references, the report shows whichever is closest to the output.
        reference = self._run.references[0] if len(self._run.references) == 1 else None
        sides: dict[Side, Text | None] = {"hyp": system, "src": self._run.source, "ref": reference}
        return {side: (text and text.lines[segment]) or "" for side, text in sides.items()}

    def _placed(
        self, claim: Claim, texts: Mapping[Side, str], earlier: Sequence[JudgeError], output: object
    ) -> JudgeError:
        error = JudgeError(category=claim.category, severity=claim.severity, explanation=claim.explanation)
        if place := _given_place(claim, texts[claim.side]):
            return error._replace(side=claim.side, start=place[0], end=place[1])
        for side in _sides_to_search(claim):
            if places := places_of(claim.quote, texts[side]):
                taken = {(each.start, each.end) for each in earlier if each.side == side}
                start, end = _named_place(claim, places) or self._next_place(places, taken, (output, side, *places))
                return error._replace(side=side, start=start, end=end)
        self._unplaced += 1
        return error._replace(unplaced_quote=claim.quote)

    def _next_place(self, places: list[Place], taken: set[Place], key: object) -> Place:
        """Words that are quoted twice, and occur twice, get both places, and then neither is a guess."""
        free = [place for place in places if place not in taken]
        self._guessed[key] = self._guessed[key] + 1 if len(free) > 1 else 0
        return (free or places)[0]


def _named_place(claim: Claim, places: list[Place]) -> Place | None:
    if claim.occurrence is not None and 1 <= claim.occurrence <= len(places):
        return places[claim.occurrence - 1]
    if (start := claim.start) is not None and start >= 0:  # a language model's offsets are only roughly right
        return min(places, key=lambda place: abs(place[0] - start))
    return None


def _given_place(claim: Claim, text: str) -> Place | None:
    if claim.start is None or claim.end is None or not 0 <= claim.start < claim.end <= len(text):
        return None
    return (claim.start, claim.end) if claim.quote in ("", text[claim.start : claim.end]) else None


def _sides_to_search(claim: Claim) -> tuple[Side, ...]:
    """What was left out is quoted from the source or the reference."""
    orders: dict[Side, tuple[Side, ...]] = {
        "hyp": ("hyp", "src"),
        "src": ("src", "hyp", "ref"),
        "ref": ("ref", "src", "hyp"),
    }
    return orders[claim.side]
