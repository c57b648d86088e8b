"""Sets a table in LaTeX so that it fits a paper. assets/js/shared/paper/latex-table.js does the same in the page."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from reportgen.report.paper.rules import RULES
from reportgen.report.paper.text import latex_text, one_line, text_width, with_preamble

_MARKS = {"†": "\\dagger", "‡": "\\ddagger"}
# An arrow stays with its metric.
_HEADING_BREAK = re.compile(" (?![↑↓])")


class Entry(NamedTuple):
    text: str
    bold: bool = False
    mark: str = ""  # a dagger
    below: str = ""  # an interval in brackets, or a remark


@dataclass(frozen=True, kw_only=True)
class Sheet:
    """A table as a paper has it. The first column names the rows, and the others hold figures."""

    label: str
    sentences: Sequence[str]  # of the caption; those on arrows, bold, intervals and dashes are added
    header: Sequence[str]
    rows: Sequence[Sequence[Entry]]
    rules: Sequence[int] = ()  # the rows that have one above them
    test: str = ""  # the caption's last sentence
    signatures: Sequence[tuple[str, str]] = ()  # metric, signature


def sheet_latex(sheet: Sheet) -> str:
    widths = [max((_entry_width(row[place]) for row in sheet.rows), default=0) for place in range(len(sheet.header))]
    headings = [_heading_lines(text, width) for text, width in zip(sheet.header, widths, strict=True)]
    widths = [
        max(width, *map(text_width, lines)) + RULES["columnGap"] for width, lines in zip(widths, headings, strict=True)
    ]
    layout = next((each for each in RULES["layouts"] if sum(widths) <= each["room"]), RULES["layouts"][-1])
    tabulars = [_tabular(sheet, headings, columns) for columns in _bands(widths, layout["room"])]
    lines = [
        f"\\begin{{{layout['float']}}}[tp]",
        f"\\centering\\{layout['size']}\\setlength{{\\tabcolsep}}{{4pt}}",
        "\n\\par\\medskip\n".join(tabulars),
        f"\\caption{{{_caption(sheet)}}}",
        f"\\label{{{sheet.label}}}",
        *_signature_lines(sheet),
        f"\\end{{{layout['float']}}}\n",
    ]
    return with_preamble("\n".join(lines))


def _entry_width(entry: Entry) -> int:
    percent = RULES["percentWidths"]
    own = text_width(entry.text) * (percent["bold"] if entry.bold else 100) // 100
    return int(max(own, text_width(entry.below) * percent["below"] // 100))


def _heading_lines(text: str, body_width: int) -> tuple[str, str]:
    """A heading that would widen its column takes two lines, as even as can be."""
    line = one_line(text)
    splits = [(line[: space.start()], line[space.end() :]) for space in _HEADING_BREAK.finditer(line)]
    if text_width(line) <= max(body_width, RULES["widestPlainHeading"]):
        return "", line
    return min(splits, key=lambda lines: max(map(text_width, lines)), default=("", line))


def _bands(widths: Sequence[int], room: int) -> list[list[int]]:
    """Columns that no page holds are cut into several tables, each with the names of the rows."""
    count, figures = 1, list(range(1, len(widths)))
    while True:
        size = max(1, -(-len(figures) // count))
        bands = [[0, *figures[start : start + size]] for start in range(0, max(1, len(figures)), size)]
        if size == 1 or all(sum(widths[column] for column in band) <= room for band in bands):
            return bands
        count += 1


def _tabular(sheet: Sheet, headings: Sequence[tuple[str, str]], columns: Sequence[int]) -> str:
    def line(cells: Sequence[str], end: str = "\\\\") -> str:
        return f"{' & '.join(cells[column] for column in columns)} {end}".lstrip()

    lines = [f"\\begin{{tabular}}{{l{'r' * (len(columns) - 1)}}}", "\\toprule"]
    if any(headings[column][0] for column in columns):
        lines.append(line([latex_text(upper) for upper, _ in headings]))
    lines += [line([latex_text(lower) for _, lower in headings]), "\\midrule"]
    for place, row in enumerate(sheet.rows):
        if place in sheet.rules:
            lines.append("\\midrule")
        if any(row[column].below for column in columns):
            below = [entry.below and f"{{\\scriptsize {_below_latex(entry.below)}}}" for entry in row]
            lines += [line([*map(_entry_latex, row)], "\\\\[-2pt]"), line(below, "\\\\[1pt]")]
        else:
            lines.append(line([*map(_entry_latex, row)]))
    return "\n".join([*lines, "\\bottomrule", "\\end{tabular}"])


def _entry_latex(entry: Entry) -> str:
    text = f"\\textbf{{{latex_text(entry.text)}}}" if entry.bold else latex_text(entry.text)
    # The mark takes no room, so that the digits of a column stay in line.
    return f"{text}\\rlap{{$^{_MARKS[entry.mark]}$}}" if entry.mark else text


def _below_latex(text: str) -> str:
    """Inside a group, brackets need no braces."""
    return re.sub(r"\{([\[\]])\}", r"\1", latex_text(text))


def _caption(sheet: Sheet) -> str:
    return "\n  ".join(latex_text(each) for each in (*sheet.sentences, *_mark_notes(sheet), sheet.test) if each)


def _signature_lines(sheet: Sheet) -> list[str]:
    """Under the caption and not in it, where justifying them would tear holes in the lines."""
    lines = []
    for metric, signature in sheet.signatures:
        fields = "|\\allowbreak ".join(map(latex_text, signature.split("|")))
        lines.append(f"{latex_text(metric)}: \\texttt{{{fields}}}\\par")
    return ["\\smallskip\\raggedright\\scriptsize", *lines] if lines else []


def _mark_notes(sheet: Sheet) -> list[str]:
    entries = [entry for row in sheet.rows for entry in row[1:]]
    names = "".join([*sheet.header, *(row[0].text for row in sheet.rows)])
    occurs = {
        "arrows": "↑" in names and "↓" in names,
        "up": "↑" in names and "↓" not in names,
        "down": "↓" in names and "↑" not in names,
        "bold": any(entry.bold for entry in entries),
        "intervals": any(entry.below.startswith("[") for entry in entries),
        "dash": any(entry.text == "–" for entry in entries),
    }
    return [RULES["notes"][mark] for mark, does in occurs.items() if does]
