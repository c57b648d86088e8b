"""What the suspicion model knows of an output word. No feature names a word, so the model serves any language."""

from typing import NamedTuple

import numpy as np

from reportgen.align.all_paths import MATCHED
from reportgen.align.bags import earlier_copies, support
from reportgen.align.scripts import INSERTION, MATCH, STEM, SUBSTITUTION, SYNONYM
from reportgen.compute.arrays import Array, Ragged, ratio, starts_a_run
from reportgen.compute.axes import PerOutputToken, PerSystemAndSegment, PerWordType
from reportgen.labels.addicter import BIT
from reportgen.labels.hjerson import ABSENT, PRESENT
from reportgen.labels.words import WordLabels
from reportgen.text.tags import WordClass

# The constants within the features only bring them to about the range of 0 to 1. The shipped model was trained on
# them as they are, so a change to one needs scripts/build_models.py.
# Feature -> how many words to either side it is averaged over.
_SMOOTHED = {
    **dict.fromkeys(
        ("lemma_not_in_reference", "lemma_not_in_rivals", "lemma_in_neither", "bigram_in_neither"), (1, 3, 8, 99)
    ),
    **dict.fromkeys(("untranslated", "word_in_no_reference", "expected_lemma_in_rivals"), (2, 99)),
    **dict.fromkeys(
        ("function", "punctuation", "capitalised", "word_precision", "word_frequency", "bigram_in_no_reference"), (2,)
    ),
}


class RunContext(NamedTuple):
    """What the features need to know of the whole run."""

    by_type: dict[str, PerWordType]  # the features that depend on the word alone
    word_numbers: PerWordType
    known_bigrams: Array  # every pair of neighbouring words in the references, sorted: a tiny language model

    def for_types(self, types: Array) -> "RunContext":
        by_type = {name: values[types] for name, values in self.by_type.items()}
        return RunContext(by_type, self.word_numbers[types], self.known_bigrams)


def gather_context(words: WordLabels) -> RunContext:
    corpus, vocabulary = words.corpus, words.corpus.vocabulary
    hyp, references = corpus.outputs.get(vocabulary.word), corpus.references.get(vocabulary.word)
    size = len(vocabulary.word.names)
    weights = np.repeat(corpus.texts.systems_with / len(corpus.texts.systems), hyp.lengths)
    in_references = np.bincount(references.values, minlength=size)
    written = np.bincount(hyp.values, weights, size)
    confirmed = np.bincount(hyp.values, weights * (words.hjerson.hyp.status == PRESENT), size)
    by_word = {
        "word_in_no_reference": in_references == 0,
        "word_frequency": np.log1p(1e4 * ratio(in_references, in_references.sum())) / 6,
        "word_count": np.log1p(written) / 5,
        "word_precision": (confirmed + 0.5) / (written + 1),
    }
    by_type = {name: values[vocabulary.word.numbers] for name, values in by_word.items()}
    forms = vocabulary.form
    by_type["capitalised"] = np.array([form[0].isupper() for form in forms.names], bool)[forms.numbers]
    by_type["word_length"] = np.array([min(len(form.encode()), 16) / 16 for form in forms.names])[forms.numbers]
    for word_class in (WordClass.FUNCTION, WordClass.NUMBER, WordClass.PUNCTUATION):
        by_type[word_class.name.lower()] = vocabulary.plain_class == word_class
    bigrams = np.sort(_bigram_keys(references))
    return RunContext(
        by_type, vocabulary.word.numbers, np.append(bigrams[starts_a_run(bigrams)], np.iinfo(np.int64).max)
    )


def suspicion_features(words: WordLabels, chrf: PerSystemAndSegment, context: RunContext) -> dict[str, PerOutputToken]:
    """The features of a block's output tokens, by name."""
    hyp = words.pairs.hyp.types
    columns = {name: values[hyp.values] for name, values in context.by_type.items()}
    columns |= _labels(words) | _agreement(words, context) | _lost_to_rivals(words) | _segment(words, chrf)
    return columns | _surroundings(hyp, columns)


def _labels(words: WordLabels) -> dict[str, Array]:
    """What the three word-level methods say of the token."""
    operations, flags, hjerson = words.terp.scripts.hyp_operations, words.addicter.hyp_flags.values, words.hjerson.hyp
    edges, lemmas = hjerson.mixture_edges, words.pairs.hyp.get(words.corpus.vocabulary.lemma)
    return {
        "matched": operations == MATCH,
        "near_match": (operations == STEM) | (operations >= SYNONYM),
        "substituted": operations == SUBSTITUTION,
        "inserted": operations == INSERTION,
        "paths_matching": (edges[:, MATCHED] / edges.sum(axis=1))[hjerson.mixture],
        "wrong_word": flags & BIT["lex"] > 0,
        "wrong_form": flags & BIT["form"] > 0,
        "misplaced": flags & (BIT["ows"] | BIT["owl"]) > 0,
        "untranslated": flags & BIT["unk"] > 0,
        "in_source": words.in_source,
        "repeated": (earlier_copies(lemmas) > 0) & (hjerson.status != PRESENT),
    }


