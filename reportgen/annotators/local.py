"""`annotate --local`: an entailment model finds sentences that contradict the reference, or else the source."""

import hashlib
import os
from collections.abc import Mapping, Sequence
from functools import cached_property
from importlib.util import find_spec
from itertools import groupby
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

from reportgen.annotators.differences import telling_words
from reportgen.annotators.questions import Answer, Question, Receiver
from reportgen.annotators.sentences import Stretch, fitting_parts, paired_sentences
from reportgen.exceptions import InputError
from reportgen.run.judgements import MADE_BY_LOCAL, JudgeOrigin
from reportgen.wording import counted

if TYPE_CHECKING:
    from reportgen.annotators.entailment import EntailmentModel

DEFAULT_MODEL = "MoritzLaurer/mDeBERTa-v3-base-mnli-xnli"
# Raise it with any change to the thresholds or the pairing of sentences, so that saved answers are not reused.
METHOD_VERSION = "nli-1"
# The least probability of a contradiction that is an error, by what the output comes with.
_WITH_BOTH, _WITH_REFERENCE_ALONE, _WITH_SOURCE_ALONE = 0.5, 0.9, 0.7
# The model takes some synonyms for contradictions ("waist-deep" for "waist-high"). A sentence is cleared if the source
# entails it with this probability.
_CLEARED_BY_SOURCE = 0.99

_OUTPUTS_BETWEEN_SAVES = 32


class _Comparison(NamedTuple):
    question: Question
    premise: str  # a sentence or a few
    place: Stretch  # of their counterpart in the output

    @property
    def texts(self) -> tuple[str, str]:
        return self.premise, self.question.output[slice(*self.place)]

    def source_passage(self) -> str:
        """The source's sentences that this place translates. Blank if none is found."""
        source, (start, end) = self.question.source, self.place
        pairs = paired_sentences(source, self.question.output)
        return " ".join(source[slice(*left)] for left, right in pairs if right[0] < end and right[1] > start)


class ContradictionFinder:
    def __init__(self, name: str | None, threads: int | None = None) -> None:
        self._name, self._threads, self._in_parts = name or DEFAULT_MODEL, threads, 0
        folder = Path(self._name) if os.path.isdir(self._name) else None  # noqa: PTH112 (Path.is_dir may raise)
        if not folder and (self._name.startswith((".", "~")) or Path(self._name).is_absolute()):
            raise InputError(f"--local-model {self._name} is no folder. Name the one that holds config.json.")
        # A report is passed around, so it names the folder and not its path.
        self.origin = JudgeOrigin(MADE_BY_LOCAL, folder.resolve().name if folder else self._name, METHOD_VERSION)
        self._identity = _fingerprint(folder) if folder else self._name
        self._is_on_the_hub = folder is None

    def request_for(self, question: Question) -> object:
        return self._identity, METHOD_VERSION, question.source, question.reference, question.output

    def evident_answer(self, question: Question) -> Answer | None:
        """Nothing is contradicted by a copy or a blank."""
        premise, output = _premise_of(question)[1].strip(), question.output.strip()
        return Answer(1.0, []) if not premise or output in ("", premise) else None

    def plan(self, count: int) -> str:
        fetched = ", which is downloaded on first use" if self._is_on_the_hub and count else ""
        return f"{counted(count, 'text')} will be read on this machine, by the model {self.origin.model}{fetched}"

    def usage(self) -> str:
        return f"{counted(self._in_parts, 'long passage')} read in parts" if self._in_parts else ""

    def judge(self, questions: Sequence[Question], receive: Receiver) -> None:
        # Outputs of like length go together, so that a batch needs little padding.
        ordered = sorted(questions, key=lambda question: len(question.output))
        for first in range(0, len(ordered), _OUTPUTS_BETWEEN_SAVES):
            chunk = ordered[first : first + _OUTPUTS_BETWEEN_SAVES]
            comparisons = [each for question in chunk for each in self._comparisons(question)]
            chances = self._chances("contradiction", {each: each.texts for each in comparisons})
            suspects = [each for each in comparisons if chances[each] >= _threshold(each.question)]
            chances |= self._cleared(suspects)
            for question, group in groupby(comparisons, lambda each: each.question):
                own = list(group)
                errors = [self._error(each) for each in own if chances[each] >= _threshold(question)]
                receive(question, Answer(round(1 - max(chances[each] for each in own), 3), errors))

    def _chances(self, label: str, pairs: Mapping[_Comparison, tuple[str, str]]) -> dict[_Comparison, float]:
        """Systems often share a sentence, so each distinct pair of texts is read once."""
        distinct = list(dict.fromkeys(pairs.values()))
        found = dict(zip(distinct, self._model.chances(label, distinct), strict=True))
        return {comparison: found[pair] for comparison, pair in pairs.items()}

    def _cleared(self, suspects: Sequence[_Comparison]) -> dict[_Comparison, float]:
        """The sentences that seem to contradict the reference but follow from the source, and the doubt left."""
        pairs = {each: (each.source_passage(), each.texts[1]) for each in suspects if each.question.reference}
        readable = {each: pair for each, pair in pairs.items() if pair[0] and self._model.fits(*pair)}
        entailed = self._chances("entailment", readable)
        return {each: 1 - chance for each, chance in entailed.items() if chance >= _CLEARED_BY_SOURCE}

    @cached_property
    def _model(self) -> "EntailmentModel":
        from reportgen.annotators.entailment import EntailmentModel

        return EntailmentModel(self._name, self._threads)

    def _comparisons(self, question: Question) -> list[_Comparison]:
        premise, comparisons = _premise_of(question)[1], []
        for pair in paired_sentences(premise, question.output):
            parts = fitting_parts(premise, question.output, pair, self._model.fits)
            self._in_parts += len(parts) > 1
            comparisons += [_Comparison(question, premise[slice(*left)], right) for left, right in parts]
        return comparisons

    def _error(self, comparison: _Comparison) -> dict[str, Any]:
        premise, sentence = comparison.texts
        expected, written = telling_words(premise, sentence, *self._model.weights(comparison.texts))
        start, end = (comparison.place[0] + edge for edge in written)
        has = f" at “{premise[slice(*expected)]}”" if expected else ""
        return {
            "quote": comparison.question.output[start:end],
            "category": "contradiction",
            "severity": "major",
            "explanation": f"May contradict the {_premise_of(comparison.question)[0]}{has}.",
            "start": start,
            "end": end,
        }


def require_extra() -> None:
    if not (find_spec("torch") and find_spec("transformers")):
        raise InputError(
            "--local needs the extra reportgen[local], with PyTorch. In the clone, run pip install '.[local]'."
        )


def _premise_of(question: Question) -> tuple[str, str]:
    return ("reference", question.reference) if question.reference else ("source", question.source)


def _threshold(question: Question) -> float:
    if not question.reference:
        return _WITH_SOURCE_ALONE
    return _WITH_BOTH if question.source.strip() else _WITH_REFERENCE_ALONE


def _fingerprint(folder: Path) -> str:
    """Of a model's files, since two folders of one name may hold different weights."""
    whole = hashlib.sha256()
    try:
        for path in sorted(path for path in folder.iterdir() if path.is_file()):
            with path.open("rb") as file:
                whole.update(hashlib.file_digest(file, "sha256").digest())
    except OSError as error:
        raise InputError(f"Cannot read {folder}: {error.strerror}. Check its permissions.") from error
    return whole.hexdigest()
