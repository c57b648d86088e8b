"""One source with two translations. The context may call for both, so it is a hint."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence

from reportgen.checks.check import NO_TRANSLATION, Check, RiskGroup
from reportgen.checks.findings import Gravity, Problem
from reportgen.checks.reasons import quoted
from reportgen.needs import SOURCE
from reportgen.run.model import Run
from reportgen.stages import Stages

# As in Android's files[few], gettext's files[2] and i18next's files_few.
_PLURAL_FORM = re.compile(r"[\[_.](zero|one|two|few|many|other)\]?\Z|\[(\d)\]\Z")
_HAS_WORD = re.compile(r"[^\W\d_]")


def _rule(stages: Stages) -> Iterator[Problem]:
    run = stages.run
    for segments in _segments_by_source(run):
        for system, name in enumerate(run.systems):
            # Where the reference or the editor also tells two places apart, the context calls for it.
            standard = run.references[0] if run.references else run.post_edits.get(name)
            by_standard = defaultdict(list)
            for segment in segments:
                by_standard[standard[segment].strip() if standard else ""].append(segment)
            for right, alike in by_standard.items():
                for segment, other in _differing(alike, run.systems[name]):
                    if run.systems[name][segment].strip() == right:
                        continue
                    detail = f"segment {other + 1:,} has {quoted(run.systems[name][other])} for the same source"
                    output = int(stages.texts.output_of[system, segment])
                    yield Problem(output, detail, system=system, related_segment=other)


def _segments_by_source(run: Run) -> list[list[int]]:
    """The segments of each source that recurs. A string's plural forms may share a source, and should differ."""
    groups = defaultdict(list)
    for segment, source in enumerate(run.source or ()):
        form = _PLURAL_FORM.search(run.ids[segment]) if run.ids else None
        groups[source.strip(), form and form[form.lastindex or 0]].append(segment)
    return [segments for (source, _), segments in groups.items() if len(segments) > 1 and _HAS_WORD.search(source)]


def _differing(segments: Sequence[int], outputs: Sequence[str]) -> Iterator[tuple[int, int]]:
    """Each segment, with the first one that has the commonest other translation."""
    written = {segment: " ".join(outputs[segment].split()) for segment in segments if outputs[segment].strip()}
    first_with = {text: segment for segment, text in reversed(written.items())}
    if len(first_with) > 1:
        (commonest, _), (second, _) = Counter(written.values()).most_common(2)
        yield from ((each, first_with[second if text == commonest else commonest]) for each, text in written.items())


CHECKS = [
    Check(
        name="consistency",
        label="One source, two translations",
        explanation="another segment has the same source, and the same reference if any, but another translation",
        whole_run_rule=_rule,
        risk_group=RiskGroup.NONE,
        needs=(SOURCE,),
        blind_spot=lambda stages: None if _segments_by_source(stages.run) else "No source occurs twice.",
        gravity=Gravity.MINOR,
        is_one_fault=True,
        yields_to=NO_TRANSLATION,
        is_failure=False,
    )
]
