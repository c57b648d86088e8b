"""A project's languages in the terminal."""

from collections.abc import Iterable, Sequence

from reportgen.cli.console import format_table
from reportgen.report.project import languages_table, project_verdict, said_once
from reportgen.stats.delivery import LanguageCounts


def merged(lines: Iterable[str]) -> list[str]:
    """Says once what several languages have in common. Each line starts with its language and a colon."""
    return said_once((language, remark) for language, _, remark in (line.partition(": ") for line in lines))


def describe_project(languages: Sequence[LanguageCounts]) -> str:
    table = languages_table(languages, by_cause=False)
    rows = [
        [table.corner, *(column.text for column in table.columns)],
        *(
            [row.heading.text, *(cell if isinstance(cell, str) else cell.text for cell in row.cells)]
            for row in table.rows
        ),
    ]
    return f"{format_table(rows)}\n\n{project_verdict(languages).headline}."
