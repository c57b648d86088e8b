"""Which outputs to read first, and which of their words."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from reportgen.align.scripts import MATCH
from reportgen.checks.profanity import coarse_words
from reportgen.compute.axes import PerOutputToken, PerSegment, PerSystemAndSegment
from reportgen.labels.words import WordLabels
from reportgen.metrics.metric import Metric
from reportgen.stats.judged import MAJOR_ERROR, Judged

_SHOWN = 6
# Besides the most suspicious word, those are marked that come close to it.
CLOSE_SHARE = 0.75
LEAST_SUSPICION = 0.2
MOST_MARKED_WORDS = 5
_CLEAREST_LENGTH = 10
# An output that scores less far below the run's mean, in standard deviations, is left to weaker evidence. Otherwise a
# few that people rated, and liked, would come before all that they did not see.
_TELLING_SHORTFALL = 0.5

# An aligned sentence's room, in columns of text: one line across the page, or two beside a long ranking.
LINE_WIDTH, WORD_PADDING = 96, 2
_FEWEST_ALIGNED_WORDS = 6
# With fewer matches an alignment is arbitrary, and shows the reader nothing.
_LEAST_MATCHED_SHARE = 0.5
_CANDIDATES_TO_ALIGN = 12


class RiskyOutput(NamedTuple):
    segment: int
    risk: float
    basis: list[str]  # the metrics whose scores put it here; none where weaker evidence did
    accusers: list[str]  # the labels of the judges that found a major error in it
    likeliest: list[tuple[int, int]]  # the words likeliest to be wrong, in that order, as offsets into the output


def reading_order(
    metrics: Mapping[str, Metric], judged: Sequence[Judged], risk: PerSystemAndSegment
) -> PerSystemAndSegment:
    """Each system's segments, the worst first: by people's scores, judges' scores, their major errors, then risk."""
    accusations = sum((each.levels == MAJOR_ERROR for each in judged), np.zeros(risk.shape))
    return np.lexsort([-risk, -accusations, *(-shortfall for _, shortfall in reversed(_score_tiers(metrics, judged)))])


def _score_tiers(
    metrics: Mapping[str, Metric], judged: Sequence[Judged]
) -> list[tuple[dict[str, PerSystemAndSegment], PerSystemAndSegment]]:
    """People's scores and then the judges', each with their shortfall."""
    people = [metrics["human"]] if "human" in metrics else []
    # The score from `annotate` only adds up its errors, and orders them worse than risk does.
    sums_of_errors = {each.label for each in judged if each.origin.is_ours}
    judges = [each for each in metrics.values() if each.spec.is_imported and each.label not in sums_of_errors]
    return [({each.name: each.segment_scores for each in own}, _shortfall(own)) for own in (people, judges) if own]


def read_first(
    metrics: Mapping[str, Metric],
    judged: Sequence[Judged],
    risk: PerSystemAndSegment,
    words: WordLabels,
    suspicion: PerOutputToken,
) -> list[list[RiskyOutput]]:
    """The start of each system's `reading_order`, with what puts each output there."""
    tiers, order = _score_tiers(metrics, judged), reading_order(metrics, judged, risk)[:, :_SHOWN]

    def entry(system: int, segment: int) -> RiskyOutput:
        deciding = next((scores for scores, shortfall in tiers if shortfall[system, segment]), {})
        basis = [name for name, scores in deciding.items() if not np.isnan(scores[system, segment])]
        likeliest = _likeliest(words.corpus.texts.output_of[system, segment], words, suspicion)
        accusers = [each.label for each in judged if each.levels[system, segment] == MAJOR_ERROR]
        return RiskyOutput(segment, float(risk[system, segment]), basis, accusers, likeliest)

    return [[entry(system, segment) for segment in segments] for system, segments in enumerate(order.tolist())]


def _shortfall(metrics: Sequence[Metric]) -> PerSystemAndSegment:
    """How far each output scores below the run's mean, in standard deviations. 0 if unscored or near it."""
    each = np.array([-metric.sign * _standardised(metric.segment_scores) for metric in metrics])
    shortfall = np.nansum(each, axis=0) / np.maximum((~np.isnan(each)).sum(axis=0), 1)
    return np.where(shortfall >= _TELLING_SHORTFALL, shortfall, 0)


def _standardised(scores: PerSystemAndSegment) -> PerSystemAndSegment:
    rated = scores[~np.isnan(scores)]
    return (scores - rated.mean()) / (rated.std() or 1) if len(rated) else scores


def clearest(segments: Sequence[int], system: int, words: WordLabels) -> int:
    """Picks the best example among segments with one fault: short, but more than a word or two."""
    lengths = words.pairs.ref.lengths[words.corpus.texts.output_of[system, segments]]
    return segments[int(np.abs(np.log(np.maximum(lengths, 1) / _CLEAREST_LENGTH)).argmin())]


def segment_to_align(system: int, risk: PerSegment, words: WordLabels) -> int:
    """Of a system's riskiest outputs whose alignment reads well on one line, the one with the most kinds of edit."""
    pairs, outputs = words.pairs, words.corpus.texts.output_of[system]
    scripts = words.terp.scripts.take(outputs)
    counts, lengths = scripts.operation_counts, scripts.columns.lengths
    edit_kinds = (np.delete(counts, MATCH, axis=1) > 0).sum(axis=1) + (scripts.shifts.lengths > 0)
    widths = np.array([max(len(pairs.hyp_text(output)), len(pairs.ref_text(output))) for output in outputs.tolist()])
    wishes = (
        edit_kinds > 0,
        counts[:, MATCH] >= _LEAST_MATCHED_SHARE * lengths,
        lengths >= _FEWEST_ALIGNED_WORDS,
        widths * (2 if words.corpus.language.is_unspaced else 1) + WORD_PADDING * lengths <= LINE_WIDTH,
    )
    segments = np.arange(len(outputs))
    for is_granted in wishes:
        if is_granted[segments].any():
            segments = segments[is_granted[segments]]
    riskiest = segments[np.argsort(-risk[segments], kind="stable")[:_CANDIDATES_TO_ALIGN]]
    # The sentence stands on the first screen, which may be shown in a talk.
    coarse = coarse_words(words.corpus.language.code)
    swears = [
        bool(coarse.search(f"{pairs.hyp_text(each)} {pairs.ref_text(each)}")) for each in outputs[riskiest].tolist()
    ]
    return int(riskiest[np.where(swears, -1, edit_kinds[riskiest]).argmax()])


def _likeliest(output: int, words: WordLabels, suspicion: PerOutputToken) -> list[tuple[int, int]]:
    tokens = words.pairs.hyp
    first, end = tokens.types.offsets[output : output + 2]
    places = first + np.argsort(-suspicion[first:end], kind="stable")[:MOST_MARKED_WORDS]
    least = max(LEAST_SUSPICION, CLOSE_SHARE * suspicion[places].max(initial=0))
    return [(int(tokens.start[place]), int(tokens.end[place])) for place in places if suspicion[place] >= least]
