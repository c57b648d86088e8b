"""The words of one text, by segment: which word goes with a set of segments, and which phrase it is part of."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property, reduce

import numpy as np

from reportgen.compute.arrays import Array, starts_a_run
from reportgen.compute.axes import PerToken
from reportgen.ngrams.recurring.entries import FEWEST_SEGMENTS, Span
from reportgen.text.tokens import Tokens

_MOST_ADDED_WORDS = 3  # to either side
# A neighbour belongs to the phrase if this share of the occurrences have it.
_USUALLY = 0.75
# A word goes with some segments if it is seldom elsewhere (Dice's coefficient), or if chance cannot explain it (nats).
_LEAST_DICE, _LEAST_SURPRISE = 0.5, 10
# As a share of the texts' lengths. A word that stands farther from its partner only shares a topic with it.
_FARTHEST = 0.2


@dataclass(frozen=True)
class Concordance:
    """One system's outputs, their references, or the source."""

    texts: Sequence[str]
    tokens: Tokens  # a row per segment
    stems: PerToken  # the same number for all forms of a word
    is_content: PerToken
    is_eligible: PerToken  # may be named in an entry, as an output word that the references lack
    is_unspaced: bool

    @cached_property
    def segment_of(self) -> PerToken:
        return self.tokens.types.rows

    @cached_property
    def _eligible(self) -> tuple[Array, Array]:
        """The eligible tokens in order of stem and place: (a key for the stem and segment of each, the tokens)."""
        tokens = np.flatnonzero(self.is_eligible)
        tokens = tokens[np.argsort(self.stems[tokens], kind="stable")]
        return self._keys(self.stems[tokens], self.segment_of[tokens]), tokens

    def _keys(self, stems: Array, segments: Array) -> Array:
        return stems.astype(np.int64) * len(self.texts) + segments

    def find(self, stems: Array, segments: Array) -> Array:
        """The first eligible token with each stem in each segment, or -1."""
        (keys, tokens), wanted = self._eligible, self._keys(stems, segments)
        if not len(keys):
            return np.full(len(wanted), -1)
        places = np.minimum(keys.searchsorted(wanted), len(keys) - 1)
        return np.where(keys[places] == wanted, tokens[places], -1)

    @cached_property
    def _segment_counts(self) -> Array:
        """For each stem, the segments in which it is eligible."""
        keys, tokens = self._eligible
        return np.bincount(self.stems[tokens[starts_a_run(keys)]], minlength=self.stems.max(initial=0) + 1)

    @cached_property
    def is_content_stem(self) -> Array:
        return np.bincount(self.stems, self.is_content, len(self._segment_counts)) > 0

    def _counts_in(self, segments: Array) -> Array:
        """As `_segment_counts`, in some distinct segments."""
        tokens = self.tokens.types.indices(segments).values
        tokens = tokens[self.is_eligible[tokens]]
        keys = np.unique(self._keys(self.stems[tokens], self.segment_of[tokens]))
        return np.bincount(keys // len(self.texts), minlength=len(self._segment_counts))

    def association(self, segments: Array, fewest: float) -> Array:
        """For each stem, how surely it goes with these distinct segments, or 0. It must be in `fewest` of them."""
        counts, size = self._counts_in(segments), len(segments)
        stems = np.flatnonzero(counts >= fewest)
        shared, overall = counts[stems], self._segment_counts[stems]
        # Chernoff's bound on the chance of so many, as a negative logarithm.
        expected = size * overall / (len(self.texts) + 1)
        surprise = shared * np.log(shared / expected)
        surprise += (size - shared) * np.log(np.maximum(size - shared, 1) / (size - expected))
        is_sure = (2 * shared / (size + overall) >= _LEAST_DICE) | (surprise >= _LEAST_SURPRISE)
        association = np.zeros(len(counts))
        association[stems] = surprise * (is_sure & (shared > expected))
        return association

    def companion(self, association: Array, segments: Array, places: Array) -> Array:
        """In each of the segments, the token of the best associated word, or -1.

        `places` say where to look, as shares of the texts' lengths. They decide between words that go together.
        """
        best, best_score = np.full(len(segments), -1), 0.0
        lengths = np.array([len(self.texts[segment]) for segment in segments.tolist()])
        for stem in np.flatnonzero(association > 0).tolist():
            tokens = self.find(np.full(len(segments), stem), segments)
            has = tokens >= 0
            distance = np.median(np.abs(self.tokens.start[tokens[has]] / lengths[has] - places[has]))
            score = association[stem] * (1 - distance) * (1 + self.is_content[tokens[has][0]])
            if distance <= _FARTHEST and score > best_score:
                best, best_score = tokens, score
        return best

    def phrases(self, tokens: Array, may_join: PerToken | None = None) -> list[Span | None]:
        """Each token with the neighbours that most of the tokens have, up to the last content word among those.

        None for a token without them, and for -1.
        """
        may_join = self.is_eligible if may_join is None else may_join
        kept = np.flatnonzero(tokens >= 0)
        fewest = max(_USUALLY * len(kept), FEWEST_SEGMENTS)
        reach = {-1: 0, 1: 0}
        for direction in reach:
            agreeing = kept
            for distance in range(1, _MOST_ADDED_WORDS + 1):
                agreeing = self._sharing_a_neighbour(tokens, agreeing, direction * distance, may_join)
                if len(np.unique(self.segment_of[tokens[agreeing]])) < fewest:
                    break
                if self.is_content[tokens[agreeing[0]] + direction * distance]:
                    kept, reach[direction] = agreeing, direction * distance
        spans: list[Span | None] = [None] * len(tokens)
        for row in kept.tolist():
            spans[row] = int(self.tokens.start[tokens[row] + reach[-1]]), int(self.tokens.end[tokens[row] + reach[1]])
        if self.is_unspaced and any(span and span[1] - span[0] == 1 for span in spans):
            return self._with_shared_letters([self.texts[each] for each in self.segment_of[tokens].tolist()], spans)
        return spans

    @staticmethod
    def _with_shared_letters(texts: Sequence[str], spans: list[Span | None]) -> list[Span | None]:
        """Without spaces, a name is cut into its characters. Those that most of its occurrences have join it again."""
        for step in (-1, 1):
            for _ in range(_MOST_ADDED_WORDS):
                beside = [
                    span and (text[: span[0]][-1:] if step < 0 else text[span[1] :][:1])
                    for text, span in zip(texts, spans, strict=True)
                ]
                letter, count = Counter(beside).most_common(1)[0]
                if not (letter and letter.isalpha() and count >= max(len(spans) / 2, FEWEST_SEGMENTS)):
                    break
                spans = [
                    (span[0] + min(step, 0), span[1] + max(step, 0)) if span and own == letter else span
                    for span, own in zip(spans, beside, strict=True)
                ]
        return spans

    def _sharing_a_neighbour(self, tokens: Array, rows: Array, step: int, may_join: PerToken) -> Array:
        """Those of `rows` whose token has the commonest word so many places away."""
        beside = np.clip(tokens[rows] + step, 0, len(self.stems) - 1)
        is_there = (beside == tokens[rows] + step) & (self.segment_of[beside] == self.segment_of[tokens[rows]])
        stems = np.where(is_there & may_join[beside], self.stems[beside], -1)
        counts = Counter(stems[stems >= 0].tolist())
        return rows[stems == counts.most_common(1)[0][0]] if counts else rows[:0]

    @cached_property
    def _bounds(self) -> tuple[Array, Array]:
        """Each token's start and end, as keys that rise through the whole text."""
        base = self.segment_of.astype(np.int64) << 32
        return base + self.tokens.start, base + self.tokens.end

    def touching(self, segments: Sequence[int], spans: Sequence[Span]) -> list[range]:
        """The tokens that each stretch of text overlaps."""
        (starts, ends), base = self._bounds, np.array(segments, np.int64) << 32
        opening, closing = np.array(spans, np.int64).reshape(-1, 2).T
        firsts, lasts = ends.searchsorted(base + opening, "right"), starts.searchsorted(base + closing)
        return list(map(range, firsts.tolist(), lasts.tolist()))

    def stems_at(self, segment: int, span: Span) -> Array:
        (tokens,) = self.touching([segment], [span])
        return self.stems[tokens.start : tokens.stop]

    def segments_with(self, stems: Array) -> Array:
        """Those that have all these words, eligible or not."""
        having = (np.unique(self.segment_of[self.stems == stem]) for stem in stems.tolist())
        return reduce(np.intersect1d, having, np.arange(len(self.texts)))

    def places_of(self, segments: Sequence[int], spans: Sequence[Span]) -> Array:
        """Where each stretch begins, as a share of its text's length."""
        return np.array([span[0] / len(self.texts[segment]) for segment, span in zip(segments, spans, strict=True)])

    def quotes(self, segments: Sequence[int], spans: Sequence[Span | None]) -> list[tuple[str, Span]]:
        """For `usual_forms`."""
        return [(self.texts[segment], span) for segment, span in zip(segments, spans, strict=True) if span]
