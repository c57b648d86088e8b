"""A project's languages as a table for the terminal."""

from collections.abc import Sequence

from reportgen.cli.console import format_table
from reportgen.report.project import languages_table, project_verdict
from reportgen.stats.delivery import LanguageCounts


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
