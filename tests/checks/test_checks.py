"""The checks that judge an output as a whole, and what all checks have in common."""

import random

import pandas as pd
import pytest

import reportgen
from reportgen.checks.running import MOST_PLACES, all_checks, run_checks
from tests.checks.asking import pointed_at, problems, reasons
from tests.helpers import SAMPLE, analyze, lines, pipeline

SOURCE = "The committee approved the new budget after a long debate on Tuesday."
REFERENCE = "Der Ausschuss hat den neuen Haushalt am Dienstag nach langer Debatte gebilligt."
FREE = "Das Komitee billigte am Dienstag nach langer Aussprache den neuen Etat."


@pytest.mark.parametrize(
    ("output", "expected"),
    [
        (FREE, []),
        (" ", ["empty"]),
        (SOURCE, ["copied_source"]),
        ("Le comité a approuvé le nouveau budget après un long débat de mardi.", ["wrong_language"]),
        ("Комитет одобрил новый бюджет во вторник.", ["wrong_language"]),
        ("Zwölf Pilger frühstückten gemütlich vorm Zoo, bevor Kühe kamen.", ["unrelated"]),
        ("Der Ausschuss hat" + " den Haushalt" * 6, ["repetition"]),
        ("Der Ausschuss hat den neuen Haushalt am Dienstag gebilllllllllllllllllllllllllllligt.", ["repetition"]),
        ("Der Ausschuss hat den neuen Haushalt Haushalt Haushalt am Dienstag nach Debatte gebilligt.", ["repetition"]),
        ("Der Ausschuss.", ["too_short", "omission"]),
        (
            f"{REFERENCE} Anmerkung: Diese Übersetzung bewahrt den förmlichen Ton des Originals und nutzt "
            "Begriffe, wie sie in deutschen Parlamenten üblich sind.",
            ["commentary", "too_long"],
        ),
    ],
)
def test_gross_failures(output, expected):
    assert list(problems(SOURCE, REFERENCE, output)) == expected


@pytest.mark.parametrize(
    ("output", "words"),
    [
        (f"Hier ist die Übersetzung: {FREE}", ["Hier ist die Übersetzung:"]),
        (f"Sure, here you go: {FREE}", ["Sure, here you go:"]),
        (f"German: {FREE}", ["German:"]),
        (f"{FREE} (Note: Etat is formal.)", ["(Note: Etat is formal.)"]),
        (f"<think>Easy.</think>{FREE}</s>", ["<think>Easy.</think>", "</s>"]),
        (f">>deu<< {FREE}", [">>deu<<"]),
        (f"```text\n{FREE}\n```", ["```text", "```"]),
        ("I can’t translate this text.", ["I can’t translate this text."]),
    ],
)
def test_commentary_is_pointed_at(output, words):
    assert pointed_at("commentary", SOURCE, REFERENCE, output) == words


@pytest.mark.parametrize(
    ("source", "reference", "output"),
    [
        ("Translation: a hard job.", "Dolmetschen: ein harter Beruf.", "Übersetzung: ein harter Beruf."),
        ("I'm sorry, but we are closed.", "Leider ist geschlossen.", "Es tut mir leid, aber wir haben zu."),
        ("Shake well. Note: it foams.", "Gut schütteln. Achtung, es schäumt.", "Gut schütteln. Hinweis: Es schäumt."),
        ("Type ```ls```.", "Tippe ```ls```.", "Gib ```ls``` ein."),
    ],
)
def test_what_the_source_says_is_no_commentary(source, reference, output):
    assert problems(source, reference, output) == {}


def test_an_abridged_reference_does_not_make_an_output_too_long():
    source, output = f"{SOURCE} The opposition walked out of the hall.", f"{FREE} Die Opposition verließ den Saal."
    assert "too_long" not in problems(source, "Haushalt gebilligt.", output)
    assert "too_long" not in problems(None, "Haushalt gebilligt.", output, others=[f"{output}!", f"{output}?"])
    assert "too_long" in problems("Budget approved.", "Haushalt gebilligt.", output)


def test_a_cry_may_be_drawn_out_and_a_list_may_repeat_a_word():
    assert problems("Noooooo!", "不要啊！", "不不不不不不不不！", lang="zh") == {}
    reference, output = "Fine quality at a fair price, and worth it.", "Good quality, good price, good value for it."
    assert "repetition" not in problems(None, reference, output, lang="en")


def test_an_omission_points_at_the_references_words():
    source = "The storm closed the harbour, and fishermen spent the weekend mending torn nets."
    reference = "Der Sturm schloss den Hafen, und Fischer flickten das ganze Wochenende zerrissene Netze."
    found = problems(source, reference, "Der Sturm schloss den Hafen, und das war es.")
    assert [words for _, words in found["omission"]] == ["Fischer flickten das ganze Wochenende zerrissene Netze"]
    reworded = "Der Sturm schloss den Hafen, und Seeleute reparierten Samstag und Sonntag kaputtes Fanggerät."
    assert problems(source, reference, reworded) == {}


