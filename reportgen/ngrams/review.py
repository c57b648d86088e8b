"""The review sheet of Akabe et al.: blind examples of each method's top n-grams, and what people made of them."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from reportgen.ngrams.lists import METHODS, SystemNgrams
from reportgen.resources.review_sheet import ANSWERS, NO_ERROR, Mark

REVIEWED_METHODS = (*METHODS, "random")
CUT_OFFS = (10, 20, 30)


class Item(NamedTuple):
    segment: int  # from 1
    start: int
    end: int
    ranks: dict[str, int]


@dataclass(frozen=True)
class ReviewResult:
    system: str
    method: str
    answers: Counter[str]
    precision: list[float]  # among the reviewed n-grams of the top k, for each of CUT_OFFS; NaN if there is none

    @property
    def type_shares(self) -> dict[str, float]:
        """Each type's share of the real errors; NaN if there was none."""
        errors = self.answers.total() - self.answers[NO_ERROR]
        return {name: self.answers[name] / errors if errors else np.nan for name in ANSWERS if name != NO_ERROR}


def review_sheet(ngrams: SystemNgrams, seed: int) -> list[Item]:
    """One random occurrence of each n-gram, shuffled. An n-gram that several methods list is asked about once."""
    random = np.random.default_rng(seed)
    places: dict[int, tuple[int, int, int]] = {}
    ranks: dict[tuple[int, int, int], dict[str, int]] = {}
    for method in REVIEWED_METHODS:
        for rank, entry in enumerate(ngrams.lists.get((method, "over"), ngrams.random), 1):
            (drawn,) = random.choice(len(entry.occurrences), 1)
            place = places.setdefault(entry.key, tuple(entry.occurrences[drawn].tolist()))
            ranks.setdefault(place, {}).setdefault(method, rank)
    items = [Item(*place, by_method) for place, by_method in ranks.items()]
    return [items[index] for index in random.permutation(len(items))]


def summarize_review(marks: Sequence[Mark], systems: Iterable[str]) -> list[ReviewResult]:
    results = []
    for system in systems:
        for method in REVIEWED_METHODS:
            own = [mark for mark in marks if mark.system == system and method in mark.ranks]
            if own:
                precision = [_precision([mark for mark in own if mark.ranks[method] <= top]) for top in CUT_OFFS]
                results.append(ReviewResult(system, method, Counter(mark.answer for mark in own), precision))
    return results


def _precision(marks: Sequence[Mark]) -> float:
    return sum(mark.answer != NO_ERROR for mark in marks) / len(marks) if marks else np.nan
