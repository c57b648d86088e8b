import json
import shutil
from pathlib import Path

import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import reportgen
from reportgen.cli import main
from reportgen.export import writing
from reportgen.export.folder_update import differing_fields
from reportgen.inputs.formats import all_formats
from tests import judging
from tests.helpers import ROOT, SAMPLE, lines

CASES = ROOT / "tests" / "cases" / "formats"
TABLE = "id,source,reference,a,b\n1,eins zwei,one two,one too,won two\n2,drei,three,three,free\n"
RECORDS = [{"source": "eins", "reference": "one\ntwo", "a": "one\r\ntoo"}, {"source": "x", "reference": "y", "a": ""}]
CUES = "00:00:01{0}000 --> 00:00:02{0}000\n<i>{1}</i>\ntwo\n"
# Format -> its file's name, and its content around one word.
FORMATS = {
    "text": ("txt", "%s two\n\n"),
    "csv": ("csv", 'id,doc,domain,label,target\n1,"d ""1""",news,x,"%s\ntwo"\n2,,,,three\n'),
    "tsv": ("tsv", "id\ttarget\n1\t%s two\n"),
    "json": ("jsonl", '{"id": 1, "target": "%s\\ttwo\\u2028"}\n'),
    "xml": ("xml", '<dataset><doc id="d"><ref lang="de"><seg id="1">%s</seg></ref></doc></dataset>'),
    "sgml": ("sgm", '<refset trglang=en><doc docid="d" sysid=a><seg id=1>%s &lt;</seg></doc></refset>'),
    "xliff": (
        "xlf",
        '<xliff><file target-language="de"><trans-unit id="1"><source>a<x id="1"/></source>'
        '<target>%s<x id="2"/></target></trans-unit></file></xliff>',
    ),
    "tmx": (
        "tmx",
        '<tmx><header srclang="en"/><tu><tuv lang="en"><seg>a</seg></tuv><tuv lang="de"><seg>%s</seg></tuv></tu></tmx>',
    ),
    "po": ("po", 'msgid "a\\n"\nmsgstr "%s\\ntwo\\n"\n'),
    "i18next": ("json", '{"a": {"message": "%s", "description": "Noch einmal"}}'),
    "key-value": ("arb", '{"@@locale": "de", "a": "%s\\n{n}"}'),
    "android": ("xml", '<resources><string name="a">%s\\n<b>two</b></string></resources>'),
    "properties": ("properties", "a = %s\\ntwo\n"),
    "strings": ("strings", '"a" = "%s\\ntwo";\n'),
    "srt": ("srt", "1\n" + CUES.format(",", "%s")),
    "vtt": ("vtt", "WEBVTT\n\n" + CUES.format(".", "%s")),
    "conllu": ("conllu", "1\t%s\tlemma\tNOUN" + "\t_" * 6 + "\n\n"),
    "factored": ("fact", "%s|N|lemma two|N|two\n"),
    "trans": ("trans", "%s two ([d][1])\n"),
    "fairseq": ("log", "S-0\ta\nT-0\tone\nH-0\t-0.5\t%s\nH-0\t-1\td\n"),
    "nbest": ("nbest", "0 ||| %s ||| f= 1 ||| -1\n0 ||| c ||| f= 2 ||| -2.5\n"),
}


@pytest.fixture
def round_trip(cli, tmp_path):
    """Converts, holds the folder to the input's run and scores, and returns the folder's run."""

    def round_trip(*inputs, metrics=(), **keywords):
        flags = [part for name, value in keywords.items() for part in (f"--{name.replace('_', '-')}", value)]
        status, _, messages = cli("convert", *inputs, *flags, "-o", tmp_path / "out")
        assert status == 0 and "folder" not in messages, messages
        run, again = reportgen.load(*inputs, **keywords), reportgen.load(tmp_path / "out")
        assert differing_fields(run, again) == differing_fields(again, run) == []
        assert [*run.systems, *run.scores] == [*again.systems, *again.scores]
        assert run.settings.get("lang") == again.settings.get("lang")
        before = cli("score", *inputs, *flags, "--json", *metrics)
        assert before[0] == 0 and cli("score", tmp_path / "out", "--json", *metrics)[1] == before[1]
        return again

    return round_trip


def snapshot(folder):
    return {path: path.is_file() and path.read_bytes() for path in Path(folder).rglob("*")}


