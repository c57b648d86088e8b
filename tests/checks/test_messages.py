"""Programs' messages: their syntaxes, plural forms, code and formatting. The texts are model-written."""

from contextlib import chdir
from pathlib import Path

import pytest

import reportgen
from reportgen.checks.running import run_checks
from reportgen.pipeline import open_pipeline
from reportgen.run.messages import MessageContext

CASES = Path(__file__).parents[1] / "cases" / "messages"


def problems_of(run, lang):
    """(the segment's id or number, the check, the reason) for each problem. A hint's check ends in "?"."""
    with open_pipeline(run, {"lang": lang}) as stages:
        ids = run.ids or range(1, run.segment_count + 1)
        return [
            (ids[stages.texts.output_segment[each.output]], name.split(":")[0] + "?" * each.is_hint, each.detail)
            for name, problems in run_checks(stages).problems.items()
            for each in problems
            if name not in ("typography", "consistency")
        ]


def verdict(source, output, lang="fr", syntax=None, reference=None):
    """The reasons of `placeholders` and `formatting` for one message."""
    contexts = [MessageContext(syntax)] if syntax else ()
    run = reportgen.Run([[reference]] if reference else [], {"mt": [output]}, [source], contexts=contexts)
    found = [each for each in problems_of(run, lang) if each[1].startswith(("placeholders", "formatting"))]
    return "; ".join("hint: " * check.endswith("?") + detail for _, check, detail in found)


def loaded(path):
    with chdir(path.parent):
        if path.suffix == ".txt":
            return reportgen.load(path.name, src="src.txt", ref="ref.txt")
        return reportgen.load(path.name, **({} if path.suffix == ".xlf" else {"src": f"en{path.suffix}"}))


@pytest.mark.parametrize(
    ("file", "lang", "check", "failing"),
    [
        ("apostrophe-hides-placeholder/fr.properties", "fr", "placeholders", ["offline"]),
        ("apostrophe-hides-placeholder/fr.json", "fr", "placeholders?", ["saved"]),
        ("code-translated-missed/mt.txt", "es", "placeholders", [1, 2, 3]),
        ("fluent-syntax/pl.json", "pl", "placeholders", ["reference"]),
        ("icu-fault-in-one-branch/fr.json", "fr", "placeholders", ["count", "owner", "offset", "style"]),
        ("icu-valid-rewrite-fails/fr.json", "fr", "", []),
        ("java-choice-format/de.properties", "de", "", []),
        ("line-breaks-lost/fr.json", "fr", "formatting", ["saved", "by"]),
        ("line-breaks-lost/pt.xml", "pt", "formatting", ["thanks"]),
        ("markdown-emphasis-broken/mt.txt", "ja", "formatting", [1, 2]),
        ("plural-false-alarms/ar.xml", "ar", "", []),
        ("plural-false-alarms/ja.xml", "ja", "", []),
        ("plural-false-alarms/tr.arb", "tr", "", []),
        ("plural-forms-missing/pl.arb", "pl", "placeholders", ["seats"]),
        ("plural-forms-missing/ru.xml", "ru", "placeholders", ["left[other]"]),
        ("plural-forms-not-read/pl.json", "pl", "placeholders", ["left_few", "left_many"]),
        ("plural-forms-not-read/pl.xml", "pl", "placeholders", ["left[few]", "left[many]"]),
        ("printf-conversions-unknown/fr.json", "fr", "placeholders", "python java go width long digit dotnet".split()),
        ("subtitles-cut-differently/de.srt", "de", "", []),
        ("xliff-stale-equiv-text/de.xlf", "de", "placeholders", ["lost"]),
    ],
)
def test_files_that_were_once_judged_wrongly(file, lang, check, failing):
    found = {each[:2] for each in problems_of(loaded(CASES / file), lang)}
    assert found == {(key, check) for key in failing}


FILES = "{n, plural, one {# file} other {# files}}"
GUESTS = "{g, select, female {{n, plural, one {Her guest} other {Her # guests}}} other {{n} guests}}"
ANGULAR = "{VAR_PLURAL, plural, =1 {One day} other {{{ n }} days}}"
STATE = "{s, select, open {Open} closed {Closed} other {Unknown}}"


