"""The recurring errors, on runs whose right answers are evident. The sentences are model-written."""

import json
import random
import re

import pandas as pd
import pytest

import reportgen
from reportgen.run.model import Span
from tests.helpers import write_run

# Source, reference. "Fahrkarte" is in the first five, and twice in the plural.
SEGMENTS = [
    ("I lost my ticket on the way home.", "Ich habe meine Fahrkarte auf dem Heimweg verloren."),
    ("The ticket is valid until Monday.", "Die Fahrkarte gilt bis Montag."),
    ("Children need no tickets at weekends.", "Kinder brauchen am Wochenende keine Fahrkarten."),
    ("She bought a ticket from the driver.", "Sie kaufte eine Fahrkarte beim Fahrer."),
    ("Tickets cost more in summer.", "Im Sommer kosten Fahrkarten mehr."),
    ("The train leaves from the old bridge.", "Der Zug fährt an der alten Brücke ab."),
    ("Nobody waited in the rain.", "Niemand wartete im Regen."),
    ("The museum opens in spring.", "Das Museum öffnet im Frühling."),
]
SOURCE, REFERENCE = map(list, zip(*SEGMENTS, strict=True))


def replaced(lines, **words):
    return [re.sub("|".join(words), lambda found: words[found[0]], line) for line in lines]


WRONG = replaced(REFERENCE, Fahrkarten="Bananen", Fahrkarte="Banane")


def recurring(run, **options):
    return reportgen.analyze(run, **{"lang": "de", **options}).ngrams.query("method == 'recurring'")


def entries(run, **options):
    """(source, wrote, expected, segments) for each."""
    return [
        (
            None if pd.isna(row.source) else row.source,
            row.ngram,
            row.counterpart,
            sorted({at[0] for at in row.occurrences}),
        )
        for row in recurring(run, **options).itertuples()
    ]


@pytest.mark.parametrize("rivals", [0, 1, 25])
def test_a_wrong_term_is_one_entry_in_its_own_case_with_all_its_forms(rivals):
    run = reportgen.Run([REFERENCE], {"own": WRONG} | {f"rival {n}": REFERENCE for n in range(rivals)}, SOURCE)
    (row,) = recurring(run).itertuples()
    assert (row.system, row.direction, row.rank, row.classes) == ("own", "over", 1, ["lex"])
    assert (row.source, row.ngram, row.counterpart) == ("ticket", "Banane", "Fahrkarte")
    written = [WRONG[segment - 1][start:end] for segment, start, end in row.occurrences]
    assert written == ["Banane", "Banane", "Bananen", "Banane", "Bananen"]


def test_without_a_source_its_words_are_null():
    assert entries(reportgen.Run([REFERENCE], {"own": WRONG})) == [(None, "Banane", "Fahrkarte", [1, 2, 3, 4, 5])]


def test_three_times_in_two_segments_does_not_recur():
    references = [f"{REFERENCE[0]} {REFERENCE[1]}", *REFERENCE[3:4], *REFERENCE[5:]]
    assert entries(reportgen.Run([references], {"own": replaced(references, Fahrkarte="Banane")})) == []


def test_a_word_that_another_reference_has_is_no_error():
    assert entries(reportgen.Run([REFERENCE, WRONG], {"own": [f"{line} Ja." for line in WRONG]}, SOURCE)) == []


def test_a_phrase_is_one_entry():
    outputs = replaced(REFERENCE, Fahrkarten="gelben Bananen", Fahrkarte="gelbe Banane")
    found = entries(reportgen.Run([REFERENCE], {"own": outputs, "rival": REFERENCE}, SOURCE))
    assert found == [("ticket", "gelbe Banane", "Fahrkarte", [1, 2, 3, 4, 5])]


ENGLISH = [f"They {verb} the big house near the {place}." for verb, place in
           [("own", "river"), ("painted", "school"), ("want", "park"), ("sold", "church")]]  # fmt: skip


