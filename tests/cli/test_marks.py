"""A reviewer's marks: where they hold, what they change, and the scorecard made from them."""

import json
import random
from pathlib import Path

import lxml.html
import pytest

import reportgen
from reportgen.exceptions import InputError
from reportgen.options.analysis import Options
from reportgen.resources.mark_places import place_marks
from reportgen.resources.marks import read_marks
from reportgen.run.judgements import JudgeError
from tests.helpers import lines

ENGLISH = {"greeting": "Hello {name}, welcome back", "storage": "You have 50 photos here", "bye": "See you soon"}
GERMAN = {"greeting": "Hallo, willkommen zurück", "storage": "Du hast hier 60 Fotos", "bye": "Bis bald"}
GREETING = {"key": "greeting", "hyp": GERMAN["greeting"], "check": "placeholders", "side": "src", "start": 6, "end": 12}
STORAGE = {"key": "storage", "hyp": GERMAN["storage"], "check": "numbers", "start": 13, "end": 15}
ADDED = {
    "key": "bye",
    "hyp": "Bis bald",
    "mark": "added",
    "start": 4,
    "end": 8,
    "category": "Style",
    "severity": "minor",
}


def jsonl(*rows):
    return "".join(f"{json.dumps(row)}\n" for row in rows)


def table(name):
    return [json.loads(line) for line in lines(Path(f"out/{name}.jsonl"))]


@pytest.fixture
def build(cli, write):
    def run(*marks, english=ENGLISH, german=GERMAN, flags=()):
        write("en.json", json.dumps(english))
        write("de.json", json.dumps(german))
        write("marks.jsonl", jsonl(*marks))
        command = "build --src en.json de.json --lang de --marks marks.jsonl --fail-on any --tables out"
        status, printed, messages = cli(*command.split(), *flags)
        return status, printed + messages

    return run


def test_a_row_of_the_problems_table_is_a_mark(build):
    assert build()[0] == 1
    marks = [row | {"hyp": GERMAN[row["key"]], "mark": "dismissed"} for row in table("problems")]
    status, messages = build(*marks, english={"new": "Save it", **ENGLISH}, german={**GERMAN, "new": "Speichern"})
    assert status == 0 and "Passes: 0.0 points" in messages and "2 flags dismissed" in messages
    assert [(row["segment"], row["mark"]) for row in table("problems")] == [(2, "dismissed"), (3, "dismissed")]
    assert not any(row["checks"] or row["cause"] for row in table("segments"))


@pytest.mark.parametrize(
    ("english", "german", "recorded"),
    [
        ({}, {"storage": "Du hast hier 70 Fotos"}, {}),
        ({"storage": "You have 50 videos here"}, {}, {"src": ENGLISH["storage"]}),
        ({"storage": "You have 80 photos here"}, {}, {"detail": "60, where the source has 50"}),
    ],
)
def test_a_problem_is_open_again_when_its_texts_change(build, english, german, recorded):
    marks = [GREETING | {"mark": "dismissed"}, STORAGE | recorded | {"mark": "dismissed"}]
    assert build(*marks)[0] == 0
    status, messages = build(*marks, english=ENGLISH | english, german=GERMAN | german)
    assert status == 1 and "fails numbers" in messages and "1 mark (line 2)" in messages
    assert Path("marks.jsonl").read_text() == jsonl(*marks)


def test_the_scorecard_weighs_confirmed_and_added_problems(build):
    marks = [GREETING | {"mark": "confirmed"}, ADDED]
    status, messages = build(*marks)
    assert status == 1 and "Fails: 2,600.0 points per thousand words" in messages  # 25 + 1 in 10 words
    assert "People marked 2 of 3 segments (10 words)" in messages and "1 flag of the checks" in messages
    assert [(row["check"], row["mark"]) for row in table("problems")][1:] == [("numbers", None), ("reviewer", "added")]
    lenient = ["--weights", "critical=0.5, minor=0", "--pass-mark", "50"]
    assert "Not signed off: 50.0 points" in build(*marks, flags=lenient)[1]
    assert "Passes: 50.0 points" in build(*marks, STORAGE | {"mark": "dismissed"}, flags=lenient)[1]
    assert "cannot read 'grave=3'" in build(flags=["--weights", "grave=3"])[1]


