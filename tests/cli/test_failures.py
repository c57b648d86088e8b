"""However a run ends, it says so in a line, leaves no litter, and keeps status 1 for a gate."""

import os
import signal
import subprocess
import sys
import textwrap
from pathlib import Path

import numpy as np
import pytest

import reportgen
from tests.helpers import ROOT

CASES = ROOT / "tests/cases/running"
posix_only = pytest.mark.skipif(os.name != "posix", reason="needs signals, a shell and /dev/full")


def program(script, *arguments, **environment):
    """Runs the real entry point after some lines of Python."""
    code = f"{textwrap.dedent(script)}\nfrom reportgen.cli import run\nrun()"
    return subprocess.run(
        [sys.executable, "-c", code, *map(str, arguments)],
        capture_output=True,
        text=True,
        env=os.environ | environment,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.default_int_handler),
    )


@posix_only
@pytest.mark.parametrize("redirection", ["> /dev/full", ">&-"])
@pytest.mark.parametrize("command", ["score run -q --metric chrf", "--help"])
def test_results_that_cannot_be_printed(folder, command, redirection):
    result = subprocess.run(f"{sys.executable} -m reportgen {command} {redirection}", shell=True, capture_output=True)
    assert result.returncode == 2
    assert (
        result.stderr.startswith(b"reportgen: error: Cannot write to standard output")
        and result.stderr.count(b"\n") == 1
    )


@posix_only
@pytest.mark.parametrize("redirection", ["2> /dev/full", "2>&-"])
def test_messages_that_cannot_be_printed_change_no_status(redirection):
    result = subprocess.run(f"{sys.executable} -m reportgen nonsense {redirection}", shell=True, capture_output=True)
    assert (result.returncode, result.stdout) == (2, b"")


def test_control_characters_never_reach_the_terminal(cli, write):
    status, output, errors = cli("score", CASES / "escape-codes-in-terminal/table.csv", "--metric", "chrf")
    assert status == 0 and "\\x1b" in output and (output + errors).replace("\n", "").isprintable()
    write("job.csv", 'reference,"two\nlines",b\nthe cat,the cat,a cat\n')
    assert " two lines " in cli("score", "job.csv", "--metric", "chrf")[1].splitlines()[1]
    assert cli("build", "job.csv")[1].count("\n") == 1
    assert "\x1b" not in cli("score", "job.csv", "--baseline", "\x1b[2J")[2]


@pytest.mark.parametrize("debug", ["", "1"])
def test_an_unforeseen_exception_has_a_status_of_its_own(cli, folder, monkeypatch, debug):
    monkeypatch.setenv("REPORTGEN_DEBUG", debug)
    monkeypatch.setattr("reportgen.pipeline.rank_systems", lambda *_, **__: {}["missing"])
    status, _, errors = cli("score", folder, "--metric", "chrf")
    assert status == 70 and "KeyError: 'missing'" in errors and "To report it" in errors
    assert ("Traceback" in errors) == bool(debug)


@posix_only
def test_sigterm_while_writing_leaves_the_old_files(folder, write):
    write("report.html", "old")
    script = "import os, signal; os.fsync = lambda _: signal.raise_signal(signal.SIGTERM)"
    result = program(script, "build", folder, "--tables", "t", "-q")
    assert (result.returncode, result.stderr) == (143, "reportgen: terminated\n")
    assert sorted(map(str, Path().iterdir())) == ["report.html", "run"] and Path("report.html").read_text() == "old"


@posix_only
@pytest.mark.parametrize("afterwards", ["raise RuntimeError('no compiled object yet')", "threading.Event().wait()"])
def test_ctrl_c_within_a_callback_of_the_compiler(afterwards):
    script = f"""
        import ctypes, faulthandler, signal, threading
        import reportgen.cli.demo

        def compiling(_):
            faulthandler.dump_traceback_later(60, exit=True)  # ends a wait that nothing interrupts
            ctypes.CFUNCTYPE(None)(lambda: signal.raise_signal(signal.SIGINT))()
            {afterwards}

        reportgen.cli.demo.execute = compiling
    """
    result = program(script, "demo")
    assert (result.returncode, result.stderr) == (130, "reportgen: interrupted\n")


def test_no_file_name_gives_an_anonymous_system_away(cli, monkeypatch, tmp_path):
    monkeypatch.chdir(CASES / "anonymize-file-names")
    inputs = "--ref ref.txt --src src.txt deepl.txt google.txt --glossary deepl-glossary.tsv --scores deepl-comet.tsv"
    choices = "--rank-by deepl-comet --metric deepl-comet,bleu --baseline deepl --fail-if-worse deepl-comet --anonymize"
    outputs = "-o", tmp_path / "report.html", "--tables", tmp_path, "--summary", tmp_path / "summary.md"
    status, output, errors = cli("build", *inputs.split(), *choices.split(), *outputs)
    assert status in (0, 1), errors
    assert "deepl" not in output + "".join(path.read_text("utf-8") for path in tmp_path.iterdir())


@pytest.mark.parametrize(
    "option", ["glossary", "stop_words", "frequencies", "paraphrases", "synonyms", "model", "lang"]
)
def test_an_option_of_the_wrong_type(option):
    run = reportgen.Run([["a"]], {"a": ["a"]}, human=None)
    with pytest.raises(reportgen.InputError, match="must be"):
        reportgen.analyze(run, samples=np.int64(200), **{option: {"Bär": "bear"}})


@posix_only
def test_file_names_in_an_ascii_locale():
    environment = {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}
    result = program("", "score", CASES / "small-things/nonlatin", "--metric", "chrf", "--json", **environment)
    assert result.returncode == 0 and "\\u767e\\u5ea6" in result.stdout, result.stderr


def test_the_limit_that_is_named_is_the_one_that_was_passed(cli):
    folder = CASES / "small-things"
    status, _, errors = cli("score", "--ref", folder / "deep.xlf", folder / "r.txt", "--metric", "chrf")
    assert status == 2 and "256 levels" in errors
