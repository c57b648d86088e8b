"""Whether an output uses a glossary's terms."""

from collections import defaultdict
from collections.abc import Iterator
from functools import cache

from reportgen.checks.block import Block, run_fact
from reportgen.checks.check import NO_TRANSLATION, Check, RiskGroup
from reportgen.checks.findings import Problem
from reportgen.checks.reasons import quoted
from reportgen.checks.segments import source_language, sources_matching, suspects
from reportgen.compute.axes import PerSystemAndSegment
from reportgen.needs import GLOSSARY, SOURCE
from reportgen.stages import Stages
from reportgen.text.glossary_terms import TermFinder, WordForms
from reportgen.text.placeholders import prose_of


@run_fact
def _translations_of_terms(stages: Stages) -> dict[str, list[str]]:
    targets: dict[str, list[str]] = defaultdict(list)
    for term, translations in stages.job.resources.glossary or []:
        targets[term] += translations
    return targets


def _rule(block: Block) -> Iterator[Problem]:
    targets, source_code = block.fact(_translations_of_terms), block.fact(source_language).code
    finder = TermFinder(targets, source_code)
    forms, source_forms = WordForms(block.language.code), WordForms(source_code)
    occurrences = cache(lambda source: finder.occurrences(prose_of(source)))

    def translates(text: str, term: str) -> bool:
        return any(forms.text_has(text, target) for target in targets[term])

    for suspect in suspects(block, sources_matching(block, occurrences)):
        for term, start, end, is_plain in occurrences(suspect.segment.source):
            # "saved" may be no form of the term "save" here. It is, if a reference translates it so.
            references = suspect.segment.references
            is_form = not references and source_forms.is_form(suspect.segment.source[start:end], term)
            is_term = is_plain or is_form or any(translates(reference, term) for reference in references)
            if is_term and not translates(suspect.text, term):
                detail = f"lacks {' or '.join(map(quoted, targets[term]))} for {quoted(term)}"
                fault = f"The glossary term {quoted(term)} missed"
                yield Problem(suspect.output, detail, start, end, "src", fault=fault, expected=targets[term][0])


def _warnings(stages: Stages, _: PerSystemAndSegment) -> list[str]:
    if GLOSSARY.is_met(stages.job) and not SOURCE.is_met(stages.job):
        return ["The glossary was not checked, because the run has no source text."]
    return []


CHECKS = [
    Check(
        name="glossary",
        label="Glossary term missed",
        explanation="the source has a glossary term and the output has no form of its translation",
        rule=_rule,
        risk_group=RiskGroup.WORDS,
        needs=(GLOSSARY, SOURCE),
        limits=lambda stages: [
            "A term that the source inflects or compounds counts only where a reference translates it."
        ],
        yields_to=NO_TRANSLATION,
        warnings=_warnings,
    ),
]
