"""The tables, as pandas DataFrames and as JSON Lines."""

from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

import numpy as np
import pandas as pd

from reportgen.checks.findings import Kind, systems_with
from reportgen.columns import FIRST_COLUMNS, RANK_COLUMNS, SEGMENT_COLUMNS_LAST, free_column, risk_column
from reportgen.compute.arrays import Array
from reportgen.export.change_reasons import change_reason
from reportgen.export.rows import json_line, pair_rows, system_rows
from reportgen.labels.addicter import BIT
from reportgen.labels.hjerson import CLASSES, SideLabels
from reportgen.labels.word_order import ORDER_MEASURES
from reportgen.ngrams.recurring.entries import RECURRING
from reportgen.results import Results
from reportgen.text.tags import WordClass
from reportgen.text.tokens import Tokens

# The columns of `segments` that are null in a run without a reference.
_AGAINST_THE_REFERENCE = ["ref", "ref_number", *(name for name in SEGMENT_COLUMNS_LAST if name != "checks")]


def _objects(values: list[Any]) -> Array:
    """A one-dimensional object array, even where the values are lists."""
    return np.fromiter(values, object, len(values))


def _keys(results: Results, segments: Array) -> Array:
    """The ids of segments, which count from 0. Null under --no-text too, since a PO file's ids are its source."""
    ids = results.run.ids if results.shows_text else None
    return _objects([ids and ids[segment] for segment in segments.tolist()])


def _files(results: Results, segments: Array) -> Array:
    """The catalogues of segments, which are null unless the run has several."""
    return _objects([results.run.file_of(segment) if results.shows_text else None for segment in segments.tolist()])


def _systems(results: Results) -> Iterator[pd.DataFrame]:
    frame = pd.DataFrame(system_rows(results.standings))
    frame = frame.astype(dict.fromkeys(frame.columns[1:], float))
    yield frame.astype(dict.fromkeys(RANK_COLUMNS, "int64" if results.standings.rated.all() else "Int64"))


def _pairs(results: Results) -> Iterator[pd.DataFrame]:
    frame = pd.DataFrame(pair_rows(results.standings), columns=FIRST_COLUMNS["pairs"])
    yield frame.astype({"delta": float, "p": float})


def _segments(results: Results) -> Iterator[pd.DataFrame]:
    words, texts = results.words, results.texts
    scripts, outputs, references = words.terp.scripts, _objects(texts.outputs), _objects(texts.references)
    letters, ter_letters = _objects(scripts.letters()), _objects(results.ter_scripts.letters())
    scores = {name: metric.segment_scores for name, metric in results.standings.metrics.items()}
    # TerrorCat needs a rival, but its column is always there.
    columns = [
        *FIRST_COLUMNS["segments"],
        *dict.fromkeys(["terrorcat", *scores]),
        *SEGMENT_COLUMNS_LAST,
        risk_column(scores),
        free_column("cause", scores),
        free_column("key", scores),
        free_column("file", scores),
    ]
    for system, name in enumerate(results.systems):
        own = texts.output_of[system]
        checks: list[list[str]] = [[] for _ in own]
        for check, failed in results.checks.failed.items():
            for segment in np.flatnonzero(failed[system]).tolist():
                checks[segment].append(check)
        for judged in results.figures.judged:
            for segment in judged.problems[system]:
                checks[segment].append(judged.name)
        causes = np.full(len(own), None, object)
        for cause in results.checks.causes.values():
            causes[cause.explains[system]] = cause.name
        frame = pd.DataFrame({
            "system": name,
            "segment": np.arange(1, len(own) + 1),
            "hyp": outputs[own],
            "ref": references[words.pairs.reference[own]],
            "ref_number": texts.reference_index[words.pairs.reference[own]] + 1,
            "terrorcat": np.nan,
            **{metric: values[system] for metric, values in scores.items()},
            "ter_ops": ter_letters[own],
            "ter_shifts": results.ter_scripts.shifts.lengths[own],
            "terp_cost": scripts.cost[own],
            "terp_ops": letters[own],
            "terp_shifts": scripts.shifts.lengths[own],
            **dict(zip(ORDER_MEASURES, words.addicter.order_measures[own].T, strict=True)),
            "checks": _objects(checks),
            risk_column(scores): results.figures.risk[system].round(6),
            free_column("cause", scores): pd.Series(causes, dtype=object),
            free_column("key", scores): pd.Series(_keys(results, np.arange(len(own))), dtype=object),
            free_column("file", scores): pd.Series(_files(results, np.arange(len(own))), dtype=object),
        }, columns=columns)  # fmt: skip
        yield frame if results.has_reference else frame.assign(**dict.fromkeys(_AGAINST_THE_REFERENCE))


