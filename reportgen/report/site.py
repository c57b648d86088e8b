"""A report as one file, or as a folder whose data loads on demand."""

import json
import re
from collections.abc import Collection, Iterable, Mapping, Sequence
from pathlib import Path

from reportgen.compute.workers import Workers
from reportgen.exceptions import InputError
from reportgen.export.writing import Content
from reportgen.report.index_page import RunEntry, render_index
from reportgen.report.packs.encoding import pack
from reportgen.report.packs.payload import build_packs, plotly_pack
from reportgen.report.page import render_report
from reportgen.report.paper.campaign import index_pack
from reportgen.report.project import LanguageEntry, render_project_index
from reportgen.results import Results
from reportgen.stats.campaign.figures import Campaign

# Lists what a site consists of, so that a rebuild replaces and removes those files and no others.
MANIFEST = ".reportgen-files.json"
_SITE_FILE = re.compile(r"([\w-]+/)?(index\.html|data/[\w-]+\.js)")


def is_site(path: Path) -> bool:
    return path.is_dir() or (path.suffix.lower() not in (".html", ".htm") and not path.exists())


def single_file(results: Results, workers: Workers) -> Content:
    return render_report(results, build_packs(results, workers).items())


def site_files(results: Results, folder: str, workers: Workers) -> dict[str, Content]:
    """Path -> content for one run. With a `folder` it is one of several, which share the index's copy of plotly."""
    files = _pack_files(build_packs(results, workers, with_plotly=not folder))
    files["index.html"] = render_report(results, None, "../index.html" if folder else "")
    return {f"{folder}/{name}" if folder else name: content for name, content in files.items()}


def index_files(campaign: Campaign, entries: Sequence[RunEntry]) -> dict[str, Content]:
    packs = plotly_pack() | {"paper": pack(index_pack(campaign))}
    return _pack_files(packs) | {"index.html": render_index(campaign, entries)}


def project_index_files(title: str, entries: Sequence[LanguageEntry]) -> dict[str, Content]:
    paper = {"labelStart": "tab:languages", "testSet": "", "test": "", "tables": []}
    return _pack_files(plotly_pack() | {"paper": pack(paper)}) | {"index.html": render_project_index(title, entries)}


def _pack_files(packs: Mapping[str, str]) -> dict[str, Content]:
    """Each pack as a script, because a page opened from a file may load scripts but not fetch data."""
    return {f"data/{name}.js": f'reportgenPack("{name}", "{content}");\n' for name, content in packs.items()}


def folder_names(run_names: Sequence[str]) -> list[str]:
    """A distinct, safe folder name for each run."""
    names: list[str] = []
    for place, run_name in enumerate(run_names, 1):
        name = re.sub(r"[^\w-]+", "-", run_name).strip("-") or f"run-{place}"
        while name.lower() in ("data", *map(str.lower, names)):
            name += f"-{place}"
        names.append(name)
    return names


class Site:
    """Tracks a site's files, so that a rebuild replaces and removes only those that reportgen wrote."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self._earlier = _listed_files(folder)
        self._names: list[str] = []

    @property
    def earlier_paths(self) -> list[Path]:
        return [self.folder / name for name in sorted(self._earlier)]

    def require_free(self, names: Iterable[str]) -> None:
        for name in names:
            if name not in self._earlier and (self.folder / name).exists():
                raise InputError(
                    f"{self.folder / name} exists and is not part of an earlier report. Move it, "
                    "or choose another folder with -o."
                )

    def enlist(self, names: Collection[str]) -> None:
        self.require_free(names)
        self._names += names

    def manifest(self) -> dict[Path, Content]:
        return {self.folder / MANIFEST: json.dumps(sorted(self._names), indent=0)}

    def remove_leftovers(self) -> None:
        """Deletes the files of an earlier build, whose packs could give away text that this one leaves out."""
        for name in self._earlier.difference(self._names):
            (self.folder / name).unlink(missing_ok=True)


def _listed_files(folder: Path) -> set[str]:
    try:
        return {name for name in json.loads((folder / MANIFEST).read_text("utf-8")) if _SITE_FILE.fullmatch(name)}
    except (OSError, ValueError, TypeError):
        return set()
