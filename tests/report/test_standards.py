"""Runs with post-edits for a reference, and with none."""

import json
import shlex

import pytest

import reportgen
from tests.report.reading import Page, parameters

SOURCE = ["Nimm 25 mg am Morgen.", "Der Hund schläft im Garten.", "Öffne {name} jetzt.", "Die Katze sieht den Hund."]
OUTPUT = [
    "Take 52 mg in the morning.",
    "The hound sleeps in the garden.",
    "Open {name} now.",
    "The cat sees the hound.",
]
EDITED = ["Take 25 mg in the morning.", "The dog sleeps in the garden.", "Open {name} now.", "A cat watches my dog."]


def lines(texts):
    return "".join(f"{text}\n" for text in texts)


def table(header, *columns):
    return lines([header, *map(",".join, zip(*columns, strict=True))])


@pytest.fixture
def files(write):
    for name, texts in {"source.txt": SOURCE, "mt.txt": OUTPUT, "pe.txt": EDITED}.items():
        write(name, lines(texts))


def test_the_headline_counts_what_was_edited():
    page = Page(reportgen.Run([], {"mt": OUTPUT}, SOURCE, post_edits={"mt": EDITED}), rank_by=None)
    assert page.analysis.verdict.startswith("1 of 4 segments of mt (25%) needed no edit.")
    assert page.rows("Segments by editing") == {"mt": ["1", "2", "1"]}
    assert page.rows("Commonest corrections") == {"hound": ["dog", "2"]}
    link = page.cells("Segments by editing")["mt"]["Heavily edited"].find("a").get("href")
    assert parameters(link) == {"view": "segments", "system": "mt", "edited": "heavy"}
    assert page.analysis.segments.ref.tolist() == EDITED


def test_a_change_of_case_is_an_edit_and_a_blank_is_no_post_edit():
    run = reportgen.Run([], {"mt": ["a cat", "a dog", "a hen"]}, post_edits={"mt": ["A cat", "a  dog", ""]})
    assert Page(run, rank_by=None).rows("Segments by editing") == {"mt": ["1", "1", "0"]}


def test_words_added_and_removed():
    outputs, edits = ["cats really sleep here", "dogs really bark now"], ["cats sleep here .", "dogs bark now ."]
    page = Page(reportgen.Run([], {"mt": outputs}, post_edits={"mt": edits}), rank_by=None)
    assert page.rows("Most often added or removed") == {".": ["added", "2"], "really": ["removed", "2"]}


def test_each_system_is_held_to_its_own_post_edit():
    systems = {"kept": ["the hound sleeps"] * 40, "changed": ["the dog sleeps"] * 40}
    edits = {"kept": systems["kept"], "changed": ["the hound sleeps"] * 40}
    analysis = reportgen.analyze(reportgen.Run([], systems, post_edits=edits), lang="en")
    assert analysis.systems.set_index("system").chrf["kept"] == 100
    assert analysis.verdict.startswith("kept ranks first. On HTER")
    same_output = reportgen.Run(
        [], dict.fromkeys(systems, systems["changed"]), post_edits=edits | {"kept": systems["changed"]}
    )
    assert reportgen.analyze(same_output, lang="en").systems.hter.round().tolist() == [0, 33]


def test_without_a_reference_the_checks_still_speak():
    page = Page(reportgen.Run([], {"mt": OUTPUT}, SOURCE), rank_by=None)
    analysis = page.analysis
    assert analysis.verdict.startswith("1 of 4 segments of mt fails a check.")
    assert analysis.problems[["segment", "check"]].values.tolist() == [[1, "numbers"]]
    assert analysis.segments.ref.isna().all() and analysis.words.empty and set(analysis.ngrams.method) <= {"recurring"}
    assert "bleu" not in analysis.systems
    assert "no scores such as BLEU" in page.root.xpath("//p[@class='note missing']")[0].text


def test_failing_fewer_checks_wins_nothing():
    source = [f"Nimm {number} mg." for number in range(20, 60)]
    systems = {"right": [f"Take {n} mg." for n in range(20, 60)], "wrong": [f"Take {n}7 mg." for n in range(20, 60)]}
    page = Page(reportgen.Run([], systems, source), rank_by=None)
    assert page.analysis.verdict.startswith("No winner without a reference, but right fails the fewest checks.")
    assert page.analysis.systems[["rank_best", "rank_worst"]].values.tolist() == [[1, 2], [1, 2]]
    assert page.table("Words in common, %")["right"]["wrong"] == "75"
    assert page.analysis.changes.direction.unique().tolist() == [
        "broke" if page.analysis.changes.system[0] == "wrong" else "fixed"
    ]


