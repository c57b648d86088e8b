"""Code and command-line flags that were translated or lost, and the masks that stood in for them left behind."""

import re
from collections.abc import Iterator, Sequence

import numpy as np

from reportgen.checks.block import Block
from reportgen.checks.findings import Gravity, Problem, Side
from reportgen.checks.segments import Suspect, count_references, sources_matching, suspects
from reportgen.text.code import MAY_HAVE_CODE, Code, code_in
from reportgen.text.links import blanked, links_in
from reportgen.text.placeholders import read_message

# Each is looked for in the whole output, so a limit keeps the time in proportion to the length.
_MOST_SOUGHT = 50
# A button's label in backticks, which may be translated, and a flag that may be a dash before a word.
_MAY_BE_WORDS = re.compile(r"`[A-Z][a-z]*(?:[ '][A-Za-z]+)*[.!?]?`|--?[^\W\d_]+")
_SNAKE_CASE = re.compile(r"[a-z]{2}[a-z0-9]*+(?:_[a-z0-9]{2,}+)++")
_LONGEST_LABEL = 5  # words
# What tools put in the place of code, numbers and names before they call an engine.
_MASK_NAME = r"(?:PH|PLACEHOLDER|VAR|TAG|CODE|SNIPPET|TOKEN|MASK|TERM|URL|NUM|ENTITY|DNT)"
_MASK = re.compile(
    r"@@[A-Za-z_]{1,20}+[0-9]{0,4}@@|__[A-Z][A-Z_]{0,20}+[0-9]{1,4}__|\bXNUMX\b|[⟦｟][^⟦⟧｟｠]{1,30}+[⟧｠]"
    rf"|\[\[[A-Z_]{{0,20}}+[0-9]{{1,4}}\]\]|(?<![A-Za-z0-9_])\[?_{{0,2}}{_MASK_NAME}_[0-9]{{1,4}}_{{0,2}}\]?"
)
_MASK_SIGNS = ("@@", "_", "XNUMX", "⟦", "｟", "[[")


def code_problems(block: Block) -> Iterator[Problem]:
    has_mask = np.array([any(sign in text for sign in _MASK_SIGNS) for text in block.texts.outputs], bool)
    in_reference = np.array([bool(MAY_HAVE_CODE.search(text)) for text in block.texts.references], bool)
    has_code = (
        sources_matching(block, MAY_HAVE_CODE.search) if block.source else count_references(block, in_reference) > 0
    )
    for suspect in suspects(block, has_mask | has_code):
        masks = list(_leaked_masks(suspect))
        yield from masks or _lost_code(suspect)


def _leaked_masks(suspect: Suspect) -> Iterator[Problem]:
    if not any(map(_MASK.search, suspect.segment.given)):
        for mask in _MASK.finditer(suspect.text):
            yield Problem(suspect.output, f"has the mask {mask[0]}", *mask.span(), fault="Masks left in")


def _lost_code(suspect: Suspect) -> Iterator[Problem]:
    segment = suspect.segment
    side: Side = "src" if segment.source else "ref"
    standard = suspect.text_of(side) if segment.source or segment.references else ""
    given = list({code.text: code for code in _code_of(standard)}.values())[:_MOST_SOUGHT]
    is_confirmed = bool(segment.source and segment.references)
    kept = [code for code in given if all(_has(text, code) for text in segment.references)]
    kept = [code for code in kept if is_confirmed or not _is_label(code, standard)]
    lost = [code for code in kept if not _has(suspect.text, code)]
    known = {code.text for text in segment.given for code in _code_of(text)} if lost else set()
    new = [code for code in _code_of(suspect.text) if code.text not in known] if lost else []
    for code in lost:
        shown, changed = standard[code.start : code.end], _take_like(code, new)
        if code.kind == "identifier":
            is_doubtful = not changed or code.text.isupper()
        else:
            is_doubtful = bool(_MAY_BE_WORDS.fullmatch(shown)) and (code.kind == "literal" or not changed)
        if changed:
            owner = "the source" if side == "src" else "the reference"
            detail = f"{suspect.text[changed.start : changed.end]}, where {owner} has {shown}"
            problem = Problem(suspect.output, detail, changed.start, changed.end)
        else:
            problem = Problem(suspect.output, f"lacks {shown}", code.start, code.end, side)
        yield problem._replace(fault="Code changed", gravity=Gravity.SERIOUS, is_hint=is_doubtful and not is_confirmed)


def _is_label(code: Code, text: str) -> bool:
    """True for an underscore that marks an access key (Con_nect), or joins words to be translated (file_name)."""
    if code.kind != "identifier" or code.text.endswith("()"):
        return False
    if text.rstrip().endswith("."):
        return not (_SNAKE_CASE.fullmatch(code.text) or code.text.isupper())
    return len(text.split(maxsplit=_LONGEST_LABEL)) <= _LONGEST_LABEL or not _SNAKE_CASE.fullmatch(code.text)


def _code_of(text: str) -> list[Code]:
    """Its code, apart from what links and placeholders hold, which are compared as such."""
    if not MAY_HAVE_CODE.search(text):
        return []
    message = read_message(text)
    spans = [*message.syntax, *((each.start, each.end) for each in message.placeholders)]
    rest = blanked(text, [*spans, *((link.start, link.end) for link in links_in(text))])
    return [code for code in code_in(text) if code.text and rest[code.start : code.end] == text[code.start : code.end]]


def _has(text: str, code: Code) -> bool:
    """True if the code is there, in any markup or none."""
    wanted = re.escape(code.text.removesuffix("()") or code.text).replace(r"\ ", r"\s*")
    wanted = rf"(?<![A-Za-z0-9_]){wanted}(?![A-Za-z0-9_])" if code.text[0].isalnum() else wanted
    return bool(re.search(wanted, text, re.IGNORECASE if code.kind == "label" else 0))


def _take_like(lost: Code, new: list[Code]) -> Code | None:
    """Takes out the first new piece of code of the same kind."""
    kinds: Sequence[str] = [code.kind for code in new[:_MOST_SOUGHT]]
    return new.pop(kinds.index(lost.kind)) if lost.kind in kinds else None
