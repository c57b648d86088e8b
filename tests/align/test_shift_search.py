import random
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from sacrebleu import TER

from reportgen.align.scripts import DELETION, INSERTION, MATCH, PHRASE, SUBSTITUTION
from reportgen.align.ter import ter_edits
from reportgen.align.terp import phrase_costs, terp_edits
from reportgen.compute.arrays import Ragged
from reportgen.compute.workers import Workers
from tests.helpers import pipeline, sentences

word_lists = st.lists(st.integers(0, 5), max_size=25)
pairs = st.lists(st.tuples(sentences, sentences), min_size=1, max_size=8)


def ter_of(hyp, ref):
    return ter_edits(Ragged.from_rows([hyp]), Ragged.from_rows([ref]), Workers())


def sacrebleu_edits(hyp, ref):
    return TER().sentence_score(" ".join(map(str, hyp)), [" ".join(map(str, ref))]).num_edits


def replay(scripts, row, hyp, ref):
    """Applies the shifts and columns to `hyp`. Yields each column as (operation, output words, reference words)."""
    words = list(hyp)
    for first, length, target in scripts.shifts[row].tolist():
        block = words[first : first + length]
        del words[first : first + length]
        words[target:target] = block
    assert words == [hyp[place] for place in scripts.order[row]]
    rebuilt = []
    for operation, hyp_length, ref_length in scripts.columns[row].tolist():
        own, words = words[:hyp_length], words[hyp_length:]
        wanted = ref[len(rebuilt) : len(rebuilt) + ref_length]
        rebuilt += own if operation == MATCH else wanted
        yield operation, own, wanted
    assert (words, rebuilt) == ([], ref)


@given(word_lists, word_lists)
def test_ter_equals_sacrebleu_and_its_edits_yield_the_reference(hyp, ref):
    scripts = ter_of(hyp, ref)
    edits = sum(operation != MATCH for operation, _, _ in replay(scripts, 0, hyp, ref)) + len(scripts.shifts[0])
    assert scripts.cost[0] == edits == sacrebleu_edits(hyp, ref)


@pytest.mark.parametrize(
    ("hyp_length", "ref_length", "vocabulary"), [(90, 100, 6), (2, 130, 30), (140, 20, 30), (60, 130, 60)]
)
def test_ter_copies_sacrebleus_band_and_candidate_limit(hyp_length, ref_length, vocabulary):
    chance = random.Random(hyp_length)
    for _ in range(3):
        hyp, ref = (chance.choices(range(vocabulary), k=length) for length in (hyp_length, ref_length))
        assert ter_of(hyp, ref).cost[0] == sacrebleu_edits(hyp, ref)


@pytest.fixture(scope="module")
def phrases(tmp_path_factory):
    path = tmp_path_factory.mktemp("terp") / "phrases.txt"
    path.write_text("0.3 <p>big house</p> <p>red</p>\n0.1 <p>dog</p> <p>the cat</p>\n0.2 <p>a</p> <p>the</p>\n")
    return path


@given(pairs, st.booleans())
def test_terp_edits_yield_the_reference_and_their_costs_add_up(phrases, segments, with_phrases):
    outputs, references = zip(*segments, strict=True)
    stages = pipeline(references, outputs, tokenize="none", paraphrases=phrases if with_phrases else None)
    words = stages.words
    params, scripts = stages.terp_setup.params, words.terp.scripts
    prices = dict(zip(stages.terp_setup.paraphrases, phrase_costs(stages.terp_setup, Workers())[0], strict=True))
    fixed = {INSERTION: params.insertion, DELETION: params.deletion, SUBSTITUTION: params.substitution}
    hyps, refs = words.pairs.both(words.corpus.vocabulary.word)
    for row in range(len(segments)):
        columns = replay(scripts, row, hyps[row].tolist(), refs[row].tolist())
        costs = [prices[tuple(ref), tuple(hyp)] if kind == PHRASE else fixed.get(kind, 0) for kind, hyp, ref in columns]
        assert scripts.cost[row] == pytest.approx(sum(costs) + params.shift * len(scripts.shifts[row]))


@given(pairs)
def test_pruning_candidates_never_changes_the_result(segments):
    """A usable phrase turns pruning off, so a phrase too dear ever to be chosen gives the unpruned search."""
    outputs, references = ([f"{text} ." for text in side] for side in zip(*segments, strict=True))
    stages = pipeline(references, outputs, tokenize="none")
    words = stages.words
    stop = words.corpus.vocabulary.word.names.index(".")
    params = replace(stages.terp_setup.params, phrase_weights=(1e6, 0, 0, 0), shift_constraint="relax_nophrase")
    unpruned = replace(stages.terp_setup, params=params, paraphrases={((stop,), (stop, stop)): [1.0]})
    scripts = terp_edits(*words.pairs.both(words.corpus.vocabulary.word), unpruned, Workers())
    assert scripts.cost.tolist() == words.terp.scripts.cost.tolist()
    assert scripts.shifts.values.tolist() == words.terp.scripts.shifts.values.tolist()


def test_a_runaway_pair_is_cut_and_still_replays():
    chance = random.Random(1)
    ref = chance.choices(range(400), k=1200)
    hyp = [word if chance.random() < 0.7 else 999 for word in ref[5:600] + ref[:5] + ref[603:] + ref[600:603]] + [
        7
    ] * 900
    scripts = ter_edits(Ragged.from_rows([[1, 2], hyp, [3]]), Ragged.from_rows([[2, 1], ref, []]), Workers())
    edits = sum(operation != MATCH for operation, _, _ in replay(scripts, 1, hyp, ref)) + len(scripts.shifts[1])
    assert scripts.bounded.tolist() == [False, True, False]
    assert scripts.cost.tolist() == [1, edits, 1]
    assert np.isclose(edits, 900 + 0.3 * 1200, rtol=0.1)
