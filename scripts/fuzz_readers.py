"""Fuzz a reader with atheris: whatever the bytes, it must return a sound result or raise InputError.

    python scripts/fuzz_readers.py                          lists the targets
    python scripts/fuzz_readers.py po -max_total_time=120   further arguments go to libFuzzer

A failing input is saved in the current folder as crash-* or timeout-*. Give its path in place of the options to
replay it.
"""

import gzip
import io
import sys
import zipfile
from contextlib import suppress
from datetime import date, time, timedelta
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory

import atheris

with atheris.instrument_imports(include=["reportgen"]):
    from reportgen.exceptions import InputError
    from reportgen.inputs.files import stream_lines
    from reportgen.inputs.loading import load
    from reportgen.inputs.tables.numbers import as_shown
    from reportgen.options.analysis import Options
    from reportgen.resources.bitext import read_bitext, read_phrase_table
    from reportgen.resources.glossary import read_glossary
    from reportgen.resources.paraphrase_tables import read_paraphrases
    from reportgen.resources.review_sheet import read_review
    from reportgen.resources.terp_params import read_terp_params
    from reportgen.resources.terrorcat_model import Model, load_model
    from reportgen.resources.thesauri import read_thesaurus, read_wordnet
    from reportgen.resources.word_lists import read_frequencies
    from reportgen.run.fingerprint import fingerprint
    from reportgen.run.judgements import with_each_error
    from reportgen.run.normalize import normalized

RUN = {"source.txt": "eins zwei\ndrei\n", "reference.txt": "one two\nthree\n", "systems/a.txt": "e\u0301 t@@ oo\nx\n"}
RUN["systems/b.txt"] = RUN["reference.txt"]
MQM = (
    "system\tdoc\tseg_id\trater\tsource\ttarget\tcategory\tseverity\nb\td\t1\tr\teins zwei\t<v>one</v> two\tc\tMajor\n"
    "b\td\t1\tq\t<v>eins</v> zwei\tone  two\tc\tMinor\nref\td\t1\tr\teins zwei\tone\tNo-error\tNo-error\n"
)
REVIEW = (
    '{"format": "reportgen review", "version": 1, "marks": [{"system": "a", "fingerprint": "f", "segment": 1, '
    '"start": 0, "end": 1, "ranks": {"random": 1}, "answer": "none"}]}'
)
FIRST, SECOND = (fingerprint(RUN[f"systems/{name}.txt"].splitlines()) for name in "ab")
JUDGEMENTS = (
    '{"format": "reportgen judgement export", "version": 1, "pairs": [{"judge": "j", "revision": 2, '
    f'"first": {{"name": "a", "fingerprint": "{FIRST}"}}, "second": {{"name": "b", "fingerprint": "{SECOND}"}}, '
    '"judgements": [{"segment": 1, "winner": "first"}, {"segment": 2, "winner": "tie"}]}]}'
)
UNIT = '<source>a<x id="1"/></source><target state="new"><g>b</g><ph dataRef="d">%s</ph><cp hex="1"/></target>'
SENTENCES = (
    '<xliff xmlns:s="s" xmlns:mq="MQXliff"><file><header><s:tag-defs><s:tag id="3"><s:ph>{0}</s:ph></s:tag>'
    '</s:tag-defs></header><trans-unit id="u" mq:status="PreTranslated" mq:percent="100"><source>a b</source>'
    '<seg-source><g id="9">'
    '<mrk mtype="seg" mid="1">a<x id="3"/></mrk></g><mrk mtype="seg" mid="2">b</mrk></seg-source><target>'
    '<mrk mtype="seg" mid="1">c</mrk><mrk mtype="seg" mid="2"/></target><s:seg-defs><s:seg id="1" conf="Draft"/>'
    '</s:seg-defs></trans-unit><trans-unit id="v"><source>d</source><target><bpt id="1" rid="1">&lt;b></bpt>e'
    '<ept rid="1"/><ph id="2">&lt;mq:rxt val="&amp;lt;br/>"/></ph><x id="START_LINK" ctype="x-a"/>'
    "<ph>f<sub>g</sub></ph></target></trans-unit></file></xliff>"
)
TYPED_CELLS = (
    '<row><c t="str"><v>ref</v></c><c t="str"><v>mt</v></c></row><row><c s="1"><v>0.5</v></c><c t="e"><f>-a</f>'
    '<v>#NAME?</v></c></row><row><c s="2"><v>45000.5</v></c><c r="B3"><f>A1</f></c></row>'
)
SUBTITLES = "1\n00:00:01,000 --> 00:00:02,000\none\n\n2\n00:00:02,000 --> 00:00:04,000\n<i>two</i>\n"

