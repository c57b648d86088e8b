import os
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

from reportgen.cli import main

SHARED = Path(__file__).parents[2] / "shared"

# Seeded and without deadlines: the first example of a test may wait for a kernel to compile.
settings.register_profile(
    "quick", derandomize=True, deadline=None, database=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("quick")


@pytest.fixture(scope="session")
def shared():
    """Real test sets and the original programs' output, which belong to others and are not in the repository."""
    if not SHARED.is_dir():
        if os.environ.get("REPORTGEN_REQUIRE_SHARED"):
            pytest.fail(f"{SHARED} is missing")
        pytest.skip("needs the real test sets in ../shared")
    return SHARED


@pytest.fixture
def cli(capsys):
    """Runs the command line in this process and returns (status, standard output, standard error)."""

    def run(*arguments):
        status = main([str(argument) for argument in arguments])
        return status, *capsys.readouterr()

    return run
