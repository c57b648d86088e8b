"""The index of a project: its languages by their problems."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from markupsafe import Markup

from reportgen.report.campaign.grid import run_page, shade
from reportgen.report.delivery import FATE_LABELS, FailingString, failing_strings, fate_link
from reportgen.report.formatting import segments_link
from reportgen.report.rendering import Scripts, page_scripts, page_styles, render
from reportgen.report.table import Cell, Heading, Row, Table, count_cell
from reportgen.report.verdict import Verdict
from reportgen.results import Results
from reportgen.stats.delivery import Fate, LanguageCounts, count_language, later_systems
from reportgen.text.language import language_name
from reportgen.wording import counted

# A language's own report has all of them.
_MOST_LISTED_STRINGS = 10
_FATES_IN_THE_TABLE = (Fate.NEW, Fate.OPEN, Fate.FIXED)


class LanguageEntry(NamedTuple):
    """What is kept of one system in one language, once its report is written."""

    counts: LanguageCounts
    name: str  # of the language, in English
    page: str
    listed: list[FailingString]  # their links are fragments of `page`
    warnings: list[str]


@dataclass(frozen=True, kw_only=True)
class ProjectIndex:
    title: str
    size: str
    verdict: Verdict
    table: Table
    entries: dict[str, LanguageEntry]  # by heading; only those with something to list
    warnings: list[str]
    own_styles: Markup
    scripts: Scripts


def language_entries(results: Results, folder: str) -> list[LanguageEntry]:
    return [
        LanguageEntry(
            counts=count_language(results.job, results.checks, results.figures.fates, system),
            name=language_name(results.language.code),
            page=run_page(folder),
            listed=failing_strings(results, system)[:_MOST_LISTED_STRINGS],
            warnings=results.notes,
        )
        for system in later_systems(results.job)
    ]


def project_verdict(languages: Sequence[LanguageCounts]) -> Verdict:
    size, failing = _size(languages), sum(each.failing for each in languages)
    total = {fate: sum(each.fates.get(fate, 0) for each in languages) for fate in Fate}
    if affected := len({each.language for each in languages if each.failing}):
        headline = (
            f"{counted(failing, 'string')} {'fails' if failing == 1 else 'fail'} a check, in {affected} of {size}"
        )
    else:
        headline = f"No string fails a check in {size}"
    sentences = [f"Checked: {counted(sum(each.translated for each in languages), 'translation')}."]
    if total[Fate.PENDING]:
        sentences.append(f"Not yet translated, which is no fault: {total[Fate.PENDING]:,}.")
    if any(Fate.NEW in each.fates for each in languages):
        sentences.append(
            f"Against the baseline: {total[Fate.NEW]:,} with a new problem, {total[Fate.OPEN]:,} still open, "
            f"{total[Fate.FIXED]:,} fixed."
        )
    return Verdict(headline, sentences)


def languages_table(
    languages: Sequence[LanguageCounts], by_cause: bool, entries: Sequence[LanguageEntry] = ()
) -> Table:
    """A row for each language, the worst first. With `entries`, each count opens its strings."""
    fates = [fate for fate in _FATES_IN_THE_TABLE if any(fate in each.fates for each in languages)]
    found = {key: cause for each in languages for key, cause in each.causes.items() if by_cause}
    causes = dict(sorted(found.items(), key=lambda item: -item[1].gravity))
    most, entry_of = max(each.failing for each in languages), {_heading(entry.counts): entry for entry in entries}

    def row(own: LanguageCounts) -> Row:
        entry = entry_of.get(_heading(own))

        def cell(strings: int, fragment: str, is_tinted: bool = True) -> Cell:
            if not strings:
                return Cell("0", style="none", value=0)
            style = shade(strings / most) if is_tinted else ""
            return count_cell(strings, entry.page + fragment if entry else "")._replace(style=style)

        def of_fate(fate: Fate) -> Cell:
            return cell(own.fates.get(fate, 0), fate_link(fate, own.system, own.baseline), is_tinted=False)

        cells = [
            count_cell(own.translated),
            of_fate(Fate.PENDING),
            cell(own.failing, segments_link(system=own.system, check="*")),
            *map(of_fate, fates),
            *(
                cell(own.causes[key].strings if key in own.causes else 0, segments_link(system=own.system, cause=key))
                for key in causes
            ),
        ]
        return Row(Heading(_heading(own), entry.page, hint=entry.name) if entry else Heading(_heading(own)), cells)

    labels = ["Translated", FATE_LABELS[Fate.PENDING], "With a problem", *(FATE_LABELS[fate] for fate in fates)]
    of_causes = [Heading(cause.label, colour=cause.gravity.name.lower()) for cause in causes.values()]
    return Table(
        caption="Strings by language",
        corner="Language",
        columns=[*map(Heading, labels), *of_causes],
        rows=[row(each) for each in sorted(languages, key=_worst_first)],
        note="A string counts under one cause. Checks see only the surface, and most wrong meanings pass them.",
    )


def said_once(lines: Iterable[tuple[str, str]]) -> list[str]:
    """Merges the remarks that languages share, such as a change of the source. Each line is (language, remark)."""
    languages_of = defaultdict(list)
    for language, remark in lines:
        # Where a language has one translation, that goes by the language's name.
        languages_of[remark.replace(f"of '{language}'", "of the translation")].append(language)
    return [f"{', '.join(dict.fromkeys(languages))}: {remark}" for remark, languages in languages_of.items()]


def render_project_index(title: str, entries: Sequence[LanguageEntry]) -> Iterator[str]:
    languages = [entry.counts for entry in entries]
    index = ProjectIndex(
        title=title,
        size=_size(languages),
        verdict=project_verdict(languages),
        table=languages_table(languages, by_cause=True, entries=entries),
        entries={
            _heading(entry.counts): entry
            for entry in sorted(entries, key=lambda entry: _worst_first(entry.counts))
            if entry.listed
        },
        warnings=project_warnings(entries),
        own_styles=page_styles("campaign"),
        scripts=page_scripts(["campaign/campaign"], in_site=True),
    )
    return render("project.html", index)


def project_warnings(entries: Sequence[LanguageEntry]) -> list[str]:
    return said_once((entry.counts.language, note) for entry in entries for note in entry.warnings)


def _size(languages: Sequence[LanguageCounts]) -> str:
    return counted(len({each.language for each in languages}), "language")


def _heading(own: LanguageCounts) -> str:
    return own.language if own.system == own.language else f"{own.language} ({own.system})"


def _worst_first(own: LanguageCounts) -> tuple[int, int]:
    return -own.fates.get(Fate.NEW, 0), -own.failing
