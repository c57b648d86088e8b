"""The files that `convert` writes for a run: its texts, judgements and settings. Segments count from 1."""

import json
import math
import re
import unicodedata
from collections.abc import Iterable, Mapping, Sequence
from itertools import count
from pathlib import Path
from typing import Any, NamedTuple

from reportgen.exceptions import InputError
from reportgen.inputs.companions.parallel_files import LAYERS
from reportgen.inputs.conversion import Conversion, SystemCodes, on_one_line
from reportgen.inputs.request import SETTINGS, SETTINGS_NAME, SETTINGS_VERSION
from reportgen.options.declaration import Kind
from reportgen.run.fingerprint import fingerprint
from reportgen.run.judgements import JudgeError
from reportgen.run.model import Annotations, NBestLists, Run, Standard, reference_name

METRICX_INPUT = "metricx-input.jsonl"
# comet-score makes no folder for its results, and finds that out only when it has computed them.
_KEEPS_SCORES_FOLDER = "scores/.keep"
_DIGITS_IN_A_NAME = 12

# A paraphrase table may have gigabytes.
_MOST_COPIED_BYTES = 2**26

# With room for a number and '.lemma.txt' within the 255 bytes that file systems allow.
_MOST_BYTES = 200
# Windows' device names, which no extension makes safe, and the two names that factors/ uses for other texts.
_RESERVED = re.compile(r"(?i)(con|prn|aux|nul|com\d|lpt\d|source|reference)(\.|$)")


class Contents:
    """A run's texts and judgements as the files of a run folder."""

    def __init__(self, run: Run) -> None:
        self.files: dict[str, str] = {_KEEPS_SCORES_FOLDER: ""}  # by path in the folder
        self._run, self._stems = run, file_stems(run.systems)
        self._names: dict[str, str] = {}
        self._exact_lines: dict[str, dict[int, str]] = {}
        self._add_texts()
        self._add_labels_and_documents()
        self._add_human_judgements()
        self._add_judges()
        self.files[METRICX_INPUT] = _json_lines(_metricx_records(run))

    @property
    def record(self) -> Conversion:
        """The conversion record, without the hashes that `update_folder` adds."""
        codes = {
            name: SystemCodes(
                fingerprint(self._run.systems[name]), {number: own for number, own in enumerate(column, 1) if own}
            )
            for name, column in self._run.inline_codes.items()
        }
        forms = {
            name: (fingerprint(self._run.systems[name]), {number: own for number, own in enumerate(column, 1) if own})
            for name, column in self._run.plural_forms.items()
        }
        run = self._run
        return Conversion(
            names=self._names,
            exact_lines=self._exact_lines,
            inline_codes=codes,
            ids=self._run.ids or (),
            contexts=self._run.contexts,
            plural_forms=forms,
            untranslated={
                name: (fingerprint(run.systems[name]), [number for number, flag in enumerate(flags, 1) if flag])
                for name, flags in run.untranslated.items()
            },
            own_sources={
                name: (fingerprint(run.systems[name]), _differing_lines(lines, run.source or ()))
                for name, lines in run.own_sources.items()
            },
        )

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

    def _add_labels_and_documents(self) -> None:
        run = self._run
        for kind, stem in file_stems(run.labels).items():
            self._add_lines(f"labels/{stem}.txt", run.labels[kind], kind)
        if run.documents or run.domains:
            blank = [""] * run.segment_count
            # Without the segment number, a row with no document and no domain would be skipped as empty.
            rows = zip(run.documents or blank, run.domains or blank, range(1, run.segment_count + 1), strict=True)
            self._add_table("docs", ("document", "domain", "segment"), rows)

    def _add_human_judgements(self) -> None:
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
        """Adds a TSV file, or CSV if a cell needs quoting, which TSV has no standard for. Returns its path."""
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


def _differing_lines(lines: Sequence[str], usual: Sequence[str]) -> dict[int, str]:
    return {number: own for number, (own, other) in enumerate(zip(lines, usual, strict=True), 1) if own != other}


def _json_lines(records: Iterable[Mapping[str, Any]]) -> str:
    """JSON Lines in ASCII, so that no reader takes U+2028 and the like for a line end."""
    return "".join(f"{json.dumps(record)}\n" for record in records)


