"""Whether two systems differ much in addressing the reader formally or informally."""

from typing import NamedTuple

from reportgen.checks.findings import Problem
from reportgen.checks.running import CheckResults
from reportgen.compute.axes import PerSystemAndSegment
from reportgen.labels.words import WordLabels
from reportgen.stats.reading_order import clearest
from reportgen.stats.standings import FeaturedPair

ADDRESS_CHECKS = ("formal", "informal")

# One system must differ from the reference in so many more segments than the other, and in so many times as many.
_FEWEST_FURTHER_SEGMENTS, _TIMES_AS_MANY = 8, 1.75


class AddressShift(NamedTuple):
    check: str  # formal or informal
    system: int  # the one that does it more often
    other: int
    segment: int  # one that shows it
    example: Problem


def shift_size(flags: PerSystemAndSegment, system: int, other: int) -> int:
    """In how many more segments the system is flagged than the other. 0 unless that is a large shift."""
    more, fewer = int(flags[system].sum()), int(flags[other].sum())
    return more - fewer if more >= max(_TIMES_AS_MANY * fewer, fewer + _FEWEST_FURTHER_SEGMENTS) else 0


def find_address_shift(checks: CheckResults, words: WordLabels, pair: FeaturedPair) -> AddressShift | None:
    """Between the featured pair if there is one there, and else between the two systems that differ most."""
    counts = {name: flags.sum(axis=1) for name, flags in checks.worth_a_look.items() if name in ADDRESS_CHECKS}

    def gap(candidate: tuple[str, int, int]) -> int:
        check, system, other = candidate
        return shift_size(checks.worth_a_look[check], system, other)

    featured = [(check, *order) for check in counts for order in (pair, (pair.rival, pair.leader))]
    extreme = [(check, int(own.argmax()), int(own.argmin())) for check, own in counts.items()]
    for candidates in (featured, extreme):
        if candidates and gap(largest := max(candidates, key=gap)):
            check, system, other = largest
            flags = checks.worth_a_look[check]
            segment = clearest((flags[system] & ~flags[other]).nonzero()[0].tolist(), system, words)
            output = words.corpus.texts.output_of[system, segment]
            example = next(problem for problem in checks.problems[check] if problem.output == output)
            return AddressShift(check, system, other, segment, example)
    return None
