"""Writes the report and its companions in one all-or-nothing step."""

import os
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, NamedTuple

from reportgen.compute.workers import Workers
from reportgen.exceptions import InputError
from reportgen.export.originals import original_files
from reportgen.export.own_files import SUMMARY_END, is_own_file
from reportgen.export.rows import campaign_lines, json_line, language_rows
from reportgen.export.writing import Content, Drafts, check_targets, drafting
from reportgen.inputs.files import exists
from reportgen.job import Job
from reportgen.needs import REFERENCE
from reportgen.options.commands import CommandOptions
from reportgen.report.index_page import RunEntry, run_entry
from reportgen.report.paper.campaign import means_file
from reportgen.report.paper.tables import latex_files
from reportgen.report.project import LanguageEntry, language_entries
from reportgen.report.site import Site, index_files, is_site, project_index_files, single_file, site_files
from reportgen.report.summary import campaign_summary, language_summary, markdown_summary, project_summary
from reportgen.results import Results
from reportgen.stats.campaign.figures import Campaign
from reportgen.stats.delivery import LanguageCounts

_OTHER_DOCUMENTS = frozenset({".pdf", ".md", ".txt", ".json", ".csv", ".tsv", ".xlsx", ".docx", ".tex", ".png"})
_HARMLESS_STREAMS = frozenset(map(Path, ("/dev/stdout", "/dev/stderr", "/dev/null")))


@dataclass(frozen=True)
class Destinations:
    """Where a build writes. Each path is named after its option."""

    output: Path
    is_site: bool  # settled here, since a cluster's workers may see other files
    tables: Path | None = None
    summary: Path | None = None
    originals: Path | None = None
    # Option -> the reportgen.toml that chose its path, where the user did not.
    chosen_by: Mapping[str, Path] = field(default_factory=dict)
    latex: Path | None = None
    latex_intervals: bool = True

    @staticmethod
    def of(options: CommandOptions, chosen_by: Mapping[str, Path] | None = None) -> "Destinations":
        tables, summary, originals = (
            None if path is None else Path(path) for path in (options.tables, options.summary, options.originals)
        )
        latex = None if options.latex is None else Path(options.latex)
        return Destinations(
            Path(options.output),
            is_site(Path(options.output)),
            tables,
            summary,
            originals,
            chosen_by or {},
            latex,
            not options.latex_no_intervals,
        )

    @property
    def page(self) -> Path:
        """The page that the user should open."""
        return self.output / "index.html" if self.is_site else self.output

    def check_job(self, job: Job) -> None:
        if self.originals is not None and job.options.no_text:
            raise InputError("The originals' formats quote the sentences. Leave out --originals or --no-text.")
        if self.originals is not None and not REFERENCE.is_met(job):
            raise InputError(f"--originals needs {REFERENCE.what}. {REFERENCE.cure}, or leave out --originals.")

    def check_paths(self, folders: Sequence[str], inputs: Iterable[Path]) -> None:
        """Refuses paths that cannot be written, before any work is done. A lone run's folder is blank."""
        report = self.output
        if report.suffix.lower() in _OTHER_DOCUMENTS and not report.is_dir():
            raise InputError(
                f"Cannot write a report to {report}. Give a name that ends in .html, or a folder for a site."
            )
        if len(folders) > 1 and not self.is_site:
            raise InputError("Several runs make a site. Give a folder for it, as in -o site/.")
        if self.summary == report:
            raise InputError(f"The report and the summary would both be {report}. Give them different names.")
        summaries = [self.summary] if self.summary else []
        check_targets([self.page, *summaries], inputs)
        self.guard("output", [self.page])
        self.guard("summary", summaries)
        if len(folders) > 1:
            Site(report).require_free(["index.html", *(f"{folder}/index.html" for folder in folders)])

    def guard(self, option: str, paths: Iterable[Path]) -> None:
        """Refuses to let a run folder's settings overwrite a file outside it that reportgen did not write."""
        if option not in self.chosen_by:
            return
        settings_file = self.chosen_by[option]
        folder = Path(os.path.realpath(settings_file.parent))
        for path in paths:
            target = Path(os.path.realpath(path))  # a link in the folder may lead out of it
            if path in _HARMLESS_STREAMS or target.is_relative_to(folder) or not exists(target):
                continue
            if not target.is_file() or not is_own_file(target):
                raise InputError(
                    f"{settings_file}: '{option}' would replace {target}, which is outside the run's folder and was "
                    f"not written by reportgen. Give --{option} yourself, or ignore the settings with --no-settings."
                )


class RunFiles(NamedTuple):
    """All that is written of one run. Some contents are made only as they are written."""

    of_site: dict[str, Content]  # by name within the site
    by_option: dict[str, dict[Path, Content]]
    summary: str
    entry: RunEntry | None  # its line in the index of several runs
    languages: Sequence[LanguageEntry] = ()  # its lines in the index of a project

    def made(self) -> "RunFiles":
        """With every content as a string, which another process can be sent."""
        by_option = {option: _joined(contents) for option, contents in self.by_option.items()}
        return self._replace(of_site=_joined(self.of_site), by_option=by_option)


