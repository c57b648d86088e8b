"""A placeholder or tag that was changed, lost or added, so that the program around the text would break."""

import re
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import chain

from reportgen.checks.block import Block
from reportgen.checks.check import Check, RiskGroup
from reportgen.checks.findings import Gravity, Problem, Side
from reportgen.checks.inline_codes import inline_code_problems
from reportgen.checks.reasons import limit_without_source
from reportgen.checks.segments import (
    Suspect,
    forms_where,
    outputs_having,
    references_having,
    sources_matching,
    suspects,
)
from reportgen.text.placeholders import AMBIGUOUS_STYLES, MAY_HAVE_PLACEHOLDER, Placeholder, placeholders_in

# Models' own tokens look like tags. They fail as commentary.
_CONTROL_TAGS = re.compile(r"</?(?:s|unk|pad|eos|bos|think|thinking|reasoning|2[a-z]{2,3}|(?:start|end)_of_turn)>")
# Without a second text to keep it, ":name" is a placeholder only in its usual form.
_LARAVEL_NAME = re.compile(r"""(?<![^\s"'(]):(?:[a-z][a-z_]+|[A-Z][a-z_]+(?= [a-z]))\b""")


def _rule(block: Block) -> Iterator[Problem]:
    yield from inline_code_problems(block)
    has_sign = forms_where(block, re.compile(r"[%{<$\\]").search)
    chosen = outputs_having(block, has_sign) | references_having(block, has_sign)
    read_given = lru_cache(maxsize=16)(placeholders_in)
    for suspect in suspects(block, chosen | sources_matching(block, MAY_HAVE_PLACEHOLDER.search)):
        in_source, *in_references = map(read_given, suspect.segment.given)
        is_real = _real_placeholders(suspect, in_source, in_references)
        expected: dict[Side, list[Placeholder]] = {
            "src": list(filter(is_real, in_source)),
            "ref": list(filter(is_real, read_given(suspect.reference))) if in_references else [],
        }
        # A source without any may be a message key, and then the reference says what is expected.
        side: Side = "src" if expected["src"] or not in_references else "ref"
        accepted = [expected[side], *(list(filter(is_real, each)) for each in in_references)]
        yield from _problems(suspect, list(filter(is_real, placeholders_in(suspect.text))), accepted, side)


def _real_placeholders(
    suspect: Suspect, in_source: list[Placeholder], in_references: list[list[Placeholder]]
) -> Callable[[Placeholder], bool]:
    """An ambiguous style counts in this segment only if the source and a reference have the same placeholder of it."""
    translated = {each.key: each.style for placeholders in in_references for each in placeholders}
    kept = {each.key: each.style for each in in_source if each.key in translated or not in_references}
    has_both = bool(suspect.segment.source and in_references)
    kept = kept if suspect.segment.source else translated
    styles = set(kept.values())
    # Arguments count from one, and prices do not. "%d" needs no such proof.
    if "$1" not in kept or re.search(r"(?<![\w$])1\s?(?:\$|[^\W\d])", suspect.text):
        styles.discard("dollar number")
    if not has_both and not kept.keys() & {"%1", "%L1", "%n", "%Ln"}:
        styles.discard("qt")
    if not has_both and not any(map(_LARAVEL_NAME.search, suspect.segment.given)):
        styles.discard("colon name")
    styles |= {
        each.style for each in chain(in_source, *in_references) if re.fullmatch(r"%\d+\$(?:\.\d+f|l*[sd@])", each.key)
    }
    given_keys = {each.key for each in chain(in_source, *in_references)}

    def is_real(placeholder: Placeholder) -> bool:
        if _CONTROL_TAGS.fullmatch(placeholder.key):
            return placeholder.key in given_keys
        return placeholder.style in styles or placeholder.style not in AMBIGUOUS_STYLES

    return is_real


def _problems(
    suspect: Suspect, written: list[Placeholder], accepted: Sequence[list[Placeholder]], side: Side
) -> Iterator[Problem]:
    alike = [each for each in accepted if _keys(each) == _keys(written)]
    if alike:
        if (stray := _first_misnested(written)) and not any(map(_first_misnested, alike)):
            yield Problem(
                suspect.output, f"{_shown(stray, suspect.text)} closes in the wrong place", stray.start, stray.end
            )
        return
    owner, given_text = "the source" if side == "src" else "the reference", suspect.text_of(side)
    added = _beyond(written, accepted[0])
    for lost in _beyond(accepted[0], written):
        changed = next((each for each in added if each.style == lost.style), None)
        if changed:
            added.remove(changed)
            own, expected = _shown(changed, suspect.text), _shown(lost, given_text)
            detail = f"{own} would take another argument" if own == expected else f"{own}, where {owner} has {expected}"
            yield Problem(suspect.output, detail, changed.start, changed.end)
        # "%%" may become a word, but a single % in its place is read as a placeholder.
        elif lost.style != "percent" or re.search(r"%(?![\w%])", suspect.text):
            yield Problem(suspect.output, f"lacks {_shown(lost, given_text)}", lost.start, lost.end, side)
    for each in added:
        if each.style != "percent":
            yield Problem(suspect.output, f"adds {_shown(each, suspect.text)}", each.start, each.end)


def _keys(placeholders: Iterable[Placeholder]) -> Counter[str]:
    return Counter(placeholder.key for placeholder in placeholders)


def _beyond(own: Sequence[Placeholder], other: Sequence[Placeholder]) -> list[Placeholder]:
    """Those that the other side has no match for."""
    stock, surplus = _keys(other), []
    for placeholder in own:
        stock[placeholder.key] -= 1
        if stock[placeholder.key] < 0:
            surplus.append(placeholder)
    return surplus


def _shown(placeholder: Placeholder, text: str) -> str:
    if placeholder.key == "unclosed {":
        return "a { that is never closed"
    return placeholder.key if placeholder.style == "icu" else text[placeholder.start : placeholder.end]


def _first_misnested(placeholders: Sequence[Placeholder]) -> Placeholder | None:
    tags = [(re.split(r"[\s>]", each.key[1:])[0], each) for each in placeholders if each.style == "tag"]
    closed = {name[1:] for name, _ in tags if name.startswith("/")}
    unclosed: list[str] = []
    for name, tag in tags:
        if name in closed:
            unclosed.append(name)
        elif name.startswith("/") and (not unclosed or unclosed.pop() != name[1:]):
            return tag
    return None


CHECKS = [
    Check(
        name="placeholders",
        label="Placeholder or tag changed",
        explanation="its placeholders and tags are neither the source's nor a reference's, or no longer nest. It knows "
        "printf, ICU, Fluent, Qt, Laravel, $1, $name, {name}, {{name}}, numbered tags, HTML and a file's inline codes",
        rule=_rule,
        risk_group=RiskGroup.WORDS,
        gravity=Gravity.GRAVE,
        limits=limit_without_source,
        yields_to=("shifted",),
    ),
]
