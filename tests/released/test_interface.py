"""A program written against an earlier release finds every name that it may have used."""

import inspect
import re
from importlib import import_module
from pathlib import Path

import pandas as pd
import pytest

import reportgen
from reportgen.cli.parser import Parser
from tests.helpers import APP_SAMPLE, SAMPLE
from tests.releases import FOLDERS, every_release, stored

INTERFACES = {release: stored(release, "interface.json") for release in FOLDERS}
INTERFACE_1_1 = INTERFACES["1.1"]
FORMATS = stored("1.1", "formats.json")
TINY = reportgen.Run([["a cat", "a dog"]], {"a": ["a cat", "dog"], "b": ["cat", "a dog"]}, documents=["x", "y"])


def of_each_release(key):
    return [(release, name) for release, interface in INTERFACES.items() for name in interface[key]]


def of_any_release(key):
    return sorted({name for _, name in of_each_release(key)})


def choices(key):
    offered = [each for interface in INTERFACES.values() for each in interface.get(key, {}).items()]
    return sorted({(name, value) for name, values in offered for value in values})


@pytest.fixture(scope="module")
def analysis():
    return reportgen.analyze(reportgen.load(APP_SAMPLE))


@pytest.mark.parametrize(("release", "command"), of_each_release("commands"))
def test_every_flag_takes_what_it_took(release, command):
    parser = Parser()
    import_module(f"reportgen.cli.{command}").add_arguments(parser)
    required = ["--output", "folder"] if command == "convert" else []
    for flag, takes in INTERFACES[release]["commands"][command].items():
        words = {"switch": [flag], "value": [flag, "700"], "values": [flag, "700", flag, "800"]}[takes]
        parsed = vars(parser.parse([*required, *words]))
        if takes == "values":
            assert ["700", "800"] in parsed.values(), flag
        else:
            unset = vars(parser.parse(required))
            changed = [str(value) for name, value in parsed.items() if value != unset[name]]
            # A flag may have learnt to repeat, as --review has.
            assert changed in ([["True"]] if takes == "switch" else [["700"], ["700.0"], ["['700']"]]), flag


@pytest.mark.parametrize("command", of_any_release("commands"))
def test_every_command_is_there(cli, capsys, command):
    with pytest.raises(SystemExit, match=r"^0$"):
        cli(command, "--help")
    assert f"reportgen {command}" in capsys.readouterr().out


@pytest.mark.parametrize(("name", "value"), choices("choices"))
def test_every_choice_is_accepted(name, value):
    assert len(reportgen.analyze(TINY, lang="en", **{name: value}).systems) == 2


@pytest.mark.parametrize(("name", "value"), choices("choices_with_extras"))
def test_a_choice_that_needs_more_says_what(name, value):
    try:
        assert len(reportgen.analyze(TINY, lang="en", **{name: value}).systems) == 2
    except reportgen.InputError as error:
        assert re.search(r"--spm-model|'(ja|ko)' extra", str(error))


@pytest.mark.parametrize("numbering", INTERFACE_1_1["numberings"])
def test_every_numbering_is_accepted(numbering):
    assert reportgen.load(APP_SAMPLE, numbering=numbering).segment_count == 32


@pytest.mark.parametrize("features", INTERFACE_1_1["features"])
def test_every_set_of_features_trains_a_model(cli, write, features):
    rows = "".join(f"{segment},direct,via-french\n" for segment in range(1, 61))
    rankings = write("rankings.csv", f"segment,better,worse\n{rows}")
    status, _, errors = cli("train", SAMPLE, "--rankings", rankings, "--features", features)
    assert status == 0, errors


@pytest.mark.parametrize("sample", INTERFACE_1_1["samples"])
def test_every_sample_is_there(cli, tmp_path, sample):
    assert cli("demo", sample, "--metric", "chrf", "-o", tmp_path / "report.html")[0] == 0


@pytest.mark.parametrize(("command", "name"), INTERFACE_1_1["default_outputs"].items())
def test_a_command_writes_where_it_did(cli, write, command, name):
    bitext = {"--src": "auto\n" * 4, "--tgt": "car\nautomobile\n" * 2, "--links": "0-0\n" * 4}
    bitext_flags = [f"{flag}={write(flag.strip('-'), text)}" for flag, text in bitext.items()]
    assert cli(command, *(bitext_flags if command == "paraphrases" else [APP_SAMPLE]))[0] == 0
    assert Path(name).stat().st_size > 0