MET = ("Gestern traf sie Kowalczyk in Lyon.", "Yesterday she met Kowalczyk in Lyon.")
VISITED = ("总理昨天访问了该市。", "The minister visited Wuhan yesterday.")


@pytest.mark.parametrize(
    ("texts", "output", "others", "reason"),
    [
        (MET, "Yesterday she met him in Lyon.", (), "lacks “Kowalczyk”"),
        (MET, "Yesterday she met Kovalchik in Lyon.", (), "“Kovalchik”, where the source has “Kowalczyk”"),
        (MET, "In Lyon she had Kowalczyk's company yesterday.", (), ""),
        (VISITED, "The minister visited Nairobi yesterday.", (), "“Nairobi”, where the reference has “Wuhan”"),
        (VISITED, "The minister visited Wuhon yesterday.", (), ""),
        (VISITED, "The minister visited the city yesterday.", (), ""),
        (VISITED, "The minister visited the city yesterday.", ("He saw Wuhan.", "Wuhan was seen."), "lacks “Wuhan”"),
    ],
)
def test_names(texts, output, others, reason):
    assert reasons("name", *texts, output, lang="en", others=others) == reason


def test_a_german_title_may_be_translated():
    source, kept = "Wir besuchten gestern das Rote Rathaus.", "Yesterday we visited the Rote Rathaus."
    translated = "Yesterday we visited the red town hall."
    assert reasons("name", source, kept, translated, lang="en", others=(kept, kept)) == ""


@pytest.mark.parametrize(
    ("name", "written", "is_wrong"),
    [
        ("Zakharova", "Sacharowa", False),
        ("Zelensky", "Selenskyj", False),
        ("Gorbachev", "Gorbatschew", False),
        ("Kharkiv", "Charkiw", False),
        ("Zhukov", "Schukow", False),
        ("Zakharova", "Zaharina", True),
        ("Winston", "Vinstun", True),
    ],
)
def test_a_name_from_another_script_may_take_the_targets_spelling(name, written, is_wrong):
    source, translation = f"We spoke of {name} today.", "Wir sprachen heute über {} und mehr."
    found = reasons("name", source, translation.format(name), translation.format(written), lang="de")
    assert bool(found) == is_wrong


@pytest.mark.parametrize(
    ("source", "reference", "output", "lang", "words"),
    [
        (SOURCE, REFERENCE, "Der Ausschuss approved den neuen Haushalt am Dienstag nach Debatte.", "de", ["approved"]),
        (SOURCE, REFERENCE, "Der Ausschuss billigte das neue Budget am Dienstag nach Debatte.", "de", []),
        ("Whoa, whoa, slow down, man.", "Halt, mach mal langsam.", "Whoa, whoa, mach doch mal langsam.", "de", []),
        ("新桥下周开放。", "The new bridge opens next week.", "The new 桥 opens next week.", "en", ["桥"]),
        ("The bridge opens soon.", "Мост скоро откроется.", "Этот bridge скоро откроется.", "ru", ["bridge"]),
        ("Open GitHub today.", "Откройте Гитхаб сегодня.", "Сегодня откройте GitHub.", "ru", []),
    ],
)
def test_untranslated_words(source, reference, output, lang, words):
    assert pointed_at("untranslated", source, reference, output, lang=lang) == words


@pytest.mark.parametrize(
    ("check", "lang", "reference", "output", "words"),
    [
        ("negation", "en", "We don't know.", "We do know.", ["n't"]),
        ("negation", "en", "We don't know.", "We never know.", []),
        ("negation", "cs", "Máme čas.", "Nemáme čas.", ["Nemáme"]),
        ("negation", "cs", "Máme čas.", "Máme nejlepší čas.", []),
        ("negation", "zh", "好，是。", "不，是。", ["不"]),
        ("gender", "en", "She lost her key.", "He lost his key.", ["He"]),
        ("gender", "en", "She gave him a key.", "He got a key from her.", []),
        ("formal", "de", "Kannst du kommen?", "Können Sie kommen?", ["Sie"]),
        ("formal", "de", "Kennst du sie?", "Kennt man sie?", []),
        ("formal", "es", "Abre tu cuenta.", "Abra su cuenta.", ["su"]),
        ("formal", "cs", "Máš čas?", "Máte čas?", ["Máte"]),
        ("informal", "fr", "Où est votre clé ?", "Où est ta clé ?", ["ta"]),
        ("informal", "ru", "Где ваш ключ?", "Где твой ключ?", ["твой"]),
        ("informal", "zh", "您好吗？", "你好吗？", ["你"]),
    ],
)
def test_what_is_worth_a_look_is_no_failure(check, lang, reference, output, words):
    assert pointed_at(check, None, reference, output, lang=lang) == words
    assert analyze(reference, output, lang=lang).segments.checks.tolist() == [[]]


