"""How a check words its reasons."""

import re

from reportgen.checks.findings import Problem
from reportgen.run.model import Standard
from reportgen.stages import Stages

_LONGEST_QUOTE = 60

WITHOUT_SOURCE = "Without the source, whatever the references have is taken to be right."

_WORDINGS = {
    Standard.POST_EDITS: {
        "the reference": "the post-edit",
        "a reference": "the post-edit",
        "segment's reference": "segment's post-edit",
    },
    Standard.NONE: {
        "in neither the source nor a reference": "not in the source",
        "segment's reference": "segment of the other systems",
        "and the reference is not": "and most outputs are not",
        "the reference": "another system",
    },
}


def quoted(text: str) -> str:
    plain = " ".join(text.split())
    return f"“{plain if len(plain) <= _LONGEST_QUOTE else plain[: _LONGEST_QUOTE - 1].rstrip() + '…'}”"


def limit_without_source(stages: Stages) -> list[str]:
    return [] if stages.run.source else [WITHOUT_SOURCE]


def in_terms_of(standard: Standard, problem: Problem) -> Problem:
    """The rules speak of the reference. In this run that may be a post-edit, or a stand-in that nobody is shown."""
    if standard is Standard.REFERENCES:
        return problem
    wordings = _WORDINGS[standard]
    detail = re.sub("|".join(["“[^”]*”", *wordings]), lambda found: wordings.get(found[0], found[0]), problem.detail)
    if standard is Standard.NONE and problem.side == "ref":
        return problem._replace(detail=f"{detail}, which other systems have", side="hyp", start=None, end=None)
    return problem._replace(detail=detail)