def _agreement(words: WordLabels, context: RunContext) -> dict[str, Array]:
    """Whether the references and the other systems have the token's word, lemma and bigram."""
    corpus, texts = words.corpus, words.corpus.texts
    rivals, groups, (compared_outputs, compared_references) = (
        len(texts.systems) - 1,
        texts.outputs_of.offsets,
        texts.groups,
    )
    units = {
        name: (corpus.outputs.get(numbers), corpus.references.get(numbers))
        for name, numbers in (("word", context.word_numbers), ("lemma", corpus.vocabulary.lemma.numbers))
    }
    hyp, refs = units["word"]
    keys, bigrams = np.unique(_bigram_keys(Ragged.concatenate([hyp, refs])), return_inverse=True)
    in_hyp, in_refs = np.split(bigrams.astype(np.int32), [len(hyp.values)])
    units["bigram"] = hyp.like(in_hyp), refs.like(in_refs)

    columns = {"fewness_of_rivals": np.full(len(hyp.values), 1 / (1 + rivals))}
    is_unknown = context.known_bigrams[np.searchsorted(context.known_bigrams, keys)] != keys
    columns["bigram_in_no_reference"] = is_unknown[in_hyp]
    for name, (own, given) in units.items():
        in_reference = support(own, compared_outputs, given, compared_references, np.ones(len(given))) > 0
        backers = support(own, groups, own, groups, texts.systems_with)
        lacking_share = 1 - (backers - 1) / rivals if rivals else np.zeros(len(own.values))
        columns[f"{name}_not_in_reference"] = ~in_reference
        columns[f"{name}_not_in_rivals"] = lacking_share
        columns[f"{name}_in_neither"] = ~in_reference * lacking_share**3
    last = hyp.positions == hyp.lengths[hyp.rows] - 1
    for name in ("not_in_reference", "not_in_rivals", "in_neither", "in_no_reference"):
        columns[f"next_bigram_{name}"] = np.roll(columns[f"bigram_{name}"], -1) * ~last
    return columns | {"last": last}


def _lost_to_rivals(words: WordLabels) -> dict[str, Array]:
    """How many of the other systems have a reference word that this output has something else for."""
    texts, vocabulary, links = words.corpus.texts, words.corpus.vocabulary, words.addicter.links
    groups, status, columns = texts.outputs_of.offsets, words.hjerson.ref.status, {}
    partner = np.where(links.values >= 0, words.pairs.ref.types.offsets[links.rows] + links.values, -1)
    for name, column, lost in (
        ("word", vocabulary.word, status != PRESENT),
        ("lemma", vocabulary.lemma, status == ABSENT),
    ):
        hyp, ref = words.pairs.both(column)
        backing = lost * support(ref, groups, hyp, groups, texts.systems_with) / max(len(texts.systems) - 1, 1)
        columns[f"expected_{name}_in_rivals"] = np.append(backing, 0)[partner]
    columns["segment_lost_to_rivals"] = (ref.sums(backing**2) / (ref.lengths + 3))[links.rows]
    return columns


def _segment(words: WordLabels, chrf: PerSystemAndSegment) -> dict[str, Array]:
    """The length and quality of the token's output, and its place there."""
    hyp, texts = words.pairs.hyp.types, words.corpus.texts
    own_chrf = texts.by_output(chrf / 100)
    by_output = {
        "length_ratio": np.clip(np.log((hyp.lengths + 3) / (words.pairs.ref.lengths + 3)), -1, 1),
        "shortness": 4 / (4 + hyp.lengths),
        "chrf": own_chrf,
        "chrf_lead": 3 * (own_chrf - np.sort(chrf, axis=0).mean(axis=0)[texts.output_segment] / 100),
    }
    rows, positions = hyp.rows, hyp.positions
    return {name: values[rows] for name, values in by_output.items()} | {
        "first": positions == 0,
        "place": positions / hyp.lengths[rows],
    }


def _bigram_keys(words: Ragged) -> Array:
    return np.where(words.positions > 0, np.roll(words.values, 1), -1).astype(np.int64) << 32 | words.values


def _surroundings(hyp: Ragged, own: dict[str, Array]) -> dict[str, Array]:
    """Means over nearby words: people mark phrases, so a word shares its neighbours' fate."""
    rows, index = hyp.rows, np.arange(len(hyp.values))
    first, end = hyp.offsets[rows], hyp.offsets[rows + 1]
    windows = {
        reach: (np.maximum(index - reach, first), np.minimum(index + reach + 1, end))
        for reach in {reach for reaches in _SMOOTHED.values() for reach in reaches}
    }
    columns = {}
    for name, reaches in _SMOOTHED.items():
        running = np.concatenate([[0], np.cumsum(own[name])])
        for reach in reaches:
            low, high = windows[reach]
            columns[f"{name}_within_{reach}"] = (running[high] - running[low]) / (high - low)
    return columns
