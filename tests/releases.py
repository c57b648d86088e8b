"""What earlier releases stored and offered. tests/released/README.md says how each file was made."""

import json

import pytest

from tests.helpers import RELEASED, lines

FOLDERS = {"1.0": RELEASED, "1.1": RELEASED / "1.1"}
every_release = pytest.mark.parametrize("release", FOLDERS)


def stored(release, name):
    return json.loads((FOLDERS[release] / name).read_text("utf-8"))


def table_rows(path):
    return [json.loads(line) for line in lines(path)]


BUILDS = stored("1.1", "builds.json")