@pytest.mark.parametrize("name", [each.name for each in all_formats()])
def test_every_format_comes_back(round_trip, write, name):
    if name in ("xlsx", "parquet"):
        frame = pd.DataFrame(RECORDS).assign(comet=[0.1, None], human=[1, 2])
        (frame.to_excel if name == "xlsx" else frame.to_parquet)(f"table.{name}", index=False)
        assert round_trip(f"table.{name}").scores["comet"]["a"][0] == 0.1
    else:
        suffix, text = FORMATS[name]
        again = round_trip(write(f"mine.{suffix}", text % "won"), ref=write(f"gold.{suffix}", text % "one"))
        assert "won" in next(iter(again.systems.values()))[0]


@pytest.mark.parametrize("sample", sorted(path.parent for path in SAMPLE.parent.glob("*/ABOUT.md")))
def test_a_sample_gives_the_same_tables_from_a_folder_that_was_moved(cli, tmp_path, sample):
    copy = shutil.copytree(sample, tmp_path / "original")
    assert cli("convert", copy, "-o", tmp_path / "out")[0] == 0
    shutil.rmtree(copy)
    for name, run in (("before", sample), ("after", (tmp_path / "out").rename(tmp_path / "moved"))):
        assert cli("build", run, "--tables", tmp_path / name, "-o", tmp_path / f"{name}.html")[0] == 0
    assert list(snapshot(tmp_path / "before").values()) == list(snapshot(tmp_path / "after").values())


@pytest.mark.parametrize("name", ["mqm-wmt23-zh-en", "rank-wmt08-en-es", "nbest-marian-en-de", "terra-de-en"])
def test_real_runs_come_back(round_trip, data, name):
    round_trip(data / name, metrics=["--metric", "chrf"])


def test_an_mqm_table_comes_back(round_trip):
    again = round_trip(CASES / "mqm-2023-header" / "mqm.tsv")
    assert again.human and again.spans


def test_runs_without_a_reference(round_trip, write):
    assert not round_trip(write("a.txt", "one\ntwo\n"), src=write("src.txt", "eins\nzwei\n")).references
    again = round_trip("a.txt", post_edit=write("pe.txt", "won\ntwo\n"))
    assert (again.source, again.post_edits) == (None, {"a": ["won", "two"]})
    assert json.loads(lines(Path("out/metricx-input.jsonl"))[0])["reference"] == "won"


def test_judgements_get_the_numbers_of_the_run(round_trip, write):
    units = '#, fuzzy\nmsgid "a"\nmsgstr "draft"\n\nmsgid "b"\nmsgstr "two"\n'
    round_trip(
        write("a.txt", "x\ntoo\n"),
        write("b.txt", "y\ntwo\n"),
        ref=write("ref.po", units),
        human=write("h.tsv", "system\tsegment\tscore\na\t1\t9\na\t2\t5\n"),
        rankings=write("r.tsv", "segment\tbetter\tworse\n1\ta\tb\n2\tb\ta\n"),
        spans=write("s.tsv", "system\tsegment\tstart\tend\na\t2\t0\t3\n"),
        scores=write("llm.jsonl", '{"system": "a", "segment": 2, "quote": "too", "severity": "major"}\n'),
    )
    assert lines(Path("out/human.tsv"))[1:] == ["a\t1\t5.0"]
    assert lines(Path("out/rankings.tsv"))[1:] == ["1\tb\ta"]
    assert lines(Path("out/spans.tsv"))[1].startswith("a\t1\t")
    assert json.loads(Path("out/scores/llm.jsonl").read_text())["segment"] == 1


def test_blind_judgements_come_back_and_a_later_export_still_replaces_them(cli, round_trip, write):
    texts = [write(f"{name}.txt", "\n".join(judging.OUTPUTS[name])) for name in "ab"]
    reference = write("ref.txt", "\n".join(judging.REFERENCES))
    export = write("anna.json", judging.export(judging.sheet("a", "b", "110")))
    assert len(round_trip(*texts, ref=reference, rankings=export, metrics=["-m", "rankings"]).blind_judgements) == 3
    write("out/later.json", judging.export(judging.sheet("a", "b", "2222")))
    table = write("r.tsv", "segment\tbetter\tworse\n9\ta\tb\n")
    status, _, messages = cli(
        "convert", *texts, "--ref", reference, "--rankings", export, "--rankings", table, "-o", "out"
    )
    assert status == 0 and "warning" not in messages
    assert [ranking.better for ranking in reportgen.load("out").rankings] == list("abbbb")