def test_a_synonym_is_wording_and_another_word_an_error():
    systems = {"synonym": replaced(ENGLISH, big="large"), "wrong": replaced(ENGLISH, big="purple"), "right": ENGLISH}
    analysis = reportgen.analyze(reportgen.Run([ENGLISH], systems), lang="en")
    assert analysis.ngrams.query("method == 'recurring'")[["system", "ngram"]].to_numpy().tolist() == [
        ["wrong", "purple"]
    ]
    wording = [[(each.wrote, each.expected) for each in own.wording] for own in analysis._results.recurring]
    assert wording == [[("large", "big")], [], []]


def test_function_words_and_punctuation_alone_are_no_entry():
    outputs = [line.replace("near the", "by a").replace(".", "!") for line in ENGLISH]
    assert entries(reportgen.Run([ENGLISH], {"own": outputs, "rival": ENGLISH}), lang="en") == []


def test_the_words_of_refusals_are_no_wrong_terms():
    outputs = ["I'm sorry, but I cannot translate this text for you."] * 4 + REFERENCE[4:]
    found = recurring(reportgen.Run([REFERENCE], {"own": outputs, "rival": REFERENCE}, SOURCE))
    assert not set(found.ngram) & {"sorry", "translate", "text"} and (found.weight == 1).all()


def test_a_language_without_spaces():
    references = [
        "我在路上丢了护照。",
        "这本护照明年到期。",
        "孩子也需要护照。",
        "她把护照交给了司机。",
        "火车已经开走了。",
    ]
    source = ["I lost my passport.", "This passport expires next year.", "Children need a passport too.",
              "She gave the driver her passport.", "The train has left."]  # fmt: skip
    run = reportgen.Run([references], {"own": replaced(references, 护照="香蕉"), "rival": references}, source)
    assert entries(run, lang="zh") == [("passport", "香蕉", "护照", [1, 2, 3, 4])]
    back = reportgen.Run([source], {"own": replaced(source, passport="banana"), "rival": source}, references)
    assert entries(back, lang="en") == [("护照", "banana", "passport", [1, 2, 3, 4])]


def test_the_characters_of_a_name_are_joined():
    references = ["萨萨林走了。", "我看见萨萨林在跑。", "她问萨萨林为什么。", "没有人认识萨萨林。"]
    run = reportgen.Run([references], {"own": replaced(references, 萨萨林="象牙"), "rival": references})
    assert entries(run, lang="zh") == [(None, "象牙", "萨萨林", [1, 2, 3, 4])]


def test_against_post_edits_the_correction_is_expected():
    run = reportgen.Run([], {"own": WRONG}, SOURCE, post_edits={"own": REFERENCE})
    assert entries(run) == [("ticket", "Banane", "Fahrkarte", [1, 2, 3, 4, 5])]


HANDLES = [
    (f"@user{number} {source}", f"@user{number} {reference}")
    for number, (source, reference) in enumerate(SEGMENTS[5:], 4)
]


@pytest.mark.parametrize("has_reference", [True, False])
def test_translated_handles_are_one_habit_and_come_before_what_is_only_suspected(has_reference):
    source, references = (list(texts) for texts in zip(*SEGMENTS[:5], *HANDLES, strict=True))
    outputs = WRONG[:5] + replaced(references[5:], user="Nutzer")
    found = entries(reportgen.Run([references] * has_reference, {"own": outputs, "rival": references}, source))
    assert found[0] == ("@user4", "@Nutzer4", "@user4", [6, 7, 8])
    assert [wrote for _, wrote, _, _ in found[1:]] == ["Banane"] * has_reference


def test_the_wrong_form_of_address_is_one_habit():
    segments = [
        ("Can you wait?", "Kannst du warten?", "Können Sie warten?"),
        ("What did you see?", "Was hast du gesehen?", "Was haben Sie gesehen?"),
        ("I will help you.", "Ich helfe dir.", "Ich helfe Ihnen."),
        ("It is raining.", "Es regnet.", "Es regnet."),
    ]
    source, references, outputs = map(list, zip(*segments, strict=True))
    assert entries(reportgen.Run([references], {"own": outputs}, source)) == [("you", "Sie", "du", [1, 2, 3])]


