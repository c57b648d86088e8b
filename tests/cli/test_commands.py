import json
import os
import subprocess
import sys

import pytest

import reportgen
from tests.helpers import SAMPLE, damaged, lines, write_run

REFERENCES = lines(SAMPLE / "reference.txt")


@pytest.fixture
def run(tmp_path):
    return write_run(
        tmp_path / "run", REFERENCES, {"good": damaged(REFERENCES, 0.1, 0), "poor": damaged(REFERENCES, 0.4, 1)}
    )


def test_plain_files_and_named_systems(cli, run, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    status, verdict, _ = cli(
        "build", "--ref", run / "reference.txt", run / "systems/poor.txt", f"tuned={run}/systems/good.txt"
    )
    assert (status, verdict) == (0, "tuned ranks first.\n")
    assert (tmp_path / "report.html").stat().st_size > 1_000_000


def test_score_prints_the_rows_of_the_systems_table(cli, run):
    assert json.loads(cli("score", run, "--json")[1]) == reportgen.analyze(reportgen.load(run)).systems.to_dict(
        "records"
    )


def test_score_computes_only_the_metrics_asked_for(cli, run, monkeypatch):
    monkeypatch.setattr("reportgen.stages.build_corpus", pytest.fail)
    status, table, messages = cli("score", run, "--metric", "ter,bleu", "--quiet")
    assert (status, messages) == (0, "")
    assert [line.split()[:2] for line in table.splitlines()[:3]] == [["Rank", "System"], ["1", "good"], ["2", "poor"]]
    assert table.split()[2:4] == ["TER", "BLEU"] and "tok:13a" in table


@pytest.mark.parametrize("command", ["score", "build"])
@pytest.mark.parametrize(("baseline", "status"), [("good", 1), ("poor", 0)])
def test_fail_if_worse(cli, run, monkeypatch, command, baseline, status):
    monkeypatch.chdir(run.parent)
    result = cli(command, run, "--baseline", baseline, "--fail-if-worse", "ter")
    assert result[0] == status and ("poor is significantly worse than good on TER" in result[2]) == bool(status)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("biuld RUN", "Did you mean 'build'?"),
        ("build RUN --tabels x", "Did you mean '--tables'?"),
        ("score RUN --metric blue", "Did you mean 'bleu'?"),
        ("build RUN --rank-by chrF", "Did you mean 'chrf'?"),
        ("build RUN --baseline god", "Did you mean 'good'?"),
        ("build RUN --addicter strikt", "Did you mean 'strict'?"),
        ("build RUN --lang German", "not a language code"),
        ("build RUN --jobs 0", "at least 1"),
        ("build RUN --fail-if-worse chrf", "--baseline"),
        ("build RUN -o report.pdf", "ends in .html"),
        ("build RUN SAMPLE -o report.html", "folder"),
        ("build RUN --model missing.json", "missing.json"),
        ("train RUN", "human.tsv"),
        ("tune RUN", "human.tsv"),
        ("paraphrases --src a", "--phrase-table"),
    ],
)
def test_a_fault_is_one_line_with_a_cure(cli, run, monkeypatch, arguments, message):
    monkeypatch.chdir(run.parent)
    status, output, error = cli(*({"RUN": run, "SAMPLE": SAMPLE}.get(word, word) for word in arguments.split()))
    assert (status, output) == (2, "") and message in error.splitlines()[-1] and error.count("error:") == 1


def test_the_settings_file_repeats_a_run_and_the_command_line_wins(cli, run):
    (run / "reportgen.toml").write_text('metric = "ter"\njson = true\nseed = 5\n')
    rows = json.loads(cli("score", run)[1])
    assert "bleu" not in rows[0] and rows == json.loads(cli("score", run, "--seed", 5)[1]) != json.loads(
        cli("score", run, "--seed", 6)[1]
    )


def test_help_imports_nothing_heavy():
    code = (
        "import sys; from reportgen.cli import main\ntry: main(['build', '--help'])\nfinally: "
        "print(sorted(sys.modules))"
    )
    output = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True).stdout
    assert "examples:" in output
    assert not [name for name in ("numpy", "numba", "pandas", "spacy", "jinja2", "sacrebleu") if f"'{name}'" in output]


def test_progress_shows_on_a_terminal_and_not_in_a_pipe(cli, run, monkeypatch):
    assert "TER..." not in cli("score", run, "-m", "ter")[2]
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    assert "TER... 100%" in cli("score", run, "-m", "ter")[2]


def test_kernels_compile_uncached_where_no_folder_is_writable(run):
    """numba finds no place for its cache when it may only look inside zip files."""
    command = [sys.executable, "-m", "reportgen", "score", run, "-m", "chrf"]
    result = subprocess.run(
        command, capture_output=True, text=True, env=os.environ | {"NUMBA_CACHE_LOCATOR_CLASSES": "ZipCacheLocator"}
    )
    assert result.returncode == 0 and "compiling" in result.stderr and "good" in result.stdout


def test_fail_if_worse_does_not_pass_a_system_that_it_cannot_judge(cli, tmp_path):
    scores = tmp_path / "scores.tsv"
    scores.write_text("system\tsegment\tscore\ndirect\t1\t50\n")
    status, _, messages = cli("score", SAMPLE, "--human", scores, "--baseline", "direct", "--fail-if-worse", "human")
    assert status == 2 and "has no such score" in messages
