"""Each kind of chart, and the tables that Compare makes in the page, on runs whose right answer is evident."""

import csv
import io

import pytest

import reportgen
from tests.helpers import analyze
from tests.report.reading import edited_run

THIRD = 100 / 3


@pytest.fixture(scope="module")
def thirds_file(tmp_path_factory):
    """`poor` gets one word of three wrong in the news and two in the chat. `good` is perfect."""
    references = ["cats chase mice"] * 30
    systems = {"poor": ["cats chase tables"] * 20 + ["cats paint tables"] * 10, "good": references}
    run = reportgen.Run([references], systems, domains=["news"] * 20 + ["chat"] * 10)
    return reportgen.analyze(run, lang="en", rank_by="ter").write(tmp_path_factory.mktemp("thirds") / "report.html")


def traces(report, caption):
    return report.figure(caption).locator(".chart").evaluate("(chart) => chart.data")


def labels(report, caption):
    return [text.strip() for text in report.figure(caption).locator(".ytick").all_text_contents()]


def rows(report, caption):
    header, *body = csv.reader(io.StringIO(report.copy(report.figure(caption), "CSV")))
    return {row[0]: dict(zip(header[1:], row[1:], strict=True)) for row in body}


def test_intervals(browse, thirds_file):
    report = browse(thirds_file).open().unfold()
    good, poor = traces(report, "TER with")
    assert labels(report, "TER with") == ["good", "poor"] and (good["y"], poor["y"]) == ([0], [1])
    assert good["x"] + poor["x"] == pytest.approx([0, 400 / 9], rel=1e-12)
    exported = rows(report, "TER with")["poor"]
    assert poor["error_x"]["array"] == pytest.approx([float(exported["TER ↓ 95% high"]) - 400 / 9])
    assert poor["error_x"]["arrayminus"] == pytest.approx([400 / 9 - float(exported["TER ↓ 95% low"])])


def test_stacked_bars(browse, thirds_file):
    report = browse(thirds_file).open()
    figure = report.figure("Error distribution")
    widths = figure.locator("td").evaluate_all("(cells) => cells.map((cell) => cell.offsetWidth)")
    assert widths.pop(5) == pytest.approx(figure.bounding_box()["width"], abs=2) and widths == [0] * 9
    assert float(rows(report, "Error distribution")["poor"]["Word choice"]) == pytest.approx(400 / 9, rel=1e-12)


def test_the_rankings_lines_span_the_intervals(browse, thirds_file):
    report = browse(thirds_file).open()
    poor = rows(report, "Ranking")["poor"]
    low, high = (float(poor[f"TER ↓ 95% {end}"]) for end in ("low", "high"))
    ends = report["td.deciding"].last.evaluate(
        "(cell) => ['--from', '--at', '--to'].map((end) => +cell.style.getPropertyValue(end))"
    )
    assert ends == pytest.approx([low / high, 400 / 9 / high, 1], abs=0.001)


@pytest.mark.parametrize(
    ("by", "caption", "kind", "expected"),
    [("domain", "TER by domain", "bar", [THIRD, 2 * THIRD]), ("length", "TER by reference", "scatter", [400 / 9])],
)
def test_bars_and_lines(browse, thirds_file, by, caption, kind, expected):
    good, poor = traces(browse(thirds_file).open(f"#view=breakdowns&by={by}"), caption)
    assert (poor["name"], poor["type"], good["name"], set(good["y"])) == ("poor", kind, "good", {0})
    assert poor["y"] == pytest.approx(expected, rel=1e-12)


def test_a_heat_map(browse, tmp_path):
    words = list("abcdefg")
    systems = {f"lacks {count}": [" ".join(words[count:])] for count in (3, 0, 6, 1, 5, 2, 4)}
    page = analyze([" ".join(words)], systems, rank_by="ter").write(tmp_path / "report.html")
    report = browse(page).open("#view=breakdowns")
    (trace,) = traces(report, "TER by reference")
    assert labels(report, "TER by reference") == [f"lacks {count}" for count in range(7)]
    assert [value for (value,) in trace["z"]] == pytest.approx([100 * count / 7 for count in range(7)], rel=1e-12)
    assert trace["reversescale"]


def test_csv_has_the_unrounded_numbers(browse, thirds_file):
    exported = rows(browse(thirds_file).open("#view=breakdowns&by=domain"), "TER by domain")
    assert float(exported["poor"]["news (n=20)"]) == pytest.approx(THIRD, rel=1e-12)


def test_compare_says_who_gains(browse, thirds_file):
    report = browse(thirds_file).open("#view=compare&a=poor&b=good").unfold()
    ter = rows(report, "From poor to good")["TER\u00a0↓"]
    assert [float(ter[column]) for column in ("poor", "good", "Change")] == pytest.approx(
        [400 / 9, 0, -400 / 9], rel=1e-12
    )
    assert [ter[column] for column in ("Verdict", "Wins", "Ties", "Losses")] == ["▲ better", "30", "0", "0"]
    assert rows(report, "Differences from")["Word choice"]["Verdict"] == "▲ better"
    assert rows(report, "only one of them")["Word choice"] == {"Only poor": "30", "Only good": "0"}
    assert rows(report, "good gets it")["mice"] == {"Segments": "30", "The other way round": "0"}
    assert rows(report.open("#view=compare&a=good&b=poor"), "From good")["TER\u00a0↓"]["Verdict"] == "▼ worse"


def test_the_gaps_parts_favour_the_system_without_that_error(browse, tmp_path):
    page = reportgen.analyze(edited_run("drops", "inflects"), lang="en").write(tmp_path / "report.html")
    report = browse(page).open("#view=compare&a=drops&b=inflects").unfold()
    gains = dict(zip(labels(report, "the gap"), traces(report, "the gap")[0]["x"], strict=True))
    assert gains["Missing words"] > 0 > gains["Word form"]
