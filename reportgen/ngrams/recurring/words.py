"""Content words that a system writes in several segments whose references lack them, and the evidence on each."""

from dataclasses import dataclass

import numpy as np

from reportgen.align.shift_search import Lexicon
from reportgen.compute.arrays import Array, Ragged, offsets_of, ratio, starts_a_run
from reportgen.compute.axes import PerOutputToken, PerToken
from reportgen.ngrams.recurring.entries import FEWEST_SEGMENTS
from reportgen.ngrams.recurring.texts import RunTexts, SystemTexts

# One link between two words is mostly chance.
_FEWEST_LINKS = 2


@dataclass(frozen=True, kw_only=True)
class Repeats:
    """One system's repeated words. Where a word keeps replacing one other, its row has just those occurrences."""

    hyp: Ragged  # word -> its tokens in the outputs
    ref: Ragged  # the tokens that those replace, or -1
    # The rest have a value per word.
    segment_count: Array
    has_counterpart: Array
    # Means over its occurrences.
    suspicion: Array
    is_synonym: Array
    rivals_with_written: Array  # the share of the other systems
    rivals_with_expected: Array
    # Over all the system's segments.
    confirmed_share: Array  # of the written word's uses, those that a reference has too
    replaced_share: Array  # of the expected word's uses, those that became this one


def find_repeats(
    run: RunTexts, own: SystemTexts, is_candidate: PerToken, suspicion: PerOutputToken, lexicon: Lexicon
) -> Repeats:
    hyp, ref = own.hyp, own.ref
    tokens = np.flatnonzero(is_candidate)
    tokens = tokens[np.argsort(hyp.stems[tokens], kind="stable")]
    replaced = _replaced_tokens(own, tokens, _linked_tokens(run, own)[tokens])
    stems, segments = hyp.stems[tokens], hyp.segment_of[tokens]
    has_counterpart = _segment_counts(stems, segments, replaced >= 0)[stems] >= FEWEST_SEGMENTS
    is_kept = (replaced >= 0) | ~has_counterpart
    segment_counts = _segment_counts(stems, segments, is_kept)
    is_kept &= segment_counts[stems] >= FEWEST_SEGMENTS
    tokens, replaced = tokens[is_kept], np.where(has_counterpart, replaced, -1)[is_kept]

    written, sizes = np.unique(hyp.stems[tokens], return_counts=True)
    rows, in_run = Ragged(tokens, offsets_of(sizes)), own.hyp_tokens[tokens]
    first_replaced = replaced[rows.offsets[:-1]]

    def means(by_occurrence: Array) -> Array:
        return rows.sums(by_occurrence) / sizes

    def of_replaced(by_token: Array, chosen: Array = replaced) -> Array:
        return np.append(by_token, 0)[chosen]

    uses = np.bincount(hyp.stems)[written]
    words = run.words.corpus.vocabulary.word
    return Repeats(
        hyp=rows,
        ref=rows.like(replaced),
        segment_count=segment_counts[written],
        has_counterpart=first_replaced >= 0,
        suspicion=means(suspicion[in_run].astype(np.float64)),
        is_synonym=means(
            run.words.hjerson.hyp.excused[in_run]
            | _are_synonyms(hyp.tokens.get(words).values[tokens], of_replaced(ref.tokens.get(words).values), lexicon)
            & (replaced >= 0)
        ),
        rivals_with_written=means(run.rivals_with_written[in_run]),
        rivals_with_expected=means(of_replaced(run.rivals_with_expected[own.ref_tokens])),
        confirmed_share=np.bincount(hyp.stems, ~hyp.is_eligible)[written] / uses,
        replaced_share=ratio(sizes, of_replaced(np.bincount(ref.stems)[ref.stems], first_replaced)),
    )


def _linked_tokens(run: RunTexts, own: SystemTexts) -> PerToken:
    """For each output token, the reference token that Addicter links it to, if the output lacks that. Else -1."""
    places = run.words.addicter.links.values[own.hyp_tokens]
    linked = np.where(places >= 0, own.ref.tokens.types.offsets[own.hyp.segment_of] + places, -1)
    return np.where(np.append(own.ref.is_eligible, False)[linked], linked, -1)


def _replaced_tokens(own: SystemTexts, tokens: Array, linked: Array) -> Array:
    """For each token, the word that its stem is most often linked to, where its output lacks that word. Else -1.

    The link itself may have gone elsewhere: links between different words are guesses.
    """
    stems = own.hyp.stems[tokens].astype(np.int64)
    is_telling = np.append(own.ref.is_content, False)[linked]
    pairs, counts = np.unique(stems[is_telling] << 32 | own.ref.stems[linked[is_telling]], return_counts=True)
    commonest_first = np.lexsort((-counts, pairs >> 32))
    best = commonest_first[starts_a_run(pairs[commonest_first] >> 32)]
    written, expected = np.divmod(pairs[best[counts[best] >= _FEWEST_LINKS]], 1 << 32)
    expected_for = np.full(stems.max(initial=0) + 1, -1)
    expected_for[written] = expected
    is_as_usual = is_telling & (np.append(own.ref.stems, -1)[linked] == expected_for[stems])
    return np.where(is_as_usual, linked, own.ref.find(expected_for[stems], own.hyp.segment_of[tokens]))


def _segment_counts(stems: Array, segments: Array, is_counted: Array) -> Array:
    """For each stem, the segments in which it counts. The tokens are in order of stem and segment."""
    counted = stems[is_counted]
    is_first = starts_a_run(counted) | starts_a_run(segments[is_counted])
    return np.bincount(counted[is_first], minlength=stems.max(initial=0) + 1)


def _are_synonyms(written: Array, expected: Array, lexicon: Lexicon) -> Array:
    synonyms = Ragged(lexicon.synonyms, lexicon.synonym_offsets).take(written)
    return synonyms.sums(synonyms.values == expected[synonyms.rows]) > 0
