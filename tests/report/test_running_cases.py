"""Small runs whose summary or verdict once misled."""

from tests.helpers import write_run

SHORT = ["Datei öffnen", "Speichern unter", "Abbrechen"]
POOR = ["Datei offen", "Speichern als", "Abbruch"]


def test_bleu_of_zero_on_short_strings_is_explained(tmp_path, cli):
    def printed(name, *further):
        run = write_run(tmp_path / name, [*SHORT, *further], {"a": [*SHORT, *further], "b": [*POOR, *further]})
        status, output, warnings = cli("score", run, "--lang", "de", "--metric", "bleu,chrf")
        assert status == 0
        return output + warnings

    short = printed("short")
    assert "No ranking on BLEU. No output has four words" in short and "chrF for short" in short and "tied" not in short
    assert "four words" not in printed("longer", "Die Datei ist leer")


def test_a_url_in_the_summary_is_as_the_output_has_it(tmp_path, cli):
    source = ["Order it at https://shop.example/new_items?size=2&colour=red today.", "Thank you."]
    output = ["Bestelle es heute unter https://shop.example/neue_artikel?size=2&colour=red im Laden.", "Vielen Dank."]
    run = write_run(tmp_path / "run", [], {"mt": output}, source_txt=source)
    (run / "reference.txt").unlink()
    assert cli("build", run, "--lang", "de", "-o", tmp_path / "r.html", "--summary", tmp_path / "summary.md")[0] == 0
    summary = (tmp_path / "summary.md").read_text("utf-8")
    assert "`https://shop.example/neue_artikel?size=2&colour=red`" in summary and "\\_" not in summary
