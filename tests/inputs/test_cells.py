"""Cells that are not plain text, and tables whose columns must be worked out."""

import datetime
import re
import shlex

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from openpyxl import Workbook

from reportgen import InputError, load
from reportgen.inputs.tables.numbers import as_shown

TEXTS = [
    ["The bear sleeps.", "Der Bär schlafen.", "Der Bär schläft."],
    ["Good morning!", "Gut Morgen!", "Guten Morgen!"],
]


@pytest.mark.parametrize("wrap", [list, tuple, np.array])
def test_list_cells(wrap):
    frame = pd.DataFrame({"references": [wrap(["a", "b"]), "c", None], "prediction": [wrap(["x"])] * 3})
    run = load(frame)
    assert (run.references, run.systems) == ([["a", "c", ""], ["b", "", ""]], {"prediction.1": ["x"] * 3})


def test_dictionary_cells():
    frame = pd.DataFrame({"translation": [{"en": "cat", "de": "Katze"}], "out": [[{"translation_text": "Kater"}]]})
    advice = {"source": "translation.en", "reference": "translation.de"}
    with pytest.raises(InputError, match=re.escape(f"column={advice}")):
        load(frame)
    run = load(frame, column=advice)
    assert (run.source, run.references, run.systems) == (["cat"], [["Katze"]], {"out.1.translation_text": ["Kater"]})


def test_bytes_and_sets():
    assert load(pd.DataFrame({"ref": ["ä".encode()], "mt": ["b"]})).references == [["ä"]]
    for cell, message in ((b"\xe4", "not UTF-8"), ({"a"}, "no order")):
        with pytest.raises(InputError, match=message):
            load(pd.DataFrame({"ref": [cell], "mt": ["b"]}))


cells = st.text(st.characters(codec="utf-8", exclude_characters="\r"), max_size=6)


@given(st.lists(st.tuples(cells.filter(str.strip), cells), min_size=1, max_size=4))
def test_parquet_reads_as_its_dataframe(write, rows):
    frame = pd.DataFrame({"references": [[row[0]] for row in rows], "mt": [row[1] for row in rows]})
    frame.index = [str(number) for number in range(len(rows))]
    run = load(write("no-extension", frame.to_parquet()))
    assert list(zip(run.references[0], run.systems["mt"], strict=True)) == rows
    assert run.notes == []


def test_judgements_in_parquet(folder, write):
    table = pd.DataFrame({"system": ["a", "a"], "segment": [1, 2], "score": [0.5, 1.0]}).to_parquet()
    assert load(folder, human=write("h.parquet", table)).human == {"a": [0.5, 1]}
    with pytest.raises(InputError, match="not a readable Parquet file"):
        load(folder, human=write("h.parquet", table[:-20]))


@pytest.mark.parametrize(
    ("value", "number_format", "shown"),
    [
        (0.5, "0%", "50%"),
        (0.12345, "0.0%", "12.3%"),
        (42, "0000", "0042"),
        (2.675, "0.00", "2.68"),
        (-1234.5, "#,##0.00", "-1,234.50"),
        (-5, "0;(0)", "(5)"),
        (0.5, "#.0#", ".5"),
        (9.9, '"$"0.00_);[Red]\\("$"0.00\\)', "$9.90"),
        (9.9, "0.00\\ [$€-407]", "9.90 €"),
        (0.5, "# ?/?", None),
        (1e5, "0.0E+00", None),
        (datetime.time(9, 5), "h:mm", "9:05"),
        (datetime.time(0, 5, 7), "hh:mm:ss AM/PM", "12:05:07 AM"),
        (datetime.timedelta(hours=26, minutes=3), "[h]:mm", "26:03"),
        (datetime.date(2024, 3, 1), "d-mmm", "1-Mar"),
        (datetime.datetime(2024, 3, 1, 14, 2), "dd\\.mm\\.yyyy hh:mm", "01.03.2024 14:02"),
    ],
)
def test_number_formats(value, number_format, shown):
    assert as_shown(value, number_format) == shown


def test_a_text_is_read_as_shown_and_a_score_in_full(write):
    book = Workbook()
    book.active.append(["id", "ref", "mt", "human"])
    book.active.append([1, "50%", 0.5, 0.876])
    for name in ("C2", "D2"):
        book.active[name].number_format = "0%"
    book.save("t.xlsx")
    run = load("t.xlsx")
    assert (run.systems, run.human) == ({"mt": ["50%"]}, {"mt": [0.876]})
    assert len(run.notes) == 1 and "in 1 cell of its texts (C2)" in run.notes[0]