# Target -> the file that it fills, and inputs to start from. Those in the run's folder are read as part of it.
TARGETS = {
    "text": ("a.txt", ["a\r\nb\n", "é\n".encode("utf-16"), gzip.compress(b"a\n", mtime=0)]),
    "csv": ("a.csv", ['T\nid;doc;ref;mt;human\n1;d;"a\n""b";c;0,5\n', "id,system,src,ref,hyp,comet\n1,a,s,r,h,1\n"]),
    "tsv": ("a.tsv", ['source\ttarget\tx\n"a\tb"\t"c"\td\n', MQM]),
    "xlsx": (
        "a.xlsx",
        ['<row r="1"><c r="A1" t="str"><v>ref</v></c></row><row r="2"><c r="A2"><v>1.5</v></c></row>', TYPED_CELLS],
    ),
    "json": (
        "a.json",
        [
            '[{"ref": ["a"], "mt": {"x": 1}}]',
            '{"columns": ["ref", "mt"], "data": [["a", null]]}',
            '{"ref": {"0": "a"}, "mt": {"0": true}}',
            '{"doc_id": "a-b_#_c", "refs": {"A": {"ref": "r"}}, "tgt_text": {"x": "h"}, '
            '"scores": {"x": [{"score": 1}]}}',
        ],
    ),
    "xml": (
        "a.xml",
        [
            '<dataset><doc id="d"><src><seg id="1">a</seg></src><ref lang="de"><seg>b</seg></ref></doc></dataset>',
            '<tmx><header srclang="en"/><tu><tuv lang="en"><seg>a</seg></tuv>'
            '<tuv lang="de"><seg>b</seg></tuv></tu></tmx>',
            f'<?xml version="1.0" encoding="cp1252"?><xliff><file><trans-unit>{UNIT}</trans-unit></file></xliff>',
            f'<xliff xmlns="x" trgLang="de"><file><unit id="1"><segment>{UNIT}</segment></unit></file></xliff>',
        ],
    ),
    "xliff": ("a.xlf", [SENTENCES]),
    "key-value": (
        "a.json",
        [
            '{"de": {"a": {"b": ["c", 1]}, "d": {"message": "e", "description": "f"}, "d": ""}}',
            '{"@@locale": "de", "a": "b", "@a": {"type": "text"}}',
        ],
    ),
    "lm-eval": (
        "a.jsonl",
        [
            '{"doc_id": 1, "doc": {"t": {"de": "r", "en": "s"}}, "target": "r", "arguments": [["s:"]], "filter": "x", '
            '"filtered_resps": [" h"]}\n{"doc_id": 0, "target": "[\'a\', \'b\']", "filtered_resps": [["h"]]}',
            '{"doc_id": "W_###_n_###_eng_Latn_###_deu_Latn_###_d", "hypothesis": "h", "refs": {"A": "r"}}',
        ],
    ),
    "android": (
        "a.xml",
        [
            '<resources xmlns:x="x"><string name="a">" b"\\n<b>\\u00e9</b><x:g>%s</x:g></string><plurals name="c">'
            '<item quantity="one">@string/a</item></plurals><string-array name="d"><item>e</item></string-array>'
            "</resources>"
        ],
    ),
    "properties": ("a.properties", ["# a\nb = c\\\n  d\\u00e9\ne:\\ud83d\\ude00\n", b"a=\xe9\n"]),
    "strings": ("a.strings", ['/* a */ "b" = "c\\n\\U00e9\\101"; // d\ne;\n']),
    "srt": ("a.srt", [SUBTITLES, "1\n0:00:01,5 --> 0:00:03,0 X1:1\n{\\an8}<font a>b\n2\n0:03 --> 0:04\n3\n"]),
    "vtt": ("a.vtt", ["WEBVTT\n\nNOTE a\n\nb\n00:01.000 --> 00:03.000 line:0\n<v c><i.d>&amp;<rt>e</rt>\n \nf\n"]),
    "parquet": ("a.parquet", []),
    "foreign": ("a.out", ["ref\tmt\na\tb\n", '{"a": 1}\n', '/* a */ "b" = "c";\n"d" = "e";', '#\nmsgid "a"\nmsgstr "']),
    "code-page": ("a.txt", ["Medvěd spí\n".encode("cp1250"), "猫です\n".encode("cp932")]),
    "number-format": ("a.format", ['#,##0.00 "a";(0%)', "[$€-407] 0.#_)", "[h]:mm:ss AM/PM d-mmm-yy"]),
    "sgml": ("a.sgm", ['<refset trglang=en><!-- --><doc docid="d" sysid=a><seg id=1>&#65;&lt;</seg></doc></refset>']),
    "po": (
        "a.po",
        ['msgid ""\nmsgstr "charset=x\\nLanguage: de"\n#, x\nmsgid "a"\nmsgid_plural "b"\nmsgstr[0] "\\101"\n'],
    ),
    "conllu": ("a.conllu", ["# sent_id = a\n1-2\tab" + "\t_" * 8 + "\n1\ta b\ta\tX" + "\t_" * 6 + "\n\n"]),
    "factored": ("a.fact", ["a|N|a ||P|| b|N|@card@\n"]),
    "trans": ("a.trans", ["a ([s][t][d][1]:2)\nb ([d][1])\nc (1)\nd (1)\n"]),
    "fairseq": ("a.log", ["S-1\ta\nT-1\tb\nH-1\t-0.5\tc\nD-1\t-0.5\tc\nH-1\t-1\td\n"]),
    "nbest": ("run/nbest/a.txt", ["0 ||| a@@ b ||| f= 1 ||| -1\n1||| c ||| 2\n"]),
    "docs": ("run/docs.tsv", ["doc\tdomain\na\tb\nc\tb\n"]),
    "links": ("run/factors/b.align.txt", ["0-0 1-1\n0-0\n"]),
    "scores": (
        "run/scores/m.csv",
        ["system,segment,score\na,1,0.5\n", "id;a;b\n1;2,5;NA\n", "1\n2\n"],
    ),
    "comet": (
        "run/scores/m.json",
        [
            '{"a.txt": [{"mt": "x", "COMET": 1}, {"COMET": 0.5}]}',
            '{"b.txt": [{"mt": "one two", "COMET": 1, "errors": [{"text": "two", "start": 3, "end": 7, '
            '"severity": "major"}]}, {"mt": "three", "COMET": 0.5}]}',
        ],
    ),
    "metricx": ("run/scores/metricx.jsonl", ['{"system": "a", "segment": 2, "hypothesis": "x", "prediction": 1.5}']),
    "judge-errors": (
        "run/scores/m.jsonl",
        [
            '{"system": "a", "segment": 1, "score": 1, "errors": [{"quote": "É t ... oo", "occurrence": 1}, '
            '{"span": "zwei", "category": "omission", "severity": "major", "start": 5, "end": 9, "side": "src"}]}',
            '{"system": "b", "id": 2, "quote": "three", "type": "c", "hyp": "three", "reason": "\\ud83d"}',
            '{"system": "b", "errors": {"major": ["c - \'one\'"]}}\n{"system": "b", "errors": "[\\"thre\\"]"}',
        ],
    ),
    "conversion": (
        "run/reportgen-convert.json",
        [
            '{"format": "reportgen conversion record", "version": 1, "files": {"source.txt": "0"}, "ids": ["x", "y"], '
            '"names": {"systems/a.txt": '
            '"a/1"}, "lines": {"source.txt": {"1": "eins\\nzwei"}}, "codes": {"b": {"fingerprint": "'
            + fingerprint(["one two", "three"])
            + '", "by_segment": {"1": [[["1", "<b>", "start", "p"]], null, [[]]]}}}}'
        ],
    ),
    "rankings": (
        "run/rankings.tsv",
        [
            "segment\tbetter\tworse\n1\ta\tb\n",
            "de-en,t,1,a,1,b,2\n",
            "srclang,srcIndex,system1Id,system1rank,system2Id,system2rank\nde,1,test2015.a.1.de-en+c,1,b,2\n",
        ],
    ),
    "judgements": ("run/judgements.json", [JUDGEMENTS]),
    "spans": ("run/spans.tsv", ["system\tsegment\tside\tstart\tend\na\t1\thyp\t1\t5\n", MQM]),
    "settings": (
        "run/reportgen.toml",
        ['version = 1\nseed = 1\nmetric = ["a"]\nmodel = "m"\nencoding = "cp1252"\ncolumn = {id = "a"}'],
    ),
    "glossary": ("a.glossary", ["source\ttarget\tnote\na\tb\n", 'en,de\n"a",b,c\n']),
    "frequencies": ("a.counts", ["a\t1\n", "  2 a\n", "a b c\n"]),
    "stream": ("a.lines", ["a\r\nb\n", "é\r".encode("utf-32"), gzip.compress(b"a\n", mtime=0)]),
    "params": ("a.param", ["Default Shift Cost (float) : 1\nAdjust Phrase Table Params (float list) : 1 2 3 4\n"]),
    "paraphrases": ("a.phrases", ["0.1 0.2 <p>a</p> <p>b</p>\n", "0.5\na\nb\n", "[X] ||| a ||| b ||| p(e|f)=1\n"]),
    "thesaurus": ("a.dat", ["UTF-8\na|1\n-|b (note)|c\n"]),
    "wordnet": ("index.noun", ["  1 licence\na n 1 0 1 0 01\nb n 1 0 1 0 01\n"]),
    "bitext": ("a.links", ["0-0 1-1\n0-0\n"]),
    "phrase-table": ("a.moses", ["a ||| b ||| 0.5 1 0.5 1 ||| 0-0 ||| 2 2 1\n"]),
    "model": ("a.model", [Model("full", "wide", {"a": -1.5}, ("run",)).to_json()]),
    "review": ("a.review", [REVIEW]),
}
CELL_VALUES = [0, -1234.5, 1e14, 1e-9, date(2024, 1, 2), time(10, 30), timedelta(hours=-30)]
OTHER_READERS = {
    "glossary": read_glossary,
    "frequencies": read_frequencies,
    "stream": lambda path: list(stream_lines(path)),
    "params": read_terp_params,
    "paraphrases": lambda path: list(read_paraphrases(path, bool)),
    "thesaurus": lambda path: list(read_thesaurus(path)),
    "wordnet": lambda path: read_wordnet(path.parent),
    "bitext": lambda path: list(read_bitext(path.parent / "run/source.txt", path.parent / "run/reference.txt", path)),
    "phrase-table": lambda path: list(read_phrase_table(path)),
    "model": load_model,
    "review": read_review,
    "number-format": lambda path: [as_shown(value, path.read_text("latin-1")) for value in CELL_VALUES],
}

