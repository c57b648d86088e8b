"""Line breaks, spaces at the edges and Markdown that the source has, and that an output lost or broke."""

import re
from collections import Counter
from collections.abc import Callable, Iterator
from functools import cache, lru_cache, partial
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from reportgen.checks.block import Block, run_fact
from reportgen.checks.check import NO_TRANSLATION, Check, RiskGroup
from reportgen.checks.findings import Gravity, Problem
from reportgen.checks.reasons import limit_without_source
from reportgen.checks.segments import Suspect, count_references, sources_matching, suspects
from reportgen.stages import Stages
from reportgen.text.placeholders import general_wording

if TYPE_CHECKING:
    from markdown_it import MarkdownIt

_MAY_HAVE_FORMATTING = re.compile(r"[\n*`_~]|\A[ #]| \Z")


class _Loss(NamedTuple):
    detail: str
    fault: str
    start: int | None = None  # in the output
    end: int | None = None
    is_hint: bool = False


# Given the standard and a translation of it.
_Comparison = Callable[[str, str], _Loss | None]


def _rule(block: Block) -> Iterator[Problem]:
    if block.source:
        chosen = sources_matching(block, _MAY_HAVE_FORMATTING.search)
    else:
        has_any = [bool(_MAY_HAVE_FORMATTING.search(text)) for text in block.texts.references]
        chosen = count_references(block, np.array(has_any, bool)) > 0
    for suspect in suspects(block, chosen):
        comparisons: list[_Comparison] = [_lost_line_breaks, _lost_final_line_break, _broken_markdown, _broken_heading]
        # Plain text has stray spaces. Only a program's file, or a reference that keeps them, shows that they are meant.
        if (block.contexts or (block.source and suspect.segment.references)) and not block.fact(_is_padded):
            comparisons += [partial(_lost_space, at_end=False), partial(_lost_space, at_end=True)]
        yield from _problems(suspect, comparisons)


def _problems(suspect: Suspect, comparisons: list[_Comparison]) -> Iterator[Problem]:
    """What a reference loses too is allowed."""
    standard, references = suspect.segment.source or suspect.reference, suspect.segment.references
    for compare in comparisons:
        if (loss := compare(standard, suspect.text)) and not any(compare(standard, each) for each in references):
            yield Problem(suspect.output, loss.detail, loss.start, loss.end, fault=loss.fault, is_hint=loss.is_hint)


# Line breaks

_BREAK = re.compile(r"(?<!\s)[^\S\n]*+\n\s*+")
_BLANK_LINE = re.compile(r"\n[^\S\n]*+\n\s*+")
_ENDS_A_SENTENCE = tuple(".!?:。！？：")
_LIST_ITEM = re.compile(r"[-*•] |[0-9]{1,2}[.)] ")
# Text that was wrapped to fit a screen has lines about this long, and breaks wherever they are full.
_SHORTEST_WRAPPED_LINE = 55


def _lost_line_breaks(standard: str, text: str) -> _Loss | None:
    if "\n" not in standard:
        return None
    standard, text = general_wording(standard).strip(), general_wording(text).strip()
    breaks, written = list(_BREAK.finditer(standard)), len(_BREAK.findall(text))
    line_starts = [0, *(each.end() for each in breaks)]
    meant = sum(map(_is_meant, breaks, line_starts))
    if written < meant:
        detail = "lacks the line break" if meant == 1 else f"lacks {meant - written} of {meant} line breaks"
        return _Loss(detail, "Line breaks lost")
    if len(_BLANK_LINE.findall(text)) < len(_BLANK_LINE.findall(standard)):
        return _Loss("lacks the blank line between paragraphs", "Line breaks lost")
    if not written and any(not _is_indentation(each) for each in breaks):
        return _Loss("lacks the line break within a sentence", "Line breaks lost", is_hint=True)
    return None


def _is_meant(line_break: re.Match[str], line_start: int) -> bool:
    """True for a break between paragraphs, sentences or items, which no new wrapping of the lines would remove."""
    text, start, end = line_break.string, *line_break.span()
    if line_break[0].count("\n") > 1 or _LIST_ITEM.match(text, end):
        return True
    is_wrapped = _is_indentation(line_break) or (
        start - line_start >= _SHORTEST_WRAPPED_LINE and "\n" in text[end : end + 120]
    )
    starts_anew = text[end].isupper() and start - line_start < _SHORTEST_WRAPPED_LINE
    return (starts_anew or text.endswith(_ENDS_A_SENTENCE, 0, start)) and not is_wrapped


def _is_indentation(line_break: re.Match[str]) -> bool:
    """An XML file may be laid out so, within its texts too."""
    return line_break[0].endswith(("  ", "\t"))


def _lost_final_line_break(standard: str, text: str) -> _Loss | None:
    """A program that prints the message would run on in the same line. msgfmt refuses this."""
    if standard.endswith("\n") and "\n" not in text[len(text.rstrip()) :]:
        return _Loss("lacks the line break at its end", "Line breaks lost")
    return None


# Spaces at the edges

