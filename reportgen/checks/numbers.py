"""A number that was changed, lost or made up, judged by its value and not by its digits."""

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from functools import cache, lru_cache
from itertools import groupby

import numpy as np

from reportgen.align.bags import lacking
from reportgen.checks.block import Block, run_fact
from reportgen.checks.check import NO_TRANSLATION, Check, RiskGroup
from reportgen.checks.findings import Gravity, Problem
from reportgen.checks.number_faults import Comparison, Fault
from reportgen.checks.reasons import limit_without_source
from reportgen.checks.segments import (
    Segment,
    forms_where,
    outputs_having,
    source_language,
    sources_matching,
    suspects,
)
from reportgen.compute.axes import PerOutput, PerToken
from reportgen.stages import Stages
from reportgen.text.identifier import language_of_segment
from reportgen.text.language import language_name
from reportgen.text.numbers.digits import marks_in_use
from reportgen.text.numbers.locales import (
    Marks,
    day_periods,
    locales_of,
    marks_of,
    month_names,
    scale_words,
    weekday_names,
)
from reportgen.text.numbers.reader import NumberReader
from reportgen.text.numbers.spelling import numerals_of, spellings_of
from reportgen.text.numbers.statement import Statement
from reportgen.text.numbers.terms import word_terms
from reportgen.text.numbers.units import unit_names
from reportgen.text.tokens import Tokens
from reportgen.wording import caseless

# Where this many of the other systems do the same, the reference may be free. No vote counts against the source.
_SHARED_BY_OTHERS = 0.6
_LOST_BY_FEW_OTHERS = 0.2


@run_fact
def _decimal_marks(stages: Stages) -> Marks:
    return marks_in_use(stages.run.target_texts, marks_of(stages.language.splitting_code))


def _rule(block: Block) -> Iterator[Problem]:
    target_reader = NumberReader(block.language.splitting_code, block.fact(_decimal_marks))
    source_reader = cache(NumberReader)
    chosen = _differs_in_numbers(block, target_reader)
    read_reference = lru_cache(maxsize=16)(lambda text: Statement(text, target_reader))
    for _, group in groupby(suspects(block, chosen), lambda suspect: block.texts.output_segment[suspect.output]):
        own = list(group)
        segment = own[0].segment
        source = None
        if segment.source:
            language = language_of_segment(segment.source, block.fact(source_language))
            source = Statement(segment.source, source_reader(language))
        faults = {}
        for suspect in own:
            references = list(map(read_reference, suspect.segment.references))
            if closest := read_reference(suspect.reference) if references else source:
                output = Statement(suspect.text, target_reader)
                faults[suspect.output] = Comparison(output, closest, references, source).faults()
        yield from _problems(faults, segment)


def _problems(faults: Mapping[int, Sequence[Fault]], segment: Segment) -> Iterator[Problem]:
    outputs_with: dict[object, set[int]] = defaultdict(set)
    for output, own in faults.items():
        for fault in own:
            outputs_with[fault.kind].add(output)
    for output, own in faults.items():
        for fault in own:
            share = segment.share_of_others(output, outputs_with[fault.kind].__contains__)
            place = fault.start, fault.end, fault.side
            yield Problem(output, fault.detail, *place, expected=fault.expected, is_hint=_is_hint(fault, share))


def _is_hint(fault: Fault, share_of_others: float | None) -> bool:
    if fault.is_hint:
        return True
    if fault.may_be_paraphrased:
        return share_of_others is None or share_of_others > _LOST_BY_FEW_OTHERS
    return (share_of_others or 0) >= _SHARED_BY_OTHERS and not fault.contradicts_source


def _differs_in_numbers(block: Block, reader: NumberReader) -> PerOutput:
    """Whether the output and its reference differ in a number, or in a unit or sign beside one."""
    pairs, language = block.words.pairs, reader.language
    has_digit = forms_where(block, re.compile(r"\d").search)
    dates = month_names(language).keys() | weekday_names(language).keys()
    modifiers = unit_names(language).keys() | scale_words(language).keys() | day_periods(language).keys() | set("-−–")

    def is_number_word(form: str) -> bool:
        word = caseless(form)
        return word in dates or (
            word[:1] in numerals.beginnings and any(max(term.values) > 1 for term in word_terms(word, language))
        )

    numerals = numerals_of(language)
    is_number = has_digit | forms_where(block, is_number_word)
    is_modifier = forms_where(block, lambda form: caseless(form).rstrip(".") in modifiers)

    def relevant(tokens: Tokens) -> PerToken:
        digits = tokens.get(has_digit).values
        near_digits = np.roll(digits, -1) | np.roll(digits, 1) | np.roll(digits, 2)
        return tokens.get(is_number).values | (near_digits & tokens.get(is_modifier).values)

    if not block.texts.has_reference:
        return outputs_having(block, is_number) | sources_matching(block, re.compile(r"\d").search)
    hyp, ref = pairs.both(block.corpus.vocabulary.word)
    in_hyp, in_ref = relevant(pairs.hyp), relevant(pairs.ref)
    return hyp.sums(lacking(hyp, ref, in_hyp, in_ref)) + ref.sums(lacking(ref, hyp, in_ref, in_hyp)) > 0


def _limits(stages: Stages) -> Iterator[str]:
    yield from limit_without_source(stages)
    code = stages.language.splitting_code
    if not locales_of(code):
        yield (
            "There is no locale data for this language: 1.250 may be read either way, and scales and units are not "
            "read."
        )
    elif not spellings_of(2, code):
        yield (
            f"There are no rules for numbers in {language_name(code)} words, so one that is spelled out may count as "
            "lost."
        )


CHECKS = [
    Check(
        name="numbers",
        label="Number changed or lost",
        explanation="a number, date, time, unit or currency has another value than in the source and references, or is "
        "lost or made up. Any locale's spelling passes, and so do words and conversions",
        rule=_rule,
        risk_group=RiskGroup.WORDS,
        gravity=Gravity.GRAVE,
        limits=_limits,
        yields_to=NO_TRANSLATION,
    ),
]
