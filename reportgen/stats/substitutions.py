"""Words that a system writes in place of others, and the evidence on whether a repeated one is a fault."""

import re
from dataclasses import dataclass
from itertools import chain
from typing import NamedTuple

import numpy as np

from reportgen.align.bags import support
from reportgen.align.hmm import UNLINKED
from reportgen.compute.arrays import Array, Ragged, combinations, offsets_of, ratio
from reportgen.compute.axes import PerOutputToken
from reportgen.labels.addicter import BIT
from reportgen.labels.hjerson import ABSENT
from reportgen.labels.human_marks import marked_tokens, rated_segments
from reportgen.labels.words import WordLabels
from reportgen.ngrams.counterparts import Example, clearest_length
from reportgen.run.model import Run
from reportgen.stats.faults import FEWEST_REPEATS, ProblemsBySegment
from reportgen.text.tags import WordClass
from reportgen.text.tokens import Tokens

_CONFUSIONS_SHOWN = 12
_DIFFERENT_WORD = BIT["lex"] | BIT["form"] | BIT["unk"]


@dataclass(frozen=True, kw_only=True)
class Substitution:
    """A content word that replaces one reference word in several segments."""

    wrote: str
    expected: str
    segment_count: int  # in which the two words are aligned
    example: Example
    # Each of these is a mean over its occurrences.
    suspicion: float
    is_synonym: float
    in_a_reference: float  # some reference of the segment has the written lemma
    expected_in_source: float  # so it is a name or a term, to be carried over
    named_by_check: float
    rivals_with_written: float  # the share of the other systems
    rivals_with_expected: float
    # Over all the system's segments.
    confirmed_share: float  # of the written lemma's uses, those that a reference has too
    replaced_share: float  # of the expected word's uses, those that became this one
    # Of its occurrences, those that people looked at, and those that they marked.
    rated_count: int
    marked_count: int


class SubstitutionFinder:
    def __init__(self, run: Run, words: WordLabels, suspicion: PerOutputToken) -> None:
        self._run, self._words, self._suspicion = run, words, suspicion
        texts, lemma = words.corpus.texts, words.corpus.vocabulary.lemma
        hyp, ref = words.pairs.both(lemma)
        references, groups = words.corpus.references.get(lemma), texts.outputs_of.offsets
        self._in_a_reference = support(hyp, texts.groups[0], references, texts.groups[1], np.ones(len(references))) > 0
        self._systems_with_written = support(hyp, groups, hyp, groups, texts.systems_with).astype(np.int16)
        # An output may have the expected word too few times. It must not then count as a rival that has it.
        singly = np.arange(len(hyp) + 1)
        own_vote = support(ref, singly, hyp, singly, np.ones(len(hyp))).astype(np.int16)
        self._rivals_with_expected = support(ref, groups, hyp, groups, texts.systems_with).astype(np.int16) - own_vote

    def of(self, system: int, problems: ProblemsBySegment) -> list[Substitution]:
        words, vocabulary = self._words, self._words.corpus.vocabulary
        pairs, outputs = words.pairs, words.corpus.texts.output_of[system]
        rival_count = max(len(self._run.systems) - 1, 1)
        own = pairs.hyp.types.indices(outputs)
        lemmas = vocabulary.lemma.numbers[pairs.hyp.types.values[own.values]]
        confirmed = ratio(np.bincount(lemmas, self._in_a_reference[own.values]), np.bincount(lemmas))
        expected_uses = np.bincount(vocabulary.word.numbers[pairs.ref.types.take(outputs).values])
        is_rated, is_marked = self._peoples_marks(system, own.rows)

        # Each of these has a row for each pair of words, and a value for each occurrence.
        places, ref = self._repeated_links(system)
        hyp, segments = places.like(own.values[places.values]), places.like(own.rows[places.values])

        def means(by_occurrence: Array) -> list[float]:
            return (places.sums(by_occurrence) / places.lengths).tolist()

        suspicion, is_synonym = means(self._suspicion[hyp.values]), means(words.hjerson.hyp.excused[hyp.values])
        in_a_reference = means(self._in_a_reference[hyp.values])
        in_source = means(self._is_in_source(ref.values, segments.values))
        named = means(self._is_named(problems, hyp.values, ref.values, segments.values))
        systems_with_written = means(self._systems_with_written[hyp.values])
        rivals_with_expected = means(self._rivals_with_expected[ref.values])
        rated_count = places.sums(is_rated[places.values]).tolist()
        marked_count = places.sums((is_rated & is_marked)[places.values]).tolist()

        found, lengths = [], own.lengths
        for row in range(len(places)):
            wrote = vocabulary.word.numbers[pairs.hyp.types.values[hyp[row][0]]]
            expected = vocabulary.word.numbers[pairs.ref.types.values[ref[row][0]]]
            best = clearest_length(lengths[segments[row]])
            spans = _span(pairs.hyp, hyp[row][best]), _span(pairs.ref, ref[row][best])
            found.append(
                Substitution(
                    wrote=vocabulary.word.names[wrote],
                    expected=vocabulary.word.names[expected],
                    segment_count=len(set(segments[row].tolist())),
                    example=Example(int(segments[row][best]), *spans),
                    suspicion=suspicion[row],
                    is_synonym=is_synonym[row],
                    in_a_reference=in_a_reference[row],
                    expected_in_source=in_source[row],
                    named_by_check=named[row],
                    rivals_with_written=(systems_with_written[row] - 1) / rival_count,
                    rivals_with_expected=rivals_with_expected[row] / rival_count,
                    confirmed_share=float(confirmed[lemmas[places[row][0]]]),
                    replaced_share=len(places[row]) / int(expected_uses[expected]),
                    rated_count=rated_count[row],
                    marked_count=marked_count[row],
                )
            )
        return found

    def _repeated_links(self, system: int) -> tuple[Ragged, Ragged]:
        """For each pair of words: its places among the system's tokens, and the reference tokens linked to those."""
        words, vocabulary = self._words, self._words.corpus.vocabulary
        pairs, outputs = words.pairs, words.corpus.texts.output_of[system]
        links = words.addicter.links.take(outputs)
        places = np.flatnonzero(links.values >= 0)
        segments = links.rows[places]
        hyp = pairs.hyp.types.indices(outputs).values[places]
        ref = pairs.ref.types.offsets[outputs[segments]] + links.values[places]
        wrote, expected = pairs.hyp.types.values[hyp], pairs.ref.types.values[ref]
        is_replaced = (
            (words.addicter.hyp_flags.values[hyp] & (BIT["lex"] | BIT["unk"]) > 0)
            & (words.hjerson.hyp.status[hyp] == ABSENT)
            & (words.hjerson.ref.status[ref] == ABSENT)
            & (vocabulary.word_class[wrote] == WordClass.CONTENT)
            & (vocabulary.word_class[expected] == WordClass.CONTENT)
        )
        keys = vocabulary.word.numbers[wrote].astype(np.int64) << 32 | vocabulary.word.numbers[expected]
        # A pair that is replaced twice in one segment counts once there.
        candidates, candidate = np.unique(keys[is_replaced], return_inverse=True)
        _, (once_per_segment, _) = combinations([candidate, segments[is_replaced]])
        segment_counts = np.bincount(once_per_segment, minlength=len(candidates))
        # Every link between the two words counts, since the page's filter opens them all.
        chosen = np.flatnonzero(np.isin(keys, candidates[segment_counts >= FEWEST_REPEATS]))
        chosen = chosen[np.argsort(keys[chosen], kind="stable")]
        offsets = offsets_of(np.unique(keys[chosen], return_counts=True)[1])
        return Ragged(places[chosen], offsets), Ragged(ref[chosen], offsets)

    def _peoples_marks(self, system: int, segment_of_token: Array) -> tuple[Array, Array]:
        """For each of the system's tokens: whether people looked for errors in it, and whether they marked it."""
        name = self._words.corpus.texts.systems[system]
        is_marked = marked_tokens(self._run, self._words.pairs, name).values
        # Scores that came without spans say nothing of single words.
        return rated_segments(self._run, name)[segment_of_token] & is_marked.any(), is_marked

    def _is_in_source(self, ref: Array, segments: Array) -> Array:
        """Whether the source has each reference token as a whole word, in the same spelling."""
        source, forms = self._run.source, self._words.corpus.vocabulary.form
        if not source:
            return np.zeros(len(ref), bool)
        expected = zip(segments.tolist(), forms.numbers[self._words.pairs.ref.types.values[ref]].tolist(), strict=True)
        return np.array([_has_word(source[segment], forms.names[form]) for segment, form in expected], bool)

    def _is_named(self, problems: ProblemsBySegment, hyp: Array, ref: Array, segments: Array) -> Array:
        """Whether a failed check points at exactly the written or the expected word."""
        pairs, is_named = self._words.pairs, np.zeros(len(hyp), bool)
        for place in np.flatnonzero(np.isin(segments, list(problems))):
            wanted = ("hyp", *_span(pairs.hyp, hyp[place])), ("ref", *_span(pairs.ref, ref[place]))
            own = chain.from_iterable(problems[segments[place]].values())
            is_named[place] = any((each.side, each.start, each.end) in wanted for each in own)
        return is_named


