"""The hints `typography` and `consistency`, and a system's habits of typography."""

import pytest
import sacrebleu

import reportgen
from reportgen.report.habits import typography_habits
from tests.checks.asking import reasons
from tests.helpers import analyze, pipeline


def slips(source, output, lang):
    run = reportgen.Run([], {"mt": [output]}, [source])
    return "; ".join(reportgen.analyze(run, lang=lang).hints.query("check == 'typography'").detail)


# Each row has a slip, and then its near miss: text that looks like it and is right.
@pytest.mark.parametrize(
    ("lang", "source", "wrong", "reason", "right"),
    [
        ("de", 'Say "hi".', 'Sag "hallo".', '" in place of „…“', "Sag »hallo«."),
        ("de", 'Say "hi".', "Sag “hallo”.", "” in place of „…“", "Sag „hallo“."),
        ("en", "Sag „hallo“.", 'Say “hi".', '" in place of “…”', 'Say "hi".'),
        ("pl", 'Say "hi".', "Powiedz „cześć“.", "“ in place of „…”", "Powiedz „cześć”."),
        ("ru", 'Say "hi".', "Скажи «привет.", "has no partner", "Скажи «привет»."),
        ("de", "A 5-inch screen.", 'Ein "kleiner Bildschirm.', "has no partner", 'Ein Bildschirm mit 5".'),
        ("he", "The army came.", 'הצבא "הגיע.', "has no partner", 'צה"ל הגיע.'),
        ("de", '<a href="x">Go</a>', '<a href="x">"Los"</a>', "in place of", '<a href="x">Los</a>'),
        ("de", "Fine, thanks.", "Gut, danke).", "has no partner", "Gut :), danke."),
        ("de", "First, go.", "Zuerst) gehen.", "has no partner", "a) Gehen."),
        ("zh", "Go (now).", "走（现在。", "has no partner", "走（现在)。"),
        ("de", "Is it?", "Ist es so.", "question mark", "„Ist es so?“"),
        ("el", "Is it?", "Είναι έτσι.", "question mark", "Είναι έτσι;"),
        ("es", "Is it?", "Es así?", "opening", "¿Es así?"),
        ("de", "Name:", "Name des Kunden", "colon", "Name des Kunden:"),
        ("ja", "It is saved.", "保存しました", "full stop", "保存しました。"),
        ("zh", "Yes, good.", "是的,很好。", "in place of “，”", "是的，很好。"),
        ("fr", "Is it?", "Vraiment?", "no space before", "Vraiment\u202f?"),
        ("de", "It is 2.5% more.", "Es sind 2.5 % mehr.", "decimal mark", "Es sind 2,5 % mehr."),
        ("de", "Get 2.5 GB.", "Hol dir 2.5 GB.", "decimal mark", "Hol dir Version 2.5."),
        ("en", "Es sind 1.250,50.", "It is 1.250,50.", "decimal mark", "It is 1,250.50."),
        ("en", "Es ist 192.168.100.200.", "It is 168.100.200.", "decimal mark", "It is 192.168.100.200."),
        ("de", "The door.", "Öffne die die Tür.", "twice", "Die Frau, die die Tür öffnet."),
        ("fr", "We wash.", "Nous lavons les les mains.", "twice", "Et nous nous lavons."),
        ("de", "Wait, go.", "Warte , geh.", "a space before", "Warte . . . geh."),
        ("de", "Wait, go.", "Warte,geh.", "no space after", "Warte, geh."),
        ("de", "Go {x} now.", "Geh {x} jetzt  los.", "double space", "Geh {x} jetzt los."),
    ],
)
def test_slips_and_their_near_misses(lang, source, wrong, reason, right):
    assert reason in slips(source, wrong, lang)
    assert slips(source, right, lang) == ""


@pytest.mark.parametrize(
    ("lang", "other_lang", "source", "output"),
    [
        ("de-CH", "de", "It is 2.5% more.", "Es sind 2.5 % mehr."),
        ("fr-CA", "fr", "Is it?", "Vraiment?"),
        ("ja", "zh", "Is it?", "本当。"),
        ("tr", "de", "Slowly.", "Çok yavaş yavaş."),
    ],
)
def test_the_locale_decides(lang, other_lang, source, output):
    assert slips(source, output, lang) == "" != slips(source, output, other_lang)