def test_each_check_says_what_it_could_not_check():
    limits = run_checks(pipeline("Habari za asubuhi.", "Habari.", lang="sw")).limits
    assert limits["copied_source"][0].startswith("Not checked: it needs the source")
    assert limits["formal"] == ["Not checked: it has no word list for this language."]
    assert "Without the source" in limits["numbers"][0]


def test_the_problems_table_has_a_row_for_each_place():
    source, reference = ["Hello.", "😀 Take 5 mg at 8."], ["Hallo.", "😀 Nimm 5 mg um 8."]
    systems = {"a": ["", "😀 Nimm 0,5 mg um 9."], "b": reference}
    analysis = analyze(reference, systems, source, lang="de")
    assert analysis.problems.loc[:, :"gravity"].astype(object).replace({pd.NA: None}).to_numpy().tolist() == [
        ["a", 1, "empty", "hyp", None, None, "nothing was written", "grave"],
        ["a", 2, "numbers", "hyp", 7, 13, "0,5 mg, where the source has 5 mg", "grave"],
        ["a", 2, "numbers", "hyp", 17, 18, "9, where the source has 8", "grave"],
    ]
    assert set(analyze(reference, systems, source, lang="de", no_text=True).problems.detail) == {""}
    assert list(analyze(reference, reference).problems) == list(analysis.problems)


def test_a_runaway_output_gets_a_bounded_number_of_rows():
    output = " ".join(f"{{name{number}}}" for number in range(100))
    assert len(problems("Hi", "Hallo", output)["placeholders"]) == MOST_PLACES


PIECES = (
    *(
        "5",
        "0,5",
        "1.250",
        "-3",
        "10:30",
        "٣",
        "万",
        "三百",
        "million",
        "zwei",
        "mg",
        "€",
        "pm",
        "Mai",
        "Montag",
        "XIV",
    ),
    *("%s", "%1$d", "{n, plural, one {#", "}", "<b>", "</b>", "$1", ":role", "https://a.org/x", "@anna", "&quot;"),
    *(
        "Anna",
        "NATO",
        "İzmir",
        "ß",
        "nicht",
        "Sie",
        "du",
        "桥",
        "мост",
        "😀",
        "Note:",
        "Translation:",
        "```",
        ".",
        "\n",
    ),
)


@pytest.mark.parametrize("lang", ["de", "zh", "tr", "ar", "zu"])
def test_on_any_text_problems_lie_inside_it_and_agree_with_the_segments(lang):
    chance = random.Random(lang)

    def texts():
        return [chance.choice(["", " "]).join(chance.choices(PIECES, k=chance.randrange(12))) for _ in range(150)]

    source, references = texts(), texts()
    analysis = analyze(references, {"a": texts(), "b": texts(), "same": references}, source, lang=lang)
    segments = analysis.segments.set_index(["system", "segment"])
    for row in analysis.problems.dropna(subset="start").itertuples():
        text = source[row.segment - 1] if row.side == "src" else segments.loc[(row.system, row.segment), row.side]
        assert 0 <= row.start < row.end <= len(text), row
    listed = analysis.problems.groupby(["system", "segment"]).check.agg(lambda names: list(dict.fromkeys(names)))
    assert listed.to_dict() == {place: names for place, names in segments.checks.items() if names}
    assert "same" not in set(analysis.problems.system) and len(set(analysis.problems.check)) > 5


def test_the_page_has_a_bit_for_every_check():
    assert len(all_checks()) < 32


def test_a_file_that_lost_a_line_is_noticed_from_that_line_on():
    references, outputs = lines(SAMPLE / "reference.txt"), lines(SAMPLE / "systems" / "direct.txt")
    analysis = analyze(references, {"good": outputs, "slipped": [*outputs[:99], *outputs[100:], ""]})
    shifted = analysis.segments[analysis.segments.checks.map(lambda names: "shifted" in names)]
    assert set(shifted.system) == {"slipped"} and 100 <= shifted.segment.min() <= 105 and len(shifted) > 25
    assert any("'slipped' looks shifted" in note for note in analysis.warnings)


def test_the_references_own_text_fails_no_check():
    run = reportgen.Run(
        [lines(SAMPLE / "reference.txt")], {"same": lines(SAMPLE / "reference.txt")}, lines(SAMPLE / "source.txt")
    )
    assert not reportgen.analyze(run).segments.checks.map(len).any()
