"""Content that is left out, added or said again, and the fair translations that look so."""

from itertools import pairwise

import pytest
from hypothesis import given
from hypothesis import strategies as st

from reportgen.checks.echoes import echoes_in
from reportgen.text.sentences import sentence_spans
from tests.checks.asking import pointed_at, reasons
from tests.checks.verdicts import checked, verdict, verdicts

# Source, reference, and an output that lacks a sentence.
DROPPED = [
    (
        "The ferry leaves from the north pier every morning. Tickets are sold on board. Dogs must be kept on a lead.",
        "Die Fähre legt jeden Morgen am Nordpier ab. Fahrkarten gibt es an Bord. Hunde müssen an der Leine geführt "
        "werden.",
        "Die Fähre legt jeden Morgen am Nordpier ab. Fahrkarten werden an Bord verkauft.",
    ),
    (
        "Shut the valve before you open the filter housing. The water inside may be very hot.",
        "Schließen Sie das Ventil, bevor Sie das Filtergehäuse öffnen. Das Wasser darin kann sehr heiß sein.",
        "Schließen Sie das Ventil, bevor Sie das Filtergehäuse öffnen.",
    ),
    (
        "Good evening, neighbour. I have to ask you for a favour.",
        "Guten Abend, Nachbar. Ich muss dich um einen Gefallen bitten.",
        "Ich muss dich um einen Gefallen bitten.",
    ),
]
VALVE = DROPPED[1][0]


@pytest.mark.parametrize("has_reference", [True, False])
@pytest.mark.parametrize("copies", [1, 3])
def test_a_dropped_sentence_fails_however_many_systems_drop_it(has_reference, copies):
    sources, references, outputs = map(list, zip(*DROPPED, strict=True))
    assert verdicts("omission", sources, references if has_reference else None, outputs, copies=copies) == ["fails"] * 3


def test_a_dropped_sentence_is_shown_in_the_reference():
    assert pointed_at("omission", *DROPPED[2]) == ["Guten Abend, Nachbar."]


@pytest.mark.parametrize(
    ("lang", "whole", "dropped"),
    [
        (
            "de",
            "Ventil vor dem Öffnen des Filtergehäuses schließen, das Wasser kann sehr heiß sein.",
            "Vorsicht, heiß.",
        ),
        (
            "fr",
            "Fermez la vanne avant d'ouvrir le boîtier, car l'eau peut être très chaude.",
            "L'eau peut être chaude.",
        ),
        ("ru", "Закройте клапан перед открытием корпуса: вода может быть горячей.", "Вода внутри может быть горячей."),
        ("zh", "打开滤壳前请关闭阀门，里面的水可能很烫。", "打开滤壳前请关闭阀门。"),
        (
            "ja",
            "中の水が熱いため、フィルターを開ける前にバルブを閉めてください。",
            "中の水は非常に熱い場合があります。",
        ),
    ],
)
def test_two_sentences_may_become_one(lang, whole, dropped):
    assert verdicts("omission", [VALVE] * 2, None, [whole, dropped], lang) == ["passes", "fails"]


def test_a_terse_joining_is_only_a_hint():
    source = "The podcast host's server does not know where to find the file. It may have been deleted."
    assert verdict("omission", source, None, "Server findet die Datei nicht – wohl gelöscht.") == "hint"
    assert verdict("omission", source, None, "Der Server findet die Datei nicht.") == "fails"


def test_a_sentence_that_ends_like_an_abbreviation_is_counted():
    source = "We are going to meet at 8 in the evening. Please do not be late for it."
    assert verdict("omission", source, None, "Treffen um 8 Uhr. Sei pünktlich.") == "passes"
    assert verdict("omission", source, None, "Wir treffen uns abends um 8 Uhr.") == "fails"


def test_an_output_that_breaks_off_fails_and_a_lost_full_stop_does_not():
    outputs = ["Schließen Sie das Ventil, bevor Sie das", DROPPED[1][1].removesuffix(".")]
    assert verdicts("omission", [VALVE] * 2, None, outputs) == ["fails", "passes"]


