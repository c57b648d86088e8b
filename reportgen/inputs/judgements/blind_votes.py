"""Several people's exports as one judgement for each segment and two systems."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence

from reportgen.exceptions import InputError
from reportgen.inputs.judgements.blind_export import CURE, JudgedOutput, Sheet
from reportgen.run.fingerprint import fingerprint
from reportgen.run.judgements import BlindJudgement
from reportgen.run.normalize import ESCAPES, NFC, SUBWORDS
from reportgen.wording import counted

Outputs = Mapping[str, Sequence[str]]  # by system

# The steps of normalising, in their order. Options turn each on or off.
_OPTIONAL_STEPS = (SUBWORDS, (ESCAPES,), (NFC,))


def combine_sheets(sheets: Sequence[Sheet], outputs: Outputs) -> tuple[list[BlindJudgement], list[str]]:
    """The judgements of these outputs, and notes on what does not count."""
    if not sheets:
        return [], []
    owners = _owners([output for sheet in sheets for output in (sheet.first, sheet.second)], outputs)
    _require_fit(sheets, owners, segment_count=len(next(iter(outputs.values()))))
    net_votes: dict[tuple[str, str, int], int] = defaultdict(int)
    strays = 0
    for sheet in _latest(sheets):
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


def _owners(judged: Sequence[JudgedOutput], outputs: Outputs) -> dict[str, str]:
    """Fingerprint -> system. Names may have changed or been hidden, so they only choose among equal outputs."""
    candidates = defaultdict(list)
    for system, lines in outputs.items():
        for form in _forms(lines):
            candidates[fingerprint(form)].append(system)
    named = set(judged)
    return {
        value: min(systems, key=lambda system: (JudgedOutput(value, system) not in named, system))
        for value, systems in candidates.items()
    }


def _forms(lines: Sequence[str]) -> list[list[str]]:
    """A report hashes the text as it was analysed, under options that the next command need not repeat."""
    forms = [list(lines)]
    for step in _OPTIONAL_STEPS:
        for form in forms.copy():
            for rewrite in step:
                form = rewrite.lines(form)
            if form not in forms:
                forms.append(form)
    return forms


def _systems_of(sheet: Sheet, owners: Mapping[str, str]) -> tuple[str, str] | None:
    first, second = owners.get(sheet.first.fingerprint), owners.get(sheet.second.fingerprint)
    return (first, second) if first and second and first != second else None


def _require_fit(sheets: Sequence[Sheet], owners: Mapping[str, str], segment_count: int) -> None:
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
                f"{sheet.origin} is damaged (it judges segment {last}, and the run has {segment_count:,}). {CURE}"
            )


def _latest(sheets: Iterable[Sheet]) -> Iterator[Sheet]:
    """A person's export holds all that they did before, so only their last counts, and only once."""
    by_person = defaultdict(list)
    for sheet in sheets:
        by_person[sheet.judge, sheet.first.fingerprint, sheet.second.fingerprint].append(sheet)
    for own in by_person.values():
        last = max(sheet.revision for sheet in own)
        yield from {frozenset(sheet.votes.items()): sheet for sheet in own if sheet.revision == last}.values()