@pytest.mark.parametrize(
    ("source", "reference", "output"),
    [
        ('Say "hi".', 'Sag "hi".', 'Sag "hallo".'),
        ("Go  now.", "Geh jetzt.", "Geh  nun."),
        ("He left.", "Er ging", "Er ist fort"),
        ("Wait, go.", "Warte , geh .", "Wart , geh ."),
    ],
)
def test_what_the_reference_or_the_source_does_is_allowed(source, reference, output):
    assert reasons("typography", source, reference, output) == ""


def quoting_run(straight):
    references = [f"Sie sagte am {day}. Mai laut „komm bitte herein“ und ging dann fort." for day in range(1, 11)]
    good = [text.replace("laut", "leise") for text in references]
    outputs = [text.replace("„", '"').replace("“", '"') for text in good[:straight]] + good[straight:]
    return references, outputs, good


def test_a_habit_is_one_finding_with_its_cost():
    references, outputs, good = quoting_run(straight=9)
    before, after = (sacrebleu.corpus_bleu(texts, [references]).score for texts in (outputs, good))
    (claim,) = typography_habits(pipeline(references, outputs, lang="de").results())
    assert claim.text == (
        "Straight quotation marks: system in 9 of its 10 segments with a quotation. "
        f"Mending that would lift its BLEU from {before:.1f} to {after:.1f}."
    )


def test_a_few_slips_are_no_habit():
    references, outputs, _ = quoting_run(straight=4)
    results = pipeline(references, outputs, lang="de").results()
    assert results.checks.worth_a_look["typography"].sum() == 4 and typography_habits(results) == []


def inconsistent(outputs, references=(), ids=None):
    run = reportgen.Run(list(references), {"mt": outputs}, ["Open"] * len(outputs), ids=ids)
    hints = reportgen.analyze(run, lang="de").hints.query("check == 'consistency'")
    return dict(zip(hints.segment, hints.detail, strict=True))


def test_one_source_with_two_translations_points_at_both():
    assert inconsistent(["Öffnen", "Offen", "Öffnen", ""]) == {
        1: "segment 2 has “Offen” for the same source",
        2: "segment 1 has “Öffnen” for the same source",
        3: "segment 2 has “Offen” for the same source",
    }


def test_a_reference_that_tells_two_places_apart_excuses_the_output():
    assert inconsistent(["Öffnen", "Offen"], [["Aufmachen", "Geöffnet"]]) == {}
    assert len(inconsistent(["Öffnen", "Offen"], [["Aufmachen", "Aufmachen"]])) == 2


def test_plural_forms_should_differ():
    assert inconsistent(["Öffnen", "Offen"], ids=["a[few]", "a[many]"]) == {}
    assert len(inconsistent(["Öffnen", "Offen"], ids=["a[few]", "b[few]"])) == 2


def test_a_failing_output_has_one_cause_and_keeps_all_its_problems():
    source = ["Take 5 mg, {name}.", "Good night.", "Hello."]
    analysis = analyze(["Nimm 5 mg, {name}.", "Gute Nacht.", "Hallo."], ["Nimm 7 mg.", "", "Hallo."], source, lang="de")
    assert analysis.segments.cause.tolist() == ["numbers", "empty", None]
    assert set(zip(analysis.problems.check, analysis.problems.gravity, strict=True)) == {
        ("numbers", "grave"),
        ("placeholders", "grave"),
        ("empty", "grave"),
    }
    assert list(analysis.hints.columns) == list(analysis.problems.columns)


def test_imported_scores_keep_the_name_of_a_newer_column():
    run = reportgen.Run([["a b"]], {"mt": [""]}, scores={"cause": {"mt": [0.5]}})
    segments = reportgen.analyze(run, lang="en").segments
    assert (segments.cause[0], segments.segment_cause[0]) == (0.5, "empty")
