import base64
import json
import re
import shutil
import zlib

import pytest

import reportgen
from tests.helpers import APP_SAMPLE, SAMPLE, analyze, lines, write_run


def everything_in(folder):
    """The text of all files, with the packs unpacked. plotly is left out: any short word occurs in it."""
    texts = [path.read_text("utf-8") for path in folder.rglob("*") if path.is_file() and path.name != "plotly.js"]
    joined = re.sub(r'id="pack-plotly">[^<]*', "", "\n".join(texts))
    pattern = re.compile(r'(?:id="pack-[\w-]+">|reportgenPack\("[\w-]+", ")([\w+/=]+)')
    unpacked = [
        zlib.decompress(base64.b64decode(content)).decode("utf-8", "replace") for content in pattern.findall(joined)
    ]
    return "\n".join([pattern.sub("", joined), *unpacked]).lower()


def build_all(cli, run, folder, report, *options):
    status, _, messages = cli(
        "build", run, "-o", folder / report, "--tables", folder / "tables", "--summary", folder / "summary.md", *options
    )
    assert status == 0, messages
    return everything_in(folder)


@pytest.mark.parametrize("report", ["report.html", "site"])
def test_anonymize_leaks_no_name(cli, tmp_path, report):
    assert "via-catalan" in build_all(cli, APP_SAMPLE, tmp_path / "open", report)
    blind = build_all(cli, APP_SAMPLE, tmp_path / "blind", report, "--anonymize", "--title", "Is Via-Catalan better?")
    assert "system b" in blind and "via-catalan" not in blind


def test_anonymize_gives_a_system_one_alias_in_all_runs(cli, tmp_path):
    runs = [shutil.copytree(SAMPLE, tmp_path / "via-french_test"), APP_SAMPLE]
    status, _, messages = cli("build", *runs, "--anonymize", "-o", tmp_path / "site")
    key = dict(re.findall(r"(System \w) is (\S+)", messages))
    assert status == 0 and len(key) == len(set(key.values())) == messages.count(" is via-") + 2 == 5
    index = (tmp_path / "site" / "index.html").read_text("utf-8")
    assert "en-es-app" in index and "via-french" not in index


def test_anonymize_renames_systems_in_warnings_and_hides_their_order():
    references = lines(SAMPLE / "reference.txt")
    systems = {"acme's": [*references[1:], ""], "rival": references}
    forward, backward = (
        analyze(references, dict(items), anonymize=True) for items in (systems.items(), reversed(systems.items()))
    )
    assert forward.segments.equals(backward.segments)
    assert "looks shifted" in " ".join(forward.warnings) and "acme" not in " ".join(forward.warnings)


@pytest.mark.parametrize("report", ["report.html", "site"])
@pytest.mark.parametrize(
    ("run", "secrets"),
    [
        (SAMPLE, ("firefighters", "bomberos", "desbordó", "lighthouse", "potatoes")),
        (APP_SAMPLE, ("papelera", "{folder}", "limas", "contraseña")),
    ],
)
def test_no_text_leaks_no_word_even_over_an_earlier_build(cli, tmp_path, report, run, secrets):
    shown = build_all(cli, run, tmp_path, report)
    hidden = build_all(cli, run, tmp_path, report, "--no-text")
    assert [secret for secret in secrets if secret in shown] == list(secrets)
    assert [secret for secret in secrets if secret in hidden] == []


def test_a_site_leaves_other_files_alone(cli, tmp_path):
    (tmp_path / "data").mkdir()
    for name in ("notes.txt", "data/mine.js"):
        (tmp_path / name).write_text("mine")
    assert cli("build", SAMPLE, APP_SAMPLE, "-o", tmp_path)[0] == 0
    assert 'href="es-en/index.html"' in (tmp_path / "index.html").read_text("utf-8")
    assert cli("build", APP_SAMPLE, "-o", tmp_path)[0] == 0
    assert not (tmp_path / "es-en" / "index.html").exists()
    assert [(tmp_path / name).read_text() for name in ("notes.txt", "data/mine.js")] == ["mine", "mine"]


