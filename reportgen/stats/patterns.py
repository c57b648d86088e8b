"""The figures behind the overview's findings. A finding is None where there is nothing to say."""

from typing import NamedTuple

from reportgen.checks.findings import Problem
from reportgen.checks.running import CheckResults
from reportgen.compute.axes import PerSystemAndSegment
from reportgen.labels.hjerson import ERROR_CLASSES
from reportgen.labels.words import WordLabels
from reportgen.stats.reading_order import clearest
from reportgen.stats.standings import FeaturedPair, Standings
from reportgen.stats.word_rates import WordAccuracy

# The least drop or gain in chrF of the filters `outcome=broken` and `outcome=fixed`.
LARGE_CHANGE = 10

_RARE_BUCKETS = ("0", "1", "2")
# With fewer words, or a smaller gap in F-measure, the difference could well be chance.
_FEWEST_RARE_WORDS = 100
_NOTABLE_GAP = 3

ADDRESS_CHECKS = ("formal", "informal")

# A shift of address is large if one system has this many more flagged segments than the other, and this multiple.
_FEWEST_FURTHER_SEGMENTS, _TIMES_AS_MANY = 8, 1.75


class ClassGap(NamedTuple):
    error: str
    own_rate: float
    rival_rate: float


class ClassGaps(NamedTuple):
    """The classes in which the leader has significantly fewer, and more, differences by the widest margin."""

    fewer: ClassGap | None
    more: ClassGap | None


class RareWordGap(NamedTuple):
    bucket: str
    weaker: int
    stronger: int
    weaker_f_measure: float
    stronger_f_measure: float


def class_gaps(standings: Standings, pair: FeaturedPair) -> ClassGaps | None:
    def widest(winner: int, loser: int) -> ClassGap | None:
        found = standings.comparisons
        significant = [error for error in ERROR_CLASSES if found[error].beats[winner, loser]]
        if not significant:
            return None
        error = max(significant, key=lambda error: abs(found[error].delta[winner, loser]))
        return ClassGap(error, float(found[error].scores[pair.leader]), float(found[error].scores[pair.rival]))

    gaps = ClassGaps(fewer=widest(pair.leader, pair.rival), more=widest(pair.rival, pair.leader))
    return gaps if gaps.fewer or gaps.more else None


def rare_word_gap(by_frequency: WordAccuracy, pair: FeaturedPair) -> RareWordGap | None:
    rare = [place for place, bucket in enumerate(by_frequency.buckets) if bucket in _RARE_BUCKETS]
    if not rare:
        return None
    largest = max(rare, key=by_frequency.sizes.__getitem__)
    f_measure = by_frequency.f_measure[:, largest].tolist()
    stronger, weaker = sorted(pair, key=lambda system: -f_measure[system])
    if by_frequency.sizes[largest] >= _FEWEST_RARE_WORDS and f_measure[stronger] - f_measure[weaker] >= _NOTABLE_GAP:
        return RareWordGap(by_frequency.buckets[largest], weaker, stronger, f_measure[weaker], f_measure[stronger])
    return None


class AddressShift(NamedTuple):
    check: str  # formal or informal
    system: int  # the one that does it more often
    other: int
    segment: int  # one that shows it
    example: Problem


def shift_size(flags: PerSystemAndSegment, system: int, other: int) -> int:
    """In how many more segments the system is flagged than the other, or 0 if the difference is not large."""
    more, fewer = int(flags[system].sum()), int(flags[other].sum())
    return more - fewer if more >= max(_TIMES_AS_MANY * fewer, fewer + _FEWEST_FURTHER_SEGMENTS) else 0


def find_address_shift(checks: CheckResults, words: WordLabels, pair: FeaturedPair) -> AddressShift | None:
    """A large difference in formal or informal address: in the featured pair, or else between the extreme systems."""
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
