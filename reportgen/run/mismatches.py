"""Warnings about texts that were preprocessed differently, which lowers scores without any translation error."""

import math
import re
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from reportgen.options.analysis import Options
from reportgen.run.model import Run, Standard
from reportgen.wording import counted, quoted_list

_SAMPLE_LINES = 1000
_SAMPLE_CHARACTERS = 300
_LEAST_EVIDENCE = 3


class _Thresholds(NamedTuple):
    """A share up to `low` means no, and one from `high` means yes. The gaps are wide, to avoid false warnings."""

    low: float
    high: float


_SPACED_HAN_SHARE = _Thresholds(0.05, 0.25)
_DETACHED_STOP_SHARE = _Thresholds(0.2, 0.8)
_LOWER_CASE_LINE_SHARE = _Thresholds(0.5, 0.98)
# A text is taken for Chinese or Japanese where pairs of their characters make up more of it than this.
_HAN_TEXT_SHARE = 0.2

_SUBWORD_MARK = re.compile(r"@@(?<=[^\s@]@@) |^ *▁", re.MULTILINE)
# Text with markup has &amp; and &lt; within words; tokenised text has them alone.
_MOSES_ESCAPE = re.compile(r"&(?:apos|quot|#91|#93|#124);|&(?<!\S&)(?:amp|lt|gt);(?!\S)")
_STOP = re.compile(r"[.,](?!\S)")
_DETACHED_STOP = re.compile(r" [.,](?!\S)")
_HAN_PAIR = re.compile(r"[ぁ-ヺ一-鿿](?=[ぁ-ヺ一-鿿])")
_SPACED_HAN_PAIR = re.compile(r"[ぁ-ヺ一-鿿] (?=[ぁ-ヺ一-鿿])")


def sample_of(lines: Sequence[str]) -> str:
    """The starts of evenly spaced lines, joined by line feeds."""
    step = max(1, math.ceil(len(lines) / _SAMPLE_LINES))
    return "\n".join(line[:_SAMPLE_CHARACTERS] for line in lines[::step])


def has_subword_marks(sample: str) -> bool:
    return ("@@" in sample or "▁" in sample) and bool(_SUBWORD_MARK.search(sample))


def mismatch_notes(run: Run, options: Options) -> Iterator[str]:
    reference = sample_of(run.references[0]) if run.references else ""
    outputs = {name: sample_of(lines) for name, lines in run.systems.items()}
    if run.references and (blank := run.segment_count - sum(map(bool, map(str.strip, run.references[0])))):
        yield f"The reference is blank in {counted(blank, 'segment')}, where any output counts as extra words."
    if run.standard is Standard.POST_EDITS and (blank := sum(not line.strip() for line in run.target_texts)):
        yield (
            f"There is no post-edit for {counted(blank, 'output')}. HTER and the shares of edited segments leave those "
            "out, and all other figures count them as unchanged."
        )
    if _looks_transposed(run):
        yield (
            "The references fit the outputs far better if each list is taken as one segment's. "
            "Give a list per reference: references=list(zip(*references))."
        )
    if not options.undo_subwords and (owners := _texts_where(has_subword_marks, reference, outputs)):
        yield f"Subword marks (@@ or U+2581) are left in {owners}. --undo-subwords joins the pieces."
    if not options.undo_escapes and (owners := _texts_where(_MOSES_ESCAPE.search, reference, outputs)):
        yield f"Moses escapes such as &apos; are left in {owners}. --undo-escapes restores the characters."
    for state, measure in (("tokenised", _is_tokenized), ("lower-cased", _is_lower_cased)):
        expected = measure(reference)
        names = [name for name, sample in outputs.items() if expected is not None and measure(sample) is (not expected)]
        if names:
            ours, theirs = f"the output of {quoted_list(names)}", "the reference"
            has, lacks = (theirs, ours) if expected else (ours, theirs)
            yield f"{has[0].upper()}{has[1:]} looks {state} but {lacks} does not, which lowers the scores."


def _looks_transposed(run: Run) -> bool:
    """True if the references seem to be listed per segment, where their number equals the segments'."""
    if len(run.references) != run.segment_count or run.segment_count == 1:
        return False
    outputs = [set(line.split()) for line in next(iter(run.systems.values()))]
    as_given = turned = 0
    for number, lines in enumerate(run.references):
        for segment, line in enumerate(lines):
            if segment != number:
                as_given += len(outputs[segment].intersection(line.split()))
                turned += len(outputs[number].intersection(line.split()))
    return turned >= _LEAST_EVIDENCE and turned > 2 * as_given


def _texts_where(test: Callable[[str], object], reference: str, outputs: dict[str, str]) -> str:
    """Names the texts that pass a test, as in "the reference and 'a', 'b'"."""
    names = [name for name, sample in outputs.items() if test(sample)]
    return " and ".join(filter(None, ["the reference" if test(reference) else "", quoted_list(names)]))


def _is_tokenized(sample: str) -> bool | None:
    """True if stops are detached, or Chinese and Japanese characters are spaced. None if unclear."""
    if _HAN_PAIR.search(sample) or _SPACED_HAN_PAIR.search(sample):
        spaced, joined = len(_SPACED_HAN_PAIR.findall(sample)), len(_HAN_PAIR.findall(sample))
        if spaced + joined > _HAN_TEXT_SHARE * len(sample):
            return _is_high_share(spaced, spaced + joined, _SPACED_HAN_SHARE)
    return _is_high_share(len(_DETACHED_STOP.findall(sample)), len(_STOP.findall(sample)), _DETACHED_STOP_SHARE)


def _is_lower_cased(sample: str) -> bool | None:
    cased = [line for line in sample.split("\n") if line.lower() != line.upper()]
    return _is_high_share(sum(map(str.islower, cased)), len(cased), _LOWER_CASE_LINE_SHARE)


def _is_high_share(count: int, total: int, thresholds: _Thresholds) -> bool | None:
    """Whether `count` is a high share of `total`. None between the thresholds, or with too little evidence."""
    if total < _LEAST_EVIDENCE or thresholds.low < count / total < thresholds.high:
        return None
    return count / total >= thresholds.high
