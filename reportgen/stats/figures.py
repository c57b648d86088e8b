"""Every figure of the report besides the standings, computed once. `report` only words and draws them."""

from collections.abc import Sequence
from dataclasses import dataclass

from reportgen.checks.findings import Kind
from reportgen.checks.running import CheckResults
from reportgen.checks.segments import source_language
from reportgen.columns import UNSHARED
from reportgen.compute.axes import PerSystem, PerSystemAndSegment
from reportgen.labels.combined import METHOD_ERRORS, LabelCombinations, combine_labels
from reportgen.labels.suspicion import Suspicion
from reportgen.metrics.terrorcat import TerrorCat
from reportgen.ngrams.lists import SystemNgrams
from reportgen.ngrams.review import ReviewResult, summarize_review
from reportgen.run.model import Standard
from reportgen.stages import Stages
from reportgen.stats import patterns
from reportgen.stats.agreement import Agreement, agreements
from reportgen.stats.buckets import (
    BucketScores,
    SegmentGrouping,
    WordGrouping,
    scores_by_bucket,
    segment_groupings,
    word_groupings,
)
from reportgen.stats.changes import ChangeFinder, Changes
from reportgen.stats.checkpoints import Checkpoints, find_checkpoints
from reportgen.stats.confusions import Confusion, find_confusions
from reportgen.stats.counts import CheckCounts, SpanCounts, count_checks, count_spans, written_by_others
from reportgen.stats.delivery import Fates, string_fates
from reportgen.stats.editing import Correction, Editing, commonest_corrections, measure_editing
from reportgen.stats.faults import Pattern, ProblemsBySegment, find_patterns, problems_by_system
from reportgen.stats.judged import Judged, summarize_judge
from reportgen.stats.kinds import Leads, SegmentKind, by_gravity, leads_of_judges
from reportgen.stats.likeness import Consensus, Likeness, find_consensus, measure_likeness
from reportgen.stats.reading_order import RiskyOutput, clearest, read_first, segment_to_align
from reportgen.stats.risk import score_risk
from reportgen.stats.scorecard import Scorecard, scorecards
from reportgen.stats.segment_scores import Histogram, SegmentScore, histograms, segment_scores
from reportgen.stats.standings import FeaturedPair, Standings
from reportgen.stats.terrorcat_parts import FeatureFamily, FeatureWeight, quality_by_family, telling_features
from reportgen.stats.typography import TypographyHabit, find_typography_habits
from reportgen.stats.word_rates import (
    ErrorRates,
    WordAccuracy,
    block_rates,
    count_labels,
    error_rates,
    mean_order_measures,
    word_accuracy,
)


@dataclass(frozen=True, kw_only=True)
class Patterns:
    """What the overview's findings say. Those that compare are about `Figures.featured_pair`."""

    focus: int  # the leader, or the only system
    class_gaps: patterns.ClassGaps | None
    rare_word_gap: patterns.RareWordGap | None
    address_shift: patterns.AddressShift | None


@dataclass(frozen=True, kw_only=True)
class Figures:
    source_language: str  # detected; UNKNOWN without a source
    featured_pair: FeaturedPair | None
    checkpoints: Checkpoints | None
    editing: Editing | None  # with post-edits
    scorecards: list[Scorecard]
    likeness: Likeness | None  # with several systems and no reference
    patterns: Patterns
    agreements: dict[str, Agreement]  # by metric
    quality_by_family: dict[FeatureFamily, PerSystem]
    telling_features: list[FeatureWeight]

    segment_scores: dict[str, SegmentScore]
    histograms: dict[str, Histogram]
    segment_groupings: dict[str, SegmentGrouping]
    bucket_scores: dict[tuple[str, str], BucketScores]  # by grouping and metric

    label_combinations: dict[str, LabelCombinations]  # by side
    word_groupings: dict[str, WordGrouping]
    # These four are empty without a reference.
    word_accuracy: dict[str, WordAccuracy]  # by grouping
    error_rates: dict[tuple[str, bool], ErrorRates]  # by method and leniency; lenient only where that differs
    block_rates: dict[str, PerSystem]
    order_measures: dict[str, PerSystem]

    risk: PerSystemAndSegment
    faults: list[Pattern]  # the weightiest first
    clearest_of_fault: list[dict[int, int]]  # for each of those: system -> a segment that shows it
    judged: list[Judged]  # for each outside judge that names errors
    clearest_of_judged: list[list[dict[int, int]]]  # for each of their patterns, as `clearest_of_fault`
    segment_to_align: int  # of the system in focus
    changes: Changes
    fates: Fates
    gravities: list[SegmentKind]
    leads: list[Leads]  # for each outside judge that found an error
    check_counts: CheckCounts
    typography_habits: list[TypographyHabit]
    span_counts: SpanCounts
    consensus: list[Consensus]
    review: list[ReviewResult]

    # Each has an item per system. Confusions and n-grams need a reference, and corrections need it to be the post-edit.
    problems: list[ProblemsBySegment]
    read_first: list[list[RiskyOutput]]
    confusions: list[list[Confusion]]
    corrections: list[list[Correction]]
    written_by_others: list[dict[int, float]]

    @property
    def has_lenient_view(self) -> bool:
        return any(lenient for _, lenient in self.error_rates)


