"""A short Markdown comment for a pull request."""

import re

from reportgen.report.context import Context
from reportgen.report.findings import find_findings
from reportgen.report.ranking import ranking_table
from reportgen.report.table import Cell
from reportgen.report.verdict import give_verdict

_MOST_ROWS = 10


def _escaped(text: str) -> str:
    """Users' text stays text, and mentions nobody."""
    plain = re.sub(r"[\\`*_\[\]<>|~#$&]", r"\\\g<0>", " ".join(text.split()))
    return plain.replace("@", "@\u2060")


def markdown_summary(context: Context) -> str:
    verdict, table = give_verdict(context.standings, context.results.options.baseline), ranking_table(context)

    def cell(value: Cell | str) -> str:
        return value if isinstance(value, str) else f"**{value.text}**" if value.style == "best" else value.text

    rows = [
        [table.corner, *(_escaped(column.text) for column in table.columns)],
        [":--", *["--:"] * len(table.columns)],
        *([_escaped(row.heading.text), *map(cell, row.cells)] for row in table.rows[:_MOST_ROWS]),
    ]
    parts = [
        f"### {_escaped(verdict.headline)}",
        _escaped(" ".join(verdict.sentences)),
        "\n".join(f"| {' | '.join(row)} |" for row in rows),
        f"The first {_MOST_ROWS} of {len(table.rows)} systems." * (len(table.rows) > _MOST_ROWS),
        "\n".join(f"- {_escaped(finding.text)}" for finding in find_findings(context)),
        "\n".join(f"> Warning: {_escaped(note)}  " for note in context.results.notes),
    ]
    return "\n\n".join(filter(None, parts)) + "\n"
