"""A negation on one side only. Most are a fair rewording, as 'not sure' for 'unclear', so it is no failure."""

from collections.abc import Iterator

import numpy as np

from reportgen.checks.block import Block
from reportgen.checks.check import NO_TRANSLATION, Check, RiskGroup
from reportgen.checks.expected_lengths import has_branches
from reportgen.checks.findings import Gravity, Problem
from reportgen.checks.negators import NEGATORS, count_negative_words, first_negator, is_negator
from reportgen.checks.reasons import quoted
from reportgen.checks.segments import (
    Suspect,
    count_references,
    forms_where,
    outputs_having,
    source_language,
    sources_matching,
    suspects,
)
from reportgen.checks.words import words_where
from reportgen.compute.axes import PerOutput
from reportgen.job import Job
from reportgen.needs import REFERENCE, Need
from reportgen.text.identifier import language_of_segment
from reportgen.text.language import settle_language


def _rule(block: Block) -> Iterator[Problem]:
    texts, pairs, target = block.texts, block.words.pairs, block.language.code
    negates = forms_where(block, lambda form: is_negator(form, target))
    is_negated = outputs_having(block, negates)
    if texts.has_reference:
        negated_references = count_references(block, block.corpus.references.get(negates).sums() > 0)
        differs = negated_references == np.where(is_negated, 0, texts.candidates.lengths)
    elif (language := block.fact(source_language).code) in NEGATORS:
        differs = is_negated != sources_matching(block, lambda source: first_negator(source, language))
        differs &= ~_may_spell_out_zero(block)
    else:
        return
    in_hyp, in_ref = pairs.hyp.get(negates).values, pairs.ref.get(negates).values
    for suspect in suspects(block, differs):
        output, source = suspect.output, suspect.segment.source
        language = language_of_segment(source, block.fact(source_language)) if source.strip() else ""
        standards = [(reference, target) for reference in suspect.segment.references]
        in_source = None
        if language in NEGATORS:
            in_source = first_negator(source, language)
            if bool(in_source) == is_negated[output]:  # the output is faithful, and the reference free
                continue
            standards.append((source, language))
        if not standards or _is_reworded(suspect, bool(is_negated[output]), target, standards):
            continue
        if is_negated[output]:
            word = words_where(pairs.hyp, output, suspect.text, in_hyp)[0]
            standard = "the reference" if texts.has_reference else "the source"
            yield Problem(output, f"{quoted(word.text)}, and {standard} has none", word.start, word.end)
        elif texts.has_reference:
            word = words_where(pairs.ref, output, suspect.reference, in_ref)[0]
            yield Problem(output, f"lacks the reference's {quoted(word.text)}", word.start, word.end, "ref")
        elif in_source:
            detail = f"nothing for the source's {quoted(in_source[0])}"
            yield Problem(output, detail, in_source.start(), in_source.end(), "src")


def _may_spell_out_zero(block: Block) -> PerOutput:
    """A plural's form for zero may say "no files" where the source has a number."""
    is_zero = np.array([context.form in ("zero", "=0") for context in block.contexts], bool)
    return block.once(has_branches) | (is_zero[block.texts.output_segment] if block.contexts else False)


def _is_reworded(suspect: Suspect, is_negated: bool, target: str, standards: list[tuple[str, str]]) -> bool:
    """The side without a negator has a negative word more, as 'unclear'. A standard is a text and its language."""
    own = count_negative_words(suspect.text, target)
    counts = [count_negative_words(text, language) for text, language in standards]
    return max(counts) > own if is_negated else min(counts) < own


def _can_compare(job: Job) -> bool:
    return REFERENCE.is_met(job) or settle_language(None, job.run.source or [""]).code in NEGATORS


CHECKS = [
    Check(
        name="negation",
        label="Negation on one side",
        explanation="it has a word of negation and neither the source nor a reference has one, or the reverse",
        rule=_rule,
        risk_group=RiskGroup.NONE,
        needs=(Need("a reference, or a source in a language that it knows", REFERENCE.cure, _can_compare),),
        gravity=Gravity.MINOR,
        languages=NEGATORS,
        yields_to=NO_TRANSLATION,
        is_failure=False,
    ),
]
