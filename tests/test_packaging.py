import shutil
import subprocess
import sys
import zipfile

from tests.helpers import ROOT

SHIPPED = ("reportgen", "templates", "assets", "sample_runs")


def test_the_wheel_has_everything_and_builds_a_report_in_a_clean_environment(tmp_path):
    def run(*command):
        result = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
        assert result.returncode == 0, result.stdout + result.stderr
        return result.stdout

    source = tmp_path / "source"
    for name in SHIPPED:
        shutil.copytree(ROOT / name, source / name, ignore=shutil.ignore_patterns("__pycache__"))
    for name in ("pyproject.toml", "README.md", "LICENSE"):
        shutil.copy(ROOT / name, source)
    expected = {
        path.relative_to(source).as_posix() for name in SHIPPED for path in (source / name).rglob("*") if path.is_file()
    }
    run(sys.executable, "-m", "build", "--outdir", "dist", source)  # by way of the sdist
    (wheel,) = tmp_path.glob("dist/*.whl")
    assert {f"reportgen/{name.removeprefix('reportgen/')}" for name in expected} - set(
        zipfile.ZipFile(wheel).namelist()
    ) == set()

    run(sys.executable, "-m", "venv", "clean")
    programs = tmp_path / "clean" / ("Scripts" if sys.platform == "win32" else "bin")
    run(programs / "python", "-m", "pip", "install", "--quiet", wheel)
    assert "direct" in run(programs / "reportgen", "demo")
    assert "Apertium, Spanish to English" in (tmp_path / "report.html").read_text("utf-8")
    installed = run(programs / "python", "-m", "pip", "list")
    assert "icu4py" in installed  # words for Chinese, without an extra
    assert "torch" not in installed and "transformers" not in installed
    shutil.rmtree(tmp_path / "clean")
