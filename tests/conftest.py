import gc
import os
from contextlib import chdir
from functools import cache
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

from reportgen.cli import main
from reportgen.report.packs import payload
from reportgen.text import synonyms
from tests.helpers import ROOT
from tests.releases import BUILDS
from tests.tiers import is_slow

DATA = Path(os.environ.get("REPORTGEN_DATA", Path(__file__).parents[2] / "shared" / "data"))

# Seeded and without deadlines: the first example of a test may wait for a kernel to compile.
settings.register_profile(
    "quick", derandomize=True, deadline=None, database=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("quick")


@pytest.hookimpl(tryfirst=True)  # before -m chooses among them
def pytest_collection_modifyitems(items):
    for test in filter(is_slow, items):
        test.add_marker(pytest.mark.slow)


def pytest_runtest_logstart():
    """Spares the garbage collector what earlier tests loaded. Going through it again took a quarter of the time."""
    gc.collect()
    gc.freeze()


@pytest.fixture(scope="session", autouse=True)
def _shipped_data_is_unpacked_once():
    """Each analysis would otherwise read WordNet, and each report compress plotly: a fifth of the fast tests' time."""
    plotly = cache(payload.plotly_pack)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(synonyms, "shipped_wordnet", cache(synonyms.shipped_wordnet))
        patch.setattr(payload, "plotly_pack", lambda: dict(plotly()))
        yield


def _required(folder):
    if not folder.is_dir():
        if os.environ.get("REPORTGEN_REQUIRE_SHARED"):
            pytest.fail(f"{folder} is missing")
        pytest.skip(f"needs {folder}, which belongs to others: see REPORTGEN_DATA in docs/data.md")
    return folder


@pytest.fixture(scope="session")
def data():
    """Real test sets as run folders."""
    return _required(DATA)


@pytest.fixture(scope="session")
def oracle():
    """The original programs' output, which lies beside the test sets."""
    return _required(DATA.parent / "oracle")


@pytest.fixture(scope="session")
def rebuilt(tmp_path_factory):
    """Runs one of release 1.1's builds with today's code, once, and returns the folder of all that it wrote."""

    @cache
    def rebuild(name):
        folder, build = tmp_path_factory.mktemp("rebuilt"), BUILDS[name]
        outputs = [f"--{option}={folder / option}" for option in build["folders"]]
        with chdir(ROOT):
            assert main(["build", *build["arguments"], f"--output={folder / name}", *outputs, "--quiet"]) == 0
        return folder

    return rebuild


@pytest.fixture
def cli(capsys):
    """Runs the command line in this process and returns (status, standard output, standard error)."""

    def run(*arguments):
        status = main([str(argument) for argument in arguments])
        return status, *capsys.readouterr()

    return run


@pytest.fixture
def write(tmp_path, monkeypatch):
    """Writes text or bytes under the test's own folder, which is the current one, and returns the name."""
    monkeypatch.chdir(tmp_path)

    def write(name, content):
        path = tmp_path / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return name

    return write


@pytest.fixture
def folder(write):
    """A run folder called 'run', with two segments and the systems 'a' and 'b'."""
    write("run/source.txt", "eins zwei\ndrei\n")
    write("run/reference.txt", "one two\nthree\n")
    write("run/systems/a.txt", "one too\nthree\n")
    write("run/systems/b.txt", "won two\nfree\n")
    return "run"


@pytest.fixture
def workbook(write):
    """Writes an xlsx file with a sheet of rows for each keyword."""
    from openpyxl import Workbook

    def workbook(name, **sheets):
        book = Workbook()
        book.remove(book.active)
        for title, rows in sheets.items():
            sheet = book.create_sheet(title)
            for row in rows:
                sheet.append(row)
        book.save(name)
        return name

    return workbook