def _joined(contents: Mapping[Any, Content]) -> dict[Any, Content]:
    return {name: content if isinstance(content, str) else "".join(content) for name, content in contents.items()}


def run_files(results: Results, destinations: Destinations, folder: str, workers: Workers) -> RunFiles:
    """The files of one run. Of several, each has a folder in the site and a heading in the summary."""
    of_site = site_files(results, folder, workers) if destinations.is_site else {}
    by_option: dict[str, dict[Path, Content]] = {}
    if not destinations.is_site:
        by_option["output"] = {destinations.page: single_file(results, workers)}
    if (tables := destinations.tables) is not None:
        from reportgen.export.tables import TABLES, table_lines  # pandas is slow to import

        by_option["tables"] = {tables / folder / f"{name}.jsonl": table_lines(results, name) for name in TABLES}
    if (originals := destinations.originals) is not None:
        by_option["originals"] = {originals / folder / name: text for name, text in original_files(results).items()}
    if (latex := destinations.latex) is not None:
        sheets = latex_files(results, destinations.latex_intervals)
        by_option["latex"] = {latex / folder / name: text for name, text in sheets.items()}
    if results.run.project:
        summary = "" if destinations.summary is None else language_summary(results)
        return RunFiles(of_site, by_option, summary, None, language_entries(results, folder))
    summary = "" if destinations.summary is None else (f"## {folder}\n\n" if folder else "") + markdown_summary(results)
    return RunFiles(of_site, by_option, summary, run_entry(results, folder) if folder else None)


def save(results: Results, destinations: Destinations, workers: Workers) -> Path:
    """Writes a lone run, and returns the page to open."""
    destinations.check_job(results.job)
    destinations.check_paths([""], results.job.files)
    with saving(destinations, results.job.files) as saver:
        saver.add_run(run_files(results, destinations, "", workers))
    return saver.page


@contextmanager
def saving(destinations: Destinations, inputs: Iterable[Path]) -> Iterator["Saver"]:
    """No file is replaced before the block ends."""
    site = Site(destinations.output) if destinations.is_site else None
    with drafting(inputs) as drafts:
        saver = Saver(destinations, drafts, site)
        yield saver
        saver.finish()
    if site:
        site.remove_leftovers()


class Saver:
    """Drafts each run's files as it comes, and keeps only a few lines about it."""

    def __init__(self, destinations: Destinations, drafts: Drafts, site: Site | None) -> None:
        self.page = destinations.page
        self._destinations = destinations
        self._drafts = drafts
        self._site = site
        self._entries: list[RunEntry] = []
        self._languages: list[LanguageEntry] = []
        self._summaries: list[str] = []

    @property
    def languages(self) -> list[LanguageCounts]:
        return [entry.counts for entry in self._languages]

    def add_run(self, files: RunFiles) -> None:
        if self._site:
            self._add_to_site(self._site, files.of_site)
        for option, contents in files.by_option.items():
            self._add(option, contents)
        self._summaries += filter(None, [files.summary])
        self._entries += filter(None, [files.entry])
        self._languages += files.languages

    def add_index(self, campaign: Campaign) -> None:
        """Drafts the index and the means, after the last of several runs."""
        assert self._site, "several runs always make a site"
        self._add_to_site(self._site, index_files(campaign, self._entries))
        if self._destinations.tables is not None:
            self._add("tables", {self._destinations.tables / "campaign.jsonl": campaign_lines(campaign)})
        if (latex := self._destinations.latex) is not None:
            self._add("latex", {latex / "campaign.tex": means_file(campaign, self._destinations.latex_intervals)})
        if self._destinations.summary is not None:
            self._summaries.insert(0, campaign_summary(campaign))

    def add_project_index(self, title: str) -> None:
        """Drafts the index of a project, after the last of its languages."""
        assert self._site, "several runs always make a site"
        self._add_to_site(self._site, project_index_files(title, self._languages))
        if (tables := self._destinations.tables) is not None:
            self._add("tables", {tables / "languages.jsonl": map(json_line, language_rows(self.languages))})
        if self._destinations.summary is not None:
            self._summaries.insert(0, project_summary(self._languages))

    def finish(self) -> None:
        if self._site:
            self._destinations.guard("output", self._site.earlier_paths)
            self._add("output", self._site.manifest())
        if self._destinations.summary is not None:
            self._add("summary", {self._destinations.summary: "\n".join([*self._summaries, SUMMARY_END])})

    def _add_to_site(self, site: Site, contents: Mapping[str, Content]) -> None:
        paths = {site.folder / name: content for name, content in contents.items()}
        self._destinations.guard("output", paths)
        site.enlist(contents)
        self._drafts.add(paths)

    def _add(self, option: str, contents: Mapping[Path, Content]) -> None:
        self._destinations.guard(option, contents)
        self._drafts.add(contents)