@pytest.mark.parametrize("evidence", ["human", "scores"])
def test_people_or_a_judge_can_name_a_winner(evidence):
    scores = {"a": [0.5] * 40, "b": [0.9] * 40}
    fields = {"human": scores} if evidence == "human" else {"scores": {"kiwi": scores}}
    run = reportgen.Run([], {"a": ["A cat."] * 40, "b": ["The cat."] * 40}, ["Die Katze."] * 40, **fields)
    assert Page(run, rank_by=None).analysis.verdict.startswith("b ranks first")


@pytest.mark.parametrize(
    ("arguments", "header", "columns", "said"),
    [
        ("--src source.txt mt.txt", "", (), "1 of 4 segments of mt fails a check"),
        ("--src source.txt mt.txt --post-edit pe.txt", "", (), "needed no edit"),
        ("job.csv", "Source,MT", (SOURCE, OUTPUT), "1 of 4 segments of MT fails a check"),
        ("job.csv", "Source,Target", (SOURCE, OUTPUT), "1 of 4 segments of job fails a check"),
        ("job.csv", "Source,MT,Post-edit", (SOURCE, OUTPUT, EDITED), "1 of 4 segments of MT (25%) needed no edit"),
    ],
)
def test_first_commands(cli, write, files, arguments, header, columns, said):
    write("job.csv", table(header, *columns))
    status, output, errors = cli("build", *arguments.split())
    assert status == 0 and said in output, errors
    assert ("There is no reference" in errors) == ("fails" in said)


def test_unknown_headers_get_a_command_that_works(cli, write):
    write("job.csv", table("German,Machine translation,Final English", SOURCE, OUTPUT, EDITED))
    status, output, errors = cli("build", "job.csv")
    if status:
        status, output, errors = cli(*shlex.split(errors.partition("as in: reportgen ")[2]))
    assert status == 0 and "1 of 4 segments of Machine translation (25%) needed no edit" in output, errors


def test_a_products_own_files_need_no_reference(cli, write):
    unit = '<trans-unit id="1"><source>Hello {name}</source><target>Hallo {Name}</target></trans-unit>'
    write(
        "de.xlf",
        f'<xliff version="1.2"><file source-language="en" target-language="de"><body>{unit}</body></file></xliff>',
    )
    write("en.json", '{"greeting": "Hello {name}", "bye": "Bye"}')
    write("de.json", '{"bye": "Tschüss", "greeting": "Hallo {Name}"}')
    for arguments in (["de.xlf"], ["--src", "en.json", "de.json"]):
        status, _, errors = cli("build", *arguments, "--fail-on", "placeholders")
        assert status == 1 and "de fails placeholders on 1 segment: 1" in errors


def test_the_gate_needs_no_reference(cli, files):
    assert cli("build", "--src", "source.txt", "mt.txt", "--fail-on", "placeholders")[0] == 0
    status, _, errors = cli("build", "--src", "source.txt", "mt.txt", "--fail-on", "numbers")
    assert status == 1 and "mt fails numbers on 1 segment: 1" in errors


def test_score_needs_no_reference(cli, files):
    status, output, _ = cli("score", "--src", "source.txt", "mt.txt", "--json")
    assert status == 0 and json.loads(output)[0]["failing"] == 25


@pytest.mark.parametrize(
    "arguments",
    ["build --originals out", "score --metric bleu", "build --fail-on unrelated", "train -o m.json", "tune -o c"],
)
def test_what_needs_a_reference_says_so(cli, files, arguments):
    status, _, errors = cli(*arguments.split(), "--src", "source.txt", "mt.txt")
    assert status == 2 and "needs a reference" in errors and "--ref" in errors


@pytest.mark.parametrize("post_edits", [{}, {"acme": EDITED, "other": EDITED, "third": EDITED}])
def test_no_text_and_no_names(tmp_path, post_edits):
    run = reportgen.Run([], {"acme": OUTPUT, "other": EDITED, "third": OUTPUT}, SOURCE, post_edits=post_edits)
    analysis = reportgen.analyze(run, lang="en", no_text=True, anonymize=True)
    analysis.write(tmp_path / "site", tables=tmp_path, summary=tmp_path / "summary.md")
    written = "".join(path.read_text("utf-8") for path in [*tmp_path.glob("*.*"), tmp_path / "site/index.html"])
    assert "hound" not in written and "acme" not in written