def _words(results: Results) -> Iterator[pd.DataFrame]:
    words = results.words
    for system, outputs in enumerate(results.texts.output_of):
        sides = [
            _word_rows(results, "hyp", words.pairs.hyp, words.hjerson.hyp, outputs),
            _word_rows(results, "ref", words.pairs.ref, words.hjerson.ref, outputs),
        ]
        frame = pd.concat(sides).sort_values("segment", kind="stable", ignore_index=True)
        frame.insert(0, "system", results.systems[system])
        yield frame if results.has_reference else frame[:0]


def _word_rows(results: Results, side: str, tokens: Tokens, labels: SideLabels, outputs: Array) -> pd.DataFrame:
    words, vocabulary, is_hyp = results.words, results.words.corpus.vocabulary, side == "hyp"
    chosen = tokens.types.indices(outputs)
    index, types = chosen.values, tokens.types.values[chosen.values]
    flags = (words.addicter.hyp_flags if is_hyp else words.addicter.ref_flags).values[index]
    flag_names = {bits: [flag for flag, bit in BIT.items() if bits & bit] for bits in np.unique(flags).tolist()}
    kinds, shares = labels.mixtures
    fractions = [{name: share for name, share in zip(CLASSES, row, strict=True) if share} for row in shares.tolist()]
    return pd.DataFrame({
        "segment": chosen.rows.astype(np.int64) + 1,
        "side": side,
        "start": tokens.start[index].astype(np.int64),
        "end": tokens.end[index].astype(np.int64),
        "text": vocabulary.form.strings(types),
        "lemma": vocabulary.lemma.strings(types),
        "pos": vocabulary.pos.strings(types),
        "word_class": _objects([word_class.name.lower() for word_class in WordClass])[vocabulary.word_class[types]],
        "hjerson": _objects(list(CLASSES))[labels.labels.values[index]],
        "fractions": _objects([fractions[kind].copy() for kind in kinds[index].tolist()]),
        "addicter": _objects([flag_names[bits].copy() for bits in flags.tolist()]),
        "suspicion": results.suspicion[index].astype(np.float64).round(6) if is_hyp else np.nan,
    })  # fmt: skip


def _ngrams(results: Results) -> Iterator[pd.DataFrame]:
    rows: list[tuple[Any, ...]] = []
    for system, name in enumerate(results.systems):
        rows += [
            (name, RECURRING, "over", rank, error.wrote, error.weight,
             [[each.segment + 1, *each.hyp] for each in error.occurrences], error.expected, list(error.classes),
             error.source or None)
            for rank, error in enumerate(results.recurring[system].errors, 1)
        ]  # fmt: skip
        rows += [
            (name, method, direction, rank, " ".join(entry.words), entry.weight, entry.occurrences.tolist(),
             " ".join(entry.counterpart), entry.classes, None)
            for (method, direction), entries in (results.ngrams[system].lists if results.has_reference else {}).items()
            for rank, entry in enumerate(entries, 1)
        ]  # fmt: skip
    yield pd.DataFrame(rows, columns=[*FIRST_COLUMNS["ngrams"], "source"])


