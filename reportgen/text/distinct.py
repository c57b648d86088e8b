"""Each distinct output of a segment once, so that no later stage repeats work for systems that agree."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from reportgen.compute.arrays import Array, Ragged, offsets_of
from reportgen.compute.axes import PerOutput, PerReference, PerSegment, PerSystemAndSegment
from reportgen.compute.workers import block_bounds
from reportgen.run.model import Annotations, Run, Standard
from reportgen.text.chunks import Chunks, rough_token_counts
from reportgen.text.stand_ins import stand_ins


class Layers(NamedTuple):
    """One segment of a text's annotations."""

    lemmas: str
    tags: str


@dataclass(frozen=True)
class Texts:
    """Outputs are numbered by segment and then alphabetically, so nothing depends on the order of the systems."""

    systems: list[str]
    outputs: list[str]
    output_layers: list[Layers | None]
    output_segment: PerOutput
    output_of: PerSystemAndSegment
    references: list[str]  # by segment; a blank extra reference is absent
    reference_layers: list[Layers | None]
    reference_index: PerReference  # which of the run's references each one comes from
    references_of: Ragged  # segment -> its references
    # With any but REFERENCES, each output has one "reference" of its own, in the same row: its post-edit or a stand-in.
    standard: Standard = Standard.REFERENCES

    @property
    def segment_count(self) -> int:
        return len(self.references_of)

    @property
    def has_reference(self) -> bool:
        """Post-edits count. Without one, `references` holds other systems' outputs, which only the checks may see."""
        return self.standard is not Standard.NONE

    @property
    def outputs_of(self) -> Ragged:
        """Segment -> its outputs."""
        return Ragged(np.arange(len(self.outputs)), offsets_of(np.bincount(self.output_segment)))

    @property
    def candidates(self) -> Ragged:
        """Output -> the references to compare it with."""
        if self.standard is Standard.REFERENCES:
            return self.references_of.take(self.output_segment)
        return Ragged(np.arange(len(self.outputs)), self.groups[1])

    @property
    def groups(self) -> tuple[Array, Array]:
        """Offsets that cut the outputs and the references into groups, within which each is compared with each."""
        if self.standard is Standard.REFERENCES:
            return self.outputs_of.offsets, self.references_of.offsets
        singly = np.arange(len(self.outputs) + 1)
        return singly, singly

    @property
    def systems_with(self) -> PerOutput:
        """How many systems gave each output."""
        return np.bincount(self.output_of.ravel()).astype(np.float64)

    @cached_property
    def chunks(self) -> Chunks:
        """The white-space chunks of the references and then the outputs. Each metric cuts its words from them."""
        return Chunks.of(self.references + self.outputs)

    def rows_of(self, first: int, end: int) -> tuple[slice, slice]:
        """The outputs and the references of consecutive segments."""
        outputs, references = self.output_segment.searchsorted([first, end]), self.references_of.offsets[[first, end]]
        return slice(*outputs.tolist()), slice(*references.tolist())

    def between(self, first: int, end: int) -> "Texts":
        """Consecutive segments as a run of their own."""
        outputs, references = self.rows_of(first, end)
        references_of = self.references_of.between(first, end)
        return Texts(
            systems=self.systems,
            outputs=self.outputs[outputs],
            output_layers=self.output_layers[outputs],
            output_segment=self.output_segment[outputs] - first,
            output_of=self.output_of[:, first:end] - outputs.start,
            references=self.references[references],
            reference_layers=self.reference_layers[references],
            reference_index=self.reference_index[references],
            references_of=references_of.like(references_of.values - references.start),
            standard=self.standard,
        )

    @cached_property
    def block_bounds(self) -> list[tuple[int, int]]:
        """The blocks of segments that the stages are mapped over, as (first, end)."""
        return block_bounds(self.outputs_of.sums(rough_token_counts(self.outputs)))

    @cached_property
    def blocks(self) -> list["Texts"]:
        return [self.between(first, end) for first, end in self.block_bounds]

    def apart(self, rows: Ragged) -> tuple[Ragged, Ragged]:
        """The outputs' rows and the references', of rows in the order of `chunks`."""
        return rows.between(len(self.references), len(rows)), rows.between(0, len(self.references))

    def by_output(self, values: PerSystemAndSegment) -> PerOutput:
        """For values that are the same for all the systems that gave an output. They may have further axes."""
        found = np.zeros((len(self.outputs), *values.shape[2:]), values.dtype)
        found[self.output_of] = values
        return found

    def mean_over_references(self, values: PerReference) -> PerOutput:
        """For each output, the mean of a value that each of its references has."""
        candidates = self.candidates
        return candidates.sums(values[candidates.values]) / candidates.lengths


def distinct_texts(run: Run) -> Texts:
    outputs: list[_Output] = []
    output_counts, output_of = [], []
    for own in _outputs_by_segment(run):
        distinct = sorted(set(own), key=lambda output: (output.text, output.layers or (), output.own_reference))
        numbers = {output: number for number, output in enumerate(distinct, len(outputs))}
        output_of.append([numbers[output] for output in own])
        output_counts.append(len(distinct))
        outputs += distinct

    references: list[tuple[str, Layers | None]]
    if run.references:
        references, indices, reference_counts = _references(run)
    else:
        references = [(output.own_reference, None) for output in outputs]
        indices, reference_counts = np.zeros(len(outputs), np.int64), np.array(output_counts)
    return Texts(
        systems=list(run.systems),
        outputs=[output.text for output in outputs],
        output_layers=[output.layers for output in outputs],
        output_segment=np.repeat(np.arange(run.segment_count), output_counts),
        output_of=np.array(output_of).T.copy(),
        references=[text for text, _ in references],
        reference_layers=[layers for _, layers in references],
        reference_index=indices,
        references_of=Ragged(np.arange(len(references)), offsets_of(reference_counts)),
        standard=run.standard,
    )


class _Output(NamedTuple):
    text: str
    layers: Layers | None
    own_reference: str  # blank where the run has references


def _outputs_by_segment(run: Run) -> Iterator[list[_Output]]:
    by_system = [_entries(lines, run.system_annotations.get(name)) for name, lines in run.systems.items()]
    for segment, entries in enumerate(zip(*by_system, strict=True)):
        own_references = [""] * len(entries)
        if run.standard is Standard.POST_EDITS:
            edits = [run.post_edits[name][segment] for name in run.systems]
            own_references = [edit if edit.strip() else text for edit, (text, _) in zip(edits, entries, strict=True)]
        elif run.standard is Standard.NONE:
            own_references = stand_ins([text for text, _ in entries])
        yield [_Output(text, layers, own) for (text, layers), own in zip(entries, own_references, strict=True)]


def _references(run: Run) -> tuple[list[tuple[str, Layers | None]], PerReference, PerSegment]:
    """The references in order of segment, the index of each among the run's, and each segment's count."""
    by_reference = [_entries(lines, run.reference_annotations.get(index)) for index, lines in enumerate(run.references)]
    present = np.array(
        [[index == 0 or bool(line.strip()) for line in lines] for index, lines in enumerate(run.references)]
    )
    segments, indices = np.nonzero(present.T)
    places = zip(segments.tolist(), indices.tolist(), strict=True)
    return [by_reference[index][segment] for segment, index in places], indices, present.sum(axis=0)


def _entries(lines: Sequence[str], annotations: Annotations | None) -> list[tuple[str, Layers | None]]:
    if annotations is None:
        return [(line, None) for line in lines]
    blank = [""] * len(lines)
    return list(zip(lines, map(Layers, annotations.lemmas or blank, annotations.tags or blank), strict=True))
