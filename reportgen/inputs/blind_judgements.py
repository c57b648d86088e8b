"""Reads the files that the report's Judge view exports (docs/judging.md), and combines several people's votes."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any, NamedTuple

from reportgen.exceptions import InputError
from reportgen.inputs.files import InputFile
from reportgen.inputs.folders import entries_of
from reportgen.inputs.stamped import format_name, parse_stamped
from reportgen.run.fingerprint import fingerprint
from reportgen.run.judgements import EXPORT_KIND, EXPORT_VERSION, BlindJudgement
from reportgen.run.normalize import ESCAPES, NFC, SUBWORDS
from reportgen.wording import counted

_CURE = "Export it again from the report's Judge view."

_VOTES = {"first": 1, "tie": 0, "second": -1}
_ANY_STAMP = re.compile(rb'"format"\s*:\s*"reportgen ')
# These identify an export whose format name is damaged, so that it is refused and not overlooked.
_TYPICAL_KEYS = (b'"pairs"', b'"judge"', b'"revision"', b'"fingerprint"')
# An export opens with its format name, so this much of a file in a run folder tells whether it is one.
_OPENING_BYTES = 4096

Outputs = Mapping[str, Sequence[str]]  # by system

# The steps of normalising, in their order. Options turn each on or off.
_OPTIONAL_STEPS = (SUBWORDS, (ESCAPES,), (NFC,))


class JudgedOutput(NamedTuple):
    fingerprint: str
    name: str  # of its system, in the report where it was judged


class Sheet(NamedTuple):
    """One person's blind judgements of one pair of systems, at the time of one export."""

    origin: str
    judge: str
    revision: int  # grows with every answer and every undo
    first: JudgedOutput  # the one with the lower fingerprint
    second: JudgedOutput
    votes: dict[int, int]  # segment, from 0 -> 1 for the first, -1 for the second, 0 for a tie


def is_meant_as_export(file: InputFile) -> bool:
    """True for an export, even a damaged one, and for reportgen's other JSON files, which then get a clear error."""
    content = _without_nul(file.data)
    return bool(_ANY_STAMP.search(content)) or _looks_exported(content)


def exports_in(folder: Path) -> list[Path]:
    """The exports in a run folder. They are recognised by content, since browsers and people rename them."""
    candidates = [path for path in entries_of(folder) if path.suffix.lower() == ".json" and path.is_file()]
    return [path for path in candidates if _looks_exported(_without_nul(_first_bytes(path)))]


def _first_bytes(path: Path) -> bytes:
    try:
        with path.open("rb") as stream:
            return stream.read(_OPENING_BYTES)
    except OSError:
        return b""  # an unreadable file may be unrelated, so it is no error


def _without_nul(data: bytes) -> bytes:
    """Drops zero bytes, so that ASCII keys can be found in UTF-16 and UTF-32 too."""
    return data.replace(b"\0", b"")


def _looks_exported(content: bytes) -> bool:
    return f'"{format_name(EXPORT_KIND)}"'.encode() in content or all(key in content for key in _TYPICAL_KEYS)


def read_sheets(file: InputFile) -> list[Sheet]:
    with parse_stamped("\n".join(file.lines), file, EXPORT_KIND, EXPORT_VERSION, _CURE) as content:
        sheets = [_sheet(str(file), pair, f"pair {number}") for number, pair in enumerate(content["pairs"], 1)]
    if not sheets:
        raise InputError(f"{file} has no judgements. {_CURE}")
    return sheets


def _sheet(origin: str, pair: dict[str, Any], place: str) -> Sheet:
    first, second = (
        JudgedOutput(_field(pair[side], "fingerprint", str, place), _field(pair[side], "name", str, place))
        for side in ("first", "second")
    )
    if first.fingerprint == second.fingerprint:
        raise ValueError(f"{place} compares an output with itself")
    votes = _votes(_field(pair, "judgements", list, place), place)
    if first.fingerprint > second.fingerprint:
        first, second, votes = second, first, {segment: -vote for segment, vote in votes.items()}
    return Sheet(origin, _field(pair, "judge", str, place), _field(pair, "revision", int, place), first, second, votes)


def _votes(judgements: list[Any], pair_place: str) -> dict[int, int]:
    votes: dict[int, int] = {}
    for number, judgement in enumerate(judgements, 1):
        place = f"{pair_place}, judgement {number}"
        segment, winner = _field(judgement, "segment", int, place), _field(judgement, "winner", str, place)
        if segment < 1:
            raise ValueError(f"{place}: segments count from 1")
        if winner not in _VOTES:
            raise ValueError(f"{place}: the winner is {winner[:40]!r}, and not 'first', 'second' or 'tie'")
        if votes.setdefault(segment - 1, _VOTES[winner]) != _VOTES[winner]:
            raise ValueError(f"{place}: segment {segment} has another answer already")
    return votes


