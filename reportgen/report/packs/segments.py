"""The segments as packs, a block at a time. Texts are apart from marks, so that a search unpacks only texts."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import pairwise
from typing import Any

import numpy as np

from reportgen.align.scripts import PHRASE
from reportgen.checks.findings import Problem
from reportgen.compute.arrays import Array, Ragged, combinations
from reportgen.report.packs.encoding import Unpacked
from reportgen.results import Results
from reportgen.run.model import Run
from reportgen.stats.counts import span_category
from reportgen.text.tokens import Tokens

SUSPICION_STEPS = 20

_TOKENS_PER_BLOCK = 100_000


class SegmentPacker:
    def __init__(self, results: Results) -> None:
        self._results = results
        groupings = results.figures.word_groupings
        self._texts, self._words = results.texts, results.words
        self._output_bounds = self._texts.outputs_of.offsets
        load = self._words.corpus.outputs.types.offsets[self._output_bounds[:-1]] + self._output_bounds[:-1]
        self.starts: list[int] = np.unique(load // _TOKENS_PER_BLOCK, return_index=True)[1].tolist()

        # One number stands for a token's buckets in all the groupings. The scripts call it the token's trait.
        numbers, columns = combinations(
            [np.concatenate([grouping.of_output, grouping.of_reference]) + 1 for grouping in groupings.values()]
        )
        self._hyp_buckets, self._ref_buckets = np.split(numbers, [len(self._words.corpus.outputs.start)])
        self.buckets_of_combination = {
            key: (column - 1).tolist() for key, column in zip(groupings, columns, strict=True)
        }

        self._problems: dict[int, list[dict[str, Any]]] = defaultdict(list)
        for check, found in results.checks.findings.items():
            for each in (*found.problems, *found.dismissed):
                self._problems[int(self._texts.output_segment[each.output])].append(_problem_fields(check, each))
        self._spans: dict[int, list[Any]] = defaultdict(list)
        for span in results.run.spans:
            place = [results.systems.index(span.system), span.side, span.start, span.end]
            self._spans[span.segment].append([*place, span_category(span), span.severity])

    def packs(self) -> Iterator[tuple[str, Unpacked]]:
        """Two for each block."""
        for number, (first, end) in enumerate(pairwise([*self.starts, self._texts.segment_count])):
            yield f"text-{number}", self._text_pack(first, end)
            yield f"marks-{number}", self._marks_pack(first, end)

    def _text_pack(self, first: int, end: int) -> Unpacked:
        texts, run = self._texts, self._results.run
        outputs, references = self._output_bounds[first : end + 1], texts.references_of.offsets[first : end + 1]
        fields = {
            "source": run.source[first:end] if run.source else None,
            "keys": [_packed_key(run, segment) for segment in range(first, end)] if run.ids else None,
            "references": texts.references[references[0] : references[-1]],
            "outputs": texts.outputs[outputs[0] : outputs[-1]],
            "postEdits": {
                system: run.post_edits[name][first:end]
                for system, name in enumerate(run.systems)
                if run.references and name in run.post_edits
            },
            "problems": [
                problem | {"output": int(problem["output"] - outputs[0])}
                for segment in range(first, end)
                for problem in self._problems.get(segment, ())
            ],
            "spans": {segment - first: self._spans[segment] for segment in range(first, end) if segment in self._spans},
        }
        arrays = {
            "outputCounts": np.diff(outputs),
            "referenceCounts": np.diff(references),
            "outputOf": texts.output_of[:, first:end] - outputs[:-1],
            "referenceNumber": texts.reference_index[references[0] : references[-1]] + 1,
            "referenceOf": self._words.pairs.reference[outputs[0] : outputs[-1]]
            - texts.references_of.offsets[texts.output_segment[outputs[0] : outputs[-1]]],
        }
        return fields, arrays

    def _marks_pack(self, first: int, end: int) -> Unpacked:
        words, kinds = self._words, self._results.figures.label_combinations
        outputs, references = self._output_bounds[[first, end]], self._texts.references_of.offsets[[first, end]]

        def of_outputs(values: Array) -> Array:
            return words.corpus.outputs.types.like(values).between(*outputs).values

        links = words.addicter.links.between(*outputs)
        linked = links.where(links.values >= 0)
        # Each link as the step from the one before, which is nearly always 1; 0 is no link.
        steps = np.zeros(len(links.values), np.int64)
        steps[links.values >= 0] = linked.values - np.where(linked.positions > 0, np.roll(linked.values, 1), -1)
        columns, shifts = words.terp.scripts.columns.between(*outputs), words.terp.scripts.shifts.between(*outputs)
        arrays = {
            **_boundaries("hyp", words.corpus.outputs, *outputs),
            **_boundaries("ref", words.corpus.references, *references),
            "hypTraits": of_outputs(self._hyp_buckets),
            "refTraits": words.corpus.references.types.like(self._ref_buckets).between(*references).values,
            "hypKinds": of_outputs(kinds["hyp"].of_token.values),
            "refKinds": kinds["ref"].of_token.between(*outputs).values,
            "linkSteps": np.where(steps > 0, 2 * steps - 1, -2 * steps),
            "suspicion": np.rint(SUSPICION_STEPS * of_outputs(self._results.suspicion)),
            "columnCounts": columns.lengths,
            "edits": columns.values[:, 0],
            "phraseLengths": columns.values[columns.values[:, 0] == PHRASE, 1:],
            "shiftCounts": shifts.lengths,
            "shifts": shifts.values,
            "bounded": words.bounded[slice(*outputs)],
        }
        return {}, arrays


def _packed_key(run: Run, segment: int) -> str | None:
    """None for a key that is the source text, as in a PO file, which the page has already."""
    key = (run.ids or ())[segment]
    return None if run.source and key == run.source[segment] else key


def _problem_fields(check: str, problem: Problem) -> dict[str, Any]:
    """A problem's fields by name, without those that have their default."""
    defaults = Problem._field_defaults
    own = {name: value for name, value in problem._asdict().items() if name not in defaults or value != defaults[name]}
    return {"check": check, **own}


def _boundaries(side: str, tokens: Tokens, first: int, end: int) -> dict[str, Array]:
    """Each token's place in its text, as the gap before it and its length, which compress well."""
    start, stop = (Ragged(values, tokens.types.offsets).between(first, end) for values in (tokens.start, tokens.end))
    gaps = start.values - np.where(start.positions > 0, np.roll(stop.values, 1), 0)
    return {f"{side}Counts": start.lengths, f"{side}Gaps": gaps, f"{side}Lengths": stop.values - start.values}
