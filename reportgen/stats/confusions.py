"""The words that a system most often writes in place of others."""

from typing import NamedTuple

import numpy as np

from reportgen.align.hmm import UNLINKED
from reportgen.compute.arrays import combinations
from reportgen.labels.addicter import BIT
from reportgen.labels.words import WordLabels
from reportgen.text.tags import WordClass

_CONFUSIONS_SHOWN = 12
_DIFFERENT_WORD = BIT["lex"] | BIT["form"] | BIT["unk"]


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
