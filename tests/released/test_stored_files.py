"""What users stored with an earlier release still opens, and gives the scores that it gave then."""

import json
import re
import shutil

import pandas as pd
import pytest

import reportgen
from reportgen.resources.terp_params import format_terp_params, read_terp_params
from tests.helpers import APP_SAMPLE, SAMPLE, lines
from tests.releases import BUILDS, FOLDERS, every_release, stored, table_rows

JOB, CONVERTED, JUDGEMENTS = (FOLDERS["1.1"] / name for name in ("job", "converted", "judgements.json"))
# What release 1.1 converted.
JOB_INPUTS = [JOB, "--rankings", JOB / "rankings.tsv", "--rankings", JUDGEMENTS]


def assert_same_scores(printed, release, name):
    for row, released in zip(json.loads(printed), stored(release, "scores.json")[name], strict=True):
        numbers = {column: value for column, value in released.items() if isinstance(value, int | float)}
        assert all(row[column] == released[column] for column in released.keys() - numbers.keys())
        assert {column: row[column] for column in numbers} == pytest.approx(numbers, rel=1e-9)


@every_release
@pytest.mark.parametrize("sample", [SAMPLE, APP_SAMPLE], ids=lambda sample: sample.name)
def test_the_samples_score_the_same(cli, release, sample):
    assert_same_scores(cli("score", sample, "--json")[1], release, sample.name)


@every_release
@pytest.mark.parametrize(
    ("option", "name", "metric"), [("--model", "model.json", "terrorcat"), ("--terp-params", "costs.param", "terp")]
)
def test_a_model_and_tuned_costs_score_the_same(cli, release, option, name, metric):
    printed = cli("score", SAMPLE, "--json", "--metric", metric, option, FOLDERS[release] / name)[1]
    assert_same_scores(printed, release, name)


@pytest.mark.parametrize(("release", "further"), [("1.0", set()), ("1.1", {"latex"})])
def test_settings_score_the_same_and_write_where_they_did(cli, tmp_path, release, further):
    run = shutil.copytree(APP_SAMPLE, tmp_path / "kept")
    for name in ("reportgen.toml", "model.json", "costs.param"):
        shutil.copy(FOLDERS[release] / name, run)
    assert_same_scores(cli("score", run)[1], release, "reportgen.toml")
    assert cli("build", run) == (0, "", "")
    written = {path.name for path in (run / "out").iterdir()}
    assert written == {"report.html", "tables", "summary.md", "originals", *further}
    assert "Kept settings" in (run / "out" / "report.html").read_text("utf-8")


@every_release
def test_a_rebuild_replaces_and_removes_the_files_that_a_site_lists(cli, tmp_path, release):
    listed = stored(release, "site-files.json")
    for name in [*listed, "es-en/data/mine.js"]:
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text("earlier")
    shutil.copy(FOLDERS[release] / "site-files.json", tmp_path / ".reportgen-files.json")
    assert cli("build", APP_SAMPLE, "-o", tmp_path)[0] == 0
    left = [path for path in tmp_path.rglob("*") if path.is_file() and path.read_bytes() == b"earlier"]
    assert left == [tmp_path / "es-en/data/mine.js"]


@every_release
def test_tuned_costs_open_whole(tmp_path, release):
    """Every number is changed first, since one that was passed over would otherwise still equal its default."""
    settings = dict(line.split(": ") for line in lines(FOLDERS[release] / "costs.param"))
    changed = {name: re.sub(r"-?\d+\.\d+(e-\d+)?", "0.125", value) for name, value in settings.items()}
    (tmp_path / "costs.param").write_text("".join(f"{name}: {value}\n" for name, value in changed.items()))
    written = format_terp_params(read_terp_params(tmp_path / "costs.param")[0])
    assert changed.items() <= dict(line.split(": ") for line in written.splitlines()).items()


def test_settings_may_replace_what_an_earlier_release_wrote(cli, folder, write, tmp_path):
    """Outside their folder, settings replace only what reportgen recognises as its own."""
    earlier = shutil.copytree(FOLDERS["1.1"] / "written", tmp_path / "earlier")
    places = {"output": "report.html", "summary": "summary.md"} | {
        name: name for name in ("tables", "originals", "latex")
    }
    write("run/reportgen.toml", "".join(f'{key} = "../earlier/{name}"\n' for key, name in places.items()))
    status, _, errors = cli("build", folder)
    assert status == 0, errors
    assert "one too" in (earlier / "tables/segments.jsonl").read_text("utf-8")


def test_a_judgement_export_counts_every_answer(cli):
    printed = cli("score", JOB, "--json", "--metric", "rankings", "--rank-by", "rankings", "--rankings", JUDGEMENTS)[1]
    assert_same_scores(printed, "1.1", "judgements.json")
    pairs = reportgen.analyze(reportgen.load(JOB, rankings=JUDGEMENTS)).pairs.query("metric == 'rankings'")
    for pair in stored("1.1", "judgements.json")["pairs"]:
        winners = [each["winner"] for each in pair["judgements"]]
        first, second = pair["first"]["name"], pair["second"]["name"]
        [row] = [row for row in pairs.itertuples() if {row.system_a, row.system_b} == {first, second}]
        wins = {row.system_a: row.wins, row.system_b: row.losses}
        assert [wins[first], wins[second], row.ties] == [winners.count(each) for each in ("first", "second", "tie")]


def as_json(value):
    if hasattr(value, "items"):
        return {name: as_json(each) for name, each in value.items()}
    if pd.api.types.is_list_like(value):
        return [as_json(each) for each in value]
    return None if pd.isna(value) else value


def test_a_converted_run_has_its_texts_names_and_line_breaks():
    run, released = reportgen.load(CONVERTED), stored("1.1", "converted.json")
    assert {field: as_json(getattr(run, field)) for field in released} == released


def test_a_converted_run_scores_the_same(cli):
    assert_same_scores(cli("score", CONVERTED, "--json")[1], "1.1", "converted")


def test_a_converted_run_gives_the_tables_of_the_files_that_it_came_from(cli, tmp_path, rebuilt):
    """So its inline codes, glossary, n-best list and judges' errors all arrive."""
    assert cli("build", *JOB_INPUTS, "--tables", tmp_path / "tables", "-o", tmp_path / "report.html")[0] == 0
    for name, columns in BUILDS["converted.html"]["columns"].items():
        original, converted = (
            [[row[column] for column in columns] for row in table_rows(folder / name)]
            for folder in (tmp_path, rebuilt("converted.html"))
        )
        assert converted == original, name


def test_converting_again_replaces_only_what_was_left_as_written(cli, tmp_path, write):
    run = shutil.copytree(CONVERTED, tmp_path / "converted")
    write("converted/notes.md", "mine")
    write("converted/systems/chat.txt", "edited")
    write("table.csv", "reference,base\na cat,the cat\n")
    assert cli("convert", "table.csv", "-o", run)[0] == 0
    assert lines(run / "systems/base.txt") == ["the cat"]
    assert not (run / "systems/acme_tuned.txt").exists() and not (run / "human.tsv").exists()
    assert lines(run / "notes.md") + lines(run / "systems/chat.txt") == ["mine", "edited"]
