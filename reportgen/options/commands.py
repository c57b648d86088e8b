"""The options that say what `build` and `score` do with the results. reportgen.toml may set these too."""

from dataclasses import dataclass

from reportgen.options.analysis import WORK
from reportgen.options.declaration import Kind, OptionSet, option, switch

WRITING, PRINTING, GATES = "output", "printing", "gates"


@dataclass(frozen=True, kw_only=True)
class CommandOptions(OptionSet):
    output: str = option(
        WRITING,
        Kind.OUTPUT_PATH,
        "PATH",
        "an .html file (default: report.html), or a folder for a site",
        default="report.html",
        short_flag="-o",
    )
    open: bool = switch(WRITING, "open the report in a browser")
    tables: str | None = option(WRITING, Kind.OUTPUT_PATH, "DIR", "also write the results as JSON Lines tables")
    summary: str | None = option(
        WRITING, Kind.OUTPUT_PATH, "FILE", "also write a short Markdown comment for a pull request"
    )
    originals: str | None = option(
        WRITING, Kind.OUTPUT_PATH, "DIR", "also write the files of the original TERp and Hjerson"
    )
    latex: str | None = option(WRITING, Kind.OUTPUT_PATH, "DIR", "also write the main tables as LaTeX, for a paper")
    latex_no_intervals: bool = switch(WRITING, "leave the intervals out of those tables")

    metric: tuple[str, ...] = option(
        PRINTING,
        Kind.NAMES,
        "NAMES",
        "only these, as in bleu,chrf,ter; the first orders the table",
        default=(),
        short_flag="-m",
    )
    json: bool = switch(PRINTING, "print the rows of the systems table as JSON")

    fail_if_worse: tuple[str, ...] = option(
        GATES,
        Kind.NAMES,
        "METRIC",
        "exit with status 1 if a system is significantly worse than --baseline",
        default=(),
    )
    fail_on: tuple[str, ...] = option(
        GATES,
        Kind.NAMES,
        "CHECKS",
        "exit with status 1 if an output fails one of these checks or hints, 'any' check, or JUDGE:major; with "
        "--baseline, only where that passes",
        default=(),
    )

    quiet: bool = switch(WORK, "print no progress and no warnings", short_flag="-q")
