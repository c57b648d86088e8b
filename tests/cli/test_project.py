"""A program's languages in one command, and one delivery against the last."""

import json
import shutil
from pathlib import Path

import pytest

from tests.helpers import ROOT, lines

CASES = ROOT / "tests" / "cases" / "formats"
OUTPUTS = ["--tables", "tables", "--summary", "summary.md"]

# Key -> the earlier source and translation, and the later ones.
STRINGS = {
    "fine": ("Open the menu", "Menü öffnen", "Open the menu", "Menü öffnen"),
    "broken": ("Hello {name}", "Hallo {name}", "Hello {name}", "Hallo {Name}"),
    "mended": ("Bye {name}", "Tschüs", "Bye {name}", "Tschüs {name}"),
    "still_bad": ("Thanks {name}", "Danke", "Thanks {name}", "Danke sehr"),
    "lost": ("Close the menu", "Menü schließen", "Close the menu", None),
    "waiting": ("Print {file}", None, "Print {file}", None),
    "reworded": ("Save", "Speichern", "Save {file}", "Speichern"),
    "added": (None, None, "Up to 50 GB", "Bis zu 50 GB"),
    "removed": ("Swipe {item}", "Wischen", None, None),
}


@pytest.fixture
def case(tmp_path, monkeypatch):
    return lambda name: monkeypatch.chdir(shutil.copytree(CASES / name, tmp_path / "case"))


def rows(path):
    return [json.loads(line) for line in lines(Path(path))]


@pytest.fixture
def deliveries(write):
    for column, name in enumerate(["old/en", "old/de", "new/en", "new/de"]):
        write(f"{name}.json", json.dumps({key: texts[column] for key, texts in STRINGS.items() if texts[column]}))


def said(messages):
    """Each statement against the baseline, as its verb and its keys."""
    statements = (line.partition("Against old, new ")[2] for line in messages.splitlines())
    return {each.split(" string")[0].rpartition(" ")[0]: each.partition(": ")[2] for each in statements if each}


@pytest.mark.parametrize(
    "inputs",
    [
        "--src locales/en.json locales",
        "--src locales/en.json locales/de.json locales/fi.json locales/ar.json",
        "de.xlf fi.xlf ar.xlf",
    ],
)
def test_each_language_is_a_run(cli, case, inputs):
    case("locales-folder")
    status, printed, messages = cli("score", *inputs.split(), "--fail-on", "any")
    assert status == 0 and printed.endswith("No string fails a check in 3 languages.\n"), messages
    assert messages.count("--fail-on any checked") == 1 and "warning" not in messages


def test_a_project_has_an_index_of_languages_by_problems(cli, write):
    write("app/en.json", json.dumps({"user_name": "Hello {name}", "bye": "Good night", "more": "Show {n} more"}))
    write("app/de.json", json.dumps({"user_name": "Hallo {name}", "bye": "Gute Nacht"}))
    write("app/fr.json", json.dumps({"user_name": "Bonjour {nom}", "bye": "Bonne nuit", "more": "Voir {n} de plus"}))
    write("app/it.json", "{}")
    status, printed, messages = cli("build", "app", "--fail-on", "any", *OUTPUTS)
    assert status == 1 and messages.endswith("reportgen: fr fails placeholders on 1 segment: 1 (user_name)\n")
    expected = [["fr", "3", "0", "1"], ["de", "2", "1", "0"], ["it", "0", "3", "0"]]
    assert [line.split() for line in printed.splitlines()[1:4]] == expected
    counts = [(row["language"], row["untranslated"], row["failing"]) for row in rows("tables/languages.jsonl")]
    assert counts == [("de", 1, 0), ("fr", 0, 1), ("it", 3, 0)]
    assert rows("tables/de/problems.jsonl") == [] and rows("tables/fr/problems.jsonl")[0]["key"] == "user_name"
    assert "`user_name`" in Path("summary.md").read_text("utf-8")
    index = Path("report/index.html").read_text("utf-8")
    assert "1 string fails a check, in 1 of 3 languages" in index and 'href="fr/index.html#view=segments' in index


