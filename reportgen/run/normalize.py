"""Prepares a run for analysis: Unicode NFC, joined subwords, undone escapes and MetricX's sign."""

import re
import unicodedata
from collections.abc import Callable, Mapping, Sequence
from copy import copy
from dataclasses import dataclass, replace
from functools import partial
from operator import ne
from typing import Protocol, TypeVar

from reportgen.exceptions import InputError
from reportgen.options.analysis import Options
from reportgen.run.judgements import JudgeError, with_each_error
from reportgen.run.mismatches import has_subword_marks, mismatch_notes, sample_of
from reportgen.run.model import SYSTEM_COLUMNS, Annotations, NBestLists, Run, Span
from reportgen.wording import counted

_ESCAPES = {
    "&amp;": "&", "&lt;": "<", "&gt;": ">", "&apos;": "'", "&quot;": '"', "&#124;": "|", "&#91;": "[", "&#93;": "]",
}  # fmt: skip

Marked = TypeVar("Marked", Span, JudgeError)

_TEXT_COLUMNS = [name for name, column in SYSTEM_COLUMNS.items() if column.is_text]


class Rewrite(Protocol):
    """A change to a text's characters, which can also map offsets into the changed text."""

    def lines(self, lines: Sequence[str]) -> list[str]: ...

    def offset(self, line: str, offset: int) -> int:
        """The position in the rewritten line that corresponds to `offset` in `line`."""


@dataclass(frozen=True)
class Substitution:
    """A regular-expression replacement, made in the lines for which `applies` is true."""

    applies: Callable[[str], bool]
    pattern: re.Pattern[str]
    replacement: Callable[[re.Match[str]], str]

    def lines(self, lines: Sequence[str]) -> list[str]:
        return [self.pattern.sub(self.replacement, line) if self.applies(line) else line for line in lines]

    def offset(self, line: str, offset: int) -> int:
        shift = 0
        for match in self.pattern.finditer(line) if self.applies(line) else ():
            if match.start() >= offset:
                break
            shift += len(self.replacement(match)) - (min(match.end(), offset) - match.start())
        return offset + shift


class Normalization:
    def lines(self, lines: Sequence[str]) -> list[str]:
        return list(map(partial(unicodedata.normalize, "NFC"), lines))

    def offset(self, line: str, offset: int) -> int:
        return len(unicodedata.normalize("NFC", line[:offset]))


def _between_pieces(gap: re.Match[str]) -> str:
    return " " if "▁" in gap[0] and gap.start() > 0 and gap.end() < len(gap.string) else ""


NFC = Normalization()
BPE = Substitution(lambda line: "@@" in line, re.compile(r"(?<=\S)@@(?: |\Z)"), lambda _: "")
# SentencePiece marks the first word too, which tells its output from a line that merely has the character.
SENTENCEPIECE = Substitution(lambda line: line.lstrip(" ").startswith("▁"), re.compile("[ ▁]+"), _between_pieces)
SUBWORDS = (BPE, SENTENCEPIECE)
ESCAPES = Substitution(lambda line: "&" in line, re.compile("|".join(_ESCAPES)), lambda match: _ESCAPES[match[0]])


def normalized(run: Run, options: Options) -> Run:
    """A copy of the run as it is analysed, with warnings about what was changed and what looks mismatched."""
    prepared, notes = run, []
    if options.undo_subwords:
        for rewrite in SUBWORDS:
            prepared = _rewritten(prepared, rewrite)
        _check_annotations(run, prepared)
    if options.undo_escapes:
        prepared = _rewritten(prepared, ESCAPES)
    if not options.no_normalize:
        unnormalized, prepared = prepared, _rewritten(prepared, NFC)
        if changed := _changed_lines(unnormalized, prepared):
            notes.append(
                f"Normalising to Unicode NFC changed {counted(changed, 'line')}. "
                "--no-normalize keeps the text, and sacreBLEU's scores for it, as they were."
            )
    prepared = copy(prepared)
    prepared.nbest = {
        name: _joined_like_output(lists, prepared.systems[name]) for name, lists in prepared.nbest.items()
    }
    if negated := [metric for metric, scores in run.scores.items() if _is_negated_metricx(metric, scores)]:
        prepared.scores = {**run.scores, **{metric: _negated(run.scores[metric]) for metric in negated}}
        notes.append(
            "MetricX counts errors from 0 to 25, so imported scores of it that are all at most 0 had been negated. "
            "They were turned round again, and lower is better."
        )
    prepared.notes = list(dict.fromkeys([*run.notes, *notes, *mismatch_notes(prepared, options)]))
    return prepared