@pytest.mark.parametrize(
    ("source", "output", "lang", "reason"),
    [
        (FILES, "{n, plural, one {Eine Datei} other {# Dateien}}", "de", ""),
        (FILES, "{n, plural, =0 {Keine} =1 {1 Datei} other {{n, number} Dateien}}", "de", ""),
        (FILES, "{n, plural, one { Datei} other {# Dateien}}", "de", "has neither # nor a word for it"),
        (FILES, "{n, plural, one {Datei} other {# Dateien}}", "de", "hint: has neither # nor a word for it"),
        (FILES, "{n, plural, one {één bestand} other {# bestanden}}", "nl", ""),
        (FILES, "{n, plural, one {fil sparad.} other {# filer sparade.}}", "sv", "has neither # nor a word for it"),
        (FILES, "{n, plural, one {קובץ} two {שני קבצים} other {# קבצים}}", "he", ""),
        (FILES, "{n, plural, one {יום} two {יומיים} other {# ימים}}", "he", ""),
        (FILES, "{n, plural, one {קובץ} two {קבצים} other {# קבצים}}", "he", "has neither # nor a word for it"),
        (FILES, "{n, plural, one {Eine Datei ()} other {# Dateien}}", "de", "has neither # nor a word for it"),
        (FILES, "{n, plural, one {קובץ} other {# קבצים}}", "he", ""),
        (
            FILES,
            "{n, plural, one {Один файл} few {# файла} many {# файлов} other {# файла}}",
            "ru",
            "lacks # in the branch one",
        ),
        (FILES, "{n, plural, one {# soubor} few {# soubory} other {# souborů}}", "cs", ""),
        (FILES, "{n, plural, one {# soubor} other {# souborů}}", "cs", "lacks the plural form few, which Czech needs"),
        (FILES, "{n, plural, one {Jeden soubor} other {Soubory: #}}", "cs", ""),
        (FILES, "{n} Dateien", "de", "lacks the plural form one, which German needs"),
        (FILES, "{n, plural, other {# 個のファイル}}", "ja", ""),
        (FILES, "{n} fájl", "hu", ""),
        (FILES, "{n, plural, one {# fichier}}", "fr", "lacks the branch other"),
        (FILES, "{n, plural, un {# fichier} other {# fichiers}}", "fr", "un, where the source has one"),
        (
            FILES,
            "{n, pluriel, one {# fichier} other {# fichiers}}",
            "fr",
            "has “pluriel” in the place of plural or select",
        ),
        (
            FILES,
            "{nombre, plural, one {# fichier} other {# fichiers}}",
            "fr",
            "chooses by {nombre}, which the source lacks",
        ),
        (FILES, "{n, plural, one {# fichier} other {# fichiers}", "fr", "has a { that is never closed"),
        (FILES, "{n, plural, one {# fichier} other {# fichiers}}}", "fr", "has a } that closes nothing"),
        (FILES, "{n, plural, one {# fichier} one {# fichiers} other {#}}", "fr", "has the branch one twice"),
        (FILES, "{n, plural, one {# fichier} other {# fichiers de {user}}}", "fr", "adds {user}"),
        (GUESTS, "{n} vierasta", "tr", ""),
        (
            GUESTS,
            "{g, select, female {{n, plural, one {Ihr Gast} other {Ihre Gäste}}} other {{n} Gäste}}",
            "de",
            "lacks # in the branch other",
        ),
        (STATE, "{s, select, closed {Fermé} open {Ouvert} other {Inconnu}}", "fr", ""),
        (STATE, "{s, select, open {Ouvert} other {Inconnu}}", "fr", "lacks the branch closed"),
        (
            STATE,
            "{s, select, ouvert {Ouvert} closed {Fermé} other {Inconnu}}",
            "fr",
            "ouvert, where the source has open",
        ),
        (STATE, "Inconnu", "fr", "lacks the choice by {s}"),
        ("{n, selectordinal, one {#st} two {#nd} few {#rd} other {#th}}", "{n, selectordinal, other {#.}}", "de", ""),
        (ANGULAR, "{VAR_PLURAL, plural, =1 {Ein Tag} other {{{ n }} Tage}}", "de", ""),
        (ANGULAR, "{VAR_PLURAL, plural, =1 {Ein Tag} other {Tage}}", "de", "lacks {{ n }} in the branch other"),
        ("Due {d, date, short}", "Fällig am {d, date, dd.MM.yyyy}", "de", ""),
        (
            "Due {d, date, short}",
            "Fällig am {d, date, kurz}",
            "de",
            "{d, date, kurz}, where the source has {d, date, short}",
        ),
    ],
)
def test_icu_is_read_branch_by_branch(source, output, lang, reason):
    assert verdict(source, output, lang) == reason