def _field(record: Any, key: str, kind: type, place: str) -> Any:
    # The exact type, since JSON's true would pass as a whole number.
    if not isinstance(record, dict) or type(record.get(key)) is not kind:
        expected = {str: "text", int: "a whole number", list: "a list"}[kind]
        raise ValueError(f"{place}: '{key}' is missing, or is not {expected}")
    return record[key]


def combine_sheets(sheets: Sequence[Sheet], outputs: Outputs) -> tuple[list[BlindJudgement], list[str]]:
    """The majority vote for each segment and pair of systems, and warnings about votes that do not count."""
    if not sheets:
        return [], []
    owners = _systems_by_fingerprint([output for sheet in sheets for output in (sheet.first, sheet.second)], outputs)
    _check_sheets(sheets, owners, segment_count=len(next(iter(outputs.values()))))
    net_votes: dict[tuple[str, str, int], int] = defaultdict(int)
    strays = 0
    for sheet in _latest_per_person(sheets):
        if systems := _systems_of(sheet, owners):
            first, second = sorted(systems)
            for segment, vote in sheet.votes.items():
                net_votes[first, second, segment] += vote if first == systems[0] else -vote
        else:
            strays += len(sheet.votes)
    judgements = [
        BlindJudgement(segment, first, second, net == 0) if net >= 0 else BlindJudgement(segment, second, first, False)
        for (first, second, segment), net in sorted(net_votes.items())
    ]
    notes = [f"Left out {counted(strays, 'blind judgement')} of other outputs than these."] if strays else []
    if all(judgement.is_tie for judgement in judgements):
        notes.append(
            f"Blind judging preferred no output in {counted(len(judgements), 'segment')}, so it ranks nothing."
        )
    return judgements, notes


def _systems_by_fingerprint(judged: Sequence[JudgedOutput], outputs: Outputs) -> dict[str, str]:
    """Fingerprint -> system. Names may have changed, so they only decide between identical outputs."""
    candidates = defaultdict(list)
    for system, lines in outputs.items():
        for form in _normalized_forms(lines):
            candidates[fingerprint(form)].append(system)
    named = set(judged)
    return {
        value: min(systems, key=lambda system: (JudgedOutput(value, system) not in named, system))
        for value, systems in candidates.items()
    }


def _normalized_forms(lines: Sequence[str]) -> list[list[str]]:
    """The output under every combination of normalising options, since a report hashes the normalised text."""
    forms = [list(lines)]
    for step in _OPTIONAL_STEPS:
        for form in forms.copy():
            for rewrite in step:
                form = rewrite.lines(form)
            if form not in forms:
                forms.append(form)
    return forms


def _systems_of(sheet: Sheet, owners: Mapping[str, str]) -> tuple[str, str] | None:
    """The two systems that a sheet compares, or None if they are not two systems of this run."""
    first, second = owners.get(sheet.first.fingerprint), owners.get(sheet.second.fingerprint)
    return (first, second) if first and second and first != second else None


def _check_sheets(sheets: Sequence[Sheet], owners: Mapping[str, str], segment_count: int) -> None:
    """Refuses a file that judges none of the run's pairs, or a segment that the run does not have."""
    fitting = [sheet for sheet in sheets if _systems_of(sheet, owners)]
    fitting_files = {sheet.origin for sheet in fitting}
    if stray := next((sheet for sheet in sheets if sheet.origin not in fitting_files), None):
        absent = stray.second if stray.first.fingerprint in owners else stray.first
        raise InputError(
            f"{stray.origin} judges other outputs than these: no system here has the text that {absent.name[:80]!r} "
            "had. Give the files that its report was built from, or leave it out and judge again."
        )
    for sheet in fitting:
        if (last := max(sheet.votes, default=0) + 1) > segment_count:
            raise InputError(
                f"{sheet.origin} is damaged (it judges segment {last}, and the run has {segment_count:,}). {_CURE}"
            )


def _latest_per_person(sheets: Iterable[Sheet]) -> Iterator[Sheet]:
    """Each person's latest sheet for each pair, once. It includes all their earlier answers."""
    by_person = defaultdict(list)
    for sheet in sheets:
        by_person[sheet.judge, sheet.first.fingerprint, sheet.second.fingerprint].append(sheet)
    for own in by_person.values():
        last = max(sheet.revision for sheet in own)
        yield from {frozenset(sheet.votes.items()): sheet for sheet in own if sheet.revision == last}.values()