# Target -> references that differ from the file, each with a value for --numbering, so that joining has work to do.
OTHER_REFERENCES = {
    "xliff": [("sentences.xlf", None), ("sentences.xlf", "1.0"), ("run/reference.txt", None)],
    "srt": [("cues.srt", None)],
    "vtt": [("cues.srt", None)],
}


def workbook_around(cells):
    """Random bytes are never a valid archive, so they go into a sheet."""
    parts = {
        "_rels/.rels": '<Relationships><Relationship Id="r" Target="xl/workbook.xml" Type="http://schemas.'
        'openxmlformats.org/officeDocument/2006/relationships/officeDocument"/></Relationships>',
        "xl/workbook.xml": '<workbook xmlns:r="r"><sheets><sheet name="s" sheetId="1" r:id="r"/></sheets></workbook>',
        "xl/_rels/workbook.xml.rels": '<Relationships><Relationship Id="r" Target="worksheets/s.xml" Type="http://'
        'schemas.openxmlformats.org/officeDocument/2006/relationships/worksheet"/></Relationships>',
        "xl/styles.xml": '<styleSheet><cellXfs><xf numFmtId="0"/><xf numFmtId="9"/><xf numFmtId="18"/></cellXfs>'
        "</styleSheet>",
        "xl/worksheets/s.xml": b"<worksheet><sheetData>" + cells + b"</sheetData></worksheet>",
    }
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        for name, content in parts.items():
            archive.writestr(name, content)
    return packed.getvalue()


