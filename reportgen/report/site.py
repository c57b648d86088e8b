"""A report as one file, or as a folder whose data loads on demand."""

import json
import re
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from urllib.parse import quote

from reportgen.compute.workers import Workers
from reportgen.export.writing import Content, write_files
from reportgen.faults import InputError
from reportgen.report.context import Context
from reportgen.report.page import render, render_report
from reportgen.report.payload import build_packs
from reportgen.report.table import Cell, Heading, Row, Table, link, score
from reportgen.report.verdict import give_verdict

# Lists what a site consists of, so that a rebuild replaces and removes those files and no others.
_MANIFEST = ".reportgen-files.json"
_SITE_FILE = re.compile(r"([\w-]+/)?(index\.html|data/[\w-]+\.js)")


def is_site(path: Path) -> bool:
    return path.is_dir() or (path.suffix.lower() not in (".html", ".htm") and not path.exists())


def single_file(context: Context, workers: Workers) -> Content:
    return render_report(context, build_packs(context, workers))


def _report_folder(context: Context, workers: Workers, prefix: str) -> dict[str, Content]:
    """Packs are scripts, because a page opened from a file may load those and may not fetch."""
    packs = build_packs(context, workers)
    contents: dict[str, Content] = {
        f"{prefix}data/{name}.js": f'reportgenPack("{name}", "{content}");\n' for name, content in packs.items()
    }
    return contents | {f"{prefix}index.html": render_report(context, None, "../index.html" if prefix else "")}


def site_files(contexts: Sequence[Context], workers: Workers) -> dict[str, Content]:
    if len(contexts) == 1:
        return _report_folder(contexts[0], workers, "")
    folders = folder_names(contexts)
    contents = {"index.html": _index(contexts, folders)}
    for context, folder in zip(contexts, folders, strict=True):
        contents |= _report_folder(context, workers, f"{folder}/")
    return contents


def folder_names(contexts: Sequence[Context]) -> list[str]:
    names: list[str] = []
    for place, context in enumerate(contexts, 1):
        name = re.sub(r"[^\w-]+", "-", context.results.run.name).strip("-") or f"run-{place}"
        while name.lower() in ("data", *map(str.lower, names)):
            name += f"-{place}"
        names.append(name)
    return names


def _index(contexts: Sequence[Context], folders: Sequence[str]) -> Content:
    pages = [f"{quote(folder)}/index.html" for folder in folders]

    def cell(context: Context, page: str, name: str) -> Cell:
        if name not in context.results.systems:
            return Cell("–")
        standings, system = context.standings, context.results.systems.index(name)
        metric = standings.metrics[standings.rank_by]
        note = f"{metric.label} {score(metric, standings.comparisons[metric.name].scores[system])}"
        return Cell(
            standings.rank_range(system),
            page + link("system", system=name),
            note,
            "best" if standings.rank_best[system] == 1 else "",
        )

    names = sorted(
        {name for context in contexts for name in context.results.systems}, key=lambda name: (name.lower(), name)
    )
    rows = [
        Row(Heading(name), [cell(context, page, name) for context, page in zip(contexts, pages, strict=True)])
        for name in names
    ]
    table = Table(
        "Rank of each system in each run",
        "System",
        list(map(Heading, folders, pages)),
        rows,
        "Scores are comparable within a column only.",
    )
    runs = [
        (folder, page, context.results, give_verdict(context.standings, context.results.options.baseline))
        for context, folder, page in zip(contexts, folders, pages, strict=True)
    ]
    titles = {context.results.options.title for context in contexts}
    shared_title = titles.pop() if len(titles) == 1 else None
    return render("index.html", title=shared_title or "Translation reports", table=table, runs=runs)


def write_site(
    folder: Path, contents: Mapping[str, Content], others: Mapping[Path, Content], inputs: Iterable[Path]
) -> None:
    """`others` are written in the same all-or-nothing step."""
    earlier = _earlier_files(folder)
    for name in contents:
        if name not in earlier and (folder / name).exists():
            raise InputError(
                f"{folder / name} exists and is not part of an earlier report. Move it, "
                "or choose another folder with -o."
            )
    listed = {**contents, _MANIFEST: json.dumps(sorted(contents), indent=0)}
    write_files({**{folder / name: content for name, content in listed.items()}, **others}, inputs)
    # Left in place, an earlier build's packs would give away text that this one leaves out.
    for name in earlier.difference(contents):
        (folder / name).unlink(missing_ok=True)


def _earlier_files(folder: Path) -> set[str]:
    try:
        return {name for name in json.loads((folder / _MANIFEST).read_text("utf-8")) if _SITE_FILE.fullmatch(name)}
    except (OSError, ValueError, TypeError):
        return set()