def test_errors_and_formulas_without_a_result_are_missing_texts(workbook):
    rows = [["ref", "mt", "length"], ["a", "#N/A", "=LEN(A2)"], ["#REF!", "x", "=LEN(A3)"], ["c", "=A4", "=LEN(A4)"]]
    run = load(workbook("t.xlsx", about=[["Made in March"]], data=rows))
    assert (run.references, run.systems) == ([["a", "c"]], {"mt": ["", ""]})
    assert "an error in 2 cells of its texts (B2 and A3)" in run.notes[0]
    assert "result was not saved in 1 cell of its texts (B4)" in run.notes[1]


def test_an_error_that_was_saved_as_csv(write):
    assert "error value in 1 cell of its texts (line 3)" in load(write("t.csv", "ref,mt\na,b\n- c,#NAME?\n")).notes[0]


@pytest.mark.parametrize(
    "header",
    [
        ["English", "Machine translation", "Final German"],
        ["en", "Engine's best", "de"],
        ["English", "DeepL", "Approved text"],
    ],
)
def test_the_suggested_command_works(write, cli, header):
    write("my job.dat", "\n".join(";".join(row) for row in [header, *TEXTS]).encode("cp1252"))
    status, _, message = cli("build", "my job.dat", "--format", "csv", "--encoding", "cp1252")
    assert status == 2 and all(repr(cell) in message for cell in header)
    arguments = shlex.split(message.partition("as in: reportgen build")[2])
    status, printed, _ = cli("score", *arguments, "--metric", "chrf", "--json")
    assert status == 0 and printed.count('"system"') == 1 and header[1] in printed


@pytest.mark.parametrize(("header", "role"), [("Approved text", "reference"), ("Final", "post-edit")])
def test_a_persons_column_that_is_read_as_a_system_gets_its_cure(write, header, role):
    table = write("job.csv", "\n".join(";".join(row) for row in [["Source", "DeepL", header], *TEXTS]))
    (note,) = load(table).notes
    assert shlex.split(note.partition(", add ")[2]) == ["--column", f"{role}={header}"]
    assert list(load(table, column=f"{role}={header}").systems) == ["DeepL"]
    assert not load(write("two.csv", "\n".join(";".join(row) for row in [["Source", "a", "b"], *TEXTS]))).notes


def test_columns_headed_by_a_language(write):
    def read(header, **keywords):
        rows = [f"{source},{output},{output},{reference}" for source, output, reference in TEXTS]
        return load(write("t.csv", "\n".join([header, *rows])), **keywords)

    for name in ("en-US", "Englisch", "English (UK)"):
        assert list(read(f"{name},German,ms,ref").systems) == ["German", "ms"]
    assert list(read("English,a,b,ref", column="output=English").systems) == ["English"]
    run = read("English,Source,b,ref")
    assert list(run.systems) == ["English", "b"] and "headed by a language: 'English'" in run.notes[0]


def test_numbers_are_outputs_only_beside_numbers(write):
    assert list(load(write("t.csv", "ref,prediction\n1,2\n3,4\n")).systems) == ["prediction"]
    assert list(load(write("t.csv", "ref,mt,output\na,b,0.5\nc,d,NA\n")).systems) == ["mt"]


@pytest.mark.parametrize(
    ("lang", "encoding", "text"),
    [
        ("fr", "cp1252", "L’élève a déjà mangé un œuf."),
        ("es", "cp850", "¿Dónde está el niño?"),
        ("pl", "cp1250", "Śnieg pada na łąkę."),
        ("pl", "iso8859_2", "Śnieg pada na łąkę."),
        ("hu", "cp1250", "Az őz a fűben áll."),
        ("lt", "cp1257", "Ačiū už žodį."),
        ("de", "cp1250", "Příliš žluťoučký kůň, Bär"),
        ("ru", "cp1251", "Медведь спит в пещере."),
        ("el", "cp1253", "Η αρκούδα κοιμάται."),
        ("he", "cp1255", "הדוב ישן במערה."),
        ("ja", "cp932", "クマは洞窟で寝ています。"),
        ("zho_Hans", "gb18030", "熊在山洞里睡觉。"),
        ("zh", "gb18030", "一只熊在山洞里睡觉。"),
        ("ko", "cp949", "곰이 동굴에서 잔다."),
    ],
)
def test_the_suggested_encoding_gives_the_text_back(write, lang, encoding, text):
    write("t.csv", f'ref,mt\n"{text}",x\n'.encode(encoding))
    with pytest.raises(InputError) as refusal:
        load("t.csv", lang=lang)
    suggested, word = re.search(r"--encoding (\w+), which reads '(.+?)'", str(refusal.value)).groups()
    assert load("t.csv", encoding=suggested).references == [[text]] and word in text
