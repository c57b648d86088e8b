import gzip
import io
import subprocess
import sys
from pathlib import Path

import pytest

from reportgen import InputError, load
from reportgen.cli.flags import add_input_flags, load_runs
from reportgen.cli.parser import Parser
from reportgen.inputs.formats import all_formats
from reportgen.inputs.formats.columns import ROLES
from reportgen.inputs.request import KEYWORDS


def input_parser():
    parser = Parser(prog="reportgen")
    add_input_flags(parser)
    return parser


def runs_of(*words):
    return load_runs(input_parser().parse(words))


def test_a_folder(folder, write):
    write("run/reference.10.txt", "x\ny\n")
    write("run/reference.2.txt.gz", gzip.compress(b"uno dos\n\n"))
    write("run/systems/c.v1.txt.gz", gzip.compress(b"c\nd\n"))
    for ignored in ("systems/._a.txt", "systems/.DS_Store", "systems/a.txt~", "systems/a.txt.bak", "notes.txt"):
        write(f"run/{ignored}", b"\xff")
    run = load(folder)
    assert run.name == "run"
    assert run.references == [["one two", "three"], ["uno dos", ""], ["x", "y"]]
    assert run.systems == {"a": ["one too", "three"], "b": ["won two", "free"], "c.v1": ["c", "d"]}
    assert run.source == ["eins zwei", "drei"]
    assert len(run.files) == 7
    assert run.notes == []


def test_options_add_to_a_folder_and_override_it(folder, write):
    run = load(folder, write("new.txt", "n\nm\n"), ref=write("other.txt", "r\ns\n"))
    assert list(run.systems) == ["a", "b", "new"]
    assert run.references == [["r", "s"]]


def test_a_file_both_plain_and_gzipped_is_ambiguous(folder, write):
    write("run/systems/a.txt.gz", gzip.compress(b"x\ny\n"))
    with pytest.raises(InputError, match="Remove one"):
        load(folder)


@pytest.mark.parametrize(
    ("inputs", "names"),
    [
        (["x/out.txt", "y/out.txt", "base.de"], ["x/out", "y/out", "base"]),
        (["x/test/out.txt", "y/test/out.txt"], ["x/out", "y/out"]),
        (["hyp.base", "hyp.tuned"], ["hyp.base", "hyp.tuned"]),
        (["out.txt", "out.txt"], ["out-1", "out-2"]),
        (["lr=0.1/out.txt"], ["out"]),
    ],
)
def test_systems_are_named_after_their_files(write, inputs, names):
    assert list(load(*(write(name, "a\n") for name in inputs), ref=write("ref.txt", "a\n")).systems) == names


def test_given_names(write):
    write("lr=1/out.txt", "a\n")
    run = load("new=lr=1/out.txt", {"old": Path("lr=1/out.txt")}, ref=write("ref.txt", "a\n"))
    assert list(run.systems) == ["new", "old"]
    with pytest.raises(InputError, match="both give a system 'x'"):
        load("x=ref.txt", "x=lr=1/out.txt", ref="ref.txt")


@pytest.mark.parametrize(
    ("reference", "output", "expected"),
    [
        ("a\nb\n\n \n", "x\ny", ["x", "y"]),
        ("a\nb", "x\ny\n\n\n", ["x", "y"]),
        ("a\nb\n", "x\n\n\n", ["x", ""]),
        ("a\n\n\n", "x\ny\n", ["x", "y"]),
        ("a\n\n", "x\n\n", ["x", ""]),
    ],
)
def test_blank_lines_at_the_end(write, reference, output, expected):
    assert load(write("out.txt", output), ref=write("ref.txt", reference)).systems == {"out": expected}


@pytest.mark.parametrize(("output", "count"), [("x\n", "1 line"), ("x\n\ny\n", "3 lines")])
def test_unequal_lengths(write, output, count):
    with pytest.raises(InputError, match=rf"out\.txt has {count} but ref\.txt has 2 lines"):
        load(write("out.txt", output), ref=write("ref.txt", "a\nb\n"))


@pytest.mark.parametrize(
    "line", ['{"source": "a"}', "source,reference", "a|DT|a", "a (1)", "0 ||| a ||| b ||| 1", "<tmx>", "H-1\t-0.5\ta"]
)
def test_a_txt_file_is_plain_whatever_it_looks_like(write, line):
    assert load(write("out.txt", f"{line}\n"), ref="out.txt").systems == {"out": [line]}


def test_standard_input(write, monkeypatch):
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(gzip.compress(b"a\tb\n"))))
    run = load("-", ref=write("ref.txt", "a b\n"))
    assert (run.systems, run.files) == ({"stdin": ["a\tb"]}, [Path("ref.txt")])


def test_standard_input_twice(write, monkeypatch):
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(b"a\n")))
    with pytest.raises(InputError, match="only once"):
        load("-", ref="-")