def test_an_added_problem_fails_the_gate_until_it_is_mended(build):
    marks = [GREETING | {"mark": "dismissed"}, STORAGE | {"mark": "dismissed"}, ADDED]
    assert "de fails reviewer on 1 segment" in build(*marks)[1]
    assert build(*marks, german=GERMAN | {"bye": "Bis später"})[0] == 0


def test_a_line_without_a_place_is_about_the_whole_check(build):
    whole = {"hyp": GERMAN["storage"], "check": "numbers", "mark": "dismissed"}
    assert build(GREETING | {"mark": "dismissed"}, whole)[0] == 0
    assert build(GREETING | {"mark": "dismissed"}, whole | {"start": 0, "end": 2})[0] == 1


def test_of_two_lines_about_one_problem_the_later_counts(build):
    first = STORAGE | {"mark": "confirmed", "src": ENGLISH["storage"]}
    assert build(GREETING | {"mark": "dismissed"}, first, first | {"mark": "dismissed"})[0] == 0


def test_a_confirmed_problem_outlives_the_judge_that_found_it(build):
    confirmed = ADDED | {"mark": "confirmed", "check": "llm", "src": ENGLISH["bye"]}
    assert "1 error confirmed or added" in build(confirmed)[1]


def test_a_folders_marks_reach_score_and_python(cli, write):
    write("run/source.txt", "Take 50 mg now.\n")
    write("run/systems/mt.txt", "Nimm jetzt 60 mg.\n")
    (problem,) = reportgen.analyze(reportgen.load("run"), lang="de").problems.to_dict("records")
    write("run/marks.jsonl", jsonl(problem | {"hyp": "Nimm jetzt 60 mg.", "mark": "dismissed"}))
    assert cli("score", "run", "--lang", "de", "--fail-on", "numbers")[0] == 0
    assert list(reportgen.analyze(reportgen.load("run"), lang="de", anonymize=True).problems.mark) == ["dismissed"]


def test_a_dismissed_copy_does_not_come_back_under_another_name(write):
    text = "The quick brown fox jumps over the lazy dog near the river"
    run = reportgen.Run([["Der schnelle Fuchs springt am Fluss über den faulen Hund"]], {"mt": [text]}, [text])
    rows = reportgen.analyze(run, lang="de").problems.astype(object).where(lambda frame: frame.notna(), None)
    marks = write("marks.jsonl", jsonl(*(row | {"hyp": text, "mark": "dismissed"} for row in rows.to_dict("records"))))
    assert list(reportgen.analyze(run, lang="de", marks=marks).segments.checks) == [[]]


def test_a_judges_error_can_be_dismissed(write):
    errors = {"llm": {"mt": [(JudgeError(severity="major", category="omission"),)] * 2}}
    run = reportgen.Run([], {"mt": ["Gute Nacht", "Guten Tag"]}, ["Good night", "Good day"], judge_errors=errors)
    rows = [
        {"hyp": hyp, "check": "llm", "mark": mark}
        for hyp, mark in (("Gute Nacht", "dismissed"), ("Guten Tag", "confirmed"))
    ]
    analysis = reportgen.analyze(run, lang="de", marks=write("marks.jsonl", jsonl(*rows)))
    assert list(analysis.segments.checks) == [[], ["llm"]]
    assert list(analysis.problems.mark) == ["dismissed", "confirmed"]
    page = lxml.html.parse(analysis.write("r.html"))
    assert page.xpath("//a[contains(@href, 'kind=llm')]/text()") == ["1"]