def _classes(results: Results) -> Iterator[pd.DataFrame]:
    rows, baseline = [], results.classes.baseline
    for system in results.standings.order:
        for error, word_class, counts, found in results.classes.finest:
            is_tested = baseline is not None and baseline != system
            test = (found.delta[system, baseline], found.p[system, baseline]) if is_tested else (np.nan, np.nan)
            rate = found.scores[system], found.low[system], found.high[system]
            rows.append((results.systems[system], error, word_class, counts[system], *rate, *test))
    frame = pd.DataFrame(rows, columns=FIRST_COLUMNS["classes"])
    yield frame.astype(dict.fromkeys(frame.columns[3:], float))


def _problems(results: Results, kinds: tuple[Kind, ...]) -> Iterator[pd.DataFrame]:
    texts = results.texts
    rows = [
        (system, int(texts.output_segment[each.output]) + 1, found.check, each.side, each.start, each.end, each.detail,
         each.gravity and each.gravity.name.lower(), each.mark or None)
        for found in results.checks.of_kind(*kinds)
        for each in (*found.problems, *found.dismissed)
        for system in systems_with(each, texts)
    ]  # fmt: skip
    rows.sort(key=lambda row: row[:2])
    frame = pd.DataFrame(
        [(results.systems[system], *rest) for system, *rest in rows],
        columns=[*FIRST_COLUMNS["problems"], "gravity", "mark"],
    )
    yield _with_keys(results, frame.astype({"segment": "int64", "start": "Int64", "end": "Int64"}))


def _with_keys(results: Results, frame: pd.DataFrame) -> pd.DataFrame:
    segments = frame["segment"].to_numpy() - 1
    keys, files = (pd.Series(column(results, segments), dtype=object) for column in (_keys, _files))
    return frame.assign(key=keys, file=files)


def _changes(results: Results) -> Iterator[pd.DataFrame]:
    rows, names, pair = [], results.systems, results.figures.featured_pair
    for system in results.standings.order:
        if pair is None or system == pair.rival:
            continue
        for direction, (worse, better) in (("broke", (system, pair.rival)), ("fixed", (pair.rival, system))):
            for rank, change in enumerate(results.figures.changes[worse, better].listed, 1):
                reason = change_reason(results, change, worse, better, is_fix=direction == "fixed")
                segments = [segment + 1 for segment in change.segments]
                place = (names[system], names[pair.rival], segments[0], direction, rank)
                rows.append((*place, reason, change.evidence.value, len(segments), sorted(segments)))
    frame = pd.DataFrame(rows, columns=FIRST_COLUMNS["changes"])
    yield _with_keys(results, frame.astype(dict.fromkeys(("segment", "rank", "count"), "int64")))


# Each table comes in parts, so that writing the largest never needs all of it in memory.
TABLES: dict[str, Callable[[Results], Iterator[pd.DataFrame]]] = {
    "systems": _systems,
    "segments": _segments,
    "words": _words,
    "ngrams": _ngrams,
    "classes": _classes,
    "pairs": _pairs,
    "problems": partial(_problems, kinds=(Kind.CHECK, Kind.JUDGE)),
    "hints": partial(_problems, kinds=(Kind.HINT,)),
    "changes": _changes,
}


def _parts(results: Results, name: str) -> Iterator[pd.DataFrame]:
    """A table's parts, with the text removed under --no-text."""
    for part in TABLES[name](results):
        if not results.options.no_text:
            yield part
        elif name == "ngrams":
            yield part[:0]
        else:
            yield part.assign(**{column: "" for column in ("hyp", "ref", "text", "lemma", "detail") if column in part})


def table_frame(results: Results, name: str) -> pd.DataFrame:
    return pd.concat(_parts(results, name), ignore_index=True)


def table_lines(results: Results, name: str) -> Iterator[str]:
    """A table as JSON Lines. pandas' own writer would round the scores."""
    for part in _parts(results, name):
        names = list(part.columns)
        for row in zip(*(_plain_values(part[name]) for name in names), strict=True):
            yield json_line(dict(zip(names, row, strict=True)))


def _plain_values(column: "pd.Series[Any]") -> list[Any]:
    """A column's values with None for missing ones, since JSON has no NaN."""
    if not column.hasnans:
        return column.tolist()
    return [None if is_missing else value for value, is_missing in zip(column.tolist(), column.isna(), strict=True)]
