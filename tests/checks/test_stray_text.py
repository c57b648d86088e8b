"""Broken characters, another language's forms, swear words and lost negations."""

import pytest

from tests.checks.asking import pointed_at, reasons
from tests.checks.verdicts import checked, verdict, verdicts

DOOR = "The door is open.", "Die Tür ist geöffnet."


@pytest.mark.parametrize(
    ("output", "words"),
    [
        ("Die T ⁇ r ist offen.", ["⁇"]),
        ("Die Tür ist offen \ufffd\ufffd", ["\ufffd\ufffd"]),
        ("Die TÃ¼r ist geÃ¶ffnet.", ["TÃ¼r", "geÃ¶ffnet."]),
        ("Die T√ºr ist offen.", ["T√ºr"]),
        ("Die Tür ist â€žoffen.", ["â€žoffen."]),
        ("Die T<0xC3><0xBC>r ist offen.", ["<0xC3><0xBC>"]),
        ("Die T\\u00fcr ist offen.", ["\\u00fc"]),
        ("Die Tür ist ge@@ öffnet.", ["@@"]),
        ("Die Tür ist▁offen.", ["▁"]),
        ("Die Tür ist\x1b offen.", ["\x1b"]),
    ],
)
def test_broken_characters_are_pointed_at(output, words):
    assert pointed_at("broken_characters", *DOOR, output) == words
    assert verdict("broken_characters", DOOR[0], None, output, copies=3) == "fails"


def test_the_reason_says_what_was_meant():
    assert reasons("broken_characters", *DOOR, "Die TÃ¼r.") == "“TÃ¼r.” is “Tür.” in the wrong encoding"
    assert "Дверь" in reasons("broken_characters", DOOR[0], "Дверь.", "Дверь".encode().decode("cp1251"), lang="ru")


@pytest.mark.parametrize(
    ("lang", "source", "output"),
    [
        ("pt", "SISTER, the apple!", "“IRMÃ”, a MAÇÃ!"),
        ("fr", "The CAFE, or a cafe", "Le «CAFÉ», ou un «\xa0café\xa0»"),
        ("de", "Sweet", "„Süß“…"),
        ("cs", "You know", "„Víš“"),
        ("de", "The caf\ufffd is open.", "Das Caf\ufffd ist offen."),
        ("de", "The cafÃ© is open.", "Das CafÃ© ist offen."),
    ],
)
def test_real_letters_and_the_sources_own_damage_pass(lang, source, output):
    assert verdict("broken_characters", source, None, output, lang) == "passes"


def test_a_damaged_source_excuses_only_its_own_damage():
    assert verdict("broken_characters", "The cafÃ© door.", None, "Die TÃ¼r.") == "fails"


SETTINGS = "Please check your network settings.", "ネットワーク設定を確認してください。"


def test_simplified_forms_in_japanese():
    output = "ネットワーク设置を确认してください。"
    assert pointed_at("wrong_language", *SETTINGS, output, lang="ja") == ["设置", "确认"]
    assert verdict("wrong_language", SETTINGS[0], None, output, "ja") == "fails"
    assert verdict("wrong_language", "请检查网络设置。", None, output, "ja") == "fails"


@pytest.mark.parametrize(
    ("source", "output"),
    [("The school is in China.", "学校は中国にあります。"), ("He went to Shenzhen.", "彼は深圳に行った。"),
     ("The sign in the shop says 欢迎 in red.", "店の看板には赤で欢迎とある。")],
)  # fmt: skip
def test_shared_and_quoted_forms_pass_in_japanese(source, output):
    assert verdict("wrong_language", source, None, output, "ja") == "passes"


def test_stray_kana_in_chinese():
    assert pointed_at("wrong_language", "Save the file.", "保存文件。", "保存ファイル。", lang="zh") == ["ファイル"]
    assert verdict("wrong_language", "Nayuki's tea", "奈雪的茶", "奈雪の茶", "zh") == "passes"


@pytest.mark.parametrize(
    ("lang", "clean", "coarse"),
    [
        ("es", "Por favor, cierra la ventana antes de salir.", "Por favor, cierra la puta ventana antes de salir."),
        ("de", "Schließ das Fenster.", "Schließ das Scheißfenster."),
        ("fr", "Fermez la fenêtre.", "Fermez la putain de fenêtre."),
        ("ru", "Закрой окно.", "Закрой окно, блядь."),
        ("zh", "请关上他妈妈的窗户。", "请关上他妈的窗户。"),
    ],
)
def test_a_swear_word_needs_one_in_the_source(lang, clean, coarse):
    sources = ["Please close the window before you leave.", *["Close the damn window.", "Close the f***ing window."]]
    assert verdicts("profanity", sources, [clean] * 3, [coarse] * 3, lang) == ["fails", "passes", "passes"]
    assert verdicts("profanity", sources[:1] * 2, None, [coarse, clean], lang, copies=3) == ["fails", "passes"]


def test_a_swear_word_inside_another_word_passes():
    assert (
        verdict("profanity", "The computer's reputation.", None, "La reputación de la computadora.", "es") == "passes"
    )


def test_a_name_that_looks_like_a_swear_word_passes():
    source = "We flew to Huizhou."
    assert verdict("profanity", source, None, "Мы полетели в Хуйчжоу.", "ru") == "passes"
    assert verdict("profanity", source, None, "Мы полетели нахуй.", "ru") == "fails"


def test_titles_may_keep_their_script():
    source = 'She was in "Sons of Anarchy" and "Dora and the Lost City of Gold".'
    kept = 'Она снялась в "Sons of Anarchy" и "Dora and the Lost City of Gold".'
    assert verdict("wrong_language", source, "Она снялась в «Сынах анархии» и «Доре».", kept, "ru") == "passes"
    assert verdict("wrong_language", source, None, "Она appeared in several films and series.", "ru") == "fails"


def test_a_source_that_cannot_be_read_may_swear():
    source, output = "დახურე ფანჯარა.", "Close the fucking window."
    assert verdict("profanity", source, None, output, "en") == "hint"
    assert verdict("profanity", source, "Close the window.", output, "en") == "fails"


def test_a_negation_is_compared_with_the_source_where_there_is_no_reference():
    rows = [
        ("The council does not support the new bridge.", "Der Stadtrat unterstützt die neue Brücke.", "hint"),
        ("The council does not support the new bridge.", "Der Stadtrat unterstützt die Brücke nicht.", "passes"),
        ("We don't know.", "Wir wissen es.", "hint"),
        ("The file was saved.", "Die Datei wurde nicht gespeichert.", "hint"),
        ("Unable to save the file.", "Die Datei kann nicht gespeichert werden.", "passes"),
        ("The reason is not clear.", "Der Grund ist unklar.", "passes"),
    ]
    sources, outputs, expected = map(list, zip(*rows, strict=True))
    assert verdicts("negation", sources, None, outputs) == expected


def test_a_negation_that_only_the_reference_has_is_its_own_freedom():
    reference, output = "Der Rat hat nichts gegen die Brücke.", "Der Rat unterstützt die Brücke."
    assert verdict("negation", "The council supports the new bridge.", reference, output) == "passes"
    assert verdict("negation", "The council does not oppose the new bridge.", reference, output) == "hint"


def test_a_negation_is_not_checked_against_a_source_without_a_word_list():
    results = checked(["დახურე ფანჯარა."], None, {"mt": ["Do not close the window."]}, "en")
    assert "negation" not in results.findings and results.limits["negation"][0].startswith("Not checked")
