"""TER as sacreBLEU computes it, with the alignment kept."""

import numpy as np

from reportgen.align.editing import PhraseIndex, find_edits
from reportgen.align.scripts import MATCH, SUBSTITUTION, EditScripts
from reportgen.align.shift_candidates import EQUAL
from reportgen.align.shift_search import Lexicon, Rules
from reportgen.compute.arrays import Ragged
from reportgen.compute.workers import Workers

_SHIFT_REACH = 50


def ter_edits(hyps: Ragged, refs: Ragged, workers: Workers) -> EditScripts:
    word_count = max(hyps.values.max(initial=0), refs.values.max(initial=0)) + 1
    equal = np.arange(8) & EQUAL > 0
    rules = Rules(
        sacrebleu=True,
        insertion=1.0,
        deletion=1.0,
        shift=1.0,
        diagonal_cost=np.where(equal, 0.0, 1.0),
        diagonal_operation=np.where(equal, MATCH, SUBSTITUTION),
        shift_relations=EQUAL,
        shift_phrases=False,
        shift_reach=_SHIFT_REACH,
    )
    lexicon = Lexicon(
        stem=np.arange(word_count, dtype=np.int32),
        is_stop=np.zeros(word_count, bool),
        synonyms=np.zeros(0, np.int32),
        synonym_offsets=np.zeros(word_count + 1, np.int64),
    )
    return find_edits("TER", hyps, refs, rules, lexicon, PhraseIndex(), workers)