_MOST_PADDED_SHARE = 0.2
_FEWEST_FOR_A_HABIT = 10
# A piece to be joined to another is short.
_LONGEST_PIECE = 80
_NEEDS_NO_SPACE = re.compile(r"[\s'’\-\u0e00-\u0eff\u1000-\u109f\u1780-\u17ff\u3000-\u9fff\uff00-\uffef]")


@run_fact
def _is_padded(stages: Stages) -> bool:
    """True where so many texts have a space or line break at an edge that it is the file's habit."""
    texts = stages.run.source or stages.run.target_texts
    padded = sum(text != text.strip(" ") for text in texts)
    return padded >= max(_FEWEST_FOR_A_HABIT, _MOST_PADDED_SHARE * len(texts))


def _lost_space(standard: str, text: str, at_end: bool) -> _Loss | None:
    """A program joins such a piece to another, as "Written by " to a name. After a whole sentence a space is stray."""
    edge, words = -1 if at_end else 0, standard.strip()
    if not words or not text or len(words) > _LONGEST_PIECE or standard[edge] != " " or "\n" in standard:
        return None
    is_padded_label = standard[0] == " " and words[0].isupper()
    is_whole = is_padded_label or (at_end and words.endswith(tuple(".!?…。")))
    if is_whole or _NEEDS_NO_SPACE.match(text[edge]):
        return None
    return _Loss(f"lacks the space at its {'end' if at_end else 'start'}", "Spaces at the edges lost")


# Markdown

# Markup -> what a reader calls it, and its marks where they were left as text.
_MARKUP = {
    "strong_open": ("bold", re.compile(r"\*\*|(?<![A-Za-z0-9])__|__(?![A-Za-z0-9])|＊＊|\* \*")),
    "em_open": ("italics", re.compile(r"\*|(?<![A-Za-z0-9])_|_(?![A-Za-z0-9])")),
    "s_open": ("strikethrough", re.compile("~~")),
    "code_inline": ("code", re.compile("`(?![^`']{1,80}')")),  # `this' is a quotation
}
_HEADING = re.compile(r"#{2,6} |# (?=[A-Z][a-z]{2})")
_REMEMBERED_TEXTS = 16
# Emphasis does not reach across so much text, and the parser's time grows faster than the length on some inputs.
_LONGEST_PARSED = 5000


class _Rendering(NamedTuple):
    markup: Counter[str]
    text: str  # what a reader sees outside code


@cache
def _commonmark() -> "MarkdownIt":
    from markdown_it import MarkdownIt

    return MarkdownIt("zero").enable(["emphasis", "strikethrough", "backticks", "escape"])


@lru_cache(maxsize=_REMEMBERED_TEXTS)
def _rendered(text: str) -> _Rendering:
    tokens = _commonmark().parseInline(text)[0].children or []
    shown = "".join(token.content if token.type == "text" else "\0" for token in tokens)
    return _Rendering(Counter(token.type for token in tokens), shown)


def _broken_markdown(standard: str, text: str) -> _Loss | None:
    if max(len(standard), len(text)) > _LONGEST_PARSED or not re.search(r"[*`]|\b_|~~", standard):
        return None
    expected, written = _rendered(general_wording(standard)), _rendered(general_wording(text))
    for markup, (name, marks) in _MARKUP.items():
        if not expected.markup[markup] or not _is_markdown(standard, markup):
            continue
        has_fewer = written.markup[markup] < expected.markup[markup]
        shown = marks.findall(written.text)
        if len(shown) > len(marks.findall(expected.text)) and (has_fewer or markup == "strong_open"):
            start = text.rfind(shown[-1])
            place = (start, start + len(shown[-1])) if start >= 0 else (None, None)
            return _Loss(f"shows {shown[-1]} as text, in the place of Markdown's {name}", "Markdown broken", *place)
        # Many scripts have no italics, and quotation marks may stand for backticks.
        if markup in ("strong_open", "s_open") and not written.markup[markup] and not re.search("__[a-z]+__", standard):
            return _Loss(f"lacks Markdown's {name}", "Markdown broken")
    return None


def _is_markdown(standard: str, markup: str) -> bool:
    """False for the stars of f**k and 2*3*4 and for the backticks of don`t, which CommonMark also pairs."""
    mark = {"code_inline": "`", "s_open": "~"}.get(markup, "*_")
    return bool(re.search(rf"(?<![A-Za-z0-9{mark}])[{mark}]{{1,3}}[^\s{mark}]", standard))


def _broken_heading(standard: str, text: str) -> _Loss | None:
    if (heading := _HEADING.match(standard)) and not text.startswith(heading[0]):
        return _Loss(f"does not start with the heading's “{heading[0]}”", "Markdown broken")
    return None


CHECKS = [
    Check(
        name="formatting",
        label="Formatting lost",
        explanation="it lost a line break or a space at its edge, or broke Markdown's emphasis, code or heading",
        rule=_rule,
        risk_group=RiskGroup.DETAIL,
        gravity=Gravity.MINOR,
        limits=limit_without_source,
        yields_to=NO_TRANSLATION,
    ),
]
