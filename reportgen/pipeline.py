"""The stages of an analysis, each computed when first needed: `score --metric bleu` never aligns a word."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from functools import cached_property
from typing import Any

from reportgen.compute.workers import Progress, Workers, start_workers
from reportgen.errors.hjerson import ERROR_CLASSES
from reportgen.errors.words import WordLabels, label_words
from reportgen.faults import require_known
from reportgen.options import Options
from reportgen.rank.metric import Metric
from reportgen.rank.outside import HUMAN_METRICS, hter_metric, imported_metrics, judged_metrics
from reportgen.rank.standard import bleu_metric, chrf_metric, ter_metric
from reportgen.rank.standings import Standings, rank_systems
from reportgen.rank.word_scores import addicter_metric, class_rate_metrics, edit_rate_metrics, terp_metric
from reportgen.read.preparing import prepare
from reportgen.read.run import Run
from reportgen.text.corpus import Corpus, build_corpus
from reportgen.text.distinct import distinct_texts
from reportgen.text.language import settle_language


class Pipeline:
    def __init__(self, run: Run, options: Options, workers: Workers) -> None:
        if options.baseline is not None:
            require_known("--baseline system", options.baseline, run.systems)
        self.run = prepare(run, options)
        self.options = options
        self.workers = workers
        self.language = settle_language(options.lang, self.run.references[0])
        self.texts = distinct_texts(self.run)
        self._metrics: dict[str, Metric] = {}

    @cached_property
    def corpus(self) -> Corpus:
        self.workers.progress("Tokens and lemmas", 0)
        return build_corpus(self.texts, self.language, self.options)

    @cached_property
    def words(self) -> WordLabels:
        return label_words(self.corpus, self.run.source, self.options, self.workers)

    @cached_property
    def metric_makers(self) -> dict[str, Callable[[], Sequence[Metric]]]:
        """Every metric that this run can have, in the order of the tables' columns."""
        run, code = self.run, self.language.code
        own: dict[str, Callable[[], Sequence[Metric]]] = {
            "bleu": lambda: [bleu_metric(self.texts, code)],
            "chrf": lambda: [chrf_metric(self.texts, self.workers)],
            "ter": lambda: [ter_metric(self.texts, code, self.workers)],
            "terp": lambda: [terp_metric(self.words)],
            **dict.fromkeys(("wer", "rper", "hper"), lambda: edit_rate_metrics(self.corpus, self.workers)),
            "addicter": lambda: [addicter_metric(self.words)],
            **dict.fromkeys(ERROR_CLASSES, lambda: class_rate_metrics(self.words)),
        }
        given = [*judged_metrics(run), *imported_metrics(run, frozenset({*own, *HUMAN_METRICS, "hter"}))]
        edited = {"hter": lambda: [hter_metric(run, code, self.workers)]} if run.post_edits else {}
        return {**dict.fromkeys((metric.name for metric in given), lambda: given), **edited, **own}

    def metric(self, name: str) -> Metric:
        require_known("metric", name, self.metric_makers)
        if name not in self._metrics:
            self._metrics |= {metric.name: metric for metric in self.metric_makers[name]()}
        return self._metrics[name]

    def standings(self, names: Sequence[str] | None = None) -> Standings:
        """By all metrics, or by the named ones, of which the first then orders the systems."""
        wanted = list(dict.fromkeys([*(names or self.metric_makers), *filter(None, [self.options.rank_by])]))
        for name in wanted:  # before any slow work
            require_known("metric", name, self.metric_makers)
        metrics = [self.metric(name) for name in wanted]
        self.workers.progress("Significance", 0)
        return rank_systems(self.run, metrics, self.options, default=names[0] if names else None)


@contextmanager
def open_pipeline(run: Run, keywords: Mapping[str, Any], progress: Progress | None = None) -> Iterator[Pipeline]:
    """Keywords override the run's own settings."""
    settings = {name: value for name, value in run.settings.items() if name in Options.names()}
    options = Options.from_keywords(settings | {name: value for name, value in keywords.items() if value is not None})
    with start_workers(options.jobs, options.scheduler, progress) as workers:
        yield Pipeline(run, options, workers)
