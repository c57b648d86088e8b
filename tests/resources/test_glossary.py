import pytest

from reportgen.resources.glossary import Term, read_glossary

TERMS = {"hard disk": Term(["Festplatte", "Platte"]), "NA": Term(["k. A."])}


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("g.tsv", "hard disk\tFestplatte\tPlatte\nNA\tk. A.\n"),
        ("g.txt", "# terms\nhard  disk \tFestplatte\nNA\tk. A.\n\nhard disk\tPlatte\nhard disk\tPlatte\n"),
        ("g.csv", "Glossary\nID;Source term;Target;Note;Alternative\n1;hard disk;Festplatte;old;Platte\n2;NA;k. A.\n"),
        ("g.csv", 'en-US,de\n"hard disk",Festplatte\nhard disk,Platte\nNA,k. A.\n'),
    ],
)
def test_glossaries(write, name, content):
    glossary = read_glossary(write(name, content))
    assert (glossary.terms, glossary.notes) == (TERMS, [])


def test_a_glossary_in_a_workbook(workbook):
    rows = [["English", "German"], ["hard disk", "Festplatte", "Platte"], ["NA", "k. A."]]
    assert read_glossary(workbook("g.xlsx", terms=rows)).terms == TERMS


def test_a_term_that_looks_like_a_header(write):
    assert read_glossary(write("g.csv", "source,Quelle\n")).terms == {"source": Term(["Quelle"])}


@pytest.mark.parametrize(
    ("content", "lang"),
    [
        ("No.,English,German\n1,folder,Ordner\n", None),
        ("no,id,en,de\n1,7,folder,Ordner\n", "de"),
        (",English,German\n1,folder,Ordner\n", "de"),
        ("German,English\nOrdner,folder\n", "de-AT"),
        ("Deutsch,Englisch\nOrdner,folder\n", None),
        ("French,German,English\ndossier,Ordner,folder\n", "de"),
        ("en,no\nfolder,Ordner\n", None),
        ("en,de,id\nfolder,Verzeichnis,Ordner\n", "id"),
    ],
)
def test_headers_and_the_source_tell_the_columns_apart(write, content, lang):
    glossary = read_glossary(write("g.csv", content), lang=lang, source=["Delete the folder."])
    assert glossary.terms == {"folder": Term(["Ordner"])}


@pytest.mark.parametrize(
    "content",
    [
        "Source,Target,Do not use\nfolder,Ordner,Mappe\n",
        "Source,Target,Forbidden\nfolder,Ordner,no\nfolder,Mappe,TRUE\n",
        "en,de,Status\nfolder,Mappe,deprecatedTerm-admn-sts\nfolder,Ordner,preferred\n",
    ],
)
def test_forbidden_terms(write, content):
    assert read_glossary(write("g.csv", content)).terms == {"folder": Term(["Ordner"], ["Mappe"])}


def test_a_column_of_unknown_meaning_is_named(write):
    glossary = read_glossary(write("g.csv", "Source,Target,Old\nfolder,Ordner,Mappe\n"))
    assert glossary.terms["folder"].accepted == ["Ordner", "Mappe"] and "'Old'" in glossary.notes[0]