def _metricx_records(run: Run) -> Iterable[dict[str, Any]]:
    """MetricX's input. It copies `system` and `segment` into its output, and takes a blank for no text."""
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
                yield record | run.origin_of(judge).fields()


def _error_fields(error: JudgeError, text: str) -> dict[str, Any]:
    labels = {"category": error.category, "severity": error.severity, "explanation": error.explanation}
    quote = error.unplaced_quote if error.start < 0 else text[error.start : error.end]
    place = {"quote": quote, "side": error.side, "start": error.start, "end": error.end}
    return place | {name: value for name, value in labels.items() if value}


class Settings(NamedTuple):
    files: dict[str, bytes]  # by path in the folder
    originals: list[Path]  # the files that were copied
    notes: list[str]


def settings_files(values: Mapping[str, Any], encoding: str | None) -> Settings:
    """reportgen.toml for these settings, and copies of the files that they name."""
    settings = Settings({}, [], [])
    entries: dict[str, Any] = {"version": SETTINGS_VERSION}
    for name, declared in SETTINGS.items():
        if values.get(name) is None:
            continue
        if declared.kind is Kind.OUTPUT_PATH:
            settings.notes.append(f"The setting '{name}' was not carried over: it says where the other run is written.")
        elif declared.kind is Kind.INPUT_PATH:
            entries[name] = _copy_resource(name, Path(values[name]), settings)
        elif declared.kind is Kind.INPUT_PATHS:  # each into a folder of its own, since exports all have one name
            entries[name] = [
                _copy_resource(f"{name}-{number}" if number > 1 else name, Path(path), settings)
                for number, path in enumerate(declared.checked(values[name]) or (), 1)
            ]
        else:
            entries[name] = values[name]
    if encoding and "glossary" in entries:  # the glossary's copy keeps its encoding
        entries["encoding"] = encoding
    text = "".join(f"{name.replace('_', '-')} = {_toml(value)}\n" for name, value in entries.items())
    settings.files[SETTINGS_NAME] = text.encode(errors="replace")
    return settings


def _copy_resource(name: str, path: Path, settings: Settings) -> str:
    """Adds a copy of a file that a setting names, unless it is too large. Returns the path for the setting."""
    try:
        if path.is_dir() or path.stat().st_size > _MOST_COPIED_BYTES:
            settings.notes.append(f"{path} is a folder or too large to copy, so {SETTINGS_NAME} names it where it is.")
            return str(path.absolute())
        copy = f"{name.replace('_', '-')}/{file_stems([path.name])[path.name]}"
        settings.files[copy] = path.read_bytes()
    except OSError as error:
        raise InputError(f"Cannot read {path}: {error.strerror or error}. Check the path.") from error
    settings.originals.append(path)
    return copy


def _toml(value: Any) -> str:
    """A value in TOML. JSON spells these types the same, except that TOML must escape the delete character."""
    return json.dumps(value, ensure_ascii=False).replace("\x7f", "\\u007f")


def file_stems(names: Iterable[str]) -> dict[str, str]:
    """Name -> a stem that is safe on any file system and in a shell, and unique even without case."""
    safe = {name: _safe(name) for name in names}
    stems: dict[str, str] = {}
    taken: set[str] = set()
    # A name that is already safe goes first, and so keeps its spelling.
    for name in sorted(safe, key=lambda name: (safe[name] != name, name)):
        candidates = (safe[name] if turn == 1 else f"{safe[name]}-{turn}" for turn in count(1))
        stems[name] = next(stem for stem in candidates if stem.casefold() not in taken)
        taken.add(stems[name].casefold())
    return {name: stems[name] for name in safe}


def _safe(name: str) -> str:
    kept = "".join(
        character if unicodedata.category(character)[0] in "LMN" or character in "._+-" else "_"
        for character in unicodedata.normalize("NFC", name)
    )
    # A leading full stop hides a file, and a leading dash makes it an option.
    stem = kept.encode()[:_MOST_BYTES].decode(errors="ignore").lstrip(".-").rstrip(".") or "_"
    return f"_{stem}" if _RESERVED.match(stem) else stem
