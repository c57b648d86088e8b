"""He for she, or the reverse. The source often leaves it open, so it is no failure."""

from collections.abc import Iterator

from reportgen.checks.block import Block
from reportgen.checks.check import NO_TRANSLATION, Check, RiskGroup
from reportgen.checks.contrasts import swaps
from reportgen.checks.findings import Gravity, Problem
from reportgen.needs import REFERENCE

_SCANDINAVIAN = ("han ham hans", "hun hende hendes henne hennes")
# Only where pronouns go by the person. French il and elle also stand for things, and follow the noun that was chosen.
_HE_AND_SHE = {
    "en": ("he him his himself", "she her hers herself"),
    "zh": ("(?<![其吉利])他(?![们們人])", "她(?![们們])"),
    "ja": ("彼(?![女ら方氏])", "彼女"),
    "sv": ("han honom hans", "hon henne hennes"),
    **dict.fromkeys(("da", "no", "nb"), _SCANDINAVIAN),
}


def _rule(block: Block) -> Iterator[Problem]:
    he, she = _HE_AND_SHE[block.language.code]
    yield from swaps(block, written=he, expected=she)
    yield from swaps(block, written=she, expected=he)


CHECKS = [
    Check(
        name="gender",
        label="He for she, or she for he",
        explanation="it has one of the two pronouns where the references have the other",
        rule=_rule,
        risk_group=RiskGroup.NONE,
        needs=(REFERENCE,),
        gravity=Gravity.MINOR,
        languages=_HE_AND_SHE,
        yields_to=NO_TRANSLATION,
        is_failure=False,
    ),
]
