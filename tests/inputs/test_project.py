"""Which languages, catalogues and sources are found among a program's files."""

import json

import pytest

from reportgen import InputError, load
from reportgen.inputs.loading import run_loaders
from reportgen.inputs.project.paths import language_tag

HELLO = {"en": "Hello", "de": "Hallo", "fi": "Hei", "pt": "Olá"}


def strings(name, text, key="hello", declared=""):
    """A file of one string, in the format of its extension."""
    language = f' target-language="{declared}"' if declared else ""
    unit = f'<trans-unit id="1"><source>{key}</source><target>{text}</target></trans-unit>'
    return {
        "json": json.dumps({key: text}),
        "arb": json.dumps({key: text} | ({"@@locale": declared} if declared else {})),
        "xml": f'<resources><string name="{key}">{text}</string></resources>',
        "properties": f"{key}={text}\n",
        "strings": f'"{key}" = "{text}";\n',
        "po": f'msgid ""\nmsgstr "Language: {declared}\\n"\n\nmsgid "{key}"\nmsgstr "{text}"\n',
        "xlf": f'<xliff version="1.2"><file{language}><body>{unit}</body></file></xliff>',
    }[name.rpartition(".")[2]]


def runs(*inputs, baseline=None, **keywords):
    return [load() for load in run_loaders(inputs, keywords, baseline=baseline)]


def outputs(found):
    return {run.settings["lang"]: dict(run.systems) for run in found}


@pytest.mark.parametrize(
    ("source", "german", "portuguese"),
    [
        ("en.json", "de.json", "pt-BR.json"),
        ("en/app.json", "de/app.json", "pt_BR/app.json"),
        ("en/sign_in.json", "de/sign_in.json", "pt-br/sign_in.json"),
        ("intl_en.arb", "intl_de.arb", "intl_pt_BR.arb"),
        ("res/values/strings.xml", "res/values-de/strings.xml", "res/values-pt-rBR/strings.xml"),
        ("values/strings.xml", "values-de/strings.xml", "values-b+pt+BR/strings.xml"),
        ("messages.properties", "messages_de.properties", "messages_pt_BR.properties"),
        ("Base.lproj/Main.strings", "de.lproj/Main.strings", "pt-BR.lproj/Main.strings"),
        ("", "de/LC_MESSAGES/hr.po", "pt_BR/LC_MESSAGES/hr.po"),
        ("", "messages.de.xlf", "messages.pt-BR.xlf"),
    ],
)
def test_a_language_is_named_by_its_file_or_folder(write, source, german, portuguese):
    files = [write(f"mt/{name}", strings(name, HELLO[code])) for name, code in ((german, "de"), (portuguese, "pt"))]
    for name, content in {"package.json": "[]", "marks.jsonl": "{}\n", "ABOUT.md": "", "pom.xml": "<a/>"}.items():
        write(f"mt/{name}", content)
    given = {"src": write(f"mt/{source}", strings(source, "Hello"))} if source else {}
    expected = {"de": {"de": ["Hallo"]}, "pt-BR": {"pt-BR": ["Olá"]}}
    assert outputs(runs("mt")) == outputs(runs("mt", **given)) == outputs(runs(*files, **given)) == expected
    assert outputs(runs(*files, *given.values(), **given)) == expected
    assert {(run.project, run.source[0].lower()) for run in runs("mt")} == {("mt", "hello")}


@pytest.mark.parametrize("extension", ["xlf", "po"])
def test_what_a_file_declares_outranks_its_name(write, extension):
    names = {f"job/hr.{extension}": "de", f"job/b.{extension}": "fi"}
    files = [write(name, strings(name, HELLO[code], declared=code)) for name, code in names.items()]
    assert outputs(runs("job")) == outputs(runs(*files)) == {"de": {"de": ["Hallo"]}, "fi": {"fi": ["Hei"]}}
    assert outputs(runs(*files, lang="fi")) == {"fi": {"fi": ["Hei"]}}


def test_declared_languages_are_never_rivals(write):
    files = [
        write(name, strings(name, HELLO[code], declared=code)) for name, code in (("a.xlf", "de"), ("b.xlf", "fi"))
    ]
    with pytest.raises(InputError, match="no rivals"):
        runs(*files, ref="a.xlf")
    with pytest.raises(InputError, match="several languages: de and fi"):
        load(*files)
    with pytest.raises(InputError, match=r"c\.xlf does not say"):
        runs(*files, write("c.xlf", strings("c.xlf", "Hallo")))


