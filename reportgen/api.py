"""`analyze` and what it returns: the Python interface."""

import html
import warnings
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any

from reportgen.compute.workers import Workers, start_workers
from reportgen.exceptions import InputError
from reportgen.job import announcements
from reportgen.options.commands import CommandOptions
from reportgen.options.declaration import FilePath
from reportgen.pipeline import open_pipeline
from reportgen.report.headline import give_headline
from reportgen.report.site import single_file
from reportgen.results import Results
from reportgen.run.model import Run
from reportgen.saving import Destinations, save

if TYPE_CHECKING:
    import pandas as pd


def analyze(run: Run, **options: Any) -> "Analysis":
    """Run every method on `run`. Keywords mirror the long options: `lang="de"`, `rank_by="chrf"`, `holm=True`."""
    if not isinstance(run, Run):
        raise InputError(
            f"analyze needs a Run, not a {type(run).__name__}. Make one with reportgen.load or reportgen.Run."
        )
    for announcement in announcements(run, options):
        warnings.warn(announcement, stacklevel=2)
    with open_pipeline(run, options) as pipeline:
        return Analysis(pipeline.results())


class Analysis:
    """The findings about one run. Made by `analyze`; docs/python.md describes the tables."""

    def __init__(self, results: Results) -> None:
        self._results = results

    @cached_property
    def systems(self) -> "pd.DataFrame":
        """A row per system, best first."""
        return self._table("systems")

    @cached_property
    def segments(self) -> "pd.DataFrame":
        """A row per system and segment."""
        return self._table("segments")

    @cached_property
    def words(self) -> "pd.DataFrame":
        """A row per token of each output and of its reference."""
        return self._table("words")

    @cached_property
    def ngrams(self) -> "pd.DataFrame":
        """A row per system, method and listed n-gram."""
        return self._table("ngrams")

    @cached_property
    def classes(self) -> "pd.DataFrame":
        """A row per system, error class and word class."""
        return self._table("classes")

    @cached_property
    def pairs(self) -> "pd.DataFrame":
        """A row per two systems and metric."""
        return self._table("pairs")

    @cached_property
    def problems(self) -> "pd.DataFrame":
        """A row per failed check and place."""
        return self._table("problems")

    @cached_property
    def hints(self) -> "pd.DataFrame":
        """As `problems`, for what is worth a look but fails no output."""
        return self._table("hints")

    @cached_property
    def changes(self) -> "pd.DataFrame":
        """A row per segment, or repeated fault, that a system broke or fixed against the baseline."""
        return self._table("changes")

    @property
    def verdict(self) -> str:
        """Who leads and how surely, in plain words."""
        found = give_headline(self._results).verdict
        return " ".join([f"{found.headline}.", *found.sentences])

    @property
    def warnings(self) -> list[str]:
        """What the report says of the input."""
        return list(self._results.notes)

    def write(
        self,
        path: FilePath = "report.html",
        *,
        tables: FilePath | None = None,
        summary: FilePath | None = None,
        originals: FilePath | None = None,
    ) -> Path:
        """Write the report to an .html file or, given a folder, as a site. Returns the page to open."""
        paths = {"output": path, "tables": tables, "summary": summary, "originals": originals}
        with start_workers(self._results.options.jobs) as workers:
            return save(self._results, Destinations.of(CommandOptions.settled(paths, {})), workers)

    def __repr__(self) -> str:
        return f"<Analysis of {self._results.run!r}>"

    def _repr_html_(self) -> str:
        page = html.escape("".join(single_file(self._results, Workers())))
        return f'<iframe title="reportgen report" srcdoc="{page}" style="width:100%;height:720px;border:0"></iframe>'

    def _table(self, name: str) -> "pd.DataFrame":
        from reportgen.export.tables import table_frame

        return table_frame(self._results, name)
