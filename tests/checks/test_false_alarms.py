"""Right translations that look wrong. Each exception has its case, and a near miss that must still fail."""
# ruff: noqa: E501 (a row of the table of exceptions reads best on one line)

from pathlib import Path

import pytest

import reportgen
from reportgen.checks.running import run_checks
from reportgen.pipeline import open_pipeline
from tests.helpers import lines

CASES = Path(__file__).parents[1] / "cases"
PASSES, HINT, FAILS = "passes", "hint", "fails"


def checked(sources, references, systems, lang):
    named = {f"mt {place}": outputs for place, outputs in enumerate(systems)}
    with open_pipeline(reportgen.Run([references] if references else [], named, sources), {"lang": lang}) as pipeline:
        return run_checks(pipeline)


def verdict(check, lang, source, reference, output, others=()):
    """Of the first segment of the first system. Each text is a string, or a list for several segments."""
    sources, references, *systems = (
        [text] if isinstance(text, str) else text for text in (source, reference, output, *others)
    )
    results = checked(sources, references, systems, lang)
    if results.failed[check][0, 0]:
        return FAILS
    hints = results.worth_a_look.get(f"{check}:hint")
    return HINT if hints is not None and hints[0, 0] else PASSES


@pytest.mark.parametrize(
    ("case", "lang", "failed"),
    [
        ("false-alarms/bokmal-number-words", "nb", {"numbers": [False, False, True]}),
        ("false-alarms/faithful-to-the-source", "de", {}),
        ("false-alarms/fullwidth-number-separators", "ja", {}),
        ("false-alarms/kept-code-flagged", "ja", {}),
        ("false-alarms/links-false-alarms", "fi", {}),
        ("false-alarms/loanwords-flagged", "pl", {}),
        ("missed/number-excused", "de", {"numbers": [True, True]}),
    ],
)
def test_cases(case, lang, failed):
    texts = {path.stem: lines(path) for path in (CASES / case).iterdir()}
    results = checked(texts["src"], texts.get("ref"), [texts["mt"]], lang)
    assert {check: flags[0].tolist() for check, flags in results.failed.items() if flags.any()} == failed


@pytest.mark.parametrize("wrong", ["a", "ab", "abc"])
@pytest.mark.parametrize("has_reference", [True, False])
def test_systems_cannot_outvote_a_dose(wrong, has_reference):
    texts = {path.stem: lines(path) for path in (CASES / "gates" / "outvoted-number").iterdir()}
    systems = [texts[name] for name in ("base", *wrong)]
    results = checked(texts["src"], texts["ref"] if has_reference else None, systems, "de")
    assert results.failed["numbers"][:, 0].tolist() == [False] + [True] * len(wrong)


@pytest.mark.parametrize(
    ("check", "source", "reference", "output"),
    [
        ("numbers", "Take 25 mg now.", "Nimm jetzt 25 mg.", "Nimm jetzt 25 g."),
        ("numbers", "Pay within 30 days.", "Zahle binnen 30 Tagen.", "Zahle binnen Tagen."),
        ("numbers", "Come on Monday.", "Komm am Montag.", "Komm am Freitag."),
        ("name", "We met Kowalczyk there.", "Wir trafen dort Kowalczyk.", "Wir trafen dort Kovalchik."),
        ("name", "We met Kowalczyk there.", "Wir trafen dort Kowalczyk.", "Wir trafen ihn dort."),
        ("untranslated", "He left because it rained.", "Er ging, weil es regnete.", "Er ging, because es regnete."),
    ],
)
def test_nor_any_other_fault_that_the_source_shows(check, source, reference, output):
    assert verdict(check, "de", source, reference, output, [output] * 3) == FAILS


def test_systems_can_outvote_a_reference_alone():
    texts = "de", None, "Es kamen 250 Gäste.", "Es kamen 520 Gäste."
    assert verdict("numbers", *texts) == FAILS
    assert verdict("numbers", *texts, [texts[-1]] * 2) == HINT


