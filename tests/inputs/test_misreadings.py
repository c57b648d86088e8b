"""Files whose parts were taken for something else: a text for a note, a cue's number for text, a name for an output."""

import json

import pytest

from reportgen import load
from tests.helpers import ROOT

CASES = ROOT / "tests" / "cases" / "formats"
CUES = ["Hallo Welt.", "Bis bald."]


@pytest.fixture
def enter(monkeypatch):
    return lambda case: monkeypatch.chdir(CASES / case)


def test_a_description_beside_plain_strings_is_a_message(enter, cli):
    enter("json-description-dropped")
    assert load("de.json", src="en.json").ids == ["ok", "error.message", "error.description"]
    status, _, messages = cli("score", "--src", "en.json", "de.json", "--lang", "de", "--fail-on", "placeholders")
    assert status == 1 and "3 (error.description)" in messages


def test_descriptions_that_may_be_notes_are_counted(enter):
    enter("json-strings-misread")
    run = load("error.mt.json", ref="error.de.json")
    assert run.ids == ["error"] and run.notes[0].startswith("Left out 1 description")
    run = load("error.mt.json", ref="error.de.json", format="i18next")
    assert (run.systems["error.mt"], run.notes) == (["Fehler", "Völlig falsch"], [])


@pytest.mark.parametrize(
    ("name", "content", "strings"),
    [
        ("messages.json", {"save": {"message": "Save", "description": "A button"}}, {"save": "Save"}),
        ("a.json", {"ok": "OK", "save": {"defaultMessage": "Save", "description": "x"}}, {"ok": "OK", "save": "Save"}),
        ("a.json", {"menu": {"save": {"string": "Save", "context": "menu"}}}, {"menu.save.string": "Save"}),
        ("a.json", {"save": {"string": "Save", "developer_comment": "x", "tags": "y"}}, {"save.string": "Save"}),
        ("a.json", {"save": {"string": "Save"}}, {"save.string": "Save"}),
        ("a.json", {"type": {"string": "Text", "number": "Number"}}, {"type.string": "Text", "type.number": "Number"}),
    ],
)
def test_notes_for_translators_are_left_out_quietly(write, name, content, strings):
    run = load(write(name, json.dumps(content)), src=name)
    assert (dict(zip(run.ids, run.source, strict=True)), run.notes) == (strings, [])


def test_transifex_comments_are_no_segments(enter):
    enter("json-strings-misread")
    assert load("mt=transifex.json", ref="transifex.json").systems == {"mt": ["Speichern"]}


def test_an_editors_name_is_no_system(enter):
    enter("post-edit-extra-column")
    run = load("job.csv", lang="de")
    assert (list(run.systems), list(run.post_edits)) == (["MT"], ["MT"])
    assert len(run.notes) == 1 and "'Editor'" in run.notes[0]


@pytest.mark.parametrize(
    ("header", "cell", "systems"),
    [
        ("Reviewer comments", "Öffne die Datei klingt besser", ["MT"]),
        ("Bearbeiter", "Anna Schmidt", ["MT"]),
        ("Engine B", "Datei öffnen.", ["MT", "Engine B"]),
    ],
)
def test_a_further_column_beside_a_post_edit_is_a_system_if_it_translates(write, header, cell, systems):
    run = load(
        write("job.csv", f"Source,MT,Post-edit,{header}\nOpen the file.,Öffne die Akte.,Öffne die Datei.,{cell}\n")
    )
    assert list(run.systems) == systems and "language" not in " ".join(run.notes)


@pytest.mark.parametrize("name", ["rtl-mark.srt", "same-line.srt", "dot.srt", "no-blank.vtt", "br.vtt"])
def test_a_cues_number_and_times_are_no_text(enter, name):
    enter("subtitle-lines-as-text")
    run = load({"mt": name}, ref="ref.srt")
    assert (run.systems["mt"], run.notes, load("ref.srt", ref=name).references) == (CUES, [], [CUES])


@pytest.mark.parametrize(
    ("name", "content", "first"),
    [
        ("a.srt", "1\n0:00:01,0 --> 0:00:03,0\nIt was\n1984.\n\n2\n0:00:04,0 --> 0:00:06,0\nYes\n", "It was 1984."),
        ("a.srt", "0:00:01,0 --> 0:00:03,0\nCount to\n2.\n0:00:04,0 --> 0:00:06,0\nYes\n", "Count to 2."),
        ("a.srt", "1\n0:00:01,0 --> 0:00:03,0\n\u200fשלום.\n\n2\n0:00:04,0 --> 0:00:06,0\nYes\n", "\u200fשלום."),
        ("a.vtt", "WEBVTT\n\n00:01.000 --> 00:03.000\nCount to\n2\n\n00:04.000 --> 00:06.000\nYes\n", "Count to 2"),
    ],
)
def test_numbers_and_marks_in_a_cues_text_stay(write, name, content, first):
    assert load({"mt": write(name, content)}, ref=name).systems["mt"] == [first, "Yes"]


@pytest.mark.parametrize("files", [("mt.xlf", "ref.xlf"), ("ref.xlf", "mt.xlf")])
def test_xliff_2_that_was_resegmented_is_read_by_unit(enter, files):
    enter("xliff2-resegmented")
    run = load({"mt": files[0]}, ref=files[1])
    assert run.systems["mt"] == run.references[0] == ["Es regnet gerade. Wir bleiben zu Hause."]
    assert len(run.notes) == 1 and "by unit" in run.notes[0]


def test_xliff_2_that_is_cut_alike_keeps_its_segments(enter):
    enter("xliff2-resegmented")
    run = load({"mt": "ref.xlf"}, ref="ref.xlf")
    assert (run.ids, run.notes) == (["u", "u/2"], [])


def test_a_whole_unit_has_its_ignorable_parts_and_its_targets_order(write):
    unit = (
        '<segment><source>It is raining.</source><target order="3">Wir bleiben zu Hause.</target></segment>'
        "<ignorable><source> </source></ignorable>"
        '<segment><source>We stay at home.</source><target order="1">Es regnet gerade.</target></segment>'
    )
    write("a.xlf", f'<xliff version="2.0" trgLang="de"><file id="f"><unit id="u">{unit}</unit></file></xliff>')
    run = load("a.xlf", ref=CASES / "xliff2-resegmented" / "mt.xlf")
    assert run.systems["a"] == run.references[0]