def parquet_sample():
    """Uncompressed, so that a changed byte is a changed value."""
    import pandas

    return pandas.DataFrame({"references": [["a", "b"], None], "mt": ["c", "d"]}).to_parquet(compression=None)


def check_error(run, error, system, segment):
    length = len(run.text_at(error.side, system, segment))
    assert error.start == error.end == -1 or 0 <= error.start <= error.end <= length
    "".join([error.category, error.severity, error.explanation, error.unplaced_quote]).encode()


def check(run):
    for candidate in (run, normalized(run, Options(undo_subwords=True, undo_escapes=True))):
        for span in candidate.spans:
            length = len(candidate.text_at(span.side, span.system, span.segment))
            assert span.start == span.end == -1 or 0 <= span.start <= span.end <= length
        with_each_error(candidate.judge_errors, partial(check_error, candidate))
    for segment, better, worse, *_ in (*run.rankings, *run.blind_judgements):
        assert 0 <= segment < run.segment_count and {better, worse} <= run.systems.keys()


def attempt(target, folder, data):
    path = folder / TARGETS[target][0]
    path.write_bytes(workbook_around(data) if target == "xlsx" else data)
    if target in OTHER_READERS:
        OTHER_READERS[target](path)
    elif path.parent != folder:
        check(load(folder / "run"))
    else:
        check(load(path, ref=path))
        with suppress(InputError):
            check(load(path))
        for reference, numbering in OTHER_REFERENCES.get(target, ()):
            with suppress(InputError):
                check(load(path, ref=folder / reference, numbering=numbering))


def main():
    if len(sys.argv) < 2 or sys.argv[1] not in TARGETS:
        print(*TARGETS)
        return
    target, options = sys.argv[1], sys.argv[2:]
    name, seeds = TARGETS[target]
    seeds = [parquet_sample()] if target == "parquet" else seeds
    with TemporaryDirectory() as scratch:
        folder = Path(scratch)
        files = {f"run/{part}": text for part, text in RUN.items()} | {name: ""}
        files |= {"sentences.xlf": SENTENCES, "cues.srt": SUBTITLES}
        for part, content in (files | {f"seeds/{number}": seed for number, seed in enumerate(seeds)}).items():
            (folder / part).parent.mkdir(parents=True, exist_ok=True)
            (folder / part).write_bytes(content if isinstance(content, bytes) else content.encode())

        def fuzz_one(data):
            with suppress(InputError):
                attempt(target, folder, data)

        corpus = [str(folder / "seeds")] if all(option.startswith("-") for option in options) else []
        atheris.Setup([sys.argv[0], "-timeout=10", "-max_len=4000", *options, *corpus], fuzz_one)
        atheris.Fuzz()


if __name__ == "__main__":
    main()