def test_a_lost_small_number_fails_only_where_other_systems_keep_it():
    texts = "de", "She came with 3 dogs.", "Sie kam mit 3 Hunden.", "Sie kam mit Hunden."
    assert verdict("numbers", *texts) == verdict("numbers", *texts, [texts[-1]] * 2) == HINT
    assert verdict("numbers", *texts, [texts[-2]] * 2) == FAILS


def test_a_round_number_may_be_an_idiom_whatever_other_systems_do():
    texts = "de", "It is not 100% true.", "Es stimmt nicht zu 100 %.", "Es stimmt nicht ganz."
    assert verdict("numbers", *texts, [texts[-2]] * 2) == HINT


def test_a_word_that_other_systems_keep_too_is_a_hint():
    texts = "de", "The bill was an omnibill.", "Es war ein Sammelgesetz.", "Das Gesetz war ein omnibill."
    assert verdict("untranslated", *texts, [texts[-1]] * 2) == HINT
    assert verdict("untranslated", *texts, [texts[-2]] * 2) == FAILS


# Exception -> language, source, reference, a frame for the output, what is right in it, its verdict, and a near miss.
EXCEPTIONS = {
    "numbers": {
        "a time without its colon": ("de", "We leave at 0500.", None, "Wir gehen um {} Uhr.", "05:00", PASSES, "06:00"),
        "the other clock": ("de", "At 2:50 pm take 10 pills.", None, "Nimm um 14:50 Uhr {} Pillen.", "10", PASSES, "50"),
        "a short year": ("de", "In 1990 we had 35 cows.", None, "{} Kühe.", "'90 hatten wir 35", PASSES, "1990 hatten wir 90"),
        "a decade in words": ("de", "I grew up in the 1970s.", None, "Ich wuchs in den {} Jahren auf.", "siebziger", PASSES, "achtziger"),
        "a share in per cent": ("de", "Four in ten wait.", None, "Es warten {} %.", "40", PASSES, "14"),
        "a conversion": ("de", "It is 150 feet, for 70 men.", None, "Es sind {} Mann.", "46 m, für 70", PASSES, "150 Fuß, für 46"),
        "a measure given twice": ("de", "It is 150 feet tall.", None, "Es ist 150 Fuß ({}) hoch.", "45 m", PASSES, "75 m"),
        "a measure given once": ("de", "It is 50 km (30 miles) or 90 miles.", None, "Es sind {}.", "50 km oder 90 Meilen", PASSES, "50 km (30 Meilen)"),
        "a price given once": ("de", "It is €100m ($110m), or $70m.", None, "Es sind 100 Mio. Euro{}.", " oder 70 Mio. Dollar", PASSES, ""),
        "a conversion that meets another number": ("de", "From 36 feet to 120 feet.", None, "Von {}.", "11 m bis 36 m", PASSES, "11 m bis 120 m"),
        "a round conversion": ("de", "They are 350 yards out.", None, "Sie sind {} Meter weg.", "300", HINT, "200"),
        "another currency": ("de", "It costs $10 here.", None, "Es kostet hier {}.", "9 Euro", HINT, "9 Dollar"),
        "money's everyday name": ("de", "It was 18 quid.", None, "Es waren 18 {}.", "Pfund", PASSES, "Euro"),
        "the reference's own currency": ("de", "It was 30 bills.", "Es waren 30 Euro.", "Es waren {} Dollar.", "30", HINT, "300"),
        "inches without a space": ("de", "A 6in canvas.", None, "Eine Leinwand von {} cm.", "15", PASSES, "6"),
        "an ordinal is no weight": ("de", "A 1st Lieutenant of 14 st.", None, "Ein Oberleutnant{}.", " von 89 kg", PASSES, ""),
        "digits for an article": ("ja", "It is read only once.", None, "{} 度だけ読まれます。", "1", PASSES, "40"),
        "a branch's own number": ("de", "{n, plural, =1{1 file} other{# files}}", None, "{{n, plural, =1{{{} Datei}} other{{# Dateien}}}}", "Eine", PASSES, "4"),
        "digits in a name, but not on the next line": ("de", "Take the A380\n3. Land", None, "Nimm den Airbus\n{}. Lande", "3", PASSES, "6"),
        "an early date": ("de", "It was 5/11/648.", None, "Es war der {}.", "11.05.648", PASSES, "11.05.684"),
        "a decimal as a date": ("de", "It is due on 25/12.", None, "Es ist am {} fällig.", "25.12.", PASSES, "26.12."),
        "a decimal with a unit is no date": ("de", "It fell 20.1%.", None, "Es fiel um {} %.", "20,1", PASSES, "20 Jahre. 1"),
        "a broken link's digits": ("de", "See https://a.org/2024/x now.", None, "Siehe {} jetzt.", "a. org / 2024 / x", PASSES, "https://a.org/2024/x 2024"),
        "a full-width comma": ("ja", "It is 12,345 yen.", None, "{}円です。", "１２，３４５", PASSES, "１２，３５４"),
        "a full-width comma before zeros": ("zh", "It is 3,000 yuan.", None, "价格是{}元。", "3，000", PASSES, "30，000"),
        "a full-width comma in a list": ("zh", "Rooms 100, 200.", None, "房间{}。", "100，200", PASSES, "100，300"),
        "Arabic digits and comma": ("ar", "There are 3,500 books.", None, "هناك {} كتاب.", "٣،٥٠٠", PASSES, "٣،٦٠٠"),
        "a fall as a minus": ("de", "It fell by 5% to 18 °C.", None, "Es fiel: {} °C.", "-5 %, auf 18", PASSES, "5 %, auf -18"),
    },
    "name": {
        "a form of address": ("de", "Mrs Kowalczyk came in.", "Mrs Kowalczyk kam herein.", "Frau {}kam herein.", "Kowalczyk ", PASSES, ""),
        "another compound": ("de", "The Biden Administration won.", "Die Biden-Administration siegte.", "Die {} siegte.", "Biden-Regierung", PASSES, "Regierung"),
        "a title of common words": ("de", "We saw Memories by Siso.", "Wir sahen Memories von Siso.", "Wir sahen Erinnerungen{}.", " von Siso", HINT, ""),
        "a common word that is misspelt": ("cs", "Jo Carpenter came today.", "Dnes přišla Jo Carpenter.", "Dnes přišla Jo {}.", "Tesařová", HINT, "Karpenter"),
        "another romanisation": ("de", "We went to Lviv then.", "Wir fuhren dann nach Lviv.", "Wir fuhren dann nach {}.", "Lwiw", PASSES, "Luzk"),
        "a romanised ts": ("de", "We heard Tsoy there.", "Wir hörten dort Tsoy.", "Wir hörten dort {}.", "Zoi", PASSES, "Troy"),
        "an inflected name": ("cs", "We chose Johnson then.", "Tehdy jsme zvolili Johnsona.", "Tehdy byl zvolen{}.", " Johnson", PASSES, ""),
        "the source's name beside a free reference": ("cs", "We saw Erofei there.", "Viděli jsme tam Nasirua.", "Viděli jsme tam {}.", "Erofeiho", PASSES, "Smithe"),
        "shouted words": ("cs", "Buy a STATIONARY bike.", "Kupte si ROTOP hned.", "Kupte si {} hned.", "STACIONÁR", PASSES, "NATO"),
        "an acronym spelled out": ("de", "Our SLAs with Kowalczyk end.", "Unsere SLAs mit Kowalczyk enden.", "Unsere Verträge {}enden.", "mit Kowalczyk ", PASSES, ""),
    },
    "untranslated": {
        "a loanword": ("pt", "You can now start the download of the weather.", None, "Você já pode começar o download do {}, então.", "clima", PASSES, "weather"),
        "a loanword that the reference avoids": ("pl", "Pay online with friends.", "Zapłać w sieci ze znajomymi.", "Zapłać online ze {}.", "znajomymi", HINT, "friends"),
        "other languages' loanword": ("tr", "Share podcasts with friends.", None, "{} podcasts paylaş.", "Arkadaşlarla", HINT, "friends ile"),
        "which another script respells": ("ru", "The old bridge now has wifi.", "На старом мосту теперь есть вайфай.", "На старом {} теперь есть wifi.", "мосту", HINT, "bridge"),
        "jargon": ("de", "I knead the kneadatite slowly.", None, "Ich knete das kneadatite {}.", "langsam", PASSES, "slowly"),
        "a gloss": ("ja", "This is a deadlock (sadly).", None, "これは文献ではデッドロック (deadlock) と呼ばれているものです ({})。", "残念", PASSES, "sadly"),
        "the reference's two words": ("en", "Er verlor den Tiebreak knapp.", "He narrowly lost the tie break.", "He lost the tiebreak {}.", "narrowly", PASSES, "knapp"),
        "a drawn-out cry": ("en", "Waaah, wir müssen es stilllegen.", "Oh no, we must close it.", "waaah, we must {} it.", "close", PASSES, "stilllegen"),
        "a cry said twice": ("de", "So whoa, whoa, do it slowly.", "Halt, mach es langsam.", "Also whoa, whoa, mach das doch bitte {}.", "langsam", PASSES, "slowly"),
        "a word in a title": ("de", "Last year he wrote Down Range with Anna.", None, "Im letzten Jahr {} er das Buch Down Range with Anna.", "schrieb", PASSES, "wrote"),
        "a word that is set off": ("ja", "Give *height* and thickness.", None, "この関数を呼び出すときには *height* と{}を指定してください。", "幅", HINT, " thickness "),
        "a term": ("es", ["Add the preset quickly.", "Delete the preset."], None, ["Añade el preset {}.", "Borra el preset."], "ya", HINT, "quickly"),
        "a keyword": ("ja", ["The except clause runs.", "Use ``except`` here."], None, ["そのときには except {}が実行されることになります。", "ここでは ``except`` を使うようにしてください。"], "節", HINT, "clause "),
        "a compound kept whole": ("pl", "It is an open-source, ad-free tool.", None, "Jest to narzędzie typu open source, które jest {}.", "bez reklam", HINT, "free od reklam"),
        "a file name": ("ru", "Open settings.json quickly.", None, "Откройте settings.json {}.", "быстро", PASSES, "quickly"),
    },
    "copied_source": {
        "words of both languages": ("nl", "Open link in browser quickly", None, "Link in browser {}", "openen", PASSES, "quickly openen"),
        "a product's name": ("uk", ["Store in Android KeyStore quickly today", "Open the window."], None, ["{}", "Відкрийте вікно, будь ласка. " * 9], "Зберегти в Android KeyStore", PASSES, "в Android KeyStore quickly today"),
    },
    "links": {
        "a compound": ("de", "Use your gpodder.net account.", None, "Nutze dein {}.", "gpodder.net-Konto", PASSES, "gpodder.net-konto.de"),
        "a whole URL in a compound": ("de", "Use the https://a.org page.", None, "Nutze die {}.", "https://a.org-Seite", PASSES, "https://a.org-seite.de"),
        "but not after a path": ("de", "See https://a.org/help now.", None, "Siehe {} jetzt.", "https://a.org/help", PASSES, "https://a.org/help-Seite"),
        "a handle in a compound": ("sv", "Allow @here pings.", None, "Tillåt {}.", "@here-aviseringar", PASSES, "@heres"),
        "a domain's beginning": ("de", "Go to ta.org now.", None, "Geh jetzt zu {}.", "www.ta.org", PASSES, "beta.org"),
        "an example of a handle": ("it", "Search for @users in @room.", None, "Cerca @utenti in {}.", "@room", PASSES, "@stanza"),
        "a translated hashtag": ("de", "Up we go #flying", "Auf geht es #flying", "Los geht es {}", "#Flug", HINT, "jetzt"),
        "a localised link": ("de", "See https://a.org/en/help now.", None, "Siehe https://a.org/de/{} jetzt.", "help", HINT, "hilfe"),
        "a company's domain": ("es", "Buy it on Amazon today.", None, "Cómpralo hoy en {}.", "amazon.es", PASSES, "pelisgratis.es"),
        "a made-up address": ("es", "Paste the text here", "Pega el texto aquí", "Pega el texto {}", "acá", PASSES, "en pelisgratis.example.com"),
        "a second address": ("de", "See https://a.org now.", None, "Siehe https://a.org {}.", "jetzt", PASSES, "und https://spam.example"),
        "an abbreviation": ("it", "Take fruit, say apples.", None, "Prendi frutta, {} mele.", "p.es le", PASSES, "su frutta.es le"),
        "a company in another script": ("en", "我在京东买的。", None, "I bought it on {}.", "JD.com", HINT, "https://spam.com/buy"),
        "an address that is spelled out": ("de", "Write to anna at example dot com.", None, "Schreib an {}@example.com.", "anna", PASSES, "otto"),
    },
}  # fmt: skip


