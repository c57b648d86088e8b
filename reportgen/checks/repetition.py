"""A decoder's loop: a phrase, a word or a few letters that come back again and again."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import chain

import numpy as np

from reportgen.align.bags import earlier_copies
from reportgen.checks.block import Block
from reportgen.checks.check import Check, RiskGroup
from reportgen.checks.findings import Gravity, Problem
from reportgen.checks.lengths import byte_lengths
from reportgen.checks.reasons import quoted
from reportgen.checks.segments import Suspect, forms_where, suspects
from reportgen.checks.words import Word, word_evidence, words_where
from reportgen.compute.arrays import Ragged
from reportgen.compute.axes import PerOutput, PerOutputToken, PerToken
from reportgen.run.model import Standard
from reportgen.text.splitters import split_simply
from reportgen.wording import caseless

_FEWEST_REPEATS = 3
_REPEATED_SHARE = 0.15
# A passage said just twice must be a large part of the output.
_FEWEST_DOUBLED, _DOUBLED_SHARE, _DOUBLED_LENGTH = 5, 0.25, 1.3
# A translation may fairly repeat somewhat more than its reference does.
_ALLOWED_PER_REFERENCE_REPEAT = 2
_HASH_MULTIPLIER, _HASH_SIZE = 1_000_003, 1_048_573

# A word loops if it comes so often with at most so many tokens between.
_FEWEST_LOOPED_WORDS, _LONGEST_GAP = 3, 2

_CHARACTER_LOOP, _SHORTEST_LOOPING_WORD = re.compile(r"(.{1,8}?)\1{11}"), 21
_LETTERS_SEARCHED = 200

_DRAWN_OUT = re.compile(r"([^\d\s]{1,3}?)\1{2}")
_MOST_LETTERS_OF_AN_INTERJECTION = 4
_RUNAWAY_LENGTH = 3  # times the longest of the source and references


def _rule(block: Block) -> Iterator[Problem]:
    seen = set()
    for problem in chain(_phrase_loops(block), _word_loops(block), _letter_loops(block)):
        if problem.output not in seen and not _is_drawn_out_interjection(problem, block):
            seen.add(problem.output)
            yield problem


def _is_drawn_out_interjection(problem: Problem, block: Block) -> bool:
    """'Nooooo' may be drawn out in the translation too, and a row of dots lead to a page number."""
    texts, segment = block.texts, block.texts.output_segment[problem.output]
    text = texts.outputs[problem.output]
    references = texts.references_of[segment].tolist() if texts.standard is Standard.REFERENCES else []
    given = [block.source[segment] if block.source else "", *(texts.references[row] for row in references)]
    is_one_sound = len(set(text[problem.start : problem.end])) <= _MOST_LETTERS_OF_AN_INTERJECTION
    is_runaway = len(text) > _RUNAWAY_LENGTH * max(map(len, given), default=0)
    return is_one_sound and not is_runaway and any(_DRAWN_OUT.search(each.lower()) for each in given)


def _phrase_loops(block: Block) -> Iterator[Problem]:
    tokens = block.words.pairs.hyp
    hyp, ref = block.words.pairs.both(block.corpus.vocabulary.word)
    is_word = block.once(word_evidence).is_word
    copies, in_reference = (
        _trigram_copies(hyp) * (is_word | np.roll(is_word, 1) | np.roll(is_word, 2)),
        _trigram_copies(ref) * block.texts.has_reference,
    )

    def excess(earlier: int) -> PerOutput:
        return hyp.sums(copies >= earlier) - _ALLOWED_PER_REFERENCE_REPEAT * ref.sums(in_reference >= earlier)

    loops = excess(2) >= np.maximum(_FEWEST_REPEATS, _REPEATED_SHARE * hyp.lengths)
    doubles = excess(1) >= np.maximum(_FEWEST_DOUBLED, _DOUBLED_SHARE * hyp.lengths)
    lengths = block.once(byte_lengths)
    is_longer = lengths.own > np.where(loops, 1, _DOUBLED_LENGTH) * lengths.most_expected
    for suspect in suspects(block, (loops | doubles) & is_longer):
        if not suspect.segment.references and _source_repeats_a_phrase(suspect):
            continue
        repeated = words_where(tokens, suspect.output, suspect.text, copies > 0)
        start, end = int(tokens.start[repeated[0].token - 2]), repeated[-1].end
        times = int(hyp.like(copies)[suspect.output].max()) + 1
        detail = (
            f"{quoted(suspect.text[start:end])} repeats what came before"
            if times == 2
            else f"loops {times:,} times: {quoted(suspect.text[start:end])}"
        )
        yield Problem(suspect.output, detail, start, end)


def _source_repeats_a_phrase(suspect: Suspect) -> bool:
    words = split_simply(caseless(suspect.segment.source))
    trigrams = list(zip(words, words[1:], words[2:], strict=False))
    return len(trigrams) - len(set(trigrams)) >= _FEWEST_REPEATS


def _trigram_copies(side: Ragged) -> PerToken:
    """How often the three words that end at each token have occurred before."""
    words = side.values.astype(np.int64)
    # A small hash will do: a false repeat needs many collisions in one segment.
    trigrams = ((words * _HASH_MULTIPLIER + np.roll(words, 1)) * _HASH_MULTIPLIER + np.roll(words, 2)) % _HASH_SIZE
    return earlier_copies(side.like(trigrams.astype(np.int32))) * (side.positions >= 2)


def _word_loops(block: Block) -> Iterator[Problem]:
    """As in 'the cat cat cat sat', and in 'fear, fear and fear' for three different words."""
    pairs, evidence = block.words.pairs, block.once(word_evidence)
    hyp, ref = pairs.both(block.corpus.vocabulary.word)
    is_content = pairs.hyp.get(evidence.is_content).values
    may_loop = hyp.sums(_echoes(hyp) & evidence.is_word) >= _FEWEST_LOOPED_WORDS - 1
    for suspect in suspects(
        block, may_loop & (ref.sums(_echoes(ref)) * block.texts.has_reference < hyp.sums(_echoes(hyp)))
    ):
        for loop in _loops_among(words_where(pairs.hyp, suspect.output, suspect.text, evidence.is_word), hyp.values):
            first, last = loop[0], loop[-1]
            is_adjacent = last.token - first.token == len(loop) - 1
            is_odd = is_adjacent or (is_content[first.token] and not _is_a_list(loop, is_content))
            in_reference = int((ref[suspect.output] == hyp.values[first.token]).sum()) * block.texts.has_reference
            is_allowed = len(loop) <= _ALLOWED_PER_REFERENCE_REPEAT * in_reference or _source_repeats(suspect)
            if is_odd and not is_allowed:
                yield Problem(
                    suspect.output, f"{quoted(first.text)} {len(loop):,} times in a row", first.start, last.end
                )


def _echoes(side: Ragged) -> PerToken:
    """Whether the same word stands just before."""
    positions = side.positions
    lags = range(1, _LONGEST_GAP + 2)
    return np.any([(side.values == np.roll(side.values, lag)) & (positions >= lag) for lag in lags], axis=0)


def _loops_among(words: Sequence[Word], numbers: PerOutputToken) -> Iterator[list[Word]]:
    chains: dict[int, list[list[Word]]] = defaultdict(list)
    for word in words:
        own = chains[numbers[word.token]]
        if own and word.token - own[-1][-1].token <= _LONGEST_GAP + 1:
            own[-1].append(word)
        else:
            own.append([word])
    return (loop for own in chains.values() for loop in own if len(loop) >= _FEWEST_LOOPED_WORDS)


def _is_a_list(loop: Sequence[Word], is_content: PerOutputToken) -> bool:
    """'Good quality, good price, good value' says something new each time."""
    others = is_content[loop[0].token : loop[-1].token + 1].sum() - len(loop)
    return len(loop) == _FEWEST_LOOPED_WORDS and bool(others >= len(loop) - 1)


def _source_repeats(suspect: Suspect) -> bool:
    """Speech stutters, and a reference tidies that away."""
    words = [
        word for chunk in caseless(suspect.segment.source).split() for word in split_simply(chunk) if word.isalpha()
    ]
    reach = _FEWEST_LOOPED_WORDS * (_LONGEST_GAP + 1)
    return any(words[place : place + reach].count(word) >= _FEWEST_LOOPED_WORDS for place, word in enumerate(words))


def _letter_loops(block: Block) -> Iterator[Problem]:
    tokens = block.words.pairs.hyp
    is_looping = forms_where(
        block, lambda form: len(form) >= _SHORTEST_LOOPING_WORD and _CHARACTER_LOOP.search(form[:_LETTERS_SEARCHED])
    )
    looping = tokens.get(is_looping).values
    for suspect in suspects(block, tokens.types.sums(looping) > 0):
        word = words_where(tokens, suspect.output, suspect.text, looping)[0]
        yield Problem(suspect.output, f"letters loop in {quoted(word.text)}", word.start, word.end)


CHECKS = [
    Check(
        name="repetition",
        label="Repetition loop",
        explanation="a phrase, a word or a few letters come back far more often than in the source and references",
        rule=_rule,
        risk_group=RiskGroup.WHOLE,
        gravity=Gravity.GRAVE,
        yields_to=("shifted",),
    ),
]
