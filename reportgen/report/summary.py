"""A short Markdown comment for a pull request."""

import re
from collections.abc import Iterable, Sequence

from reportgen.report.campaign.scores import overall_table
from reportgen.report.campaign.verdict import campaign_findings, campaign_verdict
from reportgen.report.delivery import delivery_statements, failing_strings
from reportgen.report.editing import editing_table
from reportgen.report.findings import against_baseline, changed_segments, plateau_of_ranking, word_findings
from reportgen.report.headline import give_headline
from reportgen.report.problems import ProblemFinding, has_problems, problem_findings, problem_table
from reportgen.report.project import LanguageEntry, languages_table, project_verdict, project_warnings
from reportgen.report.ranking import ranking_table
from reportgen.report.scorecard import scorecard_lines
from reportgen.report.table import Cell, Table
from reportgen.results import Results
from reportgen.stats.campaign.figures import Campaign
from reportgen.stats.delivery import later_systems
from reportgen.wording import prose_list

_MOST_ROWS = 10
_MOST_STRINGS = 20
_MOST_FINDINGS, _MOST_EXAMPLES = 8, 3

# GitHub makes a link of a bare URL, backslashes and all. The punctuation that follows one is no part of it.
_URL = re.compile(r'((?:(?:https?|ftp)://|www\.)[^ <>`|"“”\u3000-\u9fff\uff00-\uffef]*(?<![.,;:!?)]))', re.IGNORECASE)


def escaped(text: str) -> str:
    """Text as one line of Markdown, without markup or @-mentions. A URL goes into a code span, and needs no escapes."""
    return "".join(
        f"`{piece}`" if place % 2 else re.sub(r"[\\`*_\[\]<>|~#$&]", r"\\\g<0>", piece).replace("@", "@\u2060")
        for place, piece in enumerate(_URL.split(" ".join(text.split())))
    )


def markdown_summary(results: Results) -> str:
    (verdict, plain, missing), editing = give_headline(results), results.figures.editing
    changes = [each.text for each in (against_baseline(results), changed_segments(results)) if each]
    findings = problem_findings(results)[:_MOST_FINDINGS]
    parts = [
        f"### {escaped(verdict.headline)}",
        escaped(" ".join([plain, *changes])),
        escaped(plateau.text) if (plateau := plateau_of_ranking(results)) else "",
        _delivery(results),
        _failing_strings(results),
        f"> {escaped(missing)}" if missing else "",
        *map(escaped, scorecard_lines(results)),
        _table(editing_table(results, editing), _MOST_ROWS) if editing else "",
        _table(problem_table(results)) if has_problems(results) else "No output fails a check.",
        "\n".join(_finding(finding, place < _MOST_EXAMPLES) for place, finding in enumerate(findings)),
        escaped(" ".join(verdict.sentences)),
        _ranking(ranking_table(results)),
        "\n".join(f"- {escaped(finding.text)}" for finding in word_findings(results)),
        _warnings(results.notes),
    ]
    return "\n\n".join(filter(None, parts)) + "\n"


def language_summary(results: Results) -> str:
    """One of a project's languages. Blank if there is nothing to say."""
    parts = list(filter(None, [_delivery(results), _failing_strings(results)]))
    return "\n\n".join([f"#### {escaped(results.run.name)}", *parts]) + "\n" if parts else ""


def project_summary(entries: Sequence[LanguageEntry]) -> str:
    languages = [entry.counts for entry in entries]
    verdict, table = project_verdict(languages), languages_table(languages, by_cause=False)
    parts = [
        f"### {escaped(verdict.headline)}",
        escaped(" ".join(verdict.sentences)),
        _table(table),
        _warnings(project_warnings(entries)),
    ]
    return "\n\n".join(filter(None, parts)) + "\n"


def _delivery(results: Results) -> str:
    return "\n".join(
        f"- {escaped(start)}{f': {prose_list(list(map(_code, keys)))}' if keys else ''}."
        for start, keys in delivery_statements(results.job, results.figures.fates)
    )


def _failing_strings(results: Results) -> str:
    """The strings to mend, by their keys. Of several systems, only the best one's."""
    system = next(each for each in results.standings.order if each in later_systems(results.job))
    if not (strings := failing_strings(results, system)):
        return ""
    lines = [f"- {_code(each.key)}: **{escaped(each.label)}.** {escaped(each.detail)}" for each in strings]
    rest = [f"- and {len(lines) - _MOST_STRINGS:,} more"] if len(lines) > _MOST_STRINGS else []
    return "\n".join([f"To mend in {escaped(results.systems[system])}:\n", *lines[:_MOST_STRINGS], *rest])


def _code(text: str) -> str:
    """A code span, from which a key can be copied as it is."""
    fence = "`" * (1 + max(map(len, re.findall("`+", text)), default=0))
    return f"{fence} {text} {fence}" if "`" in text else f"`{text}`"


def _warnings(notes: Iterable[str]) -> str:
    return "\n".join(f"> Warning: {escaped(note)}  " for note in notes)


def _ranking(table: Table) -> str:
    note = f"\n\nThe first {_MOST_ROWS} of {len(table.rows)} systems." if len(table.rows) > _MOST_ROWS else ""
    return _table(table, _MOST_ROWS) + note


def _table(table: Table, most_rows: int | None = None) -> str:
    def cell(value: Cell | str) -> str:
        if isinstance(value, str):
            return value
        return f"**{value.text}**" if value.style == "best" else value.text

    rows = [
        [table.corner, *(escaped(column.text) for column in table.columns)],
        [":--", *["--:"] * len(table.columns)],
        *([escaped(row.heading.text), *map(cell, row.cells)] for row in table.rows[:most_rows]),
    ]
    return "\n".join(f"| {' | '.join(row)} |" for row in rows)


def _finding(finding: ProblemFinding, with_example: bool) -> str:
    lines = [f"- **{finding.badge}.** {escaped(finding.sentence)}"]
    if with_example and (example := finding.example):
        lines.append(f"  - {escaped(f'{example.system}, segment {example.segment}: {finding.reason}')}")
        lines += [f"  - {line.label}: {with_marks(line.pieces)}" for line in example.lines]
    return "\n".join(lines)


def with_marks(pieces: Iterable[tuple[str, str]]) -> str:
    """Underlines the pieces that have a style. Asterisks would not mark one that begins or ends with punctuation."""
    parts = []
    for text, style in pieces:
        before, after = (" " if edge.isspace() else "" for edge in (text[0], text[-1]))
        parts += [before, f"<ins>{escaped(text)}</ins>" if style else escaped(text), after]
    return "".join(parts)


def campaign_summary(campaign: Campaign) -> str:
    """The opening section of the summary of several runs."""
    verdict, table = campaign_verdict(campaign), overall_table(campaign)
    parts = [
        "## Overall",
        f"### {escaped(verdict.headline)}",
        escaped(" ".join(verdict.sentences)),
        _ranking(table) if table else "",
        "\n".join(f"- {escaped(finding.text)}" for finding in campaign_findings(campaign)),
    ]
    return "\n\n".join(filter(None, parts)) + "\n"
