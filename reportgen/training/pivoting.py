"""Paraphrases by pivoting (Bannard and Callison-Burch): two phrases that translate the same foreign phrase."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from reportgen.resources.bitext import AlignedSentence, PhrasePair
from reportgen.text.tags import WordClass, plain_class

# Rarer translations of a pivot are mostly alignment noise, and pairing them all would be quadratic.
_TRANSLATIONS_PER_PIVOT = 20


@dataclass(frozen=True)
class Filters:
    longest: int
    lowest_count: int
    lowest_probability: float
    stop_words: frozenset[str]


def extract_phrase_pairs(sentences: Iterable[AlignedSentence], longest: int) -> Iterator[PhrasePair]:
    counts = Counter(pair for sentence in sentences for pair in _consistent_pairs(sentence, longest))
    foreign_counts: Counter[str] = Counter()
    target_counts: Counter[str] = Counter()
    for (foreign, target), count in counts.items():
        foreign_counts[foreign] += count
        target_counts[target] += count
    for (foreign, target), count in counts.items():
        yield PhrasePair(foreign, target, count / target_counts[target], count / foreign_counts[foreign], count)


def _consistent_pairs(sentence: AlignedSentence, longest: int) -> Iterator[tuple[str, str]]:
    """Phrase pairs whose words align only with each other. For precision, both begin and end with an aligned word."""
    foreign_of, target_of = defaultdict(list), defaultdict(list)
    for i, j in sentence.links:
        foreign_of[j].append(i)
        target_of[i].append(j)
    for start in list(foreign_of):
        low, high = len(sentence.foreign), -1
        for end in range(start, start + longest):
            if end not in foreign_of:
                continue
            low, high = min(low, *foreign_of[end]), max(high, *foreign_of[end])
            if high - low < longest and all(
                start <= j <= end for i in range(low, high + 1) for j in target_of.get(i, ())
            ):
                yield (
                    " ".join(sentence.foreign[low : high + 1]).lower(),
                    " ".join(sentence.target[start : end + 1]).lower(),
                )


def pivot(pairs: Iterable[PhrasePair], filters: Filters) -> list[tuple[str, str, float]]:
    """(phrase, paraphrase, probability), where the probability sums p(paraphrase | f) p(f | phrase) over pivots f."""
    by_pivot = defaultdict(list)
    for pair in pairs:
        if (pair.seen is None or pair.seen >= filters.lowest_count) and len(pair.target.split()) <= filters.longest:
            by_pivot[pair.foreign].append(pair._replace(target=pair.target.lower()))
    probabilities: dict[tuple[str, str], float] = defaultdict(float)
    for translations in by_pivot.values():
        likeliest = sorted(translations, key=lambda pair: -pair.target_given_foreign)[:_TRANSLATIONS_PER_PIVOT]
        for first in likeliest:
            for second in likeliest:
                probabilities[first.target, second.target] += first.foreign_given_target * second.target_given_foreign
    return sorted(
        (phrase, paraphrase, min(probability, 1))
        for (phrase, paraphrase), probability in probabilities.items()
        if probability >= filters.lowest_probability and _is_plausible(phrase, paraphrase, filters.stop_words)
    )


def _is_plausible(phrase: str, paraphrase: str, stop_words: frozenset[str]) -> bool:
    """Rules out the usual debris: one phrase inside the other, changed numbers, and no content on either side."""
    if f" {phrase} " in f" {paraphrase} " or f" {paraphrase} " in f" {phrase} " or "<p>" in phrase + paraphrase:
        return False

    def words_of(text: str, word_class: WordClass) -> list[str]:
        return sorted(word for word in text.split() if plain_class(word, stop_words) == word_class)

    has_content = all(words_of(text, WordClass.CONTENT) for text in (phrase, paraphrase))
    return has_content and words_of(phrase, WordClass.NUMBER) == words_of(paraphrase, WordClass.NUMBER)