def test_the_last_of_many_branches_is_checked():
    source = "{c, select, " + "".join(f"c{number} {{To {{name}}}} " for number in range(300)) + "other {To {name}}}"
    assert verdict(source, source.replace("other {To {name}}", "other {To}")) == "lacks {name} in the branch other"


CHOICE = "{0,choice,0#no files|1#one file|1<{0} files}"
QUOTED = "MessageFormat shows {0} as it stands after a single apostrophe, which should be ''"


@pytest.mark.parametrize(
    ("source", "output", "syntax", "reason"),
    [
        (CHOICE, "{0,choice,0#aucun fichier|1#un fichier|2#{0,number,integer} fichiers}", "properties", ""),
        (CHOICE, "{0,choice,0#aucun fichier|1#un fichier|1<des fichiers}", "properties", "lacks {0} in the branch 1<"),
        (CHOICE, "{0,choice,1#un fichier|0#aucun|1<{0} fichiers}", "properties", "has limits that do not ascend"),
        (CHOICE, "{0,choice,1#un fichier|1<{0} fichiers}", "properties", "lacks the branch 0#"),
        ("The user {0} left", "L''utilisateur {0} est parti", "properties", ""),
        ("The user {0} left", "L’utilisateur {0} est parti", "properties", ""),
        ("The user {0} left", "L'utilisateur {0} est parti", "java-format", QUOTED),
        ("The user {0} left", "L'utilisateur {0} est parti", "json", ""),
        ("The user left", "L'utilisateur est parti", "properties", ""),
        (
            "{0} left the team",
            "{0} a quitté l'équipe",
            "properties",
            "MessageFormat drops a single apostrophe, which should be ''",
        ),
        ("Can't open {0}", "Impossible d'ouvrir {0}", "properties", ""),
        ("The {0} was saved", "L'{0} est là", "python-brace-format", ""),
        ("{n, plural, other {The {0}}}", "{n, plural, other {L'{0}}}", "json", QUOTED),
    ],
)
def test_choice_format_and_apostrophes(source, output, syntax, reason):
    assert verdict(source, output, syntax=syntax) == reason


SELECT = "{ $n ->\n [one] One file\n *[other] { $n } files\n}"


@pytest.mark.parametrize(
    ("source", "output", "reason"),
    [
        (SELECT, "{ $n ->\n [one] Eine Datei\n *[other] { NUMBER($n) } Dateien\n}", ""),
        (SELECT, "{ $n -> [1] Eine Datei *[other] { $n } Dateien }", ""),
        (SELECT, "{ $n ->\n [one] Eine Datei\n *[other] Dateien\n}", "lacks { $n } in the branch other"),
        (SELECT, "{ $n ->\n [eins] Eine Datei\n *[other] { $n } Dateien\n}", "eins, where the source has one"),
        (
            SELECT,
            "{ $n ->\n [one] Eine Datei\n [other] { $n } Dateien\n}",
            "is no valid Fluent: Expected one of the variants to be marked as default (*)",
        ),
        ("{ -app } crashed", "{ -app.gender ->\n [feminine] { -app } ist weg\n *[other] { -app } ist fort\n}", ""),
        ("Open { -app }", "{ -anwendung } öffnen", "{ -anwendung }, where the source has { -app }"),
    ],
)
def test_fluent(source, output, reason):
    assert verdict(source, output, "de") == reason