@pytest.mark.parametrize(
    ("german", "gate", "status"),
    [
        ({"a": "Gute Nacht"}, "any", 0),
        ({"a": "Gute Nacht"}, "empty", 1),
        ({"a": "Gute Nacht", "b": None}, "any", 0),
        ({"a": "Gute Nacht", "b": ""}, "any", 1),
        ({"a": None}, "any", 2),
    ],
)
def test_a_missing_string_is_no_fault_but_a_blank_one_is(cli, write, german, gate, status):
    write("en.json", json.dumps({"a": "Good night", "b": "Hello {name}"}))
    assert cli("score", "--src", "en.json", write("de.json", json.dumps(german)), "--fail-on", gate)[0] == status


def test_a_rival_that_lacks_a_string_has_failed(cli, write):
    write("en.json", json.dumps({"a": "Good night", "b": "Good morning"}))
    files = write("x.json", '{"a": "Gute Nacht"}'), write("y.json", '{"a": "Gute Nacht", "b": "Guten Morgen"}')
    status, _, messages = cli("score", "--src", "en.json", *files, "--fail-on", "any")
    assert status == 1 and "x fails empty" in messages and "'x' lacks 1 segment of 2" in messages


@pytest.mark.parametrize(("state", "status"), [("new", 0), ("translated", 1)])
def test_a_copy_of_the_source_in_a_new_unit_awaits_translation(cli, case, state, status):
    case("locales-folder")
    copy = f'<target state="{state}">Move the pot closer to the window'
    text = Path("de.xlf").read_text("utf-8").replace("<target>Stelle den Topf näher ans Fenster", copy)
    Path("de.xlf").write_text(text, "utf-8")
    found, _, messages = cli("score", "de.xlf", "--fail-on", "any")
    assert (found, "has not yet translated 1 string: light" in messages) == (status, not status)


def test_a_problem_is_named_by_its_key(cli, case):
    case("problems-without-keys")
    status, _, messages = cli("build", "--src", "en.json", "de.json", "--lang", "de", "--fail-on", "any", *OUTPUTS)
    assert (
        status == 1 and "garden.greeting" in messages and "`garden.greeting`" in Path("summary.md").read_text("utf-8")
    )
    assert {(row["key"], row["file"]) for row in rows("tables/problems.jsonl")} == {("garden.greeting", None)}
    assert "<bdi>garden.greeting</bdi>" in Path("report.html").read_text("utf-8")


def test_several_catalogues_are_checked_and_named(cli, case):
    case("several-files-one-language")
    assert cli("score", "care.po", "tasks.po", "--lang", "de", "--fail-on", "any")[0] == 0
    Path("tasks.po").write_text(Path("tasks.po").read_text("utf-8") + '\nmsgid "Hi {name}"\nmsgstr "Hallo"\n', "utf-8")
    status, _, messages = cli("build", "care.po", "tasks.po", "--fail-on", "any", *OUTPUTS)
    assert status == 1 and "tasks.po: Hi {name}" in messages
    assert "`tasks.po: Hi {name}`" in Path("summary.md").read_text("utf-8")
    assert {(row["key"], row["file"]) for row in rows("tables/problems.jsonl")} == {("Hi {name}", "tasks.po")}
    assert "Hi {name}" not in cli("build", "care.po", "tasks.po", "--fail-on", "any", "--no-text", *OUTPUTS)[2]
    assert "Hi {name}" not in Path("summary.md").read_text("utf-8")


