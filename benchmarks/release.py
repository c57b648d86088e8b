"""Time, memory and page size beside release 1.1, which is taken from git and run in turn with today's code.

python benchmarks/release.py [PART...]

The parts are the functions in PARTS.
"""

import compileall
import io
import os
import shutil
import subprocess
import sys
import tarfile
import tempfile
from pathlib import Path

from common import DATA, ROOT, measure, print_table, reportgen_command, small_runs, stretched_run

RELEASE = "2b3ce33"
SETS = {
    "ted-sk-en": DATA / "ted-sk-en",
    "wmt24-en-de": DATA / "wmt24-en-de",
}


def unpack_release(folder):
    """Laid out as it is when installed. Both versions get their byte code, as from pip."""
    archive = subprocess.run(["git", "archive", RELEASE], cwd=ROOT, capture_output=True, check=True).stdout
    with tarfile.open(fileobj=io.BytesIO(archive)) as files:
        files.extractall(folder, filter="data")
    for name in ("templates", "assets", "sample_runs"):
        (folder / name).rename(folder / "reportgen" / name)
    for package in (folder / "reportgen", ROOT / "reportgen"):
        compileall.compile_dir(package, quiet=1)
    return folder


def release_command(folder, *arguments):
    start = f"import sys; sys.path.insert(0, {str(folder)!r}); from reportgen.cli import run; run()"
    return [sys.executable, "-c", start, *arguments, "--quiet"]


def row(work, ours, theirs, pages=()):
    sizes = [page.stat().st_size / 1e6 for page in pages]
    page_cells = [sizes[0], sizes[0] / sizes[1]] if sizes else ["", ""]
    return [work, ours[0], ours[0] / theirs[0], round(ours[1]), ours[1] / theirs[1], *page_cells]


def both_commands(release, arguments, outputs):
    return reportgen_command(*arguments, "-o", outputs[0]), release_command(release, *arguments, "-o", outputs[1])


def reports(release, scratch):
    pages = scratch / "today.html", scratch / "release.html"
    for name, folder in SETS.items():
        commands = both_commands(release, ["build", folder], pages)
        yield row(f"Full report, {name}", *measure(*commands, repeats=5), pages)


def first_run(release, scratch):
    commands = both_commands(release, ["demo"], (scratch / "today.html", scratch / "release.html"))
    cache = scratch / "kernels"
    rounds = []
    for _ in range(3):
        shutil.rmtree(cache, ignore_errors=True)
        rounds.append(measure(*commands, repeats=1, environment=os.environ | {"NUMBA_CACHE_DIR": str(cache)}))
    medians = (sorted(own)[1] for own in zip(*rounds, strict=True))
    yield row("`demo` with no compiled kernels", *medians)
    yield row("`demo` again", *measure(*commands))


def large_site(release, scratch):
    sites = scratch / "today", scratch / "before"
    tenth, whole = (stretched_run(scratch / f"run-{segments}", segments, 2) for segments in (10_000, 100_000))
    small, ours, theirs = measure(
        reportgen_command("build", tenth, "-o", scratch / "tenth"),
        *both_commands(release, ["build", whole], sites),
    )
    yield row("100,000 segments of 2 systems, as a site", ours, theirs)
    yield row("The same, against today's 10,000 segments", ours, small)


def campaign(release, scratch):
    commands = both_commands(
        release, ["build", *small_runs(scratch, 20)], (scratch / "runs-today", scratch / "runs-before")
    )
    yield row("20 runs of 1,012 segments and 3 systems", *measure(*commands))


def project(release, scratch):
    """The program with most strings. Release 1.1 takes one language at a time."""
    folder = DATA / "apps" / "antennapod"
    one_by_one = [
        release_command(
            release,
            *("build", "--src", folder / "values" / "strings.xml", path, "-o", scratch / "language.html"),
            *("--lang", path.parent.name.split("-")[1]),
        )
        for path in sorted(folder.glob("values-*/strings.xml"))
    ]
    ours, *theirs = measure(reportgen_command("build", folder, "-o", scratch / "project"), *one_by_one)
    in_all = sum(seconds for seconds, _ in theirs), max(peak for _, peak in theirs)
    yield row(f"AntennaPod's {len(one_by_one)} languages, against one by one", ours, in_all)


PARTS = {part.__name__: part for part in (reports, first_run, large_site, campaign, project)}


def main(names):
    with tempfile.TemporaryDirectory() as folder:
        scratch = Path(folder)
        release = unpack_release(scratch / "release")
        measure(*both_commands(release, ["demo"], [scratch / "demo.html"] * 2), repeats=1)  # compiles the kernels
        rows = (found for name in names or PARTS for found in PARTS[name](release, scratch))
        header = ["Work", "Seconds", "of 1.1's", "Peak MB", "of 1.1's", "Page MB", "of 1.1's"]
        print_table("Beside release 1.1", header, rows, decimals=2)


if __name__ == "__main__":
    main(sys.argv[1:])