def _span(tokens: Tokens, token: int) -> tuple[int, int]:
    return int(tokens.start[token]), int(tokens.end[token])


def _has_word(text: str, word: str) -> bool:
    return word in text and bool(re.search(rf"(?<![^\W\d]){re.escape(word)}(?![^\W\d])", text))


class Confusion(NamedTuple):
    wrote: str
    expected: str
    segment_count: int  # in which the two words are linked


def find_confusions(words: WordLabels, system: int) -> list[Confusion]:
    """The commonest confused pairs of content words. A function word's link is mostly chance."""
    outputs, vocabulary = words.corpus.texts.output_of[system], words.corpus.vocabulary
    links, flags = words.addicter.links.take(outputs), words.addicter.hyp_flags.take(outputs).values
    hyp, ref = words.pairs.hyp.types.take(outputs), words.pairs.ref.types.take(outputs)
    is_linked = links.values != UNLINKED
    segments = links.rows[is_linked]
    wrote, expected = hyp.values[is_linked], ref.values[ref.offsets[segments] + links.values[is_linked]]
    is_content = vocabulary.word_class == WordClass.CONTENT
    is_confused = (flags[is_linked] & _DIFFERENT_WORD > 0) & is_content[wrote] & is_content[expected]
    names, numbers = vocabulary.word.names, vocabulary.word.numbers.astype(np.int64)
    keys = numbers[wrote] * len(names) + numbers[expected]
    # Every link between the two words counts, since the page's filter opens them all.
    is_counted = np.isin(keys, keys[is_confused])
    _, (once_per_segment, _) = combinations([keys[is_counted], segments[is_counted]])
    pairs, counts = np.unique(once_per_segment, return_counts=True)
    found = []
    for place in np.argsort(-counts, kind="stable")[:_CONFUSIONS_SHOWN]:
        own, other = divmod(int(pairs[place]), len(names))
        found.append(Confusion(names[own], names[other], int(counts[place])))
    return found
