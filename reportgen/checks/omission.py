"""Content left out. The output must be short of its expected length, and something must show where the rest went.

Either alone is mostly a terser wording.
"""

import re
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from reportgen.checks.block import Block
from reportgen.checks.check import NO_TRANSLATION, Check, RiskGroup
from reportgen.checks.expected_lengths import expected_lengths, has_branches, limit_with_reference_alone, proportion
from reportgen.checks.findings import Problem
from reportgen.checks.foreign_scripts import foreign_forms
from reportgen.checks.reasons import quoted
from reportgen.checks.segments import Suspect, suspects
from reportgen.checks.stretches import Passage, filled_share, heaviest_stretch, missing_sentences
from reportgen.checks.words import word_evidence, words_where
from reportgen.compute.axes import PerOutput, PerPairedReferenceToken, PerToken
from reportgen.labels.hjerson import ABSENT
from reportgen.needs import REFERENCE_OR_MAJORITY
from reportgen.stages import Stages
from reportgen.text.sentences import count_stops, is_finished, length_in_letters, sentence_spans
from reportgen.wording import counted

# A shortfall is counted in letters, and in the standard deviations of a translation's length in this run.
_FEWEST_LETTERS = 12
_SHORT, _WELL_SHORT, _FAR_SHORT = 0.6, 2.0, 2.5
# An output that is about as long as its source suggests is faithful, and it is the reference that adds.
_SHORT_OF_THE_SOURCE = 0.25
# Where only lengths speak, the output must also lack this share of the expected one.
_LEAST_SHARE_LOST = 0.2
# A translator who makes one sentence of two often puts one of these between them.
_JOINT = re.compile(r"[;；:：–—]| - ")

# A stretch is scored by its content words. A missing one counts by the share of the other systems that have it.
_MISSING_WITHOUT_OTHERS = 0.55
_PRESENT = -1.0
# Chinese and Japanese words of two characters are mostly split in two.
_UNSPACED_WEIGHT = 0.7
_LOWEST_SCORE = 2.0
# The output must be short by this share of what is said to be missing, and have little in its place.
_LEAST_SHARE_OF_THE_STRETCH = 0.5
_MOST_FILLED_SHARE, _MOST_FILLED_IF_WELL_SHORT = 0.35, 0.55
_SENTENCES_TRIED = 3
# Two free translations of a paragraph differ in some stretch by chance. Unless other systems have its words, a
# smaller loss is a hint.
_LEAST_SHARE_LOST_OF_A_PARAGRAPH = 0.15


class Shortfall(NamedTuple):
    """The other systems cannot excuse a lost sentence, since several may drop the same one."""

    letters: PerOutput  # against the shortest reference, or the source where there is none
    deviations: PerOutput  # the same
    of_source: PerOutput  # in deviations. Infinite where the run cannot tell
    of_others: PerOutput  # the same
    share: PerOutput  # of the shorter of source and reference


def _shortfall(block: Block) -> Shortfall:
    lengths, spread = block.once(expected_lengths), block.fact(proportion).spread
    expected = lengths.shortest_reference if block.texts.has_reference else np.nan_to_num(lengths.by_source)

    def deviations(standard: PerOutput) -> PerOutput:
        return (standard - lengths.own) / (spread * np.sqrt(np.maximum(standard, 1)))

    return Shortfall(
        letters=expected - lengths.own,
        deviations=deviations(expected),
        of_source=np.nan_to_num(deviations(lengths.by_witness), nan=np.inf),
        of_others=np.nan_to_num(deviations(lengths.by_others), nan=np.inf),
        share=1 - lengths.own / np.maximum(np.fmin(expected, lengths.by_source), 1),
    )


def _rule(block: Block) -> Iterator[Problem]:
    short = block.once(_shortfall)
    is_short = (short.letters >= _FEWEST_LETTERS) & (short.of_source >= _SHORT_OF_THE_SOURCE)
    for suspect in suspects(block, is_short & ~block.once(has_branches)):
        has_fewer = _has_fewer_sentences(suspect)
        if has_fewer or short.deviations[suspect.output] >= _SHORT:
            problem = _by_words(block, suspect, has_fewer) or _by_length_and_stops(block, suspect, has_fewer)
            yield from [problem] if problem else []


class _Words(NamedTuple):
    """Arrays over the tokens of the outputs, and of their references."""

    is_content: tuple[PerToken, PerToken]
    lemmas: tuple[PerToken, PerToken]
    weights: PerPairedReferenceToken
    is_comparable: PerOutput


