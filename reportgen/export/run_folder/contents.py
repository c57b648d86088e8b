"""A run's texts and judgements as the files of a run folder. Segments have the run's numbers, from 1."""

import json
import math
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from reportgen.export.run_folder.file_names import file_stems
from reportgen.inputs.companions.factors import LAYERS
from reportgen.inputs.conversion import Conversion, SystemCodes, on_one_line
from reportgen.run.fingerprint import fingerprint
from reportgen.run.judge_errors import JudgeError
from reportgen.run.model import Annotations, NBestLists, Run, Standard, reference_name

METRICX_INPUT = "metricx-input.jsonl"
# comet-score makes no folder for its results, and finds that out only when it has computed them.
_KEEPS_SCORES_FOLDER = "scores/.keep"
_DIGITS_IN_A_NAME = 12


class Contents:
    def __init__(self, run: Run) -> None:
        self.files: dict[str, str] = {_KEEPS_SCORES_FOLDER: ""}  # by path in the folder
        self._run, self._stems = run, file_stems(run.systems)
        self._names: dict[str, str] = {}
        self._exact_lines: dict[str, dict[int, str]] = {}
        self._add_texts()
        self._add_descriptions()
        self._add_people()
        self._add_judges()
        self.files[METRICX_INPUT] = _json_lines(_metricx_records(run))

    @property
    def record(self) -> Conversion:
        """Without the hashes, which depend on what the folder holds already."""
        codes = {
            name: SystemCodes(
                fingerprint(self._run.systems[name]), {number: own for number, own in enumerate(column, 1) if own}
            )
            for name, column in self._run.inline_codes.items()
        }
        return Conversion(names=self._names, exact_lines=self._exact_lines, inline_codes=codes, ids=self._run.ids or ())

    def _add_texts(self) -> None:
        run = self._run
        if run.source is not None:
            self._add_lines("source.txt", run.source)
        for index, lines in enumerate(run.references):
            self._add_lines(f"{reference_name(index)}.txt", lines)
            self._add_factors(reference_name(index), run.reference_annotations.get(index))
        for name, stem in self._stems.items():
            self._add_lines(f"systems/{stem}.txt", run.systems[name], name)
            self._add_factors(stem, run.system_annotations.get(name))
            if name in run.post_edits:
                self._add_lines(f"post-edits/{stem}.txt", run.post_edits[name], name)
            if name in run.nbest:
                self._add_lines(f"nbest/{stem}.txt", _nbest_lines(run.nbest[name]), name)

    def _add_factors(self, stem: str, annotations: Annotations | None) -> None:
        for suffix, layer in LAYERS.items():
            if (lines := getattr(annotations, layer, None)) is not None:
                self._add_lines(f"factors/{stem}.{suffix}.txt", lines)

    def _add_descriptions(self) -> None:
        run = self._run
        for kind, stem in file_stems(run.labels).items():
            self._add_lines(f"labels/{stem}.txt", run.labels[kind], kind)
        if run.documents or run.domains:
            blank = [""] * run.segment_count
            # The number keeps a row that has neither from being skipped as empty.
            rows = zip(run.documents or blank, run.domains or blank, range(1, run.segment_count + 1), strict=True)
            self._add_table("docs", ("document", "domain", "segment"), rows)

    def _add_people(self) -> None:
        run = self._run
        if run.human:
            self._add_scores("human", run.human)
        for export in run.blind_exports:
            self.files[f"judgements-{fingerprint([export])[:_DIGITS_IN_A_NAME]}.json"] = export
        if run.tabled_rankings:
            pairs = ((each.segment + 1, each.better, each.worse) for each in run.tabled_rankings)
            self._add_table("rankings", ("segment", "better", "worse"), pairs)
        if run.spans:
            spans = (span._replace(segment=span.segment + 1) for span in run.spans)
            self._add_table("spans", run.spans[0]._fields, spans)

    def _add_judges(self) -> None:
        run = self._run
        for judge, stem in file_stems([*run.scores, *run.judge_errors]).items():
            if judge in run.judge_errors:
                path = f"scores/{stem}.jsonl"
                self.files[path] = _json_lines(_judge_records(run, judge))
            else:
                path = self._add_scores(f"scores/{stem}", run.scores[judge])
            self._names[path] = judge

    def _add_lines(self, path: str, lines: Sequence[str], name: str = "") -> None:
        written = list(map(on_one_line, lines))
        self.files[path] = "".join(f"{line}\n" for line in written)
        if exact := {number: line for number, line in enumerate(lines, 1) if line != written[number - 1]}:
            self._exact_lines[path] = exact
        if name:
            self._names[path] = name

    def _add_scores(self, stem: str, by_system: Mapping[str, Sequence[float]]) -> str:
        rows = (
            (system, number, "" if math.isnan(score) else score)
            for system, scores in by_system.items()
            for number, score in enumerate(scores, 1)
        )
        return self._add_table(stem, ("system", "segment", "score"), rows)

    def _add_table(self, stem: str, header: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
        """TSV has no one way to quote a cell, so a table that needs quoting is CSV. Returns the path."""
        cells = [[str(cell) for cell in row] for row in (header, *rows)]
        everything = "".join(map("".join, cells))
        if any(character in everything for character in '"\t\n\r'):
            path, lines = f"{stem}.csv", (",".join(map(_quoted, row)) for row in cells)
        else:
            path, lines = f"{stem}.tsv", ("\t".join(row) for row in cells)
        self.files[path] = "".join(f"{line}\n" for line in lines)
        return path


def _quoted(cell: str) -> str:
    return '"' + cell.replace('"', '""') + '"'


def _nbest_lines(lists: NBestLists) -> list[str]:
    rows = zip(lists.segments.tolist(), lists.texts, lists.scores.tolist(), strict=True)
    return [f"{segment} ||| {text} ||| ||| {score}" for segment, text, score in rows]


def _json_lines(records: Iterable[Mapping[str, Any]]) -> str:
    """In ASCII, which every program reads alike, whatever it takes for the end of a line."""
    return "".join(f"{json.dumps(record)}\n" for record in records)


def _metricx_records(run: Run) -> Iterable[dict[str, Any]]:
    """MetricX copies the system and the segment into its output. It takes a blank for a text that is missing."""
    for system, outputs in run.systems.items():
        edits = run.post_edits[system] if run.standard is Standard.POST_EDITS else None
        for segment, output in enumerate(outputs):
            yield {
                "system": system,
                "segment": segment + 1,
                "source": run.text_at("src", system, segment),
                "hypothesis": output,
                "reference": edits[segment] if edits else run.text_at("ref", system, segment),
            }


def _judge_records(run: Run, judge: str) -> Iterable[dict[str, Any]]:
    scores, errors = run.scores.get(judge, {}), run.judge_errors[judge]
    for system in (system for system in run.systems if system in scores or system in errors):
        for segment in range(run.segment_count):
            record: dict[str, Any] = {"system": system, "segment": segment + 1}
            if system in scores:
                record["score"] = None if math.isnan(scores[system][segment]) else scores[system][segment]
            if system in errors and (own := errors[system][segment]) is not None:
                record["errors"] = [_error_fields(error, run.text_at(error.side, system, segment)) for error in own]
            if "score" in record or "errors" in record:
                yield record


def _error_fields(error: JudgeError, text: str) -> dict[str, Any]:
    labels = {"category": error.category, "severity": error.severity, "explanation": error.explanation}
    quote = error.unplaced_quote if error.start < 0 else text[error.start : error.end]
    place = {"quote": quote, "side": error.side, "start": error.start, "end": error.end}
    return place | {name: value for name, value in labels.items() if value}