@pytest.mark.parametrize(
    ("names", "lang"),
    [("de.json mt.json", None), ("a.json de.json", None), ("ms/de.json it/de.json", None), ("ms.json it.json", "de")],
)
def test_rivals_whose_names_look_like_languages_stay_rivals(write, names, lang):
    files = [write(name, strings(name, "Hallo")) for name in names.split()]
    (run,) = runs(*files, src=write("en.json", strings("en.json", "Hello")), lang=lang)
    assert len(run.systems) == 2


@pytest.mark.parametrize(("codes", "count"), [(("de", "de-DE"), 1), (("nb", "no"), 1), (("pt-BR", "pt-PT"), 2)])
def test_regions_are_languages_of_their_own_if_they_differ(write, codes, count):
    files = [write(f"{n}.xlf", strings("a.xlf", "Hallo", declared=code)) for n, code in enumerate(codes)]
    assert len(runs(*files)) == count


@pytest.mark.parametrize("name", ["app", "my_de", "EN", "strings", "v21"])
def test_names_that_are_no_language(name):
    assert language_tag(name) == ""


def test_the_catalogues_of_a_language_are_one_run(write):
    for name, text in {"en/a": "Hello", "en/b": "Title", "de/a": "Hallo", "de/b": "Titel", "fi/a": "Hei"}.items():
        write(f"locales/{name}.json", strings("a.json", text))
    write("locales/fi/old.json", strings("a.json", "Vanha"))
    write("locales/sv/a.json", "{}")
    for given in ({}, {"src": "locales/en"}, {"src": "locales/en/a.json"}):
        german, finnish, swedish = runs("locales", **given)
        assert (german.ids, german.documents) == (["hello", "hello"], ["de/a.json", "de/b.json"])
        assert (german.source, german.systems["de"]) == (["Hello", "Title"], ["Hallo", "Titel"])
        assert (finnish.untranslated, swedish.untranslated) == ({"fi": [False, True]}, {"sv": [True, True]})
        assert finnish.notes == ["fi/old.json was not checked, since the source has no such file."]
    assert outputs(runs("locales/de", "locales/en", "locales/fi", src="locales/en")).keys() == {"de", "fi"}


def test_xliff_files_whose_ids_are_alike_by_chance_are_catalogues(write):
    files = [write(f"{key}.xlf", strings("a.xlf", "Text", key, "de")) for key in ("care", "tasks")]
    assert (load(*files).source, load(*files).documents) == (["care", "tasks"], files)


def test_androids_other_resources_are_passed_over(write):
    for name in ("values", "values-de", "values-fi", "values-night", "values-de-land"):
        write(f"res/{name}/strings.xml", strings("a.xml", name))
    write("res/values/keys.xml", strings("a.xml", "secret", "key"))
    write("res/values-ar/dimens.xml", '<resources><dimen name="a">4dp</dimen></resources>')
    write("res/layout/item_id.xml", "<LinearLayout/>")
    assert outputs(runs("res")) == {"de": {"de": ["values-de"]}, "fi": {"fi": ["values-fi"]}}


def test_a_projects_settings_hold_for_each_language(write):
    for code, text in HELLO.items():
        write(f"app/{code}.json", strings("a.json", text))
    write("app/reportgen.toml", 'src = "de.json"\nfail-on = "any"\n')
    assert [(run.name, run.source, bool(run.settings["fail_on"])) for run in runs("app")] == [
        (code, ["Hallo"], True) for code in ("en", "fi", "pt")
    ]


@pytest.mark.parametrize(
    ("files", "keywords", "message"),
    [
        ({"de": '{"a": "b"}', "fi": '{"a": "c"}'}, {}, "with --src"),
        ({"en": '{"a": "b"}', "de": '{"a": "b",\n"c"}'}, {}, r"de\.json, line 2"),
        ({"en": '{"a": "b"}', "de": '{"a": "b"}'}, {"lang": "fr"}, "They are in de"),
        ({"en": '{"a": "b"}', "de": '{"a": "b"}', "fi": '{"a": "b"}'}, {"human": "h.tsv"}, "--human is about one"),
        ({"package": "{}"}, {}, "named after their languages"),
    ],
)
def test_refusals(write, files, keywords, message):
    for name, content in files.items():
        write(f"app/{name}.json", content)
    with pytest.raises(InputError, match=message):
        runs("app", **keywords)


@pytest.mark.parametrize(
    ("program", "languages", "files"), [("antennapod", 12, 0), ("fluffychat", 8, 0), ("python-tutorial-ja", 1, 3)]
)
def test_real_programs_are_read_as_they_lie(data, program, languages, files):
    found = runs(str(data / "apps" / program))
    assert len(found) == languages and {len(set(run.documents or ())) for run in found} == {files}
    assert all(run.is_delivery and run.segment_count > 300 for run in found)
