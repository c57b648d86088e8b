"""Install everything into .venv and run ruff, mypy and all the tests. Needs only Python.

python3 scripts/check.py [PYTEST_ARGUMENT...]
"""

import os
import shutil
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
PYTHON = ROOT / ".venv" / ("Scripts/python.exe" if os.name == "nt" else "bin/python")


def run(*command):
    print("+", *command, flush=True)
    if status := subprocess.run(command, cwd=ROOT, env=os.environ | {"OMP_NUM_THREADS": "1"}).returncode:
        sys.exit(status)


def install_browser():
    if shutil.which("chromium") or shutil.which("chromium-browser") or shutil.which("google-chrome"):
        return
    is_root = hasattr(os, "geteuid") and os.geteuid() == 0
    if is_root and Path("/etc/debian_version").exists() and "ubuntu" not in Path("/etc/os-release").read_text():
        run("apt-get", "update", "-qq")
        run("apt-get", "install", "-y", "-qq", "chromium")
    else:
        run(PYTHON, "-m", "playwright", "install", *["--with-deps"] * is_root, "chromium")


def remove_leftover_kernels():
    """pip leaves the compiled kernels of an ordinary install behind, and their folder would hide the editable one."""
    for folder in (ROOT / ".venv").glob("[Ll]ib/**/site-packages/reportgen"):
        shutil.rmtree(folder)


def main():
    if not PYTHON.exists():
        venv.create(ROOT / ".venv", with_pip=True)
    run(PYTHON, "-m", "pip", "install", "--quiet", "--editable", ".[test]")
    remove_leftover_kernels()
    run(PYTHON, "-m", "pip", "install", "--quiet", "--no-deps", "--require-hashes", "-r", "tests/pipelines.txt")
    install_browser()
    run(PYTHON, "-m", "ruff", "check")
    run(PYTHON, "-m", "ruff", "format", "--check")
    run(PYTHON, "-m", "mypy")
    run(PYTHON, "-m", "pytest", "--numprocesses=2", "--dist=loadfile", *sys.argv[1:])


if __name__ == "__main__":
    main()