def test_what_only_the_reference_adds_is_no_omission():
    reference = "Er war Architekt der Regierung des australischen Bundesstaates Neusüdwales. Das ist lange her."
    output = "Er war Architekt der Regierung."
    assert verdict("omission", "He was government architect.", reference, output) == "passes"
    source = "He was government architect of the Australian state of New South Wales. That was long ago."
    assert verdict("omission", source, reference, output) == "fails"


def test_a_small_stretch_of_a_paragraph_fails_only_if_other_systems_have_it():
    source = f"{DROPPED[0][0]} {VALVE} {DROPPED[2][0]} Fishermen mend torn nets on the quay, and sell herring."
    start = f"{DROPPED[0][1]} {DROPPED[1][1]} {DROPPED[2][1]}"
    reference = f"{start} Fischer flicken zerrissene Netze am steinernen Kai und verkaufen Hering."
    output = f"{start} Fischer verkaufen Hering."
    assert verdict("omission", source, reference, output) == "hint"
    results = checked([source], [reference], {"mt": [output], "b": [reference], "c": [reference]}, "de")
    assert results.failed["omission"][:, 0].tolist() == [True, False, False]


def test_a_script_of_many_bytes_is_not_too_long():
    source = "The committee approved the new budget after a long debate."
    output = "समिति ने लंबी बहस के बाद नए बजट को मंज़ूरी दे दी।"
    assert verdicts("too_long", [source] * 2, None, [output, output * 4], "hi") == ["passes", "fails"]


def test_a_label_may_be_spelt_out_where_nothing_shows_what_to_expect():
    keywords = "Sicherung, sichern, Datensicherung, wiederherstellen, Wiederherstellung, Export"
    assert verdict("too_long", "import, export", None, keywords) == "hint"
    assert verdict("too_long", "import, export", "Import, Export", keywords) == "fails"


def test_plural_forms_are_neither_a_loop_nor_too_long():
    source = "{n, plural, other {# new files are here now}}"
    text = "# новых файлов уже находятся здесь"
    branches = " ".join(f"{form} {{{text}}}" for form in ("=0", "one", "few", "many", "other"))
    failed = checked([source, "5 new files are here now"], None, {"mt": [f"{{n, plural, {branches}}}", text * 5]}, "ru")
    assert [failed.failed[check][0].tolist() for check in ("repetition", "too_long")] == [[False, True]] * 2


HOTEL = (
    "Das Hotel liegt ruhig am Stadtrand und bietet seinen Gästen eine Bar, eine Sauna und einen beheizten Außenpool.",
    "The hotel lies quietly on the edge of town and offers its guests a bar, a sauna and a heated outdoor pool.",
)


@pytest.mark.parametrize(
    ("output", "words"),
    [
        (
            "The quiet hotel on the edge of town offers a sauna, a sauna, a sauna and a pool.",
            "a sauna, a sauna, a sauna",
        ),
        (
            "The hotel has a heated outdoor pool and a heated outdoor pool.",
            "a heated outdoor pool and a heated outdoor pool",
        ),
        (
            "The hotel is very quiet. The hotel is very quiet. It has a bar.",
            "The hotel is very quiet. The hotel is very quiet",
        ),
        ("The hotel has a pool-pool-pool-pool-pool.", "pool-pool-pool-pool"),
        ("The hotel has a bar . . . . . . . . . . . .", ". . . . . . . . . . . ."),
        ("The hotel has a sasasasasasasasauna.", "sasasasasasasasauna"),
    ],
)
def test_a_loop_need_not_lengthen_the_output(output, words):
    assert pointed_at("repetition", *HOTEL, output, lang="en") == [words]
    assert verdict("repetition", HOTEL[0], None, output, "en") == "fails"


