"""`Run.ids`: each segment's id in its file."""

import pytest

from reportgen import InputError, Run, load
from reportgen.job import prepare_jobs

XLIFF = (
    '<xliff><file><trans-unit id="a"><source>x</source><target state="new">draft</target></trans-unit>'
    '<trans-unit id="b"><source>y</source><target>one</target></trans-unit></file></xliff>'
)
SRT = "1\n00:00:01,000 --> 00:00:02,000\none\n\n2\n00:00:01,000 --> 00:00:03,000\ntwo\n"


@pytest.mark.parametrize(
    ("name", "content", "ids"),
    [
        ("a.json", '{"garden": {"greeting": "one"}, "bye": "two"}', ["garden.greeting", "bye"]),
        ("a.json", '{"\\ud83d": "one"}', ["?"]),
        ("a.xlf", XLIFF, ["b"]),
        ("a.po", 'msgctxt "menu"\nmsgid "Open"\nmsgstr "a"\n\nmsgid "Open"\nmsgstr "b"\n', ["menu|Open", "Open"]),
        ("a.srt", SRT, ["00:00:01,000", "00:00:01,000 (2)"]),
        ("a.vtt", "WEBVTT\n\n01:02.500 --> 01:04.000\none\n", ["01:02.500"]),
        ("a.csv", "id,target\n7,one\n9,two\n", ["7", "9"]),
        ("a.sgm", '<refset><doc docid="d"><seg id=1>one</seg></doc></refset>', ["d#1"]),
        ("a.csv", "target,note\none,x\n", None),
        ("a.txt", "one\ntwo\n", None),
        ("a.nbest", "0 ||| one ||| f= 1 ||| -1\n", None),
        ("a.log", "S-0\tx\nT-0\tone\nH-0\t-0.5\tone\nS-1\ty\nH-1\t-0.5\ttwo\n", None),
    ],
)
def test_each_format_gives_its_ids(write, name, content, ids):
    assert load(write(name, content), ref=name).ids == ids


def test_ids_are_in_the_order_of_the_reference(write):
    run = load(write("mt.json", '{"b": "too", "a": "won"}'), ref=write("ref.json", '{"a": "one", "b": "two"}'))
    assert (run.ids, run.systems["mt"]) == (["a", "b"], ["won", "too"])


def test_a_plain_reference_takes_the_ids_of_an_output(write):
    reference = write("ref.txt", "one\ntwo\n")
    assert load(write("mt.json", '{"a": "won", "b": "too"}'), ref=reference).ids == ["a", "b"]
    assert load(write("mt.srt", SRT), ref=reference).ids[0] == "00:00:01,000"


def test_ids_survive_normalising_and_anonymising(write):
    run = load(write("mt.json", '{"a": "e\u0301", "b": "too"}'), ref="mt.json")
    assert prepare_jobs([run], {"anonymize": True, "undo_escapes": True})[0].run.ids == ["a", "b"]


def test_a_converted_folder_keeps_its_ids_while_it_has_as_many_segments(cli, write):
    cli("convert", write("mt.json", '{"a": "won", "b": "too"}'), "--ref", "mt.json", "-o", "out")
    assert load("out").ids == ["a", "b"]
    write("out/reference.txt", "one\n")
    write("out/systems/mt.txt", "won\n")
    assert load("out").ids is None


def test_a_run_needs_an_id_for_each_segment():
    with pytest.raises(InputError, match="ids has 1 segment but the reference has 2"):
        Run([["a", "b"]], {"x": ["a", "b"]}, ids=["a"])