def compute_figures(
    stages: Stages,
    standings: Standings,
    suspicion: Suspicion,
    checks: CheckResults,
    ngrams: Sequence[SystemNgrams],
    terrorcat: TerrorCat | None,
) -> Figures:
    words, run, systems = stages.words, stages.run, range(len(standings.systems))
    pair = standings.featured_pair(stages.options.baseline)
    focus = pair.leader if pair else 0
    risk, problems = score_risk(stages, suspicion.score, checks), problems_by_system(checks, stages.texts)
    scores = segment_scores(words, standings, suspicion.score, checks, risk)
    has_reference = run.standard is not Standard.NONE
    likeness = measure_likeness(stages.corpus) if pair and not has_reference else None
    if likeness:
        scores.setdefault(UNSHARED, SegmentScore("Words not shared, %", False, 0, likeness.unshared))
    faults = find_patterns(checks, problems, pair or [focus], by_fault=not stages.options.no_text)
    by_segment, by_word = segment_groupings(stages), word_groupings(stages)
    combined = combine_labels(words)
    label_counts = count_labels(words, combined, by_word) if has_reference else {}
    accuracy = {key: word_accuracy(by_word[key], counts) for key, counts in label_counts.items()}
    word_pair = pair if has_reference else None
    leniencies = (False, True) if any(side.excused.any() for side in combined.values()) else (False,)
    check_counts = count_checks(checks)
    judged = [
        summarize_judge(found, run.origin_of(judge), stages.texts, pair or [focus], not stages.options.no_text)
        for judge, found in zip(run.judge_errors, checks.of_kind(Kind.JUDGE), strict=True)
    ]
    return Figures(
        source_language=stages.once(source_language).code,
        featured_pair=pair,
        checkpoints=find_checkpoints(standings, stages.options.checkpoints),
        editing=measure_editing(run, standings.metrics["hter"]) if run.post_edits else None,
        scorecards=scorecards(stages, checks),
        likeness=likeness,
        patterns=Patterns(
            focus=focus,
            class_gaps=patterns.class_gaps(standings, word_pair) if word_pair else None,
            rare_word_gap=patterns.rare_word_gap(accuracy["frequency"], word_pair) if word_pair else None,
            address_shift=patterns.find_address_shift(checks, words, pair) if pair else None,
        ),
        agreements=agreements(standings, run),
        quality_by_family=quality_by_family(terrorcat) if terrorcat else {},
        telling_features=telling_features(terrorcat) if terrorcat else [],
        segment_scores=scores,
        histograms=histograms(scores),
        segment_groupings=by_segment,
        bucket_scores={
            (key, metric.name): scores_by_bucket(grouping, metric)
            for key, grouping in by_segment.items()
            for metric in standings.headline_metrics
        },
        label_combinations=combined,
        word_groupings=by_word,
        word_accuracy=accuracy,
        error_rates={
            (method, lenient): error_rates(label_counts["class"], method, lenient)
            for method in METHOD_ERRORS
            for lenient in leniencies
            if has_reference
        },
        block_rates=block_rates(words) if has_reference else {},
        order_measures=mean_order_measures(words) if has_reference else {},
        check_counts=check_counts,
        typography_habits=find_typography_habits(stages, checks),
        span_counts=count_spans(run),
        consensus=find_consensus(words, suspicion.against_reference) if run.references else [],
        review=summarize_review(stages.job.resources.review.marks, run.systems),
        gravities=by_gravity(checks),
        leads=leads_of_judges(run, stages.texts, checks, by_category=not stages.options.no_text),
        risk=risk,
        segment_to_align=segment_to_align(focus, risk[focus], words),
        faults=faults,
        clearest_of_fault=[
            {system: clearest(segments, system, words) for system, segments in fault.segments.items()}
            for fault in faults
        ],
        judged=judged,
        clearest_of_judged=[
            [{system: clearest(own, system, words) for system, own in each.segments.items()} for each in judge.patterns]
            for judge in judged
        ],
        changes=ChangeFinder(stages, standings, checks, problems, suspicion.score, risk).of_pairs(pair),
        fates=string_fates(stages, checks),
        problems=problems,
        read_first=read_first(standings.metrics, judged, risk, words, suspicion.score),
        confusions=[find_confusions(words, system) for system in systems if has_reference],
        corrections=[commonest_corrections(words, system) for system in systems if run.standard is Standard.POST_EDITS],
        written_by_others=[written_by_others(ngrams, system) for system in systems if has_reference],
    )