@pytest.mark.parametrize(
    ("source", "right", "near_miss"),
    [
        (  # a parallel
            "Ob Sie schwimmen oder ruhen wollen: Kommen Sie.",
            "If you want to swim, if you want to rest, come.",
            "If you want to swim, if you want to swim, come.",
        ),
        (  # a phrase taken up by the next sentence
            "Wir zeigten ihn Herrn Alexander Fjodorowitsch Kerenski, der zustimmte.",
            "We showed it to Mr Alexander Fyodorovich Kerensky. Mr Alexander Fyodorovich Kerensky agreed.",
            "We showed it to Mr Alexander Fyodorovich Kerensky, Mr Alexander Fyodorovich Kerensky.",
        ),
        (  # the source's own repeat
            "Ich will nach Hause, ich will nach Hause!",
            "I want to go home, I want to go home!",
            "I want to go home, " * 7,
        ),
        (  # a parallel by its numbers
            "Links ist es 10,5 breit, rechts 7,5.",
            "It has a length and a width of 10.5 and a width of 7.5.",
            "It has a length and a width of and a width of 7.5.",
        ),
        ("Inhalt . . . . . . . . . . . . 5", "Contents . . . . . . . . . . . . . . 5", "Contents" + " it" * 9),
        (  # a list
            "Angeklagt sind Baba, Bhutha, Rampro und Gaza Kanjar.",
            "Accused are Baba Kanjar, Bhutha Kanjar, Rampro Kanjar, Gaza Kanjar.",
            "Accused are Baba Kanjar, Baba Kanjar, Baba Kanjar, Gaza Kanjar.",
        ),
    ],
)
def test_a_text_may_fairly_repeat_itself(source, right, near_miss):
    assert verdicts("repetition", [source] * 2, None, [right, near_miss], "en") == ["passes", "fails"]


def test_an_output_that_is_cut_off_is_too_short_and_not_unrelated():
    source, reference, _ = DROPPED[0]
    outputs = ["Täglich früh startet unser Schiff vom", "Max kauft Obst, Brot, Milch."]
    assert verdicts("unrelated", [source] * 2, [reference] * 2, outputs) == ["passes", "fails"]
    assert verdict("too_short", source, reference, outputs[0]) == "fails"


def test_three_laughs_are_only_a_hint():
    outputs = ["Ha ha ha, that is funny.", "Ha ha ha ha ha ha ha, that is funny."]
    assert verdicts("repetition", ["Wie lustig das ist."] * 2, None, outputs, "en") == ["hint", "fails"]


def test_chinese_in_other_words_is_only_a_hint():
    source, reference = "Stumpy has been crowned. All hail King Stumpy.", "小矮树已登基，树桩大王万岁万万岁。"
    outputs = ["斯塔米被加冕了。所有人都欢呼国王。", "今天天气晴朗适合散步。"]
    assert verdicts("unrelated", [source] * 2, [reference] * 2, outputs, "zh") == ["hint", "fails"]


def test_a_faithful_output_is_not_unrelated_to_a_stray_reference():
    source, reference = (
        "Then Kowalczyk sold his boat and moved inland.",
        "Zwölf Pilger frühstückten gemütlich vorm Zoo.",
    )
    assert (
        reasons("unrelated", source, reference, "Daraufhin verkaufte Kowalczyk sein Schiff, zog ins Binnenland.") == ""
    )
    assert reasons(
        "unrelated", source, reference, "Daraufhin verkaufte Anna ihr altes Schiff, zog weit ins Binnenland."
    )


def test_a_short_sentence_in_wholly_other_words_is_only_a_hint():
    source, reference = "It is pouring with rain and very cold today.", "Draußen schüttet es, eisig pfeift Wind."
    assert verdict("unrelated", source, reference, "Momentan gibt's starken Regen, dazu bittere Kälte.") == "hint"
    assert verdict("unrelated", source, reference, "Max kauft Obst, Brot, Milch.") == "fails"


@given(st.lists(st.sampled_from("abc"), max_size=30))
def test_an_echo_is_a_true_repeat(words):
    for first, end, period in echoes_in(words):
        assert 0 <= first < first + period < end <= len(words)
        assert words[first : end - period] == words[first + period : end]


@given(st.lists(st.sampled_from(["Ab", "cd", " ", ".", "?", "。", "”", "\n", "3"]), max_size=30).map("".join))
def test_sentences_are_in_order_and_hold_every_letter(text):
    spans = sentence_spans(text)
    assert all(end <= start for (_, end), (start, _) in pairwise(spans))
    assert sum(map(str.isalpha, "".join(text[start:end] for start, end in spans))) == sum(map(str.isalpha, text))
