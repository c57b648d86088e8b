"""A decoder's loop: a phrase, a word or a few letters that come back again and again."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import chain
from typing import NamedTuple

import numpy as np

from reportgen.align.bags import earlier_copies
from reportgen.checks.block import Block
from reportgen.checks.check import Check, RiskGroup
from reportgen.checks.echoes import Echo, echoed_letters, echoes_in
from reportgen.checks.expected_lengths import expected_lengths, has_branches
from reportgen.checks.findings import Gravity, Problem
from reportgen.checks.reasons import quoted
from reportgen.checks.segments import forms_where, suspects
from reportgen.checks.words import Word, word_evidence, words_where
from reportgen.compute.arrays import Array, Numbering, Ragged
from reportgen.compute.axes import PerOutput, PerOutputToken, PerToken
from reportgen.run.model import Standard
from reportgen.text.sentences import length_in_letters
from reportgen.text.splitters import split_simply
from reportgen.wording import caseless

_FEWEST_REPEATS = 3
_REPEATED_SHARE = 0.15
# A passage said just twice must be a large part of the output, and lengthen it or have a third copy of some words.
_FEWEST_DOUBLED, _DOUBLED_SHARE, _DOUBLED_LENGTH = 5, 0.25, 1.3
# A translation may fairly repeat somewhat more than its source or reference does.
_ALLOWED_PER_REPEAT = 2
_HASH_MULTIPLIER, _HASH_SIZE = 1_000_003, 1_048_573

# A phrase that is said again at once: the fewest words if it is said twice, and the fewest letters in its copies
# beyond what the source and references allow.
_FEWEST_WORDS_SAID_TWICE, _FEWEST_ECHOED_LETTERS = 4, 14
_FEWEST_UNSPACED_WORDS_SAID_TWICE = 7  # a foreign name is cut into single characters
_CLAUSE_END = re.compile("[.!?;:。！？；：]")

# A word loops if it comes so often with at most so many tokens between.
_FEWEST_LOOPED_WORDS, _LONGEST_GAP = 3, 2

_INTERJECTION = re.compile(r"(?i)[ho][aeioh]|[хг][аео]|blah?|бла|[哈哦呵啊嘿]")  # three in a row are usual

_CHARACTER_LOOP, _SHORTEST_LOOPING_WORD = re.compile(r"(.{1,8}?)\1{11}|(\w{2,12}?-?)\2{5}"), 16
_LETTERS_SEARCHED = 200
_FEWEST_LOOPED_MARKS = 10
_MARK_LOOP = re.compile(rf"([^\w\s])(?: ?\1){{{_FEWEST_LOOPED_MARKS - 1},}}")

_DRAWN_OUT = re.compile(r"([^\d\s]{1,3}?)\1{2}")
_MOST_LETTERS_OF_AN_INTERJECTION = 4
_RUNAWAY_LENGTH = 3  # times the longest of the source and references


class _Passage(NamedTuple):
    text: str
    words: Sequence[Word]
    says_something: Array  # for each word: it is a content word or a number


def _rule(block: Block) -> Iterator[Problem]:
    seen = set(np.flatnonzero(block.once(has_branches)).tolist())
    finders = _phrase_loops, _echoed_phrases, _word_loops, _letter_loops, _mark_loops
    for problem in chain.from_iterable(find(block) for find in finders):
        if problem.output not in seen and not _is_drawn_out_interjection(problem, block):
            seen.add(problem.output)
            yield problem


def _is_drawn_out_interjection(problem: Problem, block: Block) -> bool:
    """'Nooooo' may be drawn out in the translation too, and a row of dots lead to a page number."""
    texts, segment = block.texts, block.texts.output_segment[problem.output]
    text = texts.outputs[problem.output]
    references = texts.references_of[segment].tolist() if texts.standard is Standard.REFERENCES else []
    given = [block.source[segment] if block.source else "", *(texts.references[row] for row in references)]
    is_one_sound = len(set(text[problem.start : problem.end].lower())) <= _MOST_LETTERS_OF_AN_INTERJECTION
    is_runaway = len(text) > _RUNAWAY_LENGTH * max(map(len, given), default=0)
    return is_one_sound and not is_runaway and any(_DRAWN_OUT.search(each.lower()) for each in given)


def _phrase_loops(block: Block) -> Iterator[Problem]:
    tokens = block.words.pairs.hyp
    hyp, ref = block.words.pairs.both(block.corpus.vocabulary.word)
    copies, in_reference = block.once(_copies_in_outputs), _trigram_copies(ref) * block.texts.has_reference

    def excess(earlier: int) -> PerOutput:
        return hyp.sums(copies >= earlier) - _ALLOWED_PER_REPEAT * ref.sums(in_reference >= earlier)

    loops = excess(2) >= np.maximum(_FEWEST_REPEATS, _REPEATED_SHARE * hyp.lengths)
    doubles = excess(1) >= np.maximum(_FEWEST_DOUBLED, _DOUBLED_SHARE * hyp.lengths)
    lengths = block.once(expected_lengths)
    has_third_copy = (excess(2) > 0) & (not block.language.is_unspaced)  # Japanese sentences often end alike
    doubles &= has_third_copy | (lengths.own > _DOUBLED_LENGTH * lengths.most_expected)
    for suspect in suspects(block, loops | doubles):
        repeated = words_where(tokens, suspect.output, suspect.text, copies > 0)
        if len(repeated) / hyp.lengths[suspect.output] <= _ALLOWED_PER_REPEAT * _share_repeated(suspect.segment.source):
            continue
        start, end = int(tokens.start[repeated[0].token - 2]), repeated[-1].end
        times = int(hyp.like(copies)[suspect.output].max()) + 1
        detail = (
            f"{quoted(suspect.text[start:end])} repeats what came before"
            if times == 2
            else f"loops {times:,} times: {quoted(suspect.text[start:end])}"
        )
        yield Problem(suspect.output, detail, start, end)


def _plain_words(text: str) -> list[str]:
    return [word for word in split_simply(caseless(text)) if word[0].isalnum()]


def _share_repeated(text: str) -> float:
    """The share of its words that end three which have occurred before."""
    words = _plain_words(text)
    trigrams = list(zip(words, words[1:], words[2:], strict=False))
    return (len(trigrams) - len(set(trigrams))) / max(len(words), 1)


def _echoed_phrases(block: Block) -> Iterator[Problem]:
    """As in 'it has a bar and a bar and a bar', however long the rest of the output is."""
    tokens, is_copy = block.words.pairs.hyp, block.once(_copies_in_outputs) > 0
    numbers = tokens.get(block.corpus.vocabulary.word).values
    is_new = tokens.get(block.corpus.vocabulary.is_content | forms_where(block, lambda form: form[:1].isdigit())).values
    fewest = _FEWEST_UNSPACED_WORDS_SAID_TWICE if block.language.is_unspaced else _FEWEST_WORDS_SAID_TWICE
    is_plain = tokens.get(forms_where(block, lambda form: any(map(str.isalnum, form)))).values
    for suspect in suspects(block, tokens.types.sums(is_copy & np.roll(is_copy, 1)) > 0):
        words = words_where(tokens, suspect.output, suspect.text, is_plain)
        places = [word.token for word in words]
        passage = _Passage(suspect.text, words, is_new[places])
        echoes = [echo for echo in echoes_in(numbers[places].tolist()) if _is_a_loop(echo, passage, fewest)]
        if not echoes:
            continue
        echo = max(echoes, key=lambda each: each.copied)
        start, end = words[echo.first].start, words[echo.end - 1].end
        allowed = _ALLOWED_PER_REPEAT * max(echoed_letters(_plain_words(text)) for text in suspect.segment.given)
        if (
            length_in_letters(suspect.text[words[echo.first + echo.period].start : end])
            >= allowed + _FEWEST_ECHOED_LETTERS
        ):
            phrase = quoted(suspect.text[start : words[echo.first + echo.phrase_length - 1].end])
            if echo.times == 2:
                yield Problem(suspect.output, f"{phrase} twice in a row", start, end, gravity=Gravity.SERIOUS)
            else:
                yield Problem(suspect.output, f"{phrase} {echo.times:,} times in a row", start, end)


def _is_a_loop(echo: Echo, passage: _Passage, fewest_words: int) -> bool:
    if echo.times > 2:
        return echo.period > 1
    is_most_of_it = echo.phrase_length >= fewest_words - 1 and 2 * (echo.end - echo.first) > len(passage.words)
    is_long = echo.phrase_length >= fewest_words or is_most_of_it
    return is_long and not _is_a_parallel(echo, passage) and not _is_taken_up(echo, passage)


def _is_a_parallel(echo: Echo, passage: _Passage) -> bool:
    """'If you want to go, if you want to stay' has a word of its own between the two."""
    return echo.phrase_length < echo.period and bool(passage.says_something[echo.first + echo.period - 1])


def _is_taken_up(echo: Echo, passage: _Passage) -> bool:
    """'It was shown to Mr Alexander Kerensky. Mr Alexander Kerensky agreed' begins a new sentence with the phrase."""
    text, words, _ = passage

    def stops_before(place: int) -> bool:
        return place == len(words) or bool(_CLAUSE_END.search(text, words[place - 1].end, words[place].start))

    first_end, second = echo.first + echo.phrase_length, echo.first + echo.period
    has_stop_within = any(map(stops_before, range(echo.first + 1, first_end)))
    return (stops_before(first_end) or stops_before(second)) and not stops_before(echo.end) and not has_stop_within


def _copies_in_outputs(block: Block) -> PerOutputToken:
    is_word = block.once(word_evidence).is_word
    copies = _trigram_copies(block.words.pairs.hyp.get(block.corpus.vocabulary.word))
    return copies * (is_word | np.roll(is_word, 1) | np.roll(is_word, 2))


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
    may_loop = hyp.sums(_is_said_again(hyp) & evidence.is_word) >= _FEWEST_LOOPED_WORDS - 1
    for suspect in suspects(
        block, may_loop & (ref.sums(_is_said_again(ref)) * block.texts.has_reference < hyp.sums(_is_said_again(hyp)))
    ):
        words = words_where(pairs.hyp, suspect.output, suspect.text, evidence.is_word)
        loops = [
            loop
            for loop in _loops_among(words, hyp.values)
            if loop[-1].token - loop[0].token == len(loop) - 1
            or (is_content[loop[0].token] and not _is_a_list(loop, hyp.values, is_content))
        ]
        if not loops:
            continue
        loop = max(loops, key=len)
        first, last = loop[0], loop[-1]
        in_reference = int((ref[suspect.output] == hyp.values[first.token]).sum()) * block.texts.has_reference
        if len(loop) > _ALLOWED_PER_REPEAT * max(in_reference, _longest_stutter(suspect.segment.source)):
            detail = f"{quoted(first.text)} {len(loop):,} times in a row"
            may_be_meant = len(loop) == _FEWEST_LOOPED_WORDS and bool(_INTERJECTION.fullmatch(first.text))
            yield Problem(suspect.output, detail, first.start, last.end, is_hint=may_be_meant)


def _is_said_again(side: Ragged) -> PerToken:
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


def _is_a_list(loop: Sequence[Word], numbers: PerOutputToken, is_content: PerOutputToken) -> bool:
    """'Good quality, good price, good value' says something new each time."""
    between = slice(loop[0].token, loop[-1].token + 1)
    return len(set(numbers[between][is_content[between]].tolist())) >= len(loop)


def _longest_stutter(source: str) -> int:
    """How often the source says one word at close quarters. Speech stutters, and a reference tidies that away."""
    words = [Word(text, 0, 0, place) for place, text in enumerate(_plain_words(source))]
    numbers = Numbering().numbers(word.text for word in words)
    return max(map(len, _loops_among(words, numbers)), default=0)


def _letter_loops(block: Block) -> Iterator[Problem]:
    tokens = block.words.pairs.hyp
    is_looping = forms_where(
        block, lambda form: len(form) >= _SHORTEST_LOOPING_WORD and _CHARACTER_LOOP.search(form[:_LETTERS_SEARCHED])
    )
    looping = tokens.get(is_looping).values
    for suspect in suspects(block, tokens.types.sums(looping) > 0):
        word = words_where(tokens, suspect.output, suspect.text, looping)[0]
        yield Problem(suspect.output, f"letters loop in {quoted(word.text)}", word.start, word.end)


def _mark_loops(block: Block) -> Iterator[Problem]:
    hyp = block.words.pairs.hyp.get(block.corpus.vocabulary.word)
    for suspect in suspects(block, hyp.sums(hyp.values == np.roll(hyp.values, 1)) >= _FEWEST_LOOPED_MARKS - 1):
        loop = _MARK_LOOP.search(suspect.text)
        if loop and not any(map(_MARK_LOOP.search, suspect.segment.given)):
            yield Problem(suspect.output, f"{quoted(loop[1])} {loop[0].count(loop[1]):,} times in a row", *loop.span())


CHECKS = [
    Check(
        name="repetition",
        label="Repetition loop",
        explanation="a phrase, a word, a mark or a few letters come back far more often than in the source and "
        "references",
        rule=_rule,
        risk_group=RiskGroup.WHOLE,
        gravity=Gravity.GRAVE,
        yields_to=("shifted",),
    ),
]
