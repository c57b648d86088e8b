"""A sign test that is valid whenever the judge stops: a likelihood ratio, mixed over the chances of winning.

Between equal systems the ratio is a fair bet, so by Ville's inequality it ever reaches 1 / alpha with a probability of
at most alpha. assets/js/judge/judging-tally.js is the same test.
"""

import math

# The mixture is Beta(3, 3), as if each side began with so many wins. Of 1 to 20, this settles most pairs of the MQM
# sets within 100 judgements.
PRIOR_WINS = 3

_BISECTIONS = 50


def sequential_p(wins: int, losses: int) -> float:
    """The two-sided p-value. Ties say nothing of which is better, and are left out."""
    fewer, more = sorted((wins, losses))  # so that not even the last bit depends on the order of the systems
    return math.exp(-max(0.0, _log_evidence_against(0.5, more, fewer)))


def share_interval(wins: int, losses: int, alpha: float) -> tuple[float, float]:
    """A confidence interval for the chance of winning: the values that the same test does not reject."""
    if wins + losses == 0:
        return math.nan, math.nan
    return _lowest_share(wins, losses, alpha), 1 - _lowest_share(losses, wins, alpha)


def _lowest_share(wins: int, losses: int, alpha: float) -> float:
    if wins == 0:
        return 0.0
    rejected, kept = 0.0, wins / (wins + losses)
    for _ in range(_BISECTIONS):
        middle = (rejected + kept) / 2
        if _log_evidence_against(middle, wins, losses) > -math.log(alpha):
            rejected = middle
        else:
            kept = middle
    return kept


def _log_evidence_against(share: float, wins: int, losses: int) -> float:
    mixed = _log_beta(PRIOR_WINS + wins, PRIOR_WINS + losses) - _log_beta(PRIOR_WINS, PRIOR_WINS)
    return mixed - wins * math.log(share) - losses * math.log1p(-share)


def _log_beta(a: int, b: int) -> float:
    return math.lgamma(a) + math.lgamma(b) - math.lgamma(a + b)