def test_format_for_all_files_or_one(write):
    write("ref.csv", "a, b\n")
    assert load("ref.csv", ref="ref.csv", format="text").references == [["a, b"]]
    table = write("table.dat", "reference,mt\nr,h\n")
    assert load(table, ref=write("ref.txt", "x\n"), format="table.dat=csv").systems == {"mt": ["h"]}


@pytest.mark.parametrize(
    ("inputs", "keywords", "message"),
    [
        ([], {}, "Nothing to read"),
        (["run/systems/a.txt"], {}, "No reference"),
        ([], {"ref": "run/reference.txt"}, "No system output"),
        (["run/systems"], {}, "not a run folder"),
        (["gone.txt"], {"ref": "run/reference.txt"}, "Cannot read gone.txt"),
        (["x" * 5000], {}, "Cannot read"),
        (["run"], {"refs": "a"}, "Did you mean 'ref'"),
        (["run"], {"format": "cvs"}, "Did you mean"),
        (["run"], {"src": 3}, "must be a path"),
        (["run", "./run/../run"], {}, "two runs"),
    ],
)
def test_faults(folder, inputs, keywords, message):
    with pytest.raises(InputError, match=message):
        load(*inputs, **keywords)


def test_several_folders_and_files_are_several_runs(folder, write):
    write("cs.csv", "reference,mt\nkočka,pes\n")
    write("fr.csv", "reference,mt\nchat,chien\n")
    assert [run.name for run in runs_of("cs.csv", "first=run", "run", "fr.csv")] == ["cs", "first", "run", "fr"]
    assert [run.files for run in runs_of("cs.csv", "fr.csv")] == [[Path("cs.csv")], [Path("fr.csv")]]
    assert [run.name for run in runs_of("run", "cs.csv")] == ["run", "cs"]
    with pytest.raises(InputError, match="--human is about one run"):
        runs_of("cs.csv", "fr.csv", "--human", "h.tsv")
    with pytest.raises(InputError, match="different references"):
        load("cs.csv", "fr.csv")


def test_files_with_the_same_references_are_one_run(write):
    [run] = runs_of(write("a.csv", "ref,mt\nr,x\ns,y\n"), write("b.csv", "ref,mt\nr,z\ns,w\n"))
    assert (run.references, run.systems) == ([["r", "s"]], {"a": ["x", "y"], "b": ["z", "w"]})


def test_rows_in_another_order_are_matched_by_their_reference(write):
    run = load(write("a.csv", "ref,mt\nr,x\ns,y\n"), write("b.csv", "ref,mt\ns,w\nr,z\n"))
    assert run.systems["b"] == ["z", "w"]


def test_the_command_line_offers_every_keyword_format_and_role():
    parser = input_parser()
    assert set(vars(parser.parse([]))) == set(KEYWORDS) - {"lang"}
    assert all(word in parser.format_help() for word in [*(each.name for each in all_formats()), *ROLES])


def test_a_plain_folder_needs_no_heavy_library(folder):
    heavy = {"pandas", "lxml", "python_calamine", "charset_normalizer", "numba"}
    code = f"import sys, reportgen; reportgen.load('run'); print(sorted({heavy} & set(sys.modules)))"
    assert subprocess.run([sys.executable, "-c", code], capture_output=True, text=True).stdout == "[]\n"


def test_settings(folder, write):
    write("run/gold.txt", "é\nb\n".encode("cp1252"))
    write(
        "run/reportgen.toml",
        'version = 1\nref = ["gold.txt"]\nencoding = "cp1252"\nlang = "fr"\ncase-sensitive = true\nseed = 3\n'
        'terp_params = "costs.param"\noutput = "site/"\nmetric = ["bleu", "ter"]\nquiet = true\n',
    )
    run = load(folder)
    assert run.references == [["é", "b"]]
    assert run.settings == {
        "lang": "fr",
        "case_sensitive": True,
        "seed": 3,
        "terp_params": str(Path("run/costs.param")),
        "output": f"{Path('run/site')}/",
        "metric": ("bleu", "ter"),
        "quiet": True,
    }
    assert Path("run/reportgen.toml") in run.files
    assert load(folder, ref="run/reference.txt").references == [["one two", "three"]]


def test_settings_can_list_the_inputs(folder, write):
    write("run/reportgen.toml", 'inputs = ["best=systems/b.txt"]')
    assert load(folder).systems == {"best": ["won two", "free"]}


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ('titel = "x"', "Did you mean 'title'"),
        ("version = 2\nnew = 1", "newer reportgen"),
        ('seed = "3"', "whole number"),
        ("seed = true", "whole number"),
        ('holm = "yes"', "true or false"),
        ("metric = [1]", "must be text"),
        ("ref = 3", "must be a path"),
        ('addicter = "wid"', "Did you mean 'wide'"),
        ("title = ", "not valid TOML"),
        ("no-text = true\nno_text = false", "twice"),
    ],
)
def test_faulty_settings(folder, write, settings, message):
    write("run/reportgen.toml", settings)
    with pytest.raises(InputError, match=rf"reportgen\.toml.*{message}"):
        load(folder)