def test_a_site_does_not_replace_somebody_elses_page(cli, tmp_path):
    (tmp_path / "index.html").write_text("mine")
    status, _, message = cli("build", APP_SAMPLE, "-o", tmp_path)
    assert (status, (tmp_path / "index.html").read_text()) == (2, "mine") and "index.html exists" in message


def test_a_failed_build_leaves_the_earlier_report(cli, tmp_path, monkeypatch):
    report = tmp_path / "report.html"
    report.write_text("earlier")

    def interrupted(*_):
        yield "half a table"
        raise KeyboardInterrupt

    monkeypatch.setattr("reportgen.export.tables.table_lines", interrupted)
    assert cli("build", APP_SAMPLE, "-o", report, "--tables", tmp_path / "tables")[0] == 130
    assert (list(tmp_path.iterdir()), report.read_text()) == ([report], "earlier")


def test_the_summary_keeps_names_as_text(tmp_path):
    analyze(["a b", "c"], {"x|y <b>": ["a b", "c"], "@team_1*": ["a", "d"]}).write(
        tmp_path / "r.html", summary=tmp_path / "s.md"
    )
    summary = (tmp_path / "s.md").read_text("utf-8")
    assert "| x\\|y \\<b\\> | 1–2 |" in summary and "@team" not in summary


def test_tables_on_disk_equal_the_data_frames(tmp_path):
    analysis = analyze(["the cat\u2028sat", ""], {"a": ["the cats sat 😀", "x"], "b": ["", "NaN"]})
    analysis.write(tmp_path / "report.html", tables=tmp_path)
    for name in ("systems", "segments", "words", "ngrams", "classes", "pairs"):
        frame = getattr(analysis, name)
        rows = [json.loads(line, parse_constant=pytest.fail) for line in lines(tmp_path / f"{name}.jsonl")]
        assert rows and rows == frame.astype(object).where(frame.notna(), None).to_dict("records")


def test_the_originals_formats(tmp_path):
    folder = write_run(tmp_path / "set", ["red cats sleep today"], {"a": ["today red cat sleep"]})
    reportgen.analyze(reportgen.load(folder), lang="en").write(tmp_path / "report.html", originals=tmp_path)
    pra = lines(tmp_path / "a.pra")
    assert {"Sentence ID: [set][doc][1]", "Hypothesis After Shift: red cat sleep today", "Alignment: ( T  )"} < set(pra)
    assert lines(tmp_path / "a.seg.scr") == ["set\ta\tdoc\t1\t0.140513\t4"]
    assert lines(tmp_path / "a.sys.scr") == ["set\ta\t0.140513\t4"]
    assert [cell.strip() for cell in lines(tmp_path / "a.sum")[-1].split("|")] == [
        "TOTAL",
        *"00010011",
        "0.562",
        "4.000",
        "14.051",
    ]
    assert lines(tmp_path / "a.cats")[1] == "1::hyp-err-cats: today~~reord red~~x cat~~infl sleep~~x"


@pytest.mark.parametrize(
    ("references", "outputs"), [([""], [""]), (["a"], [""]), ([""], ["a b"]), (["."], {"a": ["."], "b": [""]})]
)
def test_runs_with_next_to_nothing_build(tmp_path, references, outputs):
    page = analyze(references, outputs).write(
        tmp_path / "report.html", tables=tmp_path, originals=tmp_path, summary=tmp_path / "s.md"
    )
    assert not re.search(r"\bnan\b", re.sub(r"<script.*?</script>", "", page.read_text("utf-8"), flags=re.DOTALL))


def test_a_runaway_output_is_flagged_and_disclosed():
    reference = " ".join(lines(SAMPLE / "reference.txt"))
    analysis = analyze([reference], [reference[:2000] + " and so on" * 1500])
    assert set(analysis.segments.checks[0]) >= {"repetition", "too_long"}
    assert sum("bounded search" in note for note in analysis.warnings) == 2
