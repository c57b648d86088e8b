"""A gate exits 0 if it looked and passed, 1 if it failed, and 2 if it could not look."""

import json
import shlex
import shutil
from pathlib import Path

import pytest

from reportgen.checks import NAMES
from tests.helpers import lines

CASES = Path(__file__).parents[1] / "cases"
TEXTS = "--src src.txt --ref ref.txt --lang de --metric chrf"
TERMS = "build --src source.txt --ref reference.txt mt.txt --lang de --fail-on glossary --glossary"
WORSE = "score --ref ref.txt base.txt new.txt --lang de --metric chrf --baseline base --fail-if-worse"


@pytest.fixture
def case(tmp_path, monkeypatch):
    def enter(name):
        monkeypatch.chdir(shutil.copytree(CASES / name, tmp_path / "case"))

    return enter


@pytest.mark.parametrize(
    ("name", "command", "status", "message"),
    [
        ("gate-blank-output", f"score {TEXTS} blank.txt --fail-on numbers,placeholders", 1, "blank fails numbers on"),
        ("gate-blank-output", f"score {TEXTS} blank.txt --fail-on omission", 1, "blank fails omission on"),
        ("gate-blank-output", f"score {TEXTS} blank.txt --fail-on links", 2, "could check no output of blank"),
        ("gate-blank-post-edit", "score job.csv --lang de --fail-on any", 1, "fails numbers on 1 segment: 2"),
        ("gate-blank-post-edit", "score job.csv --lang de --fail-on placeholders", 1, "fails placeholders"),
        ("gate-blank-post-edit", "score job.csv --lang de --fail-on links", 0, "checked 2 of 2 outputs"),
        ("gate-blank-post-edit", "score job.csv --lang de --fail-on formal", 2, "could not check 1 output of"),
        ("gate-cannot-reach-significance", f"{WORSE} chrf", 1, "new is significantly worse"),
        ("gate-cannot-reach-significance", f"{WORSE} chrf --docs docs.tsv --resample document", 2, "too few documents"),
        ("gate-cannot-reach-significance", f"{WORSE} comet --scores comet.tsv", 2, "too few segments are scored"),
        ("gate-cannot-reach-significance", f"{WORSE} chrf --baseline new", 2, "the baseline scores 0"),
        ("gate-cannot-reach-significance", f"{WORSE} chrf third=base.txt --holm", 2, "could not fail new"),
        ("gate-nothing-to-judge", f"score {TEXTS} new.txt --fail-on ''", 2, "--fail-on is blank"),
        ("gate-nothing-to-judge", f"build {TEXTS} new.txt --fail-if-worse ' ,'", 2, "--fail-if-worse is blank"),
        ("gate-nothing-to-judge", f"score {TEXTS} new.txt --baseline new --fail-if-worse chrf", 2, "nothing to judge"),
        ("glossary-forbidden-accepted", f"{TERMS} column.csv", 1, "mt fails glossary"),
        ("glossary-forbidden-accepted", f"{TERMS} status.csv", 1, "mt fails glossary"),
        ("glossary-wrong-columns", f"{TERMS} numbered.csv", 1, "mt fails glossary"),
        ("glossary-wrong-columns", f"{TERMS} reversed.csv", 1, "mt fails glossary"),
        ("glossary-wrong-columns", "build --ref reference.txt mt.txt --glossary plain.csv --fail-on any", 2, "source"),
        ("new-string-unchecked", "build week1.xlf added.xlf --baseline week1 --fail-on any", 1, "(plan.size)"),
        ("new-string-unchecked", "build added.xlf week1.xlf --baseline week1 --fail-on any", 1, "(plan.size)"),
        ("new-string-unchecked", "build week1.xlf removed.xlf --baseline week1 --fail-on any", 0, "string: old.tip"),
        ("new-string-unchecked", "build removed.xlf week1.xlf --baseline week1 --fail-on any", 0, "string: old.tip"),
        ("new-string-unchecked", "score removed.xlf week1.xlf --fail-on any", 1, "removed fails empty"),
        ("new-string-unchecked", "score --ref week1.xlf added.xlf --fail-on any", 2, "1 output that the run left out"),
    ],
)
def test_cases(cli, case, name, command, status, message):
    case(f"gates/{name}")
    found, _, messages = cli(*shlex.split(command))
    assert (found, message in messages) == (status, True), messages


@pytest.mark.parametrize("files", ["week1.xlf week2.xlf", "week2.xlf week1.xlf"])
@pytest.mark.parametrize(("translation", "status"), [("Zum Löschen wischen", 1), ("Zum Löschen 30 Mal wischen", 0)])
def test_a_delivery_is_checked_against_its_own_changed_source(cli, case, files, translation, status):
    case("gates/new-string-unchecked")
    later = Path("week1.xlf").read_text("utf-8").replace("Swipe to delete", "Swipe 30 times to delete")
    Path("week2.xlf").write_text(later.replace("Zum Löschen wischen", translation), "utf-8")
    found, _, messages = cli("build", *files.split(), "--baseline", "week1", "--fail-on", "any", "--tables", "out")
    assert found == status and "changes the source of 1 string: old.tip" in messages
    assert {json.loads(line)["system"] for line in lines(Path("out/problems.jsonl"))} <= {"week2"}