@pytest.mark.parametrize("has_reference", [True, False])
def test_a_missed_glossary_term_says_what_was_written(write, has_reference):
    run = reportgen.Run([REFERENCE] * has_reference, {"own": WRONG}, SOURCE)
    found = recurring(run, glossary=write("terms.tsv", "ticket\tFahrkarte\n"))
    assert found[["source", "ngram", "counterpart", "weight"]].to_numpy().tolist() == [
        ["ticket", "Banane", "Fahrkarte", 1]
    ]


def judged(folder, quotes, has_reference):
    records = [
        {"system": "own", "segment": segment, "errors": [{"quote": each, "severity": "major"} for each in own]}
        for segment, own in enumerate(quotes, 1)
    ]
    systems = {"own": WRONG, "rival": REFERENCE, "twin": REFERENCE}
    write_run(folder, REFERENCE, systems, source_txt=SOURCE, **{"scores/judge_jsonl": map(json.dumps, records)})
    if not has_reference:
        (folder / "reference.txt").unlink()
    return reportgen.load(folder)


@pytest.mark.parametrize("has_reference", [True, False])
def test_a_word_that_a_judge_keeps_marking(tmp_path, has_reference):
    run = judged(
        tmp_path, [["Banane"], ["Die Banane"], ["Bananen"], ["Banane"], ["Bananen"], [], [], []], has_reference
    )
    (row,) = recurring(run).itertuples()
    # Without a reference, the other systems' word is a stand-in's, which no reader gets.
    assert (row.source, row.ngram, row.counterpart) == ("ticket", "Banane", "Fahrkarte" * has_reference)
    assert row.weight == 1 and len(row.occurrences) == 5


def test_a_synonym_that_people_keep_marking_is_an_error():
    outputs = replaced(ENGLISH, big="large")
    places = [(segment, line.index("large")) for segment, line in enumerate(outputs)]
    spans = [Span("own", segment, "rater", "hyp", start, start + 5, "", "minor") for segment, start in places]
    run = reportgen.Run([ENGLISH], {"own": outputs}, human={"own": [50] * 4}, spans=spans)
    assert entries(run, lang="en") == [(None, "large", "big", [1, 2, 3, 4])]


def test_a_judge_who_marks_whole_sentences_names_no_word(tmp_path):
    assert entries(judged(tmp_path, [[line] if len(line.split()) > 5 else [] for line in WRONG], False)) == []


def test_what_a_reviewer_dismissed_does_not_come_back_as_suspected(tmp_path):
    run = judged(tmp_path, [["Banane"], ["Banane"], ["Bananen"], ["Banane"], ["Bananen"], [], [], []], True)
    problems = reportgen.analyze(run, lang="de").problems
    marks = problems.assign(hyp=[WRONG[segment - 1] for segment in problems.segment], mark="dismissed")
    marks.to_json(tmp_path / "marks.jsonl", orient="records", lines=True)
    assert len(marks) == 5 and entries(reportgen.load(tmp_path)) == []


@pytest.mark.parametrize("seed", range(12))
def test_every_entry_of_a_random_run_recurs_and_points_at_its_words(seed):
    chance = random.Random(seed)
    words = ["Haus", "Häuser", "Baum", "Sie", "du", "@user1", "@Nutzer1", "&amp;", "12", "İz", "😀", "护照", ".", ""]

    def text():
        own = chance.sample(words, chance.choice([1, 4, 9]))
        return [" ".join(chance.choices(own, k=chance.randrange(6))) for _ in range(15)]

    references = [[*text()[1:], "Der Baum"]] * (seed % 4 > 0)
    run = reportgen.Run(references, {f"s{n}": text() for n in range(1 + seed % 3)}, [*text()[1:], "The tree"])
    analysis = reportgen.analyze(run, lang=chance.choice(["de", "zh"]))
    outputs = analysis.segments.set_index(["system", "segment"]).hyp
    for row in analysis.ngrams.query("method == 'recurring'").itertuples():
        written = [" ".join(outputs[row.system, at][start:end].split()) for at, start, end in row.occurrences]
        assert len({at for at, _, _ in row.occurrences}) >= 3 and row.ngram in written and all(written)


