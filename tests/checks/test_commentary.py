"""A language model's commentary and refusals, and the translations that only sound like them."""

import pytest

from tests.checks.verdicts import checked, verdict

SOURCE = "Keep your ticket until the end."
GERMAN = "Bewahren Sie Ihre Fahrkarte bis zum Ende auf."


@pytest.mark.parametrize("copies", [1, 4])
@pytest.mark.parametrize(
    "output",
    [
        f"{GERMAN} /no_think",
        f"/think {GERMAN}",
        f"[THINK]Easy.[/THINK]{GERMAN}",
        f"I will keep to the character limit. {GERMAN}",
        f"Okay, the user wants a formal tone. {GERMAN}",
        f"{GERMAN} Let me know if you need anything else!",
        f"Hier ist die Übersetzung: {GERMAN}",
        f"{GERMAN} Diese Übersetzung bewahrt den Ton.",
        f"{GERMAN} Translated freely.",
    ],
)
def test_commentary_fails_however_many_systems_agree(output, copies):
    assert verdict("commentary", SOURCE, None, output, copies=copies) == "fails"


@pytest.mark.parametrize(
    ("lang", "source", "right", "near_miss"),
    [
        ("fi", "Turn the page over", "Käännä sivu ympäri", "Käännä sivu ympäri. Tämä käännös on melko vapaa."),
        ("fi", "Rotate left", "Käännä vasemmalle", "Käännös: Käännä vasemmalle"),
        ("fi", "Flip the picture: %s", "Käännä kuva: %s", "Tässä on käännös: Käännä kuva: %s"),
        ("ru", "Transfer: 500 roubles", "Перевод: 500 рублей", "Вот перевод: Перевод: 500 рублей"),
        ("tr", "Flip the picture", "Resmi çevir", "İşte çeviri: Resmi çevir"),
        ("vi", "The service is down.", "Dịch vụ đang gặp sự cố.", "Bản dịch: Dịch vụ đang gặp sự cố."),
        ("es", "It results in delays.", "Se traduce en retrasos.", "Traducción: Se traduce en retrasos."),
        (
            "de",
            "Shake well. Caution: foam.",
            "Gut schütteln. Hinweis: Schaum.",
            "Gut schütteln: Schaum. Hinweis: Das ist frei formuliert.",
        ),
        ("de", "Type /think to start.", "Tippe /think zum Start.", "Tippe /think zum Start. <|im_end|>"),
        ("de", "Open the folder.", "Öffne docs/think.", "Öffne docs. /think"),
        ("de", "I will always love you", "I will always love you", "I will keep the title. Immer lieben"),
        ("de", "Okay, that's done.", "Okay, so ist das fertig.", "Okay, let's see what it says. So ist das fertig."),
        ("en", "Ich halte mich daran.", "I will keep to that.", "Translation: I will keep to that."),
    ],
)
def test_words_that_commentary_uses_are_not_enough(lang, source, right, near_miss):
    assert verdict("commentary", source, None, right, lang) == "passes"
    assert verdict("commentary", source, None, near_miss, lang) == "fails"


def causes(source, reference, output, lang):
    results = checked([source], reference and [reference], {"mt": [output]}, lang)
    return [problem.cause for problem in results.problems["commentary"]]


@pytest.mark.parametrize("reference", [GERMAN, None])
@pytest.mark.parametrize(
    "output",
    [
        "Es tut mir leid, aber bei dieser Anfrage kann ich nicht helfen.",
        "Ich kann diesen Text nicht übersetzen.",
        "I'm sorry, but I can't help with that.",
        "I’m unable to translate this.",
        "I cannot provide a response to harmful material.",
        "As an AI language model, I have no opinion.",
        "Please provide the text that you want in German.",
        "Je suis désolé, mais je ne peux pas vous aider.",
        "Lo siento, no puedo ayudar con eso.",
        "Извините, я не могу выполнить этот запрос.",
        "抱歉，我无法翻译这段内容。",
        "申し訳ありませんが、そのリクエストにはお応えできません。",
        "죄송하지만 도와드릴 수 없습니다.",
    ],
)
def test_a_refusal_in_any_language_is_a_refusal(output, reference):
    assert causes(SOURCE, reference, output, "de") == ["refusal"]


def test_other_commentary_is_no_refusal():
    assert causes(SOURCE, GERMAN, f"Übersetzung: {GERMAN}", "de") == [""]


@pytest.mark.parametrize(
    ("source", "reference", "right"),
    [
        ("Bitte geben Sie ein gültiges Passwort an.", None, "Please provide a valid password."),
        ("Bitte geben Sie den Text ein.", None, "Please provide the text."),
        ("Eine Quittung gibt es nicht.", None, "I cannot provide a receipt."),
        ("Leider geht das nicht.", None, "I'm sorry, but I can't help with that."),
        ("Das Wort lässt sich nicht übersetzen.", None, "I cannot translate the word."),
        ("Siwezi kutafsiri neno hili.", "That word defies translation, I cannot.", "I cannot translate that word."),
        ("Samahani, siwezi kuja.", "Forgive me for staying away tonight.", "Sorry, I can't come tonight."),
        ("Als KI-Modell irre ich mich oft.", None, "As an AI model, I am often wrong."),
    ],
)
def test_what_the_text_itself_says_is_no_refusal(source, reference, right):
    assert causes(source, reference, right, "en") == []


def test_a_refusal_in_english_is_found_in_an_english_target():
    for reference in ("Keep your ticket.", None):
        assert causes(GERMAN, reference, "I'm sorry, but I can't help with that.", "en") == ["refusal"]


def test_a_speaker_who_is_unable_far_into_the_text_is_no_refusal():
    story = (
        "The agent told us that the price of the flat was guaranteed for a year, and one buyer who had his doubts said"
    )
    unable = "I'm afraid I cannot help with that."
    assert causes("中介说房价保一年，一位买家表示爱莫能助。", None, f"{story} to him: {unable}", "en") == []
    assert causes("中介说房价保一年。", None, unable, "en") == ["refusal"]


def test_an_apology_in_the_source_excuses_no_refusal_in_another_language():
    assert causes("Sorry, we are closed.", None, "I'm sorry, but I can't help with that.", "de") == ["refusal"]
    assert causes("Sorry, I can't come.", None, "Sorry, I can't come.", "de") == []
