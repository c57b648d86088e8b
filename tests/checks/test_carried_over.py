"""What must be carried over into a translation: numbers, placeholders, links and a glossary's terms."""

import pytest

from tests.checks.asking import pointed_at, problems, reasons

PLURAL = "{n, plural, one {File} other {Files of {user}}}"


@pytest.mark.parametrize(
    ("source", "reference", "output", "words"),
    [
        ("It costs 1,250.50 dollars", "Es kostet 1.250,50 Dollar", "Es kostet 1 250,5 Dollar", []),
        ("It costs 1,250 dollars", "Es kostet 1.250 Dollar", "Es kostet ١٢٥٠ Dollar", []),
        ("It costs 1,250 dollars", "Es kostet 1.250 Dollar", "Es kostet 1.520 Dollar", ["1.520 Dollar"]),
        ("It rose by 1.5 percent", "Es stieg um 1,5 Prozent", "Es stieg um 15 Prozent", ["15 Prozent"]),
        ("We met 3 times", "Wir trafen uns 3 Mal", "Wir trafen uns dreimal", []),
        ("We met 3 times", "Wir trafen uns 3 Mal", "Wir trafen uns 4 Mal", ["4"]),
        ("We are 250", "Wir sind 250", "Wir sind zweihundertfünfzig", []),
        ("We are twelve", "Wir sind zwölf", "Wir sind zwanzig", ["zwanzig"]),
        ("We are 2 billion", "Wir sind 2 Milliarden", "Wir sind 2 Billionen", ["2 Billionen"]),
        ("We are 3 lakh", "Wir sind 300.000", "Wir sind 0,3 Mio.", []),
        ("It is 50 miles away", "Es sind 80 Kilometer", "Es sind 81 Kilometer", []),
        ("It is 150 feet tall", "Es ist 150 Fuß hoch", "Es ist 45 Meter hoch", []),
        ("It is 150 feet tall", "Es ist 150 Fuß hoch", "Es ist 150 Meter hoch", ["150 Meter"]),
        ("It is 150 feet tall", "Es ist 150 Fuß hoch", "Es ist 60 Meter hoch", ["60 Meter"]),
        ("We start at 7 pm", "Wir beginnen um 7 Uhr", "Wir beginnen um 19 Uhr", []),
        ("Take 5 mg", "Nimm 5 mg", "Nimm 5 g", ["5 g"]),
        ("Pay within 30 days", "Zahle binnen 30 Tagen", "Zahle binnen Tagen", ["30 days"]),
        ("We start at 3.10", "Wir beginnen um 3.10", "Wir beginnen um 3:10", []),
        ("At 6:03 we met 4 men", "Um 6:03 trafen wir 4 Männer", "Um 6:03 Uhr trafen wir vier Männer", []),
        ("Store at -18 °C", "Bei −18 °C lagern", "Bei 18 °C lagern", ["18 °C"]),
        ("Store at -18 °C", "Bei −18 °C lagern", "Bei minus 18 °C lagern", []),
        ("Due on 3 May", "Fällig am 3. Mai", "Fällig am 3. März", ["März"]),
        ("Due on Monday", "Fällig am Montag", "Fällig am Freitag", ["Freitag"]),
        ("I row 100k meters", "Ich rudere 100.000 Meter", "Ich rudere 100k Meter", []),
        ("Ask O'Neill", "Frag O'Neill", "Frag O&#39;Neill", []),
        ("Add two ounces", "Gib zwei Unzen dazu", "Gib 60 ml dazu", []),
        ("Ask @user25 about the A380", "Frag @user25 zum A380", "Frag ihn zum Flugzeug", []),
    ],
)
def test_numbers_are_judged_by_value(source, reference, output, words):
    assert pointed_at("numbers", source, reference, output) == words


@pytest.mark.parametrize(
    ("source", "reference", "output", "words"),
    [
        ("It cost $34 trillion.", "花了34万亿美元。", "花了3.4万亿美元。", ["3.4万亿美元"]),
        ("It had 120,000 users.", "它有12万用户。", "它有十二万用户。", []),
        ("It was in 2543.", "那是2543年。", "那是二五四三年。", []),
        ("It was in 2543.", "那是2543年。", "那是一九四三年。", ["一九四三年"]),
    ],
)
def test_numbers_in_chinese(source, reference, output, words):
    assert pointed_at("numbers", source, reference, output, lang="zh") == words


def test_a_number_is_checked_against_the_reference_where_there_is_no_source():
    assert reasons("numbers", None, "Nimm 5 mg", "Nimm 0,5 mg") == "0,5 mg, where the reference has 5 mg"