@pytest.mark.parametrize(
    ("source", "output", "syntax", "reason"),
    [
        ("%s has %d", "%2$d pour %1$s", "c-format", ""),
        ("%s has %d", "%d pour %s", "c-format", "%d, where the source has %s; %s, where the source has %d"),
        ("%s has %d", "%s a %2$d", "c-format", "numbers only some of its arguments, which C does not allow"),
        ("%s has %d", "%s a %2$d", "android", ""),
        ("%s has %d", "%2$d pour %1$s", "python-format", "numbers an argument, which Python's % cannot"),
        ("%s has %v", "%[2]v pour %[1]s", "json", ""),
        ("%-10s costs %.2f", "%-12s coûte %.2f", "json", ""),
        ("%s costs %.2f", "%s coûte %f", "json", "%f, where the source has %.2f"),
        ("%d%% done", "%d pour cent", "json", ""),
        ("%d%% done", "%d % fait", "json", "has a single %, where printf needs %%"),
        ("Born %tY", "Née", "json", "lacks %tY"),
        ("%B %d, %Y", "%e %B %Y", "json", ""),
        ("Up to 50%off", "Jusqu'à moitié prix", "json", ""),
        ("Type %d here", "Tapez un nombre", "no-c-format", ""),
        ("{0,-10} on {1:MM/dd/yyyy}", "{0,-14} le {1:dd/MM/yyyy}", "json", ""),
        ("Total {0:N2}", "Total {0:P2}", "json", "{0:P2}, where the source has {0:N2}"),
        ("{} of {}", "{1} dont {0}", "json", ""),
        ("Hi {name}, bye {name}", "Salut {name}, adieu", "json", "hint: has {name} less often than the source"),
        ("Hi {name}", "Salut {name} {name}", "json", "repeats {name}"),
        ("Usage: cp <file>", "Usage : cp <fichier>", "json", ""),
        ("Match <pattern>", "Chercher <motif>", "po", ""),
        ("Kick <player>", "Bannir <joueur>", "json", "<joueur>, where the source has <player>"),
        ("%<PRIu64> files", "Des fichiers", "c-format", "lacks %<PRIu64>"),
        ("Click %shere%s", "Cliquez %sici%s", "php-format", ""),
        ("Go to %site%.", "Allez sur %site_web%.", "json", "%site_web%, where the source has %site%"),
        ("In %s, file %d", "%s个文件中的第%d个", "json", ""),
        ("The :field is for $user", "该:field属于$user本人", "json", ""),
        ("Buy $tslq", "Achetez $TSLQ", "json", ""),
        ("Hi $user", "Salut $User", "json", "$User, where the source has $user"),
        ("cart.item.added", "{{ item }} est ajouté", "xliff", ""),
        ("Item added.", "{{ item }} est ajouté", "xliff", "adds {{ item }}"),
        ('%s is <a href="%s">in</a>', '<a href="%2$s">Là</a> est %1$s', "json", ""),
        ('Go <a href="%s">in</a>', 'Entrez <a href="%d">là</a>', "json", "%d, where the source has %s"),
        ("Bad %-encoding in {...}", "Mauvais codage % dans {…}", "po", ""),
        ("Cannot read: %m", "Lecture impossible", "c-format", "lacks %m"),
        ("Code %02X", "Le code %02x", "c-format", ""),
        ("One<br>two", "Un deux", "po", "lacks <br>"),
        ("Bad file %s", "Mauvais fichier %.250s", "c-format", ""),
        ("<link>Go</link>", "<lien>Aller</link>", "po", "<lien>, where the source has <link>"),
    ],
)
def test_printf_and_its_relatives(source, output, syntax, reason):
    assert verdict(source, output, syntax=syntax) == reason


