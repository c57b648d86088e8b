"""Runs the manual's examples: `sh` and `python` blocks, and the architecture page's changes."""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pandas as pd
import pytest

import reportgen
from reportgen.cli import build
from reportgen.cli.parser import Parser
from tests.helpers import APP_SAMPLE, ROOT, SAMPLE, lines

PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]


def blocks(language, pages=PAGES):
    pattern = re.compile(rf"^```{language}\n(.*?)^```", re.DOTALL | re.MULTILINE)
    return [
        pytest.param(code, id=f"{page.stem}-{place}")
        for page in pages
        for place, code in enumerate(pattern.findall(page.read_text("utf-8")))
    ]


@pytest.fixture
def workspace(tmp_path, monkeypatch):
    """A folder with every file that the examples name."""
    copies = {
        "my-run": SAMPLE, "en-de": SAMPLE, "en-cs": APP_SAMPLE, "judged-run": APP_SAMPLE, "sample_runs": SAMPLE.parent,
        **dict.fromkeys(("locales", "locales-old"), ROOT / "tests/cases/formats/locales-folder/locales"),
        "ref.txt": SAMPLE / "reference.txt", "ref2.txt": SAMPLE / "reference.2.txt", "src.txt": SAMPLE / "source.txt",
        "base.txt": SAMPLE / "systems/direct.txt", "out/hyp.txt": SAMPLE / "systems/combined.txt",
        **dict.fromkeys(("approved.xlf", "engine-a.xlf", "engine-b.xlf"), APP_SAMPLE / "reference.xlf"),
    }  # fmt: skip
    (tmp_path / "out").mkdir()
    for name, origin in copies.items():
        (shutil.copytree if origin.is_dir() else shutil.copy)(origin, tmp_path / name)
    texts = {
        "results.csv": blocks("csv")[0].values[0],
        "ref.trans": "a cat ([doc][1])\n", "hyp.trans": "the cat ([doc][1])\n",
        "corpus.de": "auto\n" * 4, "corpus.en": "car\nautomobile\n" * 2, "corpus.align": "0-0\n" * 4,
    }  # fmt: skip
    for name, text in texts.items():
        (tmp_path / name).write_text(text, "utf-8")
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PATH", f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}")
    return tmp_path


@pytest.mark.skipif(not shutil.which("bash"), reason="the examples are for a POSIX shell")
@pytest.mark.parametrize("code", blocks("sh"))
def test_commands(workspace, code):
    result = subprocess.run(
        ["bash", "-eo", "pipefail", "-c", f"decode() {{ cat; }}\n{code}"], capture_output=True, text=True
    )
    assert result.returncode == 0, result.stderr


@pytest.mark.parametrize("code", blocks("python"))
def test_python(workspace, code):
    names = {"reportgen": reportgen, "frame": pd.DataFrame({"gold": ["a cat"], "base": ["the cat"]})}
    exec(code, names)
    assert isinstance(names["run"], reportgen.Run)


def apply_example(diff, package):
    """Returns how many modules it adds, and how many lines elsewhere."""
    modules = lines_elsewhere = 0
    for kind, name, body in re.findall(
        r"^(\+\+\+|---) (\S+)\n(.*?)(?=^\+\+\+ |^--- |\Z)", diff, re.DOTALL | re.MULTILINE
    ):
        path, rows = package / name.removeprefix("reportgen/"), body.splitlines()
        before, after = ("\n".join(row[1:] for row in rows if row[0] in kept) for kept in (" ", " +"))
        if kind == "+++":
            path.write_text(after, "utf-8")
            modules += path.suffix == ".py"
        else:
            assert path.read_text("utf-8").count(before) == 1, before
            path.write_text(path.read_text("utf-8").replace(before, after), "utf-8")
            lines_elsewhere += sum(row[0] != " " for row in rows)
    return modules, lines_elsewhere


def test_the_architecture_pages_examples(tmp_path):
    package = shutil.copytree(ROOT / "reportgen", tmp_path / "reportgen")  # with file times, so the kernels stay valid
    for name in ("templates", "assets"):
        shutil.copytree(ROOT / name, package / name)
    assert [apply_example(block.values[0], package) for block in blocks("diff")] == [(1, 1)] * 4

    def run(*arguments):
        command = [sys.executable, "-m", "reportgen", "build", *arguments]
        return subprocess.run(command, cwd=tmp_path, check=True, capture_output=True, text=True).stdout

    (tmp_path / "ref.keyed").write_text("a\tone cat\nb\ttwo dogs\n")
    (tmp_path / "mine.keyed").write_text("b\ttwo dogs\na\tONE HAT\n")
    run("--ref", "ref.keyed", "mine.keyed", "--tables", ".")
    assert '"ser": 50.0' in lines(tmp_path / "systems.jsonl")[0]
    assert '"shouting"' in lines(tmp_path / "segments.jsonl")[0]
    page = (tmp_path / "report.html").read_text("utf-8")
    assert all(text in page for text in ("All failures", "it is all in capitals", "Outputs that differ from the ref"))
    assert {"ser", "shouting", "keyed"} <= set(re.findall(r"\w+", run("--help")))


def test_every_option_and_column_is_in_the_manual():
    manual, parser = "".join(page.read_text("utf-8") for page in PAGES), Parser()
    build.add_arguments(parser)
    options = set(re.findall(r"--[a-z-]+[a-z]", parser.format_help())) - {"--output"}
    assert [option for option in options if option not in manual] == []
    analysis = reportgen.analyze(reportgen.load(APP_SAMPLE))
    columns = {
        column for name in ("systems", "segments", "words", "ngrams", "pairs") for column in getattr(analysis, name)
    }
    assert [column for column in columns if f"`{re.sub('_(low|high)$', '', column)}`" not in manual] == []


def test_links_lead_to_files():
    links = [(page, target) for page in PAGES for target in re.findall(r"\]\(([^)#]+)", page.read_text("utf-8"))]
    assert len(links) > 10 and [target for page, target in links if not (page.parent / target).exists()] == []
