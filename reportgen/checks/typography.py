"""Slips of typography. House styles differ, so they are hints, and whatever a reference does is allowed."""

from collections.abc import Iterator

from reportgen.checks.block import Block, run_fact
from reportgen.checks.check import NO_TRANSLATION, Check, RiskGroup
from reportgen.checks.conventions import Conventions, conventions_of
from reportgen.checks.findings import Gravity, Problem
from reportgen.checks.punctuation import RULES, lost_end_mark
from reportgen.checks.segments import Suspect, suspects
from reportgen.stages import Stages
from reportgen.text.placeholders import prose_of

_SAMPLED_REFERENCES = 2000
# Stands for each character of a link, tag or placeholder. Spaces would look like slips.
_OBJECT = "\ufffc"


@run_fact
def _conventions(stages: Stages) -> Conventions:
    references = stages.texts.references if stages.texts.has_reference else []
    sample = references[:: 1 + len(references) // _SAMPLED_REFERENCES]
    return conventions_of(stages.language.code, stages.options.lang, list(map(_masked, sample)))


def _masked(text: str) -> str:
    prose = prose_of(text)
    return text if prose == text else "".join(a if a == b else _OBJECT for a, b in zip(text, prose, strict=True))


def _rule(block: Block) -> Iterator[Problem]:
    conventions = block.fact(_conventions)
    for suspect in suspects(block, block.texts.systems_with > 0):
        yield from _slips(suspect, conventions)


def _slips(suspect: Suspect, conventions: Conventions) -> Iterator[Problem]:
    segment = suspect.segment
    # Masking is slow, and most outputs break no rule even without it.
    for rule in [rule for rule in RULES if any(rule.find(suspect.text, conventions))]:
        models = segment.given if rule.may_follow_source else segment.references
        if not any(any(rule.find(_masked(text), conventions)) for text in models):
            for slip in rule.find(_masked(suspect.text), conventions):
                yield Problem(
                    suspect.output, slip.detail, slip.start, slip.end, fault=rule.fault, expected=slip.expected
                )
    if lost := lost_end_mark(suspect.text, [text for text in segment.given if text.strip()], conventions):
        yield Problem(suspect.output, lost.detail, lost.start, lost.end, fault="End punctuation lost")


CHECKS = [
    Check(
        name="typography",
        label="Typography",
        explanation="its quotation marks, brackets, end punctuation, spacing or separators break the locale's rules, "
        "and no reference does the same",
        rule=_rule,
        risk_group=RiskGroup.NONE,
        gravity=Gravity.MINOR,
        yields_to=(*NO_TRANSLATION, "repetition"),
        is_failure=False,
    )
]