def test_inline_codes_are_still_checked_until_the_output_is_replaced(cli, write):
    case = CASES / "xliff-lost-tags"
    cli("convert", "--ref", case / "ref.xlf", case / "mt.xlf", "-o", "out")
    assert cli("score", "out", "--fail-on", "placeholders")[0] == 1
    shutil.copy("out/reference.txt", "out/systems/mt.txt")
    status, _, messages = cli("score", "out", "--fail-on", "placeholders")
    assert status == 0 and "its inline codes are not checked" in messages


def test_line_breaks_survive_and_the_files_keep_a_line_for_each_segment(round_trip, write):
    again = round_trip(write("t.json", json.dumps(RECORDS)))
    assert again.systems["a"] == ["one\r\ntoo", ""]
    assert lines(Path("out/systems/a.txt")) == ["one  too", ""]
    write("out/systems/a.txt", "edited\n\n")
    assert reportgen.load("out").systems["a"] == ["edited", ""]


def test_text_that_looks_like_another_format(round_trip, write):
    round_trip(write("t.csv", "reference,a\nWEBVTT,<html>\nx,y\n"))


ODD_NAMES = ["a/b", "a_b", "A_B", "../up", ".hidden", "-t", "CON", "x:y=z", 'say "hi"', "e\u0301", "长" * 200, "a+b"]


def test_odd_names_are_safe_and_come_back(round_trip, write):
    rows = [{"system": name, "id": 1, "reference": "one", "output": f"o{place}", "human": place, "m:1/2": 1}
            for place, name in enumerate(ODD_NAMES)]  # fmt: skip
    again = round_trip(write("t.json", json.dumps(rows)), column="score=m:1/2")
    assert (list(again.systems), list(again.scores)) == (ODD_NAMES, ["m:1/2"])
    names = [path.name for path in Path("out/systems").iterdir()]
    assert len({name.casefold() for name in names}) == len(ODD_NAMES)
    assert not [name for name in names if name[0] in ".-" or set(name) & set(':"= ') or name == "CON.txt"]
    write("out/scores/mine/_CON.txt", "0.5\n")
    assert reportgen.load("out").scores["mine"] == {"CON": [0.5]}


def test_factors_follow_an_odd_name(round_trip, write):
    again = round_trip(f"my/system={write('a.fact', 'cats|N|cat')}", ref=write("r.fact", "dogs|N|dog"))
    assert again.system_annotations["my/system"].lemmas == ["cat"]


@settings(max_examples=60)
@given(st.lists(st.tuples(*[st.text(st.sampled_from('a é"\t\n\r\0\x1a\x85\u2028\ufeff,'))] * 2), min_size=1))
def test_any_text_comes_back(tmp_path_factory, rows):
    folder = tmp_path_factory.mktemp("any")
    records = [{"id": place, "reference": f"r{reference}", "mt": mt} for place, (reference, mt) in enumerate(rows)]
    (folder / "t.jsonl").write_text("".join(f"{json.dumps(record)}\n" for record in records))
    assert main(["convert", str(folder / "t.jsonl"), "--column", "output=mt", "-qo", str(folder / "out")]) == 0
    run = reportgen.load(folder / "t.jsonl", column="output=mt")
    assert differing_fields(run, reportgen.load(folder / "out")) == []
    assert len(lines(folder / "out/systems/mt.txt")) == run.segment_count


def test_what_cannot_be_carried_is_said(cli, write, folder):
    write("run/reportgen.toml", 'tables = "t"\nfail-on = ["numbers"]\n')
    write("gen.log", "S-0\teins zwei\nH-0\t-1.0\ta ||| 5\nH-0\t-2\tc\nS-1\tdrei\nH-1\t-1\tb\n")
    _, _, messages = cli("convert", folder, "--nbest", "a=gen.log", "--lang", "en", "-o", "out")
    assert "'tables' was not carried over" in messages and "exactly the input's nbest" in messages
    assert lines(Path("out/reportgen.toml")) == ["version = 1", 'lang = "en"', 'fail-on = ["numbers"]']


@pytest.fixture
def converted(cli, write):
    assert cli("convert", write("t.csv", TABLE), "-o", "out")[0] == 0


