"""MQM's scorecard: the weighted errors that a reviewer confirmed or added, per thousand words."""

from collections import Counter
from dataclasses import dataclass, field

from reportgen.checks.findings import Gravity, Kind, Problem, systems_with
from reportgen.checks.reviewer import CATEGORIES, category_of_check
from reportgen.checks.running import CheckResults
from reportgen.resources.marks import DISMISSED, SEVERITIES
from reportgen.stages import Stages
from reportgen.text.tags import WordClass

PER_WORDS = 1000


@dataclass
class Scorecard:
    """One system's. assets/js/marks/scorecard.js draws the same from the marks that a reader makes in the page."""

    words: int
    weights: dict[str, float]
    pass_mark: float
    errors: Counter[tuple[str, str]] = field(default_factory=Counter)  # by category and severity
    dismissed: int = 0
    undecided: Counter[Kind] = field(default_factory=Counter)
    marked_segments: set[int] = field(default_factory=set)

    @property
    def categories(self) -> list[str]:
        own = {category for category, _ in self.errors}
        return [*(name for name in CATEGORIES if name in own), *sorted(own - CATEGORIES.keys())]

    def points(self, category: str | None = None) -> float:
        return sum(
            count * self.weights[severity] for (own, severity), count in self.errors.items() if category in (own, None)
        )

    def rate(self, category: str | None = None) -> float:
        return PER_WORDS * self.points(category) / max(self.words, 1)


def severity_of(problem: Problem) -> str:
    return SEVERITIES[(problem.gravity or Gravity.SERIOUS) - 1]


def count_words(stages: Stages) -> list[int]:
    """Each system's words, without punctuation."""
    corpus = stages.corpus
    has_word = corpus.vocabulary.word_class[corpus.outputs.types.values] != WordClass.PUNCTUATION
    return corpus.outputs.types.sums(has_word)[stages.texts.output_of].sum(axis=1).astype(int).tolist()


def scorecards(stages: Stages, checks: CheckResults) -> list[Scorecard]:
    texts = stages.texts
    cards = [Scorecard(words, stages.job.resources.weights, stages.options.pass_mark) for words in count_words(stages)]
    for found in checks.findings.values():
        for problem in (*found.problems, *found.dismissed):
            for card in (cards[system] for system in systems_with(problem, texts)):
                if not problem.mark:
                    card.undecided[found.kind] += 1
                    continue
                card.marked_segments.add(int(texts.output_segment[problem.output]))
                if problem.mark == DISMISSED:
                    card.dismissed += 1
                else:
                    card.errors[problem.category or category_of_check(found.check), severity_of(problem)] += 1
    return cards
