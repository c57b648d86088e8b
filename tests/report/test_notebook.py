"""What a notebook gets of an analysis: LaTeX, figures, one aligned sentence, and a pickle."""

import pickle
from pathlib import Path

import lxml.html
import pytest

import reportgen
from tests.helpers import APP_SAMPLE

MARKUP = "<b>$x$</b>"


@pytest.fixture(scope="module")
def analysis():
    run = reportgen.load(APP_SAMPLE)
    return reportgen.analyze(run, rank_by="chrf")


@pytest.fixture(scope="module")
def small():
    return reportgen.analyze(reportgen.Run([["the cat sleeps"]], {MARKUP: [f"the dog {MARKUP}"], "7": ["the cat"]}))


def test_the_latex_is_that_of_the_files(analysis, tmp_path):
    analysis.write(tmp_path / "r.html", latex=tmp_path)
    for table, file in {"ranking": "ranking", "classes": "classes", "ngrams": "recurring"}.items():
        assert "\\begin{tabular}" in analysis.to_latex(table) == (tmp_path / f"{file}.tex").read_text("utf-8")
    assert "scriptsize [" not in analysis.to_latex("ranking", intervals=False)


def test_the_figures_have_the_tables_values(analysis):
    systems, (dots,) = analysis.systems, analysis.figure("ranking").data
    assert list(analysis.figure("ranking").layout.yaxis.ticktext) == list(systems.system)
    assert dots.x == pytest.approx(systems.chrf) and dots.error_x.array == pytest.approx(
        systems.chrf_high - systems.chrf
    )
    bars = {bar.name: bar.x for bar in analysis.figure("classes").data}
    assert bars["Missing"] == pytest.approx(systems.miss)
    failing = analysis.segments.groupby("system").cause.count()[systems.system]
    assert [sum(row) for row in zip(*(bar.x for bar in analysis.figure("problems").data), strict=True)] == list(failing)
    labels = analysis.figure("ngrams").layout.yaxis.ticktext
    assert labels[0].split(" (")[0] in set(analysis.ngrams.query("method == 'recurring'").ngram)


def test_a_segment_is_shown_whole_and_text_stays_text(small):
    root = lxml.html.fromstring(small.show(1)._repr_html_())
    assert set(root.xpath("p/b/bdi/text()")) == {MARKUP, "7"} and not root.xpath("//bdi//b")
    assert "&amp;" not in root.findtext("style")
    alone = lxml.html.fromstring(small.show(1, "7"))
    assert [list(column.itertext()) for column in alone.xpath("//blockquote/div")][2] == ["sleeps", "D"]
    assert "&lt;b&gt;&#36;x&#36;&lt;/b&gt;" in small.figure("classes").layout.yaxis.ticktext


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda found: found.show(0), "count from 1 to 1"),
        (lambda found: found.show("1"), "a segment's number"),
        (lambda found: found.show(1, "8"), "system '8'"),
        (lambda found: found.figure("rank"), "ranking"),
        (lambda found: found.to_latex("class"), "classes"),
    ],
)
def test_a_wrong_argument_is_named(small, call, message):
    with pytest.raises(reportgen.InputError, match=message):
        call(small)


def test_no_text_shows_no_sentence():
    hidden = reportgen.analyze(reportgen.Run([["a cat"]], {"mt": ["a dog"]}), no_text=True)
    with pytest.raises(reportgen.InputError, match="without no_text"):
        hidden.show(1)


def test_an_analysis_pickles(analysis, tmp_path):
    again = pickle.loads(pickle.dumps(analysis))
    assert again.write(tmp_path / "a.html").read_bytes() == analysis.write(tmp_path / "b.html").read_bytes()


@pytest.mark.slow
def test_the_example_notebook_runs(tmp_path):
    import nbclient
    import nbformat

    notebook = nbformat.read(Path(__file__).parents[2] / "docs" / "example.ipynb", as_version=4)
    nbclient.NotebookClient(notebook, resources={"metadata": {"path": tmp_path}}).execute()
    shown = [kind for cell in notebook.cells for output in cell.get("outputs", ()) for kind in output.get("data", ())]
    assert shown.count("application/vnd.plotly.v1+json") == 2 and "text/html" in shown
    assert (tmp_path / "tables" / "ranking.tex").exists()
