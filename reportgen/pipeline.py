"""The stages of an analysis, each computed when first needed: `score --metric bleu` never aligns a word."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import replace
from functools import cached_property
from pathlib import Path
from typing import Any

from reportgen.align.terp import TerpSetup, set_up_terp
from reportgen.anonymity import aliases_for, anonymized, without_names
from reportgen.compute.workers import Progress, Workers, start_workers
from reportgen.errors.checks import run_checks
from reportgen.errors.consensus import find_consensus
from reportgen.errors.hjerson import ERROR_CLASSES
from reportgen.errors.suspicion import score_suspicion
from reportgen.errors.word_order import ORDER_MEASURES
from reportgen.errors.words import WordLabels, label_words
from reportgen.faults import InputError, require_known
from reportgen.ngrams.findings import find_erroneous_ngrams
from reportgen.ngrams.review import summarize_review
from reportgen.options import Options
from reportgen.rank.features import Evidence
from reportgen.rank.metric import Metric
from reportgen.rank.outside import HUMAN_METRICS, hter_metric, imported_metrics, judged_metrics
from reportgen.rank.standard import Ter, bleu_metric, chrf_metric, score_ter
from reportgen.rank.standings import Standings, rank_systems
from reportgen.rank.terrorcat import TerrorCat, load_model, score_terrorcat
from reportgen.rank.word_scores import addicter_metric, class_rate_metrics, edit_rate_metrics, terp_metric
from reportgen.read.preparing import prepare
from reportgen.read.run import Run
from reportgen.read.word_lists import read_frequencies
from reportgen.results import Results
from reportgen.text.corpus import Corpus, build_corpus
from reportgen.text.distinct import distinct_texts
from reportgen.text.language import settle_language

# Columns of the tables whose names an imported metric may not take.
_OTHER_COLUMNS = (
    "hter", "system", "segment", "hyp", "ref", "ref_number", "checks", "cluster", "rank_best", "rank_worst",
    "ter_ops", "ter_shifts", "terp_cost", "terp_ops", "terp_shifts", *ORDER_MEASURES,
)  # fmt: skip


class Pipeline:
    def __init__(self, run: Run, options: Options, workers: Workers, companions: Sequence[Run] = ()) -> None:
        if options.baseline is not None:
            require_known("--baseline system", options.baseline, run.systems)
        self.run = prepare(run, options)
        self.aliases = aliases_for(companions or [run]) if options.anonymize else {}
        if self.aliases:
            self.run = anonymized(self.run, self.aliases)
            title = options.title and without_names(options.title, self.aliases)
            options = replace(options, baseline=self.aliases.get(options.baseline or ""), title=title)
        self.options = options
        self.workers = workers
        self.language = settle_language(options.lang, self.run.references[0])
        self.texts = distinct_texts(self.run)
        self._metrics: dict[str, Metric] = {}

    @cached_property
    def ter(self) -> Ter:
        return score_ter(self.texts, self.language.code, self.workers)

    @cached_property
    def corpus(self) -> Corpus:
        self.workers.progress("Tokens and lemmas", 0)
        return build_corpus(self.texts, self.language, self.options)

    @cached_property
    def terp_setup(self) -> TerpSetup:
        return set_up_terp(self.corpus, self.options)

    @cached_property
    def words(self) -> WordLabels:
        return label_words(self.corpus, self.terp_setup, self.run.source, self.options.addicter == "wide", self.workers)

    @property
    def evidence(self) -> Evidence:
        return Evidence(self.words, self.metric("bleu"), self.metric("chrf"))

    @cached_property
    def terrorcat(self) -> TerrorCat:
        return score_terrorcat(self.evidence, load_model(self.options.model), self.options)

    @property
    def input_files(self) -> list[Path]:
        return [*self.run.files, *self.options.files]

    @cached_property
    def metric_makers(self) -> dict[str, Callable[[], Sequence[Metric]]]:
        """Every metric that this run can have, in the order of the tables' columns."""
        run, code = self.run, self.language.code
        own: dict[str, Callable[[], Sequence[Metric]]] = {
            "terrorcat": lambda: [self.terrorcat.metric],
            "bleu": lambda: [bleu_metric(self.texts, code)],
            "chrf": lambda: [chrf_metric(self.texts, self.workers)],
            "ter": lambda: [self.ter.metric],
            "terp": lambda: [terp_metric(self.words)],
            **dict.fromkeys(("wer", "rper", "hper"), lambda: edit_rate_metrics(self.corpus, self.workers)),
            "addicter": lambda: [addicter_metric(self.words)],
            **dict.fromkeys(ERROR_CLASSES, lambda: class_rate_metrics(self.words)),
        }
        given = [*judged_metrics(run), *imported_metrics(run, frozenset({*own, *HUMAN_METRICS, *_OTHER_COLUMNS}))]
        if len(run.systems) == 1:
            del own["terrorcat"]
        edited = {"hter": lambda: [hter_metric(run, code, self.workers)]} if run.post_edits else {}
        return {**dict.fromkeys((metric.name for metric in given), lambda: given), **edited, **own}

    def require_metrics(self, names: Sequence[str]) -> None:
        for name in names:
            if name == "terrorcat" and len(self.run.systems) == 1:
                raise InputError("TerrorCat compares systems with each other. Add one, or choose another metric.")
            require_known("metric", name, self.metric_makers)

    def metric(self, name: str) -> Metric:
        self.require_metrics([name])
        if name not in self._metrics:
            self._metrics |= {metric.name: metric for metric in self.metric_makers[name]()}
        return self._metrics[name]

    def standings(self, names: Sequence[str] | None = None) -> Standings:
        """By all metrics, or by the named ones, of which the first then orders the systems."""
        wanted = list(dict.fromkeys([*(names or self.metric_makers), *filter(None, [self.options.rank_by])]))
        self.require_metrics(wanted)  # before any slow work
        metrics = [self.metric(name) for name in wanted]
        self.workers.progress("Significance", 0)
        return rank_systems(self.run, metrics, self.options, default=names[0] if names else None)

    def notes(self) -> list[str]:
        """Warnings about the input, from the stages that have run."""
        stages = [vars(self)[name] for name in ("run", "language", "corpus", "terp_setup") if name in vars(self)]
        return [note for stage in stages for note in stage.notes]

    def results(self) -> Results:
        """Run every stage."""
        run, options = self.run, self.options
        review, review_notes = summarize_review(options.review, run.systems) if options.review else ([], [])
        frequencies = read_frequencies(options.frequencies) if options.frequencies else None
        standings = self.standings()
        quality = self.metric("chrf").segment_scores
        suspicion = score_suspicion(self.words, quality, self.workers)
        self.workers.progress("Checks", 0)
        checks = run_checks(self.words, run.source, options.glossary)
        return Results(
            run=run,
            options=options,
            words=self.words,
            ter_scripts=self.ter.scripts,
            standings=standings,
            terrorcat=self.terrorcat if len(run.systems) > 1 else None,
            suspicion=suspicion.score,
            consensus=find_consensus(self.words, suspicion.against_reference),
            checks=checks,
            ngrams=find_erroneous_ngrams(self.words, suspicion.score, quality, run.nbest, options, self.workers),
            review=review,
            frequencies=frequencies,
            notes=[*self.notes(), *checks.notes, *standings.notes, *review_notes],
        )


@contextmanager
def open_pipeline(
    run: Run, keywords: Mapping[str, Any], progress: Progress | None = None, companions: Sequence[Run] = ()
) -> Iterator[Pipeline]:
    """Keywords override the run's own settings. `companions`, the runs reported together, share aliases."""
    settings = {name: value for name, value in run.settings.items() if name in Options.names()}
    options = Options.from_keywords(settings | {name: value for name, value in keywords.items() if value is not None})
    with start_workers(options.jobs, options.scheduler, progress) as workers:
        yield Pipeline(run, options, workers, companions)
