"""Content left out: a stretch of the reference has nothing in the output, which is shorter by about as much."""

from collections.abc import Iterator

import numpy as np

from reportgen.checks.block import Block
from reportgen.checks.check import NO_TRANSLATION, Check, RiskGroup
from reportgen.checks.findings import Problem
from reportgen.checks.foreign_scripts import foreign_forms
from reportgen.checks.lengths import byte_lengths, limit_with_reference_alone
from reportgen.checks.reasons import quoted
from reportgen.checks.segments import suspects
from reportgen.checks.stretches import Passage, filled_share, heaviest_stretch
from reportgen.checks.words import word_evidence, words_where
from reportgen.labels.hjerson import ABSENT
from reportgen.needs import REFERENCE_OR_MAJORITY

# A stretch is scored by its content words. A missing one counts by the share of the other systems that have it.
_MISSING_WITHOUT_OTHERS = 0.55
_PRESENT = -1.0
# Chinese and Japanese words of two characters are mostly split in two.
_UNSPACED_WEIGHT = 0.7
_LOWEST_SCORE = 2.0
# Missing words alone are mostly paraphrase. The output must also fall short of the expected length, in bytes.
_LEAST_SHORTFALL = 15
_LEAST_SHARE_OF_THE_STRETCH = 0.5
# And it must have little where the stretch belongs, unless it is so short that the place does not matter.
_MOST_FILLED_SHARE = 0.35
_TELLING_SHORTFALL_SHARE = 0.3


def _rule(block: Block) -> Iterator[Problem]:
    evidence, lengths, pairs = block.once(word_evidence), block.once(byte_lengths), block.words.pairs
    in_hyp, in_ref = (side.values for side in pairs.both(evidence.is_content))
    hyp_lemmas, ref_lemmas = (side.values for side in pairs.both(block.corpus.vocabulary.lemma))
    backing = np.nan_to_num(evidence.others_have_lemma, nan=_MISSING_WITHOUT_OTHERS)
    weights = np.where(block.words.hjerson.ref.status == ABSENT, backing, _PRESENT)
    weights *= _UNSPACED_WEIGHT if block.language.is_unspaced else 1

    expected = np.where(np.isnan(lengths.by_others), lengths.least_expected, lengths.by_others)
    shortfall = expected - lengths.own
    may_score = pairs.ref.types.sums(in_ref * np.maximum(weights, 0)) >= _LOWEST_SCORE
    # Words left in another script take fewer bytes, and match no lemma.
    is_left = evidence.is_novel & pairs.hyp.get(block.once(foreign_forms)).values
    may_score &= pairs.hyp.types.sums(is_left) < _LOWEST_SCORE
    for output, text, reference_text, _ in suspects(block, may_score & (shortfall >= _LEAST_SHORTFALL)):
        reference = Passage(reference_text, words_where(pairs.ref, output, reference_text, in_ref), ref_lemmas)
        stretch = heaviest_stretch(reference, weights)
        start, end = reference.words[stretch.first].start, reference.words[stretch.last].end
        missing = reference_text[start:end]
        if stretch.score < _LOWEST_SCORE or shortfall[output] < _LEAST_SHARE_OF_THE_STRETCH * len(missing.encode()):
            continue
        filled = filled_share(
            stretch, reference, Passage(text, words_where(pairs.hyp, output, text, in_hyp), hyp_lemmas)
        )
        is_far_short = shortfall[output] >= _TELLING_SHORTFALL_SHARE * expected[output]
        if is_far_short or (filled is not None and filled <= _MOST_FILLED_SHARE):
            yield Problem(output, f"nothing for {quoted(missing)}", start, end, "ref")


CHECKS = [
    Check(
        name="omission",
        label="Content left out",
        explanation="a stretch of the reference's content words has nothing in its place, and the output is that much "
        "shorter than the source or the other systems suggest",
        rule=_rule,
        risk_group=RiskGroup.WORDS,
        needs=(REFERENCE_OR_MAJORITY,),
        limits=limit_with_reference_alone,
        yields_to=NO_TRANSLATION,
    ),
]