@pytest.mark.parametrize(
    ("source", "output", "reason"),
    [
        ("Run `make clean` now.", "Lancez « make clean ».", ""),
        ("Run `make clean` now.", "Lancez le nettoyage.", "lacks `make clean`"),
        ("Press `Save` now.", "Appuyez sur `Enregistrer`.", "hint: `Enregistrer`, where the source has `Save`"),
        ('It is ``"main"`` then.', "C'est alors ``main``.", ""),
        ("See :ref:`the list <lists>`.", "Voir :ref:`la liste <Lists>`.", ""),
        ("See :term:`iterator`.", "Voir :term:`itérateur <iterator>`.", ""),
        ("See :func:`open`.", "Voir :func:`Open`.", ":func:`Open`, where the source has :func:`open`"),
        ("Set max_size first.", "Réglez taille_max.", "taille_max, where the source has max_size"),
        ("Set max_size first.", "Réglez la taille.", "hint: lacks max_size"),
        ("Con_nect", "Se con_necter", ""),
        ("start printing at FIRST_PAGE", "commencer à PREMIÈRE_PAGE", ""),
        ("Set JAVA_HOME first.", "Réglez JAVA_MAISON.", "hint: JAVA_MAISON, where the source has JAVA_HOME"),
        ("Run <code>make it</code>.", "Lancez <code>fais</code>.", "fais, where the source has make it"),
        ("Run ```make it```.", "Lancez ```fais```.", "```fais```, where the source has ```make it```"),
        ("Run ```make # all```.", "Lancez ```make # tout```.", ""),
        ("--Long Name--", "--Nom long--", ""),
        ("Use the `hard' limit (`ulimit').", "Utilisez la limite dure (ulimit).", ""),
        ("Use `split(' ')` here.", "Utilisez `couper(' ')`.", "`couper(' ')`, where the source has `split(' ')`"),
        ("Add --dry-run to it.", "Ajoutez –dry-run.", "lacks --dry-run"),
        ("He left--or so I don`t think.", "Il est parti, je crois.", ""),
        ("Call the office.", "Appelez __TERM_1__.", "has the mask __TERM_1__"),
        ("Fill in __TERM_1__.", "Remplissez __TERM_1__.", ""),
    ],
)
def test_code_stays_as_it_is(source, output, reason):
    assert verdict(source, output) == reason


def test_code_that_the_reference_translates_may_be_translated():
    assert verdict("Type `your name`.", "Tapez `ton nom`.", reference="Tapez `votre nom`.") == ""
    assert verdict("Type `your name`.", "Tapez `ton nom`.", reference="Tapez `your name`.") != ""


WRAPPED = "This sentence is long enough to fill the whole of a terminal's line.\nAnd so is this one, which\nends."


@pytest.mark.parametrize(
    ("source", "output", "reason"),
    [
        ("Saved.\nClose it.", "Enregistré.\n\nFermez.", ""),
        ("Pick:\n- tea\n- milk", "Choisissez :\n- thé - lait", "lacks 1 of 2 line breaks"),
        ("hours of\nlistening", "heures d'écoute", "hint: lacks the line break within a sentence"),
        (WRAPPED, "Cette phrase est longue. Et celle-ci\naussi.", ""),
        ("Saved.\n\nClose it.", "Enregistré.\nFermez.", "lacks the blank line between paragraphs"),
        ("Your name\nYour town", "Votre nom Votre ville", "lacks the line break"),
        ("It is _not_ safe.", "Ce n'est _pas sûr.", "shows _ as text, in the place of Markdown's italics"),
        ("Done\n", "Fini", "lacks the line break at its end"),
        (" and more", "et plus", "lacks the space at its start"),
        ("Written by ", "Écrit par\u00a0", ""),
        ("Written by ", "作者：", ""),
        ("It is saved. ", "C'est enregistré.", ""),
        ("It is **not** safe.", "Ce n'est __pas__ sûr.", ""),
        ("It is **not** safe.", "Ce n'est ** pas ** sûr.", "shows ** as text, in the place of Markdown's bold"),
        ("It is **not** safe.", "Ce n'est pas sûr.", "lacks Markdown's bold"),
        ("It is *not* safe.", "Ce n'est « pas » sûr.", ""),
        ("It is *not* safe.", "Ce n'est *pas sûr.", "shows * as text, in the place of Markdown's italics"),
        ("Watching `%s` now.", "Suivi de `%s' en cours.", ""),
        ("Run `ls` now.", "Lancez `ls maintenant.", "shows ` as text, in the place of Markdown's code"),
        (" By date ", "Par date", ""),
        ("Oh f**k, s**t.", "Oh m**de.", ""),
        ("## Setup", "##Installation", "does not start with the heading's “## ”"),
        ("# of files", "Nombre de fichiers", ""),
    ],
)
def test_formatting(source, output, reason):
    assert verdict(source, output, syntax="json") == reason


def test_a_space_at_the_edge_of_plain_text_counts_only_if_the_reference_keeps_it():
    assert verdict("Written by ", "Écrit par") == verdict("Written by ", "Écrit par", reference="Rédigé par") == ""
    assert verdict("Written by ", "Écrit par", reference="Rédigé par ") == "lacks the space at its end"


