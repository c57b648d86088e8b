"""Checks for the gross failures of today's systems. Each allows whatever a reference does too."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache

import numpy as np

from reportgen.align.bags import earlier_copies, lacking, support
from reportgen.compute.arrays import Array, Ragged, ratio
from reportgen.errors.carried.glossary import Glossary
from reportgen.errors.carried.numbers import NumberRule
from reportgen.errors.carried.placeholders import placeholder_fault, placeholders_in
from reportgen.errors.words import WordLabels
from reportgen.options import FilePath
from reportgen.read.word_lists import read_glossary
from reportgen.text.corpus import Corpus
from reportgen.text.language import script_of
from reportgen.text.lemmas import choose_lemmatizing
from reportgen.text.stop_words import stop_words
from reportgen.text.tags import WordClass

CHECKS = {
    "empty": "Empty output",
    "copied_source": "Source copied",
    "wrong_language": "Wrong language or script",
    "repetition": "Repetition loop",
    "too_long": "Far too long",
    "too_short": "Far too short",
    "numbers": "Number changed or lost",
    "placeholders": "Placeholder or tag changed",
    "glossary": "Glossary term missed",
    "shifted": "Shifted by a line",
}

# The languages that systems most often slip into.
_LIKELY_INTRUDERS = ("en", "de", "fr", "es", "it", "pt", "nl", "cs", "pl", "ru", "uk")
_CHARACTER_LOOP = re.compile(r"(.{1,8}?)\1{11}")
_DRAWN_OUT = re.compile(r"(.)\1{3}")
_SHIFTED_RUN = 3


@dataclass(frozen=True)
class Checks:
    failed: dict[str, Array]  # check -> [system, segment]; only the checks that could be made
    details: dict[tuple[int, str], str]  # (output, check) -> what went wrong
    notes: list[str]


def run_checks(words: WordLabels, source: Sequence[str] | None, glossary: FilePath | None) -> Checks:
    corpus, texts = words.corpus, words.corpus.texts
    terms = _load_glossary(glossary, corpus) if glossary and source else None
    details = dict(_carry_over_faults(corpus, source, terms))
    by_output = _length_checks(corpus) | _language_checks(words) | {"repetition": _loops(words)}
    for name in ("numbers", "placeholders", "glossary"):
        by_output[name] = np.zeros(len(texts.outputs), bool)
        by_output[name][[output for output, check in details if check == name]] = True
    failed = {name: flags[texts.output_of] for name, flags in by_output.items()} | {"shifted": _shifted(corpus)}
    impossible = {"copied_source": source is None, "glossary": terms is None}

    notes = ["The glossary was not checked, because the run has no source text."] if glossary and not source else []
    notes += [
        f"System '{system}' looks shifted by a line from segment {flags.argmax() + 1:,}: its outputs fit the "
        "neighbouring references better. Check its file for a lost or extra line."
        for system, flags in zip(texts.systems, failed["shifted"], strict=True)
        if flags.any()
    ]
    return Checks({name: failed[name] for name in CHECKS if not impossible.get(name)}, details, notes)


def _length_checks(corpus: Corpus) -> dict[str, Array]:
    """In UTF-8 bytes, which vary less between scripts than characters do."""
    texts = corpus.texts
    own, references = (
        np.array([len(line.strip().encode()) for line in lines]) for lines in (texts.outputs, texts.references)
    )
    shortest, longest = (
        pick.reduceat(references, texts.references_of.offsets[:-1])[texts.output_segment]
        for pick in (np.minimum, np.maximum)
    )
    return {
        "empty": (own == 0) & (longest > 0),
        "too_long": own > 2 * longest + 30,
        "too_short": (own > 0) & (own < 0.5 * shortest - 15),
    }


def _language_checks(words: WordLabels) -> dict[str, Array]:
    corpus, texts, vocabulary = words.corpus, words.corpus.texts, words.corpus.vocabulary
    hyp, refs = corpus.outputs.get(vocabulary.word), corpus.references.get(vocabulary.word)
    is_word = np.isin(corpus.outputs.get(vocabulary.plain_class).values, (WordClass.CONTENT, WordClass.FUNCTION))
    novel = is_word & (
        support(hyp, texts.outputs_of.offsets, refs, texts.references_of.offsets, np.ones(len(refs))) == 0
    )
    word_counts, from_source = hyp.sums(is_word), hyp.sums(novel & words.in_source)
    copied = (from_source >= 3) & (from_source >= 0.6 * word_counts)

    names = [name.lower() for name in vocabulary.word.names]
    script_by_letter = cache(script_of)
    scripts = np.unique(
        [script_by_letter(name[0]) if name[0].isalpha() else "" for name in names], return_inverse=True
    )[1]
    script_shares = ratio(np.bincount(scripts[refs.values], minlength=len(names)), np.array(len(refs.values)))
    odd_script = hyp.sums(novel & (script_shares[scripts] < 0.2)[hyp.values] & ~_starts_oddly(names)[hyp.values])
    foreign = (odd_script >= 2) & (odd_script >= 0.6 * word_counts)

    native = stop_words(corpus.language.code)
    own_stops = hyp.sums(np.array([name in native for name in names], bool)[hyp.values])
    rare_in_references = np.bincount(refs.values, minlength=len(names)) <= 1 + len(refs.values) / 1000
    for language in _LIKELY_INTRUDERS if native else ():
        theirs = stop_words(language) - native
        intruding = hyp.sums(
            novel & (np.array([name in theirs for name in names], bool) & rare_in_references)[hyp.values]
        )
        foreign |= (intruding >= 3) & (intruding >= 0.25 * word_counts) & (intruding > own_stops)
    return {"copied_source": copied, "wrong_language": foreign & ~copied}


def _starts_oddly(names: Sequence[str]) -> Array:
    """Handles, hashtags and the like, which have no script of their own."""
    return np.array([not name[0].isalpha() for name in names], bool)


def _loops(words: WordLabels) -> Array:
    """Three words in a row that come back again and again, or a few letters that do so within one word."""
    vocabulary = words.corpus.vocabulary

    def repeats(side: Ragged) -> Array:
        values = side.values.astype(np.int64)
        # A small hash will do: a false repeat needs the same collision three times in one segment.
        trigrams = ((values * 1_000_003 + np.roll(values, 1)) * 1_000_003 + np.roll(values, 2)) % 1_048_573
        return side.sums((earlier_copies(side.like(trigrams.astype(np.int32))) >= 2) & (side.positions >= 2))

    hyp, ref = words.pairs.both(vocabulary.word)
    excess = repeats(hyp) - 2 * repeats(ref)
    stutters, drawls = (
        np.array([len(name) > shortest and bool(pattern.search(name[:200])) for name in vocabulary.word.names], bool)
        for pattern, shortest in ((_CHARACTER_LOOP, 20), (_DRAWN_OUT, 4))
    )
    stuttering = (hyp.sums(stutters[hyp.values] & ~words.in_source) > 0) & (
        ref.sums((stutters | drawls)[ref.values]) == 0
    )
    return stuttering | ((excess >= 3) & (excess >= 0.15 * hyp.lengths) & (hyp.lengths > ref.lengths))


def _shifted(corpus: Corpus) -> Array:
    """Runs of outputs that share far more words with the previous or the next reference than with their own."""
    texts, lemma = corpus.texts, corpus.vocabulary.lemma
    first_references = corpus.references.get(lemma).take(texts.references_of.offsets[:-1])
    hyp = corpus.outputs.get(lemma)

    def overlap(step: int) -> Array:
        refs = first_references.take(np.clip(texts.output_segment + step, 0, texts.segment_count - 1))
        return ratio(2 * hyp.sums(~lacking(hyp, refs)), hyp.lengths + refs.lengths)[texts.output_of]

    own, shifted = overlap(0), np.zeros(texts.output_of.shape, bool)
    for step in (-1, 1):
        fits = overlap(step) > 1.5 * own + 0.1
        opens_run = np.all([np.pad(fits, ((0, 0), (0, lag)))[:, lag:] for lag in range(_SHIFTED_RUN)], axis=0)
        for lag in range(_SHIFTED_RUN):
            shifted |= np.roll(opens_run, lag, axis=1)
    return shifted


def _load_glossary(path: FilePath, corpus: Corpus) -> Glossary:
    lemmatize = choose_lemmatizing(corpus.language.code).lemmatize
    lemma_of = cache(lambda form: lemmatize([form])[0].lower())
    return Glossary(
        read_glossary(path), lambda text: [lemma_of(form) for chunk in text.split() for form in corpus.split(chunk)]
    )


def _carry_over_faults(
    corpus: Corpus, source: Sequence[str] | None, glossary: Glossary | None
) -> Iterator[tuple[tuple[int, str], str]]:
    texts = corpus.texts
    output_bounds, reference_bounds = texts.outputs_of.offsets.tolist(), texts.references_of.offsets.tolist()
    for segment in range(texts.segment_count):
        original = source[segment] if source else ""
        references = texts.references[reference_bounds[segment] : reference_bounds[segment + 1]]
        numbers = NumberRule.of(original, references)
        placeholders = placeholders_in(original), [placeholders_in(reference) for reference in references]
        terms = glossary.terms_in(original) if glossary else []
        for output in range(output_bounds[segment], output_bounds[segment + 1]):
            text = texts.outputs[output]
            if text.strip():  # an empty output has failed already
                faults = {
                    "numbers": numbers.required and numbers.fault(text),
                    "placeholders": placeholder_fault(text, *placeholders),
                    "glossary": glossary and terms and glossary.fault(text, terms),
                }
                yield from (((output, name), str(fault)) for name, fault in faults.items() if fault)
