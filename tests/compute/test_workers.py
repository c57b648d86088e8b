"""The output depends neither on where the work runs nor on where blocks end, and no worker outlives a run."""

import os
import signal
import subprocess
import sys
import textwrap
import time
from pathlib import Path

import psutil
import pytest
from distributed import Client, LocalCluster, WorkerPlugin
from pandas.testing import assert_frame_equal

import reportgen
import reportgen.pipeline
from reportgen.export.tables import TABLES
from tests.helpers import APP_SAMPLE, ROOT, SAMPLE

pytestmark = pytest.mark.slow

CLUSTER = {"threads_per_worker": 1, "host": "127.0.0.1", "dashboard_address": "127.0.0.1:0"}
# The samples are then cut into blocks, and count as large, like a real run of many times their size.
SMALL_LIMITS = {
    "reportgen.compute.workers._SMALLEST_BLOCK": 3000,
    "reportgen.labels.words._TOKENS_PER_BLOCK": 3000,
    "reportgen.pipeline._LARGE_RUN_CHARACTERS": 0,
}
AS_IF_LARGE = "import reportgen.pipeline\n" + "".join(f"{name} = {value}\n" for name, value in SMALL_LIMITS.items())


@pytest.fixture
def build(cli, tmp_path):
    """Returns every file that a build writes."""

    def build(*arguments):
        folder = tmp_path / str(len(list(tmp_path.iterdir())))
        status, _, errors = cli("build", *arguments, "-o", folder, "--tables", folder / "tables", "--quiet")
        assert (status, errors) == (0, "")
        return {path.relative_to(folder): path.read_bytes() for path in folder.rglob("*") if path.is_file()}

    return build


class DieOnce(WorkerPlugin):
    """Ends the first worker that starts its fifth task."""

    def __init__(self, marker):
        self.marker, self.started = marker, 0

    def transition(self, key, start, finish, **_):
        self.started += finish == "executing"
        if self.started == 5 and not self.marker.exists():
            self.marker.touch()
            os._exit(1)


def test_threads_processes_and_a_cluster_that_loses_a_worker_write_the_same_bytes(build, monkeypatch, tmp_path):
    # One run is mapped over blocks. Two, each small but large together, are mapped over runs.
    sizes = [reportgen.pipeline.output_size(reportgen.load(run)) for run in (SAMPLE, APP_SAMPLE)]

    def both(*options):
        with monkeypatch.context() as patch:
            for name, value in SMALL_LIMITS.items():
                patch.setattr(name, value)
            alone = build(SAMPLE, *options)
        monkeypatch.setattr("reportgen.pipeline._LARGE_RUN_CHARACTERS", max(sizes))
        return alone, build(SAMPLE, APP_SAMPLE, *options)

    expected = both("--jobs", 1)
    assert both("--jobs", 2) == expected
    monkeypatch.setattr("reportgen.pipeline._LARGE_RUN_CHARACTERS", sum(sizes))
    assert build(SAMPLE, APP_SAMPLE, "--jobs", 3) == expected[1]
    with LocalCluster(n_workers=2, **CLUSTER) as cluster:
        with Client(cluster, set_as_default=False) as client:
            client.register_plugin(DieOnce(tmp_path / "died"))
        assert both("--scheduler", cluster.scheduler_address) == expected
    assert (tmp_path / "died").exists()


@pytest.mark.parametrize("sample", ["es-en", "en-es-app", "es-en-edits"])
def test_the_tables_do_not_depend_on_where_blocks_end(monkeypatch, sample):
    run = reportgen.load(ROOT / "sample_runs" / sample)
    whole = reportgen.analyze(run, jobs=1)
    monkeypatch.setattr("reportgen.compute.workers._SMALLEST_BLOCK", 50)
    monkeypatch.setattr("reportgen.labels.words._TOKENS_PER_BLOCK", 100)
    in_blocks = reportgen.analyze(run, jobs=1)
    assert in_blocks._results.words.block_count > 3
    for name in TABLES.keys() - {"ngrams", "changes"}:  # the last bit of a suspicion may break their ties
        assert_frame_equal(getattr(in_blocks, name), getattr(whole, name), atol=1e-5)


def test_a_script_without_a_main_guard_gets_worker_processes(write):
    run = f"reportgen.load({str(APP_SAMPLE)!r})"
    script = f"""
        import os, pathlib
        import reportgen.metrics.bleu as bleu

        def spy(*arguments):
            pathlib.Path(f"{{os.getpid()}}.pid").touch()
            return bleu._block_statistics(*arguments)  # the real one, in a process that did not run this script

        bleu._block_statistics = spy
        print(len(reportgen.analyze({run}, jobs=2).systems))
    """
    write("script.py", AS_IF_LARGE + textwrap.dedent(script))
    result = subprocess.run([sys.executable, "script.py"], capture_output=True, text=True)
    assert (result.stdout, result.stderr) == (f"{len(reportgen.load(APP_SAMPLE).systems)}\n", "")
    workers = [int(path.stem) for path in Path().glob("*.pid")]
    assert workers and not any(map(psutil.pid_exists, workers))


def wait_for(find):
    deadline = time.monotonic() + 120
    while not (found := find()):
        assert time.monotonic() < deadline
        time.sleep(0.02)
    return found


def is_gone(process):
    try:
        return process.status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


@pytest.mark.skipif(os.name != "posix", reason="needs signals and process groups")
@pytest.mark.parametrize(
    ("victim", "number", "status", "message"),
    [
        ("worker", signal.SIGKILL, 2, "reportgen: error: A worker process was killed"),
        ("all", signal.SIGINT, 130, "reportgen: interrupted"),
        ("parent", signal.SIGTERM, 143, "reportgen: terminated"),
        ("parent", signal.SIGKILL, -9, None),
    ],
)
def test_a_signal_leaves_no_process_and_no_partial_output(write, victim, number, status, message):
    write("report.html", "old")
    stall = "import pathlib, time\ndef stall(*_):\n    pathlib.Path('busy').touch()\n    time.sleep(120)\n"
    code = f"{AS_IF_LARGE}{stall}reportgen.metrics.bleu._block_statistics = stall\nfrom reportgen.cli import run\nrun()"
    parent = psutil.Popen(
        [sys.executable, "-c", code, "build", SAMPLE, "--jobs", "2", "--tables", "tables", "--quiet"],
        stderr=subprocess.PIPE,
        text=True,
        start_new_session=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.default_int_handler),
    )
    wait_for(Path("busy").exists)
    children = parent.children(recursive=True)
    worker = next(child for child in children if "LokyProcess" in " ".join(child.cmdline()))
    os.kill({"worker": worker.pid, "parent": parent.pid, "all": -parent.pid}[victim], number)
    errors = parent.communicate()[1]
    assert parent.returncode == status
    assert message is None or (errors.startswith(message) and errors.count("\n") == 1), errors
    wait_for(lambda: all(map(is_gone, children)))
    assert sorted(map(str, Path().iterdir())) == ["busy", "report.html"] and Path("report.html").read_text() == "old"


def test_a_cluster_without_workers_names_the_cure(cli, folder, monkeypatch):
    monkeypatch.setattr("reportgen.compute.workers._CLUSTER_SECONDS", 2)
    with LocalCluster(n_workers=0, **CLUSTER) as cluster:
        status, _, errors = cli("score", folder, "--scheduler", cluster.scheduler_address)
    assert status == 2 and "has no free worker" in errors and "dask worker" in errors
