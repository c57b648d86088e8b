"""A program that reads what release 1.1 wrote finds the same files, columns and labels. There may be more."""

import json

import pytest

from tests.releases import BUILDS, FOLDERS, stored, table_rows

every_build = pytest.mark.parametrize("build", BUILDS)


@every_build
def test_every_file_is_written(rebuilt, build):
    folder = rebuilt(build)
    assert [name for name in BUILDS[build]["files"] if not (folder / name).is_file()] == []


@every_build
def test_json_lines_keep_their_keys_and_order(rebuilt, build):
    for name, released in BUILDS[build]["columns"].items():
        first_row = table_rows(rebuilt(build) / name)[0]
        assert [column for column in first_row if column in released] == released, name


@every_build
def test_latex_tables_keep_their_labels(rebuilt, build):
    for name, label in BUILDS[build]["labels"].items():
        assert rf"\label{{{label}}}" in (rebuilt(build) / name).read_text("utf-8"), name


@pytest.mark.parametrize(("place", "released"), stored("1.1", "interface.json")["values"].items())
def test_a_column_of_names_keeps_them(rebuilt, place, released):
    table, column = place.split(".")
    rows = table_rows(rebuilt("converted.html") / f"tables/{table}.jsonl")
    names = {name for row in rows for name in ([row[column]] if isinstance(row[column], str) else row[column] or [])}
    assert names >= set(released)


def test_printed_scores_without_a_reference_keep_their_keys(cli):
    released = BUILDS["no-reference.html"]["columns"]["tables/systems.jsonl"]
    rows = json.loads(cli("score", FOLDERS["1.1"] / "no-reference.csv", "--json")[1])
    assert [[column for column in row if column in released] for row in rows] == [released] * 3
