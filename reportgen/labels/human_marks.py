"""People's error spans, as marks on tokens."""

import numpy as np

from reportgen.align.pairs import Pairs
from reportgen.compute.arrays import Ragged
from reportgen.compute.axes import PerSegment
from reportgen.run.model import Run


def marked_tokens(run: Run, pairs: Pairs, system: str, categories: frozenset[str] | None = None) -> Ragged:
    """A row per segment: which of the system's output tokens touch a span of any rater."""
    tokens = pairs.hyp.take(pairs.corpus.texts.output_of[list(run.systems).index(system)])
    marks = tokens.types.like(np.zeros(len(tokens.start), bool))
    for span in run.spans:
        if (
            span.system == system
            and span.side == "hyp"
            and span.start < span.end
            and (not categories or span.category in categories)
        ):
            own = slice(*tokens.types.offsets[span.segment : span.segment + 2])
            marks.values[own] |= (tokens.start[own] < span.end) & (tokens.end[own] > span.start)
    return marks


def rated_segments(run: Run, system: str) -> PerSegment:
    """The segments that people scored. Only there does a lack of spans mean a clean output."""
    return ~np.isnan(np.array(run.human.get(system, [np.nan] * run.segment_count), np.float64))


def major_errors(run: Run, system: str) -> PerSegment:
    """Whether any rater marked a major or critical error in the system's output."""
    segments = [span.segment for span in run.spans if span.system == system and span.severity in ("major", "critical")]
    return np.bincount(segments, minlength=run.segment_count) > 0