@pytest.mark.parametrize(
    ("glossary", "status"), [("Ordner,folder\n", 2), ("printer,Drucker\n", 2), ("Source,Target\nprinter,Drucker\n", 0)]
)
def test_a_glossary_with_no_term_in_the_source_needs_a_header(cli, case, glossary, status):
    case("gates/glossary-wrong-columns")
    Path("other.csv").write_text(glossary)
    found, _, messages = cli(*TERMS.split(), "other.csv")
    assert found == status and "No term of the glossary" in messages


@pytest.mark.parametrize(
    ("outputs", "gate", "status"),
    [
        (["", "Gute Nacht."], "numbers", 1),
        (["Nimm heute Abend 5 mg mit Wasser ein.", ""], "numbers", 0),
        (["Take 7 mg with some water this evening.", "Gute Nacht."], "numbers", 1),
        (["Take 5 mg with some water this evening.", "Gute Nacht."], "untranslated", 1),
        (["Take 5 mg with some water this evening.", "Gute Nacht."], "wrong_language", 1),
    ],
)
def test_a_graver_fault_hides_nothing_from_a_gate(cli, write, outputs, gate, status):
    write("src.txt", "Take 5 mg with some water this evening.\nGood night.\n")
    write("ref.txt", "Nimm heute Abend 5 mg mit Wasser ein.\nGute Nacht.\n")
    write("mt.txt", "".join(f"{line}\n" for line in outputs))
    assert cli("score", *TEXTS.split(), "mt.txt", "--fail-on", gate)[0] == status


@pytest.mark.parametrize(("strings", "status"), [({"bye": "Tschüs"}, 0), ({"bye": "Tschüs", "hello": "Hallo"}, 1)])
def test_a_string_that_awaits_translation_has_lost_no_placeholder(cli, write, strings, status):
    write("en.json", json.dumps({"hello": "Hello {name}", "bye": "Bye"}))
    write("de.json", json.dumps(strings))
    found, _, messages = cli("score", "--src", "en.json", "de.json", "--lang", "de", "--fail-on", "placeholders")
    assert found == status and f"checked {1 + status} of 2 outputs" in messages


@pytest.mark.parametrize(
    ("severities", "gate", "status", "message"),
    [
        (["minor", "minor"], "llm:major", 0, "checked 2 of 2"),
        (["minor", "major"], "llm:major", 1, "fails llm:major on 1 segment: 2"),
        (["minor"], "llm:major", 2, "could not check 1 output of a: 2"),
        (["major"], "llm:major", 1, "could not check 1 output of a: 2"),
        (["major", "major"], "other:major", 2, "This run has llm."),
        (["major", "major"], "any", 0, "checked 2 of 2"),
    ],
)
def test_a_judges_major_errors(cli, write, folder, severities, gate, status, message):
    Path("run/systems/b.txt").unlink()
    error = {"start": 0, "end": 3, "category": "style"}
    rows = [
        {"system": "a", "segment": number, "score": 0.5, "errors": [error | {"severity": severity}]}
        for number, severity in enumerate(severities, 1)
    ]
    write("llm.jsonl", "".join(json.dumps(row) + "\n" for row in rows))
    found, _, messages = cli("score", "run", "--lang", "en", "--scores", "llm.jsonl", "--fail-on", gate)
    assert (found, message in messages) == (status, True), messages


@pytest.mark.parametrize(
    ("name", "hint", "segments"),
    [("typography", "typography", [1, 2, 3, 4, 5, 6]), ("inconsistent-terms", "consistency", [1, 5])],
)
def test_a_hint_is_gated_only_by_name(cli, case, name, hint, segments):
    case(f"hints/{name}")
    command = ["build", "--src", "src.txt", "mt.txt", "--lang", "de", "--tables", "out", "--fail-on"]
    assert (cli(*command, "any")[0], cli(*command, hint)[0]) == (0, 1)
    hints = [json.loads(line) for line in lines(Path("out/hints.jsonl"))]
    assert sorted({row["segment"] for row in hints if row["check"] == hint}) == segments
    assert lines(Path("out/problems.jsonl")) == []


