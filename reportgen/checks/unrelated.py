"""An output about something else: fluent, perhaps, but no translation of this segment."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
import regex

from reportgen.align.bags import support
from reportgen.checks.block import Block
from reportgen.checks.check import Check, RiskGroup
from reportgen.checks.expected_lengths import expected_lengths, median_of_others
from reportgen.checks.findings import Gravity, Problem
from reportgen.checks.lengths import is_far_too_short
from reportgen.checks.segments import FEWEST_OTHERS, Suspect, suspects
from reportgen.checks.words import word_evidence
from reportgen.compute.arrays import Ragged
from reportgen.compute.axes import PerOutput
from reportgen.labels.hjerson import ABSENT
from reportgen.needs import REFERENCE_OR_MAJORITY
from reportgen.stages import Stages
from reportgen.text.sentences import is_finished
from reportgen.wording import counted

_FEWEST_WORDS_OF_ITS_OWN = 3


class Bounds(NamedTuple):
    fewest_words: int  # content words of the reference. With fewer, a fair translation may well share none
    shared_share: float  # of the content words
    chrf: float
    unspaced_chrf: float


# Unrelated sentences of one language have a chrF of 10 to 30, by their common letters alone. A garbled or very free
# translation has little more, so the bounds are tighter where no other systems show what the segment allows.
_WITH_OTHERS, _ALONE = Bounds(6, 0.15, 30, 6), Bounds(4, 0.12, 21, 6)
# Where the other systems are as far from the reference, it is the reference that is free or misplaced.
_HIGHEST_SHARE_OF_OTHERS_CHRF = 0.6
_HIGHEST_SHARE_WITH_OTHERS = 0.25
# A number, or a capitalised word inside a sentence.
_ANCHOR = regex.compile(r"\d{2,}|(?<=[\p{L},] )\p{Lu}\p{L}{2,}")
_LIKE_LENGTH = 0.2


def _rule(block: Block) -> Iterator[Problem]:
    evidence, words, texts = block.once(word_evidence), block.words, block.texts
    chrf = block.chrf
    hyp, ref = words.pairs.both(evidence.is_content)
    shared = hyp.sums(hyp.values & (words.hjerson.hyp.status != ABSENT))
    has_others = len(texts.systems) > FEWEST_OTHERS
    bounds = _WITH_OTHERS if has_others else _ALONE
    is_unrelated = (
        (ref.sums() >= bounds.fewest_words)
        & (hyp.sums() >= _FEWEST_WORDS_OF_ITS_OWN)
        & (shared <= bounds.shared_share * np.minimum(hyp.sums(), ref.sums()))
        & (chrf < (bounds.unspaced_chrf if block.language.is_unspaced else bounds.chrf))
    )
    if has_others:
        is_unrelated &= chrf < _HIGHEST_SHARE_OF_OTHERS_CHRF * median_of_others(chrf, texts)
        is_unrelated &= hyp.sums(hyp.values * evidence.others_have_word) <= _HIGHEST_SHARE_WITH_OTHERS * hyp.sums()
    elif len(texts.systems) == 2:
        is_unrelated &= ~_is_like_the_other_system(block, hyp)
    # A short sentence can be put in wholly other words. So can any in Chinese, whose names have no one spelling.
    is_short = ref.sums() < _WITH_OTHERS.fewest_words
    has_some_likeness = (chrf >= _ALONE.chrf) | block.language.is_unspaced
    may_be_free = (is_short | has_some_likeness) & _is_as_long_as_its_source(block)
    for suspect in suspects(block, is_unrelated):
        is_cut_off = block.once(is_far_too_short)[suspect.output] and not is_finished(suspect.text)
        if is_cut_off or (not has_others and _follows_the_source(suspect)):
            continue
        count = counted(shared[suspect.output], "content word") if shared[suspect.output] else "no content word"
        yield Problem(suspect.output, f"shares {count} with the reference", is_hint=bool(may_be_free[suspect.output]))


def _follows_the_source(suspect: Suspect) -> bool:
    """It has names or numbers of the source that the reference lacks, so it is the reference that strays."""
    source, own, reference = (
        set(_ANCHOR.findall(text)) for text in (suspect.segment.source, suspect.text, suspect.reference)
    )
    return bool(source & own - reference)


def _is_as_long_as_its_source(block: Block) -> PerOutput:
    lengths = block.once(expected_lengths)
    return np.abs(lengths.own - lengths.by_source) <= _LIKE_LENGTH * lengths.by_source


def _is_like_the_other_system(block: Block, is_content: Ragged) -> PerOutput:
    """Two systems hardly stray into the same words by chance. If they agree to the letter, one may be a copy."""
    texts, lemmas = block.texts, block.corpus.outputs.get(block.corpus.vocabulary.lemma)
    groups = texts.outputs_of.offsets
    in_both = is_content.values & (support(lemmas, groups, lemmas, groups, texts.systems_with) > 1)
    return (is_content.sums(in_both) > _HIGHEST_SHARE_WITH_OTHERS * is_content.sums()) & (texts.systems_with == 1)


def _limits(stages: Stages) -> Iterator[str]:
    bounds = _WITH_OTHERS if len(stages.texts.systems) > FEWEST_OTHERS else _ALONE
    yield f"A segment of fewer than {bounds.fewest_words} content words is not judged."
    if len(stages.texts.systems) == 1:
        yield "Without other systems, a very free or misplaced reference looks the same as an unrelated output."


CHECKS = [
    Check(
        name="unrelated",
        label="Unrelated or garbled",
        explanation="it has next to nothing in common with the references and the other systems",
        rule=_rule,
        risk_group=RiskGroup.WHOLE,
        needs=(REFERENCE_OR_MAJORITY,),
        gravity=Gravity.GRAVE,
        limits=_limits,
        yields_to=("shifted", "copied_source", "wrong_language"),
    ),
]
