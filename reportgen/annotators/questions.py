"""What a model is asked about each output, and what comes back."""

import random
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple, Protocol

from reportgen.options.analysis import Options
from reportgen.resources.glossary import read_glossary
from reportgen.run.judgements import JudgeOrigin
from reportgen.run.model import Run
from reportgen.run.normalize import normalized
from reportgen.text.glossary_terms import TermFinder
from reportgen.text.language import language_code, settle_language


class Term(NamedTuple):
    source: str
    accepted: tuple[str, ...]
    forbidden: tuple[str, ...]


class Question(NamedTuple):
    """All that a model may see of one output. It names no system, so identical outputs are one question."""

    output: str
    source: str = ""
    reference: str = ""
    language: str = ""  # the target's code, if the user or the files give it
    terms: tuple[Term, ...] = ()  # the glossary's that occur in the source


class Output(NamedTuple):
    system: str
    segment: int  # from 0
    text: str  # as the system's file has it, before subwords are joined
    question: Question


class Answer(NamedTuple):
    score: float
    errors: list[dict[str, Any]]  # as the judge's file holds them


class Unjudged(NamedTuple):
    reason: str  # completes "3 outputs are unjudged: ...", and gives the cure if there is one


Receiver = Callable[[Question, Answer | Unjudged], None]


class Annotator(Protocol):
    origin: JudgeOrigin

    def request_for(self, question: Question) -> object:
        """Everything that decides the answer, as JSON values. While it stays the same, a saved answer stands."""

    def evident_answer(self, question: Question) -> Answer | None:
        """The answer, if no model is needed for it."""

    def plan(self, count: int) -> str:
        """What it is about to do with this many questions."""

    def judge(self, questions: Sequence[Question], receive: Receiver) -> None:
        """Hands each outcome to `receive` as it comes, one call at a time."""

    def usage(self) -> str:
        """What it has used so far. May be blank."""


def sampled_segments(count: int, size: int | None, seed: int) -> list[int]:
    """With one seed, a larger sample holds every smaller one, so that enlarging it wastes no answer."""
    segments = list(range(count))
    random.Random(seed).shuffle(segments)
    return sorted(segments[:size])


def outputs_to_judge(given: Run, options: Options, segments: Sequence[int]) -> list[Output]:
    """Every system's output of these segments, segment by segment."""
    run = normalized(given, options)
    terms_in = _term_lookup(run, options)
    # A detected language could change with an edit of the texts, and every request with it.
    language = language_code(options.lang) if options.lang else ""
    outputs = []
    for segment in segments:
        source = run.source[segment] if run.source else ""
        terms = terms_in(source)
        for system, lines in run.systems.items():
            question = Question(lines[segment], source, _reference(run, system, segment), language, terms)
            outputs.append(Output(system, segment, given.systems[system][segment], question))
    return outputs


def _reference(run: Run, system: str, segment: int) -> str:
    """The first reference that is not blank. In a run without any, the system's own post-edit."""
    references = run.references or ([run.post_edits[system]] if system in run.post_edits else [])
    return next((lines[segment] for lines in references if lines[segment].strip()), "")


def _term_lookup(run: Run, options: Options) -> Callable[[str], tuple[Term, ...]]:
    """A function from a source text to the glossary's entries for it."""
    if not options.glossary or not run.source:
        return lambda source: ()
    glossary = read_glossary(options.glossary, run.encoding, options.lang, run.source).terms
    terms = {name: Term(name, tuple(own.accepted), tuple(own.forbidden)) for name, own in glossary.items()}
    finder = TermFinder(terms, settle_language(None, run.source).code)
    return lambda source: tuple(dict.fromkeys(terms[each.term] for each in finder.occurrences(source)))
