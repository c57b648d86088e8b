"""Real files, against what other parsers and plain counting find in them."""

import json
import re
from xml.etree import ElementTree

import polib
import pytest

from reportgen import load
from reportgen.options.analysis import Options
from reportgen.resources.word_lists import read_frequencies
from reportgen.run.normalize import normalized


@pytest.fixture
def formats(data):
    return data / "formats"


def texts_at(path, pattern):
    return ["".join(element.itertext()) for element in ElementTree.parse(path).iterfind(pattern)]


def lines_of(path):
    return path.read_bytes().decode().split("\n")[:-1]


def test_every_run_folder(data, oracle):
    folders = [path.parent for path in [*data.glob("*/reference.txt"), oracle / "reference.txt"]]
    assert len(folders) > 20
    for folder in folders:
        run = load(folder)
        assert run.references[0] == lines_of(folder / "reference.txt")
        assert run.systems == {path.stem: lines_of(path) for path in folder.glob("systems/*.txt")}
        assert run.notes == []
        for name, rows in (("spans.tsv", run.spans), ("rankings.tsv", run.rankings)):
            assert len(rows) == (len(lines_of(folder / name)) - 1 if (folder / name).exists() else 0)


def test_wmt_xml(formats):
    references, outputs = formats / "wmt-src-ref.xml", formats / "wmt-hyp.xml"
    for run in (load(outputs, ref=references), load(references, outputs)):
        assert run.source == texts_at(references, ".//src//seg")
        assert run.references == [texts_at(references, ".//ref//seg")]
        assert run.systems == {"MT": texts_at(outputs, ".//hyp//seg")}
        assert (len(set(run.documents)), run.settings, run.notes) == (8, {"lang": "ha"}, [])


def test_sgml(formats):
    paths = [formats / f"wmt11-{name}.sgm" for name in ("src.de", "ref.en", "kit.en")]
    expected = [re.findall(r"<seg[^>]*>\s*(.*?)\s*</seg>", path.read_text("utf-8")) for path in paths]
    for run in (load(*paths), load(paths[2], ref=paths[1], src=paths[0])):
        assert [run.source, *run.references, run.systems["kit"]] == expected


def test_wmt_json_lines(formats):
    path = formats / "wmt25-AMI.jsonl"
    expected = [json.loads(line)["hypothesis"] for line in lines_of(path)]
    run = load(path, ref=path, src=path)
    assert run.source == run.references[0] == run.systems["wmt25-AMI"] == expected


@pytest.mark.parametrize(
    ("name", "source", "target"),
    [
        ("omegat-en-ca.tmx", ".//tuv[1]/seg", ".//tuv[2]/seg"),
        ("symfony-validators.cs.xlf", ".//{*}source", ".//{*}target"),
        ("partdb-validators.de.xlf", ".//{*}source", ".//{*}target"),
    ],
)
def test_bilingual_xml(formats, name, source, target):
    run = load(f"x={formats / name}", ref=formats / name)
    assert run.source == texts_at(formats / name, source)
    assert run.references[0] == run.systems["x"] == texts_at(formats / name, target)


def test_po(formats):
    path = formats / "debug-toolbar.ru.po"
    entries = polib.pofile(str(path)).translated_entries()
    expected = [text for entry in entries for text in (entry.msgstr_plural.values() or [entry.msgstr])]
    assert load(path, ref=path).references == [expected]


def test_conllu(formats):
    path = formats / "cs_pud.conllu"
    written = re.findall("^# text = (.*)", path.read_text("utf-8"), re.MULTILINE)
    run = load(path, ref=path)
    assert ["".join(line.split()) for line in run.references[0]] == ["".join(line.split()) for line in written]
    layers = run.reference_annotations[0]
    counts = [[len(line.split()) for line in lines] for lines in (run.references[0], layers.lemmas, layers.tags)]
    assert counts[0] == counts[1] == counts[2]


def test_a_fairseq_log(formats):
    path = formats / "fairseq-generate.de-en.txt"
    rows = sorted((line.split("\t") for line in lines_of(path)), key=lambda cells: int(cells[0][2:]))
    run = load(path)
    assert [run.source, *run.references, *run.systems.values()] == [
        [cells[-1] for cells in rows if cells[0][0] == kind] for kind in "STD"
    ]


def test_mqm_scores_are_the_published_ones(data, tmp_path):
    folder = data / "mqm-ted-en-de"
    published = load(folder)
    rows = ["system\tseg_id\trater\tsource\ttarget\tcategory\tseverity"]
    for span in published.spans:
        texts = {"src": published.source[span.segment], "hyp": published.systems[span.system][span.segment]}
        text = texts[span.side]
        texts[span.side] = f"{text[: span.start]}<v>{text[span.start : span.end]}</v>{text[span.end :]}"
        cells = span.system, str(span.segment + 1), span.rater, *texts.values(), span.category, span.severity
        rows.append("\t".join(cells))
    (tmp_path / "mqm.tsv").write_text("\n".join(rows), "utf-8")
    run = load(tmp_path / "mqm.tsv", ref=folder / "reference.txt", src=folder / "source.txt")
    for span in run.spans:
        assert run.human[span.system][span.segment] == pytest.approx(published.human[span.system][span.segment])
    assert sorted(run.spans) == sorted(published.spans)


def test_marian_lists_start_with_the_output(data):
    run = normalized(load(data / "nbest-marian-en-de"), Options())
    assert run.nbest["marian"].texts[::5] == run.systems["marian"]


def test_word_counts(data):
    assert read_frequencies(data / "ted-sk-en-tokenized" / "train.counts")["the"] == 46796
