"""The judge's file that `annotate` writes. It is also the record of what need not be asked again."""

import hashlib
import json
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from reportgen.annotators.questions import Annotator, Answer, Output, Question
from reportgen.exceptions import InputError
from reportgen.export.writing import write_files

# Beside the file, for the answers that the present inputs do not need. They were paid for, and may be needed again.
SPARE_SUFFIX = ".spare"

_KEY_LENGTH = 24
_RECORD_START = '{"system": '


class AnswerFile:
    """Holds a record for each of the given outputs that has an answer. An unjudged output has none."""

    def __init__(self, path: Path, outputs: Sequence[Output], annotator: Annotator, sample: int | None) -> None:
        self._path, self._spare_path = path, path.with_name(path.name + SPARE_SUFFIX)
        self._origin = annotator.origin._replace(sample=sample).fields()
        self._outputs = outputs
        self._outputs_of: dict[Question, list[Output]] = defaultdict(list)
        for output in outputs:
            self._outputs_of[output.question].append(output)
        self._keys = {question: _key(annotator.request_for(question)) for question in self._outputs_of}
        self._saved = _saved_records(self._spare_path) | _saved_records(path)
        self._answers = {key: Answer(record["score"], record["errors"]) for key, record in self._saved.items()}
        self._is_up_to_date = False
        self.reused = len(outputs) - self.unjudged
        for question in self.missing():
            if answer := annotator.evident_answer(question):
                self._answers[self._keys[question]] = answer

    def missing(self) -> list[Question]:
        return [question for question, key in self._keys.items() if key not in self._answers]

    def outputs_with(self, question: Question) -> int:
        return len(self._outputs_of[question])

    @property
    def unjudged(self) -> int:
        return sum(map(self.outputs_with, self.missing()))

    def add(self, question: Question, answer: Answer) -> None:
        """Saves an answer at once, so that it outlives a crash."""
        if not self._is_up_to_date:
            self._rewrite()
        self._answers[self._keys[question]] = answer
        with _reporting("write", self._path), self._path.open("ab") as file:
            file.write("".join(self._lines(self._outputs_of[question])).encode(errors="replace"))

    @contextmanager
    def updating(self) -> Iterator[None]:
        """Puts the records in order at the end. A fault before the first answer leaves the file as it was."""
        if self._path.exists() and not self._path.is_file():
            raise InputError(f"Cannot write {self._path}: a rerun must be able to read it. Name an ordinary file.")
        with _reporting("write", self._path):  # before anything is paid for
            self._path.parent.mkdir(parents=True, exist_ok=True)
            self._path.open("ab").close()
        try:
            yield
            self._rewrite()
        finally:
            if not self._path.stat().st_size:  # `build` would refuse an empty file in a run folder
                self._path.unlink()

    def _rewrite(self) -> None:
        needed = set(self._keys.values())
        spare = "".join(_line(record) for key, record in self._saved.items() if key not in needed)
        write_files(({self._spare_path: spare} if spare else {}) | {self._path: "".join(self._lines(self._outputs))})
        if not spare:
            self._spare_path.unlink(missing_ok=True)
        self._is_up_to_date = True

    def _lines(self, outputs: Iterable[Output]) -> Iterator[str]:
        for system, segment, text, question in outputs:
            key = self._keys[question]
            if answer := self._answers.get(key):
                record = {"system": system, "segment": segment + 1, "hypothesis": text, **answer._asdict()}
                yield _line(record | self._origin | {"request": key})


def _key(request: object) -> str:
    return hashlib.sha256(json.dumps(request).encode()).hexdigest()[:_KEY_LENGTH]


def _line(record: dict[str, Any]) -> str:
    # JSON allows these three in a string, but some readers end a line at them.
    escapes = {code: f"\\u{code:04x}" for code in (0x85, 0x2028, 0x2029)}
    return json.dumps(record, ensure_ascii=False).translate(escapes) + "\n"


def _saved_records(path: Path) -> dict[str, dict[str, Any]]:
    """Request -> a record of its answer. Refuses a file with anything else in it, which rewriting would destroy."""
    if not path.is_file():
        return {}
    with _reporting("read", path):
        lines = path.read_bytes().decode("utf-8-sig", errors="replace").split("\n")
    records = {}
    for number, line in enumerate(lines, 1):
        try:
            record = json.loads(line)
        except (ValueError, RecursionError):
            is_torn = line.startswith("{" if number == len(lines) else _RECORD_START)  # by a crash or a full disk
            if is_torn or not line.strip():
                continue
            record = None
        if not _is_answer(record):
            raise InputError(
                f"{path}, line {number}: this is no answer that 'reportgen annotate' saved, and it would be lost. "
                "Remove the line, or name another file with -o."
            )
        records[record["request"]] = record
    return records


def _is_answer(record: object) -> bool:
    kinds: dict[str, Any] = {"request": str, "score": int | float, "errors": list}
    return isinstance(record, dict) and all(isinstance(record.get(name), kind) for name, kind in kinds.items())


@contextmanager
def _reporting(verb: str, path: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise InputError(f"Cannot {verb} {path}: {error.strerror or error}. Choose another place.") from error