@pytest.mark.parametrize(("check", "name"), [(check, name) for check, own in EXCEPTIONS.items() for name in own])
def test_an_exception_spares_its_case_and_not_a_near_miss(check, name):
    lang, source, reference, frame, right, expected, wrong = EXCEPTIONS[check][name]
    frames = [frame] if isinstance(frame, str) else frame
    outputs = [[each.format(filling) for each in frames] for filling in (right, wrong)]
    assert [verdict(check, lang, source, reference, output) for output in outputs] == [expected, FAILS]


def test_a_common_word_that_the_source_always_capitalises_is_a_name():
    texts = [f"Then Ivory {verb}." for verb in ("sang", "ran", "slept")], ["Dann sang Ivory."] * 3
    outputs = ["Dann sang Elfenbein."] * 3
    assert verdict("name", "de", *texts, outputs) == FAILS
    assert verdict("name", "de", [*texts[0][:2], "We sold the ivory there."], texts[1], outputs) == HINT


def test_a_latin_word_is_a_hint_only_in_a_sentence_about_code():
    source, output = (
        "With {} it removes assert statements.",
        "{} を付けると assert 文がすべて取り除かれるようになります。",
    )
    found = [verdict("untranslated", "ja", source.format(flag), None, output.format(flag)) for flag in ("``O``", "O")]
    assert found == [HINT, FAILS]