@pytest.mark.parametrize(
    "inputs", ["--src new/en.json old=old/de.json new=new/de.json", "--src new/en.json new old", "old new", "converted"]
)
def test_a_delivery_against_the_last(cli, deliveries, inputs):
    if inputs == "converted":
        assert cli("convert", "old", "new", "--baseline", "old", "-o", "converted")[0] == 0
    status, _, messages = cli("score", *inputs.split(), "--baseline", "old", "--fail-on", "any")
    assert status == 1 and "new has not yet translated 1 string: waiting" in messages and "Left out" not in messages
    assert said(messages) == {
        "has a new problem in": "broken, lost and reworded.",
        "still has a problem in": "still_bad.",
        "fixes a problem in": "mended.",
        "adds": "added.",
        "removes": "removed.",
        "changes the source of": "reworded.",
    }


def test_without_the_earlier_source_the_keys_tell_what_was_added_and_removed(cli, deliveries):
    Path("old/en.json").unlink()
    found = said(cli("score", "--src", "new/en.json", "old", "new", "--baseline", "old")[2])
    assert (found["adds"], found["removes"], "changes the source of" in found) == ("added.", "removed.", False)


def test_plural_forms_that_only_the_translation_has_follow_their_string(cli, write):
    def plural(name, forms):
        items = "".join(f'<item quantity="{form}">%d x</item>' for form in forms.split())
        return f'<plurals name="{name}">{items}</plurals>'

    for delivery, names in (("old", ["kept", "gone"]), ("new", ["kept"])):
        for folder, forms in (("values", "one other"), ("values-pl", "one few many other")):
            write(
                f"{delivery}/{folder}/strings.xml", f"<resources>{''.join(plural(n, forms) for n in names)}</resources>"
            )
    status, _, messages = cli("score", "old", "new", "--baseline", "old", "--fail-on", "any")
    assert (status, said(messages)) == (0, {"removes": "gone[one], gone[few], gone[many] and gone[other]."})


def test_a_projects_deliveries_are_compared_in_each_language(cli, deliveries, write):
    write("new/fr.json", json.dumps({"fine": "Ouvrir le menu"}))
    status, printed, _ = cli("build", "old", "new", "--baseline", "old", *OUTPUTS)
    german, french = rows("tables/languages.jsonl")
    assert status == 0 and "New problem" in printed
    assert (german["new"], german["open"], german["fixed"], french["new"]) == (3, 1, 1, None)
    assert "fixes a problem in 1 string: `mended`" in Path("summary.md").read_text("utf-8")


@pytest.mark.parametrize("command", ["score", "build"])
def test_what_languages_have_in_common_is_said_once(cli, write, command):
    write("app/en.json", '{"bye": "Good night"}')
    for language, text in (("de", "Gute Nacht"), ("fr", "Bonne nuit")):
        write(f"app/{language}.json", json.dumps({"bye": text, "stale": text}))
    warnings = [line for line in cli(command, "app")[2].splitlines() if "warning" in line]
    assert warnings == [
        "reportgen: warning: de, fr: Left out 1 segment of the translation that the source does not have."
    ]


def test_a_problem_that_is_dismissed_or_hidden_by_a_graver_one_is_not_fixed(cli, write):
    source = {"dismissed": "Thanks {name}", "hidden": "Take 5 of these with some water this evening"}
    write("en.json", json.dumps(source))
    write("old.json", json.dumps({"dismissed": "Danke", "hidden": "Nimm heute Abend 7 davon mit etwas Wasser ein"}))
    write("new.json", json.dumps({"dismissed": "Danke sehr", "hidden": source["hidden"].replace("5", "7")}))
    command = ["build", "--src", "en.json", "old.json", "new.json", "--lang", "de", "--baseline", "old", *OUTPUTS]
    cli(*command)
    problem = next(row for row in rows("tables/problems.jsonl") if (row["system"], row["key"]) == ("new", "dismissed"))
    write("marks.jsonl", json.dumps(problem | {"hyp": "Danke sehr", "mark": "dismissed"}) + "\n")
    assert said(cli(*command, "--marks", "marks.jsonl")[2]) == {"has a new problem in": "hidden."}