SOURCE = "Anna Schmidt does not sell the old house by the river, and her brother waits there for the buyer."
GOOD = "Anna Schmidt verkauft das alte Haus am Fluss nicht, und ihr Bruder wartet dort auf den Käufer."
ASIDE = "Morgen regnet es vermutlich, weshalb wir lieber Kuchen backen wollen, statt zu wandern."
# Check -> a source, a good translation and one that fails it. No lone segment can be shifted, or inconsistent.
FAULTS = {
    "empty": (SOURCE, GOOD, " "),
    "shifted": (SOURCE, GOOD, GOOD),
    "copied_source": (SOURCE, GOOD, SOURCE),
    "wrong_language": (SOURCE, GOOD, "Анна не продаёт старый дом у реки, а её брат ждёт там покупателя."),
    "unrelated": (SOURCE, GOOD, ASIDE),
    "commentary": (SOURCE, GOOD, f"Here is the translation: {GOOD}"),
    "repetition": (SOURCE, GOOD, GOOD + " auf den Käufer" * 6),
    "profanity": (SOURCE, GOOD, GOOD.replace("Bruder", "Arschloch")),
    "numbers": ("Take 50 mg.", "Nimm 50 mg.", "Nimm 60 mg."),
    "placeholders": ("Hello {name}", "Hallo {name}", "Hallo"),
    "links": ("See https://example.org/a", "Siehe https://example.org/a", "Siehe https://example.org/b"),
    "too_short": (SOURCE, GOOD, "Anna."),
    "omission": (f"{SOURCE} The weather stays cold all week long.", f"{GOOD} Das Wetter bleibt die Woche kalt.", GOOD),
    "too_long": (SOURCE, GOOD, f"{GOOD} {ASIDE}" * 3),
    "name": ("We met Oluwaseun Adeyemi there.", "Wir trafen dort Oluwaseun Adeyemi.", "Wir trafen dort Olawsun Adyem."),
    "untranslated": (SOURCE, GOOD, GOOD.replace("Bruder", "brother")),
    "glossary": (SOURCE, GOOD, GOOD),
    "formatting": ("Press **Save** now.", "Drücke jetzt **Speichern**.", "Drücke jetzt **Speichern."),
    "broken_characters": (SOURCE, GOOD, GOOD.replace("ä", "Ã¤")),
    "entities": (SOURCE, GOOD, GOOD.replace("ä", "&auml;")),
    "reviewer": (SOURCE, GOOD, GOOD),
    "negation": (SOURCE, GOOD, GOOD.replace(" nicht", "")),
    "gender": ("He waits.", "Er wartet.", "Sie wartet."),
    "formal": ("Can you wait?", "Kannst du warten?", "Können Sie warten?"),
    "informal": ("Can you wait?", "Können Sie warten?", "Kannst du warten?"),
    "typography": ('Say "yes".', "Sag „ja“.", 'Sag "ja".'),
    "consistency": (SOURCE, GOOD, GOOD),
}  # fmt: skip


@pytest.mark.parametrize("given", ["--src src", "--ref ref", "--src src --ref ref", "--src src --post-edit ref"])
@pytest.mark.parametrize("check", NAMES)
def test_every_gate_fails_its_fault_or_says_that_it_cannot_look(cli, write, check, given):
    for name, text in zip(("src", "ref", "mt"), FAULTS[check], strict=True):
        write(name, f"{text}\n")
    metric = "chrf" if "ref" in given else "failing"
    status, _, messages = cli("score", "mt", *given.split(), "--lang", "de", "--metric", metric, "--fail-on", check)
    assert status > 0 and (f"mt fails {check}" if status == 1 else f"--fail-on {check} cannot judge") in messages


@pytest.mark.parametrize("files", ["week1.xlf week2.xlf", "week2.xlf week1.xlf"])
def test_units_that_were_numbered_anew_are_joined_by_their_source(cli, write, files):
    def delivery(name, *units):
        body = "".join(
            f'<trans-unit id="{number}"><source>{source}</source><target>{target}</target></trans-unit>'
            for number, (source, target) in enumerate(units, 1)
        )
        write(name, f'<xliff version="1.2"><file target-language="de"><body>{body}</body></file></xliff>')

    kept = [("Wait 30 seconds.", "40 Sekunden warten."), ("Close the lid.", "Deckel schließen.")]
    delivery("week1.xlf", *kept)
    delivery("week2.xlf", ("Read this first.", "Zuerst lesen."), *kept)
    status, _, messages = cli("build", *files.split(), "--baseline", "week1", "--fail-on", "any")
    assert status == 0 and "adds 1 string" in messages and "still has a problem in 1 string" in messages


def test_a_projects_file_without_a_source_is_a_gap(cli, write):
    for path, text in {"en/a": "Hello", "de/a": "Hallo", "de/b": "Lösche {count}", "fr/a": "Bonjour"}.items():
        write(f"locales/{path}.json", json.dumps({"key": text}))
    status, _, messages = cli("score", "locales", "--fail-on", "any")
    assert status == 2 and "could not check de/b.json" in messages
