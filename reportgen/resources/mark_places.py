"""Finds each mark's segment in today's run. A mark holds while its texts are unchanged, wherever they move."""

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from reportgen.inputs.languages import language_of_header, same_code, same_language
from reportgen.options.analysis import Options
from reportgen.resources.marks import Mark
from reportgen.run.model import Run
from reportgen.wording import counted, prose_list


class PlacedMarks(NamedTuple):
    all: list[Mark]  # also those of other languages, which an export must keep
    segment_of: dict[int, int]  # a mark's line -> its segment, from 0
    stale: list[Mark]  # no segment has their texts any more

    @property
    def notes(self) -> list[str]:
        return stale_notes(self.stale, "the text has changed")


def stale_notes(marks: Sequence[Mark], reason: str) -> list[str]:
    if not marks:
        return []
    lines = f"{'lines' if len(marks) > 1 else 'line'} {prose_list([str(mark.line) for mark in marks])}"
    return [f"Stale, and not applied because {reason}: {counted(len(marks), 'mark')} ({lines})."]


def place_marks(marks: Sequence[Mark], run: Run, options: Options) -> PlacedMarks:
    """A mark is about texts, so it holds for every system that has them: next week's delivery has another name."""
    own = [mark for mark in marks if not _is_of_another_language(mark, run, options)]
    if not own:
        return PlacedMarks(list(marks), {}, [])
    wanted, with_output = {mark.hyp for mark in own}, defaultdict(set)
    for lines in run.systems.values():
        for segment, line in enumerate(lines):
            if line in wanted:
                with_output[line].add(segment)
    of_key = {key: segment for segment, key in enumerate(run.ids or ())}

    segment_of: dict[int, int] = {}
    # The marks that only their texts can place, by the segments that have those texts.
    unkeyed: dict[tuple[int, ...], list[Mark]] = defaultdict(list)
    for mark in own:
        fitting = tuple(sorted(each for each in with_output[mark.hyp] if _has_same_context(mark, run, each)))
        keyed = of_key.get(mark.key or "")
        if keyed is not None and keyed in fitting:
            segment_of[mark.line] = keyed
        elif fitting and (
            mark.key is None or not run.ids or _has_lost_its_key(mark, run, keyed, with_output[mark.hyp])
        ):
            unkeyed[fitting].append(mark)
    for fitting, alike in unkeyed.items():
        moved_to = _pair_up(sorted({mark.segment or 0 for mark in alike}), fitting)
        segment_of |= {mark.line: moved_to[mark.segment or 0] for mark in alike if (mark.segment or 0) in moved_to}
    return PlacedMarks(list(marks), segment_of, [mark for mark in own if mark.line not in segment_of])


def _is_of_another_language(mark: Mark, run: Run, options: Options) -> bool:
    """One file may hold the marks of all a project's languages, whose systems are named by their language."""
    if not options.lang:
        return False
    is_known_system = mark.system in run.systems or options.anonymize
    if mark.lang:
        # pt-PT is not pt-BR, but the same file may be built as pt one day and as pt-PT the next.
        return not (same_language if is_known_system else same_code)(mark.lang, options.lang)
    return not is_known_system and language_of_header(mark.system or "") is not None


def _has_same_context(mark: Mark, run: Run, segment: int) -> bool:
    """True unless the mark names a source or reference, and the segment has another."""
    references = [lines[segment] for lines in (*run.references, *run.post_edits.values())]
    has_other_source = mark.src is not None and run.source is not None and mark.src != run.source[segment]
    return not has_other_source and (mark.ref is None or not references or mark.ref in references)


def _has_lost_its_key(mark: Mark, run: Run, keyed: int | None, with_output: set[int]) -> bool:
    """True if its key is gone or now names another string, as after a cue was retimed or units were renumbered."""
    if mark.src is None or run.source is None:
        return False
    return keyed is None or (run.source[keyed] != mark.src and keyed not in with_output)


def _pair_up(numbers: Sequence[int], segments: Sequence[int]) -> dict[int, int]:
    """Former segment numbers, from 1, -> today's segments with the same texts: in order, or else the nearest."""
    if len(numbers) == len(segments):
        return dict(zip(numbers, segments, strict=True))
    pairs = {number: number - 1 for number in numbers if number - 1 in segments}
    free = set(segments) - set(pairs.values())
    for number in numbers:
        if number not in pairs and free:
            pairs[number] = min(free, key=lambda segment: (abs(segment + 1 - number), -segment))
            free.remove(pairs[number])
    return pairs
