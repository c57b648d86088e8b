"""Reads what comet-score --to_json writes: the path of each output, with a record for each of its lines."""

from typing import Any

from reportgen.exceptions import InputError
from reportgen.inputs.bundle import Bundle
from reportgen.inputs.companions.addressing import Scores, SystemFinder
from reportgen.inputs.companions.claims import Claim, claims_in
from reportgen.inputs.companions.placing import Placer
from reportgen.inputs.files import InputFile
from reportgen.inputs.tables.numbers import ScoreParser
from reportgen.wording import counted

Records = list[dict[str, Any]]


def comet_output(values: list[Any]) -> dict[str, Records]:
    """Path -> its records, if these JSON values are COMET's output. Otherwise empty."""
    by_file = values[0] if len(values) == 1 and isinstance(values[0], dict) else {}
    lists = [records for records in by_file.values() if isinstance(records, list) and records]
    fits = all(isinstance(record, dict) and "COMET" in record for records in lists for record in records)
    return by_file if fits and len(lists) == len(by_file) else {}


def other_text_note(name: str) -> str:
    return f"The imported scores of '{name}' were computed on a text that differs from its output."


def read_comet(run: Bundle, by_file: dict[str, Records], file: InputFile, judge: str) -> Scores:
    """Returns COMET's scores. If `judge` is not blank, xCOMET's errors are added to the run under that name."""
    paths, parse = _paths_by_system(run, by_file, file), ScoreParser()
    # xCOMET leaves out the key 'errors' for an output that has none.
    if judge and any("errors" in record for records in by_file.values() for record in records):
        placer = Placer(run, judge)
        for system in (system for system in run.systems if system.name in paths):
            for segment, record in enumerate(by_file[paths[system.name]]):
                judged_text = record["mt"] if isinstance(record.get("mt"), str) else None
                claims = _claims(record, judged_text, system.lines[segment] or "")
                if not placer.is_outdated(system, segment, claims, judged_text):
                    placer.add(system, segment, claims)
        run.notes += placer.notes()
    return {
        name: [parse(str(record["COMET"]), f"{file}, {path}") for record in by_file[path]]
        for name, path in paths.items()
    }


def _paths_by_system(run: Bundle, by_file: dict[str, Records], file: InputFile) -> dict[str, str]:
    """System -> the path of its records. Matched by text, and only then by name, since paths change."""
    finder = SystemFinder(run.systems_by_name)
    outputs = {system.name: [line.split() for line in system.filled] for system in run.systems}
    paths: dict[str, str] = {}
    for path, records in by_file.items():
        if len(records) != run.count:
            raise InputError(
                f"{file} has {counted(len(records), 'score')} for {path} but {run.origin} has {run.size}. "
                "Score the same test set."
            )
        words = [str(record.get("mt")).split() for record in records]
        owners = [name for name, lines in outputs.items() if lines == words]
        stem = path.replace("\\", "/").rpartition("/")[2].rsplit(".", 1)[0]
        if not owners and (named := finder.find(stem)) and named.name not in paths:
            owners = [named.name]
            run.notes.append(other_text_note(named.name))
        paths |= dict.fromkeys(owners, path)
    run.notes += finder.notes("imported scores")
    return paths


def _claims(record: dict[str, Any], judged_text: str | None, output: str) -> list[Claim]:
    claims = claims_in(record["errors"]) if isinstance(record.get("errors"), list) else []
    if judged_text is None:
        return claims
    # comet-score strips each line before it counts.
    return [_quoted_by_offsets(claim, judged_text, max(0, output.find(judged_text))) for claim in claims]


def _quoted_by_offsets(claim: Claim, judged_text: str, shift: int) -> Claim:
    """Takes an error's quote from its offsets, trimmed. xCOMET's own `text` may have <unk> in it."""
    if claim.start is None or claim.end is None or not 0 <= claim.start < claim.end <= len(judged_text):
        return claim._replace(quote=claim.quote.removesuffix("</s>"))  # a span that ends in </s> has the end 0
    marked = judged_text[claim.start : claim.end]
    start = shift + claim.start + len(marked) - len(marked.lstrip())
    return claim._replace(quote=marked.strip(), start=start, end=start + len(marked.strip()))