def _is_negated_metricx(metric: str, by_system: Mapping[str, Sequence[float]]) -> bool:
    """True for MetricX scores that are all at most 0. WMT publishes them negated, under the same name."""
    scores = [score for system_scores in by_system.values() for score in system_scores]
    is_negative = any(score < 0 for score in scores) and not any(score > 0 for score in scores)
    return metric.lower().startswith("metricx") and is_negative


def _negated(by_system: Mapping[str, Sequence[float]]) -> dict[str, list[float]]:
    return {name: [abs(score) for score in scores] for name, scores in by_system.items()}


def _rewritten(run: Run, rewrite: Rewrite) -> Run:
    """A copy of the run with every text rewritten, and the offsets of spans and errors moved to match."""

    def with_lemmas(annotations: Annotations) -> Annotations:
        # Joining pieces would change how many lemmas there are.
        if annotations.lemmas is None or rewrite in SUBWORDS:
            return annotations
        return replace(annotations, lemmas=rewrite.lines(annotations.lemmas))

    new = copy(run)  # not `replace`, which would check every line again
    new.references = [rewrite.lines(lines) for lines in run.references]
    new.systems = {name: rewrite.lines(lines) for name, lines in run.systems.items()}
    new.source = None if run.source is None else rewrite.lines(run.source)
    for column in _TEXT_COLUMNS:
        setattr(new, column, {name: rewrite.lines(lines) for name, lines in getattr(run, column).items()})
    new.nbest = {name: replace(lists, texts=rewrite.lines(lists.texts)) for name, lists in run.nbest.items()}
    new.system_annotations = {name: with_lemmas(layers) for name, layers in run.system_annotations.items()}
    new.reference_annotations = {index: with_lemmas(layers) for index, layers in run.reference_annotations.items()}

    def followed(mark: Marked, system: str, segment: int) -> Marked:
        before, after = (each.text_at(mark.side, system, segment) for each in (run, new))
        return _with_moved_offsets(mark, before, after, rewrite)

    new.spans = [followed(span, span.system, span.segment) for span in run.spans]
    new.judge_errors = with_each_error(run.judge_errors, followed)
    return new


def _with_moved_offsets(span: Marked, before: str, after: str, rewrite: Rewrite) -> Marked:
    if span.start < 0 or before == after:
        return span
    start, end = (min(rewrite.offset(before, offset), len(after)) for offset in (span.start, span.end))
    return span._replace(start=min(start, end), end=end)


def _texts(run: Run) -> list[Sequence[str]]:
    further = [lines for column in _TEXT_COLUMNS for lines in getattr(run, column).values()]
    return [*run.references, *run.systems.values(), *further, run.source or ()]


def _changed_lines(before: Run, after: Run) -> int:
    return sum(sum(map(ne, old, new)) for old, new in zip(_texts(before), _texts(after), strict=True) if old != new)


def _check_annotations(before: Run, after: Run) -> None:
    """Refuses to join subwords that have lemmas, tags or links, which would no longer line up."""
    texts = [
        *((before.systems[name], after.systems[name], layers) for name, layers in before.system_annotations.items()),
        *((before.references[i], after.references[i], layers) for i, layers in before.reference_annotations.items()),
    ]
    if any(old != new or (layers.source_links and before.source != after.source) for old, new, layers in texts):
        raise InputError("--undo-subwords would join tokens that have factors. Give factors for the joined words.")


def _joined_like_output(lists: NBestLists, output: Sequence[str]) -> NBestLists:
    """Joins the subwords of n-best lists if the system's output is joined: decoders print them in pieces."""
    if has_subword_marks(sample_of(output)):
        return lists
    for rewrite in SUBWORDS:
        lists = replace(lists, texts=rewrite.lines(lists.texts))
    return lists