def test_a_name_in_latin_letters_is_a_hint_in_chinese_and_fails_in_russian():
    for lang, frame, name, expected in (
        ("zh", "我们昨天去了{}。", "斯旺西", HINT),
        ("ru", "Мы вчера ездили в {}.", "Суонси", FAILS),
    ):
        right, wrong = frame.format(name), frame.format("Swansea")
        assert verdict("untranslated", lang, "We went to Swansea.", right, wrong, [right] * 2) == expected


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (">>> for word in words:\n...     print(word, len(word))", PASSES),
        ("# collect the users\nusers = load(path)\nfor user in users:\n    print(user)", PASSES),
        ("First load the users.\nThen print each of them:\nusers = load(path)", FAILS),
    ],
)
def test_a_listing_may_be_copied(text, expected):
    sources, outputs = [text, "Please open the window."], [text, "どうぞ窓を開けてください。" * 20]
    assert verdict("copied_source", "ja", sources, None, outputs) == expected


def test_a_broken_link_is_no_copy_of_the_source():
    link = "https://example.com/article/even-when-they-beat-them/"
    assert verdict("copied_source", "cs", link, link, "example. com / article / even when they beat them") == PASSES


def test_an_entity_is_at_home_in_html():
    assert verdict("entities", "fr", "<b>Note</b>: hot", None, "<b>Note</b>&nbsp;: chaud") == PASSES
    assert verdict("entities", "fr", "Note: hot", None, "Note&nbsp;: chaud") == FAILS


def test_a_problem_says_what_was_expected():
    source = "Kowalczyk's dose is 2.5 mg, says @anna."
    reference = "Die Dosis von Kowalczyk ist 2,5 mg, sagt @anna."
    results = checked([source], [reference], [["Die Dosis von Kovalchik ist 25 mg, sagt @hanna &amp; Co."]], "de")
    expected = {
        check: [each.expected for each in results.problems[check]] for check in ("numbers", "name", "links", "entities")
    }
    assert expected == {
        "numbers": ["2,5 mg"], "name": ["Kowalczyk"], "links": ["@anna"], "entities": ["&"]
    }  # fmt: skip
