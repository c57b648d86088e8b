"""Ways to divide segments and words into buckets, and each system's score in each bucket of segments."""

from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from reportgen.compute.arrays import Array, Numbering, Ragged, offsets_of
from reportgen.compute.axes import PerOutputToken, PerReferenceToken, PerSegment
from reportgen.metrics.metric import Metric
from reportgen.run.model import Annotations
from reportgen.stages import Stages
from reportgen.text.tags import WORD_CLASS_LABELS

_LENGTH_EDGES = (0, 5, 10, 20, 30, 40, 60, 100)
# A test set can have thousands of documents.
MOST_SCORED_BUCKETS = 200

# compare-mt's buckets, so that the two can be read side by side.
_FREQUENCY_EDGES = (0, 1, 2, 3, 5, 10, 100, 1000)
_MOST_WORD_LABELS = 40


@dataclass(frozen=True)
class SegmentGrouping:
    title: str
    buckets: list[str]
    of_segment: PerSegment  # its place in `buckets`
    ordered: bool = False


class BucketScores(NamedTuple):
    """A metric's scores in the buckets that have segments."""

    buckets: list[str]
    sizes: list[int]
    scores: Array  # [system, bucket]


def segment_groupings(stages: Stages) -> dict[str, SegmentGrouping]:
    run = stages.run
    if run.references:
        title, lengths = "Reference length", stages.corpus.references.lengths[stages.texts.references_of.offsets[:-1]]
    else:
        title, lengths = "Output length", np.median(stages.corpus.outputs.lengths[stages.texts.output_of], axis=0)
    by_length = SegmentGrouping(title, range_names(_LENGTH_EDGES), range_of(_LENGTH_EDGES, lengths), True)
    groupings = {"length": by_length}
    given = {"domain": ("Domain", run.domains), "document": ("Document", run.documents)}
    given |= {f"label:{name}": (name[:1].upper() + name[1:], values) for name, values in run.labels.items()}
    for key, (title, values) in given.items():
        numbering = Numbering()
        numbers = numbering.numbers(str(value).strip() or "(none)" for value in values or ())
        if len(numbering) > 1:
            # A document's name often quotes its title.
            hidden = key == "document" and stages.options.no_text
            names = [f"Document {place + 1}" if hidden else name for name, place in numbering.items()]
            groupings[key] = SegmentGrouping(title, names, numbers)
    return groupings


def scores_by_bucket(grouping: SegmentGrouping, metric: Metric) -> BucketScores:
    sizes = np.bincount(grouping.of_segment, minlength=len(grouping.buckets))
    largest = np.argsort(-sizes, kind="stable")[: min(MOST_SCORED_BUCKETS, np.count_nonzero(sizes))]
    shown = sorted(largest.tolist())
    segments_in = Ragged(np.argsort(grouping.of_segment, kind="stable"), offsets_of(sizes))
    sums = np.stack([metric.statistics[:, segments_in[bucket]].sum(axis=1) for bucket in shown], axis=1)
    return BucketScores([grouping.buckets[bucket] for bucket in shown], sizes[shown].tolist(), metric.formula(sums))


@dataclass(frozen=True)
class WordGrouping:
    """A division of the tokens. Each has the index of its bucket, or -1 for none."""

    title: str
    buckets: list[str]
    of_output: PerOutputToken
    of_reference: PerReferenceToken
    ordered: bool = False


def word_groupings(stages: Stages) -> dict[str, WordGrouping]:
    corpus, vocabulary = stages.corpus, stages.corpus.vocabulary

    def by_type(title: str, buckets: list[str], of_type: Array, ordered: bool = False) -> WordGrouping:
        hyp, ref = (tokens.get(of_type.astype(np.int16)).values for tokens in (corpus.outputs, corpus.references))
        return WordGrouping(title, buckets, hyp, ref, ordered)

    labels = [WORD_CLASS_LABELS[name] for name in vocabulary.pos.names]
    classes = [label for label in dict.fromkeys(WORD_CLASS_LABELS.values()) if label in labels]
    origin = (
        f"the {stages.run.standard.value or 'output'}s"
        if stages.job.resources.frequencies is None
        else "the training data"
    )
    frequency = range_of(_FREQUENCY_EDGES, _word_counts(stages))[vocabulary.word.numbers]
    groupings = {
        "frequency": by_type(f"Frequency in {origin}", range_names(_FREQUENCY_EDGES), frequency, True),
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
        groupings["tag"] = by_type("Tag", tags, np.searchsorted(tags, vocabulary.tag.names)[vocabulary.tag.numbers])
    return groupings | _label_grouping(stages) | _source_grouping(stages)


def _word_counts(stages: Stages) -> Array:
    corpus, word = stages.corpus, stages.corpus.vocabulary.word
    if stages.job.resources.frequencies is None:
        counts_in_all = np.bincount(corpus.references.get(word).values, minlength=len(word.names))
        return np.ceil(counts_in_all / corpus.texts.references_of.lengths.mean())
    counts: Counter[str] = Counter()
    for form, count in stages.job.resources.frequencies.items():
        counts[corpus.cased(form)] += count
    return np.array([counts[name] for name in word.names])


def _annotated(
    stages: Stages, buckets_of: Callable[[Annotations, int, int], Sequence[int] | None]
) -> tuple[Array, Array]:
    """The bucket of each output token and each reference token, from `buckets_of(annotations, segment, length)`."""
    run, corpus, texts = stages.run, stages.corpus, stages.texts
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
        if index in run.reference_annotations:
            rows.append((references[row], run.reference_annotations[index], segment))
    for target, annotations, segment in rows:
        if (buckets := buckets_of(annotations, segment, len(target))) is not None:
            target[:] = buckets
    return outputs.values, references.values


def _label_grouping(stages: Stages) -> dict[str, WordGrouping]:
    counts = Counter(
        label
        for given in stages.run.reference_annotations.values()
        for line in given.labels or ()
        for label in line.split()
    )
    names = {label: place for place, (label, _) in enumerate(counts.most_common(_MOST_WORD_LABELS))}
    if not names:
        return {}

    def buckets_of(given: Annotations, segment: int, _: int) -> list[int] | None:
        return [names.get(label, -1) for label in given.labels[segment].split()] if given.labels else None

    return {"label": WordGrouping("Word label", list(names), *_annotated(stages, buckets_of))}


def _source_grouping(stages: Stages) -> dict[str, WordGrouping]:
    """Buckets each target word by the frequency of the rarest source word aligned with it."""
    run = stages.run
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
        return range_of(_FREQUENCY_EDGES, np.array([rarest.get(j, -1) for j in range(length)])).tolist()

    title = "Frequency of the source word"
    return {"source": WordGrouping(title, range_names(_FREQUENCY_EDGES), *_annotated(stages, buckets_of), ordered=True)}


def range_names(edges: Sequence[int]) -> list[str]:
    """Names for buckets of whole numbers, given their lower edges."""
    names = [f"{low:,}" if high == low + 1 else f"{low:,}–{high - 1:,}" for low, high in pairwise(edges)]
    return [*names, f"{edges[-1]:,}+"]


def range_of(edges: Sequence[int], values: Array) -> Array:
    return (np.searchsorted(edges, values, "right") - 1).astype(np.int16)