def placed(write, rows, outputs, source=None, lang="de", **fields):
    marks = read_marks(write("marks.jsonl", jsonl(*({"mark": "added", **row} for row in rows))))
    run = reportgen.Run([], {"de": outputs}, source or ["s"] * len(outputs), **fields)
    found = place_marks(marks, run, Options(lang=lang))
    return [found.segment_of.get(mark.line, "stale" if mark in found.stale else "other") for mark in marks]


def test_marks_follow_their_lines_through_any_shuffle(write):
    generator, outputs = random.Random(1), [f"Zeile {number % 7}" for number in range(30)]
    rows = [{"segment": place + 1, "hyp": hyp, "src": f"line {place}"} for place, hyp in enumerate(outputs)]
    for _ in range(20):
        order = generator.sample(range(30), 25)
        found = placed(write, rows, [outputs[each] for each in order], [f"line {each}" for each in order])
        assert found == [order.index(each) if each in order else "stale" for each in range(30)]


def test_repeated_lines_keep_their_own_marks(write):
    rows = [{"segment": 1, "hyp": "OK"}, {"segment": 2, "hyp": "OK"}]
    assert placed(write, rows, ["neu", "OK", "OK"]) == [1, 2]
    assert placed(write, rows[1:], ["OK", "OK", "OK"]) == [1]


def test_a_mark_leaves_its_key_only_if_that_names_another_string(write):
    mark = {"key": "1", "hyp": "Ja", "src": "Yes"}
    assert placed(write, [mark], ["Nein", "Ja"], ["No", "Yes"], ids=["1", "2"]) == [1]
    assert placed(write, [mark], ["Jawohl", "Ja"], ["Yes", "Yes"], ids=["1", "2"]) == ["stale"]


def test_another_languages_marks_are_neither_applied_nor_stale(write):
    named = [{"lang": "fr"}, {"system": "fr"}, {"lang": "de-AT", "system": "de-AT"}, {"lang": "de", "system": "week1"}]
    assert placed(write, [{"hyp": "Podcast", **each} for each in named], ["Podcast"]) == ["other", "other", "other", 0]


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ('{"mark": "dismissed", "hyp": "a"', "one JSON object"),
        ("<<<<<<< HEAD", "git left a conflict"),
        ('{"mark": "ignored", "hyp": "a"}', "'mark' must be one of"),
        ('{"mark": "dismissed", "check": "numbers"}', "'hyp', the text of the output, is missing"),
        ('{"mark": "dismissed", "hyp": "a"}', "'check' is missing"),
        ('{"mark": "added", "hyp": "a", "start": 0, "end": 2}', "must both lie in the text"),
        ('{"mark": "added", "hyp": "a", "segment": "one"}', "'segment' must be a whole number"),
        ('{"mark": "added", "hyp": "\\ud800"}', "'hyp' must be text"),
        ('{"mark": "added", "hyp": "a", "version": 2}', "newer version"),
    ],
)
def test_a_damaged_line_is_named(write, line, message):
    with pytest.raises(InputError, match=f"marks.jsonl, line 3: .*{message}"):
        read_marks(write("marks.jsonl", f"{jsonl(ADDED)}\n{line}\n"))


def test_one_file_in_a_projects_folder_serves_all_its_languages(cli, write):
    write("locales/en.json", json.dumps({"storage": "50 MB"}))
    for language in ("de", "fr"):
        write(f"locales/{language}.json", json.dumps({"storage": "60 MB"}))
    mark = {"lang": "de", "key": "storage", "hyp": "60 MB", "check": "numbers", "start": 0, "end": 5}
    write("locales/marks.jsonl", jsonl(mark | {"mark": "dismissed"}))
    status, _, messages = cli("score", "--src", "locales/en.json", "locales", "--fail-on", "numbers")
    assert status == 1 and "fr fails" in messages and "de fails" not in messages and "Stale" not in messages
