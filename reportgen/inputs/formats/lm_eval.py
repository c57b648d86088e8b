"""The samples that lm-evaluation-harness writes with --log_samples: a record for each document and filter."""

import ast
import re
import warnings
from collections import Counter
from typing import Any

from reportgen.exceptions import InputError
from reportgen.inputs.bundle import Bundle, Collector, Text
from reportgen.inputs.files import InputFile
from reportgen.inputs.formats.columns import usual_role
from reportgen.inputs.languages import language_of_header
from reportgen.inputs.names import printable
from reportgen.inputs.tables.numbers import whole_number
from reportgen.inputs.tables.records import flat_cells

Record = dict[str, Any]

# The harness names the file after the task and the time, and its folder after the model.
_HARNESS_NAME = re.compile(r"samples_.+_[0-9]{4}-[0-9]{2}-[0-9]{2}T.+")


def is_lm_eval(records: list[Record]) -> bool:
    return bool(records) and {"doc_id", "target", "filtered_resps"} <= records[0].keys()


def read_lm_eval(records: list[Record], file: InputFile) -> Bundle:
    """Reads the samples in the order of their documents, with a system for each filter."""
    samples = [(_document_number(record, file, number), number, record) for number, record in enumerate(records, 1)]
    filters = {str(record.get("filter")) for record in records}
    model = printable(file.path.absolute().parent.name) if _HARNESS_NAME.fullmatch(file.path.name) else ""
    collector = Collector(file)
    by_document: dict[int, Record] = {}
    for document, number, record in sorted(samples, key=lambda sample: sample[:2]):
        key, place = f"sample {document}", f"{file}, record {number}"
        name = "/".join(filter(None, [model, str(record.get("filter")) if len(filters) > 1 else ""]))
        collector.add("system", name, key, _answer(record, place), place)
        for turn, reference in enumerate(_references(record)):
            collector.add("reference", str(turn), key, reference, place, may_repeat=True)
        by_document[document] = record

    bundle = collector.bundle()
    bundle.line_numbers = list(by_document)
    documents = [dict(flat_cells("doc", record.get("doc"), file)) for record in by_document.values()]
    targets = bundle.references[0].filled if bundle.references else [""] * bundle.count
    prompts = [_prompt(record, file) for record in by_document.values()]
    if source_field := _source_field(documents, prompts, targets):
        bundle.source = Text([document.get(source_field) for document in documents])
    # As in {"translation": {"de": ..., "en": ...}}.
    languages = (language_of_header(name) for name, text in documents[0].items() if text and text.strip() == targets[0])
    bundle.lang = next(filter(None, languages), None)
    return bundle


def _document_number(record: Record, file: InputFile, number: int) -> int:
    document = whole_number(str(record.get("doc_id")))
    if document is None or document < 0:
        raise InputError(f"{file}, record {number}: expected a number as doc_id. Mend or remove the record.")
    return document


def _answer(record: Record, place: str) -> str:
    """The model's answer, without the leading space that comes from continuing the prompt."""
    answer = record.get("filtered_resps")
    if isinstance(answer, list) and len(answer) == 1:
        answer = answer[0]
    if isinstance(answer, list) and len(answer) == 1:  # a filter that keeps the list of repeats
        answer = answer[0]
    if not isinstance(answer, str):
        raise InputError(
            f"{place}: filtered_resps is not one generated text. Give the samples of a translation task, "
            "or pick a field with --column output=filtered_resps.1.1 --column reference=target."
        )
    return answer.strip()


def _references(record: Record) -> list[str]:
    """A sample's references. The harness writes several as a Python list within a string."""
    target = record.get("target")
    if isinstance(target, str) and target.startswith(("['", '["')) and target.endswith("]"):
        target = _printed_list(target)
    references = target if isinstance(target, list) else [target]
    return [reference.strip() for reference in references if isinstance(reference, str) and reference.strip()]


def _printed_list(text: str) -> list[str] | str:
    """Parses a Python list of strings, or returns the text unchanged if it is none."""
    with warnings.catch_warnings(action="ignore"):  # about escapes that Python does not know
        try:
            value = ast.literal_eval(text)
        except (SyntaxError, ValueError, TypeError, RecursionError, MemoryError):
            return text
    return value if isinstance(value, list) and all(isinstance(item, str) for item in value) else text


def _prompt(record: Record, file: InputFile) -> str:
    return "\n".join(text for _, text in flat_cells("", record.get("arguments"), file))


def _source_field(documents: list[dict[str, str]], prompts: list[str], targets: list[str]) -> str | None:
    """The documents' field with the source: one named so, else the longest that the prompts quote."""
    quoted: Counter[str] = Counter()
    lengths: Counter[str] = Counter()
    for document, prompt, target in zip(documents, prompts, targets, strict=True):
        for name, text in document.items():
            if text.strip() not in ("", target) and text.strip() in prompt:
                quoted[name] += 1
                lengths[name] += len(text)
    usual = [name for name in documents[0] if usual_role(name.removeprefix("doc.")) == "source"]
    mostly_quoted = [name for name, count in quoted.items() if 2 * count > len(documents)]
    return usual[0] if usual else max(mostly_quoted, key=lengths.__getitem__, default=None)
