import csv
import io
import json
import unicodedata
from contextlib import suppress
from xml.sax.saxutils import escape

import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from reportgen import InputError, Run, load
from reportgen.inputs.files import read_lines, stream_lines
from reportgen.inputs.formats import all_formats
from reportgen.options.analysis import Options
from reportgen.run.model import Span
from reportgen.run.normalize import normalized

AWKWARD = [
    '"',
    ",",
    ";",
    "\t",
    " ",
    "\\",
    "|",
    "&amp;",
    "<",
    "@@ ",
    "▁",
    "e\u0301",
    "\u0323",
    "\u1100\u1161",
    "\u2028",
    "\x85",
]
SYNTAX = ["\n", "ref", "mt", "id", "system", "segment", "score", "1", "-1", "{", "}", "[", "]", ":", "(", ")", "|||"]


def texts(without="", extra=(), **limits):
    letters = st.characters(codec="utf-8", exclude_characters=without, **limits)
    return st.lists(letters | st.sampled_from([*AWKWARD, *extra]), max_size=12).map("".join)


any_bytes = st.binary(max_size=60) | texts(extra=SYNTAX * 3).map(str.encode)


@given(
    st.lists(texts("\n\r\ufeff\0"), min_size=1, max_size=4),
    st.sampled_from(["utf-8-sig", "utf-16", "utf-32"]),
    st.sampled_from(["\n", "\r\n", "\r"]),
)
def test_lines_come_back_as_written(write, lines, encoding, line_end):
    write("a.txt", "".join(line + line_end for line in lines).encode(encoding))
    assert read_lines("a.txt") == list(stream_lines("a.txt")) == lines


@given(st.lists(st.tuples(*[texts("\r\ufeff\0", ["\n"])] * 2), min_size=1, max_size=4), st.sampled_from(",;"))
def test_cells_come_back_as_written(write, rows, delimiter):
    assume(all(reference.strip() for reference, _ in rows))
    text = io.StringIO()
    csv.writer(text, delimiter=delimiter).writerows([("ref", "mt"), *rows])
    records = "\n".join(json.dumps({"ref": ref, "mt": output}, ensure_ascii=False) for ref, output in rows)
    for run in (load(write("t.csv", text.getvalue())), load(write("t.jsonl", records))):
        assert list(zip(run.references[0], run.systems["mt"], strict=True)) == rows


@given(texts("\ufffe\uffff", min_codepoint=32))
def test_markup_and_po_give_back_their_text(write, text):
    text = f"a{text}z"
    quoted = text.replace("\\", "\\\\").replace('"', '\\"')
    write("a.sgm", f"<refset><doc><seg id=1>{escape(text)}</seg></doc></refset>")
    write("a.xml", f"<dataset><doc><ref><seg>{escape(text)}</seg></ref></doc></dataset>")
    write("a.po", f'msgid "a"\nmsgstr "{quoted}"\n')
    for name in ("a.sgm", "a.xml", "a.po"):
        assert load(name, ref=name).references == [[text]]


@pytest.mark.parametrize("form", [each.name for each in all_formats()])
@given(data=any_bytes)
def test_any_bytes_are_read_or_refused(write, form, data):
    with suppress(InputError):
        load(write("a", data), ref="a", format=form)


@pytest.mark.parametrize("keyword", ["docs", "labels", "nbest", "human", "rankings", "spans", "scores"])
@given(data=any_bytes)
def test_any_bytes_beside_a_run_are_read_or_refused(folder, write, keyword, data):
    with suppress(InputError):
        load(folder, **{keyword: write("a", data)})


@given(texts(), texts(), texts())
def test_a_span_keeps_its_text_through_normalisation(before, inside, after):
    line = f"{before} {inside} {after}"
    span = Span("x", 0, "", "hyp", len(before) + 1, len(before) + 1 + len(inside), "", "")
    run = normalized(Run([["a"]], {"x": [line]}, spans=[span]), Options())
    assert run.systems["x"][0][run.spans[0].start : run.spans[0].end] == unicodedata.normalize("NFC", inside)


@given(texts(), st.integers(0, 60), st.integers(0, 60))
def test_any_span_stays_within_its_text(line, one, other):
    span = Span("x", 0, "", "hyp", *sorted(offset % (len(line) + 1) for offset in (one, other)), "", "")
    run = normalized(Run([["a"]], {"x": [line]}, spans=[span]), Options(undo_subwords=True, undo_escapes=True))
    assert 0 <= run.spans[0].start <= run.spans[0].end <= len(run.systems["x"][0])