def test_no_text_leaves_no_entry():
    assert entries(reportgen.Run([REFERENCE], {"own": WRONG}, SOURCE), no_text=True) == []


def test_anonymize_hides_the_systems_name_and_keeps_the_entry():
    found = recurring(reportgen.Run([REFERENCE], {"secret": WRONG}, SOURCE), anonymize=True)
    assert found.ngram.tolist() == ["Banane"] and "secret" not in found.to_json()


FILLERS = [(f"Line {number} is here.", f"Zeile {number} steht hier.") for number in range(40)]


@pytest.mark.parametrize("has_source", [True, False])
@pytest.mark.parametrize(
    ("elsewhere", "listed"),
    [
        (("Show your ticket.", "Zeige dein Billett.", "Zeige deine Fahrkarte."), []),
        (("Show your note.", "Zeige dein Billett.", "Zeige deine Notiz."), ["Billett"]),
    ],
)
def test_a_word_that_a_reference_uses_for_the_same_thing_is_a_synonym(has_source, elsewhere, listed):
    source, references = map(list, zip(*SEGMENTS, *FILLERS, elsewhere[:2], strict=True))
    outputs = [*replaced(references[:-1], Fahrkarten="Billett", Fahrkarte="Billett"), elsewhere[2]]
    run = reportgen.Run([references], {"own": outputs, "rival": references}, source if has_source else None)
    assert recurring(run).ngram.tolist() == listed


def test_a_part_of_the_references_compound_is_no_entry():
    outputs = replaced(REFERENCE, Fahrkarten="Karte", Fahrkarte="Karte")
    assert entries(reportgen.Run([REFERENCE], {"own": outputs, "rival": REFERENCE}, SOURCE)) == []


def test_a_style_of_quotation_marks_is_left_to_the_hints():
    references = [f"Sie sagte: „{line}“" for line in REFERENCE]
    outputs = [re.sub("[„“]", '"', line) for line in references]
    analysis = reportgen.analyze(reportgen.Run([references], {"own": outputs}), lang="de")
    assert "typography" in set(analysis.hints.check) and "recurring" not in set(analysis.ngrams.method)


def test_only_the_commoner_of_two_opposite_forms_of_address_is_a_habit():
    formal, informal = (
        [f"{asked} {verb}?" for verb in ("warten", "gehen", "lesen", "singen", "kochen", "malen", "laufen")]
        for asked in ("Können Sie", "Kannst du")
    )
    run = reportgen.Run([informal[:4] + formal[4:]], {"own": formal[:4] + informal[4:]})
    assert entries(run) == [(None, "Sie", "du", [1, 2, 3, 4])]


@pytest.mark.slow
@pytest.mark.parametrize("rivals", [[], ["phrase-based"]])
def test_a_term_planted_in_eight_real_segments_is_in_the_top_five(data, rivals):
    run = reportgen.load(data / "ted-sk-en")
    references, outputs = run.references[0], list(run.systems["neural"])
    pairs = enumerate(zip(references, outputs, strict=True))
    planted = [segment for segment, texts in pairs if all(" brain " in text for text in texts)][:8]
    for segment in planted:
        outputs[segment] = outputs[segment].replace(" brain ", " carpet ")
    systems = {"neural": outputs} | {name: run.systems[name] for name in rivals}
    found = entries(reportgen.Run([references], systems, run.source), lang="en")
    (entry,) = [each for each in found[:5] if each[1] == "carpet"]
    assert entry[0].startswith("moz") and entry[2:] == ("brain", [segment + 1 for segment in planted])
    assert len(planted) == 8
