"""HTML entities that a system left in its text, as &quot; for a quotation mark."""

import html
import re
from collections.abc import Iterator

from reportgen.checks.block import Block, run_fact
from reportgen.checks.check import Check, RiskGroup
from reportgen.checks.findings import Gravity, Problem
from reportgen.checks.reasons import quoted
from reportgen.checks.segments import forms_where, outputs_having, suspects
from reportgen.stages import Stages
from reportgen.text.placeholders import entities_in

_HTML_TAG = re.compile(r"(?i)</(?:a|b|i|p|em|strong|span|div|li|h\d)>|<br ?/?>")


@run_fact
def _entities_of_references(stages: Stages) -> set[str]:
    """Text that was prepared for Moses has them throughout, and a web page may have any."""
    references = stages.texts.references if stages.texts.has_reference else ()
    return {entity[0] for text in references for entity in entities_in(text)}


def _rule(block: Block) -> Iterator[Problem]:
    in_references = block.fact(_entities_of_references)
    for suspect in suspects(block, outputs_having(block, forms_where(block, lambda form: "&" in form))):
        if not any(map(_is_html, suspect.segment.given)):
            for entity in entities_in(suspect.text):
                if entity[0] not in in_references:
                    character = html.unescape(entity[0])
                    meant = quoted(character) if character.strip() else "a space"
                    yield Problem(suspect.output, f"{entity[0]} for {meant}", *entity.span(), expected=character)


def _is_html(text: str) -> bool:
    """A browser will show the entity as its character."""
    return bool(entities_in(text) or _HTML_TAG.search(text))


CHECKS = [
    Check(
        name="entities",
        label="HTML entity left in",
        explanation="it has an entity such as &quot;, and the source and references have no entities or HTML tags",
        rule=_rule,
        risk_group=RiskGroup.DETAIL,
        gravity=Gravity.MINOR,
        is_one_fault=True,
        yields_to=("shifted",),
    ),
]
