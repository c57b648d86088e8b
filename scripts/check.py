"""Install everything into .venv and run the linters, the type checkers and all the tests. Needs only Python.

python3 scripts/check.py [--quick] [--models] [PYTEST_ARGUMENT...]

--quick leaves out the tests that are marked slow, and installs only if .venv lacks the test tools.
--models first runs prepare_models.py, so that the tests of `annotate` on real models do not skip.
"""

import json
import os
import shutil
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
PYTHON = ROOT / ".venv" / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
ENVIRONMENT = {"OMP_NUM_THREADS": "1", "DENO_NO_UPDATE_CHECK": "1"}


def run(*command):
    print("+", *command, flush=True)
    if status := subprocess.run(command, cwd=ROOT, env=os.environ | ENVIRONMENT).returncode:
        sys.exit(status)


def install_browsers():
    """Debian's builds where those can be had. Elsewhere Playwright fetches Chromium, and Firefox must be there."""
    commands = {"chromium": ("chromium-browser", "google-chrome"), "firefox-esr": ("firefox",)}
    missing = [package for package, others in commands.items() if not any(map(shutil.which, (package, *others)))]
    is_root = hasattr(os, "geteuid") and os.geteuid() == 0
    is_debian = Path("/etc/debian_version").exists() and "ubuntu" not in Path("/etc/os-release").read_text()
    if missing and is_root and is_debian:
        run("apt-get", "update", "-qq")
        run("apt-get", "install", "-y", "-qq", *missing)
    elif "chromium" in missing:
        run(PYTHON, "-m", "playwright", "install", *(["--with-deps"] if is_root else []), "chromium")


def remove_leftover_kernels():
    """pip leaves the compiled kernels of an ordinary install behind, and their folder would hide the editable one."""
    for folder in (ROOT / ".venv").glob("[Ll]ib/**/site-packages/reportgen"):
        shutil.rmtree(folder)


def check_scripts():
    """The scripts that .oxlintrc.json lists are older than these checks, and exempt. Every other must pass both."""
    exempt = json.loads((ROOT / ".oxlintrc.json").read_text())["ignorePatterns"]
    found = sorted(ROOT.glob("assets/js/**/*.js"))
    scripts = [path for path in found if path.relative_to(ROOT).as_posix() not in exempt]
    for path in scripts:
        if not path.read_text("utf-8").startswith("// @ts-check\n"):
            sys.exit(f"{path} must start with the line // @ts-check, or its types are not checked.")
    run(PYTHON.with_name("oxlint"), "--deny-warnings", "assets/js")
    run(PYTHON.with_name("deno"), "check", "--no-remote", *scripts)


def has_environment():
    """True if .venv has the test tools. One that only has reportgen installed does not count."""
    probe = [PYTHON, "-c", "import xdist"]
    return PYTHON.exists() and subprocess.run(probe, cwd=ROOT, capture_output=True).returncode == 0


def install():
    if not PYTHON.exists():
        venv.create(ROOT / ".venv", with_pip=True)
    run(PYTHON, "-m", "pip", "install", "--quiet", "--editable", ".[test]")
    remove_leftover_kernels()
    run(PYTHON, "-m", "pip", "install", "--quiet", "--no-deps", "--require-hashes", "-r", "tests/pipelines.txt")


def main():
    is_quick = "--quick" in sys.argv
    pytest_arguments = [argument for argument in sys.argv[1:] if argument not in ("--quick", "--models")]
    if not is_quick or not has_environment():
        install()
    if not is_quick:
        install_browsers()
    if "--models" in sys.argv:
        run(PYTHON, "scripts/prepare_models.py")
    run(PYTHON, "-m", "ruff", "check")
    run(PYTHON, "-m", "ruff", "format", "--check")
    run(PYTHON, "-m", "mypy")
    run(PYTHON.with_name("lint-imports"), "--no-cache")
    check_scripts()
    tier = ["-m", "not slow"] if is_quick else []
    # Reordering would start the files with the fewest tests last, and those are the slowest.
    in_parallel = ["--numprocesses=2", "--dist=loadfile", "--no-loadscope-reorder"]
    run(PYTHON, "-m", "pytest", *in_parallel, *tier, *pytest_arguments)


if __name__ == "__main__":
    main()
