"""A new test falls into the right tier by itself."""

import subprocess
import sys

from tests.helpers import ROOT

EXAMPLES = """
import subprocess

import pytest
from hypothesis import given, strategies

from tests.typesetting import typeset

def start():
    return [subprocess.run(name) for name in "ab"]

def recurse():
    return recurse()

@pytest.fixture
def server():
    return start()

@pytest.fixture
def real_run(data):
    return data

def test_fast(cli, tmp_path): recurse()
def test_subprocess(): subprocess.run("a")
def test_helper(): start()
def test_fixture(server): pass
def test_tex(tmp_path): typeset([], tmp_path)
def test_real_data(real_run): pass
def test_browser(browser): pass

@given(strategies.text())
def test_property(text): start()
"""


def test_only_the_plain_test_is_fast(write):
    write("tests/test_examples.py", EXAMPLES)
    settings = ["-c", ROOT / "pyproject.toml", "--rootdir=.", "-p", "tests.conftest", "-p", "no:cacheprovider"]
    command = [sys.executable, "-m", "pytest", *settings, "--collect-only", "-q", "-m", "not slow", "tests"]
    printed = subprocess.run(command, capture_output=True, text=True).stdout
    assert printed.startswith("tests/test_examples.py::test_fast\n\n1/8 tests collected"), printed