def test_converting_again_keeps_what_the_user_added_and_drops_what_the_input_lost(cli, write, converted):
    write("out/scores/mine.tsv", "system\tsegment\tscore\na\t1\t1\n")
    write("out/reportgen.toml", 'title = "Mine"\n')
    write("t.csv", "source,reference,a\neins zwei,one two,new\ndrei,three,three\n")
    status, _, messages = cli("convert", "t.csv", "-o", "out")
    again = reportgen.load("out")
    assert (status, again.systems, list(again.scores)) == (0, {"a": ["new", "three"]}, ["mine"])
    assert again.settings["title"] == "Mine" and "Kept your changes to reportgen.toml" in messages
    assert "may no longer fit them: scores/mine.tsv" in messages


@pytest.mark.parametrize(
    ("name", "message"),
    [
        ("systems/a.txt", "has been changed since convert wrote it"),
        ("systems/c.txt", "was not written by convert"),
        ("systems/c.txt.gz", "would clash"),
        ("scores/comet.json", "would clash"),
        ("reportgen-convert.json", "line 1: damaged"),
    ],
)
def test_no_file_of_the_users_is_replaced(cli, write, converted, name, message):
    write(f"out/{name}", "mine\nmine\n")
    before = snapshot("out")
    write("t.csv", "id,system,reference,output,comet\n1,a,one,new,1\n1,c,one,x,1\n")
    status, _, messages = cli("convert", "t.csv", "-o", "out")
    assert status == 2 and message in messages and snapshot("out") == before


def test_a_link_or_a_path_outside_is_never_taken_for_its_own(cli, write, converted):
    Path("out/systems/a.txt").rename("elsewhere.txt")
    record = json.loads(Path("out/reportgen-convert.json").read_text())
    record["files"] |= dict.fromkeys(
        ["../elsewhere.txt", str(Path("elsewhere.txt").absolute())], record["files"]["systems/a.txt"]
    )
    write("out/reportgen-convert.json", json.dumps(record))
    Path("out/systems/a.txt").symlink_to("../../elsewhere.txt")
    assert cli("convert", "t.csv", "-o", "out")[0] == 0
    assert cli("convert", write("t.csv", TABLE.replace("too", "new")), "-o", "out")[0] == 2
    assert lines(Path("elsewhere.txt")) == ["one too", "three"]


def test_a_full_disk_leaves_the_folder_as_it_was(cli, write, converted, monkeypatch):
    before, calls = snapshot("out"), []

    def fill_up(descriptor):
        calls.append(descriptor)
        if len(calls) > 1:
            raise OSError(28, "No space left on device")

    monkeypatch.setattr(writing.os, "fsync", fill_up)
    assert cli("convert", write("t.csv", "reference,c\nnew,text\n"), "-o", "out")[0] == 2
    assert snapshot("out") == before


def test_refusals(cli, write, folder, converted):
    assert "is the input" in cli("convert", "out", "-o", "out/")[2]
    assert "are 2 runs" in cli("convert", "out", folder, "-o", "both")[2]
    assert "is a file" in cli("convert", folder, "-o", "t.csv")[2]
    write("out/reportgen-convert.json", '{"format": "reportgen conversion record", "version": 2}')
    assert "newer version" in cli("score", "out")[2]


def test_the_results_of_comet_and_metricx_are_picked_up(write, converted):
    """Both are imitated here: how they read the folder, and what they write."""
    by_file = {}
    for path in sorted(Path("out/systems").glob("*.txt")):
        with path.open(encoding="utf-8") as file:
            by_file[str(path)] = [{"mt": line.strip(), "COMET": len(line) / 10} for line in file]
    Path("out/scores/comet.json").write_text(json.dumps(by_file))
    records = map(json.loads, lines(Path("out/metricx-input.jsonl")))
    predicted = [record | {"prediction": float(place)} for place, record in enumerate(records)]
    Path("out/scores/metricx.jsonl").write_text("".join(f"{json.dumps(record)}\n" for record in predicted))
    run = reportgen.load("out")
    assert run.scores == {"comet": {"a": [0.8, 0.6], "b": [0.8, 0.5]}, "metricx": {"a": [0, 1], "b": [2, 3]}}
    assert not run.notes
    write("out/systems/b.txt", "other\ntext\n")
    Path("out/scores/comet.json").unlink()
    assert "'b' were computed on a text that differs" in reportgen.load("out").notes[0]
