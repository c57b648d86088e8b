"""Whether an output uses a glossary's terms."""

from collections.abc import Callable, Iterator
from functools import cache

from reportgen.checks.block import Block, run_fact
from reportgen.checks.check import NO_TRANSLATION, Check, RiskGroup
from reportgen.checks.findings import Problem
from reportgen.checks.reasons import quoted
from reportgen.checks.segments import source_language, sources_matching, suspects
from reportgen.compute.axes import PerSystemAndSegment
from reportgen.needs import GLOSSARY, SOURCE
from reportgen.resources.glossary import Term
from reportgen.stages import Stages
from reportgen.text.glossary_terms import TermFinder, WordForms
from reportgen.text.placeholders import prose_of


@run_fact
def _terms(stages: Stages) -> dict[str, Term]:
    glossary = stages.job.resources.glossary
    return glossary.terms if glossary else {}


def _rule(block: Block) -> Iterator[Problem]:
    terms, source_code = block.fact(_terms), block.fact(source_language).code
    finder = TermFinder(terms, source_code)
    forms, source_forms = WordForms(block.language.code), WordForms(source_code)
    occurrences = cache(lambda source: finder.occurrences(prose_of(source)))

    @cache
    def translates(text: str, term: str) -> bool:
        return any(forms.text_has(text, target) for target in terms[term].accepted)

    @cache
    def reason(text: str, term: str) -> str | None:
        """Why the output fails the term, if it does."""
        if translates(text, term):
            return None
        wanted = " or ".join(map(quoted, terms[term].accepted))
        if forbidden := next((each for each in terms[term].forbidden if forms.text_has(text, each)), None):
            return f"the forbidden {quoted(forbidden)} for {quoted(term)}{wanted and f', not {wanted}'}"
        return wanted and f"lacks {wanted} for {quoted(term)}"

    for suspect in suspects(block, sources_matching(block, occurrences)):
        for term, start, end, is_plain in occurrences(suspect.segment.source):
            # "saved" may be no form of the term "save" here. It is, if a reference translates it so.
            references = suspect.segment.references
            is_form = not references and source_forms.is_form(suspect.segment.source[start:end], term)
            is_term = is_plain or is_form or any(translates(reference, term) for reference in references)
            if is_term and (detail := reason(suspect.text, term)):
                fault = f"The glossary term {quoted(term)} missed"
                expected = next(iter(terms[term].accepted), "")
                yield Problem(suspect.output, detail, start, end, "src", fault=fault, expected=expected)


def source_has_term(stages: Stages) -> Callable[[str], object]:
    """A test of one source text."""
    finder = TermFinder(stages.once(_terms), stages.once(source_language).code)
    return lambda source: finder.occurrences(prose_of(source))


def _is_unused(stages: Stages) -> bool:
    return not any(map(source_has_term(stages), stages.run.source or ()))


def unusable_glossary(stages: Stages) -> str | None:
    """Why a gate must not trust the glossary. A small delivery may well use no term of one whose header is clear."""
    glossary = stages.job.resources.glossary
    if glossary and not glossary.has_header and stages.once(_is_unused):
        return "No term of the glossary's first column is in the source. Head its columns Source and Target."
    return None


def _warnings(stages: Stages, _: PerSystemAndSegment) -> list[str]:
    if not GLOSSARY.is_met(stages.job):
        return []
    if not SOURCE.is_met(stages.job):
        return ["The glossary was not checked, because the run has no source text."]
    return ["No term of the glossary is in the source. Check its columns."] if stages.once(_is_unused) else []


CHECKS = [
    Check(
        name="glossary",
        blind_spot=unusable_glossary,
        label="Glossary term missed",
        explanation="the source has a glossary term and the output has no form of its translation, or a forbidden one",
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
