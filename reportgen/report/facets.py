"""Ways to divide the segments and the words into buckets."""

from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from reportgen.compute.arrays import Array, Numbering
from reportgen.read.run import Annotations
from reportgen.report.labels import WORD_CLASS_LABELS
from reportgen.results import Results

_LENGTH_EDGES = (0, 5, 10, 20, 30, 40, 60, 100)
_FREQUENCY_EDGES = (0, 1, 2, 3, 5, 10, 100, 1000)
_MOST_WORD_LABELS = 40


@dataclass(frozen=True)
class SegmentFacet:
    title: str
    buckets: list[str]
    of_segment: Array
    ordered: bool = False


@dataclass(frozen=True)
class WordFacet:
    """Buckets for the tokens of `corpus.outputs` and `corpus.references`; -1 is none."""

    title: str
    buckets: list[str]
    of_output: Array
    of_reference: Array
    ordered: bool = False


def _range_names(edges: Sequence[int]) -> list[str]:
    names = [f"{low:,}" if high == low + 1 else f"{low:,}–{high - 1:,}" for low, high in pairwise(edges)]
    return [*names, f"{edges[-1]:,}+"]


def _bucket(edges: Sequence[int], values: Array) -> Array:
    return (np.searchsorted(edges, values, "right") - 1).astype(np.int16)


def segment_facets(results: Results) -> dict[str, SegmentFacet]:
    run, corpus = results.run, results.words.corpus
    lengths = corpus.references.lengths[corpus.texts.references_of.offsets[:-1]]
    facets = {
        "length": SegmentFacet("Reference length", _range_names(_LENGTH_EDGES), _bucket(_LENGTH_EDGES, lengths), True)
    }
    given = {"domain": ("Domain", run.domains), "document": ("Document", run.documents)}
    given |= {f"label:{name}": (name[:1].upper() + name[1:], values) for name, values in run.labels.items()}
    for key, (title, values) in given.items():
        numbering = Numbering()
        numbers = numbering.numbers(str(value).strip() or "(none)" for value in values or ())
        if len(numbering) > 1:
            # A document's name often quotes its title.
            hidden = key == "document" and results.options.no_text
            names = [f"Document {place + 1}" if hidden else name for name, place in numbering.items()]
            facets[key] = SegmentFacet(title, names, numbers)
    return facets


def word_facets(results: Results) -> dict[str, WordFacet]:
    corpus, vocabulary = results.words.corpus, results.words.corpus.vocabulary

    def by_type(title: str, buckets: list[str], of_type: Array, ordered: bool = False) -> WordFacet:
        hyp, ref = (tokens.get(of_type.astype(np.int16)).values for tokens in (corpus.outputs, corpus.references))
        return WordFacet(title, buckets, hyp, ref, ordered)

    labels = [WORD_CLASS_LABELS[name] for name in vocabulary.pos.names]
    classes = [label for label in dict.fromkeys(WORD_CLASS_LABELS.values()) if label in labels]
    origin = "the references" if results.frequencies is None else "the training data"
    frequency = _bucket(_FREQUENCY_EDGES, _word_counts(results))[vocabulary.word.numbers]
    facets = {
        "frequency": by_type(f"Frequency in {origin}", _range_names(_FREQUENCY_EDGES), frequency, True),
        "class": by_type(
            "Word class",
            classes,
            np.array([classes.index(label) for label in labels], np.int16)[vocabulary.pos.numbers],
        ),
    }
    if (
        vocabulary.tagged
        and len(vocabulary.tag.names) <= 2 * _MOST_WORD_LABELS
        and vocabulary.tag.names != vocabulary.pos.names
    ):
        tags = sorted(vocabulary.tag.names)
        facets["tag"] = by_type("Tag", tags, np.searchsorted(tags, vocabulary.tag.names)[vocabulary.tag.numbers])
    return facets | _label_facet(results) | _source_facet(results)


def _word_counts(results: Results) -> Array:
    corpus, word = results.words.corpus, results.words.corpus.vocabulary.word
    if results.frequencies is None:
        counts_in_all = np.bincount(corpus.references.get(word).values, minlength=len(word.names))
        return np.ceil(counts_in_all / corpus.texts.references_of.lengths.mean())
    counts: Counter[str] = Counter()
    for form, count in results.frequencies.items():
        counts[form if corpus.case_sensitive else form.lower()] += count
    return np.array([counts[name] for name in word.names])


def _annotated(
    results: Results, buckets_of: Callable[[Annotations, int, int], Sequence[int] | None]
) -> tuple[Array, Array]:
    """Calls `buckets_of(annotations, segment, token count)` for each annotated text."""
    run, corpus, texts = results.run, results.words.corpus, results.texts
    outputs, references = (
        tokens.types.like(np.full(len(tokens.start), -1, np.int16)) for tokens in (corpus.outputs, corpus.references)
    )
    rows = [
        (outputs[output], run.system_annotations[name], segment)
        for name, own in zip(texts.systems, texts.output_of, strict=True)
        if name in run.system_annotations
        for segment, output in enumerate(own.tolist())
    ]
    for row, (index, segment) in enumerate(
        zip(texts.reference_index.tolist(), texts.references_of.rows.tolist(), strict=True)
    ):
        rows += (
            [(references[row], run.reference_annotations[index], segment)] if index in run.reference_annotations else []
        )
    for target, annotations, segment in rows:
        if (buckets := buckets_of(annotations, segment, len(target))) is not None:
            target[:] = buckets
    return outputs.values, references.values


def _label_facet(results: Results) -> dict[str, WordFacet]:
    counts = Counter(
        label
        for given in results.run.reference_annotations.values()
        for line in given.labels or ()
        for label in line.split()
    )
    names = {label: place for place, (label, _) in enumerate(counts.most_common(_MOST_WORD_LABELS))}
    if not names:
        return {}

    def buckets_of(given: Annotations, segment: int, _: int) -> list[int] | None:
        return [names.get(label, -1) for label in given.labels[segment].split()] if given.labels else None

    return {"label": WordFacet("Word label", list(names), *_annotated(results, buckets_of))}


def _source_facet(results: Results) -> dict[str, WordFacet]:
    """A target word goes by the rarest source word that it is linked to."""
    run = results.run
    if not run.source or not any(given.source_links for given in run.reference_annotations.values()):
        return {}
    source = [line.lower().split() for line in run.source]
    counts = Counter(word for line in source for word in line)

    def buckets_of(given: Annotations, segment: int, length: int) -> list[int] | None:
        if not given.source_links:
            return None
        rarest: dict[int, int] = {}
        for pair in given.source_links[segment].split():
            i, j = map(int, pair.split("-"))
            rarest[j] = min(counts[source[segment][i]], rarest.get(j, counts[source[segment][i]]))
        return _bucket(_FREQUENCY_EDGES, np.array([rarest.get(j, -1) for j in range(length)])).tolist()

    title = "Frequency of the source word"
    return {"source": WordFacet(title, _range_names(_FREQUENCY_EDGES), *_annotated(results, buckets_of), ordered=True)}