@pytest.mark.parametrize("check", of_any_release("checks"))
def test_every_check_can_be_named_as_a_gate(cli, folder, check):
    """Whether it then passes, fails or cannot judge this run is the check's own business."""
    gate = ["score", folder, "--lang", "en", "--metric", "chrf", "--fail-on"]
    status, _, errors = cli(*gate, check)
    assert status in (0, 1, 2) and "Unknown" not in errors and "Unknown" in cli(*gate, "no_such_check")[2]


@pytest.mark.parametrize("metric", INTERFACE_1_1["metrics"])
def test_every_metric_can_be_named(cli, metric):
    run = FOLDERS["1.1"] / ("no-reference.csv" if metric == "failing" else "job")
    status, printed, errors = cli("score", run, "--json", "--metric", metric, "--rank-by", metric)
    assert "--spm-model" in errors if metric == "spbleu" else status == 0 and f'"{metric}_low"' in printed, errors


@every_release
def test_formats_and_column_roles_are_known(tmp_path, release):
    (tmp_path / "a.csv").write_text("ref,mt,other\na,b,c\n")
    for keywords in [
        *({"format": {"other.txt": name}} for name in INTERFACES[release]["formats"]),
        *({"column": {role: "absent"}} for role in INTERFACES[release]["column_roles"]),
    ]:
        try:
            assert "mt" in reportgen.load(tmp_path / "a.csv", **keywords).systems
        except reportgen.InputError as error:
            assert "has no column 'absent'" in str(error)


# Plain words are a sound file of these two.
@pytest.mark.parametrize("extension", sorted(set(of_any_release("extensions")) - {".fact", ".properties"}))
def test_every_extension_still_chooses_a_reader(tmp_path, extension):
    path = tmp_path / f"a{extension}"
    path.write_text("plain words\n")
    with pytest.raises(reportgen.InputError, match=rf"a\{extension}"):
        reportgen.load(path, ref=path)


@pytest.mark.parametrize("name", FORMATS)
def test_every_format_is_read_by_its_extensions_and_its_names(write, name):
    known = FORMATS[name]
    ways = [(extension, None) for extension in known["extensions"]] + [(".txt", each) for each in known["names"]]
    for extension, format_name in ways:
        path = write(f"mine{extension}", known["content"])
        systems = reportgen.load(path, ref=path, format=format_name).systems
        assert [list(texts) for texts in systems.values()] == [known["texts"]], (extension, format_name)


@pytest.mark.parametrize(("name", "writer"), [("xlsx", "to_excel"), ("parquet", "to_parquet")])
def test_binary_tables_are_read_by_their_extension_and_their_name(tmp_path, name, writer):
    path = tmp_path / f"table.{name}"
    getattr(pd.DataFrame({"reference": ["a cat"], "mine": ["the cat"]}), writer)(path, index=False)
    assert list(reportgen.load(path).systems["mine"]) == ["the cat"]
    assert list(reportgen.load(path.rename(tmp_path / "table"), format=name).systems["mine"]) == ["the cat"]


@pytest.mark.parametrize(("release", "table"), of_each_release("columns"))
def test_every_column_keeps_its_type_and_order(analysis, release, table):
    released = INTERFACES[release]["columns"][table]
    types = getattr(analysis, table).dtypes
    assert [(column, dtype.kind) for column, dtype in types.items() if column in released] == list(released.items())


@every_release
def test_python_names(release):
    python = INTERFACES[release]["python"]
    assert [name for name in python["names"] if not hasattr(reportgen, name)] == []
    assert [name for name in python["analysis"] if not hasattr(reportgen.Analysis, name)] == []
    assert issubclass(reportgen.InputError, ValueError)


@every_release
@pytest.mark.parametrize(
    ("name", "function"),
    [("Run", reportgen.Run), ("Analysis.write", reportgen.Analysis.write), ("analyze", reportgen.analyze)],
)
def test_signatures_only_grow(release, name, function):
    released = INTERFACES[release]["python"]["signatures"][name]
    now = [
        [each.name, each.kind.name] for each in inspect.signature(function).parameters.values() if each.name != "self"
    ]
    positional = [each for each in released if each[1] == "POSITIONAL_OR_KEYWORD"]
    assert now[: len(positional)] == positional
    assert [each for each in released if each not in now] == []


@every_release
def test_keywords_keep_their_names_and_defaults(release):
    python = INTERFACES[release]["python"]
    assert reportgen.analyze(TINY, **python["analyze_defaults"]).systems.equals(reportgen.analyze(TINY).systems)
    assert reportgen.load(APP_SAMPLE, **dict.fromkeys(python["load_keywords"])).segment_count == 32


def test_an_analysis_gives_what_it_gave(analysis, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert isinstance(analysis.verdict, str) and isinstance(analysis.warnings, list)
    assert analysis.write().samefile("report.html") and analysis.write("site").samefile("site/index.html")
