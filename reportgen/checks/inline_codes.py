"""Whether an output keeps the inline codes of its source. They are not in the text, so they are compared by id."""

import re
from collections import Counter
from collections.abc import Iterator

from reportgen.checks.block import Block
from reportgen.checks.findings import Problem
from reportgen.run.inline_codes import Codes, InlineCode, SegmentCodes

_PLURAL_MESSAGE = re.compile(r"\{\s*\w+\s*,\s*(?:plural|selectordinal)\s*,")
_MOST_NAMED_CODES = 3


def inline_code_problems(block: Block) -> Iterator[Problem]:
    """Each names its system, since two systems may have the same words and different codes."""
    texts = block.texts
    for system, name in enumerate(texts.systems):
        for segment, codes in enumerate(block.inline_codes.get(name, ())):
            output = int(texts.output_of[system, segment])
            text = texts.outputs[output]
            # A blank output fails as `empty`.
            if codes and text.strip() and (detail := _fault(codes, is_plural=bool(_PLURAL_MESSAGE.search(text)))):
                yield Problem(output, detail, system=system)


def _fault(codes: SegmentCodes, is_plural: bool) -> str:
    accepted = [*([] if codes.source is None else [codes.source]), *codes.references]
    if not accepted:
        return ""
    written = _counts(codes.output, is_plural)
    alike = [each for each in accepted if _counts(each, is_plural) == written]
    if alike:
        early = _ended_early(codes.output)
        if early and not any(map(_ended_early, alike)):
            return f"ends the inline code {_name(early)} before it starts"
        return ""

    owner = "the reference" if codes.source is None else "the source"
    expected = _counts(accepted[0], is_plural)
    lost = [code for code in accepted[0] if _identity(code) in expected - written]
    extra = [code for code in codes.output if _identity(code) in written - expected]
    repeated = [code for code in extra if _identity(code) in expected]
    added = [code for code in extra if _identity(code) not in expected]
    reasons = [
        lost and f"lacks {_listed(lost)}, which {owner} has",
        added and f"has {_listed(added)}, which {owner} lacks",
        repeated and f"has {_listed(repeated)} more often than {owner}",
    ]
    return "; ".join(reason for reason in reasons if reason)


def _identity(code: InlineCode) -> tuple[str, str]:
    return code.id or code.shown, code.edge


def _counts(codes: Codes, is_plural: bool) -> Counter[tuple[str, str]]:
    """Languages differ in their number of plural branches, and so in how often a code recurs."""
    identities = [_identity(code) for code in codes]
    return Counter(set(identities) if is_plural else identities)


def _ended_early(codes: Codes) -> InlineCode | None:
    open_pairs: Counter[str] = Counter()
    for code in codes:
        if code.edge == "start":
            open_pairs[code.pair] += 1
        elif code.edge == "end":
            if not open_pairs[code.pair]:
                return code
            open_pairs[code.pair] -= 1
    return None


def _listed(codes: list[InlineCode]) -> str:
    """A pair is named once, by its start."""
    started = {code.pair for code in codes if code.edge == "start"}
    named = [code for code in codes if code.edge != "end" or code.pair not in started]
    names = list(dict.fromkeys(map(_name, named)))
    if len(names) == 1:
        edges = {code.edge for code in codes}
        part = f"the {edges.pop()} of " if edges in ({"start"}, {"end"}) else ""
        return f"{part}the inline code {names[0]}" if names[0] else f"{part}an inline code"
    more = f" and {len(names) - _MOST_NAMED_CODES} more" if len(names) > _MOST_NAMED_CODES else ""
    return f"the inline codes {', '.join(filter(None, names[:_MOST_NAMED_CODES]))}{more}"


def _name(code: InlineCode) -> str:
    return f"{code.id} ({code.shown})" if code.id and code.shown else code.id or code.shown
