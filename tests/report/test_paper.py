"""`build --latex`, on runs whose right answer is evident."""

import re

import pytest

from reportgen.report.paper.text import label_part, latex_text
from tests.helpers import SAMPLE, damaged, lines, write_run
from tests.typesetting import typeset

NAMES = ["classes.tex", "error-profile.tex", "head-to-head.tex", "problems.tex", "ranking.tex", "recurring.tex"]
REFERENCES = lines(SAMPLE / "reference.txt")[:40]
MIDDLING = damaged(REFERENCES, 0.3, 1)
SYSTEMS = {"good": REFERENCES, "base": MIDDLING, "twin": MIDDLING, "poor": damaged(REFERENCES, 0.8, 2)}


@pytest.fixture
def build(cli, tmp_path, monkeypatch):
    """Returns the files by name."""
    monkeypatch.chdir(tmp_path)
    write_run(tmp_path / "news", REFERENCES, SYSTEMS)

    def run(*arguments):
        status, _, message = cli("build", *arguments, "--lang", "en", "--latex", "tex")
        assert status == 0, message
        paths = sorted((tmp_path / "tex").rglob("*.tex"))
        return {path.relative_to(tmp_path / "tex").as_posix(): path.read_text("utf-8") for path in paths}

    return run


def row(table, name):
    return re.search(rf"^{name} & (.*) \\\\", table, re.MULTILINE)[1].split(" & ")


def test_the_ranking_follows_the_options_and_explains_its_marks(build):
    files = build("news", "--metric", "chrf++,ter", "--baseline", "base", "--samples", "200", "--seed", "7")
    table = files["ranking.tex"]
    assert list(files) == NAMES
    assert row(table, "System") == ["Rank", r"chrF++ $\uparrow$", r"TER $\downarrow$"]
    assert row(table, "good") == ["1", r"\textbf{100.0}\rlap{$^\dagger$}", r"\textbf{0.0}\rlap{$^\dagger$}"]
    assert all(cell.endswith(r"{$^\ddagger$}") for cell in row(table, "poor")[1:])
    assert "dagger" not in "".join(row(table, "twin") + row(table, "base"))
    caption = table.partition(r"\caption")[2]
    for words in ("such as 2--3", "a rule", "baseline is base", r"\dagger$: significantly better", "Bold:", "Brackets"):
        assert words in caption
    assert "200 samples of segments, seed 7" in caption and r"\label{tab:news:ranking}" in caption
    assert "nw:2" in caption and "tok:tercom" in caption and "BLEU" not in table
    assert row(files["head-to-head.tex"], "good")[1].startswith(r"$\bigtriangleup$ +")


def test_marks_that_do_not_occur_are_not_explained(build):
    inputs = ("--ref", "news/reference.txt", "news/systems/base.txt", "news/systems/twin.txt")
    table = build(*inputs, "--metric", "bleu", "--baseline", "base", "--latex-no-intervals")["ranking.tex"]
    assert "No score differs significantly" in table and r"\begin{table}" in table
    assert [word for word in ("dagger", "Bold", "Brackets", "a rule", r"\scriptsize [") if word in table] == []


def test_one_system_and_no_reference_leave_no_stale_table(build, tmp_path):
    build("news")
    alone = build("--ref", "news/reference.txt", "news/systems/base.txt")
    assert "tabular" not in alone["head-to-head.tex"] and "Rank" not in alone["ranking.tex"]
    assert "Significance" not in alone["ranking.tex"] and "1,000 samples" in alone["ranking.tex"]
    bare = build("--src", "news/reference.txt", "news/systems/base.txt", "news/systems/poor.txt")
    assert "tabular" not in bare["error-profile.tex"] and "BLEU" not in bare["ranking.tex"]
    assert typeset([alone["ranking.tex"], alone["head-to-head.tex"], bare["problems.tex"]], tmp_path) == []


def test_several_anonymous_runs_go_into_one_paper_and_rebuild_alike(build, tmp_path):
    write_run(tmp_path / "chat", REFERENCES, SYSTEMS)
    arguments = ("news", "chat", "-o", "site", "--anonymize", "--baseline", "twin")
    files = build(*arguments)
    assert {f"{run}/{name}" for run in ("chat", "news") for name in NAMES} <= set(files)
    assert "baseline is System" in files["chat/ranking.tex"] and not re.search("twin|poor", "".join(files.values()))
    means = files["campaign.tex"]
    assert "Means over both runs" in means and "within each run, seed 12345" in means
    assert r"\textbf{100.0}\rlap{$^\dagger$}" in means and "[100.0, 100.0]" in means
    assert build(*arguments, "--jobs", "1") == files
    assert typeset(list(files.values()), tmp_path) == []


def test_many_systems_and_metrics_stay_on_the_page(build, tmp_path):
    systems = {f"Wide-Model-{place}": damaged(REFERENCES, place / 25, place) for place in range(20)}
    write_run(tmp_path / "many", REFERENCES, systems)
    files = build("many", "--metric", "bleu,chrf,chrf++,ter,terp,wer,rper,hper,addicter,lex", "--latex-no-intervals")
    assert r"\begin{table*}" in files["ranking.tex"] and files["problems.tex"].count("Wide-Model-19") >= 1
    assert typeset(list(files.values()), tmp_path) == []


def test_nothing_is_written_if_a_table_cannot_be(cli, tmp_path):
    run = write_run(tmp_path / "news", REFERENCES, SYSTEMS)
    (tmp_path / "tex" / "problems.tex").mkdir(parents=True)
    assert cli("build", run, "-o", tmp_path / "report.html", "--latex", tmp_path / "tex")[0] == 2
    assert not (tmp_path / "report.html").exists() and not (tmp_path / "tex" / "ranking.tex").exists()


@pytest.mark.parametrize(
    ("text", "latex"),
    [
        (r"\input{x} 5% a_b", r"\textbackslash{}input\{x\} 5\% a\_b"),
        ("--beam ?“", r"-{\kern0pt}-beam ?{\kern0pt}``"),
        ("Łódź są", r"\L{}\'{o}d\'{z} s\UseTextAccent{T1}{\k}{a}"),
        ("v2 百度 翻译 τ 😀", r"v2 \inCJK{百度 翻译} $\tau$ {[U+1F600]}"),
    ],
)
def test_text_stays_text(text, latex):
    assert latex_text(text) == latex


def test_labels_keep_names_apart():
    names = ["chrF", "chrF++", "新闻", "小说", "a}%b"]
    assert len(set(map(label_part, names))) == len(names) and label_part(names[-1]) == "a-b"
