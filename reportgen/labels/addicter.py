"""Addicter's error flags (Fishel et al.), from one-to-one word links."""

from dataclasses import dataclass

import numpy as np

from reportgen.align.hmm import UNLINKED, link_lemmas
from reportgen.align.leftovers import Weights, link_leftovers
from reportgen.align.pairs import Pairs
from reportgen.align.shift_search import Lexicon
from reportgen.compute.arrays import Array, Ragged
from reportgen.compute.axes import PerOutput, PerOutputToken
from reportgen.compute.workers import Workers
from reportgen.labels.word_order import CONTINUES, LONG, SHORT, order_block
from reportgen.text.tags import WordClass

FLAGS = ("missC", "missA", "missP", "extra", "extraP", "unk", "form", "lex", "ows", "owl")
BIT = {flag: 1 << place for place, flag in enumerate(FLAGS)}
# These count among the reference's words, and the rest among the output's.
MISSING_FLAGS = FLAGS[:3]
# The paper leaves the weights of its single score open. These follow how much meaning each kind of error costs.
SCORE_WEIGHTS = {
    "missC": 1.0, "lex": 1.0, "unk": 1.0, "extra": 0.5, "missA": 0.5, "form": 0.5, "owl": 0.5, "ows": 0.25,
    "missP": 0.1, "extraP": 0.1,
}  # fmt: skip


@dataclass(frozen=True)
class Addicter:
    hyp_flags: Ragged  # bits; a linked reference word repeats its output word's
    ref_flags: Ragged
    links: Ragged  # output token -> place of its reference token, or UNLINKED
    continues_phrase: PerOutputToken  # misplaced together with the output word before
    order_measures: Array  # [output, measure]
    bounded: PerOutput

    def between(self, rows: slice) -> "Addicter":
        hyp, ref, links = (part.between(rows.start, rows.stop) for part in (self.hyp_flags, self.ref_flags, self.links))
        continues = self.continues_phrase[self.links.span(rows)]
        return Addicter(hyp, ref, links, continues, self.order_measures[rows], self.bounded[rows])

    def flagged(self, flag: str) -> Ragged:
        """Which tokens have the flag, on the side where it counts."""
        side = self.ref_flags if flag in MISSING_FLAGS else self.hyp_flags
        return side.like(side.values & BIT[flag] > 0)

    def linked_tokens(self) -> tuple[Array, Array]:
        """The flat indices of the linked output tokens and of their reference tokens."""
        return _linked_tokens(self.links, self.ref_flags)

    def counts(self) -> Array:
        """[output, flag]"""
        return np.stack([self.flagged(flag).sums() for flag in FLAGS], 1)


def _linked_tokens(links: Ragged, refs: Ragged) -> tuple[Array, Array]:
    linked = np.flatnonzero(links.values != UNLINKED)
    return linked, refs.offsets[links.rows[linked]] + links.values[linked]


def _in_wrong_phrases(flags: Ragged, classes: Array) -> Array:
    """Unlinked content words beside a wrong word: links are one to one, but two words often replace one."""
    is_wrong, opens = flags.values == BIT["lex"], flags.positions == 0
    beside = (np.roll(is_wrong, 1) & ~opens) | np.roll(is_wrong & ~opens, -1)
    return beside & (flags.values == BIT["extra"]) & (classes == WordClass.CONTENT)


def flag_addicter(pairs: Pairs, lexicon: Lexicon, in_source: PerOutputToken, wide: bool, workers: Workers) -> Addicter:
    vocabulary = pairs.corpus.vocabulary
    hyp_words, ref_words = pairs.both(vocabulary.word)
    hyp_lemmas, ref_lemmas = pairs.both(vocabulary.lemma)
    hyp_classes, ref_classes = (side.values for side in pairs.both(vocabulary.word_class))
    links = link_lemmas(hyp_lemmas, ref_lemmas, workers)
    if wide:
        links = link_leftovers(pairs, links, lexicon, workers, Weights())
        in_source = in_source & (hyp_classes == WordClass.CONTENT)

    linked, partner = _linked_tokens(links, ref_words)
    own_word, partner_word = hyp_words.values[linked], ref_words.values[partner]
    related = (hyp_lemmas.values[linked] == ref_lemmas.values[partner]) | (
        lexicon.stem[own_word] == lexicon.stem[partner_word]
    )

    flags = np.select(
        [hyp_classes == WordClass.PUNCTUATION, in_source], [BIT["extraP"], BIT["unk"]], BIT["extra"]
    ).astype(np.uint16)
    flags[linked] = np.select(
        [own_word == partner_word, related, in_source[linked]], [0, BIT["form"], BIT["unk"]], BIT["lex"]
    )
    if wide:
        flags[_in_wrong_phrases(links.like(flags), hyp_classes)] = BIT["lex"]
    # A link between different words is a guess, too weak to call either of them misplaced.
    sure_links = links.values.copy()
    sure_links[linked[~related]] = UNLINKED
    marks, measures, bounded = workers.map_rows("Word order", order_block, [links.like(sure_links)], not wide)
    flags[marks & SHORT > 0] |= BIT["ows"]
    flags[marks & LONG > 0] |= BIT["owl"]

    missing = [ref_classes == WordClass.PUNCTUATION, ref_classes == WordClass.FUNCTION]
    ref_flags = np.select(missing, [BIT["missP"], BIT["missA"]], BIT["missC"]).astype(np.uint16)
    ref_flags[partner] = flags[linked]
    return Addicter(links.like(flags), ref_words.like(ref_flags), links, marks & CONTINUES > 0, measures, bounded)
