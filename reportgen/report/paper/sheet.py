"""Sets a table in LaTeX so that it fits a paper: each column is escaped and measured, and then they are joined."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from reportgen.report.paper.rules import COLUMN_GAP, LAYOUTS, MARKS, NOTES, WIDEST_HEADING
from reportgen.report.paper.text import latex_text, one_line, text_width, with_preamble

# An arrow stays with its metric.
_HEADING_BREAK = re.compile(" (?![↑↓])")
# The widths of bold and of small type, in percent of the plain one.
_BOLD_PERCENT, _SMALL_PERCENT = 115, 92


@dataclass(frozen=True)
class Entry:
    """A cell, as plain text."""

    text: str
    bold: bool = False
    mark: str = ""  # a dagger
    below: str = ""  # an interval in brackets


@dataclass(frozen=True, kw_only=True)
class Column:
    """A column as plain text and as LaTeX. The page joins those of the ranking that a reader picks."""

    heading: str
    entries: Sequence[Entry]
    heading_lines: list[str]  # two; the upper is blank where one is enough
    cells: list[str]
    below: list[str]
    width: int


@dataclass(frozen=True, kw_only=True)
class Sheet:
    """A table for a paper. The first column names the rows, and the others hold figures."""

    label: str
    sentences: Sequence[str]  # of the caption; those on arrows, bold, intervals and dashes are added
    columns: Sequence[Column]
    rules: Sequence[int] = ()  # the rows that have one above them
    text_columns: int = 1  # how many columns hold words, and are set flush left
    test: str = ""  # the caption's last sentence
    signatures: Sequence[tuple[str, str]] = ()  # metric, signature


def set_column(heading: str, entries: Sequence[Entry]) -> Column:
    body_width = max(map(_entry_width, entries), default=0)
    lines = _heading_lines(heading, body_width)
    return Column(
        heading=heading,
        entries=entries,
        heading_lines=list(map(latex_text, lines)),
        cells=list(map(_entry_latex, entries)),
        below=[entry.below and _small_latex(entry.below) for entry in entries],
        width=max(body_width, *map(text_width, lines)) + COLUMN_GAP,
    )


def _entry_width(entry: Entry) -> int:
    own = text_width(entry.text) * (_BOLD_PERCENT if entry.bold else 100) // 100
    return max(own, text_width(entry.below) * _SMALL_PERCENT // 100)


def _heading_lines(text: str, body_width: int) -> tuple[str, str]:
    """A heading that would widen its column takes two lines, as even as can be."""
    line = one_line(text)
    if text_width(line) <= max(body_width, WIDEST_HEADING):
        return "", line
    splits = [(line[: space.start()], line[space.end() :]) for space in _HEADING_BREAK.finditer(line)]
    return min(splits, key=lambda lines: max(map(text_width, lines)), default=("", line))


def _entry_latex(entry: Entry) -> str:
    text = latex_text(entry.text)
    return (f"\\textbf{{{text}}}" if entry.bold else text) + MARKS.get(entry.mark, "")


def _small_latex(text: str) -> str:
    # Inside a group, brackets need no braces.
    return "{\\scriptsize " + re.sub(r"\{([\[\]])\}", r"\1", latex_text(text)) + "}"


def sheet_latex(sheet: Sheet) -> str:
    layout = next((each for each in LAYOUTS if _width(sheet.columns) <= each.room), LAYOUTS[-1])
    caption = "\n  ".join(latex_text(each) for each in (*sheet.sentences, *_mark_notes(sheet), sheet.test) if each)
    # Under the caption and not in it, where justifying them would tear holes in the lines.
    signatures = [signature_line(*each) for each in sheet.signatures]
    lines = [
        f"\\begin{{{layout.environment}}}[tp]",
        f"\\centering\\{layout.size}\\setlength{{\\tabcolsep}}{{4pt}}",
        "\n\\par\\medskip\n".join(
            _tabular(part, sheet.rules, sheet.text_columns) for part in _parts(sheet.columns, layout.room)
        ),
        f"\\caption{{{caption}}}",
        f"\\label{{{sheet.label}}}",
        *(["\\smallskip\\raggedright\\scriptsize", *signatures] if signatures else []),
        f"\\end{{{layout.environment}}}\n",
    ]
    return with_preamble("\n".join(lines))


def signature_line(metric: str, signature: str) -> str:
    fields = "|\\allowbreak ".join(map(latex_text, signature.split("|")))
    return f"{latex_text(metric)}: \\texttt{{{fields}}}\\par"


def _width(columns: Sequence[Column]) -> int:
    return sum(column.width for column in columns)


def _parts(columns: Sequence[Column], room: int) -> list[list[Column]]:
    """Cuts a table that is too wide into as few even parts as fit, each with the names of the rows."""
    (names, *figures), count = columns, 1
    while True:
        size = max(1, -(-len(figures) // count))
        parts = [[names, *figures[start : start + size]] for start in range(0, max(1, len(figures)), size)]
        if size == 1 or all(_width(part) <= room for part in parts):
            return parts
        count += 1


def _tabular(columns: Sequence[Column], rules: Sequence[int], text_columns: int) -> str:
    def line(cells: Sequence[str], end: str = "\\\\") -> str:
        return f"{' & '.join(cells)} {end}".lstrip()

    upper, lower = zip(*(column.heading_lines for column in columns), strict=True)
    alignment = ("l" * text_columns).ljust(len(columns), "r")[: len(columns)]
    lines = [f"\\begin{{tabular}}{{{alignment}}}", "\\toprule"]
    lines += [*([line(upper)] if any(upper) else []), line(lower), "\\midrule"]
    for row in range(len(columns[0].cells)):
        cells, below = [column.cells[row] for column in columns], [column.below[row] for column in columns]
        if row in rules:
            lines.append("\\midrule")
        lines += [line(cells, "\\\\[-2pt]"), line(below, "\\\\[1pt]")] if any(below) else [line(cells)]
    return "\n".join([*lines, "\\bottomrule", "\\end{tabular}"])


def _mark_notes(sheet: Sheet) -> list[str]:
    """The caption's sentences on those marks that occur."""
    entries = [entry for column in sheet.columns[1:] for entry in column.entries]
    names = "".join([*(each.heading for each in sheet.columns), *(each.text for each in sheet.columns[0].entries)])
    occurs = {
        "arrows": "↑" in names and "↓" in names,
        "up": "↑" in names and "↓" not in names,
        "down": "↓" in names and "↑" not in names,
        "bold": any(entry.bold for entry in entries),
        "intervals": any(entry.below for entry in entries),
        "dash": any(entry.text == "–" for entry in entries),
    }
    return [NOTES[mark] for mark, does in occurs.items() if does]