def po(rule, *forms):
    header = f'msgid ""\nmsgstr "Plural-Forms: {rule};\\n"\n\n#, c-format\nmsgid "One file"\nmsgid_plural "%d files"\n'
    return header + "".join(f'msgstr[{place}] "{form}"\n' for place, form in enumerate(forms))


TWO = "nplurals=2; plural=n != 1"
RUSSIAN = "nplurals=3; plural=n%10==1 && n%100!=11 ? 0 : n%10>=2 && n%10<=4 && (n%100<12 || n%100>14) ? 1 : 2"


@pytest.mark.parametrize(
    ("content", "lang", "reasons"),
    [
        (po(TWO, "Eine Datei", "%d Dateien"), "de", []),
        (po(TWO, "%d Datei", "%d Dateien"), "de", []),
        (po(TWO, "Eine Datei", "Viele Dateien"), "de", ["lacks %d"]),
        (po("nplurals=1; plural=0", "%d 個のファイル"), "ja", []),
        (po(RUSSIAN, "%d файл", "%d файла", "%d файлов"), "ru", []),
        (
            po(RUSSIAN, "Один файл", "%d файла", "%d файлов"),
            "ru",
            ["lacks %d, which this plural form needs for its other counts"],
        ),
        (po(RUSSIAN, "%d файл", "%d файла"), "ru", ["nothing was written"]),
        (po(TWO, "%d файл", "%d файлов"), "ru", ["has 2 of the plural forms, where Russian needs 3"]),
        (po("nplurals=2; plural=n/0", "Eine Datei", "%d Dateien"), "de", []),
    ],
)
def test_a_po_files_own_rule_says_what_each_form_stands_for(write, content, lang, reasons):
    assert [detail for *_, detail in problems_of(reportgen.load(write("mt.po", content)), lang)] == reasons


def test_only_the_count_may_be_spelled_out(write):
    source = write("en.json", '{"new_one": "%2$s has a new file", "new_other": "%2$s has %1$d new files"}')
    output = write("de.json", '{"new_one": "Hat eine neue Datei", "new_other": "%2$s hat %1$d neue Dateien"}')
    assert problems_of(reportgen.load(output, src=source), "de") == [("new_one", "placeholders", "lacks %2$s")]


def test_keys_that_only_end_like_plural_forms_are_messages_of_their_own(write):
    source = write("en.json", '{"step_one": "Open it", "step_two": "Close it", "reason_other": "Something else"}')
    output = write("pl.json", '{"step_one": "Otwórz to", "reason_other": "Coś innego"}')
    run = reportgen.load(output, src=source)
    assert [key for key, is_missing in zip(run.ids, *run.untranslated.values(), strict=True) if is_missing] == [
        "step_two"
    ]
    assert problems_of(run, "pl") == []


def test_a_missing_form_is_the_fault_of_its_own_system_only():
    source, whole = (CASES / "plural-forms-not-read" / name for name in ("en.xml", "pl.xml"))
    run = reportgen.load(f"whole={whole}", f"short={CASES / 'plural-forms-missing' / 'ru.xml'}", src=source)
    assert run.systems["short"][2] == run.systems["short"][4]  # `few` shows `other`
    problems = reportgen.analyze(run, lang="pl").problems
    assert problems[problems.detail.str.contains("plural forms")].system.tolist() == ["short"]


def test_a_converted_run_keeps_its_plural_forms(cli, tmp_path):
    case = CASES / "plural-forms-missing"
    assert cli("convert", case / "ru.xml", "--src", case / "en.xml", "-o", tmp_path / "run")[0] == 0
    assert problems_of(reportgen.load(tmp_path / "run"), "ru") == problems_of(loaded(case / "ru.xml"), "ru") != []


def test_a_cue_that_nothing_covers_is_still_empty(write):
    case = CASES / "subtitles-cut-differently"
    shortened = (case / "de.srt").read_text("utf-8").replace("00:00:06,000", "00:00:03,200")
    run = reportgen.load(write("de.srt", shortened), src=case / "en.srt")
    assert ("00:00:03,000", "empty", "nothing was written") in problems_of(run, "de")
