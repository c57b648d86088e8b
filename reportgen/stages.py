"""What metrics and checks are computed from. Each stage runs when first needed: BLEU alone never aligns a word."""

from collections.abc import Callable
from functools import cached_property
from typing import Any, TypeVar

from reportgen.align.terp import TerpSetup, set_up_terp
from reportgen.compute.workers import Workers
from reportgen.job import Job
from reportgen.labels.words import WordLabels, label_words
from reportgen.text.corpus import Corpus, build_corpus
from reportgen.text.distinct import distinct_texts
from reportgen.text.language import settle_language

Result = TypeVar("Result")


class Stages:
    def __init__(self, job: Job, workers: Workers) -> None:
        self.job = job
        self.run = job.run
        self.options = job.options
        self.workers = workers
        self.language = settle_language(self.options.lang, self.run.target_texts, self.options.bleu_tokenize != "auto")
        self.texts = distinct_texts(self.run)
        # Warnings about the input. Each stage adds its own when it runs.
        self.notes = [*self.run.notes, *self.language.notes, *job.resources.notes]
        self._shared: dict[Callable[..., Any], Any] = {}

    @cached_property
    def corpus(self) -> Corpus:
        pipeline = self.job.resources.spacy_pipeline
        corpus = build_corpus(self.texts, self.language, self.options, pipeline, self.workers)
        self.notes += corpus.notes
        return corpus

    @cached_property
    def terp_setup(self) -> TerpSetup:
        setup = set_up_terp(self.corpus, self.options, self.job.resources)
        self.notes += setup.notes
        return setup

    @cached_property
    def words(self) -> WordLabels:
        return label_words(self.corpus, self.terp_setup, self.run.source, self.options.addicter == "wide", self.workers)

    def once(self, compute: Callable[["Stages"], Result]) -> Result:
        """`compute(self)`, remembered: for work that several metrics or checks share."""
        if compute not in self._shared:
            self._shared[compute] = compute(self)
        return self._shared[compute]
