"""`analyze` and what it returns: the Python interface."""

import html
import numbers
import pickle
import warnings
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any

import cloudpickle

from reportgen.compute.workers import Workers, start_workers
from reportgen.exceptions import InputError, require_known
from reportgen.job import announcements
from reportgen.options.commands import CommandOptions
from reportgen.options.declaration import FilePath
from reportgen.pipeline import open_pipeline
from reportgen.report.headline import give_headline
from reportgen.report.notebook import FIGURES, segment_html
from reportgen.report.paper.tables import latex_files
from reportgen.report.site import single_file
from reportgen.results import Results
from reportgen.run.model import Run
from reportgen.saving import Destinations, save

if TYPE_CHECKING:
    import pandas as pd
    from plotly.graph_objects import Figure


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

    def to_latex(self, table: str = "ranking", *, intervals: bool = True) -> str:
        """One of the tables of `--latex`: ranking, classes, ngrams, error-profile, problems or head-to-head."""
        name = "recurring" if table == "ngrams" else table
        files = latex_files(self._results, intervals)
        require_known("table", name, ["ngrams", *(each.removesuffix(".tex") for each in files)])
        return files[f"{name}.tex"]

    def figure(self, name: str = "ranking") -> "Figure":
        """A chart of the Overview: ranking, classes, ngrams or problems."""
        require_known("figure", name, FIGURES)
        return FIGURES[name](self._results)

    def show(self, segment: int, system: str | None = None) -> str:
        """A segment, from 1, in TERp's markup for each system or for one. A notebook displays the HTML."""
        if not isinstance(segment, numbers.Integral):
            raise InputError(f"show needs a segment's number, not {segment!r}.")
        return segment_html(self._results, int(segment), system)

    def write(
        self,
        path: FilePath = "report.html",
        *,
        tables: FilePath | None = None,
        summary: FilePath | None = None,
        originals: FilePath | None = None,
        latex: FilePath | None = None,
    ) -> Path:
        """Write the report to an .html file or, given a folder, as a site. Returns the page to open."""
        paths = {"output": path, "tables": tables, "summary": summary, "originals": originals, "latex": latex}
        with start_workers(self._results.options.jobs) as workers:
            return save(self._results, Destinations.of(CommandOptions.settled(paths, {})), workers)

    def __getstate__(self) -> bytes:
        """Metrics hold their formulas as closures, which plain pickle refuses."""
        return cloudpickle.dumps(self._results)

    def __setstate__(self, state: bytes) -> None:
        self._results = pickle.loads(state)

    def __repr__(self) -> str:
        return f"<Analysis of {self._results.run!r}>"

    def _repr_html_(self) -> str:
        page = html.escape("".join(single_file(self._results, Workers())))
        return f'<iframe title="reportgen report" srcdoc="{page}" style="width:100%;height:720px;border:0"></iframe>'

    def _table(self, name: str) -> "pd.DataFrame":
        from reportgen.export.tables import table_frame

        return table_frame(self._results, name)
