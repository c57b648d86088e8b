"""Writes the report and its companions in one all-or-nothing step."""

from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from reportgen.compute.workers import Workers
from reportgen.export.originals import original_files
from reportgen.export.writing import Content, check_targets, write_files
from reportgen.faults import InputError
from reportgen.options import FilePath
from reportgen.read.run import Run
from reportgen.report.context import Context
from reportgen.report.site import folder_names, is_site, single_file, site_files, write_site
from reportgen.report.summary import markdown_summary
from reportgen.results import Results

_OTHER_DOCUMENTS = frozenset({".pdf", ".md", ".txt", ".json", ".csv", ".tsv", ".xlsx", ".docx", ".tex", ".png"})


class Outputs(NamedTuple):
    report: FilePath
    tables: FilePath | None = None
    summary: FilePath | None = None
    originals: FilePath | None = None

    def check(self, runs: Sequence[Run]) -> None:
        """The faults that can be found before any work is done."""
        report = Path(self.report)
        if report.suffix.lower() in _OTHER_DOCUMENTS and not report.is_dir():
            raise InputError(
                f"Cannot write a report to {report}. Give a name that ends in .html, or a folder for a site."
            )
        if len(runs) > 1 and not is_site(report):
            raise InputError("Several runs make a site. Give a folder for it, as in -o site/.")
        files = [report / "index.html" if is_site(report) else report, *map(Path, filter(None, [self.summary]))]
        check_targets(files, [path for run in runs for path in run.files])
        if self.summary is not None and Path(self.summary) == report:
            raise InputError(f"The report and the summary would both be {report}. Give them different names.")


def write_outputs(runs: Sequence[Results], outputs: Outputs, workers: Workers) -> Path:
    """Returns the page to open."""
    outputs.check([results.run for results in runs])
    contexts, report = [Context(results) for results in runs], Path(outputs.report)
    others: dict[Path, Content] = {}
    for results, folder in zip(runs, folder_names(contexts) if len(runs) > 1 else [""], strict=True):
        if outputs.tables is not None:
            from reportgen.export.tables import TABLES, table_lines  # pandas is slow to import

            others |= {Path(outputs.tables, folder, f"{name}.jsonl"): table_lines(results, name) for name in TABLES}
        if outputs.originals is not None:
            if results.options.no_text:
                raise InputError("The originals' formats quote the sentences. Leave out --originals or --no-text.")
            others |= {
                Path(outputs.originals, folder, name): content for name, content in original_files(results).items()
            }
    if outputs.summary is not None:
        headings = [f"## {name}\n\n" for name in folder_names(contexts)] if len(runs) > 1 else [""]
        others[Path(outputs.summary)] = "\n".join(
            heading + markdown_summary(context) for heading, context in zip(headings, contexts, strict=True)
        )

    inputs = [path for results in runs for path in (*results.run.files, *results.options.files)]
    if is_site(report):
        write_site(report, site_files(contexts, workers), others, inputs)
        return report / "index.html"
    write_files({report: single_file(contexts[0], workers), **others}, inputs)
    return report
