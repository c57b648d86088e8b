"""The exit statuses of release 1.1."""

import os
import signal
import subprocess
import sys
from pathlib import Path
from unittest.mock import Mock

import pytest

posix_only = pytest.mark.skipif(os.name != "posix", reason="needs signals and named pipes")
SCORE = ["score", "--ref", "ref.txt", "--src", "src.txt", "--lang", "en", "--metric", "chrf", "--quiet"]
PROGRAM = [sys.executable, "-m", "reportgen", *SCORE]


@pytest.fixture(autouse=True)
def _texts(write):
    amounts = range(210, 240)
    write("src.txt", "".join(f"Die Miete beträgt {amount} Euro.\n" for amount in amounts))
    for name, error in (("ref", 0), ("good", 0), ("bad", 300)):
        write(f"{name}.txt", "".join(f"The rent is {amount + error} euros.\n" for amount in amounts))


@pytest.mark.parametrize("command", ["score", "build"])
@pytest.mark.parametrize(
    ("arguments", "status"),
    [
        ("good.txt bad.txt", 0),
        ("good.txt bad.txt --baseline bad --fail-if-worse chrf", 0),
        ("good.txt bad.txt --baseline good --fail-if-worse chrf", 1),
        ("good.txt bad.txt --fail-if-worse chrf", 2),
        ("good.txt --fail-on numbers,empty", 0),
        ("good.txt --fail-on any", 0),
        ("bad.txt --fail-on empty", 0),
        ("bad.txt --fail-on empty,numbers", 1),
        ("bad.txt --fail-on any", 1),
        ("old=bad.txt new=bad.txt --baseline old --fail-on numbers", 0),
        ("good.txt --fail-on glossary", 2),
        ("absent.txt", 2),
        ("good.txt --no-such-option", 2),
    ],
)
def test_success_a_failed_gate_and_bad_input(cli, command, arguments, status):
    assert cli(command, *SCORE[1:], *arguments.split())[0] == status


def test_a_fault_in_reportgen(cli, monkeypatch):
    monkeypatch.setattr("sys.stdin", Mock(**{"buffer.read.side_effect": ZeroDivisionError}))
    status, _, errors = cli(*SCORE, "-")
    assert status == 70 and "ZeroDivisionError" in errors


@posix_only
@pytest.mark.parametrize(("number", "status"), [(signal.SIGINT, 130), (signal.SIGTERM, 143)])
def test_a_signal(number, status):
    os.mkfifo("pipe")
    # A test run in the background would pass on that it ignores Ctrl-C.
    child = subprocess.Popen([*PROGRAM, "pipe"], preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL))
    # Opening waits for the reader, so the command is under way.
    with Path("pipe").open("w"):
        child.send_signal(number)
    assert child.wait() == status


@posix_only
def test_a_closed_pipe():
    with subprocess.Popen([*PROGRAM, "good.txt"], stdout=subprocess.PIPE) as child:
        child.stdout.close()
    assert child.returncode == 141