def _words(block: Block) -> _Words:
    pairs, evidence = block.words.pairs, block.once(word_evidence)
    (in_hyp, in_ref), (hyp, ref) = pairs.both(evidence.is_content), pairs.both(block.corpus.vocabulary.lemma)
    backing = np.nan_to_num(evidence.others_have_lemma, nan=_MISSING_WITHOUT_OTHERS)
    weights = np.where(block.words.hjerson.ref.status == ABSENT, backing, _PRESENT)
    # Words left in another script match no lemma, and are not left out.
    is_left = evidence.is_novel & pairs.hyp.get(block.once(foreign_forms)).values
    return _Words(
        is_content=(in_hyp.values, in_ref.values),
        lemmas=(hyp.values, ref.values),
        weights=weights * (_UNSPACED_WEIGHT if block.language.is_unspaced else 1),
        is_comparable=pairs.hyp.types.sums(is_left) < _LOWEST_SCORE,
    )


def _has_fewer_sentences(suspect: Suspect) -> bool:
    """Than the source and every reference, whether or not the full stops of abbreviations are counted."""
    sentences, stops = len(sentence_spans(suspect.text)), count_stops(suspect.text)
    given = [text for text in suspect.segment.given if text.strip()]
    return bool(given) and all(sentences < len(sentence_spans(text)) and stops < count_stops(text) for text in given)


def _by_words(block: Block, suspect: Suspect, has_fewer_sentences: bool) -> Problem | None:
    """A sentence or a stretch of the reference that has nothing in its place."""
    output, words, short = suspect.output, block.once(_words), block.once(_shortfall)
    if not words.is_comparable[output]:
        return None
    own, reference = (
        Passage(text, words_where(tokens, output, text, is_content), lemmas)
        for text, tokens, is_content, lemmas in zip(
            (suspect.text, suspect.reference),
            (block.words.pairs.hyp, block.words.pairs.ref),
            words.is_content,
            words.lemmas,
            strict=True,
        )
    )
    gaps = missing_sentences(reference, words.weights)[:_SENTENCES_TRIED] if has_fewer_sentences else []
    stretch = heaviest_stretch(reference, words.weights)
    if stretch.score >= _LOWEST_SCORE and min(short.deviations[output], short.of_others[output]) >= _SHORT:
        gaps.append((stretch, (reference.words[stretch.first].start, reference.words[stretch.last].end)))
    may_be_free = np.isinf(short.of_others[output]) and short.share[output] < _LEAST_SHARE_LOST_OF_A_PARAGRAPH
    is_well_short = min(short.deviations[output], short.of_source[output]) >= _WELL_SHORT
    most_filled = _MOST_FILLED_IF_WELL_SHORT if is_well_short else _MOST_FILLED_SHARE
    for gap, (start, end) in gaps:
        missing = suspect.reference[start:end]
        is_short_enough = short.letters[output] >= _LEAST_SHARE_OF_THE_STRETCH * length_in_letters(missing)
        filled = filled_share(gap, reference, own)
        if is_short_enough and (is_well_short if filled is None else filled <= most_filled):
            is_hint = bool(may_be_free and gap is stretch and len(sentence_spans(suspect.reference)) > 1)
            return Problem(output, f"nothing for {quoted(missing)}", start, end, "ref", is_hint=is_hint)
    return None


def _by_length_and_stops(block: Block, suspect: Suspect, has_fewer_sentences: bool) -> Problem | None:
    """Needs no words in common, and so no reference. It cannot tell which sentence is gone."""
    output, text, _, segment = suspect
    short = block.once(_shortfall)
    if min(short.deviations[output], short.of_source[output]) < _FAR_SHORT or short.share[output] < _LEAST_SHARE_LOST:
        return None
    length = f"{1 - short.share[output]:.0%} of the expected length"
    given = [each for each in segment.given if each.strip()]
    if given and all(map(is_finished, given)) and not is_finished(text):
        return Problem(output, f"breaks off, at {length}")
    if not has_fewer_sentences:
        return None
    own, expected = counted(len(sentence_spans(text)), "sentence"), len(sentence_spans(given[0]))
    is_joined = len(_JOINT.findall(text)) > len(_JOINT.findall(given[0]))
    standard = "the source" if segment.source.strip() else "the reference"
    return Problem(output, f"{own} for {standard}'s {expected}, and {length}", is_hint=is_joined)


def _limits(stages: Stages) -> list[str]:
    if REFERENCE_OR_MAJORITY.is_met(stages.job):
        return limit_with_reference_alone(stages)
    return ["With only the source, a loss is found if it is a sentence or the end, and a fifth of the segment or more."]


CHECKS = [
    Check(
        name="omission",
        label="Content left out",
        explanation="it is shorter than the source, the references and the other systems suggest, and lacks a "
        "sentence, its end, or a stretch of the reference's content words",
        rule=_rule,
        risk_group=RiskGroup.WORDS,
        limits=_limits,
        yields_to=NO_TRANSLATION,
    ),
]
