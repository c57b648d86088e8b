"""The review sheet of Akabe et al.: blind examples of each method's top n-grams, and what people made of them."""

import hashlib
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from reportgen.faults import InputError
from reportgen.ngrams.findings import METHODS, SystemNgrams
from reportgen.options import FilePath
from reportgen.read.review import NO_ERROR, read_review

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


def fingerprint(lines: Sequence[str]) -> str:
    """The SHA-256 of the text as a UTF-8 file, with a line feed after each segment."""
    return hashlib.sha256("".join(f"{line}\n" for line in lines).encode()).hexdigest()


def review_sheet(ngrams: SystemNgrams, seed: int) -> list[Item]:
    """One random occurrence of each n-gram, shuffled. An n-gram that several methods list is asked about once."""
    random = np.random.default_rng(seed)
    places: dict[int, tuple[int, int, int]] = {}
    ranks: dict[tuple[int, int, int], dict[str, int]] = {}
    for method in REVIEWED_METHODS:
        for rank, entry in enumerate(ngrams.lists.get((method, "over"), ngrams.random), 1):
            place = places.setdefault(entry.key, tuple(random.choice(entry.occurrences).tolist()))
            ranks.setdefault(place, {}).setdefault(method, rank)
    items = [Item(*place, by_method) for place, by_method in ranks.items()]
    return [items[index] for index in random.permutation(len(items))]


def summarize_review(path: FilePath, systems: Mapping[str, Sequence[str]]) -> tuple[list[ReviewResult], list[str]]:
    """Marks find their system by its output, so a sheet filled in under --anonymize works with the real names."""
    marks = read_review(path)
    prints = {name: fingerprint(lines) for name, lines in systems.items()}
    by_print = {value: name for name, value in prints.items()}
    owners = [
        mark.system if prints.get(mark.system) == mark.fingerprint else by_print.get(mark.fingerprint) for mark in marks
    ]
    if not any(owners):
        raise InputError(f"{path} has no marks for these systems' outputs. Export it from a report of the same files.")
    results = []
    for system in systems:
        for method in REVIEWED_METHODS:
            own = [mark for mark, owner in zip(marks, owners, strict=True) if owner == system and method in mark.ranks]
            within = [[mark.answer != NO_ERROR for mark in own if mark.ranks[method] <= k] for k in CUT_OFFS]
            precision = [sum(errors) / len(errors) if errors else np.nan for errors in within]
            results += [ReviewResult(system, method, Counter(mark.answer for mark in own), precision)] if own else []
    strays = owners.count(None)
    return results, [
        f"{strays:,} of the review's marks are about other outputs than these, and were left out."
    ] if strays else []