@pytest.mark.parametrize(
    ("source", "reference", "output", "reason"),
    [
        ("%1 of %2", "%1 von %2", "%1 von", "lacks %2"),
        ("%1 of %2", "%1 von %2", "%2: %1", ""),
        ("Hi {{ name }}", "Hallo {{ name }}", "Hallo {{name}}", ""),
        ("Hi {name}", "Hallo {name}", "Hallo {Name}", "{Name}, where the source has {name}"),
        ("<b>Save</b> %(n)d", "<b>Sichern</b> %(n)d", "<b>Sichern %(n)d", "lacks </b>"),
        ('<a title="Home">x</a>', '<a title="Start">x</a>', '<a title="Heim">x</a>', ""),
        ("<div id=a>x</div>", "<div id=a>y</div>", '<div id = "a">z</div>', ""),
        ("50% sure, a < b", "zu 50 % sicher", "50%ig sicher, 5%s", ""),
        ("%s has %d", "%s hat %d", "%d hat %s", "%d, where the source has %s; %s, where the source has %d"),
        ("<b>Save</b> it", "<b>Sichere</b> es", "</b>Sichere<b> es", "</b> closes in the wrong place"),
        ("<b>a</b><br><i>b</i>", "<b>a</b><br><i>b</i>", "<i>b</i><br><b>a</b>", ""),
        ("Hi $a1$\\nBye", "Hallo $a1$\\nEnde", "Hallo $b1$ Ende", "$b1$, where the source has $a1$; lacks \\n"),
        (PLURAL, PLURAL, "{n, plural, one {Plik} few {Pliki {user}} other {Plików {user}}}", ""),
        (PLURAL, PLURAL, "{n, plural, one {Datei} andere {Dateien {user}}}", "andere, where the source has other"),
        (PLURAL, PLURAL, "{n, plural, one {Datei} other {Dateien {user}}", "has a { that is never closed"),
        ("error.too_long", "Höchstens {{ limit }}", "Zu lang", "lacks {{ limit }}"),
    ],
)
def test_placeholders_and_tags(source, reference, output, reason):
    assert reasons("placeholders", source, reference, output) == reason


@pytest.mark.parametrize(
    ("source", "reference", "output", "words"),
    [
        ("See https://a.org/help.", "Siehe https://a.org/help.", "Unter https://a.org/help!", []),
        ("See https://a.org/help.", "Siehe https://a.org/help.", "Siehe https://a.org/Hilfe.", ["https://a.org/Hilfe"]),
        ("See https://a.org/en.", "Siehe https://a.org/de.", "Unter https://a.org/de.", []),
        ("Write to help@a.org", "Schreib an help@a.org", "Schreib an hilfe@a.org", ["hilfe@a.org"]),
        ("@user7 thanks", "@user7 danke", "@Benutzer7 danke", ["@Benutzer7"]),
        ("@user7 thanks", "@user7 danke", "Vielen Dank", ["@user7"]),
        ("Up we go #flying", "Auf geht es #fliegen", "Los geht es #Flug", []),
        ("Read it", "Lies es", "Lies es auf https://a.org", ["https://a.org"]),
    ],
)
def test_links(source, reference, output, words):
    assert pointed_at("links", source, reference, output) == words


def test_entities_count_unless_the_texts_have_them_too():
    assert reasons("entities", "Tom's", "Toms", "Tom&apos;s") == "&apos; for “'”"
    assert problems("Tom&apos;s", "Toms", "Tom&apos;s") == {}


@pytest.mark.parametrize(
    ("lang", "source", "reference", "output", "words"),
    [
        ("de", "Hard drives in houses", "Platten daheim", "Festplatten in Häusern", []),
        ("de", "The hard drive", "Die Scheibe", "Die Platte", ["hard drive"]),
        ("de", "The warehouse", "Ein Lager", "Das Lager", []),
        ("de", "The accounts", "Die Konten", "Alle Benutzerkonten", []),
        ("de", "The accounts", "Die Konten", "Die Kontakte", ["accounts"]),
        ("de", "The app settings", "Die App-Optionen", "Die App-Einstellungen", []),
        ("de", "The app", "Die App", "Der Apparat", ["app"]),
        ("de", "Write to us.", "Schreib uns.", "Schreibe uns.", []),
        ("de", "In the US.", "In den USA.", "In Amerika.", ["US"]),
        ("de", "Open {account}.", "Öffne {account}.", "{account} öffnen.", []),
        ("en", "Die Stromrechnungen.", "The power invoices.", "The power bills.", ["Stromrechnungen"]),
        ("en", "Die Berechnung.", "The calculation.", "The computation.", []),
        ("tr", "No permission.", "İzin verilmedi.", "İzin yok.", []),
        ("tr", "The lights.", "Bu ışıklar.", "Işıklar.", []),
        ("ja", "Open the map.", "地図を開く。", "地図を開きます。", []),
        ("ja", "Open the map.", "地図を開く。", "マップを開く。", ["map"]),
    ],
)
def test_a_glossary_term_counts_in_any_form(tmp_path, lang, source, reference, output, words):
    glossary = tmp_path / "terms.tsv"
    glossary.write_text(
        "hard drive\tFestplatte\ndrive\tLaufwerk\nhouse\tHaus\naccount\tKonto\napp\tApp\nUS\tUSA\n"
        "Rechnung\tinvoice\npermission\tizin\nlight\tışık\nmap\t地図\n",
        "utf-8",
    )
    assert pointed_at("glossary", source, reference, output, lang=lang, glossary=glossary) == words
